"""show and list say what a file holds."""

import csv
import io
import json

import openpyxl
import pytest

import caexcheck
from corpus import ROOT
from documents import hierarchy, library, uuid, write

CLASSES = library(
    '<SystemUnitClass Name="Machine"><Attribute Name="Mass"><DefaultValue>5</DefaultValue></Attribute>'
    '<Attribute Name="Colour"/></SystemUnitClass>'
    '<SystemUnitClass Name="Pump" RefBaseClassPath="Pumps/Machine"><Attribute Name="Colour" ChangeMode="delete"/>'
    "</SystemUnitClass>"
) + library('<AttributeType Name="Flow" AttributeDataType="xs:double" Unit="l/s"/>', "Types", "AttributeTypeLib")
PLANT = hierarchy(
    f'<InternalElement Name="Unit" ID="{uuid(1)}">'
    f'<InternalElement Name="P1" ID="{uuid(2)}" RefBaseSystemUnitPath="Pumps/Pump">'
    '<Attribute Name="Flow" RefAttributeType="Types/Flow"><Value>2</Value></Attribute>'
    f'<ExternalInterface Name="Out" ID="{uuid(3)}"/><RoleRequirements RefBaseRoleClassPath="Roles/Feed"/>'
    "</InternalElement>"
    f'<InternalElement Name="T1" ID="{uuid(4)}"><ExternalInterface Name="In" ID="{uuid(5)}"/></InternalElement>'
    f'<InternalElement Name="P1" ID="{uuid(6)}" RefBaseSystemUnitPath="{uuid(2)}"/>'.replace(
        '"P1" ID="' + uuid(6), '"M" ID="' + uuid(6)
    )
    + f'<InternalLink Name="L" RefPartnerSideA="{uuid(3)}" RefPartnerSideB="{uuid(5)}"/>'
    f'<InternalLink Name="L" RefPartnerSideA="{uuid(5)}" RefPartnerSideB="{uuid(99)}"/></InternalElement>'
)


@pytest.fixture
def shown(cli, folder):
    write(folder / "plant.aml", PLANT + CLASSES)
    return lambda *words: json.loads(cli("show", "plant.aml", *words, "--format", "json").out)


def test_object(shown):
    [pump] = shown("P1")["objects"]
    assert [own["path"] for own in pump["classes"]] == ["Pumps/Pump", "Pumps/Machine"]
    assert pump["roles"][0]["classes"] == [{"path": "Roles/Feed", "found": False}]
    assert [(a["name"], a["value"], a["type"], a["unit"], a["from"]) for a in pump["attributes"]] == [
        ("Flow", "2", "xs:double", "l/s", ""),
        ("Mass", "5", "", "", "Pumps/Machine"),
    ]
    assert [link["to"] for link in pump["interfaces"][0]["links"]] == ["Plant/Unit/T1/In"]
    assert pump["mirrors"] == ["Plant/Unit/M"]
    assert shown(uuid(2)) == shown("Unit/P1") == shown("P1")
    assert shown("Pumps/Pump")["objects"][0]["users"] == [{"kind": "InternalElement", "path": "Plant/Unit/P1"}]


def test_broken_link_is_found_from_its_sound_end(shown):
    [tank] = shown("T1")["objects"]
    assert [link["to"] for link in tank["interfaces"][0]["links"]] == ["Plant/Unit/P1/Out", None]
    [broken] = (finding for finding in tank["findings"] if finding["rule"] == "link-partner-unresolved")
    assert broken["message"].endswith('the other end is "T1/In"')
    assert [len(link["ends"]) for link in shown("L")["objects"]] == [2, 2]


def test_tree_counts_each_finding_once(shown):
    tree = shown()["tree"]
    assert [(own["name"], own["parent"]) for own in tree[:4]] == [("Plant", None), ("Unit", 0), ("P1", 1), ("T1", 1)]
    assert [own["name"] for own in tree if own["findings"]["error"]] == ["Unit"]
    assert sum(sum(own["findings"].values()) for own in tree) == len(caexcheck.check("plant.aml").findings)


def test_large_tree_is_folded_but_for_its_errors(cli, folder):
    body = "".join(f'<InternalElement Name="E{n}" ID="{uuid(n) * (n != 700)}"/>' for n in range(1000))
    write(folder / "plant.aml", hierarchy(body))
    folded = cli("show", "plant.aml").out
    assert "E700  1 error" in folded
    assert "and 991 more" in folded
    assert "E999" in cli("show", "plant.aml", "--all").out


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        (["show", "plant.aml", "Unti"], 'did you mean "Unit"'),
        (["show", "absent"], "no such file"),
        (["list", "plant.aml"], "no AR APC"),
    ],
)
def test_refusal(cli, shown, words, reason):
    assert shown()
    answer = cli(*words)
    assert (answer.status, reason in answer.err) == (2, True)


@pytest.mark.parametrize(
    ("name", "tables"),
    [
        ("line.aml", ["devices", "modules", "networks", "addresses", "plc-tags"]),
        ("doser.mtp", ["tags", "services", "items"]),
    ],
)
def test_tables_are_the_same_in_each_format(cli, folder, name, tables):
    path = ROOT / "examples" / name
    listed = json.loads(cli("list", path, "--format", "json").out)["tables"]
    assert list(listed) == tables
    cli("list", path, "-o", "all.xlsx")
    book = openpyxl.load_workbook(folder / "all.xlsx")
    for table, rows in listed.items():
        due = [list(rows[0]), *(list(row.values()) for row in rows)]
        assert [[cell or "" for cell in row] for row in book[table].values] == due
    written = cli("list", path, "--format", "csv", "--table", tables[0]).out
    assert len(list(csv.reader(io.StringIO(written)))) == len(listed[tables[0]]) + 1
    assert cli("list", path, "--format", "csv").status == 2


def test_requests_are_listed_with_their_partners(cli):
    listed = json.loads(cli("pce", ROOT / "examples/plant.aml", "--format", "json").out)["requests"]
    [voter] = (request for request in listed if request["designation"] == "202.4")
    sensors = {own["designation"] for own in voter["linked"] if own["direction"] == "sink"}
    assert sensors == {"202.1", "202.2", "202.3"}


def test_output_never_replaces_the_requirements(cli, folder):
    write(folder / "plant.aml", PLANT + CLASSES)
    (path := folder / "demands.csv").write_text(demands := "id,class,attribute\nflow,Pumps/Pump,Flow\n")
    answer = cli("show", "plant.aml", "--requirements", "demands.csv", "-o", "demands.csv")
    assert (answer.status, "never overwritten" in answer.err, path.read_text()) == (2, True, demands)
