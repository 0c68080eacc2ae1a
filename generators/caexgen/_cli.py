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

_PROFILES = {rule: profile for profile, rules in _recipes.PROFILE_RULES.items() for rule in rules}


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
        command.add_argument(
            "--profile", choices=_recipes.PROFILE_RULES, help="Module Type Packages, or AR APC projects"
        )
        command.add_argument("--count", type=_positive, default=10, metavar="N", help="default: %(default)s")
        command.add_argument("--output", "-o", type=Path, required=True, metavar="DIR", help="an empty or new folder")
    for command in (valid, invalid, plant):
        command.add_argument("--seed", type=int, default=0, metavar="S", help="default: %(default)s")
        default = "3.0" if command is plant else "both"
        command.add_argument("--caex-version", choices=_recipes.VERSIONS, help=f"the edition; default: {default}")
    given = parser.parse_args(arguments)
    if given.command == "invalid" and given.rule:
        if given.profile not in (None, _PROFILES.get(given.rule)):
            parser.error(f'"{given.rule}" is not a rule of the profile {given.profile}')
        given.profile = _PROFILES.get(given.rule)
    if given.command != "plant" and (conflict := _edition_conflict(given)):
        parser.error(conflict)
    try:
        (_plant if given.command == "plant" else _samples)(given)
    except OSError as error:
        print(f"caexgen: {error.filename or given.output}: {str(error.strerror).lower()}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0


def _edition_conflict(given: argparse.Namespace) -> str | None:
    if given.profile:
        own = _recipes.PROFILE_VERSIONS[given.profile]
        is_met = given.caex_version in (None, own)
        return None if is_met else f"documents of the profile {given.profile} are written only in CAEX {own}"
    if given.command == "invalid" and given.rule and given.rule not in _recipes.rules_in(given.caex_version):
        return f'"{given.rule}" can be broken only in CAEX 3.0'
    return None


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f'"{text}" is not a whole number above 0')
    return int(text)


def _rule(text: str) -> str:
    if text not in (known := (*_recipes.RULES, *_PROFILES)):
        near = get_close_matches(text, known, n=1)
        advice = f'did you mean "{near[0]}"?' if near else f"choose from {', '.join(known)}"
        raise argparse.ArgumentTypeError(f'"{text}" is not an error rule about documents; {advice}')
    return text


def _samples(given: argparse.Namespace) -> None:
    """Each sample gets a folder, since the files of a set name each other."""
    manifest = given.output / "manifest.json"
    if manifest.exists() or any(given.output.glob(f"{given.command}-*")):
        raise FileExistsError(0, "it already holds samples; choose another folder", str(given.output))
    cases, version = [], given.caex_version
    for number in range(given.count):
        chance = Chance.seeded(f"{given.command} {given.seed} {number}")
        rules = _recipes.PROFILE_RULES.get(given.profile, _recipes.rules_in(version))
        rule = None if given.command == "valid" else given.rule or rules[(given.seed + number) % len(rules)]
        if given.profile:
            sample = _recipes.of_profile(chance, given.profile, rule)
        else:
            sample = write(_recipes.invalid(chance, rule, version) if rule else _recipes.valid(chance, version))
        folder = f"{given.command}-{number + 1:04d}"
        sample.write(given.output / folder)
        errors = [asdict(sample.fault) | {"file": f"{folder}/{sample.fault.file}"}] if sample.fault else []
        case = {"path": f"{folder}/{sample.main}", "valid": not errors, "errors": errors}
        needs = {"designation_pattern": sample.designation_pattern, "profile": sample.profile}
        cases.append(case | {name: value for name, value in needs.items() if value})
    content = {"manifest_version": MANIFEST_VERSION, "seed": given.seed, "cases": cases}
    manifest.write_bytes(json.dumps(content, indent=2).encode() + b"\n")


def _plant(given: argparse.Namespace) -> None:
    path: Path = given.output
    if path.is_file():
        with path.open("rb") as existing:
            if (head := existing.read(1000)) and not any(mark in head for mark in _stream.MARKS):
                raise FileExistsError(0, "it exists, and caexgen did not write it; choose another name", str(path))
    draft = path if path.exists() and not path.is_file() else path.with_name(f".{path.name}.tmp")
    try:
        with draft.open("w", encoding="utf-8", newline="\n") as file:
            file.writelines(_stream.plant(given.elements, given.seed, path.name, given.caex_version or "3.0"))
        if draft != path:
            draft.replace(path)
    finally:
        if draft != path:
            draft.unlink(missing_ok=True)
