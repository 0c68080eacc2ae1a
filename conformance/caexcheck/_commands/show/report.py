"""The tree and the facts of `show`, as text and as JSON."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from ..._model.facts import BRANCHES, Spot
from ..._model.objects import CLASSES, LIBRARIES, Element
from ..._model.records import FindingRecord
from ..._writers import text
from ..._writers.facts import sections
from ..._writers.json_report import dumps
from ..._writers.terminal import SEVERITY_STYLES, Line, count, plain, table
from . import Found, Shown

SHOW_VERSION = 1
_LINES, _SIBLINGS, _WIDEST = 60, 8, 60


@dataclass(eq=False)
class _Branch:
    element: Element
    spot: Spot
    own: Counter[str] = field(default_factory=Counter)
    """Its findings by severity, with those of its interfaces and links."""
    within: Counter[str] = field(default_factory=Counter)
    """Its own, and all below it."""
    size: int = 0
    """The number of objects below it."""
    children: list["_Branch"] = field(default_factory=list)


def _tops(shown: Shown) -> list[_Branch]:
    branches: dict[Element, _Branch] = {}
    tops: list[_Branch] = []
    for element, objects in shown.elements():
        above = [branches[own] for own in element.upwards() if own in branches]
        if element.kind in BRANCHES:
            branches[element] = _Branch(element, objects.spots[element])
            (above[0].children if above else tops).append(branches[element])
            for branch in above:
                branch.size += 1
            above.insert(0, branches[element])
        for finding in shown.findings.get(element, ()) if above else ():
            above[0].own[finding.gravity] += 1
            for branch in above:
                branch.within[finding.gravity] += 1
    return tops


def _unfolded(tops: Sequence[_Branch]) -> set[_Branch]:
    """The way to each error, and then as much of the plant as fits a screen, level by level."""
    level, errors = list(tops), list(tops)
    for branch in errors:
        errors += [child for child in branch.children if child.within["error"]][: 3 * _SIBLINGS]
    shown = set(errors)
    while level:
        plants = [branch for branch in level if branch.element.kind not in (*LIBRARIES, *CLASSES)]
        level = [child for branch in plants for child in branch.children]
        if len(shown.union(level)) > _LINES:
            level = [child for branch in plants for child in branch.children[:_SIBLINGS]]
        if len(shown.union(level)) > _LINES:
            break
        shown.update(level)
    return shown


def tree(shown: Shown, *, fold: bool) -> Iterator[Line]:
    tops = _tops(shown)
    visible = _unfolded(tops) if fold else None
    has_plant = any(top.element.kind not in LIBRARIES for top in tops)
    quiet = [top for top in tops if fold and has_plant and top.element.kind in LIBRARIES and not top.within["error"]]
    pending: list[tuple[int, _Branch | list[_Branch]]] = [(0, top) for top in reversed(tops) if top not in quiet]
    is_folded = bool(quiet)
    while pending:
        depth, branch = pending.pop()
        if isinstance(branch, list):
            more = f"and {sum(1 + own.size for own in branch):,} more"
            yield [("  " * depth + more, "dim"), *_tally(sum((own.within for own in branch), Counter()))]
            continue
        inner = [child for child in branch.children if visible is None or child in visible]
        hidden = [child for child in branch.children if visible is not None and child not in visible]
        is_folded |= bool(hidden)
        yield _line(branch, depth, is_closed=bool(hidden) and not inner)
        pending += [(depth + 1, hidden)] if hidden and inner else []
        pending += ((depth + 1, child) for child in reversed(inner))
    if quiet:
        libraries = f"{count(len(quiet), 'library')} without errors, with {count(sum(q.size for q in quiet), 'class')}"
        yield [(libraries, "dim"), *_tally(sum((top.within for top in quiet), Counter()))]
    outside = len(shown.result.findings) - sum(top.within.total() for top in tops)
    yield from [plain(f"The file as a whole has {count(outside, 'finding')}.")] * bool(outside)
    yield from ((), *text.verdicts(shown.result))
    yield plain("Add the name, path or ID of an object to see it." + " --all unfolds the tree." * is_folded, "dim")


def _line(branch: _Branch, depth: int, *, is_closed: bool) -> Line:
    element = branch.element
    noun = "element" if element.kind in ("InstanceHierarchy", "InternalElement") else "class"
    remarks = [element.kind] * (not depth) + ["deleted"] * element.deleted + [count(branch.size, noun)] * is_closed
    return [
        ("  " * depth + (element.name or "(no name)"), "" if depth else "bold"),
        (f" ({', '.join(remarks)})" * bool(remarks), "dim"),
        *_tally(branch.within if is_closed else branch.own),
    ]


def _tally(counts: Counter[str]) -> Line:
    return [(f"  {count(counts[name], name)}", style) for name, style in SEVERITY_STYLES.items() if counts[name]]


def tree_json(shown: Shown) -> str:
    """A flat list in document order, since a tree may be deeper than JSON readers allow."""
    records: list[dict[str, object]] = []
    pending: list[tuple[int | None, _Branch]] = [(None, top) for top in reversed(_tops(shown))]
    while pending:
        parent, branch = pending.pop()
        pending += ((len(records), child) for child in reversed(branch.children))
        element, (file, line, _) = branch.element, branch.spot
        named = {"kind": element.kind, "name": element.name, "path": element.path, "id": element.id}
        counts = {name: branch.own[name] for name in SEVERITY_STYLES}
        records.append(named | {"parent": parent, "file": file, "line": line, "findings": counts})
    return dumps({"show_version": SHOW_VERSION, "tree": records})


def objects(found: Sequence[Found], *, fold: bool) -> Iterator[Line]:
    shown = found[:_SIBLINGS] if fold else found
    for facts, (file, line, _), findings in shown:
        yield [(f"{facts['kind']} {facts['path']}", "bold"), (f"  {file}:{line}", "dim")]
        for heading, rows in sections(facts):
            cut = rows[:_LINES] if fold else rows
            yield plain(heading, "bold")
            yield from table(
                [[("", ""), *((_cell(cell, fold=fold and heading == "Attributes"), "") for cell in row)] for row in cut]
            )
            yield from [plain(f"  and {len(rows) - len(cut):,} more; --all shows each.", "dim")] * (
                len(cut) < len(rows)
            )
        yield from ((), plain(f"Findings: {text.tally(findings)}" if findings else "No findings.", "bold"))
        yield from text.findings(findings, fold=fold) if findings else [()]
    if len(shown) < len(found):
        yield plain(f"{len(found) - len(shown):,} more have this path; --all shows each.", "dim")


def _cell(cell: str, *, fold: bool) -> str:
    return f"{cell[: _WIDEST - 3]}..." if fold and len(cell) > _WIDEST else cell


def objects_json(found: Sequence[Found]) -> str:
    records = [
        facts | {"file": file, "line": line, "findings": list(map(_finding, findings))}
        for facts, (file, line, _), findings in found
    ]
    return dumps({"show_version": SHOW_VERSION, "objects": records})


def _finding(finding: FindingRecord) -> dict[str, object]:
    return {name: getattr(finding, name) for name in ("rule", "severity", "message", "hint", "file", "line", "object")}
