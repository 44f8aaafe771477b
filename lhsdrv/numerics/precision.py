"""How far a stored value may be from the one that was computed."""

from typing import NamedTuple

import numpy as np

from lhsdrv.numerics.arrays import Matrix, Vector

# The significant digits that give a double, and a single, back unchanged, and a listing's.
FULL_DIGITS, SINGLE_DIGITS, LISTING_DIGITS = 17, 9, 3
# Those of the roughest sample file, 1997's.
FEWEST_STORED_DIGITS = 6


class Errors(NamedTuple):
    """How far another program's arithmetic may move a value, and the probability behind it."""

    relative: float
    in_probability: float


# Leaves room for another C library.
DOUBLE_ERRORS = Errors(2e-14, 1e-15)
SINGLE_ERRORS = Errors(2e-6, 3e-7)
# An archived listing from a PC port of the 1984 program is off by up to 7e-6 in probability.
ERRORS_1984 = Errors(2e-6, 2e-5)


def decade(values: Vector) -> Vector:
    return np.floor(np.log10(np.maximum(np.abs(values), 1e-307)))


def printing_error(values: Vector, digits: Vector | int) -> Vector:
    """Half a unit in the last digit printed."""
    return np.asarray(0.5 * 10.0 ** (decade(values) + 1 - digits))


def rounded(values: Matrix, digits: int) -> Matrix:
    """As they are after printing and reading."""
    words = (f"{value:.{digits - 1}e}" for value in values.ravel().tolist())
    return np.fromiter(map(float, words), np.float64).reshape(values.shape)


def digits_in(values: Matrix) -> int:
    """The digits to which the values seem to have been rounded, by the first of them."""
    first = values[:50, :200]
    # Whole numbers may be printed in full, however few digits the others have.
    has_fractions = (first % 1 != 0).any(axis=0)
    if not has_fractions.any():
        return (
            FULL_DIGITS
            if np.abs(first).max(initial=0) < 10**FEWEST_STORED_DIGITS
            else _digits_of(first)
        )
    return _digits_of(first[:, has_fractions])


def _digits_of(first: Matrix) -> int:
    with np.errstate(over="ignore"):
        is_single = np.array_equal(first, first.astype(np.float32))
    for digits in range(1, 15):
        if np.array_equal(first, rounded(first, digits)):
            break
    else:
        return SINGLE_DIGITS if is_single else FULL_DIGITS
    # Counts and the values of a table are short by nature.
    distinct = max(len(np.unique(column)) for column in first.T)
    is_varied = distinct > max(len(first) / 2, 2) or (len(first) <= 2 and digits >= LISTING_DIGITS)
    if not is_varied:
        return max(digits, FEWEST_STORED_DIGITS)
    fixed = first[(np.abs(first) >= 0.1) & (np.abs(first) < 1000)]
    is_listed = digits == LISTING_DIGITS + 1 and np.array_equal(fixed, rounded(fixed, digits - 1))
    return LISTING_DIGITS if is_listed else digits
