"""caexcheck fix"""

import argparse
from dataclasses import replace
from typing import TYPE_CHECKING

from . import changing, loading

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
    changing.add_options(parser)
    parser.add_argument("--unsafe", action="store_true", help="also make the repairs that choose or make up something")
    loading.add_rule_options(parser, "repair only the findings of these rules")
    loading.add_options(parser)


def _run(given: argparse.Namespace) -> int:
    from .._commands.fix import fix, report

    options = replace(loading.options_of(given), jobs=None)
    sources = loading.sources_of(given.paths, options.limits)
    fixed = fix(sources, options, unsafe=given.unsafe, output=given.output, in_place=given.in_place, force=given.force)
    summary = report.summary(fixed, is_written=changing.is_written(given), unsafe=given.unsafe)
    return changing.finish(given, fixed, summary)
