"""The record that both engines give for a failed check, and the XPath that works out its parts."""

from collections.abc import Sequence
from typing import NamedTuple

from .._model.observation import NOT_EVALUATED, Node, Observation
from .._model.records import Identity
from .._model.repair import Change
from .._schematron import Check

SEPARATORS = {"loaded.part": "\x01", "loaded.record": "\x02", "loaded.field": "\x03"}
"""Variables with characters that no XML holds, so that an engine can answer with one text."""
FIELD = SEPARATORS["loaded.field"]

_OWNER = "ancestor-or-self::*[@ID][normalize-space(@ID)][1]"
_ANCHOR = f"""(let $anchor.owner := {_OWNER} return string-join(
    ($anchor.owner/@ID ! string(.), ancestor-or-self::*[empty($anchor.owner) or . >> $anchor.owner]/@Name ! string(.)),
    '/'))"""
WHEREABOUTS = f"if (exists({_OWNER})) then {_ANCHOR} else '', ancestor-or-self::*[@Name] ! string(@Name)"
"""Of an element: its anchor, then its names. Both outlive a change of lines."""


class Details(NamedTuple):
    """What a check says of one failure. `details_of` gives the same record with an expression for each."""

    message: str
    hint: str
    value: str
    covers: str
    role: str
    repair: str


class Whereabouts(NamedTuple):
    node: Node
    anchor: str
    names: Sequence[str]

    @classmethod
    def of(cls, fields: Sequence[str]) -> "Whereabouts":
        """From the numbers of its file and of itself, and what WHEREABOUTS gives."""
        file, element, anchor, *names = fields
        return cls(Node(int(file), int(element)), anchor, names)


class Failure(NamedTuple):
    rule: str
    subject: Whereabouts
    related: Whereabouts | None
    related_message: str
    details: Details

    def observation(self) -> Observation:
        return Observation(
            rule=self.rule,
            node=self.subject.node,
            names=self.subject.names,
            message=self.details.message,
            hint=self.details.hint,
            related=self.related.node if self.related else None,
            related_message=self.related_message,
            identity=Identity.of(self.details.value, self.subject.anchor, self.details.covers),
            role=self.details.role,
            change=Change.of(self.details.repair),
        )


class Breakdown(NamedTuple):
    """A user's check raised an error at one node, so it neither passed nor failed there."""

    rule: str
    place: str
    subject: Whereabouts
    reason: str

    def observation(self) -> Observation:
        return Observation(
            rule=NOT_EVALUATED,
            node=self.subject.node,
            names=self.subject.names,
            message=f"The rule {self.rule} could not be evaluated here: {self.reason}",
            hint=f'correct the value, or let the rule test it first, as with "castable as" ({self.place})',
            identity=Identity(self.rule, self.subject.anchor),
        )


def details_of(check: Check) -> Details:
    return Details(
        message=f"string({check.message})",
        hint=f"string({check.hint})",
        value=check.value,
        covers=_covered(check.covers) if check.covers else "''",
        role=f"string(({check.role_here})[1])",
        repair=check.repair,
    )


def subject_of(check: Check) -> str:
    return element_at(f"({check.subject}), ." if check.subject else ".")


def element_at(nodes: str) -> str:
    """The element at or around the first of some nodes; for a document, its root."""
    return f"(({nodes})[1] ! (ancestor-or-self::*[1], root(.)/*)[1])"


def _covered(nodes: str) -> str:
    """A line for each of some nodes, if the run needs them: its anchor, its names, and an attribute's value."""
    line = f"{_ANCHOR}, string-join(ancestor-or-self::*/@Name, '/'), string(.[count(self::*) = 0])"
    lines = f"({nodes}) ! string-join(({line}) ! normalize-space(.), codepoints-to-string(9))"
    return f"string-join(if ($settings?covers) then {lines} else (), codepoints-to-string(10))"
