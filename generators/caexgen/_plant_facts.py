"""What is true of the objects of a plant, after docs/requirement-keys.md: their classes, attributes and links."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ._plants import (
    ATTRIBUTE_TYPES,
    CLASSES,
    INTERFACES,
    ROLES,
    STANDARD_ROLE,
    UNITS,
    Attribute,
    Element,
    Interface,
    Plant,
)

Object = Element | Interface
Truth = bool | None
"""None where it depends on a library that is absent."""


def some(truths: Iterable[Truth]) -> Truth:
    found = set(truths)
    return True if True in found else None if None in found else False


def every(truths: Iterable[Truth]) -> Truth:
    found = set(truths)
    return False if False in found else None if None in found else True


def is_a(thing: Object, wanted: Iterable[str]) -> Truth:
    """Whether it has one of these roles or classes."""
    return some(_is_a(thing, path) for path in wanted)


def _is_a(thing: Object, wanted: str) -> Truth:
    if isinstance(thing, Interface):
        return wanted in INTERFACES and _derives(thing.of_class, wanted)
    if wanted in UNITS:
        return _derives(thing.of_class, wanted)
    if wanted not in ROLES and wanted != STANDARD_ROLE:
        return False
    lineage = _lineage(thing.of_class)
    roles = [role.of_class for role in thing.roles]
    roles += filter(None, (CLASSES[path].supports for path in lineage if path in CLASSES))
    if not roles and any(map(_is_absent, lineage)):
        return None
    return some(_derives(role, wanted) for role in roles)


def _is_absent(path: str) -> bool:
    return path not in CLASSES and path != STANDARD_ROLE


def _lineage(path: str | None) -> list[str]:
    if path is None:
        return []
    return [path, *_lineage(CLASSES[path].base if path in CLASSES else None)]


def _derives(path: str | None, wanted: str) -> Truth:
    """An absent class may derive from any other, except from one that derives from it."""
    lineage = _lineage(path)
    if wanted in lineage:
        return True
    return None if any(_is_absent(step) and step not in _lineage(wanted) for step in lineage) else False


def attributes_at(thing: Object, path: str) -> list[Attribute]:
    """The object's own come before those of its roles. Each has the value, the type and the unit that count."""
    first, *rest = path.split("/")
    roles = thing.roles if isinstance(thing, Element) else []
    own_names = {first, *(role.mapped_attributes.get(first) for role in roles)}
    found = [attribute for attribute in thing.attributes if attribute.name in own_names]
    found += [attribute for role in roles for attribute in role.attributes if attribute.name == first]
    for name in rest:
        found = [inner for outer in found if not outer.deleted for inner in outer.attributes if inner.name == name]
    return [_completed(attribute) for attribute in found if not attribute.deleted]


def _completed(attribute: Attribute) -> Attribute:
    base = ATTRIBUTE_TYPES[attribute.attribute_type] if attribute.attribute_type else attribute
    value = attribute.default if attribute.value is None else attribute.value
    return replace(attribute, value=value, type=attribute.type or base.type, unit=attribute.unit or base.unit)


def valued(thing: Object, path: str) -> Attribute | None:
    """The attribute to judge. A drawn plant has at most one on the object, and one in its roles."""
    return next((attribute for attribute in attributes_at(thing, path) if attribute.value is not None), None)


def _twins(element: Element) -> dict[Interface, Interface]:
    """From an interface of a role to that of the element with which it counts as one."""
    return {
        interface: own
        for role in element.roles
        for interface in role.interfaces
        for own in element.interfaces
        if own.name == interface.name or role.mapped_interfaces.get(interface) is own
    }


def outermost_interfaces(element: Element) -> list[Interface]:
    of_roles = [interface for role in element.roles for interface in role.interfaces]
    twins = _twins(element)
    return [interface for interface in element.interfaces + of_roles if not (interface.deleted or interface in twins)]


def all_interfaces(element: Element) -> list[Interface]:
    return list(_undeleted(outermost_interfaces(element)))


def _undeleted(interfaces: list[Interface]) -> Iterator[Interface]:
    for interface in interfaces:
        if not interface.deleted:
            yield interface
            yield from _undeleted(interface.interfaces)


def _remaining(element: Element) -> Iterator[Element]:
    """It and what is inside, with the mirrors and without what is deleted."""
    if not element.deleted:
        yield element
        for child in element.children:
            yield from _remaining(child)


class Facts:
    def __init__(self, plant: Plant) -> None:
        self._remaining = list(_remaining(plant.site))
        self.elements = [element for element in self._remaining if not element.master]
        self.owners = {interface: element for element in self.elements for interface in all_interfaces(element)}
        self.partners: dict[Interface, list[Interface]] = {interface: [] for interface in self.owners}
        twins = {interface: own for element in self.elements for interface, own in _twins(element).items()}
        for link in plant.links:
            if link.b and not link.deleted:
                a, b = twins.get(link.a, link.a), twins.get(link.b, link.b)
                if a in self.owners and b in self.owners:
                    self.partners[a].append(b)
                    self.partners[b].append(a)

    def children(self, element: Element) -> list[Element]:
        """Each once, with masters in the place of their mirrors."""
        meant = {child.master or child for child in element.children if not child.deleted}
        return [other for other in self.elements if other in meant]

    def below(self, path: str) -> set[Object]:
        waiting = [element for element in self._remaining if element.path.startswith(f"{path}/")]
        found: set[Object] = {interface for interface, owner in self.owners.items() if owner.path == path}
        while waiting:
            element = waiting.pop()
            element = element.master or element
            if element in self.elements and element not in found:
                found |= {element, *all_interfaces(element)}
                waiting += self.children(element)
        return found
