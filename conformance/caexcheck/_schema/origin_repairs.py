"""The repairs of a SourceDocumentInformation that is absent or lacks something."""

from collections.abc import Sequence

from lxml import etree

from .._model.repair import Change, Insertion, Move
from .children import holds_text, local
from .origins import ATTRIBUTES, Origin, from_header
from .shapes import Shape

ORIGIN = "SourceDocumentInformation"
_XSI_TYPE = "{http://www.w3.org/2001/XMLSchema-instance}type"


def of_absent(children: Sequence[etree._Element], shape: Shape) -> Change:
    """`children` are those of the CAEXFile."""
    [limit] = (position for tag, position in shape.positions.items() if local(tag) == ORIGIN)
    before = [n for n, child in enumerate(children) if shape.positions.get(str(child.tag), limit) < limit]
    holders = {n: children[n] for n in before if local(str(children[n].tag)) == "AdditionalInformation"}
    if lifted := [n for n, holder in holders.items() if _has_origin(holder)]:
        return Change("lift", ORIGIN, moves=tuple(Move(n, before[-1], after=True) for n in lifted))
    found: list[tuple[Origin, int | None]] = []
    for number, holder in holders.items():
        if is_in_disguise(holder):
            stated = {name: value for name, value in holder.items() if name != _XSI_TYPE}
            origin = from_header(stated)
            is_bare = not len(holder) and not holds_text(holder)
            found.append((origin, number if is_bare and origin.is_whole else None))
        found += [(from_header(_fields(header)), None) for header in holder.iterchildren("{*}WriterHeader")]
    what = "the origin that AdditionalInformation states" if found else "an origin that is unknown"
    found = found or [(from_header({}), None)]
    made_up = [name for origin, _ in found for name in origin.made_up]
    return Change(
        "insert",
        ORIGIN,
        f"a {ORIGIN} with {what}",
        safe=not made_up,
        inserted=tuple(Insertion(tuple(o.stated.items()), max(before, default=None), old) for o, old in found),
    )


def is_in_disguise(element: etree._Element) -> bool:
    return element.get(_XSI_TYPE, "").rpartition(":")[2].strip() == f"{ORIGIN}Type"


def of_attribute(origin: etree._Element, name: str) -> Change | None:
    """For one that is absent or blank. The one WriterHeader gives it, if that contradicts nothing."""
    if local(str(origin.tag)) != ORIGIN or name not in ATTRIBUTES or origin.get(name, "").strip():
        return None
    headers = [
        from_header(_fields(header)) for header in origin.iterfind("../{*}AdditionalInformation/{*}WriterHeader")
    ]
    stated = {key: value.strip() for key, value in origin.items() if value.strip()}
    is_same = (
        len(headers) == len(origin.findall(f"../{{*}}{ORIGIN}")) == 1 and stated.items() <= headers[0].stated.items()
    )
    source = headers[0] if is_same else from_header({})
    return Change("attribute", name, source.stated[name], safe=name not in source.made_up)


def _fields(header: etree._Element) -> dict[str, str]:
    return {local(str(child.tag)): str(child.xpath("string()")) for child in header.iterchildren(etree.Element)}


def _has_origin(holder: etree._Element) -> bool:
    """An element of that name in a vendor's namespace is the vendor's."""
    namespaces = {etree.QName(origin).namespace for origin in holder.iterchildren(f"{{*}}{ORIGIN}")}
    return bool(namespaces) and not holds_text(holder) and namespaces <= {etree.QName(holder).namespace, None}
