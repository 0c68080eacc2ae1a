"""The options and steps that all commands share which read documents."""

import argparse
import sys
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from .. import _settings
from .._errors import Refusal, UsageError
from .._options import Options

if TYPE_CHECKING:
    from .._load import Member


def add_options(parser: argparse.ArgumentParser) -> None:
    files = parser.add_argument_group("referenced files and settings")
    files.add_argument(
        "--lib", action="append", default=[], type=Path, metavar="DIR", help="libraries, and copies of remote files"
    )
    files.add_argument("--root", type=Path, metavar="DIR", help="also follow references into this folder")
    settings = files.add_mutually_exclusive_group()
    settings.add_argument(
        "--config", type=Path, metavar="FILE", help="default: the nearest caexcheck.toml or pyproject.toml"
    )
    settings.add_argument("--no-config", action="store_true", help="read no settings file")


def options_of(given: argparse.Namespace) -> Options:
    """The settings, with the shared options of the command line on top. Leaves the file's path in `given.config`."""
    if not given.config and not given.no_config:
        given.config = _settings.find(Path.cwd())
    options = _settings.read(given.config) if given.config else Options()
    return replace(options, libs=(*given.lib, *options.libs), root=given.root or options.root)


def source_of(path: str) -> Path | bytes:
    if not path:
        raise UsageError("a path is empty")
    return sys.stdin.buffer.read() if path == "-" else Path(path)


def open_set(path: str, options: Options) -> list["Member"]:
    """For commands that read a document and do not judge it. Whatever keeps it from being read is a Refusal."""
    from .._load import Input, Loader, Malformed

    source = source_of(path)
    named = Input("<stdin>", data=source) if isinstance(source, bytes) else Input(source.as_posix(), source)
    try:
        members = Loader(options.libs, options.root).open(named)
    except Malformed as fault:
        raise Refusal(f"{named.label}:{fault.line}:{fault.column}: {fault.message}") from None
    except Refusal as refusal:
        raise Refusal(f"{named.label}: {refusal}") from None
    if members[0].document.edition is None:
        raise Refusal(f'{named.label}: not a known edition of CAEX; "caexcheck check" says why')
    for problem in (problem for member in members for problem in member.problems):
        raise Refusal(f"{named.label}: {problem}")
    return members
