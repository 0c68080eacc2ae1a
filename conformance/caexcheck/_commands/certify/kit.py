"""The kit for tools without a command line: documents to import, modelling tasks, and instructions."""

import hashlib
import json
import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from ..._distribution.data import KIT, LIBRARIES
from ..._model.errors import UsageError
from ..._writers.html import page

KIT_VERSION = 2
"""The one that is handed out. Each earlier one is still judged."""
_OF_THE_TASKS = ("IEC62424RoleLib.aml", "IEC62424InterfaceLib.aml", "IEC62424AttributeLib.aml")
PARTS = {
    "round-trip": "Imports and exports CAEX without loss",
    "pid": "Exports the PCE requests of a P&ID",
    "library": "Exports a library with inheritance",
    "changes": "Exports changes, with stable IDs and ChangeMode",
}


@cache
def tasks() -> dict[str, Any]:
    return tomllib.loads((KIT / "tasks.toml").read_text(encoding="utf-8"))


@cache
def aspects() -> dict[str, Any]:
    return tomllib.loads((KIT / "2" / "aspects.toml").read_text(encoding="utf-8"))


def documents(edition: str, version: int = KIT_VERSION) -> list[Path]:
    return sorted((KIT / str(version) / edition).glob("*.aml"), key=lambda path: int(path.name.partition("-")[0]))


def holds_aspects(name: str) -> bool:
    return name.endswith("-values.aml")


def about(document: Path) -> list[str]:
    """Its title and its clause."""
    if holds_aspects(document.name):
        return ["Values, names and structures that are hard to carry", "A.2.4"]
    return list(tasks()["documents"][document.name.partition("-")[0]])


def digest(edition: str, version: int = KIT_VERSION) -> str:
    paths = (*documents(edition, version), KIT / "tasks.toml", *sorted((KIT / str(version)).glob("*.toml")))
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()


def libraries(edition: str) -> dict[str, bytes]:
    """Those that the tasks need. CAEX 2.15 has no namespace, no origins and no attribute types."""
    found = {name: (LIBRARIES / name).read_bytes() for name in _OF_THE_TASKS}
    if edition == "3.0":
        return found
    newer = rb' xmlns="[^"]*"| RefAttributeType="[^"]*"| *<(SourceDocumentInformation|ExternalReference) .*\n'
    return {
        name: re.sub(newer, b"", data).replace(b'SchemaVersion="3.0"', b'SchemaVersion="2.15"')
        for name, data in found.items()
        if b"<AttributeTypeLib" not in data
    }


def files(edition: str) -> dict[Path, bytes]:
    """Without the empty folder "exported"."""
    listed = [(path.name, about(path)[0]) for path in documents(edition)]
    drawn = {
        name: stated
        | {"designation": name, "category": stated["letters"][0], "outside": stated.get("outside", [])}
        | {"flags": {flag: flag in stated.get("flags", ()) for flag in ("gmp", "safety", "quality")}}
        for name, stated in tasks()["requests"].items()
    }
    values = {"edition": edition, "documents": listed, "parts": PARTS, "tasks": tasks(), "requests": drawn}
    stated = {"kit_version": KIT_VERSION, "caex_version": edition, "sha256": digest(edition)}
    return {
        **{Path("import", path.name): path.read_bytes() for path in documents(edition)},
        **{Path("libraries", name): data for name, data in libraries(edition).items()},
        Path("instructions.html"): page("instructions.html", **values).encode(),
        Path("tasks.html"): page("tasks.html", **values).encode(),
        Path("kit.json"): json.dumps(stated, indent=2).encode() + b"\n",
    }


def stated_in(folder: Path) -> tuple[str, int] | None:
    """The edition and the version of the kit in a folder, if it says."""
    path = folder / "kit.json"
    if not path.is_file():
        return None
    try:
        stated = json.loads(path.read_bytes())
        if stated["kit_version"] not in range(1, KIT_VERSION + 1) or stated["caex_version"] not in ("3.0", "2.15"):
            raise ValueError("its version is unknown to this caexcheck")
    except (OSError, ValueError, KeyError, TypeError, RecursionError) as error:
        raise UsageError(f"{path}: not the file that --kit wrote: {error}") from None
    return str(stated["caex_version"]), int(stated["kit_version"])
