"""The tables of a run's beta variables, made together.

A table's x depend on the CDF only through comparisons. So each is walked with a guess at the CDF,
the true values at all the points tried are found in one batch, and it is walked again with those.
That is repeated until a walk guesses nothing, which the second nearly always does.
"""

import itertools
from collections.abc import Callable, Sequence
from functools import partial
from threading import Lock
from typing import NamedTuple

import numpy as np

from lhsdrv import system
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
# Costs, in tables of a small Q: that of each unit of Q, and that of starting a process.
STEP_COST, START_COST = 1 / 18_000, 50
MOST_PROCESSES = 4

# Takes a CDF, and the probability that the rows must reach.
Walk = Callable[[Cdf, float], list[Row]]


class _Order(NamedTuple):
    shapes: Shapes
    reach: float
    # The table so far, if it fell short.
    known: Matrix | None


class BetaTables:
    """Each table is a line of x above a line of their CDF."""

    def __init__(self, is_coarse: bool, size: int) -> None:
        self._walk = partial(_rows, is_coarse, size)
        self._tables: dict[Shapes, Matrix] = {}
        self._orders: dict[Shapes, float] = {}
        self._lock = Lock()

    def order(self, shapes: Shapes, reach: float) -> None:
        """Ask for the rows up to a probability. None are made until some table is used."""
        if shapes in self._tables and self._reaches(shapes, reach):
            return
        if original_stops(shapes):
            self._tables[shapes] = self.true_table(shapes)
        else:
            self._orders[shapes] = max(reach, self._orders.get(shapes, 0))

    def table(self, shapes: Shapes, reach: float) -> Matrix:
        with self._lock:
            self.order(shapes, reach)
            if self._orders:
                orders = [_Order(*each, self._tables.get(each[0])) for each in self._orders.items()]
                self._tables |= _made_on_all_cores(self._walk, orders)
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


def _rows(is_coarse: bool, size: int, cdf: Cdf, reach: float) -> list[Row]:
    return walks.coarse_rows(cdf) if is_coarse else walks.fine_rows(cdf, size, reach)


def _made_on_all_cores(walk: Walk, orders: Sequence[_Order]) -> dict[Shapes, Matrix]:
    """Each core takes tables of a like Q, since those are raised together at the least cost."""
    orders = sorted(orders, key=lambda order: -order.shapes[1])
    costs = np.cumsum([1 + STEP_COST * order.shapes[1] for order in orders])
    count = min(int(costs[-1] / (1.5 * START_COST)), len(orders), MOST_PROCESSES)
    if count < 2 or (count := min(count, system.cores())) < 2:
        return _made(walk, orders)
    from lhsdrv.numerics.processes import in_processes

    # The first share is this process's, which has a head start.
    cuts = costs.searchsorted(np.linspace(START_COST, costs[-1], count + 1)[1:-1]).clip(1)
    ends = sorted({0, *cuts.tolist(), len(orders)})
    tasks = [partial(_made, walk, orders[start:end]) for start, end in itertools.pairwise(ends)]
    return {shapes: table for share in in_processes(tasks) for shapes, table in share.items()}


def _made(walk: Walk, orders: Sequence[_Order]) -> dict[Shapes, Matrix]:
    tables: dict[Shapes, Matrix] = {}
    # As in any sampler. Another process has not inherited it.
    with np.errstate(all="ignore"):
        for group in blocks(len(orders), MOST_TOGETHER):
            tables |= _made_together(walk, orders[group])
    return tables


def _made_together(walk: Walk, orders: Sequence[_Order]) -> dict[Shapes, Matrix]:
    tables, guesses = {}, {order.shapes: Guesses(*order.shapes) for order in orders}
    for shapes, _, known in orders:
        if known is not None:
            guesses[shapes].learn(*known)
    while orders:
        for shapes, reach, _ in orders:
            rows = walk(guesses[shapes].cdf, reach)
            if not guesses[shapes].guessed:
                tables[shapes] = _lines(rows)
                del guesses[shapes]
        orders = [order for order in orders if order.shapes in guesses]
        tried = {shapes: np.array(each.guessed) for shapes, each in guesses.items()}
        for shapes, values in amos.cdf(tried).items():
            guesses[shapes].learn(tried[shapes], _without_zeros(shapes, tried[shapes], values))
    return tables


def original_stops(shapes: Shapes) -> bool:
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
    return np.fromiter(itertools.chain.from_iterable(rows), np.float64).reshape(-1, 2).T.copy()
