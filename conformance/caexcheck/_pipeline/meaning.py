"""Builds the model of a set of documents. Only commands that need it do, so it costs `check` nothing."""

from collections.abc import Sequence

from lxml import etree

from .._load import Member
from .._load.document import origins_in
from .._locate.markup import element_at
from .._locate.places import starts
from .._model.objects import Element, Model, Origin, Reference
from .._model.observation import Node
from .._schematron import built_in
from .listing import listed


def model_of(members: Sequence[Member], engine: str = "saxon") -> Model:
    """Raises Refusal. It is built once for a set, and goes with that."""
    if members[0].meaning is None:
        members[0].meaning = _built(members, engine)
    return members[0].meaning


def _built(members: Sequence[Member], engine: str) -> Model:
    [listing] = (seen.record for seen in listed(built_in()[0], members, engine=engine))
    elements: list[list[Element]] = []
    origins: dict[Element, Origin] = {}
    known: dict[str, Element] = {}
    for number, (member, keys) in enumerate(zip(members, listing["keys"], strict=True)):
        tree = member.document.tree()
        by_node = _elements(tree, number)
        elements.append(list(by_node.values()))
        known.update(zip(keys.split(), elements[-1], strict=True))
        if number == 0:
            origins = {by_node[node]: origin for node, origin in origins_in(tree)}
    return Model(
        roots=[own[0] for own in elements],
        elements=elements,
        references={
            (known[key], name): Reference(status, known.get(target), known.get(owner), is_mirror, file, tuple(names))
            for key, name, status, target, owner, is_mirror, file, names in listing["references"]
        },
        data_types={known[key]: data_type for key, data_type, _ in listing["typings"] if data_type},
        units={known[key]: unit for key, _, unit in listing["typings"] if unit},
        origins=origins,
    )


def _elements(root: etree._Element, file: int) -> dict[etree._Element, Element]:
    found: dict[etree._Element, Element] = {}
    for number, node in enumerate(root.iter(etree.Element)):
        above = node.getparent()
        parent = None if above is None else found[above]
        text = (node.text or "") + "".join([child.tail or "" for child in node])
        deleted = node.get("ChangeMode") == "delete" or bool(parent and parent.deleted)
        kind = str(node.tag).rpartition("}")[2]
        found[node] = Element(kind, Node(file, number), parent, dict(node.items()), text, deleted, [])
        if parent:
            assert isinstance(parent.children, list)
            parent.children.append(found[node])
    return found


def span_of(element: Element, members: Sequence[Member]) -> tuple[int, int]:
    """Where it starts and ends in the UTF-8 text of its document."""
    xml = members[element.node.file].document.xml
    whole, _ = element_at(xml, next(starts(xml, [element.node.element])))
    return whole.start, whole.end
