"""caexcheck certify and export"""

import argparse
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from .._model.errors import UsageError
from .output import add_command, add_reports, emit_to, targets, write_new
from .progress import progress_bar

if TYPE_CHECKING:
    from .output import Commands

_FORMATS = ("text", "json", "html", "junit")


def register(commands: "Commands") -> None:
    parser = add_command(commands, "certify", "judge a tool that imports or exports CAEX", _certify, _FORMATS)
    add_reports(parser, _FORMATS)
    by_hand = parser.add_argument_group("for any tool: the kit")
    kit = by_hand.add_mutually_exclusive_group()
    kit.add_argument("--kit", type=Path, metavar="DIR", help="write documents to import, tasks and instructions")
    kit.add_argument("--results", type=Path, metavar="DIR", help="judge the files in DIR/exported")
    by_hand.add_argument(
        "--claim",
        action="append",
        default=[],
        choices=("round-trip", "pid", "library", "changes"),
        help="a part that the tool claims; may be repeated; default: each with an export",
    )
    parser.add_argument("--tool-name", metavar="NAME", help="for the report; default: from the exports")
    parser.add_argument("--tool-version", metavar="VERSION")
    parser.add_argument("--round-trip", metavar="CMD", help="imports {input} and exports it as {output}")
    parser.add_argument("--importer", metavar="CMD", help="ends with status 0 exactly if it accepts {input}")
    parser.add_argument("--cases", action="append", default=[], type=Path, metavar="DIR", help="more documents")
    parser.add_argument(
        "--profile",
        action="append",
        default=[],
        metavar="NAME",
        help="run the corpus's cases of this profile, such as caex, pce, mtp or apc; may be repeated",
    )
    parser.add_argument(
        "--only",
        action="append",
        default=[],
        metavar="PATTERN",
        help='run only the rules, cases or added documents that match; "added" is all of --cases; may be repeated',
    )
    parser.add_argument(
        "--caex-version",
        choices=("3.0", "2.15"),
        help="the edition of the kit, by default 3.0; with a command, skip the other",
    )
    parser.add_argument("--timeout", type=float, default=60, metavar="SECONDS", help="for each run; default: 60")

    export = commands.add_parser(
        "export", help="write the corpus and the rules, for other languages", allow_abbrev=False
    )
    export.add_argument("folder", type=Path, metavar="DIR")
    export.set_defaults(run=_export)


def _certify(given: argparse.Namespace) -> int:
    from .._commands.certify import Choice, certify, gather, selection_of
    from .._commands.certify.command import Command
    from .._commands.certify.outcome import Subject
    from .._commands.certify.report import content

    reports = targets(given)
    if given.kit or given.results:
        if given.round_trip is not None or given.importer is not None or given.cases:
            raise UsageError("the kit takes no command and no --cases; give --kit or --results alone")
        if given.profile or given.only:
            raise UsageError("--profile and --only go with a command; with --results, choose parts with --claim")
        return _kit(given) if given.kit else _results(given, reports)
    if given.claim:
        raise UsageError("--claim goes with --results")
    if not 0 < given.timeout < 10**6:
        raise UsageError("--timeout must be a number of seconds above 0")
    stated = {"round-trip": given.round_trip, "importer": given.importer}
    commands = {
        mode: Command(text, given.timeout, exports=mode == "round-trip")
        for mode, text in stated.items()
        if text is not None
    }
    if not commands:
        raise UsageError(
            'give --kit DIR, or a command: --round-trip "CMD {input} {output}" or --importer "CMD {input}"'
        )
    choice = Choice(tuple(dict.fromkeys(given.profile)), tuple(dict.fromkeys(given.only)))
    specimens = gather(given.cases, given.caex_version, choice)
    if given.only and "importer" not in commands and all(specimen.errors for specimen in specimens):
        raise UsageError("--only matches only invalid documents, and --round-trip runs only valid ones")
    with progress_bar() as watcher:
        certification = certify(specimens, commands, watcher or (lambda *_: None))
    certification = replace(certification, selection=selection_of(specimens, given.caex_version, choice))
    if given.tool_name or given.tool_version:
        certification = replace(
            certification, subject=Subject(name=given.tool_name or "", version=given.tool_version or "")
        )
    for name, path in reports:
        emit_to(path, given, content(name, certification), [file for specimen in specimens for file in specimen.files])
    return 0 if certification.passed else 1


def _kit(given: argparse.Namespace) -> int:
    from .._commands.certify import kit

    write_new({given.kit / name: content for name, content in kit.files(given.caex_version or "3.0").items()})
    try:
        (given.kit / "exported").mkdir(exist_ok=True)
    except OSError as error:
        raise UsageError(f"{given.kit / 'exported'} cannot be made: {str(error.strerror).lower()}") from None
    print(f"Wrote the kit. Open {given.kit / 'instructions.html'} in a browser.")
    return 0


def _results(given: argparse.Namespace, reports: list[tuple[str, Path | None]]) -> int:
    from .._commands.certify.report import content
    from .._commands.certify.results import judge

    certification = judge(given.results, given.caex_version, given.claim, given.tool_name, given.tool_version)
    own = [given.results / name for name in ("kit.json", "instructions.html", "tasks.html")]
    for name, path in reports:
        emit_to(path, given, content(name, certification), own)
    return 0 if certification.passed else 1


def _export(given: argparse.Namespace) -> int:
    from .._commands.export import files

    exported = files()
    write_new({given.folder / name: content for name, content in exported.items()})
    print(f"Wrote {len(exported):,} files; {given.folder / 'manifest.json'} lists the cases.")
    return 0
