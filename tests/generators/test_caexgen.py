"""The generators cover what they claim, and the command repeats itself exactly."""

import json
import re
import subprocess
import sys
from pathlib import Path
from random import Random

import pytest
from hypothesis import find, given, settings
from lxml import etree

import caexcheck
from caexcheck._catalogue import catalogue
from caexcheck._distribution.data import SCHEMAS
from caexgen import _drawn, _recipes, strategies
from caexgen._chance import Chance
from caexgen._cli import main
from caexgen._writing import write
from corpus import ROOT


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_every_error_rule_has_a_mutation():
    rules = [rule for rule in catalogue().values() if rule.profile in ("caex", "pce") and rule.authority == "standard"]
    assert set(strategies.RULES) == {rule.id for rule in rules if rule.severity == "error"}


def test_caexgen_never_imports_caexcheck():
    code = "import sys, caexgen.strategies, caexgen._cli; sys.exit('caexcheck' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@pytest.mark.parametrize("version", _recipes.VERSIONS)
def test_every_element_of_the_schema_is_generated(version):
    declared = set(etree.parse(SCHEMAS / f"caex-{version}.xsd").xpath("//*[local-name() = 'element']/@name"))
    models = (_recipes.document(Chance.seeded(str(seed)), version, several=True) for seed in range(150))
    roots = (etree.fromstring(data) for model in models for data in write(model).files.values())
    assert {etree.QName(element).localname for root in roots for element in root.iter()} == declared


def test_awkward_legal_cases_are_generated():
    samples = (write(_recipes.document(Chance.seeded(str(seed)), "3.0", several=True)) for seed in range(150))
    text = b"".join(data for sample in samples for data in sample.files.values()).decode("utf-8", "ignore")
    for case, pattern in {
        "escaped bracket": r'Path="[^"]*\\\[',
        "short path": r'<\w+Class [^>]*RefBaseClassPath="\w+"',
        "deletion": r'ChangeMode="delete"',
        "element mirror": r'RefBaseSystemUnitPath="c0ffee',
        "interface mirror": r'RefBaseClassPath="c0ffee',
        "attribute mirror": r'RefAttributeType="c0ffee',
        "open link": r'RefPartnerSideB=""',
        "alias": r'Path="File\d@',
        "cycle": r'Path="plant.aml"',
    }.items():
        assert re.search(pattern, text), case


def test_failure_shrinks_to_a_small_document():
    sample = find(
        strategies.documents(),
        lambda s: b"<ExternalInterface" in s.files[s.main],
        settings=settings(database=None),
        random=Random(2),
    )
    assert len(repr(sample).splitlines()) <= 14


def test_dropping_a_step_leaves_the_other_steps_as_they_were():
    def build(*verdicts):
        """The seed, then a verdict on each step. Every detail is kept."""
        answers, made = iter([7, *verdicts]), []

        def draw(strategy):
            if strategy is _drawn._FOR_A_DETAIL:
                return 2
            return next(answers, 0) if strategy in (_drawn._SEEDS, _drawn._FOR_A_STEP) else strategy()

        chance = _drawn.Drawn(draw)
        chance.repeat(1e-9, lambda: made.append(chance.below(10**9)), least=3)
        return made

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(_drawn, "_span", lambda attempt: attempt)
        first, _, third = build(1, 1, 1)
        # Three are needed, so the simplest step stands in for the one that is dropped.
        assert (build(1, 0, 1), build(0, 0, 0)) == ([first, third, 0], [0, 0, 0])
        assert first != third


def test_a_link_shrinks_out_of_a_plant_with_its_libraries():
    sample = find(
        strategies.valid("3.0"),
        lambda s: b"<InternalLink" in s.files[s.main],
        settings=settings(database=None),
        random=Random(0),
    )
    assert b"IEC62424RoleLib" not in sample.files[sample.main]


@pytest.mark.parametrize("version", _recipes.VERSIONS)
def test_command_writes_one_edition(folder, version):
    for command, size in (("valid", "--count"), ("invalid", "--count"), ("plant", "--elements")):
        output = "plant.aml" if command == "plant" else command
        assert main([command, size, "8", "--caex-version", version, "--output", output]) == 0
    assert main(["plant", "--elements", "8", "--caex-version", version, "--output", "plant.aml"]) == 0
    valid = caexcheck.check(["plant.aml", *folder.glob("valid/*/plant.aml")])
    invalid = caexcheck.check(list(folder.glob("invalid/*/plant.aml")))
    assert {(d.caex_version, d.verdict) for d in valid.documents} == {(version, "conformant")}
    assert {(d.caex_version, d.verdict) for d in invalid.documents} == {(version, "nonconformant")}


@pytest.mark.parametrize(
    ("choice", "version"),
    [("--rule=id-missing", "2.15"), ("--profile=mtp", "2.15"), ("--profile=apc", "3.0")],
)
def test_what_an_edition_lacks_is_refused(folder, capsys, choice, version):
    with pytest.raises(SystemExit):
        main(["invalid", choice, "--caex-version", version, "--output", "out"])
    assert ("only in CAEX" in capsys.readouterr().err, (folder / "out").exists()) == (True, False)


@settings(max_examples=15, deadline=None, database=None, derandomize=True)
@given(strategies.valid("2.15") | strategies.mutants("id-duplicate", "2.15"))
def test_strategies_keep_to_an_edition(sample):
    assert {etree.fromstring(data).get("SchemaVersion") for data in sample.files.values()} == {"2.15"}


def test_strategy_refuses_a_rule_of_the_other_edition():
    with pytest.raises(ValueError, match="only in CAEX 3"):
        strategies.mutants("id-missing", "2.15")


@pytest.mark.parametrize("command", ["valid", "invalid"])
def test_same_seed_same_bytes_and_a_true_manifest(folder, command):
    for name, seed in (("a", "7"), ("b", "7"), ("c", "8")):
        assert main([command, "--count", "30", "--seed", seed, "--output", name]) == 0
    assert contents(folder / "a") == contents(folder / "b") != contents(folder / "c")
    cases = json.loads((folder / "a/manifest.json").read_text())["cases"]
    texts = [b"".join(contents((folder / "a" / case["path"]).parent).values()) for case in cases]
    assert (len(set(texts)), sorted(map(len, texts))[15] > 3000) == (30, True)
    for case in cases:
        result = caexcheck.check(f"a/{case['path']}", designation_pattern=case.get("designation_pattern"))
        found = [{"rule": f.rule, "file": f.file[2:], "line": f.line} for f in result.findings if f.severity == "error"]
        assert (found, case["valid"]) == (case["errors"], command == "valid")


def test_plant_has_that_many_elements_and_no_finding(folder):
    assert main(["plant", "--elements", "1001", "--seed", "3", "--output", "big.aml"]) == 0
    assert Path("big.aml").read_text().count("<InternalElement ") == 1001
    assert caexcheck.check("big.aml").findings == ()


def test_command_refuses_clearly(folder, capsys):
    assert [main(["valid", "--count", "1", "--output", "out"]) for _ in range(2)] == [0, 2]
    assert main(["plant", "--elements", "1", "--output", "absent/plant.aml"]) == 2
    with pytest.raises(SystemExit):
        main(["invalid", "--rule", "id-duplicat", "--output", "x"])
    errors = capsys.readouterr().err
    assert all(text in errors for text in ("already holds", "no such file", 'did you mean "id-duplicate"'))


def test_example_of_the_docs_runs(folder):
    [example] = re.findall(r"```python\n(.*?)```", (ROOT / "docs/generators.md").read_text(encoding="utf-8"), re.DOTALL)
    assert len([line for line in example.splitlines() if line]) <= 10
    (folder / "my_tool.py").write_text("import caexcheck\ndef accepts(path): return caexcheck.check(path).passed")
    (folder / "test_import.py").write_text(
        example.replace("deadline=None", "deadline=None, max_examples=5, derandomize=True")
    )
    assert subprocess.run([sys.executable, "-m", "pytest", "-q"], check=False).returncode == 0


def test_plant_replaces_only_its_own_output(folder):
    arguments = ["plant", "--elements", "1", "--output", "plant.aml"]
    assert [main(arguments), main(arguments)] == [0, 0]
    (folder / "plant.aml").write_text("mine")
    assert (main(arguments), (folder / "plant.aml").read_text()) == (2, "mine")
