import shutil
import sys
from types import SimpleNamespace

import pytest

from caexcheck._cli import main
from documents import FAULTY


def pytest_runtest_setup(item):
    if item.get_closest_marker("pyschematron") and sys.version_info < (3, 12):
        pytest.skip("pyschematron needs Python 3.12")


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty working directory, with room beside it that is outside the allowed folders."""
    path = tmp_path / "work"
    path.mkdir()
    monkeypatch.chdir(path)
    return path


@pytest.fixture
def plant(folder):
    """A file with one finding, which has a safe repair."""
    (folder / "plant.aml").write_text(FAULTY, encoding="utf-8")
    return folder / "plant.aml"


@pytest.fixture
def cli(capfd, monkeypatch):
    monkeypatch.setenv("CAEXCHECK_DEBUG", "1")

    def run(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        out, err = capfd.readouterr()
        return SimpleNamespace(status=status, out=out, err=err)

    return run


@pytest.fixture(params=["saxon", pytest.param("pyschematron", marks=pytest.mark.pyschematron)])
def engine(request):
    return request.param


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import Error, sync_playwright

    with sync_playwright() as playwright:
        try:
            yield playwright.chromium.launch(executable_path=shutil.which("chromium") or shutil.which("google-chrome"))
        except Error:
            pytest.skip('no Chromium; "playwright install chromium" fetches one')
