"""Compares two exports: the change report of clause 5 f, and the rules that need both files."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..._catalogue import catalogue
from ..._compare import declarations, editions
from ..._compare.changes import ChangeRecord, changes
from ..._compare.items import Export, allow_recursion
from ..._compare.matching import match
from ..._load import Member
from ..._locate import locate
from ..._model.changes import Comparison
from ..._model.records import FindingRecord
from ..._model.result import FileDigest
from ..._pipeline.meaning import model_of
from ..pce.listing import requests
from .findings import observe


@dataclass(frozen=True, kw_only=True)
class ComparisonRecord(Comparison):
    requests: tuple[ChangeRecord, ...]
    objects: tuple[ChangeRecord, ...]
    findings: tuple[FindingRecord, ...]


def compare(old: Sequence[Member], new: Sequence[Member]) -> ComparisonRecord:
    """Raises Refusal."""
    members = [*new, *old]  # One list, so that a finding in one export can point into the other.
    models = model_of(old), model_of(new)
    allow_recursion(models)
    before = Export(old, models[0], requests(old), first_file=len(new))
    after = Export(new, models[1], requests(new), first_file=0)
    if old[0].document.edition != new[0].document.edition:
        editions.level(before)
        editions.level(after)
    match(before, after)
    found = changes(before, after, members)
    unread = (
        f"{member.label}: {path}"
        for member in members
        for path, outcome in member.references.items()
        if not member.supplied and outcome.status != "read"
    )
    return ComparisonRecord(
        old=digests(old),
        new=digests(new),
        only_old=(),
        only_new=(),
        unread=tuple(dict.fromkeys(unread)),
        origins=tuple(declarations.origins(models[0].roots[0], models[1].roots[0])),
        requests=tuple(change for change in found if change.request is not None),
        objects=tuple(change for change in found if change.request is None),
        findings=tuple(locate(list(observe(before, after)), members, catalogue())),
    )


def digests(members: Sequence[Member]) -> tuple[FileDigest, ...]:
    return tuple(FileDigest(path=m.label, sha256=m.document.sha256) for m in members if not m.supplied)
