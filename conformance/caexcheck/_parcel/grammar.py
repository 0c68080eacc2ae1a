"""Identifiers (5.2), collections (9.4) and data types. Values may be quoted and nested.

collection := "{" members "}" | "(" members ")"
members    := [member ("," member)*]
member     := quoted | collection | text ["(" members ")"]
data type  := (name ["(" members ")"] "OF")* name ["(" members ")"]
"""

import re
from functools import lru_cache
from typing import NamedTuple

_IDENTIFIER = re.compile(r"(?:([\w/.\-]+)#(?!#))?([\w\-]+)(?:##?([0-9]{1,10}))?(?:###.*)?", re.ASCII | re.DOTALL)
_TOKEN = re.compile(r"""\s*(?:"((?:[^"]|"")*+)"|([^(){},"]*[^(){},"\s]|))\s*""")
_TYPE_NAME = re.compile(r"\s*([A-Za-z]\w*)\s*")
_OF = re.compile(r"\s*OF\b", re.IGNORECASE)
_CLOSING = {"(": ")", "{": "}"}
_DEEPEST = 50


class Unparsable(ValueError):
    pass


class Identifier(NamedTuple):
    supplier: str
    code: str
    version: str
    """Without leading zeros. An omitted part is empty."""


class Member(NamedTuple):
    text: str
    inner: "tuple[Member, ...] | None" = None
    written: str = ""
    """Of a member with brackets. A value such as "steel (316L)" keeps its spaces."""

    def __str__(self) -> str:
        if self.written:
            return self.written
        return self.text if self.inner is None else f"{self.text}({','.join(map(str, self.inner))})"


class DataType(NamedTuple):
    name: str
    """In capitals, without "_TYPE"."""
    arguments: tuple[Member, ...]
    wrappers: tuple[Member, ...]
    """LIST(2,3), LEVEL(MIN,MAX) and the like, outermost first."""


def identifier(text: str, supplier: str = "", version: str = "") -> Identifier | None:
    match = _IDENTIFIER.fullmatch(text)
    return match and Identifier(match[1] or supplier, match[2], plain_version(match[3] or version))


def code_of(text: str) -> str:
    named = identifier(text)
    return named.code if named else text


def plain_version(text: str) -> str:
    return text.lstrip("0") or text[:1]


def collection(text: str) -> tuple[Member, ...]:
    """A single value may stand without brackets (Figure 37)."""
    if not text:
        return ()
    member, end = _member(text, 0, 0)
    if end < len(text):
        raise Unparsable(
            "several values need brackets around them" if text[end] == "," else f"{text[end]!r} is out of place"
        )
    return member.inner if member.inner is not None and not member.text else (member,)


def _member(text: str, position: int, depth: int) -> tuple[Member, int]:
    token = _TOKEN.match(text, position)
    assert token
    if token[1] is not None:
        return Member(token[1].replace('""', '"')), token.end()
    if text[token.end() : token.end() + 1] not in ("(", "{"):
        if text.startswith('"', token.end()):
            raise Unparsable("a quote is not closed, or stands inside a value")
        return Member(token[2]), token.end()
    inner, end = _members(text, token.end(), depth + 1)
    return Member(token[2], inner, text[position:end].strip()), end


def _members(text: str, position: int, depth: int) -> tuple[tuple[Member, ...], int]:
    if depth > _DEEPEST:
        raise Unparsable(f"it nests deeper than {_DEEPEST} levels")
    closing = _CLOSING[text[position]]
    members: list[Member] = []
    while True:
        start = position + 1
        member, position = _member(text, start, depth)
        following, is_blank = text[position : position + 1], not text[start:position].strip()
        if following not in (",", closing) or not following:
            raise Unparsable(
                f'"{closing}" is missing' if following in ("", ")", "}") else f"{following!r} is out of place"
            )
        if is_blank and (members or following == ","):
            raise Unparsable("a member is empty")
        members += [] if is_blank else [member]
        if following == closing:
            position += 1
            while text[position : position + 1].isspace():
                position += 1
            return tuple(members), position


@lru_cache(maxsize=4096)
def data_type(text: str) -> DataType | None:
    """None for what is no data type that Part 2 shows. Raises Unparsable for broken brackets."""
    parts: list[Member] = []
    position = 0
    while name := _TYPE_NAME.match(text, position):
        inner, position = _members(text, name.end(), 1) if text.startswith("(", name.end()) else (None, name.end())
        parts.append(Member(name[1].upper().removesuffix("_TYPE"), inner))
        if position == len(text):
            return DataType(parts[-1].text, inner or (), tuple(parts[:-1]))
        if not (joint := _OF.match(text, position)):
            break
        position = joint.end()
    if text.startswith((")", "}"), position):
        raise Unparsable(f"{text[position]!r} is out of place")
    return None


def same(one: str, other: str) -> bool:
    return canonical(one) == canonical(other)


def canonical(value: str) -> str | float:
    """A spreadsheet stores 3.0 as 3, and true as TRUE, so these compare by value."""
    return float(value) if is_real(value) else value.lower() if value in ("TRUE", "FALSE") else value


def is_real(value: str) -> bool:
    return re.fullmatch(r"[+\-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+\-]?[0-9]+)?", value) is not None
