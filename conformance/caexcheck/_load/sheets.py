"""Workbooks and CSV files as rows of text (IEC TS 62656-2, clause 9)."""

import hashlib
import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from pathlib import Path

from .._model.errors import Refusal
from .._model.kinds import SHEETS, Kind, kind_of
from .._model.place import Place
from .._options.limits import Limits
from .container import DAMAGE, Container
from .encoding import Malformed, sniff
from .files import read_file
from .formulas import formula_errors

_LABELS = ("#PROPERTY_ID", "#CLASS_ID", "MDC_P0")
_SIGNS = tuple(label.encode(encoding) for label in _LABELS for encoding in ("ascii", "utf-16-le", "utf-16-be"))
_DELIMITER = re.compile(r"""#PROPERTY_ID[ "]*([,;\t])""", re.IGNORECASE)
_CELL = re.compile(rb"""<(?:\w+:)?c\s[^>]*?\br=["']([A-Z]{1,3})(\d{1,9})["'][^>/]*>(?!\s*</)""")
_REPEAT = re.compile(
    rb"""number-(rows|columns)-repeated=["'](\d{1,12})["'][^>/]*>(?!\s*<table:table-cell[^>]*/>\s*</table:table-row)"""
)
_BYTES_FOR_A_CELL = 32
_OLE = b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Sheet:
    label: str
    name: str
    rows: Sequence[Sequence[str]]
    fault: tuple[int, str] | None = None
    """The row at which a CSV file stops making sense, and why."""
    merged: Sequence[tuple[tuple[int, int], tuple[int, int]]] = ()
    """The first and the last cell of each merged range, as a row and a column from 0."""


@dataclass
class Sheets:
    sheets: list[Sheet] = field(default_factory=list)
    digests: dict[str, str] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)


def read_sheets(paths: Sequence[Path], limits: Limits, *, of_folder: bool) -> Sheets:
    found = Sheets()
    try:
        limits.admit_files(len(paths))
    except Refusal as refusal:
        return Sheets(problems=[str(refusal)])
    for path in paths:
        try:
            data = read_file(path, limits)
            found.digests[path.as_posix()] = hashlib.sha256(data).hexdigest()
            found.sheets += sheets_in(path, data, limits)
        except Refusal as refusal:
            found.problems.append(f"{path.name}: {refusal}" if of_folder else str(refusal))
    return found


def sheets_in(path: Path, data: bytes, limits: Limits, label: re.Pattern[str] = _DELIMITER) -> list[Sheet]:
    """`label` finds a known cell of a CSV file, and has the delimiter beside it as a group. Raises Refusal."""
    if kind_of(path) is Kind.ZIP:
        return _zipped(path, data, limits)
    is_text = kind_of(path) is Kind.TEXT_SHEET and not data.startswith((b"PK\x03", _OLE))
    return [_csv(path, data, label)] if is_text else _workbook(path, data, limits)


def _zipped(path: Path, data: bytes, limits: Limits) -> list[Sheet]:
    try:
        archive = Container(path.as_posix(), data, limits)
        parts = [part for part in archive.parts() if kind_of(part.name) in SHEETS and "~$" not in part.name]
        limits.admit_files(len(parts))
        return [sheet for part in parts for sheet in sheets_in(Path(part.label), archive.read(part), limits)]
    except Malformed as fault:
        raise Refusal(f"{fault.message}; {fault.hint}") from None


def holds_parcel(path: Path, limits: Limits) -> bool | None:
    """Whether a file has a header label, without parsing it. None if that cannot be told."""
    try:
        data = read_file(path, limits)
        if data.startswith(_OLE) and path.suffix.lower() != ".xls":
            return None
        if kind_of(path) is not Kind.TEXT_SHEET and not data.startswith((b"PK\x03", _OLE)):
            return None
        pieces = _unpacked(data, limits) if data.startswith(b"PK\x03") else [data]
        return any(sign in piece.upper() for piece in pieces for sign in _SIGNS)
    except Refusal:
        return None


def _csv(path: Path, data: bytes, label: re.Pattern[str]) -> Sheet:
    encoding, mark = sniff(data)
    if encoding is None and b"\0" in data[:200]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        text = data[mark:].decode(encoding or "utf-8")
    except UnicodeDecodeError:
        # A CSV file cannot name its code page. The rules compare values only with each other, so any will do.
        text = (
            data.decode("cp1252", "surrogateescape")
            if encoding in (None, "utf-8")
            else data[mark:].decode(encoding, "replace")
        )
    stated = label.search(text)
    delimiter = "".join(stated.groups("")) if stated else max(",;\t", key=text.count)
    rows: list[list[str]] = []
    cells = re.compile(
        rf""" *(?:"((?:[^"]|"")*+)" *|([^"{delimiter}\r\n][^{delimiter}\r\n]*|))({delimiter}|\r\n|\r|\n|\Z)"""
    )
    row: list[str] = []
    position = 0
    while position < len(text) or row:
        cell = cells.match(text, position)
        if cell is None or (cell[2] or "").lstrip().startswith('"'):
            cause = "a quoted value is not closed, or text follows its closing quote"
            return Sheet(path.as_posix(), path.stem, rows, (len(rows) + 1, cause))
        row.append((cell[2] if cell[1] is None else cell[1].replace('""', '"')).strip())
        position = cell.end()
        if cell[3] != delimiter:
            rows.append(row)
            row = []
    return Sheet(path.as_posix(), path.stem, rows)


def _unpacked(data: bytes, limits: Limits) -> Iterator[bytes]:
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        limits.admit_size(sum(entry.file_size for entry in archive.infolist()), "unpacked, it is")
        for entry in archive.infolist():
            if entry.flag_bits & 1 or entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise Refusal("the workbook is encrypted or packed in an unusual way; save it again without a password")
            with archive.open(entry) as stream:
                yield stream.read(entry.file_size + 1)
    except DAMAGE:
        raise Refusal("the workbook is cut off or damaged; save or copy it again") from None


def _admit_area(part: bytes, limits: Limits) -> None:
    """The reader keeps a full grid, so one far cell or a repeated row can take any amount of memory."""
    columns, rows = 1, 1
    for letters, number in _CELL.findall(part):
        columns, rows = max(columns, 26 ** len(letters) // 26 * (letters[0] - 63)), max(rows, int(number))
    repeats = _REPEAT.findall(part)
    rows += sum(int(number) for axis, number in repeats if axis == b"rows")
    columns += max((int(number) for axis, number in repeats if axis == b"columns"), default=0)
    limits.admit_size(columns * rows * _BYTES_FOR_A_CELL, "the grid of one of its sheets is")


def _workbook(path: Path, data: bytes, limits: Limits) -> list[Sheet]:
    from python_calamine import CalamineWorkbook, PasswordError

    encrypted = Refusal("the workbook is encrypted; save it again without a password")
    if data.startswith(_OLE) and "EncryptedPackage".encode("utf-16-le") in data:
        raise encrypted
    has_errors = False
    for part in _unpacked(data, limits) if data.startswith(b"PK") else ():
        has_errors |= b' t="e"' in part
        if b"<manifest:encryption-data" in part:
            raise encrypted
        _admit_area(part, limits)
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = {name: book.get_sheet_by_name(name) for name in book.sheet_names}
        grids = {name: sheet.to_python(skip_empty_area=False) for name, sheet in sheets.items()}
    except PasswordError:
        raise encrypted from None
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # A panic in Rust is no Exception.
        raise Refusal("it is no readable workbook; save it as .xlsx, .xls, .ods or .csv") from None
    for name, row, column, error in formula_errors(data) if has_errors else ():
        if grid := grids.get(name):
            grid += [[] for _ in range(row + 1 - len(grid))]
            grid[row] += [""] * (column + 1 - len(grid[row]))
            grid[row][column] = error
    return [
        Sheet(
            str(Place(path.as_posix(), (name,))),
            name,
            [[c.strip() if type(c) is str else _text(c) for c in row] for row in grid],
            merged=sheets[name].merged_cell_ranges or (),
        )
        for name, grid in grids.items()
    ]


def _text(value: object) -> str:
    """As the cell would stand in a CSV file."""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, timedelta):
        return f"PT{_text(value.total_seconds())}S"
    if isinstance(value, datetime) and value.time() == time():
        value = value.date()
    return (
        value.isoformat() if isinstance(value, date) else str(value).upper() if isinstance(value, bool) else str(value)
    )
