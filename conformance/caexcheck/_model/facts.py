"""What there is to know about one object, as plain data. docs/show.md describes the fields."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from .objects import CLASSES, INSTANCES, LIBRARIES, ROLES, SIDES, TO_ITS_CLASS, Element, Model, Reference

BRANCHES = ("InstanceHierarchy", "InternalElement", *LIBRARIES, *CLASSES)
"""The objects that a tree shows. Interfaces and links are shown with their owners."""
OBJECTS = (*BRANCHES, "ExternalInterface", "InternalLink")
Facts = dict[str, Any]
Spot = tuple[str, int, int]
"""The file, line and column of a finding."""


class Described(NamedTuple):
    """An object on its way to a report."""

    kind: str
    name: str
    parent: int | None
    """The place of the object above it in the same list."""
    spots: tuple[Spot, ...]
    """Those of its own findings."""
    facts: Facts | None


def facts(element: Element, model: Model) -> Facts:
    master = model.master_of(element)
    bearer = master or element
    bases = model.lineage(bearer)
    users = [user for user, _ in model.users_of(element) if not user.deleted and user.kind != "InternalLink"]
    is_port = bearer.kind == "ExternalInterface"
    return {
        "kind": element.kind,
        "path": element.path,
        "id": element.id,
        "deleted": element.deleted,
        "description": "".join(own.text.strip() for own in bearer.all("Description")[:1]),
        "master": master.path if master else None,
        "classes": _classes(bearer, model),
        "roles": [
            {
                "required": role.kind == "RoleRequirements",
                "from": _origin(holder, bearer),
                "classes": _classes(role, model),
            }
            for holder in (bearer, *bases)
            for role in _live(holder, *ROLES)
        ],
        "attributes": list(_attributes(bearer, bases, model)),
        "interfaces": list(_interfaces(bearer, bases, model)),
        "children": [child.name for child in _live(bearer, *BRANCHES)],
        "links": _links(bearer, None, model) if is_port else [],
        "ends": [_end(element, side, model) for side in SIDES] if element.kind == "InternalLink" else [],
        "mirrors": [user.path for user in users if model.is_mirror(user)],
        "users": [{"kind": user.kind, "path": user.path} for user in users if not model.is_mirror(user)],
    }


def _live(holder: Element, *kinds: str) -> list[Element]:
    return [child for child in holder.all(*kinds) if holder.deleted or not child.deleted]


def _origin(holder: Element, bearer: Element) -> str:
    """Where a member comes from: nothing for the object itself, "RoleRequirements", or the path of a class."""
    if holder.kind in ROLES:
        return holder.kind
    return "" if holder is bearer else holder.path


def _classes(element: Element, model: Model) -> list[Facts]:
    """Nearest first. The last may be one that was not found, as it is written."""
    bases = model.lineage(element)
    last = [element, *bases][-1]
    written = last.stated.get(TO_ITS_CLASS.get(last.kind, ""), "").strip()
    absent = [{"path": written, "found": False}] if written and not model.class_of(last) else []
    return [*({"path": base.path, "found": True} for base in bases), *absent]


def _members(bearer: Element, bases: Sequence[Element], kind: str) -> Iterator[tuple[Element, Element]]:
    """Each with its holder. A nearer one of the same name hides it, also if that is marked as deleted."""
    hidden: set[str] = set()
    for holder in (bearer, *bases):
        yield from ((holder, member) for member in _live(holder, kind) if member.name not in hidden)
        hidden.update(member.name for member in holder.all(kind))
    for role in _live(bearer, "RoleRequirements"):
        yield from ((role, member) for member in _live(role, kind))


def _nested(bearer: Element, bases: Sequence[Element], kind: str) -> Iterator[tuple[Element, str, Element]]:
    """The members and those inside them, in document order. Each comes with its holder and its path below that."""
    for holder, top in _members(bearer, bases, kind):
        pending = [(top.name, top)]
        while pending:
            name, member = pending.pop()
            yield holder, name, member
            pending += ((f"{name}/{inner.name}", inner) for inner in _live(member, kind)[::-1])


def _attributes(bearer: Element, bases: Sequence[Element], model: Model) -> Iterator[Facts]:
    for holder, name, attribute in _nested(bearer, bases, "Attribute"):
        meant = model.master_of(attribute) or attribute
        value, known = model.value_of(meant), model.data_types.get(meant)
        yield {
            "name": name,
            "value": value.text.strip() if value else None,
            "is_default": bool(value and value.kind == "DefaultValue"),
            "unit": model.units.get(meant, ""),
            "type": f"xs:{known}" if known else meant.stated.get("AttributeDataType", ""),
            "from": _origin(holder, bearer),
        }


def _interfaces(bearer: Element, bases: Sequence[Element], model: Model) -> Iterator[Facts]:
    for holder, name, interface in _nested(bearer, bases, "ExternalInterface"):
        meant = model.master_of(interface) or interface
        through = bearer if holder in bases and bearer.kind in INSTANCES else None
        yield {
            "name": name,
            "classes": _classes(meant, model),
            "from": _origin(holder, bearer),
            "links": _links(meant, through, model),
        }


def _links(interface: Element, through: Element | None, model: Model) -> list[Facts]:
    """`through` is the instance that has it only from a class. CAEX 2.15 can link that."""
    return [
        {"name": link.name, **_end(link, SIDES[side == SIDES[0]], model)}
        for link, side in model.users_of(interface)
        if link.kind == "InternalLink"
        and not link.deleted
        and (through is None or model.references[link, side].owner is through)
    ]


def _end(link: Element, side: str, model: Model) -> Facts:
    reference = model.references.get((link, side))
    return {"to": _path_of(reference) if reference else None, "written": link.stated.get(side, "")}


def _path_of(end: Reference) -> str | None:
    if end.target and end.owner and end.target.owner is not end.owner:
        return f"{end.owner.path}/{end.target.name}"
    return end.target.path if end.target else None
