"""A deck's numbers, from what an expert states: percentiles, moments or a most likely value.

Each function returns the numbers of the keyword that it is listed with in families.py.
"""

import math
from collections.abc import Callable
from statistics import NormalDist
from typing import NamedTuple

Numbers = tuple[float, ...]

Z_95 = NormalDist().inv_cdf(0.95)
PERT_WEIGHT = 4.0
# The original's tables have 5,001 rows.
MOST_INTEGERS = 5000
GAMMA_SHAPES = (1e-2, 1e8)


class Point(NamedTuple):
    """A percentile."""

    probability: float
    value: float

    @property
    def score(self) -> float:
        return NormalDist().inv_cdf(self.probability)

    @property
    def hazard(self) -> float:
        """The percentile of the exponential distribution of mean 1."""
        return -math.log1p(-self.probability)

    def logarithm(self) -> "Point":
        return self._replace(value=math.log(self.value))


class UnfitError(Exception):
    """No distribution has these numbers. It reads as: argument `position` must be `requirement`."""

    def __init__(self, position: int, requirement: str, hint: str = "") -> None:
        self.position, self.requirement, self.hint = position, requirement, hint


def normal_by_points(low: Point, high: Point) -> Numbers:
    return normal_by_spread(low, (high.value - low.value) / (high.score - low.score))


def normal_by_spread(point: Point, deviation: float) -> Numbers:
    return point.value - point.score * deviation, deviation


def normal_by_mean(mean: float, point: Point) -> Numbers:
    if point.score == 0:
        hint = "a normal's median is its mean, and says nothing of its spread"
        raise UnfitError(1, "another percentile than the 50th", hint)
    if (point.value - mean) / point.score <= 0:
        raise UnfitError(1, "above the mean" if point.score > 0 else "below the mean")
    return mean, (point.value - mean) / point.score


def lognormal_by_points(low: Point, high: Point) -> Numbers:
    return normal_by_points(low.logarithm(), high.logarithm())


def lognormal_by_error_factor(point: Point, factor: float) -> Numbers:
    return normal_by_spread(point.logarithm(), math.log(factor) / Z_95)


def lognormal_by_moments(mean: float, deviation: float) -> Numbers:
    variance = math.log1p((deviation / mean) ** 2)
    return math.log(mean) - variance / 2, math.sqrt(variance)


def lognormal_by_variation(mean: float, share: float) -> Numbers:
    return lognormal_by_moments(mean, mean * share)


def lognormal_by_factor(point: Point, geometric_deviation: float) -> Numbers:
    return normal_by_spread(point.logarithm(), math.log(geometric_deviation))


def logarithms(*numbers: float) -> Numbers:
    return tuple(map(math.log, numbers))


def lognormal_by_mean(mean: float, median: Point) -> Numbers:
    if median.probability != 0.5:
        hint = "two lognormals may share a mean and any other percentile; give two percentiles"
        raise UnfitError(1, "the median", hint)
    if median.value >= mean:
        raise UnfitError(1, "below the mean")
    return math.log(median.value), math.sqrt(2 * math.log(mean / median.value))


def lognormal_by_spread(median: Point, deviation: float) -> Numbers:
    if median.probability != 0.5:
        raise UnfitError(0, "the median", "or give two percentiles, and no standard deviation")
    # With w = exp(sigma^2), the variance is median^2 * w * (w - 1).
    ratio = (deviation / median.value) ** 2
    excess = ratio / (0.5 + math.sqrt(0.25 + ratio))
    return math.log(median.value), math.sqrt(math.log1p(excess))


def uniform_by_points(low: Point, high: Point) -> Numbers:
    width = (high.value - low.value) / (high.probability - low.probability)
    return low.value - width * low.probability, high.value + width * (1 - high.probability)


def uniform_by_moments(mean: float, deviation: float) -> Numbers:
    return mean - math.sqrt(3) * deviation, mean + math.sqrt(3) * deviation


def loguniform_by_points(low: Point, high: Point) -> Numbers:
    return tuple(map(math.exp, uniform_by_points(low.logarithm(), high.logarithm())))


def triangular_by_points(low: Point, high: Point, mode: float) -> Numbers:
    if not low.value <= mode <= high.value:
        raise UnfitError(2, "between the two percentiles")

    def unit(peak: float) -> tuple[float, float]:
        """The percentiles of the triangle on 0 to 1 that has this mode."""
        return math.sqrt(low.probability * peak), 1 - math.sqrt((1 - high.probability) * (1 - peak))

    def miss(peak: float) -> float:
        left, right = unit(peak)
        return (peak - left) / (right - left) - (mode - low.value) / (high.value - low.value)

    peak = _rising_root(miss, low.probability, high.probability)
    left, right = unit(peak)
    width = (high.value - low.value) / (right - left)
    return mode - width * peak, mode, mode + width * (1 - peak)


def pert(low: float, mode: float, high: float, weight: float = PERT_WEIGHT) -> Numbers:
    width = high - low
    return low, high, 1 + weight * (mode - low) / width, 1 + weight * (high - mode) / width


def beta_by_shapes(alpha: float, beta: float, low: float = 0, high: float = 1) -> Numbers:
    return low, high, alpha, beta


def beta_by_moments(mean: float, deviation: float, low: float = 0, high: float = 1) -> Numbers:
    share = _share(mean, low, high)
    widest = (high - low) * math.sqrt(share * (1 - share))
    if deviation >= widest:
        raise UnfitError(1, f"below {widest:.6g}", "no beta with this mean is any wider")
    total = (widest / deviation) ** 2 - 1
    return low, high, total * share, total * (1 - share)


def beta_by_mean(mean: float, alpha: float, low: float = 0, high: float = 1) -> Numbers:
    share = _share(mean, low, high)
    return low, high, alpha, alpha * (1 - share) / share


def gamma_by_points(low: Point, high: Point) -> Numbers:
    from scipy.special import gammaincinv

    def miss(log_shape: float) -> float:
        left, right = gammaincinv(math.exp(log_shape), [low.probability, high.probability])
        return float(left / right) - low.value / high.value

    least, most = map(math.log, GAMMA_SHAPES)
    if not miss(least) < 0 < miss(most):
        raise UnfitError(1, "neither so near to the other percentile nor so far from it")
    shape = math.exp(_rising_root(miss, least, most))
    return shape, float(gammaincinv(shape, high.probability)) / high.value


def weibull_by_points(low: Point, high: Point) -> Numbers:
    shape = math.log(high.hazard / low.hazard) / math.log(high.value / low.value)
    return shape, high.value / high.hazard ** (1 / shape)


def gumbel_by_moments(mean: float, deviation: float) -> Numbers:
    scale, euler = deviation * math.sqrt(6) / math.pi, 0.5772156649015329
    return 1 / scale, mean - euler * scale


def integers(low: float, high: float) -> Numbers:
    for position, bound in enumerate((low, high)):
        if bound % 1 or abs(bound) >= 1e15:
            raise UnfitError(position, "a whole number of at most 15 digits")
    if high - low >= MOST_INTEGERS:
        hint = "a deck lists every value; use Uniform, and round in the model"
        raise UnfitError(1, f"less than {MOST_INTEGERS:,} above Min", hint)
    values = range(int(low), int(high) + 1)
    return len(values), *(number for value in values for number in (value, 1))


def _share(mean: float, low: float, high: float) -> float:
    if not low < mean < high:
        hint = "a beta is from 0 to 1, unless it has a Min and a Max"
        raise UnfitError(0, f"between {low:g} and {high:g}", hint)
    return (mean - low) / (high - low)


def _rising_root(function: Callable[[float], float], low: float, high: float) -> float:
    from scipy.optimize import brentq

    # Rounding may move a root that is at an end to just beyond it.
    if function(low) >= 0:
        return low
    return high if function(high) <= 0 else float(brentq(function, low, high, xtol=1e-15))
