"""Confidence intervals from one output's runs. docs/analysis.md has the methods and coverage."""

import math
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np
from scipy import special

from lhsdrv.model.conclusions import Interval
from lhsdrv.numerics.arrays import Indices, Vector
from lhsdrv.numerics.ranking import rising_order

# The narrower of two intervals misses more often than either. It may do so by this share.
EXTRA_MISSES = 0.1
# Whole counts can agree by chance, and still deviate by this much in the long run.
LEAST_COUNT_DEVIATION = 0.5


class Basis(NamedTuple):
    """What the intervals rest on."""

    # The rows of one replicate.
    observations: int
    # Whether the rows are known to be random draws. If not, each replicate may be a hypercube.
    is_random: bool
    confidence: float

    def worth(self, runs: int) -> float:
        """The independent runs that these are worth at the least (Owen, 1997)."""
        if self.is_random or self.observations == 1:
            return runs
        return runs * (self.observations - 1) / self.observations


class Runs:
    """One output's results without the failed ones, and how far they can be trusted."""

    def __init__(self, results: Vector, basis: Basis) -> None:
        rows = np.flatnonzero(~np.isnan(results))
        rows = rows[rising_order(results[rows])]
        self.rising = results[rows]
        self.steps = steps_of(self.rising)
        self.failed = len(results) - len(rows)
        self.basis = basis
        self._replicate_of = rows // basis.observations
        self._sizes = np.bincount(self._replicate_of)
        self.replicates = int(np.count_nonzero(self._sizes))
        self._uses_replicates = self.replicates > 1 and not basis.is_random

    def margin(self, effects: Vector) -> float:
        """The half width of a t interval for a figure whose error is the mean of `effects`.

        They are in the order of `rising`.
        """
        runs, effects = len(effects), effects - effects.mean()
        squares = float(effects @ effects)
        if self._uses_replicates:
            sums = np.bincount(self._replicate_of, effects)
            between = float(sums @ sums)
            # Replicates of a discrete output can agree exactly, and be wrong together.
            if between > 1e-20 * squares:
                freedom = self.replicates - 1
                error = math.sqrt(between * self.replicates / freedom) / runs
                return _student(freedom, self.basis.confidence) * error
        if runs < 2:
            return math.nan
        error = math.sqrt(squares / (runs - 1) / self.basis.worth(runs))
        return _student(runs - 1, self.basis.confidence) * error

    def share_bounds(self, counts: Indices) -> tuple[Vector, Vector]:
        """For the probability of a result among the lowest `counts`."""
        shares = counts / len(self.rising)
        return binomial_bounds(shares, self._worths[counts], self.basis.confidence)

    def quantile_bounds(self, probability: float) -> Interval:
        """The outermost results at which the share's own interval holds the probability."""
        runs, steps = len(self.rising), self.steps
        below = self._fewest(steps, self._worths, probability)
        above = self._fewest(runs - steps[::-1], self._worths[::-1], 1 - probability)
        low = float(self.rising[below - 1]) if below else -math.inf
        return low, float(self.rising[-above]) if above else math.inf

    def _fewest(self, steps: Indices, worths: Vector, probability: float) -> int:
        """The least of the steps that is not too few for an event of this probability."""
        runs, tail = len(self.rising), (1 - self.basis.confidence) / 2
        least_worth = self.basis.worth(runs)
        # By Hoeffding's inequality, a share further off than this needs no test.
        reach = math.sqrt(-math.log(tail) / (2 * least_worth)) + 1 / least_worth
        start, stop = steps.searchsorted([(probability - reach) * runs, probability * runs - 1e-9])
        counts = steps[start:stop]
        hits = worths[counts] * counts / runs
        chances = special.betainc(worths[counts] - hits, hits + 1, 1 - probability)
        plausible = counts[chances >= tail]
        return int(plausible[0] if len(plausible) else steps[stop])

    @cached_property
    def _worths(self) -> Vector:
        """The independent runs that these are worth, for each count of lowest results from 0."""
        runs, confidence = len(self.rising), self.basis.confidence
        least = self.basis.worth(runs)
        if not self._uses_replicates:
            return np.full(runs + 1, least, np.float64)
        freedom = self.replicates - 1
        squared_margins = self.replicates * np.maximum(
            _cautious_student(freedom, confidence) ** 2 * self._count_variances(),
            (_student(freedom, confidence) * LEAST_COUNT_DEVIATION) ** 2,
        )
        counts = np.arange(runs + 1.0)
        worths: Vector = _normal(confidence) ** 2 * counts * (runs - counts) / squared_margins
        return np.maximum(worths, least)

    def _count_variances(self) -> Vector:
        """Between the replicates, of how many of the lowest results each holds beyond its due.

        The sum of (held - share * size)^2 is kept up result by result, for every count from 0.
        """
        runs, sizes = len(self.rising), self._sizes
        held_before = np.empty(runs)
        starts = np.repeat(sizes.cumsum() - sizes, sizes)
        held_before[self._replicate_of.argsort(kind="stable")] = np.arange(runs) - starts
        shares = np.arange(1, runs + 1) / runs
        squares = np.cumsum(2 * held_before + 1)
        squares -= 2 * shares * np.cumsum(sizes[self._replicate_of])
        squares += shares**2 * float(sizes @ sizes)
        return np.append(0, squares / (self.replicates - 1))


def steps_of(rising: Vector) -> Indices:
    """How many values can lie up to a level: 0, all, and any count that splits no equal ones."""
    return np.flatnonzero(np.concatenate(([True], rising[1:] != rising[:-1], [True])))


def binomial_bounds(
    shares: Vector, trials: Vector | float, confidence: float
) -> tuple[Vector, Vector]:
    """Clopper and Pearson's interval. The number of trials need not be whole."""
    tail = (1 - confidence) / 2

    def lower(shares: Vector) -> Vector:
        bounds = special.betaincinv(shares * trials, (1 - shares) * trials + 1, tail)
        return np.where(shares > 0, bounds, 0.0)

    return lower(shares), 1 - lower(1 - shares)


def _normal(confidence: float) -> float:
    return -float(special.ndtri((1 - confidence) / 2))


def _student(freedom: int, confidence: float) -> float:
    return -float(special.stdtrit(freedom, (1 - confidence) / 2))


@cache
def _cautious_student(freedom: int, confidence: float) -> float:
    """Student's factor, raised until a chance agreement of the replicates adds only EXTRA_MISSES.

    The worst case is a hypercube that gains nothing. An extra miss is then a normal error that
    lies within the binomial interval, but beyond the factor times the replicates' deviation.
    """
    edges = np.linspace(0, _normal(confidence), 201)
    errors, chances = (edges[1:] + edges[:-1]) / 2, 2 * np.diff(special.ndtr(edges))
    factor, allowed = _student(freedom, confidence), EXTRA_MISSES * (1 - confidence)
    while chances @ special.chdtr(freedom, freedom * (errors / factor) ** 2) > allowed:
        factor *= 1.01
    return factor
