"""The immutable result of an upgrade to CAEX 3.0."""

from dataclasses import dataclass, field

from .result import Related, Result


@dataclass(frozen=True, slots=True, kw_only=True)
class UpgradedFile:
    path: str
    content: bytes = field(repr=False)
    """The whole file, in its own encoding. Of a container, the whole archive."""
    diff: str = field(repr=False)
    made_up: tuple[Related, ...]
    """What CAEX 3.0 demands and the input lacks, each at its place in the input."""
    kept: tuple[Related, ...]
    """What could not be converted, and is kept as it is."""


@dataclass(frozen=True, slots=True, kw_only=True)
class UpgradeResult:
    files: tuple[UpgradedFile, ...]
    result: Result
    """The check of the upgraded inputs. Its `problems` name the files that were not upgraded, and say why."""
    warnings: tuple[str, ...] = ()
    """Files that stay behind in CAEX 2.15, and importing tools that may expect that edition."""
