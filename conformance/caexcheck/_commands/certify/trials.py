"""One run of a tool on one document, and its judgement."""

import os
import shutil
import tempfile
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ..._load import Input, Loader
from ..._model.errors import Refusal
from ..._options.options import Options
from ..._pipeline.documents import Checker
from . import losses
from .command import Command
from .outcome import Certification, Shrunk, Status, Trial
from .shrinking import shrink
from .specimens import Specimen
from .symptom import Symptom, of_ending, of_faults

MOST_SHRUNK = 3


class _Outcome(NamedTuple):
    status: Status
    details: Sequence[str] = ()
    advice: Sequence[str] = ()
    symptom: Symptom | None = None
    """Of a failure that can be looked for in a smaller document."""


def certify(
    specimens: Sequence[Specimen], commands: Mapping[str, Command], watcher: Callable[[int, int], None]
) -> Certification:
    planned = [(mode, s) for mode in commands for s in specimens if mode == "importer" or not s.errors]
    checker = Checker(Options())
    trials: list[Trial] = []
    shown: dict[str, list[Symptom]] = {mode: [] for mode in commands}
    searches = 0
    for mode, specimen in planned:
        watcher(len(trials), len(planned))
        attempt = partial(_attempt, mode, commands[mode], checker)
        outcome, shrunk = attempt(specimen), None
        symptom = outcome.symptom
        is_new = symptom and not any(earlier.recurs_in(symptom) for earlier in shown[mode])
        if specimen.is_added and symptom and is_new and searches < MOST_SHRUNK:
            shrunk = _shrunk(specimen, symptom, attempt, checker)
            searches += shrunk.is_searched
            if shrunk.files:
                shown[mode].append(symptom)
        trials.append(
            Trial(
                mode=mode,
                case=specimen.name,
                clause=specimen.clause,
                status=outcome.status,
                details=tuple(outcome.details),
                advice=tuple(outcome.advice),
                shrunk=shrunk,
            )
        )
    return Certification(
        tool=checker.tool(), commands={mode: c.text for mode, c in commands.items()}, trials=tuple(trials)
    )


def _shrunk(specimen: Specimen, symptom: Symptom, attempt: Callable[[Specimen], _Outcome], checker: Checker) -> Shrunk:
    def test(files: tuple[Path, ...]) -> Sequence[str] | None:
        outcome = attempt(replace(specimen, files=files))
        return outcome.details if outcome.symptom and symptom.recurs_in(outcome.symptom) else None

    files = {name.as_posix(): file.read_bytes() for name, file in _layout(specimen).items()}
    return shrink(files, specimen.errors, test, checker)


def _layout(specimen: Specimen) -> dict[Path, Path]:
    """Its files, by their paths below the folder that holds them all."""
    files = [Path(os.path.normpath(file.absolute())) for file in specimen.files]
    top = Path(os.path.commonpath([file.parent for file in files]))
    return {file.relative_to(top): file for file in files}


def _copy(specimen: Specimen, folder: Path) -> Path:
    layout = _layout(specimen)
    for name, file in layout.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file, folder / name)
    return folder / next(iter(layout))


def _attempt(mode: str, command: Command, checker: Checker, specimen: Specimen) -> _Outcome:
    if specimen.skip:
        return _Outcome("skipped", [specimen.skip])
    with tempfile.TemporaryDirectory(prefix="caexcheck-", ignore_cleanup_errors=True) as scratch:
        outcome = _try(mode, command, specimen, Path(scratch), checker)
    return outcome._replace(details=[detail.replace(f"{scratch}{os.sep}", "") for detail in outcome.details])


def _try(mode: str, command: Command, specimen: Specimen, scratch: Path, checker: Checker) -> _Outcome:
    # The output lies among copies of the referenced files too, so that its relative references hold.
    source, target = _copy(specimen, scratch / "input"), _copy(specimen, scratch / "output")
    target.unlink()
    ending = command.run(source, target)
    if ending.status is None:
        return _Outcome("errored", [ending.detail], symptom=of_ending(ending, scratch))
    if specimen.errors and not ending.status:
        accepted = f"It accepted a document that breaks {', '.join(specimen.errors)}."
        return _Outcome("failed", [accepted], symptom=Symptom(0, accepted))
    if ending.status and not specimen.errors:
        refused = f"It refused a valid document. {ending.detail}"
        return _Outcome("failed", [refused], symptom=of_ending(ending, scratch))
    if mode == "importer":
        return _Outcome("passed")
    faults, advice = _judge_export(specimen, target, scratch, checker)
    return _Outcome("failed", faults, advice, of_faults(faults, scratch)) if faults else _Outcome("passed", (), advice)


def _judge_export(specimen: Specimen, target: Path, scratch: Path, checker: Checker) -> tuple[list[str], list[str]]:
    """Its faults, and advice."""
    if not target.is_file():
        return ["It wrote no output."], []
    checker.loader = Loader((), scratch, checker.options.limits)
    exported = Input(str(target), target)
    result = checker.check(exported)
    faults = list(losses.errors(result))
    if result.problems or result.caex_version is None:
        return list(map(str, faults)) or ["The output is not CAEX."], []
    original = _copy(specimen, scratch / "original")
    try:
        old, new = checker.loader.open(Input(str(original), original)), checker.loader.open(exported)
    except Refusal as refusal:
        return [*map(str, faults), f"The output cannot be compared: {refusal}"], []
    faults += losses.losses(old, new)
    return list(map(str, faults)), losses.advice(old, new)
