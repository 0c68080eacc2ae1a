"""Values that have an order, and values that are equal, whatever their spelling."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from .._model.values import canonical

_NUMBER = re.compile(r"[+-]?(([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,9})?|INF)")
_DAY = re.compile(r"(\d{4}-\d\d-\d\d)(Z|[+-]\d\d:\d\d)?")
_DECIMAL_COMMA = re.compile(r"[+-]?\d+,\d+([eE][+-]?\d+)?")
_FLAGS = {
    **dict.fromkeys(("yes", "true", "1", "y", "x", "ja", "wahr"), True),
    **dict.fromkeys(("no", "false", "0", "n", "nein", "falsch"), False),
}


class Ordered(NamedTuple):
    scale: str
    """Only values of one scale can be compared."""
    key: Decimal | str


def ordered(text: str) -> Ordered | None:
    """A moment without a zone counts as one in UTC."""
    text = text.strip()
    if _NUMBER.fullmatch(text):
        return Ordered("number", Decimal(text))
    if day := _DAY.fullmatch(text):
        return Ordered("date", day[1])
    if re.fullmatch(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d.*", text):
        return Ordered("date", canonical(text, "dateTime").removesuffix("Z"))
    if re.fullmatch(r"\d\d:\d\d:\d\d.*", text):
        return Ordered("time", canonical(text, "time").removesuffix("Z"))
    if parts := re.fullmatch(r"(-?)P(?:(\d+)M)?T([\d.]+)S", canonical(text, "duration")):
        sign, months, seconds = parts.groups("")
        if not months or seconds == "0":
            return Ordered("number of months" if months else "duration", Decimal(sign + (months or seconds)))
    return None


def compare(value: Ordered, bound: Ordered) -> int | None:
    """-1, 0 or 1. A date without a time stands for its whole day."""
    if value.scale != bound.scale:
        return None
    if isinstance(value.key, Decimal) and isinstance(bound.key, Decimal):
        return (value.key > bound.key) - (value.key < bound.key)
    one, other = str(value.key), str(bound.key)
    if value.scale == "date" and 10 in (len(one), len(other)):
        one, other = one[:10], other[:10]
    return (one > other) - (one < other)


def flag(text: str) -> bool | None:
    return _FLAGS.get(text.strip().casefold())


def with_point(text: str) -> str:
    """A number with a decimal comma, as XML writes it."""
    return text.replace(",", ".") if _DECIMAL_COMMA.fullmatch(text) else text


@lru_cache(maxsize=1 << 10)
def allowed(typed: tuple[str, ...], data_type: str) -> frozenset[str]:
    """What people have typed, in the one spelling of a data type."""
    if data_type == "boolean":
        typed = tuple(text if flag(text) is None else str(flag(text)).lower() for text in typed)
    elif data_type in ("double", "float", "decimal"):
        typed = tuple(map(with_point, typed))
    return frozenset(canonical(text, data_type) for text in typed)
