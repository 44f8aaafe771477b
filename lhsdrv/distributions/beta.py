"""The beta distribution. The original interpolates in a table of its CDF."""

import math

import numpy as np

from lhsdrv.distributions.base import Distribution, bounds, positive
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

    def variance(self) -> float:
        low, high, p, q = self.parameters
        return (
            p * q * ((high - low) * (high - low)) / ((p + q + 1) * ((p + q) * (p + q)) or math.nan)
        )
