"""A summary for a job page or a merge request. Such pages limit their length, so long lists are cut."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from .._model.records import FindingRecord, RunRecord
from .._model.result import Verdict
from . import priority
from .headline import headline, scope
from .terminal import count, printable
from .text import accepted, extent, gate, own_tally, problems, profile_tally, profile_title, skipped

_PER_RULE = 20
_MOST = 200


def _code(text: str) -> str:
    """In a code span nothing is markup, a link or a mention. Only a table's bar needs its escape."""
    text = printable(text).replace("|", "\\|")
    fence = "`" * (max(map(len, re.findall("`+", text)), default=0) + 1)
    return f"{fence} {text} {fence}" if text else ""


def _text(text: str) -> str:
    """A sentence with names from the input in it."""
    return re.sub(
        r"[^\w\s,.:;()\"/-]|_|(?<=www)\.|:(?=/)", lambda match: f"&#{ord(match[0])};", printable(text)
    ).replace("&#64;", "@\u200b")


def _table(heads: Iterable[str], rows: Iterable[Iterable[str]]) -> list[str]:
    heads = list(heads)
    return ["", *(f"| {' | '.join(row)} |" for row in (heads, ["---"] * len(heads), *rows))]


def report(result: RunRecord) -> str:
    found = result.findings
    level, title, reasons = headline(result)
    even_so = ", but the gate passes" if result.passed and level == "failed" else ""
    lines = [
        f"## caexcheck: {_text(title)}{even_so}",
        "",
        *(f"{_text(reason.text)}\n" for reason in reasons),
        gate(result),
    ]
    lines += ["", *(f"- {heading}: {_text(text)}." for heading, text in scope(result).items())]
    if notes := [*map(_code, (*problems(result), *result.stale, *([skipped(result)] if result.skipped else [])))]:
        lines += ["", *(f"- {note}" for note in notes)]
    if result.requirements:
        lines += _table(
            ("requirement", "result", "objects"),
            ((_code(r.id), r.status, _code(extent(r))) for r in result.requirements),
        )
    lines += _findings(priority.ranked(finding for finding in found if not finding.suppression))
    if result.mended:
        lines += ["", "Mended:", *_findings(result.mended)]
    if note := accepted(result, found):
        lines += ["", f"{note}."]
    if steps := priority.next_steps(result, found):
        lines += ["", "Next:", "", *(f"- {_code(step.command)} {step.purpose}" for step in steps)]
    documents = sorted(result.documents, key=lambda document: document.verdict is Verdict.CONFORMANT)
    rows = ((_code(d.path), d.verdict, own_tally(d)) for d in documents[:_MOST])
    lines += _table(("input", "verdict", "new findings" if result.left_out else "findings"), rows)
    if len(documents) > _MOST:
        lines += ["", f"Folded {count(len(documents) - _MOST, 'more input')}."]
    if own := [(d, profile) for d in documents[:_MOST] for profile in d.profile_results]:
        rows_of_profiles = ((_code(d.path), _code(profile_title(p)), p.verdict, profile_tally(p)) for d, p in own)
        lines += _table(("input", "profile", "result", "all its findings"), rows_of_profiles)
    if remarks := dict.fromkeys(remark for document in result.documents for remark in document.remarks):
        lines += ["", *(f"- {remark}" for remark in remarks)]
    return "\n".join(lines) + "\n"


def _findings(found: Sequence[FindingRecord]) -> list[str]:
    seen: Counter[str] = Counter()
    rows = []
    for f in found:
        seen[f.rule] += 1
        if seen[f.rule] <= _PER_RULE:
            severity = f"{f.gravity} ({f.since})" if f.since else f.gravity
            rows.append((severity, _code(f.rule), _code(f"{f.file}:{f.line}"), _code(f.message), _code(f.hint)))
    lines = _table(("severity", "rule", "place", "message", "hint"), rows) if rows else []
    if folded := len(found) - len(rows):
        lines += ["", f"Folded {count(folded, 'more finding')}; the JSON report holds each."]
    return lines
