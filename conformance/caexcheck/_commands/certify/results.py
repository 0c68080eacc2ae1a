"""Judges the exports that a vendor has made from the kit."""

import hashlib
import os
import tempfile
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import permutations
from pathlib import Path
from typing import Literal

from ..._catalogue import register
from ..._load import Input, Loader, Member
from ..._model.errors import UsageError
from ..._model.result import FileDigest
from ..._options.options import Options
from ..._pipeline.documents import Checker
from . import exports as reading
from . import kit, library, losses, pid, writers
from .exports import Export
from .handed import handed_in
from .losses import Fault, cited
from .outcome import Aspect, Certification, KitRun, Trial, Witnessed

_UNRECOGNISED = (
    "It is neither a document of the kit nor a task. tasks.html says how a task is recognised; if it is none, remove it"
)
_Status = Literal["passed", "failed", "advice", "not run"]


def judge(
    folder: Path,
    edition: str | None = None,
    claims: Collection[str] = (),
    name: str | None = None,
    version: str | None = None,
    options: Options | None = None,
    kit_version: int | None = None,
) -> Certification:
    """`folder` is that of the kit, or the one with the exports. By default each part with an export is claimed."""
    if not os.path.isdir(folder):  # noqa: PTH112 - Path.is_dir raises for a name that is too long
        raise UsageError(f"--results {folder}: no such folder")
    options = options or Options()
    handed = handed_in(exports_folder(folder), options.limits)
    stated = kit.stated_in(folder) or kit.stated_in(folder.absolute().parent)
    edition = edition or (stated[0] if stated else _edition_of(handed.files, options))
    kit_version = kit_version or (stated[1] if stated else reading.version_of(handed.files, edition))
    originals = {path.name: reading.original(path) for path in kit.documents(edition, kit_version)}
    referenced = [m.location for members in originals.values() for m in members[1:] if isinstance(m.location, Path)]
    written = _edition_of(handed.files, options) if edition == "2.15" else edition
    if written != edition:  # A tool may read CAEX 2.15 and write 3.0, and then its references need 3.0 too.
        names = {path.name for path in referenced}
        referenced = [path for path in kit.documents(written, kit_version) if path.name in names]
    with tempfile.TemporaryDirectory(prefix="caexcheck-") as scratch:
        exports = reading.read(handed.files, referenced, written, Path(scratch), options)
    run = _Run(edition, originals, exports)
    claimed = [part for part in kit.PARTS if part in (claims or {t.mode for t in run.trials if t.exports})]
    digests = tuple(FileDigest(path=e.name, sha256=e.result.sha256 or "") for e in exports)
    return Certification(
        tool=Checker(options).tool(),
        commands={},
        trials=(*(trial for trial in run.trials if trial.mode in (claimed or kit.PARTS)), *run.objections()),
        subject=writers.subject(run.used, name, version),
        kit=KitRun(
            kit_version=kit_version,
            sha256=kit.digest(edition, kit_version),
            caex_version=edition,
            folder=folder.as_posix(),
            claimed=tuple(claimed),
            unclaimed=tuple(part for part in kit.PARTS if part not in claimed),
            exports=digests,
            exports_sha256=hashlib.sha256("".join(sorted(f"{file.sha256}\n" for file in digests)).encode()).hexdigest(),
            unrecognised=tuple(export.name for export in run.unrecognised),
            ignored=(*(export.name for export in run.libraries), *handed.ignored),
            aspects=tuple(
                Aspect(name=name, shows=aspect["shows"], status=run.aspect(aspect["objects"], claimed))
                for name, aspect in kit.aspects().items()
            ),
            provisions=run.provisions(claimed),
        ),
    )


def exports_folder(folder: Path) -> Path:
    is_kit = any(os.path.exists(folder / part) for part in ("exported", "kit.json", "import"))  # noqa: PTH110
    return folder / "exported" if is_kit else folder


def _edition_of(files: Sequence[Input], options: Options) -> str:
    """That of most exports."""
    loader = Loader((), None, options.limits)
    stated = Counter(members[0].document.schema_version for file in files for members in loader.load(file).sets[:1])
    return "2.15" if stated["2.15"] > stated["3.0"] else "3.0"


def _trial(
    mode: str,
    case: str,
    clause: str,
    exports: Sequence[Export],
    faults: Iterable[Fault],
    advice: Iterable[str] = (),
    *,
    is_checked: bool = True,
) -> Trial:
    errors = [error for export in exports if is_checked for error in losses.errors(export.result)]
    details = list(map(str, (*errors, *faults)))
    return Trial(
        mode=mode,
        case=case,
        clause=cited(clause),
        status="not run" if not exports else "failed" if details else "passed",
        details=tuple(dict.fromkeys(details)) if exports else ("No export of it was found.",),
        advice=tuple(dict.fromkeys(advice)),
        exports=tuple(export.name for export in exports),
    )


def _explained(faults: Iterable[Fault], some: Collection[Fault], remark: str, clause: str) -> list[Fault]:
    return [f._replace(text=f"{f.text}, {remark}", clause=cited(clause)) if f in some else f for f in faults]


class _Run:
    """All trials of a kit, claimed or not."""

    def __init__(self, edition: str, originals: dict[str, list[Member]], exports: Sequence[Export]) -> None:
        self.edition, self.exports = edition, exports
        self.seen: dict[tuple[str, str], _Status] = {}
        """By part and provision."""
        self.hard: list[Fault] | None = None
        """What was lost of the document with the aspects, if that was exported."""
        self.copies: list[Export] = []
        """The round trips that would name their tool, if it names itself at all."""
        read = [export for export in exports if export.members]
        self.libraries = [export for export in read if reading.is_library(export)]
        matched = reading.matches(originals, [export for export in read if export not in self.libraries])
        rest = [e for e in read if e not in self.libraries and not any(e in found for found in matched.values())]
        self.trials = [self._round_trip(name, originals[name], matched[name]) for name in originals]
        self.trials += self._tasks(rest)
        self.used = [e for e in read if any(e.name in trial.exports for trial in self.trials)]
        referenced = {member.document.sha256 for export in self.used for member in export.members[1:]}
        self.unrecognised = [e for e in rest if e not in self.used and e.members[0].document.sha256 not in referenced]

    def objections(self) -> Iterator[Trial]:
        """What fails the run, whichever parts are claimed."""
        for export in (export for export in self.exports if not export.members):
            yield _trial("export", export.name, "A.2.2.2", [export], [Fault("It cannot be read as CAEX")])
        for export in self.unrecognised:
            yield _trial("export", export.name, "5", [export], [Fault(_UNRECOGNISED)], is_checked=False)
        for exports, fault in writers.strangers(self.used, self.copies):
            yield _trial("export", "the origins", "A.2.2.5", exports, [fault], is_checked=False)

    def aspect(self, objects: Sequence[str], claimed: Collection[str]) -> Literal["kept", "lost", "not shown"]:
        """A fault without an object means that the export could not be compared."""
        if self.hard is None or "round-trip" not in claimed or not all(fault.object for fault in self.hard):
            return "not shown"
        is_lost = any(f"{fault.object}/".startswith(f"{path}/") for fault in self.hard for path in objects)
        return "lost" if is_lost else "kept"

    def provisions(self, claimed: Collection[str]) -> tuple[Witnessed, ...]:
        order: list[_Status] = ["failed", "advice", "passed", "not run"]
        found = {
            p.id: [status for (part, name), status in self.seen.items() if part in claimed and p.id.endswith(name)]
            for p in register()
            if p.certified
        }
        return tuple(Witnessed(id=name, status=min(own or order[-1:], key=order.index)) for name, own in found.items())

    def _note(self, part: str, provision: str, *, is_broken: object, status: _Status = "failed") -> None:
        if is_broken or (part, provision) not in self.seen:
            self.seen[part, provision] = status if is_broken else "passed"

    def _round_trip(self, name: str, original: list[Member], exports: Sequence[Export]) -> Trial:
        faults = [fault for export in exports for fault in losses.losses(original, export.members)]
        advice = [text for export in exports for text in losses.advice(original, export.members)]
        if exports:
            part = "round-trip"
            self.hard = faults if kit.holds_aspects(name) else self.hard
            untouched = [e for e in exports if e.members[0].document.sha256 == original[0].document.sha256]
            self.copies += untouched if self.edition == "2.15" else exports
            self._note(part, "/id-stable", is_broken=[f for f in faults if f.clause.endswith("A.2.2.6")])
            for provision, text in (("/origins-kept", losses.KEEP_ORIGINS), ("/every-tool", losses.ADD_ORIGIN)):
                if self.edition != "2.15":
                    self._note(part, provision, is_broken=text in advice, status="advice")
            if name.endswith("mirrors.aml"):
                lost = [f for f in faults if f.text == 'Lost InternalElement "Utilities/Chiller"']
                faults = _explained(faults, lost, "the master of a deleted mirror", "A.2.8.7")
                self._note(part, "/mirror-deleted", is_broken=lost)
            if name.endswith("roles.aml"):
                given = [f for f in faults if f.is_invention and f.object.endswith("/Booster")]
                faults = _explained(faults, given, "though a role gives no value", "A.2.11")
                self._note(part, "/no-value-from-role", is_broken=given)
        return _trial("round-trip", name, kit.about(Path(name))[1], exports, faults, advice)

    def _tasks(self, exports: Sequence[Export]) -> Iterator[Trial]:
        drawings = {e: drawing for e in exports if (drawing := pid.Drawing(e.members)).is_attempt()}
        faults = {(e, changed): pid.faults(drawings[e], changed=changed) for e in drawings for changed in (False, True)}
        # Each export is taken for the one that it is nearer to. Of two that are nearer to the same, one is the other.
        nearer = {e: len(faults[e, True]) < len(faults[e, False]) for e in drawings}
        pairs = sorted(permutations(drawings, 2), key=lambda p: len(faults[p[0], False]) + len(faults[p[1], True]))
        first, second = ([e for e in drawings if nearer[e] is changed] for changed in (False, True))
        if pairs and not (first and second) and any(faults[e, nearer[e]] for e in drawings):
            first, second = [pairs[0][0]], [pairs[0][1]]
        yield _trial("pid", "the P&ID", "7.5.2", first, (fault for e in first for fault in faults[e, False]))

        held = {e: found for e in exports if library.is_attempt(found := library.holders(e.members))}
        # Of a library and a plant that refers to it, only the plant holds the whole task.
        parts = {member.document.sha256 for e in held for member in e.members[1:] if not member.supplied}
        best = [e for e in held if e.members[0].document.sha256 not in parts]
        yield _trial(
            "library", "the library", "A.2.8.4", best, (fault for e in best for fault in library.faults(held[e]))
        )

        found_in_second = [fault for e in second for fault in faults[e, True]]
        for export in second if first else ():
            ids, marks = pid.changes(drawings[first[0]], drawings[export])
            found_in_second += [*ids, *marks]
            for provision, own in (("/id-stable", ids), ("/export-renaming", ids), ("/change-mode-use", marks)):
                self._note("changes", provision, is_broken=own)
        found_in_second += [Fault("There is no first export of the P&ID to compare it with")] * (not first)
        yield _trial("changes", "the second export", "A.2.2.7", second, found_in_second)
