"""Adapts the text of a document to Saxon's parser. Its elements stay the same, in the same order."""

import re

from .._load import Document

LARGE = 1 << 20
_MARKUP = re.compile(r"""<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|<(?:[^>"']+|"[^"]*"|'[^']*')*+>""", re.DOTALL)
_VALUE_OR_LETTER = re.compile(r""""[^"]*"|'[^']*'|[^\x00-\xff]""")
_INDENTATION = re.compile(rb">\r?\n\s*+<(?![!?])")
_LETTERS = bytes(code if bytes([code]).isalpha() else ord(" ") for code in range(256))


def names_in(xml: bytes) -> set[str]:
    """All local names of its elements and attributes that are ASCII words, and some other words."""
    return {name.decode() for name in set(b" ".join(set(xml.split(b"<"))).translate(_LETTERS).split())}


def compact(document: Document) -> bytes:
    """A large document without the white space between its tags, which no rule of ours reads."""
    xml, size = document.xml, LARGE
    if len(xml) < size or b"<![CDATA[" in xml:
        return xml
    return b"".join(_INDENTATION.sub(b"><", xml[start : start + size]) for start in range(0, len(xml), size))


def with_older_names(text: str) -> str:
    """With stand-ins for letters beyond Latin-1 in the names of elements and attributes. CAEX's own have none.

    The parser knows only the name characters of XML 1.0 before its fifth edition, which lack many scripts.
    """
    return _MARKUP.sub(_tag, text)


def _tag(markup: re.Match[str]) -> str:
    if markup[0].isascii() or markup[0].startswith("<!"):
        return markup[0]
    return "" if markup[0].startswith("<?") else _VALUE_OR_LETTER.sub(_stand_in, markup[0])


def _stand_in(match: re.Match[str]) -> str:
    return match[0] if len(match[0]) > 1 else f"_x{ord(match[0]):04X}_"
