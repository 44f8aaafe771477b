"""The C library's exp, log and pow on arrays, equal to it in every bit.

`np.exp`, `np.log` and `np.power` have their own vector code on some processors, and differ in the
last bit for up to 5% of arguments. Do not simplify these functions to those.
"""

import math
import struct
import sys
from collections.abc import Callable
from functools import cache, partial

import numpy as np

from lhsdrv.numerics.arrays import Vector

# Fewer values than this are done before a faster way is found.
WORTH_ASKING = 500


def single(value: float) -> float:
    """The value rounded to single precision, as the original wrote many of its constants."""
    return float(struct.unpack("f", struct.pack("f", value))[0])


def exp(x: Vector) -> Vector:
    if len(x) >= WORTH_ASKING and _numpy_calls_libm("exp"):
        return np.exp(x)
    return np.exp(x.astype(np.complex128)).real


def log(x: Vector) -> Vector:
    if len(x) >= WORTH_ASKING and (fast := _fast_log()):
        with np.errstate(divide="ignore", invalid="ignore"):
            return fast(x)
    try:
        return np.fromiter(map(math.log, x.tolist()), np.float64, len(x))
    except ValueError:
        # Python raises where C gives -inf or NaN.
        positive = x > 0
        result = np.where(x == 0, -np.inf, np.nan)
        result[positive] = log(x[positive])
        return result


def _fast_log() -> Callable[[Vector], Vector] | None:
    if _numpy_calls_libm("log"):
        return np.log
    # Its import takes as long as two million logarithms, so only if it is there already.
    xlogy = getattr(sys.modules.get("scipy.special"), "xlogy", None)
    return xlogy and partial(xlogy, 1.0)


@cache
def _numpy_calls_libm(function: str) -> bool:
    """NumPy has code of its own for AVX-512. The probes would show any other."""
    try:
        (loop,) = np.lib.introspect.opt_func_info(f"^{function}$", "float64")[function].values()
    except (AttributeError, KeyError, ValueError):
        return False
    if "AVX512" in loop["current"] or "X86_V4" in loop["current"]:
        return False
    probes = np.linspace(0.01, 2, 20_001)
    numpys, librarys = getattr(np, function), getattr(math, function)
    return bool(numpys(probes).tolist() == list(map(librarys, probes.tolist())))


def power(base: Vector | float, exponent: Vector | float) -> Vector:
    return np.asarray(np.float_power(base, exponent))
