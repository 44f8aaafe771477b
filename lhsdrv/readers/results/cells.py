"""Numbers as spreadsheets write them."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import takewhile

import numpy as np

from lhsdrv.model.results import Decimal
from lhsdrv.numerics.arrays import Vector
from lhsdrv.numerics.numerals import number
from lhsdrv.problems import Place, failure, quoted

FAILED = re.compile(
    r"|[-+]?([qs]?nan[qs]?(\(\w*\))?|inf|infinity|1[.,]#(IND|INF|QNAN|SNAN|IO|J|QO|R)[0-9E+]*)"
    r"|<?n/?a>?|null|none|fail|failed|error|-+|\?|\*+|#[A-Z/0]+[!?]|#N/?[AV]",
    re.I,
)
NUMERAL = re.compile(r"[-+]?(?=[.,]?[0-9])[0-9.,' ]+([EDQ]?[-+][0-9]+|[EDQ][0-9]+)?( ?%)?", re.I)
# What `float` reads at once, which is nearly every cell.
PLAIN = {
    point: re.compile(rf"-?[0-9]{{1,20}}([{point}][0-9]*)?([Ee][-+]?[0-9][0-9]?)?")
    for point in ".,"
}
CURRENCY = re.compile(r" ?[$€£¥] ?")
ACCOUNTANTS_MINUS = re.compile(r"\(([0-9.][^()]*)\)|([0-9.][0-9.,' ]*)-")


class Stored(str):
    """A number that a workbook holds as one, so that its decimal mark is not in doubt."""


def is_failed(cell: str) -> bool:
    return FAILED.fullmatch(cell) is not None


def is_value(cell: str) -> bool:
    return any(_value(cell, point) is not None for point in ".,")


def read_column(
    cells: Sequence[str], locate: Callable[[int], Place], delimiter: str, decimal: Decimal | None
) -> Vector:
    """NaN for a failed run. The whole column must agree on its decimal mark."""
    may_have_commas = delimiter == ";" or decimal == "comma" or "," in "".join(cells)
    points = ".," if may_have_commas else "."
    readings = {point: list(takewhile(_is_read, _reading(cells, point))) for point in points}
    whole = {
        point: np.array(read, float) for point, read in readings.items() if len(read) == len(cells)
    }
    if not whole:
        attempts = (list(_reading(cells, point)) for point in points)
        row = min(attempts, key=lambda values: values.count(None)).index(None)
        hint = "write NaN or leave the cell empty for a failed run, and use one decimal mark"
        raise failure(f"{quoted(cells[row])} is not a number", locate(row), hint)
    if len(whole) == 1 or not len(differ := np.flatnonzero(np.abs(whole["."] - whole[","]) > 0)):
        return next(iter(whole.values()))
    if decimal:
        return whole["." if decimal == "point" else ","]
    row = int(differ[0])
    # Semicolons part the cells where the comma is the decimal mark.
    if delimiter == ";" and "," in cells[row]:
        return whole[","]
    with_point, with_comma = whole["."][row], whole[","][row]
    raise failure(
        f"{quoted(cells[row])} could be {with_point:g} or {with_comma:g}",
        locate(row),
        f"give --decimal point for {with_point:g}, or --decimal comma for {with_comma:g}",
    )


def _reading(cells: Sequence[str], point: str) -> Iterator[float | None]:
    plain = PLAIN[point].fullmatch
    for cell in cells:
        yield float(cell.replace(",", ".")) if plain(cell) else _unusual(cell, point)


def _is_read(value: float | None) -> bool:
    return value is not None


def _unusual(cell: str, point: str) -> float | None:
    return math.nan if is_failed(cell) else _value(cell, point)


def _value(cell: str, point: str) -> float | None:
    if (point == "." or isinstance(cell, Stored)) and (value := number(cell)) is not None:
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
