"""The Python entry point for repairs."""

from collections.abc import Iterable
from pathlib import Path
from typing import Literal

from .._model.fixing import FixResult
from .._model.records import published
from .arguments import IMPORTING, StrPath, options_of, sources


def fix(
    source: StrPath | bytes | Iterable[StrPath],
    *,
    unsafe: bool = False,
    output: StrPath | None = None,
    in_place: bool = False,
    force: bool = False,
    select: str | Iterable[str] = (),
    ignore: str | Iterable[str] = (),
    profiles: str | Iterable[str] = (),
    fail_on: Literal["error", "warning", "note", "never"] | None = None,
    libs: StrPath | Iterable[StrPath] = (),
    root: StrPath | None = None,
    requirements: StrPath | None = None,
    config: StrPath | None = None,
) -> FixResult:
    """Repair a file, a folder, several of them, or the bytes of one document.

    The keywords are the options of `caexcheck fix`; the others come from the settings file `config`.
    Without `output` and `in_place` nothing is written. A wrong keyword raises `UsageError`.
    """
    with IMPORTING:
        from .._commands.fix import fix

    stated = {"fail_on": fail_on, "profiles": profiles, "select": select, "ignore": ignore, "libs": libs, "root": root}
    options = options_of(stated | {"requirements": requirements, "config": config})
    folder = None if output is None else Path(output)
    fixed: FixResult = published(
        fix(sources(source), options, unsafe=unsafe, output=folder, in_place=in_place, force=force)
    )
    return fixed
