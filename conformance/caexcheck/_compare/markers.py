"""Markers that delete what a class inherits. An export that drops one brings the member back (A.2.8.4)."""

from collections.abc import Iterator

from .._model.objects import CLASSES, Element, Model
from .items import Export, Item


def dropped_markers(old: Export) -> Iterator[tuple[Item, Item]]:
    """Each, with the class of the new export that lacks it."""
    for marker in old.items.values():
        holder = marker.parent
        if marker.mode == "delete" and marker.twin is None and holder and holder.twin and not holder.twin.deleted:
            owner = next((element for element in holder.element.upwards() if element.kind in CLASSES), None)
            twin = old.items[owner].twin if owner else None
            if owner and twin and _is_inherited(_steps(marker.element, owner), twin.element, twin.export.model):
                yield marker, twin


def _steps(member: Element, owner: Element) -> list[tuple[str, str]]:
    above = list(member.upwards())
    return [(element.kind, element.name) for element in reversed(above[: above.index(owner)])]


def _is_inherited(steps: list[tuple[str, str]], heir: Element, model: Model) -> bool:
    """The nearest base that has such a member decides."""
    for base in model.lineage(heir) if steps[0][0] not in CLASSES else ():
        found = [base]
        for kind, name in steps:
            found = [child for holder in found for child in holder.all(kind) if child.name == name]
        if found:
            return not found[0].deleted
    return False
