"""Follows external references from one input to its whole set of documents (A.2.12)."""

import os
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal
from urllib.parse import unquote

from .._model.errors import Refusal
from .._model.kinds import Kind, kind_of
from .._model.objects import Model
from . import addresses
from .addresses import Barred, Location
from .container import InvalidContainer, Part
from .document import Document
from .encoding import Malformed
from .files import fold, is_below, native, real
from .inputs import Input
from .store import Store, identity


@dataclass(frozen=True)
class Outcome:
    """What came of one ExternalReference/@Path. The `documents` variable of the vocabulary describes it."""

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
    remarks: list[str] = field(default_factory=list)
    meaning: Model | None = field(default=None, repr=False, compare=False)
    """Of the first member, the model of its set, once that is built."""

    @property
    def is_packaged(self) -> bool:
        return isinstance(self.location, Part) and self.location.container.is_package and not self.supplied

    @property
    def is_signed(self) -> bool:
        """Any change would break a signature: its own, or that of an archive around it."""
        return self.document.is_signed or (isinstance(self.location, Part) and self.location.container.is_signed)

    @property
    def archive_suffix(self) -> str:
        """That of the archive whose only root document this is."""
        is_root = isinstance(self.location, Part) and self.location.container.root_parts == [self.location]
        return Path(self.location.container.label).suffix.lower() if isinstance(self.location, Part) and is_root else ""

    @property
    def archive(self) -> dict[str, object] | None:
        """What the `documents` variable of the vocabulary says of the archive around it."""
        if not isinstance(self.location, Part):
            return None
        container = self.location.container
        names = {part: unquote(part.name.removeprefix(container.top)) for part in container.parts()}
        return {
            "part": names.get(self.location, self.location.name),
            "shell": container.is_shell,
            "suffix": self.archive_suffix,
            "documents": [name for name in names.values() if kind_of(name) is Kind.DOCUMENT],
        }

    @property
    def name(self) -> str:
        if isinstance(self.location, Part):
            return unquote(self.location.name.rpartition("/")[2])
        return self.location.name if self.location else ""


class SetBuilder:
    def __init__(self, store: Store, source: Input, first: Member) -> None:
        self.store = store
        self.members = [first]
        self.numbers = {identity(first.location): 0} if first.location else {}
        own = [source.path.parent, real(source.path).parent] if source.path else []
        self.allowed = [*store.allowed, *map(real, [*own, *([source.folder] if source.folder else [])])]
        self.own_container = real(source.path) if source.path and isinstance(first.location, Part) else None
        # A --lib folder that holds the input itself does not exempt the input's own parts from the check.
        self.exempt = [lib for lib in store.libs if not is_below(source.path or Path(), [lib])]
        self.exempt += store.pinned

    def complete(self) -> list[Member]:
        edition = self.members[0].document.edition
        if edition is None:
            return self.members
        self._follow_from(0)
        followed = len(self.members)
        for library in self.store.libraries():
            is_input = isinstance(library, Part) and real(Path(library.container.label)) == self.own_container
            document = None if is_input or identity(library) in self.numbers else self.store.read(library)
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
        self.store.limits.admit_files(len(self.members) + 1)
        self.numbers[identity(location)] = len(self.members)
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
        for copy in self.store.libraries():
            if fold(copy.name.rpartition("/")[2]) in (fold(name), fold(unquote(name))):
                return self._open(member, copy, None, supplied=True)
        if self.store.loose and isinstance(member.location, Path) and _may_lie_elsewhere(member.location, address):
            namesakes = [path for path in self.store.loose if fold(path.name) in (fold(name), fold(unquote(name)))]
            if len(namesakes) == 1 and namesakes[0] != member.location:
                taken = f'{member.label} refers to "{written}", and {namesakes[0].as_posix()} was taken for it.'
                member.remarks.append(taken)
                return self._open(member, namesakes[0], None, supplied=member.supplied)
            found = found or Barred("it is not among the files that were given")
        return Outcome("not-followed", detail=found.reason) if isinstance(found, Barred) else Outcome("missing")

    def _open(self, member: Member, location: Location, spelling: str | None, *, supplied: bool) -> Outcome:
        key = identity(location)
        if key not in self.numbers:
            # Path.is_file would raise where permission is denied.
            if isinstance(location, Path) and not os.path.isfile(native(location)):  # noqa: PTH113
                return Outcome("invalid", detail="it is not a file")
            document = self.store.read(location)
            if isinstance(document, Refusal):
                member.problems.append(f"the referenced file {_label(location)} was refused: {document}")
                return Outcome("not-followed", detail=str(document))
            if fault := _unusable(document, member.document):
                return fault
            assert isinstance(document, Document)
            self._add(location, document, supplied=supplied)
        return Outcome("read", self.numbers[key], spelling)


def _may_lie_elsewhere(referrer: Path, address: str) -> bool:
    """In a folder that was given whole, a file that is not where the reference says is truly missing."""
    target = Path(os.path.normpath(referrer.parent / address))
    return ":" in address or len(referrer.parts) == 1 or target.parts[0] != referrer.parts[0]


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
