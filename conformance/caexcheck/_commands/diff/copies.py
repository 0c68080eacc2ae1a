"""Copies of inherited data that stayed as they were when their base changed (A.2.8.4)."""

from collections.abc import Hashable, Iterator

from ..._compare.items import Export, Item
from ..._model.objects import CLASSES
from ..._model.observation import Observation

_FIELDS = ("Value", "DefaultValue", "Unit", "AttributeDataType")


def stale_copies(new: Export) -> Iterator[Observation]:
    for item in new.objects:
        if item.kind in CLASSES and item.twin and not item.deleted:
            yield from _stale(item, [new.items[base] for base in new.model.lineage(item.element) if base in new.items])


def _stale(holder: Item, bases: list[Item]) -> Iterator[Observation]:
    for copy in holder.parts if bases else ():
        if copy.kind == "Attribute" and copy.twin and not copy.deleted:
            originals = [p for base in bases for p in base.parts if p.kind == "Attribute" and p.key == copy.key]
            if originals and (name := _field_left_behind(copy, originals[0])):
                yield _observation(copy, originals[0], name)
            yield from _stale(copy, originals)


def _field_left_behind(copy: Item, original: Item) -> str | None:
    """The first field that the copy shared with its original, and that only the original has changed."""
    for name in _FIELDS if original.twin and copy.twin else ():
        was = _meant(original.twin, name)
        if was and was != _meant(original, name) and was == _meant(copy, name) == _meant(copy.twin, name):
            return name
    return None


def _observation(copy: Item, original: Item, name: str) -> Observation:
    message = f'{copy.label} still has the {name} "{_written(copy, name)}", which its base has changed'
    now = _written(original, name)
    hint = f'if it is a copy and no override, write "{now}"' if now else "if it is a copy, remove that too"
    return Observation("copy-not-updated", copy.node, copy.element.names, message, hint, original.node, "the base")


def _written(item: Item, name: str) -> str | None:
    return item.content.get(name) or item.own.get(name)


def _meant(item: Item | None, name: str) -> Hashable:
    return (item.meant.get(name) or item.meaning(name)) if item and _written(item, name) else None
