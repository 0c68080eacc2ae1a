"""caexcheck list: the tables that the profiles make of a document, such as its modules or its tags."""

from collections.abc import Iterator, Sequence

from .._load import Member
from .._pipeline.listing import listed
from .._schematron import rule_set
from .._writers.json_report import dumps
from .._writers.terminal import Line, count, plain, table

TABLES_VERSION = 1
Table = tuple[list[str], list[list[str]]]
"""Columns and rows."""


def tables(sets: Sequence[Sequence[Member]]) -> dict[str, Table]:
    """Those that have a row, in the order of their profiles' files. An object of several sets is listed once."""
    found: dict[str, Table] = {}
    seen = set()
    for members in sets:
        for profile in rule_set().profiles.values():
            for row in sorted(listed(profile, members, tables=True), key=lambda row: row.record["rank"]):
                if (key := (row.kind, row.file, row.line, row.column)) not in seen:
                    seen.add(key)
                    cells = row.record["cells"]
                    found.setdefault(row.kind, (cells[::2], []))[1].append(cells[1::2])
    return found


def as_text(found: dict[str, Table]) -> Iterator[Line]:
    """Without the columns that are empty."""
    for name, (columns, rows) in found.items():
        kept = [at for at in range(len(columns)) if any(row[at] for row in rows)]
        yield plain(f"{name} ({count(len(rows), 'row')})", "bold")
        yield from table([[(columns[at], "bold") for at in kept], *([(row[at], "") for at in kept] for row in rows)])
        yield ()


def as_json(found: dict[str, Table]) -> str:
    records = {name: [dict(zip(columns, row, strict=True)) for row in rows] for name, (columns, rows) in found.items()}
    return dumps({"tables_version": TABLES_VERSION, "tables": records})
