"""The page of `serve`, in headless Chromium."""

import io
import json
import re
import zipfile
from pathlib import Path

import pytest

import caexcheck
from caexcheck._catalogue import catalogue
from caexcheck._commands.certify import kit
from caexcheck._writers.page_wording import without_commands
from corpus import ROOT, public_files
from documents import FAULTY, MENDED, caex, hierarchy, library, reference, uuid, write
from serving import serving

EXAMPLES = ROOT / "examples"
OF_THE_TERMINAL = re.compile(r"(?<![\w-])--[a-z]|\bgate\b|caexcheck (check|fix|diff|libraries|upgrade)")


@pytest.fixture(scope="module")
def server():
    with serving() as started:
        yield started


@pytest.fixture
def page(browser, server):
    page, faults = browser.new_page(), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on(
        "request", lambda request: request.url.startswith((server[0], "blob:", "data:")) or faults.append(request.url)
    )
    page.set_default_timeout(60_000)
    page.goto(server[0])
    yield page
    page.close()
    assert faults == []


def drop(page, zone, path):
    script = """([name, bytes]) => { const data = new DataTransfer();
        data.items.add(new File([new Uint8Array(bytes)], name)); return data; }"""
    data = page.evaluate_handle(script, [path.name, list(path.read_bytes())])
    page.dispatch_event(f"[data-field={zone}]", "drop", {"dataTransfer": data})


def download(page, selector):
    """By keyboard."""
    with page.expect_download() as event:
        page.locator(f"{selector}:visible").press("Enter")
    return Path(event.value.path()).read_bytes()


@pytest.mark.parametrize("name", ["pump.aml", "mtp/wago-biofeed-1.4.1.zip"])
def test_drop_read_a_finding_and_download_the_repair(page, name):
    path = (public_files() if "/" in name else EXAMPLES) / name
    drop(page, "files", path)
    assert "is not a valid xs:double" in page.text_content(".finding")
    page.fill("#search", "no such finding")
    assert page.locator(".finding:visible").count() == 0
    assert json.loads(download(page, "#save-json"))["verdict"] == "nonconformant"
    assert download(page, "#save-html").startswith(b"<!DOCTYPE html>")
    page.press("#repair", "Enter")
    assert download(page, "#save-repaired") == caexcheck.fix(path).files[0].content


def test_compare_and_certify(page):
    page.click("text=Compare two exports")
    drop(page, "old", EXAMPLES / "plant.aml")
    drop(page, "new", EXAMPLES / "plant-revised.aml")
    assert page.text_content("#report h1") == "Change report"
    page.click("text=Certify a tool")
    assert (
        "kit/import/1-attributes.aml" in zipfile.ZipFile(io.BytesIO(download(page, "a:text('CAEX 2.15')"))).namelist()
    )
    page.set_input_files("[data-field=results] input[webkitdirectory]", kit.documents("2.15")[0].parent)
    assert page.text_content("#report h1") == "passed"


def choose_folder(page, folder, zone="files"):
    page.set_input_files(f"[data-field={zone}] input[webkitdirectory]", folder)


def test_package_in_a_folder_is_checked_with_its_profile(page, folder):
    (folder / "plant.aml").write_bytes((EXAMPLES / "plant.aml").read_bytes())
    (folder / "doser.zip").write_bytes((EXAMPLES / "doser.mtp").read_bytes())
    choose_folder(page, folder)
    assert page.text_content("#report h1") == "fails: Module Type Package"
    page.select_option("#severity", "error")
    assert page.locator(".finding:visible").count() == 2
    assert not OF_THE_TERMINAL.search(page.text_content("body"))


@pytest.mark.parametrize("is_in_folder", [False, True])
def test_second_drop_brings_the_library_that_a_file_names_in_another_folder(page, folder, is_in_folder):
    pump = f'<InternalElement Name="P" ID="{uuid(1)}" RefBaseSystemUnitPath="Lib@Pumps/Pump"/>'
    plant = write(folder / "plant.aml", reference("../libs/pumps.aml") + hierarchy(pump))
    choose_folder(page, folder) if is_in_folder else drop(page, "files", plant)
    assert page.text_content("#report h1") == "incomplete"
    assert not OF_THE_TERMINAL.search(page.text_content("body"))
    drop(page, "files", write(folder / "pumps.aml", library('<SystemUnitClass Name="Pump"/>')))
    page.wait_for_selector("#report header.passed")
    page.click("text=Check and repair")
    assert page.text_content("#report h1") == "conformant"
    with page.expect_download() as event:
        page.click("#save-html")
    assert event.value.suggested_filename == ("work" if is_in_folder else "plant") + "-report.html"


def test_repaired_download_is_the_whole_set(page, folder):
    files = {"plant.aml": FAULTY, "docs/notes.txt": "Keep me", "libs/pumps.aml": caex(library(""), "pumps.aml")}
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    choose_folder(page, folder)
    page.click("#repair")
    with zipfile.ZipFile(io.BytesIO(download(page, "#save-repaired"))) as saved:
        found = {name.removeprefix("work/"): saved.read(name).decode() for name in saved.namelist()}
    assert found == files | {"plant.aml": MENDED}


def test_repairs_that_make_something_up_wait_for_a_tick(page, folder):
    drop(
        page,
        "files",
        write(folder / "plant.aml", hierarchy('<InternalElement Name="P"/>') + '<RoleClassLib Name="R"/>'),
    )
    page.click("#repair")
    page.wait_for_selector("#repairs:visible")
    assert (page.is_checked("#unsafe"), "<Version>" in page.text_content("#diff")) == (False, False)
    assert not OF_THE_TERMINAL.search(page.text_content("body"))
    page.check("#unsafe")
    page.wait_for_selector("#diff:has-text('<Version>')")
    assert b"<Version>" in download(page, "#save-repaired")


def test_no_rule_speaks_of_the_terminal_on_the_page():
    texts = [
        line
        for path in (ROOT / "schematron").rglob("*.sch")
        for line in re.sub("(?s)<!--.*?-->", "", path.read_text("utf-8")).split("</")
    ]
    texts += [text for rule in catalogue().values() for text in rule.parts]
    assert [text for text in texts if OF_THE_TERMINAL.search(without_commands(" ".join(text.split())))] == []


def test_exports_are_compared_with_their_libraries_beside_them(page, folder):
    page.click("text=Compare two exports")
    for side, name in (("old", "P"), ("new", "Q")):
        write(folder / side / "pumps.aml", library("".join(f'<SystemUnitClass Name="C{n}"/>' for n in range(99))))
        units = "".join(f'<InternalElement Name="{name}{n}" ID="{uuid(n)}"/>' for n in range(2))
        write(folder / side / f"{side}.aml", hierarchy(units))
        choose_folder(page, folder / side, side)
    assert "2 renamed" in page.text_content("#report header")
    page.fill("#change-search", "q1")
    assert page.locator("tr.change:visible").count() == 1


def test_download_straight_after_typing_a_name_has_the_name(page):
    page.click("text=Certify a tool")
    drop(page, "results", kit.documents("3.0")[0])
    page.wait_for_selector("#report h1")
    page.type("#name", "Planner")
    with page.expect_download() as event:
        page.click("#save-json", delay=300)
    assert json.loads(Path(event.value.path()).read_bytes())["subject"]["name"] == "Planner"


def test_tree_marks_findings_and_can_be_searched(page, folder):
    body = "".join(f'<InternalElement Name="E{n}" ID="{uuid(n) * (n != 700)}"/>' for n in range(1000))
    drop(page, "files", write(folder / "plant.aml", hierarchy(body)))
    page.click("#plant summary")
    assert page.locator("#branches li li").first.text_content() == "E7001 error"
    assert page.locator("#branches .name").count() == 201
    page.fill("#find", "e99")
    assert page.locator("#branches .name").count() == 11
    page.click("#branches >> text=Plant/E999")
    assert uuid(999) in page.text_content("#about")
    page.click(".finding .opener")
    assert page.text_content(".finding .facts .title") == "InternalElement Plant/E700"


def test_upgrade_is_offered_for_the_old_edition(page):
    drop(page, "files", path := kit.documents("2.15")[0])
    page.press("#upgrade:visible", "Enter")
    assert download(page, "#save-repaired") == caexcheck.upgrade(path).files[0].content
