"""Draws a small plant in which all that matters to a requirement occurs."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import count

from ._chance import Chance
from ._plants import (
    ABSENT_INTERFACE,
    ABSENT_ROLE,
    ABSENT_UNIT,
    ATTRIBUTE_TYPES,
    EQUIPMENT,
    HALF_KNOWN,
    HIERARCHY,
    INTERFACES,
    ROLES,
    STANDARD_ROLE,
    UNITS,
    Attribute,
    Element,
    Interface,
    Link,
    Plant,
    Role,
    nested,
)


@dataclass(frozen=True)
class Quantity:
    type: str
    unit: str | None
    values: tuple[str, ...]
    """Ascending, if the type has an order. The order of the texts is another."""


QUANTITIES: Mapping[str, Quantity] = {
    "Flow": Quantity("xs:double", "m3/h", ("-2", "0", "1.5", "1.50", "9", "50", "1e2", "500")),
    "Medium": Quantity("xs:string", None, ("steam", "Steam", "steam oil", "water", "1.5", "1.50")),
    "Motor/Power": Quantity("xs:int", "kW", ("0", "7", "07", "11", "110")),
    "Built": Quantity("xs:date", None, ("1999-12-31", "2020-02-29", "2020-03-01")),
    "Delay": Quantity("xs:duration", None, ("PT5S", "PT60S", "PT1M", "PT90S", "PT2H")),
}


def draw_plant(chance: Chance, modern: bool) -> Plant:
    return _Drawing(chance, modern).plant()


class _Drawing:
    def __init__(self, chance: Chance, modern: bool) -> None:
        self.chance = chance
        self.modern = modern
        self.uses_absent = chance.maybe(0.35)
        self.numbers = count(101)

    def plant(self) -> Plant:
        site = Element(name="Site", path=f"{HIERARCHY}/Site")
        for _ in range(4 + self.chance.below(8)):
            parent = self.chance.one_of(list(site.walk()))
            parent.children.append(self._element(parent))
        elements = list(site.walk())
        for _ in self.chance.times(1.5):
            self._mirror(self.chance.one_of(elements), self.chance.one_of(elements[1:]))
        return Plant(modern=self.modern, site=site, links=self._links(elements))

    def _class(self, present: list[str], absent: str) -> str:
        if self.uses_absent and self.chance.maybe(0.1):
            return self.chance.one_of([absent, *(path for path in present if path in HALF_KNOWN)])
        return self.chance.one_of([path for path in present if path not in HALF_KNOWN])

    def _element(self, parent: Element) -> Element:
        name = self.chance.one_of(["P-{}", "P-{}", "P-{}a", "B-{}", "Unit {}"]).format(next(self.numbers))
        element = Element(name=name, path=f"{parent.path}/{name}", deleted=self.chance.maybe(0.07))
        if self.chance.maybe(0.5):
            element.of_class = self._class([*UNITS], ABSENT_UNIT)
        for _ in range(self.chance.one_of([0, 1, 1, 1, 2])):
            self._role(element)
        for path in QUANTITIES:
            self._place_attribute(element, path)
        element.interfaces = [self._interface(element.path) for _ in range(self.chance.below(4))]
        for role in element.roles:
            if role.required and self.chance.maybe(0.4):
                self._role_interface(element, role)
                break
        return element

    def _role(self, element: Element) -> None:
        of_class = self._class([*ROLES, STANDARD_ROLE], ABSENT_ROLE)
        may_require = self.modern or not any(role.required for role in element.roles)
        if all(role.of_class != of_class for role in element.roles):
            element.roles.append(Role(of_class=of_class, required=may_require and self.chance.maybe(0.7)))

    def _place_attribute(self, element: Element, path: str) -> None:
        """On the element, under its own name or a mapped one, in a role, in both, or nowhere."""
        if self.chance.maybe(0.75):
            own = self._attribute(path)
            element.attributes.append(own)
            equipment = [role for role in element.roles if role.of_class in EQUIPMENT]
            if equipment and path in ("Flow", "Medium") and self.chance.maybe(0.25):
                own.name = f"Vendor{path}"
                self.chance.one_of(equipment).mapped_attributes[path] = own.name
        required = [role for role in element.roles if role.required]
        if required and self.chance.maybe(0.35):
            self.chance.one_of(required).attributes.append(self._attribute(path))

    def _attribute(self, path: str) -> Attribute:
        chance, quantity = self.chance, QUANTITIES[path]
        outer, _, name = path.rpartition("/")
        attribute = Attribute(name=name, type=quantity.type, unit=quantity.unit, deleted=chance.maybe(0.06))
        if chance.maybe(0.8):
            attribute.value = chance.one_of(quantity.values)
        if chance.maybe(0.25):
            attribute.default = chance.one_of(quantity.values)
        if self.modern and f"Types/{name}" in ATTRIBUTE_TYPES and chance.maybe(0.3):
            attribute.attribute_type, attribute.type, attribute.unit = f"Types/{name}", None, None
        elif chance.maybe(0.06):
            attribute.type, attribute.value = "xs:string", "unknown"
        if quantity.unit and chance.maybe(0.12):
            attribute.unit = chance.one_of(["l/s", None])
        return Attribute(name=outer, attributes=[attribute], deleted=chance.maybe(0.06)) if outer else attribute

    def _interface(self, owner: str) -> Interface:
        name = f"N{next(self.numbers)}"
        interface = Interface(name=name, path=f"{owner}/{name}", deleted=self.chance.maybe(0.07))
        if self.chance.maybe(0.92):
            interface.of_class = self._class([*INTERFACES], ABSENT_INTERFACE)
        interface.attributes = [self._attribute(path) for path in ("Flow", "Medium") if self.chance.maybe(0.5)]
        if self.modern and self.chance.maybe(0.15):
            interface.interfaces.append(self._interface(interface.path))
        return interface

    def _role_interface(self, element: Element, role: Role) -> None:
        """One of its own, or one that is the element's by its name or by a mapping."""
        name = f"R{next(self.numbers)}"
        of_class: str | None = self.chance.one_of([*INTERFACES])
        twins = [own for own in element.interfaces if not own.deleted]
        twin = self.chance.one_of(twins) if twins and self.chance.maybe(0.7) else None
        if twin:
            name, of_class = self.chance.one_of([name, twin.name]), twin.of_class
        interface = Interface(name=name, path=f"{element.path}/{name}", of_class=of_class, in_role=True)
        role.interfaces.append(interface)
        if twin and name != twin.name:
            role.mapped_interfaces[interface] = twin

    def _mirror(self, parent: Element, master: Element) -> None:
        name = f"P-{next(self.numbers)}"
        mirror = Element(name=name, path=f"{parent.path}/{name}", master=master, deleted=self.chance.maybe(0.1))
        parent.children.insert(self.chance.below(len(parent.children) + 1), mirror)

    def _links(self, elements: list[Element]) -> list[Link]:
        ends = [interface for element in elements for interface in nested(element.interfaces)]
        if self.modern:  # CAEX 2.15 has no way to name the interface of a role.
            ends += [interface for element in elements for role in element.roles for interface in role.interfaces]
        links = []
        for a in ends:
            b = self.chance.one_of(ends)
            if a is not b and self.chance.maybe(0.6):
                links.append(Link(a=a, b=None if self.chance.maybe(0.12) else b, deleted=self.chance.maybe(0.08)))
        return links
