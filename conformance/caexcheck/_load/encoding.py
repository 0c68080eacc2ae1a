"""Turns the bytes of an XML file into UTF-8. No later stage meets another encoding."""

import codecs
import re

_PIECE = 1 << 14
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_UNMARKED = ((b"<\0\0\0", "utf-32-le"), (b"\0\0\0<", "utf-32-be"), (b"<\0", "utf-16-le"), (b"\0<", "utf-16-be"))
_DECLARED = re.compile(r"""<\?xml\s[^>]*?encoding\s*=\s*["']([A-Za-z][\w.\-]*)["']""", re.ASCII)
# Registered names that Python lacks, and Python codecs that are no character sets.
_ALIASES = {"iso-10646-ucs-2": "utf-16", "ucs-2": "utf-16", "unicode": "utf-16", "windows-31j": "cp932"}
_NOT_CHARSETS = {"unicode-escape", "raw-unicode-escape", "idna", "punycode", "undefined", "utf-8-sig"}


class Malformed(Exception):
    """The input is not well-formed XML."""

    rule = "xml-malformed"
    file: str | None = None
    """The part of a container that is at fault."""
    value = ""

    def __init__(self, message: str, hint: str, line: int = 1, column: int = 1, source: str = "") -> None:
        super().__init__(message)
        self.message, self.hint, self.line, self.column, self.source = message, hint, line, column, source

    def about(self, value: str) -> "Malformed":
        """`value` tells it from other faults of its rule."""
        self.value = value
        return self


def sniff(data: bytes) -> tuple[str | None, int]:
    """The encoding that the first bytes show, if any, and the length of the byte-order mark."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding, len(mark)
    return next((encoding for start, encoding in _UNMARKED if data.startswith(start)), None), 0


def encoding_of(data: bytes) -> tuple[str, int, str | None]:
    """Its codec, the length of its byte-order mark, and the name that it declares."""
    shown, mark = sniff(data)
    declaration = _DECLARED.match(data[mark : mark + 1024].decode(shown or "latin-1", "replace"))
    declared = declaration[1] if declaration else None
    return _reconcile(shown, declared, marked=bool(mark)), mark, declared


def to_utf8(data: bytes) -> bytes:
    """The document in UTF-8, without a byte-order mark. Its declaration is left as it was."""
    encoding, mark, declared = encoding_of(data)
    body = data[mark:] if mark else data
    if encoding == "utf-8" and _is_utf8(body):
        return body
    try:
        return body.decode(encoding).encode()
    except UnicodeDecodeError as error:
        raise _undecodable(error, body, encoding, declared) from None
    except UnicodeEncodeError:
        raise Malformed(f"The file holds bytes that are no characters in {declared}", "save it as UTF-8") from None


def _is_utf8(data: bytes) -> bool:
    """Decodes piece by piece: the whole text could take four times the memory of the file."""
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for start in range(0, len(data), _PIECE):
            decoder.decode(data[start : start + _PIECE])
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        return False
    return True


def _reconcile(shown: str | None, declared: str | None, *, marked: bool) -> str:
    if declared is None:
        if shown and not marked:
            raise Malformed(
                f"The file is in {_family(shown)}, with neither a byte-order mark nor a declared encoding",
                "save it as UTF-8, or with a byte-order mark",
            )
        return shown or "utf-8"
    codec = _codec(declared)
    if shown is None and not codec.startswith(("utf-16", "utf-32")):
        return codec
    if shown is not None and shown.startswith(codec):
        return shown
    actual = _family(shown) if shown else "UTF-8 or a code page"
    evidence = "byte-order mark says" if marked else "bytes are"
    raise Malformed(
        f'The file declares encoding="{declared}", but its {evidence} {actual}',
        f'declare encoding="{_family(shown or "utf-8")}", or save the file as {declared}',
    )


def _codec(declared: str) -> str:
    try:
        name = codecs.lookup(_ALIASES.get(declared.lower(), re.sub(r"(?i)^windows-(?=\d+$)", "cp", declared))).name
        if name not in _NOT_CHARSETS:
            b" ".decode(name, "replace")  # Raises LookupError for codecs that do not yield text.
            return name
    except LookupError:
        pass
    raise Malformed(f'The declared encoding "{declared}" is unknown', "save the file as UTF-8, and declare that")


def _family(encoding: str) -> str:
    return encoding.removesuffix("-le").removesuffix("-be").upper()


def _undecodable(error: UnicodeDecodeError, body: bytes, encoding: str, declared: str | None) -> Malformed:
    lines = re.split(r"\r\n|\r|\n", body[: error.start].decode(encoding, "replace"))
    claim = f"its declared encoding, {declared}" if declared else f"{_family(encoding)}, the encoding that it implies"
    return Malformed(
        f"The file's bytes contradict {claim}: 0x{body[error.start : error.end].hex().upper()} is no character there",
        'declare the encoding that it was saved in, such as encoding="windows-1252", or save it as UTF-8',
        len(lines),
        len(lines[-1]) + 1,
    )
