"""The file system: reading a file, and finding one inside the allowed folders only."""

import os
import unicodedata
from collections.abc import Iterable
from pathlib import Path

from .._errors import Refusal


def read_file(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except (OSError, ValueError) as error:
        raise Refusal(cannot_read(error)) from None


def cannot_read(error: OSError | ValueError) -> str:
    if isinstance(error, FileNotFoundError):
        return "no such file or folder"
    return f"it cannot be read ({(getattr(error, 'strerror', None) or str(error)).lower()})"


def real(path: Path) -> Path:
    """Without symbolic links. Unlike Path.resolve, a loop of links raises nothing."""
    return Path(os.path.realpath(path))


def is_below(path: Path, folders: Iterable[Path]) -> bool:
    """The folders must be real paths. A link counts by where it leads."""
    target = real(path)
    return any(target.is_relative_to(folder) for folder in folders)


def fold(name: str) -> str:
    """A name as a file system that ignores letter case sees it."""
    return unicodedata.normalize("NFC", name).casefold()


def locate_on_disk(folder: Path, relative: str) -> Path | None:
    """The path as it is spelled on disk, where letter case may differ. None if there is none."""
    path = folder
    for name in Path(os.path.normpath(relative)).parts:
        if name == ".." or Path(name).is_absolute():
            path = Path(os.path.normpath(path / name))
            continue
        try:
            entries = [entry.name for entry in os.scandir(path)]
        except PermissionError:
            entries = [name]  # A folder may be open to passage and closed to listing.
        except OSError:
            return None
        found = (
            name if name in entries else min((entry for entry in entries if fold(entry) == fold(name)), default=None)
        )
        if found is None:
            return None
        path /= found
    return path
