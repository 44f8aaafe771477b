"""Distributions of counts. The original lumps their outcomes into a table."""

import math
from abc import abstractmethod
from collections.abc import Iterator

import numpy as np

from lhsdrv.distributions.base import CHANCE, Distribution, Parameter, RefusedError, Rule, positive
from lhsdrv.distributions.listing import (
    ONE_PARAMETER,
    TRIALS,
    listing_of,
)
from lhsdrv.distributions.sampler import Caution, Sampler, Setting, single_width
from lhsdrv.distributions.tables import look_up
from lhsdrv.numerics.arrays import Vector
from lhsdrv.numerics.libm import log_gamma, single

LONGEST_WALK = 10_000_000
LARGEST_POISSON_MEAN = 1e6
LARGEST_INTEGER = 2**31 - 1


def whole(value: float) -> int:
    """An integer parameter as the original reads it."""
    return int(value + single(0.01))


AT_LEAST_ONE = Rule("at least 1", lambda value, _: whole(value) >= 1)
IN_POPULATION = Rule("at most the population", lambda value, given: whole(value) <= whole(given[0]))
CHANCE_OF_SUCCESS = Parameter("probability", (CHANCE,))


class Count(Distribution):
    discrete = True

    @abstractmethod
    def variance(self) -> float: ...

    @abstractmethod
    def log_probabilities(self, counts: Vector) -> Vector: ...

    def integers(self) -> dict[int, int]:
        """The integer parameters, by position."""
        return {
            position: whole(self.parameters[position])
            for position, parameter in enumerate(self.signature)
            if AT_LEAST_ONE in parameter.rules
        }

    def support(self) -> tuple[float, float]:
        return 0.0, math.inf

    def original(self, setting: Setting) -> Sampler:
        if self.mean() > LONGEST_WALK or max(self.integers().values(), default=0) > LARGEST_INTEGER:
            raise RefusedError
        least_row = single(1 / (setting.table_size - 1))
        first, totals = self._walk(until=1 - least_row)
        rows = np.array(list(_lumped_rows(totals, least_row)))
        counts, probabilities = first + rows.astype(float), np.append(totals[rows[:-1]], 1.0)
        if counts[-1] > LONGEST_WALK:
            raise RefusedError
        misplaced = 1 - np.diff(totals, prepend=0.0)[rows].sum()
        mean_error = abs(np.diff(probabilities, prepend=0.0) @ counts - self.mean())
        matters = misplaced * setting.rows >= 0.5 or mean_error > 0.01 * self.mean()
        cautions = [Caution.RARE_COUNTS] if matters else []
        return Sampler(lambda p: look_up(p, probabilities, counts), single_width(), *cautions)

    def ppf(self, p: Vector) -> Vector:
        """The first count whose CDF reaches p."""
        if 1e5 < (deviation := math.sqrt(self.variance())) < 1e-6 * self.mean():
            # The CDF is slow or fails for such counts, and the normal is right to eleven digits.
            from scipy.special import ndtri

            return np.asarray(np.rint(self.mean() + deviation * ndtri(p)))
        low, high = self._search(np.array([p.min(), p.max()]), *self._bracket(p.max()))
        if high - low > len(p):
            return self._search(p, low, high)
        counts = np.arange(low, high + 1)
        return look_up(p, self.cdf(counts), counts)

    def _bracket(self, p: float) -> tuple[float, float]:
        low, high = self.support()
        # By Cantelli's inequality.
        reach = self.mean() + math.sqrt(self.variance() / max(1 - p, 2.0**-53))
        return low, min(high, float(np.ceil(reach)))

    def _search(self, p: Vector, low: float, high: float) -> Vector:
        below, reached = np.full(len(p), low - 1), np.full(len(p), high)
        while True:
            middle = np.floor(below / 2 + reached / 2)
            open_ = (below < middle) & (middle < reached)
            if not open_.any():
                return reached
            enough = self.cdf(np.where(open_, middle, reached)) >= p
            below = np.where(open_ & ~enough, middle, below)
            reached = np.where(open_ & enough, middle, reached)

    def _walk(self, until: float) -> tuple[float, Vector]:
        """The first count that has any probability, and the running total from there."""
        low, high = self.support()
        reach = math.ceil(10 * math.sqrt(self.variance()) + 50)
        first = start = max(low, math.floor(self.mean()) - reach)
        totals = np.zeros(1)
        while totals[-1] < until and start <= high:
            if start > LONGEST_WALK:
                raise RefusedError
            stop = min(start + reach, high + 1, LONGEST_WALK + 1)
            chances = np.exp(self.log_probabilities(np.arange(start, stop, dtype=np.float64)))
            totals = np.append(totals, totals[-1] + np.cumsum(chances))
            start, reach = stop, 2 * reach
        return float(first), totals[1:]


def _lumped_rows(totals: Vector, least_row: float) -> Iterator[int]:
    row, total = -1, 0.0
    while total <= 1 - least_row - least_row and row < len(totals) - 1:
        row = min(int(totals.searchsorted(total + least_row)), len(totals) - 1)
        total = totals[row]
        yield row


def _log_choose(total: Vector | float, chosen: Vector | float) -> Vector:
    whole_set, part, rest = (np.atleast_1d(n) + 1.0 for n in (total, chosen, total - chosen))
    return log_gamma(whole_set) - log_gamma(part) - log_gamma(rest)


class Poisson(Count):
    keyword = "POISSON"
    listing = ONE_PARAMETER
    signature = (positive("mean"),)

    def original(self, setting: Setting) -> Sampler:
        if self.mean() > LARGEST_POISSON_MEAN:
            raise RefusedError
        return super().original(setting)

    def log_probabilities(self, counts: Vector) -> Vector:
        return counts * math.log(self.mean()) - self.mean() - log_gamma(counts + 1)

    def cdf(self, x: Vector) -> Vector:
        from scipy.special import pdtr

        return np.asarray(pdtr(np.floor(x), self.mean()))

    def mean(self) -> float:
        return self.parameters[0]

    def variance(self) -> float:
        return self.parameters[0]


class Geometric(Count):
    """Failures before the first success."""

    keyword = "GEOMETRIC"
    listing = ONE_PARAMETER
    signature = (CHANCE_OF_SUCCESS,)

    def log_probabilities(self, counts: Vector) -> Vector:
        return math.log(self.parameters[0]) + counts * math.log1p(-self.parameters[0])

    def cdf(self, x: Vector) -> Vector:
        return np.asarray(-np.expm1((np.floor(x) + 1) * math.log1p(-self.parameters[0])))

    def mean(self) -> float:
        return (1 - self.parameters[0]) / self.parameters[0]

    def variance(self) -> float:
        return self.mean() / self.parameters[0]


class Binomial(Count):
    keyword = "BINOMIAL"
    listing = TRIALS
    signature = (CHANCE_OF_SUCCESS, Parameter("number of trials", (AT_LEAST_ONE,)))

    def support(self) -> tuple[float, float]:
        return 0.0, float(whole(self.parameters[1]))

    def log_probabilities(self, counts: Vector) -> Vector:
        chance, trials = self.parameters[0], self.support()[1]
        ways = _log_choose(trials, counts)
        return ways + counts * math.log(chance) + (trials - counts) * math.log1p(-chance)

    def cdf(self, x: Vector) -> Vector:
        from scipy.special import betaincc

        counts, trials = np.floor(x), self.support()[1]
        return np.where(
            counts < trials, betaincc(counts + 1, trials - counts, self.parameters[0]), 1
        )

    def mean(self) -> float:
        return self.parameters[0] * self.support()[1]

    def variance(self) -> float:
        return self.mean() * (1 - self.parameters[0])


class NegativeBinomial(Count):
    """Failures before the last of the given successes."""

    keyword = "NEGATIVE BINOMIAL"
    listing = TRIALS
    signature = (CHANCE_OF_SUCCESS, Parameter("number of successes", (AT_LEAST_ONE,)))

    @property
    def successes(self) -> float:
        return float(whole(self.parameters[1]))

    def log_probabilities(self, counts: Vector) -> Vector:
        chance = self.parameters[0]
        ways = _log_choose(counts + self.successes - 1, counts)
        return ways + self.successes * math.log(chance) + counts * math.log1p(-chance)

    def cdf(self, x: Vector) -> Vector:
        from scipy.special import betainc

        return np.asarray(betainc(self.successes, np.floor(x) + 1, self.parameters[0]))

    def mean(self) -> float:
        return self.successes * (1 - self.parameters[0]) / self.parameters[0]

    def variance(self) -> float:
        return self.mean() / self.parameters[0]


class Hypergeometric(Count):
    keyword = "HYPERGEOMETRIC"
    listing = listing_of(
        " DISTRIBUTION WITH THE PARAMETERS BELOW ",
        (" " * 15).join([" N = {0}", "N1 = {1}", "R = {2}"]),
    )
    signature = (
        Parameter(
            "population",
            (AT_LEAST_ONE, Rule("below 2^31", lambda value, _: value <= LARGEST_INTEGER)),
            "BINOMIAL is as good for so large a population",
        ),
        Parameter("number marked", (AT_LEAST_ONE, IN_POPULATION)),
        Parameter("number drawn", (AT_LEAST_ONE, IN_POPULATION)),
    )

    def support(self) -> tuple[float, float]:
        population, marked, drawn = self.integers().values()
        return float(max(0, marked + drawn - population)), float(min(marked, drawn))

    def log_probabilities(self, counts: Vector) -> Vector:
        population, marked, drawn = self.integers().values()
        ways = _log_choose(marked, counts) + _log_choose(population - marked, drawn - counts)
        return ways - _log_choose(population, drawn)

    def cdf(self, x: Vector) -> Vector:
        # `scipy.stats.hypergeom` takes seconds for one value in a large population.
        population, marked, drawn = self.integers().values()
        low, high = self.support()
        reach = math.ceil(15 * math.sqrt(self.variance()) + 100)
        middle = round(self.mean())
        counts = np.arange(
            max(low, middle - reach), min(high, middle + reach) + 1, dtype=np.float64
        )
        k = counts[:-1]
        ratios = (marked - k) * (drawn - k) / ((k + 1) * (population - marked - drawn + k + 1))
        log_weights = np.append(0.0, np.cumsum(np.log(ratios)))
        totals = np.append(0.0, np.cumsum(np.exp(log_weights - log_weights.max())))
        return np.asarray(totals[np.searchsorted(counts, x, side="right")] / totals[-1])

    def mean(self) -> float:
        population, marked, drawn = self.integers().values()
        return marked * drawn / population

    def variance(self) -> float:
        population, marked, drawn = self.integers().values()
        return (
            self.mean() * (1 - marked / population) * (population - drawn) / (population - 1 or 1)
        )
