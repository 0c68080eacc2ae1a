"""Tells from a rule's context which nodes it could match, so that no other node is offered to it."""

import re
from functools import cache

ANY_ELEMENT, ANY_ATTRIBUTE, ANY_NODE = "*", "@*", "node()"

_LITERAL = re.compile(r"""'[^']*'|"[^"]*\"""")
_PREDICATE = re.compile(r"\[[^\[\]]*\]")
_NAME = r"(?:\*:|[\w.\-]+:)?([\w.\-]+|\*)"
_PLAIN_PATH = re.compile(rf"(?:/{{0,2}}{_NAME}(?=/))*/{{0,2}}(?P<axis>@?)(?:\*:|[\w.\-]+:)?(?P<name>[\w.\-]+|\*)")


def may_overlap(one: str, other: str) -> bool:
    these, those = candidates(one), candidates(other)
    return bool(these & those or (these | those) & {ANY_ELEMENT, ANY_ATTRIBUTE, ANY_NODE})


@cache
def candidates(context: str) -> set[str]:
    """Local names ("Name", "@Name") and wildcards. Anything but a union of plain paths gives ANY_NODE."""
    bare = _LITERAL.sub("", context)
    while (shorter := _PREDICATE.sub("", bare)) != bare:
        bare = shorter
    names = set()
    for branch in bare.split("|"):
        path = _PLAIN_PATH.fullmatch(branch.strip())
        if path is None or path["name"] == "." or "(:" in context:
            return {ANY_NODE}
        names.add(path["axis"] + path["name"])
    return names
