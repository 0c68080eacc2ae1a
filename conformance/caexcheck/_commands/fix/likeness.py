"""Whether a file is an earlier copy of a document, which a new copy may replace."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from ..._load import Malformed, parse
from ..._load.container import Container, is_container
from ..._load.packaging import is_packaging
from ..._load.sheets import sheets_in
from ..._model.errors import Refusal
from ..._model.kinds import SHEETS, kind_of
from ..._options.limits import Limits

_INSTANCES = ("InternalElement", "ExternalInterface")
_CLASSES = ("InterfaceClass", "RoleClass", "SystemUnitClass", "AttributeType")


class _Content(NamedTuple):
    objects: set[tuple[str, ...]]
    """The ID, which may be empty, and the names of each instance or class."""
    facts: set[tuple[str, ...]]
    """Each name and each text, with the names above it."""


def is_earlier_copy(old: bytes, versions: tuple[bytes, ...], name: Path, limits: Limits) -> bool:
    """`versions` are the document before and after its repair.

    Unrelated plants embed the same libraries, so its plants and its libraries must each be alike.
    Anything but CAEX is compared by lines.
    A container is one if each of its parts is, at any depth.
    """
    if old in versions or not old:
        return True
    try:
        if is_container(None, old) and kind_of(name) not in SHEETS:
            return _has_earlier_parts(old, versions, limits)
        was, now = parse(old, limits).tree(), [parse(version, limits).tree() for version in versions]
    except (Malformed, Refusal):
        rows = [_rows(data, name, limits) for data in (old, *versions)]
        return _share(rows[0], set().union(*rows[1:])) > 0.5
    tops: dict[tuple[str, ...], _Content] = {kinds: _content([was], kinds) for kinds in (_INSTANCES, _CLASSES)}
    if _content(now, _INSTANCES).objects and not tops[_INSTANCES].objects:
        return False  # It is a library, and the input a plant.
    held = {kinds: content for kinds, content in tops.items() if content.objects} or {(): _content([was], ())}
    return all(
        _is_alike(content, _content(now, kinds), needs_ids=kinds is _INSTANCES) for kinds, content in held.items()
    )


def _is_alike(old: _Content, new: _Content, *, needs_ids: bool) -> bool:
    """Most objects are still there. Some tools make new IDs for each export, so nine in ten of the facts do too."""
    certain = {found for found in old.objects if found[0] or not needs_ids}
    is_kept = min(_share(old.objects, new.objects), _share(certain, new.objects)) > 0.5
    return is_kept or _share(old.facts, new.facts) >= 0.9


def _has_earlier_parts(old: bytes, versions: tuple[bytes, ...], limits: Limits) -> bool:
    was, now = dict(_parts(old, limits)), [dict(_parts(version, limits)) for version in versions]
    return was.keys() <= now[0].keys() and all(
        is_earlier_copy(data, tuple(parts[names] for parts in now), Path(names[-1]), limits)
        for names, data in was.items()
        if not is_packaging(names[-1])
    )


def _parts(data: bytes, limits: Limits, outer: Container | None = None) -> Iterator[tuple[tuple[str, ...], bytes]]:
    """Each with the names that lead to it through the containers."""
    container = Container("", data, limits, outer)
    for part in container.parts():
        held = container.read(part)
        if is_container(None, held) and kind_of(part.name) not in SHEETS:
            yield from (((part.name, *names), inner) for names, inner in _parts(held, limits, container))
        else:
            yield (part.name,), held


def _share(old: set[tuple[str, ...]], new: set[tuple[str, ...]]) -> float:
    return len(old & new) / len(old) if old else 0


def _rows(data: bytes, name: Path, limits: Limits) -> set[tuple[str, ...]]:
    if kind_of(name) not in SHEETS:
        return {(line.strip().decode("latin-1"),) for line in data.splitlines() if line.strip()}
    try:
        rows = (row for sheet in sheets_in(name, data, limits) for row in sheet.rows)
    except Refusal:
        return set()
    return {tuple(row) for row in rows if any(row) and not row[0].startswith("#")}  # Headers are alike everywhere.


def _content(roots: Sequence[etree._Element], kinds: tuple[str, ...]) -> _Content:
    """Of the hierarchies or of the libraries, whichever hold these kinds. With no kinds, of all."""
    tags = ["{*}InstanceHierarchy"] if kinds is _INSTANCES else [f"{{*}}{kind}Lib" for kind in kinds]
    found = _Content(set(), set())
    pending: list[tuple[etree._Element, tuple[str, ...]]] = [
        (top, ()) for root in roots for top in (root.iterchildren(*tags) if tags else [root])
    ]
    while pending:
        element, above = pending.pop()
        kind = str(element.tag).rpartition("}")[2]
        names = (*above, element.attrib["Name"]) if "Name" in element.attrib else above
        found.facts.add((*names, kind, (element.text or "").strip()))
        if kind in kinds:
            found.objects.add((element.get("ID", ""), *names))
        pending += [(child, names) for child in element.iterchildren(etree.Element)]
    return found
