"""What fix promises about bytes, meaning and archives. test_writing.py has what it promises about files."""

import io
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from lxml import etree

import caexcheck
from caexgen import _recipes, strategies
from caexgen._writing import write as written
from corpus import diff, examples, public_files
from documents import FAULTY, FLAG, MENDED, ORIGIN, archive, caex, container, hierarchy, library, uuid, write

FORMS = [("utf-8", b""), ("utf-8", b"\xef\xbb\xbf"), ("utf-16-le", b"\xff\xfe"), ("utf-16-be", b"\xfe\xff")]
FORMS += [("windows-1252", b""), ("shift_jis", b""), ("iso-2022-jp", b"")]
DAMAGE = [
    (r"(?<=Value>)true(?=<)", "True"),
    (r"(?<=Value>)false(?=<)", "FALSE"),
    (r'(?<=AttributeDataType=")xs:int(?=")', "xs:Int"),
    (r'(?<=AttributeDataType=")xs:string(?=")', "string"),
]


def errors(result):
    return Counter((f.rule, f.object) for f in result.findings if f.severity == "error")


def substance(data):
    """All that no repair may lose."""
    root = etree.fromstring(data)
    texts = (re.sub("[,.]", "", text.strip().lower()) for text in root.xpath("//text()"))
    return Counter([*filter(None, texts), *root.xpath("//@Name"), *(c.text for c in root.iter(etree.Comment))])


@examples(30)
@given(
    strategies._built(_recipes.document), st.sampled_from(FORMS), st.sampled_from(["\n", "\r\n", "\r"]), st.booleans()
)
def test_damage_is_undone_byte_for_byte(model, form, line_end, single_quotes):
    def encoded(text):
        text = text.replace('encoding="utf-8"', f'encoding="{form[0].removesuffix("-le").removesuffix("-be")}"')
        text = re.sub(r'="([^"\']*)"', r"='\1'", text) if single_quotes else text
        return form[1] + text.replace("\n", line_end).encode(form[0], "xmlcharrefreplace")

    model.encoding = "utf-8"
    extra = model.files[0].add("InstanceHierarchy", Name="Ünit 弁").add("InternalElement", Name="E", ID=uuid(10**9))
    extra.add("Attribute", Name="A", AttributeDataType="xs:boolean").add("Value", "true")
    extra.add("SupportedRoleClass", RefRoleClassPath="Absent/Role")
    with tempfile.TemporaryDirectory() as folder:
        path = written(model).write(folder)
        found = caexcheck.fix(path, in_place=True).result.findings  # A valid document may have warnings with a repair.
        assume(not any(f.rule.startswith("mapping-") for f in found))  # A misspelt type would hide those.
        good = bad = path.read_text(encoding="utf-8").replace('Absent/Role"/>', 'Absent/Role"/> <!-- röle -->')
        for pattern, wrong in DAMAGE[2:]:
            bad = re.sub(pattern, wrong, bad)
        bad = re.sub(r'(xs:boolean">\s*<Value>)true', r"\1True", bad)
        bad = re.sub(r'(\n *<Attribute Name="A".*\n.*\n.*)(\n.*Absent/Role.*)', r"\2\1", bad)
        path.write_bytes(encoded(bad))
        assert path.read_bytes() != encoded(good) == caexcheck.fix(path).files[0].content


@examples(40)
@given(strategies.mutants() | strategies.combinations(), st.sets(st.sampled_from(DAMAGE)), st.booleans())
def test_no_new_error_nothing_lost_and_a_second_run_changes_nothing(sample, damage, unsafe):
    with tempfile.TemporaryDirectory() as folder:
        old, new = (sample.write(Path(folder, name)) for name in ("old", "new"))
        for path in (old, new):
            for pattern, wrong in sorted(damage):
                path.write_bytes(re.sub(pattern.encode(), wrong.encode(), path.read_bytes()))
        fixed = caexcheck.fix(new, unsafe=unsafe, in_place=True)
        assert fixed.result == caexcheck.check(new)
        assert not errors(fixed.result) - errors(caexcheck.check(old))
        assert caexcheck.fix(new, unsafe=unsafe).files == ()
        assert [n for n in sample.files if (old.parent / n).read_bytes() != (new.parent / n).read_bytes()] in (
            [],
            [sample.main],
        )
        for file in fixed.files:
            assert not substance(old.read_bytes()) - substance(new.read_bytes())
            if not unsafe:
                repaired = [finding.object for finding in file.repaired]
                for change in diff(old, new).objects:
                    assert any(f"{name}/".startswith(f"{change.object}/") for name in repaired), change


XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
VENDORS = [
    f'<v:Pump xmlns:v="urn:vendor" {XSI} xsi:type="v:Centrifugal"><v:Flow xsi:type="v:Real">1,5</v:Flow></v:Pump>',
    FLAG.format("On", "True"),
    '<Attribute Name="A" AttributeDataType="xs:Int"><Value>1</Value><Description/></Attribute>',
    f'<CAEXFile SchemaVersion="3.0" FileName="in.aml"><InstanceHierarchy Name="H"/>{ORIGIN}</CAEXFile>',
]
VALUES = st.sampled_from(["1,5", "1.5", "True", "true", "255", "7", "12:00:00", "1,5<x>9</x>", ""])
TYPES = st.sampled_from(["xs:double", "xs:boolean", "xs:Double", "BYTE", "xs:Byte", "TIME", "bool", "xs:complexType"])
SCALES = st.sampled_from(
    [
        "<RequiredValue>{}</RequiredValue>",
        "<RequiredValue>{}</RequiredValue><RequiredValue>2</RequiredValue>",
        "<RequiredMaxValue>{}</RequiredMaxValue>",
        "<NominalScaledType><RequiredValue>{}</RequiredValue></NominalScaledType>",
        "<OrdinalScaledType><RequiredMinValue>{}</RequiredMinValue></OrdinalScaledType>",
    ]
)


@st.composite
def careless_attributes(draw):
    constraint = f'<Constraint Name="C">{draw(SCALES).format(draw(VALUES))}</Constraint>' * draw(st.booleans())
    own = f"<AdditionalInformation>{draw(st.sampled_from(VENDORS))}</AdditionalInformation>" * draw(st.booleans())
    parts = draw(st.permutations([own, f"<Value>{draw(VALUES)}</Value>", constraint]))
    name = draw(st.sampled_from("ABC"))
    return f'<Attribute Name="{name}" AttributeDataType="{draw(TYPES)}">{"".join(parts)}</Attribute>'


def foreign_content(data):
    holders = etree.fromstring(data).xpath(
        "//*[local-name() = 'AdditionalInformation' or (local-name() = 'Value' and *)]"
    )
    return sorted(etree.tostring(holder, with_tail=False) for holder in holders)


@examples(50)
@given(*[st.lists(careless_attributes(), max_size=3).map("".join)] * 3, st.booleans())
def test_safe_repair_brings_no_finding_and_leaves_foreign_content(base, derived, own, is_old):
    text = caex(
        hierarchy(f'<InternalElement Name="U" ID="{uuid(1)}" RefBaseSystemUnitPath="Pumps/B">{own}</InternalElement>')
        + library(
            f'<SystemUnitClass Name="A">{base}</SystemUnitClass>'
            f'<SystemUnitClass Name="B" RefBaseClassPath="Pumps/A">{derived}</SystemUnitClass>'
        )
    )
    if is_old:
        text = text.replace(' xmlns="http://www.dke.de/CAEX" SchemaVersion="3.0"', ' SchemaVersion="2.15"', 1)
        text = text.replace(ORIGIN, "", 1)
    for file in caexcheck.fix(data := text.encode()).files:
        before, after = (Counter((f.rule, f.object) for f in caexcheck.check(d).findings) for d in (data, file.content))
        assert not after - before
        assert foreign_content(file.content) == foreign_content(data)


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
@pytest.mark.skipif(os.name != "posix", reason="Windows allows no such name")
def test_diff_quotes_a_name_with_a_newline(cli, folder):
    (path := folder / "a\n+++ b\x1b.aml").write_text(FAULTY, encoding="utf-8")
    patch = cli("fix", path.name).out
    assert patch.startswith('--- "a\\n+++ b\\033.aml"\n+++ "a')
    subprocess.run(["git", "apply", "-p0"], input=patch.encode(), check=True)
    assert path.read_text("utf-8") == MENDED


def test_sarif_gives_a_shared_fix_once(cli, folder):
    pair = '<ExternalInterface Name="I" ID="{0}"/><Attribute Name="A{0}"/>'
    write(
        folder / "plant.aml",
        hierarchy(f'<InternalElement Name="U" ID="u">{"".join(map(pair.format, range(300)))}</InternalElement>'),
    )
    results = json.loads(cli("check", "plant.aml", "--format", "sarif").out)["runs"][0]["results"]
    assert Counter("fixes" in r for r in results if r["ruleId"] == "schema-element-order") == {True: 1, False: 299}


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
@pytest.mark.parametrize("encoding", ["utf-8-sig", "windows-1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_diff_is_printed_and_applies(folder, encoding, line_end):
    flags = "\n".join(FLAG.format(f"Ä{n}", "True" if n % 9 < 2 else "true") for n in range(30))
    role = '<SupportedRoleClass RefRoleClassPath="A/B"/>'
    body = f'<InternalElement Name="U" ID="{uuid(1)}">\n{role}\n{flags}\n</InternalElement>'
    text = f'<?xml version="1.0" encoding="{encoding.removesuffix("-sig")}"?>' + caex(hierarchy(body), "old.aml")
    (path := folder / "my plant.aml").write_bytes(data := text.replace("\n", line_end).encode(encoding))
    run = subprocess.run([sys.executable, "-m", "caexcheck", "fix", path.name], capture_output=True, check=True)
    assert (path.read_bytes(), b"Would repair 9 findings" in run.stderr) == (data, True)
    expected = caexcheck.fix(path).files[0].content
    subprocess.run(["git", "apply", "-p0"], input=run.stdout, check=True, capture_output=True)
    assert path.read_bytes() == expected


def test_status_is_that_of_the_result_and_rules_can_be_chosen(cli, plant):
    assert [cli("fix", *more, plant).status for more in ([], ["--select", "id-*"])] == [0, 0]
    assert cli("fix", "--ignore", "value-*", plant).out == ""
    Path("caexcheck.toml").write_text('[[waivers]]\nrule = "value-*"\nreason = "Our importer needs it"')
    assert cli("fix", plant).out == ""


def test_unsafe_says_what_it_chose(cli, folder):
    (folder / "plant.aml").write_text(caex('<RoleClassLib Name="R"/>'))
    assert "--unsafe can repair 1 more" in cli("fix", "plant.aml").err
    assert 'R: chose to set Version to "1.0.0"' in cli("fix", "--unsafe", "--in-place", "plant.aml").out


def raw_entries(data):
    with zipfile.ZipFile(io.BytesIO(data)) as file:
        assert file.testzip() is None
        return [(e.orig_filename, e.flag_bits, e.date_time, e.compress_size, file.read(e)) for e in file.infolist()]


def test_other_parts_stay_as_they_are(folder):
    data = container({"plant.aml": FAULTY, "XX.pdf": "%PDF" * 99, "copy.aml": FAULTY}).replace(
        b"XX.pdf", "ü.pdf".encode()
    )
    (folder / "plant.amlx").write_bytes(data)
    before, after = raw_entries(data), raw_entries(caexcheck.fix("plant.amlx").files[0].content)
    assert [(new[0], new[-1]) for old, new in zip(before, after, strict=True) if old != new] == [
        ("plant.aml", MENDED.encode())
    ]


def test_package_in_a_shell_and_a_part_in_pieces(folder):
    pieces = {"plant.aml/[0].piece": FAULTY.encode()[:99], "plant.aml/[1].last.piece": FAULTY.encode()[99:]}
    (folder / "unit.aasx").write_bytes(archive({"aasx/aasx-origin": "", "a.amlx": container(pieces)}))
    inner = raw_entries(caexcheck.fix("unit.aasx").files[0].content)[1][-1]
    assert b"".join(entry[-1] for entry in raw_entries(inner)[2:]) == MENDED.encode()


@pytest.mark.parametrize(
    "data",
    [
        container({"plant.aml": FAULTY, "_xmlsignatures/sig1.xml": "<Signature/>"}),
        container({"plant.aml": FAULTY, "package/services/digital-signature/origin.psdor": ""}),
        FAULTY.replace(
            "<Source",
            '<AdditionalInformation><SignatureValue xmlns="http://www.w3.org/2000/09/xmldsig#"/></AdditionalInformation><Source',
        ).encode(),
    ],
    ids=["Office", ".NET", "inside"],
)
def test_signed_input_is_refused(cli, folder, data):
    (folder / "plant.amlx").write_bytes(data)
    run = cli("fix", "--in-place", "plant.amlx")
    assert (run.status, "it is signed" in run.err, (folder / "plant.amlx").read_bytes()) == (2, True, data)


def test_reports_show_the_repair(cli, plant):
    assert "caexcheck fix" in cli("check", plant).out
    assert "caexcheck fix: Writes a boolean" in cli("explain", "value-type-mismatch").out
    [finding] = json.loads(cli("check", plant, "--format", "json").out)["documents"][0]["findings"]
    assert finding["fix"] == {"safe": True, "description": 'write "true"'}
    [result] = json.loads(cli("check", plant, "--format", "sarif").out)["runs"][0]["results"]
    [edit] = result["fixes"][0]["artifactChanges"][0]["replacements"]
    lines, region = FAULTY.split("\n"), edit["deletedRegion"]
    line = lines[region["startLine"] - 1]
    lines[region["endLine"] - 1] = (
        line[: region["startColumn"] - 1] + edit["insertedContent"]["text"] + line[region["endColumn"] - 1 :]
    )
    assert "\n".join(lines) == MENDED


def test_no_public_file_gains_an_error():
    corpus = public_files()
    inputs = [corpus / name for name in ("adk", "automationml", "devices", "equinor")]
    before, after = caexcheck.check(inputs, root=corpus), caexcheck.fix(inputs, root=corpus, unsafe=True).result
    assert errors(after).total() < errors(before).total()
    assert [
        new.path for old, new in zip(before.documents, after.documents, strict=True) if errors(new) - errors(old)
    ] == []


def test_bytes_before_an_archive_stay(folder):
    (folder / "plant.amlx").write_bytes(b"STUB" + container({"plant.aml": FAULTY}))
    content = caexcheck.fix("plant.amlx").files[0].content
    assert (content[:4], raw_entries(content)[-1][-1]) == (b"STUB", MENDED.encode())
