"""One document on its way to CAEX 3.0: its edits, the IDs and interfaces that it gains, and what is to be said."""

import re
import uuid
from collections import Counter
from collections.abc import Sequence
from functools import cached_property

from ..._load import Member
from ..._locate import places_of
from ..._locate.fixes import essence
from ..._model.objects import Element
from ..._model.observation import Node
from ..._model.result import Related
from .editor import Editor, New

OUR_ORIGIN = "caexcheck-upgrade"
"""In a SourceObjectInformation, it marks the ID that an object had before."""
_NEW_IDS = uuid.UUID("6f0f3a52-8d0b-4c0e-9a57-62424cae0002")


class Conversion:
    def __init__(self, member: Member, elements: Sequence[Element], twins: int) -> None:
        """`twins` is the number of earlier inputs with its name and its content."""
        self.member, self.elements, self.editor = member, elements, Editor(member.document.xml)
        self._seed = ascii((member.name, essence(member.document.xml), twins))
        self._ids: dict[int, str] = {}
        self.copies: dict[tuple[int, str], str] = {}
        """The IDs of the interfaces that it gains, by their owner and their name."""
        self._made_up: list[tuple[int, str]] = []
        self._kept: list[tuple[int, str]] = []

    def made_up(self, element: Element, what: str) -> None:
        self._made_up.append((element.node.element, f"{_label(element)} gets {what}"))

    def kept(self, element: Element, why: str) -> None:
        self._kept.append((element.node.element, f"{_label(element)}: {why}"))

    def notes(self, label: str) -> tuple[list[Related], list[Related]]:
        """What was made up, and what was kept."""
        places = places_of((Node(0, number) for number, _ in (*self._made_up, *self._kept)), [self.member])

        def placed(notes: list[tuple[int, str]]) -> list[Related]:
            spots = ((places[Node(0, number)], text) for number, text in sorted(notes, key=lambda note: note[0]))
            return [Related(file=label, line=spot.line, column=spot.column, message=text) for spot, text in spots]

        return placed(self._made_up), placed(self._kept)

    def new_id(self, *purpose: object) -> str:
        """It follows from the file's name and content, so every run makes the same."""
        return str(uuid.uuid5(_NEW_IDS, self._seed + ascii(purpose)))

    @cached_property
    def _bearers(self) -> Counter[str]:
        return Counter(element.id for element in self.elements[0].downwards() if "ID" in element.stated)

    def id_of(self, element: Element) -> str:
        """One by which a reference can name it."""
        if element.node.element in self._ids or not element.id or self._bearers[element.id] > 1:
            return self.renew(element)
        return element.stated["ID"]

    def renew(self, element: Element) -> str:
        """An ID that it had stays in the file, as one from an earlier source."""
        number = element.node.element
        if number not in self._ids:
            self._ids[number] = new = self.new_id(number)
            self.editor.set(element, "ID", new)
            if element.id:
                stated = {"OriginID": OUR_ORIGIN, "SourceObjID": element.stated["ID"]}
                self.editor.add(element, New("SourceObjectInformation", stated))
            self.made_up(
                element, f"the ID {new}" + f", since another object has its ID {element.id} too" * bool(element.id)
            )
        return self._ids[number]

    def park(self, element: Element, holder: Element, why: str) -> None:
        """Copies an element that CAEX 3.0 does not allow into the AdditionalInformation of a holder."""
        span, xml = self.editor.span(element), self.member.document.xml
        after_name = span.start + 1 + len(span.name)
        is_bare = "xmlns" not in self.editor.attributes(element) and not self.member.document.namespace
        text = xml[span.start : after_name] + b' xmlns=""' * is_bare + xml[after_name : span.end]
        self.editor.add(holder, New("AdditionalInformation", markup=text))
        self.kept(element, f"{why}, so it is kept in an AdditionalInformation")


def _label(element: Element) -> str:
    return f'{element.kind} "{element.path}"' if element.path else element.kind


def as_path(names: Sequence[str], alias: str = "") -> str:
    """With brackets on all segments, if one needs them."""
    steps = [alias, *names] if alias else list(names)
    if any(re.search(r"[/@]|^\[", step) for step in steps):
        steps = ["[" + re.sub(r"([\[\]])", r"\\\1", step) + "]" for step in steps]
    return f"{steps[0]}@{'/'.join(steps[1:])}" if alias else "/".join(steps)
