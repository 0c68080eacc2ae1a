"""The change report, as text, HTML or JSON. reports/diff.schema.json describes the last."""

from collections import Counter
from collections.abc import Iterator, Sequence

from ..._distribution.version import __version__
from ..._writers.json_report import dumps
from ..._writers.terminal import Line, count, plain
from ..._writers.text import findings, tally
from . import Change, ComparisonRecord
from .changes import STATUSES

DIFF_VERSION = 1
_STYLES = {"new": "green", "deleted": "red", "missing": "red"}


def as_json(comparison: ComparisonRecord) -> str:
    head = {"diff_version": DIFF_VERSION, "tool": {"name": "caexcheck", "version": __version__}}
    return dumps(head | vars(comparison))


def text(comparison: ComparisonRecord, *, fold: bool) -> Iterator[Line]:
    for heading, changes in (("Requests", comparison.requests), ("Other objects", comparison.objects)):
        if changes:
            yield plain(heading, "bold")
            for change in sorted(changes, key=lambda change: STATUSES.index(change.status[0])):
                yield from _change(change)
            yield ()
    yield from findings(comparison.findings, fold=fold)
    for reference in comparison.unread:
        yield plain(f"Not compared, since it could not be read: {reference}", "yellow")
    yield plain(_summary(comparison), "bold")


def _change(change: Change) -> Iterator[Line]:
    yield [
        (f"  {', '.join(change.status):<8} ", _STYLES.get(change.status[0], "yellow")),
        (change.request or change.kind, "bold"),
        (f"  {change.object}", ""),
        (f"  ({change.file}:{change.line})", "dim"),
    ]
    for difference in change.differences:
        yield plain(f"             {difference.field}: {_value(difference.old)} -> {_value(difference.new)}")


def _value(value: str | None) -> str:
    return "(none)" if value is None else f'"{value}"'


def _tally(changes: Sequence[Change], noun: str) -> str:
    counts = Counter(status for change in changes for status in change.status)
    detail = ", ".join(f"{counts[status]:,} {status}" for status in STATUSES if counts[status])
    return f"{count(len(changes), noun)} ({detail})" if changes else ""


def as_html(comparison: ComparisonRecord) -> str:
    from ..._catalogue import catalogue
    from ..._writers.html import finding_groups, page

    sections = {
        heading: sorted(changes, key=lambda change: STATUSES.index(change.status[0]))
        for heading, changes in (("Requests", comparison.requests), ("Other objects", comparison.objects))
    }
    groups = finding_groups(comparison.findings, catalogue())
    return page("diff.html", comparison=comparison, summary=_summary(comparison), sections=sections, groups=groups)


def _summary(comparison: ComparisonRecord) -> str:
    parts = [_tally(comparison.requests, "request"), _tally(comparison.objects, "other object")]
    return f"{'; '.join(filter(None, parts)) or 'No changes'}; {tally(comparison.findings)}"
