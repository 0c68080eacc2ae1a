"""Gives a new file the owner, access list and extended attributes of the one that it replaces."""

import errno
import os
import stat
import sys
from contextlib import suppress
from pathlib import Path

_UNSUPPORTED = (errno.ENOTSUP, errno.EOPNOTSUPP, errno.ENOSYS)
_OF_THE_CONTENT = ("security.ima", "security.evm")
"""Checksums that the system keeps by itself."""


def carry_over(old: Path, new: Path, *, owner_too: bool) -> None:
    """Raises OSError if something would be lost. On Windows, `replace` does this work."""
    if sys.platform == "win32":
        return
    before = old.stat()
    for owner, group in ((-1, before.st_gid), (before.st_uid, -1)):
        with suppress(OSError):
            os.chown(new, owner, group)
    after = new.stat()
    if owner_too and (before.st_uid, before.st_gid) != (after.st_uid, after.st_gid):
        raise OSError(0, "it would lose its owner or its group; run this as its owner, or write a copy")
    try:
        _copy_attributes(old, new)
    except OSError as error:
        raise OSError(0, f"it would lose its access list or extended attributes ({error.strerror})") from None
    if new.stat().st_mode != before.st_mode:
        try:
            new.chmod(stat.S_IMODE(before.st_mode))
        except OSError as error:
            if owner_too:
                raise OSError(0, f"it would lose its permissions ({error.strerror})") from None


def _copy_attributes(old: Path, new: Path) -> None:
    if sys.platform == "darwin":
        import ctypes

        access_list_and_attributes = 0b101
        system = ctypes.CDLL(None, use_errno=True)
        failed = system.copyfile(os.fsencode(old), os.fsencode(new), None, access_list_and_attributes)
        if failed and ctypes.get_errno() not in _UNSUPPORTED:
            raise OSError(0, os.strerror(ctypes.get_errno()))
    elif sys.platform == "linux":  # An access list is one of the attributes. The new file may have its folder's.
        due, present = _attributes(old), _attributes(new)
        for name in present.keys() - due.keys():
            os.removexattr(new, name)
        for name, value in due.items() - present.items():
            os.setxattr(new, name, value)


def _attributes(path: Path) -> dict[str, bytes]:
    assert sys.platform == "linux"
    try:
        return {name: os.getxattr(path, name) for name in os.listxattr(path) if name not in _OF_THE_CONTENT}
    except OSError as error:
        if error.errno in _UNSUPPORTED:
            return {}
        raise


def replace(new: Path, old: Path) -> None:
    """In one step. On Windows, ReplaceFile also keeps the access list, the attributes and the named streams."""
    if sys.platform == "win32" and old.is_file():
        import ctypes

        # Without a backup, a failure halfway could leave neither file under the old name.
        backup = new.with_suffix(".old")
        kernel = ctypes.WinDLL("kernel32", use_last_error=True)
        if not kernel.ReplaceFileW(str(old), str(new), str(backup), 0, None, None):
            error = ctypes.WinError(ctypes.get_last_error())
            if backup.exists() and not old.exists():
                backup.rename(old)
            raise error
        with suppress(OSError):
            backup.unlink()
    else:
        new.replace(old)
