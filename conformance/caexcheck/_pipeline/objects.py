"""The objects of a set, and which of them each finding belongs to."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from .._load import Member
from .._locate.places import positions, starts
from .._model.facts import OBJECTS, Described, Spot, facts
from .._model.objects import Element, Model
from .._model.records import FindingRecord
from .meaning import model_of, uncollected

_LARGEST = 30 << 20
_MOST_ROWS = 500_000
"""Of attributes and interfaces. Beyond that, only objects with findings are described."""


class Objects:
    def __init__(self, model: Model, members: Sequence[Member]) -> None:
        self.model = model
        self.spots: dict[Element, Spot] = {}
        """In document order."""
        self._by_file: dict[str, list[Element]] = {}
        for root, member in zip(model.roots, members, strict=True):
            if not member.supplied:
                own = self._by_file[member.label] = [e for e in root.downwards() if e.kind in OBJECTS]
                xml = member.document.xml
                places = positions(xml, list(starts(xml, [element.node.element for element in own])))
                self.spots |= {element: (member.label, *at) for element, at in zip(own, places, strict=True)}

    def findings(self, found: Iterable[FindingRecord]) -> dict[Element, list[FindingRecord]]:
        """Each belongs to the innermost object around it."""
        owned = defaultdict(list)
        for finding in found:
            own = self._by_file.get(finding.file, [])
            if before := bisect_right(own, spot_of(finding), key=self.spots.__getitem__):
                around = (above for above in own[before - 1].upwards() if above in self.spots)
                if owner := next((e for e in around if f"{finding.object}/".startswith(f"{e.path}/")), None):
                    owned[owner].append(finding)
        return owned

    def above(self, element: Element) -> Element | None:
        return next((own for own in element.upwards() if own is not element and own in self.spots), None)

    def described(self, found: Iterable[FindingRecord], first: int, *, every: bool) -> Iterator[Described]:
        """All, or those with findings. `first` is the place that the first will have in its list."""
        owned, room = self.findings(found), _MOST_ROWS
        numbers = {element: n for n, element in enumerate(self.spots if every else (), first)}
        for element in numbers or owned:
            spots = tuple(dict.fromkeys(map(spot_of, owned.get(element, ()))))
            is_wanted = room > 0 and element.kind not in ("ExternalInterface", "InternalLink")
            known = facts(element, self.model) if is_wanted or (spots and room > -_MOST_ROWS) else None
            room -= len(known["attributes"]) + len(known["interfaces"]) if known else 0
            above = self.above(element)
            yield Described(element.kind, element.name, numbers.get(above) if above else None, spots, known)


def spot_of(finding: FindingRecord) -> Spot:
    return finding.file, finding.line, finding.column


def described(members: Sequence[Member], found: Sequence[FindingRecord], first: int, *, every: bool) -> list[Described]:
    """Nothing for a set whose model would take more time and memory than its check."""
    if not (every or found) or sum(len(member.document.xml) for member in members) > _LARGEST:
        return []
    with uncollected():
        return list(Objects(model_of(members), members).described(found, first, every=every))
