"""The result of a certification run."""

from dataclasses import dataclass, field
from typing import Literal

from ..._model.result import FileDigest, Tool

Status = Literal["passed", "failed", "errored", "skipped", "not run"]
STATUSES: tuple[Status, ...] = ("passed", "failed", "errored", "skipped")
"""Those of any run. Only a kit has trials that are not run."""


@dataclass(frozen=True, kw_only=True)
class Shrunk:
    """A small document on which the tool fails in the same way, or why there is none."""

    note: str
    files: dict[str, str] = field(default_factory=dict)
    """The text of the document, then of the files that it needs, by relative path."""
    details: tuple[str, ...] = ()
    """What the tool did with it."""
    is_searched: bool = field(default=True, metadata={"internal": True})
    """False if it was clear at a glance that it cannot be shrunk."""


@dataclass(frozen=True, kw_only=True)
class Trial:
    mode: str
    case: str
    clause: str
    status: Status
    details: tuple[str, ...]
    advice: tuple[str, ...] = field(default=(), metadata={"omit_empty": True})
    """It fails nothing."""
    exports: tuple[str, ...] = field(default=(), metadata={"omit_empty": True})
    shrunk: Shrunk | None = field(default=None, metadata={"omit_empty": True})


@dataclass(frozen=True, kw_only=True)
class Selection:
    """The documents that a command was given, and the options that chose them."""

    profiles: tuple[str, ...]
    only: tuple[str, ...]
    caex_version: str | None
    corpus_cases: int
    corpus_total: int
    added_documents: int


@dataclass(frozen=True, kw_only=True)
class Subject:
    """The vendor's tool."""

    name: str
    version: str


@dataclass(frozen=True, kw_only=True)
class Witnessed:
    """A provision that only a tool can show."""

    id: str
    status: Literal["passed", "failed", "advice", "not run"]


@dataclass(frozen=True, kw_only=True)
class Aspect:
    """A way in which tools lose data."""

    name: str
    shows: str
    status: Literal["kept", "lost", "not shown"]


@dataclass(frozen=True, kw_only=True)
class KitRun:
    kit_version: int
    sha256: str
    caex_version: str
    folder: str
    claimed: tuple[str, ...]
    unclaimed: tuple[str, ...]
    exports: tuple[FileDigest, ...]
    exports_sha256: str
    """Of the digests of the exports, sorted, each on a line."""
    unrecognised: tuple[str, ...]
    ignored: tuple[str, ...]
    """Libraries, and files that hold no CAEX."""
    aspects: tuple[Aspect, ...]
    provisions: tuple[Witnessed, ...]


@dataclass(frozen=True, kw_only=True)
class Certification:
    tool: Tool
    commands: dict[str, str]
    trials: tuple[Trial, ...]
    subject: Subject | None = None
    kit: KitRun | None = None
    selection: Selection | None = None

    @property
    def passed(self) -> bool:
        return {trial.status for trial in self.trials} - {"skipped"} == {"passed"}
