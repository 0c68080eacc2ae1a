"""The immutable result of a check, which every report format renders."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, Literal

from .repair import Fix


class Severity(StrEnum):
    ERROR = "error"
    WARNING = "warning"
    NOTE = "note"


class Verdict(StrEnum):
    CONFORMANT = "conformant"
    NONCONFORMANT = "nonconformant"
    INCOMPLETE = "incomplete"


class ProvisionStatus(StrEnum):
    PASSED = "passed"
    FAILED = "failed"
    NOT_APPLICABLE = "not-applicable"
    NOT_CHECKED = "not-checked"


@dataclass(frozen=True, slots=True, kw_only=True)
class Related:
    """Another place that explains a finding, such as the first use of a repeated ID."""

    file: str
    line: int
    column: int
    message: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Suppression:
    """Why a finding does not count for the gate. It still counts for the verdict."""

    kind: Literal["waiver", "baseline"]
    reason: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Finding:
    """One breach of one rule. `line` and `column` are those of the start tag's `<`, from 1."""

    rule: str
    severity: Severity
    clause: str
    message: str
    hint: str
    file: str
    line: int
    column: int
    object: str
    related: tuple[Related, ...] = ()
    source: str = ""
    """The line itself, or the part of a long line around the column."""
    default_severity: Severity | None = None
    """The severity that the verdict or a profile's result rests on, if the gate sees another."""
    suppression: Suppression | None = None
    fix: Fix | None = field(default=None, compare=False, metadata={"omit_empty": True})
    """Its repair, if it has one. That is dropped if it turns out to bring a new finding."""
    id: str = field(default="", compare=False, metadata={"omit_empty": True})
    """That of its object, or else of the nearest object above."""
    found: str = field(default="", compare=False, metadata={"omit_empty": True})
    """What offends, if its rule says."""
    expected: str = field(default="", compare=False, metadata={"omit_empty": True})
    """What a requirement of the project asks for in its place."""
    since: Literal["new", "open", "mended"] | None = field(default=None, compare=False, metadata={"omit_empty": True})
    """How it stands to an earlier report, if one was given."""


@dataclass(frozen=True, slots=True, kw_only=True)
class ProvisionResult:
    id: str
    status: ProvisionStatus
    doubts: tuple[str, ...] = field(default=(), metadata={"omit_empty": True})
    """The rules whose findings do not fail it, and keep it from passing."""


@dataclass(frozen=True, slots=True, kw_only=True)
class ProfileResult:
    """How a document fares by the rules of one profile alone, before any setting changes their severities."""

    name: str
    title: str
    verdict: Verdict
    errors: int
    warnings: int
    notes: int
    generation: str = ""
    """Which version of the profile's subject the input is, if the profile tells."""


@dataclass(frozen=True, slots=True, kw_only=True)
class RequirementResult:
    """How the whole delivery fares by one requirement of the project, before any waiver."""

    id: str
    status: Literal["passed", "failed", "undecided"]
    matched: int
    failed: int
    """Of the objects that it matched. It also fails if their number is wrong."""
    objects: tuple[str, ...]
    """Those that fail."""
    severity: Severity
    why: str


@dataclass(frozen=True, slots=True, kw_only=True)
class FileDigest:
    path: str
    sha256: str


@dataclass(frozen=True, slots=True, kw_only=True)
class DocumentResult:
    """The outcome for one input, together with the files that it references."""

    path: str
    sha256: str | None
    caex_version: str | None
    profiles: tuple[str, ...]
    verdict: Verdict
    findings: tuple[Finding, ...]
    provisions: tuple[ProvisionResult, ...]
    schema: FileDigest | None = None
    referenced: tuple[FileDigest, ...] = ()
    """The other files that were checked with it. Of a container, all parts that were checked."""
    supplied: tuple[FileDigest, ...] = ()
    """The libraries that only answered references."""
    problems: tuple[str, ...] = ()
    """What kept caexcheck from doing its job on this input."""
    remarks: tuple[str, ...] = ()
    """What a reader must know to weigh the verdict."""
    conformance_class: str | None = None
    """Of a parcel dictionary without errors: 2, 2X, 2(CDD) or 2X(CDD)."""
    exporters: tuple[str, ...] = ()
    """The tools that the document names as its origin."""
    profile_results: tuple[ProfileResult, ...] = field(default=(), metadata={"omit_empty": True})
    """Of the profiles that have no say in the verdict."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Tool:
    name: str
    version: str
    ruleset_sha256: str
    engine: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Result:
    tool: Tool
    documents: tuple[DocumentResult, ...]
    passed: bool
    """The gate: every input was examined, and no finding reaches `fail_on`."""
    skipped: tuple[str, ...] = ()
    """XML files and spreadsheets in the given folders that are neither CAEX nor parcels."""
    problems: tuple[str, ...] = ()
    """What went wrong outside any one document, such as a folder with nothing to check."""
    stale: tuple[str, ...] = ()
    """Waivers that have expired or match nothing, and baseline entries that are gone."""
    inputs: tuple[str, ...] = ()
    """The files and folders, as they were given."""
    settings: Mapping[str, Any] = field(default_factory=dict, hash=False)
    """Those in force, with the keys of a settings file."""
    requirements: tuple[RequirementResult, ...] = ()
    requirement_files: tuple[FileDigest, ...] = ()
    """The file of the requirements, then the libraries that it pins."""
    mended: tuple[Finding, ...] = ()
    """The findings of an earlier report that are gone."""

    @property
    def findings(self) -> tuple[Finding, ...]:
        """The findings of all documents. A file that several inputs reference is reported once."""
        return tuple(dict.fromkeys(finding for document in self.documents for finding in document.findings))

    @property
    def verdict(self) -> Verdict:
        """The worst verdict of any document."""
        verdicts = {document.verdict for document in self.documents}
        if Verdict.NONCONFORMANT in verdicts:
            return Verdict.NONCONFORMANT
        return Verdict.CONFORMANT if verdicts == {Verdict.CONFORMANT} and not self.problems else Verdict.INCOMPLETE

    @property
    def exit_status(self) -> int:
        """0 if the gate passes, 1 if it fails, 2 if something could not be examined."""
        if self.problems or any(document.problems for document in self.documents):
            return 2
        return 0 if self.passed else 1
