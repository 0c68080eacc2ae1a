"""What `caexcheck.diff` returns. reports/diff.schema.json describes the same as JSON."""

from dataclasses import dataclass

from .result import FileDigest, Finding


@dataclass(frozen=True)
class Difference:
    field: str
    old: str | None
    new: str | None


@dataclass(frozen=True, kw_only=True)
class Change:
    status: tuple[str, ...]
    """new, deleted (marked so) or missing (gone without a mark); or some of renamed, moved and changed."""
    kind: str
    object: str
    id: str | None
    request: str | None
    """A request's letters and designation."""
    file: str
    line: int
    """In the new export; for a missing object, in the old."""
    differences: tuple[Difference, ...]


@dataclass(frozen=True, kw_only=True)
class Comparison:
    old: tuple[FileDigest, ...]
    new: tuple[FileDigest, ...]
    """Each export, then the files that it references."""
    only_old: tuple[str, ...]
    only_new: tuple[str, ...]
    """Of two folders, the documents that have no counterpart."""
    unread: tuple[str, ...]
    """References that could not be followed. What lies behind them was not compared."""
    origins: tuple[Difference, ...]
    """What the exports say of the tools that wrote them, where it differs. That is no change."""
    requests: tuple[Change, ...]
    objects: tuple[Change, ...]
    findings: tuple[Finding, ...]

    @property
    def changed(self) -> bool:
        return bool(self.requests or self.objects or self.only_old or self.only_new)
