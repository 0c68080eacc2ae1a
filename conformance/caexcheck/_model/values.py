"""One spelling for each value of a data type, so that 1.50 and 1.5 compare as equal."""

import math
import re
import struct
from contextlib import suppress
from datetime import datetime, timedelta
from decimal import Decimal, localcontext
from functools import lru_cache

_WHOLE = re.compile(r"decimal|(?i:.*integer)|(unsigned)?(?i:long|int|short|byte)")
_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,3})?")
_DURATION = re.compile(r"(-?)P(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+\.?\d*)S)?)?")
_MOMENT = re.compile(r"(\d{4}-\d\d-\d\d)T(\d\d):(\d\d):(\d\d)(\.\d+)?(Z|[+-]\d\d:\d\d)?")
_ANY_DAY = "2000-01-01"
_SPACE = " \t\r\n"


@lru_cache(maxsize=1 << 10)
def canonical(text: str, data_type: str) -> str:
    """`data_type` is the local name of a built-in type, or empty. A text outside its type stays as it is.

    White space belongs to a string. A value of nothing else counts as empty, since many XML readers drop it.
    """
    if data_type in ("", "string"):
        return text if text.strip(_SPACE) else ""
    if data_type == "normalizedString":
        return re.sub(f"[{_SPACE}]", " ", text)
    text = re.sub(f"[{_SPACE}]+", " ", text).strip(" ")
    with suppress(ValueError, ArithmeticError):
        return _canonical(text, data_type)
    return text


def _canonical(text: str, kind: str) -> str:
    if kind == "boolean":
        return {"1": "true", "0": "false"}.get(text, text)
    if kind in ("double", "float"):
        return _floating(text, kind) if _NUMBER.fullmatch(text) else text.replace("+INF", "INF")
    if _WHOLE.fullmatch(kind) and _NUMBER.fullmatch(text):
        return _plain(Decimal(text))
    if kind in ("dateTime", "dateTimeStamp"):
        return _moment(text)
    if kind == "time":
        return _moment(f"{_ANY_DAY}T{text}").partition("T")[2]
    if kind == "date" or re.match(r"g[A-Z]", kind):
        return re.sub(r"[+-]00:00$", "Z", text)
    if kind.lower().endswith("duration"):
        return _duration(text)
    return {"hexBinary": text.upper(), "base64Binary": text.replace(" ", "")}.get(kind, text)


def _floating(text: str, kind: str) -> str:
    """With the fewest digits that give the same number."""
    number = float(text) + 0.0
    if kind == "float":
        single = _single(number)
        number = next((n for digits in range(1, 10) if _single(n := float(f"{single:.{digits}g}")) == single), single)
    return repr(number).removesuffix(".0").replace("inf", "INF")


def _single(number: float) -> float:
    try:
        return float(struct.unpack("<f", struct.pack("<f", number))[0]) + 0.0
    except OverflowError:
        return math.copysign(math.inf, number)


def _plain(number: Decimal) -> str:
    text = f"{number:f}"
    return (text.rstrip("0").rstrip(".") if "." in text else text) if number else "0"


def _moment(text: str) -> str:
    """One with a zone is given in UTC."""
    if not (parts := _MOMENT.fullmatch(text)):
        return text
    day, hours, minutes, seconds, fraction, zone = parts.groups("")
    moment = datetime.fromisoformat(day) + timedelta(hours=int(hours), minutes=int(minutes), seconds=int(seconds))
    if len(zone) > 1:
        moment -= int(f"{zone[0]}1") * timedelta(hours=int(zone[1:3]), minutes=int(zone[4:]))
    return moment.isoformat() + fraction.rstrip("0").rstrip(".") + "Z" * bool(zone)


def _duration(text: str) -> str:
    """In months and seconds, which cannot be turned into each other."""
    if not (parts := _DURATION.fullmatch(text)):
        return text
    with localcontext(prec=len(text) + 10):
        years, months, days, hours, minutes, seconds = (Decimal(part or 0) for part in parts.groups()[1:])
        months, seconds = 12 * years + months, seconds + 60 * (minutes + 60 * (hours + 24 * days))
    return f"{parts[1] * bool(months or seconds)}P{f'{months}M' * bool(months)}T{_plain(seconds)}S"
