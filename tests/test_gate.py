"""Baselines, waivers and severity overrides move the gate, and never the verdict. Reports can be verified."""

import json

import pytest

import caexcheck
from documents import hierarchy, reference, uuid, write

PUMP, TANK = (f'<InternalElement Name="{name}"/>' for name in ("Pump", "Tank"))


def user(number):
    return f'<InternalElement Name="E{number}" ID="{uuid(number)}" RefBaseSystemUnitPath="Absent/Class"/>'


def test_baseline_survives_moved_lines_and_fails_on_new_findings(folder, cli, monkeypatch):
    plant = write(folder / "unit/plant.aml", hierarchy(PUMP + user(1)))
    assert cli("check", "unit", "--write-baseline", "known.json").status == 0
    monkeypatch.chdir("unit")
    arguments = ("check", "plant.aml", "--baseline", "../known.json", "--fail-on", "warning")
    write(plant, "\n\n" + hierarchy(user(1) + user(2) + "\n" + PUMP))
    run = cli(*arguments)
    assert (run.status, "nonconformant" in run.out, "2 by the baseline" in run.out) == (0, True, True)
    for body in (PUMP + TANK, PUMP + PUMP):
        write(plant, hierarchy(body))
        run = cli(*arguments)
        assert (run.status, run.out.count("error[id-missing]"), "1 of the baseline's" in run.out) == (1, 1, True)


def test_baseline_covers_a_shared_file_for_each_input(folder, cli):
    write(folder / "part.aml", hierarchy(PUMP))
    inputs = [write(folder / name, reference("part.aml")) for name in ("a.aml", "b.aml")]
    cli("check", *inputs, "--write-baseline", "known.json")
    assert caexcheck.check(inputs, baseline="known.json").passed


def test_baseline_of_version_1_is_read(folder):
    entry = {"rule": "id-missing", "file": "plant.aml", "object": "Plant/Pump", "count": 1}
    entry["message"] = 'InternalElement "Pump" has no ID'
    (folder / "known.json").write_text(json.dumps({"baseline_version": 1, "findings": [entry]}))
    assert caexcheck.check(write(folder / "plant.aml", hierarchy(PUMP)), baseline="known.json").passed


@pytest.mark.parametrize(
    "content", [None, "", "[]", '{"baseline_version": 9}', '{"baseline_version": 1, "findings": [{}]}']
)
def test_unusable_baseline(folder, cli, content):
    if content is not None:
        (folder / "known.json").write_text(content)
    run = cli("check", write(folder / "plant.aml"), "--baseline", "known.json")
    assert (run.status, "known.json" in run.err) == (2, True)


@pytest.mark.parametrize(
    ("keys", "waived", "stale"),
    [
        ("", 2, ""),
        ('object = "Plant/Pump"', 1, ""),
        ('object = "Plant"\nfile = "*.aml"\nexpires = 2999-01-01', 2, ""),
        ('object = "Plant/Pu"', 0, "matches no finding"),
        ('file = "other.aml"', 0, ""),
        ("expires = 2020-01-01", 0, "expired on 2020-01-01"),
    ],
)
def test_waiver(folder, keys, waived, stale):
    (folder / "caexcheck.toml").write_text(f'[[waivers]]\nrule = "id-*"\nreason = "Old exporter"\n{keys}')
    result = caexcheck.check(write(folder / "plant.aml", hierarchy(PUMP + TANK)), config="caexcheck.toml")
    assert [f.suppression.reason for f in result.findings if f.suppression] == ["Old exporter"] * waived
    assert (result.verdict, result.passed) == ("nonconformant", waived == 2)
    assert [stale in text for text in result.stale] == [True] * bool(stale)


def test_severity_moves_only_the_gate(folder):
    (folder / "caexcheck.toml").write_text('[severity]\nid-missing = "note"\nlibrary-not-supplied = "error"')
    for body, outcome in ((PUMP, ("nonconformant", True)), (user(1), ("conformant", False))):
        result = caexcheck.check(write(folder / "plant.aml", hierarchy(body)), config="caexcheck.toml")
        assert (result.verdict, result.passed) == outcome
    assert [(f.severity, f.default_severity) for f in result.findings] == [("error", "warning")]


@pytest.mark.parametrize(
    ("settings", "named"),
    [
        ('[[waivers]]\nrule = "id-missing"', '"reason"'),
        ('[[waivers]]\nrule = "id-mising"\nreason = "x"', '"id-missing"?'),
        ('[[waivers]]\nrule = "id-missing"\nreason = "x"\nexpiry = 1', '"expires"?'),
        ('[[waivers]]\nrule = "id-missing"\nreason = "x"\nexpires = "soon"', "date"),
        ('waivers = "x"', "[[waivers]]"),
        ('[severity]\nid-missing = "fatal"', "[severity]"),
    ],
)
def test_wrong_settings(folder, cli, settings, named):
    (folder / "caexcheck.toml").write_text(settings)
    run = cli("check", write(folder / "plant.aml"))
    assert (run.status, named in run.err) == (2, True)


def test_verify_tells_inputs_rules_and_result_apart(folder, cli):
    plant = write(folder / "exports/plant.aml", hierarchy(PUMP))
    (folder / "caexcheck.toml").write_text('[[waivers]]\nrule = "id-missing"\nreason = "x"\nexpires = 2999-01-01')
    cli("check", "exports", "--ignore", "link-*", "--format", "json", "--output", "report.json")
    (folder / "caexcheck.toml").unlink()
    recorded = (folder / "report.json").read_text()

    def different(report=recorded):
        (folder / "report.json").write_text(report)
        run = cli("verify", "report.json")
        found = [line.partition(":")[0] for line in run.out.splitlines() if line.endswith(": different")]
        assert run.status == bool(found)
        return found

    assert different() == []
    assert different(recorded.replace('"nonconformant"', '"conformant"')) == ["result"]
    assert different(recorded.replace(json.loads(recorded)["tool"]["ruleset_sha256"], "0" * 64)) == ["rules"]
    plant.write_text(plant.read_text() + "\n")
    assert different() == ["inputs"]
    write(plant)
    assert different() == ["inputs", "result"]
    (folder / "report.json").write_text("{}")
    assert cli("verify", "report.json").status == 2
