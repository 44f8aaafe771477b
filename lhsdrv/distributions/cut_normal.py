"""The standard normal between two bounds, accurate however far out in a tail they lie.

`scipy.stats.truncnorm` has no mean for the lognormal, and costs three times the import.
"""

import math
from typing import NamedTuple

import numpy as np

from lhsdrv.numerics.arrays import Vector


class CutNormal(NamedTuple):
    low: float
    high: float

    def ppf(self, p: Vector) -> Vector:
        from scipy.special import log_ndtr, ndtri_exp

        # Each value is found from its nearer tail, where the probability has all its digits.
        log_p, log_rest = np.log(p), np.log1p(-p)
        below = np.logaddexp(log_rest + log_ndtr(self.low), log_p + log_ndtr(self.high))
        above = np.logaddexp(log_rest + log_ndtr(-self.low), log_p + log_ndtr(-self.high))
        return np.asarray(np.where(below < above, 1, -1) * ndtri_exp(np.minimum(below, above)))

    def cdf(self, z: Vector) -> Vector:
        return np.exp(_log_mass(self.low, z.clip(self.low, self.high)) - self._log_total())

    def mean(self) -> float:
        log_scale = self._log_total() + 0.5 * math.log(2 * math.pi)
        at_low, at_high = (math.exp(-0.5 * z * z - log_scale) for z in self)
        return at_low - at_high

    def log_mean_of_exp(self, scale: float) -> float:
        """The logarithm of the mean of exp(scale * Z)."""
        shifted = CutNormal(self.low - scale, self.high - scale)
        return 0.5 * scale * scale + shifted._log_total() - self._log_total()

    def _log_total(self) -> float:
        return float(_log_mass(self.low, np.array([self.high]))[0])


def _log_mass(low: float, high: Vector) -> Vector:
    from scipy.special import log_ndtr

    near, far = (log_ndtr(-low), log_ndtr(-high)) if low > 0 else (log_ndtr(high), log_ndtr(low))
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(high > low, near + np.log(-np.expm1(far - near)), -np.inf)
