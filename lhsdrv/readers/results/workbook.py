"""The cells of an Excel workbook."""

import io
import warnings
from collections.abc import Sequence
from typing import Any

from lhsdrv.problems import LhsError, Place, failure
from lhsdrv.readers.results.cells import Stored
from lhsdrv.readers.results.grid import Grid, Row, tidy
from lhsdrv.readers.text import plain

ZIP = b"PK\x03\x04"
# Excel's format before 2007, and that of a workbook with a password.
COMPOUND = b"\xd0\xcf\x11\xe0"
SAVE_AGAIN = "save it as .xlsx without a password, or as CSV"

Cells = list[Sequence[Any]]


def is_workbook(data: bytes) -> bool:
    return data.startswith((ZIP, COMPOUND))


def sheet_grids(path: str, data: bytes) -> list[Grid]:
    """The visible sheets that hold anything."""
    sheets = _sheets(path, data, formulas=False)
    if any(None in row for cells in sheets.values() for row in cells):
        for title, formulas in _sheets(path, data, formulas=True).items():
            _refuse_uncomputed(path, title, sheets[title], formulas)
    grids = [
        _grid(f"{path}[{title}]" if len(sheets) > 1 else path, cells)
        for title, cells in sheets.items()
    ]
    if not (filled := [grid for grid in grids if grid.rows]):
        raise failure("the workbook is empty", Place(path))
    return filled


def cell_name(row: int, column: int) -> str:
    """As a spreadsheet shows it. `row` counts from 1, and `column` from 0."""
    letters = ""
    while column >= 0:
        letters, column = chr(ord("A") + column % 26) + letters, column // 26 - 1
    return f"{letters}{row}"


def _sheets(path: str, data: bytes, formulas: bool) -> dict[str, Cells]:
    if data.startswith(COMPOUND):
        raise failure("this workbook is in the old format, or locked", Place(path), SAVE_AGAIN)
    try:
        import openpyxl
    except ImportError:
        hint = "install it with: pip install 'lhsdrv[excel]', or save the sheet as CSV"
        raise failure("reading a workbook needs openpyxl", Place(path), hint) from None
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and other things unread
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=not formulas)
            visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            return {sheet.title: _cells(sheet) for sheet in visible}
    except Exception as fault:  # a damaged archive or its XML can raise nearly anything
        raise _unreadable(path, fault) from fault


def _unreadable(path: str, fault: Exception) -> LhsError:
    return failure(f"this is not a readable .xlsx workbook: {fault}", Place(path), SAVE_AGAIN)


def _cells(sheet: Any) -> Cells:
    sheet.reset_dimensions()  # some programs state them wrongly
    return [[_content(cell) for cell in row] for row in sheet.iter_rows()]


def _content(cell: Any) -> Any:
    # A formula that gave an empty text has been computed.
    return "" if cell.value is None and cell.data_type == "str" else cell.value


def _refuse_uncomputed(path: str, title: str, values: Cells, formulas: Cells) -> None:
    for number, (row, typed) in enumerate(zip(values, formulas, strict=False), 1):
        for column, (value, formula) in enumerate(zip(row, typed, strict=False)):
            if value is None and formula is not None:
                message = f"the formula in {cell_name(number, column)} of {title} has no value"
                hint = "open the workbook in a spreadsheet program, and save it"
                raise failure(message, Place(path, number), hint)


def _grid(file: str, cells: Cells) -> Grid:
    texts = [list(map(_text, row)) for row in cells]
    width = max((index + 1 for row in texts for index, text in enumerate(row) if text), default=0)
    rows = []
    for number, row in enumerate(texts if width else [], 1):
        padded = [*row[:width], *[""] * (width - len(row))]
        line = " | ".join(padded)
        rows.append(Row(padded, Place(file, number, 1, len(line), line)))
    return Grid(file, rows, "|")


def _text(value: Any) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Stored(value)
    return "" if value is None else tidy(plain(str(value)))
