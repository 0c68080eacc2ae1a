"""What happened to each object, with old and new values."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from .._load import Member
from .._locate import places_of
from .._model.changes import Change, Difference
from .._model.objects import CLASSES, INSTANCES, LIBRARIES, SIDES
from .._model.observation import Node, object_path
from .._model.records import internal
from .._model.requests import Request
from . import declarations
from .identifiers import named_by, regenerated
from .items import Export, Item
from .markers import dropped_markers
from .matching import partners

STATUSES = ("new", "deleted", "missing", "renamed", "moved", "changed")
_HEADER = {
    *("Description", "Version", "Revision", "Copyright"),
    *("AdditionalInformation", "SourceObjectInformation", "SuperiorStandardVersion"),
}


@dataclass(frozen=True)
class DifferenceRecord(Difference):
    in_header: bool = internal(False)
    """It lies in a header, which says who wrote something and not what it holds."""
    is_invented: bool = internal(False)
    """An attribute has gained a value or a unit that neither its default nor an attribute type could have given it.

    Or an open link has gained a partner.
    """
    is_revived: bool = internal(False)
    """It is about a part that the old export marks as deleted."""
    part_kind: str = internal("")
    """Of the part that it is about, or "mirror" if that is one."""
    meant: tuple[str | None, str | None] | None = internal(None)
    """Of a value, the old and the new one in the one spelling of their type."""
    is_regenerated: bool = internal(False)
    """One GUID has taken the place of another, wherever that stood."""


@dataclass(frozen=True, kw_only=True)
class ChangeRecord(Change):
    differences: tuple[DifferenceRecord, ...]
    was_mirror: bool = internal(False)
    is_revived: bool = internal(False)
    """It is new, and the old export marks it as deleted."""
    old_object: str = internal("")
    """Its path in the old export."""
    in_library: bool = internal(False)
    node: Node | None = internal(None)
    """In the new export. Of what is missing, the nearest object above it that is still there."""
    lies_in: str = internal("")
    """The path of the outermost object that is new or gone with it."""


class _Entry(NamedTuple):
    item: Item
    status: tuple[str, ...]
    differences: tuple[DifferenceRecord, ...] = ()


def fate(item: Item, *, is_old: bool = False) -> str | None:
    """new, deleted or missing; "kept" if both exports have it; None if there is nothing to say."""
    if is_old:
        return "missing" if item.twin is None and not item.deleted else None
    existed = item.twin is not None and not item.twin.deleted
    if item.deleted:
        return "deleted" if existed else None
    return "kept" if existed else "new"


def changes(old: Export, new: Export, members: Sequence[Member]) -> list[ChangeRecord]:
    further = _further_differences(old, new)
    entries = [entry for item in new.objects if (entry := _entry(item, further.get(item, [])))]
    entries += [_Entry(item, ("missing",)) for item in old.objects if _reported(item, is_old=True) == "missing"]
    values = {(difference.old, difference.new) for entry in entries for difference in entry.differences}
    anew = regenerated(values, members[old.first_file :], members[: old.first_file])
    places = places_of((entry.item.node for entry in entries), members)
    return [
        ChangeRecord(
            status=status,
            kind=item.kind,
            object=_path(item),
            id=item.id or None,
            request=_request_label(item),
            file=members[item.node.file].label,
            line=places[item.node].line,
            differences=tuple(replace(d, is_regenerated=True) if (d.old, d.new) in anew else d for d in differences),
            old_object=_path(item if item.export is old else item.twin),
            node=item.node if item.export is new else _survivor(item).node,
            in_library=any(above.kind in LIBRARIES for above in item.element.upwards()),
            lies_in=_path(_outermost(item, is_old=item.export is old)),
            is_revived=status == ("new",) and item.twin is not None,
            was_mirror=item.twin.is_mirror if item.twin else item.export is old and item.is_mirror,
        )
        for item, status, differences in entries
    ]


def _further_differences(old: Export, new: Export) -> dict[Item, list[DifferenceRecord]]:
    """Those that no pair of twins shows."""
    found = defaultdict(list)
    for difference in () if new.library else declarations.declared(old.model.roots[0], new.model.roots[0]):
        found[new.objects[0]].append(DifferenceRecord(**vars(difference), in_header=True))
    for marker, heir in dropped_markers(old):
        found[heir].append(DifferenceRecord(_part_name(marker), "marked as deleted", "inherited", is_revived=True))
    return found


def _survivor(item: Item) -> Item:
    while item.twin is None and item.parent:
        item = item.parent
    return item.twin or item


def _outermost(item: Item, *, is_old: bool) -> Item | None:
    status, outer = fate(item, is_old=is_old), None
    while status != "kept" and item.parent and fate(item.parent, is_old=is_old) == status:
        item = outer = item.parent
    return outer


def _request_label(item: Item) -> str | None:
    # What is marked as deleted may be a mere stub, so the old export tells what it was.
    request = (item.twin.request if item.deleted and item.twin else None) or item.request
    return f"{request.letters} {request.designation or request.name}".strip() if request else None


def _reported(item: Item, *, is_old: bool = False) -> str | None:
    """Interfaces come and go with their owner, and are not listed again."""
    status = fate(item, is_old=is_old)
    implied = item.kind == "ExternalInterface" and item.parent and fate(item.parent, is_old=is_old) == status
    return None if implied and status != "kept" else status


def _entry(item: Item, further: Sequence[DifferenceRecord]) -> _Entry | None:
    status = _reported(item)
    if status != "kept" or item.twin is None:
        return _Entry(item, (status,)) if status else None
    before = item.twin
    fields = _request_fields(before.request, item.request)
    own = [replace(d, is_invented=d.field in SIDES and d.old is None) for d in own_differences(before, item)]
    found = [*fields, *own, *_inner_differences(before, item, ""), *further]
    if before.id != item.id and (before.id or item.kind in INSTANCES):
        found.append(DifferenceRecord("ID", before.id or None, item.id or None))
    renamed = [difference for difference in found if difference.field in ("Name", "designation")]
    moved = [DifferenceRecord("place", _path(before.parent), _path(item.parent))] if has_moved(item) else []
    changed = [difference for difference in found if difference not in renamed]
    statuses = tuple(name for name, some in zip(STATUSES[3:], (renamed, moved, changed), strict=True) if some)
    return _Entry(item, statuses, (*renamed, *moved, *changed)) if statuses else None


def has_moved(item: Item) -> bool:
    return bool(item.twin and item.parent and item.parent.twin is not item.twin.parent)


def _request_fields(old: Request | None, new: Request | None) -> list[DifferenceRecord]:
    def fields(request: Request) -> dict[str, str]:
        flags = {
            f"{flag} relevant": str(on).lower() if isinstance(on, bool) else on or ""
            for flag, on in request.flags.items()
        }
        named = {"designation": request.designation, "letters": request.letters, "outside": " ".join(request.outside)}
        return named | {"location": request.location} | flags

    return _between(fields(old), fields(new)) if old and new else []


def own_differences(before: Item, after: Item) -> list[DifferenceRecord]:
    """In the XML attributes and the text. One that is written otherwise and means the same has not changed."""
    found = [d for d in _between(before.own, after.own) if not _means_the_same(before, after, d.field)]
    return [DifferenceRecord(d.field, _shown(before, d.field), _shown(after, d.field)) for d in found]


def _means_the_same(before: Item, after: Item, name: str) -> bool:
    if name.startswith("RefPartnerSide") and partners(before) == partners(after):
        return True
    if name == "Alias":
        return before.meaning("Path") == after.meaning("Path")
    return before.meaning(name) == after.meaning(name) or before.spelling(name) == after.spelling(name)


def _shown(item: Item, name: str) -> str | None:
    """A reference by ID is shown as the path of its object."""
    reference = item.reference(name)
    target = reference.target if reference and not reference.owner and not name.endswith("Name") else None
    return target.path if target and target.kind not in CLASSES else item.own.get(name)


def _content_differences(before: Item, after: Item) -> Iterator[DifferenceRecord]:
    """A value that is the ID of an object stands for that object."""
    for name in before.meant | after.meant:
        meant = before.meant.get(name), after.meant.get(name)
        if meant[0] == meant[1] or before.content.get(name) == after.content.get(name):
            continue
        was, now = named_by(before, name), named_by(after, name)
        if not (was and now):
            yield DifferenceRecord(name, before.content.get(name), after.content.get(name), meant=meant)
        elif was.twin is not now:
            old, new = (f"{_path(item)} ({item.id})" for item in (was, now))
            yield DifferenceRecord(name, old, new, meant=meant)


def _inner_differences(before: Item, after: Item, prefix: str) -> Iterator[DifferenceRecord]:
    """In the content and the parts."""
    for difference in _content_differences(before, after):
        if difference.field in _HEADER:
            yield _under(prefix, replace(difference, in_header=True))
        elif not (
            difference.field in ("Value", "DefaultValue")
            and _gives_field(before, difference.old, after, difference.new)
        ):
            yield _under(prefix, _judged(difference, before))
    for part in after.parts:
        status, name = fate(part), prefix + _part_name(part)
        found = []
        if status == "kept" and part.twin:
            found += [_under(f"{name}/", _judged(d, part.twin)) for d in own_differences(part.twin, part)]
            found += _inner_differences(part.twin, part, f"{name}/")
            if part.twin.id and part.id != part.twin.id:
                found.append(DifferenceRecord(f"{name}/@ID", part.twin.id, part.id or None, part_kind="ID"))
            found = [d if d.part_kind else replace(d, part_kind=_kind_of(part.twin)) for d in found]
        elif status == "new" and not _gives_field(None, None, part, _summary(part)):
            is_given, is_back = _is_from_role(part, before), part.twin is not None
            found.append(
                DifferenceRecord(
                    name, None, _summary(part), is_invented=is_given, is_revived=is_back, part_kind=part.kind
                )
            )
        yield from (replace(d, in_header=True) for d in found) if part.kind in _HEADER else found
    for part in before.parts:
        gone = not part.deleted and (part.twin is None or part.twin.deleted)
        if gone and not _gives_field(part, _summary(part), None, None):
            yield DifferenceRecord(
                prefix + _part_name(part), _summary(part), None, part.kind in _HEADER, part_kind=_kind_of(part)
            )


def _kind_of(part: Item) -> str:
    return "mirror" if part.is_mirror else part.kind


def _is_from_role(part: Item, holder: Item) -> bool:
    """A new attribute that has the value which a role of its element requires. A class could have given it too."""
    required = (p for role in holder.parts if role.kind == "RoleRequirements" for p in role.parts if p.key == part.key)
    is_free = part.kind == "Attribute" and "RefBaseSystemUnitPath" not in holder.own and not holder.request
    return (
        is_free
        and bool(part.content.get("Value"))
        and any(p.content.get("Value") == part.content["Value"] for p in required)
    )


def _gives_field(before: Item | None, old: str | None, after: Item | None, new: str | None) -> bool:
    """True if this change of an attribute's value is what changed a field of its request, and so is shown already."""
    attribute = after or before
    holder = attribute.parent if attribute and attribute.kind == "Attribute" else None
    holder = holder.parent if holder and holder.kind == "RoleRequirements" else holder
    if not (attribute and holder and holder.request and holder.twin and holder.twin.request):
        return False
    here, there = (request.attributes.get(attribute.key) for request in (holder.request, holder.twin.request))
    was, now = (there, here) if after else (here, there)
    return was != now and all(
        value is None or " ".join(value.split()) == read for value, read in ((old, was), (new, now))
    )


def _judged(difference: DifferenceRecord, before: Item) -> DifferenceRecord:
    is_free = before.kind == "Attribute" and "RefAttributeType" not in before.own and difference.old is None
    is_value = difference.field == "Value" and difference.new not in ("", before.content.get("DefaultValue"))
    return replace(difference, is_invented=True) if is_free and (is_value or difference.field == "Unit") else difference


def _under(prefix: str, difference: DifferenceRecord) -> DifferenceRecord:
    """A part's value or text goes under the part's own name: "Speed", and "Speed/@Unit"."""
    plain = prefix and difference.field in ("Value", "text")
    name = prefix.removesuffix("/") if plain else f"{prefix}{'@' if prefix else ''}{difference.field}"
    return replace(difference, field=name)


def _part_name(part: Item) -> str:
    if part.kind == "Attribute":
        return part.key
    return f"{part.kind} {part.key}" if part.key and part.kind != "RoleRequirements" else part.kind


def _summary(part: Item) -> str:
    value = part.content.get("Value") or part.own.get("text") or "; ".join(part.content.values())
    return value or ", ".join(value for name, value in part.own.items() if name != "Name")


def _between(old: dict[str, str], new: dict[str, str]) -> list[DifferenceRecord]:
    if old == new:
        return []
    return [
        DifferenceRecord(name, old.get(name) or None, new.get(name) or None)
        for name in old | new
        if old.get(name) != new.get(name)
    ]


def _path(item: Item | None) -> str:
    names = []
    while item is not None and item.parent is not None:
        names.append(item.key)
        item = item.parent
    return object_path(names[::-1])
