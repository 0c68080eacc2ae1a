"""Files of requirements, as people type them and get them wrong; and the template."""

import re
import shutil

import openpyxl
import pytest

import caexcheck
from corpus import ROOT

EXAMPLE = ROOT / "examples/delivery"
PINNED = '[[library]]\nfile = "owner.aml"\n'
FLOW = '[[requirement]]\nid = "a"\nrole = "OwnerRoles/Pump"\nattribute = "Flow"\n'


@pytest.fixture(autouse=True)
def delivery(folder):
    shutil.copytree(EXAMPLE, folder, dirs_exist_ok=True)


def results(path, name="first.aml"):
    return {r.id: (r.status, r.matched, r.failed) for r in caexcheck.check(name, requirements=path).requirements}


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


@pytest.mark.parametrize(
    ("text", "refusal"),
    [
        (FLOW + "maxx = 3", 'line 5: unknown key "maxx"; did you mean "max"?'),
        (FLOW + FLOW.replace('"a"', '"b"') + "pattern = 'P-('", "line 9: pattern: .* is not a regular expression"),
        (FLOW + "pattern = '((a{999}){999}){999}'", "repeats too much"),
        (FLOW + "min = 5\nmax = 1", "line 6: min 5 is above max 1"),
        (FLOW + "min = 5\nmax = 2026-01-01", "cannot be compared"),
        (FLOW + 'max = "500 m3/h"', "a unit has its own column"),
        (FLOW + 'type = "xs:dubble"', 'did you mean "xs:double"'),
        (FLOW + 'type = "xs:int"\nvalues = "1, 2"', "part several by"),
        (FLOW + 'presence = "prohibited"\nunit = "m"', "prohibited attribute cannot have"),
        (FLOW + 'matches = "4..2"', "ends before it starts"),
        (FLOW + "count = 2", '"count" counts'),
        (FLOW + 'where = "Medium != steam"', "Medium = steam"),
        (FLOW + 'unique = "perhaps"', "neither yes nor no"),
        (FLOW + FLOW, 'line 6: the id "a" is used twice'),
        (FLOW.replace('attribute = "Flow"', "max = 3"), 'needs an "attribute"'),
        (FLOW.replace('id = "a"\n', ""), 'line 1: this requirement lacks "id"'),
        (FLOW.replace("[[requirement]]", "[[requirements]]"), 'did you mean "requirement"'),
        (FLOW.replace("[[requirement]]", "[requirement]"), r"under a line \[\[requirement"),
        (PINNED + FLOW.replace("/Pump", "/Pumpe"), 'line 5: role: .* no class "Pumpe"; did you mean "OwnerRoles/Pump"'),
        (PINNED + FLOW.replace("OwnerRoles/", ""), 'did you mean "OwnerRoles/Pump"'),
        (PINNED + FLOW.replace("OwnerRoles/", "OwnerRole/"), 'did you mean "OwnerRoles/Pump"'),
        (PINNED + FLOW.replace("role =", "class ="), 'chosen by that with "role"'),
        (PINNED + FLOW.replace("Flow", "flow"), 'did you mean "Flow"'),
        (PINNED.replace("owner", "absent"), "line 2: the library absent.aml"),
        ("only-pinned = true\n" + FLOW, "only-pinned needs a library"),
        ("version = 2\n" + FLOW, "version 2 is unknown"),
        ('title = "Nothing"', "states no requirement"),
        ("[[requirement", "not valid TOML"),
    ],
)
def test_mistake_is_refused_before_any_check(folder, text, refusal):
    (folder / "r.toml").write_text(text)
    with pytest.raises(caexcheck.UsageError, match=refusal.replace("?", r"\?")):
        caexcheck.check("first.aml", requirements="r.toml")


TYPED = [
    ["Our demands, revision C"],
    ["Library", "owner.aml"],
    [],
    ["ID", " Role", "Attribute", "MAX", "Name pattern", "Interface", "Connected", "# seen by", "Why"],
    [],
    ["flow", "OwnerRoles/Pump", "Flow", "100,5", None, None, None, "x", "Cost, size, weight, noise, wear, heat"],
    ["tag", "OwnerRoles/Pump", None, None, "P-[0-9]{3}", None, None],
    ["links", "OwnerRoles/Pump", None, None, None, "OwnerInterfaces/Nozzle", "TRUE"],
]
AS_TYPED = {"flow": ("failed", 9, 7), "tag": ("failed", 9, 1), "links": ("failed", 9, 1)}


@pytest.mark.parametrize(("delimiter", "encoding"), [(";", "cp1252"), (",", "utf-8-sig"), ("\t", "utf-16")])
def test_csv_as_people_type_it(folder, delimiter, encoding):
    """Of the flows, only 90 and 25 are within the bound."""
    rows = (delimiter.join(f'"{c}"' if c and delimiter in c else c or "" for c in row) for row in TYPED)
    (folder / "r.csv").write_text("\r\n".join(rows), encoding)
    assert results("r.csv") == AS_TYPED


def test_workbook_as_people_type_it():
    rows = [[{"100,5": 100.5, "TRUE": True}.get(cell, cell) for cell in row] for row in TYPED]
    assert results(workbook("r.xlsx", Notes=[["Read me", "first"]], Requirements=rows)) == AS_TYPED


@pytest.mark.parametrize(
    ("rows", "refusal"),
    [
        ([["Title"], ["id", "role", "atribute"]], 'row 2: unknown column "atribute"; did you mean "attribute"'),
        ([["id", "named"], [], ["a", "("]], 'sheet "requirement", row 3: named'),
        ([["id", "named"], [None, "x"]], 'row 2: this requirement lacks "id"'),
        ([["id", "named"], ["a", "x", "500"]], "a column without a name"),
        ([["name", "limit"], ["a", "x"]], "no row has the column names"),
        ([["id", "attribute", "max"], ["a", "Flow", "1,500"]], "write 1500 or 1.5"),
        ([["only pined", "yes"], ["id", "named"], ["a", "x"]], 'did you mean "only-pinned"'),
    ],
)
def test_mistake_in_a_sheet_is_refused_with_its_row(rows, refusal):
    with pytest.raises(caexcheck.UsageError, match=refusal):
        results(workbook("r.xlsx", requirement=rows))


@pytest.mark.parametrize("name", ["t.xlsx", "t.toml"])
def test_template_reads_back_and_replaces_nothing(cli, folder, name):
    assert cli("requirements", "--template", name).status == 0
    assert set(results(name).values()) == {("failed", 0, 0)}
    (folder / name).write_text("mine")
    assert (cli("requirements", "--template", name).status, (folder / name).read_text()) == (2, "mine")


@pytest.mark.parametrize("name", ["t.xlsx", "t.toml"])
def test_template_starts_from_a_library(cli, folder, name):
    (folder / "project").mkdir()
    assert cli("requirements", "--template", f"project/{name}", "--from", "owner.aml").status == 0
    assert results(f"project/{name}") == {"pump-flow": ("failed", 9, 4), "pump-manufacturer": ("failed", 9, 1)}
    assert "library-altered" in cli("check", "first.aml", "--requirements", f"project/{name}").out


def test_workbook_offers_lists_and_help(cli):
    cli("requirements", "--template", "t.xlsx", "--from", "owner.aml")
    sheet = openpyxl.load_workbook("t.xlsx")["requirement"]
    lists = {own.promptTitle for own in sheet.data_validations.dataValidation if own.type == "list"}
    assert lists >= {"role", "interface", "type", "presence", "severity", "connected"}
    documented = set(re.findall(r"`([a-z-]+)`", (ROOT / "docs/requirement-keys.md").read_text("utf-8")))
    assert all(cell.comment and cell.value in documented for cell in sheet[1])


def test_merged_cell_counts_in_each_row_and_a_formula_needs_its_result():
    rows = [["id", "role", "attribute", "max"], ["a", "OwnerRoles/Pump", "Manufacturer", 500], ["b", None, "Flow"]]
    book = openpyxl.load_workbook(workbook("r.xlsx", requirement=rows, Pinned=[["file"], ["owner.aml"]]))
    for cells in ("B2:B3", "D2:D3"):
        book["requirement"].merge_cells(cells)
    book.save("r.xlsx")
    assert results("r.xlsx")["b"] == ("failed", 9, 3)
    assert len(caexcheck.check("first.aml", requirements="r.xlsx").requirement_files) == 2
    book["requirement"]["D2"] = "=250*2"
    book.save("r.xlsx")
    with pytest.raises(caexcheck.UsageError, match="row 2: a formula has no stored result"):
        results("r.xlsx")
