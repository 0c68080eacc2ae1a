"""The README shows real output, and links in the docs lead somewhere."""

import re

import pytest

from corpus import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def test_output_in_the_readme_is_real(cli, monkeypatch):
    monkeypatch.chdir(ROOT)
    [(command, output)] = re.findall(r"\$ caexcheck (.*?)\n(.*?)```", PAGES[0].read_text(encoding="utf-8"), re.DOTALL)
    assert cli(*command.split()).out == output


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE) if anchor else []
        assert not anchor or anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings], anchor
