"""What a file says about itself: the specifications that it follows, and the tools that wrote it."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher

from .._model.changes import Difference
from .._model.objects import Element

_ORIGINS = ("SourceDocumentInformation", "WriterHeader")
_OF_THE_MOMENT = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d.*")
"""A time stamp differs in each export."""
_MOST_PAIRED = 30
_Statement = tuple[str, tuple[tuple[str, str], ...]]
"""The path of an element, and its XML attributes. Its text has the empty name."""


def declared(old: Element, new: Element) -> list[Difference]:
    """Of two CAEXFile elements, what differs in their AdditionalInformation."""
    return _differences(old, new, of_origins=False)


def origins(old: Element, new: Element) -> list[Difference]:
    return _differences(old, new, of_origins=True)


def _differences(old: Element, new: Element, *, of_origins: bool) -> list[Difference]:
    before, after = (
        dict.fromkeys(
            statement
            for child in root.all("AdditionalInformation", "SourceDocumentInformation")
            for statement in _statements(child, child.kind)
            if any(step in _ORIGINS for step in statement[0].split("/")) is of_origins
        )
        for root in (old, new)
    )
    gone, come = [s for s in before if s not in after], [s for s in after if s not in before]
    found: list[Difference] = []
    for statement in gone:
        alike = [other for other in come[:_MOST_PAIRED] if other[0] == statement[0]]
        nearest = max(alike, key=lambda other: _likeness(statement, other), default=None)
        if nearest:
            come.remove(nearest)
            found += _between(statement, nearest)
        else:
            found.append(Difference(statement[0], _text(statement), None))
    return found + [Difference(statement[0], None, _text(statement)) for statement in come]


def _statements(element: Element, path: str) -> Iterator[_Statement]:
    stated = {name: value for name, value in element.stated.items() if name[0] != "{"} | {"": element.text.strip()}
    own = tuple(sorted(pair for pair in stated.items() if pair[1] and not _OF_THE_MOMENT.fullmatch(pair[1])))
    if own:
        yield path, own
    for child in element.children:
        yield from _statements(child, f"{path}/{child.kind}")


def _likeness(one: _Statement, other: _Statement) -> float:
    return SequenceMatcher(None, _text(one)[:200], _text(other)[:200]).ratio()


def _between(old: _Statement, new: _Statement) -> Iterator[Difference]:
    """A name that both share says what the changed values are about."""
    path, before, after = old[0], dict(old[1]), dict(new[1])
    naming = (
        value for name, value in before.items() if re.search("Name|Identifier", name) and after.get(name) == value
    )
    subject = f"{path} {next(naming, '')}".strip()
    for name in before | after:
        if before.get(name) != after.get(name):
            yield Difference(f"{subject}/@{name}" if name else subject, before.get(name), after.get(name))


def _text(statement: _Statement) -> str:
    return " ".join(f"{name}={value}" if name else value for name, value in statement[1])
