"""Documents of extreme shapes. Each function writes one of size n into a folder, and returns the file to check."""

import re
import shutil
from collections.abc import Callable, Iterable
from pathlib import Path

from caexgen._chance import Chance
from caexgen._packages import Package
from caexgen._projects import Project

_ORIGIN = (
    '<SourceDocumentInformation OriginName="b" OriginID="b" OriginVersion="1" '
    'LastWritingDateTime="2026-01-01T00:00:00Z"/>'
)


def write(path: Path, lines: Iterable[str]) -> Path:
    head = f'<CAEXFile xmlns="http://www.dke.de/CAEX" SchemaVersion="3.0" FileName="{path.name}">{_ORIGIN}'
    path.write_text("\n".join([head, *lines, "</CAEXFile>"]), encoding="utf-8")
    return path


def _id(number: int) -> str:
    return f"c0ffee00-0000-4000-8000-{number:012d}"


def _unit(lines: Iterable[str]) -> list[str]:
    opening = f'<InstanceHierarchy Name="Plant"><InternalElement Name="Unit" ID="{_id(10**9)}">'
    return [opening, *lines, "</InternalElement></InstanceHierarchy>"]


def library(lines: Iterable[str], name: str = "Lib") -> list[str]:
    return [f'<SystemUnitClassLib Name="{name}"><Version>1</Version>', *lines, "</SystemUnitClassLib>"]


def plant(n: int, more: Callable[[int], str] = lambda _: "") -> list[str]:
    attribute = '<Attribute Name="Size" AttributeDataType="xs:int"><Value>{}</Value></Attribute>'
    return _unit(
        f'<InternalElement Name="E{k}" ID="{_id(k)}" {more(k)}>{attribute.format(k)}</InternalElement>'
        for k in range(n)
    )


def siblings(folder: Path, n: int) -> Path:
    return write(folder / "plant.aml", plant(n))


def links(folder: Path, n: int) -> Path:
    ports = (f'<ExternalInterface Name="P{k}" ID="{_id(k)}"/>' for k in range(n + 1))
    joins = (f'<InternalLink Name="L{k}" RefPartnerSideA="{_id(k)}" RefPartnerSideB="{_id(k + 1)}"/>' for k in range(n))
    return write(folder / "plant.aml", _unit([*ports, *joins]))


def one_id(folder: Path, n: int) -> Path:
    return write(folder / "plant.aml", _unit(f'<InternalElement Name="E{k}" ID="{_id(0)}"/>' for k in range(n)))


def requests(folder: Path, n: int) -> Path:
    def request(k: int) -> str:
        values = {
            "m_PCECategory": "T",
            "ProcessingFunction": "IC",
            "m_Location": "Local",
            "m_PCEReferenceDesignation": k,
        }
        fields = "".join(
            f'<Attribute Name="{name}"><Value>{value}</Value></Attribute>' for name, value in values.items()
        )
        return (
            f'<InternalElement Name="{k}" ID="{_id(k)}">'
            f'<ExternalInterface Name="I" ID="{_id(n + k)}" RefBaseClassPath="IEC62424InterfaceLib/IndicationSource"/>'
            f'<RoleRequirements RefBaseRoleClassPath="IEC62424RoleLib/PCERequest">{fields}</RoleRequirements>'
            "</InternalElement>"
        )

    return write(folder / "plant.aml", _unit(map(request, range(n))))


def chain(folder: Path, n: int) -> Path:
    body = '<Attribute Name="Size" AttributeDataType="xs:int"><Value>1</Value></Attribute></SystemUnitClass>'
    bases = ["", *(f"Lib/C{k}" for k in range(n - 1))]
    classes = (f'<SystemUnitClass Name="C{k}" RefBaseClassPath="{base}">{body}' for k, base in enumerate(bases))
    return write(folder / "plant.aml", library(classes))


def unresolved(folder: Path, n: int) -> Path:
    classes = library(f'<SystemUnitClass Name="Pump{k}"/>' for k in range(n // 10))
    return write(folder / "plant.aml", plant(n, lambda k: f'RefBaseSystemUnitPath="Lib/Pumpe{k}"') + classes)


def schema_errors(folder: Path, n: int) -> Path:
    return write(
        folder / "plant.aml", _unit(f'<InternalElement Name="E{k}" ID="{_id(k)}" Kind="x"/>' for k in range(n))
    )


def files(folder: Path, n: int) -> Path:
    for k in range(n):
        write(folder / f"lib{k}.aml", library(['<SystemUnitClass Name="Pump"/>'], f"Lib{k}"))
    references = [f'<ExternalReference Path="lib{k}.aml" Alias="A{k}"/>' for k in range(n)]
    return write(folder / "plant.aml", references + plant(n, lambda k: f'RefBaseSystemUnitPath="A{k}@Lib{k}/Pump"'))


def aliases(folder: Path, n: int) -> Path:
    """All name one file, and two in three references leave theirs out or misspell it."""
    write(folder / "lib.aml", library(['<SystemUnitClass Name="Pump"/>']))
    references = [f'<ExternalReference Path="lib.aml" Alias="A{k}"/>' for k in range(n)]
    body = plant(n, lambda k: 'RefBaseSystemUnitPath="{}Lib/Pump"'.format((f"A{k}@", f"B{k}@", "")[k % 3]))
    return write(folder / "plant.aml", references + body)


def old_links(folder: Path, n: int) -> Path:
    """In the form of CAEX 2.15, to the many interfaces of one element."""
    path = links(folder, n)
    sides = re.sub(r'(?<=Side[AB]=")[^"]*-0*(\d+)"', rf'{_id(10**9)}:P\1"', path.read_text(encoding="utf-8"))
    path.write_text(sides, encoding="utf-8")
    return path


def long_number(folder: Path, n: int) -> Path:
    limit = '<Constraint Name="C"><OrdinalScaledType><RequiredMinValue>1</RequiredMinValue>'
    limit += "</OrdinalScaledType></Constraint>"
    attributes = (
        f'<Attribute Name="{kind}" AttributeDataType="xs:{kind}"><Value>{"7" * n}</Value>{limit}</Attribute>'
        for kind in ("integer", "decimal", "double", "long", "positiveInteger")
    )
    return write(folder / "plant.aml", _unit(attributes))


def in_2_15(path: Path) -> Path:
    """`pumps` in the older edition, whose links name an element and its interface."""
    text = path.read_text(encoding="utf-8").replace(_ORIGIN, "")
    text = text.replace('xmlns="http://www.dke.de/CAEX" SchemaVersion="3.0"', 'SchemaVersion="2.15"')
    n = text.count("<ExternalInterface ")
    text = re.sub(r'(?<=Side[AB]=")[^"]*-(\d+)"', lambda side: f'{_id(int(side[1]) - n)}:In"', text)
    path.write_text(text.replace("<RoleRequirements RefBase", "<SupportedRoleClass Ref"), encoding="utf-8")
    return path


def assets(folder: Path, n: int) -> Path:
    """The example factory, with its tank, pump and link n / 2 times side by side."""
    examples = Path(__file__).resolve().parent.parent / "examples"
    shutil.copytree(examples.parent / "libraries", folder / "libraries", dirs_exist_ok=True)
    text = (examples / "factory.aml").read_text(encoding="utf-8").replace("../libraries", "libraries")
    start = text.index('<InternalElement Name="tank-1"')
    end = text.index("</InternalElement>", text.index('/DFassetLink"', start)) + len("</InternalElement>")
    copies = (
        re.sub(r'(?<=ID=")\w{8}', f"{k:08d}", re.sub(r"(-1|suction|SN-\d+)<", rf"\1-{k}<", text[start:end]))
        for k in range(n // 2)
    )
    (folder / "factory.aml").write_text(text[:end] + "".join(copies) + text[end:], encoding="utf-8")
    return folder / "factory.aml"


def properties(folder: Path, n: int) -> Path:
    """A chain of classes with ten properties each."""
    (folder := folder / "dictionary").mkdir(exist_ok=True)
    lists = (",".join(f"P{k}" for k in range(first, first + 10)) for first in range(0, n, 10))
    classes = (f";C{k};{f'C{k - 1}' if k else 'UNIVERSE'};{{{listed}}}" for k, listed in enumerate(lists))
    rows = (
        f";P{k};Property {k};NON_DEPENDENT_P_DET;C{k // 10};LIST(1,{k + 1}) OF REAL_MEASURE_TYPE;m" for k in range(n)
    )
    for name, columns, lines in (
        ("class", "001_5 010 014", classes),
        ("property", "001_6 004_1.en 020 021 022 023_1", rows),
    ):
        header = ";".join(["#PROPERTY_ID", *(f"MDC_P{column}" for column in columns.split())])
        (folder / f"{name}.csv").write_text("\n".join([header, *lines]), encoding="utf-8")
    return folder


def booleans(folder: Path, n: int) -> Path:
    return write(
        folder / "plant.aml", (re.sub(r'xs:int"><Value>\d+', 'xs:boolean"><Value>True', line) for line in plant(n))
    )


def pumps(folder: Path, n: int) -> Path:
    """Each has one of ten roles that derive from Pump, five values and a nozzle that is linked to the next."""

    def pump(k: int) -> str:
        values = "".join(
            f'<Attribute Name="A{a}" AttributeDataType="xs:double" Unit="m"><Value>{k}.{a}</Value></Attribute>'
            for a in range(5)
        )
        return (
            f'<InternalElement Name="P-{k}" ID="{_id(k)}">{values}'
            f'<ExternalInterface Name="In" ID="{_id(n + k)}" RefBaseClassPath="Ports/Nozzle"/>'
            f'<RoleRequirements RefBaseRoleClassPath="Roles/R{k % 10}"/></InternalElement>'
        )

    joins = (
        f'<InternalLink Name="L{k}" RefPartnerSideA="{_id(n + k)}" RefPartnerSideB="{_id(n + k + 1)}"/>'
        for k in range(0, n, 2)
    )
    roles = "".join(f'<RoleClass Name="R{k}" RefBaseClassPath="Roles/Pump"/>' for k in range(10))
    libraries = [
        '<InterfaceClassLib Name="Ports"><Version>1</Version><InterfaceClass Name="Nozzle"/></InterfaceClassLib>',
        f'<RoleClassLib Name="Roles"><Version>1</Version><RoleClass Name="Pump"/>{roles}</RoleClassLib>',
    ]
    return write(folder / "plant.aml", _unit([*map(pump, range(n)), *joins]) + libraries)


def requirements(folder: Path) -> Path:
    """Fifty, for `pumps`. Ten are about all elements, and each of the others about a tenth."""
    demands = [
        *(f'attribute = "A{a}"\ntype = "xs:double"\nunit = "m"\nmin = 0\nmax = 1e9' for a in range(5)),
        *('attribute = "A0"\nunique = true', 'attribute = "A1"\npattern = "[0-9.]+"', 'name-pattern = "P-[0-9]+"'),
        *('interface = "Ports/Nozzle"\nconnected = true', 'connected-to = "Roles/Pump"'),
    ]
    roles = ["Pump"] * 10 + [f"R{k // 4}" for k in range(40)]
    tables = (
        f'[[requirement]]\nid = "r{k}"\nrole = "Roles/{role}"\n{demands[k % 10]}\n' for k, role in enumerate(roles)
    )
    (folder / "requirements.toml").write_text("".join(tables), encoding="utf-8")
    return folder / "requirements.toml"


def package(folder: Path, n: int) -> Path:
    return Package(Chance.seeded("benchmark"), more_tags=n // 2).sample().write(folder)


def project(folder: Path, n: int) -> Path:
    return Project(Chance.seeded("benchmark"), more_modules=n // 5).sample().write(folder)


SHAPES: dict[str, tuple[Callable[[Path, int], Path], int]] = {
    "siblings under one parent": (siblings, 100_000),
    "links": (links, 100_000),
    "elements with one ID": (one_id, 50_000),
    "PCE requests in one section": (requests, 20_000),
    "classes in one inheritance chain": (chain, 2_000),
    "unresolved references, with hints": (unresolved, 100_000),
    "elements with a schema error each": (schema_errors, 100_000),
    "referenced files": (files, 500),
    "aliases": (aliases, 10_000),
    "links in the form of 2.15": (old_links, 20_000),
    "digits in a number": (long_number, 1_000_000),
    "assets of a Digital Factory in one body": (assets, 5_000),
    "OPC UA items in a package": (package, 20_000),
    "tags in a project, each with its channel": (project, 10_000),
    "properties in a dictionary": (properties, 50_000),
}
