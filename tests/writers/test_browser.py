"""The HTML report in headless Chromium."""

import io
import re
from dataclasses import replace

import pytest
from pypdf import PdfReader

from caexcheck._writers.formats import content
from corpus import record_of
from documents import caex, hierarchy, library, uuid

BODY = hierarchy(
    '<InternalElement Name="Pump &lt;img src=x&gt;"/>\n<InternalElement Name="Tank"/>\n'
    '<InternalElement Name="Valve" ID="7" RefBaseSystemUnitPath="Valves/Ball"/>'
) + library("").replace("<Version>1</Version>", "")


@pytest.fixture
def show(browser, tmp_path):
    page, faults = browser.new_context(offline=True).new_page(), []
    page.on("pageerror", lambda error: faults.append(error))

    def open_report(result):
        (tmp_path / "report.html").write_text(content("html", result, fold=True), encoding="utf-8")
        page.goto((tmp_path / "report.html").as_uri(), timeout=0)
        return page

    yield open_report
    page.close()
    assert faults == []


def messages(page):
    return page.locator(".finding:visible > p:first-child").all_text_contents()


def test_search_and_filters(show):
    page = show(record_of(caex(BODY).encode()))
    assert (len(messages(page)), page.locator("img").count()) == (5, 0)
    page.fill("#search", "PUMP id-missing")
    assert messages(page) == ['InternalElement "Pump <img src=x>" has no ID']
    page.fill("#search", "")
    page.select_option("#severity", "error")
    assert page.text_content("#shown") == "3 of 5 findings match."
    page.select_option("#rule", "library-version-missing")
    assert messages(page) == ['SystemUnitClassLib "Pumps" has no Version']


def test_findings_show_without_scripts(browser, tmp_path):
    (tmp_path / "r.html").write_text(content("html", record_of(caex(BODY).encode()), fold=True), encoding="utf-8")
    page = browser.new_context(java_script_enabled=False).new_page()
    page.goto((tmp_path / "r.html").as_uri())
    assert (len(messages(page)), page.is_visible("#search")) == (5, False)


def test_huge_report_is_cut_and_says_so(show):
    result = record_of(caex(BODY).encode())
    [document] = result.documents
    many = tuple(replace(document.findings[0], line=n, message=f"Finding #{n}#") for n in range(10_500))
    page = show(replace(result, documents=(replace(document, findings=many),)))
    assert "lists 10,000 of 10,500 findings" in page.text_content("p.warning")
    page.fill("#search", "#9999#")
    assert messages(page) == ["Finding #9999#"]


@pytest.mark.parametrize("has_scripts", [True, False])
def test_print_holds_every_error_and_says_what_it_leaves_out(browser, tmp_path, has_scripts):
    errors = "".join(f'<RoleClassLib Name="Lib{number}x"/>' for number in range(40))
    links = "".join(
        f'<InternalLink Name="L{number}x" RefPartnerSideA="" RefPartnerSideB=""/>\n' for number in range(40)
    )
    notes = hierarchy(f'<InternalElement Name="E" ID="{uuid(1)}">{links}</InternalElement>')
    (tmp_path / "r.html").write_text(content("html", record_of(caex(notes + errors).encode())), encoding="utf-8")
    page = browser.new_context(java_script_enabled=has_scripts).new_page()
    page.goto((tmp_path / "r.html").as_uri())
    printed = " ".join(" ".join(sheet.extract_text() for sheet in PdfReader(io.BytesIO(page.pdf())).pages).split())
    assert len(set(re.findall(r'"Lib\d+x" has no Version', printed))) == 40
    assert len(set(re.findall(r'<InternalLink Name="L\d+x"', printed))) == 3
    assert "37 more are not printed" in printed


def test_provisions_are_filtered_and_lead_to_their_findings(show):
    page = show(record_of(caex(BODY).encode()))
    page.select_option("#provision-status", "failed")
    page.select_option("#provision-level", "shall")
    link = page.locator(".provision:visible a", has_text="library-version-missing")
    assert set(page.locator(".provision:visible td.tag").all_text_contents()) == {"failed"}
    assert "has no Version" in page.text_content(link.first.get_attribute("href"))
