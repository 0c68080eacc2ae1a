"""Reads the tags of a well-formed document where they stand, for edits that keep all other bytes."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import pairwise
from typing import NamedTuple

_TAG = rb"""<(?:[^>"']++|"[^"]*+"|'[^']*+')*+>"""
_MARKUP = re.compile(rb"<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|" + _TAG, re.DOTALL)
_NAME = re.compile(rb"<([^\s/>]+)")
_ATTRIBUTE = re.compile(rb"""(\s+)([^\s=]+)\s*=\s*("[^"]*"|'[^']*')""")
_COMMENT_BEHIND = re.compile(rb"(?:[ \t]*<!--(?:(?!-->).)*+-->)+(?=[ \t]*[\r\n])", re.DOTALL)
_CHARACTER = re.compile(r"&#x([0-9a-fA-F]+);|&#([0-9]+);|&(\w+);|.", re.DOTALL)
_ENTITIES = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
_ESCAPES = {"&": "&amp;", "<": "&lt;", "\t": "&#9;", "\n": "&#10;", "\r": "&#13;", '"': "&quot;", "'": "&apos;"}


class Element(NamedTuple):
    name: bytes
    """With its prefix."""
    start: int
    opened: int
    """Where its start tag ends."""
    closing: int
    """Where its end tag starts. Without one, the same as `opened` and `end`."""
    end: int

    @property
    def local_name(self) -> str:
        return self.name.rpartition(b":")[2].decode()

    @property
    def prefix(self) -> bytes:
        return self.name[: self.name.rfind(b":") + 1]


def attributes(xml: bytes, start: int) -> tuple[list[re.Match[bytes]], int]:
    """Those of a start tag, each with its white space, name and quoted value; and where the last ends."""
    found, at = [], next(_NAME.finditer(xml, start)).end()
    while attribute := _ATTRIBUTE.match(xml, at):
        if b">" in attribute[2]:
            break
        found.append(attribute)
        at = attribute.end()
    return found, at


def element_at(xml: bytes, start: int) -> tuple[Element, list[Element]]:
    """It and its children."""
    children: list[Element] = []
    opened: list[re.Match[bytes]] = []
    for tag in _MARKUP.finditer(xml, start):
        kind, end = xml[tag.start() + 1], tag.end()
        if kind in b"!?":
            continue
        if kind != ord("/") and xml[end - 2] != ord("/"):
            opened.append(tag)
            continue
        first = opened.pop() if kind == ord("/") else tag
        if len(opened) <= 1:
            name = next(_NAME.finditer(xml, first.start()))[1]
            children.append(Element(name, first.start(), first.end(), end if first is tag else tag.start(), end))
        if not opened:
            break
    return children.pop(), children


def all_elements(xml: bytes) -> list[Element]:
    """In document order."""
    found: list[Element] = []
    opened: list[int] = []
    for tag in _MARKUP.finditer(xml):
        start, end = tag.span()
        if xml[start + 1] == ord("/"):
            name, first, last, _, _ = found[number := opened.pop()]
            found[number] = Element(name, first, last, start, end)
        elif name_match := xml[start + 1] not in b"!?" and _NAME.match(xml, start):
            if xml[end - 2] != ord("/"):
                opened.append(len(found))
            found.append(Element(name_match[1], start, end, end, end))
    return found


def texts(xml: bytes, element: Element) -> Iterator[tuple[int, int]]:
    """The stretches of its character data, without comments and the marks of CDATA sections."""
    at = element.opened
    for markup in _MARKUP.finditer(xml, element.opened, element.closing):
        yield at, markup.start()
        if markup[0].startswith(b"<![CDATA["):
            yield markup.start() + 9, markup.end() - 3
        at = markup.end()
    yield at, element.closing


def units(xml: bytes, parent: Element, children: list[Element]) -> list[tuple[int, int]]:
    """Each child with the white space and comments before it, and the comments behind it on its line."""
    ends = [
        comments.end() if (comments := _COMMENT_BEHIND.match(xml, end, parent.closing)) else end
        for end in (parent.opened, *(child.end for child in children))
    ]
    return list(pairwise(ends))


def line_start(xml: bytes, start: int) -> bytes:
    """The line end and the indentation before a tag. Empty if it does not start its line."""
    before = xml[max(start - 1000, 0) : start]
    text = before.rstrip(b" \t")
    ending = b"\r\n" if text.endswith(b"\r\n") else text[-1:] if text.endswith((b"\n", b"\r")) else b""
    return ending and ending + before[len(text) :]


def spelt(value: str, old: bytes, quote: str) -> bytes:
    """A value as it is written between quotes. What it shares with the old one keeps its escapes."""
    other = "'" if quote == '"' else '"'
    new = [character if character == other else _ESCAPES.get(character, character) for character in value]
    if b"&" in old and len(old) < 5000:
        written = list(_CHARACTER.finditer(old.decode()))
        meant = [chr(int(w[1], 16)) if w[1] else chr(int(w[2])) if w[2] else _ENTITIES.get(w[3], w[0]) for w in written]
        for before, after, size in SequenceMatcher(None, meant, list(value), autojunk=False).get_matching_blocks():
            new[after : after + size] = [w[0] for w in written[before : before + size]]
    return "".join(new).encode()
