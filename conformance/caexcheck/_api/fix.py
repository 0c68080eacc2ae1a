"""The Python entry point for repairs."""

from collections.abc import Iterable
from pathlib import Path
from typing import Literal

from .._model.fixing import FixResult
from .._options.options import Options
from .arguments import IMPORTING, StrPath, paths, sources, with_settings, words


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
    fail_on: Literal["error", "warning", "note", "never"] = "error",
    libs: StrPath | Iterable[StrPath] = (),
    root: StrPath | None = None,
    config: StrPath | None = None,
) -> FixResult:
    """Repair a file, a folder, several of them, or the bytes of one document.

    The keywords are the options of `caexcheck fix`; the others come from the settings file `config`.
    Without `output` and `in_place` nothing is written. A wrong keyword raises `UsageError`.
    """
    with IMPORTING:
        from .._commands.fix import fix

    options = Options(
        fail_on=fail_on,
        profiles=words(profiles),
        select=words(select),
        ignore=words(ignore),
        libs=paths(libs),
        root=None if root is None else Path(root),
    )
    folder = None if output is None else Path(output)
    return fix(
        sources(source), with_settings(options, config), unsafe=unsafe, output=folder, in_place=in_place, force=force
    )
