"""The command line: its inputs, outputs and exit statuses."""

import io
import json
import re
import sys

import jsonschema
import pytest

from caexcheck._catalogue import catalogue, register
from corpus import FIXTURES, ROOT
from documents import caex, hierarchy, library, uuid, write

NO_ID = hierarchy('<InternalElement Name="x"/>')


def test_text_of_a_finding(folder, cli):
    element = f'  <InternalElement Name="P-101" ID="{uuid(1)}" RefBaseSystemUnitPath="Pumps/Centrifugl"/>'
    write(folder / "plant.aml", hierarchy(f"\n{element}\n") + library('<SystemUnitClass Name="Centrifugal"/>'))
    run = cli("check", "plant.aml")
    assert (run.status, run.err) == (1, "")
    scope = ("Holds: ", "Claim: ", "Provisions: ", "References: ")
    assert [line for line in run.out.splitlines() if not line.startswith(scope)] == [
        "Nonconformant. plant.aml breaks the standard.",
        "",
        'plant.aml:3:3: error[path-unresolved] Library "Pumps" has no class "Centrifugl"',
        f"    3 | {element.strip()}",
        "      = object: Plant/P-101",
        '      = hint: did you mean "Pumps/Centrifugal"?',
        '      = fix: set RefBaseSystemUnitPath to "Pumps/Centrifugal", with --unsafe',
        "      = IEC 62424:2016 A.2.9.1",
        "",
        "plant.aml: nonconformant (CAEX 3.0; 1 error)",
        "",
        "Next",
        "  caexcheck fix plant.aml --unsafe   can repair 1 finding, by choosing a value",
        "  caexcheck explain path-unresolved  says why, with examples",
    ]


def test_colour_only_on_a_terminal(folder, cli, monkeypatch):
    write(folder / "plant.aml", NO_ID)
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setenv("TERM", "xterm")
    piped = cli("check", "plant.aml").out
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    coloured = cli("check", "plant.aml").out
    assert "\x1b[" in coloured
    assert re.sub(r"\x1b\[[\d;]*m", "", coloured) == piped
    assert cli("check", "plant.aml", "--color", "never").out == piped
    monkeypatch.setenv("NO_COLOR", "1")
    assert cli("check", "plant.aml").out == piped


def test_text_folds_repeats_and_json_does_not(folder, cli):
    write(folder / "plant.aml", hierarchy("\n".join(f'<InternalElement Name="{n % 10}"/>' for n in range(30))))
    folded = cli("check", "plant.aml").out
    assert folded.count(": error[id-missing]") == 5
    assert "2 more, on lines 12, 22" in folded
    assert "Folded 25 more findings (25 id-missing); --all shows each." in folded
    assert cli("check", "plant.aml", "--all").out.count(": error[id-missing]") == 30
    assert len(json.loads(cli("check", "plant.aml", "--format", "json").out)["documents"][0]["findings"]) == 30


@pytest.mark.parametrize(
    ("content", "status", "message"),
    [
        (None, 2, "no such file"),
        (b"", 1, "error[xml-malformed] The file is empty"),
        (b" \n", 1, "error[xml-malformed] The file is empty"),
        (b"<!-- only this -->", 1, "error[xml-malformed]"),
        (caex().encode()[:-5], 1, "error[xml-malformed]"),
        (b"Name;ID\n", 1, "error[xml-malformed] Not XML"),
        (b"<html/>", 1, "error[not-caex]"),
        (b'<!DOCTYPE a [<!ENTITY e SYSTEM "secret.txt">]><a>&e;</a>', 2, "DOCTYPE"),
    ],
)
def test_bad_input_gets_one_message(folder, cli, content, status, message):
    if content is not None:
        (folder / "bad.aml").write_bytes(content)
    run = cli("check", "bad.aml")
    messages = re.findall(r"^(?:caexcheck: |bad\.aml:\d).*", run.err + run.out, re.MULTILINE)
    assert run.status == status
    assert len(messages) == 1
    assert message in messages[0]


def test_unreadable_file_does_not_stop_the_others(folder, cli):
    (folder / "loop.aml").symlink_to("loop.aml")  # File modes do not bind root, who may be running this.
    write(folder / "plant.aml", NO_ID)
    run = cli("check", "loop.aml", "plant.aml")
    assert (run.status, run.err) == (2, "caexcheck: loop.aml: it cannot be read (too many levels of symbolic links)\n")
    assert "error[id-missing]" in run.out


def test_folder_is_searched_and_other_xml_counted(folder, cli):
    for name in ("a.aml", "deep/B.AML", "deep/c.xml", ".git/hidden.aml"):
        write(folder / name)
    (folder / "pom.xml").write_text("<!-- <CAEXFile> --><project/>")
    (folder / "page.xml").write_text("<!DOCTYPE html><html>")
    (folder / "notes.txt").write_text("no XML")
    run = cli("check", ".", "a.aml")
    assert (run.status, run.out.splitlines()[0]) == (0, "Partly checked. 2 files were skipped: page.xml, pom.xml.")
    assert "3 documents: 3 conformant (no findings)" in run.out


def test_folder_without_documents(folder, cli):
    run = cli("check", ".")
    assert (run.status, run.err) == (2, "caexcheck: .: no CAEX document or parcel sheet found in this folder\n")


def test_standard_input(cli, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(caex(NO_ID).encode())))
    run = cli("check", "-")
    assert run.status == 1
    assert "\n<stdin>:2:33: error[id-missing]" in run.out


def test_json_follows_its_schema_and_repeats_exactly(cli):
    arguments = (
        "check",
        FIXTURES / "iec-62424/id-reused",
        FIXTURES / "iec-62424/not-caex",
        "absent",
        "--format",
        "json",
    )
    first = cli(*arguments).out
    schema = json.loads((ROOT / "reports/report.schema.json").read_text())
    report = json.loads(first)
    jsonschema.validate(report, schema)
    finding = next(finding for document in report["documents"] for finding in document["findings"])
    assert set(report) == set(schema["properties"]) - {
        "left_out",
        "mended",
        "since",
        "requirements",
        "requirement_files",
    }
    assert set(report["documents"][0]) == set(schema["$defs"]["document"]["properties"]) - {"profile_results"}
    assert set(finding) == set(schema["$defs"]["finding"]["properties"]) - {"fix", "expected", "since"}
    assert cli(*arguments).out == first


def test_output_file(folder, cli):
    plant = write(folder / "plant.aml")
    run = cli("check", "plant.aml", "--format", "json", "--output", "report.json")
    assert (run.status, run.out) == (0, "")
    assert json.loads((folder / "report.json").read_text())["verdict"] == "conformant"
    assert cli("check", "plant.aml", "--output", "plant.aml/report.txt").status == 2
    assert cli("check", "plant.aml", "--output", "./plant.aml").status == 2
    assert plant.read_text() == caex()
    assert sorted(path.name for path in folder.iterdir()) == ["plant.aml", "report.json"]


@pytest.mark.parametrize(
    "arguments", [(), ("check",), ("check", ""), ("check", "a", "--format", "x"), ("explain", "x")]
)
def test_usage_error(cli, arguments):
    run = cli(*arguments)
    assert (run.status, run.out) == (2, "")
    assert run.err


def test_rules_lists_each(cli):
    assert [line.split()[0] for line in cli("rules").out.splitlines()] == list(catalogue())
    assert [rule["id"] for rule in json.loads(cli("rules", "--format", "json").out)["rules"]] == list(catalogue())


@pytest.mark.parametrize("rule", catalogue())
def test_explain_gives_the_clause_and_both_examples(cli, rule):
    out = cli("explain", rule).out
    failing, passing = out.split("\nFails  ")[1].split("\nPasses  ")
    assert catalogue()[rule].clause in out
    assert re.search(rf"expect:.* {rule} ", failing)
    assert "<" in passing or "#PROPERTY_ID" in passing


def test_explain_labels_the_three_parts(cli):
    wrong, why, unless = catalogue()["mapping-conflict"].parts
    paragraphs = [" ".join(text.split()) for text in cli("explain", "mapping-conflict").out.split("\n\n")]
    assert paragraphs[1:4] == [f"What is wrong: {wrong}", f"Why it matters: {why}", f"Not checked when {unless}"]
    assert "This rule makes no exceptions." not in paragraphs


def test_explain_says_that_a_rule_makes_no_exceptions(cli):
    assert "\nThis rule makes no exceptions.\n" in cli("explain", "id-missing").out


def test_rules_as_json_explain_in_three_parts(cli):
    listed = json.loads(cli("rules", "--format", "json").out)["rules"]
    assert [(r["wrong"], r["why"], r["unless"]) for r in listed] == [rule.parts for rule in catalogue().values()]


@pytest.mark.parametrize("standard", ["IEC 62424:2016", "IEC TS 62656-2:2013", "IEC 62832-2:2020"])
def test_provisions_prints_the_coverage(cli, standard):
    own = [provision for provision in register() if provision.standard == standard]
    checked = sum(1 for provision in own if provision.rules)
    out = cli("provisions").out
    assert f"{standard}: {len(own)} provisions, {checked} checked" in out
    assert all(provision.id in out for provision in own)


def test_suffix_of_the_output_sets_the_format_and_no_export_is_replaced(folder, cli):
    plant, other = write(folder / "plant.aml"), write(folder / "other.aml")
    assert [cli("check", plant, "--output", name).status for name in ("r.html", "r.txt", "other.aml")] == [0, 0, 2]
    assert [(folder / name).read_text(encoding="utf-8")[:9] for name in ("r.html", other)] == ["<!DOCTYPE", "<CAEXFile"]
    assert "conformant (CAEX 3.0" in (folder / "r.txt").read_text()


def test_skipped_files_are_named(folder, cli):
    write(folder / "plant.aml")
    (folder / "costs.csv").write_text("pump;100")
    assert "costs.csv" in cli("check", ".").out


def test_corrupt_workbook_in_a_folder_is_a_problem(folder, cli):
    write(folder / "plant.aml")
    (folder / "broken.xlsx").write_bytes(b"PK\x03")
    run = cli("check", ".")
    assert (run.status, "broken.xlsx: the workbook is cut off" in run.err) == (2, True)


def test_wildcards_are_expanded_where_the_shell_has_not(cli, folder):
    for name in ("a.aml", "[b].aml", "deep/c.aml"):
        write(folder / "[in]" / name)
    assert ["2 documents" in cli("check", "[in]/*.aml").out, "3 documents" in cli("check", "**/*.aml").out] == [
        True,
        True,
    ]
    assert "no such file" in cli("check", "*.caex").err
