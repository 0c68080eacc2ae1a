"""The Python entry point."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any, Literal

from .._model.result import Result, Verdict
from .._options.limits import Limits
from .._options.options import Options
from .arguments import IMPORTING, StrPath, paths, sources, with_settings, words


def check(
    source: StrPath | bytes | Iterable[StrPath],
    *,
    fail_on: Literal["error", "warning", "note", "never"] = "error",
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
    config: StrPath | None = None,
    jobs: int | None = None,
    timeout: float | None = None,
    max_size: int = Limits.max_size,
    max_depth: int = Limits.max_depth,
    max_files: int = Limits.max_files,
) -> Result:
    """Check a file, a folder, several of them, or the bytes of one document.

    The keywords are the options of `caexcheck check`. Without `config` no settings file is read, and without
    `jobs` or `timeout` no process is started. A wrong one raises `UsageError`. An input that cannot be read
    raises nothing: its entry in the result has `problems`.
    """
    with IMPORTING:
        from .._pipeline.run import run

    options = Options(
        fail_on=fail_on,
        profiles=words(profiles),
        select=words(select),
        ignore=words(ignore),
        libs=paths(libs),
        root=None if root is None else Path(root),
        schemas=paths(schema or ()),
        rules=paths(rules),
        engine=engine,
        designation_pattern=designation_pattern,
        baseline=None if baseline is None else Path(baseline),
        dictionaries=paths(dictionaries),
        jobs=jobs,
        timeout=timeout,
        limits=Limits(max_size=max_size, max_depth=max_depth, max_files=max_files),
    )
    return run(sources(source), with_settings(options, config))


def assert_conforms(source: StrPath | bytes | Iterable[StrPath], **options: Any) -> Result:
    """Raise AssertionError with the text report, unless the verdict is conformant and the gate passes.

    The keywords are those of `check`.
    """
    __tracebackhide__ = True
    with IMPORTING:
        from .._writers import terminal, text

    result = check(source, **options)
    if result.verdict is not Verdict.CONFORMANT or not result.passed:
        raise AssertionError("\n".join([terminal.render(text.report(result)), *text.problems(result)]))
    return result
