"""Writes a plant, with its libraries, as one file of CAEX 3.0 or 2.15."""

import uuid
from collections.abc import Iterable, Mapping
from xml.etree import ElementTree

from ._plants import (
    ATTRIBUTE_TYPES,
    HIERARCHY,
    INTERFACES,
    ROLES,
    UNITS,
    Attribute,
    Class,
    Element,
    Interface,
    Plant,
    Role,
)

Xml = ElementTree.Element


def plant_xml(plant: Plant) -> bytes:
    root = Xml("CAEXFile", FileName="plant.aml", SchemaVersion="3.0" if plant.modern else "2.15")
    if plant.modern:
        root.set("xmlns", "http://www.dke.de/CAEX")
        origin = {"OriginName": "caexgen", "OriginID": "caexgen", "OriginVersion": "1"}
        ElementTree.SubElement(root, "SourceDocumentInformation", origin, LastWritingDateTime="2026-01-01T00:00:00Z")
    site = _element(_add(root, "InstanceHierarchy", Name=HIERARCHY), plant.site, plant.modern)
    for number, link in enumerate(plant.links):
        a, b = _side(link.a, plant.modern), _side(link.b, plant.modern)
        _add(site, "InternalLink", link.deleted, Name=f"L{number}", RefPartnerSideA=a, RefPartnerSideB=b)
    _library(root, "InterfaceClass", "Ports", INTERFACES)
    _library(root, "RoleClass", "Roles", ROLES)
    _library(root, "SystemUnitClass", "Units", UNITS)
    if plant.modern:
        _attributes(_empty_library(root, "AttributeType", "Types"), ATTRIBUTE_TYPES.values(), "AttributeType")
    ElementTree.indent(root)
    return ElementTree.tostring(root, encoding="unicode").encode() + b"\n"


def _add(parent: Xml, tag: str, deleted: bool = False, /, **stated: str | None) -> Xml:
    stated["ChangeMode"] = "delete" if deleted else None
    return ElementTree.SubElement(parent, tag, {name: text for name, text in stated.items() if text is not None})


def _id(path: str) -> str:
    return str(uuid.uuid5(uuid.NAMESPACE_URL, path))


def _interface_id(interface: Interface) -> str:
    """That of a role may have the same path as that of its element."""
    return _id(f"{interface.path} of a role" if interface.in_role else interface.path)


def _side(interface: Interface | None, modern: bool) -> str | None:
    if interface is None:
        return "" if modern else None
    return _interface_id(interface) if modern else f"{_id(interface.path.rpartition('/')[0])}:{interface.name}"


def _empty_library(root: Xml, tag: str, name: str) -> Xml:
    library = _add(root, f"{tag}Lib", Name=name)
    _add(library, "Version").text = "1.0.0"
    return library


def _library(root: Xml, tag: str, name: str, classes: Mapping[str, Class]) -> None:
    library = _empty_library(root, tag, name)
    for path, content in classes.items():
        node = _add(library, tag, Name=path.rpartition("/")[2], RefBaseClassPath=content.base)
        _attributes(node, content.attributes)
        if content.supports:
            _add(node, "SupportedRoleClass", RefRoleClassPath=content.supports)


def _attributes(parent: Xml, attributes: Iterable[Attribute], tag: str = "Attribute") -> None:
    for attribute in attributes:
        stated = {"AttributeDataType": attribute.type, "Unit": attribute.unit}
        node = _add(
            parent, tag, attribute.deleted, Name=attribute.name, RefAttributeType=attribute.attribute_type, **stated
        )
        if attribute.default is not None:
            _add(node, "DefaultValue").text = attribute.default
        if attribute.value is not None:
            _add(node, "Value").text = attribute.value
        _attributes(node, attribute.attributes)


def _interfaces(parent: Xml, interfaces: list[Interface]) -> None:
    for interface in interfaces:
        stated = {"Name": interface.name, "ID": _interface_id(interface), "RefBaseClassPath": interface.of_class}
        node = _add(parent, "ExternalInterface", interface.deleted, **stated)
        _attributes(node, interface.attributes)
        _interfaces(node, interface.interfaces)


def _element(parent: Xml, element: Element, modern: bool) -> Xml:
    base = _id(element.master.path) if element.master else element.of_class
    stated = {"Name": element.name, "ID": _id(element.path), "RefBaseSystemUnitPath": base}
    node = _add(parent, "InternalElement", element.deleted, **stated)
    _attributes(node, element.attributes)
    _interfaces(node, element.interfaces)
    for child in element.children:
        _element(node, child, modern)
    for role in element.roles:
        if not role.required:
            _mapping(_add(node, "SupportedRoleClass", RefRoleClassPath=role.of_class), role, modern)
    for role in element.roles:
        if role.required:
            required = _add(node, "RoleRequirements", RefBaseRoleClassPath=role.of_class)
            _attributes(required, role.attributes)
            _interfaces(required, role.interfaces)
            _mapping(required if modern else node, role, modern)
    return node


def _mapping(parent: Xml, role: Role, modern: bool) -> None:
    if not role.mapped_attributes and not role.mapped_interfaces:
        return
    node = _add(parent, "MappingObject")
    for name, own_name in role.mapped_attributes.items():
        _add(node, "AttributeNameMapping", SystemUnitAttributeName=own_name, RoleAttributeName=name)
    for interface, own in role.mapped_interfaces.items():
        if modern:
            sides = {"SystemUnitInterfaceID": _interface_id(own), "RoleInterfaceID": _interface_id(interface)}
            _add(node, "InterfaceIDMapping", **sides)
        else:
            _add(node, "InterfaceNameMapping", SystemUnitInterfaceName=own.name, RoleInterfaceName=interface.name)
