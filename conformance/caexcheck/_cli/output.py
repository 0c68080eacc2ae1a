"""Where a command's output goes: standard output, or a file that is written whole or not at all."""

import argparse
import os
import sys
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from .._errors import UsageError
from .._writers.terminal import Line, printable, render, wants_colour

if TYPE_CHECKING:
    Commands = argparse._SubParsersAction[argparse.ArgumentParser]


def add_command(
    commands: "Commands", name: str, summary: str, run: Callable[[argparse.Namespace], int], formats: Sequence[str]
) -> argparse.ArgumentParser:
    parser = commands.add_parser(
        name, help=summary, description=f"{summary[0].upper()}{summary[1:]}.", allow_abbrev=False
    )
    parser.set_defaults(run=run)
    group = parser.add_argument_group("output")
    if len(formats) > 1:
        group.add_argument("--format", choices=formats, default=formats[0], help="default: %(default)s")
    group.add_argument("--output", "-o", type=Path, metavar="FILE", help="write to FILE, not to standard output")
    group.add_argument("--color", choices=("auto", "always", "never"), default="auto", help="default: on a terminal")
    return parser


def complain(message: str) -> None:
    print(f"caexcheck: {printable(message)}", file=sys.stderr)


def emit(given: argparse.Namespace, content: str | Iterable[Line], inputs: Iterable[str | Path] = ()) -> None:
    """`inputs` are the files that were read, which the output must never replace."""
    to_file = given.output is not None and str(given.output) != "-"
    encoding = "utf-8"
    if not isinstance(content, str):  # Text is for the terminal, in its encoding. Other formats are UTF-8 anywhere.
        content = render(content, colour=given.color == "always" if to_file else wants_colour(given.color, sys.stdout))
        encoding = "utf-8" if to_file else sys.stdout.encoding or "utf-8"
    data = content.encode(encoding, "backslashreplace")
    if to_file:
        _write(given.output, data, [*inputs, *filter(None, [getattr(given, "config", None)])])
    else:
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()


def _write(path: Path, content: bytes, inputs: Iterable[str | Path]) -> None:
    target = Path(os.path.realpath(path))
    if any(Path(os.path.realpath(file)) == target for read in inputs for file in (read, str(read).partition("!/")[0])):
        raise UsageError(f"--output {path}: this file is an input, and is never overwritten")
    draft = target.with_name(f".caexcheck-{os.getpid()}.tmp")
    try:
        if path.exists() and not path.is_file():  # Such as /dev/stdout, which cannot be replaced.
            path.write_bytes(content)
            return
        try:
            draft.write_bytes(content)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise UsageError(f"--output {path}: {str(error.strerror).lower()}") from None
