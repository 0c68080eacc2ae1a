"""Single cells against their column: its requirement, its own pattern, and the formats of Annex B (5.4)."""

import math
import re
import time

import regex

from .model import APPLICABLE, CASE_OF, CODES, CONDITIONS, DET_TYPE, IMPORTED, OTHER_UNITS, TERMS, Dictionary, Parcel
from .properties import DET_TYPES

_REQUIRED = ("KEY", "MAND", "MANDATORY", "NOT NULL", "NOT_NULL")
_SECONDS_FOR_A_CELL, _SECONDS_IN_ALL = 1.0, 10.0
_LARGEST_REPETITION = 100_000
_FORMATS = {
    "002_1": ("[0-9]{1,10}", "up to ten digits"),
    **dict.fromkeys(("002_2", "002_3"), ("[0-9]{1,3}", "up to three digits")),
    **dict.fromkeys(
        ("003_1", "003_2", "003_3"),
        ("[0-9]{1,4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])", "a date such as 2024-05-31"),
    ),
    "004_2": (r"\{\s*\(.*,\s*[a-zA-Z_\-]+\s*\)\s*\}", "pairs such as {(battery,en),(batterie,fr)}"),
    "011": ("(?i:(ITEM|COMPONENT|MATERIAL|FEATURE)_CLASS(_CASE_OF)?)", "a class type such as ITEM_CLASS"),
    "012": (r"[\w/]+", "letters, digits, underscores and slashes"),
    DET_TYPE: (f"(?i:{'|'.join(DET_TYPES.values())})", f"one of {', '.join(DET_TYPES.values())}"),
    "040": ("[A-Z][0-9]{2}", "a capital letter and two digits"),
    "051_11": (r"[^@\s]+@[^@\s]+", "an e-mail address"),
    **dict.fromkeys(("062", "065_9"), (r"(https?|ftp)://\S+", "an http, https or ftp address")),
    "065_3": ("7bit|8bit|binary|quoted-printable|base64", "7bit, 8bit, binary, quoted-printable or base64"),
    **dict.fromkeys(("080", "081"), ("[a-z]{2,3}", "a language code such as en")),
    **dict.fromkeys((*APPLICABLE, *IMPORTED, CASE_OF, CONDITIONS, OTHER_UNITS, "016"), (r"\{.*\}", "a set in braces")),
    **dict.fromkeys((TERMS, CODES), (r"\(.*\)", "a list in parentheses")),
}


def check_cells(dictionary: Dictionary) -> None:
    deadline = time.monotonic() + _SECONDS_IN_ALL
    for parcel in dictionary.parcels:
        for column, name in enumerate(parcel.sheet.rows[parcel.header["PROPERTY_ID"]]):
            if column and name and parcel.stated("REQUIREMENT", column).upper() in _REQUIRED:
                _required(dictionary, parcel, column, name)
            if column and name and (pattern := parcel.stated("PATTERN", column)):
                _pattern(dictionary, parcel, column, pattern, deadline)
        for attribute in _FORMATS.keys() & parcel.columns.keys():
            form, advice = re.compile(_FORMATS[attribute][0], re.DOTALL), _FORMATS[attribute][1]
            for element in parcel.elements:
                if (value := element[attribute]) and dictionary.require("parcel-value-format", form.fullmatch(value)):
                    dictionary.report(
                        "parcel-value-format",
                        element,
                        attribute,
                        f'"{value}" is unusual for MDC_P{attribute}',
                        f"write {advice}",
                    )


def _required(dictionary: Dictionary, parcel: Parcel, column: int, name: str) -> None:
    language = name.partition(".")[2].lower()
    if language and language != parcel.instructions.get("SOURCE_LANGUAGE", "en").lower():
        return  # A translation may be left out (5.1).
    for element in parcel.elements:
        if dictionary.require(
            "parcel-value-required", any(element.cells[column : column + 1])
        ) and column != parcel.columns.get(parcel.code_column or ""):
            message = f"{element.label} has no value for {name}"
            dictionary.report(
                "parcel-value-required",
                element,
                column,
                message,
                f"fill it in; the column is {parcel.stated('REQUIREMENT', column)}",
            )


def _pattern(dictionary: Dictionary, parcel: Parcel, column: int, pattern: str, deadline: float) -> None:
    """The pattern comes from the sheet, so it may neither hang the run nor fill the memory."""
    try:
        if math.prod(int(n[:9]) or 1 for n in re.findall(r"\{\s*(\d+)", pattern)) > _LARGEST_REPETITION and re.search(
            r"[)}]\{", pattern
        ):
            raise TimeoutError
        if any(len(number) > 5 for number in re.findall(r"\{\s*(\d+)", pattern)) or len(pattern) > 10_000:
            raise TimeoutError
        compiled = regex.compile(pattern)
        for element in parcel.elements:
            if value := "".join(element.cells[column : column + 1]):
                left = min(deadline - time.monotonic(), _SECONDS_FOR_A_CELL)
                if left <= 0:
                    raise TimeoutError
                if dictionary.require("parcel-pattern", compiled.fullmatch(value, timeout=left)):
                    dictionary.report(
                        "parcel-pattern",
                        element,
                        column,
                        f'"{value}" does not match the pattern of its column',
                        f"it must match {pattern}",
                    )
    except (TimeoutError, regex.error, ValueError, KeyError, RecursionError, OverflowError, MemoryError) as error:
        cause = "takes too long" if isinstance(error, TimeoutError) else "cannot be read"
        dictionary.unfinished["parcel-pattern"] = (
            f'The #PATTERN "{pattern[:80]}" of sheet {parcel.sheet.name} {cause}, and was not applied in full.'
        )
