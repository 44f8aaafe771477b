"""The normal and lognormal family: a way to give mu and sigma, and a way to cut the tails."""

import math
from collections.abc import Callable, Iterator
from typing import ClassVar

import numpy as np

from lhsdrv.distributions.base import (
    NOT_NEGATIVE,
    POSITIVE,
    Distribution,
    Fault,
    Parameter,
    RefusedError,
    Signature,
    above,
    bounds,
    positive,
    quantiles,
)
from lhsdrv.distributions.cut_normal import CutNormal
from lhsdrv.distributions.inverse_normal import inverse_normal, inverse_normal_at
from lhsdrv.distributions.listing import (
    QUANTILES,
    two_parameters,
)
from lhsdrv.distributions.normal_window import NormalWindow
from lhsdrv.distributions.sampler import (
    Caution,
    DriftingSampler,
    Sampler,
    Setting,
    Transform,
    between_quantiles,
)
from lhsdrv.numerics import libm
from lhsdrv.numerics.arrays import Vector
from lhsdrv.numerics.libm import single

# The manual's figure defines the error factor, so exact mode keeps it too.
Z_95 = 1.645
Z_999 = 3.090232306167813
PROBABILITY_RANGE = (1e-10, 0.99999997)
SEARCH_RANGE = (single(1e-6), single(0.999999))
SEARCH_RATIO = single(1.00001)
ROUGH_BELOW = 1e-3
INNER_QUANTILES = (single(0.001), single(0.999))
UNLIMITED = (-math.inf, math.inf)

SPREAD_HINT = "for a fixed value, use CONSTANT"
MEAN_AND_DEVIATION = (Parameter("mean"), positive("standard deviation", SPREAD_HINT))
MU_AND_SIGMA = (Parameter("mu"), positive("sigma", SPREAD_HINT))
LOGARITHM_HINT = "for the mean and deviation of the logarithm, use LOGNORMAL-N"
NO_SPREAD_HINT = "an error factor of 1 is a CONSTANT"
MEAN_AND_ERROR_FACTOR = (
    positive("mean", LOGARITHM_HINT),
    Parameter("error factor", (above(1),), LOGARITHM_HINT),
)

# Applied to each constant: `single` as in the original, where the double would change the eighth
# digit of every lognormal, or `float` for the exact value.
Rounding = Callable[[float], float]


class Normal(Distribution):
    keyword = "NORMAL"
    listing = two_parameters("MU", "SIGMA")
    signature: ClassVar[Signature] = MEAN_AND_DEVIATION
    logarithmic: ClassVar[bool] = False

    def moments(self, rounding: Rounding) -> tuple[float, float]:
        """Mu and sigma of the underlying normal."""
        return self.parameters[0], self.parameters[1]

    def cut(self) -> CutNormal:
        return CutNormal(*UNLIMITED)

    def original(self, setting: Setting) -> Sampler:
        return self._sampler(0.0, 1.0)

    def support(self) -> tuple[float, float]:
        return (0.0, math.inf) if self.logarithmic else UNLIMITED

    def ppf(self, p: Vector) -> Vector:
        mu, sigma = self.moments(float)
        values = mu + sigma * self.cut().ppf(p)
        return libm.exp(values) if self.logarithmic else values

    def cdf(self, x: Vector) -> Vector:
        mu, sigma = self.moments(float)
        return self.cut().cdf(((libm.log(x) if self.logarithmic else x) - mu) / sigma)

    def mean(self) -> float:
        return self._window().mean_of_exp() if self.logarithmic else self._window().mean()

    def sensitivity(self, x: Vector) -> Vector:
        mu, sigma = self.moments(float)
        if self.logarithmic:
            return x * (1 + abs(mu) + sigma * (1 + sigma) + np.abs(np.log(x) - mu))
        return sigma + np.abs(x - mu)

    def _window(self) -> NormalWindow:
        mu, sigma = self.moments(float)
        return NormalWindow(mu, sigma, *(mu + sigma * score for score in self.cut()))

    def _underlying(self, value: float) -> float:
        if not self.logarithmic:
            return value
        return math.log(value) if value else -math.inf

    def _sampler(self, low: float, high: float) -> Sampler:
        return Sampler(self._transform(*UNLIMITED), between_quantiles(low, high))

    def _transform(self, *caps: float) -> Transform:
        mu, sigma = self.moments(single)

        def transform(p: Vector) -> Vector:
            values = inverse_normal(p.clip(*PROBABILITY_RANGE)) * sigma + mu
            if caps != UNLIMITED:
                values.clip(*caps, out=values)
            return libm.exp(values) if self.logarithmic else values

        return transform


class LognormalN(Normal):
    keyword = "LOGNORMAL-N"
    signature: ClassVar[Signature] = MU_AND_SIGMA
    logarithmic = True


class Lognormal(Normal):
    keyword = "LOGNORMAL"
    listing = two_parameters("MEAN", "ERROR FACTOR")
    signature: ClassVar[Signature] = MEAN_AND_ERROR_FACTOR
    logarithmic = True

    def faults(self, observations: int | None) -> Iterator[Fault]:
        for fault in super().faults(observations):
            has_no_spread = fault.position == 1 and self.parameters[1] == 1
            yield fault._replace(hint=NO_SPREAD_HINT) if has_no_spread else fault

    def moments(self, rounding: Rounding) -> tuple[float, float]:
        sigma = math.log(self.parameters[1]) / rounding(Z_95)
        return math.log(self.parameters[0]) - 0.5 * sigma * sigma, sigma


class TruncatedNormal(Normal):
    keyword = "TRUNCATED NORMAL"
    listing = two_parameters("MU", "SIGMA", QUANTILES)
    signature = MEAN_AND_DEVIATION + quantiles(2)

    def cut(self) -> CutNormal:
        from scipy.special import ndtri

        return CutNormal(*map(float, ndtri(self.parameters[2:])))

    def original(self, setting: Setting) -> Sampler:
        return self._sampler(self.parameters[2], self.parameters[3])


class TruncatedLognormal(TruncatedNormal, Lognormal):
    keyword = "TRUNCATED LOGNORMAL"
    listing = two_parameters("MEAN", "ERROR FACTOR", QUANTILES)
    signature = MEAN_AND_ERROR_FACTOR + quantiles(2)


class TruncatedLognormalN(TruncatedNormal, LognormalN):
    keyword = "TRUNCATED LOGNORMAL-N"
    signature = MU_AND_SIGMA + quantiles(2)


class BoundedNormal(Normal):
    keyword = "BOUNDED NORMAL"
    signature = MEAN_AND_DEVIATION + bounds(2)

    def support(self) -> tuple[float, float]:
        return self.parameters[2], self.parameters[3]

    def cut(self) -> CutNormal:
        mu, sigma = self.moments(float)
        return CutNormal(*((self._underlying(bound) - mu) / sigma for bound in self.support()))

    def original(self, setting: Setting) -> Sampler:
        mu, sigma = self.moments(single)

        def value_at(quantile: float) -> float:
            return inverse_normal_at(quantile) * sigma + mu

        lower, upper = map(self._underlying, self.support())
        inner_low, inner_high = map(value_at, INNER_QUANTILES)
        takes_log_of_zero = self.logarithmic and lower == -math.inf
        if lower > inner_high or upper < inner_low or takes_log_of_zero:
            raise RefusedError
        open_below, open_above = (
            value_at(SEARCH_RANGE[0]) > lower,
            value_at(SEARCH_RANGE[1]) < upper,
        )
        low = 0.0 if open_below else _quantile_of(lower, value_at)
        high = 1.0 if open_above else _quantile_of(upper, value_at)
        spread = between_quantiles(low, high)
        caps = lower if open_below else -math.inf, upper if open_above else math.inf
        # The original's search finds each quantile only to five digits.
        if high - low < ROUGH_BELOW * high:
            return Sampler(self._transform(*caps), spread, Caution.ROUGH_BOUNDS)
        return Sampler(self._transform(*caps), spread, promised=self.support())

    def ppf(self, p: Vector) -> Vector:
        if not self._window().is_exponential():
            return super().ppf(p)
        values = self._window().exponential_ppf(p)
        return libm.exp(values) if self.logarithmic else values

    def cdf(self, x: Vector) -> Vector:
        if not self._window().is_exponential():
            return super().cdf(x)
        return self._window().exponential_cdf(libm.log(x) if self.logarithmic else x)

    def _window(self) -> NormalWindow:
        return NormalWindow(*self.moments(float), *map(self._underlying, self.support()))


class BoundedLognormal(BoundedNormal, Lognormal):
    keyword = "BOUNDED LOGNORMAL"
    signature = MEAN_AND_ERROR_FACTOR + bounds(2, NOT_NEGATIVE)


class BoundedLognormalN(BoundedNormal, LognormalN):
    keyword = "BOUNDED LOGNORMAL-N"
    signature = MU_AND_SIGMA + bounds(2, NOT_NEGATIVE)


class NormalB(Normal):
    """Given by its 0.001 and 0.999 quantiles, and cut there."""

    keyword = "NORMAL-B"
    signature = bounds(0)

    def support(self) -> tuple[float, float]:
        return self.parameters[0], self.parameters[1]

    def moments(self, rounding: Rounding) -> tuple[float, float]:
        lower, upper = map(self._underlying, self.support())
        mu = (lower + upper) / 2
        return mu, (upper - mu) / rounding(Z_999)

    def cut(self) -> CutNormal:
        return CutNormal(-Z_999, Z_999)

    def original(self, setting: Setting) -> Sampler:
        return self._sampler(*INNER_QUANTILES)


class LognormalB(NormalB):
    keyword = "LOGNORMAL-B"
    signature = bounds(0, POSITIVE)
    logarithmic = True


class NormalVersion1(NormalB):
    """NORMAL after the card VERSION 1 INPUT."""

    keyword = "NORMAL"


class LognormalVersion1(LognormalB):
    keyword = "LOGNORMAL"


class Normal1984(NormalB):
    """Sampled over all quantiles, with the values beyond the range moved to its ends."""

    keyword = "NORMAL"

    def cut(self) -> CutNormal:
        return CutNormal(*UNLIMITED)

    def original(self, setting: Setting) -> Sampler:
        transform = self._transform(*map(self._underlying, self.support()))
        if setting.habits.running_edges:
            return DriftingSampler(transform)
        return Sampler(transform, between_quantiles(0.0, 1.0))

    def ppf(self, p: Vector) -> Vector:
        return super().ppf(p).clip(*self.support())

    def cdf(self, x: Vector) -> Vector:
        return np.where(x < self.parameters[1], super().cdf(x), 1.0)

    def mean(self) -> float:
        inside = (LognormalB if self.logarithmic else NormalB)(*self.parameters)
        return 0.998 * inside.mean() + 0.001 * sum(self.parameters)


class Lognormal1984(Normal1984, LognormalB):
    keyword = "LOGNORMAL"


def _quantile_of(bound: float, value_at: Callable[[float], float]) -> float:
    low, high = SEARCH_RANGE
    while high / low > SEARCH_RATIO:
        middle = 0.5 * (low + high)
        low, high = (middle, high) if value_at(middle) < bound else (low, middle)
    return 0.5 * (low + high)
