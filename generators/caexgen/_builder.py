"""Builds sets of files that are valid by construction: each step adds only what Annex A allows."""

from functools import partial

from . import _values
from ._chance import Chance
from ._model import CLASS_KINDS, Model, Node, Ref
from ._writing import alias

REFERENCE = {
    **dict.fromkeys(("InterfaceClass", "RoleClass", "SystemUnitClass", "ExternalInterface"), "RefBaseClassPath"),
    **dict.fromkeys(("AttributeType", "Attribute"), "RefAttributeType"),
    "InternalElement": "RefBaseSystemUnitPath",
    "RoleRequirements": "RefBaseRoleClassPath",
    "SupportedRoleClass": "RefRoleClassPath",
}


class Builder:
    def __init__(self, chance: Chance, version: str) -> None:
        self.chance = chance
        self.model = Model(version)
        self.main = self.model.add_file("plant.aml")
        self.modern = version == "3.0"
        self.classes: dict[str, list[Node]] = {kind: [] for kind in CLASS_KINDS}
        self._names: set[str] = set()
        self._ids = 0
        self._legal: dict[Node, tuple[str, ...]] = {}
        """For an attribute or type, values that meet its data type and all its constraints."""
        self.mapped: set[str] = set()

    def name(self) -> str:
        """One that nothing else has, so that nothing is overridden or mapped by accident."""
        name = _values.name(self.chance)
        while name in self._names:
            name += str(len(self._names))
        self._names.add(name)
        return name

    def new_id(self) -> str:
        self._ids += 1
        uuid = f"c0ffee00-0000-4000-8000-{self._ids:012x}"
        return self.chance.one_of((f"{{{uuid}}}", uuid.upper(), f"id-{self._ids}")) if self.chance.maybe(0.1) else uuid

    def instance(self, parent: Node, tag: str, name: str | None = None) -> Node:
        return self.chance.made(parent.add(tag, Name=name or _values.name(self.chance), ID=self.new_id()))

    def refer(self, node: Node, target: Node) -> Node:
        """Gives a node its class, base, type or role."""
        short = node.parent is target and node.tag == target.tag and self.chance.maybe(0.5)
        node.attributes[REFERENCE[node.tag]] = Ref(
            target, "short" if short else "bracketed" if self.chance.maybe(0.2) else "path"
        )
        return node

    def mirror(self, parent: Node, master: Node) -> Node:
        if master.tag == "Attribute":
            return parent.add("Attribute", Name=self.name(), RefAttributeType=Ref(master, "attribute"))
        node = self.instance(parent, master.tag, self.name())
        node.attributes[REFERENCE[master.tag]] = Ref(master, "id")
        return node

    def library(self, kind: str, file: Node | None = None, name: str | None = None) -> Node:
        library = (file or self.chance.one_of(self.model.files)).add(f"{kind}Lib", Name=name or self.name())
        library.add("Version", "1.0.0")
        return library

    def hierarchy(self, file: Node | None = None) -> Node:
        return (file or self.chance.one_of(self.model.files)).add("InstanceHierarchy", Name=self.name())

    def link(self, parent: Node, one: Node | str, other: Node | str) -> Node:
        a, b = (side if isinstance(side, str) else Ref(side, "side") for side in (one, other))
        return parent.add("InternalLink", Name=_values.name(self.chance), RefPartnerSideA=a, RefPartnerSideB=b)

    def add_files(self, least: int = 0) -> None:
        for number, _ in enumerate(self.chance.times(1, least), 1):
            self.model.add_file(f"{self.chance.one_of(('part', 'Bücher ', 'parts.v'))}{number}.aml")
        for file in self.model.files[1:]:
            if self.chance.maybe(0.4):  # Cycles and diamonds are legal (A.2.12.1).
                alias(file, self.chance.one_of(self.model.files))

    def fill(self) -> None:
        for file in self.model.files:
            self._header(file)
        if self.chance.maybe(0.2) and self.modern:  # Drawn in either edition, so that shrinking can change the edition.
            self.main.add("SuperiorStandardVersion", "Works standard 1")
        for kind in ("AttributeType", "InterfaceClass", "RoleClass", "SystemUnitClass"):
            self.chance.repeat(1.2, partial(self._filled_library, kind))
        self.chance.repeat(0.5, self._filled_hierarchy, least=1)
        self._relate(self.model.all("InstanceHierarchy"))

    def _filled_library(self, kind: str) -> None:
        if self.modern or kind != "AttributeType":
            self.chance.repeat(1.5, partial(self._class, self.library(kind), kind, 0))

    def _filled_hierarchy(self) -> None:
        self.chance.repeat(1, partial(self._element, self.hierarchy(), 0), least=1)

    def _header(self, node: Node) -> None:
        self.chance.sometimes(0.12, partial(self._fill_header, node))

    def _fill_header(self, node: Node) -> None:
        for tag in ("Description", "Version", "Copyright"):
            if self.chance.maybe(0.5):
                node.add(tag, self.chance.one_of(_values.LEGAL["string"]))
        if self.chance.maybe(0.4):
            revision = node.add("Revision")
            revision.add("RevisionDate", "2026-01-01T12:00:00+01:00")
            for tag in ("OldVersion", "NewVersion", "AuthorName", "Comment"):
                if tag == "AuthorName" or self.chance.maybe(0.5):
                    revision.add(tag, "1")
        if self.chance.maybe(0.4):  # What looks like broken CAEX is no CAEX in here.
            node.add("AdditionalInformation", ID="own").add("InternalElement", RefBaseSystemUnitPath="Nowhere")
        if self.chance.maybe(0.4) and self.modern:
            node.add("SourceObjectInformation", OriginID="caexgen", SourceObjID=self.new_id())
        if self.chance.maybe(0.3) and node.parent:
            node.attributes["ChangeMode"] = self.chance.one_of(("state", "create", "change"))

    def _typed(self, node: Node, data_type: str, legal: tuple[str, ...]) -> None:
        node.attributes["AttributeDataType"] = f"xs:{data_type}"
        self._legal[node] = legal
        for tag in ("Value", "DefaultValue"):
            if self.chance.maybe(0.8 if tag == "Value" else 0.2):
                node.add(tag, self.chance.one_of(legal))

    def _like(self, node: Node, model: Node) -> None:
        """Gives a node the data type of another, and a value that the other allows."""
        if model in self._legal:
            self._typed(node, str(model.attributes["AttributeDataType"]).removeprefix("xs:"), self._legal[model])

    def _fresh_value(self, node: Node) -> None:
        data_type = self.chance.one_of(list(_values.LEGAL))
        legal = _values.LEGAL[data_type]
        if self.chance.maybe(0.25):
            constraint = node.add("Constraint", Name=self.name())
            match self.chance.below(3):
                case 0:
                    legal = tuple(value for value in legal[:2] if value.strip())
                    listed = constraint.add("NominalScaledType")
                    for value in legal:
                        listed.add("RequiredValue", value)
                case 1:
                    data_type, legal, scale = "int", ("9", "10", "-5"), constraint.add("OrdinalScaledType")
                    for tag, bound in (("RequiredMaxValue", "10"), ("RequiredValue", "5"), ("RequiredMinValue", "-5")):
                        scale.add(tag, bound)
                case _:
                    constraint.add("UnknownType").add("Requirements", "Ask the supplier")
        self._typed(node, data_type, legal)

    def _attributes(self, parent: Node, mean: float = 0.8) -> None:
        self.chance.repeat(mean, partial(self._attribute, parent, mean))

    def _attribute(self, parent: Node, mean: float) -> None:
        node = parent.add("Attribute", Name=self.name())
        self._header(node)
        if self.chance.maybe(0.3) and self.classes["AttributeType"]:
            attribute_type = self.chance.one_of(self.classes["AttributeType"])
            self._like(self.refer(node, attribute_type), attribute_type)
            self._override(node, attribute_type)
        else:
            self.chance.sometimes(0.8, partial(self._fresh_value, node))
        if self.chance.maybe(0.2):
            node.attributes["Unit"] = self.chance.one_of(("m", "°C", "m³/h"))
        if self.chance.maybe(0.1):
            node.add("RefSemantic", CorrespondingAttributePath="0112/2///61987#ABA565")
        if mean > 0.1:
            self._attributes(node, mean / 3)

    def _override(self, node: Node, base: Node | None) -> None:
        """Redefines or deletes some attributes that are inherited, at any remove (A.2.8.4)."""
        seen = set()
        while base:
            for inherited in base.named("Attribute"):
                if inherited.name not in seen and inherited in self._legal and self.chance.maybe(0.3):
                    own = node.add("Attribute", Name=inherited.name)
                    if self.chance.maybe(0.3):
                        own.attributes["ChangeMode"] = "delete"
                    else:
                        self._like(own, inherited)
                seen.add(inherited.name)
            base = base.target()

    def _class(self, parent: Node, kind: str, depth: int) -> None:
        node, earlier = self.chance.made(parent.add(kind, Name=self.name())), self.classes[kind]
        self._header(node)
        if self.chance.maybe(0.6) and earlier:
            base = parent if self.chance.maybe(0.6) and depth else self.chance.one_of(earlier[::-1][:2])
            self._override(self.refer(node, base), base)
            if kind == "AttributeType":
                self._like(node, base)
        elif self.chance.maybe(0.8) and kind == "AttributeType":
            self._fresh_value(node)
        self._attributes(node)
        if kind == "SystemUnitClass":
            self._unit(node, 1)
            self._relate([node])
        elif kind == "RoleClass" or (kind == "InterfaceClass" and self.modern):
            self._interfaces(node, 0.5)
        earlier.append(node)
        if depth < 4:
            self.chance.repeat(0.5, partial(self._class, node, kind, depth + 1))

    def _classify(self, node: Node, kind: str) -> None:
        if self.chance.maybe(0.6) and self.classes[kind]:
            self.refer(node, self.chance.one_of(self.classes[kind]))

    def _interfaces(self, parent: Node, mean: float) -> None:
        self.chance.repeat(mean, partial(self._interface, parent, mean))

    def _interface(self, parent: Node, mean: float) -> None:
        node = self.instance(parent, "ExternalInterface", None if self.modern else self.name())
        self._classify(node, "InterfaceClass")
        self._attributes(node, 0.2)
        if self.modern and mean > 0.1:
            self._interfaces(node, mean / 5)

    def _element(self, parent: Node, depth: int) -> None:
        node = self.instance(parent, "InternalElement")
        self._header(node)
        self._classify(node, "SystemUnitClass")
        self._attributes(node)
        self._unit(node, depth)

    def _unit(self, node: Node, depth: int) -> None:
        self._interfaces(node, 1)
        if depth < 4:
            self.chance.repeat(1 / (1 + depth), partial(self._element, node, depth + 1))
        unmapped = [attribute for attribute in _members(node) if attribute.tag == "Attribute"]
        unmapped = [attribute for attribute in unmapped if attribute.name not in self.mapped]
        if self.classes["RoleClass"]:
            self.chance.repeat(0.8, partial(self._role, node, unmapped))

    def _role(self, node: Node, unmapped: list[Node]) -> None:
        required = node.tag == "InternalElement" and (self.modern or not node.named("RoleRequirements"))
        role = self.chance.one_of(self.classes["RoleClass"])
        stated = self.refer(
            node.add("RoleRequirements" if required and not self.chance.maybe(0.3) else "SupportedRoleClass"), role
        )
        if stated.tag == "RoleRequirements":
            self._attributes(stated, 0.3)
            self._interfaces(stated, 0.3)
        self.chance.sometimes(0.6, partial(self._mapping, node, stated, role, unmapped))

    def _mapping(self, node: Node, stated: Node, role: Node, unmapped: list[Node]) -> None:
        """Each attribute is mapped at most once, also through its overrides, so no two meanings meet (A.2.11)."""
        mapping = (stated if self.modern or stated.tag == "SupportedRoleClass" else node).add("MappingObject")
        ports = node.named("ExternalInterface")
        for member in _members(role):
            if member.tag == "Attribute" and unmapped:
                own = Ref(unmapped.pop(self.chance.below(len(unmapped))), "member")
                self.mapped.add(own.target.name)
                mapping.add(
                    "AttributeNameMapping", SystemUnitAttributeName=own, RoleAttributeName=Ref(member, "member")
                )
            elif member.tag == "ExternalInterface" and ports:
                by = "ID" if self.modern else "Name"
                sides = {f"SystemUnitInterface{by}": self.chance.one_of(ports), f"RoleInterface{by}": member}
                mapping.add(f"Interface{by}Mapping", **{name: Ref(side, "member") for name, side in sides.items()})

    def _relate(self, tops: list[Node]) -> None:
        """Adds links and mirrors among the instances in some hierarchies, or in one class (A.2.8.6, A.2.8.7)."""
        found = [
            node
            for top in tops
            for node in top.walk()
            if "AdditionalInformation" not in [n.tag for n in node.upwards()]
        ]
        elements = [node for node in found if node.tag == "InternalElement"]
        ports = [node for element in elements for node in element.walk() if node.tag == "ExternalInterface"]
        if ports:
            self.chance.repeat(1.5, partial(self._link_among, ports))
        attributes = [member for element in elements for member in _members(element) if member.tag == "Attribute"]
        for masters in (elements, ports, attributes if self.modern else []):
            if masters:
                self.chance.repeat(0.4, partial(self._mirror_among, elements, masters))

    def _link_among(self, ports: list[Node]) -> None:
        one, other = self.chance.one_of(ports), self.chance.one_of(ports)
        holders = [above for above in one.upwards() if above.tag in ("InternalElement", "SystemUnitClass")]
        holder = next((above for above in holders if above in other.upwards()), holders[0])
        self.link(holder, one, "" if one is other or self.chance.maybe(0.1) else other)

    def _mirror_among(self, holders: list[Node], masters: list[Node]) -> None:
        self.mirror(self.chance.one_of(holders), self.chance.one_of(masters))


def _members(node: Node) -> list[Node]:
    """Its interfaces, and its attributes at any depth, that are not marked as deleted."""
    own = [
        child
        for child in node.named("Attribute", "ExternalInterface")
        if child.attributes.get("ChangeMode") != "delete"
    ]
    return [member for child in own for member in (child, *(_members(child) if child.tag == "Attribute" else ()))]
