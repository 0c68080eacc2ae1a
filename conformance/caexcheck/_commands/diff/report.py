"""The change report, as text, HTML or JSON. reports/diff.schema.json describes the last."""

from collections import Counter
from collections.abc import Iterator, Sequence

from ..._compare.changes import STATUSES
from ..._distribution.version import __version__
from ..._model.changes import Change, Difference
from ..._writers.json_report import dumps
from ..._writers.terminal import Line, count, listing, plain
from ..._writers.text import findings, tally
from . import ComparisonRecord
from .folding import Entry, Fold, excerpts, outline

DIFF_VERSION = 1
_STYLES = {"new": "green", "deleted": "red", "missing": "red"}


def as_json(comparison: ComparisonRecord) -> str:
    head = {"diff_version": DIFF_VERSION, "tool": {"name": "caexcheck", "version": __version__}}
    return dumps(head | vars(comparison))


def text(comparison: ComparisonRecord, *, fold: bool) -> Iterator[Line]:
    sections, folds = outline(comparison, fold=fold)
    for note in _unpaired(comparison):
        yield plain(note, "bold yellow")
    for heading, entries in sections.items():
        yield plain(heading, "bold")
        for entry in entries:
            yield from _entry(entry, cut=fold)
        yield ()
    if folds:
        yield plain("Repeated changes; --all shows each", "bold")
        yield from (line for own in folds for line in _fold(own))
        yield ()
    if comparison.origins:
        yield plain("Origins, which count as no change", "bold")
        yield from (plain(f"  {_difference(difference, cut=fold)}") for difference in comparison.origins)
        yield ()
    yield from findings(comparison.findings, fold=fold)
    for reference in comparison.unread:
        yield plain(f"Not compared, since it could not be read: {reference}", "yellow")
    yield plain(_summary(comparison), "bold")


def _unpaired(comparison: ComparisonRecord) -> list[str]:
    sides = {"old": comparison.only_old, "new": comparison.only_new}
    return [f"Only in the {side} delivery: {name}" for side, names in sides.items() for name in names]


def _entry(entry: Entry, *, cut: bool) -> Iterator[Line]:
    change = entry.change
    yield [
        (f"  {', '.join(change.status):<8} ", _STYLES.get(change.status[0], "yellow")),
        (change.request or change.kind, "bold"),
        (f"  {change.object}" * bool(change.object), ""),
        (f", with {count(len(entry.inner), 'object')} in it" * bool(entry.inner), ""),
        (f"  ({change.file}:{change.line})", "dim"),
    ]
    for difference in change.differences:
        yield plain(f"             {_difference(difference, cut=cut)}")


def _fold(fold: Fold) -> Iterator[Line]:
    what = _difference(fold.values, cut=True) if fold.values else fold.what
    names = listing((entry.change.object for entry in fold.entries), 1)
    yield [
        (f"  {fold.status:<8} ", _STYLES.get(fold.status, "yellow")),
        (f"{fold.size:,} times  ", "bold"),
        (what, ""),
    ]
    yield plain(f"             {names}", "dim")


def _difference(difference: Difference, *, cut: bool) -> str:
    values = excerpts(difference) if cut else (difference.old, difference.new)
    old, new = ("(none)" if value is None else f'"{value}"' for value in values)
    return f"{difference.field}: {old} -> {new}"


def _tally(changes: Sequence[Change], noun: str) -> str:
    counts = Counter(status for change in changes for status in change.status)
    detail = ", ".join(f"{counts[status]:,} {status}" for status in STATUSES if counts[status])
    return f"{count(len(changes), noun)} ({detail})" if changes else ""


def as_html(comparison: ComparisonRecord, *, fold: bool = True, on_page: bool = False) -> str:
    from ..._catalogue import catalogue
    from ..._writers.html import finding_groups, page

    values = {
        "comparison": comparison,
        "summary": _summary(comparison),
        "unpaired": _unpaired(comparison),
        "outline": outline(comparison, fold=fold),
        "groups": finding_groups(comparison.findings, catalogue()),
    }
    return page("diff.html", on_page, **values)


def _summary(comparison: ComparisonRecord) -> str:
    unpaired = len(comparison.only_old) + len(comparison.only_new)
    parts = [_tally(comparison.requests, "request"), _tally(comparison.objects, "other object")]
    parts += [f"{count(unpaired, 'document')} without a counterpart"] * bool(unpaired)
    return f"{'; '.join(filter(None, parts)) or 'No changes'}; {tally(comparison.findings)}"
