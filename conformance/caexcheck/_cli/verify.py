"""caexcheck verify"""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from .._writers.terminal import plain
from .output import add_command, emit

if TYPE_CHECKING:
    from .output import Commands


def register(commands: "Commands") -> None:
    parser = add_command(commands, "verify", "check the files of a JSON report again, and compare", _run, ("text",))
    parser.add_argument("report", type=Path, metavar="REPORT.json")


def _run(given: argparse.Namespace) -> int:
    from .._commands.verify import verify

    differences, statement, read = verify(given.report)
    lines = []
    for aspect, found in differences.items():
        lines.append([(f"{aspect}: ", "bold"), ("different", "bold red") if found else ("same", "green")])
        lines += [list(plain(f"  {difference}")) for difference in found]
    differing = [aspect for aspect, found in differences.items() if found]
    closing = (
        plain(f"Not verified. These differ from the report: {', '.join(differing)}.", "bold red")
        if differing
        else plain(
            "Verified. This JSON report belongs to these files, and a new check gives its results.", "bold green"
        )
    )
    emit(given, [*lines, (), *map(plain, statement), (), closing], [given.report, *read])
    return int(any(differences.values()))
