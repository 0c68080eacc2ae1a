"""What a reader of parcels would pass over without a word: a sheet, a column, rows or a cell."""

import re

from .._load.sheets import Sheet
from .._model.kinds import Kind, kind_of
from .model import Dictionary, Parcel

_SIGN = re.compile(r"#?\s*(PROPERTY_ID|CLASS_ID)|MDC_[PC]\d", re.IGNORECASE)
_NEAR_COLUMN = re.compile(
    r"(?:.*#)??([MDC]{2,4}[ _\-]*P?[ _\-]*([\dO]+))(_\d+)?(?:##?\d+)?(?:\.[\w\-]+)?", re.IGNORECASE
)
_OTHER_CLASS = re.compile(r"#\s*CLASS_ID\s*:=\s*(?!.*MDC_C)(\S+)", re.IGNORECASE)
_CODE = re.compile(r"\S*[A-Za-z]\S*\d\S*")
_FORMULA_ERROR = re.compile(r"#(REF!|NAME\?|VALUE!|DIV/0!|N/A|NUM!|NULL!|SPILL!|CALC!|BEZUG!|WERT!|NV)|Err:5\d\d")


def check_unread(dictionary: Dictionary, sheet: Sheet) -> None:
    """For a sheet that is no parcel. A workbook may have blank sheets, and sheets of notes."""
    cells = ((at, column, cell) for at, row in enumerate(sheet.rows) for column, cell in enumerate(row) if cell)
    row, column, sign = next((found for found in cells if _SIGN.match(found[2])), (0, 0, ""))
    is_blank, file = not any(map(any, sheet.rows)), sheet.label.rpartition("/")[2]
    if other := _OTHER_CLASS.fullmatch(sign) if column == 0 else None:
        cause = f"it is a parcel of the class {other[1]}, which IEC TS 62656-2 does not define"
        hint = "have a person check it, or leave it out of the exchange"
    elif sign:
        cause = (
            f'"{sign}" is not in column A' if column and sign.startswith("#") else "its header is not that of a parcel"
        )
        hint = "a parcel has #CLASS_ID and #PROPERTY_ID in column A, and the code of each column beside #PROPERTY_ID"
    elif is_blank and (kind_of(sheet.label) is Kind.TEXT_SHEET or sheet.name.lower() in ("class", "property")):
        cause, hint = "it is empty", "export it again, or remove it"
    else:
        dictionary.ignored += [sheet.label] * (not is_blank)
        return
    dictionary.report_header("parcel-sheet-unread", sheet, row, column, f"{file} was not read: {cause}", hint, "")
    dictionary.unfinished["parcel-reference-unresolved"] = (
        "A sheet was not read, so references into it were not judged."
    )


def check_layout(dictionary: Dictionary, parcel: Parcel) -> None:
    dictionary.exercised.update(
        ("parcel-sheet-unread", "parcel-column-unknown", "parcel-row-shifted", "parcel-cell-error")
    )
    sheet, top = parcel.sheet, parcel.header["PROPERTY_ID"]
    for column, written in enumerate(sheet.rows[top]):
        if (near := _NEAR_COLUMN.fullmatch(written)) and not re.fullmatch(r"MDC_P\d{3}", near[1], re.IGNORECASE):
            meant = written.replace(near[1], "MDC_P" + near[2].upper().replace("O", "0").lstrip("0").zfill(3))
            message = f'"{written}" is no column that the standard knows, so its cells are not checked'
            dictionary.report_header("parcel-column-unknown", sheet, top, column, message, f'did you mean "{meant}"?')
    width = max(column for column, written in enumerate(sheet.rows[top]) if written)
    if shifted := [e for e in parcel.elements if _CODE.fullmatch(e.cells[0]) and not any(e.cells[width:])]:
        message = f"The data starts in column A, one too early ({len(shifted):,} row{'s' * (len(shifted) > 1)})"
        hint = "the first column is for instructions; move these rows one column to the right"
        dictionary.report_header("parcel-row-shifted", sheet, shifted[0].row, 0, message, hint, "")
        dictionary.partial.add(parcel.kind)
        parcel.elements = sorted(set(parcel.elements).difference(shifted), key=lambda element: element.row)
    for element in parcel.elements:
        for column, cell in enumerate(element.cells):
            if cell[:1] in ("#", "E") and _FORMULA_ERROR.fullmatch(cell):
                message = f"the cell holds the formula error {cell}, and no value"
                dictionary.report("parcel-cell-error", element, column, message, "mend the formula, or type the value")
