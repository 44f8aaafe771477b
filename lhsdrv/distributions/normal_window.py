"""A normal between two values, measured from the one that is nearest its mode.

Standard scores lose their digits when the two are close together or far out in a tail:
the mean of `BOUNDED NORMAL 0 1E9 0 1` would be a difference of two equal numbers.
"""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from lhsdrv.distributions.decay import FLAT, Decay
from lhsdrv.numerics.arrays import Vector

# Where the density has fallen by this power of e, the rest is negligible.
NEGLIGIBLE_FALL = 45
NODES = 80
# In standard deviations. Beyond either, an exponential has more correct digits than the scores.
NARROW, FAR_OUT = 1e-7, 1e4


class NormalWindow(NamedTuple):
    mu: float
    sigma: float
    low: float
    high: float

    def mean(self) -> float:
        offsets, weights = self.quadrature()
        return self.anchor() + self.sigma * math.fsum(offsets * weights) / math.fsum(weights)

    def mean_of_exp(self) -> float:
        """Times exp(x), the density is a normal's again, with its mode moved up by the variance."""
        moved = self._replace(mu=self.mu + self.sigma * self.sigma)
        offset = (moved.anchor() - self.anchor()) / self.sigma
        log_peak = moved.anchor() - offset * (self._score() + offset / 2)
        area_ratio = moved.quadrature()[1].sum() / self.quadrature()[1].sum()
        return math.exp(log_peak + math.log(area_ratio))

    def is_exponential(self) -> bool:
        return self.high - self.low < NARROW * self.sigma or abs(self._score()) > FAR_OUT

    def exponential_ppf(self, p: Vector) -> Vector:
        if self._score() < 0:
            return self.high - self.sigma * self._decay().ppf(1 - p)
        return self.low + self.sigma * self._decay().ppf(p)

    def exponential_cdf(self, x: Vector) -> Vector:
        if self._score() < 0:
            return 1 - self._decay().cdf((self.high - x) / self.sigma)
        return self._decay().cdf((x - self.low) / self.sigma)

    def anchor(self) -> float:
        return min(max(self.mu, self.low), self.high)

    def _score(self) -> float:
        return (self.anchor() - self.mu) / self.sigma

    def _decay(self) -> Decay:
        width = (self.high - self.low) / self.sigma
        return Decay(max(abs(self._score()), FLAT / width), width)

    def quadrature(self) -> tuple[Vector, Vector]:
        """Standard deviations from the anchor, and weights for a density that is 1 there."""
        score, twice_fall = self._score(), 2 * NEGLIGIBLE_FALL
        reach = twice_fall / (abs(score) + math.hypot(score, math.sqrt(twice_fall)))
        start = max((self.low - self.anchor()) / self.sigma, -reach)
        end = min((self.high - self.anchor()) / self.sigma, reach)
        nodes, weights = _gauss_rule()
        offsets = (start + end) / 2 + (end - start) / 2 * nodes
        width = end - start or 1.0
        return offsets, width * weights * np.exp(-offsets * (score + offsets / 2))


@cache
def _gauss_rule() -> tuple[Vector, Vector]:
    return np.polynomial.legendre.leggauss(NODES)
