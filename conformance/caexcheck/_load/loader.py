"""Loads one input: a file or a container."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from .._distribution.data import LIBRARIES
from .._model.errors import Refusal
from .._model.kinds import SHEETS, Kind, kind_of
from .._options.limits import Limits
from .container import Container, InvalidContainer, Part, is_container
from .document import Document, parse
from .encoding import Malformed
from .files import real
from .inputs import Input
from .references import Member, SetBuilder
from .store import Store


@dataclass
class Loaded:
    """What one input holds. A container has a set for each root document."""

    sha256: str | None = None
    is_container: bool = False
    sets: list[list[Member]] = field(default_factory=list)
    """Each is a document, the files that it references at any remove, then the supplied libraries."""
    faults: list[Malformed] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    unchecked: list[str] = field(default_factory=list)
    """The CAEX parts of a container that nothing refers to."""
    libraries: int = 0
    """So many of the sets are those of libraries that a container carries beside its roots."""

    @property
    def roots(self) -> int:
        return len(self.sets) - self.libraries


class Loader:
    def __init__(
        self,
        libs: Sequence[Path],
        root: Path | None,
        limits: Limits,
        *,
        confined: bool = False,
        loose: Sequence[Path] = (),
    ) -> None:
        self.limits = limits
        self.store = Store(libs, root, limits)
        self.store.loose = loose
        self.allowed = self.store.allowed
        if confined:
            self.allowed.remove(real(LIBRARIES))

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
                        self.store, source, Member(source.label, source.path, parse(data, self.limits, loaded.sha256))
                    ).complete()
                )
        except Malformed as fault:
            loaded.faults.append(fault.with_traceback(None))
        except Refusal as refusal:
            loaded.problems.append(str(refusal))
        finally:
            self.store.forget_parts()
        loaded.problems += dict.fromkeys(p for members in loaded.sets for member in members for p in member.problems)
        loaded.remarks += dict.fromkeys(r for members in loaded.sets for member in members for r in member.remarks)
        return loaded

    def open(self, source: Input) -> list[Member]:
        """The one set of an input that is to be read, not judged. Whatever is in the way is a Refusal."""
        loaded = self._readable(source)
        if loaded.roots > 1:
            raise Refusal(f"{source.label}: it has {loaded.roots} root documents, and this command reads one")
        return loaded.sets[0]

    def open_all(self, source: Input) -> list[list[Member]]:
        """Of a container, the set of each root document and of each library beside those."""
        return [members for members in self._readable(source).sets if members[0].document.edition]

    def _readable(self, source: Input) -> Loaded:
        if source.path and kind_of(source.path) in SHEETS:
            raise Refusal(f"{source.label}: this command reads CAEX, not sheets")
        loaded = self.load(source)
        for problem in loaded.problems:
            raise Refusal(f"{source.label}: {problem}")
        for fault in () if loaded.roots else loaded.faults:
            raise Refusal(f"{fault.file or source.label}:{fault.line}:{fault.column}: {fault.message}")
        if loaded.sets[0][0].document.edition is None:
            raise Refusal(f'{source.label}: not a known edition of CAEX; "caexcheck check" says why')
        return loaded

    def _load_container(self, source: Input, container: Container, loaded: Loaded) -> None:
        if (carried := container.carried(loaded.faults)) is not None:
            self._load_carried(source, carried, loaded)
            return
        roots = container.roots(loaded.faults)
        self.limits.admit_files(len(self.store.parts_read()) + len(roots) + len(container.libraries))
        for part in roots:
            self._load_part(source, part, loaded)
        before = len(loaded.sets)
        for part in container.libraries:
            if part not in self.store.parts_read():
                self._load_part(source, part, loaded)
        loaded.libraries += len(loaded.sets) - before
        if roots:
            self._look_over_the_rest(container, loaded)

    def _look_over_the_rest(self, container: Container, loaded: Loaded) -> None:
        """The parts that no root leads to must be sound too. CAEX among them is named, since it is not checked."""
        unchecked = []
        for part in (part for part in container.parts() if part not in self.store.parts_read()):
            try:
                if container.read(part) and kind_of(part.name) is Kind.DOCUMENT:
                    unchecked.append(part)
            except InvalidContainer as fault:
                if not part.name.endswith(".rels"):  # Damaged relationships are reported where they are read.
                    loaded.faults.append(fault.with_traceback(None))
            except Refusal as refusal:
                loaded.problems.append(str(refusal))
        if unchecked:
            names = ", ".join(part.name for part in unchecked[:5]) + ", ..." * (len(unchecked) > 5)
            loaded.remarks.append(
                f"{container.label} holds CAEX that nothing refers to, which was not checked: {names}"
            )
            loaded.unchecked += [part.label for part in unchecked]

    def _load_carried(self, source: Input, parts: Sequence[Part], loaded: Loaded) -> None:
        if not parts and not loaded.faults:
            raise Refusal("it holds no part to check: none ends in .mtp, .aml or .amlx")
        self.limits.admit_files(len(self.store.parts_read()) + len(parts))
        for part in parts:
            try:
                if kind_of(part.name) is Kind.DOCUMENT:
                    self._load_part(source, part, loaded)
                else:
                    inner = Container(part.label, part.container.read(part), self.limits, part.container)
                    self._load_container(source, inner, loaded)
            except Malformed as fault:
                loaded.faults.append(fault.with_traceback(None))
            except Refusal as refusal:
                loaded.problems.append(f"{part.name}: {refusal}")
            for met in loaded.faults:
                met.file = met.file or part.label
        # A document that another one refers to is checked with that.
        for members in [members for members in reversed(loaded.sets) if members[0].location in parts]:
            if any(m.location == members[0].location for other in loaded.sets for m in other[1:]):
                loaded.sets[:] = [other for other in loaded.sets if other is not members]

    def _load_part(self, source: Input, part: Part, loaded: Loaded) -> None:
        document = self.store.read(part)
        if isinstance(document, Document):
            loaded.sets.append(SetBuilder(self.store, source, Member(part.label, part, document)).complete())
        elif isinstance(document, Malformed):
            document.file = None if isinstance(document, InvalidContainer) else part.label
            loaded.faults.append(document)
        else:
            loaded.problems.append(f"{part.name}: {document}")
