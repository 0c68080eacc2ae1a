"""The libraries that a project pins, and where a delivery departs from them."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .._compare.changes import ChangeRecord, changes
from .._compare.items import Export, allow_recursion
from .._compare.matching import match
from .._load import Member
from .._model.changes import Difference
from .._model.objects import LIBRARIES, ROLES, Element, Model
from .._model.observation import Observation
from .._model.records import Identity
from .ancestry import Ancestries, Ancestry, Class, classes_in, live
from .demands import quoted
from .judging import anchor_of
from .plant import Plant, table_of
from .statement import ClassPath


class _Original(NamedTuple):
    library: Element
    model: Model
    members: Sequence[Member]


class Pinned:
    def __init__(self) -> None:
        self.originals: dict[str, _Original] = {}
        self.ancestries: dict[Class, Ancestry] = {}
        self.kinds: dict[ClassPath, str] = {}
        """Of each library and each class."""
        self.attributes: set[str] = set()

    def add(self, members: Sequence[Member], model: Model) -> None:
        ancestries = Ancestries(model, {})
        for library in model.roots[0].all(*LIBRARIES):
            self.originals[library.name] = _Original(library, model, members)
            self.kinds[library.name,] = library.kind
        for own in classes_in(model.roots[:1]):
            self.ancestries[own.kind, tuple(own.names)] = ancestries.of_class(own)
            self.kinds[tuple(own.names)] = own.kind
            self.attributes.update(table_of([own]))

    def copies(self, members: Sequence[Member], model: Model) -> Iterator[Observation]:
        """A copy in a --lib folder counts only if the delivery refers to its file."""
        referenced = {0} | {outcome.file for member in members for outcome in member.references.values()}
        for number, (root, member) in enumerate(zip(model.roots, members, strict=True)):
            for copy in root.all(*LIBRARIES) if number in referenced or not member.supplied else ():
                original = self.originals.get(copy.name)
                if original and member.document.sha256 != original.members[0].document.sha256:
                    yield from _departures(original, _Original(copy, model, members))

    def strangers(self, plant: Plant) -> Iterator[Observation]:
        for instance in plant.instances:
            for user in (instance, *live(instance, *ROLES)):
                reference, own = plant.model.reference(user), plant.model.class_of(user)
                path = tuple(own.names) if own else reference.names if reference and not reference.is_mirror else ()
                if path and path not in self.kinds:
                    written, noun = "/".join(path), "class" if user is instance else "role"
                    yield Observation(
                        "class-not-approved",
                        user.node,
                        instance.names,
                        f"{instance.kind} {quoted(instance.name)} has the {noun} {quoted(written)}, "
                        "which no pinned library has",
                        f"use a {noun} of {' or '.join(self.originals)}, or ask the project to approve this one",
                        identity=Identity(written, anchor_of(instance)),
                        expected=f"a {noun} of a pinned library",
                    )


def _version(library: Element) -> str:
    return "".join(version.text.strip() for version in library.all("Version"))


def _departures(original: _Original, copy: _Original) -> Iterator[Observation]:
    name, advice = copy.library.name, f"use the library as it is in {original.members[0].name}"
    due, stated = _version(original.library), _version(copy.library)
    if due != stated:
        message = f"The library {quoted(name)} has the version {quoted(stated)}, and the pinned one has {quoted(due)}"
        identity = Identity(stated or "no version")
        yield Observation(
            "library-version-differs", copy.library.node, [name], message, advice, identity=identity, expected=due
        )
        return
    allow_recursion([original.model, copy.model])
    old = Export(original.members, original.model, (), len(copy.members), original.library)
    new = Export(copy.members, copy.model, (), 0, copy.library)
    match(old, new)
    for change in (c for c in changes(old, new, [*copy.members, *original.members]) if not c.lies_in):
        element = copy.model.at(change.node or copy.library.node)
        for what, found, expected in _alterations(change):
            subject = f"{change.kind} {quoted('/'.join(filter(None, (name, change.object))))}"
            message = f"The copy of a pinned library differs: {subject} {what}"
            identity = Identity(f"{change.object} {what}")
            yield Observation(
                "library-altered",
                element.node,
                element.names,
                message,
                advice,
                identity=identity,
                found=found,
                expected=expected,
            )


def _alterations(change: ChangeRecord) -> Iterator[tuple[str, str, str]]:
    """Each in words, with what is found and expected. Descriptions and IDs say nothing of what a class means."""
    if change.status == ("new",):
        yield "is not in the pinned one", change.object, "no such object"
    elif not change.differences:
        yield "is missing", "nothing", change.object
    for difference in change.differences:
        last = difference.field.rpartition("/")[2]
        if last not in ("ID", "@ID") and (last == "Version" or not difference.in_header):
            field, old, new = _in_short(difference)
            now, was = ("nothing" if text is None else quoted(text) for text in (new, old))
            yield f"has {now} as {field}, in place of {was}", new or "nothing", old or "nothing"


def _in_short(difference: Difference) -> tuple[str, str | None, str | None]:
    """Of a scale in which one value differs, only that."""
    field, _, last = difference.field.rpartition("/")
    old, new = (
        set(re.findall(r"(Required\w+)\((.*?)\)(?= Required|$)", text or ""))
        for text in (difference.old, difference.new)
    )
    if last == "@OrdinalScaledType" and len(old - new) == len(new - old) == 1:
        [(name, was)], [(other, now)] = old - new, new - old
        if name == other:
            return f"{field}/{name}", was, now
    return difference.field, difference.old, difference.new
