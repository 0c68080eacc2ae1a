"""What a dictionary says of values, in the form that df-values.sch describes. Unsound cells are left out."""

from collections.abc import Iterable
from typing import Any

from . import grammar
from .enumerations import values_of
from .model import CODES, CONSTRAINTS, DATA_TYPE, NAME, OTHER_UNITS, TERMS, UNIT, UNIT_TEXT, Dictionary, Element

_XSD_TYPES = {
    "INT": "integer",
    "REAL": "double",
    "NUMBER": "double",
    "BOOLEAN": "boolean",
    "DATE": "date",
    "TIME": "time",
}

LOOKS_UP = "df-det-unknown"
"""The rule that meets something to check whenever an identifier is looked up."""


class Definitions:
    def __init__(self, dictionaries: Iterable[Dictionary]) -> None:
        self.dictionaries = list(dictionaries)
        # Only of a whole property sheet can it be said that it lacks a code.
        whole = [d for d in self.dictionaries if _is_whole(d)]
        self.suppliers, self.extracts = (
            sorted({e.id.supplier for d in group for e in d.elements(*kinds) if e.id} - {""})
            for group, kinds in ((whole, ["property"]), ([d for d in self.dictionaries if d not in whole], []))
        )

    def about(self, codes: Iterable[str] | None) -> dict[str, Any]:
        """With None, all codes."""
        wanted = sorted({code for d in self.dictionaries for code in d.by_code} if codes is None else codes)
        entries = {
            code: [_entry(d, element) for d in self.dictionaries for element in d.by_code.get(code, ())]
            for code in wanted
        }
        known = {code: found for code, found in entries.items() if found}
        return {"suppliers": self.suppliers, "extracts": self.extracts, "codes": known}


def _is_whole(dictionary: Dictionary) -> bool:
    is_broken = (
        any(sheet.fault for sheet in dictionary.sheets) or "parcel-reference-unresolved" in dictionary.unfinished
    )
    has_properties = any(dictionary.elements("property")) and "property" not in dictionary.partial
    return has_properties and not is_broken and not dictionary.is_extract


def _entry(dictionary: Dictionary, element: Element) -> dict[str, Any]:
    assert element.id
    entry: dict[str, Any] = {"supplier": element.id.supplier, "version": element.id.version, "kind": element.kind}
    entry["label"] = f"{element.code} ({element[NAME]})" if element[NAME] else element.code
    twins = [other for other in dictionary.by_code[element.code] if other.id == element.id]
    if element.kind != "property" or len(twins) > 1:
        return entry
    chain = element.type_chain()
    measured = next((link for link in chain if link[UNIT_TEXT] or link[UNIT]), None)
    entry |= _units(dictionary, measured) if measured else {}
    stated = chain[-1].type
    if stated and all(link.type and not link.type.wrappers and dictionary.is_sound(link, DATA_TYPE) for link in chain):
        family = stated.name.removeprefix("ENUM_")
        xsd_type = "dateTime" if family == "DATE_TIME" else _XSD_TYPES.get(family.partition("_")[0])
        entry |= {"type": xsd_type} if xsd_type and stated.name != "ENUM_BOOLEAN" else {}
        entry |= _enumerated(dictionary, chain[-1])
        for link in reversed(chain):
            entry |= _constraints(link)
    return entry


def _enumerated(dictionary: Dictionary, element: Element) -> dict[str, Any]:
    enumeration = element.link(DATA_TYPE)
    if not element.type or not element.type.name.startswith("ENUM") or not element.type.arguments:
        return {}
    if enumeration is None:
        listed = element.type.arguments[0].inner
        return {"values": [str(member) for member in listed]} if listed else {}
    values = values_of(enumeration) if dictionary.is_sound(enumeration, CODES) else None
    terms = [named.code for member in enumeration.lists.get(TERMS, ()) if (named := grammar.identifier(str(member)))]
    return {"values": values, "terms": terms} if values else {}


def _constraints(element: Element) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for constraint in element.lists.get(CONSTRAINTS, ()):
        arguments = [str(member) for member in constraint.inner or ()]
        if constraint.text.upper() == "ENUMERATION_CONSTRAINT" and arguments:
            found["values"] = arguments
        elif constraint.text.upper() == "RANGE_CONSTRAINT":
            for number, side in enumerate(("minimum", "maximum")):
                if grammar.is_real(bound := "".join(arguments[number : number + 1])):
                    found |= {
                        side: bound,
                        f"{side}-excluded": "".join(arguments[number + 2 : number + 3]).lower() == "false",
                    }
    return found


def _units(dictionary: Dictionary, element: Element) -> dict[str, Any]:
    """The primary unit and the alternatives, each by text and by code. None are judged if a text is unknown."""

    def names(attribute: str) -> list[str]:
        codes = [grammar.code_of(str(member)) for member in element.lists.get(attribute, ())]
        return [*(unit[UNIT_TEXT] if unit else "" for unit in element.links.get(attribute, ())), *codes]

    primary, others = [element[UNIT_TEXT], *names(UNIT)], names(OTHER_UNITS)
    is_known = (
        (primary[0] or all(primary[1:]))
        and all(others)
        and dictionary.is_sound(
            element, OTHER_UNITS if element[OTHER_UNITS] else UNIT_TEXT if element[UNIT_TEXT] else UNIT
        )
    )
    entry = {"primary": [name for name in dict.fromkeys(primary) if name]}
    return entry | ({"units": [*entry["primary"], *others]} if is_known else {})
