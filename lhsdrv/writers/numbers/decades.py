"""The decimal digits of whole arrays of doubles, correctly rounded."""

from functools import cache
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from lhsdrv.numerics.arrays import Flags, Indices, Vector

Entry = TypeVar("Entry", bound=np.generic)

# Decimal exponents beyond this would overflow or underflow in `seventeen_digits`.
REACH = 280
SMALLEST, LARGEST = 10.0 ** (1 - REACH), 10.0 ** (REACH - 1)
# In units of the last digit. The arithmetic here is good to 8e-7.
NEAR_TIE = 2e-6
# A mask for a double's first 26 bits. The product of two such halves is exact.
TOP_HALF = -(1 << 27)


class Sizes(NamedTuple):
    """Absolute values. Those out of reach, such as 0, count as 1."""

    values: Vector
    # floor(log10) + REACH, so that it can index a table.
    decades: Indices
    in_reach: Flags


def entries(table: NDArray[Entry], indices: NDArray[Any]) -> NDArray[Entry]:
    """`table[indices]` in half the time, for indices that need no check."""
    return table.take(indices, axis=0, mode="wrap")


def sizes_of(values: Vector) -> Sizes:
    sizes = np.abs(values)
    in_reach = (sizes > SMALLEST) & (sizes < LARGEST)
    if not in_reach.all():
        sizes[~in_reach] = 1.0
    # 78913 / 2^18 is log10(2), so this is the decade or the one below.
    decades = sizes.view(np.int64) >> 52
    decades *= 78913
    decades += (REACH << 18) - 1023 * 78913
    decades >>= 18
    decades += sizes >= entries(_powers().next_decade, decades)
    return Sizes(sizes, decades, in_reach)


def scales(digits: Indices) -> Vector:
    """By decade: the factor that puts so many digits before the point, to a rounding or two."""
    return np.asarray(_powers().whole[: 2 * REACH] * 10.0 ** (digits - 17))


def seventeen_digits(sizes: Sizes) -> tuple[NDArray[np.int64], Flags]:
    """Each size scaled to an integer of 17 digits, and whether its rounding is certain.

    Both factors are split in two (Dekker, 1971). The product of the top halves is exact and whole.
    """
    values, decades, in_reach = sizes
    top = (values.view(np.int64) & TOP_HALF).view(np.float64)
    scale_top, remainder = entries(_powers().top, decades), entries(_powers().rest, decades)
    remainder *= values
    remainder += (values - top) * scale_top
    top *= scale_top
    rounded = np.rint(remainder)
    digits = top.astype(np.int64)
    digits += rounded.astype(np.int64)
    remainder -= rounded
    return digits, (np.abs(remainder, out=remainder) < 0.5 - NEAR_TIE) & (
        digits < 10**17
    ) & in_reach


class _Powers(NamedTuple):
    """By decade: the first double of the next one, and the scale to 17 digits, whole and split."""

    next_decade: Vector
    whole: Vector
    top: Vector
    rest: Vector


@cache
def _powers() -> _Powers:
    def as_two(exponent: int) -> tuple[float, float]:
        top, bottom = 10 ** max(exponent, 0), 10 ** max(-exponent, 0)
        near_top, near_bottom = (top / bottom).as_integer_ratio()
        return top / bottom, (top * near_bottom - near_top * bottom) / (bottom * near_bottom)

    high, low = np.array([as_two(exponent) for exponent in range(-REACH, REACH + 17)]).T
    starts = np.nextafter(high, np.inf, out=high.copy(), where=low > 0)
    whole = high[::-1].copy()
    # Rounded, not cut, which halves the rest and its error.
    top = ((whole.view(np.int64) - TOP_HALF // 2) & TOP_HALF).view(np.float64)
    return _Powers(starts[1:], whole, top, (whole - top) + low[::-1])
