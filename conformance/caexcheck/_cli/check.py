"""caexcheck check"""

import argparse
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from .._options import ENGINES, FAIL_ON
from .._writers import json_report, text
from . import loading
from .output import add_command, complain, emit
from .progress import progress_bar

if TYPE_CHECKING:
    from .output import Commands


def register(commands: "Commands") -> None:
    parser = add_command(commands, "check", "check files against IEC 62424", _run, ("text", "json"))
    parser.add_argument(
        "paths", nargs="+", metavar="PATH", help='a file, a folder to search, or "-" for standard input'
    )
    parser.add_argument("--all", action="store_true", help="show every finding in the text, with no folding")
    parser.add_argument("--fail-on", choices=FAIL_ON, help="the least severity that gives status 1; default: error")
    parser.add_argument("--jobs", "-j", type=int, metavar="N", help="inputs checked at once; default: the cores")
    rules = parser.add_argument_group("rules (each option may be repeated)")
    for name, metavar, summary in (
        ("--select", "RULE", 'report only these rules; takes lists and patterns such as "link-*"'),
        ("--ignore", "RULE", "switch these rules off; the verdict is then at best incomplete"),
        ("--profile", "NAME", "apply a profile even if the document does not call for it"),
        ("--rules", "FILE.sch", "add Schematron rules of your own"),
        ("--schema", "FILE.xsd", "use this XSD in place of ours"),
    ):
        rules.add_argument(name, action="append", default=[], metavar=metavar, help=summary)
    rules.add_argument("--engine", choices=ENGINES, default="saxon", help="pyschematron gives a slow second opinion")
    loading.add_options(parser)


def _run(given: argparse.Namespace) -> int:
    from .._run import cores, run

    settings = loading.options_of(given)
    options = replace(
        settings,
        fail_on=given.fail_on or settings.fail_on,
        profiles=(*settings.profiles, *given.profile),
        select=tuple(given.select) or settings.select,
        ignore=(*settings.ignore, *given.ignore),
        schemas=(*settings.schemas, *map(Path, given.schema)),
        rules=tuple(dict.fromkeys((*settings.rules, *map(Path, given.rules)))),
        engine=given.engine,
        jobs=cores() if given.jobs is None else given.jobs,
    )
    sources = [loading.source_of(path, options.limits) for path in dict.fromkeys(given.paths)]
    with progress_bar() as watcher:
        result = run(sources, options, watcher)
    for problem in text.problems(result):
        complain(problem)
    read = [document.path for document in result.documents]
    read += [file.path for document in result.documents for file in document.referenced + document.supplied]
    content = json_report.report(result) if given.format == "json" else text.report(result, fold=not given.all)
    emit(given, content, [*read, *result.skipped, *options.schemas, *options.rules])
    return result.exit_status
