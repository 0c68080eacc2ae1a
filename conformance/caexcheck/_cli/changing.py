"""What the commands share that change files: fix and upgrade."""

import argparse
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from .._writers.terminal import Line, plain, wants_colour
from .output import complain, show

if TYPE_CHECKING:
    from .._model.records import FixRunRecord, UpgradeRunRecord


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "paths", nargs="+", metavar="PATH", help='a file, a folder to search, or "-" for standard input'
    )
    where = parser.add_mutually_exclusive_group()
    where.add_argument("--output", "-o", type=Path, metavar="DIR", help="write every input there, changed or not")
    where.add_argument("--in-place", action="store_true", help="replace each file that changes")
    parser.add_argument("--force", action="store_true", help="let --output replace other documents and links")
    parser.add_argument("--color", choices=("auto", "always", "never"), default="auto", help="default: on a terminal")


def is_written(given: argparse.Namespace) -> bool:
    return bool(given.output or given.in_place)


def finish(given: argparse.Namespace, changed: "FixRunRecord | UpgradeRunRecord", summary: Iterable[Line]) -> int:
    """Unless files were written, standard output holds only the diff, so that `patch` can read it."""
    from .._commands.fix import report
    from .._writers import text

    if not is_written(given) and (sys.stdout.isatty() or wants_colour(given.color, sys.stdout)):
        show(report.diff(changed), given.color, sys.stdout)
    elif not is_written(given):
        sys.stdout.buffer.writelines(file.patch for file in changed.files)
        sys.stdout.buffer.flush()
    for problem in text.problems(changed.result):
        complain(problem)
    show(summary, given.color, sys.stdout if is_written(given) else sys.stderr)
    if given.output and changed.result.exit_status != 2:
        show([plain(f"The copies are in {given.output}. The inputs are unchanged.", "dim")], given.color, sys.stdout)
    return changed.result.exit_status
