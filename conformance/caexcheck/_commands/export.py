"""The corpus and the rules as plain files, for use without Python."""

import json
import re
from pathlib import Path

from lxml import etree

from .._catalogue import Rule, catalogue
from .._catalogue.corpus import Case, cases
from .._distribution.data import FIXTURES, LIBRARIES, SCHEMAS
from .._model.result import Severity
from .._schematron import Profile, assemble, built_in
from .._schematron.assembly import APPLIES, drop_unused
from .._schematron.portable import portable
from .._schematron.profiles import vocabulary
from .._schematron.source import CC, SCH, SHORTCUTS

CORPUS_VERSION = 1


def files() -> dict[Path, bytes]:
    found = {
        Path(name, path.relative_to(folder)): path.read_bytes()
        for name, folder in (("fixtures", FIXTURES), ("libraries", LIBRARIES), ("schemas", SCHEMAS))
        for path in sorted(folder.rglob("*"))
        if path.is_file()
    }
    found |= {Path("rules", f"{profile.name}.sch"): self_contained(profile) for profile in built_in()}
    manifest = {"corpus_version": CORPUS_VERSION, "cases": [_described(case) for case in cases()]}
    return found | {Path("manifest.json"): json.dumps(manifest, indent=2).encode() + b"\n"}


def _reported(rule: Rule, case: Case) -> Severity:
    severity = case.severity(rule)
    is_softened = (
        rule.is_aside
        and not rule.is_of_the_project
        and rule.profile not in case.stated("profile")
        and severity is Severity.ERROR
    )
    return Severity.WARNING if is_softened else severity


def _described(case: Case) -> dict[str, object]:
    rules = catalogue()
    findings = [e._asdict() | {"severity": _reported(rules[e.rule], case)} for e in case.expected()]
    return {
        "path": f"fixtures/{case.path.relative_to(FIXTURES).as_posix()}",
        "rule": case.rule,
        "clause": rules[case.rule].clause,
        "valid": all(case.severity(rules[e.rule]) is not Severity.ERROR for e in case.expected()),
        "findings": findings,
        "needs": {
            key: case.stated(key)
            for key in ("lib", "profile", "pattern", "old", "dictionary", "requirements")
            if case.stated(key)
        },
    }


def self_contained(profile: Profile) -> bytes:
    """One flat file with all shared vocabulary, the comments of its source, and none of the engines' marks."""
    root = portable(assemble((profile,), built_in()).root)
    root[:] = [element for element in root if not element.get("id", "").startswith(APPLIES)]
    etree.strip_attributes(root, f"{CC}repair", f"{CC}repair-titles", *SHORTCUTS)
    shared = (let.attrib["name"] for source in vocabulary() for let in source.root.iterchildren(f"{SCH}let"))
    drop_unused(root, shared)
    for element in list(root.iter(etree.Element)):
        if comment := element.get(f"{CC}comment"):
            element.addprevious(etree.Comment(comment))
    etree.strip_attributes(root, *(CC + name for name in ("place", "comment", "shield", "topic", "adds-to")))
    for parent in root.iter(f"{SCH}schema", f"{SCH}pattern", f"{SCH}rule"):
        indent = "\n" + "  " * len(list(parent.iterancestors()))
        parent.text = f"{indent}  "
        for child in parent:
            child.tail = indent if child.getnext() is None else parent.text
    etree.cleanup_namespaces(root)
    # A parser turns the line ends in an expression into spaces. Where indentation follows, one was there.
    text = etree.tostring(root, xml_declaration=True, encoding="UTF-8")
    return re.sub(rb'="[^"]*"', lambda value: re.sub(rb"(?<=\S) (?=    |  })", b"\n", value[0]), text) + b"\n"
