"""The inverse Gaussian distribution, with the original's rejection method (Atkinson, 1982)."""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from lhsdrv.distributions.base import LAST_FALL, Distribution, positive
from lhsdrv.distributions.listing import two_parameters
from lhsdrv.distributions.sampler import Sampler, Setting
from lhsdrv.distributions.variates import REJECTED, VariateSampler, two_draws_each
from lhsdrv.numerics import libm
from lhsdrv.numerics.arrays import Indices, Vector
from lhsdrv.numerics.libm import single

POWER = -0.5
TENTH = single(0.1)


class InverseGaussian(Distribution):
    keyword = "INVERSE GAUSSIAN"
    listing = two_parameters("MU", "LAMBDA")
    signature = (positive("mean"), positive("lambda"))

    def support(self) -> tuple[float, float]:
        return 0.0, math.inf

    def original(self, setting: Setting) -> Sampler:
        return VariateSampler(_Envelope(*self.parameters).trials, setting, key=self, draws_each=2.5)

    def ppf(self, p: Vector) -> Vector:
        """By bisection on the logarithm: `scipy.stats.invgauss` fails when lambda >> mean."""
        mean, shape = self.parameters
        low = np.full(len(p), math.log(min(mean, shape)) - 10)
        width = math.log(mean) + 10 + math.log(max(1, mean / shape)) - low[0]
        upper, log_p, log_rest = p > 0.5, np.log(p), np.log1p(-p)
        for _ in range(62):
            width /= 2
            log_below, log_above = self._log_tails(np.exp(low + width))
            low += width * np.where(upper, log_above > log_rest, log_below < log_p)
        return libm.exp(low)

    def cdf(self, x: Vector) -> Vector:
        return np.exp(self._log_tails(x)[0])

    def mean(self) -> float:
        return self.parameters[0]

    def sensitivity(self, x: Vector) -> Vector:
        """The reciprocal is a logarithm over a slope near lambda, so its error is absolute."""
        mean, shape = self.parameters
        fall = shape * (x - mean) ** 2 / (2 * mean * mean * x)
        # A flat middle piece's area cancels. The power is a fit, for ratios down to 1e-6.
        from_areas = 1 + math.pow(mean / shape, 2 / 3) / 3
        return np.asarray(x * (1 + x / shape) * from_areas * np.exp(np.minimum(fall, LAST_FALL)))

    def _log_tails(self, x: Vector) -> tuple[Vector, Vector]:
        from scipy.special import erfcx, log_ndtr

        mean, shape = self.parameters
        with np.errstate(all="ignore"):
            root = np.sqrt(shape / x)
            score = root * (x / mean - 1)
            image = np.log(erfcx(root * (x / mean + 1) / math.sqrt(2)) / 2) - score * score / 2
            rest = log_ndtr(-score)
            return np.logaddexp(log_ndtr(score), image), rest + np.log(-np.expm1(image - rest))


class _Piece(NamedTuple):
    """One exponential piece of the envelope."""

    slope: float
    height: float
    length: float

    @property
    def area(self) -> float:
        return self.height * self.length


class _Envelope:
    """Three exponential pieces over the density of the variate's reciprocal."""

    def __init__(self, mean: float, shape: float) -> None:
        self.inner, self.outer = shape / (mean * mean), shape
        self.mode = self._peak(self.outer)
        self.rise = _smallest(self._rises())
        self.efficiency, end = 0.0, 2 * self.mode
        while True:
            # The original keeps the middle piece of the pass that ends this search, not the best.
            self.middle, tail = _smallest(self._middles(end)), self._tail(end)
            efficiency = 1 / (self.rise.area + self.middle.area + tail.area)
            if not efficiency > self.efficiency:
                break
            self.efficiency, self.end, self.tail = efficiency, end, tail
            end *= 2
        if not self.efficiency:
            raise FloatingPointError

    def trials(self, draws: Vector) -> tuple[Vector, Indices]:
        pieces = rise, middle, tail = self.rise, self.middle, self.tail
        scale = 1 / (self.efficiency * rise.height * middle.height * tail.height)
        rise_weight = 1 / (scale * middle.height * tail.height)
        middle_weight = 1 / (scale * rise.height * tail.height)
        tail_weight = 1 / (scale * rise.height * middle.height)
        rise_end, middle_end = rise_weight * rise.length, 1 - tail_weight * tail.length
        step = middle.slope / middle_weight

        position, level = draws[:-1:2], draws[1::2]
        region = np.where(position <= rise_end, 0, np.where(position <= middle_end, 1, 2))
        first, second, third = (position[region == number] for number in range(3))
        y = np.empty(len(position))
        y[region == 0] = 1 / rise.slope * libm.log(1 + rise.slope / rise_weight * first)
        at_end = math.exp(-middle.slope * self.end)
        y[region == 1] = -(1 / middle.slope) * libm.log(at_end + middle_end * step - step * second)
        tail_start = 1 / tail.slope * math.log(tail_weight * (1 / tail.slope))
        y[region == 2] = tail_start - 1 / tail.slope * libm.log(1 - third)

        rates = np.array(
            [(self.outer + 2 * rise.slope) / 2, (self.outer - 2 * middle.slope) / 2, 0]
        )
        log_heights = np.array([math.log(piece.height) for piece in pieces])
        limit = POWER * libm.log(y) - self.inner / 2 / y - rates[region] * y - log_heights[region]
        return two_draws_each(np.where(libm.log(level) <= limit, 1 / y, REJECTED))

    def _density(self, x: float, rate: float) -> float:
        return math.pow(x, POWER) * math.exp(-0.5 * (self.inner / x + rate * x))

    def _peak(self, rate: float) -> float:
        return (POWER + math.sqrt(POWER * POWER + self.inner * rate)) / rate

    def _rises(self) -> Iterator[_Piece]:
        part = single(0.9)
        while True:
            x = self.mode * part
            slope = POWER / x + self.inner / (2 * x * x) - self.outer / 2
            length = (math.exp(slope * self.mode) - 1) / slope
            yield _Piece(slope, self._density(x, self.outer + 2 * slope), length)
            part -= TENTH

    def _middles(self, end: float) -> Iterator[_Piece]:
        def piece(slope: float, x: float) -> _Piece:
            length = (math.exp(-slope * self.mode) - math.exp(-slope * end)) / slope
            return _Piece(slope, self._density(min(x, end), self.outer - 2 * slope), length)

        yield piece(self.outer * 0.5, self.inner)
        part = 1 - TENTH
        while part >= TENTH:
            slope = part * self.outer * 0.5
            yield piece(slope, self._peak(self.outer - 2 * slope))
            part -= TENTH

    def _tail(self, end: float) -> _Piece:
        slope = self.outer * 0.5
        return _Piece(
            slope, self._density(max(self.inner, end), 0.0), math.exp(-slope * end) / slope
        )


def _smallest(candidates: Iterable[_Piece]) -> _Piece:
    """The last candidate before the area stops falling."""
    best, area = None, single(1e35)
    for candidate in candidates:
        if not candidate.area < area:
            break
        best, area = candidate, candidate.area
    if best is None:
        raise FloatingPointError
    return best
