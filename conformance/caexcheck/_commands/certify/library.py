"""Judges an export of the library task. Names are free, so a class is known by its values."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from ..._load import Member
from ..._model.objects import Element, Model
from ..._pipeline.meaning import model_of
from .kit import tasks
from .losses import Fault, cited

_UNECE = {"MQH": "m3/h", "KGM": "kg", "KWT": "kW", "BAR": "bar"}
"""The codes of UNECE Recommendation 20 for the units of the task."""


class _Holder(NamedTuple):
    """A SystemUnitClass, or an element of a hierarchy."""

    element: Element
    bases: list[Element]
    values: dict[float, tuple[str, str]]
    """For each number that it holds itself, the name and the unit of its attribute."""


def holders(members: Sequence[Member]) -> list[_Holder]:
    model = model_of(members)
    found = []
    for root in (root for root, member in zip(model.roots, members, strict=True) if not member.supplied):
        for top, kind in (("InstanceHierarchy", "InternalElement"), ("SystemUnitClassLib", "SystemUnitClass")):
            found += [e for own in root.all(top) for e in own.downwards() if e.kind == kind and not e.deleted]
    return [_Holder(element, model.lineage(element), _values(element, model)) for element in found]


def is_attempt(found: Sequence[_Holder]) -> bool:
    task = tasks()["library"]
    due = {value for stated in (*task["classes"], task["instance"]) for value, _ in stated["attributes"].values()}
    return len(due.intersection(value for holder in found for value in holder.values)) > 2


def _values(holder: Element, model: Model) -> dict[float, tuple[str, str]]:
    values = {}
    for attribute in holder.all("Attribute"):
        unit, value = model.units.get(attribute, ""), model.value_of(attribute)
        with suppress(ValueError):
            values[float(value.text if value else "")] = attribute.name, _plain(unit)
    return values


def _plain(unit: str) -> str:
    return _UNECE.get(re.split("[:/#]", unit)[-1]) or unit.replace("³", "3").replace("^", "").replace(" ", "")


def faults(found: Sequence[_Holder]) -> Iterator[Fault]:
    task = tasks()["library"]
    names: dict[str, str] = {}
    base: _Holder | None = None
    for stated in (*task["classes"], task["instance"]):
        is_class, due = stated is not task["instance"], stated["attributes"]
        label = f'The {"class" if is_class else "instance"} for "{stated["name"]}"'
        # A tool may copy inherited values down, so of those with the values, the one with the fewest bases counts.
        holder = max(
            (
                h
                for h in found
                if (h.element.kind == "SystemUnitClass") is is_class
                and any(value in h.values for value, _ in due.values())
            ),
            key=lambda h: (sum(value in h.values for value, _ in due.values()), -len(h.bases)),
            default=None,
        )
        clause = cited("A.2.8.4" if is_class else "A.2.8.5")
        if holder is None:
            wanted = " or the ".join(f"{meaning} {value}" for meaning, (value, _) in due.items())
            yield Fault(f"{label} was not found: no {'class' if is_class else 'instance'} has the {wanted}", clause)
        elif base and holder.bases[:1] != [base.element]:
            yield Fault(f"{label} does not refer to the class before it", clause)
        if holder and len(holder.element.all("ExternalInterface")) < len(stated.get("interfaces", ())):
            yield Fault(f"{label} lacks an interface", cited("A.2.6.1"))
        values = holder.values if holder else {}
        for meaning, (value, unit) in due.items() if holder else ():
            name, stated_unit = values.get(value, (None, None))
            if name is None:
                yield Fault(f"{label} lacks the {meaning} {value}", cited("A.2.4.1"))
            elif names.setdefault(meaning, name) != name:
                yield Fault(f'{label} has {value} in "{name}", and so does not override "{names[meaning]}"', clause)
            elif stated_unit != unit:
                yield Fault(f"{label} has the {meaning} {value} without the unit {unit}", cited("A.2.4.1"))
        base = holder
