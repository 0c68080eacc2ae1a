"""What each shortcut of the rules saves. One stays only if it saves a fifth on some document."""

import sys
from collections.abc import Iterator
from pathlib import Path

from caexcheck._schematron import assemble, built_in
from caexcheck._schematron.source import CC
from measuring import in_turn

WITHOUT = """
import sys
from caexcheck._cli import command
from caexcheck._schematron.profiles import built_in, vocabulary
name = sys.argv.pop(1)
for source in (*vocabulary(), *(source for p in built_in() for source in (*p.vocabulary, *p.topics))):
    for element in source.root.iter("{*}let", "{*}rule"):
        for kind, own in (("remember", element.get("name")), ("alike", element.get("{urn:caexcheck:rules}alike"))):
            if own == name:
                element.attrib.pop("{urn:caexcheck:rules}" + kind, None)
command()
"""


def names() -> list[str]:
    found = (
        e.get(f"{CC}alike") or (e.get(f"{CC}remember") and e.get("name"))
        for e in assemble(built_in()).root.iter("{*}*")
    )
    return list(dict.fromkeys(filter(None, found)))


def savings(name: str, paths: list[Path], runs: int) -> Iterator[str]:
    for path in paths:
        commands = ((sys.executable, "-c", WITHOUT, left_out, "check", "--no-config", path) for left_out in (name, ""))
        without, with_it = in_turn(*commands, runs=runs)
        yield f"{1 - with_it.seconds / without.seconds:.0%}"
