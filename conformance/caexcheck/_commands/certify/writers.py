"""Which tool has written the exports, by the origins that they state."""

from collections import Counter
from collections.abc import Iterator, Sequence

from ..._pipeline.meaning import model_of
from ..._schema.origins import UNKNOWN
from ..._writers.terminal import listing
from .exports import Export
from .losses import Fault, cited
from .outcome import Subject


def _tools(export: Export) -> list[Subject]:
    """Apart from us, who wrote the kit and the libraries."""
    origins = model_of(export.members).origins.values()
    named = (origin for origin in origins if origin.name not in ("", UNKNOWN) and not origin.id.startswith("caexcheck"))
    return [Subject(name=origin.name, version=origin.version) for origin in named]


def subject(exports: Sequence[Export], name: str | None, version: str | None) -> Subject:
    counts = Counter(tool for export in exports for tool in dict.fromkeys(_tools(export)))
    [(tool, _)] = counts.most_common(1) or [(Subject(name="", version=""), 0)]
    return Subject(name=name or tool.name, version=version or (tool.version if name in (None, tool.name) else ""))


def strangers(exports: Sequence[Export], copies: Sequence[Export]) -> Iterator[tuple[list[Export], Fault]]:
    """The exports that the tool of the others has not written. `copies` are those that should name it, if any does."""
    main = subject(exports, None, None)
    named = f"{main.name} {main.version}".strip()
    if others := [export for export in exports if _tools(export) and main not in _tools(export)]:
        tools = listing(dict.fromkeys(f"{t.name} {t.version}".strip() for export in others for t in _tools(export)))
        text = (
            f"More than one tool has written the exports: {named} and {tools}. Export all with one version of one tool"
        )
        yield others, Fault(text, cited("A.2.2.5"))
    silent = [export for export in copies if not _tools(export)]
    if silent and main.name:
        names = listing(export.name for export in silent)
        yield silent, Fault(f"Other exports name {named} as their origin, and these do not: {names}", cited("A.2.2.5"))
