"""What makes the rules fast changes no result, and a wrong shortcut would show."""

import re
from contextlib import contextmanager
from dataclasses import replace

import pytest

import caexcheck
from caexcheck._rules import compiler, saxon, text
from caexcheck._schematron import RuleSet, assemble, build, built_in
from caexcheck._schematron.source import CC, SCH
from caexgen._cli import main as generate
from corpus import CASES, ROOT, SCALE, public_files
from documents import caex, hierarchy, library, request, rules_of, uuid

KEYS = sorted(
    {rule.alike[1:-3] for pattern in build(assemble(built_in())).patterns for rule in pattern.rules if rule.alike}
)


def attribute(name, kind, value, more="", inside=""):
    return f'<Attribute Name="{name}" AttributeDataType="{kind}" {more}><Value>{value}</Value>{inside}</Attribute>'


def element(number, body, more=""):
    return f'<InternalElement Name="E{number}" ID="{uuid(number)}" {more}>{body}</InternalElement>'


AT_MOST_5 = (
    '<Constraint Name="c"><OrdinalScaledType><RequiredMaxValue>5</RequiredMaxValue></OrdinalScaledType></Constraint>'
)
# In each, a node that passes stands before one that is almost the same and fails.
TWINS = {
    "datatype-unknown": hierarchy(
        element(1, attribute("a", "x:int", 1, 'xmlns:x="http://www.w3.org/2001/XMLSchema"'))
        + element(2, attribute("a", "x:int", 1, 'xmlns:x="urn:other"'))
    ),
    "value-type-mismatch by type": hierarchy(
        element(1, attribute("a", "xs:token", "x") + attribute("b", "xs:int", "x"))
    ),
    "value-type-mismatch by value": hierarchy(
        element(1, attribute("a", "xs:int", 999_999_999) + attribute("b", "xs:int", 9_999_999_999))
    ),
    "constraint-violated": hierarchy(
        element(1, attribute("a", "xs:int", 1, inside=AT_MOST_5))
        + element(2, attribute("a", "xs:int", 9, inside=AT_MOST_5))
    ),
    "class-constraint-departed": hierarchy(
        "".join(element(n, attribute("a", "xs:int", n), 'RefBaseSystemUnitPath="Pumps/C"') for n in (1, 9))
    )
    + library(f'<SystemUnitClass Name="C">{attribute("a", "xs:int", 1, inside=AT_MOST_5)}</SystemUnitClass>'),
    "id-reused": library('<SystemUnitClass Name="A" ID="x"/><SystemUnitClass Name="B" ID="x"/>'),
}
# Only the second attribute gives the rule on constraints something to check.
LATE_VALUE = hierarchy(
    element(
        1,
        attribute("a", "xs:int", "", 'RefAttributeType="L/T"') + attribute("b", "xs:int", 1, 'RefAttributeType="L/T"'),
    )
)
NEAR = [caex(body).encode() for body in (*TWINS.values(), LATE_VALUE)]


@contextmanager
def patched(*changes):
    with pytest.MonkeyPatch.context() as patch:
        for change in changes:
            patch.setattr(*change)
        saxon._compiled.cache_clear()
        try:
            yield
        finally:
            saxon._compiled.cache_clear()


def without_shortcuts():
    def plainly(writer, rule, earlier, plain=compiler._Writer.rule):
        plain(writer, replace(rule, alike=None), earlier)

    return patched(
        (compiler._Writer, "rule", plainly),
        (saxon, "_FROM_THE_RUNTIME", {"try-match": saxon._FROM_THE_RUNTIME["try-match"]}),
        (text, "LARGE", 1 << 40),
        (RuleSet, "called_for", lambda rules, *_: tuple(rules.profiles.values())),
    )


def assert_same(sources):
    with without_shortcuts():
        plain = caexcheck.check(sources)
    with patched((text, "LARGE", 256)):
        for one, other in zip(caexcheck.check(sources).documents, plain.documents, strict=True):
            assert one == other
    return plain


@pytest.fixture(scope="module")
def generated(tmp_path_factory):
    folder = tmp_path_factory.mktemp("generated")
    for number, words in enumerate(("valid --count 40", f"invalid --count {150 * SCALE}")):
        assert generate([*words.split(), "--output", str(folder / str(number))]) == 0
    for profile in ("mtp", "apc"):
        assert generate(["invalid", "--count", "10", "--profile", profile, "--output", str(folder / profile)]) == 0
    return sorted(path for path in folder.rglob("*") if path.suffix in (".aml", ".amlx", ".mtp"))


def test_on_the_fixtures():
    assert_same([*CASES, ROOT / "examples", ROOT / "kit"])


def test_on_generated_documents(generated):
    assert len({finding.rule for finding in assert_same(generated).findings}) > 50


@pytest.mark.parametrize("name", TWINS)
def test_a_node_that_passes_does_not_hide_its_twin(name):
    assert name.split()[0] in rules_of(assert_same(caex(TWINS[name]).encode()))


def test_a_node_without_a_value_does_not_hide_one_with():
    [document] = assert_same(caex(LATE_VALUE).encode()).documents
    assert [p.status for p in document.provisions if p.id.endswith("/within-constraints")] == ["passed"]


@pytest.fixture(scope="module")
def plain_results(generated):
    with without_shortcuts():
        return {path: caexcheck.check(path).documents for path in (*NEAR, *generated, *CASES)}


@pytest.mark.mutation
@pytest.mark.parametrize("name", KEYS)
def test_a_wrong_shortcut_would_show(name, plain_results):
    with patched((saxon, "_FROM_THE_RUNTIME", saxon._FROM_THE_RUNTIME | {name: "function($node) { '' }"})):
        assert any(caexcheck.check(path).documents != plain for path, plain in plain_results.items())


def test_each_shortcut_says_that_it_saves_a_fifth():
    lets = assemble(built_in()).root.iterchildren(f"{SCH}let")
    comments = [let.get(f"{CC}comment") for let in lets if let.get("name") in KEYS or let.get(f"{CC}remember")]
    assert len(comments) > len(KEYS)
    assert all(int(re.search(r"[Ss]aves (\d+)% on", comment)[1]) >= 20 for comment in comments)


def test_on_public_files():
    assert_same([public_files() / name for name in ("automationml", "devices", "mtp")])


def test_profile_is_found_behind_character_references():
    document = caex(hierarchy(request(1, "T", "IT"))).replace("IEC62424", "Own").replace("PCERequest", "&#80;CERequest")
    assert "pce-function-letter" in [finding.rule for finding in caexcheck.check(document.encode()).findings]
