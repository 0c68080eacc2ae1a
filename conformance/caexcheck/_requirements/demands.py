"""Holds one object against the demands of one requirement."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import regex

from .._model.objects import Element
from .._model.values import canonical
from .ancestry import Ancestry, Class
from .ordering import allowed, compare, ordered
from .parsing import KINDS_NAMED_BY
from .plant import Plant, Port, Reading
from .statement import ClassPath, Requirement, any_of

_SECONDS_FOR_A_MATCH = 0.25


class Fault(NamedTuple):
    text: str
    """It follows the name of the object."""
    found: str
    expected: str
    advice: str
    at: Element | None = None
    """The part of the object that is at fault."""


class Doubt(NamedTuple):
    """Why an object can be neither passed nor failed."""

    reason: str
    advice: str = "give the folder that holds it with --lib"


def unread(path: ClassPath | str) -> Doubt:
    return Doubt(f'"{path if isinstance(path, str) else "/".join(path)}" was not read')


def quoted(text: str) -> str:
    return f'"{text if len(text) <= 200 else text[:197] + "..."}"'


class Demands:
    def __init__(self, requirement: Requirement, plant: Plant) -> None:
        self.requirement, self.plant = requirement, plant
        self._least, self._most = ordered(requirement.min), ordered(requirement.max)
        self._answers: dict[tuple[Ancestry, str], bool | ClassPath] = {}
        self._given_up: set[str] = set()
        stated = {
            "role": requirement.role,
            "class": requirement.class_,
            "interface": requirement.interface,
            "child": requirement.child,
            "connected-to": requirement.connected_to,
        }
        self.sought: dict[str, frozenset[Class]] = {
            key: plant.ancestries.sought(paths, KINDS_NAMED_BY[key]) for key, paths in stated.items() if paths
        }

    def has(self, ancestry: Ancestry, key: str) -> bool | ClassPath:
        """Whether it has a class that a key names. If that is open, the path of a class that was not read."""
        if (ancestry, key) not in self._answers:
            self._answers[ancestry, key] = self.plant.ancestries.has(ancestry, self.sought[key])
        return self._answers[ancestry, key]

    def fits(self, pattern: regex.Pattern[str], text: str) -> bool | Doubt:
        """A pattern that has once taken too long is not tried again."""
        if pattern.pattern not in self._given_up:
            try:
                return pattern.fullmatch(text, timeout=_SECONDS_FOR_A_MATCH) is not None
            except TimeoutError:
                self._given_up.add(pattern.pattern)
        return Doubt(f"the pattern {pattern.pattern} takes too long", "write it without a repeat inside a repeat")

    def spelling(self, reading: Reading) -> str:
        return canonical(reading.text, reading.data_type or self.requirement.type)

    def is_among(self, reading: Reading, typed: tuple[str, ...], data_type: str = "") -> bool:
        data_type = reading.data_type or data_type
        return canonical(reading.text, data_type) in allowed(typed, data_type)

    def of(self, element: Element) -> list[Fault | Doubt]:
        requirement, found = self.requirement, []
        if requirement.attribute:
            found += self._attribute(element)
        if requirement.name_pattern:
            found += self._matching(requirement.name_pattern, element.name, "has a name")
        if requirement.child:
            children = [self.has(self.plant.ancestry(child), "child") for child in self.plant.children(element)]
            found += self._counted(children, "child", "children", requirement.child)
        if requirement.interface or requirement.connected is not None or requirement.connected_to:
            found += self._interfaces(element)
        return found

    def _attribute(self, element: Element) -> list[Fault | Doubt]:
        name, presence = self.requirement.attribute, self.requirement.presence
        readings = self.plant.readings(element, name)
        if presence == "prohibited":
            text = f"has the attribute {name}, which is prohibited"
            return [Fault(text, r.text or name, f"no attribute {name}", "remove it", at) for at, r in readings[:1]]
        if not (readings and readings[0][1].text):
            return [] if presence == "optional" else [self._lacking(element, readings[0][0] if readings else None)]
        found: list[Fault | Doubt] = []
        for attribute, reading in readings:
            for own in self._value(reading):
                found.append(own._replace(at=attribute) if isinstance(own, Fault) else own)
        return found

    def _lacking(self, element: Element, attribute: Element | None) -> Fault:
        name = self.requirement.attribute
        text = f"has no value for {name}" if attribute else f"has no attribute {name}"
        if self.plant.class_has(element, name):
            text += "; its class has a value, but an instance carries its own data"
        advice = "fill in its Value" if attribute else f"add the attribute {name}, with a value"
        return Fault(text, "no value" if attribute else "no attribute", f"a value for {name}", advice, attribute)

    def _value(self, reading: Reading) -> Iterator[Fault | Doubt]:
        due, name, text = self.requirement, self.requirement.attribute, reading.text
        if due.type and reading.data_type != due.type:
            found, expected = f"xs:{reading.data_type}" if reading.data_type else "no data type", f"xs:{due.type}"
            fault = Fault(
                f"has {name} with {found}, not {expected}", found, expected, f'set AttributeDataType="{expected}"'
            )
            yield unread(reading.unread) if reading.unread and not reading.data_type else fault
        if due.pattern and self.fits(due.pattern, text) is not True:
            yield from self._matching(due.pattern, text, f"has {name} {quoted(text)}")
        if due.unit and reading.unit != due.unit:
            found = f"in {reading.unit}" if reading.unit else "without a unit"
            advice = f'give the value in {due.unit}, with Unit="{due.unit}"'
            fault = Fault(f"has {name} {found}, not in {due.unit}", reading.unit or "no unit", due.unit, advice)
            yield unread(reading.unread) if reading.unread and not reading.unit else fault
            return
        if due.values and not self.is_among(reading, due.values, due.type):
            expected = "one of " + ", ".join(map(quoted, due.values))
            yield Fault(f"has {name} {quoted(text)}, not {expected}", text, expected, "choose one of these")
        if (due.min or due.max) and (reading.data_type.endswith("Binary") or not self._is_within(text)):
            shown = f"{text} {reading.unit}".strip()
            limits = (due.min and f"at least {due.min}", due.max and f"at most {due.max}")
            expected = f"{' and '.join(filter(None, limits))} {due.unit}".strip()
            yield Fault(f"has {name} {quoted(shown)}, and must have {expected}", shown, expected, "correct the value")

    def _is_within(self, text: str) -> bool:
        """What cannot be compared with a bound lies outside it."""
        value, least, most = ordered(text), self._least, self._most
        return bool(
            value and (not least or compare(value, least) in (0, 1)) and (not most or compare(value, most) in (0, -1))
        )

    def _matching(self, pattern: regex.Pattern[str], text: str, has: str) -> list[Fault | Doubt]:
        if answer := self.fits(pattern, text):
            return [answer] if isinstance(answer, Doubt) else []
        expected = f"the pattern {pattern.pattern}"
        return [Fault(f"{has} that does not match {expected}", text, expected, "write it in that form")]

    def _counted(
        self, answers: Sequence[bool | ClassPath], one: str, many: str, paths: tuple[ClassPath, ...]
    ) -> list[Fault | Doubt]:
        due, certain = self.requirement.count, answers.count(True)
        doubts = [answer for answer in answers if not isinstance(answer, bool)]
        possible = [due.holds(number) for number in range(certain, certain + len(doubts) + 1)]
        if any(possible):
            return [] if all(possible) else [unread(doubts[0])]
        found = f"{certain or 'no'} {many if certain > 1 else one} of {any_of(paths)}"
        advice = "add what is missing" if certain < due.least else "remove what is too many"
        return [Fault(f"has {found}, and must have {due}", found, str(due), advice)]

    def _interfaces(self, element: Element) -> Iterator[Fault | Doubt]:
        due, plant = self.requirement, self.plant
        if due.interface:
            answers = {p: self.has(plant.ancestry(p.interface), "interface") for p in plant.ports(element, nested=True)}
            yield from self._counted(list(answers.values()), "interface", "interfaces", due.interface)
        elif element.kind == "ExternalInterface":
            answers = {plant.port(element): True}
        else:
            answers = dict.fromkeys(plant.ports(element, nested=False), True)
            if not answers and due.connected is not False:
                yield Fault(
                    "has no interface to be connected", "no interface", "a link", "add an interface, and link it"
                )
        for port, answer in answers.items():
            for own in self._links(port, element) if answer else ():
                yield own if isinstance(answer, bool) else unread(answer)

    def _links(self, port: Port, element: Element) -> Iterable[Fault | Doubt]:
        due, partners = self.requirement, self.plant.partners.get(port, [])
        subject = "" if port.interface is element else f"has the interface {quoted(port.interface.name)}, which "
        at = port.interface if port.interface.owner is port.owner else None
        if due.connected is False:
            return [Fault(f"{subject}has a link", "a link", "no link", "remove the link", at)] if partners else []
        expected = f"a link to {any_of(due.connected_to)}" if due.connected_to else "a link"
        if not partners and (due.connected or due.connected_to):
            return [Fault(f"{subject}is not connected", "no link", expected, "link it to its partner", at)]
        if not due.connected_to:
            return []
        ends = [end for partner in partners if partner for end in partner]
        answers = [self.has(self.plant.ancestry(end), "connected-to") for end in ends]
        if True in answers:
            return []
        doubts = [unread(answer) for answer in answers if not isinstance(answer, bool)]
        doubts += [Doubt("the other end of a link was not read")] * (None in partners)
        found = "a link to " + ", ".join(dict.fromkeys(partner.owner.path for partner in partners if partner))
        return doubts[:1] or [
            Fault(f"{subject}has {found}, and needs {expected}", found, expected, "link it to such an object", at)
        ]
