"""Finds elements in the text of a document.

lxml's line numbers are wrong past 65,535 and it has no columns. The text is known to be well-formed,
so start tags are simply counted, as far as the last element that is wanted.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from .._load import Member
from .._model.observation import Node

_WIDTH = 200
_BLOCK = 1 << 16
_NO_ELEMENTS = re.compile(rb"<(?:!--.*?-->|!\[CDATA\[.*?\]\]>|\?.*?\?>)", re.DOTALL)
"""Markup in which what looks like a tag is none."""
_NO_START = re.compile(rb"<[/!?]")
_START_TAG = re.compile(rb"<[^/!?]")


class Spot(NamedTuple):
    line: int
    column: int
    source: str


def places_of(nodes: Iterable[Node], members: Sequence[Member]) -> dict[Node, Spot]:
    wanted = defaultdict(list)
    for node in sorted(set(nodes)):
        wanted[node.file].append(node)
    return {
        node: place
        for file, own in wanted.items()
        for node, place in zip(own, _places(members[file].document.xml, [node.element for node in own]), strict=True)
    }


def _places(xml: bytes, elements: Sequence[int]) -> Iterator[Spot]:
    offsets = list(starts(xml, elements))
    return (Spot(*at, _excerpt(xml, start)) for start, at in zip(offsets, positions(xml, offsets), strict=True))


def starts(xml: bytes, elements: Iterable[int]) -> Iterator[int]:
    """The offsets of some elements, given by their ascending indexes in document order."""
    text = _NO_ELEMENTS.sub(lambda hidden: b" " * len(hidden[0]), xml) if _hides_tags(xml) else xml
    passed = at = 0
    for element in elements:
        while element - passed > _BLOCK // 64:  # Counting is quicker than finding.
            end = text.find(b"<", at + _BLOCK)
            tags = text.count(b"<", at, end) - len(_NO_START.findall(text, at, end))
            if end < 0 or passed + tags > element:
                break
            passed, at = passed + tags, end
        tag = next(islice(_START_TAG.finditer(text, at), element - passed, None))
        passed, at = element + 1, tag.end()
        yield tag.start()


def positions(xml: bytes, offsets: Iterable[int]) -> Iterator[tuple[int, int]]:
    """The line and column of ascending offsets."""
    offset, line, column, returns = 0, 1, 1, b"\r" in xml
    for start in offsets:
        line_start = max(xml.rfind(b"\n", offset, start), xml.rfind(b"\r", offset, start) if returns else -1) + 1
        if line_start:
            line += xml.count(b"\n", offset, start)
            line += xml.count(b"\r", offset, start) - xml.count(b"\r\n", offset, start) if returns else 0
            offset, column = line_start, 1
        column += len(xml[offset:start].decode())
        offset = start
        yield line, column


def _hides_tags(xml: bytes) -> bool:
    return any(text[0].find(b"<", 1) > 0 for text in _NO_ELEMENTS.finditer(xml))


def _excerpt(xml: bytes, offset: int) -> str:
    """The line around a start tag. Of a long line, a piece that begins at the tag."""
    before, after = xml[max(offset - _WIDTH // 2, 0) : offset], xml[offset : offset + 4 * _WIDTH]
    start = max(before.rfind(b"\n"), before.rfind(b"\r")) + 1
    lead = before[start:] if start or offset <= _WIDTH // 2 else b""
    line = (lead + after.partition(b"\n")[0].partition(b"\r")[0]).decode("utf-8", "ignore")
    return line if len(line) <= _WIDTH else line[: _WIDTH - 3] + "..."
