"""The results of the requirements for a whole delivery. A file that several inputs refer to counts once."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from .._locate import id_in
from .._locate.places import Spot
from .._model.observation import object_path
from .._model.records import DocumentRecord, FindingRecord, Identity
from .._model.result import Related, RequirementResult
from .demands import quoted
from .judging import UNDECIDED, with_reason
from .statement import Requirement

Key = tuple[str, int]
"""An object, by its file and its place in that."""


class Use(NamedTuple):
    """Of a value that must be unique. Another input may repeat it, so it has all that a finding needs."""

    value: str
    file: str
    number: int
    """That of its object."""
    spot: Spot
    kind: str
    names: Sequence[str]
    anchor: str


@dataclass
class Tally:
    """What one input adds to one requirement."""

    matched: dict[str, set[int]] = field(default_factory=lambda: defaultdict(set))
    possible: set[Key] = field(default_factory=set)
    failed: dict[Key, str] = field(default_factory=dict)
    """With the path of each."""
    is_undecided: bool = False
    uses: list[Use] = field(default_factory=list)


@dataclass
class Share:
    top: FindingRecord
    """A finding at the root of the input, for those that concern no one object."""
    tallies: dict[str, Tally] = field(default_factory=dict)


def concluded(
    requirements: Iterable[Requirement],
    documents: Sequence[DocumentRecord],
    enabled: Collection[str],
    gaps: Sequence[str],
) -> tuple[tuple[DocumentRecord, ...], tuple[RequirementResult, ...]]:
    """The documents with the findings that need them all, and the results. `gaps` names what was not examined."""
    shares: dict[int, Share] = {number: d.share for number, d in enumerate(documents) if d.share}
    further: dict[int, list[FindingRecord]] = defaultdict(list)
    results = []
    for requirement in requirements:
        tallies = {n: share.tallies[requirement.id] for n, share in shares.items() if requirement.id in share.tallies}
        failed = {key: path for tally in tallies.values() for key, path in tally.failed.items()}
        for number, key, finding in _repeated(requirement, tallies, shares):
            failed[key] = finding.object
            further[number].append(finding)
        by_file: dict[str, set[int]] = defaultdict(set)
        for file, own in (entry for tally in tallies.values() for entry in tally.matched.items()):
            by_file[file] |= own
        matched = sum(map(len, by_file.values()))
        possible = len({key for tally in tallies.values() for key in tally.possible})
        due = requirement.matches
        is_open = bool(gaps) or not tallies
        is_too_few = matched + possible < due.least and not is_open
        is_miscounted = is_too_few or (due.most is not None and matched > due.most)
        status: Literal["passed", "failed", "undecided"] = "passed"
        if failed or is_miscounted:
            status = "failed"
        elif is_open or any(tally.is_undecided for tally in tallies.values()):
            status = "undecided"
        for first in list(tallies)[:1]:
            if is_miscounted and due.most != 0:
                further[first].append(_miscounted(requirement, matched, shares[first].top))
            elif gaps and status == "undecided" and UNDECIDED in enabled:
                further[first].append(_unexamined(requirement, gaps[0], shares[first].top))
        results.append(
            RequirementResult(
                id=requirement.id,
                status=status,
                matched=matched,
                failed=len(failed),
                objects=tuple(failed[key] for key in sorted(failed)),
                severity=requirement.severity,
                why=requirement.why,
            )
        )
    completed = (replace(d, findings=(*d.findings, *further[number]), share=None) for number, d in enumerate(documents))
    return tuple(completed), tuple(results)


def _repeated(
    requirement: Requirement, tallies: dict[int, Tally], shares: dict[int, Share]
) -> Iterator[tuple[int, Key, FindingRecord]]:
    """Each later object with the value of an earlier one, and the input that holds it."""
    firsts: dict[str, Use] = {}
    for number, tally in tallies.items():
        for use in tally.uses:
            first = firsts.setdefault(use.value, use)
            if (first.file, first.number) != (use.file, use.number):
                yield number, (use.file, use.number), _repeat(requirement, use, first, shares[number].top)


def _repeat(requirement: Requirement, use: Use, first: Use, top: FindingRecord) -> FindingRecord:
    line, column, _ = first.spot
    subject = f"{use.kind} {quoted(use.names[-1])}"
    return replace(
        top,
        rule=requirement.rule,
        severity=requirement.severity,
        message=f"{subject} has {requirement.attribute} {quoted(use.value)}, like another object",
        hint=with_reason("change one of the two", requirement),
        file=use.file,
        **use.spot._asdict(),
        object=object_path(use.names),
        related=(Related(file=first.file, line=line, column=column, message=f"{object_path(first.names)} has it too"),),
        id=id_in(use.anchor, use.names),
        found=use.value,
        expected="a value of its own",
        identity=Identity(use.value, use.anchor),
    )


def _miscounted(requirement: Requirement, matched: int, top: FindingRecord) -> FindingRecord:
    found = f"{matched or 'no'} object{'s' * (matched > 1)}"
    advice = "add or remove such objects" if matched else "see that the objects have this role, class or name"
    return replace(
        top,
        rule=requirement.rule,
        severity=requirement.severity,
        message=f"The delivery has {found} {requirement.choice}, and must have {requirement.matches}",
        hint=with_reason(advice, requirement),
        found=found,
        expected=str(requirement.matches),
        identity=Identity(found),
    )


def _unexamined(requirement: Requirement, name: str, top: FindingRecord) -> FindingRecord:
    return replace(
        top,
        rule=UNDECIDED,
        severity=requirement.severity,
        message=f'The requirement "{requirement.id}" cannot be decided, since {name} was not examined',
        hint="have that file checked too, or take it out of the delivery",
        found=f"{name} was not examined",
        expected=f"what decides {requirement.id}",
        identity=Identity(f"{requirement.id}: {name}"),
    )
