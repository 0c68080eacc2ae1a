"""What a tool has lost, changed or made up between importing a document and exporting it."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..._load import Member
from ..._model.errors import Refusal
from ..._model.objects import Model
from ..._model.records import DocumentRecord
from ..._model.result import Severity
from ..._pipeline.meaning import model_of
from ..diff import compare
from ..diff.changes import ChangeRecord, DifferenceRecord

_CLAUSES = {
    "mirror": "A.2.8.7",
    "ID": "A.2.2.6",
    "Attribute": "A.2.4.1",
    "RefSemantic": "A.2.4.1",
    "Constraint": "A.2.4.2",
    "AttributeType": "A.2.5.1",
    "ExternalInterface": "A.2.6.1",
    "InterfaceClass": "A.2.6.1",
    "InternalLink": "A.2.6.3",
    "RoleClass": "A.2.7.1",
    "SystemUnitClass": "A.2.8.4",
    "RefBaseClassPath": "A.2.8.4",
    "RefBaseSystemUnitPath": "A.2.8.5",
    "RoleRequirements": "A.2.10.1",
    "SupportedRoleClass": "A.2.10.3",
    **dict.fromkeys(("MappingObject", "AttributeNameMapping", "InterfaceIDMapping", "InterfaceNameMapping"), "A.2.11"),
}


class Fault(NamedTuple):
    text: str
    clause: str = ""
    """With its standard."""
    object: str = ""
    is_invention: bool = False

    def __str__(self) -> str:
        return f"{self.text} ({self.clause})" if self.clause else self.text


def cited(clause: str) -> str:
    return f"IEC 62424:2016 {clause}"


def errors(result: DocumentRecord, apart_from: Collection[str] = ()) -> Iterator[Fault]:
    yield from (Fault(f"The output was refused: {problem}") for problem in result.problems)
    for f in (f for f in result.findings if f.severity is Severity.ERROR and f.rule not in apart_from):
        yield Fault(f"The output breaks {f.rule} on line {f.line}: {f.message}", f.clause)


def losses(original: Sequence[Member], export: Sequence[Member]) -> Iterator[Fault]:
    try:
        comparison = compare(original, export)
    except Refusal as refusal:
        yield Fault(f"The output cannot be compared: {refusal}")
        return
    for change in (
        c for c in (*comparison.requests, *comparison.objects) if c.kind not in ("CAEXFile", "ExternalReference")
    ):
        name = f'{change.kind} "{change.object}"'
        if change.status[0] in ("missing", "deleted"):
            yield Fault(f"Lost {name}", _clause(change), change.object)
        if change.is_revived:
            yield Fault(f"Brought back {name}, which is marked as deleted", cited("A.2.2.7"), change.object)
        for difference in (replace(d, old=d.meant[0], new=d.meant[1]) if d.meant else d for d in change.differences):
            is_plain = not difference.old or difference.field.endswith(f" {difference.old}")
            shown = "" if is_plain else f' "{difference.old}"'
            clause, was = _clause(change, difference), f"{difference.field}{shown} of {name}"
            if difference.is_revived:
                text = f"Brought back {difference.field} of {name}, which is marked as deleted"
                yield Fault(text, cited("A.2.2.7"), change.object)
            elif difference.is_invented:
                yield Fault(f'Invented {difference.field} "{difference.new}" of {name}', clause, change.object, True)
            elif difference.old is not None and not difference.in_header:
                text = f"Lost {was}" if difference.new is None else f'Changed {was} to "{difference.new}"'
                yield Fault(text, clause, change.object)


def _clause(change: ChangeRecord, difference: DifferenceRecord | None = None) -> str:
    own = (difference.part_kind, difference.field) if difference else ()
    kinds = ("mirror" * (change.was_mirror and "ID" not in own), *own, change.kind.removesuffix("Lib"))
    return cited(next((_CLAUSES[kind] for kind in kinds if kind in _CLAUSES), "A.2.8.2"))


KEEP_ORIGINS = "It dropped the origin of its input. Keep the SourceDocumentInformation of other tools (A.2.2.5)."
ADD_ORIGIN = "It added no origin of its own. Add a SourceDocumentInformation that names the tool (A.2.2.5)."
KEEP_VERSIONS = (
    "It dropped or changed a Version, a Revision or a SuperiorStandardVersion. Keep them (A.2.2.3, A.2.2.7)."
)
UNTOUCHED = "An export is the imported file, byte for byte. It does not show that a tool has read it."


def _versions(model: Model) -> set[tuple[str, str, str]]:
    found = (e for e in model.elements[0] if e.kind in ("Version", "OldVersion", "SuperiorStandardVersion"))
    return {(element.kind, "".join(element.names[-1:]), element.text.strip()) for element in found}


def advice(original: Sequence[Member], export: Sequence[Member]) -> list[str]:
    old, new = model_of(original), model_of(export)
    found = [UNTOUCHED] * (original[0].document.sha256 == export[0].document.sha256)
    found += [KEEP_VERSIONS] * bool(_versions(old) - _versions(new))
    if original[0].document.schema_version == "2.15":  # It has no origins.
        return found
    before, after = ({origin.id for origin in model.origins.values()} for model in (old, new))
    return found + [KEEP_ORIGINS] * bool(before - after) + [ADD_ORIGIN] * (after <= before)
