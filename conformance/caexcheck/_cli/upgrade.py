"""caexcheck upgrade"""

import argparse
from typing import TYPE_CHECKING

from .._options.options import FAIL_ON
from . import changing, loading

if TYPE_CHECKING:
    from .output import Commands


def register(commands: "Commands") -> None:
    parser = commands.add_parser(
        "upgrade",
        help="convert CAEX 2.15 to 3.0, and lose nothing",
        description="Prints the conversion as a unified diff, and writes nothing unless told to. "
        "The status is that of checking the result.",
        allow_abbrev=False,
    )
    parser.set_defaults(run=_run)
    changing.add_options(parser)
    parser.add_argument("--all", action="store_true", help="list each ID that was made up")
    parser.add_argument("--fail-on", choices=FAIL_ON, help="the least severity that gives status 1; default: error")
    loading.add_options(parser)


def _run(given: argparse.Namespace) -> int:
    from .._commands.upgrade import report, upgrade

    options = loading.options_of(given)
    sources = loading.sources_of(given.paths, options.limits)
    upgraded = upgrade(sources, options, output=given.output, in_place=given.in_place, force=given.force)
    summary = report.summary(upgraded, is_written=changing.is_written(given), fold=not given.all)
    return changing.finish(given, upgraded, summary)
