"""The beta distribution. The original interpolates in a table of its CDF."""

import math
import sys

import numpy as np

from lhsdrv.distributions.base import LAST_FALL, Distribution, bounds, positive
from lhsdrv.distributions.habits import BetaMethod
from lhsdrv.distributions.sampler import Sampler, Setting
from lhsdrv.numerics.arrays import Vector


class Beta(Distribution):
    keyword = "BETA"
    signature = (*bounds(0), positive("shape P"), positive("shape Q"))

    @property
    def shapes(self) -> tuple[float, float]:
        return self.parameters[2], self.parameters[3]

    def support(self) -> tuple[float, float]:
        return self.parameters[0], self.parameters[1]

    def original(self, setting: Setting) -> Sampler:
        if setting.habits.beta is BetaMethod.TRUE_INVERSE:
            return self.exact()
        from lhsdrv.distributions.beta_table.sampler import table_sampler

        return table_sampler(self, setting)

    def ppf(self, p: Vector) -> Vector:
        from scipy.special import betaincinv

        low, high, *shapes = self.parameters
        return np.asarray(low + (high - low) * betaincinv(*shapes, p))

    def cdf(self, x: Vector) -> Vector:
        from scipy.special import betainc

        low, high, *shapes = self.parameters
        return np.asarray(betainc(*shapes, (x - low) / (high - low)))

    def mean(self) -> float:
        low, high, p, q = self.parameters
        return (low * q + high * p) / (p + q)

    def sensitivity(self, x: Vector) -> Vector:
        """The error of the table's CDF, over the density."""
        from scipy.special import betainc, betaln, xlog1py, xlogy

        low, high, p, q = self.parameters
        share = ((x - low) / (high - low)).clip(sys.float_info.min, 1)
        log_density = xlogy(p - 1, share) + xlog1py(q - 1, -share) - betaln(p, q)
        # The CDF is the exp of large logarithms, and then a sum of Q terms with their roundings.
        cdf_error = 20 + p * (1 - np.log(share)) + abs(betaln(p, q)) + math.sqrt(q)
        if p > q:  # near 1, it starts from a difference that cancels
            cdf_error *= 20
        slope = np.exp(np.minimum(-log_density, LAST_FALL))
        return np.asarray((high - low) * (share + cdf_error * betainc(p, q, share) * slope))

    def variance(self) -> float:
        low, high, p, q = self.parameters
        return (
            p * q * ((high - low) * (high - low)) / ((p + q + 1) * ((p + q) * (p + q)) or math.nan)
        )
