"""The gamma distribution, with the original's two rejection methods run on whole arrays."""

import math
from functools import partial

import numpy as np

from lhsdrv.distributions.base import LAST_FALL, Distribution, positive
from lhsdrv.distributions.exponential import Exponential
from lhsdrv.distributions.listing import ALPHA_BETA
from lhsdrv.distributions.sampler import Sampler, Setting, single_steps
from lhsdrv.distributions.variates import REJECTED, VariateSampler, two_draws_each
from lhsdrv.numerics import libm
from lhsdrv.numerics.arrays import Flags, Indices, Vector
from lhsdrv.numerics.libm import single


class Gamma(Distribution):
    keyword = "GAMMA"
    listing = ALPHA_BETA
    signature = (positive("shape"), positive("rate", "the rate is the shape over the mean"))

    def support(self) -> tuple[float, float]:
        return 0.0, math.inf

    def original(self, setting: Setting) -> Sampler:
        shape, rate = self.parameters
        if shape == 1:
            return Sampler(Exponential(rate).uncut, single_steps(), floored=True)
        if shape < 1:
            trials = partial(_best_trials, shape)
            return VariateSampler(trials, setting, key=shape, draws_each=2.65, rate=rate)
        return VariateSampler(_Minh(shape).trials, setting, key=shape, draws_each=1.75, rate=rate)

    def ppf(self, p: Vector) -> Vector:
        from scipy.special import gammaincinv

        shape, rate = self.parameters
        return np.asarray(gammaincinv(shape, p) / rate)

    def cdf(self, x: Vector) -> Vector:
        from scipy.special import gammainc

        shape, rate = self.parameters
        return np.asarray(gammainc(shape, x * rate))

    def mean(self) -> float:
        return self.parameters[0] / self.parameters[1]

    def sensitivity(self, x: Vector) -> Vector:
        """A power of 1/shape, and an error in the envelope's areas over the density."""
        shape, rate = self.parameters
        scaled = x * rate
        if shape > 1:
            mode = shape - 1
            fall, width = scaled - mode - mode * np.log(scaled / mode), np.full(len(x), shape)
        else:
            fall, width = scaled, np.minimum(scaled, 1) / shape
        from_areas = width / rate * np.exp(np.minimum(fall, LAST_FALL))
        return np.asarray(x * (1 + 1 / shape) + from_areas)


def _best_trials(shape: float, draws: Vector) -> tuple[Vector, Indices]:
    """Best (1983), for a shape below 1. Every trial takes two draws."""
    knee = single(0.07) + 0.75 * math.pow(1 - shape, 0.5)
    area = 1 + math.exp(-knee) * shape / knee
    position, height = area * draws[:-1:2], draws[1::2]
    values = np.empty(len(height))

    head = np.flatnonzero(position <= 1)
    values[head] = x = knee * libm.power(position[head], 1 / shape)
    doubt = head[np.flatnonzero(height[head] > (2 - x) / (2 + x))]
    values[doubt[height[doubt] > libm.exp(-values[doubt])]] = REJECTED

    tail = np.flatnonzero(position > 1)
    values[tail] = x = -libm.log(knee * (area - position[tail]) / shape)
    ratio, level = x / knee, height[tail]
    squeezed = level * (shape + ratio - shape * ratio) < 1
    values[tail[~(squeezed | (level <= libm.power(ratio, shape - 1)))]] = REJECTED
    return two_draws_each(values)


class _Minh:
    """Minh (1988), for a shape above 1.

    The envelope has a body on each side of the mode, and an exponential tail beyond each. A body
    runs to an inner point, near the inflection, and on to an outer one.
    """

    def __init__(self, shape: float) -> None:
        self.mode = mode = shape - 1
        self.right_width = width = math.sqrt(mode)
        self.right_inner = mode + width
        self.right_outer = self.right_inner + width
        self.right_rate = 1 - mode / self.right_outer
        self.right_inner_height = self._height(self.right_inner, -width)
        self.right_outer_height = self._height(self.right_outer, -2 * width)

        self.left_width = mode / 2 if shape <= 2 else width - 0.5
        self.left_inner = mode - self.left_width
        self.left_outer = self.left_inner - self.left_width
        self.left_inner_height = self._height(self.left_inner, self.left_width)
        self.left_rate, self.left_outer_height = -1.0, 0.0
        if shape > 2:
            self.left_rate = 1 - mode / self.left_outer
            self.left_outer_height = self._height(self.left_outer, 2 * self.left_width)

        # The envelope's area up to the end of each region.
        self.right_body_end = 2 * self.right_inner_height * width
        self.left_body_end = 2 * self.left_inner_height * self.left_width + self.right_body_end
        self.right_tail_end = self.right_outer_height / self.right_rate + self.left_body_end
        self.area = -self.left_outer_height / self.left_rate + self.right_tail_end

    def trials(self, draws: Vector) -> tuple[Vector, Indices]:
        positions = draws[:-1] * self.area
        needs_second = self._needs_second_draw(positions)
        starts = _trial_starts(needs_second)
        position, second = positions[starts], draws[starts + 1]
        ends = [self.right_body_end, self.left_body_end, self.right_tail_end]
        regions = np.searchsorted(ends, position)
        values = np.empty(len(starts))
        for region, trial in enumerate(
            [self._right_body, self._left_body, self._right_tail, self._left_tail]
        ):
            inside = np.flatnonzero(regions == region)
            values[inside] = trial(position[inside], second[inside])
        return values, starts + 1 + needs_second[starts]

    def _needs_second_draw(self, position: Vector) -> Flags:
        return np.where(
            position <= self.right_body_end,
            self._right_level(position) > self.right_outer_height,
            (position > self.left_body_end) | (self._left_level(position) > self.left_outer_height),
        )

    def _right_level(self, position: Vector) -> Vector:
        return position / self.right_width - self.right_inner_height

    def _left_level(self, position: Vector) -> Vector:
        return (position - self.right_body_end) / self.left_width - self.left_inner_height

    def _right_body(self, position: Vector, second: Vector) -> Vector:
        inner, height, width = self.right_inner, self.right_inner_height, self.right_width
        level = self._right_level(position)
        flat = inner + level * width / self.right_outer_height
        values = np.where(level <= 0, self.mode + position / height, flat)
        sloped = level > self.right_outer_height
        x = inner + second[sloped] * width
        tangent = (self.mode / inner - 1) * height * (x - inner) + height
        values[sloped] = self._slope(x, level[sloped], tangent, inner, height)
        return values

    def _left_body(self, position: Vector, second: Vector) -> Vector:
        outer, height, width = self.left_outer, self.left_inner_height, self.left_width
        level = self._left_level(position)
        flat = outer + level * width / self.left_outer_height
        values = np.where(level <= 0, self.mode - (position - self.right_body_end) / height, flat)
        sloped = level > self.left_outer_height
        x = outer + second[sloped] * width
        chord = height * (x - outer) / width
        values[sloped] = self._slope(x, level[sloped], chord, self.left_inner, height)
        return values

    def _slope(
        self, x: Vector, level: Vector, under: Vector, inner: float, height: float
    ) -> Vector:
        """Accept x, or its mirror image about the inner point, or neither."""
        mirror = 2 * inner - x
        over = level >= height + (height - 1) / (inner - self.mode) * (x - inner)
        values = np.where(over, mirror, x)
        doubt = np.flatnonzero(~over & (level > under))
        x, level, mirror = x[doubt], level[doubt], mirror[doubt]
        mirror_height = libm.exp(self._log_density(mirror))
        mirrored = (level >= 2 * height - 1) & (level >= 2 * height - mirror_height)
        values[doubt] = np.where(mirrored, mirror, self._if_under(x, level))
        return values

    def _right_tail(self, position: Vector, level: Vector) -> Vector:
        share = (self.right_tail_end - position) / (self.right_tail_end - self.left_body_end)
        x = self.right_outer - libm.log(share) / self.right_rate
        squeezed = level < (self.right_rate * (self.right_outer - x) + 1) / share
        return np.where(squeezed, x, self._if_under(x, level * self.right_outer_height * share))

    def _left_tail(self, position: Vector, level: Vector) -> Vector:
        share = (self.area - position) / (self.area - self.right_tail_end)
        x = self.left_outer - libm.log(share) / self.left_rate
        squeeze = (self.left_rate * (self.left_outer - x) + 1) / share
        # The original squeezes and scales twice, which the paper does not.
        scaled = level * self.left_outer_height * share
        tested = self._if_under(x, scaled * self.left_outer_height * share)
        return np.where(
            x <= 0, REJECTED, np.where((level < squeeze) | (scaled < squeeze), x, tested)
        )

    def _if_under(self, x: Vector, level: Vector) -> Vector:
        return np.where(libm.log(level) <= self._log_density(x), x, REJECTED)

    def _log_density(self, x: Vector) -> Vector:
        return self.mode * libm.log(x / self.mode) + self.mode - x

    def _height(self, x: float, mode_less_x: float) -> float:
        return math.exp(self.mode * math.log(x / self.mode) + mode_less_x)


def _trial_starts(needs_second_draw: Flags) -> Indices:
    """The draws at which trials start, when each takes one draw or two.

    A trial always starts after a draw that would need no second: whether that draw opened a trial
    or closed one. From there, trials of two draws start at every other draw.
    """
    index = np.arange(len(needs_second_draw))
    certain = np.append(True, ~needs_second_draw[:-1])
    return np.flatnonzero((index - np.maximum.accumulate(index * certain)) & 1 == 0)
