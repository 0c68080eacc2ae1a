"""An XSD as the diagnosis needs it: each content model is a row of slots."""

from dataclasses import dataclass
from typing import Any, Protocol

XsdType = Any  # xmlschema's simple and complex types share no typed interface.


@dataclass(frozen=True)
class Slot:
    """One place in a sequence: an element, or a choice between several."""

    types: dict[str, XsdType]
    least: int
    most: int | None


@dataclass(frozen=True)
class Shape:
    attributes: dict[str, Any]
    required: tuple[str, ...]
    any_attribute: bool
    text: XsdType | None
    """The type of the text, if the content is simple."""
    mixed: bool
    slots: tuple[Slot, ...] | None
    """None for a wildcard, or for a model that is no plain sequence. CAEX has only the former."""
    positions: dict[str, int]


class Model(Protocol):
    any_type: XsdType

    def global_type(self, name: str) -> XsdType | None: ...
    def type_of_global_element(self, name: str) -> XsdType | None: ...
    def shape(self, xsd_type: XsdType) -> Shape: ...
