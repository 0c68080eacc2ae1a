"""Describes the rules and the provisions: for the terminal, and as the rule reference of the docs."""

import textwrap
from collections.abc import Collection, Iterator, Sequence
from itertools import groupby

from .._catalogue import Provision, Rule, register
from .._catalogue.corpus import Case, example
from .terminal import SEVERITY_STYLES, Line, plain, table

_WIDTH = 100
_NO_EXCEPTIONS = "This rule makes no exceptions."


def rule_list(rules: Collection[Rule]) -> list[Line]:
    return table(
        [
            [
                (rule.id, "bold"),
                (rule.severity, SEVERITY_STYLES[rule.severity]),
                (_clause(rule), "dim"),
                (rule.summary, ""),
            ]
            for rule in rules
        ]
    )


def rule_facts(rule: Rule) -> dict[str, object]:
    names = ("id", "severity", "clause", "authority", "profile", "topic", "summary", "explanation")
    repairs = [{"safe": safe, "description": title} for safe, title in rule.repairs]
    provisions = [provision.id for provision in _provisions_of(rule)]
    facts = {name: getattr(rule, name) for name in names}
    return facts | rule.parts._asdict() | {"provisions": provisions, "repairs": repairs}


def explanation(rule: Rule) -> Iterator[Line]:
    yield [
        (f"{rule.severity}[{rule.id}]", SEVERITY_STYLES[rule.severity]),
        (f"  {rule.clause or rule.authority}", "dim"),
    ]
    for label, text in rule.parts.labelled():
        first, *rest = textwrap.wrap(f"{label} {text}", _WIDTH, break_on_hyphens=False)
        yield from ((), [(label, "bold"), (first.removeprefix(label), "")], *map(plain, rest))
    if _makes_no_exceptions(rule):
        yield from ((), plain(_NO_EXCEPTIONS))
    if rule.is_aside and rule.authority == "practice":
        standing = "This rule rests on practice, and never moves the verdict on IEC 62424."
        if rule.severity == "error":
            standing += f" It fails the run only if you name its profile, with --profile {rule.profile}."
        yield from ((), *_wrapped(standing, "", "dim"))
    if rule.repairs:
        yield from ((), plain("Repair", "bold"))
        for safe, title in rule.repairs:
            yield from _wrapped(f"caexcheck fix{'' if safe else ' --unsafe'}: {title}", "  ")
    if provisions := _provisions_of(rule):
        yield from ((), plain("Provisions", "bold"))
        for provision in provisions:
            yield from _wrapped(f"{provision.id}: {provision.text}", "  ")
    for outcome, heading in (("fail", "Fails"), ("pass", "Passes")):
        if case := example(rule.id, outcome):
            yield from ((), [(heading, "bold"), (f"  {case.path.name}", "dim")])
            for old in case.paths("old"):
                yield from (*_listing(Case(old)), plain("  and then", "dim"))
            yield from _listing(case)
            others = (Case(path) for path in case.files()[1:] if case.is_caex and "<!-- expect:" not in case.text)
            for other in (other for other in others if "<!-- expect:" in other.text):
                yield from (plain(f"  with {other.path.name}", "dim"), *_listing(other))


def _makes_no_exceptions(rule: Rule) -> bool:
    """A user's rule, or one explained in a single part, may have exceptions that it does not list apart."""
    return rule.authority != "company" and bool(rule.parts.why) and not rule.parts.unless


def _listing(case: Case) -> Iterator[Line]:
    for line in case.text.splitlines():
        yield plain(f"  {line}", "bold red" if "<!-- expect:" in line else "")


def provision_list(provisions: Sequence[Provision]) -> Iterator[Line]:
    for standard, group in groupby(provisions, lambda provision: provision.standard):
        own = list(group)
        for provision in own:
            yield [(provision.id, "bold"), (f"  {provision.level}", "dim")]
            yield from _wrapped(provision.text, "  ")
            if provision.rules:
                yield from _wrapped(f"checked by {', '.join(provision.rules)}", "  ", "green")
            else:
                yield from _wrapped(f"not checked: {provision.reason}", "  ", "yellow")
            if provision.certified:
                yield from _wrapped(f"judged of a tool by certify: {provision.certified}", "  ", "green")
            if provision.advisories:
                yield from _wrapped(f"put in doubt by {', '.join(provision.advisories)}", "  ", "dim")
        checked = sum(1 for provision in own if provision.rules)
        yield ()
        yield plain(f"{standard}: {len(own)} provisions, {checked} checked, {len(own) - checked} not checked", "bold")


def markdown(rules: Collection[Rule]) -> str:
    lines = [
        "# Rules",
        "",
        "<!-- Generated: caexcheck rules --format markdown --output docs/rules.md -->",
        "",
        'An **error** breaks a "shall" of the standard. A **warning** breaks a "should", or marks data that',
        "the standard leaves to tools to judge. A **note** marks something legal that is worth knowing.",
        "A bare clause is one of IEC 62424:2016. Rules marked *practice* follow real files, libraries and tools, and",
        "cite no clause. Errors of `mtp` and `apc` are warnings unless the profile is named.",
        "`caexcheck explain RULE` shows a failing and a passing file.",
    ]
    for topic, group in groupby(rules, lambda rule: rule.topic):
        lines += [
            "",
            f"## {topic}",
            "",
            "| rule | severity | clause | explanation |",
            "| --- | --- | --- | --- |",
        ]
        for rule in group:
            fixture = example(rule.id, "fail")
            name = f"[`{rule.id}`](../fixtures/{fixture.group}/{rule.id})" if fixture else f"`{rule.id}`"
            parts = [f"**{label}** {text}" for label, text in rule.parts.labelled()]
            parts += [f"**`fix{'' if safe else ' --unsafe'}`:** {title}" for safe, title in rule.repairs]
            lines.append(f"| {name} | {rule.severity} | {_clause(rule)} | {'<br>'.join(parts)} |")
    return "\n".join(lines) + "\n"


def _clause(rule: Rule) -> str:
    return rule.clause.removeprefix("IEC 62424:2016 ") or rule.authority


def _provisions_of(rule: Rule) -> list[Provision]:
    return [provision for provision in register() if rule.id in (*provision.rules, *provision.advisories)]


def _wrapped(text: str, indent: str, style: str = "") -> Iterator[Line]:
    for line in textwrap.wrap(
        text, _WIDTH, initial_indent=indent, subsequent_indent=indent + "  ", break_on_hyphens=False
    ):
        yield plain(line, style)
