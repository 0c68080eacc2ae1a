"""A vendor chooses the documents for a command, and gets a small one for a failure."""

import json

import pytest
from lxml import etree, html

import caexcheck
from caexcheck._catalogue import catalogue
from caexcheck._commands.certify import Choice, gather, shrinking, trials
from caexcheck._commands.certify.command import Ending
from caexcheck._commands.certify.symptom import of_ending
from caexgen._cli import main as caexgen
from corpus import FIXTURES
from documents import hierarchy, uuid, write

ACCEPTS = "true {input}"
REPORTS = ("--report", "html=r.html", "--report", "junit=r.xml", "--report", "json=r.json")
PLANT = hierarchy(
    f'<InternalElement Name="Unit" ID="{uuid(1)}"><Attribute Name="Size"><Value>1</Value></Attribute>'
    f'<InternalElement Name="Tank" ID="{uuid(2)}"><ExternalInterface Name="In" ID="{uuid(3)}"/></InternalElement>'
    f'<InternalElement Name="Pump" ID="{uuid(4)}">'
    '<Attribute Name="Flow" Unit="m3/h" AttributeDataType="xs:int"><Value>5</Value></Attribute>'
    "</InternalElement></InternalElement>"
)


def reported(folder):
    report = json.loads((folder / "r.json").read_text())
    return report, {trial["case"]: trial for clause in report["clauses"] for trial in clause["trials"]}


def script(folder, text):
    (folder / "tool.sh").write_text(text)
    return "sh tool.sh {input} {output}"


def below_the_hierarchy(trial):
    [text] = trial["shrunk"]["files"].values()
    [top] = etree.fromstring(text.encode()).iter("{*}InstanceHierarchy")
    return [(etree.QName(element).localname, sorted(element.attrib)) for element in top.iterdescendants()]


def test_each_report_says_that_only_the_added_documents_ran(folder, cli):
    write(folder / "own/a.aml", PLANT)
    done = cli("certify", "--importer", ACCEPTS, "--cases", "own", "--only", "added", *REPORTS)
    report, found = reported(folder)
    selection = report["selection"]
    assert (done.status, list(found)) == (0, ["own/a.aml"])
    assert (selection["corpus_cases"], selection["added_documents"], selection["only"]) == (0, 1, ["added"])
    words = f"0 of the {selection['corpus_total']:,} cases of the corpus, and 1 added document"
    assert words in done.out.splitlines()[0]
    assert words in html.parse("r.html").find(".//header").text_content()
    assert words in etree.parse("r.xml").find("testsuite/properties/property").get("value")


def test_text_says_how_to_leave_out_the_corpus(folder, cli):
    write(folder / "own/a.aml", PLANT)
    assert "give --only added" in cli("certify", "--importer", ACCEPTS, "--cases", "own", "--profile", "apc").out


def test_choice_by_rule_by_case_and_by_path(folder):
    for name in ("a", "b"):
        write(folder / f"own/{name}.aml", PLANT)

    def names(*patterns):
        return {specimen.name for specimen in gather([folder / "own"], None, Choice(patterns=patterns))}

    files = FIXTURES.glob("iec-62424/id-duplicate/[pf]a[si][sl]-*")
    assert names("id-duplicat?") == {f"id-duplicate/{path.name}" for path in files}
    case = "id-duplicate/fail-two-elements.aml"
    assert {name.rpartition("own/")[2] for name in names(case, "*own\\b.aml")} == {case, "b.aml"}


@pytest.mark.parametrize("profile", ["mtp", "apc"])
def test_profile_gives_its_cases_and_no_others(profile):
    chosen = gather([], None, Choice(profiles=(profile,)))
    assert {catalogue()[specimen.name.partition("/")[0]].profile for specimen in chosen} == {profile}
    assert {bool(specimen.errors) for specimen in chosen if not specimen.skip} == {True, False}


@pytest.mark.parametrize(
    ("choice", "status"),
    [(["added"], "skipped"), (["added", "--profile", "pce"], "failed"), (["own/*"], "failed")],
)
def test_error_of_another_profile_counts_only_if_it_is_chosen(folder, cli, monkeypatch, choice, status):
    monkeypatch.setattr(trials, "MOST_SHRUNK", 0)
    rule = next(r.id for r in catalogue().values() if r.profile == "pce" and "order" in r.id and r.severity == "error")
    caexgen(["invalid", "--rule", rule, "--count", "1", "--output", "own"])
    cli("certify", "--importer", ACCEPTS, "--cases", "own", "--only", *choice, *REPORTS)
    [trial] = reported(folder)[1].values()
    assert (trial["status"], "--profile pce" in trial["details"][0]) == (status, status == "skipped")


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["--importer", ACCEPTS, "--only", "id-duplicat"], 'did you mean "id-duplicate"'),
        (["--importer", ACCEPTS, "--profile", "mtpp"], 'did you mean "mtp"'),
        (["--importer", ACCEPTS, "--profile", "mtp", "--only", "id-duplicate"], "add --profile caex"),
        (["--importer", ACCEPTS, "--only", "added"], "give --cases"),
        (["--round-trip", "cp {input} {output}", "--only", "id-duplicate/fail-two-elements.aml"], "only valid"),
        (["--kit", "kit", "--only", "added"], "go with a command"),
        (["--results", "kit", "--profile", "pce"], "go with a command"),
    ],
)
def test_wrong_choice(folder, cli, arguments, said):
    done = cli("certify", *arguments)
    assert (done.status, said in done.err) == (2, True)


@pytest.mark.parametrize(
    ("mode", "tool"),
    [
        # Without the second line, the tool would fail on far smaller documents, for another reason.
        ("--importer", 'grep -q Unit= "$1" && echo unit && exit 1\ngrep -q Tank "$1" || { echo tank; exit 1; }'),
        ("--round-trip", 'sed \'s/ Unit="[^"]*"//\' "$1" > "$2"'),
    ],
)
def test_failure_shrinks_to_the_attribute_with_a_unit(folder, cli, mode, tool):
    for name in ("a", "b"):
        write(folder / f"own/{name}.aml", PLANT)
    before = (folder / "own/a.aml").read_bytes()
    done = cli("certify", mode, script(folder, tool), "--cases", "own", "--only", "added", *REPORTS)
    first, second = reported(folder)[1].values()
    assert below_the_hierarchy(first) == [("InternalElement", ["ID", "Name"]), ("Attribute", ["Name", "Unit"])]
    assert ("shrunk" in second, (folder / "own/a.aml").read_bytes()) == (False, before)
    (folder / "small.aml").write_text(first["shrunk"]["files"]["a.aml"])
    assert caexcheck.check("small.aml").verdict == "conformant"
    shown = done.out, html.parse("r.html").findtext(".//pre"), etree.parse("r.xml").findtext(".//failure")
    assert all('<Attribute Name="Flow" Unit="m3/h"/>' in text for text in shown)


def test_invalid_document_keeps_its_error(folder, cli):
    write(folder / "own/a.aml", PLANT.replace(">5<", ">five<"))
    cli("certify", "--importer", ACCEPTS, "--cases", "own", "--only", "added", *REPORTS)
    assert below_the_hierarchy(reported(folder)[1]["own/a.aml"]) == [
        ("InternalElement", ["ID", "Name"]),
        ("Attribute", ["AttributeDataType", "Name"]),
        ("Value", []),
    ]


def test_effort_is_bounded(folder, cli, monkeypatch):
    monkeypatch.setattr(shrinking, "MOST_RUNS", 2)
    for number in range(1, 6):
        write(folder / f"own/{number}.aml", PLANT)
    tool = script(folder, f'echo >> "{folder}/runs"; exit "$(basename "$1" .aml)"')
    cli("certify", "--importer", tool, "--cases", "own", "--only", "added", *REPORTS)
    notes = [trial["shrunk"]["note"] for trial in reported(folder)[1].values() if "shrunk" in trial]
    assert ["limit" in note for note in notes] == [True] * 3
    assert len((folder / "runs").read_text()) == 5 + 3 * 2


def test_malformed_document_is_not_shrunk(folder, cli):
    write(folder / "own/a.aml", PLANT.replace("</Value>", "", 1))
    cli("certify", "--importer", ACCEPTS, "--cases", "own", "--only", "added", *REPORTS)
    assert "not shrunk" in reported(folder)[1]["own/a.aml"]["shrunk"]["note"]


@pytest.mark.parametrize(
    ("status", "lines", "recurs"),
    [
        (1, ("NullReference in line 7", "at Main"), True),
        (2, ("NullReference in line 7", "at Main"), False),
        (1, ("KeyNotFound in line 7", "at Main"), False),
        (1, ("Reading Pump",), False),
    ],
)
def test_same_way(folder, status, lines, recurs):
    first = of_ending(Ending(1, "", 1, ("Reading Pump", "NullReference in line 120", "at Main")), folder)
    assert first.recurs_in(of_ending(Ending(status, "", status, lines), folder)) == recurs
