"""However a document is written down, it gives the findings of the clean file."""

import codecs
import re

import pytest

import caexcheck
from documents import caex, hierarchy, library, reference, rules_of, uuid, write

BODY = hierarchy(f"""
<InternalElement Name="Rührer" ID="{uuid(1)}" RefBaseSystemUnitPath="Geräte/Rührer">
<Attribute Name="Größe" AttributeDataType="xs:int"><Value>12</Value></Attribute>
<Attribute Name="Maß" AttributeDataType="xs:double"><Value>3,5</Value></Attribute>
</InternalElement>
<InternalElement Name="Kühler" ID="{uuid(1)}" RefBaseSystemUnitPath="Geräte/Kühler"/>
""") + library('<SystemUnitClass Name="Rührer"/>', "Geräte")
CLEAN = caex(BODY)
EXPECTED = [
    ("value-type-mismatch", "Plant/Rührer/Maß"),
    ("id-duplicate", "Plant/Kühler"),
    ("path-unresolved", "Plant/Kühler"),
]


def declared(encoding, text=CLEAN):
    return f'<?xml version="1.0" encoding="{encoding}"?>{text}'


FORMS = {
    "clean": CLEAN.encode(),
    "utf-8 mark": declared("utf-8").encode("utf-8-sig"),
    "utf-16": declared("UTF-16").encode("utf-16"),
    "utf-16 big-endian, undeclared": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "utf-16 without a mark": declared("UTF-16LE").encode("utf-16-le"),
    "code page": declared("windows-1252").encode("cp1252"),
    "references": declared("Shift_JIS").encode("shift_jis", "xmlcharrefreplace"),
    "crlf": CLEAN.replace("\n", "\r\n").encode(),
    "one line": CLEAN.replace("\n", "").encode(),
    "prefix": re.sub(r"<(/?)", r"<\1c:", CLEAN).replace("xmlns=", "xmlns:c=").encode(),
    "comments and CDATA": CLEAN.replace(">12<", ">1<!-- x -->2<").replace("3,5", "3<![CDATA[,]]>5").encode(),
}


@pytest.mark.parametrize("form", FORMS)
def test_form_of_the_file(form):
    findings = caexcheck.check(FORMS[form]).findings
    assert [(finding.rule, finding.object) for finding in findings] == EXPECTED
    assert [finding.line for finding in findings] == ([1, 1, 1] if form == "one line" else [5, 7, 7])
    assert "decimal separator" in findings[0].hint


@pytest.mark.parametrize("name", ["攪拌機", "Мешалка", "خلاط", "𠮷田"])
def test_names_in_any_script(name):
    findings = caexcheck.check(CLEAN.replace("Rührer", name).encode()).findings
    assert [(f.rule, f.object.replace(name, "Rührer")) for f in findings] == EXPECTED


def test_upper_case_extensions_are_found(folder):
    for name in ("A.AML", "B.Xml", "C.CAEX"):
        write(folder / name)
    assert [document.verdict for document in caexcheck.check(folder).documents] == ["conformant"] * 3


@pytest.mark.parametrize(
    ("written", "warned"),
    [
        ("My Libs/Pumps.aml", False),
        ("My%20Libs/Pumps.aml", False),
        ("file:My Libs/Pumps.aml", False),
        ("file://{folder}/My%20Libs/Pumps.aml", False),
        (".\\My Libs\\Pumps.aml", True),
        ("my libs/PUMPS.AML", True),
    ],
)
def test_spelling_of_a_reference(folder, written, warned):
    write(folder / "My Libs/Pumps.aml", library('<SystemUnitClass Name="Pump"/>'))
    user = hierarchy(f'<InternalElement Name="P" ID="{uuid(1)}" RefBaseSystemUnitPath="Lib@Pumps/Pump"/>')
    result = caexcheck.check(write(folder / "plant.aml", reference(written.format(folder=folder)) + user))
    assert (rules_of(result), result.verdict) == (["external-path-not-uri"] * warned, "conformant")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (declared("utf-8").encode("cp1252"), "contradict its declared encoding"),
        (declared("utf-16").encode(), 'declares encoding="utf-16"'),
        (declared("utf-8").encode("utf-16"), "byte-order mark says UTF-16"),
        (("\n" + declared("utf-8")).encode(), "before the XML declaration"),
        (("HTTP/1.1 200 OK\n" + declared("utf-8")).encode(), "before the XML declaration"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_forbidden_form_names_its_cause(data, cause):
    [finding] = caexcheck.check(data).findings
    assert (finding.rule, cause in finding.message) == ("xml-malformed", True)


def test_long_text_of_wide_characters_is_read_to_its_last_byte():
    data = (CLEAN + f"<!--{'€' * 100_000}-->").encode()
    assert [(finding.rule, finding.object) for finding in caexcheck.check(data).findings] == EXPECTED
    [finding] = caexcheck.check(data + "€".encode()[:2]).findings
    assert "0xE282 is no character" in finding.message


def test_777_references_into_absent_libraries_take_a_few_lines(folder, cli):
    users = (f'<InternalElement Name="E" ID="{uuid(n)}" RefBaseSystemUnitPath="Lib{n % 3}/C{n}"/>' for n in range(777))
    run = cli("check", write(folder / "plant.aml", hierarchy("\n".join(users))))
    findings, _, summary = run.out.partition("Main causes")
    assert (run.status, findings.count("is not supplied (259 references)")) == (0, 3)
    assert len(findings.splitlines()) < 30
    assert len(summary.splitlines()) < 10


def test_2_15_has_warnings_and_says_why(folder, cli):
    body = hierarchy('<InternalElement Name="E"/>') + '<RoleClassLib Name="R"/>'
    (folder / "old.aml").write_text(f'<CAEXFile SchemaVersion="2.15" FileName="old.aml">{body}</CAEXFile>')
    run = cli("check", "old.aml")
    assert run.status == 0
    for text in ("warning[id-missing]", "warning[library-version-missing]", "conformant (CAEX 2.15", "by analogy"):
        assert text in run.out


def test_refuri_is_found_wherever_the_parser_pauses(folder):
    """The loader reads 256 KiB at a time, and the padding moves the value across that border."""
    connector = (
        f'<InternalElement Name="E" ID="{uuid(1)}"><ExternalInterface Name="I" ID="{uuid(2)}" RefBaseClassPath='
        '"AutomationMLInterfaceClassLib/AutomationMLBaseInterface/ExternalDataConnector"><Attribute Name="refURI">'
        "<Description>{}</Description><Value>absent.pdf</Value></Attribute></ExternalInterface></InternalElement>"
    )
    before = caex(hierarchy(connector.format(""))).index("absent.pdf")
    for padding in (2**18 - before - 4, 2**20):
        plant = write(folder / "plant.aml", hierarchy(connector.format("x" * padding)))
        assert any("absent.pdf" in finding.message for finding in caexcheck.check(plant, profiles="aml").findings)


def test_foreign_elements_may_be_named_in_any_script():
    foreign = '<AdditionalInformation><?ሰ x?><ሰላም 𠮷="ሰ"><!-- <a> --><![CDATA[<b>]]></ሰላም></AdditionalInformation>'
    findings = caexcheck.check(CLEAN.replace("<Source", f"{foreign}<Source").encode()).findings
    assert [(finding.rule, finding.object) for finding in findings] == EXPECTED
    assert [finding.line for finding in findings] == [5, 7, 7]
