"""The immutable result of a repair."""

from dataclasses import dataclass, field

from .result import Finding, Result


@dataclass(frozen=True, slots=True, kw_only=True)
class FixedFile:
    """An input that has changed."""

    path: str
    content: bytes = field(repr=False)
    """The whole file, in its own encoding. Of a container, the whole archive."""
    repaired: tuple[Finding, ...]
    """The `fix` of each says what was done."""
    diff: str = field(repr=False)


@dataclass(frozen=True, slots=True, kw_only=True)
class FixResult:
    files: tuple[FixedFile, ...]
    result: Result
    """The check of the repaired inputs; of copies, where they lie, under the names of their inputs.
    Its `problems` name the files that could not be repaired or written."""
    dropped: tuple[Finding, ...] = ()
    """Those whose repair would have brought a new finding."""
    untried: tuple[Finding, ...] = ()
    """Those whose repair could not be told from a harmful one within the limit of trials."""
