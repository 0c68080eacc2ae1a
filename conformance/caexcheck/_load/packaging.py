"""What readers of Open Packaging, such as that of .NET, demand of a container beyond its parts being there."""

import posixpath
import re
from collections.abc import Iterable, Iterator
from urllib.parse import unquote

from lxml import etree

from .encoding import Malformed

CONTENT_TYPES = "[Content_Types].xml"
ROOT_TYPE = "http://schemas.automationml.org/container/relationship/RootDocument"
LIBRARY_TYPE = "http://schemas.automationml.org/container/relationship/Library"
_TYPES = "{http://schemas.openxmlformats.org/package/2006/content-types}"
_RELATIONSHIPS = "{http://schemas.openxmlformats.org/package/2006/relationships}"
_XML_NAME = re.compile(r"[^\W\d][\w.\-]*")
_NOT_IN_A_URI = re.compile(r'[ "<>^`{|}#?]')


class BadContentTypes(Malformed):
    rule = "container-content-types"


class BadRelationship(Malformed):
    rule = "container-relationship-invalid"


class BadPartName(Malformed):
    rule = "container-part-name"


def is_packaging(name: str) -> bool:
    """True for a part that only describes the container."""
    return posixpath.basename(name) == CONTENT_TYPES or name.endswith(".rels")


def content_type_faults(types: etree._Element, needed: Iterable[str]) -> Iterator[Malformed]:
    """`needed` are the names of the parts that an importer opens."""
    if types.tag != f"{_TYPES}Types":
        hint = f'write <Types xmlns="{_TYPES[1:-1]}">'
        yield BadContentTypes(f"{CONTENT_TYPES} does not have the root element and namespace of content types", hint)
        return
    typed: set[str] = set()
    for entry in types.iterchildren(f"{_TYPES}Default", f"{_TYPES}Override"):
        subject, line = entry.get("Extension") or entry.get("PartName", ""), entry.sourceline or 1
        if unquote(subject).lower() in typed:
            yield BadContentTypes(f'"{subject}" has two content types', "keep one of the two", line).about(subject)
        elif not subject or "/" not in entry.get("ContentType", ""):
            hint = 'write an entry such as <Default Extension="aml" ContentType="model/vnd.automationml+xml"/>'
            yield BadContentTypes(f'The content type for "{subject}" is incomplete', hint, line).about(subject)
        typed.add(unquote(subject).lower())
    untyped = {_extension(name): name for name in needed if not typed & {_extension(name), f"/{unquote(name).lower()}"}}
    for extension, name in untyped.items():
        hint = f'add a Default with Extension="{extension}" to {CONTENT_TYPES}'
        yield BadContentTypes(f'The part "{name}" has no content type', hint).about(extension)


def _extension(name: str) -> str:
    return name.rpartition(".")[2].lower()


def relationship_faults(relationships: etree._Element) -> Iterator[Malformed]:
    if relationships.tag != f"{_RELATIONSHIPS}Relationships":
        hint = f'write <Relationships xmlns="{_RELATIONSHIPS[1:-1]}">'
        yield BadRelationship("The relationships do not have the root element and namespace of Open Packaging", hint)
    taken: set[str] = set()
    for relationship in relationships.iterchildren("{*}Relationship"):
        if flaw := _flaw_of(relationship, taken):
            target = relationship.get("Target", "")
            message = f'The relationship to "{target}" {flaw[0]}'
            yield BadRelationship(message, flaw[1], relationship.sourceline or 1).about(target)
        taken.add(relationship.get("Id", ""))


def _flaw_of(relationship: etree._Element, taken: set[str]) -> tuple[str, str] | None:
    name, kind = relationship.get("Id", ""), relationship.get("Type", "")
    if not _XML_NAME.fullmatch(name):
        return f'has the Id "{name}"' if name else "has no Id", "give it an Id that starts with a letter, such as R1"
    if name in taken:
        return f'has the Id "{name}" of another', "give each relationship an Id of its own"
    if not kind.strip():
        return "has no Type", f"give it one, such as {LIBRARY_TYPE}"
    for known in (ROOT_TYPE, LIBRARY_TYPE):
        if kind != known and kind.lower() == known.lower():
            return "has its Type in the wrong letter case", f"write {known}"
    return None


def name_faults(names: Iterable[str]) -> Iterator[Malformed]:
    for name in names:
        if barred := _NOT_IN_A_URI.search(name):
            what = "a space" if barred[0] == " " else f'the character "{barred[0]}"'
            encoded = _NOT_IN_A_URI.sub(lambda match: f"%{ord(match[0]):02X}", name)
            yield BadPartName(f'The name of the part "{name}" holds {what}', f'store it as "{encoded}"').about(name)
