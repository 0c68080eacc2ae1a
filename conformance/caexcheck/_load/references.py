"""Follows external references from one input to its whole set of documents (A.2.12)."""

import hashlib
import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal
from urllib.parse import unquote

from .._errors import Refusal, UsageError
from .._limits import Limits
from . import addresses
from .addresses import Barred, Location
from .container import Container, InvalidContainer, Part, is_container
from .document import Document, parse
from .encoding import Malformed
from .files import fold, is_below, read_file, real
from .inputs import Input, discover
from .sheets import SHEET_SUFFIXES

_Read = Document | Malformed | Refusal


@dataclass(frozen=True)
class Outcome:
    """What came of one ExternalReference/@Path. The `documents` variable of caex.sch describes it."""

    status: Literal["read", "missing", "not-followed", "invalid", "other-version"]
    file: int | None = None
    detail: str | None = None


@dataclass
class Member:
    label: str
    location: Location | None
    document: Document
    supplied: bool = False
    references: dict[str, Outcome] = field(default_factory=dict)
    absent_data: list[str] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)

    @property
    def name(self) -> str:
        if isinstance(self.location, Part):
            return unquote(self.location.name.rpartition("/")[2])
        return self.location.name if self.location else ""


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
                    _Set(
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
                loaded.sets.append(_Set(self, source, Member(part.label, part, document)).complete())
            elif isinstance(document, Malformed):
                document.file = None if isinstance(document, InvalidContainer) else part.label
                loaded.faults.append(document)
            else:
                loaded.problems.append(f"{part.name}: {document}")

    def read(self, location: Location) -> _Read:
        known, key = self._parts if isinstance(location, Part) else self._files, _key(location)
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


class _Set:
    def __init__(self, loader: Loader, source: Input, first: Member) -> None:
        self.loader = loader
        self.members = [first]
        self.numbers = {_key(first.location): 0} if first.location else {}
        own = [source.path.parent, real(source.path).parent] if source.path else []
        self.allowed = [*loader.allowed, *map(real, [*own, *([source.folder] if source.folder else [])])]
        self.own_container = real(source.path) if source.path and isinstance(first.location, Part) else None
        # A --lib folder that holds the input itself does not exempt the input's own parts from the check.
        self.exempt = [lib for lib in loader.libs if not is_below(source.path or Path(), [lib])]

    def complete(self) -> list[Member]:
        edition = self.members[0].document.edition
        if edition is None:
            return self.members
        self._follow_from(0)
        followed = len(self.members)
        for library in self.loader.libraries():
            is_input = isinstance(library, Part) and real(Path(library.container.label)) == self.own_container
            document = None if is_input or _key(library) in self.numbers else self.loader.read(library)
            if isinstance(document, Document) and document.edition == edition:
                self._add(library, document, supplied=True)
            elif isinstance(document, Malformed | Refusal):
                self.members[0].problems.append(f"the library {_label(library)} was not used: {_reason(document)}")
        self._follow_from(followed)
        return self.members

    def _follow_from(self, number: int) -> None:
        while number < len(self.members):
            member = self.members[number]
            member.references = {path: self._follow(member, path) for path in member.document.external_paths}
            if not member.supplied:
                stated = member.document.data_addresses
                member.absent_data = [a for a in stated if addresses.is_absent(member.location, a, self.allowed)]
            number += 1

    def _add(self, location: Location, document: Document, *, supplied: bool) -> None:
        self.loader.limits.admit_files(len(self.members) + 1)
        self.numbers[_key(location)] = len(self.members)
        self.members.append(Member(_label(location), location, document, supplied))

    def _follow(self, member: Member, written: str) -> Outcome:
        address = addresses.plain(written)
        found = addresses.find(member.location, address, self.allowed)
        if isinstance(found, Part):
            return self._open(member, found, None, supplied=member.supplied)
        if isinstance(found, Path):
            spelling = addresses.true_spelling(found, address)
            return self._open(member, found, spelling, supplied=member.supplied or is_below(found, self.exempt))
        name = re.split(r"[?#]", address)[0].rpartition("/")[2].strip()
        for copy in self.loader.libraries():
            if fold(copy.name.rpartition("/")[2]) in (fold(name), fold(unquote(name))):
                return self._open(member, copy, None, supplied=True)
        return Outcome("not-followed", detail=found.reason) if isinstance(found, Barred) else Outcome("missing")

    def _open(self, member: Member, location: Location, spelling: str | None, *, supplied: bool) -> Outcome:
        key = _key(location)
        if key not in self.numbers:
            # Path.is_file would raise where permission is denied.
            if isinstance(location, Path) and not os.path.isfile(location):  # noqa: PTH113
                return Outcome("invalid", detail="it is not a file")
            document = self.loader.read(location)
            if isinstance(document, Refusal):
                member.problems.append(f"the referenced file {_label(location)} was refused: {document}")
                return Outcome("not-followed", detail=str(document))
            if fault := _unusable(document, member.document):
                return fault
            assert isinstance(document, Document)
            self._add(location, document, supplied=supplied)
        return Outcome("read", self.numbers[key], spelling)


def _key(location: Location) -> Location:
    return real(location) if isinstance(location, Path) else location


def _label(location: Location) -> str:
    return Path(os.path.normpath(location)).as_posix() if isinstance(location, Path) else location.label


def _unusable(document: Document | Malformed, referrer: Document) -> Outcome | None:
    if isinstance(document, Malformed):
        return Outcome("invalid", detail=_reason(document))
    if document.edition == referrer.edition:
        return None
    if document.root != "CAEXFile":
        return Outcome("invalid", detail=f'its root element is "{document.root}"')
    if document.schema_version not in (None, referrer.schema_version):
        return Outcome("other-version", detail=document.schema_version)
    return Outcome("invalid", detail="its namespace does not fit its SchemaVersion")


def _reason(fault: Malformed | Refusal) -> str:
    if isinstance(fault, Refusal):
        return str(fault)
    line = "" if isinstance(fault, InvalidContainer) else f" (line {fault.line})"
    return f"{fault.message[0].lower()}{fault.message[1:]}{line}"
