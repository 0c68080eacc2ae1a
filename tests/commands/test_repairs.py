"""Each repair writes exactly the right bytes, and holds back where there is doubt."""

import re

import pytest

import caexcheck
from caexcheck._catalogue import catalogue
from caexcheck._pipeline.documents import Checker
from documents import ORIGIN, caex, container, hierarchy, library, reference, uuid, write

XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
TYPES = library('<AttributeType Name="Flow" AttributeDataType="xs:double"/>', "Types", "AttributeTypeLib")
PUMPS = library('<SystemUnitClass Name="Pump"/><SystemUnitClass Name="I/O"/><SystemUnitClass Name="A&amp;B/C"/>')
LIB = reference("sub/pumps.aml")
PORTS = f'<ExternalInterface Name="In" ID="{uuid(2)}"/><ExternalInterface Name="Out" ID="{uuid(3)}"/>'
ONE, TWO = "<RequiredValue>1</RequiredValue>", "<RequiredValue>2</RequiredValue>"
LIMITED = '<Constraint Name="C"><OrdinalScaledType>{}</OrdinalScaledType></Constraint>'
LISTED = '<Constraint Name="C"><NominalScaledType><RequiredValue>{}</RequiredValue></NominalScaledType></Constraint>'


def unit(body="", more=""):
    return hierarchy(f'<InternalElement Name="U" ID="{uuid(1)}"{more}>{body}</InternalElement>')


def typed(kind, value="", more=""):
    return unit(f'<Attribute Name="A" AttributeDataType="{kind}"{more}><Value>{value}</Value></Attribute>')


def of_class(path):
    return unit(more=f' RefBaseSystemUnitPath="{path}"')


def constraint(body):
    return unit(f'<Attribute Name="A"><Constraint Name="C">{body}</Constraint></Attribute>')


def link(side):
    return f'<InternalLink Name="L" RefPartnerSideA="{side}" RefPartnerSideB="{uuid(3)}"/>'


# [[old|new]] marks what changes.
SAFE = [
    typed("xs:boolean", "[[True|true]]"),
    typed("xs:boolean", "\n  [[FALSE|false]] <!-- off -->"),
    typed("xs:boolean", "<![CDATA[[[True|true]]]]>"),
    typed("xs:double", "-1[[,|.]]5"),
    typed("xs:decimal", "0[[,|.]]250"),
    typed("xs:float", "1234[[,|.]]567"),
    typed("[[xs:Integer|xs:integer]]", "7"),
    typed("[[double|xs:double]]", "1.5"),
    typed("[[xs:unsingedLong|xs:unsignedLong]]", "7"),
    of_class("[[Pumps\\Pump|Pumps/Pump]]") + PUMPS,
    of_class("[[Pumps/[I/O]|[Pumps]/[I/O]]]") + PUMPS,
    typed("[[xs:Byte|xs:byte]]", "127"),
    typed("[[xs:Boolean|xs:boolean]]", "[[True|true]]"),
    unit('<Attribute Name="A"[[\n  AttributeDataType="xs:complexType"|]]><Attribute Name="B"/></Attribute>'),
    unit("<Attribute Name='A' RefAttributeType='Types/Flow'[[| AttributeDataType='xs:double']] />") + TYPES,
    unit(
        '[[|\n <!-- a -->\n <Attribute Name="A"/> <!-- b -->]]'
        + f"\n {PORTS}"
        + '[[\n <!-- a -->\n <Attribute Name="A"/> <!-- b -->|]]\n'
    ),
    unit('<Attribute Name="B"/>[[|<Attribute Name="A"/>]]' + PORTS + '[[<Attribute Name="A"/>|]]'),
    constraint(f"[[|\n <NominalScaledType>]]\n {ONE}\n {TWO}[[|\n </NominalScaledType>]]\n"),
    constraint(f"<NominalScaledType[[/>{ONE}{TWO}|>{ONE}{TWO}</NominalScaledType>]]"),
    constraint("[[|<OrdinalScaledType>]]<RequiredMaxValue>2</RequiredMaxValue>[[|</OrdinalScaledType>]]"),
    unit(f'<AdditionalInformation {XSI}[[ xsi:type="Any"|]]>kept</AdditionalInformation>'),
    typed("xs:double", "1").replace("<Value>", f'<Value {XSI}[[ xsi:type="xs:double"|]]>'),
    of_class("[[Pumps/I/O|[Pumps]/[I/O]]]") + PUMPS,
    of_class("[[Pumps/A&#38;B/C|[Pumps]/[A&#38;B/C]]]") + PUMPS,
    of_class("[[[Pumps]/Pump|Pumps/Pump]]") + PUMPS,
    LIB + of_class("[[|Lib@]]Pumps/Pump"),
    LIB + of_class("[[LIB|Lib]]@Pumps/Pump"),
    reference("sub[[\\|/]]pumps.aml"),
    unit(PORTS + link(f"[[{uuid(1)}:In|{uuid(2)}]]")),
]
UNSAFE = [
    constraint(f"<NominalScaledType>{ONE}[[</NominalScaledType>{TWO}|{TWO}</NominalScaledType>]]"),
    hierarchy('<InternalElement Name="U"[[| ID="UUID"]]/><InternalElement Name="U" ID="[[|UUID]]"/>'),
    unit(f'<InternalElement Name="V" ID="[[{uuid(1)}|UUID]]"/>'),
    '<RoleClassLib Name="R"[[/>|><Version>1.0.0</Version></RoleClassLib>]]',
    '<RoleClassLib Name="R">\n\t<Description/>[[|\n\t<Version>1.0.0</Version>]]\n</RoleClassLib>',
    '<RoleClassLib Name="R"><Version[[/>|>1.0.0</Version>]]</RoleClassLib>',
    typed("[[xs:string|xs:double]]", "1.5", ' RefAttributeType="Types/Flow"') + TYPES,
    typed("[[TIME|xs:duration]]"),
    typed("[[BYTE|xs:unsignedByte]]", "7"),
    typed("[[Int|xs:short]]", "7"),
    constraint(f"[[|<NominalScaledType>]]{ONE}[[|</NominalScaledType>]]"),
    unit(f'<AdditionalInformation {XSI}[[ xsi:type="PumpData"|]]><Flow/></AdditionalInformation>'),
    of_class("Pumps/[[Pumpe|Pump]]") + PUMPS,
    of_class("[[|Pumps/]]Pump") + PUMPS,
    library('<SystemUnitClass Name="Pump"/><SystemUnitClass Name="Big" RefBaseClassPath="Pumps/[[pump|Pump]]"/>'),
    reference("sub/pumps.aml", "Parts") + of_class("[[Part|Parts]]@Pumps/Pump"),
]
LEFT = [
    typed("xs:unsignedLInt", "5"),
    typed("xs:double", "1,250E3"),
    constraint('<v:RequiredMaxValue xmlns:v="urn:vendor">2</v:RequiredMaxValue>'),
    LIB + reference("https://example.com/more.aml", "More") + of_class("Pumps/I/O"),
    LIB.replace("Alias", 'ChangeMode="delete" Alias') + of_class("Pumps/I/O"),
    typed("xs:double", "1,250"),
    typed("xs:double", "1.250,5"),
    typed("xs:int", "1,0"),
    typed("xs:boolean", "yes"),
    typed("xs:Byte", "255"),
    typed("xs:complexType", "7"),
    typed("String[]", "a"),
    typed("MotorData"),
    typed("TIME", "00:00:05"),
    typed("Language", "ST"),
    typed("Float", "16777217"),
    typed("xs:string", '<Attribute Name="In" AttributeDataType="xs:Double"/>'),
    unit('<Attribute Name="A"><Value>1</Value>kg<DefaultValue>2</DefaultValue>g</Attribute>'),
    reference("gone.aml", "V") + of_class("V@L/C") + library('<SystemUnitClass Name="C"/>', "V@L"),
    hierarchy('<InternalElement Name="U" ChangeMode="delete"/>'),
    typed("xs:complexType", more=' RefAttributeType="Types/Flow"') + TYPES,
    of_class("[Pumps]/I/O")
    + library('<SystemUnitClass Name="I/O"/><SystemUnitClass Name="I"><SystemUnitClass Name="O"/></SystemUnitClass>'),
    of_class("Pumps/DN50") + library('<SystemUnitClass Name="DN80"/>'),
    reference("gone.aml", "New") + LIB + of_class("Pumps/Pump"),
    typed("xs:doubles", "1"),
    typed("xs:uinteger", "1"),
    typed("xs:Byte", "7").replace("</Value>", f"</Value>{LIMITED.format('<RequiredMaxValue>255</RequiredMaxValue>')}"),
    typed("xs:double", "1,5").replace("</Value>", f"</Value>{LISTED.format('1,5')}"),
    typed("xs:double", "1,5<x>9</x>"),
    unit(f'<Attribute Name="A"><Value {XSI} xsi:type="xs:double">1</Value></Attribute>'),
    unit(f'<AdditionalInformation><Pump {XSI} xsi:type="Centrifugal"/></AdditionalInformation>'),
    *(
        unit(f'<Attribute Name="Of"><Value>{mention}</Value></Attribute><InternalElement Name="V" ID="{uuid(1)}"/>')
        for mention in (f"{uuid(1)}.Out", f'["{uuid(1)}"]', f"DB_{uuid(1)}-Out", f"id{uuid(1).replace('-', '')}a")
    ),
    unit(
        f'<AdditionalInformation><R ID="{uuid(1)}"/></AdditionalInformation><InternalElement Name="V" ID="{uuid(1)}"/>'
    ),
    typed("xs:string", "high", ' RefAttributeType="Types/Flow"') + TYPES,
    of_class("Pumps/Pump3") + library('<SystemUnitClass Name="Pump1"/><SystemUnitClass Name="Pump2"/>'),
    unit(f'{PORTS}<ExternalInterface Name="Again" ID="{uuid(2)}"/>{link(uuid(2))}'),
    unit(f'{PORTS}<ExternalInterface Name="In" ID="{uuid(4)}"/>{link(uuid(1) + ":In")}'),
    unit(
        f'<Attribute Name="Of"><Value>{{{uuid(1).upper()}}}</Value></Attribute>'
        f'<InternalElement Name="V" ID="{uuid(1)}"/>'
    ),
    constraint(f"<OrdinalScaledType>{ONE}</OrdinalScaledType>{TWO}"),
    LIB + reference("sub/more.aml", "More") + of_class("Pumps/Pump"),
    LIB + reference("sub/more.aml", "lib") + of_class("LIB@Pumps/Pump"),
]


def both(marked):
    change = re.compile(r"\[\[(.*?)\|(.*?)\]\](?=\]\]>|[^\]]|$)", re.DOTALL)
    return [change.sub(side, marked.replace("CDATA[", "\0")).replace("\0", "CDATA[") for side in (r"\1", r"\2")]


@pytest.fixture
def repair(folder):
    write(folder / "sub/pumps.aml", PUMPS)
    write(folder / "sub/more.aml", PUMPS)

    def run(text, **options):
        (folder / "plant.aml").write_bytes(text.encode())
        fixed = caexcheck.fix("plant.aml", **options)
        return fixed.files[0].content.decode() if fixed.files else text

    return run


@pytest.mark.parametrize("marked", SAFE)
def test_safe(repair, marked):
    old, new = map(caex, both(marked))
    assert old != repair(old) == new


@pytest.mark.parametrize("marked", UNSAFE)
def test_unsafe(repair, marked):
    old, new = map(caex, both(marked))
    result = repair(old, unsafe=True)
    assert repair(old) == old != result == repair(old, unsafe=True)
    assert re.sub(r"\w{8}-\w{4}-5\w{3}-\w{4}-\w{12}", "UUID", result) == new


@pytest.mark.parametrize("body", LEFT)
def test_left_alone(repair, body):
    """Unless it is a type, which --unsafe may give up for xs:string."""
    assert repair(caex(body)) == caex(body)
    given_up = re.sub(r'(?<=AttributeDataType=")[^"]*', "xs:string", caex(body), count=1)
    is_unknown = caexcheck.check("plant.aml").findings[0].rule == "datatype-unknown" and "RefAttributeType" not in body
    assert repair(caex(body), unsafe=True) == (given_up if is_unknown else caex(body))
    assert is_unknown or [finding.fix for finding in caexcheck.check("plant.aml").findings] in ([None], [None] * 2)


def test_file_name(repair):
    old = caex(name="C:\\Rev C\\Ümit's &amp; approved.aml")
    assert (repair(old), repair(old, unsafe=True)) == (old, caex())


def test_spelling_that_an_importer_of_packages_needs_stays(repair):
    body = typed("xs:base64binary", "QQ==").replace('"A"', '"Identifier"')
    assert repair(caex(body)) != caex(body)
    assert repair(package := caex(body.replace('"Plant"', '"ModuleTypePackage"')), unsafe=True) == package


@pytest.mark.parametrize("second", ["U", "V"])
def test_files_of_one_name_get_other_ids(folder, second):
    for place, name in (("a", "U"), ("b", second)):
        write(folder / place / "plant.aml", hierarchy(f'<InternalElement Name="E"/><InternalElement Name="{name}"/>'))
    made = [
        re.findall(rb' ID="(.*?)"', b"".join(f.content for f in caexcheck.fix(".", unsafe=True).files)) for _ in "12"
    ]
    assert (made[0], len(set(made[0]))) == (made[1], 4)


def test_repair_that_brings_a_warning_is_dropped(repair):
    old = caex(typed("xs:double", "1,5").replace("</Value>", f"</Value>{LISTED.format(2)}"))
    assert (repair(old), len(caexcheck.fix("plant.aml").dropped)) == (old, 1)


@pytest.mark.parametrize("harm_shows", ["on the object", "elsewhere"])
def test_many_harmful_repairs_take_few_checks_and_hide_no_harmless_one(folder, monkeypatch, harm_shows):
    numbers, checks = range(120), []
    harmful = [n for n in numbers if n % 3]
    if harm_shows == "elsewhere":
        types = "".join(f'<AttributeType Name="T{n}" AttributeDataType="xs:Int"/>' for n in numbers)
        use = '<Attribute Name="A{0}" AttributeDataType="xs:string" RefAttributeType="Types/T{0}"/>'
        body = unit("".join(map(use.format, harmful))) + library(types, "Types", "AttributeTypeLib")
    else:
        write(folder / "sub/pumps.aml", PUMPS)
        element = '<InternalElement Name="T{}" ID="{}" RefBaseSystemUnitPath="LIB@Pumps/{}"/>'
        body = LIB + hierarchy("".join(element.format(n, uuid(n), "Gone" if n % 3 else "Pump") for n in numbers))
    plain = Checker.check
    monkeypatch.setattr(Checker, "check", lambda *given: checks.append(1) or plain(*given))
    fixed = caexcheck.fix(write(folder / "plant.aml", body))
    assert [int(finding.object.rpartition("T")[2]) for finding in fixed.dropped] == harmful
    assert (len(fixed.files[0].repaired), fixed.untried, len(checks) < 30) == (40, (), True)


def test_repairs_that_were_never_tried_are_not_called_harmful(cli, folder):
    """Nothing tells these objects apart, so each harmful repair costs trials of its own."""
    write(folder / "sub/pumps.aml", PUMPS)
    write(
        folder / "plant.aml", LIB + hierarchy('<InternalElement Name="E" RefBaseSystemUnitPath="LIB@Pumps/No"/>' * 150)
    )
    fixed = caexcheck.fix("plant.aml")
    assert fixed.untried
    assert len(fixed.untried) + len(fixed.dropped) == 150


def test_origin_is_lifted(repair):
    old = caex().replace(ORIGIN, f"\n <AdditionalInformation>\n  <!-- by -->{ORIGIN}\n </AdditionalInformation>")
    assert repair(old) == caex().replace(
        ORIGIN, f"\n <AdditionalInformation>\n </AdditionalInformation>\n <!-- by -->{ORIGIN}"
    )


def test_every_rule_with_a_repair_is_tried_here(folder):
    write(folder / "sub/pumps.aml", PUMPS)
    inputs = [write(folder / f"{n}.aml", both(marked)[0]) for n, marked in enumerate(SAFE + UNSAFE)]
    repaired = {finding.rule for file in caexcheck.fix(inputs, unsafe=True).files for finding in file.repaired}
    of_files = {"file-name-differs", "alias-duplicate", "source-info-empty", "version-unsupported"}
    assert repaired | of_files | {"schema-attribute-missing"} == {
        rule.id for rule in catalogue().values() if rule.repairs
    }


def test_repair_that_brings_an_error_is_dropped_and_the_others_stay(folder):
    """With its alias right, the path of A turns out to name nothing."""
    write(folder / "sub/pumps.aml", PUMPS)
    element = '<InternalElement Name="{}" ID="{}" RefBaseSystemUnitPath="LIB@Pumps/{}"/>'
    path = write(
        folder / "plant.aml", LIB + unit(element.format("A", uuid(2), "Gone") + element.format("B", uuid(3), "Pump"))
    )
    fixed = caexcheck.fix(path, in_place=True)
    assert [[f.object for f in found] for found in (fixed.files[0].repaired, fixed.dropped)] == [
        ["Plant/U/B"],
        ["Plant/U/A"],
    ]
    assert caexcheck.fix(path).files == ()


def test_repair_of_a_library_may_not_break_a_file_that_is_named_with_it(folder):
    kinds = (
        '<AttributeType Name="N" AttributeDataType="xs:Int"/><AttributeType Name="T" AttributeDataType="xs:String"/>'
    )
    write(folder / "types.aml", library(kinds, "Types", "AttributeTypeLib"))
    write(folder / "plant.aml", reference("types.aml") + typed("xs:string", "a", ' RefAttributeType="Lib@Types/N"'))
    assert caexcheck.fix("plant.aml").files == ()
    [file] = caexcheck.fix(".").files
    assert (file.path, [finding.object for finding in file.repaired]) == ("types.aml", ["Types/T"])


def test_repeated_id_that_another_named_file_links_to_stays(folder):
    write(folder / "a.aml", unit(f'{PORTS}<ExternalInterface Name="Again" ID="{uuid(2)}"/>'))
    write(folder / "b.aml", reference("a.aml") + unit(link(f"Lib@{uuid(2)}")).replace(uuid(1), uuid(9)))
    assert "id-duplicate" not in {f.rule for file in caexcheck.fix(".", unsafe=True).files for f in file.repaired}


def test_old_link_is_not_rewired_to_a_namesake_in_its_own_file(folder):
    write(folder / "b.aml", unit(PORTS).replace(uuid(1), uuid(9)))
    write(folder / "a.aml", reference("b.aml") + unit(PORTS + link(f"{uuid(9)}:In") + link(f"Lib@{uuid(9)}:In")))
    [file] = caexcheck.fix("a.aml").files
    assert re.findall('SideA="(.*?)"', file.content.decode()) == [f"{uuid(9)}:In", f"Lib@{uuid(2)}"]


def test_alias_that_a_referring_file_declares_stays(folder):
    for name in ("one.aml", "other.aml"):
        write(folder / name, PUMPS)
    write(folder / "child.aml", reference("one.aml") + of_class("lib@Pumps/Pump"))
    write(folder / "parent.aml", reference("other.aml", "lib") + reference("child.aml", "Child"))
    assert caexcheck.fix(".").files == ()


def test_origin_among_a_vendors_text_stays(repair):
    old = caex().replace(ORIGIN, f"<AdditionalInformation>Limit=10 {ORIGIN}5 bar</AdditionalInformation>")
    assert repair(old) == old
    assert f"Limit=10 {ORIGIN}5 bar" in repair(old, unsafe=True)


def test_repeated_id_that_a_picture_in_its_container_names_stays():
    twice = caex(unit(f'<InternalElement Name="V" ID="{uuid(1)}"/>'))
    for picture, is_repaired in ((f'<svg id="{uuid(1).upper()}"/>', False), ("<svg/>", True)):
        assert (
            bool(caexcheck.fix(container({"plant.aml": twice, "hmi.svg": picture}), unsafe=True).files) is is_repaired
        )
