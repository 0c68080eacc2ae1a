"""The example plant, the shipped libraries and the list of requests."""

import csv
import io
import json

import pytest

import caexcheck
from corpus import ROOT
from documents import caex, hierarchy, request, rules_of, write

EXAMPLES = ROOT / "examples"


@pytest.mark.parametrize("name", ["plant.aml", "plant-revised.aml"])
def test_example_has_no_finding(cli, name):
    run = cli("check", EXAMPLES / name, "--config", EXAMPLES / "caexcheck.toml", "--format", "json")
    [document] = json.loads(run.out)["documents"]
    assert (document["verdict"], document["profiles"], document["findings"]) == ("conformant", ["caex", "pce"], [])


def test_example_with_mistakes_gives_one_finding_for_each():
    findings = caexcheck.check(EXAMPLES / "plant-mistakes.aml").findings
    assert [(finding.object.split("/")[3], finding.rule) for finding in findings] == [
        ("101.2", "pce-limit-syntax"),
        ("101.4", "pce-location-invalid"),
        ("102.4", "pce-function-letter"),
        ("103.1", "pce-function-order"),
        ("202.4", "pce-safety-chain"),
        ("205.1", "pce-interface-class"),
        ("203.1", "pce-designation-duplicate"),
    ]
    assert "PCD 103.1" in findings[3].message
    assert "write PDC" in findings[3].hint


def test_profile_applies_by_itself_or_on_request():
    def outcome(document, **options):
        [result] = caexcheck.check(document, **options).documents
        status = {provision.id: provision.status for provision in result.provisions}
        return result.profiles, result.verdict, status["62424:5 a 3/numbering"], status["62424:A.2.2.6/id-stable"]

    plain, plant = caex().encode(), EXAMPLES / "plant.aml"
    assert outcome(plain, ignore="pce-*") == (("caex",), "conformant", "not-applicable", "not-checked")
    assert outcome(plain, profiles="pce")[0] == ("caex", "pce")
    assert outcome(plant) == (("caex", "pce"), "conformant", "not-checked", "not-checked")
    assert outcome(plant, designation_pattern=r"[\d.]+")[2] == "passed"
    assert outcome(plant, ignore="pce-*")[1] == "incomplete"


def test_libraries_conform_and_are_those_of_the_examples(folder, cli):
    assert cli("libraries", "libs").status == 0
    assert rules_of(caexcheck.check("libs")) == []
    assert {path.name: path.read_bytes() for path in (folder / "libs").iterdir()} == {
        path.name: path.read_bytes() for path in (ROOT / "libraries").iterdir()
    }


def test_libraries_overwrite_nothing(folder, cli):
    (folder / "IEC62424RoleLib.aml").write_text("mine")
    assert cli("libraries", ".").status == 2
    assert [(path.name, path.read_text()) for path in folder.iterdir()] == [("IEC62424RoleLib.aml", "mine")]


def test_list_of_the_example(cli):
    requests = json.loads(cli("pce", EXAMPLES / "plant.aml", "--format", "json").out)["requests"]
    assert len(requests) == (EXAMPLES / "plant.aml").read_text().count("/PCERequest") >= 25
    sensor = next(request for request in requests if request["designation"] == "202.1")
    assert {key: sensor[key] for key in sensor if key not in ("file", "line")} == {
        "place": "Resin plant/Polymerisation/Reaction",
        "designation": "202.1",
        "name": "202.1",
        "category": "P",
        "function": "I",
        "outside": ["ZHH", "AH"],
        "location": "Central Control System",
        "gmp": None,
        "safety": True,
        "quality": None,
        "linked": [{"interface": "ZHH", "direction": "source", "designation": "202.4", "letters": "USZ"}],
    }
    [row] = [line for line in cli("pce", EXAMPLES / "plant.aml").out.splitlines() if " 202.1 " in line]
    assert row.split()[2:] == [
        "202.1",
        "PI",
        "ZHH",
        "AH",
        "Central",
        "Control",
        "System",
        "safety",
        "->",
        "USZ",
        "202.4",
    ]


def test_csv_cells_stay_text(folder, cli):
    risky, harmless = ["=1+1", "+K1", "-B2", "@SUM(A1)", "080.10", "1E5", "MAR-1", "TRUE"], ['K"1,Ü']
    write(folder / "a.aml", hierarchy("".join(request(n, "T", "I", d) for n, d in enumerate(risky + harmless))))
    assert cli("pce", "a.aml", "--format", "csv", "--output", "a.csv").status == 0
    data = (folder / "a.csv").read_bytes()
    assert data.startswith(b"\xef\xbb\xbf")
    rows = csv.DictReader(io.StringIO(data.decode("utf-8-sig")))
    assert [row["designation"] for row in rows] == [f"'{cell}" for cell in risky] + harmless


@pytest.mark.parametrize("content", [None, "<", "<html/>"])
def test_list_of_an_unusable_file(folder, cli, content):
    if content:
        (folder / "a.aml").write_text(content)
    run = cli("pce", "a.aml")
    assert (run.status, run.out, run.err.count("\n")) == (2, "", 1)


@pytest.mark.parametrize("words", [("LI", "LAH"), ("SI", "SAH"), ("HIC", "HS"), ("LI", "LH")])
def test_tag_takes_no_category_before_a_limit(cli, words):
    run = cli("tag", *words)
    assert (run.status, run.out.count("error[pce-limit-syntax]")) == (1, 1)


def test_tag_with_a_designation(cli):
    run = cli("tag", "TIC-101")
    assert (run.status, run.err.endswith("designation: TIC\n")) == (2, True)


def test_limits_behind_the_category_are_listed_without_it(cli):
    run = cli("pce", ROOT / "fixtures/iec-62424/pce-limit-syntax/pass-category-before-limit.aml", "--format", "json")
    assert [request["outside"] for request in json.loads(run.out)["requests"]] == [["AH", "SH"], ["S"]]
