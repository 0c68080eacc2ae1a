"""The files that a vendor has handed in. An export is known by its content, under any suffix and inside an archive."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from ..._load import Input, Malformed
from ..._load.container import Container, is_carried, is_container
from ..._load.files import is_below, real
from ..._load.inputs import starts_like_caex, walk
from ..._model.errors import Refusal, UsageError
from ..._model.kinds import SHEETS, kind_of
from ..._model.place import Place
from ..._options.limits import Limits


@dataclass
class Handed:
    files: list[Input] = field(default_factory=list)
    """Each has its content or a problem. Its label is its path in the folder."""
    ignored: list[str] = field(default_factory=list)
    """The files that hold no CAEX."""


def handed_in(folder: Path, limits: Limits) -> Handed:
    handed, problems = Handed(), list[str]()
    for path in walk(folder, problems) if folder.is_dir() else ():
        name = path.relative_to(folder).as_posix()
        try:
            if not (is_below(path, [real(folder)]) and path.is_file()):
                raise Refusal("it is no file, or a link that leads out of the folder")
            found = list(_exports_in(name, Input(name, path).read(limits), limits))
        except Refusal as refusal:
            found = [Input(name, problem=str(refusal))] if is_carried(name) else []
        handed.files += found
        handed.ignored += [] if found else [name]
    if problems:
        raise UsageError(problems[0])
    return handed


def _exports_in(name: str, data: bytes, limits: Limits, outer: Container | None = None) -> Iterator[Input]:
    if is_carried(name) or starts_like_caex(data[: 1 << 20]):
        yield Input(name, data=data)
    elif is_container(Path(name), data) and kind_of(name) not in SHEETS:
        try:
            archive = Container(name, data, limits, outer)
            parts = {part.name: archive.read(part) for part in archive.parts()}
        except (Malformed, Refusal):
            yield Input(name, data=data)  # Its check says what is wrong.
            return
        kits = [PurePosixPath(part).parent for part in parts if PurePosixPath(part).name == "kit.json"]
        for part, held in parts.items():
            if not kits or PurePosixPath(part).is_relative_to(kits[0] / "exported"):
                yield from _exports_in(str(Place(name, (part,))), held, limits, archive)
