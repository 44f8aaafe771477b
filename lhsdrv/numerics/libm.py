"""The C library's exp, log and pow on arrays, equal to it in every bit.

`np.exp`, `np.log` and `np.power` have their own vector code on some processors, and differ in the
last bit for up to 5% of arguments. Do not simplify these functions to those.
"""

import math
import struct

import numpy as np

from lhsdrv.numerics.arrays import Vector


def single(value: float) -> float:
    """The value rounded to single precision, as the original wrote many of its constants."""
    return float(struct.unpack("f", struct.pack("f", value))[0])


def exp(x: Vector) -> Vector:
    return np.exp(x.astype(np.complex128)).real


def log(x: Vector) -> Vector:
    try:
        return np.fromiter(map(math.log, x.tolist()), np.float64, len(x))
    except ValueError:
        # Python raises where C gives -inf or NaN.
        positive = x > 0
        result = np.where(x == 0, -np.inf, np.nan)
        result[positive] = log(x[positive])
        return result


def power(base: Vector | float, exponent: Vector | float) -> Vector:
    return np.asarray(np.float_power(base, exponent))


def log_gamma(x: Vector) -> Vector:
    """As `scipy.special.gammaln`, whose import takes longer than most runs."""
    return np.fromiter(map(math.lgamma, x.tolist()), np.float64, len(x))
