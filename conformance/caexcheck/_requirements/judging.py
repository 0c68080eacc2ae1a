"""Applies the requirements to one set of documents. What concerns the whole delivery is left to delivery.py."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from .._model.objects import Element
from .._model.observation import Node, Observation
from .._model.records import Identity
from .demands import Demands, Doubt, Fault, quoted, unread
from .plant import Plant
from .statement import Requirement

UNDECIDED = "requirement-undecided"


@dataclass
class Judgement:
    matched: list[Element] = field(default_factory=list)
    failed: list[Element] = field(default_factory=list)
    possible: list[Element] = field(default_factory=list)
    """It is open whether they match."""
    is_undecided: bool = False
    observations: list[Observation] = field(default_factory=list)
    values: list[tuple[Element, Element, str]] = field(default_factory=list)
    """Those that must be unique, each after its object and its attribute."""


def judged(requirement: Requirement, plant: Plant) -> Judgement:
    demands, found = Demands(requirement, plant), Judgement()
    doubts: dict[Doubt, list[Element]] = defaultdict(list)
    is_forbidden = requirement.matches.most == 0
    for element, doubt in _chosen(demands):
        if doubt:
            found.possible.append(element)
            doubts[doubt].append(element)
            continue
        found.matched.append(element)
        results = [_forbidden(requirement)] if is_forbidden else demands.of(element)
        for result in dict.fromkeys(results) if results else ():
            if isinstance(result, Doubt):
                doubts[result].append(element)
            else:
                found.observations.append(observed(requirement, element, result))
        if results and any(isinstance(result, Fault) for result in results):
            found.failed.append(element)
        if requirement.unique:
            found.values += _values(demands, element)
    found.is_undecided = bool(doubts)
    found.observations += [_undecided(requirement, doubt, elements) for doubt, elements in doubts.items()]
    return found


def _chosen(demands: Demands) -> Iterator[tuple[Element, Doubt | None]]:
    """Each object that matches, or that may."""
    requirement, plant = demands.requirement, demands.plant
    keys = [key for key in ("role", "class") if key in demands.sought]
    is_narrowed = requirement.within or requirement.named or requirement.where
    for (kind, ancestry), elements in plant.alike.items():
        answers = [demands.has(ancestry, key) for key in keys]
        if not all(answers) or (kind == "ExternalInterface" and "class" not in keys):
            continue
        doubt = next((unread(answer) for answer in answers if not isinstance(answer, bool)), None)
        for element in elements:
            if answer := not is_narrowed or _is_in_scope(demands, element):
                yield element, answer if isinstance(answer, Doubt) else doubt


def _is_in_scope(demands: Demands, element: Element) -> bool | Doubt:
    requirement, plant = demands.requirement, demands.plant
    if requirement.within and element not in plant.below(requirement.within):
        return False
    if requirement.where:
        name, values = requirement.where
        if not any(demands.is_among(reading, values) for _, reading in plant.readings(element, name)):
            return False
    return demands.fits(requirement.named, element.name) if requirement.named else True


def _forbidden(requirement: Requirement) -> Fault:
    expected = f"no object {requirement.choice}"
    return Fault(f"is forbidden: there must be {expected}", "such an object", expected, "remove or replace it")


def _values(demands: Demands, element: Element) -> Iterator[tuple[Element, Element, str]]:
    for attribute, reading in demands.plant.readings(element, demands.requirement.attribute):
        if reading.text:
            yield element, attribute, demands.spelling(reading)


def with_reason(advice: str, requirement: Requirement) -> str:
    return f"{advice}. Reason: {requirement.why}" if requirement.why else advice


def anchor_of(element: Element) -> str:
    """As the rules write it: the nearest ID, then the names below its object."""
    names: list[str] = []
    for above in element.upwards():
        if above.id:
            return "/".join((above.id, *reversed(names)))
        names += [above.name] if "Name" in above.stated else []
    return ""


def observed(requirement: Requirement, element: Element, fault: Fault) -> Observation:
    part = f"{fault.at.name}: " if fault.at and fault.at.kind == "ExternalInterface" else ""
    return Observation(
        requirement.rule,
        line_of(fault.at or element, element),
        element.names,
        f"{element.kind} {quoted(element.name)} {fault.text}",
        with_reason(fault.advice, requirement),
        identity=Identity(f"{part}{fault.found}", anchor_of(element)),
        found=f"{part}{fault.found}" if fault.at is not element else fault.found,
        expected=fault.expected,
    )


def line_of(part: Element, element: Element) -> Node:
    return part.node if part.node.file == element.node.file else element.node


def _undecided(requirement: Requirement, doubt: Doubt, elements: list[Element]) -> Observation:
    first, more = elements[0], len(set(elements)) - 1
    objects = f"{first.kind} {quoted(first.name)}" + f" and {more:,} more" * bool(more)
    return Observation(
        UNDECIDED,
        first.node,
        first.names,
        f'The requirement "{requirement.id}" cannot be decided for {objects}, since {doubt.reason}',
        doubt.advice,
        identity=Identity(f"{requirement.id}: {doubt.reason}", anchor_of(first)),
        role=requirement.severity,
        found=doubt.reason,
        expected=f"what decides {requirement.id}",
    )
