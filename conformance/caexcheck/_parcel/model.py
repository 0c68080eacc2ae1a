"""A dictionary as its sheets state it: parcels, their columns, and the ontological elements in their rows."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from .._load.sheets import Sheet
from .grammar import DataType, Identifier, Member

# The attributes that Part 2 names, by their codes without "MDC_P".
VERSION, NAME, SUPERCLASS, CASE_OF, DEFINITION_CLASS = "002_1", "004_1", "010", "013", "021"
DET_TYPE, DATA_TYPE, UNIT_TEXT, SYMBOL, CONDITIONS = "020", "022", "023_1", "025_1", "028"
UNIT, OTHER_UNITS, TERMS, CODES, CONSTRAINTS = "041", "042", "043", "044", "068"
UNIT_COLUMNS = (UNIT_TEXT, UNIT, "023", "023_2")
APPLICABLE = {"014": "property", "015": "data type", "094": "document"}
IMPORTED = {"090": "property", "091": "data type", "093": "document"}
_LONGEST_CHAIN = 50

KINDS = {
    "MDC_C001": "dictionary",
    "MDC_C002": "class",
    "MDC_C003": "property",
    "MDC_C004": "supplier",
    "MDC_C005": "enumeration",
    "MDC_C006": "data type",
    "MDC_C007": "document",
    "MDC_C009": "unit",
    "MDC_C010": "term",
    "MDC_C011": "relation",
}
CODE_COLUMNS = {
    "001_5": "class",
    "001_6": "property",
    "001_7": "data type",
    "001_8": "document",
    "001_10": "unit",
    "001_11": "term",
    "001_12": "enumeration",
    "001_13": "relation",
}


@dataclass(eq=False)
class Parcel:
    sheet: Sheet
    kind: str
    """Empty for one that only Part 1 defines."""
    header: dict[str, int]
    """The row of each instruction, from 0."""
    instructions: dict[str, str]
    columns: dict[str, int]
    """By attribute, without its language. Local columns are not here."""
    code_column: str | None
    has_local_columns: bool
    elements: list["Element"] = field(default_factory=list)

    def stated(self, instruction: str, column: int) -> str:
        """What a row of the schema header says of one column."""
        row = self.sheet.rows[self.header[instruction]] if instruction in self.header else ()
        return row[column] if column < len(row) else ""

    def default(self, part: str, attribute: str) -> str:
        """The SUPPLIER or VERSION that identifiers in a column may omit (5.2)."""
        own = self.stated(f"DEFAULT_DATA_{part}", self.columns[attribute]) or self.instructions.get(
            f"DEFAULT_DATA_{part}"
        )
        # The sheet's default is first of all that of its header, whose supplier is Part 1 itself.
        is_meta = re.search(r"62656[_-]1$", self.instructions.get("DEFAULT_SUPPLIER", ""))
        return own or ("" if is_meta else self.instructions.get(f"DEFAULT_{part}", ""))


@dataclass(eq=False, slots=True)
class Element:
    parcel: Parcel
    row: int
    cells: Sequence[str]
    id: Identifier | None = None
    lists: dict[str, tuple[Member, ...]] = field(default_factory=dict)
    """The collections that could be parsed."""
    links: dict[str, list["Element | None"]] = field(default_factory=dict)
    """What each of its references names; None for what is not at hand, or of the wrong kind."""
    type: DataType | None = None

    def __getitem__(self, attribute: str) -> str:
        column = self.parcel.columns.get(attribute)
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    def lacks(self, attribute: str) -> bool:
        """The sheet has the column, and the cell is blank."""
        return attribute in self.parcel.columns and not self[attribute]

    def link(self, attribute: str) -> "Element | None":
        links = self.links.get(attribute, ())
        return links[0] if len(links) == 1 else None

    def type_chain(self) -> list["Element"]:
        """It, and the named types that it is based on. A cycle is cut off."""
        chain = [self]
        while len(chain) < _LONGEST_CHAIN and (base := chain[-1].link(DATA_TYPE)) and base.kind == "data type":
            chain.append(base)
        return chain

    @property
    def kind(self) -> str:
        return self.parcel.kind

    @property
    def code(self) -> str:
        return self.id.code if self.id else self[self.parcel.code_column or ""]

    @property
    def label(self) -> str:
        return f"{self.kind or 'element'} {self.code}".strip()


class Cell(NamedTuple):
    sheet: int
    row: int
    column: int


class Remark(NamedTuple):
    rule: str
    cell: Cell
    code: str
    message: str
    hint: str
    related: Cell | None = None
    value: str | None = None
    """What is at fault, if that is not the cell."""


class Dictionary:
    """The parcels, and what the rules have found in them so far."""

    def __init__(self, sheets: Sequence[Sheet]) -> None:
        self.sheets = sheets
        self.parcels: list[Parcel] = []
        self.by_code: dict[str, list[Element]] = defaultdict(list)
        self.remarks: list[Remark] = []
        self.exercised: set[str] = set()
        self.unfinished: dict[str, str] = {}
        """Rules that could not be applied in full, and why."""
        self.partial: set[str] = set()
        """The kinds of which some rows could not be read."""
        self.ignored: list[str] = []
        """The sheets that are no parcels."""
        self.unfollowed = 0
        """The references to what is not at hand."""
        self._numbers = {id(sheet): number for number, sheet in enumerate(sheets)}
        self._blamed: dict[Cell, str] = {}

    @property
    def is_extract(self) -> bool:
        """Without the sheets that say whose dictionary it is, nothing shows that what it lacks does not exist."""
        return not any(parcel.kind in ("dictionary", "supplier") for parcel in self.parcels)

    def elements(self, *kinds: str) -> Iterator[Element]:
        return (e for parcel in self.parcels if not kinds or parcel.kind in kinds for e in parcel.elements)

    def cell(self, element: Element, attribute: str | int | None) -> Cell:
        column = attribute if isinstance(attribute, int) else element.parcel.columns.get(attribute or "", 0)
        return Cell(self._numbers[id(element.parcel.sheet)], element.row, column)

    def require(self, rule: str, holds: object) -> bool:
        """Notes that a rule has met something to check. True if that breaks it."""
        self.exercised.add(rule)
        return not holds

    def report(
        self,
        rule: str,
        element: Element,
        attribute: str | int | None,
        message: str,
        hint: str,
        related: Cell | None = None,
    ) -> None:
        """One cause gives one finding, so a cell answers only to the first rule that it breaks."""
        cell = self.cell(element, attribute)
        if self._blamed.setdefault(cell, rule) == rule:
            self.remarks.append(Remark(rule, cell, element.code, message[0].upper() + message[1:], hint, related))

    def report_header(
        self, rule: str, sheet: Sheet, row: int, column: int, message: str, hint: str, value: str | None = None
    ) -> None:
        self.remarks.append(Remark(rule, Cell(self._numbers[id(sheet)], row, column), "", message, hint, value=value))

    def is_sound(self, element: Element, attribute: str | None) -> bool:
        return self._blamed.get(self.cell(element, attribute), "parcel-id-cdd-format") in (
            "parcel-id-cdd-format",
            "parcel-value-format",
        )
