"""A document's result as tests, one for each provision. Allure and the pytest plugin share this."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Literal, NamedTuple

from .._catalogue import Provision, register
from .._model.records import DocumentRecord, FindingRecord
from .._model.result import ProvisionStatus
from .._policy import fails
from . import terminal, text

OTHER = "other-findings"
"""The test for what belongs to no provision: refusals, and rules of practice or of a company."""


class Outcome(NamedTuple):
    status: Literal["passed", "failed", "accepted", "skipped", "errored"]
    """What is accepted breaks a provision, and does not fail the gate."""
    detail: str = ""


def checkable() -> list[Provision]:
    return [provision for provision in register() if provision.rules]


def outcomes(document: DocumentRecord, fail_on: str) -> dict[str, Outcome]:
    by_rule = defaultdict(list)
    for finding in document.findings:
        by_rule[finding.rule].append(finding)
    statuses = {provision.id: provision.status for provision in document.provisions}
    found = {}
    for provision in checkable():
        status = statuses.get(provision.id, ProvisionStatus.NOT_APPLICABLE)
        if findings := [finding for rule in provision.rules for finding in by_rule[rule]]:
            failing = [finding for finding in findings if fails(finding, fail_on)]
            found[provision.id] = Outcome("failed" if failing else "accepted", described(failing or findings))
        elif status is ProvisionStatus.FAILED:
            found[provision.id] = Outcome("accepted", "Its findings are accepted, and were left out.")
        else:
            found[provision.id] = (
                Outcome("passed") if status is ProvisionStatus.PASSED else Outcome("skipped", status.replace("-", " "))
            )
    cited = {rule for provision in checkable() for rule in provision.rules}
    others = [finding for finding in document.findings if finding.rule not in cited and fails(finding, fail_on)]
    if document.problems:
        return found | {OTHER: Outcome("errored", "\n".join(map(terminal.printable, document.problems)))}
    return found | {OTHER: Outcome("failed", described(others)) if others else Outcome("passed")}


def described(findings: Sequence[FindingRecord]) -> str:
    return terminal.render(text.findings(findings, fold=False)).rstrip()
