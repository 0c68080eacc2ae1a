"""A whole delivery: its headline, its pinned libraries, and the way back to the supplier."""

import csv
import io
import json
import shutil
from pathlib import Path

import openpyxl
import pytest

import caexcheck
from caexcheck._commands.serve import jobs
from caexcheck._options.options import Options
from corpus import ROOT
from documents import FLAG, archive, caex, hierarchy, library, reference, uuid, write

REQUIRED = ("--requirements", "requirements.toml")


@pytest.fixture(autouse=True)
def delivery(folder):
    shutil.copytree(ROOT / "examples/delivery", folder, dirs_exist_ok=True)


def edited(name, old, new, into="edited.aml"):
    text = Path(name).read_text("utf-8")
    assert old in text
    Path(into).write_text(text.replace(old, new).replace(name, Path(into).name), "utf-8")
    return into


def title(run):
    return run.out.partition(".")[0]


def test_eight_bad_pumps_are_rejected_and_the_verdict_stays(cli):
    result = caexcheck.check("first.aml", requirements="requirements.toml")
    pumps = {finding.object.rpartition("/")[2] for finding in result.findings if finding.object.startswith("Resin")}
    assert pumps == {"P-102", "P-103", "P-104", "P-105", "P-106", "Pump7", "P-108", "P-109"}
    assert (result.verdict, result.exit_status) == ("conformant", 1)
    Path("caexcheck.toml").write_text('requirements = "requirements.toml"')
    assert [(title(run), run.status) for run in (cli("check", "first.aml"), cli("check", "second.aml"))] == [
        ("Rejected", 1),
        ("Accepted", 0),
    ]


@pytest.mark.parametrize(
    "more",
    [("--fail-on", "never"), ("--ignore", "req-*,library-*,class-not-approved"), ("--select", "id-*")],
)
def test_no_option_gets_a_bad_delivery_accepted(cli, more):
    assert title(cli("check", "first.aml", *REQUIRED, *more)) == "Rejected"


@pytest.mark.parametrize(("name", "data"), [("more.aml", b"<CAEXFile"), ("more.zip", archive({"x.aml": caex()}))])
def test_file_that_was_not_examined_leaves_all_undecided(cli, folder, name, data):
    (folder / "first.aml").unlink()
    assert title(cli("check", ".", *REQUIRED)) == "Accepted"
    (folder / name).write_bytes(data)
    result = caexcheck.check(".", requirements="requirements.toml")
    assert ({r.status for r in result.requirements}, result.passed) == ({"undecided"}, False)


def test_waived_exception_and_warning_are_accepted_and_named(cli):
    bad = edited("second.aml", '"P-107"', '"Seven"')
    Path("caexcheck.toml").write_text('[[waivers]]\nrule = "req-pump-tag"\nreason = "Old stock"')
    run = cli("check", bad, *REQUIRED)
    assert (title(run), run.status, "A waiver" in run.out) == ("Accepted", 0, True)
    edited("requirements.toml", 'id = "pump-tag"', 'id = "pump-tag"\nseverity = "warning"', "mild.toml")
    run = cli("check", bad, "--requirements", "mild.toml", "--no-config")
    assert (title(run), run.status, "1 is not met" in run.out) == ("Accepted", 0, True)


def test_objects_are_counted_over_all_inputs_and_once(folder):
    def unit(number, more=""):
        serial = '<Attribute Name="Serial"><Value>7</Value></Attribute>'
        return more + hierarchy(f'<InternalElement Name="U{number}" ID="{uuid(number)}">{serial}</InternalElement>')

    write(folder / "d/a.aml", unit(1, reference("b.aml")))
    write(folder / "d/b.aml", unit(2))
    write(folder / "d/c.aml", unit(3))
    Path("r.toml").write_text('[[requirement]]\nid = "a"\nmatches = 3\nattribute = "Serial"\nunique = true')
    [result] = caexcheck.check("d", requirements="r.toml", jobs=2).requirements
    assert (result.matched, result.failed) == (3, 2)


@pytest.mark.parametrize(
    ("old", "new", "rule"),
    [
        (">500<", ">501<", "library-altered"),
        ('<RoleClass Name="Tank"/>', '<RoleClass Name="Tank"/><RoleClass Name="Ours"/>', "library-altered"),
        ('<RoleClass Name="Tank"/>', '<RoleClass Name="Tank" RefBaseClassPath="OwnerRoles/Pump"/>', "library-altered"),
        ('<Attribute Name="Manufacturer" AttributeDataType="xs:string"/>', "", "library-altered"),
        ("1.0.0", "1.0.1", "library-version-differs"),
        (">500<", ">5.0E2<", None),
        ("\n  ", "\n", None),
    ],
)
@pytest.mark.parametrize("place", ["embedded", "referenced", "in a --lib folder"])
def test_copy_of_a_pinned_library(folder, old, new, rule, place):
    Path("r.toml").write_text('[[library]]\nfile = "owner.aml"')
    (folder / "theirs").mkdir()
    copy = edited("owner.aml", old, new, "theirs/copy.aml")
    plant = copy if place == "embedded" else write(folder / "plant.aml", reference(copy))
    result = caexcheck.check(plant, requirements="r.toml", libs=["theirs"] * ("--lib" in place))
    assert {finding.rule for finding in result.findings if finding.severity == "error"} == {rule} - {None}


def test_pinned_library_answers_references_and_is_never_repaired(folder):
    flag = f'<RoleClass Name="R">{FLAG.format("On", "True")}</RoleClass>'
    pinned = write(folder / "d/ours.aml", library(flag, "Ours", "RoleClassLib"))
    write(folder / "d/copy.aml", library(flag, "Ours", "RoleClassLib"))
    role = '<RoleRequirements RefBaseRoleClassPath="Ours/R"/>'
    user = write(folder / "user.aml", hierarchy(f'<InternalElement Name="E" ID="{uuid(1)}">{role}</InternalElement>'))
    Path("r.toml").write_text('[[library]]\nfile = "d/ours.aml"')
    assert caexcheck.check(user, requirements="r.toml").findings == ()
    assert len(caexcheck.fix("d").files) == 2
    assert [caexcheck.fix(source, requirements="r.toml").files for source in ("d", pinned)] == [(), ()]


@pytest.mark.parametrize("changed", ["requirements.toml", "owner.aml"])
def test_verify_covers_the_requirements(cli, changed):
    cli("check", "first.aml", *REQUIRED, "--output", "first.json")
    cli("check", "second.aml", *REQUIRED, "--since", "first.json", "--output", "r.json")
    assert cli("verify", "r.json").status == 0
    Path(changed).write_text(Path(changed).read_text("utf-8") + "\n", "utf-8")
    run = cli("verify", "r.json")
    assert (run.status, f"{changed} has changed" in run.out) == (1, True)


def test_page_gives_the_same_answer(cli, folder):
    expected = json.loads(cli("check", "first.aml", *REQUIRED, "--format", "json").out)
    edited("requirements.toml", '"owner.aml"', '"../libraries/owner.aml"', "requirements.toml")
    answer = json.loads(
        jobs.check({"files": ["first.aml", "owner.aml", "requirements.toml"]}, {}, Options(confined=True))
    )
    report = json.loads(answer["json"])
    assert (report["requirements"], report["headline"]["title"]) == (expected["requirements"], "Rejected")
    assert [d["findings"] for d in report["documents"]] == [d["findings"] for d in expected["documents"]]
    with pytest.raises(caexcheck.UsageError, match="add the library"):
        jobs.check({"files": ["first.aml", "requirements.toml"]}, {}, Options(confined=True))


def test_page_takes_a_dictionary(folder, monkeypatch):
    shutil.copytree(ROOT / "examples/dictionary", folder / "up/dictionary")
    shutil.copy("second.aml", "up")
    monkeypatch.chdir("up")
    names = [path.as_posix() for path in Path().rglob("*.*")]
    report = json.loads(json.loads(jobs.check({"files": names}, {}, Options(confined=True)))["json"])
    assert report["settings"]["dictionaries"] == ["dictionary"]
    assert report["headline"]["scope"]["Never matched anything"] == "the dictionary dictionary"


def test_own_rule_that_never_fired_is_named(cli):
    rules = "".join(
        f"""<pattern><rule context="*:InternalElement[@Name = '{name}']">"""
        f'<assert id="acme-{name}" test="@ID">x</assert></rule></pattern>'
        for name in ("P-101", "absent")
    )
    Path("own.sch").write_text(
        f'<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">{rules}</schema>'
    )
    assert "Never matched anything: the rule acme-absent." in cli("check", "second.aml", "--rules", "own.sch").out
    examples = ROOT / "examples"
    assert (
        "Never matched"
        not in cli("check", examples / "plant.aml", "--dictionary", examples / "dictionary", "--root", ROOT).out
    )


def test_tables_have_a_row_for_each_finding_and_no_formula(cli):
    bad = edited("first.aml", '"Resin plant"', '"=HYPERLINK(1)"')
    for _ in range(2):
        assert cli("check", bad, *REQUIRED, "--output", "f.xlsx", "--report", "csv=f.csv").status == 1
    book = openpyxl.load_workbook("f.xlsx")
    head, *rows = book.worksheets[0].values
    [high] = (dict(zip(head, row, strict=True)) for row in rows if "P-105" in row[2])
    assert (len(rows), high["object"], high["line"], high["found"]) == (
        9,
        "=HYPERLINK(1)/Pump house/P-105",
        30,
        "900 m3/h",
    )
    assert high["ID"] in Path(bad).read_text().splitlines()[28]
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"]
    assert (book["Summary"]["B2"].value, bool(book.worksheets[0].auto_filter.ref)) == ("Rejected", True)
    written = list(csv.reader(io.StringIO(Path("f.csv").read_text("utf-8-sig"))))
    assert (tuple(written[0]), len(written), [c for row in written for c in row if c.startswith("=")]) == (head, 10, [])
    book.save("f.xlsx")
    assert "never overwritten" in cli("check", bad, "--output", "f.xlsx").err


def test_since_follows_objects_by_id(cli):
    cli("check", "first.aml", *REQUIRED, "--output", "first.json")
    text = Path("first.aml").read_text("utf-8").replace(">900<", ">800<").replace('"Pump7"', '"P-107"')
    text = text.replace('"P-102"', '"P-202"').replace('"P-101"', '"P-102"')
    Path("next.aml").write_text(text.replace("<Value>90</Value>", "").replace("first.aml", "next.aml"), "utf-8")
    result = caexcheck.check("next.aml", requirements="requirements.toml", since="first.json")
    marks = {f.object.rpartition("/")[2]: f.since for f in result.findings if f.rule == "req-pump-flow"}
    assert marks == {"P-102": "new", "P-202": "open", "P-104": "open", "P-105": "open", "P-106": "open"}
    assert [finding.rule for finding in result.mended] == ["req-pump-tag"]
    for name in ("text", "html", "markdown", "csv"):
        out = cli("check", "next.aml", *REQUIRED, "--since", "first.json", "--format", name).out
        assert all(word in out for word in ("new", "open", "Pump7")), name
    assert caexcheck.check("next.aml", since="first.json").mended == ()
    assert cli("check", "next.aml", "--since", "first.aml").status == 2


def test_since_follows_paths_where_all_ids_are_new(cli):
    cli("check", "first.aml", *REQUIRED, "--output", "first.json")
    result = caexcheck.check(edited("first.aml", "-5", "-4"), requirements="requirements.toml", since="first.json")
    assert ({finding.since for finding in result.findings}, result.mended) == ({"open"}, ())


def test_since_says_why_a_finding_may_be_gone(cli):
    cli("check", "first.aml", *REQUIRED, "--output", "first.json")
    edited("requirements.toml", 'role = "OwnerRoles/Pump"', 'role = "OwnerRoles/Pump"\nnamed = "P-101"', "lax.toml")
    out = cli("check", "first.aml", "--requirements", "lax.toml", "--since", "first.json").out
    assert "the requirements have changed; pump-flow matched 9 objects, and now matches 1" in out
