"""The commit hook checks the files that a change can break."""

import re
import shutil
import subprocess

import pytest

from corpus import ROOT
from documents import hierarchy, library, reference, uuid, write

HOOK = re.search(r"entry: caexcheck (check.*)", (ROOT / ".pre-commit-hooks.yaml").read_text())[1].split()


def user(path):
    return hierarchy(f'<InternalElement Name="P" ID="{uuid(1)}" RefBaseSystemUnitPath="{path}"/>')


@pytest.fixture(autouse=True)
def _files(folder):
    write(folder / "libs/pumps.aml", library('<SystemUnitClass Name="Renamed"/>'))
    write(folder / "other.aml", '<RoleClassLib Name="Faulty"/>')


def test_renamed_class_fails_in_its_user(cli, folder):
    write(folder / "plant.aml", reference("libs/pumps.aml") + user("Lib@Pumps/Pump"))
    run = cli(*HOOK, "libs/pumps.aml")
    assert (run.status, "path-unresolved" in run.out, "other.aml" in run.out) == (1, True, False)


def test_library_of_the_settings_is_used_without_a_reference(cli, folder):
    write(folder / "plant.aml", user("Pumps/Pump"))
    (folder / "caexcheck.toml").write_text('libs = ["libs"]')
    assert "path-unresolved" in cli(*HOOK, "libs/pumps.aml").out


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_removed_library_fails_in_its_user(cli, folder):
    write(folder / "plant.aml", reference("libs/pumps.aml"))
    for words in ("init", "add .", "-c user.name=t -c user.email=t@example.org commit -m t"):
        subprocess.run(["git", *words.split()], check=True, capture_output=True)
    assert cli(*HOOK).status == 0
    subprocess.run(["git", "rm", "libs/pumps.aml"], check=True, capture_output=True)
    assert "external-file-missing" in cli(*HOOK).out


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_library_removed_in_a_range_of_commits_fails_in_its_user(cli, folder, monkeypatch):
    write(folder / "plant.aml", reference("libs/pumps.aml"))
    commit = "-c user.name=t -c user.email=t@example.org commit -m t"
    for words in ("init", "add .", commit, "rm libs/pumps.aml", commit):
        subprocess.run(["git", *words.split()], check=True, capture_output=True)
    monkeypatch.setenv("PRE_COMMIT_FROM_REF", "HEAD~")
    monkeypatch.setenv("PRE_COMMIT_TO_REF", "HEAD")
    assert "external-file-missing" in cli(*HOOK).out
