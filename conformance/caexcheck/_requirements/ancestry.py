"""The roles and classes that an object has, by their paths, as far as their libraries were read."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import NamedTuple

from .._model.objects import CLASSES, LIBRARIES, ROLES, Element, Model
from .statement import ClassPath

Class = tuple[str, ClassPath]
"""Its kind and its path."""
_KIND_NAMED_BY = {
    **dict.fromkeys(ROLES, "RoleClass"),
    "InternalElement": "SystemUnitClass",
    "ExternalInterface": "InterfaceClass",
}
_STANDARD = re.compile(r"AutomationML|AutomationProjectConfiguration|Communication(Role|Interface)ClassLib|IEC62|MTP")
_FOUNDATION = re.compile(r"AutomationML(BaseRole|Interface)ClassLib")


class Ancestry(NamedTuple):
    classes: frozenset[Class] = frozenset()
    unread: frozenset[Class] = frozenset()
    """Those whose bases are unknown."""

    def __or__(self, other: "Ancestry") -> "Ancestry":
        return Ancestry(self.classes | other.classes, self.unread | other.unread)


class Ancestries:
    def __init__(self, model: Model, pinned: Mapping[Class, Ancestry]) -> None:
        """A pinned class counts even where the delivery cannot refer to it, as in another edition."""
        self.model, self.pinned = model, pinned
        self._known: dict[Hashable, Ancestry] = {}
        self.defined = {(own.kind, tuple(own.names)): own for own in classes_in(model.roots)}
        self._kinds = defaultdict(set)
        for kind, path in (*self.defined, *pinned):
            self._kinds[path[0]].add(kind)
        for (element, _), reference in model.references.items():
            if reference.target is None and reference.names and element.kind in _KIND_NAMED_BY:
                self._kinds[reference.names[0]].add(_KIND_NAMED_BY[element.kind])

    def of(self, *instances: Element) -> Ancestry:
        """Of an element, or of the interfaces that stand for one another."""
        referring = [own for instance in instances for own in (instance, *live(instance, *ROLES))]
        references = [(own, self.model.reference(own)) for own in referring]
        key = tuple((own.kind, ref.target or ref.names) for own, ref in references if ref)
        if key not in self._known:
            found = Ancestry()
            for own in referring:
                found |= self._named_by(own)
            if len(key) == 1 and key[0][0] == "InternalElement":  # Its class alone can give it a role.
                found |= Ancestry(unread=frozenset(("RoleClass", path) for _, path in found.unread))
            self._known[key] = found
        return self._known[key]

    def of_class(self, own: Element) -> Ancestry:
        """Itself, its bases, and the roles that these support."""
        if own not in self._known:
            line = [own, *self.model.lineage(own)]
            found = Ancestry(frozenset((base.kind, tuple(base.names)) for base in line))
            if self.model.class_of(line[-1]) is None:
                found |= self._named_by(line[-1])
            nearest: dict[Hashable, Element] = {}
            for role in (role for base in line for role in base.all("SupportedRoleClass")):
                reference = self.model.reference(role)
                nearest.setdefault(reference and (reference.target or reference.names), role)
            for role in (role for role in nearest.values() if not role.deleted):
                found |= self._named_by(role)
            self._known[own] = found
        return self._known[own]

    def _named_by(self, element: Element) -> Ancestry:
        if (reference := self.model.reference(element)) is None:
            return Ancestry()
        if target := self.model.class_of(element):
            return self.of_class(target)
        written = _KIND_NAMED_BY.get(element.kind, element.kind), reference.names or ("",)
        return self.pinned.get(written) or Ancestry(frozenset([written]), frozenset([written]))

    def sought(self, paths: Iterable[ClassPath], kinds: Iterable[str]) -> frozenset[Class]:
        """A path may name any of some kinds, unless its library is known to hold only some of them."""
        kinds = set(kinds)
        return frozenset((kind, path) for path in paths for kind in self._kinds[path[0]] & kinds or kinds)

    def has(self, ancestry: Ancestry, sought: frozenset[Class]) -> bool | ClassPath:
        """Whether it has one of some classes. If that is open, the path of a class that was not read."""
        if ancestry.classes & sought:
            return True
        pairs = [(path, asked) for kind, path in sorted(ancestry.unread) for asked in sought if asked[0] == kind]
        if any(_STANDARD.match(path[0]) and path[: len(asked[1])] == asked[1] for path, asked in pairs):
            return True
        return next((path for path, asked in pairs if self._could_derive(path, asked)), False)

    def _could_derive(self, path: ClassPath, asked: Class) -> bool:
        """No class derives from its own heir. Standard libraries nest each class in its base, and know no company's."""
        own = self.of_class(self.defined[asked]) if asked in self.defined else self.pinned.get(asked, Ancestry())
        if (asked[0], path) in own.classes:
            return False
        library, other = path[0], asked[1][0]
        if _STANDARD.match(library):
            return library != other and bool(_STANDARD.match(other)) and not _FOUNDATION.match(library)
        return True


def live(holder: Element, *kinds: str) -> list[Element]:
    return [child for child in holder.children if child.kind in kinds and not child.deleted]


def classes_in(roots: Iterable[Element]) -> Iterator[Element]:
    pending = [library for root in roots for library in root.all(*LIBRARIES)][::-1]
    while pending:
        if (element := pending.pop()).kind in CLASSES:
            yield element
        pending += live(element, *CLASSES)[::-1]
