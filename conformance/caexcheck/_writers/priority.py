"""What matters first in a result, and what to do about it. All formats for people share this."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from .._model.place import Place
from .._model.records import FindingRecord, RunRecord
from .._model.result import Severity
from .._options.options import EVERY_PROFILE, FAIL_ON
from .terminal import count

_CAUSES = 5
_PLAIN_WORD = re.compile(r"[\w./:+\-]+")
_RANKS = {severity: FAIL_ON.index(severity) for severity in Severity}


class Cause(NamedTuple):
    """The findings of one rule that are alike in rank."""

    findings: Sequence[FindingRecord]

    @property
    def first(self) -> FindingRecord:
        return self.findings[0]


class Step(NamedTuple):
    command: str
    purpose: str


def rank(finding: FindingRecord) -> tuple[bool, int, bool, bool]:
    """What fails the gate comes first: any gate fails from some severity up, and never on what it accepts."""
    is_error_by_default = finding.default_severity is Severity.ERROR
    return bool(finding.suppression), _RANKS[finding.severity], not is_error_by_default, finding.in_library


def ranked(findings: Iterable[FindingRecord]) -> list[FindingRecord]:
    return sorted(findings, key=lambda finding: (rank(finding), finding.since == "open"))


def causes(findings: Iterable[FindingRecord]) -> list[Cause]:
    """By rank, and within that the most frequent first."""
    groups = defaultdict(list)
    for finding in findings:
        groups[rank(finding), finding.rule].append(finding)
    return [Cause(groups[key]) for key in sorted(groups, key=lambda key: (key[0], -len(groups[key])))]


def main_causes(findings: Iterable[FindingRecord]) -> list[Cause]:
    """The first few that are not accepted. The most frequent of all is always among them."""
    found = causes(finding for finding in findings if not finding.suppression)
    largest = max(found, key=lambda cause: len(cause.findings), default=None)
    return found[:_CAUSES] + [cause for cause in found[_CAUSES:] if cause is largest]


def next_steps(result: RunRecord, findings: Sequence[FindingRecord]) -> list[Step]:
    found = [finding for finding in findings if not finding.suppression]
    if not found:
        return []
    steps, inputs = [], _arguments(result, result.inputs)
    safe, unsafe = (sum(f.fix is not None and f.fix.safe is kind for f in found) for kind in (True, False))
    files, also = inputs, ""
    if result.left_out or any(f.fix and f.suppression and f.suppression.kind == "baseline" for f in findings):
        # A baseline does not hold fix back, so it gets only the files with new findings.
        own_files = dict.fromkeys(Place.of(f.file).file for f in found if f.fix)
        files, also = _arguments(result, list(own_files)), "; it repairs those in the baseline too"
    if safe:
        more = f", and with --unsafe {unsafe:,} more" if unsafe else ""
        steps.append(Step(f"caexcheck fix {files}", f"can repair {count(safe, 'finding')}{more}{also}"))
    elif unsafe:
        purpose = f"can repair {count(unsafe, 'finding')}, by choosing a value{also}"
        steps.append(Step(f"caexcheck fix {files} --unsafe", purpose))
    for profile, number in Counter(finding.profile for finding in found if finding.is_softened).items():
        named = profile if len(result.documents) == 1 else EVERY_PROFILE  # A name would force it on the other files.
        purpose = f"lets the {count(number, 'error')} of {profile} fail the gate"
        steps.append(Step(f"caexcheck check {inputs} --profile {named}", purpose))
    rule = causes([finding for finding in found if not finding.fix] or found)[0].first.rule
    if rule.startswith("req-"):  # Its findings say all that is known of it.
        return steps
    sources = "".join(f" --rules {_quoted(path)}" for path in result.settings.get("rules", ()))
    return [*steps, Step(f"caexcheck explain {_quoted(rule)}{sources}", "says why, with examples")]


def _arguments(result: RunRecord, names: Sequence[str]) -> str:
    inputs = ["-" if name == "<stdin>" else _quoted(name) for name in names]
    folders = [("--lib", lib) for lib in result.settings.get("libs", ())] + [
        (f"--{key}", result.settings.get(key)) for key in ("root", "requirements")
    ]
    options = [f"{option} {_quoted(folder)}" for option, folder in folders if folder]
    return " ".join([*(inputs if len(inputs) <= 3 else ["PATH..."]), *options])


def _quoted(word: str) -> str:
    """In double quotes, which every shell knows."""
    return word if _PLAIN_WORD.fullmatch(word) else f'"{word}"'
