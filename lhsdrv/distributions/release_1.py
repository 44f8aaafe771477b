"""The samplers of release 1.0.0 that have changed since. Its samples must still verify."""

import math
from collections.abc import Iterator

import numpy as np

from lhsdrv.distributions import counts
from lhsdrv.distributions.base import RefusedError
from lhsdrv.distributions.beta import Beta
from lhsdrv.distributions.beta_table.sampler import TableSampler, tables_of
from lhsdrv.distributions.count_table import LONGEST_WALK, Row
from lhsdrv.distributions.exponential import MaximumEntropy
from lhsdrv.distributions.habits import Habits
from lhsdrv.distributions.sampler import Sampler, Setting
from lhsdrv.numerics.arrays import Vector


def _beta(beta: Beta, setting: Setting) -> Sampler:
    """The table held the true CDF."""
    table = tables_of(setting).true_table(beta.shapes)
    return TableSampler(beta, lambda reach: table)


def _maximum_entropy(entropy: MaximumEntropy, setting: Setting) -> Sampler:
    """Bounds that add up to 0 counted as a breakdown."""
    if sum(entropy.support()) == 0:
        raise ZeroDivisionError
    return entropy.original(setting)


def _count(count: counts.Count, setting: Setting) -> Sampler:
    return count.table_sampler(lambda least_rise: _rows(count, least_rise), setting)


def _rows(count: counts.Count, least_rise: float) -> Iterator[Row]:
    """The pending sum was a difference of totals."""
    first, totals = _running_totals(count, until=1 - least_rise)
    chances, row, total = np.diff(totals, prepend=0.0), -1, 0.0
    while total <= 1 - least_rise - least_rise and row < len(totals) - 1:
        row = min(int(totals.searchsorted(total + least_rise)), len(totals) - 1)
        total = totals[row]
        yield Row(first + row, total, chances[row])


def _running_totals(count: counts.Count, until: float) -> tuple[float, Vector]:
    """The first count that has any probability, and the totals from there."""
    low, high = count.support()
    reach = math.ceil(10 * math.sqrt(count.variance()) + 50)
    first = start = max(low, math.floor(count.mean()) - reach)
    totals = np.zeros(1)
    while totals[-1] < until and start <= high:
        if start > LONGEST_WALK:
            raise RefusedError
        stop = min(start + reach, high + 1, LONGEST_WALK + 1)
        chances = np.exp(_log_probabilities(count, np.arange(start, stop, dtype=np.float64)))
        totals = np.append(totals, totals[-1] + np.cumsum(chances))
        start, reach = stop, 2 * reach
    return float(first), totals[1:]


def _log_probabilities(count: counts.Count, k: Vector) -> Vector:
    """By `lgamma` and `log1p`."""
    if isinstance(count, counts.Poisson):
        return k * math.log(count.mean()) - count.mean() - _log_factorial(k)
    if isinstance(count, counts.Hypergeometric):
        population, marked, drawn = count.integers().values()
        ways = _log_choose(marked, k) + _log_choose(population - marked, drawn - k)
        return ways - _log_choose(population, drawn)
    success, failure = math.log(count.parameters[0]), math.log1p(-count.parameters[0])
    if isinstance(count, counts.Geometric):
        return success + k * failure
    n = count.integers()[1]
    if isinstance(count, counts.Binomial):
        return _log_choose(n, k) + k * success + (n - k) * failure
    return _log_choose(k + n - 1, k) + n * success + k * failure


def _log_choose(total: Vector | float, chosen: Vector | float) -> Vector:
    return _log_factorial(total) - _log_factorial(chosen) - _log_factorial(total - chosen)


def _log_factorial(n: Vector | float) -> Vector:
    return np.array([math.lgamma(each + 1.0) for each in np.atleast_1d(n).tolist()])


# Every generation had the habits of 2004.
HABITS_RELEASE_1 = Habits(
    stand_ins={
        Beta.keyword: _beta,
        MaximumEntropy.keyword: _maximum_entropy,
        **{kind.keyword: _count for kind in counts.Count.__subclasses__()},
    }
)
