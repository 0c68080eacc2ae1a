"""Orders changes for a reader: what changed once comes first, and alike edits stand as one entry each."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple

from ..._compare.changes import STATUSES, ChangeRecord, DifferenceRecord
from ..._model.changes import Difference
from . import ComparisonRecord

_ALIKE = 4
"""So many edits or more are folded."""
_WIDTH = 80
_REGENERATED = Difference("", None, None)


class Entry(NamedTuple):
    change: ChangeRecord
    inner: Sequence[ChangeRecord] = ()
    """What is new or gone with it, inside it."""


class Fold(NamedTuple):
    status: str
    what: str
    """A field, or the kind and name of objects."""
    values: Difference | None
    """The old and the new value, if all its edits have the same."""
    entries: Sequence[Entry]
    """Each with only the differences that belong here."""

    @property
    def size(self) -> int:
        return sum(len(entry.change.differences) or 1 for entry in self.entries)


class Outline(NamedTuple):
    sections: dict[str, list[Entry]]
    folds: list[Fold]


def outline(comparison: ComparisonRecord, *, fold: bool) -> Outline:
    """Requests are what the report is for, so only their regenerated IDs are folded."""
    changes = [*comparison.requests, *comparison.objects]
    folds: list[Fold] = []
    entries = _fold_edits(_fold_objects(_nested(changes), folds), folds) if fold else list(map(Entry, changes))
    sections: dict[str, list[Entry]] = {"The file": [], "Requests": [], "Other objects": [], "Libraries": []}
    for entry in sorted(entries, key=lambda entry: _rank(entry.change)):
        sections[_section(entry.change)].append(entry)
    return Outline({heading: own for heading, own in sections.items() if own}, sorted(folds, key=lambda own: own.size))


def _section(change: ChangeRecord) -> str:
    if change.kind == "CAEXFile":
        return "The file"
    return "Requests" if change.request else "Libraries" if change.in_library else "Other objects"


def _rank(change: ChangeRecord) -> tuple[int, int]:
    """Requests go by status. Of other objects, edits come first, and those near the top, which concern more."""
    status = STATUSES.index(change.status[0])
    return (status, 0) if change.request else (-1 if change.differences else status, change.object.count("/"))


def _nested(changes: Sequence[ChangeRecord]) -> list[Entry]:
    outer = [change for change in changes if change.request or not change.lies_in]
    inner = defaultdict(list)
    for change in (change for change in changes if change.lies_in and not change.request):
        inner[change.status, change.file, change.lies_in].append(change)
    entries = [Entry(change, inner.pop((change.status, change.file, change.object), ())) for change in outer]
    return entries + [Entry(change) for left in inner.values() for change in left]


def _fold_objects(entries: Sequence[Entry], folds: list[Fold]) -> list[Entry]:
    """New or gone ones of one name. Returns the others."""

    def likeness(change: ChangeRecord) -> tuple[str, str] | None:
        name = f'{change.kind} "{change.object.rpartition("/")[2]}"'
        return None if change.differences or change.request else (change.status[0], name)

    counts = Counter(likeness(entry.change) for entry in entries)
    groups = defaultdict(list)
    for entry in entries:
        key = likeness(entry.change)
        groups[key if counts[key] >= _ALIKE else None].append(entry)
    folds += [Fold(*key, None, alike) for key, alike in groups.items() if key]
    return groups[None]


def _fold_edits(entries: Sequence[Entry], folds: list[Fold]) -> list[Entry]:
    """Returns the entries with the differences that stay their own."""
    counts = Counter(_likeness(change, difference) for change, _ in entries for difference in change.differences)
    groups: dict[Difference | None, list[Entry]] = defaultdict(list)
    for change, inner in entries:
        own: dict[Difference | None, list[DifferenceRecord]] = defaultdict(list)
        for difference in change.differences:
            likeness = _likeness(change, difference)
            own[likeness if counts[likeness] >= _ALIKE else None].append(difference)
        for likeness, differences in (own or {None: []}).items():
            groups[likeness].append(Entry(replace(change, differences=tuple(differences)), inner))
    for likeness, alike in groups.items():
        if likeness is _REGENERATED:
            folds.append(Fold("changed", "GUIDs that were made anew", None, alike))
        elif likeness:
            field = _shared_end(difference.field for entry in alike for difference in entry.change.differences)
            folds.append(Fold("changed", field, replace(likeness, field=field), alike))
    return groups[None]


def _shared_end(fields: Iterable[str]) -> str:
    steps = takewhile(lambda own: len(set(own)) == 1, zip(*(field.split("/")[::-1] for field in fields), strict=False))
    return "/".join(reversed([own[0] for own in steps]))


def _likeness(change: ChangeRecord, difference: DifferenceRecord) -> Difference | None:
    """An edit, whichever object or outer attribute it is in."""
    if difference.is_regenerated:
        return _REGENERATED
    if change.request:
        return None
    return Difference(difference.field.rpartition("/")[2], difference.old, difference.new)


def excerpts(difference: Difference) -> tuple[str | None, str | None]:
    """The old and the new value. Of a long one, the part where they begin to differ."""
    shared = takewhile(lambda pair: pair[0] == pair[1], zip(difference.old or "", difference.new or "", strict=False))
    start = max(len(list(shared)) - _WIDTH // 3, 0)

    def cut(value: str | None) -> str | None:
        if value is None or len(value) <= _WIDTH:
            return value
        return "..." * (start > 0) + value[start : start + _WIDTH] + "..." * (len(value) > start + _WIDTH)

    return cut(difference.old), cut(difference.new)
