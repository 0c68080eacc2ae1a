"""Saxon's parser knows only the name characters of XML 1.0 before its fifth edition, which lack many scripts."""

import re

_MARKUP = re.compile(r"""<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|<(?:[^>"']+|"[^"]*"|'[^']*')*+>""", re.DOTALL)
_VALUE_OR_LETTER = re.compile(r""""[^"]*"|'[^']*'|[^\x00-\xff]""")


def with_older_names(text: str) -> str:
    """With stand-ins for letters beyond Latin-1 in the names of elements and attributes. CAEX's own have none."""
    return _MARKUP.sub(_tag, text)


def _tag(markup: re.Match[str]) -> str:
    if markup[0].isascii() or markup[0].startswith("<!"):
        return markup[0]
    return "" if markup[0].startswith("<?") else _VALUE_OR_LETTER.sub(_stand_in, markup[0])


def _stand_in(match: re.Match[str]) -> str:
    return match[0] if len(match[0]) > 1 else f"_x{ord(match[0]):04X}_"
