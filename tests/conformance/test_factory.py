"""The Digital Factory binding is complete, and its example conforms."""

import re

from lxml import etree

import caexcheck
from corpus import ROOT

LIBRARY = etree.parse(ROOT / "libraries/IEC62832Lib.aml")
VOCABULARY = (ROOT / "schematron/df/vocabulary/tables.sch").read_text(encoding="utf-8")


def test_library_has_every_code():
    """The standard has no DFF049 and no DFF050."""
    codes = re.findall(r"DFF(\d{3})", etree.tostring(LIBRARY, encoding="unicode"))
    assert sorted(map(int, codes)) == [number for number in range(1, 70) if number not in (49, 50)]


def test_rules_and_library_know_the_same_names():
    tables, rest = VOCABULARY.split('name="parent-kinds"')
    types = rest[rest.index('name="field-data-types"') : rest.index("<!-- For each model element")]
    roles, attributes = ({e.get("Name") for e in LIBRARY.iter(f"{{*}}{tag}")} for tag in ("RoleClass", "AttributeType"))
    assert set(re.findall(r"'(\w+)': '", tables)) == roles
    assert set(re.findall(r"'([A-Z]\w*[a-z]\w*)'", types)) == attributes
    assert set(re.findall(r"(\w+) \d\.\.", tables)) <= roles | attributes


def test_example_conforms_and_meets_the_rules():
    [document] = caexcheck.check(ROOT / "examples/factory.aml").documents
    assert (document.findings, document.verdict, document.profiles) == ((), "conformant", ("caex", "df"))
    idle = {p.id for p in document.provisions if p.id.startswith("62832-2:5") and p.status == "not-applicable"}
    assert idle <= {"62832-2:5.2.2.4/combination", "62832-2:5.5.2.2/new-identifiers"}


def test_example_is_judged_without_the_library():
    text = (ROOT / "examples/factory.aml").read_text(encoding="utf-8").replace("DF@", "").replace(">40<", ">600<")
    found = caexcheck.check(re.sub("<ExternalReference[^>]*>", "", text).encode()).findings
    assert [finding.rule for finding in found if finding.severity == "error"] == ["df-value-not-permitted"]
