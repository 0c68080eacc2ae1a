"""Walks through the documents of one set, and gives each element its form of CAEX 3.0."""

from collections.abc import Callable, Sequence

from ..._load import Member
from ..._model.objects import INSTANCES, LIBRARIES, VALUES, Element, Model
from . import header, roles
from .document import Conversion
from .editor import New
from .references import References

_XSI_TYPE = "{http://www.w3.org/2001/XMLSchema-instance}type"
_FIRST_VERSION = "1.0.0"


def is_mixed(root: Element, model: Model) -> bool:
    """Whether a document of CAEX 3.0 has a form that only 2.15 knows."""
    if not root.all("SourceDocumentInformation"):
        return any(own.all("WriterHeader") for own in root.all("AdditionalInformation"))
    return any(
        element.kind == "InterfaceNameMapping"
        or (element.kind == "InternalElement" and bool(element.all("MappingObject")))
        or (element.kind == "InternalLink" and any(end and end.owner for end in model.ends(element)))
        for element in root.downwards()
    )


def convert(
    model: Model, members: Sequence[Member], files: Sequence[int], conversion: Callable[[int], Conversion | None]
) -> None:
    """`files` are the members whose turn it is. A link may also change another member that has a conversion."""
    references = References(model, members, conversion)
    documents = [(list(model.roots[n].downwards()), document) for n in files if (document := conversion(n))]
    libraries = (library for root in model.roots for library in root.all(*LIBRARIES))
    in_classes = {own.id for library in libraries for own in library.downwards() if "ID" in own.stated}
    for elements, document in documents:
        _identify(elements, in_classes, document)
    for elements, document in documents:
        removed = header.convert(elements[0], document)
        for element in elements[1:]:
            if not document.member.document.namespace:
                _keep_namespaces(element, removed, document)
            if element.kind == "InternalLink":
                references.link(element, document)
            elif element.kind in INSTANCES:
                references.mirror(element, document)
            elif element.kind in VALUES and (element.stated or element.children):
                _plain_value(element, document)
            elif element.kind in LIBRARIES:
                _version(element, document)
    for elements, document in documents:  # A mapping must know which interfaces the links have copied.
        for element in elements:
            if element.kind == "InternalElement":
                roles.convert(element, model, document)
            elif element.kind in ("AttributeNameMapping", "InterfaceNameMapping"):
                _mapping(element, references, document)


def _identify(elements: Sequence[Element], in_classes: set[str], document: Conversion) -> None:
    """In CAEX 3.0 each instance has an ID, and none has that of the class member which it was copied from."""
    for element in (element for element in elements if element.kind in INSTANCES):
        if not element.id or (
            element.id in in_classes and any(e.kind == "InstanceHierarchy" for e in element.upwards())
        ):
            document.renew(element)


def _keep_namespaces(element: Element, removed: set[Element], document: Conversion) -> None:
    """CAEX moves into its namespace, and a vendor's elements stay out of it."""
    editor, span = document.editor, document.editor.span(element)
    if editor.xml.find(b"xmlns", span.start, span.opened) >= 0 and "xmlns" in editor.attributes(element):
        editor.set(element, "xmlns", None)
    for child in element.children if element.kind == "AdditionalInformation" else ():
        if child not in removed and "xmlns" not in editor.attributes(child):
            editor.set(child, "xmlns", "")


def _plain_value(value: Element, document: Conversion) -> None:
    """In CAEX 3.0 a value is only text. Its xsi:type may be the one statement of its type."""
    holder = next(above for above in value.upwards() if above.kind in ("Attribute", "Constraint") or not above.parent)
    stated = value.stated.get(_XSI_TYPE, "").strip()
    is_typed = holder.kind == "Attribute" and stated == holder.stated.get("AttributeDataType", "")
    if is_typed and stated and len(value.stated) == 1 and not value.children:
        document.editor.set(value, next(n for n in document.editor.attributes(value) if n.endswith(":type")), None)
    else:
        document.park(value, holder, "CAEX 3.0 allows only text in a value")
        document.editor.rewrite(value, value.text)


def _version(library: Element, document: Conversion) -> None:
    stated = library.all("Version")
    if not any(version.text.strip() for version in stated):
        for blank in stated[:1]:
            document.editor.rewrite(blank, _FIRST_VERSION)
        if not stated:
            document.editor.add(library, New("Version", markup=_FIRST_VERSION.encode()))
        document.made_up(library, f"the version {_FIRST_VERSION}")


def _mapping(entry: Element, references: References, document: Conversion) -> None:
    if roles.has_blank_side(entry) and entry.parent:
        document.park(entry, entry.parent, "CAEX 3.0 allows no mapping with an empty side")
        document.editor.remove(entry)
    elif element := next((e for e in entry.upwards() if e.kind in ("InternalElement", "SystemUnitClass")), None):
        references.mapping(entry, element, document)
