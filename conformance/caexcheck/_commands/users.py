"""Finds the files that depend on others, for a commit hook that is given only what has changed."""

import os
import subprocess
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import unquote

from .._load import Loader, Member, discover
from .._load.files import fold, is_below, real
from .._model.kinds import ALWAYS_CAEX, Kind, kind_of
from .._options.options import Options


def users_of(changed: Sequence[Path], options: Options) -> list[Path]:
    """Those below the working directory that refer to a changed file or, in git, to one that the change removes."""
    first, last = (os.environ.get(f"PRE_COMMIT_{end}_REF") for end in ("FROM", "TO"))
    change = f"{first}...{last}" if first and last else "--cached"  # Over a range of commits, nothing is staged.
    removed = _git("diff", change, "--name-only", "--relative", "--no-renames", "--diff-filter=D") or []
    removed = [path for path in removed if kind_of(path) in (*ALWAYS_CAEX, Kind.XML)]
    if not changed and not removed:
        return []
    loader, tracked = Loader((), options.root, options.limits), _git("ls-files")
    loader.allowed += map(real, options.libs)
    found = discover([Path()], loader.allowed, options.limits).inputs
    known = None if tracked is None else set(tracked)
    candidates = [s for s in found if s.path and not s.sheets and (known is None or s.path in known)]
    targets, libs = {real(path) for path in changed}, [real(lib) for lib in options.libs]
    is_library = any(is_below(path, libs) for path in (*changed, *removed))  # Any file may use it without a reference.
    names = {fold(path.name) for path in removed}

    def is_concerned(member: Member) -> bool:
        absent = (path for path, outcome in member.references.items() if outcome.status != "read")
        return (isinstance(member.location, Path) and real(member.location) in targets) or any(
            fold(unquote(path).replace("\\", "/").rpartition("/")[2]) in names | {fold(t.name) for t in targets}
            for path in absent
        )

    return [
        source.path
        for source in candidates
        if source.path and real(source.path) not in targets
        if (not is_below(source.path, libs) and is_library)
        or any(is_concerned(member) for members in loader.load(source).sets for member in members)
    ]


def _git(*arguments: str) -> list[Path] | None:
    try:
        run = subprocess.run(["git", *arguments, "-z"], capture_output=True, stdin=subprocess.DEVNULL, check=True)
    except (OSError, subprocess.CalledProcessError):
        return None
    return [Path(os.fsdecode(name)) for name in run.stdout.split(b"\0") if name]
