"""The files that the inputs of one run share: the allowed folders, the libraries, and each referenced file."""

import os
from collections.abc import Collection, Sequence
from pathlib import Path

from .._distribution.data import LIBRARIES
from .._model.errors import Refusal, UsageError
from .._model.kinds import Kind, kind_of
from .._options.limits import Limits
from .addresses import Location
from .container import Container, Part, is_container
from .document import Document, parse
from .encoding import Malformed
from .files import read_file, real
from .inputs import discover

_Read = Document | Malformed | Refusal


def identity(location: Location) -> Location:
    return real(location) if isinstance(location, Path) else location


class Store:
    """Reads each file once."""

    def __init__(self, libs: Sequence[Path], root: Path | None, limits: Limits) -> None:
        for option, folder in [*(("--lib", lib) for lib in libs), *([("--root", root)] if root else [])]:
            if not os.path.isdir(folder):  # noqa: PTH112 - Path.is_dir raises for a name that is too long
                raise UsageError(f"{option} {folder}: no such folder")
        self.limits = limits
        self.libs = [real(lib) for lib in libs]
        self.allowed = [real(Path()), real(LIBRARIES), *self.libs, *([real(root)] if root else [])]
        found = (i.path for i in discover(libs, self.allowed, limits).inputs if not i.problem and not i.sheets)
        self.library_files = [path for path in found if path and kind_of(path) is not Kind.SHELL]
        self.pinned: list[Path] = []
        self.loose: Sequence[Path] = ()
        self._files: dict[Location, _Read] = {}
        self._parts: dict[Location, _Read] = {}
        self._pretended: dict[Location, bytes] = {}
        self._libraries: list[Location] | None = None

    def pin(self, paths: Sequence[Path]) -> None:
        """These files answer references too, before any other library."""
        self.library_files[:0] = paths
        self.pinned = [real(path) for path in paths]

    def parts_read(self) -> Collection[Location]:
        return self._parts.keys()

    def forget_parts(self) -> None:
        """No other input can refer to the parts of a container."""
        self._parts.clear()

    def pretend(self, path: Path, data: bytes) -> None:
        """From now on the file counts as having this content."""
        self._pretended[real(path)] = data
        self._files.pop(real(path), None)

    def read(self, location: Location) -> _Read:
        known, key = self._parts if isinstance(location, Part) else self._files, identity(location)
        if key not in known:
            try:
                data = (
                    location.container.read(location)
                    if isinstance(location, Part)
                    else self._pretended.get(key) or read_file(location, self.limits)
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
