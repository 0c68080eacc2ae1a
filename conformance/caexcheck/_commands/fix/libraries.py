"""The repair of a library that only --lib supplies. While it is supplied, no finding could offer this."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from urllib.parse import quote

from ..._load import Input, Member
from ..._locate import edits
from ..._locate.places import starts
from ..._model.errors import Refusal
from ..._model.objects import LIBRARIES, Element, Model
from ..._model.records import FindingRecord, FixRecord
from ..._model.repair import Change, Insertion
from ..._pipeline.documents import Checker
from ..._pipeline.meaning import model_of

_RULES = ("library-not-supplied", "base-class-unresolved")


def references(source: Input, checker: Checker, bare: Checker) -> Iterator[FindingRecord]:
    """The findings of `bare`, which has no libraries, each with the repair. Their aliases follow as further repairs."""
    loaded = checker.loader.load(source)
    if not source.path or loaded.is_container or not loaded.sets or loaded.sets[0][0].is_signed:
        return
    members = loaded.sets[0]
    if not members[0].document.edition:
        return
    try:
        model = model_of(members)
    except Refusal:
        return
    if not (wanted := _wanted(model, members)):
        return
    findings = [f for f in bare.check(source).findings if f.rule in _RULES and f.file == source.label]
    aliases = {own.stated.get("Alias") for own in model.roots[0].all("ExternalReference")}
    for location, libraries in wanted.items():
        finding = next((f for f in findings if any(f'"{name}"' in f.message for name in libraries)), None)
        if finding and (path := _relative(location, source.path)):
            alias = next(name for n in range(1, len(aliases) + 2) if (name := f"Library{n}") not in aliases)
            aliases.add(alias)
            yield replace(finding, fix=_fix(model.roots[0], members[0].document.xml, path, alias))


def _wanted(model: Model, members: Sequence[Member]) -> dict[Path, set[str]]:
    found: dict[Path, set[str]] = {}
    for (element, _), reference in model.references.items():
        if element.node.file == 0 and (target := reference.target) and not reference.file:
            home = members[target.node.file]
            if home.supplied and isinstance(home.location, Path):
                found.setdefault(home.location, set()).add(target.names[0])
    return found


def _relative(library: Path, user: Path) -> str:
    try:
        return quote(Path(os.path.relpath(library, user.absolute().parent)).as_posix(), safe="/ ()+,")
    except ValueError:  # They lie on different drives.
        return ""


def _fix(root: Element, xml: bytes, path: str, alias: str) -> FixRecord:
    before = [n for n, child in enumerate(root.children) if child.kind not in ("InstanceHierarchy", *LIBRARIES)]
    new = Insertion((("Path", path), ("Alias", alias)), max(before, default=None))
    change = Change("insert", "ExternalReference", f'a reference to "{path}"', safe=False, inserted=(new,))
    [start] = starts(xml, [0])
    return FixRecord(safe=False, description=edits.described(change), edits=edits.edits(xml, start, change), regions=())
