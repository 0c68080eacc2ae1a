"""For each error rule about PCE requests, a mutation that plants that fault and no other."""

from collections.abc import Callable

from ._model import Node
from ._pce import Plant

_Mutation = Callable[[Plant], Node]
PCE_MUTATIONS: dict[str, _Mutation] = {}


def mutation(rule: str) -> Callable[[_Mutation], _Mutation]:
    return lambda plant: PCE_MUTATIONS.setdefault(rule, plant)


def _any_request(p: Plant) -> Node:
    return p.control_function("Y") if p.chance.maybe(0.3) else p.final_element() if p.chance.maybe(0.4) else p.sensor()


def _mandatory(p: Plant, request: Node) -> Node:
    fields = request.named("RoleRequirements")[0].named("Attribute")
    return p.chance.one_of([field for field in fields if field.name.startswith("m_")])


def _function(p: Plant, request: Node, *letters: str) -> Node:
    return p.state(request, "ProcessingFunction", p.chance.one_of(letters))


@mutation("pce-attribute-missing")
def _(p: Plant) -> Node:
    _mandatory(p, request := p.sensor()).remove()
    return request


@mutation("pce-attribute-misplaced")
def _(p: Plant) -> Node:
    field = _mandatory(p, request := _any_request(p))
    field.move_to(request)
    return field


@mutation("pce-interface-missing")
def _(p: Plant) -> Node:
    return p.request(*p.chance.one_of((("T", "R"), ("Y", "S"), ("U", "Y"))))


@mutation("pce-designation-duplicate")
def _(p: Plant) -> Node:
    first, second = _any_request(p), _any_request(p)
    assert first.parent
    second.move_to(first.parent)
    p.state(second, "m_PCEReferenceDesignation", first.name)
    return second


@mutation("pce-designation-pattern")
def _(p: Plant) -> Node:
    p.builder.model.designation_pattern = "[0-9]{3}"
    p.state(request := _any_request(p), "m_PCEReferenceDesignation", p.chance.one_of(("12", "1234", "x123")))
    return request


@mutation("pce-location-invalid")
def _(p: Plant) -> Node:
    return p.state(_any_request(p), "m_Location", p.chance.one_of(("Field", "local", "DCS")))


@mutation("pce-flag-invalid")
def _(p: Plant) -> Node:
    return p.state(
        _any_request(p), p.chance.one_of(("SafetyRelevant", "QualityRelevant")), p.chance.one_of(("yes", "True"))
    )


@mutation("pce-category-invalid")
def _(p: Plant) -> Node:
    return p.state(p.sensor(), "m_PCECategory", p.chance.one_of(("PD", "t", "1", "Ä")))


@mutation("pce-function-letter")
def _(p: Plant) -> Node:
    return _function(
        p, p.sensor(), *(p.letters() + letter for letter in p.chance.one_of(("T", "EGJ", "MN", "UVW", "c")))
    )


@mutation("pce-function-outside-only")
def _(p: Plant) -> Node:
    return _function(p, p.sensor(), p.letters() + p.chance.one_of("AHLOSZ"))


@mutation("pce-function-order")
def _(p: Plant) -> Node:
    return _function(p, p.sensor(), "CD", "DF", "CIY", "YDR", "XF")


@mutation("pce-control-function-letters")
def _(p: Plant) -> Node:
    return _function(p, p.control_function("Y"), "I", "YR", "SH")


@mutation("pce-control-function-process-connection")
def _(p: Plant) -> Node:
    return p.port(
        p.control_function("C"), "Process", p.chance.one_of(("SensorSink", "FinalControllingEquipmentSource"))
    )


@mutation("pce-limit-syntax")
def _(p: Plant) -> Node:
    """Behind the request's category a limit is legal: SAH is the high alarm of a speed."""
    name = p.chance.one_of(("SAH", "AHL", "AHHHH", "HA", "AAH"))
    return p.port(p.sensor(other_than=name[0]), name, "AlarmSource")


@mutation("pce-interface-class")
def _(p: Plant) -> Node:
    return p.port(p.sensor(), *p.chance.one_of((("AH", "SignalSource"), ("SLL", "AlarmSource"), ("OH", "AlarmSource"))))


@mutation("pce-safety-chain")
def _(p: Plant) -> Node:
    return p.safety_chain(*p.chance.one_of((("SHH", "Z"), ("ZHH", "S"))))


@mutation("pce-signal-line-sides")
def _(p: Plant) -> Node:
    line = p.builder.instance(p.chance.one_of(p.sections), "InternalElement")
    p.builder.refer(line.add("RoleRequirements"), p.line)
    for name in p.chance.one_of((("SideA",), ("In", "Out"), ("SideA", "SideC"))):
        p.builder.instance(line, "ExternalInterface", name)
    return line


@mutation("pce-library-altered")
def _(p: Plant) -> Node:
    [location] = (stated for stated in p.types.children if stated.name == "Location")
    listed = location.named("Constraint")[0].children[0]
    listed.add("RequiredValue", p.chance.one_of(("Field", "Remote")))
    return location


@mutation("pce-field-conflict")
def _(p: Plant) -> Node:
    second = p.builder.refer(p.sensor().add("RoleRequirements"), p.role)
    return second.add("Attribute", Name="m_PCECategory").add("Value", "K")


@mutation("pce-interface-incomplete")
def _(p: Plant) -> Node:
    request = p.request("T", "R")
    p.port(request, *p.chance.one_of((("OSH", "SignalSource"), ("ASLL", "AlarmSource"), ("OA", "IndicationSource"))))
    return request
