"""The JSON report. reports/report.schema.json describes it."""

import json
from dataclasses import fields, is_dataclass
from functools import cache

from .._model.records import RunRecord

REPORT_VERSION = 1


def report(result: RunRecord) -> str:
    return dumps(
        {
            "report_version": REPORT_VERSION,
            "tool": result.tool,
            "headline": _headline(result),
            "verdict": result.verdict,
            "passed": result.passed,
            "documents": result.documents,
            "skipped": result.skipped,
            "problems": result.problems,
            "stale": result.stale,
            "inputs": result.inputs,
            "settings": result.settings,
        }
        | (
            {"requirements": result.requirements, "requirement_files": result.requirement_files}
            if result.requirement_files
            else {}
        )
        | ({"since": result.since, "mended": result.mended} if result.since else {})
        | ({} if result.left_out is None else {"left_out": result.left_out})
    )


def _headline(result: RunRecord) -> dict[str, object]:
    from .headline import headline, scope

    level, title, reasons = headline(result)
    return {"level": level, "title": title, "reasons": [reason.text for reason in reasons], "scope": scope(result)}


def dumps(content: object) -> str:
    """In ASCII, so that it reads the same under any locale and holds no raw control character."""
    return json.dumps(content, indent=2, default=_fields) + "\n"


def _fields(value: object) -> dict[str, object]:
    if not is_dataclass(value):
        raise TypeError(f"{type(value).__name__} has no JSON form")
    kind: type = type(value)
    return {name: held for name, optional in _public(kind) if (held := getattr(value, name)) or not optional}


@cache
def _public(kind: type) -> list[tuple[str, bool]]:
    """The fields that a report shows, and whether it leaves each out when it is empty."""
    return [(field.name, "omit_empty" in field.metadata) for field in fields(kind) if "internal" not in field.metadata]
