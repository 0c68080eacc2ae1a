"""The shapes of any XSD, as xmlschema reads it."""

import threading
import warnings
from pathlib import Path
from typing import Any

import xmlschema
from xmlschema.validators import XsdElement, XsdGroup

from .._model.errors import UsageError
from .shapes import Shape, Slot, XsdType

_QUIET = threading.Lock()  # The filters of warnings belong to the whole process.


class AnyModel:
    def __init__(self, path: Path) -> None:
        try:
            with _QUIET, warnings.catch_warnings(action="ignore"):
                self.schema = xmlschema.XMLSchema(path, allow="local", defuse="always", validation="lax")
        except xmlschema.XMLSchemaException as error:
            raise UsageError(f"--schema {path}: not a usable XML Schema: {str(error).splitlines()[0]}") from None
        self.any_type: XsdType = self.schema.maps.any_type
        self._shapes: dict[int, Shape] = {}

    def global_type(self, name: str) -> XsdType | None:
        return self.schema.maps.types.get(name)

    def type_of_global_element(self, name: str) -> XsdType | None:
        element = self.schema.maps.elements.get(name)
        return None if element is None else element.type

    def shape(self, xsd_type: XsdType) -> Shape:
        if id(xsd_type) not in self._shapes:
            self._shapes[id(xsd_type)] = _shape(xsd_type)
        return self._shapes[id(xsd_type)]


def _shape(xsd_type: XsdType) -> Shape:
    if xsd_type.is_simple():
        return Shape({}, (), False, xsd_type, False, (), {})
    attributes = {name: use for name, use in xsd_type.attributes.items() if name and use.use != "prohibited"}
    simple = xsd_type.has_simple_content()
    slots = [] if simple else _slots(xsd_type.content)
    positions = {name: position for position, slot in enumerate(slots or ()) for name in slot.types}
    if slots is not None and len(positions) < sum(len(slot.types) for slot in slots):
        slots = None
    return Shape(
        attributes=attributes,
        required=tuple(name for name, use in attributes.items() if use.use == "required"),
        any_attribute=None in xsd_type.attributes,
        text=xsd_type.content if simple else None,
        mixed=bool(xsd_type.mixed),
        slots=None if slots is None else tuple(slots),
        positions=positions,
    )


def _slots(particle: Any) -> list[Slot] | None:
    if isinstance(particle, XsdElement):
        return [Slot({particle.name: particle.type}, particle.min_occurs, particle.max_occurs)]
    if not isinstance(particle, XsdGroup) or particle.max_occurs != 1 or particle.model == "all":
        return None
    parts = [_slots(part) for part in particle]
    if None in parts:
        return None
    slots = [slot for part in parts for slot in part or ()]
    if particle.model == "choice" and len(parts) > 1:
        if len(slots) != len(parts) or any((slot.least, slot.most) != (1, 1) for slot in slots):
            return None
        slots = [Slot({name: xsd_type for slot in slots for name, xsd_type in slot.types.items()}, 1, 1)]
    if particle.min_occurs == 0 and any(slot.least for slot in slots):
        return [Slot(slots[0].types, 0, slots[0].most)] if len(slots) == 1 and slots[0].least == 1 else None
    return slots
