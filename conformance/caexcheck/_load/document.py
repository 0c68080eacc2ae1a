"""One XML document: proves it well-formed, and learns its edition and the files that it references."""

import hashlib
import re
from dataclasses import dataclass

from lxml import etree

from .._errors import Refusal
from .encoding import Malformed, to_utf8
from .syntax import explain

_CHUNK = 1 << 18
_PROLOG_ITEM = re.compile(rb"\s+|<!--.*?-->|<\?.*?\?>", re.DOTALL)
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

    @property
    def edition(self) -> Edition | None:
        """Its edition of CAEX, unless the root, the namespace or the version rules that out."""
        fitting = (e for e in EDITIONS if e.namespace == self.namespace and self.schema_version in (None, e.version))
        return next(fitting, None) if self.root == "CAEXFile" else None

    def tree(self) -> etree._Element:
        parser = etree.XMLParser(encoding="utf-8", huge_tree=True, recover=True, collect_ids=False)
        return etree.fromstring(self.xml, parser)


def parse(data: bytes) -> Document:
    """Raises Malformed or Refusal. No tree is kept, so memory stays near the size of the file."""
    xml = to_utf8(data)
    if not xml or xml.isspace():
        raise Malformed("The file is empty", "check the export or the transfer that wrote it")
    if xml.startswith(b"<!DOCTYPE", _prolog_end(xml)):
        raise Refusal("it has a DOCTYPE, which CAEX does not use and which could read other files; remove it")
    root, paths = _scan(xml)
    namespace, _, name = str(root.tag).removeprefix("{").rpartition("}")
    return Document(xml, hashlib.sha256(data).hexdigest(), name, namespace, root.get("SchemaVersion"), paths)


def _prolog_end(xml: bytes) -> int:
    position = 0
    while item := _PROLOG_ITEM.match(xml, position):
        position = item.end()
    return position


def _scan(xml: bytes) -> tuple[etree._Element, tuple[str, ...]]:
    parser = etree.XMLPullParser(
        events=("start",),
        tag=("{*}CAEXFile", "{*}ExternalReference"),
        encoding="utf-8",
        huge_tree=True,
        recover=True,
        resolve_entities=False,
        remove_comments=True,
        remove_pis=True,
        collect_ids=False,
    )
    root = None
    paths: dict[str, None] = {}
    try:
        for start in range(0, len(xml), _CHUNK):
            parser.feed(xml[start : start + _CHUNK])
            _raise_first_error(parser, xml)
            for _, element in parser.read_events():
                if element.getparent() is None:
                    root = element
                elif element.getparent() is root and str(element.tag).endswith("ExternalReference"):
                    paths[element.get("Path", "")] = None
            _prune(root)
        root = parser.close()
    except etree.XMLSyntaxError:
        root = None
    _raise_first_error(parser, xml)
    if root is None:
        raise Malformed("The file holds no XML element", "check the export or the transfer that wrote it")
    return root, tuple(path for path in paths if path.strip())


def _raise_first_error(parser: etree.XMLPullParser, xml: bytes) -> None:
    for error in parser.feed_error_log.filter_from_errors():
        if error.type_name not in _HARMLESS:
            raise explain(error, xml)


def _prune(element: etree._Element | None) -> None:
    """Drops all that is parsed to its end. The open elements are the last child on each level."""
    while element is not None and len(element):
        del element[:-1]
        element = element[0]
