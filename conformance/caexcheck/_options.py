"""Everything that a user can set for a check."""

from dataclasses import dataclass, field
from pathlib import Path

from ._limits import Limits

ENGINES = ("saxon", "pyschematron")
FAIL_ON = ("error", "warning", "note", "never")


@dataclass(frozen=True, kw_only=True)
class Options:
    fail_on: str = "error"
    profiles: tuple[str, ...] = ()
    select: tuple[str, ...] = ()
    ignore: tuple[str, ...] = ()
    libs: tuple[Path, ...] = ()
    root: Path | None = None
    schemas: tuple[Path, ...] = ()
    rules: tuple[Path, ...] = ()
    engine: str = "saxon"
    designation_pattern: str | None = None
    jobs: int | None = None
    """Worker processes. With None, all is checked in this process."""
    limits: Limits = field(default_factory=Limits)
