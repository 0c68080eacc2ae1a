"""The facts about an object in words, as `show`, the HTML report and the page give them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from .._model.facts import BRANCHES, Described, Facts, Spot
from .._model.records import DocumentRecord, FindingRecord
from .terminal import listing, printable

Section = tuple[str, list[list[str]]]
"""A heading, and rows of cells."""
_MOST_ROWS, _LONGEST = 200, 300


def sections(facts: Facts) -> list[Section]:
    marks = " (marked as deleted)" * facts["deleted"]
    found: list[Section] = [
        ("ID", [[facts["id"] + marks]] * bool(facts["id"] or marks)),
        ("Description", [[facts["description"]]] * bool(facts["description"])),
        ("Mirror of", [[facts["master"]]] * bool(facts["master"])),
        ("Class and bases", [[_class(own)] for own in facts["classes"]]),
        ("Roles", [_role(role) for role in facts["roles"]]),
        ("Attributes", [_attribute(attribute) for attribute in facts["attributes"]]),
        ("Interfaces", [row for interface in facts["interfaces"] for row in _interface(interface)]),
        ("Holds", [[listing(facts["children"], 20)]] * bool(facts["children"])),
        ("Linked to", [[_end(link), f"by {link['name']}"] for link in facts["links"]]),
        ("Ends", [[f"side {side}", _end(end)] for side, end in zip("AB", facts["ends"], strict=False)]),
        ("Mirrors", [[path] for path in facts["mirrors"]]),
        ("Used by", [[user["path"], user["kind"]] for user in facts["users"]]),
    ]
    return [section for section in found if section[1]]


def _class(own: Facts) -> str:
    return str(own["path"] + " (not found)" * (not own["found"]))


def _from(member: Facts) -> str:
    return {"": "", "RoleRequirements": "in its role"}.get(member["from"], f"from {member['from']}")


def _role(role: Facts) -> list[str]:
    first, *bases = [_class(own) for own in role["classes"]] or ["(none named)"]
    how = ", ".join(filter(None, ("required" if role["required"] else "supported", _from(role))))
    return [first, how, "derives from " + ", ".join(bases) if bases else ""]


def _attribute(attribute: Facts) -> list[str]:
    value = "" if attribute["value"] is None else attribute["value"] + " (default)" * attribute["is_default"]
    return [attribute["name"], " ".join(filter(None, (value, attribute["unit"]))), attribute["type"], _from(attribute)]


def _interface(interface: Facts) -> Iterator[list[str]]:
    kind = "".join(own["path"].rpartition("/")[2] for own in interface["classes"][:1])
    for number, link in enumerate([f"-> {_end(link)}" for link in interface["links"]] or ["not linked"]):
        yield ["", "", link, ""] if number else [interface["name"], kind, link, _from(interface)]


def _end(end: Facts) -> str:
    return str(end["to"] or (f'"{end["written"]}" (not found)' if end["written"].strip() else "(open)"))


def of_findings(
    documents: Sequence[DocumentRecord], listed: Iterable[FindingRecord]
) -> tuple[dict[Spot, int], list[Any]]:
    """The objects of some findings for reports/templates/objects.js, and the place of each among them."""
    wanted = {(finding.file, finding.line, finding.column) for finding in listed}
    objects = [own for d in documents for own in d.objects if own.facts and wanted.intersection(own.spots)]
    return {spot: number for number, own in enumerate(objects) for spot in own.spots}, [_shown(own) for own in objects]


def tree(documents: Sequence[DocumentRecord]) -> list[dict[str, Any]]:
    """All objects for reports/page/tree.js. Interfaces and links give their findings to their owners."""
    branches: list[dict[str, Any]] = []
    for document in documents:
        top = len(branches) if len(documents) > 1 and document.objects else None
        branches += [{"name": printable(document.path), "parent": None, "findings": []}] * (top is not None)
        at: dict[Spot, list[list[str]]] = defaultdict(list)
        for f in document.findings:
            at[f.file, f.line, f.column].append([f.gravity, printable(f"{f.message} ({f.rule})")])
        numbers: list[int | None] = []
        for own in document.objects:
            number = top if own.parent is None else numbers[own.parent]
            if own.kind in BRANCHES:
                branches.append({"name": printable(own.name), "parent": number, "findings": [], **_shown(own)})
                number = len(branches) - 1
            if number is not None:
                branches[number]["findings"] += (finding for spot in own.spots for finding in at[spot])
            numbers.append(number)
    return branches


def _shown(own: Described) -> dict[str, Any]:
    if own.facts is None:
        return {}
    cut = [
        (heading, [*rows[:_MOST_ROWS], *[[f"and {len(rows) - _MOST_ROWS:,} more"]] * (len(rows) > _MOST_ROWS)])
        for heading, rows in sections(own.facts)
    ]
    return {
        "title": printable(f"{own.kind} {own.facts['path']}"),
        "facts": [(heading, [[printable(cell[:_LONGEST]) for cell in row] for row in rows]) for heading, rows in cut],
    }
