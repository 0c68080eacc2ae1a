"""One XML document: proves it well-formed, and learns its edition and the files that it references."""

import hashlib
import re
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import Any

from lxml import etree

from .._model.errors import Refusal
from .._options.limits import Limits
from .encoding import Malformed, to_utf8
from .syntax import explain, refuse_other_kinds

_CHUNK = 1 << 18
_PROLOG_ITEM = re.compile(rb"\s+|<!--.*?-->|<\?.*?\?>", re.DOTALL)
_ROOT_NAME = re.compile(rb"<(?:[^\s<>/:]+:)?((?:[\w.\-]|[\xc2-\xee][\x80-\xbf]+)+)")
_CHARACTER = re.compile(rb"&#x?[0-9A-Fa-f]+;|&amp;")
_IDS, _NAMES = (re.compile(rb"""\s%s=["']([^"']{1,80})""" % name) for name in (b"ID", b"Name"))
_SIGNATURE = "{http://www.w3.org/2000/09/xmldsig#}SignatureValue"
_ADDRESSES = etree.XPath("//*[@Name = 'refURI']")
# libxml2 reports these as errors. XML does not make them faults of well-formedness.
_HARMLESS = {"WAR_NS_URI", "WAR_NS_URI_RELATIVE", "DTD_XMLID_VALUE", "DTD_ID_REDEFINED"}


@dataclass(frozen=True)
class Edition:
    version: str
    namespace: str


EDITIONS = (Edition("3.0", "http://www.dke.de/CAEX"), Edition("2.15", ""))


@dataclass(frozen=True, eq=False)
class Document:
    xml: bytes
    """Well-formed, in UTF-8 whatever its declaration says, and without a DOCTYPE."""
    sha256: str
    root: str
    namespace: str
    schema_version: str | None
    external_paths: tuple[str, ...]
    data_addresses: tuple[str, ...]
    """The values of its refURI attributes."""
    exporters: tuple[str, ...]
    hierarchies: frozenset[str] = frozenset()
    """The names of its instance hierarchies."""
    _mentioned: dict[tuple[bytes, ...], set[bytes]] = field(default_factory=dict)

    @property
    def edition(self) -> Edition | None:
        """Its edition of CAEX, unless the root, the namespace or the version rules that out."""
        fitting = (e for e in EDITIONS if e.namespace == self.namespace and self.schema_version in (None, e.version))
        return next(fitting, None) if self.root == "CAEXFile" else None

    def mentions(self, words: tuple[bytes, ...]) -> set[bytes]:
        """Those of some words that its text holds. They are in lower case, and match any case of A to Z."""
        if words not in self._mentioned:
            found: set[bytes] = set()
            overlap = 12 * max(map(len, words), default=0)  # Each letter may be a character reference.
            for start in range(0, len(self.xml), _CHUNK):
                piece = self.xml[start : start + _CHUNK + overlap]
                text = (_CHARACTER.sub(_character, piece) if b"&" in piece else piece).lower()
                found.update([word for word in words if word not in found and word in text])
            self._mentioned[words] = found
        return self._mentioned[words]

    @property
    def marks(self) -> tuple[str, ...]:
        """Its first few IDs or else names, most of which a later export of the same thing has too."""
        head = self.xml[:_CHUNK]
        return tuple(text.decode(errors="replace") for text in (_IDS.findall(head) or _NAMES.findall(head))[:12])

    @cached_property
    def is_signed(self) -> bool:
        return b"/2000/09/xmldsig#" in self.xml and self.tree().find(f".//{_SIGNATURE}") is not None

    def tree(self) -> etree._Element:
        root: etree._Element = self.read_into(None)
        return root

    def read_into(self, target: Any) -> Any:
        """What a target for lxml's parser gives at its end."""
        parser = etree.XMLParser(encoding="utf-8", huge_tree=True, recover=True, collect_ids=False, target=target)
        return etree.fromstring(self.xml, parser)


def _character(reference: re.Match[bytes]) -> bytes:
    from html import unescape  # Its table is slow to load, and seldom needed.

    return unescape(reference[0].decode()).encode()


def parse(data: bytes, limits: Limits, sha256: str | None = None) -> Document:
    """Raises Malformed or Refusal. No tree is kept, so memory stays near the size of the file."""
    refuse_other_kinds(data)
    xml = to_utf8(data)
    if not xml or xml.isspace():
        raise Malformed("The file is empty", "check the export or the transfer that wrote it")
    start = _prolog_end(xml)
    if xml.startswith(b"<!DOCTYPE", start):
        raise Refusal("it has a DOCTYPE, which CAEX does not use and which could read other files; remove it")
    scan = _Scan(xml, start, limits)
    root = scan.run()
    namespace, _, name = str(root.tag).removeprefix("{").rpartition("}")
    paths, addresses = (tuple(text for text in texts if text.strip()) for texts in (scan.paths, scan.addresses))
    return Document(
        xml,
        sha256 or hashlib.sha256(data).hexdigest(),
        name,
        namespace,
        root.get("SchemaVersion"),
        paths,
        addresses,
        scan.exporters,
        frozenset(scan.hierarchies),
    )


def _prolog_end(xml: bytes) -> int:
    position = 0
    while item := _PROLOG_ITEM.match(xml, position):
        position = item.end()
    return position


class _Scan:
    """Parses piece by piece, and looks at the growing tree before each piece is dropped."""

    def __init__(self, xml: bytes, start: int, limits: Limits) -> None:
        self.xml, self.limits = xml, limits
        self.paths: dict[str, None] = {}
        self.addresses: dict[str, None] = {}
        self.hierarchies: set[str] = set()
        self.root: etree._Element | None = None
        self.in_address = False
        self.exporters: tuple[str, ...] = ()
        root_name = _ROOT_NAME.match(xml, start)
        self.parser = etree.XMLPullParser(
            events=("start",),
            tag=(
                "{*}" + (root_name[1].decode() if root_name else "CAEXFile"),
                "{*}ExternalReference",
                "{*}InstanceHierarchy",
            ),
            encoding="utf-8",
            huge_tree=True,
            recover=True,
            resolve_entities=False,
            remove_blank_text=True,
            remove_comments=True,
            remove_pis=True,
            collect_ids=False,
        )

    def run(self) -> etree._Element:
        try:
            for start in range(0, len(self.xml), _CHUNK):
                self.parser.feed(self.xml[start : start + _CHUNK])
                self._inspect(start)
            self.root = self.parser.close()
        except etree.XMLSyntaxError:
            self.root = None
        self._raise_first_error()
        if self.root is None:
            raise Malformed("The file holds no XML element", "check the export or the transfer that wrote it")
        return self.root

    def _inspect(self, start: int) -> None:
        self._raise_first_error()
        for _, element in self.parser.read_events():
            if element.getparent() is None:
                self.root = element
            elif element.getparent() is self.root and str(element.tag).endswith("ExternalReference"):
                self.paths[element.get("Path", "")] = None
            elif element.getparent() is self.root:
                self.hierarchies.add(element.get("Name", ""))
        if self.root is None:
            return
        if start == 0:
            self.exporters = _exporters(self.root)
        if _deeper_than(self.limits.max_depth)(self.root):
            raise self.limits.too_deep()
        if self.in_address or self.xml.find(b"refURI", max(start - _CHUNK, 0), start + _CHUNK) >= 0:
            attributes = _ADDRESSES(self.root)
            self.in_address = bool(attributes)
            for attribute in attributes:
                self.addresses |= dict.fromkeys(
                    v.text or "" for v in attribute.iterchildren("{*}Value", "{*}DefaultValue")
                )
        _prune(self.root)

    def _raise_first_error(self) -> None:
        for error in self.parser.feed_error_log.filter_from_errors():
            if "Excessive depth" in error.message:
                raise self.limits.too_deep()
            if error.type_name == "ERR_RESOURCE_LIMIT" or error.type_name == "ERR_NAME_TOO_LONG":
                raise Refusal(f"line {error.line} holds a name or a value that is too long for the XML parser")
            if error.type_name not in _HARMLESS:
                raise explain(error, self.xml)


def _exporters(root: etree._Element) -> tuple[str, ...]:
    """CAEX 3.0 names them in SourceDocumentInformation, and AutomationML 2.0 in a WriterHeader."""
    found = [(o.get("OriginName"), o.get("OriginVersion")) for o in root.iterfind("{*}SourceDocumentInformation")]
    headers = root.iterfind("{*}AdditionalInformation/{*}WriterHeader")
    found += [(header.findtext("{*}WriterName"), header.findtext("{*}WriterVersion")) for header in headers]
    named = (((name or "").strip(), (version or "").strip()) for name, version in found)
    return tuple(dict.fromkeys(f"{name} {version}".strip() for name, version in named if name))


@cache
def _deeper_than(depth: int) -> etree.XPath:
    return etree.XPath(f"boolean({'/*' * (depth + 1)})")


def _prune(element: etree._Element | None) -> None:
    """Drops all that is parsed to its end. The open elements are the last child on each level."""
    while element is not None and len(element):
        del element[:-1]
        element = element[0]
