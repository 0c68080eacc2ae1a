"""Writes a file whole or not at all."""

import os
import stat
import threading
import time
from contextlib import suppress
from pathlib import Path
from weakref import WeakValueDictionary

from . import permissions
from .files import in_use, native, real

_LOCKS: "WeakValueDictionary[str, threading.Lock]" = WeakValueDictionary()
_LOCKS_LOCK = threading.Lock()


def save(path: Path, content: bytes, *, was: bytes | None = None, mode: int = 0o666) -> None:
    """A symbolic link stays a link, and the file keeps its permissions. Raises OSError.

    With `was`, the file is a user's document. It is replaced only if it still has that content and can keep its owner.
    `mode` bounds the permissions of a new file.
    """
    target = native(real(path))
    old = target.stat() if was is not None or target.exists() else None
    if old:
        _require_replaceable(target, old)
    else:
        target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_name(f".caexcheck-{os.urandom(6).hex()}.tmp")
    mode = 0o600 if old else mode  # Nobody else may open it before it has the permissions of the old file.
    try:
        with open(draft, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            file.write(content)
            file.flush()
            if old:
                permissions.carry_over(target, draft, owner_too=was is not None)
                os.fsync(file.fileno())
        with _lock_of(target):
            _replace(draft, target, was)
    except BaseException:
        with suppress(OSError):
            draft.unlink()
        raise


def _require_replaceable(target: Path, old: os.stat_result) -> None:
    if not (old.st_mode & (stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH) and os.access(target, os.W_OK)):
        raise PermissionError(0, "it is read-only")
    if stat.S_ISREG(old.st_mode) and old.st_nlink > 1:
        raise OSError(0, "it has another name too (a hard link), which would keep the old content")


def _lock_of(target: Path) -> threading.Lock:
    with _LOCKS_LOCK:
        return _LOCKS.setdefault(os.path.normcase(target), threading.Lock())


def _replace(draft: Path, target: Path, was: bytes | None) -> None:
    """On Windows a virus scanner or an indexer may hold either file for a moment."""
    for tries_left in reversed(range(10 if os.name == "nt" else 1)):
        try:
            if was is not None and not _holds(target, was):
                raise OSError(0, "it has changed since it was checked")
            permissions.replace(draft, target)
        except PermissionError:
            if not tries_left:
                raise
            time.sleep(0.1)
        else:
            return


def _holds(path: Path, content: bytes) -> bool:
    with path.open("rb") as file:
        return file.read(len(content) + 1) == content


def cannot_write(error: OSError) -> str:
    return f"cannot be written: {str(error.strerror).lower().rstrip('.')}{in_use(error)}"
