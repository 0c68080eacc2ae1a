"""caexcheck show and list"""

import argparse
from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from .._model.errors import UsageError
from .._options.options import Compilation
from .._writers.formats import Content
from . import loading
from .output import add_command, complain, emit, require_file

if TYPE_CHECKING:
    from .output import Commands


def register(commands: "Commands") -> None:
    show = add_command(commands, "show", "show the tree of a file, or one of its objects", _show, ("text", "json"))
    show.add_argument("path", metavar="FILE", help='a file, or "-" for standard input')
    show.add_argument("object", nargs="?", metavar="OBJECT", help="its name, its path or the end of that, or its ID")
    show.add_argument("--all", action="store_true", help="fold nothing")
    loading.add_rule_options(show, "show only the findings of these rules")
    loading.add_options(show)

    summary = "list the devices and addresses of a project, or the tags and services of a package"
    listing = add_command(commands, "list", summary, _list, ("text", "csv", "json", "xlsx"))
    listing.add_argument("path", metavar="FILE", help='a file, or "-" for standard input')
    listing.add_argument("--table", metavar="NAME", help="only this table, such as modules or tags")
    loading.add_options(listing)


def _show(given: argparse.Namespace) -> int:
    from .._commands.show import report, show
    from .._writers.text import problems

    options = replace(loading.options_of(given), compilation=Compilation.FOR_ONE_INPUT)
    shown, is_json = show(loading.one_source(given.path, options), options), given.format == "json"
    for problem in problems(shown.result):
        complain(problem)
    read = loading.files_read(options, shown.result)
    if given.object is None:
        emit(given, report.tree_json(shown) if is_json else report.tree(shown, fold=not given.all), read)
    else:
        found = shown.find(given.object)
        emit(given, report.objects_json(found) if is_json else report.objects(found, fold=not given.all), read)
    return 2 if problems(shown.result) else 0


def _list(given: argparse.Namespace) -> int:
    from .._commands import tables
    from .._writers import workbook

    require_file(given.format, given.output)
    sets = loading.open_sets(given.path, loading.options_of(given))
    found = tables.tables(sets)
    if not found:
        raise UsageError(
            f'{given.path} is no AR APC project and no package with tags; "caexcheck show" prints its tree'
        )
    if given.table not in (None, *found) or (given.format == "csv" and not given.table and len(found) > 1):
        raise UsageError(f"choose a table of {given.path} with --table: {', '.join(found)}")
    found = {given.table: found[given.table]} if given.table else found
    writers: dict[str, Callable[[dict[str, tables.Table]], Content]] = {
        "text": tables.as_text,
        "json": tables.as_json,
        "xlsx": workbook.as_xlsx,
    }
    written = (
        workbook.as_csv(*next(iter(found.values())), as_text=True)
        if given.format == "csv"
        else writers[given.format](found)
    )
    emit(given, written, (member.label for members in sets for member in members))
    return 0
