"""Values by interpolation in the table."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from lhsdrv.distributions.base import EndlessError
from lhsdrv.distributions.beta import Beta
from lhsdrv.distributions.beta_table.tables import BetaTables
from lhsdrv.distributions.habits import BetaMethod
from lhsdrv.distributions.sampler import Caution, Sampler, Setting, single_width
from lhsdrv.distributions.tables import interpolate
from lhsdrv.numerics.arrays import Matrix, Vector

SMALLEST_TABLE_SIZE = 5
# The far tail is seldom needed, and dear. This share of the samples needs a further batch.
OVERREACH = 0.02
# The widest gap that the CDF leaves below 1 is 4e-7.
ROUNDING, WIDEST_GAP = 1e-12, 1e-6
# A table has about 450 rows, or 220 in 1998, unless MAXTB is small.
FEW_ROWS = 100


def table_sampler(beta: Beta, setting: Setting) -> Sampler:
    tables = tables_of(setting)
    tables.order(beta.shapes, 1 - OVERREACH / setting.rows)
    return TableSampler(beta, partial(tables.table, beta.shapes))


def tables_of(setting: Setting) -> BetaTables:
    is_coarse = setting.habits.beta is BetaMethod.COARSE_TABLE
    if not is_coarse and setting.table_size < SMALLEST_TABLE_SIZE:
        raise EndlessError(f"a table of MAXTB={setting.table_size} rows has no room for BETA")
    shared: dict[object, BetaTables] = setting.shared
    return shared.setdefault(BetaTables, BetaTables(is_coarse, setting.table_size))


class TableSampler(Sampler):
    def __init__(self, beta: Beta, table: Callable[[float], Matrix]) -> None:
        """`table` gives the rows at least as far as a probability."""
        super().__init__(self._interpolated, single_width(), Caution.INTERPOLATED_BETA)
        self._shapes, self._table = beta.shapes, table
        self._low, high = beta.support()
        self._width = high - self._low

    def review(self, column: Vector) -> Iterator[Caution]:
        yield from super().review(column)
        table = self._table(0)
        if table.shape[1] < FEW_ROWS:
            yield Caution.FEW_ROWS
        if self._is_in_top_gap((column.max() - self._low) / self._width, table):
            yield Caution.TOP_GAP

    def _interpolated(self, p: Vector) -> Vector:
        x, probabilities = self._table(p.max())
        return self._low + self._width * interpolate(p, probabilities, x)

    def _is_in_top_gap(self, x: float, table: Matrix) -> bool:
        """Whether the table has levelled off below 1, and puts far too much above this x."""
        above = 1 - float(np.interp(x, table[0], table[1]))
        if not ROUNDING < above < WIDEST_GAP:
            return False
        from scipy.special import betaincc

        return bool(above > 1000 * betaincc(*self._shapes, x))
