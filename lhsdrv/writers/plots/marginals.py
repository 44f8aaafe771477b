"""A variable's histogram and CDF, each over the true one."""

import math
import textwrap

import numpy as np

from lhsdrv.distributions.base import Distribution
from lhsdrv.model.statements import Variable
from lhsdrv.numerics.arrays import Vector
from lhsdrv.numerics.numerals import number
from lhsdrv.problems import counted
from lhsdrv.writers.plots.panels import Cell, Panel
from lhsdrv.writers.plots.scales import Scale, linear, scale_of
from lhsdrv.writers.plots.style import SAMPLE, TRUE, shortened

LONGEST_NAME, STATEMENT_WIDTH = 24, 36
# More outcomes than this are gathered in cells.
MOST_BARS = 30
# A panel is two inches wide, so more points in a curve would not show.
CURVE_POINTS = 300
SHARE = Scale(0, 1.03, {0: "0", 0.25: "0.25", 0.5: "0.5", 0.75: "0.75", 1: "1"})


def name_of(variable: Variable, most: int = LONGEST_NAME) -> str:
    return shortened(variable.label or variable.name, most)


def histogram(variable: Variable, values: Vector, cell: Cell) -> None:
    distribution, scale = variable.distribution, scale_of(values, variable.strings)
    outcomes, counts = np.unique(values, return_counts=True)
    if len(outcomes) <= (MOST_BARS if distribution.discrete else 1):
        panel = _bars(distribution, outcomes, counts / len(values), scale, cell)
    else:
        panel = _cells(distribution, values, scale, cell)
    panel.frame("", "share of values")
    cell.title(name_of(variable), weight="bold")


def cumulative(variable: Variable, values: Vector, cell: Cell) -> None:
    distribution, rising = variable.distribution, np.sort(values)
    panel = Panel(cell, scale_of(values, variable.strings), SHARE)
    # Points that are even in probability, and points that are even along the scale.
    kept = np.linspace(0, len(rising) - 1, CURVE_POINTS).astype(int)
    x = np.union1d(rising[kept], panel.x.spaced(rising[0], rising[-1], CURVE_POINTS))
    reached = np.unique(rising.searchsorted(x, side="right"))
    corners, shares = np.append(rising[0], rising[reached - 1]), np.append(0, reached / len(rising))
    panel.line(corners, shares, color=SAMPLE, linewidth=3, drawstyle="steps-post")
    if distribution.discrete:
        x = np.union1d(x, np.nextafter(corners, -np.inf))
    panel.line(x, _true_cdf(distribution, x), color=TRUE, linewidth=0.9)
    panel.frame("", "cumulative share")
    lines = textwrap.wrap(_statement(variable), STATEMENT_WIDTH, max_lines=2, placeholder=" …")
    for above, line in enumerate(reversed(lines)):
        cell._replace(height=cell.height + 0.12 * above).title(line, fontsize=7)


def _bars(
    distribution: Distribution, outcomes: Vector, shares: Vector, scale: Scale, cell: Cell
) -> Panel:
    just_below = np.nextafter(outcomes, -np.inf)
    chances = _true_cdf(distribution, outcomes) - _true_cdf(distribution, just_below)
    panel = Panel(cell, scale, _heights(shares, chances))
    heights = np.column_stack([0 * shares, shares, np.nan * shares]).ravel()
    width = min(8, 90 / len(outcomes))
    panel.line(outcomes.repeat(3), heights, color=SAMPLE, linewidth=width, solid_capstyle="butt")
    if distribution.discrete:
        panel.dots(outcomes, chances, color=TRUE, markersize=3)
    return panel


def _cells(distribution: Distribution, values: Vector, scale: Scale, cell: Cell) -> Panel:
    count = int(np.clip(1.5 * math.sqrt(len(values)), 5, 40))
    low, high = values.min(), values.max()
    if distribution.discrete and not (values % 1).any():
        # Between whole numbers, so that no cell seems fuller for holding one more of them.
        edges = _whole_edges(low, high, count, scale) - 0.5
    else:
        edges = np.unique(scale.spaced(low, high, count + 1))
    shares = np.histogram(values, edges)[0] / len(values)
    chances = np.diff(_true_cdf(distribution, edges))
    panel = Panel(cell, scale, _heights(shares, chances))
    panel.area(edges.repeat(2), np.pad(shares.repeat(2), 1), SAMPLE)
    panel.line(edges.repeat(2)[1:-1], chances.repeat(2), color=TRUE, linewidth=1)
    return panel


def _whole_edges(low: float, high: float, count: int, scale: Scale) -> Vector:
    if scale.is_logarithmic:
        return np.unique(np.rint(scale.spaced(low, high + 1, count + 1)))
    width = np.ceil((high - low + 1) / count)
    return np.unique(low + width * np.arange(math.ceil((high - low + 1) / width) + 1))


def _heights(shares: Vector, chances: Vector) -> Scale:
    return linear(0, 1.05 * float(np.nanmax(np.append(shares, chances))))


def _true_cdf(distribution: Distribution, x: Vector) -> Vector:
    low, high = distribution.support()
    return np.where(x < low, 0.0, distribution.cdf(x.clip(low, high)))


def _statement(variable: Variable) -> str:
    """The keyword and its numbers, as they were typed where the deck has them."""
    distribution = variable.distribution
    if variable.strings:
        return f"one of {counted(len(variable.strings), 'string')}"
    if distribution.counted:
        size = counted(int(distribution.parameters[0]), distribution.counted)
        return f"{distribution.keyword}, {size}"
    # Backwards, since a point value comes before the numbers and may equal one.
    typed = [place.text for place in reversed(variable.places)]
    numbers: list[str] = []
    for value in reversed(distribution.parameters):
        text = next((text for text in typed if number(text) == value), None)
        if text is not None:
            typed.remove(text)
        numbers.insert(0, text or _figure(value))
    return " ".join([distribution.keyword, *numbers])


def _figure(value: float) -> str:
    """Whole if someone may have typed it, and short if it was computed."""
    whole = f"{value:.14g}"
    return whole if float(whole) == value else f"{value:.6g}"
