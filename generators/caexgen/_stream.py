"""A plant of any size, written line by line in constant memory."""

from collections.abc import Iterator

from ._chance import Chance
from ._model import Model
from ._writing import write

_PER_UNIT = 50
_DEVICES = ("Pump", "Valve", "Tank", "Exchanger")
_WRITER = "Written by caexgen"
MARKS = (b'OriginName="caexgen"', f"<Description>{_WRITER}<".encode())
"""One of these is near the top of each plant. CAEX 2.15 has no origins."""


def plant(elements: int, seed: int, name: str, version: str = "3.0") -> Iterator[str]:
    """Units of linked devices, with that many InternalElements in all."""
    model = Model(version)
    root = model.add_file(name)
    if version == "2.15":
        root.add("Description", _WRITER)
    root.add("InstanceHierarchy", Name="Plant").add("InternalElement").raw = "<!-- units -->"
    for kind, library_name, names in (
        ("InterfaceClass", "Ports", ("Flange",)),
        ("SystemUnitClass", "Devices", _DEVICES),
    ):
        library = root.add(f"{kind}Lib", Name=library_name)
        library.add("Version", "1.0.0")
        for class_name in names:
            library.add(kind, Name=class_name)
    head, _, tail = write(model).files[name].decode().rpartition("    <!-- units -->\n")
    chance = Chance.seeded(f"plant {seed}")
    prefix = f"{chance.below(2**32):08x}-{chance.below(2**16):04x}-4000-8000"
    yield head
    for first in range(0, elements, _PER_UNIT):
        yield from _unit(range(first, min(first + _PER_UNIT, elements)), prefix, chance, version)
    yield tail


def _unit(numbers: range, prefix: str, chance: Chance, version: str) -> Iterator[str]:
    def identify(number: int, part: int) -> str:
        return f"{prefix}-{number:011x}{part}"

    def side(number: int, part: int, name: str) -> str:
        return identify(number, part) if version == "3.0" else f"{identify(number, 0)}:{name}"

    yield f'    <InternalElement Name="Unit {numbers[0] // _PER_UNIT + 1}" ID="{identify(numbers[0], 0)}">\n'
    for n in numbers[1:]:
        device = chance.one_of(_DEVICES)
        yield (
            f'      <InternalElement Name="{device[0]}-{n}" ID="{identify(n, 0)}" '
            f'RefBaseSystemUnitPath="Devices/{device}">\n'
            '        <Attribute Name="Pressure" Unit="bar" AttributeDataType="xs:double">'
            f"<Value>{chance.below(400) / 10}</Value></Attribute>\n"
            f'        <ExternalInterface Name="In" ID="{identify(n, 1)}" RefBaseClassPath="Ports/Flange"/>\n'
            f'        <ExternalInterface Name="Out" ID="{identify(n, 2)}" RefBaseClassPath="Ports/Flange"/>\n'
            "      </InternalElement>\n"
        )
    for n in numbers[2:]:
        source, sink = side(numbers[1 + chance.below(n - numbers[1])], 2, "Out"), side(n, 1, "In")
        yield f'      <InternalLink Name="Pipe {n}" RefPartnerSideA="{source}" RefPartnerSideB="{sink}"/>\n'
    yield "    </InternalElement>\n"
