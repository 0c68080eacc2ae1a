"""The list of requests as a table, CSV or JSON, and the explanation of a letter code."""

from collections.abc import Callable, Iterator, Sequence

from ..._model.requests import Request, Signal
from ..._writers.formats import Content
from ..._writers.json_report import dumps
from ..._writers.terminal import SEVERITY_STYLES, Line, count, plain, table
from ..._writers.workbook import as_csv, as_xlsx
from .tag import Tag

LIST_VERSION = 1
_COLUMNS = ("place", "designation", "category", "function", "outside", "location", "gmp", "safety", "quality", "name")


def text(requests: Sequence[Request]) -> Iterator[Line]:
    head = [(name, "bold") for name in ("place", "designation", "inside", "outside", "location", "flags", "linked to")]
    rows = [
        [
            (cell, "")
            for cell in (r.place, r.designation, r.letters, " ".join(r.outside), r.location, _flags(r), _linked(r))
        ]
        for r in requests
    ]
    yield from table([head, *rows]) if rows else ()
    yield plain(count(len(requests), "request"), "bold")


def _flags(request: Request) -> str:
    return " ".join(flag if on is True else f"{flag}={on}" for flag, on in request.flags.items() if on)


def _linked(request: Request) -> str:
    """Each request at the other end of a signal, behind an arrow that shows the direction."""
    arrows = {"source": "-> ", "sink": "<- "}
    return ", ".join(dict.fromkeys(arrows.get(own.direction, "") + own.label for own in request.signals))


def _record(request: Request) -> dict[str, object]:
    return {name: request.flags[name] if name in request.flags else getattr(request, name) for name in _COLUMNS}


def as_json(requests: Sequence[Request]) -> str:
    records = [_record(r) | {"file": r.file, "line": r.line, "linked": list(map(_signal, r.signals))} for r in requests]
    return dumps({"list_version": LIST_VERSION, "requests": records})


def _signal(signal: Signal) -> dict[str, str]:
    return {name: getattr(signal, name) for name in ("interface", "direction", "designation", "letters")}


def _rows(requests: Sequence[Request]) -> list[list[str]]:
    return [[*map(_cell, _record(request).values()), _linked(request)] for request in requests]


def _cell(value: object) -> str:
    if value is None or isinstance(value, bool):
        return {None: "", True: "yes", False: "no"}[value]
    return " ".join(value) if isinstance(value, tuple) else str(value)


LISTS: dict[str, Callable[[Sequence[Request]], Content]] = {
    "text": text,
    "json": as_json,
    "csv": lambda requests: as_csv((*_COLUMNS, "linked"), _rows(requests), as_text=True),
    "xlsx": lambda requests: as_xlsx({"requests": ((*_COLUMNS, "linked"), _rows(requests))}),
}


def tag_text(tag: Tag) -> Iterator[Line]:
    yield from table([[(letters, "bold"), (meaning, "")] for letters, meaning in tag.meanings])
    for finding in tag.findings:
        yield [(f"{finding.severity}[{finding.rule}]", SEVERITY_STYLES[finding.severity]), (f" {finding.message}", "")]
        yield [("  = ", "blue"), ("hint: ", "bold"), (finding.hint, "")]
        yield [("  = ", "blue"), (finding.clause, "dim")]


def tag_json(tag: Tag) -> str:
    shown = ("rule", "severity", "clause", "message", "hint")
    return dumps(
        {
            "legal": tag.legal,
            "meanings": [{"letters": letters, "meaning": meaning} for letters, meaning in tag.meanings],
            "findings": [{name: getattr(finding, name) for name in shown} for finding in tag.findings],
        }
    )
