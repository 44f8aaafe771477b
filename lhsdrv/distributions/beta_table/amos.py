"""The original's incomplete beta function (Amos and Daniel, 1975), which is good to 4e-7.

Numbers in brackets are formulas of Abramowitz and Stegun.
"""

import math
from collections.abc import Mapping

import numpy as np

from lhsdrv.distributions.beta_table.logarithms import Points, log_beta, points_at
from lhsdrv.distributions.beta_table.raising import Raising, raised
from lhsdrv.distributions.beta_table.series import hypergeometric
from lhsdrv.numerics import libm
from lhsdrv.numerics.arrays import Flags, Vector
from lhsdrv.numerics.libm import single

Shapes = tuple[float, float]

LOW, HIGH = single(0.4), single(0.7)


def cdf(wanted: Mapping[Shapes, Vector]) -> dict[Shapes, Vector]:
    """For each pair of shapes, the CDF at its points, which lie between 0 and 1."""
    begun = [_begin(*shapes, points_at(x)) for shapes, x in wanted.items()]
    results = raised([job for _, _, job in begun])
    for (values, to_raise, _), result in zip(begun, results, strict=True):
        values[to_raise] = result
    return {shapes: np.minimum(each[0], 1) for shapes, each in zip(wanted, begun, strict=True)}


def _begin(p: float, second: float, points: Points) -> tuple[Vector, Flags, Raising]:
    """The values that need no raising, the points that do, and their raising."""
    first = (p + 1) - 1  # drops the last bits of a small shape, as the original does
    steps = math.ceil(second) - 1
    fraction, x = second - steps, points.x
    is_small = ((second + 1) * x < (second + HIGH) / (second + 1)) & (second != 1)
    is_open = ~is_small & (fraction != 1)
    is_low = is_open & (x <= LOW) & (first > second)
    is_high = is_open & (x > HIGH)

    values = np.empty(len(x))
    for chosen, formula in (
        (is_small, _series),
        (is_low, _transformed_series),
        (is_high, _mirrored_series if first <= second else _near_one),
    ):
        if chosen.any():
            values[chosen] = formula(first, second, points.where(chosen))

    to_raise = ~(is_small | is_low | is_high)
    points = points.where(to_raise)
    start = libm.exp(first * points.log_x) if fraction == 1 else _series(first, fraction, points)
    return values, to_raise, Raising(first, fraction, steps, points, start)


def _series(first: float, second: float, points: Points) -> Vector:
    """[26.5.23]"""
    scale = libm.exp(first * points.log_x - log_beta(first, second)) / first
    return scale * hypergeometric(first, 1 - second, first + 1, points.x)


def _transformed_series(first: float, second: float, points: Points) -> Vector:
    """[15.3.4]"""
    logarithm = first * points.log_x - (1 - second) * points.log_rest - log_beta(first, second)
    series = hypergeometric(1, 1 - second, first + 1, -points.x / points.rest)
    return libm.exp(logarithm) / first * series


def _mirrored_series(first: float, second: float, points: Points) -> Vector:
    logarithm = (first - 1) * points.log_x + second * points.log_rest - log_beta(first, second)
    series = hypergeometric(1, 1 - first, second + 1, -points.rest / points.x)
    return 1 - libm.exp(logarithm) / second * series


def _near_one(first: float, second: float, points: Points) -> Vector:
    from lhsdrv.distributions.beta_table.near_one import near_one

    return near_one(first, second, points)
