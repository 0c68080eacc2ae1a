"""Which rules are on, the verdict, and the status of each provision. The standard alone decides these."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase

from .._catalogue import Provision, Rule, register
from .._model.errors import unknown
from .._model.records import FindingRecord
from .._model.result import ProfileResult, ProvisionResult, ProvisionStatus, Severity, Verdict
from .._schematron import Profile


@dataclass(frozen=True)
class Coverage:
    """How far the rules got with one input."""

    due: Collection[str]
    """The rules of the profiles that apply to it."""
    ran: Collection[str]
    exercised: Collection[str]
    """Those that met something to check."""
    unasked: Collection[str] = ()
    """Those that need what this run does not have: a second export, or a setting."""


def enabled_rules(rules: Collection[str], select: Sequence[str], ignore: Sequence[str]) -> frozenset[str]:
    return (matching(select, rules) if select else frozenset(rules)) - matching(ignore, rules)


def matching(given: Iterable[str], rules: Collection[str]) -> frozenset[str]:
    matched: set[str] = set()
    for pattern in (part.strip() for item in given for part in item.split(",")):
        names = [rule for rule in rules if fnmatchcase(rule, pattern)]
        if not names:
            raise unknown("rule", pattern, rules, '"caexcheck rules" lists them')
        matched.update(names)
    return frozenset(matched)


def verdict(
    findings: Iterable[FindingRecord], coverage: Coverage, rules: Mapping[str, Rule], *, troubled: bool
) -> Verdict:
    """From the standard alone: a company's rules, a profile with its own result and the gate have no say in it."""
    broken = [(f, rules[f.rule]) for f in findings if not rules[f.rule].is_aside]
    if any(finding.severity is Severity.ERROR for finding, _ in broken):
        return Verdict.NONCONFORMANT
    skipped = any(rules[name].authority == "standard" and name not in coverage.ran for name in coverage.due)
    if troubled or skipped or any(leaves_unexamined(finding, rule) for finding, rule in broken):
        return Verdict.INCOMPLETE
    return Verdict.CONFORMANT


def leaves_unexamined(finding: FindingRecord, rule: Rule) -> bool:
    """Such a rule gives only a note if nothing depends on what was not read."""
    return rule.leaves_incomplete and finding.severity is not Severity.NOTE


def profile_result(
    profile: Profile,
    generation: str,
    findings: Sequence[FindingRecord],
    coverage: Coverage,
    rules: Mapping[str, Rule],
    *,
    troubled: bool,
) -> ProfileResult:
    troubled = troubled or any(leaves_unexamined(finding, rules[finding.rule]) for finding in findings)
    counts = Counter(finding.severity for finding in findings if rules[finding.rule].profile == profile.name)
    skipped = any(rules[name].profile == profile.name and name not in coverage.ran for name in coverage.due)
    errors, warnings, notes = (counts[severity] for severity in Severity)
    own = Verdict.NONCONFORMANT if errors else Verdict.INCOMPLETE if troubled or skipped else Verdict.CONFORMANT
    return ProfileResult(
        name=profile.name,
        title=profile.title,
        verdict=own,
        errors=errors,
        warnings=warnings,
        notes=notes,
        generation=generation,
    )


def softened(
    findings: Iterable[FindingRecord], rules: Mapping[str, Rule], named: Collection[str]
) -> Iterator[FindingRecord]:
    """The errors of our profiles with a result of their own are warnings, unless the user has named the profile."""
    for finding in findings:
        rule = rules[finding.rule]
        is_unasked = rule.is_aside and rule.authority != "company" and rule.profile not in named
        if is_unasked and finding.severity is Severity.ERROR:
            yield replace(finding, severity=Severity.WARNING, default_severity=Severity.ERROR, is_softened=True)
        else:
            yield finding


def provisions(
    findings: Iterable[FindingRecord], coverage: Coverage, profiles: Collection[str]
) -> tuple[ProvisionResult, ...]:
    fired = {finding.rule for finding in findings}
    return tuple(
        ProvisionResult(
            id=p.id, status=_status(p, fired, coverage), doubts=tuple(n for n in p.advisories if n in fired)
        )
        for p in register()
        if p.profile in profiles
    )


def _status(provision: Provision, fired: set[str], coverage: Coverage) -> ProvisionStatus:
    if fired.intersection(provision.rules):
        return ProvisionStatus.FAILED
    due = [name for name in provision.rules if name in coverage.due]
    if all(name in coverage.unasked for name in provision.rules) or any(name not in coverage.ran for name in due):
        return ProvisionStatus.NOT_CHECKED
    if fired.intersection(provision.advisories):
        return ProvisionStatus.NOT_CHECKED
    if not any(name in coverage.exercised for name in due):
        return ProvisionStatus.NOT_APPLICABLE
    is_partial = any(name in coverage.unasked for name in provision.rules)
    return ProvisionStatus.NOT_CHECKED if is_partial else ProvisionStatus.PASSED
