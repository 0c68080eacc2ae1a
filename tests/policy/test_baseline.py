"""A baseline knows a finding whatever its wording, its line, its parents' names and its file's name."""

import json
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

import caexcheck
from caexcheck._policy import baseline
from caexcheck._policy.recognition import Recognition
from corpus import record_of
from documents import hierarchy, uuid, write

RELEASED = Path(__file__).with_name("released")


def element(name, number, body="", more=""):
    return f'<InternalElement Name="{name}" ID="{uuid(number)}" {more}>{body}</InternalElement>'


def speed(value):
    return f'<Attribute Name="Speed" AttributeDataType="xs:int"><Value>{value}</Value></Attribute>'


def unit(name="Unit", value="fast", number=1):
    return hierarchy(element(name, number, element("Pump", number + 1, speed(value))))


def new(*paths, **options):
    result = caexcheck.check(paths or ".", baseline="known.json", **options)
    return [(Path(f.file).name, f.rule) for f in result.findings if not f.suppression]


@pytest.fixture
def accept(folder, cli):
    def accept(*arguments, **files):
        for name, body in files.items():
            write(folder / f"{name}.aml", body)
        assert cli("check", ".", "--write-baseline", "known.json", *arguments).status == 0

    return accept


def test_baseline_of_the_first_release_still_matches(folder, cli):
    shutil.copytree(RELEASED, folder, dirs_exist_ok=True)
    stored = json.loads(Path("baseline.json").read_text())
    result = caexcheck.check(".", baseline="baseline.json")
    assert (stored["baseline_version"], result.exit_status, result.stale) == (1, 0, ())
    assert sum(bool(f.suppression) for f in result.findings) == sum(entry["count"] for entry in stored["findings"]) > 12
    Path("plant.aml").write_text(Path("plant.aml").read_text().replace(">fast<", ">faster<"))
    assert cli("check", ".", "--baseline", "baseline.json", "--prune-baseline").status == 1
    assert json.loads(Path("baseline.json").read_text())["baseline_version"] == 2
    findings = caexcheck.check(".", baseline="baseline.json").findings
    assert [f.rule for f in findings if not f.suppression and f.severity == "error"] == ["value-type-mismatch"]


def test_baseline_of_the_first_release_outlives_new_wording(monkeypatch):
    monkeypatch.chdir(RELEASED)
    known = baseline.read(Path("baseline.json"))
    findings = [f for f in record_of(".", baseline="baseline.json").findings if f.suppression]
    reworded = [replace(f, message=f"In other words, {' '.join(reversed(f.message.split(': ')))}.") for f in findings]
    assert len(Recognition(known, reworded, {}).accepted) == len(findings)


def test_wording_is_free(folder, accept):
    def rule(text):
        Path("own.sch").write_text(
            '<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">'
            '<pattern><rule context="*:Value">'
            f'<report id="own" test="true()">{text} <value-of select="."/></report></rule></pattern></schema>'
        )

    rule("It is")
    accept("--rules", "own.sch", plant=unit())
    rule("The value is")
    stored = Path("known.json").read_text()
    Path("known.json").write_text(stored.replace("is not a valid", "was never a"))
    assert new(rules="own.sch") == []
    write(folder / "plant.aml", unit(value="slow"))
    assert new(rules="own.sch") == [("plant.aml", "own"), ("plant.aml", "value-type-mismatch")]


@pytest.mark.parametrize("later", [unit("Renamed"), unit(number=7)], ids=["parent renamed", "new IDs"])
def test_object_is_followed_by_its_id_or_its_name(folder, accept, later):
    accept(plant=unit())
    write(folder / "plant.aml", later)
    assert new() == []


def test_copy_of_a_faulty_object_is_new(folder, accept):
    accept(plant=unit())
    write(
        folder / "plant.aml",
        hierarchy(element("Unit", 1, element("Pump", 9, speed("fast")) + element("Pump", 2, speed("fast")))),
    )
    [finding] = [f for f in record_of(".", baseline="known.json").findings if not f.suppression]
    assert finding.identity.anchor == f"{uuid(9)}/Speed"


def test_moved_file_is_followed_and_a_copy_is_new(folder, accept):
    accept(plant=unit())
    write(folder / "exports/line.aml", unit())
    assert new() == new("exports") == [("line.aml", "value-type-mismatch")]
    Path("plant.aml").unlink()
    assert (new(), caexcheck.check(".", baseline="known.json").stale) == ([], ())
    write(folder / "exports/second.aml", unit())
    assert len(new()) == 1


def test_another_file_does_not_inherit_from_one_that_is_gone(folder, accept):
    accept(plant=unit())
    Path("plant.aml").unlink()
    write(folder / "other.aml", unit(number=7))
    assert new() == [("other.aml", "value-type-mismatch")]


@pytest.mark.parametrize(("numbers", "is_new"), [((1, 2), False), ((2,), False), ((1, 2, 3), True), ((1, 3), True)])
def test_new_reference_to_an_absent_library_is_new(folder, accept, engine, numbers, is_new):
    def users(numbers):
        return hierarchy("".join(element(f"P{n}", n, more='RefBaseSystemUnitPath="Gone/Pump"') for n in numbers))

    accept(plant=users((1, 2)))
    write(folder / "plant.aml", users(numbers))
    assert new(engine=engine) == [("plant.aml", "library-not-supplied")] * is_new


def test_pruning_drops_what_is_mended_and_accepts_nothing(folder, accept, cli):
    accept(a=unit(), b=unit(number=3), c=unit(number=5))
    write(folder / "a.aml", unit(value="1"))
    write(folder / "b.aml", unit(value="slow", number=3))
    run = cli("check", "a.aml", "b.aml", "--baseline", "known.json", "--prune-baseline")
    assert (run.status, "now holds 1 finding" in run.err) == (1, True)
    assert [entry["file"] for entry in json.loads(Path("known.json").read_text())["findings"]] == ["c.aml"]
    assert new() == [("b.aml", "value-type-mismatch")]
    assert "needs a baseline" in cli("check", ".", "--prune-baseline").err
