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


class VariateSampler(Sampler):
    """Looks values up among the variates, each divided by `rate`."""

    def __init__(self, trials: Trials, setting: Setting, key: object, rate: float = 1.0) -> None:
        """Variables with the same `key` have the same variates from the second stream."""
        transform = self._nearest if setting.habits.nearest_variate else self._interpolated
        super().__init__(transform, single_width(), Caution.RANDOM_TABLE, floored=True)
        self.takes_table_draws = setting.habits.main_stream_variates
        self._trials, self._setting, self._key, self._rate = trials, setting, key, rate
        self._variates = None if self.takes_table_draws else self._from_second_stream()

    def draw_table(self, stream: Draws) -> None:
        self._variates = self._sorted_variates(stream)

    def _table(self) -> Vector:
        """Before the first replicate, the second stream's stands in."""
        return self._from_second_stream() if self._variates is None else self._variates

    def _from_second_stream(self) -> Vector:
        shared: dict[object, Vector] = self._setting.shared
        if self._key not in shared:
            shared[self._key] = self._sorted_variates(self._setting.restart_stream())
        return shared[self._key]

    def _sorted_variates(self, stream: Draws) -> Vector:
        """Takes from the stream just the draws that they need."""
        wanted = 2 * self._setting.table_size
        draws = int(2.5 * wanted)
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
