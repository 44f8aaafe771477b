"""What a sample of results says about an output's distribution."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from lhsdrv.model.results import Levels
from lhsdrv.numerics.arrays import Vector

# Takes the rising results of the runs that did not fail.
Estimator = Callable[[Vector], float]


class Estimate(NamedTuple):
    value: float | None
    interval: tuple[float, float] | None = None


class Output:
    """One output's results, by replicate."""

    def __init__(self, results: Vector, replicates: int, confidence: float) -> None:
        self.failed_rows = np.flatnonzero(np.isnan(results)) + 1
        self.rising = _without_failures(results)
        parts = map(_without_failures, np.split(results, replicates))
        self.replicates = [part for part in parts if len(part)]
        self._confidence = confidence

    def estimate(self, estimator: Estimator) -> Estimate:
        """From all rows, with a t interval from the scatter between replicates."""
        with np.errstate(all="ignore"):
            pooled = estimator(self.rising) if len(self.rising) else math.nan
            if not math.isfinite(pooled):
                return Estimate(None)
            if (count := len(self.replicates)) < 2:
                return Estimate(pooled)
            scatter = np.std([estimator(part) for part in self.replicates], ddof=1)
        from scipy.special import stdtrit

        margin = float(stdtrit(count - 1, (1 + self._confidence) / 2) * scatter) / math.sqrt(count)
        return Estimate(
            pooled, (pooled - margin, pooled + margin) if math.isfinite(margin) else None
        )


def mean(rising: Vector) -> float:
    return float(rising.mean())


def variance(rising: Vector) -> float:
    """Over N, as in McKay, Beckman and Conover: N - 1 overcorrects for a Latin hypercube."""
    return float(rising.var())


def quantile(probability: float, rising: Vector) -> float:
    """The smallest result at which the empirical distribution function reaches the probability."""
    return float(rising[max(math.ceil(probability * len(rising) - 1e-9), 1) - 1])


def probability_at(levels: Levels, response: float, rising: Vector) -> float:
    below = int(np.searchsorted(rising, response, side="right"))
    return (len(rising) - below if levels.complementary else below) / len(rising)


def response_at(levels: Levels, probability: float, rising: Vector) -> float:
    """As in Dakota: on the line through the points (i/N, i-th result), extended below the first."""
    if len(rising) == 1:
        return float(rising[0])
    position = (1 - probability if levels.complementary else probability) * len(rising)
    below = min(max(math.floor(position), 1), len(rising) - 1)
    return float(rising[below - 1] + (position - below) * (rising[below] - rising[below - 1]))


def reliability_at(levels: Levels, response: float, rising: Vector) -> float:
    return float(np.divide(mean(rising) - response, _signed_deviation(levels, rising)))


def response_at_reliability(levels: Levels, reliability: float, rising: Vector) -> float:
    return mean(rising) - reliability * _signed_deviation(levels, rising)


def _signed_deviation(levels: Levels, rising: Vector) -> float:
    """Over N - 1, as in Dakota."""
    deviation = float(rising.std(ddof=1)) if len(rising) > 1 else math.nan
    return -deviation if levels.complementary else deviation


def _without_failures(results: Vector) -> Vector:
    return np.sort(results[~np.isnan(results)])
