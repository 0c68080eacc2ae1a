"""Lays out each group of requests that signals join: sensors on the left, final elements on the right."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from .._model.records import FindingRecord
from .._model.requests import Request

_COLUMN, _ROW, _MARGIN, _BUBBLE, _LARGEST = 235, 86, 40, 112, 60
_BREAKS = ("pce-safety-chain", "pce-control-function-unconnected", "pce-switch-unconnected")
_LACKS = {
    "sensor": "no sensor with Z",
    "input": "no input",
    "final element": "no final element with Z",
    "output": "no output",
}
_Edge = tuple[int, int]


class Bubble(NamedTuple):
    request: Request
    x: int
    y: int
    lacks_before: str
    """What is missing on its left, if the chain breaks there."""
    lacks_behind: str


class Loop(NamedTuple):
    title: str
    bubbles: list[Bubble]
    """Empty if it is too large to draw."""
    lines: list[str]
    """As SVG paths."""
    breaks: list[FindingRecord]
    width: int
    height: int


def of(entries: Sequence[tuple[Request, list[FindingRecord]]]) -> Iterator[Loop]:
    """`entries` are the requests of one input, each with its findings."""
    requests = [request for request, _ in entries]
    breaks = [[finding for finding in findings if finding.rule in _BREAKS] for _, findings in entries]
    edges = _edges(requests)
    neighbours = defaultdict(list)
    for one, other in edges:
        neighbours[one].append(other)
        neighbours[other].append(one)
    seen: set[int] = set()
    for first in (n for n in range(len(requests)) if n not in seen and (neighbours[n] or breaks[n])):
        group = [first]
        seen.add(first)
        for member in group:
            group += (new := [n for n in dict.fromkeys(neighbours[member]) if n not in seen])
            seen.update(new)
        own = [(one, other) for one in group for other in dict.fromkeys(neighbours[one]) if (one, other) in edges]
        yield _drawn(sorted(group), own, requests, breaks)


def first_of(loops: Sequence[Loop], bubbles: int) -> list[Loop]:
    """As many as have that many bubbles together, the broken ones first."""
    found = []
    for loop in sorted(loops, key=lambda loop: not loop.breaks):
        if (bubbles := bubbles - max(len(loop.bubbles), 1)) >= 0:
            found.append(loop)
    return found


def _stage(request: Request) -> int:
    return {"U": 1, "N": 2, "Y": 2}.get(request.category, 0)


def _edges(requests: Sequence[Request]) -> dict[_Edge, None]:
    """From source to sink. If neither end tells, towards the final element."""
    numbers = {request.key: number for number, request in enumerate(requests)}
    told: dict[_Edge, None] = {}
    untold = []
    for near, request in enumerate(requests):
        for signal in request.signals:
            if (far := numbers.get(signal.key, near)) != near and signal.direction:
                told[(near, far) if signal.direction == "source" else (far, near)] = None
            elif far != near:
                first, second = sorted((near, far), key=lambda n: (_stage(requests[n]), n))
                untold.append((first, second))
    return told | {edge: None for edge in untold if edge[::-1] not in told}


def _columns(group: Sequence[int], edges: Sequence[_Edge], requests: Sequence[Request]) -> dict[int, int]:
    """Each stands behind all that feed it. In a ring, the earliest stage goes first."""
    columns: dict[int, int] = {}
    while left := [n for n in group if n not in columns]:
        feeding = {n: [one for one, other in edges if other == n] for n in left}
        chosen = min(left, key=lambda n: (any(one not in columns for one in feeding[n]), _stage(requests[n])))
        columns[chosen] = 1 + max((columns[one] for one in feeding[chosen] if one in columns), default=-1)
    last, senders = max(columns.values()), {one for one, _ in edges}
    return {n: last if _stage(requests[n]) == 2 and n not in senders else column for n, column in columns.items()}


def _drawn(
    group: list[int], edges: list[_Edge], requests: Sequence[Request], breaks: Sequence[list[FindingRecord]]
) -> Loop:
    is_safety = any(requests[n].category == "U" and "Z" in requests[n].function for n in group)
    head = requests[min(group, key=lambda n: (_stage(requests[n]) != 1, _stage(requests[n]), n))]
    title = f"{'Safety chain' if is_safety else 'Loop'} of {head.letters} {head.designation}"
    found = [finding for n in group for finding in breaks[n]]
    if len(group) > _LARGEST:
        return Loop(f"{title}: {len(group):,} requests, too many to draw", [], [], found, 0, 0)

    # A line that passes a column gets a place of its own there, so that it crosses no bubble.
    columns: dict[int | tuple[int, int], int] = {}
    columns.update(_columns(group, edges, requests).items())
    routes: list[list[int | tuple[int, int]]] = []
    for one, other in edges:
        passed = {(one, column): column for column in range(columns[one] + 1, columns[other])}
        columns.update(passed.items())
        routes.append([one, *passed, other])
    before = defaultdict(list)
    for start, end in (step for route in routes for step in pairwise(route)):
        before[end].append(start)
    rows: dict[int | tuple[int, int], float] = {}
    for column in range(max(columns.values()) + 1):
        feeding = {own: [rows[one] for one in before[own] if one in rows] for own in columns if columns[own] == column}
        wishes = {own: sum(found_rows) / len(found_rows) if found_rows else 0 for own, found_rows in feeding.items()}
        free = 0.0
        for own in sorted(wishes, key=wishes.__getitem__):
            rows[own] = max(wishes[own], free)
            free = rows[own] + 1
    places = {own: (_MARGIN + _COLUMN * columns[own], round(_ROW * (rows[own] + 0.55))) for own in columns}
    lines = [
        _line([places[own] for own in route], requests[one]) for (one, _), route in zip(edges, routes, strict=True)
    ]
    bubbles = [Bubble(requests[n], *places[n], *_lacking(breaks[n])) for n in group]
    width, height = (max(place[axis] for place in places.values()) for axis in (0, 1))
    return Loop(title, bubbles, lines, found, width + _BUBBLE + 70, height + _ROW // 2 + 5)


def _line(places: Sequence[tuple[int, int]], source: Request) -> str:
    """It starts behind the marks for GMP, safety and quality. One that leads back passes below the bubbles."""
    x, y = places[0][0] + _BUBBLE + 13 * sum(on is True for on in source.flags.values()), places[0][1]
    if places[-1][0] <= places[0][0]:
        (start, y), (end, to) = places[0], places[-1]
        return f"M{start + 56},{y + 25} C{start + 56},{y + 48} {end + 56},{to + 52} {end + 56},{to + 27}"
    path = f"M{x},{y}"
    for x, to in places[1:]:
        path += f" H{x - 62} C{x - 35},{y} {x - 40},{to} {x - 12},{to}"
        y = to
    return f"{path} H{x}"


def _lacking(breaks: Sequence[FindingRecord]) -> tuple[str, str]:
    """The value of such a finding names what is missing, or the switches that lead nowhere."""
    lacking = [words for finding in breaks for value, words in _LACKS.items() if value in finding.identity.value]
    lacking += ["a switch leads nowhere" for finding in breaks if finding.rule == "pce-switch-unconnected"]
    before = [words for words in lacking if words in (_LACKS["sensor"], _LACKS["input"])]
    return next(iter(before), ""), next((words for words in lacking if words not in before), "")
