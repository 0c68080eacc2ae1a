"""Where a command's output goes: standard output, or a file that is written whole or not at all."""

import argparse
import os
import re
import sys
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, TextIO

from .._model.errors import UsageError
from .._model.kinds import ALWAYS_CAEX, Kind
from .._model.place import Place
from .._writers.formats import FORMATS, Content, named_by
from .._writers.terminal import Line, printable, render, wants_colour

if TYPE_CHECKING:
    Commands = argparse._SubParsersAction[argparse.ArgumentParser]

_BASELINE = re.compile(rb'\s*\{\s*"baseline_version"')
_NEVER_TEXT = ("xlsx", "xlsm", "xls", "ods", "pdf", "doc", "docx", "zip", "png")
_INPUT_KINDS = {
    **{suffix: "CAEX file" for kind in ALWAYS_CAEX for suffix in kind.value},
    **dict.fromkeys((*Kind.WORKBOOK.value, ".xlsb"), "workbook"),
    ".toml": "settings file",
    ".sch": "rule file",
    ".xsd": "schema",
}


def add_command(
    commands: "Commands", name: str, summary: str, run: Callable[[argparse.Namespace], int], formats: Sequence[str]
) -> argparse.ArgumentParser:
    parser = commands.add_parser(
        name, help=summary, description=f"{summary[0].upper()}{summary[1:]}.", allow_abbrev=False
    )
    parser.set_defaults(run=run, formats=formats, format=None)
    group = parser.add_argument_group("output")
    if len(formats) > 1:
        group.add_argument("--format", choices=formats, help=f"default: by the suffix of --output, or {formats[0]}")
    group.add_argument("--output", "-o", type=Path, metavar="FILE", help="write to FILE, not to standard output")
    group.add_argument("--color", choices=("auto", "always", "never"), default="auto", help="default: on a terminal")
    return parser


def settle_format(given: argparse.Namespace) -> None:
    if "formats" not in given or given.format is not None:
        return
    named = named_by(given.output) if given.output else ""
    given.format = named if named in given.formats else given.formats[0]
    if named != given.format and named in _NEVER_TEXT:
        choices = ", ".join(given.formats)
        raise UsageError(f"--output {given.output}: this command cannot write {named}; it writes {choices}")
    if named != given.format and named in (*FORMATS, "xml"):
        complain(f"{given.output} gets the format {given.format}, though its name says otherwise; --format chooses one")


def complain(message: str) -> None:
    print(f"caexcheck: {printable(message)}", file=sys.stderr)


def show(lines: Iterable[Line], color: str, stream: TextIO) -> None:
    """Text is in the encoding of its stream. Other formats are UTF-8 anywhere."""
    stream.flush()
    stream.buffer.write(
        render(lines, colour=wants_colour(color, stream)).encode(stream.encoding or "utf-8", "backslashreplace")
    )
    stream.buffer.flush()


def add_reports(parser: argparse.ArgumentParser, formats: Sequence[str]) -> None:
    def report(text: str) -> tuple[str, Path]:
        name, _, path = text.partition("=")
        if name not in formats or not path:
            raise argparse.ArgumentTypeError(f'"{text}" is not FORMAT=PATH with one of {", ".join(formats)}')
        return name, Path(path)

    summary = "also write this report; may be repeated"
    parser.add_argument("--report", action="append", default=[], type=report, metavar="FORMAT=PATH", help=summary)


def targets(given: argparse.Namespace, *others: Path | None) -> list[tuple[str, Path | None]]:
    """Each report with its file. What would fail after the work is refused before it."""
    found: list[tuple[str, Path | None]] = [(given.format, given.output), *given.report]
    if any(name == "allure" and str(path) in ("None", "-") for name, path in found):
        raise UsageError("the allure format is a folder; name it with --output DIR")
    for name, path in found:
        require_file(name, path)
    paths = [
        path for path in (*(path for _, path in found), *others) if path and str(path) != "-" and not _is_stream(path)
    ]
    if len({_identity(path) for path in paths}) < len(paths):
        raise UsageError("two outputs name the same file")
    return found


def require_file(name: str, path: Path | None) -> None:
    if name == "xlsx" and str(path) in ("None", "-") and sys.stdout.isatty():
        raise UsageError("a workbook cannot be shown in a terminal; name its file with --output FILE.xlsx")


def _identity(path: str | Path) -> str:
    from .._load.files import real

    return os.path.normcase(real(Path(path)))


def _is_stream(path: Path) -> bool:
    from .._load.files import is_device

    return is_device(path) or (os.path.exists(path) and not os.path.isfile(path) and not os.path.isdir(path))  # noqa: PTH110, PTH112, PTH113


def remove(paths: Iterable[Path]) -> None:
    for path in list(paths):
        try:
            path.unlink()
        except OSError as error:
            raise UsageError(f"{path} is out of date, and cannot be removed: {str(error.strerror).lower()}") from None


def emit(given: argparse.Namespace, content: Content, inputs: Iterable[str | Path] = ()) -> None:
    emit_to(given.output, given, content, inputs)


def emit_to(path: Path | None, given: argparse.Namespace, content: Content, inputs: Iterable[str | Path]) -> None:
    """`inputs` are the files that were read, which the output must never replace."""
    path = None if str(path) == "-" else path
    read = [*inputs, *filter(None, [getattr(given, "config", None)])]
    protected = {_identity(file) for name in read for file in (name, Place.of(str(name)).file)}
    if isinstance(content, dict):
        assert path
        for name, text in content.items():
            _write(path / name, text.encode(), protected)
        return
    if (
        path
        and (kind := _input_kind(path))
        and not (kind == "baseline" and path == getattr(given, "write_baseline", None))
    ):
        raise UsageError(f"{path}: a {kind} is never overwritten with a report")
    if not isinstance(content, str | bytes):
        if not path:
            show(content, given.color, sys.stdout)
            return
        content = render(content, colour=given.color == "always")
    data = content if isinstance(content, bytes) else content.encode("utf-8", "backslashreplace")
    if path:
        _write(path, data, protected)
    else:
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()


def _input_kind(path: Path) -> str | None:
    """What an existing file is, if it is one that users write or keep. A forgotten argument can name one."""
    from .._load import looks_like_caex

    if not os.path.isfile(path):  # noqa: PTH113 - Path.is_file raises for a name that is too long
        return None
    if _is_our_workbook(path):
        return None
    if kind := _INPUT_KINDS.get(path.suffix.lower()) or _INPUT_KINDS.get(Path(_identity(path)).suffix.lower()):
        return kind
    with suppress(OSError), path.open("rb") as file:
        head = file.read(1000)
        if _BASELINE.match(head):
            return "baseline"
        # A report may quote the root element, but does not start with it.
        is_markup = head.lstrip(b" \t\r\n\0\xef\xbb\xbf\xff\xfe").startswith(b"<")
        if is_markup and looks_like_caex(path):
            return "CAEX file"
    return None


def _is_our_workbook(path: Path) -> bool:
    """A report as we wrote it. Once a spreadsheet has saved it, it may hold somebody's remarks."""
    import zipfile

    from .._load.container import DAMAGE
    from .._writers.workbook import REPORT_MARK

    with suppress(*DAMAGE), zipfile.ZipFile(path) as book:
        return book.comment == REPORT_MARK
    return False


def write_new(files: Mapping[Path, bytes]) -> None:
    """Writes files that we ship, and replaces none that differs."""
    for path, content in files.items():
        with suppress(OSError):
            if path.read_bytes() != content:
                raise UsageError(f"{path} exists and differs; move it away first")
    for path, content in files.items():
        _write(path, content, ())


def _write(path: Path, content: bytes, protected: Collection[str]) -> None:
    from .._load.saving import cannot_write, save

    if _identity(path) in protected:
        raise UsageError(f"{path}: this file is an input, and is never overwritten")
    try:
        if _is_stream(path):  # Such as /dev/stdout or NUL, which cannot be replaced.
            path.write_bytes(content)
        else:
            save(path, content)
    except OSError as error:
        raise UsageError(f"{path} {cannot_write(error)}") from None
