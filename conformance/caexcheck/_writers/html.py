"""The HTML reports. Each is one file that needs nothing else; reports/templates/ has the pages."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import groupby
from typing import NamedTuple

import jinja2

from .._catalogue import Provision, Rule, register
from .._distribution.data import REPORTS
from .._distribution.version import __version__
from .._model.records import DocumentRecord, FindingRecord, RunRecord
from .._model.requests import Request, requests_among
from .._model.result import ProvisionStatus
from .._policy import enabled_rules
from . import facts, loops, priority
from .clock import now
from .headline import headline, scope, statuses
from .page_wording import without_commands
from .terminal import count, printable
from .text import accepted, gate, own_tally, problems, profile_tally, skipped, tally

_DRAWN = 500
_LISTED, _AT_LEAST = 10_000, 20
_REASONS = {
    ProvisionStatus.FAILED: "",
    ProvisionStatus.NOT_APPLICABLE: "The input holds nothing that it concerns.",
}
_NEEDS = {"designation-pattern": "the setting designation-pattern", "old-export": "a second export, in caexcheck diff"}


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(REPORTS / "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    environment.globals |= {"count": count, "tally": tally, "profile_tally": profile_tally, "version": __version__}
    environment.globals["anchor"] = lambda f: "-".join([f.rule, *(str(int(part)) for part in priority.rank(f))])
    environment.tests["low"] = lambda limit: "L" in limit
    environment.filters["as_toml"] = lambda value: f"'{value}'" if isinstance(value, str) else str(value)
    return environment


def page(template: str, on_page: bool = False, /, **values: object) -> str:
    """`on_page` is for the people who use the page of `serve`, and have no terminal."""
    say = without_commands if on_page else str
    date = f"{now():%Y-%m-%d %H:%M} UTC"
    return _environment().get_template(template).render(date=date, on_page=on_page, say=say, **values)


class Group(NamedTuple):
    findings: Sequence[FindingRecord]
    shown: int
    rule: Rule


def finding_groups(findings: Sequence[FindingRecord], rules: Mapping[str, Rule]) -> list[Group]:
    """A browser takes only so many. What is accepted gets the room that the others leave."""
    causes, room = priority.causes(findings), _LISTED
    shown: dict[int, int] = {}
    for _, ranks in groupby(causes, lambda cause: priority.rank(cause.first)[:2]):
        alike = sorted(ranks, key=lambda cause: len(cause.findings))
        for number, cause in enumerate(alike):
            shown[id(cause)] = min(len(cause.findings), max(room // (len(alike) - number), _AT_LEAST))
            room -= shown[id(cause)]
    return [Group(cause.findings, shown[id(cause)], rules[cause.first.rule]) for cause in causes]


def report(result: RunRecord, *, on_page: bool = False) -> str:
    findings, rules = result.findings, result.rules
    groups = finding_groups(findings, rules)
    provisions = list(_provisions(result, rules))
    requests = [entry for document in result.documents for entry in _requests(document)]
    waived = Counter(f.suppression.reason for f in findings if f.suppression and f.suppression.kind == "waiver")
    owners, objects = facts.of_findings(result.documents, (f for g in groups for f in g.findings[: g.shown]))
    drawings = [loop for document in result.documents for loop in loops.of(list(_requests(document)))]
    return page(
        "check.html",
        on_page,
        headline=headline(result),
        scope=scope(result),
        gate=gate(result),
        first_of={group.rule.id: group.findings[0] for group in reversed(groups)},
        result=result,
        findings=findings,
        own_tally=own_tally,
        skipped=skipped,
        from_practice={rule.profile for rule in rules.values() if rule.authority == "practice"},
        groups=groups,
        causes=priority.main_causes(findings),
        steps=priority.next_steps(result, findings),
        accepted=accepted(result, findings),
        problems=problems(result),
        remarks=list(dict.fromkeys(remark for document in result.documents for remark in document.remarks)),
        provisions=provisions,
        statuses=Counter(row.status for row in provisions),
        requests=requests if len(requests) <= _DRAWN else sorted(requests, key=lambda entry: not entry[1])[:_DRAWN],
        request_count=len(requests),
        waived=waived,
        owners=owners,
        objects=objects,
        loops=loops.first_of(drawings, _DRAWN),
        loop_count=len(drawings),
    )


class ProvisionRow(NamedTuple):
    provision: Provision
    status: ProvisionStatus
    reason: str
    fired: Mapping[str, int]
    """The rules that fail it or put it in doubt, each with the number of its findings."""


def _provisions(result: RunRecord, rules: Mapping[str, Rule]) -> Iterator[ProvisionRow]:
    known, fired = statuses(result), Counter(finding.rule for finding in result.findings)
    enabled = enabled_rules(rules, result.settings.get("select", ()), result.settings.get("ignore", ()))
    for stated in (stated for stated in register() if stated.id in known):
        status = known[stated.id]
        against = stated.rules if status is ProvisionStatus.FAILED else stated.advisories
        own = {rule: fired[rule] for rule in against if fired[rule]}
        if status is ProvisionStatus.NOT_CHECKED:
            reason = "" if own else stated.reason or _why_not(stated, rules, enabled)
        else:
            reason = _REASONS.get(status, ", ".join(stated.rules))
        yield ProvisionRow(stated, status, reason, own)


def _why_not(provision: Provision, rules: Mapping[str, Rule], enabled: Collection[str]) -> str:
    if off := [name for name in provision.rules if name not in enabled]:
        return f"Switched off: {', '.join(off)}"
    if unasked := [name for name in provision.rules if rules[name].needs]:
        needs = dict.fromkeys(_NEEDS[rules[name].needs] for name in unasked)
        return f"{', '.join(unasked)}: needs {' or '.join(needs)}"
    return "An input could not be read."


def _requests(document: DocumentRecord) -> Iterable[tuple[Request, list[FindingRecord]]]:
    """A finding belongs to the last request that starts before it, if it lies within that."""
    found: list[tuple[Request, list[FindingRecord]]] = [
        (r, []) for r in requests_among(document.listed) if not r.deleted
    ]
    by_file = defaultdict(list)
    for entry in found:
        by_file[entry[0].file].append(entry)
    for finding in (finding for finding in document.findings if not finding.suppression):
        own = by_file[finding.file]
        if index := bisect_right(
            own, (finding.line, finding.column), key=lambda entry: (entry[0].line, entry[0].column)
        ):
            request, findings = own[index - 1]
            if f"{finding.object}/".startswith(f"{request.object}/"):
                findings.append(finding)
    return found
