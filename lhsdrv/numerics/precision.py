"""How far a stored value may be from the one that was computed."""

from typing import NamedTuple

import numpy as np

from lhsdrv.numerics.arrays import Vector

# The significant digits that give a double, and a single, back unchanged, and a listing's.
FULL_DIGITS, SINGLE_DIGITS, LISTING_DIGITS = 17, 9, 3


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
