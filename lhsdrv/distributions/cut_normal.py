"""The standard normal between two bounds, accurate however far out in a tail they lie.

`scipy.stats.truncnorm` costs three times the import.
"""

from typing import NamedTuple

import numpy as np

from lhsdrv.numerics.arrays import Vector


class CutNormal(NamedTuple):
    low: float
    high: float

    def ppf(self, p: Vector) -> Vector:
        from scipy.special import log_ndtr, ndtri_exp

        # Each value is found from its nearer tail, where the probability has all its digits.
        below, above = log_p, log_rest = np.log(p), np.log1p(-p)
        if self != (-np.inf, np.inf):
            below = np.logaddexp(log_rest + log_ndtr(self.low), log_p + log_ndtr(self.high))
            above = np.logaddexp(log_rest + log_ndtr(-self.low), log_p + log_ndtr(-self.high))
        return np.asarray(np.where(below < above, 1, -1) * ndtri_exp(np.minimum(below, above)))

    def cdf(self, z: Vector) -> Vector:
        return np.exp(_log_mass(self.low, z.clip(self.low, self.high)) - self._log_total())

    def _log_total(self) -> float:
        return float(_log_mass(self.low, np.array([self.high]))[0])


def _log_mass(low: float, high: Vector) -> Vector:
    from scipy.special import log_ndtr

    near, far = (log_ndtr(-low), log_ndtr(-high)) if low > 0 else (log_ndtr(high), log_ndtr(low))
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(high > low, near + np.log(-np.expm1(far - near)), -np.inf)
