"""Each key of a requirement, passing and failing, in both editions and on both engines."""

import json
import re
import uuid

import pytest

import caexcheck
from documents import ORIGIN, caex, hierarchy, library


def key(name):
    return uuid.uuid5(uuid.NAMESPACE_DNS, name)


def element(name, body="", more=""):
    return f'<InternalElement Name="{name}" ID="{key(name)}" {more}>{body}</InternalElement>'


def value(name, text, kind="double", unit="", more=""):
    unit = unit and f'Unit="{unit}"'
    return f'<Attribute Name="{name}" AttributeDataType="xs:{kind}" {unit} {more}><Value>{text}</Value></Attribute>'


def role(path, body=""):
    return f'<RoleRequirements RefBaseRoleClassPath="{path}">{body}</RoleRequirements>'


def nozzle(owner, name, path="Ports/Nozzle"):
    return f'<ExternalInterface Name="{name}" ID="{key(f"{owner}:{name}")}" RefBaseClassPath="{path}"/>'


def plant(edition, unread=False):
    def link(name, *ends):
        a, b = (
            end and (key(end) if edition == "3.0" else f"{key(end.split(':')[0])}:{end.split(':')[1]}") for end in ends
        )
        return f'<InternalLink Name="{name}" RefPartnerSideA="{a}" RefPartnerSideB="{b}"/>'

    mapping = (
        '<MappingObject><AttributeNameMapping SystemUnitAttributeName="Q" RoleAttributeName="Flow"/></MappingObject>'
    )
    mapped = role("Roles/Pump", mapping) if edition == "3.0" else role("Roles/Pump") + mapping
    steam, water = (value("Medium", medium, "string") for medium in ("steam", "water"))
    first = value("Flow", "1.0E2", unit="m3/h") + steam + value("Serial", "7", "int")
    first += value("Due", "2026-12-31T08:00:00Z", "dateTime")
    first += f'<Attribute Name="Motor">{value("Power", 4, unit="kW")}</Attribute>'
    first += nozzle("P-1", "In") + nozzle("P-1", "Out", "Ports/Flange")
    first += element("M-1", role("Roles/Motor")) + role("Roles/Pump")
    second = value("Q", 500, unit="m3/h") + water + value("Serial", "007", "int") + nozzle("P-2", "In") + mapped
    third = nozzle("P-3", "In") + role("Roles/Booster", value("Flow", 900, unit="m3/h"))
    fourth = value("Flow", 1, unit="m3/h", more='ChangeMode="delete"')
    unit = element("P-1", first) + element("P-2", second) + element("P-3", third)
    unit += element("B-1", value("Flow", 900, unit="l/s") + nozzle("B-1", "Out") + role("Roles/Tank"))
    unit += element("P-5", role("Roles/Pump"), 'ChangeMode="delete"')
    unit += link("a", "B-1:Out", "P-1:In") + link("b", "P-1:Out", "P-2:In") + link("c", "P-3:In", "")
    view = element("Seen", "", f'RefBaseSystemUnitPath="{key("P-3")}"')
    store = (
        element("Spare", fourth, 'RefBaseSystemUnitPath="Units/Small"') + element("Odd", role("Theirs/Thing")) * unread
    )
    ports = '<InterfaceClass Name="Nozzle"/><InterfaceClass Name="Flange" RefBaseClassPath="Ports/Nozzle"/>'
    roles = '<RoleClass Name="Pump"><Attribute Name="Flow"/></RoleClass>'
    roles += '<RoleClass Name="Booster" RefBaseClassPath="Roles/Pump"/>'
    units = f'<SystemUnitClass Name="Any">{value("Flow", 5, unit="m3/h")}'
    units += '<SupportedRoleClass RefRoleClassPath="Roles/Pump"/>'
    units += '</SystemUnitClass><SystemUnitClass Name="Small" RefBaseClassPath="Units/Any"/>'
    text = caex(
        hierarchy(element("Unit", unit) + element("View", view) + element("Store", store))
        + library(ports, "Ports", "InterfaceClassLib")
        + library(
            roles + '<RoleClass Name="Tank"/><RoleClass Name="Motor"/><RoleClass Name="Fan"/>', "Roles", "RoleClassLib"
        )
        + library(units, "Units")
    )
    return (
        text if edition == "3.0" else re.sub(r' xmlns="[^"]*"', "", text).replace('"3.0"', '"2.15"').replace(ORIGIN, "")
    )


PUMP, FIRST = {"role": "Roles/Pump"}, {"named": "P-1"}
FLOW = PUMP | {"attribute": "Flow", "presence": "optional"}
CASES = {
    # The requirement, how many objects it matches, and the names of those that fail. None: their number is wrong.
    "derived and supported roles": (PUMP, 4, ""),
    "a role behind an alias": ({"role": "Owner@[Roles]/[Booster]"}, 1, ""),
    "one of several roles": ({"role": ["Roles/Tank", "Roles/Motor"]}, 2, ""),
    "a role that nothing has": ({"role": "Roles/Fan"}, 0, None),
    "a derived class": ({"class": "Units/Any"}, 1, ""),
    "a class and a role": ({"class": "Units/Any", "role": "Roles/Tank"}, 0, None),
    "an interface class": ({"class": "Ports/Nozzle"}, 5, ""),
    "within": (PUMP | {"within": "Plant/Unit"}, 3, ""),
    "within a view": (PUMP | {"within": "Plant/View"}, 1, ""),
    "within nothing": (PUMP | {"within": "Plant/Uni"}, 0, None),
    "named": ({"named": "P-."}, 3, ""),
    "named in part": ({"named": "P-"}, 0, None),
    "where": (PUMP | {"where": "Medium = steam"}, 1, ""),
    "where a number": ({"where": "Flow = 100"}, 1, ""),
    "where nothing": (PUMP | {"where": "Medium = air"}, 0, None),
    "matches": (PUMP | {"matches": "2..4"}, 4, ""),
    "matches too many": (PUMP | {"matches": "1..3"}, 4, None),
    "matches any number": ({"role": "Roles/Fan", "matches": "0.."}, 0, ""),
    "forbidden": ({"role": "Roles/Booster", "matches": 0}, 1, "P-3"),
    "own, mapped and in the role, but not in the class": (PUMP | {"attribute": "Flow"}, 4, "Spare"),
    "nested": (FIRST | {"attribute": "Motor/Power"}, 1, ""),
    "nested, by its own name": (FIRST | {"attribute": "Power"}, 1, "P-1"),
    "optional": (FLOW, 4, ""),
    "prohibited": (PUMP | {"attribute": "Medium", "presence": "prohibited"}, 4, "P-1 P-2"),
    "prohibited and deleted": ({"named": "Spare", "attribute": "Flow", "presence": "prohibited"}, 1, ""),
    "type": (FLOW | {"type": "xs:double"}, 4, ""),
    "another type": (FLOW | {"type": "xs:float"}, 4, "P-1 P-2 P-3"),
    "unit": (FLOW | {"unit": "m3/h"}, 4, ""),
    "another unit": ({"named": "B-1|P-1", "attribute": "Flow", "unit": "m3/h", "max": 100}, 2, "B-1"),
    "bounds are inside": (FLOW | {"min": 100, "max": 900}, 4, ""),
    "min": (FLOW | {"min": 100.5}, 4, "P-1"),
    "max": (FLOW | {"max": 500}, 4, "P-3"),
    "a day as a bound": (FIRST | {"attribute": "Due", "max": "2026-12-31"}, 1, ""),
    "a day too early": (FIRST | {"attribute": "Due", "max": "2026-12-30"}, 1, "P-1"),
    "a text against bounds": (FIRST | {"attribute": "Medium", "min": 0}, 1, "P-1"),
    "values by type": (FLOW | {"values": [100, 500.0, "9e2"]}, 4, ""),
    "other values": (FLOW | {"attribute": "Medium", "values": "steam | air"}, 4, "P-2"),
    "pattern": (FLOW | {"attribute": "Medium", "pattern": "[a-z]{5}"}, 4, ""),
    "pattern in part": (FLOW | {"attribute": "Medium", "pattern": "steam|wat"}, 4, "P-2"),
    "unique": (FLOW | {"unique": True}, 4, ""),
    "not unique by type": (FLOW | {"attribute": "Serial", "unique": True}, 4, "P-2"),
    "name-pattern": (PUMP | {"name-pattern": "P-[0-9]|Spare"}, 4, ""),
    "another name": (PUMP | {"name-pattern": "P-[0-9]"}, 4, "Spare"),
    "derived interfaces": (FIRST | {"interface": "Ports/Nozzle", "count": 2}, 1, ""),
    "no interface": (PUMP | {"interface": "Ports/Nozzle"}, 4, "Spare"),
    "too many interfaces": (PUMP | {"interface": "Ports/Nozzle", "count": "0..1"}, 4, "P-1"),
    "a mirror as a child": ({"named": "View", "child": "Roles/Booster"}, 1, ""),
    "no deleted child": ({"named": "Unit", "child": "Roles/Pump", "count": 3}, 1, ""),
    "no child": (PUMP | {"child": "Roles/Motor"}, 4, "P-2 P-3 Spare"),
    "connected": (FIRST | {"interface": "Ports/Nozzle", "connected": True}, 1, ""),
    "an open link": ({"named": "P-.", "interface": "Ports/Nozzle", "connected": True}, 3, "P-3"),
    "chosen interfaces": ({"class": "Ports/Nozzle", "connected": True}, 5, "In"),
    "not connected": ({"named": "P-[23]", "connected": False}, 2, "P-2"),
    "connected-to": (FIRST | {"interface": "Ports/Flange", "connected-to": "Roles/Pump"}, 1, ""),
    "connected to another": (FIRST | {"interface": "Ports/Nozzle", "connected-to": "Roles/Tank"}, 1, "P-1"),
}
WITH_AN_UNREAD_ROLE = {
    "could be a pump": (PUMP, "undecided"),
    "fails anyway": (FLOW | {"max": 500}, "failed"),
    "could be the one": ({"role": "Roles/Fan"}, "undecided"),
    "lies elsewhere": (PUMP | {"within": "Plant/Unit"}, "passed"),
    "is no class": ({"class": "Units/Any"}, "passed"),
    "is asked for itself": ({"role": "Theirs/Thing"}, "passed"),
    "could be a child": ({"named": "Store", "child": "Roles/Fan"}, "undecided"),
    "is enough without it": ({"named": "Store", "child": "Roles/Pump"}, "passed"),
}
ENGINES = ["saxon", pytest.param("pyschematron", marks=pytest.mark.pyschematron)]


def checked(folder, text, cases, engine="saxon"):
    (folder / "plant.aml").write_text(text)
    tables = (
        f'[[requirement]]\nid = "r{n}"\n' + "".join(f"{k} = {json.dumps(v)}\n" for k, v in case[0].items())
        for n, case in enumerate(cases.values())
    )
    (folder / "r.toml").write_text("".join(tables))
    return caexcheck.check("plant.aml", requirements="r.toml", engine=engine)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("edition", ["3.0", "2.15"])
def test_each_key(folder, edition, engine):
    result = checked(folder, plant(edition), CASES, engine)
    assert result.verdict == "conformant"
    found = [
        (r.status, r.matched, " ".join(path.rpartition("/")[2] for path in r.objects)) for r in result.requirements
    ]
    due = [("passed" if failing == "" else "failed", matched, failing or "") for _, matched, failing in CASES.values()]
    assert dict(zip(CASES, found, strict=True)) == dict(zip(CASES, due, strict=True))
    failed = {f"req-{r.id}" for r in result.requirements if r.status == "failed"}
    assert {finding.rule for finding in result.findings if finding.severity == "error"} == failed


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("edition", ["3.0", "2.15"])
def test_unread_library(folder, edition, engine):
    result = checked(folder, plant(edition, unread=True), WITH_AN_UNREAD_ROLE, engine)
    found = {name: r.status for name, r in zip(WITH_AN_UNREAD_ROLE, result.requirements, strict=True)}
    assert found == {name: status for name, (_, status) in WITH_AN_UNREAD_ROLE.items()}


def test_findings_say_what_was_found_and_expected_and_why(folder):
    result = checked(
        folder, plant("3.0"), {"": (PUMP | {"attribute": "Flow", "unit": "m3/h", "max": 500, "why": "Cost."},)}
    )
    high, lacking = (finding for finding in result.findings if finding.rule == "req-r0")
    assert (high.object, high.id, high.found, high.expected) == (
        "Plant/Unit/P-3",
        str(key("P-3")),
        "900 m3/h",
        "at most 500 m3/h",
    )
    assert (high.hint.endswith("Cost."), "its class has a value" in lacking.message) == (True, True)


def test_slow_pattern_is_given_up(folder):
    text = caex(hierarchy(element("a" * 90 + "!")))
    [result] = checked(folder, text, {"": ({"name-pattern": "(a|aa)+"},)}).requirements
    assert result.status == "undecided"


@pytest.mark.parametrize("partner", ["P:In", "class:In"])
def test_link_to_itself_or_into_a_class_connects_nothing(folder, partner):
    link = f'<InternalLink Name="L" RefPartnerSideA="{key("P:In")}" RefPartnerSideB="{key(partner)}"/>'
    units = library(f'<SystemUnitClass Name="C">{nozzle("class", "In")}</SystemUnitClass>')
    text = caex(hierarchy(element("P", nozzle("P", "In") + link)) + units)
    assert checked(folder, text, {"": ({"connected": True},)}).requirements[0].status == "failed"
