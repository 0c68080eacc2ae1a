"""One run: finds the inputs, has each checked here or by workers, and gathers the result."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path

from .. import _policy
from .._load import Discovery, Input, discover
from .._model.records import DocumentRecord, RunRecord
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
    if len(found.inputs) > 1:
        checker.compilation = Compilation.FOR_ANY_DOCUMENT
    if options.timeout or (options.jobs and _needs_workers(found.inputs, options, watched=watcher is not None)):
        from .workers import check_all

        documents = check_all(found.inputs, checker, watcher or (lambda *_: None))
    else:
        documents = tuple(map(checker.check, found.inputs))
    return conclude(checker, gate, sources, found, documents)


def conclude(
    checker: Checker,
    gate: _policy.Gate,
    sources: Sequence[Path | Input],
    found: Discovery,
    documents: Sequence[DocumentRecord],
) -> RunRecord:
    options = checker.options
    documents, stale = gate.apply(documents, checker.enabled)
    failed = any(d.problems or any(_policy.fails(f, options.fail_on) for f in d.findings) for d in documents)
    return RunRecord(
        tool=checker.tool(),
        documents=documents,
        passed=not found.problems and not failed,
        skipped=tuple(found.skipped),
        problems=tuple(found.problems),
        stale=stale,
        inputs=tuple(source.label if isinstance(source, Input) else source.as_posix() for source in sources),
        settings=as_table(options),
        rules=checker.rules,
        pruned=gate.pruned,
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
