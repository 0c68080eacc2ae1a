"""What a tool has lost, changed or made up between importing a document and exporting it."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from ..._compare.changes import ChangeRecord, DifferenceRecord
from ..._load import Member
from ..._model.changes import Difference
from ..._model.errors import Refusal
from ..._model.objects import Model
from ..._model.records import DocumentRecord
from ..._model.result import Severity
from ..._model.values import canonical
from ..._pipeline.meaning import model_of
from ..diff import compare
from ..diff.folding import excerpts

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
    for change in (*comparison.requests, *comparison.objects):
        if change.kind not in ("CAEXFile", "ExternalReference"):
            yield from (fault._replace(object=change.old_object) for fault in _faults(change))


def _faults(change: ChangeRecord) -> Iterator[Fault]:
    name = f'{change.kind} "{change.object}"'
    if change.status[0] in ("missing", "deleted"):
        yield Fault(f"Lost {name}", _clause(change))
    if change.is_revived:
        yield Fault(f"Brought back {name}, which is marked as deleted", cited("A.2.2.7"))
    for difference in change.differences:
        old, new = excerpts(Difference(difference.field, *difference.meant) if difference.meant else difference)
        field, clause = difference.field, _clause(change, difference)
        if difference.is_revived:
            yield Fault(f"Brought back {field} of {name}, which is marked as deleted", cited("A.2.2.7"))
        elif difference.is_invented:
            yield Fault(f'Invented {field} "{new}" of {name}', clause, is_invention=True)
        elif old is not None and not difference.in_header:
            is_plain = field.endswith(f" {old}") or not (old or difference.meant)
            was = f"{field} of {name}" if is_plain else f'{field} "{old}" of {name}'
            yield Fault(f"Lost {was}" if new is None else f'Changed {was} to "{new}"', clause)


def _clause(change: ChangeRecord, difference: DifferenceRecord | None = None) -> str:
    own = (difference.part_kind, difference.field) if difference else ()
    kinds = ("mirror" * (change.was_mirror and "ID" not in own), *own, change.kind.removesuffix("Lib"))
    return cited(next((_CLAUSES[kind] for kind in kinds if kind in _CLAUSES), "A.2.8.2"))


KEEP_ORIGINS = "It dropped the origin of its input. Keep the SourceDocumentInformation of other tools (A.2.2.5)."
ADD_ORIGIN = "It added no origin of its own. Add a SourceDocumentInformation that names the tool (A.2.2.5)."
KEEP_VERSIONS = (
    "It dropped or changed a Version, a Revision or a SuperiorStandardVersion. Keep them (A.2.2.3, A.2.2.7)."
)
KEEP_DESCRIPTIONS = "It dropped or changed a Description or a Copyright. Keep them (A.2.2.7)."
UNTOUCHED = "An export is the imported file, byte for byte. It does not show that a tool has read it."


def _texts(model: Model, *kinds: str) -> set[tuple[str, str, str]]:
    found = (element for element in model.elements[0] if element.kind in kinds)
    return {
        (e.kind, "".join(e.names[-1:]), canonical(e.text, "dateTime" if "Date" in e.kind else "token")) for e in found
    }


def _follows_automationml(model: Model) -> bool:
    return any(
        e.kind == "SuperiorStandardVersion" or "AutomationMLVersion" in e.stated for e in model.roots[0].children
    )


def advice(original: Sequence[Member], export: Sequence[Member]) -> list[str]:
    old, new = model_of(original), model_of(export)
    found = [UNTOUCHED] * (original[0].document.sha256 == export[0].document.sha256)
    if (written := export[0].document.schema_version) != original[0].document.schema_version:
        found.append(
            f"It was exported as CAEX {written}. It does not show that the tool writes the edition that it read."
        )
    for text, kinds in (
        (KEEP_VERSIONS, ("Version", "OldVersion", "RevisionDate", "SuperiorStandardVersion")),
        (KEEP_DESCRIPTIONS, ("Description", "Copyright")),
    ):
        found += [text] * bool(_texts(old, *kinds) - _texts(new, *kinds))
    if original[0].document.schema_version == "2.15":  # It has no origins, and its own place for that version.
        return found + [KEEP_VERSIONS] * (_follows_automationml(old) and not _follows_automationml(new))
    before, after = ({origin.id for origin in model.origins.values()} for model in (old, new))
    return found + [KEEP_ORIGINS] * bool(before - after) + [ADD_ORIGIN] * (after <= before)
