"""Reads the files that a vendor has exported, and tells by their content which document of the kit each is."""

import re
import shutil
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ..._distribution.data import LIBRARIES
from ..._load import Input, Loader, Member, discover
from ..._load.files import real
from ..._model.errors import Refusal
from ..._model.records import DocumentRecord
from ..._options.options import Options
from ..._pipeline.documents import Checker

_MARK = re.compile(rb"""\s(?:Name|ID)\s*=\s*["']\{?([^"'{}]+)""")
_ENOUGH = 0.25


@dataclass(eq=False)
class Export:
    name: str
    result: DocumentRecord
    members: Sequence[Member]
    """Empty if it cannot be read as CAEX."""


def marks(member: Member) -> set[bytes]:
    return {mark.lower() for mark in _MARK.findall(member.document.xml)}


def original(path: Path) -> list[Member]:
    """What it refers to is a document of the kit too, and is judged by itself."""
    first, *others = Loader((), None, Options().limits).open(Input(path.name, path))
    return [first, *(replace(member, supplied=True) for member in others)]


def read(folder: Path, referenced: Sequence[Path], scratch: Path, options: Options) -> list[Export]:
    """A reference to a document of the kit leads to the kit's own, whatever lies under that name among the exports."""
    libs = scratch / "kit"
    libs.mkdir()
    for path in referenced:
        shutil.copyfile(path, libs / path.name)
    found = discover([folder, *sorted(folder.glob("*.zip"))], [real(folder)], options.limits)
    sources = [source for source in found.inputs if source.path and not source.sheets]
    copies = {s.label: scratch / "exported" / s.path.relative_to(folder) for s in sources if s.path}
    contents = {}
    for source in sources:
        copy = copies[source.label]
        copy.parent.mkdir(parents=True, exist_ok=True)
        try:
            contents[source.label] = source.read(options.limits)
        except Refusal:
            continue  # The check says why.
        copy.write_bytes(contents[source.label])
    for place in {copy.parent for copy in copies.values()}:
        shutil.copytree(libs, place, dirs_exist_ok=True)
    checker = Checker(Options(libs=(libs, LIBRARIES), root=scratch, limits=options.limits))
    exports = []
    for source in sources:
        copy = copies[source.label]
        name, data = copy.relative_to(scratch / "exported").as_posix(), contents.get(source.label)
        is_shadowed = (libs / copy.name).exists()
        given = (
            replace(source, label=name)
            if data is None
            else Input(name, copy.with_stem(copy.stem + "_" * is_shadowed), data)
        )
        try:
            members = checker.loader.open(given)
        except Refusal:
            members = []
        exports.append(Export(name, checker.check(given), members))
    return exports


def matches(originals: dict[str, list[Member]], exports: Sequence[Export]) -> dict[str, list[Export]]:
    """By the names and IDs that only one document has. An export may hold several documents."""
    own = {name: marks(members[0]) for name, members in originals.items()}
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
