"""The achieved rank correlations against those requested, and the scatter of a pair."""

import math
from collections.abc import Sequence

import numpy as np

from lhsdrv.model.statements import Variable
from lhsdrv.numerics.arrays import Matrix, Vector
from lhsdrv.writers.plots.marginals import name_of
from lhsdrv.writers.plots.panels import Cell, Panel
from lhsdrv.writers.plots.scales import Scale, labels, linear, scale_of
from lhsdrv.writers.plots.style import MOST_POINTS, SAMPLE, TRUE, literal, shortened

# The map of misses names at most so many of its rows, and has at most so many.
MOST_NAMES, MOST_ROWS = 12, 200
# In inches: the room for those names, and the colour bar's gap and thickness.
NAMES_WIDTH, BAR = 0.45, 0.08
# The characters that fit between a panel and the name of its upright side.
SIDE_LABEL = 6
FEW_POINTS = 300


def correlations(requested: Matrix, achieved: Matrix, cell: Cell) -> None:
    # As complex numbers, which `unique` sorts many times faster than pairs.
    rows = (requested[row, :row] + 1j * achieved[row, :row] for row in range(len(requested)))
    points = np.unique(np.concatenate([np.unique(row.round(3)) for row in rows]))
    if len(points) > MOST_POINTS:
        points = np.unique(points.round(2))
    ends = np.concatenate([points.real, points.imag, [-0.05, 0.05]])
    scale = linear(ends.min() - 0.05, ends.max() + 0.05)
    panel = Panel(cell, scale, scale)
    panel.line([scale.low, scale.high], [scale.low, scale.high], color=TRUE, linewidth=0.9)
    edge = {"markeredgecolor": "#1f4e79", "markeredgewidth": 0.3}
    panel.dots(points.real, points.imag, color=SAMPLE, markersize=4, **edge)
    panel.frame("requested", "achieved")
    cell.title("Rank correlations", weight="bold")


def misses(variables: Sequence[Variable], requested: Matrix, achieved: Matrix, cell: Cell) -> None:
    shown = _worst_of_blocks(achieved - requested)
    reach = max(math.ceil(10 * np.abs(shown).max()), 1) / 10
    square = cell._replace(left=cell.left + NAMES_WIDTH, width=cell.height)
    axes, bar = square.axes(), square._replace(bottom=cell.bottom - 2 * BAR, height=BAR).axes()
    last = len(variables) - 0.5
    image = axes.imshow(
        shown, "RdBu_r", vmin=-reach, vmax=reach, interpolation="nearest",
        extent=(-0.5, last, last, -0.5),
    )  # fmt: skip
    named = range(0, len(variables), math.ceil(len(variables) / MOST_NAMES))
    axes.set_yticks(named, [literal(name_of(variables[row], 16)) for row in named], fontsize=5.5)
    axes.set_xticks([])
    cell.page.colorbar(image, bar, orientation="horizontal")
    ticks = labels([-reach, 0, reach], 2)
    bar.set_xticks(list(ticks), ticks.values())
    square.title("achieved less requested")


def scatter(variables: Sequence[Variable], x: Vector, y: Vector, caption: str, cell: Cell) -> None:
    across, up = variables
    panel = Panel(cell, scale_of(x, across.strings), _narrow(scale_of(y, up.strings), up))
    # Evenly through the rows, which are in order in a stratified sample.
    kept = slice(None, None, math.ceil(len(x) / MOST_POINTS))
    size = 2.6 if len(x) <= FEW_POINTS else 1.4
    panel.dots(x[kept], y[kept], color="#3d7ab0", markersize=size, markeredgewidth=0)
    is_crowded = any(len(text) > SIDE_LABEL for text in panel.y.ticks.values())
    if is_crowded:
        panel.frame(f"{name_of(up, 14)} against {name_of(across, 14)}", "")
    else:
        panel.frame(name_of(across), name_of(up))
    cell.title(caption)


def _narrow(scale: Scale, variable: Variable) -> Scale:
    if not variable.strings:
        return scale
    return scale._replace(ticks={at: shortened(t, SIDE_LABEL) for at, t in scale.ticks.items()})


def _worst_of_blocks(misses: Matrix) -> Matrix:
    """A large matrix has more rows than the map has pixels, and no miss may drop out."""
    starts = np.arange(0, len(misses), math.ceil(len(misses) / MOST_ROWS))
    highest, lowest = (
        extreme.reduceat(extreme.reduceat(misses, starts), starts, axis=1)
        for extreme in (np.maximum, np.minimum)
    )
    return np.where(highest >= -lowest, highest, lowest)
