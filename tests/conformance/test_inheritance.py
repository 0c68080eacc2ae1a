"""A class means the same whether its content is written in place or inherited, so a fault is found in both forms."""

import tempfile

import pytest

import caexcheck
from caexgen import _recipes
from caexgen._chance import Chance
from caexgen._model import Ref
from caexgen._writing import write
from corpus import SCALE


def link(made, first, second, is_faulty):
    """Each of these puts one half into `first`, and the other into `second`, which may be the same class."""
    builder = made.builder
    port, valve = builder.instance(first, "ExternalInterface"), builder.instance(first, "InternalElement", "Valve")
    builder.link(first, port, builder.instance(valve, "ExternalInterface"))
    if is_faulty:
        again(made, valve, second).attributes["ChangeMode"] = "delete"


def mapping_to_deleted(made, first, second, is_faulty):
    flow = first.add("Attribute", Name="Flow")
    mapped(made, first, "SupportedRoleClass", "urn:flow")
    if is_faulty:
        again(made, flow, second).attributes["ChangeMode"] = "delete"


def two_mappings(made, first, second, is_faulty):
    meter = made.builder.instance(first, "InternalElement", "Meter")
    flow = meter.add("Attribute", Name="Flow")
    mapped(made, meter, "RoleRequirements", "urn:flow")
    override = again(made, meter, second)
    again(made, flow, override)
    mapped(made, override, "RoleRequirements", "urn:level" if is_faulty else "urn:flow")


def two_requests(made, first, second, is_faulty):
    for holder in (first, second):
        request = made.request("P", "R")
        made.port(request, "Process", "SensorSink")
        if is_faulty:
            made.state(request, "m_PCEReferenceDesignation", "7777")
        request.move_to(holder)


def required_value(made, first, second, is_faulty):
    builder = made.builder
    tank, role = builder.instance(first, "InternalElement", "Tank"), new_role(made)
    role.add("Attribute", Name="Volume")
    required = builder.refer(tank.add("RoleRequirements"), role)
    volume = required.add("Attribute", Name="Volume", AttributeDataType="xs:double")
    volume.add("Constraint", Name="Least").add("OrdinalScaledType").add("RequiredMinValue", "12")
    if first is not second:
        required = builder.refer(again(made, tank, second).add("RoleRequirements"), role)
    again(made, volume, required).add("Value", "5" if is_faulty else "20")


def again(made, node, holder):
    """The node itself where it lies in `holder`, and else its override there."""
    if node.parent is holder:
        return node
    has_id = node.tag != "Attribute"
    return made.builder.instance(holder, node.tag, node.name) if has_id else holder.add(node.tag, **node.attributes)


def new_role(made):
    return made.builder.library("RoleClass").add("RoleClass", Name=made.builder.name())


def mapped(made, holder, tag, meaning):
    role = new_role(made)
    wanted = role.add("Attribute", Name=made.builder.name())
    wanted.add("RefSemantic", CorrespondingAttributePath=meaning)
    mappings = made.builder.refer(holder.add(tag), role).add("MappingObject")
    mappings.add("AttributeNameMapping", SystemUnitAttributeName="Flow", RoleAttributeName=Ref(wanted, "member"))


def findings(seed, fill, is_faulty, *, is_inherited):
    made = _recipes.combined(Chance.seeded(f"inherited {seed}"))
    builder = made.builder
    builder.model.remote = []
    first = second = builder.library("SystemUnitClass").add("SystemUnitClass", Name=builder.name())
    for _ in range(1 + seed % 3 if is_inherited else 0):
        second = builder.refer(builder.library("SystemUnitClass").add("SystemUnitClass", Name=builder.name()), second)
    fill(made, first, second, is_faulty)
    with tempfile.TemporaryDirectory() as folder:
        result = caexcheck.check(write(builder.model).write(folder))
    assert result.exit_status != 2
    return {finding.rule for finding in result.findings}


@pytest.mark.parametrize("seed", range(2 * SCALE))
@pytest.mark.parametrize("is_inherited", [False, True])
@pytest.mark.parametrize(
    ("fill", "in_place", "inherited"),
    [
        (link, "reference-to-deleted", "link-end-deleted"),
        (mapping_to_deleted, "mapping-attribute-unresolved", "mapping-member-deleted"),
        (two_mappings, "mapping-conflict", "mapping-conflict"),
        (two_requests, "pce-designation-duplicate", "pce-designation-duplicate"),
        (required_value, "constraint-violated", "inherited-constraint-violated"),
    ],
)
def test_a_fault_is_found_in_place_and_inherited(fill, in_place, inherited, is_inherited, seed):
    sound, faulty = (findings(seed, fill, is_faulty, is_inherited=is_inherited) for is_faulty in (False, True))
    assert faulty - sound == {inherited if is_inherited else in_place}
