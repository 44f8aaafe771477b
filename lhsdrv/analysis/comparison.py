"""One replicate as stored against the same as regenerated."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lhsdrv.distributions.base import Distribution
from lhsdrv.numerics.arrays import Flags, Matrix, Vector
from lhsdrv.numerics.precision import DOUBLE_ERRORS, SINGLE_DIGITS, Errors, decade, printing_error
from lhsdrv.numerics.ranking import mean_ranks, rising_order


class Precision(NamedTuple):
    digits: int
    # Whether the values were rounded to single precision.
    single: bool
    # These two are for each column. A distribution knows what another C library does to its values.
    errors: Sequence[Errors]
    distributions: Sequence[Distribution]
    is_listing: bool = False
    decimals: int | None = None


class Comparison(NamedTuple):
    stored: Matrix
    expected: Matrix
    # The values that are further apart than printing and arithmetic explain.
    different: Flags
    # How many are not equal to the last bit, and the digits to which all agree.
    inexact: int
    digits: int

    def followed_by(self, later: "Comparison") -> "Comparison":
        return Comparison(
            np.vstack([self.stored, later.stored]),
            np.vstack([self.expected, later.expected]),
            np.vstack([self.different, later.different]),
            self.inexact + later.inexact,
            min(self.digits, later.digits),
        )


def compare(
    stored: Matrix, expected: Matrix, precision: Precision, ranks: Matrix | None = None
) -> Comparison:
    different, inexact, digits = np.zeros(stored.shape, bool), 0, precision.digits
    for column in range(stored.shape[1]):
        found, wanted = _as_computed(stored[:, column], precision), expected[:, column]
        if ranks is not None:
            different[:, column] = ranks[:, column] != np.rint(mean_ranks(wanted))
        if unequal := int(np.count_nonzero(found != wanted)):
            different[:, column] |= too_far(found, wanted, precision, column)
            inexact, digits = inexact + unequal, min(digits, _agreeing_digits(found, wanted))
    return Comparison(stored, expected, different, inexact, digits)


def too_far(stored: Vector, wanted: Vector, precision: Precision, column: int) -> Flags:
    """The values of one column that printing and arithmetic do not explain."""
    found = _as_computed(stored, precision)
    # Other arithmetic would have changed most of a column, not a few of its values.
    is_few = np.count_nonzero(found != wanted) <= len(found) / 10
    is_ours = is_few and precision.digits >= SINGLE_DIGITS and _has_spread(wanted)
    relative, in_probability = DOUBLE_ERRORS if is_ours else precision.errors[column]
    sizes = np.abs(wanted)
    with np.errstate(over="ignore"):
        allowed = _printing_error(np.minimum(sizes * (1 + relative), 1.7e308), precision)
        allowed += relative * sizes + _moved_by(in_probability, wanted)
        allowed += precision.distributions[column].last_digit_error(wanted)
        return np.abs(found - wanted) > allowed


def _has_spread(values: Vector) -> bool:
    """Whether the values are mostly not repeats, as far as the first of them show."""
    first = values[:1000]
    return len(np.unique(first)) > len(first) / 10


def _as_computed(values: Vector, precision: Precision) -> Vector:
    if precision.single and precision.digits == SINGLE_DIGITS and np.abs(values).max() < 3e38:
        return values.astype(np.float32).astype(np.float64)
    return values


def _printing_error(sizes: Vector, precision: Precision) -> Vector:
    if precision.decimals is not None:
        return np.maximum(printing_error(sizes, precision.digits), 0.5 * 10.0**-precision.decimals)
    if not precision.is_listing:
        return printing_error(sizes, precision.digits)
    # A listing shows one digit more where it shows an exponent.
    has_exponent = (sizes < 0.0999) | (sizes >= 1000.0)
    return printing_error(sizes, precision.digits + has_exponent.astype(np.float64))


def _moved_by(probability: float, values: Vector) -> Vector:
    """The gaps between neighbours show what an error in the probability does to a value."""
    order, moved = rising_order(values), np.empty(len(values))
    rising = values[order]
    gaps = _wider_gaps(rising * probability)
    # The copies of a value, as in a pick-and-freeze sample, share the gap to the next value.
    firsts = np.flatnonzero(np.append(True, rising[1:] != rising[:-1]))
    if len(firsts) < len(rising):
        copies = np.diff(firsts, append=len(rising))
        shared = _wider_gaps(rising[firsts] * probability) / copies
        gaps = np.maximum(gaps, np.repeat(shared, copies))
    moved[order] = gaps * len(values)
    return moved


def _wider_gaps(rising: Vector) -> Vector:
    gaps = np.diff(rising, prepend=np.nan, append=np.nan)
    return np.asarray(np.nan_to_num(np.fmax(gaps[:-1], gaps[1:])))


def _agreeing_digits(found: Vector, wanted: Vector) -> int:
    """Counted from a typical value's first digit, where a value happens to lie near zero."""
    crosses_zero = wanted.min() < 0 < wanted.max()
    typical = 2 * np.median(np.abs(wanted) / 2) if crosses_zero else 0
    unequal = found != wanted
    found, wanted = found[unequal], wanted[unequal]
    gaps = np.maximum(np.abs(found / 2 - wanted / 2), 5e-324)
    sizes = np.maximum(np.abs(wanted), typical)
    return int(np.floor(decade(sizes) + 1 - np.log10(gaps) - np.log10(2)).min())
