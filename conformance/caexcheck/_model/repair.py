"""A repair on its way: what a rule wants changed, and the edits of the text that do it."""

from dataclasses import dataclass
from typing import Literal, NamedTuple


class Move(NamedTuple):
    """Of one child to just before or after another. Both are counted among the child elements, from 0."""

    child: int
    beside: int
    after: bool


class Insertion(NamedTuple):
    """Of an empty element. Children are counted as in a Move."""

    stated: tuple[tuple[str, str], ...]
    after: int | None
    """None puts it first."""
    replaces: int | None = None


class Change(NamedTuple):
    kind: Literal["attribute", "uuid", "remove", "text", "child", "order", "wrap", "lift", "insert", "delete"]
    """It sets an attribute, sets one to a new UUID, removes one, sets the text, or gives a child a text.
    It puts children in order, puts some into a child `name`, or lifts a grandchild `name` up.
    It inserts a child `name` for each of `inserted`, or deletes the element."""
    name: str = ""
    value: str = ""
    safe: bool = True
    element: int | None = None
    """The index of the element that changes, if it is not that of the finding."""
    moves: tuple[Move, ...] = ()
    inserted: tuple[Insertion, ...] = ()

    @classmethod
    def of(cls, stated: str) -> "Change | None":
        """From what a rule's `cc:repair` gives."""
        if not stated:
            return None
        role, kind, name, value = stated.split("\t", 3)
        return cls(kind, name, value, role != "unsafe")  # type: ignore[arg-type]


class Edit(NamedTuple):
    """Replaces some bytes of a document in UTF-8."""

    start: int
    end: int
    text: bytes = b""
    origin: int | None = None
    """Where `text` stands in the document, if it is moved from there."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Fix:
    """What `caexcheck fix` would do about a finding."""

    safe: bool
    """It has one possible meaning. The others need `--unsafe`."""
    description: str
