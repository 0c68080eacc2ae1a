"""The plain pass shows only where the standard, the profiles, the gate and the inputs are all clean."""

import json
import re
import shutil
from itertools import product

import pytest
from lxml import html

from corpus import ROOT
from documents import FAULTY, MENDED, caex, hierarchy, library, reference, uuid, write

OWN_RULE = """<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3"><pattern>
<rule context="*:InstanceHierarchy"><assert id="acme" test="{}()">No</assert></rule></pattern></schema>"""


def headlines(cli, folder, *arguments):
    """The level in JSON, once each format for people is seen to lead with the same title."""
    reports = {name: folder.parent / f"report.{name}" for name in ("json", "html", "markdown")}
    run = cli("check", *arguments, *(f"--report={name}={path}" for name, path in reports.items()))
    stated = json.loads(reports["json"].read_text("utf-8"))["headline"]
    page = html.fromstring(reports["html"].read_bytes())
    assert page.xpath("string(//h1)").lower() == stated["title"].lower()
    assert page.xpath("string(//header/@class)") == stated["level"]
    assert stated["title"] in reports["markdown"].read_text("utf-8").partition("\n")[0]
    assert f"\n{stated['title']}" in f"\n{run.out}"
    return stated["level"], stated["title"], run.status


@pytest.mark.parametrize(("verdict", "profile", "gate", "skipped"), list(product([False, True], repeat=4)))
def test_plain_pass_needs_all_to_be_clean(cli, folder, verdict, profile, gate, skipped):
    (folder / "plant.aml").write_text(FAULTY if verdict else MENDED, encoding="utf-8")
    (folder.parent / "acme.sch").write_text(OWN_RULE.format("false" if gate else "true"))
    for name in [*["doser.mtp"] * profile, *["skipped.zip"] * skipped]:
        shutil.copy(ROOT / "examples/doser.mtp", folder / name)
    level, title, status = headlines(cli, folder, ".", "--rules", folder.parent / "acme.sch")
    assert level == ("failed" if verdict or profile or gate else "partial" if skipped else "passed")
    assert (title == "Conformant") == (not any([verdict, profile, gate, skipped]))
    assert status == (1 if verdict or gate else 0)


@pytest.mark.parametrize(
    ("body", "level", "title"),
    [
        ("", "partial", "Nothing to check"),
        (library('<SystemUnitClass Name="Pump"/>'), "passed", "Conformant library"),
        (
            hierarchy(f'<InternalElement Name="P" ID="{uuid(1)}" RefBaseSystemUnitPath="Absent/Pump"/>'),
            "partial",
            "Partly checked",
        ),
        (
            reference("https://example.org/lib.aml") + hierarchy(f'<InternalElement Name="P" ID="{uuid(1)}"/>'),
            "partial",
            "Incomplete",
        ),
    ],
)
def test_little_that_was_checked_is_no_plain_pass(cli, folder, body, level, title):
    write(folder / "plant.aml", body)
    assert headlines(cli, folder, "plant.aml")[:2] == (level, title)


@pytest.mark.parametrize("way", [["--fail-on", "never"], ["--baseline", "known.json"]])
def test_lenient_gate_does_not_turn_the_headline_green(cli, folder, plant, way):
    cli("check", plant.name, "--write-baseline", "known.json")
    assert headlines(cli, folder, plant.name, *way) == ("failed", "Nonconformant", 0)


def test_profile_auto_gates_each_profile_only_where_it_applies(cli, folder):
    (folder / "plant.aml").write_text(MENDED, encoding="utf-8")
    assert cli("check", ".", "--profile", "auto").status == 0
    shutil.copy(ROOT / "examples/doser.mtp", folder)
    run = cli("check", ".", "--profile", "auto", "--format", "json")
    assert (run.status, [len(document["findings"]) for document in json.loads(run.out)["documents"]]) == (1, [2, 0])


def test_scope_counts_what_the_file_holds(cli, folder):
    (folder / "plant.aml").write_text(
        caex(hierarchy(f'<InternalElement Name="P" ID="{uuid(1)}" RefBaseSystemUnitPath="Absent/Pump"/>'))
    )
    header = " ".join(
        html.fromstring(cli("check", "plant.aml", "--format", "html").out).xpath("string(//header)").split()
    )
    for words in ("1 element", "1 could not be followed", "left to a person", "none of clause 5"):
        assert words in header


def test_file_that_is_reached_twice_counts_once(cli, folder):
    write(folder / "pumps.aml", library('<SystemUnitClass Name="Pump"/>'))
    for number, name in enumerate("ab"):
        write(
            folder / f"{name}.aml",
            reference("pumps.aml") + hierarchy(f'<InternalElement Name="P" ID="{uuid(number)}"/>'),
        )
    assert "Holds: 2 elements, 1 class." in cli("check", ".").out


def test_pass_names_the_warnings_about_a_shall(cli):
    first = cli(
        "check", ROOT / "fixtures/iec-62424/pce-attribute-type/fail-unrelated.aml", "--lib", ROOT / "libraries"
    ).out.partition("\n")[0]
    assert re.match("Conformant.*shall.*pce-attribute-type", first)
