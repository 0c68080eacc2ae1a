"""caexcheck upgrade: converts CAEX 2.15 to 3.0, proves that nothing is lost, and writes where it is told to."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from ... import _policy
from ..._load import EDITIONS, Input, discover
from ..._model.errors import Refusal
from ..._model.records import DocumentRecord, UpgradedFileRecord, UpgradeRunRecord
from ..._options.options import Options
from ..._pipeline.documents import Checker
from ..._pipeline.meaning import uncollected
from ..._pipeline.run import conclude
from ..fix.destination import Copies, replace_original, require_one
from ..fix.draft import Draft
from ..fix.inputs import prepared
from .group import Upgrade, Work, groups, key_of, pretend, started

_HEEDED = ("fail_on", "libs", "root", "limits", "confined", "loose")
_IMPORTED_BY = {"mtp": "a Module Type Package", "apc": "an AR APC file"}


def upgrade(
    sources: Sequence[Path | Input],
    options: Options,
    *,
    output: Path | None = None,
    in_place: bool = False,
    force: bool = False,
) -> UpgradeRunRecord:
    """The result is held to all of our rules, and to none of the user's."""
    require_one(sources, output, in_place=in_place, force=force)
    checker = Checker(Options(**{name: getattr(options, name) for name in _HEEDED}))
    found = discover(sources, checker.loader.allowed, options.limits)
    found.inputs = prepared(found.inputs, options)
    copies = Copies(output, options.limits, force) if output else None
    if copies:
        copies.plan(found.inputs)
    works = dict(_started(found.inputs, checker))
    upgraded: list[list[Work]] = []
    for group in groups(list(works.values())):
        try:
            with uncollected():
                Upgrade(group, checker).run()
            upgraded.append([work for work in group if work.draft.data != work.original])
        except Refusal as refusal:
            found.problems.append(f"{', '.join(work.source.label for work in group)}: not upgraded: {refusal}")
            if copies:
                copies.leave_out(work.source for work in group)

    if copies:
        copies.spare_inputs(work.result for work in works.values() if work.result)
        found.problems += copies.write({w.source.path: w.draft.data for own in upgraded for w in own if w.source.path})
        upgraded = [[work for work in own if work.source.path in copies.written] for own in upgraded]
    elif in_place:
        upgraded = [own for own in upgraded if _replaced(own, found.problems, checker)]
    changed = {work for own in upgraded for work in own}
    results = [_result(source, works.get(number), checker, copies) for number, source in enumerate(found.inputs)]
    return UpgradeRunRecord(
        files=tuple(_record(work) for work in works.values() if work in changed),
        result=conclude(checker, _policy.Gate(checker.options, checker.rules), sources, found, results),
        warnings=tuple(dict.fromkeys(_warnings([work for work in works.values() if work in changed]))),
    )


def _started(inputs: Sequence[Input], checker: Checker) -> Iterator[tuple[int, Work]]:
    for number, source in enumerate(inputs):
        try:
            if not source.sheets:
                yield number, started(source, checker)
        except Refusal:
            continue  # Its check says why.


def _replaced(group: Sequence[Work], problems: list[str], checker: Checker) -> bool:
    """If one file of a set cannot be written, those before it get their old content back."""
    for number, work in enumerate(group):
        if problem := replace_original(work.source, work.original, work.draft.data):
            problems.append(problem + ", and so was the rest of its set" * (len(group) > 1))
            undone = (replace_original(own.source, own.draft.data, own.original) for own in group[:number])
            problems += filter(None, undone)
            for own in group:
                own.draft, own.result = Draft(own.original), None
                pretend(own, checker)
            return False
    return True


def _result(source: Input, work: Work | None, checker: Checker, copies: Copies | None) -> DocumentRecord:
    """A copy is checked where it lies, if it refers to anything."""
    if work is None:
        return checker.check(source)
    documents = (member.document for member in work.members)
    if copies and not work.loaded.is_container and any(own.external_paths or own.data_addresses for own in documents):
        return copies.as_inputs(checker.check(copies.in_their_place(source)))
    return work.result or checker.check(replace(source, data=work.original))


def _record(work: Work) -> UpgradedFileRecord:
    text, patch = work.draft.diff()
    return UpgradedFileRecord(
        path=work.source.label,
        content=work.draft.data,
        diff=text,
        patch=patch,
        made_up=tuple(work.made_up),
        kept=tuple(work.kept),
    )


def _warnings(works: Sequence[Work]) -> Iterator[str]:
    upgraded = {key_of(member) for work in works for member in work.members if not member.supplied}
    for work in works:
        for member in (m for m in work.members if key_of(m) not in upgraded and m.document.edition == EDITIONS[1]):
            yield f"The library {member.label} stays behind in CAEX 2.15, and answers no reference of a 3.0 file."
        for name in work.loaded.unchecked:
            yield f"{name} stays as it is, since nothing in its container refers to it."
        for profile in (name for name in _IMPORTED_BY if work.result and name in work.result.profiles):
            yield f"{work.source.label} is {_IMPORTED_BY[profile]}. The tool that imports it may expect CAEX 2.15."
