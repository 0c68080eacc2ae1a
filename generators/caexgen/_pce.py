"""Builds plants of PCE requests with legal letters, interfaces and safety chains (clauses 6 and 7)."""

from ._builder import Builder
from ._model import Node

LOCATIONS = ("Central Control System", "Local", "Local Control Panel")
_MANDATORY = {
    "m_PCECategory": "PCECategory",
    "m_PCEReferenceDesignation": "PCEReferenceDesignation",
    "m_Location": "Location",
}
_TEXTS = ("ProcessingFunction", "DeviceInformation", "PU-Vendor", "TypicalIdentification")
_FLAGS = ("GMPrelevant", "SafetyRelevant", "QualityRelevant")
_SOURCES = {"O": "IndicationSource", "A": "AlarmSource", "S": "SignalSource", "Z": "SignalSource"}
_OTHER_CLASSES = ("SignalSink", "SensorSink", "FinalControllingEquipmentSource")


class Plant:
    def __init__(self, builder: Builder) -> None:
        self.builder, self.chance = builder, builder.chance
        self.number = 100
        self.types = builder.library("AttributeType", name="IEC62424AttributeLib")
        roles = builder.library("RoleClass", name="IEC62424RoleLib")
        self.role, self.line = roles.add("RoleClass", Name="PCERequest"), roles.add("RoleClass", Name="SignalLine")
        for name, type_name in (_MANDATORY | {name: name for name in (*_TEXTS, *_FLAGS)}).items():
            data_type = "xs:boolean" if name in _FLAGS else "xs:string"
            stated = self.types.add("AttributeType", Name=type_name, AttributeDataType=data_type)
            builder.refer(self.role.add("Attribute", Name=name, AttributeDataType=data_type), stated)
            if type_name == "Location":
                listed = stated.add("Constraint", Name="ValueRange").add("NominalScaledType")
                for location in LOCATIONS:
                    listed.add("RequiredValue", location)
        interfaces = builder.library("InterfaceClass", name="IEC62424InterfaceLib")
        names = dict.fromkeys((*_SOURCES.values(), *_OTHER_CLASSES))
        self.classes = {name: interfaces.add("InterfaceClass", Name=name) for name in names}
        self.top = builder.instance(builder.hierarchy(builder.main), "InternalElement")
        self.sections = [builder.instance(self.top, "InternalElement") for _ in self.chance.times(0.7, least=1)]

    def fill(self) -> None:
        parts = (self.sensor, self.final_element, self._loop, self.safety_chain)
        self.chance.repeat(2, lambda: self.chance.one_of(parts)(), least=1)

    def request(self, category: str, function: str) -> Node:
        self.number += 1
        node = self.builder.instance(self.chance.one_of(self.sections), "InternalElement", str(self.number))
        self.builder.refer(node.add("RoleRequirements"), self.role)
        values = (category, str(self.number), self.chance.one_of(LOCATIONS), function)
        for name, value in zip((*_MANDATORY, "ProcessingFunction"), values, strict=True):
            self.state(node, name, value)
        if self.chance.maybe(0.2):
            self.state(node, self.chance.one_of(_FLAGS), "true")
        return node

    def state(self, request: Node, name: str, value: str) -> Node:
        """Sets one field, and returns its Value element."""
        [requirements] = request.named("RoleRequirements")
        requirements.children = [child for child in requirements.children if child.name != name]
        return requirements.add("Attribute", Name=name).add("Value", value)

    def port(self, request: Node, name: str, kind: str) -> Node:
        holder = request.named("RoleRequirements")[0] if self.chance.maybe(0.3) else request
        return self.builder.refer(self.builder.instance(holder, "ExternalInterface", name), self.classes[kind])

    def letters(self) -> str:
        """F, D, Y, X and C in that order (Table 4). B, I, Q and R may follow any letter."""
        ranked = ["", *(letter for letter in "FDYXC" if self.chance.maybe(0.25))]
        return (
            "".join(letter + (self.chance.one_of("IRQB") if self.chance.maybe(0.4) else "") for letter in ranked) or "I"
        )

    def sensor(self, other_than: str = "") -> Node:
        category = self.chance.one_of("TPFLAWDEGMQRSV".replace(other_than, ""))
        node = self.request(category, function := self.letters())
        self.port(node, "Process", "SensorSink")
        for _ in range(function.count("I")):
            self.port(node, "I", "IndicationSource")
        for _ in self.chance.times(1):
            letters = "".join(letter for letter in "OAS" if self.chance.maybe(0.4)) or "A"
            name = letters + self.chance.one_of(("H", "L", "HH", "LL", "HHH", "LLL", ""))
            for letter in letters:
                self.port(node, name, _SOURCES[letter])
        return node

    def final_element(self, function: str | None = None) -> Node:
        node = self.request(self.chance.one_of("YN"), function or self.chance.one_of(("S", "C", "CS", "Z", "CZ")))
        self.port(node, "Process", "FinalControllingEquipmentSource")
        return node

    def control_function(self, function: str) -> Node:
        node = self.request("U", function)
        self.state(node, "DeviceInformation", "2oo3, SIL 2")
        self.port(node, "Spare", "SignalSink")
        return node

    def wire(self, source: Node, name: str, sink: Node) -> None:
        """Directly, through a signal line (7.5.2 g), or through an interface of the source's section (7.5.4)."""
        start, end = self.port(source, name, "SignalSource"), self.port(sink, "In", "SignalSink")
        assert source.parent
        way = self.chance.below(3)
        if way == 1:
            line = self.builder.instance(self.top, "InternalElement")
            self.builder.refer(line.add("RoleRequirements"), self.line)
            self.builder.link(self.top, start, self.builder.instance(line, "ExternalInterface", "SideA"))
            start = self.builder.instance(line, "ExternalInterface", "SideB")
        elif way == 2:
            border = self.builder.refer(
                self.builder.instance(source.parent, "ExternalInterface"), self.classes["SignalSource"]
            )
            self.builder.link(source.parent, start, border)
            start = border
        self.builder.link(self.top, start, end)

    def _loop(self) -> Node:
        control = self.control_function(self.chance.one_of(("Y", "C", "S", "ACDFQY")))
        self.wire(self.sensor(), "Out", control)
        self.wire(control, "Out", self.final_element())
        return control

    def safety_chain(self, sensor_limit: str = "ZHH", final_function: str = "Z") -> Node:
        control = self.control_function("SZ")
        for _ in self.chance.times(0.5, least=1):
            self.wire(self.sensor(), sensor_limit, control)
        self.wire(control, "Out", self.final_element(final_function))
        return control
