"""The HIST report: a page for each variable."""

import itertools
import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from lhsdrv.model.study import Study
from lhsdrv.numerics.arrays import Vector, sum_in_order
from lhsdrv.numerics.libm import single
from lhsdrv.numerics.ranking import median
from lhsdrv.writers.numbers.fortran import in_single, plain_general, plain_scientific, scientific

HUNDREDTH, HALF_HUNDREDTH = single(0.01), single(0.005)
LONGEST_BAR = 90
# About 20 cells are aimed at, and the rounding of their width never doubles that.
MOST_CELLS = 100
STATISTICS = (
    "      Min            Max           Range           Mean          Median        Variance"
)


class HistogramStyle(NamedTuple):
    """How the page differs between generations."""

    keyword_width: int
    words: Callable[[str], str]
    figure: Callable[[float], str]
    lone_value: Callable[[float], str]
    # The precision in which the midpoints and the statistics are summed.
    rounded: Callable[[float], float]
    total: Callable[[Vector], float]


def _sum_in_single(values: Vector) -> float:
    return float(values.astype(np.float32).cumsum()[-1])


HISTOGRAM_2004 = HistogramStyle(
    keyword_width=0,
    words=str,
    figure=lambda value: scientific(value, 15, 7),
    lone_value=lambda value: scientific(value, 17, 8),
    rounded=float,
    total=sum_in_order,
)
HISTOGRAM_1984 = HistogramStyle(
    keyword_width=13,
    words=str.upper,
    figure=lambda value: plain_general(value, 15, 7),
    lone_value=lambda value: plain_scientific(in_single(value), 17, 8),
    rounded=in_single,
    total=_sum_in_single,
)


class Statistics(NamedTuple):
    lowest: float
    highest: float
    range: float
    mean: float
    median: float
    variance: float


def page(
    study: Study,
    column: int,
    rising: Vector,
    figures: Statistics,
    title: str,
    style: HistogramStyle,
) -> Iterator[str]:
    keyword = study.variables[column].distribution.keyword
    keyword = keyword.replace("USER DISTRIBUTION", "USER SUPPLIED").ljust(style.keyword_width)
    yield f"1   {title}"
    yield f"0  HISTOGRAM FOR VARIABLE NO.{column + 1:3d}     {keyword} DISTRIBUTION"
    if len(rising) == 1:
        yield from (style.words(" One Obs. ") + style.lone_value(rising[0]), "", "")
        return
    if cells := _cells(rising, style):
        yield from ("", style.words("     Midpoint          Freq."), "")
        for midpoint, count in cells:
            bar = "X" * min(count, LONGEST_BAR)
            yield f" {style.figure(midpoint)}     {count:5d}    {bar}".rstrip()
    else:
        yield from (style.words(" No Histogram - Range =0"), "")
    line = " " + "".join(map(style.figure, figures))
    yield from (f"0{'':20}{len(rising):5d}", "", "", style.words(STATISTICS), "", line, "")


def statistics(study: Study, rising: Vector, style: HistogramStyle) -> Statistics:
    count, lowest, highest = len(rising), float(rising[0]), float(rising[-1])
    is_exact = study.numerics == "exact"
    precision = HISTOGRAM_2004 if is_exact else style
    rounded, total = precision.rounded, precision.total
    with np.errstate(over="ignore", invalid="ignore"):
        mean, squares = rounded(total(rising) / count), total(rising * rising)
    # The original's formula, which loses every digit where the mean is large enough.
    spread = rounded(rounded(squares - rounded(rounded(count * mean) * mean)) / count)
    variance = true_variance(study, rising) if is_exact else _unbiased(study, spread, count)
    return Statistics(lowest, highest, highest - lowest, mean, median(rising), variance)


def true_variance(study: Study, rising: Vector) -> float:
    with np.errstate(over="ignore", invalid="ignore"):
        deviations = rising - rising[len(rising) // 2]
        deviations -= deviations.sum() / len(rising)
        squares = np.square(deviations, out=deviations)
        return _unbiased(study, float(squares.sum()) / len(rising), len(rising))


def _unbiased(study: Study, variance: float, count: int) -> float:
    """Only a random sample's is corrected."""
    return variance * count / (count - 1) if study.method == "random" and count > 1 else variance


def _cells(rising: Vector, style: HistogramStyle) -> list[tuple[float, int]]:
    """Each cell's midpoint and count. None where the spread is nil, or only rounding."""
    lowest, highest = float(rising[0]), float(rising[-1])
    size = (highest - lowest) / 20
    if not 1e-320 < size < math.inf:
        return []
    width = _cell_width(size, float)
    steps: float = math.trunc(lowest / width if lowest / width > 0 else lowest / width - 1)
    if lowest - steps * width <= 0:
        steps -= 0.5
    edges = list(itertools.accumulate([width] * MOST_CELLS, initial=steps * width))[1:]
    reached = rising.searchsorted(edges, side="right").tolist()
    if reached[-1] < len(rising):
        return []
    reached = reached[: reached.index(len(rising)) + 1]
    counts = [upper - lower for lower, upper in itertools.pairwise([0, *reached])]
    midpoints = _midpoints(steps, _cell_width(size, style.rounded), style.rounded)
    return list(zip(midpoints, counts, strict=False))


def _midpoints(steps: float, width: float, rounded: Callable[[float], float]) -> Iterator[float]:
    midpoint = rounded(rounded(steps * width) + width * 0.5)
    while True:
        yield midpoint
        midpoint = rounded(midpoint + width)


def _cell_width(size: float, rounded: Callable[[float], float]) -> float:
    logarithm = math.log10(size)
    scale = math.pow(10, math.trunc(logarithm) + (logarithm >= 0))
    share = shown = HUNDREDTH
    while size / scale > share + HALF_HUNDREDTH:
        share, shown = share + HUNDREDTH, rounded(shown + HUNDREDTH)
    return rounded(shown * rounded(scale))
