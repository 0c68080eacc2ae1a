"""The Python entry points that compare two exports."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from .._model.changes import Comparison
from .._model.errors import Refusal, UsageError
from .._model.records import published
from .arguments import IMPORTING, StrPath, options_of

if TYPE_CHECKING:
    from .._load import Input


def diff(
    old: StrPath | bytes,
    new: StrPath | bytes,
    *,
    libs: StrPath | Iterable[StrPath] = (),
    root: StrPath | None = None,
    config: StrPath | None = None,
) -> Comparison:
    """Compare two exports. Each is a file, a folder, or the bytes of one document.

    The keywords are options of `caexcheck diff`. A wrong one, or an export that cannot be read, raises `UsageError`.
    """
    with IMPORTING:
        from .._commands.diff.sides import compare_all, roots_of
        from .._load import Loader

    options = options_of({"libs": libs, "root": root, "config": config})
    sources = [
        _input(side, name) if isinstance(side, bytes) else Path(side) for side, name in ((old, "old"), (new, "new"))
    ]
    try:
        sides = [roots_of(source, Loader(options.libs, options.root, options.limits)) for source in sources]
        comparison: Comparison = published(compare_all(*sides))
    except Refusal as refusal:
        raise UsageError(str(refusal)) from None
    return comparison


def assert_round_trip(
    original: StrPath | bytes,
    export: StrPath | bytes,
    *,
    libs: StrPath | Iterable[StrPath] = (),
    root: StrPath | None = None,
    config: StrPath | None = None,
) -> None:
    """Raise AssertionError if `export` has lost, changed or made up something, or breaks a rule that `original` keeps.

    It judges as `caexcheck certify` does. The keywords are those of `diff`.
    """
    __tracebackhide__ = True
    with IMPORTING:
        from .._commands.certify.losses import errors, losses
        from .._pipeline.documents import Checker

    checker = Checker(options_of({"libs": libs, "root": root, "config": config}))
    before, after = _input(original, "original"), _input(export, "export")
    try:
        members = checker.loader.open(before)
    except Refusal as refusal:
        raise UsageError(str(refusal)) from None
    broken = {finding.rule for finding in checker.check(before).findings}
    faults = [str(fault) for fault in errors(checker.check(after), apart_from=broken)]
    try:
        faults += map(str, losses(members, checker.loader.open(after)))
    except Refusal as refusal:
        faults = faults or [str(refusal)]
    if faults:
        raise AssertionError("\n".join(["The round trip has failed:", *faults]))


def _input(given: StrPath | bytes, name: str) -> "Input":
    from .._load import Input

    return Input(f"<{name}>", data=given) if isinstance(given, bytes) else Input(Path(given).as_posix(), Path(given))
