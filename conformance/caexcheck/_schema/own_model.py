"""The shapes of our own two XSDs, for documents without xsi:type.

Importing xmlschema takes a third of the time of checking a small faulty file. This reads only what those XSDs use,
and a test holds it to xmlschema.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from .shapes import Shape, Slot, XsdType

_XSD = "{http://www.w3.org/2001/XMLSchema}"
_USUAL_MOMENT = re.compile(r"[12]\d{3}-\d\d-\d\dT\d\d:\d\d:[0-5]\d(\.\d+)?(Z|[+-](0\d|1[0-3]):[0-5]\d)?", re.ASCII)


@dataclass(frozen=True, eq=False)
class _Type:
    name: str = ""
    definition: etree._Element | None = None
    enumeration: tuple[str, ...] = ()

    def is_valid(self, value: str) -> bool:
        if self.name != f"{_XSD}dateTime":
            return value in self.enumeration
        try:
            return bool(_USUAL_MOMENT.fullmatch(value) and datetime.fromisoformat(value)) or _is_moment(value)
        except ValueError:
            return _is_moment(value)


def _is_moment(value: str) -> bool:
    import xmlschema

    return bool(xmlschema.XMLSchema.builtin_types()["dateTime"].is_valid(value))


class _Attribute(NamedTuple):
    type: _Type
    use: str | None
    fixed: str | None


class OwnModel:
    def __init__(self, path: Path) -> None:
        root = etree.fromstring(path.read_bytes(), etree.XMLParser(remove_comments=True))
        self._prefix = f"{{{namespace}}}" if (namespace := root.get("targetNamespace")) else ""
        self._named = {(_kind(child), child.get("name")): child for child in root}
        self._types: dict[object, _Type] = {}
        self._shapes: dict[_Type, Shape] = {}
        self.any_type: XsdType = self._cited("xs:anyType")

    def global_type(self, name: str) -> XsdType | None:
        raise AssertionError(f"xsi:type={name} needs the model that xmlschema reads")

    def type_of_global_element(self, name: str) -> XsdType | None:
        return self._type_of(self._named["element", "CAEXFile"]) if name == f"{self._prefix}CAEXFile" else None

    def shape(self, xsd_type: XsdType) -> Shape:
        if xsd_type not in self._shapes:
            self._shapes[xsd_type] = self._shape(xsd_type)
        return self._shapes[xsd_type]

    def _shape(self, own: _Type) -> Shape:
        if own is self.any_type:
            return Shape({}, (), True, None, True, None, {})
        if own.definition is None:
            return Shape({}, (), False, own, False, (), {})
        parts = list(self._parts(own.definition))
        attributes = {
            part.attrib["name"]: _Attribute(self._type_of(part), part.get("use"), part.get("fixed"))
            for part in parts
            if _kind(part) == "attribute"
        }
        slots = tuple(self._slot(part) for part in parts if _kind(part) in ("element", "choice"))
        text = next((self._cited(part.attrib["base"]) for part in parts if _kind(part) == "extension"), None)
        required = tuple(name for name, attribute in attributes.items() if attribute.use == "required")
        positions = {name: position for position, slot in enumerate(slots) for name in slot.types}
        return Shape(attributes, required, False, text, False, slots, positions)

    def _parts(self, holder: etree._Element) -> Iterator[etree._Element]:
        """Its elements, choices and attributes, the inherited ones first; and its extension of a simple type."""
        for part in holder:
            kind, cited = _kind(part), part.get("ref") or part.get("base") or ""
            if kind in ("element", "choice", "attribute") or cited.startswith("xs:"):
                yield part
            elif cited:
                yield from self._parts(self._named["complexType" if kind == "extension" else kind, _local(cited)])
            if kind not in ("element", "choice", "attribute"):
                yield from self._parts(part)

    def _slot(self, part: etree._Element) -> Slot:
        elements = list(part) if _kind(part) == "choice" else [part]
        types = {self._prefix + element.attrib["name"]: self._type_of(element) for element in elements}
        return Slot(types, int(part.get("minOccurs", "1")), None if part.get("maxOccurs") == "unbounded" else 1)

    def _type_of(self, declaration: etree._Element) -> _Type:
        if cited := declaration.get("type"):
            return self._cited(cited)
        return self._types.setdefault(declaration, _Type(definition=declaration[0]))

    def _cited(self, name: str) -> _Type:
        if name.startswith("xs:"):
            new = _Type(_XSD + _local(name))
        elif (simple := self._named.get(("simpleType", _local(name)))) is not None:
            new = _Type(name, enumeration=tuple(value.attrib["value"] for value in simple[0]))
        else:
            new = _Type(name, self._named["complexType", _local(name)])
        return self._types.setdefault(name, new)


def _kind(part: etree._Element) -> str:
    return str(part.tag).removeprefix(_XSD)


def _local(name: str) -> str:
    return name.rpartition(":")[2]
