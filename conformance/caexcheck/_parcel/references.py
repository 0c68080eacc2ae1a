"""Parses identifiers, collections and data types, and resolves the references between elements (5.2, 5.3, 6, 7)."""

import re
from collections import defaultdict
from functools import cache

from . import grammar
from .grammar import Identifier, Member, Unparsable
from .model import (
    APPLICABLE,
    CASE_OF,
    CODE_COLUMNS,
    CODES,
    CONDITIONS,
    CONSTRAINTS,
    DATA_TYPE,
    DEFINITION_CLASS,
    IMPORTED,
    OTHER_UNITS,
    SUPERCLASS,
    TERMS,
    UNIT,
    VERSION,
    Dictionary,
    Element,
    Parcel,
)

CDD_SUPPLIERS = "0112/2///"
_ANY = ""
# The kind of element that each attribute refers to.
_TARGETS = {
    **APPLICABLE,
    **IMPORTED,
    **dict.fromkeys((SUPERCLASS, CASE_OF, DEFINITION_CLASS), "class"),
    **dict.fromkeys((CONDITIONS, "016", "110"), "property"),
    **dict.fromkeys((UNIT, OTHER_UNITS), "unit"),
    **dict.fromkeys(("004_4", "008_1", "008_2"), "document"),
    **dict.fromkeys(("201", "202", "203"), _ANY),
    TERMS: "term",
}
# Alternate IDs lie in other dictionaries by their nature (8.5). Only their form is judged.
_ALTERNATES = ("101", "101_6", "102")
_PLAIN_LISTS = (CODES, CONSTRAINTS, "004_2", "017", "096", "097")
_ID_HINT = "write a code such as AAE001, or supplier#code##version"


def identify(dictionary: Dictionary) -> None:
    first: dict[Identifier, Element] = {}
    for parcel in dictionary.parcels:
        column = parcel.code_column
        if column not in CODE_COLUMNS:
            continue
        supplier, version = parcel.default("SUPPLIER", column), parcel.default("VERSION", column)
        for element in parcel.elements:
            written = element[column]
            if dictionary.require("parcel-value-required", written):
                dictionary.report("parcel-value-required", element, column, f"this {parcel.kind} has no code", _ID_HINT)
                continue
            element.id = grammar.identifier(written, supplier, element[VERSION] or version)
            if dictionary.require("parcel-id-syntax", element.id) or element.id is None:
                dictionary.report("parcel-id-syntax", element, column, f'"{written}" is not an identifier', _ID_HINT)
                continue
            dictionary.by_code[element.id.code].append(element)
            twin = first.setdefault(element.id, element)
            if dictionary.require("parcel-id-duplicate", twin is element):
                message, related = (
                    f"{written} is already the identifier of a {twin.kind}",
                    dictionary.cell(twin, twin.parcel.code_column),
                )
                dictionary.report(
                    "parcel-id-duplicate", element, column, message, "give each element a code of its own", related
                )
            elif element.id.supplier.startswith(CDD_SUPPLIERS) and dictionary.require(
                "parcel-id-cdd-format", re.fullmatch("[A-HJ-NP-Z]{3}[0-9]{3}", element.id.code)
            ):
                hint = "write three capital letters, without I and O, and three digits"
                dictionary.report(
                    "parcel-id-cdd-format", element, column, f"{element.id.code} is no code of the IEC CDD", hint
                )


def type_target(element: Element) -> str | None:
    """The kind of element that a data type names in its brackets."""
    name = element.type.name if element.type and element.type.arguments else ""
    if name.startswith("ENUM"):
        return "enumeration"
    return {"NAMED": "data type", "CLASS_REFERENCE": "class", "CLASS_INSTANCE": "class"}.get(name)


class Resolver:
    def __init__(self, dictionary: Dictionary) -> None:
        self.dictionary = dictionary
        self.suppliers: dict[str, set[str]] = defaultdict(set)
        for element in dictionary.elements():
            if element.id:
                self.suppliers[element.kind].add(element.id.supplier)
        # What a sheet that breaks off would have held is unknown.
        self.whole = {p.kind for p in dictionary.parcels if p.code_column} - {
            p.kind for p in dictionary.parcels if p.sheet.fault
        }
        self.whole -= dictionary.partial
        self.unindexed = {grammar.code_of(element.code) for element in dictionary.elements() if not element.id}
        """The codes of dictionaries, suppliers and what else only Part 1 defines."""
        self.absent: dict[str, list[tuple[Element, str]]] = defaultdict(list)
        self._default = cache(Parcel.default)

    def run(self) -> None:
        for parcel in self.dictionary.parcels:
            listed = [a for a in parcel.columns if a in _TARGETS or a in _ALTERNATES or a in _PLAIN_LISTS]
            for element in parcel.elements:
                for attribute in listed:
                    if element[attribute]:
                        self._collection(element, attribute)
                if element[DATA_TYPE]:
                    self._data_type(element)

    def report_absent(self) -> None:
        self.dictionary.exercised.add("parcel-not-supplied")
        for what, users in self.absent.items():
            (element, attribute), number = users[0], len(users)
            self.dictionary.unfollowed += number
            message = f"{what} is not supplied ({number:,} reference{'s' * (number > 1)})"
            cell = self.dictionary.cell(element, attribute)
            hint = "add its sheets to the workbook or folder, to check these references too"
            self.dictionary.report_header(
                "parcel-not-supplied", element.parcel.sheet, cell.row, cell.column, message, hint, what
            )

    def _unparsable(self, element: Element, attribute: str, error: Unparsable) -> None:
        hint = 'write {a,b} or (a,b), and put a value that holds a comma or a bracket in "quotes"'
        self.dictionary.report(
            "parcel-collection-syntax", element, attribute, f'"{element[attribute]}" cannot be read: {error}', hint
        )

    def _collection(self, element: Element, attribute: str) -> None:
        self.dictionary.exercised.add("parcel-collection-syntax")
        text = element[attribute]
        try:
            members = grammar.collection(f"({text})" if attribute == SUPERCLASS and text[0] not in "({" else text)
        except Unparsable as error:
            # Free text is tolerated where only Annex B, which is informative, asks for a collection.
            if attribute not in _PLAIN_LISTS or attribute == CODES or text[0] in "({":
                self._unparsable(element, attribute, error)
            return
        element.lists[attribute] = members
        if attribute in _TARGETS:
            element.links[attribute] = [self.resolve(element, attribute, m, _TARGETS[attribute]) for m in members]
        elif attribute in _ALTERNATES:
            for member in members:
                self._identifier(element, attribute, member)

    def _data_type(self, element: Element) -> None:
        self.dictionary.exercised.add("parcel-collection-syntax")
        try:
            element.type = grammar.data_type(element[DATA_TYPE])
        except Unparsable as error:
            self._unparsable(element, DATA_TYPE, error)
        if element.type and (kind := type_target(element)):
            named = element.type.arguments[0]
            # Some tools list the values of an enumeration without naming one.
            if kind != "enumeration" or len(element.type.arguments) == 1:
                element.links[DATA_TYPE] = [self.resolve(element, DATA_TYPE, Member(named.text), kind)]

    def _identifier(self, element: Element, attribute: str, member: Member) -> Identifier | None:
        named = grammar.identifier(str(member), self._default(element.parcel, "SUPPLIER", attribute))
        if self.dictionary.require("parcel-id-syntax", named):
            self.dictionary.report("parcel-id-syntax", element, attribute, f'"{member}" is not an identifier', _ID_HINT)
        return named

    def find(self, element: Element, named: Identifier) -> list[Element]:
        """Whatever the version. Without a supplier, the element's own goes first."""
        found = self.dictionary.by_code.get(named.code, [])
        own = named.supplier or (element.id.supplier if element.id else "")
        exact = [other for other in found if other.id and other.id.supplier == own]
        return exact or [other for other in found if other.id and not (named.supplier and other.id.supplier)]

    def resolve(self, element: Element, attribute: str, member: Member, kind: str) -> Element | None:
        named = self._identifier(element, attribute, member)
        if named is None or (named.code == "UNIVERSE" and kind in ("class", _ANY)):
            return None
        if kind == _ANY and named.code in self.unindexed:
            return None
        found = self.find(element, named)
        fitting = [other for other in found if kind in (other.kind, _ANY)]
        self.dictionary.exercised.update(("parcel-reference-unresolved", "parcel-reference-wrong-kind"))
        if fitting:
            same_version = [other for other in fitting if other.id and other.id.version == named.version]
            return (same_version or fitting)[-1 if not same_version and len(fitting) > 1 else 0]
        if found:
            message, related = (
                f"{named.code} is a {found[0].kind}, and a {kind} is due here",
                self.dictionary.cell(found[0], found[0].parcel.code_column),
            )
            self.dictionary.report(
                "parcel-reference-wrong-kind", element, attribute, message, f"name a {kind}", related
            )
        elif what := self._not_supplied(element, attribute, named, kind):
            self.absent[what].append((element, attribute))
        else:
            message = f"There is no {kind or 'element'} {named.code}"
            self.dictionary.report(
                "parcel-reference-unresolved",
                element,
                attribute,
                message,
                "add it, correct the code, or state its supplier",
            )
        return None

    def _not_supplied(self, element: Element, attribute: str, named: Identifier, kind: str) -> str | None:
        for needed in (kind,) if kind else ("class", "property"):
            if needed not in self.whole:
                return f"The {needed} sheet"
        suppliers = self.suppliers[kind] if kind else set().union(*self.suppliers.values())
        if named.supplier and named.supplier not in suppliers and ("" not in suppliers or "#" in element[attribute]):
            return f"The dictionary of {named.supplier}"
        # A class may be a case of one in another dictionary, whose supplier Figure 10 omits.
        if attribute == CASE_OF or (attribute in IMPORTED and self._has_foreign_case(element)):
            return self._rest() if named.supplier else "The dictionary of a case-of class"
        return self._rest()

    def _rest(self) -> str | None:
        """What an extract lacks, or may be in a sheet that was not read, is not known to be absent."""
        if self.dictionary.is_extract:
            reason = "Without its dictionary and supplier sheets it is an extract, so what it lacks was not judged."
            self.dictionary.unfinished.setdefault("parcel-reference-unresolved", reason)
        return "The rest of the dictionary" if "parcel-reference-unresolved" in self.dictionary.unfinished else None

    def _has_foreign_case(self, element: Element) -> bool:
        named = (grammar.identifier(code) for code in re.split(r"[{}(),\s]+", element[CASE_OF]) if code)
        return any(name and not self.find(element, name) for name in named)
