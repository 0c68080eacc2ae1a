"""Explains a letter code. It is judged as a request in a document of its own, by the ordinary rules."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from lxml import etree

from ..._catalogue import catalogue
from ..._load import EDITIONS, Input
from ..._model.errors import Refusal, UsageError
from ..._model.records import FindingRecord
from ..._options.options import Options
from ..._pipeline.documents import Checker
from . import isa
from .listing import letters

_RULES = ("pce-category-*", "pce-function-*", "pce-control-function-letters", "pce-limit-syntax")
_OUTSIDE = "outside the bubble stand one or more of O, A, S, Z, then up to three H or three L"


@dataclass(frozen=True)
class Tag:
    meanings: tuple[tuple[str, str], ...]
    """Each letter inside the bubble and each name outside, with what it means. Empty if there is an error."""
    findings: tuple[FindingRecord, ...]

    @property
    def legal(self) -> bool:
        return all(finding.severity != "error" for finding in self.findings)


def explain(code: str, outside: Sequence[str]) -> Tag:
    result = Checker(Options(select=_RULES)).check(Input("tag", data=_document(code, outside)))
    if result.problems:
        raise Refusal(result.problems[0])
    # In a file, an ill-formed name may be that of some other interface. Here it is meant as a limit.
    reported = {f.object.rpartition("/")[2] for f in result.findings if f.rule == "pce-limit-syntax"}
    others = (_no_limit(name) for name in outside if name not in reported and not re.fullmatch(letters().limit, name))
    tag = Tag((), (*result.findings, *others))
    if not tag.legal:
        hint = isa.advice(code, outside) or f"write {' '.join(isa.legal_form(code, outside))}"
        if any(finding.rule == "pce-limit-syntax" for finding in tag.findings):
            hint = f"{_OUTSIDE}; {hint}"
        # One code that passes helps more than a piece of it for each fault.
        return Tag((), tuple(replace(f, hint=hint) if f.severity == "error" else f for f in tag.findings))
    inside = [(code[0], letters().categories[code[0]]), *((letter, letters().functions[letter]) for letter in code[1:])]
    return replace(tag, meanings=(*inside, *((name, _limit(name)) for name in outside)))


def _document(code: str, outside: Sequence[str]) -> bytes:
    if not code or not all(word.isprintable() and " " not in word for word in (code, *outside)):
        raise UsageError("give the letters inside the bubble as one word, then each name outside: TIC AH SHH")
    if numbered := re.fullmatch(r"([A-Z]+)[-_./]?[0-9].*", code):
        raise UsageError(f"give the letters without the reference designation: {numbered[1]}")
    caex = f"{{{EDITIONS[0].namespace}}}"
    parent = root = etree.Element(f"{caex}CAEXFile", SchemaVersion="3.0")
    for name in ("InstanceHierarchy", "InternalElement"):
        parent = etree.SubElement(parent, caex + name, Name="")
    role = etree.SubElement(parent, f"{caex}RoleRequirements", RefBaseRoleClassPath="IEC62424RoleLib/PCERequest")
    for name, value in (("PCECategory", code[0]), ("ProcessingFunction", code[1:])):
        etree.SubElement(etree.SubElement(role, f"{caex}Attribute", Name=name), f"{caex}Value").text = value
    for name in outside:
        # As an AlarmSource, the A of an analysis is an alarm, and not its own letter.
        etree.SubElement(
            role, f"{caex}ExternalInterface", Name=name, RefBaseClassPath="IEC62424InterfaceLib/AlarmSource"
        )
    return etree.tostring(root)


def _no_limit(name: str) -> FindingRecord:
    rule = catalogue()["pce-limit-syntax"]
    return FindingRecord(
        rule=rule.id,
        severity=rule.severity,
        clause=rule.clause,
        message=f'"{name}" is no alarm, switch or indication',
        hint=_OUTSIDE,
        file="tag",
        line=1,
        column=1,
        object="",
    )


def _limit(name: str) -> str:
    actions = " and ".join(letters().functions[letter] for letter in name.rstrip("HL"))
    level = "-".join({"H": "high", "L": "low"}[letter] for letter in name.lstrip(letters().actions))
    return f"{actions} at {level}" if level else actions
