"""One run: finds the inputs, has each checked here or by workers, and gathers the result."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path

from .. import _policy
from .._load import Discovery, Input, discover
from .._load.container import may_carry_caex
from .._load.files import real
from .._model.kinds import Kind, kind_of
from .._model.observation import NOT_EVALUATED
from .._model.records import DocumentRecord, FindingRecord, RunRecord
from .._model.result import RequirementResult
from .._options.options import Compilation, Options
from .._options.settings import as_table
from .documents import Checker

Watcher = Callable[[int, int], None]
"""Is told how many inputs are done, and how many there are."""

_LONG_WORK = 1 << 20


def run(sources: Sequence[Path | Input], options: Options, watcher: Watcher | None = None) -> RunRecord:
    return run_with(Checker(options), sources, watcher)


def run_with(checker: Checker, sources: Sequence[Path | Input], watcher: Watcher | None = None) -> RunRecord:
    options = checker.options
    gate = _policy.Gate(options, checker.rules)
    found = discover([*checker.dictionaries, *sources], checker.loader.allowed, options.limits)
    set_aside(found, checker)
    if len(found.inputs) > 1:
        checker.compilation = Compilation.FOR_ANY_DOCUMENT
    if options.timeout or (options.jobs and _needs_workers(found.inputs, options, watched=watcher is not None)):
        from .workers import check_all

        documents = check_all(found.inputs, checker, watcher or (lambda *_: None))
    else:
        documents = tuple(map(checker.check, found.inputs))
    return conclude(checker, gate, sources, found, documents)


def set_aside(found: Discovery, checker: Checker) -> None:
    """The requirements and their libraries are no part of the delivery, though they lie in its folder."""
    if project := checker.project:
        rest = [
            source
            for source in found.inputs
            if not (source.folder and source.path and real(source.path) in project.paths)
        ]
        found.inputs = rest or found.inputs
        found.skipped = [name for name in found.skipped if real(Path(name)) not in project.paths]


def conclude(
    checker: Checker,
    gate: _policy.Gate,
    sources: Sequence[Path | Input],
    found: Discovery,
    documents: Sequence[DocumentRecord],
) -> RunRecord:
    options = checker.options
    project = checker.project
    requirements: tuple[RequirementResult, ...] = ()
    mended: tuple[FindingRecord, ...] = ()
    gaps = _unexamined(found, documents) if project or checker.earlier else []
    if project:
        from .._requirements.delivery import concluded

        documents, requirements = concluded(project.requirements, documents, checker.enabled, gaps)
    documents, stale = gate.apply(documents, checker.enabled)
    if checker.earlier:
        idle = frozenset.intersection(*(document.idle for document in documents)) if documents else frozenset()
        documents, mended = checker.earlier.compare(documents, () if gaps else checker.enabled - idle)
    failed = any(d.problems or any(_policy.fails(f, options.fail_on) for f in d.findings) for d in documents)
    digests = tuple(project.digests) if project else ()
    return RunRecord(
        tool=checker.tool(),
        documents=documents,
        passed=not found.problems and not failed,
        skipped=tuple(found.skipped),
        problems=tuple(found.problems),
        stale=stale,
        inputs=tuple(source.label if isinstance(source, Input) else source.as_posix() for source in sources),
        settings=as_table(options),
        requirements=requirements,
        requirement_files=digests,
        title=project.title if project else "",
        mended=mended,
        since=options.since.as_posix() if options.since else "",
        caveats=tuple(checker.earlier.caveats(requirements, digests)) if checker.earlier else (),
        unused=_unused(checker, documents),
        rules=checker.rules,
        pruned=gate.pruned,
    )


def _unexamined(found: Discovery, documents: Sequence[DocumentRecord]) -> list[str]:
    """What may hold objects that no rule has seen."""
    archives = [name for name in found.skipped if kind_of(name) is Kind.ZIP and may_carry_caex(Path(name))]
    unread = [d.path for d in documents if d.problems or not d.profiles]
    parts = [name for d in documents if d.caex_version for name in d.unchecked]
    parts += [f.file for d in documents for f in d.findings if f.rule in ("xml-malformed", "container-invalid")]
    return [*unread, *parts, *archives, *(["a folder"] if found.problems else [])]


def _unused(checker: Checker, documents: Sequence[DocumentRecord]) -> tuple[str, ...]:
    """The user's own rules and dictionaries that met nothing to check."""
    if not any(document.caex_version for document in documents):
        return ()
    exercised = {name for document in documents for name in document.exercised}
    own = [r.id for r in checker.rules.values() if r.authority == "company" and not r.is_of_the_project]
    rules = [f"the rule {name}" for name in own if name in checker.enabled and name not in {*exercised, NOT_EVALUATED}]
    return (
        *rules,
        *(f"the dictionary {source.label}" for source in checker.dictionaries if source.label not in exercised),
    )


def _needs_workers(inputs: Sequence[Input], options: Options, *, watched: bool) -> bool:
    """One input is quickest without. But a user's rule can end or hang it, and Saxon would freeze a progress bar."""
    return len(inputs) > 1 or bool(options.rules) or (watched and any(_size(source) > _LONG_WORK for source in inputs))


def _size(source: Input) -> int:
    try:
        return source.path.stat().st_size if source.path else len(source.data or b"")
    except (OSError, ValueError):
        return 0


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
