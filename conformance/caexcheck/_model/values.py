"""One spelling for each value of a data type, so that 1.50 and 1.5 compare as equal."""

import re
import struct
from contextlib import suppress
from datetime import UTC, datetime
from decimal import Decimal

_WHOLE = re.compile(r"decimal|(?i:.*integer)|(unsigned)?(?i:long|int|short|byte)")
_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,3})?")
_DURATION = re.compile(r"(-?)P(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+\.?\d*)S)?)?")


def canonical(text: str, data_type: str) -> str:
    """`data_type` is the local name of a built-in type, or empty. A text outside its type stays as it is."""
    with suppress(ValueError, ArithmeticError):
        return _canonical(text.strip(), data_type)
    return text.strip()


def _canonical(text: str, kind: str) -> str:
    if kind == "boolean":
        return {"1": "true", "0": "false"}.get(text, text)
    if kind in ("double", "float") and _NUMBER.fullmatch(text):
        number = float(text) + 0.0
        if kind == "float":
            packed = struct.pack("f", number)
            number = next(
                n for digits in range(1, 18) if struct.pack("f", n := float(f"{number:.{digits}g}")) == packed
            )
        return repr(number).removesuffix(".0")
    if _WHOLE.fullmatch(kind) and _NUMBER.fullmatch(text):
        plain = f"{Decimal(text):f}"
        return (plain.rstrip("0").rstrip(".") if "." in plain else plain) if Decimal(text) else "0"
    if kind in ("dateTime", "dateTimeStamp") and not re.search(r"\.\d{6}0*[1-9]", text):
        moment = datetime.fromisoformat(text)
        return (moment.astimezone(UTC) if moment.tzinfo else moment).isoformat()
    if kind.lower().endswith("duration") and (parts := _DURATION.fullmatch(text)):
        years, months, days, hours, minutes, seconds = (Decimal(part or 0) for part in parts.groups()[1:])
        seconds += 60 * (minutes + 60 * (hours + 24 * days))
        return f"{parts[1]}P{12 * years + months}MT{seconds.normalize():f}S".replace("P0M", "P")
    return text.upper() if kind == "hexBinary" else text
