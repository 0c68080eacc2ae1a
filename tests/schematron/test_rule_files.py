"""Our rule files keep to the form that makes them readable, and that the compiler counts on."""

import re

import pytest

from caexcheck._schematron import assemble, build, built_in, xpath
from caexcheck._schematron.assembly import used_by
from caexcheck._schematron.contexts import branches
from caexcheck._schematron.profiles import vocabulary
from caexcheck._schematron.source import SCH, _vet
from corpus import ROOT

TOPICS = [topic for profile in built_in() for topic in profile.topics]
WHOLE = assemble(built_in())

each_topic = pytest.mark.parametrize("topic", TOPICS, ids=lambda t: f"{t.path.parent.name}/{t.path.stem}")


def test_each_rule_is_one_assert_with_a_role():
    checks = [check for topic in TOPICS for check in topic.root.iter(f"{SCH}assert", f"{SCH}report")]
    assert len({check.get("id") for check in checks}) == len(checks)
    assert {(check.tag, check.get("role")) for check in checks} == {
        (f"{SCH}assert", role) for role in ("error", "warning", "note")
    }


@each_topic
def test_topic_holds_nothing_for_an_engine(topic):
    assert topic.root.tag == f"{SCH}group"
    names = [let.get("name") for let in topic.root.iterchildren(f"{SCH}let")]
    assert len(names) == len(set(names))
    assert "open-kinds" not in used_by(topic.root)
    for rule in topic.root.iter(f"{SCH}rule"):
        assert rule.find(f"{SCH}assert") is not None
        assert len(rule.findall(f"{SCH}let")) <= 6


def test_files_are_short():
    assert [path for path in ROOT.glob("schematron/**/*.sch") if path.read_bytes().count(b"\n") > 200] == []


def test_no_local_variable_hides_a_function():
    """The compiler sees one expression at a time, so it would take a rule's variable for the function."""
    functions = {v.name for v in build(WHOLE).variables if v.value.lstrip().startswith("function")}
    bound = {let.get("name") for topic in TOPICS for let in topic.root.iterfind(f"{SCH}rule/{SCH}let")}
    assert bound & functions == set()


def test_no_context_tests_a_position():
    """The compiler selects along the axis descendant, where positions count otherwise."""
    for rule in (rule for pattern in build(WHOLE).patterns for rule in pattern.rules if rule.checks):
        for path in branches(rule.context):
            tests = [
                xpath.solid(item.items) for item in xpath.parse(path.steps + path.predicates) if xpath.opens(item, "[")
            ]
            assert not [test for test in tests if str(test[0]).isdigit() or {"position", "last"} & set(map(str, test))]


def test_every_word_is_used_or_promised():
    promised = re.findall(r"`\$([\w\-]+)", (ROOT / "docs/writing-rules.md").read_text(encoding="utf-8"))
    listings = " ".join(path.read_text(encoding="utf-8") for p in built_in() for path in (p.listing, p.tables) if path)
    used = {*used_by(WHOLE.root), *promised, *re.findall(r"\$([\w\-]+)", listings)}
    assert [v.name for v in build(WHOLE).variables if v.name not in used] == []


def test_engine_pipeline_and_catalogue_name_no_profile():
    names = "|".join(profile.name for profile in built_in())
    for package in ("_rules", "_schematron", "_pipeline", "_catalogue", "_policy"):
        for path in (ROOT / "conformance/caexcheck" / package).glob("*.py"):
            assert not re.findall(rf"""["']({names})["'-]""", path.read_text(encoding="utf-8")), path


def test_our_files_hold_only_what_a_user_may_write():
    sources = [*vocabulary(), *(source for profile in built_in() for source in (*profile.vocabulary, *profile.topics))]
    assert len(sources) > 50
    for source in sources:
        _vet(source.root)
