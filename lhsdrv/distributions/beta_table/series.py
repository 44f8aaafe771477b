"""Gauss's hypergeometric series, cut off where the original cuts it."""

import itertools

import numpy as np

from lhsdrv.numerics.arrays import Vector

LAST_TERM = 1e-14


def hypergeometric(a: float, b: float, c: float, z: Vector) -> Vector:
    return _terms_from(z * a * (b / c), a, b, c, z, LAST_TERM) + 1


def hypergeometric_less_one(a: float, b: float, c: float, z: Vector) -> Vector:
    first = z * a * (b / c)
    return _terms_from(first, a, b, c, z, LAST_TERM * np.abs(first))


def _terms_from(
    term: Vector, a: float, b: float, c: float, z: Vector, limit: Vector | float
) -> Vector:
    total = term.copy()
    for k in itertools.count(1):
        term = term * ((a + k) / (k + 1)) * ((b + k) / (c + k)) * z
        total += term
        goes_on = np.abs(term) > limit
        if not goes_on.any():
            break
        term *= goes_on
    return total
