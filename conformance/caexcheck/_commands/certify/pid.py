"""Judges an export of the drawn P&ID, and a second one after the changes. A request is known by its designation."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from copy import deepcopy
from typing import Any

from ..._load import Member
from ..._model.requests import Request
from ..._pipeline.meaning import model_of
from ..diff import compare
from ..pce.listing import letters, requests
from .kit import tasks
from .losses import Fault, cited

_ABOUT_CHANGES = {"id-changed", "id-changed-probably", "change-mode-wrong", "change-unmarked"}


class Drawing:
    """What an export says of its requests. One that is part of a class is none."""

    def __init__(self, members: Sequence[Member]) -> None:
        self.members = members
        self.requests = [request for request in requests(members) if not request.deleted and not request.is_template]
        self.by_designation = {request.designation: request for request in self.requests}

    def is_attempt(self) -> bool:
        due = {*_task(changed=False)[0], *_task(changed=True)[0]}
        return len(due.intersection(self.by_designation)) > 1

    def id_of(self, designation: str) -> str:
        return model_of(self.members).at(self.by_designation[designation].node).id


def _task(*, changed: bool) -> tuple[dict[str, Any], list[dict[str, str]]]:
    due, signals, changes = deepcopy((tasks()["requests"], tasks()["signals"], tasks()["changes"]))
    if changed:
        old, new = changes["rename"]
        due[new], due[changes["add"]] = due.pop(old), changes["added"]
        due[changes["limit"][0]].setdefault("outside", []).append(changes["limit"][1])
        del due[changes["delete"]]
        signals = [{key: new if value == old else value for key, value in signal.items()} for signal in signals]
    return due, signals


def faults(drawing: Drawing, *, changed: bool) -> list[Fault]:
    due, signals = _task(changed=changed)
    stated = Counter(request.designation for request in drawing.requests)
    found = [
        Fault(f"Request {due[name]['letters']} {name} is missing", cited("7.5.2 f"))
        for name in due
        if name not in stated
    ]
    found += [Fault(f'The task has no request "{name}"', cited("7.5.2 f")) for name in stated if name not in due]
    for request in (request for request in drawing.requests if request.designation in due):
        found += _of_request(request, due[request.designation])
    return [*found, *_of_signals(drawing, [s for s in signals if s["source"] in stated and s["sink"] in stated])]


def _limits(names: Iterable[str]) -> list[str]:
    """ASH says the same as AH and SH."""
    limits = (re.search(letters().limit.strip("^$") + "(?![A-Z])", name) for name in names)
    return sorted({action + limit[2] for limit in limits if limit and limit[2] for action in limit[1]})


def _of_request(request: Request, due: dict[str, Any]) -> Iterator[Fault]:
    flags = sorted(flag for flag, is_on in request.flags.items() if is_on is True)
    for aspect, stated, right, clause in (
        ("letters", request.letters, due["letters"], "6.3.4"),
        ("location", request.location, due["location"], "6.3.3"),
        ("limits", " ".join(_limits(request.outside)), " ".join(_limits(due.get("outside", ()))), "6.3.8"),
        ("relevance", " ".join(flags), " ".join(due.get("flags", ())), "6.3.9"),
    ):
        if stated != right:
            text = f'Request {request.designation} has the {aspect} "{stated}", and the task has "{right}"'
            yield Fault(text, cited(clause))


def _of_signals(drawing: Drawing, signals: Sequence[dict[str, str]]) -> Iterator[Fault]:
    for signal in signals:
        source, sink, limit = signal["source"], signal["sink"], signal.get("limit", "")
        ends = [(name, direction) for name, direction, far, *_ in drawing.by_designation[source].signals if far == sink]
        line = f"The signal line from {source} to {sink}"
        if not ends:
            yield Fault(f"{line} is missing", cited("7.5.2 g"))
        elif all(direction == "sink" for _, direction in ends):
            yield Fault(f"{line} runs the other way", cited("6.3.2"))
        elif limit and not any(limit in _limits([name]) for name, _ in ends):
            yield Fault(f"{line} does not start at the interface {limit}", cited("6.3.8"))
    due = {frozenset((signal["source"], signal["sink"])) for signal in signals}
    stated = {frozenset((r.designation, signal.designation)) for r in drawing.requests for signal in r.signals}
    for pair in sorted(sorted(pair) for pair in stated - due):
        yield Fault(f"The task has no signal line between {' and '.join(pair)}", cited("7.5.2 g"))


def changes(first: Drawing, second: Drawing) -> tuple[list[Fault], list[Fault]]:
    """The faults of the IDs, and those of the marks."""
    old, new = tasks()["changes"]["rename"]
    earlier = {name: old if name == new else name for name in second.by_designation}
    ids = [
        Fault(f"Request {name} has a new ID in the second export", cited("A.2.2.6"))
        for name, before in earlier.items()
        if before in first.by_designation and (not second.id_of(name) or first.id_of(before) != second.id_of(name))
    ]
    comparison = compare(first.members, second.members)
    found = [
        (f.rule, Fault(f"{f.message}; {f.hint}", f.clause)) for f in comparison.findings if f.rule in _ABOUT_CHANGES
    ]
    marks = [fault for rule, fault in found if rule.startswith("change")]
    if not marks and not any(change.status == ("deleted",) for change in comparison.requests):
        text = f'Request {tasks()["changes"]["delete"]} is not in the second export with ChangeMode="delete"'
        marks.append(Fault(text, cited("A.2.2.7")))
    return ids or [fault for rule, fault in found if rule.startswith("id")], marks
