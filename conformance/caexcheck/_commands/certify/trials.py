"""One run of a tool on one document, and its judgement."""

import os
import shutil
import tempfile
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from ..._load import Input, Loader
from ..._model.errors import Refusal
from ..._options.options import Options
from ..._pipeline.documents import Checker
from . import losses
from .command import Command
from .outcome import Certification, Status, Trial
from .specimens import Specimen

_Outcome = tuple[Status, list[str], list[str]]
"""With details and advice."""


def certify(
    specimens: Sequence[Specimen], commands: Mapping[str, Command], watcher: Callable[[int, int], None]
) -> Certification:
    planned = [(mode, s) for mode in commands for s in specimens if mode == "importer" or not s.errors]
    checker = Checker(Options())
    trials: list[Trial] = []
    for mode, specimen in planned:
        watcher(len(trials), len(planned))
        with tempfile.TemporaryDirectory(prefix="caexcheck-", ignore_cleanup_errors=True) as scratch:
            status, details, advice = _try(mode, commands[mode], specimen, Path(scratch), checker)
            details = [detail.replace(f"{scratch}{os.sep}", "") for detail in details]
        trials.append(
            Trial(
                mode=mode,
                case=specimen.name,
                clause=specimen.clause,
                status=status,
                details=tuple(details),
                advice=tuple(advice),
            )
        )
    return Certification(
        tool=checker.tool(), commands={mode: c.text for mode, c in commands.items()}, trials=tuple(trials)
    )


def _copy(specimen: Specimen, folder: Path) -> Path:
    files = [Path(os.path.normpath(file.absolute())) for file in specimen.files]
    top = Path(os.path.commonpath([file.parent for file in files]))
    for file in files:
        (folder / file.relative_to(top)).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file, folder / file.relative_to(top))
    return folder / files[0].relative_to(top)


def _try(mode: str, command: Command, specimen: Specimen, scratch: Path, checker: Checker) -> _Outcome:
    if specimen.skip:
        return "skipped", [specimen.skip], []
    # The output lies among copies of the referenced files too, so that its relative references hold.
    source, target = _copy(specimen, scratch / "input"), _copy(specimen, scratch / "output")
    target.unlink()
    status, said = command.run(source, target)
    if status is None:
        return "errored", [said], []
    if specimen.errors and not status:
        return "failed", [f"It accepted a document that breaks {', '.join(specimen.errors)}."], []
    if status and not specimen.errors:
        return "failed", [f"It refused a valid document. {said}"], []
    if mode == "importer":
        return "passed", [], []
    if not target.is_file():
        return "failed", ["It wrote no output."], []
    checker.loader = Loader((), scratch, checker.options.limits)
    exported = Input(str(target), target)
    result = checker.check(exported)
    faults = list(losses.errors(result))
    if result.problems or result.caex_version is None:
        return "failed", list(map(str, faults)), []
    original = _copy(specimen, scratch / "original")
    try:
        old, new = checker.loader.open(Input(str(original), original)), checker.loader.open(exported)
    except Refusal as refusal:
        return "failed", [*map(str, faults), f"The output cannot be compared: {refusal}"], []
    faults += losses.losses(old, new)
    return ("failed" if faults else "passed"), list(map(str, faults)), losses.advice(old, new)
