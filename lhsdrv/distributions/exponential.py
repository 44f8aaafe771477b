"""The exponential distribution, and those cut from it."""

import math
import sys
from functools import cached_property
from typing import ClassVar

import numpy as np

from lhsdrv.distributions.base import (
    LAST_FALL,
    NOT_NEGATIVE,
    Distribution,
    Parameter,
    RefusedError,
    Rule,
    Signature,
    bounds,
    positive,
    quantiles,
)
from lhsdrv.distributions.decay import FLAT, Decay
from lhsdrv.distributions.listing import (
    CUT_EXPONENTIAL,
    ONE_PARAMETER,
    listing_of,
)
from lhsdrv.distributions.sampler import (
    Caution,
    Sampler,
    Setting,
    between_quantiles,
    double_width,
    single_steps,
    single_width,
)
from lhsdrv.numerics import libm
from lhsdrv.numerics.arrays import Vector
from lhsdrv.numerics.libm import single

RATE = positive("rate", "the rate is 1 over the mean")
NEARLY_UNIFORM = single(1e-4)
SEARCH_RATIO = single(1.00001)


class Exponential(Distribution):
    keyword = "EXPONENTIAL"
    listing = ONE_PARAMETER
    signature: ClassVar[Signature] = (RATE,)

    def support(self) -> tuple[float, float]:
        return 0.0, math.inf

    def original(self, setting: Setting) -> Sampler:
        return Sampler(self.uncut, double_width())

    def uncut(self, p: Vector) -> Vector:
        return -libm.log(1 - p) / self.parameters[0]

    def ppf(self, p: Vector) -> Vector:
        return self.support()[0] + self._decay().ppf(p)

    def cdf(self, x: Vector) -> Vector:
        return self._decay().cdf(x - self.support()[0])

    def mean(self) -> float:
        return self.support()[0] + self._decay().mean()

    def sensitivity(self, x: Vector) -> Vector:
        return x

    def _decay(self) -> Decay:
        low, high = self.support()
        return Decay(self.parameters[0], high - low)


class TruncatedExponential(Exponential):
    keyword = "TRUNCATED EXPONENTIAL"
    listing = CUT_EXPONENTIAL
    signature = (RATE, *quantiles(1))

    def support(self) -> tuple[float, float]:
        rate, low, high = self.parameters
        return -math.log1p(-low) / rate, -math.log1p(-high) / rate if high < 1 else math.inf

    def original(self, setting: Setting) -> Sampler:
        return Sampler(self.uncut, between_quantiles(*self.parameters[1:]), Caution.BOUNDS_KEPT)


class BoundedExponential(Exponential):
    keyword = "BOUNDED EXPONENTIAL"
    listing = CUT_EXPONENTIAL
    signature = (RATE, *bounds(1, NOT_NEGATIVE))

    def support(self) -> tuple[float, float]:
        return self.parameters[1], self.parameters[2]

    def original(self, setting: Setting) -> Sampler:
        low, high = (1 - math.exp(-self.parameters[0] * bound) for bound in self.support())
        if low == high:
            raise FloatingPointError
        spread = between_quantiles(low, high)
        return Sampler(self.uncut, spread, Caution.BOUNDS_KEPT, promised=self.support())

    def sensitivity(self, x: Vector) -> Vector:
        """An error in a bound's quantile, over the density."""
        rate = self.parameters[0]
        return x + np.exp(np.minimum(rate * x, LAST_FALL)) / rate


class MaximumEntropy(Distribution):
    """The exponential, rising or falling, that has the given mean between the given bounds."""

    keyword = "MAXIMUM ENTROPY"
    listing = listing_of(" WITH PARAMETERS BELOW", " A= {0}", "MU= {1}", " B= {2}")
    signature = (
        Parameter("lower bound"),
        Parameter(
            "mean",
            (Rule("between the bounds", lambda mean, given: given[0] < mean < given[2]),),
            "the order is lower bound, mean, upper bound",
        ),
        bounds(0)[1],
    )

    def support(self) -> tuple[float, float]:
        return self.parameters[0], self.parameters[2]

    def original(self, setting: Setting) -> Sampler:
        low, mean, high = self.parameters
        # Where only the bounds add up to 0, the original's quotient is infinite, and it goes on.
        quotient = math.inf if mean and not high + low else 2 * mean / (high + low)
        if abs(quotient - 1) < NEARLY_UNIFORM:
            cautions = self._cautions((high + low) / 2 - mean)
            return Sampler(lambda p: low + p * (high - low), single_steps(), *cautions)
        slope = self._original_slope()
        at_low, at_high = math.exp(slope * low), math.exp(slope * high)
        if at_low == at_high:
            raise FloatingPointError
        return Sampler(
            lambda p: 1 / slope * libm.log((at_high - at_low) * p + at_low),
            single_width(),
            *self._cautions(self._mean_error(slope)),
        )

    def ppf(self, p: Vector) -> Vector:
        low, high = self.support()
        return low + self._decay.ppf(p) if self._falls() else high - self._decay.ppf(1 - p)

    def cdf(self, x: Vector) -> Vector:
        low, high = self.support()
        return self._decay.cdf(x - low) if self._falls() else 1 - self._decay.cdf(high - x)

    def mean(self) -> float:
        return self.parameters[1]

    def sensitivity(self, x: Vector) -> Vector:
        """The logarithm of a weighted mean of two exponentials, over the slope."""
        low, high = self.support()
        rate = max(self._decay.rate, NEARLY_UNIFORM)
        # A falling density takes the second exponential from the first, which cancels.
        fall = rate * (x - low) if self._falls() else 0 * x
        return abs(low) + abs(high) + np.exp(np.minimum(fall, LAST_FALL)) / rate

    def _falls(self) -> bool:
        low, mean, high = self.parameters
        return mean - low <= high - mean

    @cached_property
    def _decay(self) -> Decay:
        from scipy.optimize import brentq

        low, mean, high = self.parameters
        share = min(mean - low, high - mean) / (high - low)
        fall = brentq(
            lambda f: Decay(f, 1).mean() - share, FLAT, 2 / share, xtol=FLAT, maxiter=2000
        )
        return Decay(fall / (high - low), high - low)

    def _mean_error(self, slope: float) -> float:
        low, mean, high = self.parameters
        ratio = math.exp(slope * (low - high))
        return (high - low * ratio) / (1 - ratio) - mean - 1 / slope

    def _original_slope(self) -> float:
        low, mean, high = self.parameters
        sign = 1 if mean > (high + low) / 2 else -1
        near = sign * NEARLY_UNIFORM
        far = sign * math.log(sys.float_info.max / (2 * max(low, 1))) / (high - low)
        too_high = self._mean_error(near) > 0
        if (self._mean_error(far) > 0) == too_high:
            raise RefusedError
        while True:
            middle = 0.5 * (near + far)
            near, far = (
                (middle, far) if (self._mean_error(middle) > 0) == too_high else (near, middle)
            )
            if not far / near > SEARCH_RATIO:
                return 0.5 * (near + far)

    def _cautions(self, mean_error: float) -> list[Caution]:
        low, mean, high = self.parameters
        matters = abs(mean_error) > 2e-3 * min(mean - low, high - mean)
        return [Caution.WRONG_ENTROPY] if matters else []
