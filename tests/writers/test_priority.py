"""What matters comes first, and what is accepted takes no room."""

import json
import re
from pathlib import Path

import pytest

from documents import archive, caex, hierarchy, library, reference, uuid, write

FOR_PEOPLE = ["text", "markdown", "html", "github", "gitlab"]


def flag(name, value="maybe"):
    return f'\n<Attribute Name="{name}" AttributeDataType="xs:boolean"><Value>{value}</Value></Attribute>'


def plant(body, more=""):
    return hierarchy(f'<InternalElement Name="U" ID="{uuid(1)}"{more}>{body}</InternalElement>')


@pytest.fixture
def one_new(cli, folder):
    """Thirty accepted findings, and after them a new one of the same rule."""
    old = "".join(flag(f"A{n}", f"old{n}") for n in range(30))
    cli("check", write(folder / "plant.aml", plant(old)).name, "--write-baseline", "known.json")
    write(folder / "plant.aml", plant(old + flag("B", "fresh")))
    return lambda *more: cli("check", "plant.aml", "--baseline", "known.json", *more)


@pytest.mark.parametrize("name", FOR_PEOPLE)
def test_errors_before_warnings_and_own_objects_before_libraries(cli, folder, name):
    classes = library(f'<SystemUnitClass Name="Pump">{flag("A", "second")}</SystemUnitClass>')
    write(folder / "plant.aml", classes + plant(flag("A", "first"), ' RefBaseSystemUnitPath="Third/Pump"'))
    out = cli("check", "plant.aml", "--format", name, "--ignore", "schema-*").out
    assert list(dict.fromkeys(re.findall(r'(?:"|#34;)(first|second|Third)', out))) == ["first", "second", "Third"]


def test_text_ends_with_causes_and_a_command_that_works(cli, folder):
    write(folder / "my plant.aml", plant(flag("A", "True") + flag("B", "True") + flag("C")))
    end = cli("check", "my plant.aml").out.partition("Main causes")[2]
    assert re.search(r"3  error\[value-type-mismatch\]", end)
    assert re.search(
        r'caexcheck fix "my plant.aml" +can repair 2 findings\n +caexcheck explain value-type-mismatch', end
    )


@pytest.mark.parametrize("name", [*FOR_PEOPLE, "junit"])
def test_new_finding_leads(one_new, name):
    assert re.search(r"fresh|old\d", one_new("--format", name).out)[0] == "fresh"


@pytest.mark.parametrize("name", [*FOR_PEOPLE, "junit", "json", "sarif", "svrl"])
def test_only_new_leaves_the_accepted_out(one_new, name):
    run = one_new("--only-new", "--all", "--format", name)
    findings = re.sub(r'<script id="objects".*', "", run.out)  # The facts of an object name all its attributes.
    assert (run.status, set(re.findall(r"fresh|old\d", findings))) == (1, {"fresh"})


def test_report_of_only_the_new_verifies(one_new, cli):
    one_new("--only-new", "--output", "r.json")
    assert (json.loads(Path("r.json").read_text())["left_out"], cli("verify", "r.json").status) == (30, 0)


def test_paths_for_gitlab_start_at_the_top_of_the_repository(cli, folder, monkeypatch):
    monkeypatch.delenv("CI_PROJECT_DIR", raising=False)
    path = write(folder / "exports/plant.aml", plant(flag("A")))
    reports = [cli("check", given, "--format", "gitlab").out for given in (path, "exports")]
    (folder / ".git").mkdir()
    monkeypatch.chdir(path.parent)
    assert {*reports, cli("check", path.name, "--format", "gitlab").out} == {reports[0]}
    assert json.loads(reports[0])[0]["location"]["path"] == "exports/plant.aml"


def test_allure_folder_forgets_files_that_are_gone(cli, folder):
    paths = [write(folder / "in" / name) for name in ("a.aml", "b.aml")]
    cli("check", "in", "--report", "allure=out")
    (folder / "out/other-result.json").write_text('{"labels": [{"name": "suite", "value": "pytest"}]}')
    paths[1].unlink()
    cli("check", "in", "--report", "allure=out")
    labels = [label for path in folder.glob("out/*") for label in json.loads(path.read_text())["labels"]]
    assert {label["value"] for label in labels if label["name"] == "suite"} == {"in/a.aml", "pytest"}


@pytest.mark.parametrize("name", ["text", "markdown"])
def test_the_gate_is_told_apart_from_the_verdict(one_new, name):
    assert "The gate fails. Not accepted: 1 error." in one_new("--format", name).out
    assert "The gate passes." in one_new("--format", name, "--fail-on", "never").out


def test_fix_is_offered_only_for_the_files_with_new_findings(cli, folder):
    write(folder / "exports/theirs.aml", plant(flag("A", "True")))
    cli("check", "exports", "--write-baseline", "known.json")
    write(folder / "exports/ours.aml", plant(flag("B", "FALSE")).replace(uuid(1), uuid(2)))
    assert "caexcheck fix exports/ours.aml " in cli("check", "exports", "--baseline", "known.json").out


@pytest.mark.parametrize("name", ["text", "markdown", "html", "json"])
def test_a_zip_in_a_folder_is_named_as_skipped(cli, folder, name):
    write(folder / "exports/plant.aml")
    (folder / "exports/module.zip").write_bytes(archive({"plant.aml": caex()}))
    assert "exports/module.zip" in cli("check", "exports", "--format", name).out
    assert "Skipped" not in cli("check", "exports", "exports/*.zip").out


def test_html_says_why_a_provision_was_not_checked(cli, folder):
    write(folder / "plant.aml", reference("gone.aml") + plant(flag("A", "true")))
    page = cli("check", "plant.aml", "--ignore", "value-type-mismatch", "--format", "html").out
    for reason in ("Switched off: value-type-mismatch", "needs a second export", "In doubt: external-file-missing (1)"):
        assert reason in page
