"""How far a stored value may be from the one that was computed."""

from typing import NamedTuple

import numpy as np

from lhsdrv.numerics.arrays import Flags, Matrix, Vector

# The significant digits that give a double, and a single, back unchanged, and a listing's.
FULL_DIGITS, SINGLE_DIGITS, LISTING_DIGITS = 17, 9, 3
# Those of the roughest sample file, 1997's.
FEWEST_STORED_DIGITS = 6
# Enough of a sample to show its digits.
FIRST_ROWS, FIRST_COLUMNS = 50, 200
# So many values do not all end in a zero by chance.
FEWEST_CUT_SHORT = 8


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
    words = (f"{value:.{digits - 1}e}" for value in map(float, values.flat))
    return np.fromiter(map(float, words), np.float64, values.size).reshape(values.shape)


def as_listed(values: Matrix) -> Matrix:
    """A listing shows one digit more where it shows an exponent."""
    short = rounded(values, LISTING_DIGITS)
    is_fixed = (np.abs(short) >= 0.1) & (np.abs(short) < 1000)
    return np.where(is_fixed, short, rounded(values, LISTING_DIGITS + 1))


def digits_in(values: Matrix, continuous: Flags | None = None) -> int:
    """The digits to which the values seem to have been rounded, by the first of them.

    `continuous` marks the columns whose values are not short by nature, as counts are.
    """
    first = values[:FIRST_ROWS]
    has_fractions = (first % 1 != 0).any(axis=0)
    if continuous is None:
        is_varied = [len(np.unique(column)) > max(len(first) / 2, 2) for column in first.T]
        continuous = has_fractions & np.array(is_varied, bool)
    # Whole numbers may be printed in full, however few digits the others have.
    telling = np.concatenate([np.flatnonzero(continuous), np.flatnonzero(has_fractions)])
    first = first[:, telling[:FIRST_COLUMNS] if len(telling) else slice(FIRST_COLUMNS)]
    digits = next((n for n in range(1, 15) if np.array_equal(first, rounded(first, n))), None)
    if digits is None:
        with np.errstate(over="ignore"):
            return SINGLE_DIGITS if np.array_equal(first, first.astype(np.float32)) else FULL_DIGITS
    if not continuous.any():
        return max(digits, FEWEST_STORED_DIGITS)
    is_listed = digits == LISTING_DIGITS + 1 and np.array_equal(first, as_listed(first))
    return LISTING_DIGITS if is_listed else digits


def decimals_in(values: Matrix, digits: int) -> int | None:
    """The decimals of continuous values that were rounded to so many, and not to `digits`."""
    first = values[:FIRST_ROWS, :FIRST_COLUMNS].ravel()
    if digits >= 15 or np.abs(first).max(initial=0) >= 1e15:
        return None
    decimals = next((n for n in range(1, 15) if np.array_equal(first, first.round(n))), None)
    if decimals is None:
        return None
    cut_short = np.count_nonzero(decade(first) + 1 + decimals < digits)
    return decimals if cut_short >= FEWEST_CUT_SHORT else None


def could_be_single(values: Matrix, digits: int) -> bool:
    """Whether single-precision values could have been printed as the first of these."""
    first = values[:FIRST_ROWS, :FIRST_COLUMNS]
    with np.errstate(over="ignore"):
        gaps = np.abs(first - first.astype(np.float32))
    return digits <= SINGLE_DIGITS or bool((gaps <= 2 * printing_error(first, digits)).all())
