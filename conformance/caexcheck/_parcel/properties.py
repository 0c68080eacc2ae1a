"""Properties and named types: units, conditions and cardinality (7.2, 7.4, 8.1, 8.2)."""

import re
from functools import cache

from . import grammar
from .classes import Tree, on_cycles
from .enumerations import check_enumerated, check_polymorphism, first_misfit
from .model import (
    CODES,
    CONDITIONS,
    DATA_TYPE,
    DEFINITION_CLASS,
    DET_TYPE,
    OTHER_UNITS,
    UNIT,
    UNIT_COLUMNS,
    UNIT_TEXT,
    Dictionary,
    Element,
)
from .references import Resolver

# Table 1: whether a property is a condition for another, and whether it depends on another.
DET_TYPES = {
    (False, False): "NON_DEPENDENT_P_DET",
    (True, False): "CONDITION_DET",
    (False, True): "DEPENDENT_P_DET",
    (True, True): "DEPENDENT_C_DET",
}
_COLLECTIONS = ("LIST", "UNIQUE_LIST", "SET", "BAG")


def check_properties(dictionary: Dictionary, tree: Tree, resolver: Resolver) -> None:
    named = {
        e: base for e in dictionary.elements("data type") if (base := e.link(DATA_TYPE)) and base.kind == "data type"
    }
    for element in on_cycles(named):
        message = f"{element.label} is based on itself, at some remove"
        dictionary.report(
            "parcel-named-type-cycle", element, DATA_TYPE, message, "base one type of the cycle on a predefined type"
        )
    conditions = {other for element in dictionary.elements("property") for other in element.links.get(CONDITIONS, ())}
    misfit = cache(first_misfit)
    choices: set[Element] = set()
    for element in dictionary.elements("property", "data type"):
        _condition(dictionary, element, is_condition=element in conditions)
        _units(dictionary, element)
        if element.type:
            _cardinality(dictionary, element)
            base = element.link(DATA_TYPE)
            if base and base.kind == "data type":
                _named_type(dictionary, tree, element, base)
            elif base and base.kind == "enumeration" and dictionary.is_sound(base, CODES):
                check_enumerated(dictionary, element, base, misfit(element.type.name, base))
                if element.type.name in ("ENUM_REFERENCE", "ENUM_INSTANCE"):
                    check_polymorphism(dictionary, resolver, element, base, choices)


def _named_type(dictionary: Dictionary, tree: Tree, element: Element, base: Element) -> None:
    dictionary.exercised.add("parcel-named-type-cycle")
    home = element.link(DEFINITION_CLASS)
    if home and dictionary.require("parcel-named-type-not-applicable", not tree.lacks(home, base)):
        message = f"{base.label} is not applicable to {home.code}, where {element.code} is defined"
        dictionary.report(
            "parcel-named-type-not-applicable",
            element,
            DATA_TYPE,
            message,
            "list it among that class's applicable or imported types",
        )
    for attribute in (UNIT_TEXT, UNIT):
        stated = (element[attribute], next((link[attribute] for link in base.type_chain() if link[attribute]), ""))
        own, due = map(grammar.code_of, stated) if attribute == UNIT else stated
        if own and due and dictionary.require("parcel-named-type-unit", own == due):
            message = f'{element.label} has the unit "{own}", and its {base.label} has "{due}"'
            dictionary.report(
                "parcel-named-type-unit", element, attribute, message, "leave it blank; that of the named type applies"
            )
            return


def _units(dictionary: Dictionary, element: Element) -> None:
    if (
        element.lists.get(OTHER_UNITS)
        and UNIT in element.parcel.columns
        and dictionary.require("parcel-alternative-unit", element[UNIT])
    ):
        message = f"{element.label} has alternative units and no primary one"
        dictionary.report("parcel-alternative-unit", element, UNIT, message, 'state it under "Code for unit"')
    if element.kind == "data type" and element.type and element.type.name.endswith("MEASURE"):
        columns = [attribute for attribute in UNIT_COLUMNS if attribute in element.parcel.columns]
        if columns and dictionary.require("parcel-named-type-unit", any(element[attribute] for attribute in columns)):
            dictionary.report(
                "parcel-named-type-unit",
                element,
                columns[0],
                f"{element.label} is a measure without a unit",
                "state its unit",
            )


def _condition(dictionary: Dictionary, element: Element, *, is_condition: bool) -> None:
    stated = element[DET_TYPE].upper()
    if stated not in DET_TYPES.values() or CONDITIONS not in element.parcel.columns:
        return
    depends = bool(element[CONDITIONS].strip("{}() "))
    # A condition may serve a property of another dictionary, so an unused one is no fault.
    due = DET_TYPES[is_condition or stated in ("CONDITION_DET", "DEPENDENT_C_DET"), depends]
    if dictionary.require("parcel-condition", stated == due):
        facts = f"has {'a' if depends else 'no'} condition{' and is one for another property' * is_condition}"
        dictionary.report(
            "parcel-condition",
            element,
            DET_TYPE,
            f"{element.label} is a {stated}, but {facts}",
            f"write {due}, or correct the conditions",
        )


def _cardinality(dictionary: Dictionary, element: Element) -> None:
    assert element.type
    for wrapper in (w for w in element.type.wrappers if w.text in _COLLECTIONS and w.inner):
        bounds = re.fullmatch(r"([0-9]{1,18}),([0-9]{1,18}|\?)", ",".join(map(str, wrapper.inner or ())))
        if dictionary.require("parcel-cardinality", bounds and (bounds[2] == "?" or int(bounds[1]) <= int(bounds[2]))):
            message = f"{wrapper} has {'a minimum above its maximum' if bounds else 'no minimum and maximum'}"
            dictionary.report(
                "parcel-cardinality", element, DATA_TYPE, message, f'write {wrapper.text}(2,3), with "?" for no maximum'
            )
