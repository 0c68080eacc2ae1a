"""A Schematron schema with its abstract rules and patterns expanded, as plain data."""

import re
from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

from lxml import etree

from .source import CC, SCH, Source, fault, is_ours, rename, rewrite
from .xpath import with_parameters

HINT_MARK = "Hint:"


@dataclass(frozen=True)
class Variable:
    name: str
    value: str
    place: str
    is_remembered: bool = False
    """It is a function whose results are kept, by `cc:remember`."""


class Explanation(NamedTuple):
    """Of a rule. Only the first part is always there."""

    wrong: str
    why: str = ""
    unless: str = ""
    """When it is not checked. It continues "Not checked when"."""

    def labelled(self) -> list[tuple[str, str]]:
        return [
            pair
            for pair in zip(("What is wrong:", "Why it matters:", "Not checked when"), self, strict=True)
            if pair[1]
        ]

    def __str__(self) -> str:
        return " ".join(filter(None, (self.wrong, self.why, self.unless and f"Not checked when {self.unless}")))


class Description(NamedTuple):
    """What a check says of itself."""

    id: str
    role: str
    role_in_2_15: str
    flag: str
    clause: str
    needs: str
    explanation: Explanation
    repairs: str = ""


@dataclass(frozen=True)
class Check:
    """An assert or a report. What it tests and says are XPath expressions."""

    id: str
    holds: str
    message: str
    hint: str
    applies: str | None
    subject: str | None
    related: str | None
    related_message: str
    place: str
    description: Description
    value: str = "''"
    """What is at fault, without prose. With the rule and the object, it is the identity of a finding."""
    covers: str | None = None
    """The nodes that one finding stands for, if there are several."""
    role_here: str = "()"
    """The role of one finding, or nothing if it has that of the check."""
    repair: str = "''"


@dataclass(frozen=True)
class Rule:
    context: str
    variables: tuple[Variable, ...]
    checks: tuple[Check, ...]
    place: str
    shield: str | None = None
    """Of a rule that the assembly put first: "foreign", or the expression that a file must meet to be checked."""
    alike: str | None = None
    """`cc:alike`: a string that is equal for two nodes of a file only if the rule judges both alike."""


@dataclass(frozen=True)
class Pattern:
    id: str
    title: str
    variables: tuple[Variable, ...]
    rules: tuple[Rule, ...]


@dataclass(frozen=True)
class Schema:
    namespaces: dict[str, str]
    variables: tuple[Variable, ...]
    patterns: tuple[Pattern, ...]
    """Those of the default phase, if there is one."""


@lru_cache(maxsize=64)
def build(source: Source) -> Schema:
    root = source.root
    taken = {let.attrib["name"] for let in root.iterchildren(f"{SCH}let")}
    patterns = []
    for number, element in enumerate(root.iterchildren(f"{SCH}pattern")):
        if element.get("abstract") != "true":
            pattern = _concrete(element, root)
            # The engine holds pattern variables beside the global ones, so each needs a name of its own.
            own = [let.attrib["name"] for let in pattern.iterchildren(f"{SCH}let")]
            rename(pattern, {name: f"{name}.{number}" for name in own if name in taken})
            taken.update(own)
            patterns.append(_pattern(pattern, element, f"#{number}"))
    default = root.get("defaultPhase", "#ALL")
    phases = {phase.attrib["id"]: _phase(phase, patterns) for phase in root.iterchildren(f"{SCH}phase")}
    if default != "#ALL" and default not in phases:
        raise fault(root, f'there is no phase "{default}"')
    return Schema(
        namespaces={ns.attrib["prefix"]: ns.attrib["uri"] for ns in root.iterchildren(f"{SCH}ns")},
        variables=_variables(root),
        patterns=tuple(pattern for pattern in patterns if default == "#ALL" or pattern.id in phases[default]),
    )


def _phase(phase: etree._Element, patterns: list[Pattern]) -> tuple[str, ...]:
    active = tuple(element.attrib["pattern"] for element in phase.iterchildren(f"{SCH}active"))
    if absent := set(active) - {pattern.id for pattern in patterns}:
        raise fault(phase, f'there is no pattern "{min(absent)}"')
    return active


def _by_id(root: etree._Element, kind: str, name: str, user: etree._Element) -> etree._Element:
    for element in root.iter(f"{SCH}{kind}"):
        if element.get("id") == name and (kind not in ("rule", "pattern") or element.get("abstract") == "true"):
            return deepcopy(element)
    raise fault(user, f'there is no {"abstract " if kind in ("rule", "pattern") else ""}{kind} "{name}"')


def _concrete(element: etree._Element, root: etree._Element) -> etree._Element:
    """A copy of a pattern that holds all it refers to, so that parameters and renaming reach all of it."""
    abstract = element.get("is-a")
    pattern = _by_id(root, "pattern", abstract, element) if abstract else deepcopy(element)
    for rule in pattern.findall(f"{SCH}rule"):
        if rule.get("abstract") == "true":
            pattern.remove(rule)
        else:
            rule[:] = list(_extended(rule, root, ()))
    for check in pattern.iter(f"{SCH}assert", f"{SCH}report"):
        for kind, listed in (("diagnostic", "diagnostics"), ("property", "properties")):
            check.extend(_by_id(root, kind, name, check) for name in check.get(listed, "").split())
    if values := {p.attrib["name"]: p.attrib["value"] for p in element.iterchildren(f"{SCH}param")}:
        rewrite(pattern, lambda expression: with_parameters(expression, values))
    return pattern


def _extended(rule: etree._Element, root: etree._Element, trail: tuple[str, ...]) -> Iterator[etree._Element]:
    for child in list(rule):
        if child.tag != f"{SCH}extends":
            yield child
        elif (name := child.attrib["rule"]) in trail:
            raise fault(child, f'the rule "{name}" extends itself')
        else:
            yield from _extended(_by_id(root, "rule", name, child), root, (*trail, name))


def _pattern(element: etree._Element, stated: etree._Element, name: str) -> Pattern:
    rules = []
    for rule in element.iterchildren(f"{SCH}rule"):
        if not rule.get("context"):
            raise fault(rule, '<rule> needs the attribute "context"')
        checks = tuple(check_of(check, rule) for check in rule.iterchildren(f"{SCH}assert", f"{SCH}report"))
        place, shield = rule.attrib[f"{CC}place"], rule.get(f"{CC}shield")
        alike = rule.get(f"{CC}alike") if is_ours(place) else None
        rules.append(Rule(rule.attrib["context"], _variables(rule), checks, place, shield, alike))
    title = _prose(element.find(f"{SCH}title")) or stated.get(f"{CC}topic", "")
    return Pattern(stated.get("id", name), title, _variables(element), tuple(rules))


def _variables(parent: etree._Element) -> tuple[Variable, ...]:
    lets = parent.iterchildren(f"{SCH}let")
    return tuple(
        Variable(let.attrib["name"], let.attrib["value"], let.attrib[f"{CC}place"], f"{CC}remember" in let.attrib)
        for let in lets
    )


def check_of(element: etree._Element, rule: etree._Element) -> Check:
    """The diagnostics and properties that it names must be among its children."""
    test = element.attrib["test"]
    message, hint = wording(element)
    further = [wording(part)[0] for part in element.iterchildren(f"{SCH}diagnostic", f"{SCH}property")]
    return Check(
        id=element.attrib["id"],
        holds=f"boolean(({test}))" if element.tag == f"{SCH}assert" else f"not(({test}))",
        message=message,
        hint=f"string-join(({', '.join([hint, *further])})[. != ''], '; ')" if further else hint,
        applies=element.get(f"{CC}applies"),
        subject=element.get("subject") or rule.get("subject"),
        related=element.get(f"{CC}related"),
        related_message=element.get(f"{CC}related-message", "related"),
        place=element.attrib[f"{CC}place"],
        description=_description(element, rule),
        value=_offending_value(element, rule),
        covers=element.get(f"{CC}covers"),
        role_here=element.get(f"{CC}role-here", "()"),
        repair=element.get(f"{CC}repair", "''"),
    )


def _offending_value(check: etree._Element, rule: etree._Element) -> str:
    """By default the attribute or the text that the finding sits on; in a user's rule, what its message shows."""
    if (stated := check.get(f"{CC}value")) is None and is_ours(check.attrib[f"{CC}place"]):
        subject = check.get("subject") or rule.get("subject") or "()"
        stated = f"(({subject}), .)[1][count(*) = 0]"
    elif stated is None:
        message = takewhile(lambda part: part.tag != f"{SCH}emph" or part.text != HINT_MARK, check)
        stated = ", ".join(f"({part.attrib['select']})" for part in message if part.tag == f"{SCH}value-of")
    return f"normalize-space(string-join(data(({stated})) ! string(.), ' '))"


def descriptions(topic: etree._Element) -> Iterator[Description]:
    for rule in topic.iter(f"{SCH}rule"):
        yield from (_description(check, rule) for check in rule.iterchildren(f"{SCH}assert", f"{SCH}report"))


def _description(element: etree._Element, rule: etree._Element) -> Description:
    parts = {}
    for before in takewhile(lambda sibling: sibling.tag == f"{SCH}p", element.itersiblings(preceding=True)):
        part = before.get("class") if before.get("class") in ("why", "unless") else "wrong"
        parts[part] = _prose(before)
        if part == "wrong":
            break
    return Description(
        id=element.attrib["id"],
        role=element.get("role") or rule.get("role", ""),
        role_in_2_15=element.get(f"{CC}role-in-2.15", ""),
        flag=element.get("flag", ""),
        clause=element.get(f"{CC}clause", ""),
        needs=element.get(f"{CC}needs", ""),
        explanation=Explanation(*(parts.get(name, "") for name in Explanation._fields)),
        repairs=element.get(f"{CC}repair-titles", ""),
    )


def _prose(element: etree._Element | None) -> str:
    return "" if element is None else " ".join("".join(element.itertext()).split())


def wording(element: etree._Element) -> tuple[str, str]:
    """Expressions for the text before and after `<emph>Hint:</emph>`. Values keep their white space."""
    halves: list[list[str]] = [[element.text or ""]]  # Text and expressions alternate in each.
    for child in element:
        if child.tag == f"{SCH}value-of":
            halves[-1] += [f"string-join(data(({child.attrib['select']})) ! string(.), ' ')", ""]
        elif child.tag == f"{SCH}name":
            halves[-1] += [f"name(({child.get('path', '.')})[1])", ""]
        elif child.tag == f"{SCH}emph" and child.text == HINT_MARK and len(halves) == 1:
            halves.append([""])
        elif child.tag in (f"{SCH}emph", f"{SCH}span", f"{SCH}dir"):
            halves[-1][-1] += child.text or ""
        else:
            continue
        halves[-1][-1] += child.tail or ""
    return _joined(halves[0]), _joined(halves[1]) if len(halves) > 1 else "''"


def _joined(parts: list[str]) -> str:
    parts[0] = parts[0].lstrip()
    parts[-1] = parts[-1].rstrip()
    literal = ["'" + re.sub(r"\s+", " ", text).replace("'", "''") + "'" for text in parts[::2]]
    parts[::2] = literal
    return " || ".join(part for part in parts if part != "''") or "''"
