"""Puts the XML parser's first complaint in the user's terms."""

import re
from itertools import islice

from lxml import etree

from .encoding import Malformed

_AMPERSAND = 'write "&" as "&amp;"; XML knows only the entities amp, lt, gt, quot and apos'
_CUT_OFF = "the file seems to be cut off; export or copy it again"
_HINTS = {
    "ERR_TAG_NAME_MISMATCH": "close each element before its parent, under the name that it was opened with",
    "ERR_TAG_NOT_FINISHED": _CUT_OFF,
    "ERR_UNDECLARED_ENTITY": _AMPERSAND,
    "ERR_ENTITYREF_SEMICOL_MISSING": _AMPERSAND,
    "ERR_LT_IN_ATTRIBUTE": 'write "<" as "&lt;" in a value, or add the missing quote',
    "ERR_ATTRIBUTE_REDEFINED": "keep one of the two",
    "ERR_INVALID_CHAR": "remove the control character; XML cannot hold it, even as a character reference",
    "ERR_DOCUMENT_END": "a file has one root element, and nothing but comments after it",
    "NS_ERR_UNDEFINED_NAMESPACE": "declare the prefix with xmlns:prefix on this element or above it",
}
_LINE_END = re.compile(rb"\r\n|\r|\n")
_OTHER_KINDS = {
    b"%PDF-": "a PDF document",
    b"\x89PNG": "a PNG image",
    b"\xff\xd8\xff": "a JPEG image",
    b"GIF8": "a GIF image",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!": "a RAR archive",
    b"\x1f\x8b": "a gzip archive",
    b"PK\x03\x04": "a ZIP archive",
    b"\xd0\xcf\x11\xe0": "a Microsoft Office file",
    b"{\\rtf": "an RTF document",
    b"MZ": "a Windows program",
    b"L\0\0\0\x01\x14\x02": "a Windows shortcut",
    b"AC10": "a DWG drawing",
    b"ISO-10303-21": "a STEP or IFC model",
    b"SQLite format": "an SQLite database",
    b"version https://git-lfs": "a Git LFS pointer",
}


def refuse_other_kinds(data: bytes) -> None:
    for start, kind in _OTHER_KINDS.items():
        if data.startswith(start):
            advice = "unpack it first" if "archive" in kind else "run git lfs pull" if "LFS" in kind else ""
            raise Malformed(f"Not XML: the file is {kind}", advice or "give the file that the tool exported as CAEX")


def explain(error: etree._LogEntry, xml: bytes) -> Malformed:
    line, column = max(error.line, 1), max(error.column, 1)
    source = _line(xml, line, column)
    no_root = error.type_name == "ERR_DOCUMENT_EMPTY"
    if error.type_name == "ERR_RESERVED_XML_NAME" or (no_root and xml.find(b"<?xml ", 0, 4096) > 0):
        message = "Something stands before the XML declaration"
        return Malformed(message, '"<?xml" must be the very first thing in the file', line, column, source)
    if no_root and xml.lstrip().startswith(b"<"):
        message = "The root element must start here"
        return Malformed(message, "only comments may stand before it; is the file cut off?", line, column, source)
    if no_root:
        message = 'Not XML: the file does not start with "<"'
        return Malformed(message, "check that this is the exported file, with no text before it", line, column)
    reason = error.message.strip().splitlines()[0] if error.message.strip() else error.type_name
    hint = _HINTS.get(error.type_name, "mend the XML here; nothing else can be checked until then")
    if "EntityRef" in reason:
        hint = _AMPERSAND
    return Malformed(f"Not well-formed XML: {reason}", hint, line, column, source)


def _line(xml: bytes, line: int, column: int) -> str:
    before = next(islice(_LINE_END.finditer(xml), line - 2, None), None) if line > 1 else None
    start = before.end() if before else 0
    after = _LINE_END.search(xml, start)
    text = xml[start : after.start() if after else len(xml)].decode("utf-8", "replace")
    return text if len(text) <= 200 else text[max(column - 100, 0) : column + 100]
