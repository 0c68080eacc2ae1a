"""The cells of an .xlsx workbook whose formulas have failed. The workbook reader gives them as blank."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from contextlib import suppress

from lxml import etree

from .container import DAMAGE

_RELATIONSHIP = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
_CELL = re.compile(r"([A-Z]{1,3})([1-9]\d{0,6})")


def formula_errors(data: bytes) -> Iterator[tuple[str, int, int, str]]:
    """The sheet, the row and the column from 0, and the error, such as #REF!. The size is known to be within limits."""
    for sheet, row, column, cell in _cells(data, ".//{*}c[@t='e']"):
        yield sheet, row, column, cell.findtext("{*}v") or "#N/A"


def uncomputed(data: bytes) -> Iterator[tuple[str, int]]:
    """The sheet and the row from 0 of each formula that has no stored result, as scripts write it."""
    for sheet, row, _, cell in _cells(data, ".//{*}c[{*}f]"):
        if not cell.findtext("{*}v") and cell.get("t") != "str":
            yield sheet, row


def _cells(data: bytes, path: str) -> Iterator[tuple[str, int, int, etree._Element]]:
    with suppress(KeyError, etree.XMLSyntaxError, *DAMAGE), zipfile.ZipFile(io.BytesIO(data)) as archive:

        def part(name: str) -> etree._Element:
            return etree.fromstring(archive.read(name), etree.XMLParser(resolve_entities=False, huge_tree=True))

        targets = {link.get("Id"): link.get("Target", "") for link in part("xl/_rels/workbook.xml.rels")}
        for sheet in part("xl/workbook.xml").iter("{*}sheet"):
            name = posixpath.normpath(posixpath.join("/xl", targets[sheet.get(_RELATIONSHIP)])).lstrip("/")
            for cell in part(name).iterfind(path):
                if place := _CELL.fullmatch(cell.get("r", "")):
                    column = sum((ord(letter) - 64) * 26**at for at, letter in enumerate(reversed(place[1])))
                    yield sheet.get("name", ""), int(place[2]) - 1, column - 1, cell
