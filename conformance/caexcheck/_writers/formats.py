"""The formats of a check's report. Each writer is imported when it is used."""

from collections.abc import Iterable
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from .._model.records import RunRecord
from .terminal import Line

Content = str | bytes | Iterable[Line] | dict[Path, str]
"""A text, a file, styled lines, or the files of a folder."""


class Format(NamedTuple):
    module: str
    function: str = "report"
    suffixes: tuple[str, ...] = ()
    """Those of a file that call for it."""
    needs: str = ""
    """The field of Options that a run must have on for it."""


FORMATS = {
    "text": Format("text"),
    "json": Format("json_report", suffixes=(".json",)),
    "html": Format("html", suffixes=(".html", ".htm"), needs="listings"),
    "sarif": Format("sarif", suffixes=(".sarif",), needs="edits"),
    "junit": Format("xml_reports", "junit", (".junit",)),
    "github": Format("annotations", "github", (".github",)),
    "gitlab": Format("annotations", "gitlab", (".gitlab",)),
    "markdown": Format("markdown", suffixes=(".md", ".markdown")),
    "xlsx": Format("tables", "xlsx", (".xlsx",)),
    "csv": Format("tables", "csv", (".csv",)),
    "svrl": Format("xml_reports", "svrl", (".svrl",)),
    "allure": Format("allure", "results", (".allure",)),
}


def content(name: str, result: RunRecord, *, fold: bool = True) -> Content:
    """Only the text is folded."""
    writer = getattr(import_module(f"{__package__}.{FORMATS[name].module}"), FORMATS[name].function)
    written: Content = writer(result, fold=fold) if name == "text" else writer(result)
    return written


def named_by(path: Path) -> str:
    """The format that a file's suffix calls for. Other commands have formats that are named like their suffix."""
    suffix = path.suffix.lower()
    return next((name for name, stated in FORMATS.items() if suffix in stated.suffixes), suffix.removeprefix("."))
