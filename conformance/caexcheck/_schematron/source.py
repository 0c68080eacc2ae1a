"""Reads a Schematron file into one tree: includes resolved, and anything unsupported refused by name."""

import hashlib
import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from lxml import etree

from .._distribution.data import SCHEMATRON
from .._model.errors import UsageError
from . import quickfix, xpath

NAMESPACE = "http://purl.oclc.org/dsdl/schematron"
SCH = f"{{{NAMESPACE}}}"
CC = "{urn:caexcheck:rules}"
EXPRESSIONS = (
    "context",
    "test",
    "select",
    "value",
    "path",
    "subject",
    *(CC + name for name in ("applies", "related", "value", "covers", "role-here", "repair", "alike")),
)

OWN_PREFIX = "caex.own"
SHORTCUTS = tuple(CC + name for name in ("alike", "remember"))
"""The attributes that are for speed only. docs/performance.md describes them."""

_BINDINGS = ("xslt3", "xslt2", "xpath31", "xpath3", "xpath2")
_TEXT = {"value-of", "name", "emph", "span", "dir"}
_CHILDREN = {
    "schema": {"title", "ns", "p", "let", "phase", "pattern", "diagnostics", "properties"},
    "phase": {"p", "active"},
    "pattern": {"title", "p", "let", "rule", "param"},
    "group": {"title", "p", "let", "rule"},
    "rule": {"title", "p", "let", "assert", "report", "extends"},
    "diagnostics": {"diagnostic"},
    "properties": {"property"},
    **dict.fromkeys(("assert", "report", "diagnostic", "property"), _TEXT),
    **dict.fromkeys(("p", "title", "active"), _TEXT - {"value-of", "name"}),
}
_REQUIRED = {
    "ns": ("prefix", "uri"),
    "let": ("name", "value"),
    "param": ("name", "value"),
    "phase": ("id",),
    "active": ("pattern",),
    "assert": ("test",),
    "report": ("test",),
    "extends": ("rule",),
    "value-of": ("select",),
    "diagnostic": ("id",),
    "property": ("id",),
}
# Attributes of later editions of Schematron, or of other features, that would change what is checked.
_REFUSED = {"documents", "href", "visit-each", "when", "from", "as", "severity"}


@dataclass(frozen=True, eq=False)
class Source:
    path: Path
    root: etree._Element
    sha256: str = ""
    """Of the files that it was read from."""


def is_ours(place: str) -> bool:
    return place.startswith(str(SCHEMATRON))


def own_prefix(namespace: str | None) -> str | None:
    """What replaces `*:` once the edition is known. Saxon finds a name up to ten times faster than a wildcard."""
    return None if namespace is None else f"{OWN_PREFIX}:" if namespace else ""


def rewrite(tree: etree._Element, change: Callable[[str], str]) -> None:
    """Applies a function to each expression in a tree."""
    for element in tree.iter(etree.Element):
        for name, expression in element.items():
            if name in EXPRESSIONS:
                element.set(name, change(expression))


def rename(tree: etree._Element, names: Mapping[str, str]) -> None:
    """Renames variables, in each `let` of the tree and wherever they are used.

    A `let` directly in the tree cannot use itself, so in its value its name keeps the outer meaning.
    """
    if not names:
        return
    own = {let: let.attrib["value"] for let in tree.iterchildren(f"{SCH}let") if let.attrib["name"] in names}
    rewrite(tree, lambda expression: _renamed(expression, names))
    for let, value in own.items():
        let.set("value", _renamed(value, {old: new for old, new in names.items() if old != let.attrib["name"]}))
    for let in tree.iter(f"{SCH}let"):
        let.set("name", names.get(let.attrib["name"], let.attrib["name"]))


def _renamed(expression: str, names: Mapping[str, str]) -> str:
    if not any(name in expression for name in names):
        return expression
    return xpath.with_variables(expression, lambda name, _: f"${names[name]}" if name in names else None)


def fault(element: etree._Element, message: str) -> UsageError:
    return UsageError(f"{element.get(f'{CC}place', 'the rules')}: {message}")


def read(path: Path, roots: Sequence[str] = ("schema",)) -> Source:
    contents: list[bytes] = []
    root = _load(path, (), contents)
    if root.tag not in [SCH + name for name in roots]:
        named = " or ".join(f'"{name}"' for name in roots)
        raise UsageError(f"{path}: not ISO Schematron: the root must be {named} in the namespace {NAMESPACE}")
    if root.tag == f"{SCH}schema" and root.get("queryBinding", "").lower() not in _BINDINGS:
        raise fault(root, 'expressions are XPath 3.1 here, so the schema must say queryBinding="xslt3"')
    if "sqf" in root.nsmap and is_ours(str(path)):
        quickfix.inline(root, CC)
    if not is_ours(str(path)):  # A test vets ours.
        _vet(root)
    return Source(path, root, hashlib.sha256(b"".join(contents)).hexdigest())


def included_by(source: Source) -> set[str]:
    """The files that hold its parts, itself among them."""
    return {os.path.normpath(e.attrib[f"{CC}place"].rpartition(":")[0]) for e in source.root.iter(etree.Element)}


def _load(path: Path, including: tuple[Path, ...], contents: list[bytes]) -> etree._Element:
    if including and path.resolve() in [outer.resolve() for outer in including]:
        raise UsageError(f"{path}: the file includes itself")
    try:
        contents.append(path.read_bytes())
        root = etree.fromstring(contents[-1], etree.XMLParser(remove_pis=True))
    except OSError as error:
        raise UsageError(f"{path}: {str(error.strerror).lower()}") from None
    except etree.XMLSyntaxError as error:
        raise UsageError(f"{path}: not well-formed XML: {error.msg}") from None
    for comment in root.iter(etree.Comment):  # An export shows each again, above what it explains.
        if (explained := comment.getnext()) is not None and isinstance(explained.tag, str):
            explained.set(f"{CC}comment", comment.text or "")
    etree.strip_tags(root, etree.Comment)
    place, name = f"{CC}place", str(path)
    for element in root.iter(etree.Element):
        element.set(place, f"{name}:{element.sourceline}")
    for include in list(root.iter(f"{SCH}include")):
        href, parent = include.get("href", ""), include.getparent()
        if not href or "#" in href or "://" in href or parent is None:
            raise fault(include, f'<include href="{href}"> must name one whole local file')
        included = _load(path.parent / href, (*including, path), contents)
        included.tail = include.tail
        parent.replace(include, included)
    return root


def _vet(element: etree._Element) -> None:
    name = str(element.tag).removeprefix(SCH)
    if refused := _REFUSED.intersection(element.attrib):
        raise fault(element, f'the attribute "{min(refused)}" of <{name}> is not supported')
    for attribute in _REQUIRED.get(name, ()):
        if element.get(attribute) is None:
            raise fault(element, f'<{name}> needs the attribute "{attribute}"')
    for child in element.iterchildren(etree.Element):
        if not str(child.tag).startswith(SCH) or str(child.tag).removeprefix(SCH) not in _CHILDREN.get(name, ()):
            qualified = etree.QName(child)
            written = f"{child.prefix}:{qualified.localname}" if child.prefix else qualified.localname
            raise fault(child, f"<{written}> is not supported inside <{name}>")
        _vet(child)
