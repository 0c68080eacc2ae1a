"""Which findings a batch of repairs has brought."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from ..._model.result import DocumentResult, Finding


class Harm(NamedTuple):
    """One new finding, or one new place of a finding that stands for several. No repair changes a name."""

    rule: str
    file: str
    object: str
    anchor: str


def brought(before: DocumentResult, after: DocumentResult) -> dict[Harm, Finding]:
    """Of any severity. A repair may change an ID, so anchors play no part in what counts as new."""
    grown = _counted(after) - _counted(before)
    return {harm: finding for harm, finding in _places(after) if harm[:3] in grown}


def _counted(result: DocumentResult) -> Counter[tuple[str, ...]]:
    return Counter(harm[:3] for harm, _ in _places(result))


def _places(result: DocumentResult) -> Iterator[tuple[Harm, Finding]]:
    for finding in result.findings:
        for anchor, names, _ in finding._identity.covers or [(finding._identity.anchor, finding.object, "")]:
            yield Harm(finding.rule, finding.file, names, anchor), finding
