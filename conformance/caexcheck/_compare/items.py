"""An export as items: the elements that can carry a ChangeMode. Layout, order and spelling are left behind here."""

import sys
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from .._load import Member
from .._load.addresses import plain
from .._model.objects import CLASSES, INSTANCES, LIBRARIES, VALUES, Element, Model, Reference
from .._model.observation import Node
from .._model.requests import Request
from .._model.values import canonical

# Objects have an identity and a line of their own in the report. Parts belong to an object.
_OBJECTS = {*INSTANCES, *CLASSES, *LIBRARIES, "InstanceHierarchy", "InternalLink", "ExternalReference"}
# For each kind of part, the XML attribute that tells it from its siblings.
_PARTS = {
    "Attribute": "Name",
    "Constraint": "Name",
    "RefSemantic": "CorrespondingAttributePath",
    "RoleRequirements": "RefBaseRoleClassPath",
    "SupportedRoleClass": "RefRoleClassPath",
    "AttributeNameMapping": "RoleAttributeName",
    "InterfaceIDMapping": "RoleInterfaceID",
    "InterfaceNameMapping": "RoleInterfaceName",
    **dict.fromkeys(("MappingObject", "Description", "Version", "Copyright", "Revision"), ""),
}
# Of a file, declarations.py compares these, or they differ every time.
_ABOUT_THE_FILE = {"SourceDocumentInformation", "AdditionalInformation", "FileName"}


@dataclass(eq=False, slots=True)
class Item:
    element: Element
    export: "Export"
    parent: "Item | None"
    """For an object the object above it, and for a part the item that holds it."""
    key: str
    """Its name, or whatever else tells it from its siblings."""
    own: dict[str, str]
    """Its XML attributes and its text, which its ChangeMode speaks of."""
    content: dict[str, str] = field(default_factory=dict)
    """Its children that cannot carry a ChangeMode, such as Value, as they are written."""
    meant: dict[str, str] = field(default_factory=dict)
    """The same, with each value in the one spelling of its type."""
    parts: list["Item"] = field(default_factory=list)
    sources: list[tuple[str, str]] = field(default_factory=list)
    """The IDs that it has in the tools that it came from."""
    request: Request | None = None
    twin: "Item | None" = None
    """The same item in the other export."""
    evidence: str = ""
    """What made the twin the same item, if not the ID."""

    kind: str = field(init=False)
    written_as: dict[str, str] | None = None
    """For those of `own` that have another name in its edition of CAEX, that name."""

    def __post_init__(self) -> None:
        self.kind = self.element.kind

    @property
    def id(self) -> str:
        return self.element.id

    @property
    def mode(self) -> str | None:
        return self.element.stated.get("ChangeMode")

    @property
    def deleted(self) -> bool:
        return self.element.deleted

    @property
    def node(self) -> Node:
        return self.export.node_of(self.element)

    @property
    def is_mirror(self) -> bool:
        return self.export.model.is_mirror(self.element)

    @property
    def label(self) -> str:
        if self.request:
            return f"request {self.request.letters} {self.request.designation or self.key}"
        return f'{self.kind} "{self.key}"' if self.key else self.kind

    def reference(self, name: str) -> Reference | None:
        return self.export.model.references.get((self.element, (self.written_as or {}).get(name, name)))

    def meaning(self, name: str) -> Hashable:
        """What one of its XML attributes means, in terms that both exports share once their objects are matched."""
        model, written = self.export.model, self.own.get(name)
        if reference := self.reference(name):
            return self.export.target_of(reference) or self.spelling(name)
        if name == "AttributeDataType":
            return model.data_types.get(self.element, written)
        if name == "Unit":
            return written or model.units.get(self.element)
        return plain(written) if written and name == "Path" else written

    def spelling(self, name: str) -> Hashable:
        """A reference as it is written, whatever its brackets and whatever its alias is called."""
        reference = self.reference(name)
        if not (reference and reference.names):
            return self.own.get(name)
        return reference.names if self.export.library else (plain(reference.file), reference.names)

    @property
    def identity(self) -> Hashable:
        """What its key means."""
        return self.meaning(_PARTS[self.kind]) if _PARTS.get(self.kind) else self.key


class Export:
    def __init__(
        self,
        members: Sequence[Member],
        model: Model,
        requests: Sequence[Request],
        first_file: int,
        library: Element | None = None,
    ) -> None:
        """`first_file` is the place of its first member in the list of both exports. The new one comes first.

        With `library` it holds only that, and it does not matter in which file a base of its classes lies.
        """
        self.model, self.first_file, self.library = model, first_file, library
        self._requests = {request.node: request for request in requests}
        self.items: dict[Element, Item] = {}
        self.objects = [self._item(library or model.roots[0], None)]
        """In document order, so a parent comes before its children. The first is the file or the library itself."""
        tops = [library] if library else [r for r, m in zip(model.roots, members, strict=True) if not m.supplied]
        for top in tops:  # Libraries and hierarchies hang from the export as a whole, whichever file holds them.
            self._read_children(self.items.get(top) or self._item(top, None), self.objects[0])

    def node_of(self, element: Element) -> Node:
        return Node(self.first_file + element.node.file, element.node.element)

    def target_of(self, reference: Reference) -> Hashable:
        """The item of the new export that a reference leads to. What only one export has is known by its place."""
        target, owner = reference.target, reference.owner
        if target is None:
            return None
        is_inherited = owner is not None and owner not in target.upwards()
        if not is_inherited and (shared := self._shared(target)):
            return shared
        if target.kind in CLASSES:
            return target.kind, *target.names
        holder = owner if is_inherited else target.owner if target.kind == "ExternalInterface" else None
        return (holder and self._shared(holder)) or target.id or target.path, target.name

    @cached_property
    def by_id(self) -> dict[str, Item]:
        return {item.id: item for item in reversed(self.objects) if item.id}

    def _shared(self, element: Element) -> Item | None:
        item = self.items.get(element)
        return None if item is None or item.twin is None else item.twin if self.first_file else item

    def _item(self, element: Element, parent: Item | None) -> Item:
        skipped = ("ID", "ChangeMode", *_ABOUT_THE_FILE)
        own = {
            name: value for name, value in element.stated.items() if value and name not in skipped and name[0] != "{"
        }
        if text := element.text.strip():
            own["text"] = text
        key = own.get(_PARTS.get(element.kind, "Alias" if element.kind == "ExternalReference" else "Name"), "")
        item = self.items[element] = Item(element, self, parent, key, own, request=self._requests.get(element.node))
        return item

    def _read_children(self, item: Item, owner: Item) -> None:
        others: dict[str, list[Element]] = {}
        for child in item.element.children:
            if child.kind in _OBJECTS:
                self.objects.append(inner := self._item(child, owner))
                self._read_children(inner, inner)
            elif child.kind in _PARTS:
                item.parts.append(part := self._item(child, item))
                self._read_children(part, owner)
                if part.key == "InternalUniqueID" and item.kind != "Attribute" and part.content.get("Value"):
                    owner.sources.append(("InternalUniqueID", part.content["Value"]))
            elif not (item.kind == "CAEXFile" and child.kind in _ABOUT_THE_FILE):
                others.setdefault(child.kind, []).append(child)
        for source in others.get("SourceObjectInformation", ()) if item is owner else ():
            if source.stated.get("SourceObjID", "").strip():
                item.sources.append(("SourceObjID", f"{source.stated.get('OriginID')} {source.stated['SourceObjID']}"))
        for kind, elements in others.items():
            text = "; ".join(sorted(_summary(element, None) for element in elements))
            if text or (kind == "Value" and self.model.data_types.get(item.element) == "string"):
                item.content[kind] = text
                model = None if kind == "AdditionalInformation" else self.model
                item.meant[kind] = "; ".join(sorted(_summary(element, model) for element in elements))
        if item.kind == "Revision":
            item.key = item.content.get("RevisionDate", "")


def below(item: Item) -> Iterator[Item]:
    """An item and its parts, at any depth."""
    yield item
    for part in item.parts:
        yield from below(part)


def _summary(element: Element, model: Model | None) -> str:
    """All that it holds, in an order of its own. With a model, values are respelt by their types."""
    data_type = element.parent.stated.get("AttributeDataType") if element.kind in VALUES and element.parent else None
    attributes = sorted(f"{name}={value}" for name, value in element.stated.items() if value != data_type)
    children = sorted(f"{child.kind}({_summary(child, model)})" for child in element.children)
    text = element.text.strip()
    if element.kind in VALUES:
        text = model.value(element) if model else canonical(element.text, "string")
    return " ".join(filter(None, (*attributes, text, *children)))


def allow_recursion(models: Sequence[Model]) -> None:
    """Reading and matching recurse by level, with a few frames each. The limit never shrinks again."""
    leaves = (element for model in models for own in model.elements for element in own[::50])
    if any(len(list(element.upwards())) > 50 for element in leaves):
        sys.setrecursionlimit(max(sys.getrecursionlimit(), 13_000))
