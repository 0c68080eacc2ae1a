"""Turns the change of an element into words, and into the fewest edits of the text."""

import re
from collections.abc import Iterator

from .._model.repair import Change, Edit
from . import markup
from .markup import Element

_NO_NAMESPACE = re.compile(rb"""\s+xmlns\s*=\s*(""|'')""")
_WORDS = {
    "attribute": 'set {name} to "{value}"',
    "remove": "remove {name}",
    "text": 'write "{value}"',
    "child": 'set {name} to "{value}"',
    "order": "move it to its place",
    "wrap": "move the required values into {name}",
    "lift": "move {name} out of AdditionalInformation",
    "insert": "add {value}",
    "delete": "remove it",
}


def described(change: Change) -> str:
    return _WORDS[change.kind].format(name=change.name, value=change.value)


def edits(xml: bytes, start: int, change: Change) -> tuple[Edit, ...]:
    """`start` is that of the element. Edits at one place are in the order in which their texts are to stand."""
    if change.kind in ("attribute", "remove"):
        return tuple(_attribute(xml, start, change))
    if change.kind == "delete":
        return (_deleted(xml, markup.element_at(xml, start)[0]),)
    writers = {"text": _text, "child": _child, "order": _order, "wrap": _wrap, "lift": _lift, "insert": _insert}
    return tuple(writers[change.kind](xml, *markup.element_at(xml, start), change))


def _attribute(xml: bytes, start: int, change: Change) -> Iterator[Edit]:
    present, end = markup.attributes(xml, start)
    own = next((attribute for attribute in present if attribute[2].decode() == change.name), None)
    if change.kind == "remove":
        yield from [Edit(*own.span())] if own else ()
    elif own:
        yield Edit(own.start(3) + 1, own.end(3) - 1, markup.spelt(change.value, own[3][1:-1], chr(own[3][0])))
    else:
        quote = chr(present[-1][3][0]) if present else '"'
        opening = f" {change.name}={quote}".encode()
        yield Edit(end, end, opening + markup.spelt(change.value, b"", quote) + quote.encode())


def _text(xml: bytes, element: Element, _: list[Element], change: Change) -> Iterator[Edit]:
    """The value goes where the old one starts. White space around it and comments within it stay."""
    filled = [(start, xml[start:end]) for start, end in markup.texts(xml, element) if xml[start:end].strip()]
    for number, (start, text) in enumerate(filled):
        first = start + (0 if number else len(text) - len(text.lstrip()))
        last = start + len(text.rstrip() if number == len(filled) - 1 else text)
        yield Edit(first, last, b"" if number else markup.spelt(change.value, xml[first:last], '"'))
    if not filled:
        yield from _into(element, [Edit(0, 0, markup.spelt(change.value, b"", '"'))], element.opened)


def _into(element: Element, content: list[Edit], at: int) -> Iterator[Edit]:
    """An element of one tag is opened for it."""
    if element.opened == element.end:
        at = element.end - 1
        content = [Edit(0, 0, b">"), *content, Edit(0, 0, b"</" + element.name)]
        yield Edit(at - 1, at)
    yield from (edit._replace(start=at, end=at) for edit in content)


def _child(xml: bytes, element: Element, children: list[Element], change: Change) -> Iterator[Edit]:
    """Only a Description goes before it."""
    for child in (child for child in children if child.local_name == change.name):
        yield from _text(xml, child, [], change)
        return
    name = element.prefix + change.name.encode()
    new = b"<%s>%s</%s>" % (name, markup.spelt(change.value, b"", '"'), name)
    at, indent = element.opened, b""
    if children:
        at = markup.units(xml, element, children[:1])[0][children[0].local_name == "Description"]
        indent = markup.line_start(xml, children[0].start)
    yield from _into(element, [Edit(0, 0, indent + new)], at)


def _order(xml: bytes, element: Element, children: list[Element], change: Change) -> Iterator[Edit]:
    units = markup.units(xml, element, children)
    for child, beside, after in change.moves:
        (start, end), at = units[child], units[beside][after]
        yield from (Edit(start, end), Edit(at, at, xml[start:end], start))


def _wrap(xml: bytes, element: Element, children: list[Element], change: Change) -> Iterator[Edit]:
    units, holder = markup.units(xml, element, children), children[change.moves[0].beside]
    spans = [units[move.child] for move in change.moves]
    indent = markup.line_start(xml, holder.start)
    if holder.local_name == change.name:
        yield from (Edit(*span) for span in spans)
        at = holder.opened + len(xml[holder.opened : holder.closing].rstrip())
        moved = [Edit(0, 0, xml[start:end], start) for start, end in spans]
        yield from _into(holder, [*moved, *[Edit(0, 0, indent)] * (at == holder.closing)], at)
        return
    name, at = element.prefix + change.name.encode(), spans[0][1]
    yield Edit(spans[0][0], spans[0][0], b"%s<%s>" % (indent, name))
    for start, end in spans[1:]:
        if start == at:
            at = end
        else:
            yield from (Edit(start, end), Edit(at, at, xml[start:end], start))
    yield Edit(at, at, b"%s</%s>" % (indent, name))


def _lift(xml: bytes, element: Element, children: list[Element], change: Change) -> Iterator[Edit]:
    for child, beside, _ in change.moves:
        holder, held = markup.element_at(xml, children[child].start)
        at = markup.units(xml, element, children)[beside][1]
        for inner, (start, end) in zip(held, markup.units(xml, holder, held), strict=True):
            if inner.local_name == change.name:
                start += len(xml[start : inner.start].partition(b"<")[0].rstrip())  # Text stays in the holder.
                first = xml.index(b"<", start)
                text = _NO_NAMESPACE.sub(b"", xml[first:end], count=1)
                yield from (Edit(start, end), Edit(at, at, markup.line_start(xml, children[beside].start) + text))


def _insert(xml: bytes, element: Element, children: list[Element], change: Change) -> Iterator[Edit]:
    units = markup.units(xml, element, children)
    indent = markup.line_start(xml, children[0].start) if children else b""
    new = []
    for stated, _, replaces in change.inserted:
        written = b"".join(b' %s="%s"' % (name.encode(), markup.spelt(value, b"", '"')) for name, value in stated)
        new.append(Edit(0, 0, b"%s<%s%s%s/>" % (indent, element.prefix, change.name.encode(), written)))
        yield from () if replaces is None else [_deleted(xml, children[replaces])]
    after = change.inserted[0].after
    yield from _into(element, new, element.opened if after is None else units[after][1])


def _deleted(xml: bytes, element: Element) -> Edit:
    return Edit(element.start - len(markup.line_start(xml, element.start)), element.end)
