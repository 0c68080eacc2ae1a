"""What the rules know of requests: those of a set of documents, and the tables of letters."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from ..._load import Member, parse
from ..._model.requests import Request, requests_among
from ..._options.limits import Limits
from ..._pipeline.listing import listed
from ..._schematron import rule_set


def requests(members: Sequence[Member]) -> list[Request]:
    """In document order, those marked as deleted too."""
    return requests_among(listed(rule_set().profiles["pce"], members))


class Letters(NamedTuple):
    """The tables of schematron/pce/vocabulary/tables.sch."""

    categories: dict[str, str]
    functions: dict[str, str]
    inside: str
    repeatable: str
    ranked: str
    control: str
    actions: str
    limit: str
    """A pattern with two groups: the actions and the level."""


@cache
def letters() -> Letters:
    empty = Member("", None, parse(b"<CAEXFile/>", Limits()))
    [tables] = listed(rule_set().profiles["pce"], [empty], {"letter-tables": True})
    return Letters(**tables.record)
