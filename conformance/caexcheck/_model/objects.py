"""What a set of documents means. `_pipeline/meaning.py` builds it from what the rules' vocabulary resolves."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from .observation import Node, object_path
from .values import canonical

INSTANCES = ("InternalElement", "ExternalInterface")
CLASSES = ("InterfaceClass", "RoleClass", "SystemUnitClass", "AttributeType")
LIBRARIES = tuple(f"{kind}Lib" for kind in CLASSES)
VALUES = ("Value", "DefaultValue", "RequiredValue", "RequiredMinValue", "RequiredMaxValue")
ROLES = ("RoleRequirements", "SupportedRoleClass")
SIDES = ("RefPartnerSideA", "RefPartnerSideB")
TO_ITS_CLASS = {
    "InternalElement": "RefBaseSystemUnitPath",
    "RoleRequirements": "RefBaseRoleClassPath",
    "SupportedRoleClass": "RefRoleClassPath",
    **dict.fromkeys(("Attribute", "AttributeType"), "RefAttributeType"),
    **dict.fromkeys(("ExternalInterface", "InterfaceClass", "RoleClass", "SystemUnitClass"), "RefBaseClassPath"),
}
"""For each kind of element, the XML attribute that names its class, base, attribute type, role or master."""


@dataclass(eq=False, slots=True)
class Element:
    """Nothing changes it. It is not frozen, since that doubles the time to build a model."""

    kind: str
    """Its name in XML, without a prefix."""
    node: Node
    parent: "Element | None" = field(repr=False)
    stated: Mapping[str, str]
    """Its XML attributes."""
    text: str
    deleted: bool
    """It or an ancestor is marked as deleted."""
    children: "list[Element]" = field(repr=False)

    @property
    def name(self) -> str:
        return self.stated.get("Name", "")

    @property
    def id(self) -> str:
        return self.stated.get("ID", "").strip()

    @property
    def names(self) -> list[str]:
        """Those of its ancestors and itself, outermost first."""
        return [above.name for above in self.upwards() if "Name" in above.stated][::-1]

    @property
    def path(self) -> str:
        return object_path(self.names)

    @property
    def owner(self) -> "Element | None":
        """Of an interface, the element or class that has it."""
        above: Element | None = self
        while above is not None and above.kind in ("ExternalInterface", "RoleRequirements"):
            above = above.parent
        return above

    def all(self, *kinds: str) -> "list[Element]":
        """Its children of some kinds."""
        return [child for child in self.children if child.kind in kinds]

    def upwards(self) -> "Iterator[Element]":
        """Itself first."""
        element: Element | None = self
        while element is not None:
            yield element
            element = element.parent

    def downwards(self) -> "Iterator[Element]":
        """Itself and all in it, in document order, but nothing inside foreign content."""
        pending = [self]
        while pending:
            yield (element := pending.pop())
            if element.kind != "AdditionalInformation" and element.kind not in VALUES:
                pending += reversed(element.children)


class Reference(NamedTuple):
    """What an XML attribute that names something comes to."""

    status: str
    """As the vocabulary says: "found", or why not."""
    target: Element | None
    owner: Element | None
    """If it names its target through an object, as "owner:interface" does. The target may be inherited by that."""
    is_mirror: bool
    file: str
    """The path behind its alias, or else the alias."""
    names: tuple[str, ...]
    """The segments of its path, without brackets."""


class Origin(NamedTuple):
    """A tool that wrote a document."""

    name: str
    version: str
    id: str
    project: str


@dataclass(frozen=True, eq=False)
class Model:
    roots: Sequence[Element]
    """One for each member of the set."""
    elements: Sequence[Sequence[Element]]
    """Of each, in document order."""
    references: Mapping[tuple[Element, str], Reference]
    """By an element and the name of its XML attribute."""
    data_types: Mapping[Element, str]
    """The built-in type of each attribute that states or inherits one, such as "double"."""
    units: Mapping[Element, str]
    origins: Mapping[Element, Origin]
    """Those of the first document."""

    def at(self, node: Node) -> Element:
        return self.elements[node.file][node.element]

    def reference(self, element: Element) -> Reference | None:
        """To its class, base, attribute type, role or master."""
        return self.references.get((element, TO_ITS_CLASS.get(element.kind, "")))

    def class_of(self, element: Element) -> Element | None:
        reference = self.reference(element)
        target = reference.target if reference and not reference.is_mirror else None
        return target if target and target.kind in CLASSES else None

    def lineage(self, element: Element) -> list[Element]:
        """Its class and the bases of that, nearest first. Of a class, its bases."""
        found = {element: None}
        while (base := self.class_of(next(reversed(found)))) and base not in found:
            found[base] = None
        return list(found)[1:]

    def is_mirror(self, element: Element) -> bool:
        reference = self.reference(element)
        return bool(reference and reference.is_mirror and reference.target)

    def master_of(self, element: Element) -> Element | None:
        reference = self.reference(element)
        return reference.target if reference and reference.is_mirror else None

    def ends(self, link: Element) -> list[Reference | None]:
        return [self.references.get((link, side)) for side in SIDES]

    def users_of(self, element: Element) -> Sequence[tuple[Element, str]]:
        """The elements that name it, each with its XML attribute."""
        return self._users.get(element, ())

    def value(self, holder: Element) -> str:
        """The text of a Value or of a value in a constraint, in the one spelling of its data type."""
        attribute = next((e for e in holder.upwards() if e.kind in ("Attribute", "AttributeType")), holder)
        return canonical(holder.text, self.data_types.get(attribute, ""))

    def value_of(self, attribute: Element) -> Element | None:
        """Its Value or else its DefaultValue, unless that is blank."""
        default = None
        for child in attribute.children:
            if child.kind == "Value" and child.text.strip():
                return child
            if child.kind == "DefaultValue" and child.text.strip():
                default = default or child
        return default

    @cached_property
    def _users(self) -> dict[Element, list[tuple[Element, str]]]:
        users = defaultdict(list)
        for user, reference in self.references.items():
            if reference.target:
                users[reference.target].append(user)
        return users
