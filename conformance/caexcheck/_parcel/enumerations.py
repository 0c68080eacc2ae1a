"""Enumerations, and the properties that use them (7.1, 8.4)."""

import re

from . import grammar
from .model import (
    CODES,
    CONDITIONS,
    DATA_TYPE,
    SYMBOL,
    TERMS,
    Dictionary,
    Element,
)
from .references import Resolver


def values_of(enumeration: Element) -> list[str] | None:
    """Its code list or, without one, the symbols of its terms. None if they are not all at hand."""
    if CODES in enumeration.lists:
        return [str(member) for member in enumeration.lists[CODES]]
    symbols = [term[SYMBOL] if term else "" for term in enumeration.links.get(TERMS, ())]
    return symbols if symbols and all(symbols) and not enumeration[CODES] else None


def check_enumeration(dictionary: Dictionary, enumeration: Element) -> None:
    terms, codes = enumeration.links.get(TERMS), enumeration.lists.get(CODES)
    if not terms or codes is None:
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


def first_misfit(type_name: str, enumeration: Element) -> str | None:
    """The first value that is outside a numeric type."""
    values = values_of(enumeration) or ()
    if type_name.startswith("ENUM_INT"):
        return next((value for value in values if not re.fullmatch(r"[+\-]?[0-9]+", value)), None)
    return (
        next((value for value in values if not grammar.is_real(value)), None)
        if type_name.startswith("ENUM_REAL")
        else None
    )


def check_enumerated(dictionary: Dictionary, element: Element, enumeration: Element, misfit: str | None) -> None:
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


def check_polymorphism(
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
