"""caexcheck diff"""

import argparse
from functools import partial
from typing import TYPE_CHECKING

from .._model.errors import UsageError
from . import loading
from .output import add_command, emit

if TYPE_CHECKING:
    from .output import Commands


def register(commands: "Commands") -> None:
    parser = add_command(commands, "diff", "report the changes between two exports", _run, ("text", "json", "html"))
    parser.add_argument("old", metavar="OLD", help="a file, a container or a folder")
    parser.add_argument("new", metavar="NEW")
    parser.add_argument("--exit-code", action="store_true", help="status 1 on any change, not only on an error")
    parser.add_argument("--all", action="store_true", help="show every change and finding, with no folding")
    loading.add_options(parser)


def _run(given: argparse.Namespace) -> int:
    from .._commands.diff import report as writer
    from .._commands.diff.sides import compare_all, roots_of
    from .._load import Loader

    if given.old == given.new == "-":
        raise UsageError("only one of the two exports can come from standard input")
    options = loading.options_of(given)
    old, new = (
        roots_of(loading.one_source(path, options), Loader(options.libs, options.root, options.limits))
        for path in (given.old, given.new)
    )
    comparison, fold = compare_all(old, new), not given.all
    as_document = writer.as_json if given.format == "json" else partial(writer.as_html, fold=fold)
    content = writer.text(comparison, fold=fold) if given.format == "text" else as_document(comparison)
    emit(given, content, (member.label for root in old + new for member in root.members))
    failed = any(finding.severity == "error" for finding in comparison.findings)
    return int(failed or (given.exit_code and comparison.changed))
