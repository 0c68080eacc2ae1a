"""Archives are read in memory, and references resolve inside them."""

import io
import zipfile

import pytest

import caexcheck
from corpus import ROOT
from documents import archive, caex, container, hierarchy, library, reference, rules_of, uuid, write

PUMPS = library('<SystemUnitClass Name="Pump"/>')
USER = hierarchy(f'<InternalElement Name="P" ID="{uuid(1)}" RefBaseSystemUnitPath="Lib@Pumps/Pump"/>')


def check(folder, data, name="plant.amlx", **options):
    (folder / name).write_bytes(data)
    return caexcheck.check(name, ignore=["aml-*"], **options)


@pytest.mark.parametrize(
    "written", ["Libs/Pümps 1.aml", "/libs/pümps 1.AML", "Libs/P%C3%BCmps%201.aml", "./x/../Libs/Pümps 1.aml"]
)
@pytest.mark.parametrize("stored", ["Libs/Pümps 1.aml", "Libs/P%C3%BCmps%201.aml", "Libs\\Pümps 1.aml"])
def test_reference_resolves_inside(folder, written, stored):
    parts = {"plant.aml": caex(reference(written) + USER), stored: caex(PUMPS, "Pümps 1.aml")}
    assert rules_of(check(folder, container(parts))) == []
    assert [path.name for path in folder.iterdir()] == ["plant.amlx"]


def test_findings_name_the_part(folder):
    parts = {"a/plant.aml": caex(reference("pumps.aml")), "a/pumps.aml": caex('<RoleClassLib Name="R"/>', "pumps.aml")}
    [document] = check(folder, container(parts, ["a/plant.aml"])).documents
    assert (document.path, document.verdict) == ("plant.amlx", "nonconformant")
    assert [(finding.file, finding.line) for finding in document.findings] == [("plant.amlx!/a/pumps.aml", 2)]
    assert [file.path for file in document.referenced] == ["plant.amlx!/a/plant.aml", "plant.amlx!/a/pumps.aml"]


def test_each_root_is_checked_and_a_malformed_one_stops_no_other(folder):
    parts = {"a.aml": "<CAEXFile", "b.aml": caex('<RoleClassLib Name="R"/>', "b.aml")}
    assert [(f.file, f.rule) for f in check(folder, container(parts, parts)).findings] == [
        ("plant.amlx!/a.aml", "xml-malformed"),
        ("plant.amlx!/b.aml", "library-version-missing"),
    ]


@pytest.mark.parametrize(
    ("written", "rule"), [("pumps.aml", "external-file-missing"), ("../pumps.aml", "external-not-followed")]
)
def test_reference_never_leaves_the_archive(folder, written, rule):
    write(folder / "pumps.aml", PUMPS)
    parts = {"plant.aml": caex(reference(written) + USER), "../pumps.aml": caex(PUMPS)}
    result = check(folder, container(parts))
    assert (rules_of(result), len(result.documents[0].referenced)) == ([rule], 1)


def test_library_folder_serves_a_container_and_may_hold_one(folder):
    (folder / "libs").mkdir()
    (folder / "libs/all.amlx").write_bytes(container({"pumps.aml": caex(PUMPS)}, ["pumps.aml"]))
    assert rules_of(check(folder, container({"plant.aml": caex(reference("pumps.aml") + USER)}), libs="libs")) == []


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (b"Rar!", "not a ZIP archive"),
        (container({"plant.aml": caex()})[:-30], "cut off"),
        (archive({"plant.aml": caex()}), "no root document"),
        (archive({"[Content_Types].xml": "<Types/>", "_rels/.rels": "<Relationships"}), "relationships cannot be read"),
        (archive({"Manifest.aml": caex()}, zipfile.ZIP_STORED).replace(b"Origin", b"origin"), "is damaged"),
        (archive({"Manifest.aml": caex()}, zipfile.ZIP_BZIP2), "compression method"),
        (archive({"Manifest.aml": caex(), "/Manifest.aml": caex()}), "two parts named"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_unusable_archive_names_its_cause(folder, data, cause):
    result = check(folder, data, "PLANT.MTP")
    assert (rules_of(result), result.verdict) == (["container-invalid"], "nonconformant")
    assert cause in result.findings[0].message


def test_absent_root_is_one_finding(folder):
    assert rules_of(check(folder, container({}))) == ["container-part-missing"]


def test_encrypted_part_is_refused(folder):
    data = bytearray(archive({"Manifest.aml": caex()}))
    data[data.index(b"PK\x01\x02") + 8] |= 1
    result = check(folder, data)
    assert (result.exit_status, "encrypted" in result.documents[0].problems[0]) == (2, True)


def test_content_decides_not_the_name(folder):
    assert rules_of(check(folder, container({"plant.aml": caex()}), "plant.zip")) == []
    assert rules_of(check(folder, caex(name="plant.mtp").encode(), "plant.mtp")) == []


def test_other_commands_read_containers_and_never_overwrite_them(folder, cli):
    (folder / "plant.amlx").write_bytes(container({"plant.aml": caex(PUMPS)}))
    assert cli("diff", "--exit-code", write(folder / "plant.aml", PUMPS), "plant.amlx").status == 0
    assert "never overwritten" in cli("pce", "plant.amlx", "--output", "plant.amlx").err


FAULTY = caex('<RoleClassLib Name="R"/>', "Manifest.aml")


def shell(parts):
    return archive({"aasx/aasx-origin": "", "aasx/shell.xml": "<environment/>", **parts})


def test_each_package_and_document_of_a_shell_is_checked(folder):
    parts = {"aasx/a.mtp": archive({"Manifest.aml": FAULTY}), "aasx/Manifest.aml": FAULTY, "aasx/b.mtp": b"PK"}
    assert {(f.file, f.rule) for f in check(folder, shell(parts), "unit.aasx").findings} == {
        ("unit.aasx!/aasx/a.mtp!/Manifest.aml", "library-version-missing"),
        ("unit.aasx!/aasx/a.mtp!/Manifest.aml", "mtp-root"),
        ("unit.aasx!/aasx/Manifest.aml", "library-version-missing"),
        ("unit.aasx!/aasx/b.mtp", "container-invalid"),
    }


def test_shell_without_caex_is_refused_by_name_and_skipped_in_a_folder(folder):
    assert check(folder, shell({}), "unit.aasx").exit_status == 2
    write(folder / "plant.aml")
    result = caexcheck.check(".")
    assert (result.exit_status, result.skipped) == (0, ("unit.aasx",))


def test_zip_of_packages_is_opened(folder):
    data = archive({"out/a.mtp": archive({"Manifest.aml": FAULTY}), "readme.txt": ""})
    assert {f.file for f in check(folder, data, "mail.zip").findings} == {"mail.zip!/out/a.mtp!/Manifest.aml"}


def test_size_limit_counts_all_nested_archives(folder):
    inner = archive({"Manifest.aml": caex(" " * 60_000, "Manifest.aml")})
    assert check(folder, shell({"a.mtp": inner}), "unit.aasx", max_size=100_000).exit_status == 0
    result = check(folder, shell({"a.mtp": inner, "b.mtp": inner}), "unit.aasx", max_size=100_000)
    assert "--max-size" in result.documents[0].problems[0]


def test_archives_nest_only_so_deep(folder):
    data = archive({"Manifest.aml": FAULTY})
    for _ in range(5):
        data = shell({"inner.aasx": data})
    assert "nest more than" in check(folder, data, "unit.aasx").documents[0].problems[0]


def test_package_in_one_top_folder_is_told_just_that(folder):
    with zipfile.ZipFile(
        io.BytesIO(container({"Manifest.aml": caex(name="Manifest.aml")}, ["/manifest.aml"]))
    ) as inner:
        data = archive({f"Unit/{name}": inner.read(name) for name in inner.namelist()})
    [finding] = [f for f in check(folder, data, "unit.mtp").findings if f.rule != "mtp-root"]  # The manifest is empty.
    assert 'inside the folder "Unit"' in finding.message


def test_zipped_dictionary_is_checked_as_one(folder):
    sheets = {f"export/{path.name}": path.read_text("utf-8") for path in (ROOT / "examples/dictionary").iterdir()}
    sound = check(folder, archive(sheets), "dictionary.zip")
    assert (sound.verdict, sound.findings, sound.documents[0].profiles) == ("conformant", (), ("parcel",))
    sheets["export/class.csv"] = sheets["export/class.csv"].replace("UNIVERSE", "")
    [finding] = check(folder, archive(sheets), "dictionary.zip").findings
    assert (finding.rule, finding.file) == ("parcel-superclass", "dictionary.zip!/export/class.csv")
