"""Judges the exports that a vendor has made from the kit."""

import os
import tempfile
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import permutations
from pathlib import Path
from typing import Literal

from ..._catalogue import register
from ..._load import Member
from ..._model.errors import UsageError
from ..._model.objects import Origin
from ..._model.result import FileDigest
from ..._options.options import Options
from ..._pipeline.documents import Checker
from ..._pipeline.meaning import model_of
from . import exports as reading
from . import kit, library, losses, pid
from .exports import Export
from .losses import Fault, cited
from .outcome import Certification, KitRun, Subject, Trial, Witnessed

_KIT_ORIGIN = "caexcheck-kit"
_Status = Literal["passed", "failed", "advice", "not run"]


def judge(
    folder: Path,
    edition: str | None = None,
    claims: Collection[str] = (),
    name: str | None = None,
    version: str | None = None,
    options: Options | None = None,
) -> Certification:
    """`folder` is that of the kit, or the one with the exports. By default each part with an export is claimed."""
    if not os.path.isdir(folder):  # noqa: PTH112 - Path.is_dir raises for a name that is too long
        raise UsageError(f"--results {folder}: no such folder")
    is_kit = any((folder / part).exists() for part in ("exported", "kit.json", "import"))
    place, options = folder / "exported" if is_kit else folder, options or Options()
    edition = edition or kit.edition_of(folder) or kit.edition_of(folder.parent)
    with tempfile.TemporaryDirectory(prefix="caexcheck-") as scratch:
        exports = _read(place, edition or "3.0", Path(scratch), options)
        stated = Counter(export.result.caex_version for export in exports)
        if edition is None and stated["2.15"] > stated["3.0"]:
            edition, exports = "2.15", _read(place, "2.15", Path(scratch, "again"), options)
    run = _Run(edition or "3.0", exports)
    claimed = [part for part in kit.PARTS if part in (claims or {t.mode for t in run.trials if t.exports})]
    unread = [
        _trial("export", e.name, "A.2.2.2", [e], [Fault("It cannot be read as CAEX")]) for e in exports if not e.members
    ]
    shown = [trial for trial in run.trials if trial.mode in (claimed or kit.PARTS)]
    used = {name for trial in run.trials for name in trial.exports}
    referenced = {Path(member.label).name for export in exports for member in export.members[1:]}
    return Certification(
        tool=Checker(options).tool(),
        commands={},
        trials=(*shown, *unread),
        subject=_subject([export for export in exports if export.name in used], name, version),
        kit=KitRun(
            kit_version=kit.KIT_VERSION,
            sha256=kit.digest(run.edition),
            caex_version=run.edition,
            folder=folder.as_posix(),
            claimed=tuple(claimed),
            unclaimed=tuple(part for part in kit.PARTS if part not in claimed),
            exports=tuple(FileDigest(path=e.name, sha256=e.result.sha256 or "") for e in exports),
            unrecognised=tuple(
                e.name for e in exports if e.members and e.name not in used and Path(e.name).name not in referenced
            ),
            provisions=run.provisions(claimed),
        ),
    )


def _read(place: Path, edition: str, scratch: Path, options: Options) -> list[Export]:
    scratch.mkdir(exist_ok=True)
    referenced = [m.location for path in kit.documents(edition) for m in reading.original(path)[1:]]
    paths = [location for location in referenced if isinstance(location, Path)]
    return reading.read(place, paths, scratch, options) if place.is_dir() else []


def _trial(
    mode: str, case: str, clause: str, exports: Sequence[Export], faults: Iterable[Fault], advice: Iterable[str] = ()
) -> Trial:
    details = [*(str(error) for export in exports for error in losses.errors(export.result)), *map(str, faults)]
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


def _subject(exports: Sequence[Export], name: str | None, version: str | None) -> Subject:
    origins = Counter(
        o for e in exports for o in model_of(e.members).origins.values() if o.id != _KIT_ORIGIN and o.name
    )
    [(origin, _)] = origins.most_common(1) or [(Origin("", "", "", ""), 0)]
    return Subject(name=name or origin.name, version=version or (origin.version if name in (None, origin.name) else ""))


class _Run:
    """All trials of a kit, claimed or not."""

    def __init__(self, edition: str, exports: Sequence[Export]) -> None:
        self.edition = edition
        self.seen: dict[tuple[str, str], _Status] = {}
        """By part and provision."""
        originals = {path.name: reading.original(path) for path in kit.documents(edition)}
        matched = reading.matches(originals, exports)
        rest = [e for e in exports if e.members and not any(e in found for found in matched.values())]
        self.trials = [self._round_trip(name, originals[name], matched[name]) for name in originals]
        self.trials += self._tasks(rest)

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
        best = sorted(held, key=lambda e: len(list(library.faults(held[e]))))[:1]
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
