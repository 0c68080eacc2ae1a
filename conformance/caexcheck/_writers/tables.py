"""The findings as rows, for a spreadsheet."""

from .._distribution.version import __version__
from .._model.records import FindingRecord, RunRecord
from . import priority, workbook
from .headline import headline, scope
from .text import own_tally, problems, profile_tally
from .workbook import Cell

_COLUMNS = (
    *("file", "line", "object", "ID", "rule", "severity", "message"),
    *("found", "expected", "hint", "repair", "clause", "accepted"),
)


def _row(finding: FindingRecord) -> list[Cell]:
    repair = finding.fix.description + ("" if finding.fix.safe else " (a choice)") if finding.fix else ""
    return [
        *(finding.file, finding.line, finding.object, finding.id, finding.rule, str(finding.gravity), finding.message),
        *(finding.found, finding.expected, finding.hint, repair, finding.clause),
        finding.suppression.reason if finding.suppression else "",
        *filter(None, [finding.since]),
    ]


def _findings(result: RunRecord) -> tuple[tuple[str, ...], list[list[Cell]]]:
    """An input that could not be checked has a row too, so that an empty table means what it seems to."""
    columns = (*_COLUMNS, *["since"] * bool(result.since))
    unchecked: list[list[Cell]] = [
        [{"severity": "not checked", "message": problem}.get(column, "") for column in columns]
        for problem in problems(result)
    ]
    return columns, [*unchecked, *map(_row, (*priority.ranked(result.findings), *result.mended))]


def csv(result: RunRecord) -> str:
    return workbook.as_csv(*_findings(result))


def xlsx(result: RunRecord) -> bytes:
    _, title, reasons = headline(result)
    summary: list[tuple[Cell, Cell]] = [
        ("Outcome", title),
        *(("", reason.text) for reason in reasons),
        *scope(result).items(),
    ]
    for document in result.documents:
        summary.append((document.path, f"{document.verdict} ({own_tally(document)}), SHA-256 {document.sha256}"))
        summary += [(f"Profile {p.name}", f"{p.verdict} ({profile_tally(p)})") for p in document.profile_results]
    summary += [
        (f"{cause.first.gravity} {cause.first.rule}", len(cause.findings)) for cause in priority.causes(result.findings)
    ]
    summary.append(("Checked by", f"caexcheck {__version__}"))
    required = [
        (r.id, r.status, r.matched, r.failed, str(r.severity), r.why, "; ".join(r.objects)) for r in result.requirements
    ]
    columns = ("name", "status", "matched", "failed", "severity", "why", "objects that fail")
    return workbook.as_xlsx(
        {
            "Findings": _findings(result),
            "Summary": (("subject", "result"), summary),
            **({"Results": (columns, required)} if required else {}),
        }
    )
