"""Which findings a batch of repairs has brought."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from ..._model.records import DocumentRecord, FindingRecord


class Harm(NamedTuple):
    """One new finding, or one new place of a finding that stands for several."""

    rule: str
    file: str
    object: str
    anchor: str


def brought(before: DocumentRecord, after: DocumentRecord) -> dict[Harm, FindingRecord]:
    """Of any severity. A repair may change an ID, so anchors play no part in what counts as new."""
    unjudged = _mended(before, after, "version-unsupported")  # No other rule had seen these files.
    renamed = _mended(before, after, "schema-attribute-missing", "Name")

    def place(harm: Harm) -> tuple[str, ...]:
        return harm[:2] if harm.file in renamed else harm[:3]

    grown = Counter(place(harm) for harm, _ in _places(after)) - Counter(place(harm) for harm, _ in _places(before))
    return {harm: finding for harm, finding in _places(after) if place(harm) in grown and harm.file not in unjudged}


def _mended(before: DocumentRecord, after: DocumentRecord, rule: str, value: str | None = None) -> set[str]:
    """The files that have fewer such findings."""
    old, new = (
        Counter(f.file for f in result.findings if f.rule == rule and value in (None, f.identity.value))
        for result in (before, after)
    )
    return set(old - new)


def _places(result: DocumentRecord) -> Iterator[tuple[Harm, FindingRecord]]:
    for finding in result.findings:
        for anchor, names, _ in finding.identity.covers or [(finding.identity.anchor, finding.object, "")]:
            yield Harm(finding.rule, finding.file, names, anchor), finding
