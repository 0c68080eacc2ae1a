"""The Python entry point for the upgrade to CAEX 3.0."""

from collections.abc import Iterable
from pathlib import Path
from typing import Literal

from .._model.records import published
from .._model.upgrading import UpgradeResult
from .arguments import IMPORTING, StrPath, options_of, sources


def upgrade(
    source: StrPath | bytes | Iterable[StrPath],
    *,
    output: StrPath | None = None,
    in_place: bool = False,
    force: bool = False,
    fail_on: Literal["error", "warning", "note", "never"] | None = None,
    libs: StrPath | Iterable[StrPath] = (),
    root: StrPath | None = None,
    config: StrPath | None = None,
) -> UpgradeResult:
    """Convert a file, a folder, several of them, or the bytes of one document from CAEX 2.15 to 3.0.

    The keywords are the options of `caexcheck upgrade`. Without `output` and `in_place` nothing is written.
    A wrong keyword raises `UsageError`.
    """
    with IMPORTING:
        from .._commands.upgrade import upgrade

    options = options_of({"fail_on": fail_on, "libs": libs, "root": root, "config": config})
    folder = None if output is None else Path(output)
    upgraded: UpgradeResult = published(
        upgrade(sources(source), options, output=folder, in_place=in_place, force=force)
    )
    return upgraded
