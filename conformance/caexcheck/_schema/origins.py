"""The origin of a document as CAEX 3.0 states it, from the form of AutomationML 2.0 or from nothing."""

import re
from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime
from typing import NamedTuple

UNKNOWN = "unknown"
_NO_TIME = "1970-01-01T00:00:00Z"
_TIME = "LastWritingDateTime"
_REQUIRED = ("OriginName", "OriginID", "OriginVersion", _TIME)
_OPTIONAL = ("OriginVendor", "OriginVendorURL", "OriginRelease", "OriginProjectTitle", "OriginProjectID")
ATTRIBUTES = (*_REQUIRED, *_OPTIONAL)


class Origin(NamedTuple):
    stated: dict[str, str]
    """The XML attributes of a SourceDocumentInformation."""
    made_up: tuple[str, ...]
    is_whole: bool
    """It holds all that the header says. Only the time may be respelt."""


def from_header(fields: Mapping[str, str]) -> Origin:
    """`fields` are the children of a WriterHeader, with their texts. Without any, the origin is unknown."""
    given = {re.sub("^Writer", "Origin", name): text.strip() for name, text in fields.items() if text.strip()}
    stated = {name: given[name] for name in ATTRIBUTES if name in given}
    if moment := as_moment(stated.pop(_TIME, "")):
        stated[_TIME] = moment
    made_up = tuple(name for name in _REQUIRED if name not in stated)
    stated |= {name: _NO_TIME if name == _TIME else UNKNOWN for name in made_up}
    is_whole = all(stated.get(name) == (as_moment(text) if name == _TIME else text) for name, text in given.items())
    return Origin({name: stated[name] for name in ATTRIBUTES if name in stated}, made_up, is_whole)


def as_moment(text: str) -> str:
    """Only forms with one reading: the order of day and month in 01/02/2020 is not known."""
    iso = re.sub(r"^(\d\d)\.(\d\d)\.(\d{4})", r"\3-\2-\1", text)
    iso = re.sub(r"(:[\d.]+[+-]\d\d)(\d\d)$", r"\1:\2", iso)
    if parts := re.fullmatch(
        r"(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)?)?(Z|[+-](?:0\d|1[0-3]):[0-5]\d)?", iso
    ):
        moment = f"{parts[1]}T{parts[2] or '00:00'}{parts[3] or ':00'}{parts[4] or ''}"
        with suppress(ValueError):
            datetime.fromisoformat(moment)
            return moment
    return ""
