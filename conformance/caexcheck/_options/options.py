"""Everything that a user can set for a check."""

from dataclasses import dataclass, field
from datetime import date
from enum import Enum, auto
from pathlib import Path

from .limits import Limits

ENGINES = ("saxon", "pyschematron")
FAIL_ON = ("error", "warning", "note", "never")
DEFAULT_TIMEOUT = 600
EVERY_PROFILE = "auto"
"""In place of the name of a profile: let the errors of each profile that applies by itself count."""


class Compilation(Enum):
    """Which rules Saxon compiles. The results are the same."""

    FOR_ANY_DOCUMENT = auto()
    """All of them, once in a process."""
    FOR_ONE_INPUT = auto()
    """Only those whose elements occur in the input. A command that checks one file and ends does this."""


@dataclass(frozen=True, kw_only=True)
class Waiver:
    """In `rule`, `file` and `object`, "*" stands for any text."""

    rule: str
    reason: str
    file: str | None = None
    """Relative to the working directory."""
    object: str | None = None
    expires: date | None = None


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
    dictionaries: tuple[Path, ...] = ()
    severities: tuple[tuple[str, str], ...] = ()
    waivers: tuple[Waiver, ...] = ()
    baseline: Path | None = None
    requirements: Path | None = None
    since: Path | None = None
    """An earlier JSON report. It is no setting, since it changes no outcome."""
    tree: bool = False
    """With `listings`, describe all objects, and not only those with findings."""
    listings: bool = False
    """Keep the records that profiles list, for a report that draws them."""
    covers: bool = False
    """Note each place that a summed-up finding stands for, as a baseline needs."""
    edits: bool = False
    """Work out the edits of each fix."""
    compilation: Compilation = Compilation.FOR_ANY_DOCUMENT
    confined: bool = False
    """References may not even lead to the libraries that we ship."""
    loose: tuple[Path, ...] = ()
    """The files of an upload. A reference that leads outside it may mean one of them, by its name."""
    timeout: float | None = None
    """Seconds for each input. If it is set, even one input is checked in a worker process."""
    jobs: int | None = None
    """Worker processes. With None, all is checked in this process."""
    limits: Limits = field(default_factory=Limits)
