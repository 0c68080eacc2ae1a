"""The HTML report draws loops, and describes the objects of its findings."""

import json

from lxml import html

from corpus import ROOT


def report(cli, name):
    return html.fromstring(cli("check", ROOT / "examples" / name, "--format", "html").out)


def test_safety_chain_runs_from_left_to_right(cli):
    page = report(cli, "plant.aml")
    [chain] = page.xpath("//div[@class='loop'][contains(p, 'Safety chain of USZ 202.4')]")
    across = {
        group.xpath("text")[1].text: int(group.get("transform").removeprefix("translate(").split()[0])
        for group in chain.xpath("svg/g")
    }
    assert across["202.1"] == across["202.2"] == across["202.3"] < across["202.4"] < across["202.5"] == across["106.1"]
    assert len(chain.xpath("svg/path[@class='signal']")) == 5
    assert not page.xpath("//g[@class='gap']")


def test_break_is_marked_and_its_finding_opens_the_object(cli):
    page = report(cli, "plant-mistakes.aml")
    assert [gap.text_content() for gap in page.xpath("//g[@class='gap']")] == ["no final element with Z"]
    [number] = page.xpath("//section[@data-rule='pce-safety-chain']//li/@data-object")
    assert json.loads(page.get_element_by_id("objects").text)[int(number)]["title"].endswith("/Reaction/202.4")
