"""For each error rule of Annex A, a mutation that plants that fault and no other.

A mutation adds to a valid model at a random place, or damages what nothing else depends on. It returns
the element that the finding must sit on.
"""

from collections.abc import Callable
from dataclasses import dataclass

from . import _values
from ._builder import REFERENCE, Builder
from ._model import CLASS_KINDS, Node, Ref
from ._writing import alias, names_of, path

_Plant = Callable[[Builder], Node]


@dataclass(frozen=True)
class Mutation:
    plant: _Plant
    versions: tuple[str, ...]


MUTATIONS: dict[str, Mutation] = {}


def mutation(rule: str, *, only_3_0: bool = False) -> Callable[[_Plant], _Plant]:
    def register(plant: _Plant) -> _Plant:
        MUTATIONS[rule] = Mutation(plant, ("3.0",) if only_3_0 else ("3.0", "2.15"))
        return plant

    return register


def _element(b: Builder) -> Node:
    """A new element, in any hierarchy or below any element in one."""
    hosts = [node for top in b.model.all("InstanceHierarchy") for node in _elements_from(top)]
    return b.instance(b.chance.one_of(hosts), "InternalElement", b.name())


def _elements_from(node: Node) -> list[Node]:
    return [node, *(n for child in node.named("InternalElement") if not child.is_mirror for n in _elements_from(child))]


def _port(b: Builder, owner: Node | None = None) -> Node:
    return b.instance(owner or _element(b), "ExternalInterface", b.name())


def _kind(b: Builder, other_than: str = "") -> str:
    return b.chance.one_of([kind for kind in CLASS_KINDS[: 4 if b.modern else 3] if kind != other_than])


def _class(b: Builder, kind: str) -> Node:
    """A new class, in a library or nested in a class."""
    hosts = [*b.model.all(f"{kind}Lib"), *b.classes[kind]] or [b.library(kind)]
    return b.chance.one_of(hosts).add(kind, Name=b.name())


def _any_class(b: Builder) -> Node:
    return _class(b, _kind(b))


def _attribute(b: Builder, **attributes: str) -> Node:
    makers: tuple[_Plant, ...] = (_element, _port, _any_class)
    holder = b.chance.one_of(makers)(b)
    if b.chance.maybe(0.3):
        holder = holder.add("Attribute", Name=b.name())
    return holder.add("Attribute", Name=b.name(), **attributes)


def _user(b: Builder) -> tuple[Node, str]:
    """A new element that may name a class, and the kind of that class."""
    match b.chance.below(5 if b.modern else 4):
        case 0:
            return _element(b), "SystemUnitClass"
        case 1:
            return _port(b), "InterfaceClass"
        case 2:
            return _element(b).add("RoleRequirements"), "RoleClass"
        case 3:
            return _element(b).add("SupportedRoleClass"), "RoleClass"
    return _element(b).add("Attribute", Name=b.name()), "AttributeType"


def _naming(b: Builder, form: str, class_name: str = "Known") -> Node:
    """A user whose reference is written out, beside a library "Local" with one class."""
    user, kind = _user(b)
    b.library(kind, user.root, "Local").add(kind, Name=class_name)
    user.attributes[REFERENCE[user.tag]] = form
    return user


@mutation("xml-malformed")
def _(b: Builder) -> Node:
    node = b.chance.one_of(b.main.named("InstanceHierarchy") or [b.hierarchy(b.main)]).add("InternalElement")
    node.raw = b.chance.one_of(
        ('<InternalElement Name="A & B"/>', "<InternalElement Name=A/>", "<a></b>", '<a b="" b=""/>')
    )
    return node


@mutation("not-caex")
def _(b: Builder) -> Node:
    if b.chance.maybe(0.5):
        b.main.attributes["xmlns"] = "http://www.dke.de/caex"
    else:
        b.main.tag = "CaexFile"
    return b.main


@mutation("version-unsupported")
def _(b: Builder) -> Node:
    b.main.attributes["SchemaVersion"] = b.chance.one_of(("3", "2.15" if b.modern else "3.0", "4.0", ""))
    return b.main


def _in_main(b: Builder) -> Node:
    """A schema error in a referenced file would be a second error, in the file that references it."""
    for file in b.model.files[1:]:
        file.children = [child for child in file.children if child.tag != "ExternalReference"]
        for child in file.named("InstanceHierarchy", *(f"{kind}Lib" for kind in CLASS_KINDS)):
            child.move_to(b.main)
    b.main.children = [child for child in b.main.children if child.tag != "ExternalReference"]
    del b.model.files[1:]
    return _element(b)


@mutation("schema-element-missing")
def _(b: Builder) -> Node:
    node = _in_main(b)
    if b.chance.maybe(0.5):
        return node.add("Attribute", Name="Size").add("Constraint", Name="Empty")
    revision = node.add("Revision")
    revision.add("AuthorName", "Export")
    return revision


@mutation("schema-element-order")
def _(b: Builder) -> Node:
    node = _in_main(b)
    _port(b, node), _port(b, node)
    late = node.add("Attribute", Name="Size") if b.chance.maybe(0.5) else node.add("Description", "Late")
    late.last = True
    return late


@mutation("schema-element-unexpected")
def _(b: Builder) -> Node:
    return _in_main(b).add(b.chance.one_of(("Position", "Value", "Comment")), "1")


@mutation("schema-attribute-missing")
def _(b: Builder) -> Node:
    return _in_main(b).add(b.chance.one_of(("Attribute", "SupportedRoleClass")))


@mutation("schema-attribute-unexpected")
def _(b: Builder) -> Node:
    node = _in_main(b)
    node.attributes[b.chance.one_of(("Colour", "Unit", "RefBaseClassPath"))] = "x"
    return node


@mutation("schema-value")
def _(b: Builder) -> Node:
    node = _in_main(b)
    if b.chance.maybe(0.5):
        node.text = "stray"
    else:
        node.attributes["ChangeMode"] = b.chance.one_of(("deleted", "Create", ""))
    return node


@mutation("source-info-empty", only_3_0=True)
def _(b: Builder) -> Node:
    node = b.chance.one_of(b.model.all("SourceDocumentInformation"))
    node.attributes[b.chance.one_of(("OriginName", "OriginID", "OriginVersion"))] = b.chance.one_of(("", " "))
    return node


@mutation("library-version-missing", only_3_0=True)
def _(b: Builder) -> Node:
    library = b.chance.one_of(b.model.all(f"{(kind := _kind(b))}Lib") or [b.library(kind)])
    library.named("Version")[0].remove()
    if b.chance.maybe(0.3):
        library.add("Version", " ")
    return library


@mutation("id-missing", only_3_0=True)
def _(b: Builder) -> Node:
    node = _port(b, _class(b, "RoleClass")) if b.chance.maybe(0.3) else _element(b)
    del node.attributes["ID"]
    return node


@mutation("id-duplicate")
def _(b: Builder) -> Node:
    first = _element(b)
    second = b.instance(first, b.chance.one_of(("InternalElement", "ExternalInterface")))
    second.attributes["ID"] = first.attributes["ID"]
    return second


@mutation("name-empty")
def _(b: Builder) -> Node:
    makers: tuple[_Plant, ...] = (_attribute, Builder.hierarchy, _any_class)
    node = b.chance.one_of(makers)(b)
    node.attributes["Name"] = b.chance.one_of(("", " "))
    return node


@mutation("name-duplicate")
def _(b: Builder) -> Node:
    first = _any_class(b) if b.chance.maybe(0.5) else _attribute(b)
    assert first.parent
    return first.parent.add(first.tag, Name=first.name)


@mutation("library-name-duplicate")
def _(b: Builder) -> Node:
    first = b.hierarchy()
    return b.library(_kind(b), first.root, first.name)


@mutation("datatype-unknown")
def _(b: Builder) -> Node:
    return _attribute(b, AttributeDataType=b.chance.one_of(("String", "xs:Byte", "xs:uint", "xsd:int", "string")))


@mutation("datatype-conflict", only_3_0=True)
def _(b: Builder) -> Node:
    attribute_type = _class(b, "AttributeType")
    attribute_type.attributes["AttributeDataType"] = "xs:int"
    if b.chance.maybe(0.5):
        attribute_type = b.refer(_class(b, "AttributeType"), attribute_type)
    return b.refer(_attribute(b, AttributeDataType=b.chance.one_of(("xs:string", "xs:long"))), attribute_type)


@mutation("value-type-mismatch")
def _(b: Builder) -> Node:
    data_type = b.chance.one_of(list(_values.ILLEGAL))
    node = _attribute(b, AttributeDataType=f"xs:{data_type}")
    if b.modern and b.chance.maybe(0.3):
        attribute_type = _class(b, "AttributeType")
        attribute_type.attributes["AttributeDataType"] = node.attributes.pop("AttributeDataType")
        b.refer(node, attribute_type)
    return node.add(b.chance.one_of(("Value", "DefaultValue")), b.chance.one_of(_values.ILLEGAL[data_type]))


@mutation("inherited-constraint-violated")
def _(b: Builder) -> Node:
    node, name = _any_class(b), b.name()
    limited = node.add("Attribute", Name=name, AttributeDataType="xs:int")
    limited.add("Constraint", Name="Range").add("OrdinalScaledType").add("RequiredMaxValue", "9")
    for _ in b.chance.times(1, least=1):
        node = b.refer(_class(b, node.tag), node)
    return node.add("Attribute", Name=name, AttributeDataType="xs:int").add("Value", "10")


@mutation("path-syntax")
def _(b: Builder) -> Node:
    return _naming(b, b.chance.one_of(("Local//Known", "[Local]/Known", "[Local]/[Known", "Local/Known/")))


@mutation("path-unescaped")
def _(b: Builder) -> Node:
    name = b.chance.one_of(("I/O", "a@b"))
    return _naming(b, f"Local/{name}", name)


@mutation("path-unresolved")
def _(b: Builder) -> Node:
    return _naming(b, b.chance.one_of(("Local/Unknown", "Local/known", "[Local]/[Known]/[Inner]")))


@mutation("alias-undeclared")
def _(b: Builder) -> Node:
    return _naming(b, b.chance.one_of(("Nowhere@Local/Known", "[Nowhere]@[Local]/[Known]")))


@mutation("path-wrong-kind")
def _(b: Builder) -> Node:
    user, kind = _user(b)
    return b.refer(user, _class(b, _kind(b, kind)))


@mutation("base-class-unresolved")
def _(b: Builder) -> Node:
    node = _any_class(b)
    node.attributes[REFERENCE[node.tag]] = path([b.chance.one_of((names_of(node)[0], "Nowhere")), "Unknown"])
    return node


@mutation("inheritance-cross-kind")
def _(b: Builder) -> Node:
    node = _any_class(b)
    return b.refer(node, _class(b, _kind(b, node.tag)))


@mutation("inheritance-cycle")
def _(b: Builder) -> Node:
    node = _any_class(b)
    b.refer(_class(b, node.tag), node)
    return b.refer(node, node)


def _half_link(b: Builder, wrong: Node | str, owner: Node | None = None) -> Node:
    owner = owner or _element(b)
    return b.link(owner, *b.chance.shuffled([_port(b, owner), wrong]))


@mutation("link-partner-unresolved")
def _(b: Builder) -> Node:
    owner = _element(b)
    wrong = (b.new_id(),) if b.modern else (":Out", f"{b.new_id()}:Out", f"{owner.attributes['ID']}:Unknown")
    return _half_link(b, b.chance.one_of(wrong), owner)


@mutation("link-partner-not-interface", only_3_0=True)
def _(b: Builder) -> Node:
    return _half_link(b, _element(b))


@mutation("link-legacy-form", only_3_0=True)
def _(b: Builder) -> Node:
    owner = _element(b)
    port = b.instance(owner, "ExternalInterface", "Out")
    return _half_link(b, f"{owner.attributes['ID']}:{port.attributes[b.chance.one_of(('Name', 'ID'))]}", owner)


@mutation("link-to-mirror")
def _(b: Builder) -> Node:
    owner = _element(b)
    return _half_link(b, b.mirror(owner, _port(b)), owner)


def _master(b: Builder, owner: Node | None = None) -> Node:
    owner = owner or _element(b)
    tag = b.chance.one_of(("InternalElement", "ExternalInterface", "Attribute")[: 3 if b.modern else 2])
    return owner.add(tag, Name=b.name()) if tag == "Attribute" else b.instance(owner, tag, b.name())


@mutation("mirror-master-missing")
def _(b: Builder) -> Node:
    holder, master = _element(b), _master(b)
    mirror = b.mirror(holder, master)
    master.remove()
    return mirror


@mutation("mirror-wrong-kind")
def _(b: Builder) -> Node:
    owner = _element(b)
    mirror, master = b.chance.shuffled([b.instance(owner, "InternalElement"), _port(b, owner)])
    mirror.attributes[REFERENCE[mirror.tag]] = Ref(master, "id")
    return mirror


@mutation("mirror-has-content")
def _(b: Builder) -> Node:
    mirror = b.mirror(_element(b), _master(b))
    mirror.add("Attribute", Name=b.name())
    return mirror


@mutation("mirror-of-mirror")
def _(b: Builder) -> Node:
    owner = _element(b)
    return b.mirror(owner, b.mirror(owner, _master(b)))


@mutation("mirror-crosses-class")
def _(b: Builder) -> Node:
    inside = b.instance(_class(b, "SystemUnitClass"), "InternalElement")
    other = b.instance(_class(b, "SystemUnitClass"), "InternalElement") if b.chance.maybe(0.5) else _element(b)
    here, there = b.chance.shuffled([inside, other])
    return b.mirror(here, _master(b, there))


def _mapping(b: Builder) -> tuple[Node, Node, Node]:
    """A new element, its role, and an empty MappingObject between them."""
    element, role = _element(b), _class(b, "RoleClass")
    stated = b.refer(element.add(b.chance.one_of(("RoleRequirements", "SupportedRoleClass"))), role)
    return element, role, (stated if b.modern or stated.tag == "SupportedRoleClass" else element).add("MappingObject")


@mutation("mapping-attribute-unresolved")
def _(b: Builder) -> Node:
    element, role, mapping = _mapping(b)
    b.chance.one_of((element, role)).add("Attribute", Name="Size")
    return mapping.add("AttributeNameMapping", SystemUnitAttributeName="Size", RoleAttributeName="Size")


@mutation("mapping-interface-unresolved")
def _(b: Builder) -> Node:
    element, role, mapping = _mapping(b)
    port, by = Ref(_port(b, b.chance.one_of((element, role))), "member"), "ID" if b.modern else "Name"
    return mapping.add(f"Interface{by}Mapping", **{f"SystemUnitInterface{by}": port, f"RoleInterface{by}": port})


@mutation("mapping-conflict")
def _(b: Builder) -> Node:
    element, role, mapping = _mapping(b)
    element.add("Attribute", Name="Size")
    for name, data_type in (("Width", "xs:double"), ("Grade", "xs:boolean")):
        role.add("Attribute", Name=name, AttributeDataType=data_type)
        second = mapping.add("AttributeNameMapping", SystemUnitAttributeName="Size", RoleAttributeName=name)
    return second


@mutation("mapping-side-empty", only_3_0=True)
def _(b: Builder) -> Node:
    element, _, mapping = _mapping(b)
    element.add("Attribute", Name="Size")
    return mapping.add("AttributeNameMapping", SystemUnitAttributeName="Size", RoleAttributeName="")


@mutation("id-copied", only_3_0=True)
def _(b: Builder) -> Node:
    source = b.library("SystemUnitClass", b.model.add_file("classes.aml")).add("SystemUnitClass", Name=b.name())
    original = b.instance(source, "ExternalInterface")
    element = b.refer(b.instance(b.hierarchy(b.main), "InternalElement"), source)
    return element.add("ExternalInterface", **original.attributes)


@mutation("link-into-class", only_3_0=True)
def _(b: Builder) -> Node:
    source = b.library("SystemUnitClass").add("SystemUnitClass", Name=b.name())
    element = b.refer(_element(b), source)
    return b.link(element, _port(b, element), _port(b, source))


def _external(b: Builder, address: str, name: str = "Extra") -> Node:
    return b.chance.one_of(b.model.files).add("ExternalReference", Path=address, Alias=name)


@mutation("alias-duplicate")
def _(b: Builder) -> Node:
    file = b.chance.one_of(b.model.files)
    name = str(alias(file, b.model.add_file("one.aml")))
    return file.add("ExternalReference", Path=Ref(b.model.add_file("other.aml"), "file"), Alias=name)


@mutation("external-reference-invalid")
def _(b: Builder) -> Node:
    return _external(b, "plant.aml", " ") if b.chance.maybe(0.5) else _external(b, "")


@mutation("external-file-missing")
def _(b: Builder) -> Node:
    return _external(b, b.chance.one_of(("absent.aml", "libs/plant.aml")))


@mutation("external-version-mismatch")
def _(b: Builder) -> Node:
    edition = 'SchemaVersion="2.15"' if b.modern else 'xmlns="http://www.dke.de/CAEX" SchemaVersion="3.0"'
    b.model.other_files["other.aml"] = f'<CAEXFile {edition} FileName="other.aml"/>'.encode()
    return _external(b, "other.aml")


@mutation("external-invalid")
def _(b: Builder) -> Node:
    b.model.other_files["other.aml"] = b.chance.one_of((b"<project/>", b"<CAEXFile", b""))
    return _external(b, "other.aml")
