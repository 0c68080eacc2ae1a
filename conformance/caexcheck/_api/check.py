"""The Python entry point."""

import inspect
from collections.abc import Iterable
from typing import Any, Literal

from .._model.records import RunRecord, published
from .._model.result import Result, Verdict
from .arguments import IMPORTING, StrPath, options_of, sources


def check(
    source: StrPath | bytes | Iterable[StrPath],
    *,
    fail_on: Literal["error", "warning", "note", "never"] | None = None,
    profiles: str | Iterable[str] = (),
    select: str | Iterable[str] = (),
    ignore: str | Iterable[str] = (),
    libs: StrPath | Iterable[StrPath] = (),
    root: StrPath | None = None,
    schema: StrPath | Iterable[StrPath] | None = None,
    rules: StrPath | Iterable[StrPath] = (),
    engine: Literal["saxon", "pyschematron"] = "saxon",
    designation_pattern: str | None = None,
    dictionaries: StrPath | Iterable[StrPath] = (),
    baseline: StrPath | None = None,
    requirements: StrPath | None = None,
    since: StrPath | None = None,
    config: StrPath | None = None,
    jobs: int | None = None,
    timeout: float | None = None,
    max_size: int | None = None,
    max_depth: int | None = None,
    max_files: int | None = None,
) -> Result:
    """Check a file, a folder, several of them, or the bytes of one document.

    The keywords are options of `caexcheck check`, and combine with the settings in `config` as those do.
    Without `config` no settings file is read, and without `jobs` or `timeout` no process is started.
    A wrong one raises `UsageError`. An input that cannot be read raises nothing: its result has `problems`.
    """
    result: Result = published(_run(**locals()))
    return result


def assert_conforms(source: StrPath | bytes | Iterable[StrPath], **options: Any) -> Result:
    """Raise AssertionError with the text report, unless the verdict is conformant and the gate passes.

    The keywords are those of `check`.
    """
    __tracebackhide__ = True
    with IMPORTING:
        from .._writers import terminal, text

    inspect.signature(check).bind(source, **options)
    record = _run(source, **options)
    if record.verdict is not Verdict.CONFORMANT or not record.passed:
        raise AssertionError("\n".join([terminal.render(text.report(record)), *text.problems(record)]))
    result: Result = published(record)
    return result


def _run(source: StrPath | bytes | Iterable[StrPath], **keywords: Any) -> RunRecord:
    with IMPORTING:
        from .._pipeline.run import run

    return run(sources(source), options_of(keywords))
