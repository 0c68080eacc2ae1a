"""Checks a dictionary of parcel sheets against IEC TS 62656-2. _catalogue/parcel.toml describes the rules."""

import re
from collections.abc import Mapping, Sequence

from .._catalogue import Rule
from .._load.sheets import Sheet
from .._model.records import FindingRecord, Identity
from .._model.result import Related
from .cells import check_cells
from .classes import Tree, check_classes
from .enumerations import check_enumeration
from .headers import read_headers
from .model import Dictionary
from .properties import check_properties
from .references import CDD_SUPPLIERS, Resolver, identify
from .relations import check_relation

__all__ = ["Dictionary", "conformance_class", "examine", "findings"]

_MEMBER = re.compile(r"\w+")


def examine(sheets: Sequence[Sheet]) -> Dictionary:
    """The more specific a rule, the earlier it runs."""
    dictionary = Dictionary(sheets)
    read_headers(dictionary)
    identify(dictionary)
    resolver = Resolver(dictionary)
    resolver.run()
    tree = Tree(dictionary)
    check_classes(dictionary, tree)
    for enumeration in dictionary.elements("enumeration"):
        check_enumeration(dictionary, enumeration)
    check_properties(dictionary, tree, resolver)
    for relation in dictionary.elements("relation"):
        check_relation(dictionary, relation)
    check_cells(dictionary)
    resolver.report_absent()
    return dictionary


def findings(dictionary: Dictionary, rules: Mapping[str, Rule]) -> list[FindingRecord]:
    found = []
    remarks = sorted(dictionary.remarks, key=lambda r: (r.cell, r.rule, r.message))
    for name, cell, code, message, hint, other, at_fault in remarks:
        sheet, rule = dictionary.sheets[cell.sheet], rules[name]
        value = "".join(sheet.rows[cell.row][cell.column : cell.column + 1]) if cell.row < len(sheet.rows) else ""
        related = other and Related(
            file=dictionary.sheets[other.sheet].label,
            line=other.row + 1,
            column=other.column + 1,
            message="the other cell",
        )
        found.append(
            FindingRecord(
                rule=name,
                severity=rule.severity,
                clause=rule.clause,
                message=message if len(message) <= 400 else f"{message[:200]}...{message[-197:]}",
                hint=hint,
                file=sheet.label,
                line=cell.row + 1,
                column=cell.column + 1,
                object=f"{sheet.name}/{code}" if code else sheet.name,
                related=(related,) if related else (),
                source=f"{_letters(cell.column)}{cell.row + 1}: {value[:200] or '(blank)'}",
                identity=Identity(_named_part(value, message) if at_fault is None else at_fault),
            )
        )
    return found


def _named_part(cell: str, message: str) -> str:
    """Of a list, only the members that a finding is about, so that it stays the same when others are added."""
    members = set(_MEMBER.findall(cell)) & set(_MEMBER.findall(message)) if cell.startswith(("{", "(")) else set()
    return " ".join(sorted(members)) or cell[:200]


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def conformance_class(dictionary: Dictionary) -> str:
    """Clause 10: X for local columns, and (CDD) for all four sheets with the IEC CDD's suppliers and codes."""
    suppliers = {element.id.supplier for element in dictionary.elements() if element.id}
    unfit = any(remark.rule in ("parcel-id-cdd-format", "parcel-sheet-missing") for remark in dictionary.remarks)
    for_cdd = bool(suppliers) and not unfit and all(supplier.startswith(CDD_SUPPLIERS) for supplier in suppliers)
    return f"2{'X' * any(parcel.has_local_columns for parcel in dictionary.parcels)}{'(CDD)' * for_cdd}"
