"""Stage 4, locate: gives each observation its file, line, column and object path, and its fix."""

from collections.abc import Mapping, Sequence

from .._catalogue import Rule
from .._load import Member
from .._model.observation import Observation, object_path
from .._model.records import FindingRecord
from .._model.result import Related
from .fixes import fixes
from .places import places_of

__all__ = ["id_in", "locate", "places_of"]


def locate(
    observations: Sequence[Observation],
    members: Sequence[Member],
    rules: Mapping[str, Rule],
    *,
    edits: bool = False,
    twins: int = 0,
) -> list[FindingRecord]:
    """The findings, in the order of the files and then of their lines."""
    found = places_of((node for o in observations for node in (o.node, o.related) if node), members)
    versions = [edition.version if (edition := member.document.edition) else None for member in members]
    findings = []
    ordered = sorted(observations, key=lambda o: (o.node, o.rule, o.message))
    for seen, fix in zip(ordered, fixes(ordered, members, edits=edits, twins=twins), strict=True):
        place, rule = found[seen.node], rules[seen.rule]
        related: tuple[Related, ...] = ()
        if seen.related and seen.related != seen.node:
            other, label = found[seen.related], members[seen.related.file].label
            related = (Related(file=label, line=other.line, column=other.column, message=seen.related_message),)
        findings.append(
            FindingRecord(
                rule=rule.id,
                severity=rule.severity_in(versions[seen.node.file], seen.role),
                clause=rule.clause,
                message=seen.message,
                hint=seen.hint,
                file=members[seen.node.file].label,
                line=place.line,
                column=place.column,
                object=object_path(seen.names),
                related=related,
                source=place.source,
                fix=fix,
                id=id_in(seen.identity.anchor, seen.names),
                found=seen.found or seen.identity.value,
                expected=seen.expected,
                identity=seen.identity,
                profile=rule.profile,
                in_library=_in_library(seen, members[seen.node.file].document.hierarchies),
            )
        )
    return findings


def _in_library(seen: Observation, hierarchies: frozenset[str]) -> bool:
    """The classes of an input without hierarchies are the user's own objects."""
    return bool(seen.names and seen.names[0] not in hierarchies and (hierarchies or seen.node.file))


def id_in(anchor: str, names: Sequence[str]) -> str:
    """An anchor is an ID, then the names below its object. An ID may hold slashes itself."""
    for name in reversed(names):
        if not anchor.endswith(f"/{name}"):
            break
        anchor = anchor.removesuffix(f"/{name}")
    return anchor
