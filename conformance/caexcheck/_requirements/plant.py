"""The objects that requirements are about, with their attributes, interfaces and links."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from .._load import Member
from .._model.objects import INSTANCES, ROLES, Element, Model, Reference
from .ancestry import Ancestries, Ancestry, Class, live
from .parsing import steps

_INVISIBLE = "\u200b\u2060\ufeff"
_Table = dict[str, list[Element]]
"""Attributes by their paths."""


class Reading(NamedTuple):
    """What an attribute says."""

    text: str
    """Its Value, or else its DefaultValue. Empty if it has neither."""
    data_type: str
    unit: str
    unread: str
    """The path of its attribute type, if that was not read."""


class Port(NamedTuple):
    """In CAEX 2.15 a link may end at an interface that its owner has only through a class."""

    owner: Element
    interface: Element


class Plant:
    def __init__(self, model: Model, members: Sequence[Member], pinned: Mapping[Class, Ancestry]) -> None:
        self.model, self.ancestries = model, Ancestries(model, pinned)
        self.instances: list[Element] = []
        """All that are not deleted, in document order."""
        self.links: list[Element] = []
        for root in (root for root, member in zip(model.roots, members, strict=True) if not member.supplied):
            pending = live(root, "InstanceHierarchy")[::-1]
            while pending:
                element = pending.pop()
                if element.kind in INSTANCES:
                    self.instances.append(element)
                elif element.kind == "InternalLink":
                    self.links.append(element)
                pending += live(element, *INSTANCES, "RoleRequirements", "InternalLink")[::-1]
        self._live = set(self.instances)
        self._stands_for: dict[Element, Element] = {}
        """For a mirror its master, and for an interface of a role the element's own."""
        self._twins: dict[Element, list[Element]] = defaultdict(list)
        for instance in self.instances:
            self._relate(instance)
        self.objects = [instance for instance in self.instances if instance not in self._stands_for]
        self._ancestry: dict[Element, Ancestry] = {}
        self._has_mappings = any(b"AttributeNameMapping" in member.document.xml for member in members)
        self._ports: dict[tuple[Element, bool], list[Port]] = {}
        self._below: dict[tuple[str, ...], set[Element]] = {}
        self._tables: dict[Element, tuple[_Table, _Table]] = {}
        self._readings: dict[str, dict[Element, list[tuple[Element, Reading]]]] = defaultdict(dict)

    def _relate(self, instance: Element) -> None:
        if master := self.model.master_of(instance):
            self._stands_for[instance] = master
        roles = live(instance, *ROLES)
        theirs = [interface for role in roles for interface in live(role, "ExternalInterface")]
        if not (roles and (own := {interface.name: interface for interface in live(instance, "ExternalInterface")})):
            return
        twins = {interface: own[interface.name] for interface in theirs if interface.name in own}
        for mapping in _mappings([instance, *roles], "InterfaceNameMapping"):
            name, mapped = (mapping.stated.get(f"{side}InterfaceName") for side in ("Role", "SystemUnit"))
            twins |= {interface: own[mapped] for interface in theirs if interface.name == name and mapped in own}
        for mapping in _mappings(roles, "InterfaceIDMapping"):
            role, unit = (self._target(mapping, f"{side}InterfaceID") for side in ("Role", "SystemUnit"))
            twins |= {role: unit} if role and unit and role is not unit else {}
        for interface, standing in twins.items():
            self._twins[standing].append(interface)
            if interface in theirs:
                self._stands_for[interface] = standing

    def _target(self, element: Element, name: str) -> Element | None:
        reference = self.model.references.get((element, name))
        return reference.target if reference else None

    def itself(self, element: Element) -> Element:
        """The object that it stands for. Mirrors may form a ring."""
        if element not in self._stands_for:
            return element
        seen = set()
        while element in self._stands_for and element not in seen:
            seen.add(element)
            element = self._stands_for[element]
        return element

    def ancestry(self, element: Element) -> Ancestry:
        if element not in self._ancestry:
            self._ancestry[element] = self.ancestries.of(element, *self._twins.get(element, ()))
        return self._ancestry[element]

    @cached_property
    def alike(self) -> dict[tuple[str, Ancestry], list[Element]]:
        """The objects, by their kind and their roles and classes."""
        groups = defaultdict(list)
        for element in self.objects:
            groups[element.kind, self.ancestry(element)].append(element)
        return groups

    def below(self, path: tuple[str, ...]) -> set[Element]:
        """The instances below the objects at a path. A mirror stands for its master, with all in that."""
        if path not in self._below:
            tops: Sequence[Element] = self.model.roots
            for name in path:
                holders = map(self.itself, tops)
                tops = [
                    e for holder in holders for e in live(holder, "InstanceHierarchy", *INSTANCES) if e.name == name
                ]
            found: set[Element] = set()
            pending = list(map(self.itself, tops))
            while pending:
                inner = {self.itself(e) for e in live(pending.pop(), *INSTANCES, "RoleRequirements")} - found
                found |= inner
                pending += inner
            self._below[path] = found
        return self._below[path]

    def readings(self, element: Element, path: str) -> list[tuple[Element, Reading]]:
        """The attributes at a path. The object's own values go before those of its roles."""
        known = self._readings[path]
        if element not in known:
            if element not in self._tables:
                self._tables[element] = self._tables_of(element)
            own, of_roles = self._tables[element]
            found = [(attribute, self._reading(attribute)) for attribute in own.get(path, ())]
            if len(found) != 1 or not found[0][1].text:
                theirs = [(attribute, self._reading(attribute)) for attribute in of_roles.get(path, ())]
                found = [r for r in found if r[1].text] or [r for r in theirs if r[1].text] or found or theirs
            known[element] = found
        return known[element]

    def _tables_of(self, element: Element) -> tuple[_Table, _Table]:
        roles = live(element, *ROLES)
        own, of_roles = table_of([element]), table_of([*roles, *self._twins.get(element, ())])
        if not self._has_mappings:
            return own, of_roles
        supported = [role for base in self.model.lineage(element) for role in live(base, "SupportedRoleClass")]
        as_stated = dict(own), dict(of_roles)
        for mapping in _mappings([element, *roles, *supported], "AttributeNameMapping"):
            role, unit = (mapping.stated.get(f"{side}AttributeName", "") for side in ("Role", "SystemUnit"))
            for table, stated, written, other in (
                (own, as_stated[0], unit, role),
                (of_roles, as_stated[1], role, unit),
            ):
                for path, attributes in _renamed(stated, written, other):
                    table[path] = list(dict.fromkeys((*table.get(path, ()), *attributes)))
        return own, of_roles

    def _reading(self, attribute: Element) -> Reading:
        unread = ""
        if "RefAttributeType" in attribute.stated:
            attribute = self.model.master_of(attribute) or attribute
            last = self.model.reference([attribute, *self.model.lineage(attribute)][-1])
            unread = "/".join(last.names) if last and last.target is None else ""
        value, model = self.model.value_of(attribute), self.model
        text = value.text.strip().strip(_INVISIBLE) if value and not attribute.deleted else ""
        return Reading(text, model.data_types.get(attribute, ""), model.units.get(attribute, ""), unread)

    def class_has(self, element: Element, path: str) -> bool:
        """Whether its class has a value at a path."""
        return any(map(self.model.value_of, table_of(self.model.lineage(element)).get(path, ())))

    def children(self, element: Element) -> list[Element]:
        found = dict.fromkeys(map(self.itself, live(element, "InternalElement")))
        return [child for child in found if not child.deleted]

    def ports(self, element: Element, *, nested: bool) -> list[Port]:
        if (element, nested) not in self._ports:
            self._ports[element, nested] = self._ports_of(element, nested=nested)
        return self._ports[element, nested]

    def _ports_of(self, element: Element, *, nested: bool) -> list[Port]:
        holders = [element, *live(element, "RoleRequirements")]
        interfaces = [interface for holder in holders for interface in live(holder, "ExternalInterface")]
        for interface in interfaces if nested else ():
            interfaces += live(interface, "ExternalInterface")
        own = (
            self.port(interface) for interface in dict.fromkeys(map(self.itself, interfaces)) if not interface.deleted
        )
        return [*own, *self._inherited.get(element, ())]

    def port(self, interface: Element) -> Port:
        return Port(interface.owner or interface, interface)

    @cached_property
    def partners(self) -> dict[Port, list[Port | None]]:
        """What each port is linked to. None is a partner that was not read. An open link counts for nothing."""
        found = defaultdict(list)
        for link in self.links:
            ends = self.model.ends(link)
            ports = [self._port_at(end) for end in ends]
            for near, far, end in zip(ports, ports[::-1], ends[::-1], strict=True):
                if near and near != far and (far or (end and end.status in ("unread", "unknown"))):
                    found[near].append(far)
        return dict(found)

    def _port_at(self, end: Reference | None) -> Port | None:
        if not (end and end.target and end.target.kind == "ExternalInterface"):
            return None
        port = self.port(self.itself(end.target))
        if end.target not in self._live:
            if not end.owner or end.owner not in self._live:
                return None
            port = Port(self.itself(end.owner), end.target)
        return None if end.target.deleted or port.interface.deleted or port.owner.deleted else port

    @cached_property
    def _inherited(self) -> dict[Element, list[Port]]:
        found = defaultdict(list)
        for port in (port for port in self.partners if port.interface.owner is not port.owner):
            found[port.owner].append(port)
        return found


def _mappings(holders: Sequence[Element], kind: str) -> list[Element]:
    return [mapping for holder in holders for own in live(holder, "MappingObject") for mapping in live(own, kind)]


def table_of(holders: Sequence[Element]) -> _Table:
    table: _Table = {}
    pending = [("", holder) for holder in holders]
    for prefix, holder in pending:
        for child in holder.children:
            if child.kind == "Attribute" and not child.deleted:
                table.setdefault(path := prefix + child.name, []).append(child)
                pending.append((f"{path}/", child))
    return table


def _renamed(table: _Table, written: str, other: str) -> Iterator[tuple[str, list[Element]]]:
    """What a mapping names, and all inside it, under the other name. CAEX 2.15 parts nested names by dots."""
    for old in {written, "/".join(steps(written)), written.replace(".", "/")} & table.keys():
        for new in {other, "/".join(steps(other)), other.replace(".", "/")}:
            for path in (path for path in table if f"{path}/".startswith(f"{old}/")):
                yield new + path.removeprefix(old), table[path]
