"""What a document says, in terms that both editions share. An upgrade may add to that, and may take nothing away."""

import re
from collections import Counter
from collections.abc import Hashable, Iterator

from ..._model.objects import INSTANCES, ROLES, SIDES, TO_ITS_CLASS, Element, Model
from ..._schema.origins import as_moment
from .document import OUR_ORIGIN

Fact = tuple[str, str, str, Hashable]
"""The path of an object, the kind of an element there, what is said of that, and its value."""
_NO_STEP = ("CAEXFile", "AdditionalInformation", "MappingObject", "WriterHeader", "SourceDocumentInformation", *ROLES)
_OF_THE_EDITION = re.compile(r"SchemaVersion|AutomationMLVersion|.*[sS]chemaLocation")
_COMMENT = re.compile(rb"<!--.*?-->", re.DOTALL)


def facts(file: int, model: Model, xml: bytes) -> Counter[Fact]:
    found: list[Fact] = [("", "comment", "text", comment) for comment in _COMMENT.findall(xml)]
    paths: dict[Element | None, str] = {None: ""}
    roles = set()
    for element in model.elements[file]:
        kind, stated, path = element.kind, element.stated, paths[element.parent]
        if "Name" in stated and kind not in _NO_STEP:
            path = f"{path}/{stated['Name']}"
        paths[element] = path
        if element.text and not element.text.isspace():
            found.append((path, *_text(element)))
        for what, value in _stated(element, model) if stated else ():
            if what == "role":
                roles.add((path, "role", what, value))
            else:
                found.append((path, _shared_kind(element), what, value))
    return Counter([*found, *roles])


def _text(element: Element) -> tuple[str, str, str]:
    if not (element.parent and element.parent.kind == "WriterHeader"):
        return element.kind, "text", element.text
    text = element.text.strip()
    return "origin", "text", as_moment(text) or text if element.kind == "LastWritingDateTime" else text


def _shared_kind(element: Element) -> str:
    if element.stated.get("OriginID") == OUR_ORIGIN and element.parent:
        return element.parent.kind
    shared = {"SourceDocumentInformation": "origin", "InterfaceIDMapping": "InterfaceNameMapping"}
    return "role" if element.kind in ROLES else shared.get(element.kind, element.kind)


def _stated(element: Element, model: Model) -> Iterator[tuple[str, Hashable]]:
    kind = element.kind
    for name, value in element.stated.items():
        reference = model.references.get((element, name))
        if not value.strip() or (kind in _NO_STEP and _OF_THE_EDITION.fullmatch(name)):
            continue
        if (
            name.endswith("}type")
            and element.parent
            and value.strip() == element.parent.stated.get("AttributeDataType")
        ):
            continue
        if kind == "SourceDocumentInformation":
            yield "text", value.strip()
        elif name == "SourceObjID" and element.stated.get("OriginID") == OUR_ORIGIN:
            yield "ID", value
        elif kind in ROLES and name == TO_ITS_CLASS[kind]:
            yield "role", value
        elif kind.endswith("Mapping") and name.startswith(("Role", "SystemUnit")):
            target = reference.target if reference else None
            yield from [("the member of the role", target.path)] if target and name.startswith("Role") else ()
            yield name[:4], target.name if target else re.split(r"[./]", value)[-1].strip("[]")
        elif name in SIDES and reference and (reference.target or reference.status == "unknown"):
            owner = reference.owner or (reference.target and reference.target.owner)
            yield name, owner and (model.master_of(owner) or owner).path
            yield from [(f"the interface of {name}", reference.target.name)] if reference.target else ()
        elif kind in INSTANCES and reference and reference.is_mirror and reference.target:
            yield "master", reference.target.path
        else:
            yield name, value


def lost(before: Counter[Fact], after: Counter[Fact]) -> list[str]:
    return [f'{what} "{value!s:.80}" of {kind} {path[1:]}'.strip() for path, kind, what, value in before - after]
