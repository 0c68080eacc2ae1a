"""Repairs the inputs of a run in memory, and keeps only what brings no new finding to any of them.

An input is done when a fresh attempt changes nothing. A second run starts with that same attempt.
"""

import hashlib
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from ..._load import Input
from ..._load.files import real
from ..._model.errors import Refusal
from ..._model.place import Place
from ..._model.records import DocumentRecord, FindingRecord
from ..._pipeline.documents import Checker
from .draft import Draft
from .harm import Harm, brought
from .search import Repair, Search

_FOLLOW_UPS = 3
_ROUNDS = 200


@dataclass
class _Trial:
    draft: Draft
    results: dict[int, DocumentRecord]
    harms: set[Harm]


class Rounds:
    def __init__(self, checker: Checker, inputs: Sequence[Input], is_wanted: Callable[[FindingRecord], bool]) -> None:
        self.checker, self.inputs, self.is_wanted = checker, inputs, is_wanted
        self.further: Callable[[Input], Iterable[FindingRecord]] = lambda _: ()
        """Gives repairs that no finding of `checker` offers."""
        self.drafts: dict[int, Draft] = {}
        self.originals: dict[int, bytes] = {}
        self.refusals: dict[int, str] = {}
        self.dropped: dict[int, list[FindingRecord]] = {}
        self.untried: dict[int, list[FindingRecord]] = {}
        self.results = [checker.check(source) for source in inputs]
        self._checked = [result.sha256 for result in self.results]
        self._file = cache(lambda label: label if Place.of(label).parts else str(real(Path(label))))
        self._users: dict[str, set[int]] = defaultdict(set)
        self._note_users(range(len(inputs)))

    def run(self) -> None:
        settled: dict[int, DocumentRecord] = {}
        for _ in range(_ROUNDS):
            due = [n for n, result in enumerate(self.results) if settled.get(n) is not result]
            if not due:
                return
            for number in due:
                settled[number] = self.results[number]
                try:
                    self._attempt(number)
                except Refusal as refusal:
                    self.refusals[number] = str(refusal)

    def current(self, number: int) -> Input:
        """With the repairs so far."""
        draft = self.drafts.get(number)
        data = draft.data if draft else self.originals.get(number)
        return self.inputs[number] if data is None else replace(self.inputs[number], data=data)

    def _offered(self, number: int, results: dict[int, DocumentRecord]) -> list[FindingRecord]:
        """Its own findings with a wanted fix. An input that refers to it sees more, and must offer that fix too."""
        label = self.inputs[number].label
        own = results.get(number, self.results[number]).findings
        offered = [f for f in own if f.fix and f.fix.edits and Place.of(f.file).file == label and self.is_wanted(f)]
        for user in self._users[self._file(label)] - {number} if offered else ():
            other = results.get(user, self.results[user])
            if any(self._file(file.path) == self._file(label) for file in other.referenced):
                agreed = {(f.rule, self._file(f.file), f.line, f.column) for f in other.findings if f.fix}
                offered = [f for f in offered if (f.rule, self._file(f.file), f.line, f.column) in agreed]
        return offered

    def _note_users(self, numbers: Iterable[int]) -> None:
        for number in numbers:
            for file in (*self.results[number].referenced, *self.results[number].supplied):
                self._users[self._file(file.path)].add(number)

    def _attempt(self, number: int) -> None:
        self.dropped[number], self.untried[number] = [], []
        by_fix: dict[int, list[FindingRecord]] = defaultdict(list)
        for finding in (*self._offered(number, {}), *filter(self.is_wanted, self.further(self.current(number)))):
            by_fix[id(finding.fix)].append(finding)
        if not by_fix:
            return
        start = self._draft(number)
        clean: dict[int, _Trial] = {}

        def try_out(repairs: Sequence[Repair]) -> Collection[Harm]:
            trial = self._try(number, start, [finding for repair in repairs for finding in repair])
            if not trial.harms and trial.draft.data != start.data and len(repairs) >= max(clean, default=0):
                clean.clear()
                clean[len(repairs)] = trial
            return trial.harms

        search = Search(try_out)
        try:
            search.run(list(by_fix.values()))
            for trial in clean.values():
                self.drafts[number] = trial.draft
                for n, result in trial.results.items():
                    self.results[n] = result
                self._note_users(trial.results)
        finally:
            self._pretend(number, self._draft(number))
        self.dropped[number] = _in_order(search.harmful)
        self.untried[number] = _in_order(search.untried)

    def _draft(self, number: int) -> Draft:
        """Edits are offsets into the bytes that were checked, and fit no others."""
        if number not in self.originals:
            data = self.inputs[number].read(self.checker.options.limits)
            if {self._checked[number], self.results[number].sha256} != {hashlib.sha256(data).hexdigest()}:
                raise Refusal("it has changed since it was checked; run fix again")
            self.originals[number] = data
        return self.drafts.get(number) or Draft(self.originals[number])

    def _pretend(self, number: int, draft: Draft) -> None:
        if path := self.inputs[number].path:
            self.checker.loader.store.pretend(path, draft.data)

    def _try(self, number: int, draft: Draft, batch: Sequence[FindingRecord]) -> _Trial:
        """A new finding that has a fix itself gets that too, as True does once its type is spelt rightly."""
        source = self.inputs[number]
        for _ in range(_FOLLOW_UPS + 1):
            draft = draft.after(source.label, batch, self.checker.options.limits)
            self._pretend(number, draft)
            results = {n: self.checker.check(self.current(n)) for n in self._users[self._file(source.label)] - {number}}
            results[number] = self.checker.check(replace(source, data=draft.data))
            new = {harm: f for n, result in results.items() for harm, f in brought(self.results[n], result).items()}
            if any(set(result.problems) - set(self.results[n].problems) for n, result in results.items()):
                return _Trial(draft, results, {*new, Harm("unreadable", source.label, "", "")})
            batch = [f for f in self._offered(number, results) if _harm_of(f) in new] if new else []
            if not batch:
                break
        return _Trial(draft, results, set(new))


def _harm_of(finding: FindingRecord) -> Harm:
    return Harm(finding.rule, finding.file, finding.object, finding.identity.anchor)


def _in_order(repairs: Iterable[Repair]) -> list[FindingRecord]:
    return sorted((f for repair in repairs for f in repair), key=lambda f: (f.file, f.line, f.column))
