"""caexcheck fix"""

import argparse
import sys
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from .._writers.terminal import wants_colour
from . import loading
from .output import complain, show

if TYPE_CHECKING:
    from .output import Commands


def register(commands: "Commands") -> None:
    parser = commands.add_parser(
        "fix",
        help="repair what has one possible repair",
        description="Prints the repairs as a unified diff, and writes nothing unless told to. "
        "The status is that of checking the result.",
        allow_abbrev=False,
    )
    parser.set_defaults(run=_run)
    parser.add_argument(
        "paths", nargs="+", metavar="PATH", help='a file, a folder to search, or "-" for standard input'
    )
    where = parser.add_mutually_exclusive_group()
    where.add_argument("--output", "-o", type=Path, metavar="DIR", help="write every input there, changed or not")
    where.add_argument("--in-place", action="store_true", help="replace each file that changes")
    parser.add_argument("--force", action="store_true", help="let --output replace other documents and links")
    parser.add_argument("--unsafe", action="store_true", help="also make the repairs that choose or make up something")
    parser.add_argument("--color", choices=("auto", "always", "never"), default="auto", help="default: on a terminal")
    loading.add_rule_options(parser, "repair only the findings of these rules")
    loading.add_options(parser)


def _run(given: argparse.Namespace) -> int:
    from .._commands.fix import fix, report
    from .._writers import text

    options = replace(loading.options_of(given), jobs=None)
    sources = loading.sources_of(given.paths, options.limits)
    fixed = fix(sources, options, unsafe=given.unsafe, output=given.output, in_place=given.in_place, force=given.force)
    is_written = bool(given.output or given.in_place)
    if not is_written and (sys.stdout.isatty() or wants_colour(given.color, sys.stdout)):
        show(report.diff(fixed), given.color, sys.stdout)
    elif not is_written:
        sys.stdout.buffer.writelines(file.patch for file in fixed.files)
        sys.stdout.buffer.flush()
    for problem in text.problems(fixed.result):
        complain(problem)
    lines = report.summary(fixed, is_written=is_written, unsafe=given.unsafe)
    show(lines, given.color, sys.stdout if is_written else sys.stderr)
    return fixed.result.exit_status
