"""One small chart on a page.

It is made of plain lines and texts. With matplotlib's Axes a page takes four times as long, and
a plant model has dozens of pages.
"""

from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from numpy.typing import ArrayLike

from lhsdrv.numerics.arrays import Matrix
from lhsdrv.writers.plots.scales import Scale
from lhsdrv.writers.plots.style import literal

# In inches, as are all the lengths here.
TICK, MINOR_TICK, LABEL_GAP = 0.045, 0.025, 0.075
TITLE_GAP, X_NAME_GAP, DIGIT_WIDTH = 0.08, 0.24, 0.074


class Cell(NamedTuple):
    """A panel's place on its page."""

    page: Figure
    left: float
    bottom: float
    width: float
    height: float

    def text(self, x: float, y: float, text: str, **style: Any) -> None:
        x, y = self.on_page((x, y))
        self.page.text(x, y, literal(text), **style)

    def title(self, text: str, **style: Any) -> None:
        self.text(0, self.height + TITLE_GAP, text, **{"fontsize": 8.5, **style})

    def line(self, points: ArrayLike, **style: Any) -> None:
        page, (x, y) = self.page, self.on_page(points).T
        # Not by `add_artist`: Jupyter takes a figure without axes and `lines` for an empty one.
        page.lines.append(Line2D(x, y, figure=page, transform=page.transFigure, **style))

    def area(self, points: ArrayLike, **style: Any) -> None:
        self.page.add_artist(Polygon(self.on_page(points), **style))

    def axes(self) -> Axes:
        """matplotlib's own, for what lines cannot show."""
        (left, bottom), (right, top) = self.on_page([(0, 0), (self.width, self.height)])
        return self.page.add_axes((left, bottom, right - left, top - bottom))

    def on_page(self, points: ArrayLike) -> Matrix:
        """As shares of the page, given inches from the cell's lower left corner."""
        return np.asarray(np.add(points, (self.left, self.bottom)) / self.page.get_size_inches())


class Panel(NamedTuple):
    """A cell with a scale along two of its sides."""

    cell: Cell
    x: Scale
    y: Scale

    def line(self, x: ArrayLike, y: ArrayLike, **style: Any) -> None:
        self.cell.line(self._points(x, y), **style)

    def dots(self, x: ArrayLike, y: ArrayLike, **style: Any) -> None:
        self.line(x, y, linestyle="none", marker="o", **style)

    def area(self, x: ArrayLike, y: ArrayLike, color: str) -> None:
        self.cell.area(self._points(x, y), facecolor=color)

    def frame(self, x_name: str, y_name: str) -> None:
        """The two sides, with their ticks and names."""
        cell, x, y = self
        strokes = [[(0.0, cell.height), (0.0, 0.0), (cell.width, 0.0)]]
        for at, text in zip(cell.width * x.shares(list(x.ticks)), x.ticks.values(), strict=True):
            strokes.append([(at, 0), (at, -TICK)])
            cell.text(at, -LABEL_GAP, text, ha="center", va="top")
        for at, text in zip(cell.height * y.shares(list(y.ticks)), y.ticks.values(), strict=True):
            strokes.append([(0, at), (-TICK, at)])
            cell.text(-LABEL_GAP, at, text, ha="right", va="center_baseline")
        strokes += [[(at, 0), (at, -MINOR_TICK)] for at in cell.width * x.shares(x.minor_ticks)]
        strokes += [[(0, at), (-MINOR_TICK, at)] for at in cell.height * y.shares(y.minor_ticks)]
        # NaN lifts the pen, so that one line holds them all.
        points = [point for stroke in strokes for point in (*stroke, (np.nan, np.nan))]
        cell.line(points, color="black", linewidth=0.7)
        if x_name:
            cell.text(cell.width / 2, -X_NAME_GAP, x_name, ha="center", va="top")
        gap = 1.5 * LABEL_GAP + DIGIT_WIDTH * max(map(len, y.ticks.values()), default=0)
        cell.text(-gap, cell.height / 2, y_name, ha="right", va="center", rotation=90)

    def _points(self, x: ArrayLike, y: ArrayLike) -> Matrix:
        across, up = self.x.shares(x).clip(0, 1), self.y.shares(y).clip(0, 1)
        return np.column_stack([self.cell.width * across, self.cell.height * up])
