"""An archive: its parts and its root documents. It is read in memory, and never unpacked."""

import io
import os
import posixpath
import re
import struct
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

from .._model.errors import Refusal
from .._model.kinds import ALWAYS_CAEX, ARCHIVES, SHEETS, Kind, kind_of
from .._model.place import Place
from .._options.limits import Limits
from . import packaging
from .document import parse
from .encoding import Malformed, sniff
from .files import fold
from .packaging import CONTENT_TYPES, LIBRARY_TYPE, ROOT_TYPE, BadContentTypes

_PIECE = re.compile(r"(.*)/\[(\d+)\](?:\.last)?\.piece", re.IGNORECASE)
_FILE_URI = re.compile(r"^file:/*(?=/)|^file:", re.IGNORECASE)
_PACKAGE_RELATIONSHIPS = "_rels/.rels"
_SHELL_ORIGIN = "aasx/aasx-origin"
_LITTER = re.compile(r"^__MACOSX/|(^|/)(\._[^/]*|\.DS_Store|Thumbs\.db|desktop\.ini)$")
_SIGNATURE = re.compile(
    r"(^|/)(_xmlsignatures|digital-signature|xml-signature)/|\.(psdsxs|psdor|sigs|p7s)$|^meta-inf/.*\.sf$"
)
_DEEPEST = 4
_AGAIN = "export or copy the container again"
_ENCRYPTED, _UTF8_NAME = 0x1, 0x800
DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    struct.error,
    EOFError,
    OSError,
    ValueError,
    NotImplementedError,
    OverflowError,
)


class InvalidContainer(Malformed):
    rule = "container-invalid"


class MissingPart(Malformed):
    rule = "container-part-missing"


def is_container(path: Path | None, data: bytes) -> bool:
    """By content. Only what is neither an archive nor XML is judged by its name."""
    encoding, mark = sniff(data)
    is_xml = data[mark : mark + 256].decode(encoding or "latin-1", "replace").lstrip().startswith("<")
    return data.startswith(b"PK") or (not is_xml and path is not None and kind_of(path) in ARCHIVES)


def is_carried(name: str) -> bool:
    return kind_of(name) in ALWAYS_CAEX


def may_carry_caex(path: Path) -> bool:
    """Whether an archive has a part to check. One that cannot be read may."""
    names = _names_in(path)
    return names is None or any(map(is_carried, names))


def holds_only_sheets(path: Path) -> bool:
    """Whether it is a zipped dictionary: an archive with sheets, and no CAEX."""
    names = (_names_in(path) or ()) if kind_of(path) is Kind.ZIP and os.path.isfile(path) else ()  # noqa: PTH113
    return any(kind_of(name) in SHEETS for name in names) and not any(map(is_carried, names))


def _names_in(path: Path) -> list[str] | None:
    try:
        with zipfile.ZipFile(path) as archive:
            return archive.namelist()
    except DAMAGE:
        return None


@dataclass(frozen=True)
class Part:
    container: "Container"
    name: str

    @property
    def label(self) -> str:
        return str(Place.of(self.container.label).inside(self.name))


class Container:
    """Raises InvalidContainer or Refusal."""

    def __init__(self, label: str, data: bytes, limits: Limits, outer: "Container | None" = None) -> None:
        self.label, self.limits = label, limits
        self.outermost: Container = outer.outermost if outer else self
        self.depth: int = outer.depth + 1 if outer else 1
        self.unpacked = 0
        """Of the outermost, the size of all parts of all archives in it that have been opened."""
        if self.depth > _DEEPEST:
            raise Refusal(f"its archives nest more than {_DEEPEST} deep; unpack the outer ones")
        try:
            self._archive = zipfile.ZipFile(io.BytesIO(data))
        except DAMAGE:
            cause = "is cut off or damaged" if data.startswith(b"PK") else "is not a ZIP archive"
            raise InvalidContainer(f"The container {cause if data else 'is empty'}", _AGAIN) from None
        entries = [entry for entry in self._archive.infolist() if not entry.filename.endswith(("/", "\\"))]
        self.outermost.unpacked += sum(entry.file_size for entry in entries)
        limits.admit_size(self.outermost.unpacked, "unpacked, it is")
        self._entries: dict[str, list[zipfile.ZipInfo]] = {}
        """Open Packaging lets a part be stored in numbered pieces."""
        names = {entry: _name_of(entry) for entry in entries}
        for name in (name for name, number in Counter(names.values()).items() if number > 1):
            raise InvalidContainer(f'The container has two parts named "{name}"', "keep one of the two")
        for entry in sorted(entries, key=lambda e: int(piece[2]) if (piece := _PIECE.fullmatch(names[e])) else -1):
            self._entries.setdefault(_PIECE.sub(r"\1", names[entry]), []).append(entry)
        self.is_package = False
        """It names its root document as AutomationML does."""
        self.root_parts: list[Part] = []
        self.libraries: list[Part] = []
        self._folded = {fold(unquote(name)): name for name in reversed(self._entries)}
        self.is_signed: bool = bool(outer and outer.is_signed) or any(map(_SIGNATURE.search, self._folded))
        self.is_shell = _SHELL_ORIGIN in self._folded or (
            kind_of(label) is Kind.SHELL and "manifest.aml" not in self._folded
        )
        """It is the package of an Asset Administration Shell."""
        shared = posixpath.commonpath([posixpath.dirname(part.name) for part in self.parts()] or [""])
        self.top = f"{shared}/" if shared and fold(f"{shared}/{_PACKAGE_RELATIONSHIPS}") in self._folded else ""
        """The folder around a package that was unpacked and zipped again."""

    def find(self, folder: str, address: str) -> Part | None:
        """Names ignore letter case and may be percent-encoded. A leading slash is the top of the archive."""
        name = self.join(folder, address)
        found = name if name in self._entries else self._folded.get(fold(unquote(name)))
        return None if found is None else Part(self, found)

    def join(self, folder: str, address: str) -> str:
        """Starts with ".." if the address leaves the archive."""
        return posixpath.normpath(
            self.top + address.lstrip("/") if address.startswith("/") else posixpath.join(folder, address)
        )

    def parts(self) -> list[Part]:
        return [Part(self, name) for name in self._entries if not _LITTER.search(name)]

    def pieces(self, part: Part) -> list[zipfile.ZipInfo]:
        return self._entries[part.name]

    def read(self, part: Part) -> bytes:
        return b"".join(self._piece(part, entry) for entry in self._entries[part.name])

    def _piece(self, part: Part, entry: zipfile.ZipInfo) -> bytes:
        if entry.flag_bits & _ENCRYPTED:
            raise Refusal(f'its part "{part.name}" is encrypted; export it without a password')
        # Open Packaging allows no other method, and zipfile cannot bound what the others unpack to.
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InvalidContainer(f'The part "{part.name}" has an unusual compression method', "pack it with Deflate")
        try:
            with self._archive.open(entry) as stream:
                return stream.read(entry.file_size + 1)  # With no number, it would unpack past the stated size.
        except DAMAGE:
            raise InvalidContainer(f'The part "{part.name}" is damaged', _AGAIN) from None

    def roots(self, faults: list[Malformed]) -> list[Part]:
        """The root documents. Relationships that lead nowhere are added to `faults`."""
        self.root_parts = self._roots(faults)
        return self.root_parts

    def _roots(self, faults: list[Malformed]) -> list[Part]:
        related = list(self._relationships(faults))
        self.libraries = [target for target, kind in related if target and kind == LIBRARY_TYPE.lower()]
        faults += self._packaging_faults()
        if self.find("", f"/{_PACKAGE_RELATIONSHIPS}") and not any(isinstance(f, InvalidContainer) for f in faults):
            opened = list(dict.fromkeys(target.name for target, _ in related if target))
            faults += [*packaging.name_faults(opened), *self._content_type_faults([*opened, _PACKAGE_RELATIONSHIPS])]
        if stated := [target for target, kind in related if kind == ROOT_TYPE.lower()]:
            self.is_package = True
            return list(dict.fromkeys(filter(None, stated)))
        # Older Module Type Packages are plain archives, at times of the folder that holds the manifest.
        manifests = [name for name in self._entries if fold(posixpath.basename(name)) == "manifest.aml"]
        if manifests:
            return [Part(self, name) for name in manifests if name.count("/") == min(m.count("/") for m in manifests)]
        if any(isinstance(fault, InvalidContainer) and fault.file for fault in faults):
            return []
        hint = f"name one in {_PACKAGE_RELATIONSHIPS}, with the type {ROOT_TYPE}"
        raise InvalidContainer("The container has no root document", hint)

    def carried(self, faults: list[Malformed]) -> list[Part] | None:
        """The documents and containers of an archive that is only their wrapping. None for any other."""
        found = [part for part in self.parts() if is_carried(part.name)]
        if self.is_shell:
            own: list[Malformed] = []
            list(self._relationships(own))
            faults += [
                fault for fault in own if isinstance(fault, MissingPart) and is_carried(fault.value)
            ]  # The rest of a shell is not ours to judge.
            return found
        is_package = fold(self.top + _PACKAGE_RELATIONSHIPS) in self._folded or any(
            fold(posixpath.basename(part.name)) == "manifest.aml" for part in found
        )
        return found if found and not is_package and kind_of(self.label) is Kind.ZIP else None

    def _packaging_faults(self) -> Iterator[Malformed]:
        if self.top:
            message = f'All parts lie inside the folder "{self.top[:-1]}", where no importer looks for them'
            yield InvalidContainer(message, "zip what is in the folder, not the folder itself")
        for name in self._entries:
            if (first := self._folded[fold(unquote(name))]) != name:
                message = f'The parts "{first}" and "{name}" have one name, since part names ignore letter case'
                yield InvalidContainer(message, "rename one of the two").about(name)

    def _content_type_faults(self, needed: list[str]) -> Iterator[Malformed]:
        if (part := self.find("", f"/{CONTENT_TYPES}")) is None:
            hint = "add it, with a content type for each file name extension; Open Packaging readers need it"
            yield BadContentTypes(f"The container has no {CONTENT_TYPES}", hint)
            return
        try:
            types = parse(self.read(part), self.limits).tree()
        except InvalidContainer:
            return  # A damaged part is reported as such.
        except (Malformed, Refusal) as fault:
            yield _in(part, BadContentTypes(f"{CONTENT_TYPES} cannot be read: {fault}", _AGAIN))
        else:
            yield from (_in(part, fault) for fault in packaging.content_type_faults(types, needed))

    def _relationships(self, faults: list[Malformed]) -> Iterator[tuple[Part | None, str]]:
        """Each target, and its type in lower case. Only the package itself names a root document."""
        for name in self._entries:
            folder, file = posixpath.split(fold(name))
            if posixpath.basename(folder) != "_rels" or not file.endswith(".rels") or _LITTER.search(name):
                continue
            part = Part(self, name)
            try:
                tree = parse(self.read(part), self.limits).tree()
            except Malformed as fault:
                message = f"The relationships cannot be read: {fault.message}"
                faults.append(_in(part, InvalidContainer(message, fault.hint, fault.line, fault.column, fault.source)))
                continue
            faults += [_in(part, fault) for fault in packaging.relationship_faults(tree) if not self.top]
            for relationship in tree.iterchildren("{*}Relationship"):
                if relationship.get("TargetMode") == "External":
                    continue
                written = relationship.get("Target", "")
                address, source = _FILE_URI.sub("", written.strip().replace("\\", "/")), posixpath.dirname(folder)
                target = self.find(source, address) or self.find(source, address.partition("#")[0])
                if target is None:
                    message = f'The container has no part "{written}"'
                    hint = "add the part, or remove the relationship"
                    faults.append(_in(part, MissingPart(message, hint, relationship.sourceline or 1).about(written)))
                kind = relationship.get("Type", "").lower()
                self.is_signed |= "/digital-signature/" in kind
                is_own = fold(name) == fold(self.top + _PACKAGE_RELATIONSHIPS)
                yield target, "" if kind == ROOT_TYPE.lower() and not is_own else kind


def _in(part: Part, fault: Malformed) -> Malformed:
    fault.file = part.label
    return fault


def _name_of(entry: zipfile.ZipInfo) -> str:
    name = entry.filename
    if not entry.flag_bits & _UTF8_NAME:  # Many tools write UTF-8 without saying so.
        with suppress(UnicodeError):
            name = name.encode("cp437").decode()
    return posixpath.normpath(name.replace("\\", "/")).lstrip("/")
