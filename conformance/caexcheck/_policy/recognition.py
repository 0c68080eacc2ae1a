"""Finds the entries of a baseline again, after lines, names, files and wording have changed."""

import os
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence

from .._model.records import FindingRecord
from .baseline import Baseline, Entry, digest, places

_QUOTED_OR_TALLY = re.compile(r"""("[^"]*")| \(\d[^)]*\)| \(?line \d+\)?""")
_QUOTED = re.compile(r'"([^"]*)"')
_WORD = re.compile(r"\w+(?:[:.]\w+)*")
_DATA = re.compile(r".*[\d:].*|[A-Z]{2,}")

_Key = Callable[[Entry], Hashable | None]
# An ID says more than a name, so it goes first. Some exporters make up new IDs each time, so a name still counts.
_KEYS: tuple[_Key, ...] = (
    lambda e: (e.anchor, e.object, e.value) if e.value is not None else None,
    lambda e: (e.anchor, e.value) if e.anchor else None,
    lambda e: (e.object, e.value) if e.value is not None else None,
)


class Recognition:
    """Each entry accepts at most as many findings as it counts."""

    def __init__(
        self, baseline: Baseline, findings: Sequence[FindingRecord], marks: Mapping[str, tuple[str, ...]]
    ) -> None:
        self.left = +baseline.entries
        """The entries that no finding has used."""
        self.accepted: set[FindingRecord] = set()
        self.outgrown: set[Entry] = set()
        """Entries whose finding now covers more. They accept nothing, and are not mended either."""
        self.names = _names_in(baseline, {*marks, *(finding.file for finding in findings)}, marks)
        """For each file of the run, its name in the baseline, folded as the system folds names."""
        known, found = defaultdict(list), defaultdict(list)
        for entry in self.left:
            known[entry.rule, os.path.normcase(entry.file)].append(entry)
        for finding in findings:
            found[finding.rule, self.names[finding.file]].append(finding)
        for scope in known.keys() & found.keys():
            self._match(known[scope], found[scope])

    def _match(self, entries: list[Entry], findings: list[FindingRecord]) -> None:
        seen = {f: Entry(f.rule, f.file, f.object, f.message, *f.identity[:2]) for f in findings}
        single = [finding for finding in findings if not finding.identity.covers]
        for key in _KEYS:
            self._pair(entries, single, key, lambda finding, key=key: key(seen[finding]))  # type: ignore[misc]
        self._match_summed([e for e in entries if e.covers], [f for f in findings if f.identity.covers])
        if old := [entry for entry in entries if entry.value is None]:
            self._pair(
                old, findings, lambda e: (e.object, e.message), lambda f: (f.object, _without_tallies(f.message))
            )
            self._pair(old, findings, lambda e: e.object, lambda f: f.object, _says_the_same)

    def _pair(
        self,
        entries: Iterable[Entry],
        findings: Iterable[FindingRecord],
        of_entry: _Key,
        of_finding: Callable[[FindingRecord], Hashable | None],
        fits: Callable[[Entry, FindingRecord], bool] = lambda *_: True,
    ) -> None:
        by_key: dict[Hashable, list[Entry]] = defaultdict(list)
        for entry in entries:
            if self.left[entry] and (key := of_entry(entry)) is not None:
                by_key[key].append(entry)
        for finding in (finding for finding in findings if by_key and finding not in self.accepted):
            open_ = by_key.get(of_finding(finding), [])
            if at := next((n for n in range(len(open_), 0, -1) if fits(open_[n - 1], finding)), 0):
                self.accepted.add(finding)
                self.left[open_[at - 1]] -= 1
                if not self.left[open_[at - 1]]:
                    del open_[at - 1]

    def _match_summed(self, entries: list[Entry], findings: list[FindingRecord]) -> None:
        """A finding that stands for several places is known wherever it sits, but only if each of those is."""
        for finding in findings:
            own = [entry for entry in entries if entry.value == finding.identity.value]
            by_names: dict[str, list[str]] = defaultdict(list)
            for by_id, _, names in (place.partition(":") for entry in own for place in entry.covers):
                by_names[by_id].append(names)
            now = [place.partition(":") for place in places(finding.identity.covers)]
            unknown = Counter(names for by_id, _, names in now if not (by_names[by_id] and by_names[by_id].pop()))
            if own and unknown <= Counter(names for rest in by_names.values() for names in rest):
                self.accepted.add(finding)
                self.left.subtract([entry for entry in own if self.left[entry]])
            else:
                self.outgrown.update(own)


def _names_in(baseline: Baseline, files: Iterable[str], marks: Mapping[str, tuple[str, ...]]) -> dict[str, str]:
    """A file that the baseline lacks takes the place of the one that is gone and most like it. A copy does not."""
    names = {file: os.path.normcase(baseline.relative(file)) for file in sorted(files)}
    known, present = {os.path.normcase(entry.file) for entry in baseline.entries}, set(names.values())
    gone = {name: set(own) for name, own in baseline.marks.items() if os.path.normcase(name) not in present}
    gone = {name: own for name, own in gone.items() if own and baseline.is_gone(name)}
    new = {file: set(map(digest, marks.get(file, ()))) for file in names if gone and names[file] not in known}
    likeness = [
        (len(own & other) / min(len(own), len(other)), len(own & other), _leaf(name) == _leaf(file), name, file)
        for name, own in gone.items()
        for file, other in new.items()
        if own & other
    ]
    for share, *_, name, file in sorted(likeness, key=lambda pair: pair[:3], reverse=True):
        if share >= 0.5 and name in gone and file in new:
            names[str(file)] = os.path.normcase(str(name))
            del gone[str(name)], new[str(file)]
    return names


def _leaf(name: str) -> str:
    return name.rpartition("/")[2]


def _without_tallies(message: str) -> str:
    return _QUOTED_OR_TALLY.sub(lambda match: match[1] or "", message)


def _says_the_same(entry: Entry, finding: FindingRecord) -> bool:
    """Whether a message of version 1 is that of a finding in other words: it names the same values, and no fewer."""
    value, message = finding.identity.value, finding.message
    now, before = set(_WORD.findall(f"{message} {value} {finding.object}")), set(_WORD.findall(entry.message))
    quoted = _QUOTED.findall(entry.message)
    whole = {*_QUOTED.findall(message), value, finding.object.rpartition("/")[2]}
    is_kept = all(text in whole or f"/{text}/" in f"/{value}/".replace("@", "/") for text in quoted)
    listed = set(_WORD.findall(value)) & set(_WORD.findall(message))
    has_grown = listed & before and listed - before
    return is_kept and not has_grown and all(word in now for word in before if _DATA.fullmatch(word))
