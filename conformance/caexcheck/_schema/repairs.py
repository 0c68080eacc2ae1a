"""The repairs of what departs from the schema."""

from bisect import bisect_left
from collections.abc import Sequence

from lxml import etree

from .._model.repair import Change, Move
from . import origin_repairs
from .children import holds_text, local, longest_ordered
from .shapes import Shape

_BOUNDS = ("RequiredMaxValue", "RequiredMinValue")
_VALUES = ("Value", "DefaultValue", "RequiredValue", *_BOUNDS)
_XSD = "http://www.w3.org/2001/XMLSchema"


def is_foreign(element: etree._Element) -> bool:
    """What lies inside these belongs to a vendor, even if it looks like CAEX."""
    return any(local(str(above.tag)) in ("AdditionalInformation", *_VALUES) for above in element.iterancestors())


def without_type(element: etree._Element, attribute: str, written: str) -> Change | None:
    """The removal of an xsi:type. It is safe only where the type says nothing that the file does not say otherwise."""
    prefix, _, name = written.strip().rpartition(":")
    namespace, kind = element.nsmap.get(prefix or None), local(str(element.tag))
    if kind in (*_VALUES, "Attribute", "AttributeType"):
        holder = next(
            (e for e in (element, *element.iterancestors()) if local(str(e.tag)).startswith("Attribute")), None
        )
        stated = "" if holder is None else holder.get("AttributeDataType", "").strip()
        is_repeated = stated == f"xs:{name}" and (namespace == _XSD or (not namespace and prefix in ("xs", "xsd")))
        return Change("remove", attribute) if is_repeated else None
    if origin_repairs.is_in_disguise(element) and element.find(f"../{{*}}{origin_repairs.ORIGIN}") is None:
        return None  # The repair of the absent origin needs it.
    is_bare_text = kind == "AdditionalInformation" and len(element.attrib) == 1 and not len(element)
    return Change("remove", attribute, safe=name.lower() in ("any", "anytype") or (is_bare_text and name == "string"))


def of_children(rule: str, name: str, parent: etree._Element, shape: Shape) -> Change | None:
    """The change of a parent that mends a departure. `name` is that of the child at fault."""
    children = list(parent.iterchildren(etree.Element))
    if holds_text(parent):
        return None  # A stray text, such as a unit, may belong to the child beside it.
    if rule == "schema-element-order":
        return _ordered([shape.positions.get(str(child.tag)) for child in children])
    if local(str(parent.tag)) == "Constraint" and ("ScaledType" in name or name.startswith("Required")):
        return _scaled(children)
    if rule == "schema-element-missing" and name == origin_repairs.ORIGIN:
        return origin_repairs.of_absent(children, shape)
    return None


def _ordered(positions: Sequence[int | None]) -> Change:
    """Moves the fewest children. One that the schema does not know stays where it is."""
    known = [child for child, position in enumerate(positions) if position is not None]
    due = sorted(known, key=lambda child: positions[child] or 0)
    rank = {child: number for number, child in enumerate(due)}
    kept = [rank[known[n]] for n in longest_ordered([rank[child] for child in known])]
    moves = []
    for number, child in enumerate(due):
        following = bisect_left(kept, number)
        if following == len(kept):
            moves.append(Move(child, due[kept[-1]], after=True))
        elif kept[following] != number:
            moves.append(Move(child, due[kept[following]], after=False))
    return Change("order", moves=tuple(moves))


def _scaled(children: Sequence[etree._Element]) -> Change | None:
    """A list of values is nominal, and bounds are ordinal. A lone value may be the only one allowed, or a target."""
    names = [local(str(child.tag)) for child in children]
    strays = [n for n, name in enumerate(names) if name in ("RequiredValue", *_BOUNDS)]
    scales = [n for n, name in enumerate(names) if name.endswith("Type")]
    namespaces = {etree.QName(child).namespace for child in (*children, *children[0].iterancestors())} if strays else ()
    is_rebound = any(children[n].nsmap != children[m].nsmap for n in scales for m in strays)
    if len(namespaces) != 1 or len(scales) > 1 or is_rebound:
        return None
    due = "OrdinalScaledType" if any(names[n] in _BOUNDS for n in strays) else "NominalScaledType"
    scale = names[scales[0]] if scales else due
    held = [*(names[n] for n in strays), *(local(str(e.tag)) for n in scales for e in children[n].iterchildren("{*}*"))]
    if scale != due != "NominalScaledType" or scale not in ("NominalScaledType", "OrdinalScaledType"):
        return None
    if scale == "OrdinalScaledType" and len(set(held)) < len(held):
        return None
    moves = tuple(Move(n, (scales or strays)[0], after=True) for n in strays)
    widens_a_list = scale == "NominalScaledType" and len(held) > len(strays)
    is_lone = [names[n] for n in strays] == ["RequiredValue"]
    return Change("wrap", scale, safe=not (widens_a_list or is_lone), moves=moves)


def of_attribute(element: etree._Element, name: str) -> Change | None:
    """For an XML attribute that is absent or blank. A made-up name has a number, which tells it from its siblings."""
    parent = element.getparent()
    if name != "Name" or parent is None or element.get("ChangeMode") == "delete":
        return origin_repairs.of_attribute(element, name)
    return Change("attribute", name, f"{local(str(element.tag))}{parent.index(element) + 1}", safe=False)
