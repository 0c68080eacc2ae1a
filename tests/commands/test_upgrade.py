"""An upgrade gives CAEX 3.0, and loses nothing."""

import io
import re
import tempfile
import zipfile
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

import caexcheck
from caexcheck._commands.certify import kit
from caexcheck._commands.certify.results import judge
from caexcheck._commands.upgrade import conversion
from caexgen import strategies
from corpus import examples, public_files
from documents import ORIGIN, container, hierarchy, library, reference, uuid

HEADER = (
    '<AdditionalInformation AutomationMLVersion="2.0"/><AdditionalInformation><WriterHeader>'
    "<WriterName>Tool</WriterName><WriterID>t-1</WriterID><WriterVersion>7</WriterVersion>"
    "<LastWritingDateTime>{}</LastWritingDateTime>{}</WriterHeader></AdditionalInformation>"
)
DAY = r"\d{4}-\d\d-\d\d|\d\d\.\d\d\.\d{4}"
PUMPS = library('<SystemUnitClass Name="Pump"><ExternalInterface Name="Out"/></SystemUnitClass>')
ROLES = library('<RoleClass Name="A"/><RoleClass Name="B"/>', "Roles", "RoleClassLib")


def old(body="", name="plant.aml"):
    return f'<CAEXFile SchemaVersion="2.15" FileName="{name}">{body}</CAEXFile>'


def element(number, body="", more=""):
    return f'<InternalElement Name="E{number}" ID="{uuid(number)}"{more}>{body}</InternalElement>'


def link(one, other):
    return f'<InternalLink Name="L" RefPartnerSideA="{one}" RefPartnerSideB="{other}"/>'


def upgraded(text):
    done = caexcheck.upgrade(text.encode())
    assert done.result.problems == ()
    [file] = done.files
    assert caexcheck.upgrade(file.content).files == ()
    return etree.fromstring(file.content), file, done.result


def numbers(text):
    return frozenset(re.findall(r"\d+", text))


def substance(data):
    """Counted from the XML alone: names, IDs, roles, texts, comments, link sides and all of a vendor's attributes."""
    found, root = Counter(), etree.fromstring(data, etree.XMLParser(huge_tree=True))
    found.update(("comment", comment.text) for comment in root.iter(etree.Comment))
    for node in root.iter(etree.Element):
        kind, get = etree.QName(node).localname, node.get
        above = [etree.QName(own).localname for own in node.iterancestors()]
        place = tuple(own.get("Name") for own in (node, *node.iterancestors()) if own.get("Name"))
        if kind == "SourceDocumentInformation" or "WriterHeader" in above:
            texts = (text.strip() for text in (*node.values(), node.text or "") if text.strip())
            found.update(("origin", text if not re.match(DAY, text) else numbers(text[:10])) for text in texts)
        elif (node.text or "").strip():
            found[place, kind, node.text] += 1
        if "AdditionalInformation" in (kind, *above):
            found.update((place, name, v) for name, v in node.items() if name != "AutomationMLVersion")
        elif get("Name"):
            found[place, kind, get("AttributeDataType"), get("Unit")] += 1
        if known := get("ID") or get("SourceObjID"):
            found[place, "ID", known] += 1
        if role := get("RefRoleClassPath") or get("RefBaseRoleClassPath"):
            found[place, "role", role] = 1
        found.update((place, name[:4]) for name, v in node.items() if kind.endswith("Mapping") and v.strip())
        found.update((place, name) for name, v in node.items() if name.startswith("RefPartner") and v.strip())
    return found


@examples(30)
@given(st.one_of(strategies.documents("2.15"), strategies.file_sets("2.15")))
def test_generated(sample):
    with tempfile.TemporaryDirectory() as scratch:
        before, after = Path(scratch, "old"), Path(scratch, "new")
        before.mkdir()
        path = Path(sample.write(before))
        done = caexcheck.upgrade(before, output=after, root=scratch)
        assert (done.result.problems, done.result.verdict) == ((), "conformant")
        assert {document.caex_version for document in done.result.documents} == {"3.0"}
        for file in done.files:
            assert not substance(Path(file.path).read_bytes()) - substance(file.content)
        assert caexcheck.upgrade(after, root=scratch).files == ()

        said = "\n".join(note.message for file in done.files for note in (*file.made_up, *file.kept))
        for change in caexcheck.diff(path, after / path.relative_to(before), root=scratch).objects:
            if change.kind != "CAEXFile":
                assert change.status in (("new",), ("changed",))
                assert all(difference.old is None or difference.field == "ID" for difference in change.differences)
                assert change.object.rpartition("/")[2].strip("[]") in said


def test_public_files():
    folder = public_files()
    schemas = [etree.XMLSchema(file=str(next(folder.glob(f"schemas/*{edition}*")))) for edition in ("2.15", "3.0")]
    names = ("adk", "automationml", "devices", "equinor", "apc", "mtp")
    done = caexcheck.upgrade([*(folder / name for name in names), *folder.glob("mtp/*.zip")], root=folder)
    assert done.result.problems == ()
    assert "2.15" not in {document.caex_version for document in done.result.documents}

    def documents(data):
        if not data.startswith(b"PK"):
            return [data]
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return [archive.read(name) for name in archive.namelist() if name.lower().endswith(".aml")]

    assert len(done.files) > 100
    for file in done.files:
        for before, after in zip(documents(Path(file.path).read_bytes()), documents(file.content), strict=True):
            assert not substance(before) - substance(after), file.path
            if before != after and schemas[0].validate(etree.fromstring(before)):
                schemas[1].assertValid(etree.fromstring(after))


def test_upgraded_kit_passes_as_a_round_trip(cli, folder):
    cli("certify", "--kit", "kit", "--caex-version", "2.15")
    caexcheck.upgrade("kit/import", output="kit/exported")
    trials = judge(folder / "kit").trials
    assert [trial.status for trial in trials] == ["passed"] * len(kit.documents("2.15"))
    assert all("exported as CAEX 3.0" in "".join(trial.advice) for trial in trials)


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("2020-03-04", "2020-03-04T00:00:00"),
        ("04.03.2020 05:06", "2020-03-04T05:06:00"),
        ("2020-03-04T05:06:07+0200", "2020-03-04T05:06:07+02:00"),
    ],
)
def test_header_becomes_the_origin(written, meant):
    root, file, _ = upgraded(old(HEADER.format(written, "")))
    version, origin = root
    assert version.text == "AutomationML 2.10"
    assert origin.attrib == {
        "OriginName": "Tool",
        "OriginID": "t-1",
        "OriginVersion": "7",
        "LastWritingDateTime": meant,
    }
    assert file.made_up == file.kept == ()


@pytest.mark.parametrize(("time", "more"), [("01/02/2020", ""), ("2020-03-04", "<Licence>4711</Licence>")])
def test_header_with_more_to_say_stays(time, more):
    _, file, _ = upgraded(old(HEADER.format(time, more)))
    assert f"{time}</LastWritingDateTime>{more}".encode() in file.content
    assert len(file.kept) == 1


def test_roles_stay_without_their_library():
    roles = '<SupportedRoleClass RefRoleClassPath="Roles/A"/><RoleRequirements RefBaseRoleClassPath="Roles/B"/>'
    root, *_ = upgraded(old(hierarchy(element(1, roles))))
    assert [role.get("RefBaseRoleClassPath") for role in root.iter("{*}RoleRequirements")] == ["Roles/B", "Roles/A"]


@pytest.mark.parametrize("classes", [PUMPS, ""])
def test_link_to_an_inherited_interface_gets_a_copy(classes):
    pump = element(2, more=' RefBaseSystemUnitPath="Pumps/Pump"')
    tank = element(3, f'<ExternalInterface Name="In" ID="{uuid(4)}"/>')
    root, file, result = upgraded(
        old(hierarchy(element(1, pump + tank + link(f"{uuid(2)}:Out", f"{uuid(3)}:In"))) + classes)
    )
    copy = root.find(".//{*}InternalElement[@Name='E2']/{*}ExternalInterface[@Name='Out']")
    assert root.find(".//{*}InternalLink").values() == ["L", copy.get("ID"), uuid(4)]
    assert any(copy.get("ID") in note.message for note in file.made_up)
    assert result.verdict == "conformant"


def test_broken_link_is_kept_and_named():
    root, file, _ = upgraded(old(hierarchy(element(1, link("gone:In", "lost:Out")))))
    assert root.find(".//{*}InternalLink").values() == ["L", "gone:In", "lost:Out"]
    assert ["gone:In" in note.message for note in file.kept] == [True, False]


def test_vendor_content_keeps_its_namespace():
    root, *_ = upgraded(old('<AdditionalInformation><Data a="1"><Row/></Data></AdditionalInformation>'))
    assert [own.tag for own in root[0].iterdescendants()] == ["Data", "Row"]


def test_bytes_stay_where_nothing_changes(folder):
    body = "\r\n<!-- Größe -->\r\n<InstanceHierarchy  Name='Süd &#65;'>\r\n</InstanceHierarchy>\r\n"
    (folder / "plant.aml").write_bytes(f'<?xml version="1.0" encoding="windows-1252"?>{old(body)}'.encode("cp1252"))
    caexcheck.upgrade("plant.aml", in_place=True)
    assert body.encode("cp1252") in (folder / "plant.aml").read_bytes()
    assert caexcheck.check("plant.aml").documents[0].caex_version == "3.0"


def test_set_is_upgraded_whole_or_not_at_all(cli, folder):
    texts = {"plant.aml": old(reference("pumps.aml")), "pumps.aml": old(PUMPS, "pumps.aml")}
    for name, text in texts.items():
        (folder / name).write_text(text)
    alone = cli("upgrade", "plant.aml", "--in-place")
    assert alone.status == 2
    assert "pumps.aml would stay behind in CAEX 2.15" in alone.err
    assert cli("upgrade", *texts).status == 0
    assert {name: (folder / name).read_text() for name in texts} == texts
    assert cli("upgrade", *texts, "--in-place").status == 0
    assert caexcheck.check(".").verdict == "conformant"


def test_container_keeps_its_other_parts(folder):
    (folder / "a.amlx").write_bytes(container({"plant.aml": old(), "photo.bin": b"\1\2"}))
    with zipfile.ZipFile(io.BytesIO(caexcheck.upgrade("a.amlx").files[0].content)) as archive:
        assert archive.read("photo.bin") == b"\1\2"
        assert b'SchemaVersion="3.0"' in archive.read("plant.aml")


@pytest.mark.parametrize(
    "root",
    [
        'SchemaVersion="3.0"',
        'SchemaVersion="2.15" xmlns="http://www.dke.de/CAEX"',
        'SchemaVersion="3.0" xmlns="http://www.dke.de/CAEX"',
    ],
)
def test_mixed_file_is_pointed_here_and_handled(root):
    mapping = '<RoleRequirements RefBaseRoleClassPath="Roles/A"/><MappingObject/>'
    text = f'<CAEXFile {root} FileName="plant.aml">{ORIGIN}{hierarchy(element(1, mapping))}{ROLES}</CAEXFile>'
    assert any("caexcheck upgrade" in finding.hint for finding in caexcheck.check(text.encode()).findings)
    assert upgraded(text)[2].verdict == "conformant"


def test_package_warns_of_its_importer():
    top = element(1, more=' RefBaseSystemUnitPath="MTPSUCLib/ModuleTypePackage"')
    done = caexcheck.upgrade(old(f'<InstanceHierarchy Name="ModuleTypePackage">{top}</InstanceHierarchy>').encode())
    assert "may expect CAEX 2.15" in done.warnings[0]


@pytest.mark.parametrize(
    ("harm", "reason"),
    [
        (lambda library, document: document.editor.remove(library.children[-1]), "would lose"),
        (lambda library, document: document.editor.set(library, "Colour", "red"), "a new error"),
    ],
)
def test_faulty_conversion_writes_nothing(monkeypatch, folder, harm, reason):
    monkeypatch.setattr(conversion, "_version", harm)
    (folder / "plant.aml").write_text(old(ROLES))
    done = caexcheck.upgrade("plant.aml", in_place=True, output=None)
    assert reason in done.result.problems[0]
    assert (done.files, (folder / "plant.aml").read_text()) == ((), old(ROLES))


@pytest.mark.parametrize("has_library", [True, False])
def test_mapping_goes_to_the_role_that_it_names(has_library):
    members = '<Attribute Name="x"/><ExternalInterface Name="p" ID="{}"/>'
    classes = "".join(f'<RoleClass Name="{n}">{members.format(uuid(k))}</RoleClass>' for k, n in enumerate("AB", 7))
    body = (
        f'<Attribute Name="a"/><ExternalInterface Name="i" ID="{uuid(2)}"/>'
        '<SupportedRoleClass RefRoleClassPath="Roles/A"/><SupportedRoleClass RefRoleClassPath="Roles/B"/>'
        '<MappingObject><AttributeNameMapping SystemUnitAttributeName="a" RoleAttributeName="B.x"/>'
        '<InterfaceNameMapping SystemUnitInterfaceName="i" RoleInterfaceName="B.p"/></MappingObject>'
    )
    root, *_ = upgraded(old(hierarchy(element(1, body)) + library(classes, "Roles", "RoleClassLib") * has_library))
    [mapping] = root.iter("{*}MappingObject")
    assert mapping.getparent().get("RefBaseRoleClassPath") == "Roles/B"
    assert [entry.values()[1] for entry in mapping] == (["x", uuid(8)] if has_library else ["B.x", "B.p"])


@pytest.mark.parametrize("role", ["", '<RoleRequirements RefBaseRoleClassPath="Roles/A"/>'])
def test_mapping_without_a_place_is_kept_and_no_role_is_made_up(role):
    supported = '<SupportedRoleClass RefRoleClassPath="Roles/A"><MappingObject/></SupportedRoleClass>' * bool(role)
    mapping = '<MappingObject><Description>Why</Description><AttributeNameMapping SystemUnitAttributeName="a" '
    body = f'<Attribute Name="a"/>{supported}{role}{mapping}RoleAttributeName="x"/></MappingObject>'
    root, file, _ = upgraded(old(hierarchy(element(1, body))))
    assert len(list(root.iter("{*}RoleRequirements"))) == bool(role)
    assert root.findtext(".//{*}AdditionalInformation/MappingObject/Description") == "Why"
    assert len(file.kept) == 1
