"""The result that docs/requirement-keys.md gives a requirement on a plant. It never looks at XML."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from ._deliveries import QUANTITIES
from ._demands import Requirement
from ._plant_facts import (
    Facts,
    Object,
    Truth,
    all_interfaces,
    attributes_at,
    every,
    is_a,
    outermost_interfaces,
    some,
    valued,
)
from ._plants import Attribute, Element, Interface, Plant

SECONDS = {"S": 1, "M": 60, "H": 3600}


@dataclass(frozen=True)
class Outcome:
    status: str
    matched: int
    failed: int
    objects: tuple[str, ...]
    """The paths of those that fail, sorted."""


def evaluate(plant: Plant, requirement: Requirement) -> Outcome:
    facts = Facts(plant)
    candidates: Sequence[Object] = list(facts.owners) if requirement.chooses_interfaces else facts.elements
    if requirement.within:
        below = facts.below(requirement.within)
        candidates = [thing for thing in candidates if thing in below]
    fits = {thing: every(_fits(thing, requirement)) for thing in candidates}
    chosen = [thing for thing in candidates if fits[thing]]
    meets = {thing: every(_meets(facts, thing, requirement, chosen[:place])) for place, thing in enumerate(chosen)}
    failing = sorted(thing.path for thing in chosen if meets[thing] is False)
    no_doubt = None if None in fits.values() else True
    verdict = every([_amount_is(requirement.matches, list(fits.values())), no_doubt, *meets.values()])
    status = {True: "passed", False: "failed", None: "undecided"}[verdict]
    return Outcome(status, len(chosen), len(failing), tuple(failing))


def _amount_is(amount: str | None, truths: list[Truth]) -> Truth:
    least, is_range, most = (amount or "1..").partition("..")
    allowed = range(int(least), int((most or len(truths)) if is_range else least) + 1)
    answers = {number in allowed for number in range(truths.count(True), len(truths) - truths.count(False) + 1)}
    return answers.pop() if len(answers) == 1 else None


def _fits(thing: Object, requirement: Requirement) -> Iterator[Truth]:
    if requirement.role:
        yield is_a(thing, requirement.role)
    if requirement.class_:
        yield is_a(thing, requirement.class_)
    if requirement.named:
        yield bool(re.fullmatch(requirement.named, thing.name))
    if requirement.where:
        path, values = requirement.where
        attribute = valued(thing, path)
        yield attribute is not None and _is_one_of(attribute, values)


def _meets(facts: Facts, thing: Object, requirement: Requirement, earlier: list[Object]) -> Iterator[Truth]:
    yield requirement.matches != "0"
    if requirement.name_pattern:
        yield bool(re.fullmatch(requirement.name_pattern, thing.name))
    if requirement.attribute:
        yield _meets_attribute(thing, requirement.attribute, requirement, earlier)
    if isinstance(thing, Element):
        yield from _meets_structure(facts, thing, requirement)
    else:
        yield _is_linked(facts, thing, requirement)


def _meets_structure(facts: Facts, element: Element, requirement: Requirement) -> Iterator[Truth]:
    if requirement.child:
        yield _amount_is(requirement.count, [is_a(child, requirement.child) for child in facts.children(element)])
    if requirement.interface:
        demanded = {interface: is_a(interface, requirement.interface) for interface in all_interfaces(element)}
        yield _amount_is(requirement.count, list(demanded.values()))
        for interface, is_demanded in demanded.items():
            is_exempt = None if is_demanded is None else not is_demanded
            yield some([is_exempt, _is_linked(facts, interface, requirement)])
    elif requirement.connected is not None or requirement.connected_to:
        interfaces = outermost_interfaces(element)
        yield bool(interfaces) or (requirement.connected is False and not requirement.connected_to)
        yield from (_is_linked(facts, interface, requirement) for interface in interfaces)


def _is_linked(facts: Facts, interface: Interface, requirement: Requirement) -> Truth:
    """Whether its links are as required."""
    partners = facts.partners[interface]
    if requirement.connected is not None and requirement.connected != bool(partners):
        return False
    if requirement.connected_to:
        ends: list[Object] = [*partners, *(facts.owners[partner] for partner in partners)]
        return some(is_a(end, requirement.connected_to) for end in ends)
    return True


def _meets_attribute(thing: Object, path: str, requirement: Requirement, earlier: list[Object]) -> bool:
    if requirement.presence == "prohibited":
        return not attributes_at(thing, path)
    attribute = valued(thing, path)
    if attribute is None:
        return requirement.presence == "optional"
    taken = [_own_meaning(other) for before in earlier if (other := valued(before, path))]
    return all(
        [
            requirement.type in (None, attribute.type),
            requirement.unit in (None, attribute.unit),
            _is_in_bounds(attribute, QUANTITIES[path].type, requirement),
            not requirement.values or _is_one_of(attribute, requirement.values),
            not requirement.pattern or re.fullmatch(requirement.pattern, attribute.value or ""),
            not requirement.unique or _own_meaning(attribute) not in taken,
        ]
    )


def _is_in_bounds(attribute: Attribute, type: str, requirement: Requirement) -> bool:
    """The type is that of the bounds."""
    if not requirement.min and not requirement.max:
        return True
    value = _magnitude(attribute.value or "", type)
    low = _magnitude(requirement.min, type) if requirement.min else value
    high = _magnitude(requirement.max, type) if requirement.max else value
    return value is not None and low is not None and high is not None and low <= value <= high


def _is_one_of(attribute: Attribute, values: Sequence[str]) -> bool:
    return _own_meaning(attribute) in [_meaning(value, attribute.type) for value in values]


def _own_meaning(attribute: Attribute) -> float | str:
    return _meaning(attribute.value or "", attribute.type)


def _meaning(text: str, type: str | None) -> float | str:
    magnitude = _magnitude(text, type)
    return text if magnitude is None else magnitude


def _magnitude(text: str, type: str | None) -> float | None:
    """A number that sorts as the value does. It knows only the spellings that are drawn."""
    if type in ("xs:double", "xs:int") and re.fullmatch(r"-?[0-9][0-9.e]*", text):
        return float(text)
    if type == "xs:date" and re.fullmatch(r"[0-9-]{10}", text):
        return date.fromisoformat(text).toordinal()
    if type == "xs:duration" and re.fullmatch(r"PT[0-9]+[HMS]", text):
        return int(text[2:-1]) * SECONDS[text[-1]]
    return None
