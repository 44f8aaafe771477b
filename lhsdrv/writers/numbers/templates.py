"""Any format with a fixed count of significant digits, for whole arrays.

Within one decade and sign, its texts differ only in those digits. So one number of each is
formatted as a template, and the digits of the others are written into copies of it.
"""

from collections.abc import Callable

import numpy as np

from lhsdrv.numerics.arrays import Matrix
from lhsdrv.writers.numbers.bulk import Text, integers, redo
from lhsdrv.writers.numbers.decades import NEAR_TIE, REACH, entries, scales, sizes_of

# Fills out a text that is shorter than the widest.
FILLER = "\0"


def by_template(values: Matrix, scalar: Callable[[float], str], digits: int, width: int) -> Text:
    """`scalar` formats one number with so many `digits`, nine at most, in up to `width` columns."""

    def filled(value: float) -> str:
        return scalar(value).ljust(width, FILLER)

    flat = values.ravel()
    sizes, decades, in_reach = sizes_of(flat)
    scaled = sizes * entries(scales(np.array(digits)), decades)
    rounded = np.rint(scaled)
    sure = in_reach & (np.abs(scaled - rounded) < 0.5 - NEAR_TIE) & (rounded < 10**digits)

    kinds = 2 * decades + (flat < 0)
    templates, places = np.zeros((4 * REACH, width), np.uint8), np.zeros((4 * REACH, digits), int)
    for kind in np.flatnonzero(np.bincount(kinds)).tolist():
        decade, is_negative = divmod(kind, 2)
        ones = float(f"1.{'1' * digits}e{decade - REACH}")
        templates[kind] = list(filled(-ones if is_negative else ones).encode())
        places[kind] = np.flatnonzero(templates[kind] == ord("1"))[:digits]
    text = entries(templates, kinds)
    figures = integers(rounded.astype(np.int64), digits)
    np.put_along_axis(text, entries(places, kinds), figures, axis=1)
    redo(text, ~sure, flat, filled)
    return text.reshape(*values.shape, width)
