"""Reads the files that a vendor has exported, and tells by their content which document of the kit each is."""

import re
import shutil
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from ..._distribution.data import LIBRARIES
from ..._load import Input, Loader, Member
from ..._model.errors import Refusal
from ..._model.records import DocumentRecord
from ..._options.options import Options
from ..._pipeline.documents import Checker
from ..._pipeline.meaning import model_of
from ..diff.sides import marks
from . import kit

_ID = re.compile(rb"[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}")
_ENOUGH = 0.25


@dataclass(eq=False)
class Export:
    name: str
    result: DocumentRecord
    members: Sequence[Member]
    """Empty if it cannot be read as CAEX."""


def original(path: Path) -> list[Member]:
    """What it refers to is a document of the kit too, and is judged by itself."""
    first, *others = Loader((), None, Options().limits).open(Input(path.name, path))
    return [first, *(replace(member, supplied=True) for member in others)]


def read(
    files: Sequence[Input], referenced: Sequence[Path], edition: str, scratch: Path, options: Options
) -> list[Export]:
    """A reference to a document of the kit leads to the kit's own, whatever lies under that name among the exports."""
    own, libs = scratch / "kit", scratch / "libraries"
    _put({own / path.name: path.read_bytes() for path in referenced})
    _put({libs / name: data for name, data in kit.libraries(edition).items()})
    copies = {source.label: _copy_of(source.label, scratch / "exported") for source in files}
    _put({copies[source.label]: source.data for source in files if source.data is not None})
    for place in {copy.parent for copy in copies.values()}:
        shutil.copytree(own, place, dirs_exist_ok=True)

    checker = Checker(Options(libs=(own, LIBRARIES if edition == "3.0" else libs), root=scratch, limits=options.limits))
    exports = []
    for source in files:
        copy = copies[source.label]
        given = replace(source, path=copy.with_stem(copy.stem + "_" * (own / copy.name).exists()))
        try:
            members = checker.loader.open(given)
        except Refusal:
            members = []
        exports.append(Export(source.label, checker.check(given), members))
    return exports


def _copy_of(name: str, folder: Path) -> Path:
    """The name of a part of an archive may be anything, and must not lead out of the folder."""
    steps = (re.sub(r'[<>:"\\|?*\x00-\x1f]|^\.\.$', "_", step) for step in name.split("/"))
    return folder.joinpath(*steps)


def _put(files: Mapping[Path, bytes]) -> None:
    for path, data in files.items():
        with suppress(OSError):  # A copy serves only the files that refer to it, and their check says so.
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data)


def is_library(export: Export) -> bool:
    """It holds nothing that the kit asks for: no plant, and no SystemUnitClass."""
    held = (element for element in model_of(export.members).roots[0].downwards())
    return not any(element.kind in ("InternalElement", "SystemUnitClass") for element in held)


def version_of(files: Sequence[Input], edition: str) -> int:
    """That of the kit whose IDs the files hold."""
    texts = [source.data.replace(b"\0", b"") for source in files if source.data]  # UTF-16 too.

    def shared(version: int) -> int:
        ids = {found for path in kit.documents(edition, version) for found in _ID.findall(path.read_bytes())}
        return len(ids.intersection(found for text in texts for found in _ID.findall(text)))

    return max(range(kit.KIT_VERSION, 0, -1), key=shared)


def matches(originals: dict[str, list[Member]], exports: Sequence[Export]) -> dict[str, list[Export]]:
    """By the names and IDs that one document has, and no other or library. An export may hold several documents."""
    common = {mark for path in LIBRARIES.glob("*.aml") for mark in marks(original(path)[0])}
    own = {name: marks(members[0]) - common for name, members in originals.items()}
    uses = Counter(mark for found in own.values() for mark in found)
    own = {name: {mark for mark in found if uses[mark] == 1} for name, found in own.items()}
    held = {export: marks(export.members[0]) for export in exports if export.members}
    shares = {e: {name: len(found & held[e]) / len(found) for name, found in own.items()} for e in held}
    matched = {}
    for name in originals:
        near = [export for export in held if shares[export][name] >= _ENOUGH]
        alone = [export for export in near if sum(share >= _ENOUGH for share in shares[export].values()) == 1]
        matched[name] = alone or sorted(near, key=lambda export: -shares[export][name])[:1]
    return matched
