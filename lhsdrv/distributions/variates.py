"""The original's stand-in for an inverse CDF: a sorted table of random variates."""

from collections.abc import Callable
from copy import deepcopy

import numpy as np

from lhsdrv.distributions.sampler import Caution, Draws, Sampler, Setting, single_width
from lhsdrv.numerics.arrays import Indices, Vector

# A trial's value where it is rejected.
REJECTED = np.nan
# Runs all the rejection trials that a stretch of draws allows. Gives each one's value, and the
# number of draws used by its end.
Trials = Callable[[Vector], tuple[Vector, Indices]]

# An envelope that needs more draws than this for one variate has broken down.
MOST_DRAWS_EACH = 400
# The variates that a run keeps for later use, unless its columns are about as large as the tables.
MOST_KEPT = 6_000_000


class VariateSampler(Sampler):
    """Looks values up among the variates, each divided by `rate`."""

    def __init__(
        self, trials: Trials, setting: Setting, key: object, draws_each: float, rate: float = 1.0
    ) -> None:
        """Variables with the same `key` have the same variates from the second stream.

        `draws_each` is the first guess at the draws that a variate needs: a matter of speed.
        """
        transform = self._nearest if setting.habits.nearest_variate else self._interpolated
        super().__init__(transform, single_width(), Caution.RANDOM_TABLE, floored=True)
        self.takes_table_draws = setting.habits.main_stream_variates
        self._trials, self._setting, self._key, self._rate = trials, setting, key, rate
        self._draws_each = draws_each
        self._variates: Vector | None = None
        if not self.takes_table_draws:
            self._from_second_stream()  # a breakdown is to show now, and not in each replicate

    def draw_table(self, stream: Draws) -> None:
        self._variates = self._sorted_variates(stream)

    def _table(self) -> Vector:
        """Before the first replicate, the second stream's stands in."""
        return self._from_second_stream() if self._variates is None else self._variates

    def _from_second_stream(self) -> Vector:
        setting = self._setting
        kept: dict[object, Vector] = setting.shared.setdefault(VariateSampler, {})
        if self._key in kept:
            return kept[self._key]
        variates = self._sorted_variates(setting.restart_stream())
        if len(kept) * len(variates) < MOST_KEPT or len(variates) <= 2 * setting.rows:
            kept[self._key] = variates
        return variates

    def _sorted_variates(self, stream: Draws) -> Vector:
        """Takes from the stream just the draws that they need."""
        wanted = 2 * self._setting.table_size
        draws = int(self._draws_each * wanted) + 10
        while draws <= MOST_DRAWS_EACH * wanted:
            values, ends = self._trials(deepcopy(stream).take(draws))
            accepted = np.flatnonzero(~np.isnan(values))[:wanted]
            if len(accepted) == wanted:
                stream.skip(int(ends[accepted[-1]]))
                return np.sort(values[accepted])
            draws = int(1.05 * draws * wanted / max(len(accepted), 1)) + 100
        raise FloatingPointError

    def _interpolated(self, p: Vector) -> Vector:
        variates = self._table()
        position = p * (len(variates) - 1) + 1
        index = np.minimum(position.astype(np.intp), len(variates) - 1)
        below, above = variates[index - 1] / self._rate, variates[index] / self._rate
        return np.asarray((position - index) * (above - below) + below)

    def _nearest(self, p: Vector) -> Vector:
        variates = self._table()
        number = (p * len(variates) + 0.5).astype(np.intp).clip(1, len(variates))
        return np.asarray(variates[number - 1] / self._rate)


def two_draws_each(values: Vector) -> tuple[Vector, Indices]:
    return values, np.arange(2, 2 * len(values) + 1, 2)
