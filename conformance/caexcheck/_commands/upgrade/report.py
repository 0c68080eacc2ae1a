"""Says what upgrade did."""

from collections.abc import Iterator, Sequence

from ..._model.records import UpgradeRunRecord
from ..._model.result import Related
from ..._writers import text
from ..._writers.terminal import Line, count, plain

_SHOWN = 20


def summary(upgraded: UpgradeRunRecord, *, is_written: bool, fold: bool) -> Iterator[Line]:
    files = upgraded.files
    yield from _notes("Made up, since CAEX 3.0 demands it:", [n for file in files for n in file.made_up], fold=fold)
    yield from _notes("Not converted, and kept:", [note for file in files for note in file.kept], fold=False)
    yield from (plain(warning, "yellow") for warning in upgraded.warnings)
    if files:
        verb = "Upgraded" if is_written else "Would upgrade"
        yield plain(f"{verb} {count(len(files), 'file')} to CAEX 3.0. Nothing is lost, and no error is new.", "bold")
    else:
        is_new = all(d.caex_version == "3.0" for d in upgraded.result.documents) and not upgraded.result.problems
        yield plain("Nothing was upgraded." + " All is CAEX 3.0 already." * is_new, "bold")
    yield from text.outcome(upgraded.result)
    yield from text.verdicts(upgraded.result)
    if files and not is_written:
        yield plain("Nothing was written. --in-place replaces the files, and --output DIR writes copies.", "dim")


def _notes(heading: str, notes: Sequence[Related], *, fold: bool) -> Iterator[Line]:
    """IDs come last, since there may be thousands."""
    shown = sorted(notes, key=lambda note: " gets the ID " in note.message and ", since" not in note.message)
    shown = shown[:_SHOWN] if fold else shown
    yield from [plain(heading, "bold")] * bool(notes)
    yield from (plain(f"  {note.file}:{note.line}: {note.message}") for note in shown)
    if len(shown) < len(notes):
        yield plain(f"  and {len(notes) - len(shown):,} more; --all lists each.", "dim")
