"""Follows external references from one input to its whole set of documents (A.2.12)."""

import os
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal
from urllib.parse import unquote

from .._errors import Refusal, UsageError
from .document import Document, parse
from .encoding import Malformed
from .files import fold, is_below, locate_on_disk, read_file, real
from .inputs import Input, discover

_SCHEME = re.compile(r"[A-Za-z][A-Za-z0-9+.\-]+:")
_FILE_URI = re.compile(r"file:(?://(?:localhost)?(?=/|[A-Za-z]:))?", re.IGNORECASE)
_DRIVE = re.compile(r"/?(?=[A-Za-z]:)")


@dataclass(frozen=True)
class Outcome:
    """What came of one ExternalReference/@Path. The `documents` variable of caex.sch describes it."""

    status: Literal["read", "missing", "not-followed", "invalid", "other-version"]
    file: int | None = None
    detail: str | None = None


@dataclass
class Member:
    label: str
    path: Path | None
    document: Document
    supplied: bool = False
    references: dict[str, Outcome] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.path.name if self.path else ""


class Loader:
    """Holds what the inputs of one run share: the allowed folders, and each referenced file, read once."""

    def __init__(self, libs: Sequence[Path], root: Path | None) -> None:
        for option, folder in [*(("--lib", lib) for lib in libs), *([("--root", root)] if root else [])]:
            if not os.path.isdir(folder):  # noqa: PTH112 - Path.is_dir raises for a name that is too long
                raise UsageError(f"{option} {folder}: no such folder")
        self.libs = [real(lib) for lib in libs]
        self.allowed = [real(Path()), *self.libs, *([real(root)] if root else [])]
        self.library_files = [i.path for i in discover(libs, self.allowed).inputs if i.path and not i.problem]
        self._read: dict[Path, Document | Malformed | Refusal] = {}

    def read(self, path: Path) -> Document | Malformed | Refusal:
        key = real(path)
        if key not in self._read:
            try:
                self._read[key] = parse(read_file(path))
            except (Malformed, Refusal) as fault:
                self._read[key] = fault.with_traceback(None)
        return self._read[key]

    def open(self, source: Input) -> list[Member]:
        return self.load(source, parse(source.read()))

    def load(self, source: Input, document: Document) -> list[Member]:
        """The input, the files that it references at any remove, then the supplied libraries."""
        return _Set(self, source, document).complete()


class _Set:
    def __init__(self, loader: Loader, source: Input, document: Document) -> None:
        self.loader = loader
        self.members = [Member(source.label, source.path, document)]
        self.numbers = {real(source.path): 0} if source.path else {}
        own = [source.path.parent, real(source.path).parent] if source.path else []
        self.allowed = [*loader.allowed, *map(real, [*own, *([source.folder] if source.folder else [])])]
        # A --lib folder that holds the input itself does not exempt the input's own parts from the check.
        self.exempt = [lib for lib in loader.libs if not is_below(source.path or Path(), [lib])]

    def complete(self) -> list[Member]:
        edition = self.members[0].document.edition
        if edition is None:
            return self.members
        self._follow_from(0)
        followed = len(self.members)
        for path in self.loader.library_files:
            document = None if real(path) in self.numbers else self.loader.read(path)
            if isinstance(document, Document) and document.edition == edition:
                self._add(path, document, supplied=True)
            elif isinstance(document, Malformed | Refusal):
                self.members[0].problems.append(f"the library {path.as_posix()} was not used: {_reason(document)}")
        self._follow_from(followed)
        return self.members

    def _follow_from(self, number: int) -> None:
        while number < len(self.members):
            member = self.members[number]
            member.references = {path: self._follow(member, path) for path in member.document.external_paths}
            number += 1

    def _add(self, path: Path, document: Document, *, supplied: bool) -> None:
        self.numbers[real(path)] = len(self.members)
        self.members.append(Member(Path(os.path.normpath(path)).as_posix(), path, document, supplied))

    def _follow(self, member: Member, written: str) -> Outcome:
        address = _FILE_URI.sub("", written.strip().replace("\\", "/"), count=1)
        found = self._find(member.path.parent if member.path else Path(), address)
        if isinstance(found, Path):
            return self._open(member, found, unquote(address), supplied=member.supplied or is_below(found, self.exempt))
        name = re.split(r"[?#]", address)[0].rpartition("/")[2].strip()
        for copy in self.loader.library_files:
            if fold(copy.name) in (fold(name), fold(unquote(name))):
                return self._open(member, copy, None, supplied=True)
        return found

    def _find(self, folder: Path, address: str) -> Path | Outcome:
        if _SCHEME.match(address) or address.startswith("//"):
            return Outcome("not-followed", detail="it is a remote address, and nothing is ever fetched")
        outside = Outcome("not-followed", detail="it lies outside the allowed folders")
        if drive := _DRIVE.match(address):
            if os.name != "nt":
                return outside
            address = address[drive.end() :]
        for spelling in dict.fromkeys((unquote(address), address)):
            if "\0" in spelling:
                continue
            if not is_below(Path(os.path.normpath(folder / spelling)), self.allowed):
                return outside
            if path := locate_on_disk(folder, spelling):
                if not is_below(path, self.allowed):
                    return outside
                if os.path.lexists(real(path)):
                    return path
        return Outcome("missing")

    def _open(self, member: Member, path: Path, spelled: str | None, *, supplied: bool) -> Outcome:
        if real(path) not in self.numbers:
            if not os.path.isfile(path):  # noqa: PTH113 - Path.is_file raises where permission is denied
                return Outcome("invalid", detail="it is not a file")
            document = self.loader.read(path)
            if isinstance(document, Refusal):
                member.problems.append(f"the referenced file {path.as_posix()} was refused: {document}")
                return Outcome("not-followed", detail=str(document))
            if fault := _unusable(document, member.document):
                return fault
            assert isinstance(document, Document)
            self._add(path, document, supplied=supplied)
        return Outcome("read", self.numbers[real(path)], _true_spelling(path, spelled) if spelled else None)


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
    return f"{fault.message[0].lower()}{fault.message[1:]} (line {fault.line})"


def _true_spelling(path: Path, spelled: str) -> str | None:
    """The end of the path as it is on disk, if the reference has it in another letter case."""
    written = [name for name in Path(os.path.normpath(spelled)).parts if name != ".."]
    actual = Path(*path.parts[-len(written) :]).as_posix() if written else ""
    one, other = (unicodedata.normalize("NFC", text) for text in (actual, Path(*written).as_posix()))
    return actual if one != other and fold(one) == fold(other) else None
