"""The caexgen command."""

import argparse
import json
import sys
from collections.abc import Sequence
from dataclasses import asdict
from difflib import get_close_matches
from pathlib import Path

from . import _recipes, _stream
from ._chance import Chance
from ._writing import write

MANIFEST_VERSION = 1


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="caexgen", description="Generates CAEX. The same seed gives the same bytes.")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    valid = commands.add_parser("valid", help="documents and sets of files with no error")
    invalid = commands.add_parser("invalid", help="documents with exactly one error each")
    plant = commands.add_parser("plant", help="one valid plant of any size")
    invalid.add_argument("--rule", type=_rule, metavar="ID", help="the rule to break; default: each in turn")
    plant.add_argument("--elements", type=_positive, required=True, metavar="N", help="the number of InternalElements")
    plant.add_argument("--output", "-o", type=Path, required=True, metavar="FILE")
    for command in (valid, invalid):
        command.add_argument("--count", type=_positive, default=10, metavar="N", help="default: %(default)s")
        command.add_argument("--output", "-o", type=Path, required=True, metavar="DIR", help="an empty or new folder")
    for command in (valid, invalid, plant):
        command.add_argument("--seed", type=int, default=0, metavar="S", help="default: %(default)s")
    given = parser.parse_args(arguments)
    try:
        (_plant if given.command == "plant" else _samples)(given)
    except OSError as error:
        print(f"caexgen: {error.filename or given.output}: {str(error.strerror).lower()}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f'"{text}" is not a whole number above 0')
    return int(text)


def _rule(text: str) -> str:
    if text not in _recipes.RULES:
        near = get_close_matches(text, _recipes.RULES, n=1)
        advice = f'did you mean "{near[0]}"?' if near else f"choose from {', '.join(_recipes.RULES)}"
        raise argparse.ArgumentTypeError(f'"{text}" is not an error rule about documents; {advice}')
    return text


def _samples(given: argparse.Namespace) -> None:
    """Each sample gets a folder, since the files of a set name each other."""
    manifest = given.output / "manifest.json"
    if manifest.exists() or any(given.output.glob(f"{given.command}-*")):
        raise FileExistsError(0, "it already holds samples; choose another folder", str(given.output))
    cases = []
    for number in range(given.count):
        chance = Chance.seeded(f"{given.command} {given.seed} {number}")
        if given.command == "valid":
            sample = write(_recipes.valid(chance))
        else:
            sample = write(
                _recipes.invalid(chance, given.rule or _recipes.RULES[(given.seed + number) % len(_recipes.RULES)])
            )
        folder = f"{given.command}-{number + 1:04d}"
        sample.write(given.output / folder)
        errors = [asdict(sample.fault) | {"file": f"{folder}/{sample.fault.file}"}] if sample.fault else []
        case = {"path": f"{folder}/{sample.main}", "valid": not errors, "errors": errors}
        cases.append(case | ({"designation_pattern": sample.designation_pattern} if sample.designation_pattern else {}))
    content = {"manifest_version": MANIFEST_VERSION, "seed": given.seed, "cases": cases}
    manifest.write_bytes(json.dumps(content, indent=2).encode() + b"\n")


def _plant(given: argparse.Namespace) -> None:
    path: Path = given.output
    if path.is_file():
        with path.open("rb") as existing:
            if (head := existing.read(1000)) and b'OriginName="caexgen"' not in head:
                raise FileExistsError(0, "it exists, and caexgen did not write it; choose another name", str(path))
    draft = path if path.exists() and not path.is_file() else path.with_name(f".{path.name}.tmp")
    try:
        with draft.open("w", encoding="utf-8", newline="\n") as file:
            file.writelines(_stream.plant(given.elements, given.seed, path.name))
        if draft != path:
            draft.replace(path)
    finally:
        if draft != path:
            draft.unlink(missing_ok=True)
