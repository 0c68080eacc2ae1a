"""Runs a profile's listing: Schematron whose reports are records, so that lists see what the rules see."""

import json
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path

from .. import _rules
from .._load import Member
from .._locate import places_of
from .._model.observation import Listed
from .._schematron import Profile, Source, rule_set, with_vocabulary
from .._schematron.source import read


@cache
def _source(path: Path) -> Source:
    return with_vocabulary(read(path))


def listed(
    profile: Profile,
    members: Sequence[Member],
    settings: Mapping[str, object] | None = None,
    engine: _rules.Engine | None = None,
    *,
    tables: bool = False,
) -> list[Listed]:
    """In document order. Raises Refusal."""
    if (path := profile.tables if tables else profile.listing) is None:
        return []
    job = _rules.Job(members, (), settings=settings or {})
    answer = (engine or _rules.start("saxon", rule_set())).apply(_source(path), job, job.checked)
    places = places_of((failure.subject.node for failure in answer.failures), members)
    found = []
    for failure in sorted(answer.failures, key=lambda failure: failure.subject.node):
        node, names = failure.subject.node, failure.subject.names
        record = json.loads(failure.details.message)
        found.append(Listed(failure.rule, node, members[node.file].label, *places[node][:2], names, record))
    return found
