"""The repairs of what a file says about itself, and of its references."""

import os
import threading

import pytest

import caexcheck
from documents import FAULTY, ORIGIN, caex, hierarchy, library, reference, uuid, write

STATED = 'OriginName="Tool" OriginID="t" OriginVersion="7" LastWritingDateTime="2020-03-04T05:06:07Z"'
KNOWN = f"<SourceDocumentInformation {STATED}/>"
UNKNOWN = (
    '<SourceDocumentInformation OriginName="unknown" OriginID="unknown" OriginVersion="unknown" '
    'LastWritingDateTime="1970-01-01T00:00:00Z"/>'
)
BLANK = '<SourceDocumentInformation OriginName="" OriginID="" OriginVersion="" LastWritingDateTime=""/>'
HEADER = (
    "<AdditionalInformation><WriterHeader><WriterName>Tool</WriterName><WriterID>t</WriterID>"
    "<WriterVersion>7</WriterVersion><LastWritingDateTime>2020-03-04T05:06:07Z</LastWritingDateTime>"
    "</WriterHeader></AdditionalInformation>"
)
XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
DISGUISED = f'<AdditionalInformation {XSI} xsi:type="SourceDocumentInformationType" {STATED}/>'
PUMPS = library('<SystemUnitClass Name="Pump"/>')
PUMP = hierarchy(f'<InternalElement Name="P" ID="{uuid(1)}" RefBaseSystemUnitPath="Pumps/Pump"/>')


def repaired(text, **options):
    files = caexcheck.fix(text.encode(), **options).files
    return files[0].content.decode() if files else text


@pytest.mark.parametrize(
    ("old", "safe", "unsafe"),
    [
        (HEADER, HEADER + KNOWN, HEADER + KNOWN),
        (HEADER + BLANK, HEADER + KNOWN, HEADER + KNOWN),
        (split := HEADER.replace("Tool", "To<!--c-->ol"), split + KNOWN, split + KNOWN),
        (DISGUISED, KNOWN, KNOWN),
        ("", "", UNKNOWN),
        (BLANK, BLANK, UNKNOWN),
        ("<SourceDocumentInformation/>", "<SourceDocumentInformation/>", None),
        (HEADER + KNOWN.replace("Tool", "Other").replace('"7"', '""'),) * 2 + (None,),
    ],
)
def test_origin(old, safe, unsafe):
    frame = caex(PUMPS).replace("\n", "")
    text = frame.replace(ORIGIN, old)
    assert repaired(text) == frame.replace(ORIGIN, safe)
    assert caexcheck.fix(text.encode(), unsafe=True).result.verdict == "conformant"
    assert unsafe is None or repaired(text, unsafe=True) == frame.replace(ORIGIN, unsafe)


def test_namespace_is_added_though_it_reveals_findings():
    text = caex(PUMP).replace(' xmlns="http://www.dke.de/CAEX"', "")
    assert [finding.rule for finding in caexcheck.fix(text.encode()).result.findings] == ["library-not-supplied"]
    foreign = text.replace(ORIGIN, f"<AdditionalInformation><Vendor/></AdditionalInformation>{ORIGIN}")
    assert repaired(foreign) == foreign != repaired(foreign, unsafe=True)


def test_only_an_exact_repetition_of_a_reference_goes(folder):
    for name in ("a.aml", "b.aml"):
        write(folder / name)
    write(folder / "plant.aml", reference("a.aml") * 3 + reference("b.aml"))
    assert caexcheck.fix("plant.aml").files[0].content.decode() == caex(reference("a.aml") + reference("b.aml"))


def test_name_is_made_up_although_findings_lie_below_it():
    inner = f'<InternalElement Name="P" ID="{uuid(1)}" RefBaseSystemUnitPath="Absent/Pump"/>'
    text = caex(hierarchy(f'<InternalElement ID="{uuid(2)}">{inner}</InternalElement>'))
    assert repaired(text) == text
    assert repaired(text, unsafe=True) == text.replace(f'{uuid(2)}"', f'{uuid(2)}" Name="InternalElement1"')


def test_reference_to_the_file_of_a_supplied_library(folder):
    write(folder / "libs/my pumps.aml", PUMPS)
    write(folder / "plant.aml", PUMP)
    assert caexcheck.fix("plant.aml", libs="libs").files == ()
    caexcheck.fix("plant.aml", libs="libs", unsafe=True, in_place=True)
    due = reference("libs/my pumps.aml", "Library1") + PUMP.replace("Pumps/", "Library1@Pumps/")
    assert (folder / "plant.aml").read_text().replace("\n", "") == caex(due).replace("\n", "")
    assert caexcheck.check("plant.aml").findings == ()


@pytest.mark.parametrize(
    ("stated", "value", "safe", "unsafe"),
    [
        (f'{XSI} AttributeDataType="xsi:string"', "a", "xs:string", "xs:string"),
        ('AttributeDataType="xsi:int"', "1", "xs:int", "xs:int"),
        ('AttributeDataType="Colour"', "red", "Colour", "xs:string"),
        ('AttributeDataType="xs:double" RefAttributeType="Types/Text"', "1,10", "xs:double", "xs:string"),
    ],
)
def test_type_changes_and_value_stays(stated, value, safe, unsafe):
    types = library('<AttributeType Name="Text" AttributeDataType="xs:string"/>', "Types", "AttributeTypeLib")
    attribute = f'<Attribute Name="A" {stated}><Value>{value}</Value></Attribute>'
    text = caex(hierarchy(f'<InternalElement Name="P" ID="{uuid(1)}">{attribute}</InternalElement>') + types)
    written = stated.partition('AttributeDataType="')[2].partition('"')[0]
    assert repaired(text) == text.replace(f'"{written}"', f'"{safe}"', 1)
    assert repaired(text, unsafe=True) == text.replace(f'"{written}"', f'"{unsafe}"', 1)


def test_backslash_that_may_be_part_of_a_name_stays():
    classes = '<SystemUnitClass Name="X"><SystemUnitClass Name="Y"/></SystemUnitClass>'
    plant = PUMP.replace("Pumps/Pump", r"Pumps\X\Y")
    assert "Pumps/X/Y" in repaired(caex(plant + library(classes)))
    assert "Pumps/X/Y" not in repaired(caex(plant + library(classes + r'<SystemUnitClass Name="X\Y"/>')))


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="no named pipes")
def test_pipe_is_read_once_and_never_written(folder):
    os.mkfifo(pipe := folder / "plant.aml")
    with pytest.raises(caexcheck.UsageError, match="pipe"):
        caexcheck.fix(pipe, output="out")
    threading.Thread(target=pipe.write_text, args=[FAULTY, "utf-8"], daemon=True).start()
    assert caexcheck.fix(pipe).result.verdict == "conformant"


NUMBER, TEXT = (f'<AttributeType Name="T" AttributeDataType="xs:{kind}"/>' for kind in ("double", "string"))


@pytest.mark.parametrize(
    ("before", "behind", "is_repaired"),
    [
        ("", library(NUMBER, "L", "AttributeTypeLib"), True),
        (reference("number.aml"), "", True),
        ("", library(NUMBER + TEXT, "L", "AttributeTypeLib"), False),
        ("", library(NUMBER, "L", "AttributeTypeLib") + library(TEXT, "L", "AttributeTypeLib"), False),
        (reference("number.aml") + reference("text.aml", "Other"), "", False),
        (reference("number.aml") + reference("absent.aml", "Other"), "", False),
    ],
)
def test_value_stays_while_its_attribute_type_is_in_doubt(folder, before, behind, is_repaired):
    for name, own in (("number", NUMBER), ("text", TEXT)):
        write(folder / f"{name}.aml", library(own, "L", "AttributeTypeLib"))
    attribute = '<Attribute Name="A" RefAttributeType="L/T"><Value>1,5</Value></Attribute>'
    path = write(
        folder / "plant.aml",
        before + hierarchy(f'<InternalElement Name="P" ID="{uuid(1)}">{attribute}</InternalElement>') + behind,
    )
    caexcheck.fix(path, in_place=True)
    assert (attribute not in path.read_text(), ">1.5<" in path.read_text()) == (is_repaired, is_repaired)
