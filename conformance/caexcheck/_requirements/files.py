"""Reads a file of requirements into records: from TOML, or from sheets as people type them."""

import hashlib
import re
import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from .._load.files import read_file
from .._load.formulas import uncomputed
from .._load.sheets import Sheet, sheets_in
from .._model.errors import Refusal, UsageError, nearest, unknown
from .._model.kinds import SHEETS, Kind, kind_of
from .._model.result import FileDigest
from .._options.limits import Limits
from .ordering import flag
from .statement import FORMAT_VERSION, KEYS, Record, Stated, Statement

_TOP = ("version", "title", "only-pinned")
_OF_A_LIBRARY = ("file", "only-pinned")
_FORMULA_ERROR = re.compile(r"#(REF!|N/A|VALUE!|NAME\?|DIV/0!|NUM!|NULL!)")
_TABLE = re.compile(r"""\s*\[\[\s*["']?(\w+)["']?\s*\]\]""")
_AROUND_ID = re.compile(r"""(?im)(?:^|[,;\t])[ "]*id[ "]*([,;\t])|([,;\t])[ "]*id[ "]*\r?$""")
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d\d0")
_NO_RESULT = "a formula has no stored result; save the workbook in a spreadsheet, or write the value"
_Parts = tuple[Record, list[Record], list[Record]]
"""What stands at the top, the libraries, and the requirements."""


def read(path: Path, limits: Limits) -> Statement:
    """Raises UsageError."""
    name = path.as_posix()
    try:
        data = read_file(path, limits)
        if kind_of(path) in SHEETS:
            top, libraries, records = _from_sheets(name, _sheets(path, data, limits))
        elif path.suffix.lower() == ".toml":
            top, libraries, records = _from_toml(name, data)
        else:
            raise Refusal("requirements stand in a .toml file, a workbook or a .csv file")
    except Refusal as refusal:
        raise UsageError(f"{name}: {refusal}") from None
    if (version := top.get("version")) and version.text != str(FORMAT_VERSION):
        raise UsageError(
            f"{version.place}: version {version.text} is unknown; this caexcheck reads version {FORMAT_VERSION}"
        )
    files = [library["file"] for library in libraries if "file" in library]
    only = [own["only-pinned"] for own in (top, *libraries) if "only-pinned" in own and is_on(own["only-pinned"])]
    if only and not files:
        raise UsageError(f"{only[0].place}: only-pinned needs a library, and none is named")
    if not (records or files):
        raise UsageError(f"{name}: it states no requirement and pins no library")
    return Statement(
        file=FileDigest(path=name, sha256=hashlib.sha256(data).hexdigest()),
        title=top["title"].text if "title" in top else "",
        only_pinned=bool(only),
        libraries=tuple((path.parent / file.text.replace("\\", "/"), file.place) for file in files),
        records=tuple(records),
    )


def holds_requirements(path: Path, limits: Limits) -> bool:
    """Whether a file that came with others is meant as one of requirements, be it right or wrong."""
    try:
        if path.suffix.lower() == ".toml":
            return bool(re.search(r"(?im)^\s*\[+\s*(requirement|librar)", _decoded(read_file(path, limits), "replace")))
        sheets = sheets_in(path, read_file(path, limits), limits, _AROUND_ID) if kind_of(path) in SHEETS else []
    except Refusal:
        return False
    is_named = kind_of(path) is Kind.WORKBOOK and any(
        _key(sheet.name) in ("requirement", "requirements") for sheet in sheets
    )
    return is_named or any(map(_has_our_header, sheets))


def is_on(stated: Stated) -> bool:
    if (value := flag(stated.text)) is None:
        raise UsageError(f'{stated.place}: "{stated.text}" is neither yes nor no')
    return value


def _decoded(data: bytes, errors: str = "strict") -> str:
    return data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig", errors)


def _from_toml(name: str, data: bytes) -> _Parts:
    try:
        text = _decoded(data)
        content = tomllib.loads(text, parse_float=lambda written: written.replace("_", "").replace("inf", "INF"))
    except UnicodeDecodeError:
        raise Refusal("not UTF-8, which TOML demands") from None
    except (ValueError, RecursionError) as error:
        advice = "; write a pattern in single quotes" if "Unescaped '\\'" in str(error) else ""
        raise Refusal(f"not valid TOML: {error}{advice}") from None
    lines = text.split("\n")

    def record(table: dict[str, Any], start: int, known: Sequence[str]) -> Record:
        found = {}
        for key, value in table.items():
            stating = re.compile(rf"""\s*\[*\s*["']?{re.escape(key)}["']?\s*[=\].]""")
            line = next((n for n in range(start, len(lines)) if stating.match(lines[n])), start)
            place, items = f"{name}, line {line + 1}", value if isinstance(value, list) else [value]
            if key not in known:
                raise UsageError(f"{place}: {unknown('key', key, known)}")
            if key in ("requirement", "library"):
                raise UsageError(f"{place}: write each {key} as a table, under a line [[{key}]]")
            if not items or any(isinstance(item, dict | list) or item == "" for item in items):
                raise UsageError(f'{place}: "{key}" needs a value')
            found[key] = Stated(tuple(map(_as_text, items)), place)
        return found

    def tables(kind: str, known: Sequence[str]) -> Iterator[Record]:
        starts = (n for n, line in enumerate(lines) if (head := _TABLE.match(line)) and head[1] == kind)
        if isinstance(own := content.get(kind), list) and all(isinstance(table, dict) for table in own):
            for table in content.pop(kind):
                start = next(starts, 0)
                if known[0] not in table and not table.keys() - known:
                    raise UsageError(f'{name}, line {start + 1}: this {kind} lacks "{known[0]}"')
                yield record(table, start, known)

    libraries, records = list(tables("library", _OF_A_LIBRARY)), list(tables("requirement", list(KEYS)))
    return record(content, 0, (*_TOP, "requirement", "library")), libraries, records


def _as_text(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return str(value.isoformat() if hasattr(value, "isoformat") else value)


def _key(cell: str) -> str:
    return re.sub(r"[\s_]+", "-", cell.strip(" :\ufeff").casefold())


def _sheets(path: Path, data: bytes, limits: Limits) -> list[Sheet]:
    """A cell that is merged over several rows counts in each. A formula without a result must not pass for empty."""
    sheets, faulty = [], None
    for sheet in sheets_in(path, data, limits, _AROUND_ID):
        faulty = dict(uncomputed(data)) if faulty is None else faulty
        rows = [list(row) for row in sheet.rows]
        for (first, column), (last, _) in sheet.merged:
            own = rows[first : last + 1]
            is_record = own and len(list(filter(None, own[0]))) > 1 and "id" not in map(_key, own[0])
            for row in (row for row in own[1:] if is_record and any(row) and column < len(row)):
                row[column] = own[0][column]
        fault = (faulty[sheet.name] + 1, _NO_RESULT) if sheet.name in faulty else sheet.fault
        sheets.append(replace(sheet, rows=rows, fault=fault))
    return sheets


def _from_sheets(name: str, sheets: Sequence[Sheet]) -> _Parts:
    """A sheet is known by its name or by its header. Others are left alone."""
    top: Record = {}
    libraries: list[Record] = []
    records: list[Record] = []
    for sheet in sheets:
        place = f'{name}, sheet "{sheet.name}"' if sheet.label != name else name
        is_of_libraries = len(sheets) > 1 and _is_of_libraries(sheet)
        if not (is_of_libraries or _is_of_requirements(sheet, len(sheets))):
            continue
        if sheet.fault:
            raise UsageError(f"{place}, row {sheet.fault[0]}: {sheet.fault[1]}")
        own = _rows(sheet, place, _OF_A_LIBRARY if is_of_libraries else list(KEYS), top, libraries)
        (libraries if is_of_libraries else records).extend(own)
    return top, libraries, records


def _is_of_libraries(sheet: Sheet) -> bool:
    rows = ({_key(cell) for cell in row if cell} for row in sheet.rows[:5])
    return _key(sheet.name) in ("library", "libraries") or any(
        "file" in keys and keys <= {*_OF_A_LIBRARY} for keys in rows
    )


def _is_of_requirements(sheet: Sheet, sheets: int) -> bool:
    is_named = sheets == 1 or nearest(sheet.name, ["requirement"]) is not None
    return is_named or _has_our_header(sheet)


def _has_our_header(sheet: Sheet) -> bool:
    """Most of its cells are keys, and among them are "id" and one that no other list would have."""
    rows = ({_key(cell) for cell in row if cell and cell[0] != "#"} for row in sheet.rows[:20])
    telling = {"role", "class", "named", "within", "attribute", "name-pattern"}
    return any("id" in keys and keys & telling and len(keys & KEYS.keys()) > len(keys) / 2 for keys in rows)


def _is_header(row: Sequence[str], known: Sequence[str]) -> bool:
    keys = [_key(cell) for cell in row if cell]
    if known is _OF_A_LIBRARY:
        return "file" in keys
    return len(keys) > 1 and ("id" in keys or sum(key in known for key in keys) > 1)


def _rows(sheet: Sheet, place: str, known: Sequence[str], top: Record, libraries: list[Record]) -> list[Record]:
    """Above the header may stand a title, and rows such as "only-pinned, yes". These go to `top` and `libraries`."""
    header: list[str] = []
    records: list[Record] = []
    for number, row in enumerate(sheet.rows, 1):
        here, cells = f"{place}, row {number}", [cell for cell in row if cell]
        for error in filter(_FORMULA_ERROR.fullmatch, cells):
            raise UsageError(f"{here}: a formula has failed with {error}")
        if not cells:
            continue
        if header:
            records += filter(None, [_record(row, header, here, known[0])])
        elif _is_header(row, known):
            header = _header(row, here, known)
        elif len(cells) == 2 and _key(cells[0]) == "library":
            libraries.append({"file": Stated((cells[1],), here)})
        elif len(cells) == 2 and (meant := nearest(_key(cells[0]), ("only-pinned", "library"))) not in (
            None,
            _key(cells[0]),
        ):
            raise UsageError(f'{here}: unknown key "{cells[0]}"; did you mean "{meant}"?')
        elif len(cells) == 2 and _key(cells[0]) in _TOP:
            top[_key(cells[0])] = Stated((cells[1],), here)
        elif not cells[0].startswith("sep=") and known is not _OF_A_LIBRARY:
            top.setdefault("title", Stated((cells[0],), here))
        elif known is _OF_A_LIBRARY and kind_of(cells[0]) is not Kind.OTHER:
            raise UsageError(f'{here}: a row with the column name "file" must stand above the libraries')
    if not header and known is not _OF_A_LIBRARY and any(map(any, sheet.rows)) and not libraries:
        raise UsageError(f'{place}: no row has the column names, such as "id", "role" and "attribute"')
    return records


def _header(row: Sequence[str], place: str, known: Sequence[str]) -> list[str]:
    keys = ["#" if cell.startswith("#") else _key(cell) for cell in row]
    for key, cell in zip(keys, row, strict=True):
        if key not in (*known, "", "#"):
            advice = 'start its name with "#" if it holds remarks'
            raise UsageError(f"{place}: {unknown('column', cell, known, advice)}")
        if key in known and keys.count(key) > 1:
            raise UsageError(f'{place}: there are two columns "{key}"')
    return keys


def _record(row: Sequence[str], header: Sequence[str], place: str, needed: str) -> Record:
    record = {}
    for number, cell in ((number, cell) for number, cell in enumerate(row) if cell):
        if number >= len(header) or not header[number]:
            raise UsageError(f'{place}: "{cell}" stands in a column without a name')
        if header[number] in ("min", "max") and _THOUSANDS.fullmatch(cell):
            whole, fraction = cell.replace(",", ".").split(".")
            raise UsageError(
                f'{place}: "{cell}" has two readings; write {whole}{fraction} or {float(f"{whole}.{fraction}"):g}'
            )
        if header[number] != "#":
            record[header[number]] = Stated((cell,), place)
    if record and needed not in record and needed != "file":
        raise UsageError(f'{place}: this requirement lacks "{needed}"')
    return record
