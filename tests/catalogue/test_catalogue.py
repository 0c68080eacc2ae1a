"""The rules, the register and the rule reference stay in step."""

import re

import pytest

import caexcheck
from caexcheck._catalogue import catalogue, register
from caexcheck._writers.reference import markdown
from corpus import CASES, ROOT, check, expected, old_export

RULES = catalogue()


def test_register_and_rules_name_each_other():
    cited = {rule for provision in register() for rule in (*provision.rules, *provision.advisories)}
    assert {rule.id for rule in RULES.values() if rule.authority == "standard"} <= cited <= set(RULES)


def test_every_error_fails_a_provision():
    failing = {rule for provision in register() for rule in provision.rules}
    assert {rule.id for rule in RULES.values() if rule.severity == "error" and rule.authority == "standard"} <= failing


@pytest.mark.parametrize("case", CASES[::5], ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_provision_with_a_finding_against_it_is_not_passed(case):
    fired = {rule for _, _, rule in expected(case)}
    doubted = {p.id for p in register() if fired.intersection((*p.rules, *p.advisories))}
    if doubted and not old_export(case):
        assert {p.status for p in check(case).provisions if p.id in doubted} <= {"failed", "not-checked"}


def test_provision_has_rules_or_a_reason():
    for provision in register():
        assert bool(provision.rules) != bool(provision.reason), provision.id
        assert provision.rules or provision.reason.endswith("."), provision.id
        assert provision.level in {"shall", "should", "forbidden"}


@pytest.mark.parametrize("rule", RULES.values(), ids=RULES)
def test_rule_is_described(rule):
    assert re.fullmatch(r"[a-z]+(-[a-z]+)+", rule.id)
    assert rule.authority != "standard" or re.fullmatch(r"IEC (TS )?\d+(-2)?:\d{4} [A-C\d][\d. a-z]*", rule.clause)
    assert rule.summary.endswith(".")
    assert len(rule.explanation) > len(rule.summary)


@pytest.mark.parametrize("name", RULES)
def test_rule_says_what_is_wrong_and_why(name):
    wrong, why, unless = RULES[name].parts
    assert wrong.endswith(".")
    assert why.endswith(".")
    assert not unless or re.fullmatch(r"(?!(A|An|The|It) ).+\.", unless), 'it continues "Not checked when"'


def test_rule_reference_labels_the_parts():
    rule = RULES["link-to-itself"]
    wrong, why, unless = rule.parts
    cell = f"**What is wrong:** {wrong}<br>**Why it matters:** {why}<br>**Not checked when** {unless}"
    assert f"| {cell} |" in markdown([rule])


def test_rule_reference_is_current():
    """If not, run the command at the top of docs/rules.md."""
    assert (ROOT / "docs" / "rules.md").read_text(encoding="utf-8") == markdown(RULES.values())


def test_shall_that_gives_no_error_has_its_reason_in_the_readings():
    readings = (ROOT / "docs/readings.md").read_text(encoding="utf-8")
    table = readings.partition('## A "shall" that gives only a warning')[2].partition("\n## ")[0]
    explained = set(re.findall(r"`([a-z-]+)`", "".join(re.findall(r"(?m)^\|([^|]*)\|", table))))
    binding = {name for provision in register() if provision.is_binding for name in provision.rules}
    assert explained == {name for name in binding if RULES[name].severity != "error"}


def test_provision_does_not_pass_while_one_of_its_rules_was_not_asked():
    def status(**options):
        provisions = caexcheck.check(ROOT / "examples/plant.aml", **options).documents[0].provisions
        return [p.status for p in provisions if p.id in ("62424:5 a 3/numbering", "62424:5 a/consistent-export")]

    assert (status(), status(designation_pattern=".*")) == (["not-checked"] * 2, ["passed"] * 2)
