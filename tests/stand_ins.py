"""Stand-ins for tools that import a document and export it again. Each takes and gives the bytes of one."""

import html
import random
import re
import struct
import unicodedata
from datetime import UTC, datetime
from decimal import Decimal

from lxml import etree

WHOLE = "integer long int short byte unsignedLong unsignedInt unsignedShort unsignedByte"


def kind(node):
    return etree.QName(node).localname


def on_tree(edit):
    def tool(data):
        root = etree.fromstring(data)
        edit(root)
        return etree.tostring(root, encoding="utf-8")

    return tool


def on_values(
    types, change, holders=("Value", "DefaultValue", "RequiredMinValue", "RequiredMaxValue", "RequiredValue")
):
    def edit(root):
        for node in root.iter(*(f"{{*}}{name}" for name in holders)):
            stated = next(node.iterancestors("{*}Attribute", "{*}AttributeType")).get("AttributeDataType", "xs:none")
            if node.text and stated[3:] in types.split():
                node.text = change(node.text)

    return on_tree(edit)


def on_finite(types, change):
    return on_values(types, lambda text: text if text in ("INF", "-INF", "NaN") else change(text))


def on_stated(name, change, kinds=("*",)):
    def edit(root):
        for node in root.iter(*(f"{{*}}{own}" for own in kinds)):
            if name in node.attrib:
                node.set(name, change(node.get(name)))

    return on_tree(edit)


def dropping(is_dropped):
    def edit(root):
        for node in [node for node in root.iterdescendants(etree.Element) if is_dropped(node)]:
            node.getparent().remove(node)

    return on_tree(edit)


def first_only(name):
    return dropping(
        lambda node: kind(node) == name and next(node.itersiblings(node.tag, preceding=True), None) is not None
    )


def deeper_than(name, depth):
    return dropping(lambda node: kind(node) == name and len(list(node.iterancestors(node.tag))) >= depth)


def without_value(*texts):
    return dropping(lambda node: kind(node) == "Value" and (node.text or "") in texts)


def single(text):
    return repr(struct.unpack("f", struct.pack("f", max(min(float(text), 3e38), -3e38)))[0])


def in_utc(text):
    moment = datetime.fromisoformat(text)
    return moment.astimezone(UTC).isoformat() if moment.tzinfo else text


def guessed(text):
    return str(int(text)) if text.isdigit() else text


def links_once(root):
    for holder in root.iter(etree.Element):
        seen = set()
        for link in holder.findall("{*}InternalLink"):
            ends = link.get("RefPartnerSideA"), link.get("RefPartnerSideB")
            holder.remove(link) if ends in seen else seen.add(ends)


def fills_open_links(root):
    for link in root.iterfind(".//{*}InternalLink[@RefPartnerSideB='']"):
        link.set("RefPartnerSideB", link.get("RefPartnerSideA"))


def fills_numbers(root):
    for node in root.iterfind(".//{*}Attribute[@AttributeDataType='xs:double']"):
        if not len(node):
            etree.SubElement(node, node.tag.replace("Attribute", "Value")).text = "0"


def is_like_its_default(node):
    return kind(node) == "Value" and node.text == node.getparent().findtext("{*}DefaultValue", "none")


def is_open(node):
    return kind(node) == "InternalLink" and "" in (node.get("RefPartnerSideA"), node.get("RefPartnerSideB"))


def is_marker(node, name):
    return kind(node) == name and node.get("ChangeMode") == "delete"


def dropping_in(name, holder):
    return dropping(lambda node: kind(node) == name and next(node.iterancestors(f"{{*}}{holder}"), None) is not None)


def keeps_ids_of_instances(root):
    for node in root.iter(etree.Element):
        if kind(node) not in ("InternalElement", "ExternalInterface"):
            node.attrib.pop("ID", None)


IN_CLASSES = [
    *(
        (name, "SystemUnitClass")
        for name in ("SupportedRoleClass", "MappingObject", "RoleRequirements", "DefaultValue")
    ),
    *((name, holder) for name in ("Value", "Constraint") for holder in ("RoleClass", "InterfaceClass")),
    ("Constraint", "RoleRequirements"),
    ("Constraint", "ExternalInterface"),
]
TEXT = "string none"
LOSSY = {
    "numbers": {
        "6 digits": on_finite("double", lambda text: f"{float(text):g}"),
        "15 digits": on_finite("double", lambda text: f"{float(text):.15g}"),
        "16 digits": on_finite("double", lambda text: f"{float(text):.16g}"),
        "12 places": on_finite("double", lambda text: f"{float(text):.12f}"),
        "double as float": on_finite("double", single),
        "float with 7 digits": on_finite("float", lambda text: f"{float(text):.7g}"),
        "decimal as double": on_finite("decimal", lambda text: f"{Decimal(repr(float(text))):f}"),
        "long as double": on_finite("long", lambda text: str(int(float(text)))),
        "32 bits": on_finite(WHOLE, lambda text: str(max(min(int(text), 2**31 - 1), -(2**31)))),
        "integer as long": on_finite("integer", lambda text: str(min(int(text), 2**63 - 1))),
        "unsigned as signed": on_finite("unsignedLong", lambda text: str(min(int(text), 2**63 - 1))),
        "no infinity": on_values("double", lambda text: text.replace("INF", "1.7976931348623157E308")),
        "NaN as zero": on_values("double", lambda text: text.replace("NaN", "0")),
        "rounded limits": on_values("double", lambda text: f"{float(text):g}", ["RequiredMaxValue"]),
        "rounded defaults": on_values("double", lambda text: f"{float(text):g}", ["DefaultValue"]),
        "one type of integer": on_stated("AttributeDataType", lambda name: name.replace("xs:short", "xs:int")),
    },
    "dates": {
        "no zone": on_values("dateTime", lambda text: re.sub(r"(Z|[+-]\d\d:\d\d)$", "", text)),
        "all in UTC": on_values("dateTime", lambda text: re.sub(r"(T[\d:.]+)$", r"\1Z", text)),
        "whole hours": on_values("dateTime", lambda text: re.sub(r"([+-]\d\d):\d\d$", r"\1:00", text)),
        "milliseconds": on_values("dateTime", lambda text: re.sub(r"(\.\d{3})\d+", r"\1", text)),
        "no fractions": on_values("time duration", lambda text: re.sub(r"\.\d+", "", text)),
        "from 1970": on_values("dateTime", lambda text: max(text, "1970-01-01T00:00:00Z")),
        "until 2038": on_values("dateTime", lambda text: min(text, "2038-01-19T03:14:07Z")),
        "months as days": on_values("duration", lambda text: text.replace("P1M", "P30D")),
    },
    "texts": {
        "trims": on_values(TEXT, str.strip),
        "one space": on_values(TEXT, lambda text: re.sub(r"(?<=\S) +(?=\S)", " ", text)),
        "one line": on_values(TEXT, lambda text: text.replace("\n", " ")),
        "no tabs": on_values(TEXT, lambda text: text.replace("\t", " ")),
        "8,000 characters": on_values(TEXT, lambda text: text[:8000]),
        "Windows-1252": on_values(TEXT, lambda text: text.encode("cp1252", "replace").decode("cp1252")),
        "16 bits": on_values(TEXT, lambda text: re.sub("[\U00010000-\U0010ffff]", "?", text)),
        "composes": on_values(TEXT, lambda text: unicodedata.normalize("NFC", text)),
        "unescapes twice": on_values(TEXT, html.unescape),
        "escapes twice": on_values(TEXT, html.escape),
        "guesses numbers": on_values(TEXT, guessed),
        "guesses without a type": on_values("none", guessed),
        "backslashes": on_values(TEXT, lambda text: text.replace("\\n", "\n")),
    },
    "names and units": {
        "255 characters": on_stated("Name", lambda name: name[:255]),
        "ASCII names": on_stated("Name", lambda name: name.encode("ascii", "replace").decode(), ["Attribute"]),
        "no slashes": on_stated("Name", lambda name: name.replace("/", "_"), ["InternalElement"]),
        "one space in names": on_stated("Name", lambda name: " ".join(name.split())),
        "plain units": on_stated("Unit", lambda unit: unicodedata.normalize("NFKC", unit)),
        "small units": on_stated("Unit", lambda unit: unit.replace("MW", "mW")),
        "short units": on_stated("Unit", lambda unit: unit[:32]),
        "small IDs": on_stated("ID", str.lower),
        "bare IDs": on_stated("ID", lambda text: text.strip("{}")),
    },
    "zero and empty": {
        "no zero": without_value("0", "0.0"),
        "no false": without_value("false"),
        "no empty text": without_value(""),
        "no value like its default": dropping(is_like_its_default),
        "no bare attribute": dropping(
            lambda node: kind(node) == "Attribute" and len(node.attrib) == 1 and not len(node)
        ),
        "no empty hierarchy": dropping(lambda node: kind(node) == "InstanceHierarchy" and not len(node)),
        "zero for nothing": on_tree(fills_numbers),
    },
    "repeats": {
        **{
            f"one {name}": first_only(name)
            for name in (
                *("RefSemantic", "Constraint", "RequiredValue", "SupportedRoleClass", "AttributeNameMapping"),
                *("InstanceHierarchy", "RoleClassLib", "InterfaceClassLib"),
            )
        },
        "one link for a pair": on_tree(links_once),
    },
    "classes": {
        "flat roles": deeper_than("RoleClass", 1),
        "flat interface classes": deeper_than("InterfaceClass", 1),
        **{f"no {name} in {holder}": dropping_in(name, holder) for name, holder in IN_CLASSES},
        "IDs of instances only": on_tree(keeps_ids_of_instances),
        "both bounds or none": dropping(lambda node: kind(node) == "OrdinalScaledType" and len(node) == 1),
    },
    "depth": {
        "32 levels": deeper_than("InternalElement", 32),
        "8 levels of attributes": deeper_than("Attribute", 8),
        "10 levels of classes": deeper_than("SystemUnitClass", 10),
    },
    "open links": {"drops them": dropping(is_open), "closes them": on_tree(fills_open_links)},
    "delete markers": {
        "ignores that of a link": on_stated("ChangeMode", lambda _: "state", ["InternalLink"]),
        "ignores them": on_tree(lambda root: etree.strip_attributes(root, "ChangeMode")),
        **{
            f"drops that of {name}": dropping(lambda node, name=name: is_marker(node, name))
            for name in ("Attribute", "ExternalInterface", "InternalElement")
        },
    },
}
"""By the aspect that each loses."""

ONLY_IN_3_0 = {
    "repeats": {
        f"one {name}": first_only(name) for name in ("RoleRequirements", "InterfaceIDMapping", "AttributeTypeLib")
    },
    "depth": {"4 levels of interfaces": deeper_than("ExternalInterface", 4)},
}


def shuffles(root):
    """Siblings of one kind, and the XML attributes."""
    chance = random.Random(7)
    for node in list(root.iter(etree.Element)):
        children = [child for child in node if isinstance(child.tag, str)]
        places = {child.tag: n for n, child in enumerate(children)}
        node[:] = sorted(chance.sample(children, len(children)), key=lambda child: places[child.tag])
        stated = node.items()[::-1]
        node.attrib.clear()
        node.attrib.update(stated)


def turns_links(root):
    for link in root.iter("{*}InternalLink"):
        a, b = link.get("RefPartnerSideA"), link.get("RefPartnerSideB")
        link.attrib.update({"RefPartnerSideA": b, "RefPartnerSideB": a})


def in_cdata(root):
    for node in root.iter("{*}Value"):
        if node.text and "]]>" not in node.text:
            node.text = etree.CDATA(node.text)


def brackets(path):
    is_plain = "/" in path and not set(path) & set("[@") and not re.match(r"\w{8}-", path)
    return "/".join(f"[{step}]" for step in path.split("/")) if is_plain else path


def written(**how):
    return lambda data: etree.tostring(etree.fromstring(data, etree.XMLParser(remove_blank_text=True)), **how)


def is_deleted_instance(node):
    return node.get("ChangeMode") == "delete" and next(node.iterancestors("{*}InstanceHierarchy"), None) is not None


FAITHFUL = {
    "respells numbers": [
        on_finite("double", lambda text: f"{float(text):.16E}"),
        on_finite("float", lambda text: f"{float(text):.9g}"),
        on_finite("decimal", lambda text: f"{text}00" if "." in text else f"{text}.0"),
        on_finite(WHOLE, lambda text: f" {int(text):04d}\n"),
        on_values("boolean", {"true": "1", "false": "0"}.get),
        on_values("hexBinary", str.lower),
    ],
    "respells dates": [
        on_values("dateTime", in_utc),
        on_values("time", lambda text: text.replace("21:59:30.25+01:00", "20:59:30.2500000Z")),
        on_values(
            "duration", lambda text: text.replace("PT45M", "PT2700S").replace("P1Y2M", "P14M").replace("PT0S", "P0D")
        ),
    ],
    "reorders": [on_tree(shuffles), on_tree(turns_links)],
    "writes other XML": [on_tree(in_cdata), lambda data: data.replace(b"\n", b"\r\n")],
    "writes ASCII on one line": [written(encoding="ascii")],
    "writes UTF-16 and brackets": [
        on_stated("RefBaseSystemUnitPath", brackets),
        on_stated("RefBaseClassPath", brackets),
        dropping(is_deleted_instance),
        written(encoding="utf-16", pretty_print=True),
    ],
}
