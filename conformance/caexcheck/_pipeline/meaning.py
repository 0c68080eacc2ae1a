"""Builds the model of a set of documents. Only commands that need it do, so it costs `check` nothing."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from lxml import etree

from .._load import Member
from .._load.document import origins_in
from .._locate.markup import element_at
from .._locate.places import starts
from .._model.objects import TO_ITS_CLASS, Element, Model, Origin, Reference
from .._model.observation import Node
from .._model.values import canonical
from .._rules import Engine
from .._schematron import built_in
from .listing import listed


def model_of(members: Sequence[Member], engine: Engine | None = None) -> Model:
    """Raises Refusal. It is built once for a set, and goes with that. An engine that has just checked the set is quickest."""
    if members[0].meaning is None:
        members[0].meaning = _built(members, engine)
    return members[0].meaning


def _built(members: Sequence[Member], engine: Engine | None) -> Model:
    [listing] = (seen.record for seen in listed(built_in()[0], members, engine=engine))
    elements: list[list[Element]] = []
    origins: dict[Element, Origin] = {}
    known: dict[str, Element] = {}
    for number, (member, keys) in enumerate(zip(members, listing["keys"], strict=True)):
        tree = member.document.tree()
        by_node = _elements(tree, number)
        elements.append(list(by_node.values()))
        known.update(zip(keys.split(), (element for element in elements[-1] if element.stated), strict=True))
        if number == 0:
            origins = {by_node[node]: origin for node, origin in origins_in(tree)}
    own = [element for each in elements for element in each[0].downwards() if element.kind in TO_ITS_CLASS]
    data_types, units = _typings(own, listing, known)
    return Model([each[0] for each in elements], elements, _references(own, listing, known), data_types, units, origins)


def _references(
    elements: Sequence[Element], listing: dict[str, Any], known: dict[str, Element]
) -> dict[tuple[Element, str], Reference]:
    def reference(status: str, target: str, owner: str, is_mirror: bool, file: str, names: list[str]) -> Reference:
        return Reference(status, known.get(target), known.get(owner), is_mirror, file, tuple(names))

    usual = {(file - 1, kind, text): reference(*outcome) for file, kind, text, outcome in listing["usual"]}
    found = {}
    for element in elements:
        name = TO_ITS_CLASS[element.kind]
        if name in element.stated and (own := usual.get((element.node.file, element.kind, element.stated[name]))):
            found[element, name] = own
    return found | {(known[key], name): reference(*outcome) for key, name, outcome in listing["references"]}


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


def _elements(root: etree._Element, file: int) -> dict[etree._Element, Element]:
    found: dict[etree._Element, Element] = {}
    kinds = cache(lambda tag: tag.rpartition("}")[2])
    for number, node in enumerate(root.iter(etree.Element)):
        parent = found.get(node.getparent())  # type: ignore[arg-type]
        text, stated = node.text or "", dict(node.items())
        if len(node):
            text += "".join([child.tail or "" for child in node])
        deleted = stated.get("ChangeMode") == "delete" or (parent is not None and parent.deleted)
        found[node] = element = Element(kinds(node.tag), Node(file, number), parent, stated, text, deleted, [])
        if parent is not None:
            parent.children.append(element)
    return found


def span_of(element: Element, members: Sequence[Member]) -> tuple[int, int]:
    """Where it starts and ends in the UTF-8 text of its document."""
    xml = members[element.node.file].document.xml
    whole, _ = element_at(xml, next(starts(xml, [element.node.element])))
    return whole.start, whole.end
