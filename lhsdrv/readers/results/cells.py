"""Numbers as spreadsheets write them."""

import math
import re
from collections.abc import Sequence

import numpy as np

from lhsdrv.numerics.arrays import Vector
from lhsdrv.numerics.numerals import number
from lhsdrv.problems import Place, failure, quoted

FAILED = re.compile(
    r"|[-+]?(nan|inf|infinity)|n/?a|null|none|fail|failed|error|-+|\?|\*+|#[A-Z/0]+[!?]|#N/?[AV]",
    re.I,
)
NUMERAL = re.compile(r"[-+]?(?=[.,]?[0-9])[0-9.,' ]+([EDQ]?[-+][0-9]+|[EDQ][0-9]+)?( ?%)?", re.I)
CURRENCY = re.compile(r" ?[$€£¥] ?")
ACCOUNTANTS_MINUS = re.compile(r"\(([0-9.][^()]*)\)|([0-9.][0-9.,' ]*)-")


def is_failed(cell: str) -> bool:
    return FAILED.fullmatch(cell) is not None


def is_value(cell: str) -> bool:
    return any(_value(cell, point) is not None for point in ".,")


def read_column(cells: Sequence[str], places: Sequence[Place], delimiter: str) -> Vector:
    """NaN for a failed run. The whole column must agree on its decimal mark."""
    readings = {}
    for point in ".,":
        if point == "." or any("," in cell for cell in cells) or delimiter == ";":
            readings[point] = [math.nan if is_failed(c) else _value(c, point) for c in cells]
    whole = {point: np.array(values) for point, values in readings.items() if None not in values}
    if not whole:
        row = min(readings.values(), key=lambda values: values.count(None)).index(None)
        hint = "write NaN or leave the cell empty for a failed run, and use one decimal mark"
        raise failure(f"{quoted(cells[row])} is not a number", _at(places[row], cells[row]), hint)
    if len(whole) == 2 and len(differ := np.flatnonzero(np.abs(whole["."] - whole[","]) > 0)):
        cell, place = cells[differ[0]], places[differ[0]]
        # Semicolons part the cells where the comma is the decimal mark.
        if delimiter == ";" and "," in cell:
            return whole[","]
        message = f"{quoted(cell)} could be {whole['.'][differ[0]]:g} or {whole[','][differ[0]]:g}"
        raise failure(message, _at(place, cell), "save the numbers without thousands separators")
    return next(iter(whole.values()))


def _value(cell: str, point: str) -> float | None:
    if point == "." and (value := number(cell)) is not None:
        return value
    cell = CURRENCY.sub("", cell)
    if (negative := ACCOUNTANTS_MINUS.fullmatch(cell)) is not None:
        return _value(f"-{negative[1] or negative[2]}", point)
    if not NUMERAL.fullmatch(cell):
        return None
    text = cell.rstrip(" %")
    thousands = "[,' ]" if point == "." else "[.' ]"
    if grouped := re.match(rf"[-+]?[1-9][0-9]{{0,2}}({thousands}[0-9]{{3}})+(?=[{point}]|$)", text):
        text = re.sub(thousands, "", grouped[0]) + text[grouped.end() :]
    if re.search(thousands, text) or (value := number(text.replace(point, "."))) is None:
        return None
    return value / 100 if cell.endswith("%") else value


def _at(row: Place, cell: str) -> Place:
    return row._replace(column=row.source.find(cell) + 1, length=len(cell))
