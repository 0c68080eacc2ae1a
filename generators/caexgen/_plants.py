"""A plant as a project's requirements see it, free of XML, and the libraries that all such plants use."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

HIERARCHY = "Plant"


@dataclass(kw_only=True)
class Attribute:
    name: str
    value: str | None = None
    default: str | None = None
    type: str | None = None
    unit: str | None = None
    attribute_type: str | None = None
    deleted: bool = False
    attributes: list["Attribute"] = field(default_factory=list)


@dataclass(kw_only=True, eq=False)
class Interface:
    name: str
    path: str
    of_class: str | None = None
    in_role: bool = False
    deleted: bool = False
    attributes: list[Attribute] = field(default_factory=list)
    interfaces: list["Interface"] = field(default_factory=list)


@dataclass(kw_only=True)
class Role:
    of_class: str
    required: bool = True
    """Otherwise it is only supported, and holds nothing but mappings."""
    attributes: list[Attribute] = field(default_factory=list)
    interfaces: list[Interface] = field(default_factory=list)
    mapped_attributes: dict[str, str] = field(default_factory=dict)
    """From the role's name to the element's."""
    mapped_interfaces: dict[Interface, Interface] = field(default_factory=dict)
    """From the role's interface to the element's."""


@dataclass(kw_only=True, eq=False)
class Element:
    name: str
    path: str
    of_class: str | None = None
    master: "Element | None" = None
    deleted: bool = False
    roles: list[Role] = field(default_factory=list)
    attributes: list[Attribute] = field(default_factory=list)
    interfaces: list[Interface] = field(default_factory=list)
    children: list["Element"] = field(default_factory=list)

    def walk(self) -> Iterator["Element"]:
        yield self
        for child in self.children:
            yield from child.walk()


@dataclass(kw_only=True)
class Link:
    a: Interface
    b: Interface | None
    deleted: bool = False


@dataclass(kw_only=True)
class Plant:
    modern: bool
    """CAEX 3.0, and not 2.15."""
    site: Element
    """The one element at the top of the hierarchy."""
    links: list[Link] = field(default_factory=list)


@dataclass(frozen=True)
class Class:
    base: str | None = None
    supports: str | None = None
    attributes: tuple[Attribute, ...] = ()


# No delivery holds the libraries of these.
ABSENT_ROLE = "VendorRoles/Booster"
ABSENT_UNIT = "VendorUnits/Skid"
ABSENT_INTERFACE = "VendorPorts/Coupling"
STANDARD_ROLE = "AutomationMLBaseRoleClassLib/AutomationMLBaseRole/Resource"

FLOW = Attribute(name="Flow", type="xs:double", unit="m3/h", value="50")
ATTRIBUTE_TYPES: Mapping[str, Attribute] = {
    "Types/Flow": Attribute(name="Flow", type="xs:double", unit="m3/h"),
    "Types/Power": Attribute(name="Power", type="xs:int", unit="kW"),
}
ROLES: Mapping[str, Class] = {
    "Roles/Equipment": Class(attributes=(FLOW, Attribute(name="Medium", type="xs:string"))),
    "Roles/Pump": Class("Roles/Equipment"),
    "Roles/DosingPump": Class("Roles/Pump"),
    "Roles/Tank": Class("Roles/Equipment"),
    "Roles/Area": Class(),
    "Roles/Mixer": Class(ABSENT_ROLE),
}
UNITS: Mapping[str, Class] = {
    "Units/Machine": Class(attributes=(FLOW,)),
    "Units/Pump": Class("Units/Machine", supports="Roles/Pump"),
    "Units/SmallPump": Class("Units/Pump"),
    "Units/Vessel": Class(supports="Roles/Tank"),
    "Units/Package": Class(ABSENT_UNIT),
}
INTERFACES: Mapping[str, Class] = {
    "Ports/Nozzle": Class(),
    "Ports/Flange": Class("Ports/Nozzle"),
    "Ports/Signal": Class(),
}
CLASSES = {**ROLES, **UNITS, **INTERFACES}

EQUIPMENT = ("Roles/Equipment", "Roles/Pump", "Roles/DosingPump", "Roles/Tank")
"""The roles that have attributes to map."""
HALF_KNOWN = ("Roles/Mixer", "Units/Package")
"""Their bases are absent."""


def nested(interfaces: list[Interface]) -> Iterator[Interface]:
    for interface in interfaces:
        yield interface
        yield from nested(interface.interfaces)
