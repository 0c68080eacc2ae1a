"""caexcheck pce, tag and libraries"""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from .._distribution.data import LIBRARIES
from . import loading
from .output import add_command, emit, require_file, write_new

if TYPE_CHECKING:
    from .output import Commands


def register(commands: "Commands") -> None:
    listing = add_command(commands, "pce", "list the PCE requests of a file", _list, ("text", "csv", "json", "xlsx"))
    listing.add_argument("path", metavar="FILE", help='a file, or "-" for standard input')
    loading.add_options(listing)

    tag = add_command(commands, "tag", "explain a letter code, or say what is wrong with it", _tag, ("text", "json"))
    tag.add_argument("code", metavar="CODE", help="the letters inside the bubble, such as TIC")
    tag.add_argument("outside", nargs="*", metavar="OUTSIDE", help="the functions outside it, such as AH SHH")

    libraries = commands.add_parser(
        "libraries", help="write the PCE and Digital Factory libraries into a folder", allow_abbrev=False
    )
    libraries.add_argument("folder", type=Path, metavar="DIR")
    libraries.set_defaults(run=_libraries)


def _list(given: argparse.Namespace) -> int:
    from .._commands.pce import report as writer
    from .._commands.pce.listing import requests

    require_file(given.format, given.output)
    members = loading.open_set(given.path, loading.options_of(given))
    loading.warn_of_gaps(members)
    live = [request for request in requests(members) if not request.deleted]
    emit(given, writer.LISTS[given.format](live), (member.label for member in members))
    return 0


def _tag(given: argparse.Namespace) -> int:
    from .._commands.pce import report as writer
    from .._commands.pce.tag import explain

    code, *outside = " ".join([given.code, *given.outside]).split() or [""]
    tag = explain(code, outside)
    emit(given, writer.tag_json(tag) if given.format == "json" else writer.tag_text(tag))
    return 0 if tag.legal else 1


def _libraries(given: argparse.Namespace) -> int:
    copies = {given.folder / path.name: path.read_bytes() for path in sorted(LIBRARIES.glob("*.aml"))}
    write_new(copies)
    print(*copies, sep="\n")
    return 0
