"""The original's logarithms of the beta function and of numbers near 1."""

import math
from typing import NamedTuple

import numpy as np

from lhsdrv.numerics import libm
from lhsdrv.numerics.arrays import Flags, Vector
from lhsdrv.numerics.libm import single

# Stirling's series serves above this. A smaller argument is first moved up past it.
STIRLING_ABOVE = 8
STIRLING = tuple(map(single, (7.663452e-4, -5.940956e-4, 7.936431e-4, -1 / 360, 1 / 12)))
LOG_ROOT_TWO_PI = single(math.log(2 * math.pi) / 2)
SERIES_ABOVE = single(0.9)


class Points(NamedTuple):
    """Numbers between 0 and 1, what each lacks of 1, and the logarithms of both."""

    x: Vector
    rest: Vector
    log_x: Vector
    log_rest: Vector

    def where(self, chosen: Flags) -> "Points":
        return Points(*(each[chosen] for each in self))


def points_at(x: Vector) -> Points:
    rest = 1 - x
    return Points(x, rest, _log(x, rest), _log(rest, x))


def _log(number: Vector, rest: Vector) -> Vector:
    result = libm.log(number)
    if (is_near_one := number > SERIES_ABOVE).any():
        powers = np.multiply.accumulate(np.tile(rest[is_near_one], (16, 1)))
        terms = powers / np.arange(1, 17)[:, np.newaxis]
        result[is_near_one] = -terms[::-1].cumsum(axis=0)[-1]
    return result


def log_beta(a: float, b: float) -> float:
    total = a + b
    if max(a, b) <= STIRLING_ABOVE:
        return -(log_gamma(total) - log_gamma(a) - log_gamma(b))
    if min(a, b) > STIRLING_ABOVE:
        main = a * math.log(1 + b / a) + b * math.log(1 + a / b) + 0.5 * math.log(a * b / total)
        return -(main + (_remainder(total) - _remainder(a) - _remainder(b)) - LOG_ROOT_TWO_PI)
    small, large = sorted((a, b))
    main = (large - 0.5) * math.log(1 + small / large) + small * math.log(total) - small
    return -(main - log_gamma(small) + (_remainder(total) - _remainder(large)))


def log_gamma(z: float) -> float:
    if z > STIRLING_ABOVE:
        return _remainder(z) + ((z - 0.5) * math.log(z) - z) + LOG_ROOT_TWO_PI
    if z < 1:
        return _moved_up(z, steps=7, moved=z + 8, exponent=z + 0.5, product=z)
    short = STIRLING_ABOVE - z
    if short.is_integer():
        # Single precision, as in the original: the chief reason why its CDF is off by 4e-7.
        return single(math.log(math.factorial(7 - int(short))))
    steps = int(short) + 1
    return _moved_up(z, steps, moved=z + (steps - 1) + 1, exponent=z - 0.5, product=1.0)


def _moved_up(z: float, steps: int, moved: float, exponent: float, product: float) -> float:
    for step in range(1, steps + 1):
        product *= (int(moved) - step + (z - int(z))) / moved
    main = exponent * math.log(moved) - math.log(product) - moved
    return _remainder(moved) + main + LOG_ROOT_TWO_PI


def _remainder(z: float) -> float:
    """What Stirling's series adds to his formula."""
    inverse, total = 1 / z, 0.0
    for coefficient in STIRLING if z < 1000 else STIRLING[-2:]:
        total = total * (inverse * inverse) + coefficient
    return inverse * total
