"""Compares two deliveries. Each is a file, a container or a folder, and may hold several exports."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path, PurePosixPath
from typing import Any

from ..._load import Input, Loader, Member, discover
from ..._load.container import may_carry_caex
from ..._model.errors import Refusal
from ..._model.kinds import Kind, kind_of
from . import ComparisonRecord, compare, digests

_MARK = re.compile(rb"""\s(?:Name|ID)\s*=\s*["']\{?([^"'{}]+)""")
_ALIKE = 0.25
"""The share of their names and IDs that two documents of different names must have in common."""


@dataclass(frozen=True, eq=False)
class Root:
    """A document that no other one of its delivery refers to."""

    name: str
    """Its path inside the delivery."""
    members: list[Member]

    @property
    def label(self) -> str:
        return self.members[0].label

    @cached_property
    def marks(self) -> set[bytes]:
        return marks(self.members[0])


def marks(member: Member) -> set[bytes]:
    """Its names and IDs."""
    return {mark.lower() for mark in _MARK.findall(member.document.xml)}


def roots_of(source: Path | Input, loader: Loader) -> list[Root]:
    """Raises Refusal, also for one unreadable file of a folder: a report without it would mislead."""
    found = discover([source], loader.allowed, loader.limits)
    archives = [Path(label) for label in found.skipped if kind_of(label) is Kind.ZIP and may_carry_caex(Path(label))]
    inputs = [own for own in found.inputs if not (own.sheets and own.folder)]
    inputs += [Input(path.as_posix(), path) for path in archives]
    if not inputs or (found.inputs and found.problems):
        raise Refusal(found.problems[0] if found.problems else f"{source}: it holds no CAEX document")
    top = source.label if isinstance(source, Input) else source.as_posix()
    roots = [
        Root(members[0].label.removeprefix(top).lstrip("!/").casefold(), members)
        for own in inputs
        for members in loader.open_all(own)
    ]
    for root in roots[::-1]:
        if any(_holds(other, root) for other in roots if other is not root):
            roots.remove(root)
    return roots


def _holds(root: Root, other: Root) -> bool:
    sought = other.members[0].document.sha256
    return any(member.document.sha256 == sought and not member.supplied for member in root.members[1:])


def compare_all(old: Sequence[Root], new: Sequence[Root]) -> ComparisonRecord:
    """Raises Refusal."""
    only_old, only_new = list(old), list(new)
    pairs = list(_take_pairs(only_old, only_new))
    each = [compare(before.members, after.members) for before, after in pairs]

    def joined(field: str) -> tuple[Any, ...]:
        """Two exports may share a library, whose changes count once."""
        own = [getattr(comparison, field) for comparison in each]
        return own[0] if len(own) == 1 else tuple(dict.fromkeys(entry for entries in own for entry in entries))

    return ComparisonRecord(
        old=tuple(dict.fromkeys((*joined("old"), *(file for root in only_old for file in digests(root.members))))),
        new=tuple(dict.fromkeys((*joined("new"), *(file for root in only_new for file in digests(root.members))))),
        only_old=tuple(root.label for root in only_old),
        only_new=tuple(root.label for root in only_new),
        **{field: joined(field) for field in ("unread", "origins", "requests", "objects", "findings")},
    )


def _take_pairs(old: list[Root], new: list[Root]) -> Iterator[tuple[Root, Root]]:
    """By their paths, their names, then what they hold. What has no counterpart stays in the lists."""
    measures: list[Callable[[Root, Root], float]] = [
        lambda one, other: one.name == other.name,
        lambda one, other: PurePosixPath(one.name).name == PurePosixPath(other.name).name,
        lambda one, other: len(one.marks & other.marks) / max(len(one.marks), len(other.marks), 1),
    ]
    if len(old) == len(new) == 1:
        measures = [lambda *_: 1]
    for measure in measures:
        scored = [(score, one, other) for one in old for other in new if (score := measure(one, other)) >= _ALIKE]
        for _, one, other in sorted(scored, key=lambda entry: -entry[0]):
            if one in old and other in new:
                old.remove(one)
                new.remove(other)
                yield one, other
