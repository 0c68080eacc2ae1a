"""Finds each item's twin in the other export: by ID, then by other evidence, then by place and name."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence

from .._model.objects import INSTANCES, SIDES
from .items import Export, Item

BY_NAME = "name"


def match(old: Export, new: Export) -> None:
    _join(old.objects[0], new.objects[0])
    _pair(old.objects, new.objects, lambda item: (item.kind, item.id) if item.id else None)
    for source in ("SourceObjID", "InternalUniqueID"):
        _pair(old.objects, new.objects, _source_key(source), f"the same {source}")

    # What is left is matched under parents that are twins, from the top down.
    children: dict[Item | None, list[Item]] = defaultdict(list)
    for item in (*old.objects, *new.objects):
        if item.twin is None:
            children[item.parent].append(item)
    parents = [(item.twin, item) for item in new.objects if item.twin]
    for before, after in parents:
        if before in children and after in children:
            parents += _match_siblings(children[before], children[after])
    for before, after in parents:
        if before in children and after in children:
            _match_links(children[before], children[after])
    for item in new.objects:
        if item.twin:
            _match_parts(item.twin, item)


def partners(link: Item) -> frozenset[Hashable]:
    """Links have no direction (A.2.6.3)."""
    return frozenset(map(link.meaning, SIDES))


def _match_siblings(old: Sequence[Item], new: Sequence[Item]) -> Iterator[tuple[Item, Item]]:
    old, new = ([item for item in side if item.kind != "InternalLink"] for side in (old, new))
    yield from _pair(old, new, _designation, "the same place and designation")
    for key in (_file, _likeness, _name):
        yield from _pair(old, new, key, BY_NAME, repeats=True)


def _match_links(before: Sequence[Item], after: Sequence[Item]) -> None:
    before, after = ([item for item in side if item.kind == "InternalLink"] for side in (before, after))
    ends = {link: partners(link) for link in (*before, *after)}
    _pair(before, after, lambda link: (link.key, ends[link]), repeats=True)
    _pair(before, after, ends.get, repeats=True)
    _pair(before, after, _name)


def _match_parts(old: Item, new: Item) -> None:
    if old.parts and new.parts:
        has_namesakes = len(set(map(_name, old.parts))) < len(old.parts)
        keys = (_whole, _likeness, _name) if has_namesakes else (_likeness, _name)
        pairs = [pair for key in keys for pair in _pair(old.parts, new.parts, key, repeats=True)]
        pairs += _pair(old.parts, new.parts, lambda part: (part.kind, part.key), repeats=True)
        # One role in place of another is a change of role, which keeps its requirements.
        pairs += _pair(old.parts, new.parts, lambda part: part.kind if part.kind == "RoleRequirements" else None)
        for before, after in pairs:
            _match_parts(before, after)


def _pair(
    old: Iterable[Item],
    new: Iterable[Item],
    key: Callable[[Item], Hashable | None],
    evidence: str = "",
    *,
    repeats: bool = False,
) -> list[tuple[Item, Item]]:
    """Joins the unmatched items with equal keys. A key that several have counts only with `repeats`."""
    groups: dict[Hashable, tuple[list[Item], list[Item]]] = defaultdict(lambda: ([], []))
    for side, items in enumerate((old, new)):
        for item in items:
            if item.twin is None and (value := key(item)) is not None:
                groups[value][side].append(item)
    pairs = [
        pair
        for before, after in groups.values()
        if repeats or len(before) == len(after) == 1
        for pair in zip(before, after, strict=False)
    ]
    for one, other in pairs:
        _join(one, other, evidence)
    return pairs


def _join(old: Item, new: Item, evidence: str = "") -> None:
    old.twin, new.twin, new.evidence = new, old, evidence


def _source_key(source: str) -> Callable[[Item], Hashable | None]:
    def key(item: Item) -> Hashable | None:
        values = sorted(value for name, value in item.sources if name == source)
        return (item.kind, values[0]) if values and item.kind in INSTANCES else None

    return key


def _file(item: Item) -> Hashable | None:
    """A reference to a file is the same under another alias."""
    return item.meaning("Path") if item.kind == "ExternalReference" else None


def _designation(item: Item) -> Hashable | None:
    return (item.request.designation or None) if item.request and not item.deleted else None


def _name(item: Item) -> Hashable | None:
    # An instance that one export marks as deleted is not the namesake with another ID in the other.
    return None if item.deleted and item.id and item.kind in INSTANCES else (item.kind, item.identity)


def _likeness(item: Item) -> Hashable | None:
    """Tells namesakes apart, so that their order does not matter."""
    name = _name(item)
    own = {key: item.spelling(key) if item.reference(key) else item.meaning(key) for key in item.own}
    own |= {key: item.meaning(key) for key in ("AttributeDataType", "Unit") if item.kind.startswith("Attribute")}
    return name and (name, item.id, frozenset(own.items()), frozenset(item.meant.items()))


def _whole(item: Item) -> Hashable | None:
    """Tells namesakes apart that differ only in their parts, such as two requirements of one role."""
    likeness = _likeness(item)
    return likeness and (likeness, frozenset(map(_whole, item.parts)))
