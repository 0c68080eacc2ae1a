"""Expands what the user named into single inputs: files, the CAEX in folders, and bytes."""

import os
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from .._model.errors import Refusal
from .._model.kinds import ALWAYS_CAEX, SHEETS, Kind, kind_of
from .._options.limits import Limits
from .container import holds_only_sheets, may_carry_caex
from .encoding import sniff
from .files import cannot_read, is_below, native, read_file, real
from .sheets import holds_parcel

_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)
_START_TAG = re.compile(r"<(?![!?])(?:[^\s<>:/]+:)?([^\s<>/]+)")


@dataclass(frozen=True)
class Input:
    label: str
    """How reports name it."""
    path: Path | None = None
    data: bytes | None = None
    """Its content, if that is not to be read from `path`."""
    folder: Path | None = None
    """The folder that was searched for it."""
    problem: str | None = None
    sheets: tuple[Path, ...] = ()
    """The files of a parcel dictionary, if it is one."""
    twins: int = 0
    """How many earlier inputs have its name and its content."""

    def read(self, limits: Limits) -> bytes:
        if self.problem:
            raise Refusal(self.problem)
        data = read_file(self.path, limits) if self.path and self.data is None else self.data or b""
        limits.admit_size(len(data))
        return data


@dataclass
class Discovery:
    inputs: list[Input] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)


def discover(sources: Iterable[Path | Input], allowed: Sequence[Path], limits: Limits) -> Discovery:
    """`allowed` are the real paths of the folders, besides a searched one, that its links may lead to."""
    found = Discovery()
    for source in sources:
        if isinstance(source, Input):
            found.inputs.append(source)
        elif os.path.isdir(native(source)):  # noqa: PTH112 - Path.is_dir raises for a name that is too long
            before = len(found.inputs)
            _search(source, [real(source), *allowed], limits, found)
            if len(found.inputs) == before:
                found.problems.append(f"{source.as_posix()}: no CAEX document or parcel sheet found in this folder")
        else:
            is_dictionary = kind_of(source) in SHEETS or holds_only_sheets(source)
            found.inputs.append(Input(source.as_posix(), source, sheets=(source,) if is_dictionary else ()))
    unique: dict[object, Input] = {}
    for number, item in enumerate(found.inputs):
        unique.setdefault(_place(item.path) if item.path else number, item)
    found.inputs = list(unique.values())
    found.skipped = [label for label in found.skipped if _place(Path(label)) not in unique]
    if not found.inputs and not found.problems:
        found.problems.append("no document was given")
    return found


def _place(path: Path) -> str:
    return os.path.normcase(os.path.normpath(path.absolute()))


def _search(folder: Path, allowed: Sequence[Path], limits: Limits, found: Discovery) -> None:
    sheets: dict[Path, dict[Path, bool | None]] = defaultdict(dict)
    for path in walk(folder, found.problems):
        kind, label = kind_of(path), path.as_posix()
        # "~$name" is the lock that Excel keeps beside an open workbook.
        if kind in SHEETS and not path.name.startswith("~$") and is_below(path, allowed) and path.is_file():
            sheets[path.parent][path] = holds_parcel(path, limits)
        if kind is Kind.ZIP:  # Any archive may be one, so it is opened only if it is named.
            found.skipped.append(label)
        if kind not in (*ALWAYS_CAEX, Kind.XML):
            continue
        if not is_below(path, allowed):
            problem = "it is a link that leads outside the allowed folders; allow its target with --root"
            found.inputs.append(Input(label, path, problem=problem))
        elif path.exists() and not path.is_file():
            continue  # Opening a pipe or a device could block for ever.
        elif (kind is Kind.XML and not looks_like_caex(path) and not _is_blank(path)) or (
            kind is Kind.SHELL and not may_carry_caex(path)
        ):
            found.skipped.append(label)
        else:
            found.inputs.append(Input(label, path, folder=folder))
    for parent, files in sheets.items():
        # What cannot be read may be part of a dictionary. An empty file counts only beside one that is.
        is_dictionary = any(holds is not False for holds in files.values())
        own = tuple(path for path, holds in files.items() if is_dictionary and (holds is not False or _is_blank(path)))
        found.inputs += [Input(parent.as_posix(), parent, folder=folder, sheets=own)] if own else []
        found.skipped += [path.as_posix() for path in files if path not in own]


def _is_blank(path: Path) -> bool:
    with suppress(OSError), path.open("rb") as file:
        return not file.read(1 << 12).strip(b" \t\r\n\0,;\xef\xbb\xbf\xff\xfe")
    return False


def walk(top: Path, problems: list[str]) -> Iterator[Path]:
    """Files in a fixed order. Hidden folders and links to folders are not entered."""

    def unreadable(error: OSError) -> None:
        problems.append(f"{Path(error.filename).as_posix()}: {cannot_read(error)}")

    start = native(top, always=True)
    for place, folders, names in os.walk(start, onerror=unreadable):
        folder = top / Path(place).relative_to(start)
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        # "._name" holds the resource fork that macOS writes beside a file.
        yield from (Path(folder, name) for name in sorted(names) if not name.startswith("._"))


def looks_like_caex(path: Path) -> bool:
    try:
        with native(path).open("rb") as file:
            head = file.read(1 << 20)
    except OSError:
        return True  # It becomes an input, so that the fault is reported.
    return starts_like_caex(head)


def starts_like_caex(head: bytes) -> bool:
    root = _START_TAG.search(_COMMENT.sub("", head.decode(sniff(head)[0] or "latin-1", "replace")))
    return root is not None and root[1] == "CAEXFile"
