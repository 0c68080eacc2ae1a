"""caexcheck fix: repairs inputs, and writes them where it is told to."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from ... import _policy
from ..._load import Input, discover
from ..._model.place import Place
from ..._model.records import DocumentRecord, FindingRecord, FixedFileRecord, FixRunRecord
from ..._options.options import Options
from ..._pipeline.documents import Checker
from ..._pipeline.run import conclude, set_aside
from ..._pipeline.workers import check_all
from . import libraries
from .destination import Copies, replace_original, require_one
from .draft import Draft
from .inputs import is_link, prepared
from .rounds import Rounds

_SIGNED = "it is signed, and any change would break the signature; repair it before it is signed"


def fix(
    sources: Sequence[Path | Input],
    options: Options,
    *,
    unsafe: bool = False,
    output: Path | None = None,
    in_place: bool = False,
    force: bool = False,
) -> FixRunRecord:
    """Whatever is selected, the result is held to all rules."""
    require_one(sources, output, in_place=in_place, force=force)
    judge = Checker(options)
    gate = _policy.Gate(options, judge.rules)
    found = discover([*judge.dictionaries, *sources], judge.loader.allowed, options.limits)
    set_aside(found, judge)
    found.inputs = inputs = _vetted(prepared(found.inputs, options), judge)
    copies = Copies(output, options.limits, force) if output else None
    if copies:
        copies.plan(source for source in inputs if source not in judge.dictionaries)

    checker = Checker(replace(options, select=(), ignore=(), edits=True, covers=True))
    rounds = Rounds(checker, inputs, _wanted(judge, gate, unsafe=unsafe))
    if unsafe and options.libs:
        bare = Checker(replace(checker.options, libs=()))
        rounds.further = lambda source: () if source.sheets else libraries.references(source, checker, bare)
    if copies:
        copies.spare_inputs(rounds.results)
    rounds.run()
    found.problems += _refusals(rounds)

    is_as_tried = not (options.select or options.ignore or rounds.refusals or copies)
    for number, draft in list(rounds.drafts.items()) if in_place else ():
        if problem := replace_original(inputs[number], rounds.originals[number], draft.data):
            found.problems.append(problem)
            del rounds.drafts[number], rounds.originals[number]
            is_as_tried = False
    if copies:
        found.problems += copies.write(_contents(rounds))
        for number in [number for number in rounds.drafts if inputs[number].path not in copies.written]:
            del rounds.drafts[number], rounds.originals[number]
    return FixRunRecord(
        files=tuple(_fixed(inputs[n].label, draft) for n, draft in sorted(rounds.drafts.items())),
        result=conclude(judge, gate, sources, found, rounds.results if is_as_tried else _anew(judge, rounds, copies)),
        dropped=tuple(finding for _, own in sorted(rounds.dropped.items()) for finding in own),
        untried=tuple(finding for _, own in sorted(rounds.untried.items()) for finding in own),
    )


def _vetted(listed: list[Input], judge: Checker) -> list[Input]:
    """Repairs are tried in this process, where nothing can be stopped. So what may never end runs in a worker first."""
    if not (judge.options.rules or judge.options.timeout):
        return listed
    results = check_all(listed, judge, lambda *_: None)
    return [
        replace(source, problem=result.problems[0]) if result.problems and not result.sha256 else source
        for source, result in zip(listed, results, strict=True)
    ]


def _wanted(judge: Checker, gate: _policy.Gate, *, unsafe: bool) -> Callable[[FindingRecord], bool]:
    """A waiver says that a finding is to stay. A baseline does not. A file is not named after a link to it."""

    def is_wanted(f: FindingRecord) -> bool:
        is_offered = f.fix and (unsafe or f.fix.safe) and not (f.rule == "file-name-differs" and is_link(f.file))
        return f.rule in judge.enabled and bool(is_offered) and not gate.waives(f)

    return is_wanted


def _refusals(rounds: Rounds) -> Iterator[str]:
    for number, result in enumerate(rounds.results):
        signed = [file for file in result.signed if Place.of(file).file == result.path]
        for name in signed if number in rounds.drafts else [result.path] * bool(signed):
            yield f"{name} was not repaired: {_SIGNED}"
        if number in rounds.refusals and not signed:
            yield f"{result.path} was not repaired: {rounds.refusals[number]}"


def _contents(rounds: Rounds) -> dict[Path, bytes]:
    return {path: draft.data for n, draft in rounds.drafts.items() if (path := rounds.inputs[n].path)}


def _anew(judge: Checker, rounds: Rounds, copies: Copies | None) -> list[DocumentRecord]:
    """The check of what there is now, by the rules that the user chose."""
    for path, data in _contents(rounds).items():
        judge.loader.store.pretend(path, data)
    inputs = [rounds.current(number) for number in range(len(rounds.inputs))]
    if not copies:
        return [judge.check(source) for source in inputs]
    results = []
    for source, tried in zip(inputs, rounds.results, strict=True):
        copy = copies.in_their_place(source)
        result = copies.as_inputs(judge.check(copy))
        if copy.path and len(result.referenced) < len(tried.referenced):
            remark = f"The copy {copy.path.as_posix()} lacks a file that it refers to. Repair their folder as a whole."
            result = replace(result, remarks=(*result.remarks, remark))
        results.append(result)
    return results


def _fixed(label: str, draft: Draft) -> FixedFileRecord:
    text, patch = draft.diff()
    return FixedFileRecord(path=label, content=draft.data, repaired=draft.repaired, diff=text, patch=patch)
