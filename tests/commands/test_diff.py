"""The change report. The comparison rules have fixtures like all others."""

import json
import random
import shutil

import jsonschema
import pytest
from lxml import etree
from referencing import Registry, Resource

import caexcheck
from caexcheck._model.values import canonical
from corpus import CASES, ROOT, diff, public_files
from documents import caex, hierarchy, library, reference, request, uuid, write

EXAMPLES = ROOT / "examples"
OLD, NEW = EXAMPLES / "plant.aml", EXAMPLES / "plant-revised.aml"


def listed(comparison):
    return {
        (change.object, *change.status): [(d.field, d.old, d.new) for d in change.differences]
        for change in comparison.requests + comparison.objects
    }


def element(name, number, body="", more=""):
    return f'<InternalElement Name="{name}" ID="{uuid(number)}" {more}>{body}</InternalElement>'


def value(name, text, more=""):
    return f'<Attribute Name="{name}" {more}><Value>{text}</Value></Attribute>'


@pytest.fixture
def between(folder):
    return lambda old, new: listed(diff(write(folder / "old.aml", old), write(folder / "new.aml", new)))


def test_examples_differ_by_exactly_the_changes_made():
    feed, reaction = (f"Resin plant/Polymerisation/{section}" for section in ("Feed", "Reaction"))
    comparison = diff(OLD, NEW)
    assert comparison.findings == ()
    assert len(comparison.requests) == 6
    assert listed(comparison) == {
        (f"{reaction}/207.1", "new"): [],
        (f"{feed}/101.4", "missing"): [],
        (f"{reaction}/205.2", "renamed"): [("designation", "205.1", "205.2"), ("Name", "205.1", "205.2")],
        (f"{feed}/206.1", "moved"): [("place", reaction, feed)],
        (f"{feed}/103.1", "changed"): [("letters", "PDI", "PDIR"), ("outside", "AH", "AHH AH")],
        (f"{feed}/103.1/AHH", "new"): [],
        (f"{feed}/102.2", "changed"): [("location", "Local Control Panel", "Central Control System")],
        (f"{reaction}/Vent line", "changed"): [("Transmission", "hard-wired", "safety bus")],
    }


def test_exit_status_and_formats(cli):
    case = ROOT / "fixtures/iec-62424/id-changed"
    assert cli("diff", OLD, NEW).status == 0
    assert cli("diff", OLD, NEW, "--exit-code").status == 1
    assert cli("diff", OLD, OLD, "--exit-code").out == "No changes; no findings\n"
    assert cli("diff", OLD, "absent.aml").status == 2
    assert 'letters: "PDI" -> "PDIR"' in cli("diff", OLD, NEW).out
    run = cli("diff", case / "before/request.aml", case / "fail-same-request.aml", "--format", "json")
    assert run.status == 1
    report, schema = (json.loads((ROOT / f"reports/{name}.schema.json").read_text()) for name in ("report", "diff"))
    registry = Registry().with_resource("report.schema.json", Resource.from_contents(report))
    jsonschema.validate(json.loads(run.out), schema, registry=registry)


def test_layout_and_order_are_no_changes(folder):
    chance = random.Random(5)
    # Of two values for one field of a request, the first counts.
    cases = [case for case in CASES if case.suffix == ".aml" and not case.match("pce-field-conflict/fail-*")]
    cases = [case for case in cases if not case.parent.name.startswith(("xml-", "not-", "version-", "id-dup"))]
    for case in (case for case in [*cases, OLD] if case == OLD or b"ExternalReference" not in case.read_bytes()):
        tree = etree.parse(case, etree.XMLParser(remove_blank_text=True))
        tree.write(folder / "old.aml", pretty_print=True)
        for node in list(tree.iter(etree.Element)):
            node[:] = chance.sample(list(node), len(node))
            attributes = node.items()[::-1]
            node.attrib.clear()
            node.attrib.update(attributes)
        tree.write(folder / "new.aml", encoding="utf-16")
        assert listed(diff(folder / "old.aml", folder / "new.aml")) == {}, case


def test_renamed_parent_does_not_move_its_children(between):
    old, new = (hierarchy(element(name, 1, element("P", 2))) for name in ("Unit", "Skid"))
    assert between(old, new) == {("Plant/Skid", "renamed"): [("Name", "Unit", "Skid")]}


def test_deleted_is_marked_and_missing_is_not(between):
    old = hierarchy(element("A", 1) + element("B", 2) + element("C", 3, more='ChangeMode="delete"'))
    new = hierarchy(element("A", 1, more='ChangeMode="delete"'))
    assert between(old, new) == {("Plant/A", "deleted"): [], ("Plant/B", "missing"): []}


def test_attributes_of_a_class(between):
    def pump(body):
        return library(f'<SystemUnitClass Name="Pump">{body}</SystemUnitClass>')

    power = value("Power", 4, 'Unit="kW"')
    old = pump(f'<Attribute Name="Motor">{power}</Attribute>{value("Seal", "dry")}')
    new = pump(f'<Attribute Name="Motor">{value("Power", 5)}</Attribute>{value("Mass", 80)}')
    assert between(old, new) == {
        ("Pumps/Pump", "changed"): [
            ("Motor/Power/@Unit", "kW", None),
            ("Motor/Power", "4", "5"),
            ("Mass", None, "80"),
            ("Seal", "dry", None),
        ]
    }


def test_links_have_no_direction_and_follow_their_interfaces(between):
    def unit(ids, a, b):
        ports = "".join(f'<ExternalInterface Name="{n}" ID="{i}"/>' for n, i in zip("XYZ", ids, strict=True))
        return hierarchy(
            element("U", 1, f'{ports}<InternalLink Name="L" RefPartnerSideA="{a}" RefPartnerSideB="{b}"/>')
        )

    assert between(unit("123", 1, 2), unit("123", 2, 1)) == {}
    assert between(unit("123", 1, 2), unit("923", 9, 2)) == {("Plant/U/X", "changed"): [("ID", "1", "9")]}
    assert between(unit("123", 1, 2), unit("123", 1, 3)) == {
        ("Plant/U/L", "changed"): [("RefPartnerSideB", "Plant/U/Y", "Plant/U/Z")]
    }


def test_referenced_files_are_compared_and_unread_ones_named(folder, between):
    pumps = library('<SystemUnitClass Name="Pump"/>')
    write(folder / "pumps.aml", pumps)
    assert between(pumps, reference("pumps.aml")) == {("Lib", "new"): []}
    assert diff(folder / "old.aml", write(folder / "new.aml", reference("absent.aml"))).unread == (
        f"{folder / 'new.aml'}: absent.aml",
    )


@pytest.mark.parametrize(
    ("extra", "field"),
    [
        (f'<Attribute Name="Cabinet">{value("m_Location", "{}")}</Attribute>', "Cabinet/m_Location"),
        (value("m_Location", "{}"), "m_Location"),
    ],
)
def test_namesake_of_a_request_field_is_compared(between, extra, field):
    old, new = (hierarchy(request(1, "T").replace("<RoleReq", extra.format(rack) + "<RoleReq", 1)) for rack in "AB")
    assert between(old, new) == {("Plant/1", "changed"): [(field, "A", "B")]}


def test_request_field_is_shown_once_and_its_default_too(between):
    old = hierarchy(request(1, "T"))
    new = old.replace("<Value>Local", "<DefaultValue>Local</DefaultValue><Value>Local Control Panel")
    assert between(old, new) == {
        ("Plant/1", "changed"): [
            ("location", "Local", "Local Control Panel"),
            ("RoleRequirements/m_Location/@DefaultValue", None, "Local"),
        ]
    }


@pytest.mark.parametrize(
    ("kind", "old", "new", "is_same"),
    [
        ("string", " a", "a", False),
        ("string", "a  b", "a b", False),
        ("token", " a  b", "a b", True),
        ("double", "0.1", "0.10000000000000001", True),
        ("double", "0.30000000000000004", "0.3", False),
        ("double", "INF", "+INF", True),
        ("double", "INF", "Infinity", False),
        ("float", "16777217", "16777216", True),
        ("float", "3.4028235E38", "3.40282347E+38", True),
        ("long", "9007199254740993", "9007199254740992", False),
        ("decimal", "0." + "1" * 40, "0." + "1" * 39, False),
        ("dateTime", "2026-01-01T00:30:00+05:45", "2025-12-31T18:45:00.0000000Z", True),
        ("dateTime", "2026-01-01T00:00:00.1234567Z", "2026-01-01T01:00:00.1234567+01:00", True),
        ("dateTime", "2026-01-01T00:00:00.1234567Z", "2026-01-01T00:00:00.123456Z", False),
        ("dateTime", "2026-01-01T00:00:00", "2026-01-01T00:00:00Z", False),
        ("dateTime", "2026-01-01T24:00:00", "2026-01-02T00:00:00", True),
        ("time", "00:30:00.50+01:00", "23:30:00.5Z", True),
        ("date", "2026-01-01+00:00", "2026-01-01Z", True),
        ("date", "2026-01-01+02:00", "2026-01-01", False),
        ("duration", "P1M", "P30D", False),
        ("duration", "P0D", "-PT0.0S", True),
        ("base64Binary", "AAEC\nAwQF", "AAECAwQF", True),
    ],
)
def test_values_compare_by_their_type(kind, old, new, is_same):
    assert (canonical(old, kind) == canonical(new, kind)) is is_same


def test_empty_text_is_a_value_and_an_attribute_has_an_id(between):
    old = '<Attribute Name="Note" ID="n" AttributeDataType="xs:string"><Value/></Attribute>'
    new = '<Attribute Name="Note" AttributeDataType="xs:string"/>'
    assert between(*(hierarchy(element("A", 1, side)) for side in (old, new))) == {
        ("Plant/A", "changed"): [("Note", "", None), ("Note/@ID", "n", None)]
    }


def test_dropped_marker_brings_back_what_a_class_inherits(between):
    def pumps(marker):
        base = f'<SystemUnitClass Name="Pump">{value("Seal", "dry")}</SystemUnitClass>'
        return library(f'{base}<SystemUnitClass Name="Canned" RefBaseClassPath="Pumps/Pump">{marker}</SystemUnitClass>')

    assert between(pumps('<Attribute Name="Seal" ChangeMode="delete"/>'), pumps("")) == {
        ("Pumps/Canned", "changed"): [("Seal", "marked as deleted", "inherited")]
    }
    assert between(pumps('<Attribute Name="Own" ChangeMode="delete"/>'), pumps("")) == {}


def test_value_that_is_an_id_follows_its_object(between):
    def plant(a, b, named):
        return hierarchy(element("A", a) + element("B", b) + element("User", 3, value("Peer", uuid(named))))

    assert ("Plant/User", "changed") not in between(plant(1, 2, 1), plant(7, 8, 7))
    assert between(plant(1, 2, 1), plant(7, 8, 8))["Plant/User", "changed"] == [
        ("Peer", f"Plant/A ({uuid(1)})", f"Plant/B ({uuid(8)})")
    ]


def test_declarations_are_compared_and_origins_shown(folder, cli):
    for name, version in (("old", "1.1.0"), ("new", "2.0.0")):
        stated = f'<Document DocumentIdentifier="Manifest" Version="{version}" At="2026-01-01T0{version[0]}:00:00"/>'
        text = caex(f"<AdditionalInformation>{stated}</AdditionalInformation>")
        (folder / f"{name}.aml").write_text(text.replace('OriginVersion="1"', f'OriginVersion="{name}"'))
    comparison = caexcheck.diff("old.aml", "new.aml")
    assert listed(comparison) == {
        ("", "changed"): [("AdditionalInformation/Document Manifest/@Version", "1.1.0", "2.0.0")]
    }
    assert [(d.old, d.new) for d in comparison.origins] == [("old", "new")]
    assert {type(comparison), type(comparison.objects[0])} == {caexcheck.Comparison, caexcheck.Change}
    (folder / "later.aml").write_text((folder / "old.aml").read_text().replace('Version="old"', 'Version="9"'))
    assert cli("diff", "old.aml", "later.aml", "--exit-code").status == 0


def test_folders_are_compared_whole(folder, cli):
    for side, flow, other in (("old", 1, "boiler"), ("new", 2, "dryer")):
        write(
            folder / side / "lib/pumps.aml",
            library(f'<SystemUnitClass Name="P">{value("Mass", flow)}</SystemUnitClass>'),
        )
        units = element("A", 1, value("Flow", flow)) + element("B", 2)
        write(folder / side / f"plant-{side}.aml", reference("lib/pumps.aml") + hierarchy(units))
        write(folder / side / "tanks.aml", reference("lib/pumps.aml") + hierarchy(element("T", 5)))
        write(folder / side / f"{other}.aml", library(f'<SystemUnitClass Name="{other}"/>', other * 2))
    comparison = caexcheck.diff("old", "new")
    assert len(comparison.objects) == 2
    assert listed(comparison) == {
        ("Plant/A", "changed"): [("Flow", "1", "2")],
        ("Pumps/P", "changed"): [("Mass", "1", "2")],
    }
    assert (comparison.only_old, comparison.only_new) == (("old/boiler.aml",), ("new/dryer.aml",))
    assert "Only in the new delivery: new/dryer.aml" in cli("diff", "old", "new").out
    shutil.copytree(folder / "old", folder / "less", ignore=shutil.ignore_patterns("boiler.aml"))
    assert cli("diff", "old", "less", "--exit-code").status == 1
    (folder / "less/cut.aml").write_text("<CAEXFile")
    assert cli("diff", "old", "less").status == 2
    with pytest.raises(caexcheck.UsageError, match=r"cut\.aml"):
        caexcheck.diff("old", "less")


def test_what_changed_once_leads_and_the_rest_is_folded(folder, cli):
    for name, first, access, host in (("old", 100, "r", "a"), ("new", 200, "rw", "b")):
        tags = "".join(
            element(f"T{n}", first + n, value("Access", access) + value("Pair", uuid(first * 9 + n))) for n in range(50)
        )
        write(folder / f"{name}.aml", hierarchy(tags + element("Server", first + 70, value("Endpoint", host))))
    lines = cli("diff", "old.aml", "new.aml").out.splitlines()
    assert lines[2].strip() == 'Endpoint: "a" -> "b"'
    assert '  changed  50 times  Access: "r" -> "rw"' in lines
    assert "  changed  101 times  GUIDs that were made anew" in lines
    assert cli("diff", "old.aml", "new.aml", "--all").out.count('Access: "r" -> "rw"') == 50
    assert len(json.loads(cli("diff", "old.aml", "new.aml", "--format", "json").out)["objects"]) == 51
    assert cli("diff", "old.aml", "new.aml", "--format", "html").out.count('<tr class="change">') == 1 + 50 + 51


def test_guids_that_change_places_are_not_folded_away(folder, cli):
    for name, order in (("old", "12345"), ("new", "21345")):
        tags = (
            element(f"T{n}", 100 * ord(name[0]) + n, value("Pair", uuid(900 + int(k)))) for n, k in enumerate(order)
        )
        write(folder / f"{name}.aml", hierarchy("".join(tags)))
    assert f'Pair: "{uuid(901)}" -> "{uuid(902)}"' in cli("diff", "old.aml", "new.aml").out


def test_round_trip_assertion():
    original = caex(hierarchy(element("A", 1, value("Flow", "1234567.891", 'AttributeDataType="xs:double"')))).encode()
    caexcheck.assert_round_trip(original, original.replace(b"1234567.891", b"1.234567891E6"))
    for export, reason in (
        (original.replace(b"1234567.891", b"1.23457e+06"), 'Changed Flow "1234567.891"'),
        (original.replace(b"<InstanceHierarchy", b"<Odd/><InstanceHierarchy"), "The output breaks"),
        (original[:-9], "The output breaks"),
    ):
        with pytest.raises(AssertionError, match=reason):
            caexcheck.assert_round_trip(original, export)


def test_simatic_pair_can_be_read(cli):
    old, new = (public_files() / f"mtp/simatic-4.1-manifest-{version}.aml" for version in ("1.1", "2.0"))
    lines = cli("diff", old, new).out.splitlines()
    assert len(lines) < 400
    assert all(any(word in line for line in lines[:24]) for word in ('"1.1.0" -> "2.0.0"', "opc.tcp://"))
