"""The rules and their descriptions, gathered from where each is stated."""

import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal

from .._model.errors import UsageError
from .._model.observation import NOT_EVALUATED
from .._model.result import Severity
from .._schematron import Profile, RuleSet, Source, build, built_in
from .._schematron.assembly import APPLIES
from .._schematron.model import Description, Explanation, descriptions

_NOT_EVALUATED_MEANS = Explanation(
    'One of your own rules raised an error on this element, as when it takes "lots" for a number.',
    "The rule neither passed nor failed here. All other checks went on, and the command ends with status 2.",
)
_ROLES = {
    **dict.fromkeys(("warning", "warn", "caution"), Severity.WARNING),
    **dict.fromkeys(("note", "info", "information", "hint"), Severity.NOTE),
}


@dataclass(frozen=True, kw_only=True)
class Rule:
    id: str
    severity: Severity
    clause: str
    topic: str
    parts: Explanation
    authority: Literal["standard", "practice", "company"] = "standard"
    profile: str
    needs: str = ""
    """A setting or a second export, without which it has nothing to check."""
    leaves_incomplete: bool = False
    """A finding means that something could not be examined."""
    is_unfollowed: bool = False
    """A finding is a reference that could not be followed, and that the counts of the profiles leave out."""
    severity_in_2_15: Severity | None = None
    is_aside: bool = False
    """Its profile has a result of its own, and no say in the verdict."""
    repairs: tuple[tuple[bool, str], ...] = ()
    """For each of its repairs, whether it is safe, and what it does."""

    def severity_in(self, version: str | None, role: str = "") -> Severity:
        return _ROLES.get(role) or (self.severity_in_2_15 if version == "2.15" else None) or self.severity

    @property
    def is_of_the_project(self) -> bool:
        """It is one of a project's requirements, or comes with them."""
        return self.needs == "requirements"

    @property
    def explanation(self) -> str:
        return str(self.parts)

    @property
    def summary(self) -> str:
        return re.split(r"(?<=\.) ", self.explanation, maxsplit=1)[0]


def catalogue(rule_set: RuleSet | None = None) -> dict[str, Rule]:
    rules = dict(_ours())
    if rule_set and (rule_set.company or rule_set.files):
        rules[NOT_EVALUATED] = Rule(
            id=NOT_EVALUATED,
            severity=Severity.WARNING,
            clause="",
            topic="Your own rules",
            parts=_NOT_EVALUATED_MEANS,
            authority="company",
            profile=rule_set.base.name,
            is_aside=True,
        )
    profiles = rule_set.company.items() if rule_set else ()
    for profile, source in (*profiles, *((None, file) for file in (rule_set.files if rule_set else ()))):
        for rule in _described_in(source, profile):
            if rule.id in _ours() or rule.id == NOT_EVALUATED:
                raise UsageError(f'{source.path}: the ID "{rule.id}" belongs to a rule of caexcheck')
            if (first := rules.setdefault(rule.id, rule)).severity != rule.severity:
                raise UsageError(f'{source.path}: the ID "{rule.id}" is used with two roles')
            if first.profile != rule.profile:
                raise UsageError(f'{source.path}: the ID "{rule.id}" is used in two profiles')
    return rules


@cache
def _ours() -> dict[str, Rule]:
    """By topic, in the order of their ranks."""
    ranked = [entry for path in sorted(Path(__file__).parent.glob("*.toml")) for entry in _described_beside(path)]
    ranked += [(profile.rank, rule) for profile in built_in() for rule in _stated_in(profile)]
    topics = list(dict.fromkeys(rule.topic for _, rule in sorted(ranked, key=lambda entry: entry[0])))
    return {rule.id: rule for _, rule in sorted(ranked, key=lambda entry: topics.index(entry[1].topic))}


def _described_beside(path: Path) -> Iterator[tuple[int, Rule]]:
    """Keys at the top of the file hold for each of its rules."""
    stated = tomllib.loads(path.read_text(encoding="utf-8"))
    for name, own in stated.items():
        if isinstance(own, dict):
            entry = stated | own
            rule = Rule(
                id=name,
                severity=Severity(entry["severity"]),
                clause=_cited(entry.get("clause", ""), entry.get("standard", "")),
                authority=entry.get("authority", "standard" if "clause" in entry else "practice"),
                is_aside="authority" in entry,
                topic=entry["topic"],
                profile=entry["profile"],
                needs=entry.get("needs", ""),
                parts=Explanation(*(" ".join(entry.get(part, "").split()) for part in Explanation._fields)),
                repairs=((True, entry["repair"]),) if "repair" in entry else (),
            )
            yield entry["rank"], rule


def _cited(clause: str, standard: str) -> str:
    return f"{standard} {clause}".strip() if clause else ""


def _stated_in(profile: Profile) -> Iterator[Rule]:
    """Our topics hold nothing abstract, so they need not be assembled for this."""
    for topic in profile.topics:
        for description in descriptions(topic.root):
            yield _rule(description, topic.root.findtext("{*}title") or "", profile)


def _described_in(source: Source, profile: Profile | None) -> Iterator[Rule]:
    for pattern in build(source).patterns:
        for check in (check for rule in pattern.rules for check in rule.checks if not check.id.startswith(APPLIES)):
            yield _rule(check.description, pattern.title or source.path.name, profile)


def _rule(stated: Description, topic: str, profile: Profile | None) -> Rule:
    """A user's single file has no profile of its own, and counts with the first of ours."""
    authority = profile.authority if profile else "company"
    return Rule(
        id=stated.id,
        severity=_ROLES.get(stated.role.lower(), Severity.ERROR),
        clause=_cited(stated.clause, profile.standard if profile else ""),
        topic=topic,
        parts=stated.explanation,
        profile=(profile or built_in()[0]).name,
        needs=stated.needs,
        authority="practice" if authority == "standard" and not stated.clause else authority,
        severity_in_2_15=_ROLES.get(stated.role_in_2_15),
        is_aside=profile is None or profile.is_aside,
        leaves_incomplete=authority != "company" and stated.flag == "incomplete",
        is_unfollowed=authority != "company" and stated.flag == "unfollowed",
        repairs=tuple((line.startswith("safe"), line.partition("\t")[2]) for line in stated.repairs.splitlines()),
    )
