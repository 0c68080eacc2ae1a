"""Which findings a batch of repairs has brought."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from ..._model.records import DocumentRecord, FindingRecord


class Harm(NamedTuple):
    """One new finding, or one new place of a finding that stands for several. No repair changes a name."""

    rule: str
    file: str
    object: str
    anchor: str


def brought(before: DocumentRecord, after: DocumentRecord) -> dict[Harm, FindingRecord]:
    """Of any severity. A repair may change an ID, so anchors play no part in what counts as new."""
    grown = _counted(after) - _counted(before)
    return {harm: finding for harm, finding in _places(after) if harm[:3] in grown}


def _counted(result: DocumentRecord) -> Counter[tuple[str, ...]]:
    return Counter(harm[:3] for harm, _ in _places(result))


def _places(result: DocumentRecord) -> Iterator[tuple[Harm, FindingRecord]]:
    for finding in result.findings:
        for anchor, names, _ in finding.identity.covers or [(finding.identity.anchor, finding.object, "")]:
            yield Harm(finding.rule, finding.file, names, anchor), finding
