"""A PCE request as lists, comparisons and drawings show it. The Schematron alone decides what is one."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from .observation import Listed, Node, object_path

_FLAGS = {"gmp": "gmprelevant", "safety": "safetyrelevant", "quality": "qualityrelevant"}
_SHOWN = ("pcecategory", "processingfunction", "pcereferencedesignation", "location", *_FLAGS.values())
_BOOLEANS = {"true": True, "1": True, "false": False, "0": False}


class Signal(NamedTuple):
    """Where an interface of a request leads, through plant sections and signal lines."""

    interface: str
    direction: str
    """Of that interface: source, sink, or empty."""
    designation: str
    """Of the request at the other end, as the next two are."""
    letters: str
    key: str

    @property
    def label(self) -> str:
        return f"{self.letters} {self.designation}".strip()


@dataclass(frozen=True, kw_only=True)
class Request:
    node: Node
    key: str
    """It tells the requests of one listing apart."""
    file: str
    line: int
    column: int
    object: str
    place: str
    """The path of its parent."""
    name: str
    designation: str
    category: str
    function: str
    outside: tuple[str, ...]
    location: str
    flags: dict[str, bool | str | None]
    """GMP, safety and quality relevance. A value that is no boolean stays as it was written."""
    deleted: bool
    is_template: bool
    """It lies inside a class."""
    signals: tuple[Signal, ...]
    attributes: dict[str, str]
    """By the name of each attribute that a field above was read from, its value."""

    @property
    def letters(self) -> str:
        return self.category + self.function


def requests_among(listing: Iterable[Listed]) -> list[Request]:
    found = []
    for seen in (seen for seen in listing if seen.kind == "request"):
        record, value = seen.record, seen.record["value"]
        found.append(
            Request(
                node=seen.node,
                key=record["key"],
                file=seen.file,
                line=seen.line,
                column=seen.column,
                object=object_path(seen.names),
                place=object_path(seen.names[:-1]),
                name="".join(seen.names[-1:]),
                designation=value.get("pcereferencedesignation", ""),
                category=value.get("pcecategory", ""),
                function=value.get("processingfunction", ""),
                outside=tuple(sorted(record["outside"], key=_from_top)),
                location=value.get("location", ""),
                flags={flag: _BOOLEANS.get(value.get(key), value.get(key)) for flag, key in _FLAGS.items()},
                deleted=record["deleted"],
                is_template=record["template"],
                signals=tuple(Signal(*signal) for signal in record["signals"]),
                attributes={name: value[key] for key, name in record["attribute"].items() if key in _SHOWN},
            )
        )
    return found


def _from_top(limit: str) -> tuple[int, str]:
    """As beside a bubble: HHH first, LLL last (6.3.8)."""
    return limit.count("L") - limit.count("H"), limit
