"""Stage 4, locate: gives each observation its file, line, column and object path.

lxml's line numbers are wrong past 65,535 and it has no columns, so expat reads the document again,
as far as the last element that has a finding.
"""

import contextlib
import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple
from xml.parsers import expat

from ._catalogue import Rule
from ._errors import Refusal
from ._load import Member
from ._observation import Node, Observation
from ._result import Finding, Related

_WIDTH = 200
_LINE_END = re.compile(rb"[\r\n]")


class Place(NamedTuple):
    line: int
    column: int
    names: tuple[str | None, ...]
    source: str

    @property
    def object(self) -> str:
        return object_path(self.names)

    @property
    def parent(self) -> str:
        return object_path(self.names[:-1])

    @property
    def name(self) -> str:
        return self.names[-1] or ""


class _Done(Exception):
    pass


def locate(observations: Sequence[Observation], members: Sequence[Member], rules: Mapping[str, Rule]) -> list[Finding]:
    """The findings, in the order of the files and then of their lines."""
    found = places_of((node for o in observations for node in (o.node, o.related) if node), members)
    findings = []
    for seen in sorted(observations, key=lambda o: (o.node, o.rule, o.message)):
        place, rule = found[seen.node], rules[seen.rule]
        related: tuple[Related, ...] = ()
        if seen.related and seen.related != seen.node:
            other, label = found[seen.related], members[seen.related.file].label
            related = (Related(file=label, line=other.line, column=other.column, message=seen.related_message),)
        findings.append(
            Finding(
                rule=rule.id,
                severity=rule.severity,
                clause=rule.clause,
                message=seen.message,
                hint=seen.hint,
                file=members[seen.node.file].label,
                line=place.line,
                column=place.column,
                object=place.object,
                related=related,
                source=place.source,
            )
        )
    return findings


def places_of(nodes: Iterable[Node], members: Sequence[Member]) -> dict[Node, Place]:
    wanted = defaultdict(set)
    for node in nodes:
        wanted[node.file].add(node.element)
    return {
        Node(file, element): place
        for file, elements in wanted.items()
        for element, place in _places(members[file].document.xml, elements).items()
    }


def _places(xml: bytes, elements: Collection[int]) -> dict[int, Place]:
    """The places of some elements, given by their indexes in document order."""
    parser = expat.ParserCreate("utf-8")
    names: list[str | None] = []
    found: dict[int, Place] = {}
    index = -1

    def start(_: str, attributes: dict[str, str]) -> None:
        nonlocal index
        index += 1
        names.append(attributes.get("Name"))
        if index in elements:
            source = _excerpt(xml, parser.CurrentByteIndex)
            found[index] = Place(parser.CurrentLineNumber, parser.CurrentColumnNumber + 1, tuple(names), source)
            if len(found) == len(elements):
                raise _Done

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: names.pop()
    try:
        with contextlib.suppress(_Done):
            parser.Parse(xml, True)
    except expat.ExpatError as error:
        raise Refusal(f"its findings cannot be located: {error}") from None
    return found


def object_path(names: Sequence[str | None]) -> str:
    """Names joined as in a CAEX path. A name that holds a slash stands in brackets."""
    return "/".join(f"[{name}]" if "/" in name else name for name in names if name is not None)


def _excerpt(xml: bytes, offset: int) -> str:
    """The line around a start tag. Of a long line, a piece that begins at the tag."""
    before = _LINE_END.split(xml[max(offset - _WIDTH // 2, 0) : offset])
    lead = before[-1] if len(before) > 1 or offset <= _WIDTH // 2 else b""
    line = (lead + _LINE_END.split(xml[offset : offset + 4 * _WIDTH], maxsplit=1)[0]).decode("utf-8", "ignore")
    return line if len(line) <= _WIDTH else line[: _WIDTH - 3] + "..."
