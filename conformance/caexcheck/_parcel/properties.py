"""Enumerations, named types, units, relations, conditions, cardinality and polymorphism (7, 8)."""

import re
from functools import cache

from . import grammar
from .classes import Tree, on_cycles
from .model import (
    CODES,
    CONDITIONS,
    DATA_TYPE,
    DEFINITION_CLASS,
    DET_TYPE,
    KINDS,
    OTHER_UNITS,
    SYMBOL,
    TERMS,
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
_DOMAINS = {"FUNCTION": ("202", "203"), "FUNC": ("202", "203"), "PREDICATION": ("201",), "PRED": ("201",)}


def values_of(enumeration: Element) -> list[str] | None:
    """Its code list or, without one, the symbols of its terms. None if they are not all at hand."""
    if CODES in enumeration.lists:
        return [str(member) for member in enumeration.lists[CODES]]
    symbols = [term[SYMBOL] if term else "" for term in enumeration.links.get(TERMS, ())]
    return symbols if symbols and all(symbols) and not enumeration[CODES] else None


def check_properties(dictionary: Dictionary, tree: Tree, resolver: Resolver) -> None:
    for enumeration in dictionary.elements("enumeration"):
        _enumeration(dictionary, enumeration)
    named = {
        e: base for e in dictionary.elements("data type") if (base := e.link(DATA_TYPE)) and base.kind == "data type"
    }
    for element in on_cycles(named):
        message = f"{element.label} is based on itself, at some remove"
        dictionary.report(
            "parcel-named-type-cycle", element, DATA_TYPE, message, "base one type of the cycle on a predefined type"
        )
    conditions = {other for element in dictionary.elements("property") for other in element.links.get(CONDITIONS, ())}
    misfit = cache(_misfit)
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
                _enumerated(dictionary, element, base, misfit(element.type.name, base))
                if element.type.name in ("ENUM_REFERENCE", "ENUM_INSTANCE"):
                    _polymorphism(dictionary, resolver, element, base, choices)
    for relation in dictionary.elements("relation"):
        _relation(dictionary, relation)


def _enumeration(dictionary: Dictionary, enumeration: Element) -> None:
    terms, codes = enumeration.links.get(TERMS), enumeration.lists.get(CODES)
    if not terms or not codes:
        return
    if dictionary.require("parcel-enumeration-length", len(terms) == len(codes)):
        message = f"{enumeration.label} has {len(terms)} terms and {len(codes)} values"
        dictionary.report("parcel-enumeration-length", enumeration, CODES, message, "list one value for each term")
        return
    for term, code in zip(terms, codes, strict=True):
        if (
            term
            and term[SYMBOL]
            and dictionary.require("parcel-enumeration-value", grammar.same(term[SYMBOL], str(code).strip()))
        ):
            message = f'The value "{code}" is not that of its term {term.code}, "{term[SYMBOL]}"'
            hint = "list the letter symbols of the terms, in their order"
            dictionary.report(
                "parcel-enumeration-value", enumeration, CODES, message, hint, dictionary.cell(term, SYMBOL)
            )
            return


def _misfit(type_name: str, enumeration: Element) -> str | None:
    """The first value that is outside a numeric type."""
    values = values_of(enumeration) or ()
    if type_name.startswith("ENUM_INT"):
        return next((value for value in values if not re.fullmatch(r"[+\-]?[0-9]+", value)), None)
    return (
        next((value for value in values if not grammar.is_real(value)), None)
        if type_name.startswith("ENUM_REAL")
        else None
    )


def _enumerated(dictionary: Dictionary, element: Element, enumeration: Element, misfit: str | None) -> None:
    assert element.type
    listed, related = element.type.arguments[0].inner, dictionary.cell(enumeration, CODES)
    if dictionary.require("parcel-enumeration-value", misfit is None):
        message = f'{enumeration.label} has the value "{misfit}", which is no {element.type.name}'
        dictionary.report(
            "parcel-enumeration-value", element, DATA_TYPE, message, "correct the value or the data type", related
        )
    elif (
        listed
        and (values := values_of(enumeration))
        and {grammar.canonical(str(m)) for m in listed} != set(map(grammar.canonical, values))
    ):
        message = f"{element.label} lists other values than {enumeration.label}"
        dictionary.report(
            "parcel-enumeration-value",
            element,
            DATA_TYPE,
            message,
            f"write {enumeration.code} alone, or with all its values",
            related,
        )


def _polymorphism(
    dictionary: Dictionary, resolver: Resolver, element: Element, enumeration: Element, done: set[Element]
) -> None:
    dictionary.exercised.add("parcel-polymorphism")
    for value in () if enumeration in done else values_of(enumeration) or ():
        named = grammar.identifier(value)
        found = resolver.find(enumeration, named) if named else []
        if named and not found and re.search(r"\d", named.code):  # Figures 33 and 36 leave the blocks out.
            resolver.absent["The class of a polymorphic choice"].append((element, DATA_TYPE))
        elif all(other.kind != "class" for other in found):
            message = f'The choice "{value}" of {element.label} is no class'
            dictionary.report(
                "parcel-polymorphism",
                element,
                DATA_TYPE,
                message,
                "enumerate the identifiers of blocks",
                dictionary.cell(enumeration, CODES),
            )
    done.add(enumeration)
    controls = [
        c.link(DATA_TYPE) for c in element.links.get(CONDITIONS, ()) if c and c.type and c.type.name == "ENUM_STRING"
    ]
    if controls and None not in controls and enumeration not in controls:
        message = f"The control property of {element.label} has another enumeration than {enumeration.code}"
        dictionary.report("parcel-polymorphism", element, CONDITIONS, message, "give both the same enumeration")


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
        own, due = (
            re.sub(r"^.*?#(?!#)|##.*", "", e[attribute]) if attribute == UNIT else e[attribute] for e in (element, base)
        )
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


def _relation(dictionary: Dictionary, relation: Element) -> None:
    def report(attribute: str, message: str, hint: str) -> None:
        dictionary.report("parcel-relation", relation, attribute, f"{relation.label} {message}", hint)

    if "200" not in relation.parcel.columns:
        return
    needed = _DOMAINS.get(relation["200"].upper(), ())
    if dictionary.require("parcel-relation", needed):
        report("200", f'has the type "{relation["200"]}"', "write FUNCTION, FUNC, PREDICATION or PRED")
    for attribute in filter(relation.lacks, needed):
        report(
            attribute,
            f"has no {'codomain' if attribute == '203' else 'domain'}",
            f"a {relation['200']} states it in MDC_P{attribute}",
        )
    stated = re.search(r"MDC_C\d+", relation["208"])
    kind = KINDS.get(stated[0]) if stated else None
    members = filter(None, relation.links.get(needed[0], ())) if needed and kind else ()
    for member in [member for member in members if member.kind != kind][:1]:
        report(
            "208", f"has the domain type {kind}, and holds {member.label}", "leave the type blank for a mixed domain"
        )
