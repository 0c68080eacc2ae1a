"""The options and steps that all commands share which read documents."""

import argparse
import glob
import os
import re
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from .._model.errors import Refusal, UsageError
from .._options import settings
from .._options.combining import combined
from .._options.limits import Limits, size
from .._options.options import DEFAULT_TIMEOUT, ENGINES, EVERY_PROFILE, FAIL_ON, Options
from .output import complain

if TYPE_CHECKING:
    from .._load import Input, Member
    from .._model.records import RunRecord

# For each field of Options or Limits, the option that states it. A command need not have them all.
_OPTIONS = {
    **{name: name for name in ("root", "max_depth", "max_files", "fail_on", "timeout", "select", "ignore", "rules")},
    **{name: name for name in ("engine", "baseline", "requirements", "since")},
    "libs": "lib",
    "profiles": "profile",
    "schemas": "schema",
    "dictionaries": "dictionary",
}


def add_options(parser: argparse.ArgumentParser) -> None:
    files = parser.add_argument_group("referenced files, limits and settings")
    files.add_argument(
        "--lib", action="append", default=[], type=Path, metavar="DIR", help="libraries, and copies of remote files"
    )
    files.add_argument("--root", type=Path, metavar="DIR", help="also follow references into this folder")
    files.add_argument("--max-size", metavar="SIZE", help="of a document or an unpacked archive; default: 1G")
    files.add_argument("--max-depth", type=int, metavar="N", help=f"of elements; default: {Limits.max_depth}")
    files.add_argument("--max-files", type=int, metavar="N", help=f"in one set; default: {Limits.max_files}")
    config = files.add_mutually_exclusive_group()
    config.add_argument(
        "--config", type=Path, metavar="FILE", help="default: the nearest caexcheck.toml or pyproject.toml"
    )
    config.add_argument("--no-config", action="store_true", help="read no settings file")


def add_rule_options(parser: argparse.ArgumentParser, selecting: str) -> None:
    parser.add_argument("--fail-on", choices=FAIL_ON, help="the least severity that gives status 1; default: error")
    parser.add_argument("--timeout", type=float, metavar="SECONDS", help=f"for each input; default: {DEFAULT_TIMEOUT}")
    parser.add_argument("--requirements", type=Path, metavar="FILE", help="a project's own, as TOML, a workbook or CSV")
    rules = parser.add_argument_group("rules (each option may be repeated)")
    for name, metavar, summary in (
        ("--select", "RULE", f'{selecting}; takes lists and patterns such as "link-*"'),
        ("--ignore", "RULE", "switch these rules off; the verdict is then at best incomplete"),
        (
            "--profile",
            "NAME",
            f'apply a profile, and let its errors count; "{EVERY_PROFILE}" for each that applies by itself',
        ),
        ("--rules", "PATH", "add rules of your own: a Schematron file, or the folder of a profile"),
        ("--dictionary", "PATH", "check values against this parcel dictionary"),
        ("--schema", "FILE.xsd", "use this XSD in place of ours"),
    ):
        kind = str if metavar in ("RULE", "NAME") else Path
        rules.add_argument(name, action="append", default=[], type=kind, metavar=metavar, help=summary)
    rules.add_argument("--engine", choices=ENGINES, default="saxon", help="pyschematron gives a slow second opinion")


def options_of(given: argparse.Namespace) -> Options:
    """The settings, with the options of the command line on top. Leaves the file's path in `given.config`."""
    if not given.config and not given.no_config:
        given.config = settings.find(Path.cwd())
    stated = {name: getattr(given, option, None) for name, option in _OPTIONS.items()}
    stated = {name: tuple(value) if isinstance(value, list) else value for name, value in stated.items()}
    return combined(given.config, stated | {"max_size": None if given.max_size is None else size(given.max_size)})


def files_read(options: Options, result: "RunRecord") -> list[str | Path]:
    """Those that no output of a check may replace."""
    read: list[str | Path] = [*result.skipped, *options.schemas, *options.rules, *filter(None, [options.baseline])]
    read += [*(file.path for file in result.requirement_files), *filter(None, [options.since])]
    read += [file for d in result.documents for file in (d.path, *(other.path for other in d.referenced + d.supplied))]
    return read


def sources_of(paths: Iterable[str], limits: Limits) -> list["Path | Input"]:
    return [source_of(path, limits) for path in dict.fromkeys(name for given in paths for name in _expanded(given))]


def _expanded(given: str) -> list[str]:
    """The shells of Windows leave wildcards to the program, and read the end of "exports\\" as a quote."""
    given = given.removesuffix('"') if os.name == "nt" else given
    if not re.search(r"[*?]", given.removeprefix("\\\\?\\")) or os.path.lexists(given):
        return [given]
    return sorted(glob.glob(given.replace("[", "[[]"), recursive=True)) or [given]  # noqa: PTH207


def source_of(path: str, limits: Limits) -> "Path | Input":
    from .._load import Input
    from .._load.files import read_stream

    if not path:
        raise UsageError("a path is empty")
    if path != "-":
        return Path(path)
    try:
        return Input("<stdin>", data=read_stream(sys.stdin.buffer, limits))
    except Refusal as refusal:
        return Input("<stdin>", problem=str(refusal))


def one_source(path: str, options: Options) -> "Path | Input":
    source, *more = sources_of([path], options.limits)
    if more:
        raise UsageError(f"{path} matches {len(more) + 1} files, and this command reads one")
    return source


def open_set(path: str, options: Options) -> list["Member"]:
    """For commands that read a document and do not judge it. Whatever keeps it from being read is a Refusal."""
    from .._load import Loader

    return Loader(options.libs, options.root, options.limits).open(_named(path, options))


def open_sets(path: str, options: Options) -> list[list["Member"]]:
    """The same for a list, which may come from several root documents."""
    from .._load import Loader

    sets = Loader(options.libs, options.root, options.limits).open_all(_named(path, options))
    warn_of_gaps(member for members in sets for member in members)
    return sets


def warn_of_gaps(members: Iterable["Member"]) -> None:
    for member in (member for member in members if not member.supplied):
        for path in (path for path, outcome in member.references.items() if outcome.status != "read"):
            complain(f'{member.label}: "{path}" was not read, so the list may be incomplete')


def _named(path: str, options: Options) -> "Input":
    from .._load import Input

    source = one_source(path, options)
    return source if isinstance(source, Input) else Input(source.as_posix(), source)
