"""What a file of requirements states."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, NamedTuple

import regex

from .._model.result import FileDigest, Severity

FORMAT_VERSION = 1
ClassPath = tuple[str, ...]
"""The names of a library and its classes, without an alias."""

CHOOSING = {
    "role": "Objects with this role or a derived one, as Library/Class: use it for a RoleClass. Part several by |",
    "class": "The same for a SystemUnitClass. An InterfaceClass chooses interfaces",
    "within": "Only those below this object, as Hierarchy/Unit",
    "named": (
        "Only those whose whole name matches this regular expression, such as P-.* (to demand a name, use name-pattern)"
    ),
    "where": "Only those whose attribute has this value, as in Medium = steam",
    "matches": (
        "How many there must be in all. Empty or 1..: at least one. 0..: any number. 0: none. 2..4: two to four"
    ),
}
OF_THE_ATTRIBUTE = {
    "presence": "required if left empty. optional: judged only if it has a value. prohibited: it must not be there",
    "type": "The data type of the attribute, such as xs:double",
    "unit": "Its unit, letter for letter. Nothing is converted",
    "min": "Its least value: a number without a thousands separator, a date or a duration",
    "max": "Its greatest value",
    "values": "The values that it may have, parted by |",
    "pattern": "A regular expression that its whole value must match",
    "unique": "yes if no two of the objects may have the same value",
}
DEMANDING = {
    "attribute": "Each object must have this attribute, with a value. Write a nested one as Motor/Power",
    **OF_THE_ATTRIBUTE,
    "name-pattern": (
        "A regular expression that the whole name of each object must match, such as P-[0-9]{3} for P- and three digits"
    ),
    "interface": "Each object must have interfaces of this class, as Library/Class",
    "child": "Each object must have children of this role or class",
    "count": "How many such interfaces or children: 1.. if left empty, or 2, or 0..4",
    "connected": "yes if each chosen or demanded interface must have a link, and no if it must have none",
    "connected-to": "Each such interface must have a link to an object of this role or class",
}
KEYS = {
    "id": "A short name of your choice, such as pump-flow. Reports call its rule req-pump-flow",
    "why": "Your reason. The supplier reads it with each finding",
    **CHOOSING,
    **DEMANDING,
    "severity": "error if left empty. A warning or a note does not reject the delivery",
}
"""Each key of a requirement, with the help that the template gives."""


class Range(NamedTuple):
    least: int
    most: int | None

    def holds(self, number: int) -> bool:
        return self.least <= number and (self.most is None or number <= self.most)

    def __str__(self) -> str:
        if self.most is None:
            return f"at least {self.least}"
        return str(self.most or "none") if self.least == self.most else f"{self.least} to {self.most}"


AT_LEAST_ONE = Range(1, None)


@dataclass(frozen=True, kw_only=True, eq=False)
class Requirement:
    id: str
    why: str = ""
    severity: Severity = Severity.ERROR
    role: tuple[ClassPath, ...] = ()
    class_: tuple[ClassPath, ...] = ()
    within: tuple[str, ...] = ()
    named: regex.Pattern[str] | None = None
    where: tuple[str, tuple[str, ...]] | None = None
    """An attribute, and the values of which it must have one."""
    matches: Range = AT_LEAST_ONE
    attribute: str = ""
    presence: Literal["required", "optional", "prohibited"] = "required"
    type: str = ""
    """Without its prefix."""
    unit: str = ""
    min: str = ""
    max: str = ""
    values: tuple[str, ...] = ()
    pattern: regex.Pattern[str] | None = None
    unique: bool = False
    name_pattern: regex.Pattern[str] | None = None
    interface: tuple[ClassPath, ...] = ()
    child: tuple[ClassPath, ...] = ()
    count: Range = AT_LEAST_ONE
    connected: bool | None = None
    connected_to: tuple[ClassPath, ...] = ()

    @property
    def rule(self) -> str:
        return "req-" + re.sub(r"\s+", "-", self.id)

    @property
    def choice(self) -> str:
        """Which objects it is about, in words."""
        parts = (
            self.role and f"with the role {any_of(self.role)}",
            self.class_ and f"of the class {any_of(self.class_)}",
            self.within and f"within {'/'.join(self.within)}",
            self.named and f"named like {self.named.pattern}",
            self.where and f"whose {self.where[0]} is {' or '.join(self.where[1])}",
        )
        return ", ".join(str(part) for part in parts if part) or "of any kind"


def any_of(paths: tuple[ClassPath, ...]) -> str:
    return " or ".join("/".join(path) for path in paths)


class Stated(NamedTuple):
    """One value as it stands in the file."""

    texts: tuple[str, ...]
    """Several only for a list in TOML."""
    place: str
    """For messages: the file, and its line or row."""

    @property
    def text(self) -> str:
        return "|".join(self.texts)


Record = dict[str, Stated]


@dataclass(frozen=True, kw_only=True)
class Statement:
    """A whole file, before its records are understood."""

    file: FileDigest
    title: str
    only_pinned: bool
    libraries: tuple[tuple[Path, str], ...]
    """Each with its place in the file."""
    records: tuple[Record, ...]
