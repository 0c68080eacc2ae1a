"""Finds, with few trials, repairs that together do no harm, and proves which ones do.

A trial is a whole check, so trying each repair by itself would take quadratic time.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from itertools import combinations, count
from math import comb

from ..._model.records import FindingRecord
from .harm import Harm

_TRIALS = 100

Repair = Sequence[FindingRecord]
"""The findings that one edit repairs."""


@dataclass
class Search:
    try_out: Callable[[Sequence[Repair]], Collection[Harm]]
    kept: list[Repair] = field(default_factory=list)
    """These do no harm together, and are part of every later trial."""
    harmful: list[Repair] = field(default_factory=list)
    untried: list[Repair] = field(default_factory=list)
    """What was left when the trials ran out. Nothing is known of these."""
    trials: int = 0

    def run(self, repairs: Sequence[Repair]) -> None:
        if not (harms := self._add(repairs)):
            return
        # The usual harm shows on the repair's own object. The others are kept now, and the suspects come next round.
        suspects = _nearest(repairs, harms)
        innocent = _without(repairs, suspects)
        if not (suspects and innocent) or self._add(innocent):
            self._sort_out(repairs)

    def _harms(self, repairs: Sequence[Repair]) -> Collection[Harm]:
        self.trials += 1
        return self.try_out([*self.kept, *repairs])

    def _add(self, repairs: Sequence[Repair]) -> Collection[Harm]:
        """Keeps them, unless they do harm."""
        harms = self._harms(repairs)
        self.kept += [] if harms else repairs
        return harms

    def _sort_out(self, repairs: Sequence[Repair]) -> None:
        """Some of these are known to do harm."""
        pending = [(list(repairs), True)]
        while pending:
            batch, is_known = pending.pop()
            if self.trials >= _TRIALS and not is_known:
                self.untried += batch
            elif not is_known and not self._add(batch):
                continue
            elif len(batch) == 1:
                self.harmful += batch
            elif culprits := self._culprits(batch):
                self.harmful += culprits
                pending += [(rest, False)] if (rest := _without(batch, culprits)) else []
            else:  # Each harm has several causes, or needs several.
                pending += [(batch[len(batch) // 2 :], False), (batch[: len(batch) // 2], False)]

    def _culprits(self, batch: Sequence[Repair]) -> list[Repair]:
        """Each repair takes part in half of a few trials, and no two in the same half. 18 trials serve 48,620 repairs.

        A harm that shows in exactly the trials of one repair is the work of that repair.
        """
        number = next(n for n in count(2) if comb(n, n // 2) >= len(batch))
        by_trials = dict(zip(combinations(range(number), number // 2), batch, strict=False))
        shown_in = defaultdict(list)
        for trial in range(number):
            for harm in self._harms([repair for trials, repair in by_trials.items() if trial in trials]):
                shown_in[harm].append(trial)
        patterns = set(map(tuple, shown_in.values()))
        return [repair for trials, repair in by_trials.items() if trials in patterns]


def _without(repairs: Sequence[Repair], others: Sequence[Repair]) -> list[Repair]:
    excluded = set(map(id, others))
    return [repair for repair in repairs if id(repair) not in excluded]


def _nearest(repairs: Sequence[Repair], harms: Collection[Harm]) -> list[Repair]:
    """For each harm, the repairs of the nearest object at or above it."""
    objects = {(repair[0].file, repair[0].object) for repair in repairs}
    blamed = set()
    for harm in harms:
        path = harm.object
        while "/" in path and (harm.file, path) not in objects:
            path = path.rpartition("/")[0]
        blamed.add((harm.file, path))
    return [repair for repair in repairs if (repair[0].file, repair[0].object) in blamed]
