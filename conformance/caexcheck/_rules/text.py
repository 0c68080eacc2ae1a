"""Adapts the text of a document to Saxon's parser. Its elements stay the same, in the same order."""

import re

_MARKUP = re.compile(r"""<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|<(?:[^>"']+|"[^"]*"|'[^']*')*+>""", re.DOTALL)
_VALUE_OR_LETTER = re.compile(r""""[^"]*"|'[^']*'|[^\x00-\xff]""")
_INDENTATION = re.compile(rb">\r?\n\s*+<(?![!?])")
_PIECE = 1 << 20


def without_indentation(xml: bytes) -> bytes:
    """A large document without the white space between its tags, which no rule of ours reads."""
    if len(xml) < _PIECE or b"<![CDATA[" in xml:
        return xml
    return b"".join(_INDENTATION.sub(b"><", xml[start : start + _PIECE]) for start in range(0, len(xml), _PIECE))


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
