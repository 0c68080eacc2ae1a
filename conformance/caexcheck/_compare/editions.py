"""Gives roles and mappings one form, so that an export of CAEX 2.15 can be compared with one of 3.0."""

from .._model.objects import ROLES
from .._model.roles import path_meant
from .items import Export, Item

_PATH = "RefBaseRoleClassPath"
_NAMES_IN_3_0 = {
    "SupportedRoleClass": ("RoleRequirements", {"RefRoleClassPath": _PATH}),
    "InterfaceNameMapping": (
        "InterfaceIDMapping",
        {"RoleInterfaceName": "RoleInterfaceID", "SystemUnitInterfaceName": "SystemUnitInterfaceID"},
    ),
}


def level(export: Export) -> None:
    """Each role of an element becomes one RoleRequirements. All mappings hang from the element or class itself."""
    for item in (item for item in export.objects if item.kind in ("InternalElement", "SystemUnitClass")):
        for holder in (item, *(part for part in item.parts if part.kind in ROLES)):
            for mapping in [part for part in holder.parts if part.kind == "MappingObject" and not part.deleted]:
                holder.parts.remove(mapping)
                _adopt(item, mapping.parts)
        for part in item.parts:
            if part.kind == "InterfaceNameMapping" or (part.kind in _NAMES_IN_3_0 and item.kind == "InternalElement"):
                _rename(part)
        if item.kind == "InternalElement":
            _join_roles(item)


def _adopt(item: Item, parts: list[Item]) -> None:
    for part in parts:
        part.parent = item
    item.parts += parts


def _rename(part: Item) -> None:
    part.kind, names = _NAMES_IN_3_0[part.kind]
    part.own = {names.get(name, name): value for name, value in part.own.items()}
    part.written_as = {new: old for old, new in names.items()}


def _join_roles(item: Item) -> None:
    first: dict[tuple[str, bool], Item] = {}
    supported = item.element.all("SupportedRoleClass")
    for role in sorted((part for part in item.parts if part.kind in ROLES), key=lambda part: not part.key):
        key = role.key or path_meant(role.element, supported)
        kept = first.setdefault((key, role.deleted), role)
        if kept is not role or not (key or role.parts or role.content):
            item.parts.remove(role)
        if kept is not role:
            _adopt(kept, role.parts)
            kept.content |= role.content
            kept.meant |= role.meant
