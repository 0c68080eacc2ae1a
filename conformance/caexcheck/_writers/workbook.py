"""Workbooks and CSV files that a spreadsheet opens safely: no cell is ever a formula."""

import csv
import io
import re
import zipfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime
from typing import Any

from .terminal import printable

Cell = str | int
REPORT_MARK = b"caexcheck report"
"""The comment on the archive of a report, which a later report may replace. A spreadsheet drops it when it saves."""
_LONGEST_CELL, _MOST_ROWS, _WIDEST = 32_767, 1_048_575, 70
_CREATED = datetime(1980, 1, 1, tzinfo=UTC)  # The same input gives the same bytes.
_DATE = re.compile(r"(jan|feb|m[aä]r|mrz|apr|ma[iy]|ju[nl]|aug|sep|o[ck]t|nov|de[cz])\w*?[ ./-]*\d", re.IGNORECASE)
_FORMULA = re.compile(r"\s*[=+\-@]")


@contextmanager
def workbook(data: io.BytesIO) -> Iterator[Any]:
    import xlsxwriter

    with xlsxwriter.Workbook(data, {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}) as book:
        book.set_properties({"created": _CREATED})
        yield book


def add_table(
    book: Any, name: str, columns: Sequence[str], rows: Sequence[Sequence[Cell]], *, filtered: bool = True
) -> Any:
    """A sheet with a fixed header. Each column is as wide as its texts, up to a limit beyond which they wrap."""
    sheet, head = book.add_worksheet(name), book.add_format({"bold": True, "bg_color": "#E4E9F0", "bottom": 1})
    text, number = (book.add_format({"text_wrap": True, "valign": "top", "num_format": own}) for own in ("@", "0"))
    if len(rows) > _MOST_ROWS:
        rows = [*rows[: _MOST_ROWS - 1], [f"{len(rows) - _MOST_ROWS + 1:,} more rows do not fit; use the format csv"]]
    for at, column in enumerate(columns):
        longest = max((len(str(row[at])) for row in rows[:1000] if at < len(row)), default=0)
        sheet.set_column(at, at, min(max(longest + 2, len(column) + 4), _WIDEST), text)
        sheet.write_string(0, at, column, head)
    for line, row in enumerate(rows, 1):
        for at, cell in enumerate(row):
            if isinstance(cell, int):
                sheet.write_number(line, at, cell, number)
            elif cell:
                # The library takes a text between these tags for markup of its own.
                safe = re.sub(r"^<r>", " <r>", printable(cell))
                sheet.write_string(line, at, safe[:_LONGEST_CELL], text)
    sheet.freeze_panes(1, 0)
    if filtered:
        sheet.autofilter(0, 0, len(rows), len(columns) - 1)
    return sheet


def as_xlsx(tables: Mapping[str, tuple[Sequence[str], Sequence[Sequence[Cell]]]]) -> bytes:
    """Each sheet with its columns and rows."""
    with workbook(data := io.BytesIO()) as book:
        for name, (columns, rows) in tables.items():
            add_table(book, name, columns, rows)
    with zipfile.ZipFile(data, "a") as archive:
        archive.comment = REPORT_MARK
    return data.getvalue()


def as_csv(columns: Sequence[str], rows: Iterable[Sequence[Cell]], *, as_text: bool = False) -> str:
    """With a byte-order mark, by which spreadsheets know UTF-8. An apostrophe keeps a cell from being run.

    With `as_text` it also keeps "080.10" from being read as 80.1, and "MAR-1" as a date.
    """
    buffer = io.StringIO()
    writer = csv.writer(buffer, quoting=csv.QUOTE_ALL)
    writer.writerow(columns)
    for row in rows:
        texts = (printable(str(cell)) for cell in row)
        writer.writerow(f"'{text}" if (_would_change if as_text else _FORMULA.match)(text) else text for text in texts)
    return "\ufeff" + buffer.getvalue()


def _would_change(cell: str) -> bool:
    start = cell.lstrip()
    return bool(start and (not start[0].isalpha() or _DATE.match(start) or start.lower() in ("true", "false")))
