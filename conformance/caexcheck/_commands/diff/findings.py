"""The rules that compare two exports. _catalogue/diff.toml describes them."""

from collections.abc import Iterator

from ..._compare.changes import fate, has_moved, own_differences
from ..._compare.items import Export, Item, below
from ..._compare.matching import BY_NAME
from ..._model.objects import CLASSES, INSTANCES
from ..._model.observation import Observation
from .copies import stale_copies

_BEFORE = "in the old export"


def observe(old: Export, new: Export) -> Iterator[Observation]:
    items = [item for owner in new.objects for item in below(owner)]
    uses_marks = any(item.mode not in (None, "state") for item in items)
    for item in new.objects:
        yield from _identity(item)
        yield from _version(item)
    for item in items[1:]:
        yield from _mark(item, uses_marks=uses_marks)
    if uses_marks:
        yield from _removals(old)
    yield from _origins(old, new)
    yield from stale_copies(new)


def _about(item: Item, rule: str, message: str, hint: str) -> Observation:
    before = item.twin.node if item.twin else None
    return Observation(rule, item.node, item.element.names, message[0].upper() + message[1:], hint, before, _BEFORE)


def _identity(item: Item) -> Iterator[Observation]:
    if item.kind in INSTANCES and item.twin and item.twin.id and item.id != item.twin.id and fate(item) == "kept":
        hint = f'keep the ID "{item.twin.id}"'
        if item.evidence == BY_NAME:
            message = f"{item.label} has its old place and name, and a new ID"
            yield _about(item, "id-changed-probably", message, f"if it is the same object, {hint}")
        else:
            yield _about(item, "id-changed", f"{item.label} has {item.evidence} as before, and a new ID", hint)


def _version(item: Item) -> Iterator[Observation]:
    if item.kind in CLASSES and item.twin and item.key == item.twin.key and fate(item) == "kept":
        before, after = (
            next((p.own.get("text") for p in i.parts if p.kind == "Version"), None) for i in (item.twin, item)
        )
        if before and after and before != after:
            message = f'{item.label} went from version "{before}" to "{after}" under its old name'
            yield _about(item, "class-changed-in-place", message, "add a class with a new name, and set its OldVersion")


def _mark(item: Item, *, uses_marks: bool) -> Iterator[Observation]:
    status = fate(item)
    if item.parent and (item.parent.deleted or (status == "new" and fate(item.parent) == "new")):
        return  # It shares its parent's fate, and the parent is judged.
    if status == "kept" and item.twin:
        # Value cannot carry a mark, so its attribute may; and a move changes the item or only its place.
        changed = bool(own_differences(item.twin, item))
        touched = item.meant != item.twin.meant
        allowed = {"change"} if changed else {"state", "change"} if touched or has_moved(item) else {"state"}
        due, fact = ("change", "has changed") if changed or touched else ("state", "has not changed itself")
        if item.mode == "create":
            fact = "was there before"
    elif status == "new":
        allowed, due, fact = {"create"}, "create", "is new"
    else:
        if item.twin is None:
            yield _about(
                item, "change-mode-wrong", f'{item.label} is marked "delete", but was not there', "leave it out"
            )
        return
    if item.mode in {"state", "create", "change"} - allowed:
        message = f'{item.label} is marked "{item.mode}", but {fact}'
        yield _about(item, "change-mode-wrong", message, f'write ChangeMode="{due}"')
    elif uses_marks and due != "state" and item.mode in (None, "state"):
        yield _about(item, "change-unmarked", f"{item.label} {fact}, and is not marked", f'write ChangeMode="{due}"')


def _removals(old: Export) -> Iterator[Observation]:
    for item in (item for owner in old.objects for item in below(owner)):
        stays = item.parent and item.parent.twin and not item.parent.twin.deleted
        if stays and fate(item, is_old=True) == "missing":
            hint = 'keep it in the new export, with ChangeMode="delete"'
            yield _about(item, "change-unmarked", f"{item.label} is gone, and was not marked", hint)


def _origins(old: Export, new: Export) -> Iterator[Observation]:
    before, after = (
        {side.node_of(e): origin for e, origin in side.model.origins.items() if e.kind == "SourceDocumentInformation"}
        for side in (old, new)
    )
    for node, origin in before.items():
        if any((now.id, now.project) == (origin.id, origin.project) for now in after.values()):
            continue
        alike = [place for place in after if after[place].id == origin.id]
        alike += [place for place in after if after[place].name == origin.name]
        if not alike:
            hint = "keep the origins of other tools when you add your own"
            yield Observation(
                "origin-dropped", node, (), f'The origin "{origin.name}" is gone from the new export', hint
            )
            continue
        now = after[alike[0]]
        for key, was, is_now in (("OriginID", origin.id, now.id), ("OriginProjectID", origin.project, now.project)):
            if was and was != is_now:
                message = f'The origin "{origin.name}" has a new {key}, "{is_now}"'
                yield Observation("origin-id-changed", alike[0], (), message, f'keep "{was}"', node, _BEFORE)
                break
