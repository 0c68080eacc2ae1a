"""Explains how a list of child elements departs from a sequence of slots."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lxml import etree

from .._model.errors import nearest
from .editions import in_other_edition
from .shapes import Shape


class Departure(NamedTuple):
    child: int | None
    """The index of the child at fault; None if it is the parent."""
    rule: str
    message: str
    hint: str
    name: str


def local(tag: str) -> str:
    return tag.rpartition("}")[2]


def departures(parent: str, tags: Sequence[str], shape: Shape) -> Iterator[Departure]:
    slots = shape.slots or ()
    order = [" or ".join(map(local, slot.types)) for slot in slots]
    counts = [0] * len(slots)
    placed: list[tuple[int, int]] = []
    strangers: dict[str, tuple[str, str, str | None]] = {}
    for child, tag in enumerate(tags):
        position = shape.positions.get(tag)
        if position is None:
            if tag not in strangers:
                strangers[tag] = _stranger(parent, tag, shape, order)
            yield Departure(child, "schema-element-unexpected", *strangers[tag][:2], local(tag))
            continue
        counts[position] += 1
        most = slots[position].most
        if most is not None and counts[position] > most:
            message = f"{parent} may hold only {'one' if most == 1 else most} {order[position]}"
            hint = in_other_edition(parent, local(tag), tag) or f"remove this {local(tag)}"
            yield Departure(child, "schema-element-unexpected", message, hint, local(tag))
        else:
            placed.append((child, position))

    misspelt = {shape.positions[meant] for _, _, meant in strangers.values() if meant}
    for position, slot in enumerate(slots):
        if counts[position] < slot.least and position not in misspelt:
            before = [name for name, count in zip(order[:position], counts, strict=False) if count]
            hint = f"add it after {before[-1]}" if before else "add it as the first child"
            yield Departure(None, "schema-element-missing", f"{parent} lacks {order[position]}", hint, order[position])
    yield from _misplaced(parent, tags, placed, order)


def _stranger(parent: str, tag: str, shape: Shape, order: Sequence[str]) -> tuple[str, str, str | None]:
    """A message, a hint, and the element that was probably meant."""
    name = local(tag)
    allowed = {local(known): known for known in shape.positions}
    if name in allowed:
        message = f"{name} is in {_namespace(tag)}, and must be in {_namespace(allowed[name])}"
        return message, "correct its prefix or its xmlns declaration", allowed[name]
    message = f"{parent} cannot hold {name}"
    if other := in_other_edition(parent, name, tag):
        return message, other, None
    if meant := nearest(name, allowed):
        return message, f'did you mean "{meant}"?', allowed[meant]
    if not order:
        return message, f"{parent} holds {'only text' if shape.text is not None else 'nothing'}", None
    elsewhere = "; data of your own goes in AdditionalInformation" if "AdditionalInformation" in allowed else ""
    return message, f"it may hold {', '.join(order)}{elsewhere}", None


def _namespace(tag: str) -> str:
    return f'the namespace "{tag[1:].rpartition("}")[0]}"' if tag.startswith("{") else "no namespace"


def _misplaced(
    parent: str, tags: Sequence[str], placed: Sequence[tuple[int, int]], order: Sequence[str]
) -> Iterator[Departure]:
    """Blames the fewest children whose move restores the order, and a run of one kind only once."""
    positions = [position for _, position in placed]
    kept = longest_ordered(positions)
    in_order = set(kept)
    hint = f"the order in {parent} is {', '.join(order)}"
    for n, (child, position) in enumerate(placed):
        if n in in_order or (n and n - 1 not in in_order and positions[n - 1] == position):
            continue
        following = bisect_right(kept, n)
        if following and positions[kept[following - 1]] > position:
            relation, other = "before", kept[bisect_right(kept, position, key=positions.__getitem__)]
        else:
            relation, other = "after", kept[bisect_right(kept, position - 1, key=positions.__getitem__) - 1]
        message = f"{local(tags[child])} must come {relation} {local(tags[placed[other][0]])}"
        yield Departure(child, "schema-element-order", message, hint, local(tags[child]))


def longest_ordered(values: Sequence[int]) -> list[int]:
    """The indexes of a longest non-decreasing subsequence. Of equally long ones it keeps early items."""
    heads: list[int] = []
    successor: dict[int, int | None] = {}
    for n in reversed(range(len(values))):
        length = bisect_right(heads, -values[n], key=lambda head: -values[head])
        successor[n] = heads[length - 1] if length else None
        heads[length : length + 1] = [n]
    kept: list[int] = []
    current = heads[-1] if heads else None
    while current is not None:
        kept.append(current)
        current = successor[current]
    return kept


def holds_text(element: etree._Element) -> bool:
    return any((text or "").strip() for text in (element.text, *(child.tail for child in element)))
