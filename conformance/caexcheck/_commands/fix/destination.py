"""Where changed documents go: over their originals, or into a folder of copies."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from ..._load import Input
from ..._load.files import fold, is_below, native, read_file, real
from ..._load.saving import cannot_write, save
from ..._model.errors import Refusal, UsageError
from ..._model.place import Place
from ..._model.records import DocumentRecord
from ..._options.limits import Limits
from .inputs import is_pipe
from .likeness import is_earlier_copy


def require_one(sources: Sequence[Path | Input], output: Path | None, *, in_place: bool, force: bool) -> None:
    if output and in_place:
        raise UsageError("give --output or --in-place, not both")
    if force and not output:
        raise UsageError("--force goes with --output")
    if (output or in_place) and any(map(is_pipe, sources)):
        raise UsageError(
            "standard input or a pipe has no name to be written under; without --output and --in-place, a diff is shown"
        )


def replace_original(source: Input, original: bytes, content: bytes) -> str | None:
    """The problem, if the file is left as it is."""
    assert source.path
    try:
        save(source.path, content, was=original)
    except OSError as error:
        return f"{source.label} {cannot_write(error)}; it was left alone"
    return None


@dataclass
class Copies:
    folder: Path
    limits: Limits
    force: bool
    places: dict[Path, Path] = field(default_factory=dict)
    """For each file, its copy."""
    left_out: set[Path] = field(default_factory=set)
    written: dict[Path, Path] = field(default_factory=dict)

    def plan(self, inputs: Iterable[Input]) -> None:
        """What was found in a folder keeps its place below that."""
        if os.path.lexists(self.folder) and not self.folder.is_dir():
            raise UsageError(f"--output {self.folder}: it is a file, and the copies go into a folder")
        taken: dict[str, Path] = {}
        for source in (source for source in inputs if not source.problem):
            for path in source.sheets or filter(None, [source.path]):
                copy = self.folder / (path.relative_to(source.folder) if source.folder else path.name)
                if (first := taken.setdefault(fold(str(copy)), path)) != path:
                    raise UsageError(f"{first} and {path} would both be written as {copy}; name them one by one")
                if not is_below(copy.parent, [real(self.folder)]):
                    raise UsageError(f"{copy} lies behind a link that leads out of {self.folder}; name another folder")
                self.places[path] = copy

    def leave_out(self, inputs: Iterable[Input]) -> None:
        self.left_out.update(source.path for source in inputs if source.path)

    def spare_inputs(self, results: Iterable[DocumentRecord]) -> None:
        labels = (file.path for result in results for file in (*result.referenced, *result.supplied))
        read = {real(path) for path in (*self.places, *(Path(Place.of(label).file) for label in labels))}
        for copy in (copy for copy in self.places.values() if real(copy) in read):
            raise UsageError(f"{copy} is an input, which only --in-place replaces; name another folder")

    def write(self, changed: Mapping[Path, bytes]) -> list[str]:
        """Gives the problems. If another document is in the way, it raises UsageError and writes nothing."""
        places = {path: copy for path, copy in self.places.items() if path not in self.left_out}
        for path, copy in () if self.force else places.items():
            if obstacle := self._obstacle(path, copy, changed.get(path, b"")):
                raise UsageError(f"{copy} {obstacle}, so nothing was written; name another folder, or add --force")
        problems = []
        for path, copy in places.items():
            try:
                content = changed.get(path) or read_file(path, self.limits)
                if self.force and _is_link(copy):
                    native(copy).unlink()
                save(copy, content, mode=native(path).stat().st_mode & 0o666 | 0o600)
            except Refusal:
                continue  # The check has said why it cannot be read.
            except OSError as error:
                problems.append(f"{copy.as_posix()} {cannot_write(error)}")
            else:
                self.written[path] = copy
        return problems

    def _obstacle(self, path: Path, copy: Path, changed: bytes) -> str | None:
        if not os.path.lexists(native(copy)):
            return None
        if _is_link(copy):
            return "is a link"
        if not native(copy).is_file():
            return "is not a file"
        try:
            old, source = read_file(copy, self.limits), read_file(path, self.limits)
        except Refusal as refusal:
            return f"cannot be compared with {path} ({refusal})"
        is_same = is_earlier_copy(old, (source, changed) if changed else (source,), path, self.limits)
        return None if is_same else "holds another document"

    def in_their_place(self, source: Input) -> Input:
        """An input as its copy is, if it has one."""
        if source.sheets or source.path not in self.written:
            return source
        return replace(source, path=self.written[source.path], data=None, folder=source.folder and self.folder)

    def as_inputs(self, document: DocumentRecord) -> DocumentRecord:
        """With each copy named like its input, as waivers and the baseline know it."""
        names = {Path(os.path.normpath(copy)).as_posix(): path.as_posix() for path, copy in self.written.items()}
        findings = [
            replace(
                finding,
                file=names.get(finding.file, finding.file),
                related=tuple(replace(other, file=names.get(other.file, other.file)) for other in finding.related),
            )
            for finding in document.findings
        ]
        referenced = [replace(file, path=names.get(file.path, file.path)) for file in document.referenced]
        return replace(document, findings=tuple(findings), referenced=tuple(referenced))


def _is_link(path: Path) -> bool:
    file = native(path)
    return file.is_symlink() or (file.is_file() and file.stat().st_nlink > 1)
