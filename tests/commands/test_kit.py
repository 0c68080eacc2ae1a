"""Scripts stand in for tools that import the kit and build its tasks."""

import hashlib
import io
import json
import re
import shutil
import uuid
from pathlib import Path

import pytest
from lxml import etree, html
from pypdf import PdfReader

import caexcheck
from caexcheck._commands.certify import gather, kit
from caexcheck._commands.certify.results import judge
from caexcheck._commands.serve import jobs
from caexcheck._commands.verify import verify
from caexcheck._options.options import Options
from corpus import ROOT
from documents import archive, caex, hierarchy, library, reference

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


@pytest.mark.parametrize(("version", "digest"), [(1, "1ebc4747"), (2, "c52c67a7")])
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


def signed_by(origin):
    return lambda text: text.replace("<SourceDocumentInformation", origin + "<SourceDocumentInformation", 1)


@pytest.mark.parametrize(
    ("origin", "reason"),
    [
        (OWN_ORIGIN.replace("lanner", "ainter"), "Planner 7.1 and Painter 7.1"),
        (OWN_ORIGIN.replace("7.1", "8"), "Planner 7.1 and Planner 8"),
        ("", "these do not: hard.aml"),
    ],
)
def test_exports_of_another_tool_are_not_credited(exported, origin, reason):
    *easy, hard = kit.documents("3.0")
    for path in easy:
        (exported / path.name).write_text(signed_by(OWN_ORIGIN)(path.read_text("utf-8")), "utf-8")
    (exported / "hard.aml").write_text(signed_by(origin)(hard.read_text("utf-8")), "utf-8")
    result = judge(exported.parent, name="Planner")
    assert (result.passed, reason in details(result)) == (False, True)


def test_drawing_that_is_not_recognised_fails_the_run(exported):
    (exported / "pumps.aml").write_text(pumps(), "utf-8")
    (exported / "pid.aml").write_text(drawing().replace(">7", ">LT-7"), "utf-8")
    result = judge(exported.parent)
    assert (result.passed, result.kit.unrecognised) == (False, ("pid.aml",))


def test_exports_are_read_under_any_suffix_and_in_archives(cli, exported):
    first, second, *rest = kit.documents("3.0")
    (exported / "a.txt").write_bytes(first.read_bytes())
    (exported / "b").write_bytes(second.read_bytes())
    (exported / "rest.zip").write_bytes(archive({f"../../out/{path.stem}.xml": path.read_bytes() for path in rest}))
    (exported / "notes.pdf").write_bytes(b"%PDF")
    for path in (ROOT / "libraries").iterdir():
        shutil.copy(path, exported)
    run = cli("certify", "--results", "kit", "--report", "json=c.json")
    assert (run.status, "notes.pdf" in run.out, "IEC62832Lib.aml" in run.out) == (0, True, True)
    assert cli("verify", "c.json").status == 0


def in_2_15(text, ends):
    """Each link names the owner of its interface."""
    text = re.sub(r' xmlns="[^"]*"|<SourceDocumentInformation[^>]*>', "", text).replace('"3.0"', '"2.15"')
    for owner, port in ends:
        own = key(port if owner == "Wire" else owner + port)
        text = re.sub(f'(?<=Side.="){own}', f"{key(owner)}:{port}", text)
    return text


@pytest.mark.parametrize("edition", ["3.0", "2.15"])
def test_tasks_may_refer_to_the_libraries_of_the_kit(cli, folder, edition):
    cli("certify", "--kit", "kit", "--caex-version", edition)
    checked = caexcheck.check("kit/libraries", fail_on="warning")
    assert (checked.passed, {document.caex_version for document in checked.documents}) == (True, {edition})
    named = "".join(reference(f"../libraries/IEC62424{kind}Lib.aml", kind) for kind in ("Role", "Interface"))
    ends = [("Motor", "In"), ("Level", "SLL"), ("Flow", "Out"), ("Valve", "In"), ("Wire", "SideA"), ("Wire", "SideB")]
    for name, text in {"1.aml": drawing(), "2.aml": drawing(second=True)}.items():
        text = re.sub(r'"IEC62424(\w+)Lib/', r'"\1@IEC62424\1Lib/', text).replace("<InstanceH", f"{named}<InstanceH")
        (folder / "kit/exported" / name).write_text(text if edition == "3.0" else in_2_15(text, ends), "utf-8")
    result = judge(folder / "kit")
    assert (details(result), result.kit.claimed) == ("", ("pid", "changes"))


def test_units_may_be_unece_codes(exported):
    text = pumps()
    for unit, code in (("m3/h", "MQH"), ("kg", "KGM"), ("kW", "KWT"), ("bar", "BAR")):
        text = text.replace(f'Unit="{unit}"', f'Unit="{code}"')
    (exported / "pumps.aml").write_text(text, "utf-8")
    assert judge(exported.parent).passed


@pytest.mark.parametrize("place", ["kit", ".", "kit/exported"])
def test_report_of_the_page_is_verified_wherever_it_is_saved(cli, exported, folder, monkeypatch, place):
    (exported / "pumps.aml").write_text(pumps(), "utf-8")
    shutil.copytree(exported, folder / "upload/exported")
    monkeypatch.chdir("upload")
    report = json.loads(jobs.results({}, {}, Options()))["json"]
    monkeypatch.chdir(folder)
    shutil.rmtree("upload")
    (folder / place / "c.json").write_text(report)
    assert cli("verify", f"{place}/c.json").status == 0
    monkeypatch.chdir(place)
    assert cli("verify", "c.json").status == 0


@pytest.mark.parametrize("has_its_file", [True, False])
def test_version_1_is_still_judged_and_says_how_little_it_shows(cli, folder, has_its_file):
    """released/ has what 0.2.0 wrote: the file of a kit, and its report on untouched copies."""
    released = Path(__file__).parent / "released"
    shutil.copytree(kit.documents("3.0", 1)[0].parent, folder / "kit/exported")
    if has_its_file:
        shutil.copy(released / "kit.json", folder / "kit")
    run = cli("certify", "--results", "kit", "--report", "html=c.html")
    assert (run.status, "shows little" in run.out) == (0, True)
    page = Path("c.html").read_text("utf-8")
    assert ("shows little" in page, "without loss" in page, ">kept<" in page) == (True, False, False)
    shutil.copy(released / "certification.json", folder)
    assert verify(folder / "certification.json").differences | {"rules": []} == {
        "inputs": [],
        "rules": [],
        "result": [],
    }


@pytest.mark.parametrize("paper", ["A4", "Letter"])
@pytest.mark.parametrize("is_lossy", [False, True])
def test_certificate_is_one_page_with_its_digest_and_its_reason(browser, cli, exported, paper, is_lossy):
    """Each has all the advice that there is."""
    lossy = without(
        "//c:Description | //c:Version[../@ID] | //c:SourceDocumentInformation[2]" + " | //@Unit" * is_lossy
    )
    round_trip(exported, lossy)
    shutil.copy(kit.documents("3.0")[1], exported / "untouched.aml")
    cli("certify", "--results", "kit", "--tool-name", "Planner", "--report", "html=c.html")
    page = browser.new_page()
    page.goto(Path("c.html").absolute().as_uri())
    first = " ".join(PdfReader(io.BytesIO(page.pdf(format=paper))).pages[0].extract_text().split())
    page.close()
    digests = sorted(hashlib.sha256(path.read_bytes()).hexdigest() + "\n" for path in exported.iterdir())
    assert hashlib.sha256("".join(digests).encode()).hexdigest() in first
    assert all(words in first for words in ("17 digits", "does not show", "checks it again"))
    assert ("Lost Volume/@Unit" in first.partition("Scope and result")[0]) is is_lossy
