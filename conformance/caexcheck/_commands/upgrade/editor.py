"""Changes to the elements of one document, as the fewest edits of its text."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ..._locate import markup
from ..._model.objects import Element
from ..._model.repair import Edit

_ORDER = (
    *("Description", "Version", "Revision", "Copyright", "AdditionalInformation", "SourceObjectInformation"),
    *("SuperiorStandardVersion", "SourceDocumentInformation", "DefaultValue", "Value", "RefSemantic", "Constraint"),
    *("Attribute", "ExternalInterface", "InternalElement", "SupportedRoleClass", "InternalLink", "RoleRequirements"),
    *("MappingObject", "AttributeNameMapping", "InterfaceNameMapping", "InterfaceIDMapping"),
)
"""Wherever two of these are siblings, the schema wants them in this order. All others come later."""
_RANKS = {kind: rank for rank, kind in enumerate(_ORDER)}
_HOLDS_TEXT = re.compile(rb"<!--|<!\[CDATA|AdditionalInformation|>[^<]*[^<\s]")


class New(NamedTuple):
    """An element to be written. An `Element` among its children is moved there."""

    kind: str
    stated: Mapping[str, str] = {}
    children: Sequence["New | Element"] = ()
    markup: bytes = b""
    """Its content, as it is to be written."""


class _Pending(NamedTuple):
    start: int
    end: int
    text: bytes = b""
    child: "New | Element | None" = None
    """It follows the text, which is its indentation."""


def escaped(text: str) -> bytes:
    return markup.spelt(text, b"", '"').replace(b">", b"&gt;")


class Editor:
    """Elements are known by their numbers, so they may come from any model that holds the document."""

    def __init__(self, xml: bytes) -> None:
        self.xml, self.spans = xml, markup.all_elements(xml)
        self._pending: list[_Pending] = []
        self._names: dict[int, bytes] = {}
        self._added: dict[int, list[tuple[str, New | Element]]] = defaultdict(list)
        self._parents: dict[int, Element] = {}
        indents = (markup.line_start(xml, span.start) for span in self.spans[1:2])
        self._step = next(indents, b"").lstrip(b"\r\n")

    def span(self, element: Element) -> markup.Element:
        return self.spans[element.node.element]

    def attributes(self, element: Element) -> dict[str, re.Match[bytes]]:
        """As they are written, namespace declarations too."""
        return {found[2].decode(): found for found in markup.attributes(self.xml, self.span(element).start)[0]}

    def set(self, element: Element, name: str, value: str | None, *, was: str = "") -> None:
        """Sets an XML attribute, or with None removes it. `was` is its old name."""
        present = self.attributes(element)
        if own := present.get(was or name):
            if value is None:
                self._pending.append(_Pending(*own.span()))
                return
            written = markup.spelt(value, own[3][1:-1], chr(own[3][0]))
            self._pending += [_Pending(*own.span(2), name.encode())] * bool(was)
            self._pending.append(_Pending(own.start(3) + 1, own.end(3) - 1, written))
        elif value is not None:
            span, quote = self.span(element), next((found[3][:1] for found in present.values()), b'"')
            end = max((found.end() for found in present.values()), default=span.start + 1 + len(span.name))
            written = b" %s=%s%s%s" % (name.encode(), quote, markup.spelt(value, b"", quote.decode()), quote)
            self._pending.append(_Pending(end, end, written))

    def rename(self, element: Element, kind: str) -> None:
        span = self.span(element)
        self._names[element.node.element] = name = span.prefix + kind.encode()
        for start in (span.start + 1, *[span.closing + 2] * (span.closing < span.end)):
            self._pending.append(_Pending(start, start + len(span.name), name))

    def rewrite(self, element: Element, text: str) -> None:
        """It is to hold only this text."""
        span = self.span(element)
        self._pending.append(_Pending(span.start, span.end, b"<%s>%s</%s>" % (span.name, escaped(text), span.name)))

    def remove(self, element: Element) -> None:
        """With its indentation. Comments around it stay."""
        span = self.span(element)
        self._pending.append(_Pending(span.start - len(markup.line_start(self.xml, span.start)), span.end))

    def add(self, parent: Element, child: New | Element, kind: str = "") -> None:
        """At its place in the order of the schema. An `Element` is moved, and may have been renamed to `kind`."""
        self._parents[parent.node.element] = parent
        self._added[parent.node.element].append((kind or child.kind, child))
        self._take(child)

    def _take(self, child: New | Element) -> None:
        if isinstance(child, Element):
            self.remove(child)
        else:
            for inner in child.children:
                self._take(inner)

    def edits(self) -> list[Edit]:
        for number, added in self._added.items():
            self._pending += self._insertions(self._parents[number], sorted(added, key=lambda own: _RANKS[own[0]]))
        self._added.clear()
        self._pending.sort(key=lambda own: (own.start, own.end > own.start))
        return list(self._between(-1, len(self.xml) + 1))

    def _insertions(self, parent: Element, added: Sequence[tuple[str, New | Element]]) -> Iterator[_Pending]:
        span = self.span(parent)
        outer = markup.line_start(self.xml, span.start)
        indents = (markup.line_start(self.xml, self.span(child).start) for child in parent.children)
        indent = next(indents, outer and outer + self._step)
        if span.opened == span.end:
            start = len(self.xml[span.start : span.end - 2].rstrip()) + span.start
            yield _Pending(start, span.end - 1)
            yield _Pending(span.end - 1, span.end - 1, b">")
            yield from (_Pending(span.end - 1, span.end - 1, indent, child) for _, child in added)
            yield _Pending(span.end - 1, span.end - 1, outer + b"</" + self._names.get(parent.node.element, span.name))
            return
        places = {}
        for kind in {kind for kind, _ in added}:
            before = [child for child in parent.children if _RANKS.get(child.kind, len(_ORDER)) <= _RANKS[kind]]
            places[kind] = markup.units(self.xml, span, [self.span(before[-1])])[0][1] if before else span.opened
        yield from (_Pending(places[kind], places[kind], indent, child) for kind, child in added)
        if span.opened == span.closing:
            yield _Pending(span.closing, span.closing, outer)

    def _between(self, start: int, end: int) -> Iterator[Edit]:
        """The edits inside a stretch of the text, but not those inside what an earlier one removes."""
        at = start
        for number in range(bisect_right(self._pending, start, key=lambda own: own.start), len(self._pending)):
            if (own := self._pending[number]).start >= end:
                break
            if own.start >= at:
                yield Edit(own.start, own.end, own.text + (self._written(own.child, own.text) if own.child else b""))
                at = own.end

    def _written(self, child: New | Element, indent: bytes) -> bytes:
        if isinstance(child, Element):
            return self._moved(self.span(child), indent)
        name, inner = self.spans[0].prefix + child.kind.encode(), indent and indent + self._step
        stated = b"".join(b' %s="%s"' % (key.encode(), escaped(value)) for key, value in child.stated.items())
        content = child.markup + b"".join(inner + self._written(own, inner) for own in child.children)
        content += indent * bool(child.children)
        return b"<%s%s>%s</%s>" % (name, stated, content, name) if content else b"<%s%s/>" % (name, stated)

    def _moved(self, span: markup.Element, indent: bytes) -> bytes:
        """It gets its new indentation only if it holds nothing but tags."""
        pieces, at = [], span.start
        for edit in self._between(span.start, span.end):
            pieces += [self.xml[at : edit.start], edit.text]
            at = edit.end
        text, old = b"".join((*pieces, self.xml[at : span.end])), markup.line_start(self.xml, span.start)
        is_plain = old and indent and not _HOLDS_TEXT.search(text)
        return re.sub(re.escape(old) + rb"(?=[ \t]*<)", lambda _: indent, text) if is_plain else text
