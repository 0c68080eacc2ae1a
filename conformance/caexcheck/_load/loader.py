"""Loads one input, a file or a container, with the files that all inputs of a run share."""

import hashlib
import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from .._errors import Refusal, UsageError
from .._limits import Limits
from .addresses import Location
from .container import Container, InvalidContainer, Part, is_container
from .document import Document, parse
from .encoding import Malformed
from .files import read_file, real
from .inputs import Input, discover
from .references import Member, SetBuilder, identity
from .sheets import SHEET_SUFFIXES

_Read = Document | Malformed | Refusal


@dataclass
class Loaded:
    """What one input holds. A container has a set for each root document."""

    sha256: str | None = None
    is_container: bool = False
    sets: list[list[Member]] = field(default_factory=list)
    """Each is a document, the files that it references at any remove, then the supplied libraries."""
    faults: list[Malformed] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)


class Loader:
    """Holds what the inputs of one run share: the allowed folders, and each referenced file, read once."""

    def __init__(self, libs: Sequence[Path], root: Path | None, limits: Limits) -> None:
        for option, folder in [*(("--lib", lib) for lib in libs), *([("--root", root)] if root else [])]:
            if not os.path.isdir(folder):  # noqa: PTH112 - Path.is_dir raises for a name that is too long
                raise UsageError(f"{option} {folder}: no such folder")
        self.limits = limits
        self.libs = [real(lib) for lib in libs]
        self.allowed = [real(Path()), *self.libs, *([real(root)] if root else [])]
        self.library_files = [
            i.path for i in discover(libs, self.allowed, limits).inputs if i.path and not i.problem and not i.sheets
        ]
        self._files: dict[Location, _Read] = {}
        self._parts: dict[Location, _Read] = {}
        self._libraries: list[Location] | None = None

    def load(self, source: Input) -> Loaded:
        loaded = Loaded()
        try:
            data = source.read(self.limits)
            loaded.sha256 = hashlib.sha256(data).hexdigest()
            loaded.is_container = is_container(source.path, data)
            if loaded.is_container:
                self._load_container(source, Container(source.label, data, self.limits), loaded)
            else:
                loaded.sets.append(
                    SetBuilder(
                        self, source, Member(source.label, source.path, parse(data, self.limits, loaded.sha256))
                    ).complete()
                )
        except Malformed as fault:
            loaded.faults.append(fault.with_traceback(None))
        except Refusal as refusal:
            loaded.problems.append(str(refusal))
        finally:
            self._parts.clear()
        loaded.problems += dict.fromkeys(p for members in loaded.sets for member in members for p in member.problems)
        return loaded

    def open(self, source: Input) -> list[Member]:
        """The one set of an input that is to be read, not judged. Whatever is in the way is a Refusal."""
        if source.path and source.path.suffix.lower() in SHEET_SUFFIXES:
            raise Refusal(f"{source.label}: this command reads CAEX, not sheets")
        loaded = self.load(source)
        for problem in loaded.problems:
            raise Refusal(f"{source.label}: {problem}")
        for fault in () if loaded.sets else loaded.faults:
            raise Refusal(f"{fault.file or source.label}:{fault.line}:{fault.column}: {fault.message}")
        if len(loaded.sets) > 1:
            raise Refusal(f"{source.label}: it has {len(loaded.sets)} root documents, and this command reads one")
        if loaded.sets[0][0].document.edition is None:
            raise Refusal(f'{source.label}: not a known edition of CAEX; "caexcheck check" says why')
        return loaded.sets[0]

    def _load_container(self, source: Input, container: Container, loaded: Loaded) -> None:
        roots = container.roots(loaded.faults)
        self.limits.admit_files(len(roots))
        for part in roots:
            document = self.read(part)
            if isinstance(document, Document):
                loaded.sets.append(SetBuilder(self, source, Member(part.label, part, document)).complete())
            elif isinstance(document, Malformed):
                document.file = None if isinstance(document, InvalidContainer) else part.label
                loaded.faults.append(document)
            else:
                loaded.problems.append(f"{part.name}: {document}")

    def read(self, location: Location) -> _Read:
        known, key = self._parts if isinstance(location, Part) else self._files, identity(location)
        if key not in known:
            try:
                data = (
                    location.container.read(location)
                    if isinstance(location, Part)
                    else read_file(location, self.limits)
                )
                known[key] = parse(data, self.limits)
            except (Malformed, Refusal) as fault:
                known[key] = fault.with_traceback(None)
        return known[key]

    def libraries(self) -> list[Location]:
        """The documents below the --lib folders. Of a container, its root documents."""
        if self._libraries is None:
            self._libraries = [location for path in self.library_files for location in self._documents_in(path)]
        return self._libraries

    def _documents_in(self, path: Path) -> Sequence[Location]:
        if not is_container(path, b""):
            return [path]
        try:
            data = read_file(path, self.limits)
            return Container(path.as_posix(), data, self.limits).roots([]) if is_container(path, data) else [path]
        except (Malformed, Refusal) as fault:
            self._files[real(path)] = fault
            return [path]
