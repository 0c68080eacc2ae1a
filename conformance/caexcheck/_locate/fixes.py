"""Gives each observation that has a change its fix."""

import hashlib
import uuid
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache

from .._load import Malformed, Member
from .._load.container import Part
from .._model.errors import Refusal
from .._model.observation import Node, Observation
from .._model.place import Place
from .._model.records import FixRecord
from .._model.repair import Change, Edit
from . import edits as editing
from .places import positions, starts

_NEW_IDS = uuid.UUID("6f0f3a52-8d0b-4c0e-9a57-62424cae0001")


def fixes(
    observations: Sequence[Observation], members: Sequence[Member], *, edits: bool, twins: int
) -> list[FixRecord | None]:
    """The observations are in document order. `twins` is that of the input."""
    changes = list(_settled(observations, members, twins))
    targets = [
        Node(seen.node.file, seen.node.element if change.element is None else change.element) if change else None
        for seen, change in zip(observations, changes, strict=True)
    ]
    # Many findings may share one long change, which is slow to hash.
    keys = [
        (target, id(change.moves) if change.moves else change) if change else None
        for target, change in zip(targets, changes, strict=True)
    ]
    wanted: dict[object, tuple[Node, Change]] = {
        key: (target, change) for key, target, change in zip(keys, targets, changes, strict=True) if target and change
    }
    made = _edits(wanted, members) if edits else {}
    found = {
        key: FixRecord(safe=change.safe, description=editing.described(change), edits=own, regions=regions)
        for key, (_, change) in wanted.items()
        for own, regions in [made.get(key, ((), ()))]
    }
    return [found.get(key) for key in keys]


def essence(data: bytes) -> str:
    """A digest that line ends and indentation do not change."""
    return hashlib.sha256(data.translate(None, b" \t\r\n")).hexdigest()


def _settled(observations: Iterable[Observation], members: Sequence[Member], twins: int) -> Iterator[Change | None]:
    """A new UUID follows from the file's name and content and from the object, so every run makes the same."""
    seeds: Counter[str] = Counter()
    essence_of = cache(lambda file: essence(members[file].document.xml))
    attachments_of = cache(lambda file: _attachments(members[file], members))
    for seen in observations:
        member, change = members[seen.node.file], seen.change
        if (
            change
            and change.kind == "uuid"
            and seen.identity.value
            and _is_named_in(attachments_of(seen.node.file), seen)
        ):
            change = None
        if change and change.kind == "uuid":
            name = Place.of(member.label).parts or member.name
            seeds[seed := ascii((name, essence_of(seen.node.file), twins, list(seen.names)))] += 1
            change = change._replace(kind="attribute", value=str(uuid.uuid5(_NEW_IDS, f"{seed}{seeds[seed]}")))
        yield None if change and member.is_signed else change


def _attachments(member: Member, members: Sequence[Member]) -> list[bytes]:
    """The parts of its container that no rule reads, such as pictures. In lower case, without UTF-16's zeros."""
    if not isinstance(member.location, Part):
        return []
    container, read, found = member.location.container, {other.location for other in members}, []
    for part in (part for part in container.parts() if part not in read):
        with suppress(Malformed, Refusal):
            found.append(container.read(part).replace(b"\0", b"").lower())
    return found


def _is_named_in(attachments: Sequence[bytes], seen: Observation) -> bool:
    """The value of a finding about a repeated ID is that ID."""
    return any(seen.identity.value.strip("{}").lower().encode() in attachment for attachment in attachments)


_Made = tuple[tuple[Edit, ...], tuple[tuple[int, int, int, int], ...]]


def _edits(wanted: dict[object, tuple[Node, Change]], members: Sequence[Member]) -> dict[object, _Made]:
    by_file = defaultdict(list)
    for key, (node, change) in wanted.items():
        by_file[node.file].append((key, node.element, change))
    made: dict[object, _Made] = {}
    for file, own in by_file.items():
        xml, elements = members[file].document.xml, sorted({element for _, element, _ in own})
        start = dict(zip(elements, starts(xml, elements), strict=True))
        edits = {key: editing.edits(xml, start[element], change) for key, element, change in own}
        offsets = sorted({offset for some in edits.values() for edit in some for offset in edit[:2]})
        place = dict(zip(offsets, positions(xml, offsets), strict=True))
        made |= {key: (some, tuple((*place[e.start], *place[e.end]) for e in some)) for key, some in edits.items()}
    return made
