"""The results as the stages hand them on: each public class, with the fields that only other stages need.

`published` leaves those behind where a result leaves through a public function, and the JSON reports skip them.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, is_dataclass
from functools import cache
from typing import Any, NamedTuple

from .fixing import FixedFile, FixResult
from .repair import Edit, Fix
from .result import DocumentResult, Finding, Result, Severity
from .upgrading import UpgradedFile, UpgradeResult


def internal(default: Any) -> Any:
    """A field that users never see."""
    return field(default_factory=lambda: default, compare=False, repr=False, metadata={"internal": True})


class Identity(NamedTuple):
    """What tells a finding from the others of its rule and object, whatever its wording."""

    value: str = ""
    anchor: str = ""
    """The nearest ID at or above its object, and the names from there down."""
    covers: tuple[tuple[str, ...], ...] = ()
    """Of a finding that stands for several places: the anchor, the object and the value of each."""

    @classmethod
    def of(cls, value: str, anchor: str, covers: str) -> "Identity":
        return cls(value, anchor, tuple(tuple(line.split("\t")) for line in covers.split("\n")) if covers else ())


@dataclass(frozen=True, slots=True, kw_only=True)
class FixRecord(Fix):
    edits: tuple[Edit, ...] = internal(())
    """If the run asked for them."""
    regions: tuple[tuple[int, int, int, int], ...] = internal(())
    """For each edit, the line and column of its start and of its end."""


@dataclass(frozen=True, slots=True, kw_only=True)
class FindingRecord(Finding):
    fix: FixRecord | None = field(default=None, compare=False, metadata={"omit_empty": True})
    identity: Identity = internal(Identity())
    profile: str = internal("")
    in_library: bool = internal(False)
    """It lies in a library that the input embeds or refers to."""
    is_softened: bool = internal(False)
    """It is an error of a profile that the user has not named, so the gate takes it for a warning."""

    @property
    def gravity(self) -> Severity:
        """The severity that people are shown."""
        return Severity.ERROR if self.is_softened else self.severity


@dataclass(frozen=True, slots=True, kw_only=True)
class DocumentRecord(DocumentResult):
    findings: tuple[FindingRecord, ...]
    marks: Mapping[str, tuple[str, ...]] = internal({})
    """For each of its files, a few values by which a baseline knows it under another name."""
    idle: frozenset[str] = internal(frozenset())
    """The rules that another option, such as a profile or a dictionary, could bring to bear on it."""
    signed: tuple[str, ...] = internal(())
    """Its files that are signed. Their findings have no fix."""
    counts: Mapping[tuple[str, str], int] = internal({})
    """How many of each thing its files hold, by the file and the singular of the thing's name."""
    unfollowed: int = internal(0)
    """The references that could not be followed."""
    unchecked: tuple[str, ...] = internal(())
    """Its parts or sheets that were not checked."""
    listed: tuple[Any, ...] = internal(())
    """What its profiles list, if a report is to draw that."""
    objects: tuple[Any, ...] = internal(())
    """Those that a report is to describe."""
    exercised: frozenset[str] = internal(frozenset())
    """The rules, and the labels of the dictionaries, that met something to check."""
    share: Any = internal(None)
    """What it adds to the results of the requirements, if those were applied to it."""
    known_ids: frozenset[str] = internal(frozenset())
    """Of the IDs in an earlier report, those that it holds."""


@dataclass(frozen=True, slots=True, kw_only=True)
class RunRecord(Result):
    documents: tuple[DocumentRecord, ...]
    rules: Mapping[str, Any] = internal({})
    """The catalogue of the run, the user's own rules among them."""
    pruned: Any = internal(None)
    """The baseline, if there is one, without what is mended."""
    left_out: int | None = internal(None)
    """The number of accepted findings, if it holds only the others."""
    mended: tuple[FindingRecord, ...] = ()
    since: str = internal("")
    """The earlier report that its findings are compared with."""
    caveats: tuple[str, ...] = internal(())
    """What else has changed since then."""
    title: str = internal("")
    """That of the requirements."""
    unused: tuple[str, ...] = internal(())
    """The user's own rules and dictionaries that met nothing to check."""

    @property
    def findings(self) -> tuple[FindingRecord, ...]:
        return tuple(dict.fromkeys(finding for document in self.documents for finding in document.findings))


@dataclass(frozen=True, slots=True, kw_only=True)
class FixedFileRecord(FixedFile):
    repaired: tuple[FindingRecord, ...]
    patch: bytes = internal(b"")
    """The diff in the encoding of the file."""


@dataclass(frozen=True, slots=True, kw_only=True)
class FixRunRecord(FixResult):
    files: tuple[FixedFileRecord, ...]
    result: RunRecord


@dataclass(frozen=True, slots=True, kw_only=True)
class UpgradedFileRecord(UpgradedFile):
    patch: bytes = internal(b"")


@dataclass(frozen=True, slots=True, kw_only=True)
class UpgradeRunRecord(UpgradeResult):
    files: tuple[UpgradedFileRecord, ...]
    result: RunRecord


def published(value: Any) -> Any:
    """With each record, at any depth, as an object of the public class that it extends."""
    kind: type = type(value)
    if kind is tuple:
        return tuple(map(published, value))
    if (public := _public_class(kind)) is None:
        return value
    return public(**{own.name: published(getattr(value, own.name)) for own in fields(public)})


@cache
def _public_class(kind: type) -> type[Any] | None:
    return kind.__base__ if kind.__name__.endswith("Record") and is_dataclass(kind.__base__) else None
