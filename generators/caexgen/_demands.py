"""Draws a project's requirements, and writes them as TOML."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace

from ._chance import Chance
from ._deliveries import QUANTITIES
from ._plants import HIERARCHY, INTERFACES, ROLES, STANDARD_ROLE, UNITS, Plant

NAMES = ("P-[0-9]{3}", "P-.*", "P|B-.*", "[A-Z].*", ".*[13579]", "N[0-9]+", "Unit .*")
TEXTS = ("steam", "[a-z]+", "[0-9.]+", "1|steam.*", ".*")
AMOUNTS = ("0", "1", "2", "0..", "1..", "2..", "0..1", "1..2", "2..4")


@dataclass(frozen=True, kw_only=True)
class Requirement:
    """A field for each key. Where a key takes a list, any of its items will do."""

    id: str
    role: tuple[str, ...] | None = None
    class_: tuple[str, ...] | None = None
    within: str | None = None
    named: str | None = None
    where: tuple[str, tuple[str, ...]] | None = None
    matches: str | None = None
    attribute: str | None = None
    presence: str | None = None
    type: str | None = None
    unit: str | None = None
    min: str | None = None
    max: str | None = None
    values: tuple[str, ...] | None = None
    pattern: str | None = None
    unique: bool | None = None
    name_pattern: str | None = None
    interface: tuple[str, ...] | None = None
    child: tuple[str, ...] | None = None
    count: str | None = None
    connected: bool | None = None
    connected_to: tuple[str, ...] | None = None

    @property
    def chooses_interfaces(self) -> bool:
        return any(path in INTERFACES for path in self.class_ or ())

    def stated(self) -> dict[str, object]:
        """By the keys of the file."""
        every = {field.name.strip("_").replace("_", "-"): getattr(self, field.name) for field in fields(self)}
        if self.where:
            every["where"] = f"{self.where[0]} = {' | '.join(self.where[1])}"
        return {key: value for key, value in every.items() if value is not None}


def requirements_toml(chance: Chance, requirements: Sequence[Requirement]) -> bytes:
    """Chance picks among spellings of one meaning."""
    lines = ["version = 1"]
    for requirement in requirements:
        lines += ["", "[[requirement]]"]
        for key, value in requirement.stated().items():
            if isinstance(value, tuple) and chance.maybe(0.5):
                value = " | ".join(value)
            is_number = key in ("min", "max", "matches", "count") and str(value).isdigit() and str(value)[0] != "0"
            lines.append(f"{key} = {value if is_number and chance.maybe(0.5) else json.dumps(value)}")
    return "\n".join([*lines, ""]).encode()


def draw_requirement(chance: Chance, plant: Plant, id: str) -> Requirement:
    requirement = _choice(chance, plant, Requirement(id=id))
    if requirement.matches == "0" and (requirement.role or requirement.class_):
        return requirement
    demands = [_attribute, _attribute, _attribute, _name, _links]
    if not requirement.chooses_interfaces:
        demands += [_interfaces, _interfaces, _children]
    requirement = chance.one_of(demands)(chance, requirement)
    if not requirement.attribute and chance.maybe(0.1):
        requirement = _attribute(chance, requirement)
    return requirement


def _some(chance: Chance, options: Sequence[str]) -> tuple[str, ...]:
    return tuple(chance.shuffled(options)[: chance.one_of([1, 1, 2])])


def _choice(chance: Chance, plant: Plant, requirement: Requirement) -> Requirement:
    places = [HIERARCHY, *(element.path for element in plant.site.walk() if element.children)]
    quantity = chance.one_of(["Medium", "Medium", "Flow", "Motor/Power"])
    of_interfaces = chance.maybe(0.15)
    return replace(
        requirement,
        role=_some(chance, [*ROLES, STANDARD_ROLE]) if not of_interfaces and chance.maybe(0.65) else None,
        class_=_some(chance, [*(INTERFACES if of_interfaces else UNITS)])
        if of_interfaces or chance.maybe(0.25)
        else None,
        within=chance.one_of(places) if chance.maybe(0.3) else None,
        named=chance.one_of(NAMES) if chance.maybe(0.15) else None,
        where=(quantity, _some(chance, QUANTITIES[quantity].values)) if chance.maybe(0.12) else None,
        matches=chance.one_of(AMOUNTS) if chance.maybe(0.3) else None,
    )


def _attribute(chance: Chance, requirement: Requirement) -> Requirement:
    path = chance.one_of(["Flow", "Medium", *([] if requirement.chooses_interfaces else QUANTITIES)])
    quantity = QUANTITIES[path]
    presence = chance.one_of([None, None, "required", "optional", "optional", "optional", "prohibited"])
    requirement = replace(requirement, attribute=path, presence=presence)
    if presence == "prohibited":
        return requirement
    low, high = sorted(chance.below(len(quantity.values)) for _ in range(2))
    is_ordered = quantity.type != "xs:string"
    return replace(
        requirement,
        type=quantity.type if chance.maybe(0.25) else None,
        unit=quantity.unit if chance.maybe(0.35) else None,
        min=quantity.values[low] if is_ordered and chance.maybe(0.3) else None,
        max=quantity.values[high] if is_ordered and chance.maybe(0.3) else None,
        values=tuple(chance.shuffled(quantity.values)[:3]) if chance.maybe(0.2) else None,
        pattern=chance.one_of(TEXTS) if chance.maybe(0.15) else None,
        unique=True if chance.maybe(0.25) else None,
    )


def _name(chance: Chance, requirement: Requirement) -> Requirement:
    return replace(requirement, name_pattern=chance.one_of(NAMES))


def _links(chance: Chance, requirement: Requirement) -> Requirement:
    if chance.maybe(0.5):
        return replace(requirement, connected=chance.maybe(0.6))
    return replace(requirement, connected_to=_some(chance, [*ROLES, *UNITS, *INTERFACES]))


def _count(chance: Chance) -> str | None:
    return chance.one_of(AMOUNTS) if chance.maybe(0.6) else None


def _interfaces(chance: Chance, requirement: Requirement) -> Requirement:
    requirement = replace(requirement, interface=_some(chance, [*INTERFACES]), count=_count(chance))
    return _links(chance, requirement) if requirement.count != "0" and chance.maybe(0.5) else requirement


def _children(chance: Chance, requirement: Requirement) -> Requirement:
    return replace(requirement, child=_some(chance, [*ROLES, *UNITS]), count=_count(chance))
