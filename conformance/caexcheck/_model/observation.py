"""What the schema and rules stages see, before it has a line and a column."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from .records import Identity
from .repair import Change

NOT_EVALUATED = "rule-not-evaluated"
"""The finding where one of a user's rules raises an error."""


class Node(NamedTuple):
    """An element, by its document's index in the set and its own index in document order."""

    file: int
    element: int


@dataclass(frozen=True, slots=True)
class Observation:
    rule: str
    node: Node
    names: Sequence[str]
    """Those of the element and its ancestors, outermost first."""
    message: str
    hint: str = ""
    related: Node | None = None
    related_message: str = ""
    identity: Identity = field(default_factory=Identity)
    role: str = ""
    """If it is not that of its rule."""
    change: Change | None = None
    found: str = ""
    """If it is not the value of its identity."""
    expected: str = ""


class Listed(NamedTuple):
    """One record of a profile's listing."""

    kind: str
    node: Node
    file: str
    line: int
    column: int
    names: Sequence[str]
    record: dict[str, Any]


def object_path(names: Sequence[str]) -> str:
    """Names joined as in a CAEX path. A name that holds a slash stands in brackets."""
    return "/".join([f"[{name}]" if "/" in name else name for name in names])
