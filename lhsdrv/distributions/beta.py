"""The beta distribution. The original interpolates in a table of its CDF."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from lhsdrv.distributions.base import Distribution, bounds, positive
from lhsdrv.distributions.habits import BetaMethod
from lhsdrv.distributions.sampler import Caution, Sampler, Setting, single_width
from lhsdrv.distributions.tables import interpolate
from lhsdrv.numerics.arrays import Vector
from lhsdrv.numerics.libm import single

LARGEST_RISE = single(1 / 250)
SHRINK = single(0.6666667)

Cdf = Callable[[float], float]


class Beta(Distribution):
    keyword = "BETA"
    approximate = True
    signature = (*bounds(0), positive("shape P"), positive("shape Q"))

    def support(self) -> tuple[float, float]:
        return self.parameters[0], self.parameters[1]

    def original(self, setting: Setting) -> Sampler:
        if setting.habits.beta is BetaMethod.TRUE_INVERSE:
            return self.exact()
        # The scalar entry point: a ufunc call costs more than the function itself.
        from scipy.special.cython_special import betainc

        low, high, *shapes = self.parameters
        cdf, rise = partial(betainc["double"], *shapes), LARGEST_RISE
        while not (rows := _table(cdf, rise, setting.table_size - 2)):
            rise *= 2
        values, probabilities = np.array(rows).T.copy()
        return Sampler(
            lambda p: low + (high - low) * interpolate(p, probabilities, values),
            single_width(),
            Caution.INTERPOLATED_BETA,
        )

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


def _table(cdf: Cdf, largest_rise: float, too_many: int) -> list[tuple[float, float]]:
    """Rows of x and its CDF, closer together in the tails. Empty if they grow too many."""
    step = least_rise = largest_rise / 10000
    x = total = 0.0
    rows = [(x, total)]
    while x < 1 and total < 1:
        # Comparisons, because `min` and `max` would take a third of the loop's time.
        rise = total / 2 if total / 2 < (1 - total) / 4 else (1 - total) / 4
        rise = largest_rise if rise > largest_rise else least_rise if rise < least_rise else rise
        target = total + rise
        if target > 1:
            rise, target = 1 - total, 1.0
        trial = x + step
        if trial > 1:
            trial, step = 1.0, 1 - x
        total = cdf(trial)
        if total > target:
            trial, total, step = _shorter_step(cdf, x, step, target)
        elif total + 0.5 * rise < target:
            step *= 1.5
        elif math.isnan(total):
            raise FloatingPointError
        x = trial
        rows.append((x, total))
        if len(rows) == too_many:
            return []
    return rows if rows[-1] == (1, 1) else [*rows, (1.0, 1.0)]


def _shorter_step(cdf: Cdf, x: float, step: float, target: float) -> tuple[float, float, float]:
    next_double = math.nextafter(x, 2)
    while (trial := x + (step := step * SHRINK)) > next_double:
        if (total := cdf(trial)) <= target:
            return trial, total, step
    return next_double, cdf(next_double), next_double - x
