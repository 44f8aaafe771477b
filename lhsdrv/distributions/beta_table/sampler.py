"""Values by interpolation in the table."""

from collections.abc import Callable, Iterator

import numpy as np

from lhsdrv.distributions.base import EndlessError
from lhsdrv.distributions.beta_table.amos import Shapes
from lhsdrv.distributions.beta_table.tables import BetaTables
from lhsdrv.distributions.habits import BetaMethod
from lhsdrv.distributions.sampler import Caution, Sampler, Setting, single_width
from lhsdrv.distributions.tables import interpolate
from lhsdrv.numerics.arrays import Matrix, Vector

SMALLEST_TABLE_SIZE = 5
# The far tail is seldom needed, and dear. This share of the samples needs a further batch.
OVERREACH = 0.02
# The widest gap that the CDF leaves below 1 is 4e-7.
WIDEST_GAP = 1e-6


def table_sampler(bounds: tuple[float, float], shapes: Shapes, setting: Setting) -> Sampler:
    tables = tables_of(setting)
    tables.order(shapes, 1 - OVERREACH / setting.rows)
    return TableSampler(bounds, lambda reach: tables.table(shapes, reach))


def tables_of(setting: Setting) -> BetaTables:
    is_coarse = setting.habits.beta is BetaMethod.COARSE_TABLE
    if not is_coarse and setting.table_size < SMALLEST_TABLE_SIZE:
        raise EndlessError(f"a table of MAXTB={setting.table_size} rows has no room for BETA")
    shared: dict[object, BetaTables] = setting.shared
    return shared.setdefault(BetaTables, BetaTables(is_coarse, setting.table_size))


class TableSampler(Sampler):
    def __init__(self, bounds: tuple[float, float], table: Callable[[float], Matrix]) -> None:
        """`table` gives the rows at least as far as a probability."""
        super().__init__(self._interpolated, single_width(), Caution.INTERPOLATED_BETA)
        self._low, self._width, self._table = bounds[0], bounds[1] - bounds[0], table

    def review(self, column: Vector) -> Iterator[Caution]:
        yield from super().review(column)
        x, probabilities = self._table(0)
        if _has_top_gap(x, probabilities) and column.max() > self._low + self._width * x[-2]:
            yield Caution.TOP_GAP

    def _interpolated(self, p: Vector) -> Vector:
        x, probabilities = self._table(p.max())
        return self._low + self._width * interpolate(p, probabilities, x)


def _has_top_gap(x: Vector, probabilities: Vector) -> bool:
    """Whether the CDF levels off below 1, so that the last row's probability is misplaced."""
    if len(x) < 3 or not 0 < probabilities[-1] - probabilities[-2] < WIDEST_GAP:
        return False
    before, last = np.diff(probabilities[-3:]) / np.diff(x[-3:])
    return bool(last > 10 * before)
