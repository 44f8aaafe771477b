"""One replicate as stored against the same as regenerated, and what a difference suggests."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lhsdrv.numerics.arrays import Flags, Matrix, Vector
from lhsdrv.numerics.precision import (
    DOUBLE_ERRORS,
    LISTING_DIGITS,
    SINGLE_DIGITS,
    Errors,
    decade,
    printing_error,
)
from lhsdrv.numerics.ranking import mean_ranks
from lhsdrv.problems import counted, listed


class Precision(NamedTuple):
    digits: int
    # Whether the values were rounded to single precision.
    single: bool
    # For each column.
    errors: Sequence[Errors]


class Comparison(NamedTuple):
    stored: Matrix
    expected: Matrix
    # The values that are further apart than printing and arithmetic explain.
    different: Flags
    # How many are not equal to the last bit, and the digits to which all agree.
    inexact: int
    digits: int


def compare(
    stored: Matrix, expected: Matrix, precision: Precision, ranks: Matrix | None = None
) -> Comparison:
    different, inexact, digits = np.zeros(stored.shape, bool), 0, precision.digits
    for column, errors in enumerate(precision.errors):
        found, wanted = _as_computed(stored[:, column], precision), expected[:, column]
        if ranks is not None:
            different[:, column] = ranks[:, column] != np.rint(mean_ranks(wanted))
        if unequal := int(np.count_nonzero(found != wanted)):
            # Other arithmetic would have changed most of a column, not a few of its values.
            is_few = unequal <= len(found) / 10 < len(np.unique(wanted))
            is_ours = is_few and precision.digits >= SINGLE_DIGITS
            allowed = _allowance(wanted, precision.digits, DOUBLE_ERRORS if is_ours else errors)
            with np.errstate(over="ignore"):
                different[:, column] |= np.abs(found - wanted) > allowed
            inexact, digits = inexact + unequal, min(digits, _agreeing_digits(found, wanted))
    return Comparison(stored, expected, different, inexact, digits)


def suggestion(comparison: Comparison, names: Sequence[str], precision: Precision) -> str:
    stored, expected, different = comparison[:3]
    columns = np.flatnonzero(different.any(axis=0))
    affected = listed(names[column] for column in columns.tolist())
    counts = different.sum(axis=0)[columns]
    reordered = compare(np.sort(stored, axis=0), np.sort(expected, axis=0), precision)
    has_same_values = not reordered.different.any()
    if has_same_values and all(_neighbours(expected[:, c], different[:, c]) for c in columns):
        return (
            f"neighbouring values of {affected} are swapped, as single-precision rounding does to "
            "a pairing; otherwise the sample is the deck's"
        )
    if counts.sum() == 1 and different.size > 1:
        return "one value was altered or damaged; all the others match"
    if has_same_values:
        return "the same values are paired differently: a CORRELATE or the pairing option changed"
    if counts.max() <= len(stored) / 100:
        return (
            f"{counted(int(counts.sum()), 'value')} were altered or damaged; all the others match"
        )
    same_order = all(_same_order(stored[:, c], expected[:, c]) for c in columns)
    spread = np.count_nonzero(np.ptp(expected, axis=0))
    if len(columns) == 1 and (same_order or spread > 1):
        return f"one variable changed: {affected} has another distribution or other parameters"
    if len(columns) <= spread / 2 or (same_order and len(columns) < spread):
        return f"the distributions of {affected} changed, or were sampled with other --numerics"
    if same_order:
        return "the seed is right, but the distributions or --numerics differ"
    return "another seed"


def _as_computed(values: Vector, precision: Precision) -> Vector:
    if precision.single and precision.digits == SINGLE_DIGITS and np.abs(values).max() < 3e38:
        return values.astype(np.float32).astype(np.float64)
    return values


def _allowance(values: Vector, digits: int, errors: Errors) -> Vector:
    relative, in_probability = errors
    sizes, order = np.abs(values), np.argsort(values)
    # The gaps between neighbours show what an error in the probability does to the value.
    gaps = np.diff(values[order] * in_probability, prepend=np.nan, append=np.nan)
    from_probability = np.empty(len(values))
    from_probability[order] = np.nan_to_num(np.fmax(gaps[:-1], gaps[1:])) * len(values)
    # A listing shows a fourth digit where it shows an exponent.
    shown = digits + (digits == LISTING_DIGITS) * ((sizes < 0.0999) | (sizes >= 1000.0))
    printed = printing_error(values * (1 + relative), shown.astype(np.float64))
    return np.asarray(printed + relative * sizes + from_probability)


def _agreeing_digits(found: Vector, wanted: Vector) -> int:
    """Counted from a typical value's first digit, where a value happens to lie near zero."""
    crosses_zero = wanted.min() < 0 < wanted.max()
    sizes = np.maximum(np.abs(wanted), np.median(np.abs(wanted)) if crosses_zero else 0)
    gaps = np.maximum(np.abs(found / 2 - wanted / 2), 5e-324)
    return int(np.floor(decade(sizes) + 1 - np.log10(gaps) - np.log10(2))[found != wanted].min())


def _neighbours(values: Vector, different: Flags) -> bool:
    """Whether the differences are a few, and each has its neighbour in size among them."""
    flags = different[np.argsort(values, kind="stable")]
    beside = np.append(flags[1:], False) | np.insert(flags[:-1], 0, False)
    return bool(flags.sum() <= max(2, len(flags) / 20) and not (flags & ~beside).any())


def _same_order(first: Vector, second: Vector) -> bool:
    return bool((np.diff(first[np.lexsort((first, second))]) >= 0).all())
