"""The tables of a run's beta variables, made together.

A table's x depend on the CDF only through comparisons. So each is walked with a guess at the CDF,
the true values at all the points tried are found in one batch, and it is walked again with those.
That is repeated until a walk guesses nothing, which the second nearly always does.
"""

from threading import Lock

import numpy as np

from lhsdrv.distributions.beta_table import amos, walks
from lhsdrv.distributions.beta_table.amos import Shapes
from lhsdrv.distributions.beta_table.guesses import Guesses
from lhsdrv.distributions.beta_table.walks import Cdf, Row
from lhsdrv.numerics.arrays import Matrix, Vector, blocks
from lhsdrv.numerics.libm import single

SMALLEST_SHAPE, LARGEST_SHAPE = single(0.001), 1e7
# Between these first shapes, it depends on the second whether the first try underflows to 0.
UNDERFLOW_FROM, UNDERFLOW_CERTAIN = 40, 221
# Each table holds a tenth of a megabyte while it is made.
MOST_TOGETHER = 400


class BetaTables:
    """Each table is a line of x above a line of their CDF."""

    def __init__(self, is_coarse: bool, size: int) -> None:
        self._is_coarse, self._size = is_coarse, size
        self._tables: dict[Shapes, Matrix] = {}
        self._orders: dict[Shapes, float] = {}
        self._lock = Lock()

    def order(self, shapes: Shapes, reach: float) -> None:
        """Ask for the rows up to a probability. None are made until some table is used."""
        if shapes in self._tables and self._reaches(shapes, reach):
            return
        if _original_stops(shapes):
            self._tables[shapes] = self.true_table(shapes)
        else:
            self._orders[shapes] = max(reach, self._orders.get(shapes, 0))

    def table(self, shapes: Shapes, reach: float) -> Matrix:
        with self._lock:
            self.order(shapes, reach)
            by_cost = sorted(self._orders, key=lambda each: each[1])
            for group in blocks(len(by_cost), MOST_TOGETHER):
                self._make({each: self._guesses(each) for each in by_cost[group]})
            self._orders.clear()
            return self._tables[shapes]

    def true_table(self, shapes: Shapes) -> Matrix:
        """The whole table, with the true CDF in place of the original's."""
        # The scalar entry point: a ufunc call costs more than the function itself.
        from scipy.special.cython_special import betainc

        (first, second), true_cdf = shapes, betainc["double"]
        table = _lines(self._walk(lambda trial, x, total: true_cdf(first, second, trial), 1))
        if np.isnan(table).any():
            raise FloatingPointError
        return table

    def _reaches(self, shapes: Shapes, reach: float) -> bool:
        last = self._tables[shapes][1, -1]
        return bool(last > reach or last == 1)

    def _guesses(self, shapes: Shapes) -> Guesses:
        guesses = Guesses(*shapes)
        if shapes in self._tables:
            guesses.learn(*self._tables[shapes])
        return guesses

    def _make(self, unsettled: dict[Shapes, Guesses]) -> None:
        while unsettled:
            for shapes, guesses in list(unsettled.items()):
                rows = self._walk(guesses.cdf, self._orders[shapes])
                if not guesses.guessed:
                    self._tables[shapes] = _lines(rows)
                    del unsettled[shapes]
            tried = {shapes: np.array(each.guessed) for shapes, each in unsettled.items()}
            for shapes, values in amos.cdf(tried).items():
                unsettled[shapes].learn(
                    tried[shapes], _without_zeros(shapes, tried[shapes], values)
                )

    def _walk(self, cdf: Cdf, reach: float) -> list[Row]:
        return (
            walks.coarse_rows(cdf) if self._is_coarse else walks.fine_rows(cdf, self._size, reach)
        )


def _original_stops(shapes: Shapes) -> bool:
    if min(shapes) < SMALLEST_SHAPE or max(shapes) > LARGEST_SHAPE:
        return True
    if UNDERFLOW_FROM < shapes[0] <= UNDERFLOW_CERTAIN:
        return not amos.cdf({shapes: np.array([walks.first_step()])})[shapes][0]
    return shapes[0] > UNDERFLOW_CERTAIN


def _without_zeros(shapes: Shapes, x: Vector, values: Vector) -> Vector:
    """The original stops where its CDF comes out as 0. The true one stands in there."""
    if (values > 0).all():
        return values
    from scipy.special import betainc

    return np.where(values > 0, values, betainc(*shapes, x))


def _lines(rows: list[Row]) -> Matrix:
    return np.array(list(zip(*rows, strict=True)))
