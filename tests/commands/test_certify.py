"""A certification run tells a sound tool from a lossy, a careless, a crashing and a hanging one."""

import json
import subprocess
import sys
from collections import Counter

import pytest
from lxml import etree, html

import caexcheck
from caexcheck._catalogue import catalogue
from caexcheck._commands.certify import specimens, trials
from caexgen._cli import main as caexgen
from corpus import CASES, FIXTURES, STOCK_PYSCHEMATRON
from documents import hierarchy, uuid, write

PUMP = hierarchy(
    f'<InternalElement Name="Pump" ID="{uuid(1)}"><Attribute Name="Flow" Unit="m3/h"><Value>5</Value></Attribute>'
    '<Attribute Name="Version"><Description>Firmware</Description><DefaultValue>4.2</DefaultValue></Attribute>'
    f'<ExternalInterface Name="In" ID="{uuid(2)}"/>'
    f'<InternalLink Name="L" RefPartnerSideA="{uuid(2)}" RefPartnerSideB=""/>'
    f'</InternalElement><InternalElement Name="Again" ID="{uuid(3)}" RefBaseSystemUnitPath="{uuid(1)}"/>'
)


@pytest.fixture
def certify(folder, cli, monkeypatch):
    """On one valid and one invalid document of our own, without the corpus."""
    monkeypatch.setattr(specimens, "cases", tuple)
    monkeypatch.setattr(trials, "MOST_SHRUNK", 0)
    write(folder / "cases/good.aml", PUMP)
    write(folder / "cases/bad.aml", hierarchy('<InternalElement Name="x"/>'))

    def run(mode, code, *more):
        (folder / "tool.py").write_text(f"import os, re, sys, time\ntext = open(sys.argv[1]).read()\n{code}")
        command = f"'{sys.executable}' tool.py {{input}} {{output}}"
        done = cli("certify", mode, command, "--cases", "cases", "--format", "json", *more)
        trials = [trial for clause in json.loads(done.out)["clauses"] for trial in clause["trials"]]
        return done.status, {t["case"].removeprefix("cases/"): (t["status"], " ".join(t["details"])) for t in trials}

    return run


def test_copying_passes_the_corpus_and_generated_documents(folder, cli):
    caexgen(["valid", "--count", "10", "--output", "more"])
    reports = ("--report", "html=r.html", "--report", "junit=r.xml", "--report", "json=r.json")
    assert cli("certify", "--round-trip", "cp {input} {output}", "--cases", "more", *reports).status == 0
    report = json.loads((folder / "r.json").read_text())
    assert (report["counts"]["passed"] > 200, report["counts"]["skipped"] > 0) == (True, True)
    assert report["clauses"][-1]["counts"]["passed"] > 0
    assert etree.parse("r.xml").getroot().get("skipped") == str(report["counts"]["skipped"])
    assert html.parse("r.html").findtext(".//h1") == "passed"


def test_what_the_corpus_calls_valid_is_valid_as_it_is_handed_over():
    judged = [specimen for specimen in specimens.gather([], None) if not specimen.skip]
    result = caexcheck.check([specimen.files[0] for specimen in judged])
    assert [d.verdict for d in result.documents] == ["nonconformant" if s.errors else "conformant" for s in judged]


@pytest.mark.parametrize(
    ("pattern", "replacement", "named"),
    [
        (' Unit="[^"]*"', "", 'Lost Flow/@Unit "m3/h" of InternalElement "Plant/Pump"'),
        ("<Attribute.*</Attribute>", "", 'Lost Flow "5"'),
        ('<Attribute Name="Version".*</Attribute>', "", 'Lost Version "4.2"'),
        ("</DefaultValue>", "</DefaultValue><Value>0</Value>", 'Invented Version "0"'),
        ('"Version"', '"Version" Unit="psi"', 'Invented Version/@Unit "psi"'),
        (">5<", ">6<", 'Changed Flow "5"'),
        ("<InternalLink[^>]*>", "", 'Lost InternalLink "Plant/Pump/L"'),
        (' RefBaseSystemUnitPath="[^"]*"', "", "Lost RefBaseSystemUnitPath"),
        ("c0ffee", "decade", "Changed ID"),
        (' ID="[^"]*3"', "", "The output breaks id-missing"),
    ],
)
def test_loss_is_named(certify, pattern, replacement, named):
    status, trials = certify(
        "--round-trip", f"open(sys.argv[2], 'w').write(re.sub({pattern!r}, {replacement!r}, text))"
    )
    assert (status, list(trials), trials["good.aml"][0]) == (1, ["good.aml"], "failed")
    assert named in trials["good.aml"][1]


@pytest.mark.parametrize(
    ("pattern", "replacement"),
    [
        ("<Description>.*</Description>", ""),
        ("Firmware", "x"),
        ("</DefaultValue>", "</DefaultValue><Value>4.2</Value>"),
    ],
)
def test_headers_may_change_and_a_default_may_be_filled_in(certify, pattern, replacement):
    assert certify("--round-trip", f"open(sys.argv[2], 'w').write(re.sub({pattern!r}, {replacement!r}, text))")[0] == 0


@pytest.mark.parametrize(
    ("code", "good", "bad"),
    [
        ("sys.exit('Pump' not in text)", "passed", "passed"),
        ("os.remove(sys.argv[1])", "passed", "failed"),
        ("sys.exit(1)", "failed", "passed"),
        ("sys.exit(139)", "errored", "errored"),
        ("os.abort()", "errored", "errored"),
    ],
)
def test_importer(folder, certify, code, good, bad):
    status, trials = certify("--importer", code)
    assert (trials["good.aml"][0], trials["bad.aml"][0], status) == (
        good,
        bad,
        int((good, bad) != ("passed", "passed")),
    )
    assert (folder / "cases/good.aml").exists()


def test_time_limit_and_edition(certify):
    assert certify("--round-trip", "time.sleep(600)", "--timeout", "0.2")[1]["good.aml"][0] == "errored"
    assert certify("--round-trip", "", "--caex-version", "2.15") == (1, {"good.aml": ("skipped", "It is CAEX 3.0.")})
    assert certify("--round-trip", "")[1]["good.aml"] == ("failed", "It wrote no output.")


@pytest.mark.parametrize("arguments", [[], ["--round-trip", "cp {input}"], ["--importer", "no-such-tool {input}"]])
def test_wrong_command(cli, arguments):
    assert cli("certify", *arguments).status == 2


def test_export_holds_every_case_with_its_findings(folder, cli):
    assert [cli("export", "out").status for _ in range(2)] == [0, 0]
    cases = json.loads((folder / "out/manifest.json").read_text())["cases"]
    assert (len(cases), all((folder / "out" / case["path"]).exists() for case in cases)) == (len(CASES), True)
    [case] = [case for case in cases if case["path"].endswith("link-misplaced/fail-too-high.aml")]
    assert (case["valid"], [(f["line"], f["severity"]) for f in case["findings"]]) == (True, [(15, "warning")])
    tags = Counter(etree.QName(element).localname for element in etree.parse("out/rules/pce.sch").iter(etree.Element))
    assert (tags["include"], tags["group"]) == (0, 0)
    stated = {check.get("id") for check in etree.parse("out/rules/pce.sch").iter("{*}assert")}
    assert stated == {rule.id for rule in catalogue().values() if rule.profile == "pce"}


@pytest.mark.pyschematron
def test_exported_rules_run_alone(folder, cli):
    cli("export", "out")
    command = [
        sys.executable,
        "-c",
        STOCK_PYSCHEMATRON,
        FIXTURES / "iec-62424/id-duplicate/fail-two-elements.aml",
        "out/rules/caex.sch",
    ]
    assert subprocess.run(command, capture_output=True, text=True, check=True).stdout.split() == ["id-duplicate"]
