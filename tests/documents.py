"""Small documents for tests that are not about one rule."""

import io
import zipfile
from xml.sax.saxutils import escape

PACKAGING = "http://schemas.openxmlformats.org/package/2006"
ORIGIN = (
    '<SourceDocumentInformation OriginName="t" OriginID="t" OriginVersion="1" '
    'LastWritingDateTime="2026-01-01T00:00:00Z"/>'
)


def caex(body="", name="plant.aml"):
    """A conformant frame. The body starts on line 2."""
    return f'<CAEXFile xmlns="http://www.dke.de/CAEX" SchemaVersion="3.0" FileName="{name}">{ORIGIN}\n{body}</CAEXFile>'


def hierarchy(body):
    return f'<InstanceHierarchy Name="Plant">{body}</InstanceHierarchy>'


def library(body, name="Pumps", kind="SystemUnitClassLib"):
    return f'<{kind} Name="{name}"><Version>1</Version>{body}</{kind}>'


def reference(path, alias="Lib"):
    return f'<ExternalReference Path="{escape(str(path))}" Alias="{alias}"/>'


def uuid(number):
    return f"c0ffee00-0000-4000-8000-{number:012d}"


def write(path, body=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(caex(body, path.name), encoding="utf-8")
    return path


def rules_of(result):
    assert result.exit_status != 2, result
    return [finding.rule for finding in result.findings]


def request(number, category, function="", designation=None):
    values = {"m_PCECategory": category, "ProcessingFunction": function, "m_Location": "Local"}
    values["m_PCEReferenceDesignation"] = number if designation is None else escape(designation)
    attributes = "".join(
        f'<Attribute Name="{name}"><Value>{value}</Value></Attribute>' for name, value in values.items()
    )
    return (
        f'<InternalElement Name="{number}" ID="{uuid(number)}">'
        f'<RoleRequirements RefBaseRoleClassPath="IEC62424RoleLib/PCERequest">{attributes}</RoleRequirements>'
        "</InternalElement>"
    )


def archive(parts, method=zipfile.ZIP_DEFLATED):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", method) as file:
        for name, content in parts.items():
            file.writestr(zipfile.ZipInfo(name), content, method)
    return data.getvalue()


def container(parts, roots=("/plant.aml",)):
    kind = "http://schemas.automationml.org/container/relationship/RootDocument"
    stated = "".join(f'<Relationship Id="R{n}" Type="{kind}" Target="{root}"/>' for n, root in enumerate(roots))
    defaults = "".join(f'<Default Extension="{name}" ContentType="text/xml"/>' for name in ("rels", "aml", "xml"))
    types = f'<Types xmlns="{PACKAGING}/content-types">{defaults}</Types>'
    return archive({"[Content_Types].xml": types, "_rels/.rels": relationships(stated), **parts})


def relationships(body):
    return f'<Relationships xmlns="{PACKAGING}/relationships">{body}</Relationships>'


FLAG = '<Attribute Name="{}" AttributeDataType="xs:boolean"><Value>{}</Value></Attribute>'
FAULTY, MENDED = (
    caex(hierarchy(f'<InternalElement Name="Rührer" ID="{uuid(1)}">\n{FLAG.format("On", value)}\n</InternalElement>'))
    for value in ("True", "true")
)
