"""Scripts stand in for tools that import the kit and build its tasks."""

import hashlib
import json
import re
import uuid
from pathlib import Path

import pytest
from lxml import etree, html

import caexcheck
from caexcheck._commands.certify import gather, kit
from caexcheck._commands.certify.results import judge
from documents import caex, hierarchy, library

OWN_ORIGIN = (
    '<SourceDocumentInformation OriginName="Planner" OriginID="planner" OriginVersion="7.1" '
    'LastWritingDateTime="2026-01-01T00:00:00Z"/>'
)
CCS = "Central Control System"


@pytest.fixture
def exported(cli, folder):
    assert cli("certify", "--kit", "kit").status == 0
    return folder / "kit/exported"


def round_trip(exported, change=lambda text: text):
    """Each under the name of another."""
    documents = sorted((exported.parent / "import").iterdir())
    for document, other in zip(documents, documents[1:] + documents[:1], strict=True):
        (exported / other.name).write_text(change(document.read_text("utf-8")), "utf-8")


def without(xpath):
    def change(text):
        root = etree.fromstring(text.encode())
        for node in root.xpath(xpath, namespaces={"c": "http://www.dke.de/CAEX"}):
            node.getparent().attrib.pop(node.attrname) if isinstance(node, str) else node.getparent().remove(node)
        return etree.tostring(root, encoding="unicode")

    return change


def details(certification):
    return "\n".join(detail for trial in certification.trials for detail in trial.details)


@pytest.mark.parametrize("edition", ["3.0", "2.15"])
def test_ten_valid_documents_exercise_what_the_corpus_does(edition):
    def exercised(result):
        return {p.id for d in result.documents for p in d.provisions if p.status in ("passed", "failed")}

    corpus = [s.files[0] for s in gather([], None) if s.version == edition and not s.errors and not s.skip]
    result = caexcheck.check(kit.documents(edition), fail_on="warning")
    assert (len(result.documents) <= 10, result.verdict, result.passed) == (True, "conformant", True)
    say_nothing_of_a_round_trip = {
        "62832-2:5.5.2.2/new-identifiers",
        "62832-2:5.2.2.4/combination",
        "62424:6.3.8/unambiguous",
        "62424:A.2.2.7/new-version",
    }
    assert exercised(caexcheck.check(corpus, jobs=2)) - exercised(result) <= say_nothing_of_a_round_trip


@pytest.mark.parametrize(("version", "digest"), [(1, "1ebc4747"), (2, "4fa924e1")])
def test_a_version_of_the_kit_never_changes(version, digest):
    """Vendors keep kits and their reports. Other documents need another version."""
    both = kit.digest("3.0", version) + kit.digest("2.15", version)
    assert hashlib.sha256(both.encode()).hexdigest()[:8] == digest


@pytest.mark.parametrize("edition", ["3.0", "2.15"])
def test_copying_passes(cli, folder, edition):
    cli("certify", "--kit", "kit", "--caex-version", edition)
    round_trip(folder / "kit/exported")
    run = cli("certify", "--results", "kit")
    assert (run.status, "added no origin" in run.out) == (0, edition == "3.0")


def test_other_layout_and_number_formats_pass(exported):
    def restyled(text):
        for old, new in (
            (">12.50<", ">1.25E1<"),
            (">3.0<", ">3<"),
            (">3<", ">+03<"),
            (">20<", ">20.0<"),
            ("08:30:00Z", "10:30:00+02:00"),
            ("PT45M", "PT2700S"),
        ):
            text = text.replace(f"Value{old}", f"Value{new}") if old[0] == ">" else text.replace(old, new)
        text = re.sub(
            r"<!--.*?-->|(?<=>)\s+(?=<)", "", text.replace("<Source", f"{OWN_ORIGIN}<Source"), flags=re.DOTALL
        )
        return text.replace(
            '"Insulated" AttributeDataType="xs:boolean"><Value>true',
            '"Insulated" AttributeDataType="xs:boolean"><Value>1',
        )

    round_trip(exported, restyled)
    result = judge(exported.parent)
    assert (details(result), result.passed, result.subject.name, result.subject.version) == ("", True, "Planner", "7.1")
    assert {provision.status for provision in result.kit.provisions} == {"passed", "not run"}


@pytest.mark.parametrize(
    ("change", "named"),
    [
        (without("//@Unit"), r'Lost Volume/@Unit "m3" .*A\.2\.4\.1'),
        (without("//c:InternalLink"), r'Lost InternalLink ".*/Beer line" .*A\.2\.6\.3'),
        (without("//c:Constraint"), r"Lost Volume/Constraint Range .*A\.2\.4\.2"),
        (without("//*[@Name = 'Weekly round']/c:InternalElement"), r'Lost InternalElement ".*/Boiler" .*A\.2\.8\.7'),
        (without("//*[@Name = 'Weekly round']/c:Attribute"), r"Lost Watched pressure .*A\.2\.8\.7"),
        (without("//c:ExternalInterface/c:ExternalInterface"), r'Lost ExternalInterface ".*/Plug/Pin 2" .*A\.2\.6\.1'),
        (without("//*[@Name = 'Chiller']"), r"the master of a deleted mirror .*A\.2\.8\.7"),
        (without("//c:MappingObject"), r"Lost .*MappingObject .*A\.2\.11"),
        (lambda text: text.replace(">12.50<", ">12.51<"), r'Changed Volume "12.5" .* to "12.51"'),
        (lambda text: text.replace(">1.4404</Value", ">1.44040</Value"), r'Changed Steel "1.4404"'),
        (
            lambda text: re.sub(r'(Booster.*\n.*"m3/h")/>', r"\1><Value>18</Value></Attribute>", text),
            r"a role gives no value .*A\.2\.11",
        ),
        (
            lambda text: re.sub(r'(Name="Booster".*)', r'\1<Attribute Name="Head"><Value>25</Value></Attribute>', text),
            r"Invented Head.*A\.2\.11",
        ),
        (lambda text: re.sub(r"-5(?=\w{3}-\w{4}-)", "-4", text), r"Changed ID .*A\.2\.2\.6"),
    ],
)
def test_loss_is_named_with_its_clause(exported, change, named):
    round_trip(exported, change)
    result = judge(exported.parent)
    assert not result.passed
    assert re.search(named, details(result)), details(result)


def test_what_is_not_exported_is_not_run(exported):
    assert not judge(exported.parent).passed
    round_trip(exported)
    assert [
        trial.mode for trial in judge(exported.parent, claims=["round-trip", "pid"]).trials if trial.status == "not run"
    ] == ["pid"]
    (exported / "1-attributes.aml").write_text(caex(hierarchy(f'<InternalElement Name="X" ID="{key("X")}"/>')))
    result = judge(exported.parent)
    assert [(trial.case, trial.status) for trial in result.trials if trial.status != "passed"] == [
        ("9-factory.aml", "not run"),
        ("1-attributes.aml", "failed"),
    ]
    assert (result.passed, result.kit.unrecognised) == (False, ("1-attributes.aml",))


def test_broken_export_is_never_passed_over(exported):
    round_trip(exported)
    (exported / "more.aml").write_text("<CAEXFile")
    assert "xml-malformed" in details(judge(exported.parent))


def key(name):
    return uuid.uuid5(uuid.NAMESPACE_DNS, name)


def request(name, letters, designation, location, ports, more="", modes=("", "", "")):
    """`modes` are those of the request, of its designation, and of its last interface."""
    own, renamed, added = (mode and f' ChangeMode="{mode}"' for mode in modes)
    values = {"m_PCECategory": letters[0], "ProcessingFunction": letters[1:], "m_Location": location}
    body = "".join(f'<Attribute Name="{field}"><Value>{value}</Value></Attribute>' for field, value in values.items())
    body += f'<Attribute Name="m_PCEReferenceDesignation"{renamed}><Value>{designation}</Value></Attribute>{more}'
    for port, kind in ports.items():
        mode = added if port == list(ports)[-1] else ""
        path = f"IEC62424InterfaceLib/{kind}"
        body += f'<ExternalInterface Name="{port}" ID="{key(name + port)}" RefBaseClassPath="{path}"{mode}/>'
    role = f'<RoleRequirements RefBaseRoleClassPath="IEC62424RoleLib/PCERequest">{body}</RoleRequirements>'
    return f'<InternalElement Name="{name}" ID="{key(name)}"{own}>{role}</InternalElement>'


def drawing(*, second=False):
    """One signal line is a link, and the other an element."""
    shown, change = {"I": "IndicationSource"}, "change" * second
    flow = shown | {"Out": "SignalSource"} | ({"AL": "AlarmSource"} if second else {})
    quality = '<Attribute Name="QualityRelevant"><Value>true</Value></Attribute>'
    sides = "".join(f'<ExternalInterface Name="{side}" ID="{key(side)}"/>' for side in ("SideA", "SideB"))
    parts = [
        request("Valve", "YC", "72.2", CCS, {"In": "SignalSink"}),
        request("Flow", "FIC", "72.1", CCS, flow, quality, ("", "", "create" * second)),
        request("Thermometer", "TI", "73.1", "Local", shown, modes=("delete" * second, "", "")),
        request(
            "Motor",
            "NS",
            "71.5" if second else "71.2",
            "Local Control Panel",
            {"In": "SignalSink"},
            modes=("", change, ""),
        ),
        request("Level", "LI", "71.1", CCS, shown | {"AH": "AlarmSource", "SLL": "SignalSource"}),
        request("Gauge", "PI", "74.1", "Local", shown, modes=("create", "", "")) * second,
        f'<InternalElement Name="Wire" ID="{key("Wire")}">{sides}',
        '<RoleRequirements RefBaseRoleClassPath="IEC62424RoleLib/SignalLine"/></InternalElement>',
        *(
            f'<InternalLink Name="{a}" RefPartnerSideA="{key(a)}" RefPartnerSideB="{key(b)}"/>'
            for a, b in (("MotorIn", "LevelSLL"), ("FlowOut", "SideA"), ("SideB", "ValveIn"))
        ),
    ]
    return caex(hierarchy(f'<InternalElement Name="Anlage" ID="{key("Anlage")}">{"".join(parts)}</InternalElement>'))


def pumps():
    def value(name, number, unit):
        return f'<Attribute Name="{name}" Unit="{unit}"><Value>{number}</Value></Attribute>'

    ports = "".join(f'<ExternalInterface Name="{name}" ID="{key(name)}"/>' for name in "ab")
    classes = (
        '<SystemUnitClass Name="C" RefBaseClassPath="L/B">'
        f"{value('Q', 137, 'm3/h')}{value('p', '16.40', 'bar')}</SystemUnitClass>"
        '<SystemUnitClass Name="B" RefBaseClassPath="L/A">'
        f"{value('P', 7.35, 'kW')}{value('Q', '137.0', 'm³/h')}</SystemUnitClass>"
        f'<SystemUnitClass Name="A">{value("Q", 42.5, "m3/h")}{value("m", 88, "kg")}{ports}</SystemUnitClass>'
    )
    flow = value("Q", 96.5, "m3/h")
    pump = f'<InternalElement Name="X" ID="{key("X")}" RefBaseSystemUnitPath="L/C">{flow}</InternalElement>'
    return caex(hierarchy(pump) + library(classes, "L"))


def solve(exported, name="", old="^", new=""):
    for own, text in {"z.aml": drawing(), "a.aml": drawing(second=True), "m.aml": pumps()}.items():
        (exported / own).write_text(re.sub(old, new, text) if own == name else text, "utf-8")
    return judge(exported.parent)


def test_solution_with_its_own_names_passes(exported):
    result = solve(exported)
    assert (details(result), result.passed, result.kit.claimed) == ("", True, ("pid", "library", "changes"))


@pytest.mark.parametrize(
    ("name", "old", "new", "named"),
    [
        ("z.aml", ">F<", ">P<", 'Request 72.1 has the letters "PIC", and the task has "FIC"'),
        ("z.aml", '<InternalLink Name="SideB"[^>]*>', "", "The signal line from 72.1 to 72.2 is missing"),
        ("z.aml", '"AH"', '"AHH"', 'Request 71.1 has the limits "AHH SLL"'),
        ("z.aml", f'SideB="{key("LevelSLL")}', f'SideB="{key("LevelAH")}', "does not start at the interface SLL"),
        ("z.aml", ">true<", ">false<", 'has the relevance ""'),
        ("a.aml", str(key("Motor")), str(key("Other")), "Request 71.5 has a new ID"),
        ("a.aml", ' ChangeMode="create"', "", "is new, and is not marked"),
        (
            "a.aml",
            '<InternalElement Name="Thermometer".*?</InternalElement>| ChangeMode="\\w+"',
            "",
            'with ChangeMode="delete"',
        ),
        ("m.aml", ' RefBaseClassPath="L/A"', "", "does not refer to the class before it"),
        ("m.aml", '"Q"(?=[^>]*><Value>96)', '"R"', 'does not override "Q"'),
        ("m.aml", ' Unit="bar"', "", "without the unit bar"),
    ],
)
def test_wrong_solution_fails(exported, name, old, new, named):
    result = solve(exported, name, old, new)
    assert not result.passed
    assert named in details(result)


def test_report_names_the_tool_and_is_verified(cli, exported):
    round_trip(exported)
    reports = ("--report", "json=c.json", "--report", "html=c.html", "--report", "junit=c.xml")
    assert cli("certify", "--results", "kit", "--tool-name", "Planner", "--tool-version", "8", *reports).status == 0
    report = json.loads(Path("c.json").read_text())
    digests = {hashlib.sha256(path.read_bytes()).hexdigest() for path in exported.iterdir()}
    assert {file["sha256"] for file in report["kit"]["exports"]} == digests
    assert html.parse("c.html").findtext(".//p[@class='subject']") == "Planner 8"
    assert cli("verify", "c.json").status == 0
    round_trip(exported, without("//@Unit"))
    run = cli("verify", "c.json")
    assert (run.status, "has changed" in run.out, "now: the run does not pass" in run.out) == (1, True, True)


def test_verify_finds_the_kit_beside_the_report_and_doubts_a_name(cli, exported, monkeypatch):
    round_trip(
        exported, lambda text: text.replace("<SourceDocumentInformation", OWN_ORIGIN + "<SourceDocumentInformation", 1)
    )
    monkeypatch.chdir("kit")
    assert cli("certify", "--results", ".", "--tool-name", "Other", "--output", "c.json").status == 0
    monkeypatch.chdir("..")
    run = cli("verify", "kit/c.json")
    assert (run.status, "says: Other passes" in run.out, "the exports name Planner 7.1" in run.out) == (0, True, True)


@pytest.mark.parametrize(
    ("name", "lost"),
    [("4-mirrors.aml", 'InternalElement "Maintenance/Weekly round/Chiller"'), ("3-classes.aml", "Brush type")],
)
def test_what_is_deleted_may_not_come_back(exported, name, lost):
    round_trip(exported, without("//@ChangeMode"))
    [trial] = (trial for trial in judge(exported.parent).trials if trial.case == name)
    assert any(detail.startswith(f"Brought back {lost}") for detail in trial.details)


@pytest.mark.parametrize(
    ("change", "advice"), [(str, "byte for byte"), (without("//c:SuperiorStandardVersion"), "SuperiorStandardVersion")]
)
def test_an_untouched_copy_or_a_lost_version_passes_with_advice(exported, change, advice):
    round_trip(exported, change)
    certification = judge(exported.parent)
    assert certification.passed
    assert any(advice in text for trial in certification.trials for text in trial.advice)
