"""The gate: severity overrides, waivers and the baseline. None of them touches a verdict."""

import os
import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from datetime import date
from functools import cache

from .._model.place import Place
from .._model.records import DocumentRecord, FindingRecord, RunRecord
from .._model.result import Severity, Suppression
from .._options.options import FAIL_ON, Options, Waiver
from . import baseline
from .recognition import Recognition
from .verdict import matching

PRUNE = "--prune-baseline drops them"
_IN_BASELINE = Suppression(kind="baseline", reason="It is in the baseline.")


def fails(finding: FindingRecord, fail_on: str) -> bool:
    return fail_on != "never" and not finding.suppression and FAIL_ON.index(finding.severity) <= FAIL_ON.index(fail_on)


def only_new(result: RunRecord) -> RunRecord:
    """Without the findings that a waiver or the baseline accepts. The verdicts stay."""
    documents = tuple(replace(d, findings=tuple(f for f in d.findings if not f.suppression)) for d in result.documents)
    return replace(result, documents=documents, left_out=sum(bool(f.suppression) for f in result.findings))


class Gate:
    """Raises UsageError for an unknown rule or an unusable baseline."""

    def __init__(self, options: Options, rules: Collection[str]) -> None:
        self.options = options
        named_last = sorted(options.severities, key=lambda entry: entry[0] in rules)
        self.severities = {rule: Severity(level) for given, level in named_last for rule in matching([given], rules)}
        self.waived_rules = {waiver: matching([waiver.rule], rules) for waiver in options.waivers}
        self.current = [waiver for waiver in self.waived_rules if not waiver.expires or waiver.expires >= date.today()]
        self.known = baseline.read(options.baseline) if options.baseline else None
        self.pruned: baseline.Baseline | None = None
        """After `apply`: the baseline without what is mended, and with nothing new."""

    def apply(
        self, documents: Sequence[DocumentRecord], enabled: Collection[str]
    ) -> tuple[tuple[DocumentRecord, ...], tuple[str, ...]]:
        """The documents with their findings marked, and what is stale."""
        if not (self.severities or self.waived_rules or self.known):
            return tuple(documents), ()
        current = self.current
        used: set[Waiver] = set()
        # A finding in a file that several inputs share is one finding, and uses up one baseline entry.
        findings = dict.fromkeys(finding for document in documents for finding in document.findings)
        marked = {finding: self._mark(finding, current, used) for finding in findings}

        # What an input's findings would have been is unknown if it could not be read.
        examined = [d for d in documents if not d.problems and d.profiles]
        files = {file for d in examined for file in (d.path, *d.marks, *(other.path for other in d.referenced))}
        stale = []
        for waiver, rules in self.waived_rules.items():
            if waiver not in current:
                stale.append(f"{_name(waiver)} expired on {waiver.expires}")
            elif waiver not in used and rules & set(enabled) and any(_in_file(waiver, file) for file in files):
                stale.append(f"{_name(waiver)} matches no finding")
        if self.known:
            marks = dict.fromkeys(files, ()) | {file: own for d in examined for file, own in d.marks.items()}
            idle = {file: d.idle for d in examined for file in (d.path, *d.marks)}
            if gone := self._accept(self.known, marked, marks, enabled, idle):
                stale.append(f"{gone:,} of the baseline's findings no longer occur; {PRUNE}")
        return tuple(replace(d, findings=tuple(marked[f] for f in d.findings)) for d in documents), tuple(stale)

    def _accept(
        self,
        known: baseline.Baseline,
        marked: dict[FindingRecord, FindingRecord],
        marks: Mapping[str, tuple[str, ...]],
        enabled: Collection[str],
        idle: Mapping[str, Collection[str]],
    ) -> int:
        """Marks the findings that the baseline holds, and counts its entries that are mended."""
        found = Recognition(known, [finding for finding in marked if not marked[finding].suppression], marks)
        for finding in found.accepted:
            marked[finding] = replace(marked[finding], suppression=_IN_BASELINE)
        seen = {found.names[file] for file in marks}
        judged = {
            file for file in {e.file for e in found.left} if os.path.normcase(file) in seen or known.is_gone(file)
        }
        unasked = {found.names[file]: rules for file, rules in idle.items()}
        kept = {
            entry: count
            for entry, count in found.left.items()
            if entry.file not in judged
            or entry.rule not in enabled
            or entry in found.outgrown
            or entry.rule in unasked.get(os.path.normcase(entry.file), ())
        }
        self.pruned = baseline.Baseline(known.path, Counter(kept), dict(known.marks))
        self.pruned.add(found.accepted, marks)
        return found.left.total() - sum(kept.values())

    def _mark(self, finding: FindingRecord, current: Sequence[Waiver], used: set[Waiver]) -> FindingRecord:
        severity = self.severities.get(finding.rule, finding.severity)
        if finding.is_softened and finding.rule in self.severities:
            finding = replace(finding, is_softened=False)
        if severity is not finding.severity:
            default = finding.default_severity or finding.severity
            finding = replace(finding, severity=severity, default_severity=None if default is severity else default)
        if waivers := [waiver for waiver in current if self._covers(waiver, finding)]:
            used.update(waivers)
            return replace(finding, suppression=Suppression(kind="waiver", reason=waivers[0].reason))
        return finding

    def waives(self, finding: FindingRecord) -> bool:
        return any(self._covers(waiver, finding) for waiver in self.current)

    def _covers(self, waiver: Waiver, finding: FindingRecord) -> bool:
        within = waiver.object is None or _pattern(waiver.object).fullmatch(finding.object)
        return finding.rule in self.waived_rules[waiver] and bool(within) and _in_file(waiver, finding.file)


def _name(waiver: Waiver) -> str:
    scope = (waiver.file and f"in {waiver.file}", waiver.object and f"for {waiver.object}")
    return " ".join(filter(None, (f"The waiver of {waiver.rule}", *scope)))


def _in_file(waiver: Waiver, file: str) -> bool:
    if waiver.file is None:
        return True
    # The folders before the first "*" are a place, so that the pattern means the same from any working directory.
    start = waiver.file.partition("*")[0].rfind("/") + 1
    rest = os.path.normcase(waiver.file[start:]).replace(os.sep, "/")
    whole = f"{_absolute(waiver.file[:start]).rstrip('/')}/{rest}"
    pattern, place = _pattern(whole if "*" in waiver.file else _absolute(waiver.file)), Place.of(file)
    around = (Place(place.file, place.parts[:depth]) for depth in range(len(place.parts) + 1))
    return any(pattern.fullmatch(_absolute(str(outer))) for outer in around)


def _absolute(path: str) -> str:
    return os.path.normcase(os.path.abspath(path)).replace(os.sep, "/")  # noqa: PTH100 - links must stay as they are named


@cache
def _pattern(written: str) -> re.Pattern[str]:
    """It covers all that lies below, too. Brackets are plain text, since object paths hold them."""
    first, *rest = map(re.escape, re.split(r"\*+", written))
    # Each piece between two stars is taken where it first fits. Trying every other place too could take for ever.
    middle = "".join(f"(?>.*?{piece})" for piece in rest[:-1])
    return re.compile(first + middle + "".join(f".*{last}" for last in rest[-1:]) + "(/.*)?", re.DOTALL)
