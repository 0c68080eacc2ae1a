"""check --watch: checks again whenever a file that bears on the result has changed."""

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from pathlib import Path
from time import strftime

import watchfiles

from .._model.place import Place
from .._model.records import RunRecord
from .._options.options import Options
from .._pipeline.documents import Checker
from .._pipeline.run import run_with
from .._policy.since import Earlier
from .._writers import text
from .._writers.terminal import Line, plain

Stamps = dict[Path, tuple[int, int, int] | None]
_SCRATCH = ("~", ".tmp", ".log", ".txt", ".bak")
_QUIET_MS, _LOOK_AGAIN_MS = 15, 1000


class Session:
    """The compiled rules stay in this process from one check to the next."""

    def __init__(self, sources: Sequence[Path], outputs: Iterable[Path]) -> None:
        self.sources, self._outputs = sources, [path.absolute() for path in outputs]
        self.last: RunRecord | None = None
        """The last run that could read all inputs. A file that is half saved says nothing about its findings."""
        self._watched: set[Path] = set(sources)
        self._stamps: Stamps = {}

    def check(self, options: Options, settings: Path | None) -> RunRecord:
        given = (*options.libs, *options.rules, *options.dictionaries, *options.schemas, options.requirements)
        self._watched |= set(filter(None, (*given, options.baseline, settings)))
        self.note()
        checker = Checker(options)
        checker.earlier = Earlier(self.last) if self.last else checker.earlier
        result = run_with(checker, self.sources)
        self._watched |= set(_files_of(result))
        self._stamps = self._now() | self._stamps
        if not result.problems and all(document.profiles for document in result.documents):
            self.last = result
        return result

    def note(self) -> None:
        """From now on, a change counts."""
        self._stamps = self._now()

    def wait(self) -> None:
        """The system tells of most changes at once. Those that it misses, as on a network drive, show in a second."""
        folders = {folder for path in self._stamps if (folder := path.absolute().parent).is_dir()} or {Path()}
        events = watchfiles.watch(
            *folders,
            watch_filter=None,
            recursive=False,
            step=_QUIET_MS,
            rust_timeout=_LOOK_AGAIN_MS,
            yield_on_timeout=True,
            ignore_permission_denied=True,
        )
        with closing(events):
            while self._now() == self._stamps:
                try:
                    next(events)
                except FileNotFoundError:  # A folder has just gone.
                    return

    def _now(self) -> Stamps:
        files = (file for path in self._watched for file in _below(path))
        return {file: _stamp(file) for file in files if not any(map(file.absolute().is_relative_to, self._outputs))}


def _below(path: Path) -> Iterator[Path]:
    if not os.path.isdir(path):  # noqa: PTH112 - Path.is_dir raises for a name that is too long
        yield path
    for folder, inner, names in os.walk(path):
        inner[:] = [name for name in inner if not name.startswith(".")]
        yield from (
            Path(folder, name) for name in names if not name.startswith((".", "~")) and not name.endswith(_SCRATCH)
        )


def _stamp(path: Path) -> tuple[int, int, int] | None:
    try:
        return (known := path.stat()).st_mtime_ns, known.st_size, known.st_ino
    except (OSError, ValueError):
        return None


def _files_of(result: RunRecord) -> Iterator[Path]:
    """Those that were read, and those that a reference misses."""
    read = (file for document in result.documents for file in (*document.referenced, *document.supplied))
    yield from (Path(Place.of(file.path).file) for file in (*read, *result.requirement_files))
    for finding in (finding for finding in result.findings if finding.rule == "external-file-missing"):
        yield Path(finding.file).parent / finding.identity.value.replace("\\", "/")


def news(result: RunRecord, *, fold: bool) -> Iterator[Line]:
    """What has changed since the last check."""
    new = [finding for finding in result.findings if finding.since == "new"]
    yield from ((), plain(f"--- {strftime('%H:%M:%S')} ---", "dim"))
    yield from text.findings(new, fold=fold)
    yield from text.mended(result.mended, fold=fold)
    yield plain(
        f"{len(new):,} new, {len(result.mended):,} mended, {len(result.findings) - len(new):,} still open.", "bold"
    )
    yield from text.outcome(result)
    yield from text.verdicts(result)
