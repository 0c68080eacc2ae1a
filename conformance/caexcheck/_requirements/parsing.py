"""Understands the records of a file, and refuses those that cannot be meant."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any

import regex

from .._model.errors import UsageError, nearest, unknown
from .._model.result import Severity
from .files import is_on
from .ordering import Ordered, compare, ordered, with_point
from .statement import CHOOSING, DEMANDING, OF_THE_ATTRIBUTE, ClassPath, Range, Record, Requirement, Stated

DATA_TYPES = (
    *("string", "double", "float", "decimal", "integer", "int", "long", "short", "byte", "boolean"),
    *("dateTime", "date", "time", "duration", "anyURI", "unsignedLong", "unsignedInt", "unsignedShort", "unsignedByte"),
    *("positiveInteger", "nonNegativeInteger", "negativeInteger", "nonPositiveInteger", "hexBinary", "base64Binary"),
    *(
        "token",
        "normalizedString",
        "language",
        "Name",
        "NCName",
        "NMTOKEN",
        "NMTOKENS",
        "ID",
        "IDREF",
        "IDREFS",
        "QName",
    ),
    *("gYear", "gYearMonth", "gMonth", "gMonthDay", "gDay", "dateTimeStamp", "dayTimeDuration", "yearMonthDuration"),
    *("anyType", "anySimpleType"),
)
PRESENCES = ("required", "optional", "prohibited")
KINDS_NAMED_BY = {
    "role": ("RoleClass",),
    "class": ("SystemUnitClass", "InterfaceClass"),
    "interface": ("InterfaceClass",),
    "child": ("RoleClass", "SystemUnitClass"),
    "connected-to": ("RoleClass", "SystemUnitClass", "InterfaceClass"),
}
_NUMERIC = re.compile(r"double|float|decimal|(?i:.*integer|(unsigned)?(long|int|short|byte))")
_TAKING_LISTS = (*KINDS_NAMED_BY, "values")


def understood(
    records: Iterable[Record], pinned: Mapping[ClassPath, str], attributes: Collection[str]
) -> tuple[Requirement, ...]:
    """`pinned` has the kind of each pinned library and class, and `attributes` their attributes. Raises UsageError."""
    found: dict[str, Requirement] = {}
    for record in records:
        requirement = Requirement(**{_field(key): _value(key, stated, pinned) for key, stated in record.items()})
        for key, fault in _contradictions(requirement, record):
            raise UsageError(f"{record[key].place}: {fault}")
        name = requirement.attribute
        for meant in (known for known in attributes if name not in attributes and known.casefold() == name.casefold()):
            raise UsageError(f'{record["attribute"].place}: unknown attribute "{name}"; did you mean "{meant}"?')
        if found.setdefault(requirement.rule.casefold(), requirement) is not requirement:
            raise UsageError(f'{record["id"].place}: the id "{requirement.id}" is used twice')
    return tuple(found.values())


def _field(key: str) -> str:
    return "class_" if key == "class" else key.replace("-", "_")


def _value(key: str, stated: Stated, pinned: Mapping[ClassPath, str]) -> Any:
    if key in ("unique", "connected"):
        return is_on(stated)
    try:
        if len(stated.texts) > 1 and key not in _TAKING_LISTS:
            raise UsageError("it takes one value, not a list")
        if key in KINDS_NAMED_BY:
            return tuple(_class_path(text, KINDS_NAMED_BY[key], pinned) for text in _several(stated.texts))
        return _several(stated.texts) if key == "values" else _READERS.get(key, str.strip)(stated.text)
    except UsageError as error:
        raise UsageError(f"{stated.place}: {key}: {error}") from None


def _several(texts: tuple[str, ...]) -> tuple[str, ...]:
    """In one text they are parted by "|", or stand on lines of their own."""
    if len(texts) == 1:
        texts = tuple(part.strip().replace("\\|", "|") for part in re.split(r"(?<!\\)\||\n", texts[0]) if part.strip())
    if not texts:
        raise UsageError("it needs a value")
    return texts


def steps(text: str) -> tuple[str, ...]:
    """The names of a path. One that holds a slash stands in brackets."""
    found = re.findall(r"\s*(?:\[((?:\\.|[^\]\\])*)\]\s*(?:/|$)|([^/]+)/?)", text.strip().strip("/"))
    return tuple(re.sub(r"\\([\[\]])", r"\1", bracketed) or bare.strip() for bracketed, bare in found)


def _class_path(text: str, kinds: tuple[str, ...], pinned: Mapping[ClassPath, str]) -> ClassPath:
    path = steps(re.sub(r"^(\[[^\]]*\]|[^/@\[]*)@", "", text.strip()))
    fitting = {"/".join(known): known for known, kind in pinned.items() if kind in kinds}
    by_name = {known[-1].casefold(): written for written, known in fitting.items()}
    meant = by_name.get("".join(path[-1:]).casefold()) or nearest("/".join(path), fitting)
    advice = f'; did you mean "{meant}"?' if meant else ""
    libraries = [known[0] for known in pinned if len(known) == 1]
    if len(path) < 2:
        raise UsageError(f'"{text}" is no path{advice or "; write the library too, as in Library/Class"}')
    if path in pinned and pinned[path] not in kinds:
        keys = " or ".join(f'"{key}"' for key, named in list(KINDS_NAMED_BY.items())[:2] if pinned[path] in named)
        raise UsageError(
            f'"{text}" is of the kind {pinned[path]}' + f"; objects are chosen by that with {keys}" * bool(keys)
        )
    if path not in pinned and path[0] in libraries:
        raise UsageError(f'the pinned library "{path[0]}" has no class "{"/".join(path[1:])}"{advice}')
    if path not in pinned and any(_is_slip(path[0], name) and (name, *path[1:]) in pinned for name in libraries):
        raise UsageError(f'no pinned library is named "{path[0]}"{advice}')
    return path


def _is_slip(written: str, name: str) -> bool:
    """It differs only in letter case, or by one letter too many or too few."""
    short, long = sorted((written.casefold(), name.casefold()), key=len)
    return short == long or any(long[at].isalpha() and long[:at] + long[at + 1 :] == short for at in range(len(long)))


def _id(text: str) -> str:
    if not re.fullmatch(r"\w[\w .()/:-]{0,99}", text.strip()):
        raise UsageError(f'"{text}" must be a short name of letters, digits and hyphens')
    return text.strip()


def _choice(known: Iterable[str]) -> Callable[[str], str]:
    def chosen(text: str) -> str:
        if text.strip().casefold() not in known:
            raise unknown("value", text, known)
        return text.strip().casefold()

    return chosen


def _type(text: str) -> str:
    name = re.sub(r"(?i)^xsd?:", "", text.strip()).casefold()
    if found := next((known for known in DATA_TYPES if known.casefold() == name), None):
        return found
    raise unknown(
        "data type", f"xs:{name}", [f"xs:{known}" for known in DATA_TYPES], "use one such as xs:double or xs:string"
    )


def _pattern(text: str) -> regex.Pattern[str]:
    try:
        if len(text) > 2000 or _repeats(text) > 100_000:
            raise UsageError("it is too long, or repeats too much")
        return regex.compile(text)
    except (regex.error, RecursionError, OverflowError) as error:
        advice = '; for any text, write ".*"' if text.startswith("*") else ""
        raise UsageError(f'"{text}" is not a regular expression: {error}{advice}') from None


def _repeats(pattern: str) -> int:
    """Counted repeats are unrolled when a pattern is compiled, and those after a group multiply."""
    counts = [(bool(group), int(number[:9])) for group, number in re.findall(r"(\))?\{(\d+)", pattern)]
    total = max((number for is_group, number in counts if not is_group), default=1)
    for number in (number for is_group, number in counts if is_group):
        total *= max(number, 1)
    return total


def _range(text: str) -> Range:
    parts = re.fullmatch(r"(\d{0,9})\s*(\.\.\.?|…)?\s*(\d{0,9}|\*)", text.strip())
    if not parts or not (parts[1] or parts[3]) or (parts[3] and not parts[2]):
        raise UsageError(f'"{text}" is not a number or a range, such as 2, 1.. or 2..4')
    least, most = int(parts[1] or 0), parts[3].strip("*") if parts[2] else parts[1]
    if most and int(most) < least:
        raise UsageError(f'"{text}" ends before it starts')
    return Range(least, int(most) if most else None)


def _where(text: str) -> tuple[str, tuple[str, ...]]:
    name, sign, value = (part.strip() for part in text.partition("="))
    if not (name and sign and value) or name[-1] in "!<>" or value[0] in "=<>":
        raise UsageError(f'"{text}" is not a name, "=" and a value, as in Medium = steam')
    return _attribute(name), tuple(re.sub(r"""^(["'])(.*)\1$""", r"\2", one) for one in _several((value,)))


def _attribute(text: str) -> str:
    if not (names := steps(text)):
        raise UsageError("it needs a name")
    return "/".join(names)


def _bound(text: str) -> str:
    if ordered(bound := with_point(text.strip())) is None:
        raise UsageError(f'"{text}" is not like 12.5, 2027-02-01, 08:30:00 or PT36H; a unit has its own column')
    return bound


_READERS: dict[str, Callable[[str], Any]] = {
    "id": _id,
    "severity": lambda text: Severity(_choice(list(Severity))(text)),
    "presence": _choice(PRESENCES),
    "type": _type,
    "within": steps,
    "where": _where,
    "attribute": _attribute,
    **dict.fromkeys(("named", "pattern", "name-pattern"), _pattern),
    **dict.fromkeys(("matches", "count"), _range),
    **dict.fromkeys(("min", "max"), _bound),
}


def _contradictions(requirement: Requirement, record: Record) -> Iterable[tuple[str, str]]:
    """Each with the key at fault. A "no" under unique says nothing."""
    about = [key for key in OF_THE_ATTRIBUTE if key in record and (key != "unique" or requirement.unique)]
    if not record.keys() & {*CHOOSING, *DEMANDING} - {"matches"}:
        yield "id", f'"{requirement.id}" chooses no objects and demands nothing'
    if not requirement.attribute:
        yield from ((key, f'"{key}" needs an "attribute" to be about') for key in about)
    if requirement.presence == "prohibited":
        yield from ((key, f'a prohibited attribute cannot have "{key}"') for key in about if key != "presence")
    if "count" in record and not (requirement.interface or requirement.child):
        yield "count", '"count" counts an "interface" or a "child"; "matches" counts the chosen objects'
    if requirement.connected is False and requirement.connected_to:
        yield "connected", 'it is "no", and yet "connected-to" asks for a link'
    bounds = {key: bound for key in ("min", "max") if (bound := ordered(getattr(requirement, key)))}
    if len(bounds) == 2 and (order := compare(bounds["min"], bounds["max"])) not in (-1, 0):
        fault = "is above" if order else "cannot be compared with"
        yield "max", f"min {requirement.min} {fault} max {requirement.max}, so no value could pass"
    if scale := _scale_of(requirement.type):
        yield from ((key, f"{key} does not fit xs:{requirement.type}") for key in bounds if bounds[key].scale != scale)
        for text in requirement.values:
            if (ordered(with_point(text)) or Ordered("", "")).scale != scale:
                yield "values", f'"{text}" is no value of xs:{requirement.type}; part several by "|"'


def _scale_of(data_type: str) -> str:
    others = {"date": "date", "dateTime": "date", "time": "time"}
    return "number" if _NUMERIC.fullmatch(data_type) else others.get(data_type, "")
