"""caexcheck check"""

import argparse
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from .._model.errors import UsageError
from .._options.options import Compilation, Options
from .._writers.formats import FORMATS, content
from .._writers.terminal import count, plain
from . import loading
from .output import add_command, add_reports, complain, emit_to, remove, show, targets
from .progress import progress_bar

if TYPE_CHECKING:
    from .._model.records import RunRecord
    from .output import Commands


def register(commands: "Commands") -> None:
    parser = add_command(commands, "check", "check CAEX files and parcel dictionaries", _run, list(FORMATS))
    add_reports(parser, list(FORMATS))
    parser.add_argument(
        "paths", nargs="*", metavar="PATH", help='a file, a folder to search, or "-" for standard input'
    )
    parser.add_argument("--all", action="store_true", help="show every finding in the text, with no folding")
    parser.add_argument(
        "--only-new", action="store_true", help="leave out the findings that a waiver or the baseline accepts"
    )
    parser.add_argument(
        "--with-users", action="store_true", help="also check the files here that refer to these; for a commit hook"
    )
    parser.add_argument("--since", type=Path, metavar="REPORT.json", help="say what is new, open and mended since then")
    parser.add_argument("--watch", action="store_true", help="check again after each save, until Ctrl-C")
    parser.add_argument("--jobs", "-j", type=int, metavar="N", help="inputs checked at once; default: the cores")
    baseline = parser.add_mutually_exclusive_group()
    baseline.add_argument("--baseline", type=Path, metavar="FILE", help="fail only on findings that FILE does not hold")
    baseline.add_argument("--write-baseline", type=Path, metavar="FILE", help="accept all present findings, in FILE")
    parser.add_argument("--prune-baseline", action="store_true", help="drop what is mended from the baseline")
    loading.add_rule_options(parser, "report only these rules")
    loading.add_options(parser)


def _options(given: argparse.Namespace, reports: Sequence[tuple[str, Path | None]]) -> Options:
    from .._pipeline.run import cores

    needs = {FORMATS[name].needs for name, _ in reports}
    settings = loading.options_of(given)
    return replace(
        settings,
        baseline=None if given.write_baseline else settings.baseline,
        covers=bool(given.write_baseline),
        listings="listings" in needs,
        edits="edits" in needs,
        compilation=Compilation.FOR_ONE_INPUT,
        jobs=cores() if given.jobs is None else given.jobs,
    )


def _run(given: argparse.Namespace) -> int:
    from .._pipeline.run import run

    if not given.paths and not given.with_users:
        raise UsageError('name a file or a folder to check, or "-" for standard input')
    reports = targets(given, given.write_baseline)
    options = _options(given, reports)
    if given.watch:
        return _watch(given, reports, options)
    if given.prune_baseline and not options.baseline:
        raise UsageError("--prune-baseline needs a baseline, from --baseline or the settings, and not --write-baseline")
    sources = loading.sources_of(given.paths, options.limits)
    if given.with_users:
        from .._commands.users import users_of

        sources += users_of([source for source in sources if isinstance(source, Path)], options)
        if not sources:
            return 0
    with progress_bar() as watcher:
        result = run(sources, options, watcher)
    return _report(given, reports, options, result)


def _watch(given: argparse.Namespace, reports: Sequence[tuple[str, Path | None]], options: Options) -> int:
    from .._commands.watch import Session, news

    if "-" in given.paths or given.write_baseline or given.prune_baseline or given.with_users:
        raise UsageError("--watch goes with files and folders, and not with --with-users or the writing of a baseline")
    sources = [source for source in loading.sources_of(given.paths, options.limits) if isinstance(source, Path)]
    files = [(name, path) for name, path in reports if (name, path) != ("text", None)]
    session, is_first = Session(sources, (path for _, path in files if path)), True
    while True:
        try:
            options = replace(_options(given, reports), compilation=Compilation.FOR_ANY_DOCUMENT, jobs=None)
            is_brief = session.last is not None and len(files) < len(reports)
            result = session.check(options, given.config)
            _report(given, files if is_brief else reports, options, result)
            if is_brief:
                emit_to(None, given, news(result, fold=not given.all), ())
        except UsageError as error:
            if is_first:
                raise
            complain(str(error))
            session.note()
        if is_first:
            complain("watching for changes; Ctrl-C ends it")
        is_first = False
        session.wait()


def _report(
    given: argparse.Namespace, reports: Sequence[tuple[str, Path | None]], options: Options, result: "RunRecord"
) -> int:
    from .._policy import only_new
    from .._policy.gate import PRUNE
    from .._writers import text

    for problem in text.problems(result):
        complain(problem)
    read = loading.files_read(options, result)
    shown = only_new(result) if given.only_new else result
    if is_pruning := given.prune_baseline and result.exit_status != 2:
        shown = replace(shown, stale=tuple(line.replace(PRUNE, "they are dropped") for line in shown.stale))
    for name, path in reports:
        emit_to(path, given, written := content(name, shown, fold=not given.all), read)
        if path and isinstance(written, dict):
            from .._writers.allure import outdated

            remove(outdated(path, written, result))
    if sys.stdout.isatty() and reports and all(path and str(path) != "-" for _, path in reports) and not given.watch:
        show(
            [*text.outcome(shown), plain(f"Wrote {', '.join(str(path) for _, path in reports)}.")],
            given.color,
            sys.stdout,
        )
    if given.write_baseline and result.exit_status != 2:
        return _write_baseline(given, result, read)
    if is_pruning:
        given.write_baseline = options.baseline
        emit_to(options.baseline, given, result.pruned.text(), [file for file in read if file != options.baseline])
        complain(f"{options.baseline} now holds {count(result.pruned.entries.total(), 'finding')}")
    return result.exit_status


def _write_baseline(given: argparse.Namespace, result: "RunRecord", read: Sequence[str | Path]) -> int:
    """An input that no rule could be applied to stays out: accepting its one finding would hide all later ones."""
    from .._policy import baseline

    unread = [d for d in result.documents if not d.profiles and any(not f.suppression for f in d.findings)]
    findings = dict.fromkeys(finding for d in result.documents if d.profiles for finding in d.findings)
    written = baseline.Baseline(given.write_baseline)
    marks = {file: own for document in result.documents for file, own in document.marks.items()}
    written.add((finding for finding in findings if not finding.suppression), marks)
    emit_to(given.write_baseline, given, written.text(), read)
    accepted = count(sum(not finding.suppression for finding in findings), "finding")
    complain(f"wrote {given.write_baseline} anew, with {accepted} of this run")
    for document in unread:
        complain(f"{document.path} is not in the baseline, since nothing in it could be checked; mend it or waive it")
    return int(bool(unread))
