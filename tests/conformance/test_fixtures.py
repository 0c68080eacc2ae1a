"""Each fixture gives exactly the findings that its comments state."""

import allure
import pytest

from caexcheck._catalogue import catalogue
from caexcheck._catalogue.corpus import Case
from caexcheck._commands import export
from caexcheck._options.options import Compilation
from corpus import CASES, check, diff, each_case, expected, old_export, reported


@each_case
def test_findings_are_exactly_those_expected(case):
    rule = catalogue()[case.parent.name]
    standard, _, clause = rule.clause.partition(":")
    allure.dynamic.epic(standard or "Practice")
    allure.dynamic.feature(clause.partition(" ")[2] or rule.topic)
    allure.dynamic.story(rule.id)
    document = diff(*old_export(case), case) if old_export(case) else check(case)
    assert reported(document) == expected(case)
    described = export._described(Case(case))
    assert sorted(f.severity for f in document.findings) == sorted(f["severity"] for f in described["findings"])
    assert described["valid"] == all("error" not in (f.severity, f.default_severity) for f in document.findings)
    for finding in document.findings:
        assert finding.message
        assert finding.hint


@each_case
def test_name_says_whether_its_rule_fires(case):
    outcome = case.name.partition("-")[0]
    fires = any(rule == case.parent.name for _, _, rule in expected(case))
    assert (outcome, fires) in {("fail", True), ("pass", False)}


@pytest.mark.parametrize("rule", catalogue())
def test_rule_has_a_failing_and_a_passing_fixture(rule):
    assert {case.name.partition("-")[0] for case in CASES if case.parent.name == rule} == {"fail", "pass"}


@pytest.mark.pyschematron
@pytest.mark.parametrize("case", [c for c in CASES if c.is_file()], ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_pyschematron_agrees_with_saxon(case):
    """On everything: wording, places, and which provisions met something to check."""
    second, first = check(case, engine="pyschematron"), check(case)
    assert second == first
    assert [(f.identity, f.fix) for f in second.findings] == [(f.identity, f.fix) for f in first.findings]


@pytest.mark.parametrize("case", [c for c in CASES if c.is_file()], ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_rules_compiled_for_one_input_give_the_same(case):
    assert check(case, compilation=Compilation.FOR_ONE_INPUT) == check(case, compilation=Compilation.FOR_ANY_DOCUMENT)
