"""Builds the model of a set of documents. Only commands that need it do, so it costs `check` nothing."""

import gc
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from .._load import Member
from .._locate.markup import element_at
from .._locate.places import starts
from .._model.objects import TO_ITS_CLASS, VALUES, Element, Model, Origin, Reference
from .._model.observation import Node
from .._model.values import canonical
from .._rules import Engine
from .._schematron import built_in
from .listing import listed

_OF_AN_ORIGIN = ("Name", "Version", "ID", "ProjectID")


def model_of(members: Sequence[Member], engine: Engine | None = None) -> Model:
    """Raises Refusal. It is built once for a set, and goes with that. The engine that checked it is quickest."""
    if members[0].meaning is None:
        with uncollected():
            members[0].meaning = _built(members, engine)
    return members[0].meaning


@contextmanager
def uncollected() -> Iterator[None]:
    """While many objects are made that all stay, the search for garbage would take a fifth of the time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def _built(members: Sequence[Member], engine: Engine | None) -> Model:
    [listing] = (seen.record for seen in listed(built_in()[0], members, engine=engine))
    elements: list[list[Element]] = []
    known: dict[str, Element] = {}
    for number, (member, keys) in enumerate(zip(members, listing["keys"], strict=True)):
        elements.append(member.document.read_into(_Reader(number)))
        known.update(zip(keys.split(), (element for element in elements[-1] if element.stated), strict=True))
    own = [element for each in elements for element in each if element.kind in TO_ITS_CLASS]
    data_types, units = _typings(own, listing, known)
    roots = [each[0] for each in elements]
    return Model(roots, elements, _references(own, listing, known), data_types, units, _origins(roots[0]))


def _origins(root: Element) -> dict[Element, Origin]:
    stated = {
        own: [own.stated.get(f"Origin{key}", "") for key in _OF_AN_ORIGIN]
        for own in root.all("SourceDocumentInformation")
    }
    for header in (header for own in root.all("AdditionalInformation") for header in own.all("WriterHeader")):
        stated[header] = [next((own.text for own in header.all(f"Writer{key}")), "") for key in _OF_AN_ORIGIN]
    return {element: Origin(*(text.strip() for text in texts)) for element, texts in stated.items()}


def _references(
    elements: Sequence[Element], listing: dict[str, Any], known: dict[str, Element]
) -> dict[tuple[Element, str], Reference]:
    def reference(status: str, target: str, owner: str, is_mirror: bool, file: str, names: list[str]) -> Reference:
        return Reference(status, known.get(target), known.get(owner), is_mirror, file, tuple(names))

    usual = {(file - 1, kind, text): reference(*outcome) for file, kind, text, *outcome in listing["usual"]}
    found = {}
    for element in elements:
        name = TO_ITS_CLASS[element.kind]
        if name in element.stated and (own := usual.get((element.node.file, element.kind, element.stated[name]))):
            found[element, name] = own
    return found | {(known[key], name): reference(*outcome) for key, name, *outcome in listing["references"]}


def _typings(
    elements: Sequence[Element], listing: dict[str, Any], known: dict[str, Element]
) -> tuple[dict[Element, str], dict[Element, str]]:
    """The data types and the units."""
    attributes, names = [element for element in elements if element.kind == "Attribute"], listing["types"]
    data_types = {e: names.get(e.stated.get("AttributeDataType"), "") for e in attributes}
    units = {e: canonical(e.stated["Unit"], "token") for e in attributes if "Unit" in e.stated}
    for key, data_type, unit in (typing for typing in listing["typings"] if typing[0] in known):
        data_types[known[key]], units[known[key]] = data_type, unit
    return {e: name for e, name in data_types.items() if name}, {e: unit for e, unit in units.items() if unit}


class _Reader:
    """A target for the XML parser. With no tree between, a model takes a third less time and memory."""

    def __init__(self, file: int) -> None:
        self.file = file
        self.elements: list[Element] = []
        self.open: Element | None = None
        self.kinds: dict[str, str] = {}

    def start(self, tag: str, stated: Mapping[str, str]) -> None:
        parent = self.open
        kind = self.kinds.get(tag) or self.kinds.setdefault(tag, tag.rpartition("}")[2])
        deleted = ("ChangeMode" in stated and stated["ChangeMode"] == "delete") or (
            parent is not None and parent.deleted
        )
        self.open = Element(kind, Node(self.file, len(self.elements)), parent, stated, "", deleted, [])
        self.elements.append(self.open)
        if parent is not None:
            parent.children.append(self.open)

    def data(self, text: str) -> None:
        if (element := self.open) and (element.text or element.kind in VALUES or not text.isspace()):
            element.text += text

    def end(self, _: str) -> None:
        self.open = self.open and self.open.parent

    def close(self) -> list[Element]:
        """In document order."""
        return self.elements


def span_of(element: Element, members: Sequence[Member]) -> tuple[int, int]:
    """Where it starts and ends in the UTF-8 text of its document."""
    xml = members[element.node.file].document.xml
    whole, _ = element_at(xml, next(starts(xml, [element.node.element])))
    return whole.start, whole.end
