"""Relations (7.5)."""

import re

from .model import (
    KINDS,
    Dictionary,
    Element,
)

_DOMAINS = {"FUNCTION": ("202", "203"), "FUNC": ("202", "203"), "PREDICATION": ("201",), "PRED": ("201",)}


def check_relation(dictionary: Dictionary, relation: Element) -> None:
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
