"""Distributions of counts. The original lumps their outcomes into a table."""

import math
from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator
from functools import reduce
from operator import add
from typing import ClassVar

import numpy as np

from lhsdrv.distributions.base import CHANCE, Distribution, Parameter, RefusedError, Rule, positive
from lhsdrv.distributions.count_table import (
    LONGEST_WALK,
    Row,
    RunningSum,
    log_factorial,
    log_factorials,
    lumped_rows,
    stretches,
)
from lhsdrv.distributions.listing import ONE_PARAMETER, TRIALS, listing_of
from lhsdrv.distributions.sampler import Caution, Sampler, Setting, single_width
from lhsdrv.distributions.tables import look_up
from lhsdrv.numerics import libm
from lhsdrv.numerics.arrays import Vector
from lhsdrv.numerics.libm import single

LARGEST_INTEGER = 2**31 - 1

Walk = Iterator[tuple[Vector, Vector]]


def whole(value: float) -> int:
    """An integer parameter as the original reads it."""
    return int(value + single(0.01))


AT_LEAST_ONE = Rule("at least 1", lambda value, _: whole(value) >= 1)
IN_POPULATION = Rule("at most the population", lambda value, given: whole(value) <= whole(given[0]))
CHANCE_OF_SUCCESS = Parameter("probability", (CHANCE,))


class Count(Distribution):
    discrete = True
    # The original refuses a larger one.
    largest_mean: ClassVar[float] = LONGEST_WALK

    @abstractmethod
    def variance(self) -> float: ...

    @abstractmethod
    def walk(self) -> Walk:
        """Stretches of counts, with the logarithms of their probabilities, as the original."""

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
        return self.table_sampler(lambda least_rise: lumped_rows(self.walk(), least_rise), setting)

    def table_sampler(
        self, rows_for: Callable[[float], Iterable[Row]], setting: Setting
    ) -> Sampler:
        """`rows_for` gives the table, for the least probability that a row may have."""
        is_too_large = max(self.integers().values(), default=0) > LARGEST_INTEGER
        if is_too_large or self.mean() > self.largest_mean:
            raise RefusedError
        counts, totals, own = np.array(
            list(rows_for(single(1 / (setting.table_size - 1))))
        ).T.copy()
        totals[-1] = 1.0
        mean_error = abs(np.diff(totals, prepend=0.0) @ counts - self.mean())
        matters = (1 - own.sum()) * setting.rows >= 0.5 or mean_error > 0.01 * self.mean()
        cautions = [Caution.RARE_COUNTS] if matters else []
        return Sampler(lambda p: look_up(p, totals, counts), single_width(), *cautions)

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


def _log_from_second(counts: Vector, factors: Vector) -> Vector:
    """The logarithm of each count's factor. The count 0 has none."""
    return libm.log(np.where(counts > 0, factors, 1))


class Poisson(Count):
    keyword = "POISSON"
    listing = ONE_PARAMETER
    signature = (positive("mean"),)
    largest_mean = 1e6

    def walk(self) -> Walk:
        mean = self.mean()
        for counts in stretches(*self.support()):
            yield counts, counts * math.log(mean) - mean - log_factorials(counts)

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

    def walk(self) -> Walk:
        chance = self.parameters[0]
        for counts in stretches(*self.support()):
            yield counts, counts * math.log(1 - chance) + math.log(chance)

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

    def walk(self) -> Walk:
        chance, trials = self.parameters[0], self.support()[1]
        # ln(n!/i!) and ln((n-i)!), each by taking terms away from ln(n!).
        above, rest = RunningSum(log_factorial(trials)), RunningSum(log_factorial(trials))
        for counts in stretches(*self.support()):
            log_above = above.after_each(-_log_from_second(counts, counts))
            log_rest = rest.after_each(-_log_from_second(counts, trials - counts + 1))
            ways = log_above - np.where(counts < trials - 1, log_rest, 0)
            yield (
                counts,
                ways + counts * math.log(chance) + (trials - counts) * math.log(1 - chance),
            )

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

    def walk(self) -> Walk:
        chance, rising = self.parameters[0], RunningSum()
        for counts in stretches(*self.support()):
            log_rising = rising.after_each(_log_from_second(counts, self.successes + counts - 1))
            ways = log_rising - log_factorials(counts)
            yield counts, ways + self.successes * math.log(chance) + counts * math.log(1 - chance)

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

    def walk(self) -> Walk:
        population, marked, drawn = self.integers().values()
        whole_sets = (marked, population - marked, drawn, population - drawn)
        scale = reduce(add, map(log_factorial, whole_sets)) - log_factorial(population)
        for counts in stretches(*self.support()):
            parts = (counts, marked - counts, drawn - counts, population - marked - drawn + counts)
            yield counts, scale - reduce(add, map(log_factorials, parts))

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
