"""Blank-separated decimal numbers, at twice the speed of `float` and with the same result."""

import warnings

import numpy as np

from lhsdrv.numerics.arrays import Vector

PLAIN = b"0123456789.+-Ee \t\n"


def plain_numbers(text: bytes) -> Vector | None:
    """None unless every word is a finite number as C would write it."""
    if text.translate(None, PLAIN):
        return None
    try:
        # Older versions of NumPy only warn of a word that they cannot read.
        with warnings.catch_warnings(action="error"):
            # Long doubles go to the C library, which is faster at 17 digits than Python's own code.
            wide = np.fromstring(text + b" 0", np.longdouble, sep=" ")[:-1]
            numbers = wide.astype(np.float64)
    except (ValueError, Warning):
        return None
    if not np.isfinite(numbers).all():
        return None
    # Rounding twice can go wrong only where the first rounding lands midway between two doubles.
    with np.errstate(over="ignore"):
        mirrored = wide + (wide - numbers)
        midway = np.flatnonzero((mirrored != numbers) & (mirrored == mirrored.astype(np.float64)))
    if len(midway):
        words = text.split()
        numbers[midway] = [float(words[index]) for index in midway.tolist()]
    return numbers
