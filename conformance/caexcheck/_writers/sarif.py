"""SARIF 2.1.0, for code scanning."""

from pathlib import Path
from urllib.parse import quote

from .._catalogue import Rule
from .._model.records import FindingRecord, RunRecord
from .._model.result import Related
from .annotations import fingerprints, in_repository, on_disk
from .json_report import dumps
from .priority import ranked
from .text import problems

_MOST = 25_000  # GitHub refuses a file with more results.
_REGION = ("startLine", "startColumn", "endLine", "endColumn")


def report(result: RunRecord) -> str:
    findings, rules = in_repository(result.findings), result.rules
    warnings = []
    if len(findings) > _MOST:
        warnings = [f"Only the gravest {_MOST:,} of {len(findings):,} findings are listed; the JSON report holds each."]
        findings = ranked(findings)[:_MOST]
    used = {name: index for index, name in enumerate(sorted({finding.rule for finding in findings}))}
    driver = {"name": result.tool.name, "version": result.tool.version, "rules": [_rule(rules[name]) for name in used]}
    notifications = [{"level": "error", "message": _text(problem)} for problem in problems(result)]
    notifications += [{"level": "warning", "message": _text(warning)} for warning in warnings]
    prints = fingerprints(findings, by_message=True), fingerprints(findings)
    # One fix may repair many findings, as when it puts all children in order. Only the first of them carries it.
    first_with = {id(finding.fix): finding for finding in reversed(findings)}
    run = {
        "tool": {"driver": driver},
        "columnKind": "unicodeCodePoints",
        "invocations": [{"executionSuccessful": not problems(result), "toolExecutionNotifications": notifications}],
        "results": [
            _result(f, used[f.rule], *keys) | (_fixes(f) if first_with[id(f.fix)] is f else {})
            for f, *keys in zip(findings, *prints, strict=True)
        ],
        "properties": {"verdict": result.verdict},
    }
    return dumps({"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [run]})


def _text(text: str) -> dict[str, str]:
    """Braces would start a placeholder, and "[text](address)" is a link (SARIF 3.11.5, 3.11.6)."""
    if "](" in text:
        text = text.replace("\\", "\\\\").replace("[", "\\[").replace("]", "\\]")
    return {"text": text.replace("{", "{{").replace("}", "}}")}


def _rule(rule: Rule) -> dict[str, object]:
    return {
        "id": rule.id,
        "shortDescription": _text(rule.summary or rule.id),
        "fullDescription": _text(rule.explanation or rule.id),
        "help": _text(f"{rule.explanation} {rule.clause}".strip() or rule.id),
        "defaultConfiguration": {"level": rule.severity},
    }


def _uri(file: str) -> str:
    return Path(file).as_uri() if Path(file).is_absolute() else quote(file, errors="surrogateescape")


def _location(place: FindingRecord | Related) -> dict[str, object]:
    file, line, column = on_disk(place)
    return {
        "physicalLocation": {
            "artifactLocation": {"uri": _uri(file)},
            "region": {"startLine": line, "startColumn": column},
        }
    }


def _result(finding: FindingRecord, index: int, by_message: str, by_identity: str) -> dict[str, object]:
    part = f"{finding.file}:{finding.line}: " if on_disk(finding)[0] != finding.file else ""
    logical = {"logicalLocations": [{"fullyQualifiedName": finding.object}]} if finding.object else {}
    return {
        "ruleId": finding.rule,
        "ruleIndex": index,
        "level": finding.severity,
        "message": _text(f"{part}{finding.message}" + (f". Hint: {finding.hint}" if finding.hint else "")),
        "locations": [_location(finding) | logical],
        "relatedLocations": [_location(other) | {"message": _text(other.message)} for other in finding.related],
        "partialFingerprints": {"caexcheck/v1": by_message, "caexcheck/v2": by_identity},
        "suppressions": [{"kind": "external", "justification": finding.suppression.reason}]
        if finding.suppression
        else [],
    }


def _fixes(finding: FindingRecord) -> dict[str, object]:
    """A part of a container is no file that an edit could name."""
    if not finding.fix or on_disk(finding)[0] != finding.file:
        return {}
    replacements: dict[tuple[int, ...], str] = {}  # Texts for one place are joined, so their order is beyond doubt.
    for region, edit in sorted(zip(finding.fix.regions, finding.fix.edits, strict=True), key=lambda pair: pair[0]):
        replacements[region] = replacements.get(region, "") + edit.text.decode()
    change = {
        "artifactLocation": {"uri": _uri(finding.file)},
        "replacements": [
            {"deletedRegion": dict(zip(_REGION, region, strict=True)), "insertedContent": {"text": text}}
            for region, text in replacements.items()
        ],
    }
    fix = {"description": _text(finding.fix.description), "artifactChanges": [change]}
    return {"fixes": [fix | {"properties": {"safe": finding.fix.safe}}]} if replacements else {}
