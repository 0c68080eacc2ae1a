"""Every report format holds the findings, and a document's text stays text in each."""

import json
import os
import re
import subprocess
import sys
from xml.sax.saxutils import quoteattr

import jsonschema
import pytest
from lxml import etree, html
from markdown_it import MarkdownIt

from caexcheck._writers.formats import FORMATS
from corpus import ROOT, public_files
from documents import caex, container, hierarchy, request, write

HOSTILE = "</script><img src=x onerror=alert(1)> \"q\" 'a' `c` | [l](http://x) ]]> {0} %0A\n::error::=1+1 ##[error]"
SHOWN = HOSTILE.replace("\n", "\\n")


@pytest.fixture
def report(folder, cli):
    element = f"<InternalElement Name={quoteattr(HOSTILE)}/>"
    write(folder / "a,b: c.aml", hierarchy(element + request(1, "T", "I", HOSTILE.replace("\n", " "))))
    return lambda name: cli("check", "a,b: c.aml", "--select", "id-missing", "--format", name).out


def test_html(report):
    page = html.fromstring(report("html"))
    assert (page.xpath("//img | //link | //*[@src]"), len(page.xpath("//script"))) == ([], 2)
    assert "<" not in page.get_element_by_id("objects").text
    assert SHOWN in page.xpath("string(//li[@class = 'finding']/p)")
    assert "</script><img" in page.xpath("string(//svg)")
    assert page.xpath("string(//h1)") == "nonconformant"


def test_github(report):
    [line] = report("github").splitlines()
    assert line.startswith("::error file=a%2Cb%3A c.aml,line=2,col=33,title=id-missing::InternalElement")
    assert "%250A%0A::error::=1+1 ## [error]" in line


def test_gitlab(report):
    [issue] = json.loads(report("gitlab"))
    assert HOSTILE in issue["description"]
    assert (issue["check_name"], issue["severity"], issue["location"]["lines"]) == ("id-missing", "major", {"begin": 2})


def test_markdown(report):
    page = html.fromstring(MarkdownIt().enable("table").render(report("markdown")))
    assert page.xpath("//img | //a | //script") == []
    cells = [cell.text_content() for cell in page.xpath("//table[1]//td")]
    assert (len(cells), SHOWN in cells[3]) == (5, True)


def test_junit(report):
    root = etree.fromstring(report("junit").encode())
    assert (root.get("tests"), root.get("failures")) == ("2", "1")
    assert HOSTILE in root.xpath("string(//testcase[@name = 'id-missing']/failure/@message)")


def test_svrl(report):
    [failure] = etree.fromstring(report("svrl").encode()).iter("{http://purl.oclc.org/dsdl/svrl}failed-assert")
    assert (failure.get("id"), failure.get("role"), HOSTILE in failure[-1].text) == ("id-missing", "error", True)


def test_sarif(report):
    [result] = json.loads(report("sarif"))["runs"][0]["results"]
    assert "\\[l\\](http://x) \\]\\]> {{0}}" in result["message"]["text"]
    assert result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"] == "a%2Cb%3A%20c.aml"


def test_text(report):
    assert not re.search(r"^::error", report("text"), re.MULTILINE)


def test_allure(folder, cli, report):
    assert cli("check", "a,b: c.aml", "--select", "id-missing", "--report", "allure=results").status == 1
    results = [json.loads(path.read_text()) for path in (folder / "results").glob("*-result.json")]
    [failed] = [result for result in results if result["status"] == "failed" and "A.2.2.6" in result["name"]]
    assert SHOWN in failed["statusDetails"]["message"]
    assert {"name": "feature", "value": "A.2.2.6"} in failed["labels"]
    assert cli("check", "a,b: c.aml", "--format", "allure").status == 2


def test_sarif_follows_its_schema(folder, cli):
    schema = json.loads((public_files() / "schemas/sarif-schema-2.1.0.json").read_text(encoding="utf-8"))
    (folder / "caexcheck.toml").write_text('[[waivers]]\nrule = "pce-*"\nreason = "Known"')
    (folder / "plant.amlx").write_bytes(container({"plant.aml": caex(hierarchy('<InternalElement Name="x"/>'))}))
    log = json.loads(cli("check", ROOT / "examples", "plant.amlx", "absent.aml", "--format", "sarif").out)
    jsonschema.validate(log, schema)
    assert log["runs"][0]["invocations"][0]["executionSuccessful"] is False


def test_one_run_writes_all_formats_and_repeats_to_the_byte(folder):
    write(folder / "b\x01ad.aml", "<")
    for run in ("1", "2"):
        reports = [f"--report={name}={run}/{name}" for name in FORMATS]
        command = [
            sys.executable,
            "-m",
            "caexcheck",
            "check",
            ROOT / "examples/plant-mistakes.aml",
            "b\x01ad.aml",
            *reports,
        ]
        environment = os.environ | {"SOURCE_DATE_EPOCH": "86400", "PYTHONHASHSEED": run}
        assert subprocess.run(command, env=environment, capture_output=True, check=False).returncode == 1
    one, two = ({p.name: p.read_bytes() for p in (folder / run).rglob("*") if p.is_file()} for run in ("1", "2"))
    assert one == two
    assert b"1970-01-02" in one["html"]


@pytest.mark.parametrize(
    "arguments", [["--report", "pdf=x"], ["--report", "json"], ["--report", "json=x", "-o", "./x"]]
)
def test_wrong_report_option(folder, cli, arguments):
    assert cli("check", write(folder / "plant.aml"), *arguments).status == 2


def test_requests_are_drawn_as_the_standard_says(cli):
    page = html.fromstring(cli("check", ROOT / "examples/plant-mistakes.aml", "--format", "html").out)

    def parts(label):
        [svg] = page.xpath("//svg[@aria-label = $label]", label=label)
        return [name for element in svg for name in element.get("class", "").split() if name != "outline"]

    assert parts("LI 101.1")[:5] == ["bubble", "divider", "limit", "limit", "limit"]
    assert parts("H 102.2")[:3] == ["bubble", "divider", "divider"]
    assert parts("USZ 202.4") == ["hexagon", "divider", "safety"]
    assert "no final element with Z" in page.xpath("string(//figure[svg/@aria-label = 'USZ 202.4'])")
    local = html.fromstring(cli("check", ROOT / "examples/plant.aml", "--format", "html").out)
    assert local.xpath("count(//svg[@aria-label = 'TI 101.4']/line)") == 0


def test_diff_as_html(folder, cli):
    old = write(folder / "old.aml", hierarchy('<InternalElement Name="a" ID="1"/>'))
    new = write(folder / "new.aml", hierarchy(f'<InternalElement Name={quoteattr(HOSTILE)} ID="1"/>'))
    page = html.fromstring(cli("diff", old, new, "--format", "html").out)
    assert (page.xpath("//img"), f"a → {SHOWN}" in page.text_content()) == ([], True)


def test_sample_report_is_current(cli, monkeypatch):
    """If not, run this command in examples/, with this date and "-o ../reports/sample.html"."""
    monkeypatch.chdir(ROOT / "examples")
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1797811200")
    sample = (ROOT / "reports/sample.html").read_text(encoding="utf-8")
    assert cli("check", "plant-mistakes.aml", "--format", "html").out == sample


def test_sarif_names_files_from_the_top_of_the_repository(cli, folder, plant):
    (folder.parent / ".git").mkdir()
    [result] = json.loads(cli("check", plant.name, "--format", "sarif").out)["runs"][0]["results"]
    assert result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"] == "work/plant.aml"


def test_sarif_keeps_the_gravest_findings_that_github_takes(cli, folder, monkeypatch):
    monkeypatch.setattr("caexcheck._writers.sarif._MOST", 2)
    link = '<InternalLink Name="L" RefPartnerSideA="" RefPartnerSideB=""/>'
    write(
        folder / "plant.aml",
        hierarchy(f'<InternalElement Name="A">{link}</InternalElement>') + '<RoleClassLib Name="R"/>',
    )
    [run] = json.loads(cli("check", "plant.aml", "--format", "sarif").out)["runs"]
    assert sorted(result["level"] for result in run["results"]) == ["error", "error"]
    assert "of 3 findings" in run["invocations"][0]["toolExecutionNotifications"][0]["message"]["text"]


@pytest.mark.parametrize("name", ["list.pdf", "list.docx", "list.xls"])
def test_text_is_not_written_under_the_name_of_another_format(cli, folder, plant, name):
    assert (cli("check", plant, "--output", name).status, (folder / name).exists()) == (2, False)
