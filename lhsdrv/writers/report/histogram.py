"""The HIST report: a page for each variable."""

import math
from collections.abc import Iterator

import numpy as np

from lhsdrv.model.study import Study
from lhsdrv.numerics.arrays import Columns, Vector, sum_in_order
from lhsdrv.numerics.libm import single
from lhsdrv.numerics.ranking import median
from lhsdrv.writers.numbers.fortran import scientific

HUNDREDTH, HALF_HUNDREDTH = single(0.01), single(0.005)
LONGEST_BAR = 90
# About 20 cells are aimed at, and the rounding of their width never doubles that.
MOST_CELLS = 100
STATISTICS = (
    "      Min            Max           Range           Mean          Median        Variance"
)


def histogram_pages(study: Study, title: str, columns: Columns) -> Iterator[list[str]]:
    for number, (variable, column) in enumerate(zip(study.variables, columns, strict=True), 1):
        keyword = variable.distribution.keyword.replace("USER DISTRIBUTION", "USER SUPPLIED")
        yield [
            f"1   {title}",
            f"0  HISTOGRAM FOR VARIABLE NO.{number:3d}     {keyword} DISTRIBUTION",
            *_body(np.sort(column), study.method == "random"),
        ]


def _body(rising: Vector, is_random: bool) -> Iterator[str]:
    if len(rising) == 1:
        yield from (f" One Obs. {scientific(rising[0], 17, 8)}", "", "")
        return
    if cells := _cells(rising):
        yield from ("", "     Midpoint          Freq.", "")
        for midpoint, count in cells:
            bar = "X" * min(count, LONGEST_BAR)
            yield f" {scientific(midpoint, 15, 7)}     {count:5d}    {bar}".rstrip()
    else:
        yield from (" No Histogram - Range =0", "")
    figures = "".join(scientific(figure, 15, 7) for figure in _statistics(rising, is_random))
    yield from (f"0{'':20}{len(rising):5d}", "", "", STATISTICS, "", f" {figures}", "")


def _cells(rising: Vector) -> list[tuple[float, int]]:
    """Each cell's midpoint and count. None where the spread is nil, or only rounding."""
    lowest, highest = float(rising[0]), float(rising[-1])
    size = (highest - lowest) / 20
    if not 1e-320 < size < math.inf:
        return []
    width = _cell_width(size)
    steps: float = math.trunc(lowest / width if lowest / width > 0 else lowest / width - 1)
    if lowest - steps * width <= 0:
        steps -= 0.5
    edge, midpoint = steps * width + width, steps * width + width * 0.5
    cells, counted = [], 0
    for _ in range(MOST_CELLS):
        reached = int(rising.searchsorted(edge, side="right"))
        cells.append((midpoint, reached - counted))
        if reached == len(rising):
            return cells
        counted, edge, midpoint = reached, edge + width, midpoint + width
    return []


def _cell_width(size: float) -> float:
    logarithm = math.log10(size)
    scale = math.pow(10, math.trunc(logarithm) + (logarithm >= 0))
    share = HUNDREDTH
    while size / scale > share + HALF_HUNDREDTH:
        share += HUNDREDTH
    return share * scale


def _statistics(rising: Vector, is_random: bool) -> tuple[float, ...]:
    count, lowest, highest = len(rising), float(rising[0]), float(rising[-1])
    with np.errstate(over="ignore", invalid="ignore"):
        mean, squares = sum_in_order(rising) / count, sum_in_order(rising * rising)
    variance = (squares - count * mean * mean) / count
    if is_random:
        variance = variance * count / (count - 1)
    return lowest, highest, highest - lowest, mean, median(rising), variance
