"""Reads a rule's context as a union of plain paths, so that only the nodes that it can match are visited."""

import re
from functools import cache
from itertools import combinations
from typing import NamedTuple

from .xpath import NAME, Item, opens, parse, solid, text

ANY = "*"

_NAME_TEST = re.compile(rf"(?:(?:{NAME}|\*):)?({NAME})|\*")


class Candidate(NamedTuple):
    """Local names, or ANY."""

    element: str
    attribute: str | None = None


class Branch(NamedTuple):
    """One path of a union."""

    steps: str
    """Without the predicates of its last step."""
    predicates: str
    candidate: Candidate

    @property
    def selection(self) -> str:
        """An expression for what it matches in the current document, unless a predicate tests a position."""
        start = "" if self.steps[0] == "/" else "descendant::*/" if self.steps[0] == "@" else "descendant::"
        return f"{start}{self.steps}{self.predicates}"


@cache
def branches(context: str) -> tuple[Branch, ...] | None:
    """None for all but a union of plain paths, such as `a/b[c] | a/@d`."""
    paths: list[list[Item]] = [[]]
    for item in solid(parse(context)):
        if item == "|":
            paths.append([])
        else:
            paths[-1].append(item)
    found = []
    for path in paths:
        if (candidate := _candidate([str(item) for item in path if not opens(item, "[")])) is None:
            return None
        end = max(at for at, item in enumerate(path, 1) if not opens(item, "["))
        found.append(Branch(text(path[:end]), text(path[end:]), candidate))
    return tuple(found)


def _candidate(words: list[str]) -> Candidate | None:
    """From the words of one path without its predicates: names and slashes in turn, and perhaps an attribute."""
    words = words[1:] if words[:1] in (["/"], ["//"]) else words[2:] if words[:2] == ["descendant", "::"] else words
    is_attribute = words[-2:-1] == ["@"]
    if is_attribute:
        words = [*words[:-2], words[-1]]
    tests = [_NAME_TEST.fullmatch(word) for word in words[::2]]
    if len(words) % 2 == 0 or not all(tests) or not set(words[1::2]) <= {"/", "//"}:
        return None
    names = [test[1] or ANY for test in tests if test]
    if not is_attribute:
        return Candidate(names[-1])
    return Candidate(names[-2] if words[-2:-1] == ["/"] else ANY, names[-1])


def candidates(context: str) -> frozenset[Candidate] | None:
    """None means any node."""
    found = branches(context)
    return None if found is None else frozenset(branch.candidate for branch in found)


def may_overlap(one: str, other: str) -> bool:
    these, those = candidates(one), candidates(other)
    return these is None or those is None or any(_may_be_one(a, b) for a in these for b in those)


def _may_be_one(a: Candidate, b: Candidate) -> bool:
    is_same_kind = (a.attribute is None) == (b.attribute is None)
    return is_same_kind and all(x == y or ANY in (x, y) for x, y in zip(a, b, strict=True))


def selections(paths: list[Branch]) -> list[str]:
    """Expressions that together select what some paths match, each node once. A union is slow, since it sorts."""
    if any(_may_be_one(a.candidate, b.candidate) for a, b in combinations(paths, 2)):
        return [" | ".join(path.selection for path in paths)]
    return [path.selection for path in paths]
