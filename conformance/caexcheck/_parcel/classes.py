"""The classification tree: superclasses, applicability and imports (5.3, 6.2, 6.3)."""

from bisect import bisect_right
from collections import defaultdict
from itertools import accumulate

from .model import APPLICABLE, CASE_OF, DEFINITION_CLASS, IMPORTED, SUPERCLASS, Dictionary, Element

_HAVE_A_DEFINITION_CLASS = ("property", "data type", "document", "enumeration", "term", "unit", "relation")
_OF_PROPERTIES = [attribute for attribute, kind in (APPLICABLE | IMPORTED).items() if kind == "property"]


def on_cycles(successors: dict[Element, Element]) -> list[Element]:
    found: list[Element] = []
    walked: dict[Element, Element] = {}
    for start in successors:
        path, at = [], start
        while at in successors and at not in walked:
            walked[at] = start
            path.append(at)
            at = successors[at]
        if walked.get(at) is start and at in path:
            found += path[path.index(at) :]
    return found


class Tree:
    """Numbers the classes in one walk, so that each question about ancestors takes one search."""

    def __init__(self, dictionary: Dictionary) -> None:
        classes = list(dictionary.elements("class"))
        self.parents = {c: parent for c in classes if (parent := c.link(SUPERCLASS))}
        children = defaultdict(list)
        for child, parent in self.parents.items():
            children[parent].append(child)
        self.spans: dict[Element, tuple[int, int]] = {}
        self.rooted: set[Element] = set()
        """Those whose ancestors are all at hand, each in one version."""
        for top in (c for c in classes if c not in self.parents):
            pending, is_root = [(top, False)], "UNIVERSE" in top[SUPERCLASS] and len(top.links.get(SUPERCLASS, ())) == 1
            while pending:
                at, done = pending.pop()
                self.spans[at] = (self.spans[at][0], len(self.spans)) if done else (len(self.spans), 0)
                if not done:
                    pending += [(at, True), *((child, False) for child in children[at])]
                    above = self.parents.get(at)
                    if (above in self.rooted if above else is_root) and len(dictionary.by_code.get(at.code, ())) < 2:
                        self.rooted.add(at)
        holders = defaultdict(list)
        for c in self.spans:
            for member in (m for attribute in (*APPLICABLE, *IMPORTED) for m in c.links.get(attribute, ()) if m):
                holders[member].append(self.spans[c])
        self._holders = {
            m: ([start for start, _ in spans], list(accumulate((end for _, end in spans), max)))
            for m, spans in holders.items()
        }

    def is_within(self, lower: Element, upper: Element) -> bool:
        start, end = self.spans.get(upper, (0, 0))
        return start <= self.spans[lower][0] < end

    def applies(self, member: Element, to: Element) -> bool:
        starts, ends = self._holders.get(member, ((), ()))
        place = self.spans[to][0]
        before = bisect_right(starts, place)
        return before > 0 and ends[before - 1] > place

    def lacks(self, to: Element | None, member: Element) -> bool:
        """True only if all that could make the member applicable is at hand."""
        column = next(attribute for attribute, kind in APPLICABLE.items() if kind == member.kind)
        return to is not None and to in self.rooted and column in to.parcel.columns and not self.applies(member, to)


def check_classes(dictionary: Dictionary, tree: Tree) -> None:
    for element in dictionary.elements(*_HAVE_A_DEFINITION_CLASS):
        if DEFINITION_CLASS in element.parcel.columns and dictionary.require(
            "parcel-definition-class-missing", element[DEFINITION_CLASS]
        ):
            message = f"{element.label} has no definition class"
            dictionary.report(
                "parcel-definition-class-missing",
                element,
                DEFINITION_CLASS,
                message,
                "name the class in whose domain it is defined",
            )
    for element in on_cycles(tree.parents):
        dictionary.report(
            "parcel-superclass-cycle",
            element,
            SUPERCLASS,
            f"{element.label} is its own superclass, at some remove",
            "correct one superclass in the cycle",
        )
    for element in dictionary.elements("class"):
        _superclass(dictionary, element)
        _applicable(dictionary, tree, element)
        _imported(dictionary, tree, element)
        _universe(dictionary, element)
    _distinct(dictionary, tree)


def _universe(dictionary: Dictionary, element: Element) -> None:
    for attribute in _OF_PROPERTIES if element.code == "UNIVERSE" else ():
        if dictionary.require("parcel-universe-property", not element.lists.get(attribute)):
            hint = "make them applicable in the root class of your dictionary"
            dictionary.report("parcel-universe-property", element, attribute, "UNIVERSE has properties", hint)


def _distinct(dictionary: Dictionary, tree: Tree) -> None:
    """A set of properties is known by the sum of their hashes, so that a deep tree takes no longer than a flat one."""
    sums: dict[Element | None, int] = {None: 0}
    alike: dict[int, list[Element]] = defaultdict(list)
    for element in (c for c in tree.spans if c in tree.rooted):  # Each comes after its superclass.
        parent = tree.parents.get(element)
        own = {member for attribute in _OF_PROPERTIES for member in element.links.get(attribute, ())}
        if None in own or parent not in sums or not all(dictionary.is_sound(element, a) for a in _OF_PROPERTIES):
            continue
        new = (member for member in own if member and not (parent and tree.applies(member, parent)))
        sums[element] = sums[parent] + sum(hash((member.code, member.row)) for member in new)
        alike[sums[element]].append(element)
    for total, classes in alike.items():
        first, *others = sorted(classes, key=lambda element: dictionary.cell(element, 0))
        for element in others if total and dictionary.require("parcel-class-indistinct", not others) else ():
            message = f"{element.label} has the same properties as {first.code}"
            hint = "give one of them a property of its own, or merge them"
            dictionary.report("parcel-class-indistinct", element, 0, message, hint, dictionary.cell(first, 0))


def _superclass(dictionary: Dictionary, element: Element) -> None:
    if SUPERCLASS in element.parcel.columns and element.code != "UNIVERSE":
        dictionary.exercised.add("parcel-superclass-cycle")
        number = len(element.lists.get(SUPERCLASS, ()))
        if dictionary.require("parcel-superclass", number == 1):
            message = f"{element.label} has {number or 'no'} superclass{'es' * (number > 1)}"
            dictionary.report(
                "parcel-superclass", element, SUPERCLASS, message, "name exactly one; that of a root class is UNIVERSE"
            )


def _applicable(dictionary: Dictionary, tree: Tree, element: Element) -> None:
    parent = tree.parents.get(element)
    imported = {member for attribute in IMPORTED for member in element.links.get(attribute, ())}
    for attribute in APPLICABLE if element in tree.spans else ():
        for member in filter(None, element.links.get(attribute, ())):
            home = member.link(DEFINITION_CLASS)
            if dictionary.require("parcel-applicable-repeated", not (parent and tree.applies(member, parent))):
                message = f"{element.label} already inherits {member.label}"
                dictionary.report(
                    "parcel-applicable-repeated",
                    element,
                    attribute,
                    message,
                    "list it only where it first becomes applicable",
                )
            elif (
                home
                and element in tree.rooted
                and member not in imported
                and dictionary.require("parcel-applicable-outside-definition", tree.is_within(element, home))
            ):
                message = f"{member.label} is defined in {home.code}, and {element.code} is not at or below that class"
                hint, related = (
                    "import it through a case-of class, or define it in a common superclass",
                    dictionary.cell(member, DEFINITION_CLASS),
                )
                dictionary.report("parcel-applicable-outside-definition", element, attribute, message, hint, related)


def _imported(dictionary: Dictionary, tree: Tree, element: Element) -> None:
    sources = element.links.get(CASE_OF, [])
    for attribute in (
        attribute for attribute in IMPORTED if element.lists.get(attribute) and CASE_OF in element.parcel.columns
    ):
        if dictionary.require("parcel-import", element[CASE_OF].strip("{}() ")):
            dictionary.report(
                "parcel-import",
                element,
                attribute,
                f"{element.label} imports, and is a case of no class",
                'name the source under "Is case of"',
            )
        for member in filter(None, element.links[attribute]) if sources else ():
            if all(tree.lacks(source, member) for source in sources):
                message = f"{member.label} is not applicable to any class that {element.code} is a case of"
                dictionary.report("parcel-import", element, attribute, message, "import only what those classes have")
