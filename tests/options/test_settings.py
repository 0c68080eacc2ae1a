"""caexcheck.toml and [tool.caexcheck]."""

import json

import pytest

import caexcheck
from documents import hierarchy, library, request, uuid, write

PATTERN = "designation-pattern = '\\d{3}'\n"


@pytest.fixture
def breaks_pattern(folder, cli):
    write(folder / "plant.aml", hierarchy(request(12, "T", "C")))
    return lambda *arguments: "pce-designation-pattern" in cli("check", "plant.aml", *arguments).out


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("caexcheck.toml", PATTERN.encode()),
        ("caexcheck.toml", f"version = 1\r\n{PATTERN}".encode("utf-8-sig")),
        ("caexcheck.toml", PATTERN.encode("utf-16")),
        ("pyproject.toml", f"[project]\nname = 'x'\n[tool.caexcheck]\n{PATTERN}".encode()),
        ("../caexcheck.toml", PATTERN.encode()),
    ],
)
def test_nearest_settings_apply(folder, breaks_pattern, name, content):
    assert not breaks_pattern()
    (folder / name).write_bytes(content)
    assert breaks_pattern()
    assert not breaks_pattern("--no-config")


def test_pyproject_without_our_table_is_passed_over(folder, breaks_pattern):
    (folder / "pyproject.toml").write_text("[project]\ndependencies = ['caexcheck']")
    (folder.parent / "caexcheck.toml").write_text(PATTERN)
    assert breaks_pattern()


def test_paths_are_relative_to_the_file_and_the_command_line_wins(folder, cli):
    write(folder / "conf/libs/pumps.aml", library('<SystemUnitClass Name="Pump"/>'))
    write(
        folder / "plant.aml", hierarchy(f'<InternalElement Name="P" ID="{uuid(1)}" RefBaseSystemUnitPath="Pumps/X"/>')
    )
    (folder / "conf/own.toml").write_text("libs = ['libs']\nfail-on = 'never'")
    run = cli("check", "plant.aml", "--config", "conf/own.toml")
    assert (run.status, "path-unresolved" in run.out) == (0, True)
    assert cli("check", "plant.aml", "--config", "conf/own.toml", "--fail-on", "error").status == 1


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("designation_pattern = 'x'", 'unknown key "designation_pattern"; did you mean "designation-pattern"?'),
        ("[colours]", 'unknown key "colours"'),
        ("version = 2", "version = 2 is unknown"),
        ("ignore = [1]", '"ignore" must be a list of strings'),
        ("fail-on = ['error']", '"fail-on" must be a string'),
        ("ignore = ['nothing']", 'unknown rule "nothing"'),
        ('designation-pattern = "\\d"', "single quotes"),
        ("designation-pattern = '(?=1)'", "not an XPath regular expression"),
        ("designation-pattern = 'a)(b'", "not an XPath regular expression"),
    ],
)
def test_wrong_settings(folder, cli, content, message):
    (folder / "caexcheck.toml").write_text(content)
    run = cli("check", write(folder / "plant.aml"))
    assert (run.status, run.out) == (2, "")
    assert message in run.err


def test_empty_pattern_is_refused(folder, cli):
    (folder / "caexcheck.toml").write_text("designation-pattern = ''")
    run = cli("check", "plant.aml")
    assert (run.status, "designation-pattern is empty" in run.err) == (2, True)


def test_absent_path_names_the_settings(folder, cli):
    (folder / "caexcheck.toml").write_text('libs = ["libraries"]')
    assert "caexcheck.toml: libraries: no such" in cli("check", "plant.aml").err


@pytest.mark.parametrize(
    ("settings", "keywords", "options"),
    [
        ('fail-on = "never"', {"fail_on": "error"}, ["--fail-on", "error"]),
        ('ignore = ["library-*"]', {"ignore": "id-*"}, ["--ignore", "id-*"]),
        ('select = ["library-*"]', {"select": "id-*"}, ["--select", "id-*"]),
        ("max-files = 5\nmax-depth = 9", {"max_depth": 200}, ["--max-depth", "200"]),
    ],
)
def test_function_and_command_combine_settings_alike(cli, folder, settings, keywords, options):
    write(folder / "plant.aml", '<RoleClassLib Name="R"/>')
    (folder / "caexcheck.toml").write_text(settings)
    result = caexcheck.check("plant.aml", config="caexcheck.toml", **keywords)
    report = json.loads(cli("check", "plant.aml", "--format", "json", *options).out)
    assert (result.settings, result.passed) == (report["settings"], report["passed"])
    assert result.passed is ("fail_on" not in keywords and "max_depth" not in keywords)
