"""The original's table of counts: it walks up the outcomes, and lumps the rare ones together."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from lhsdrv.distributions.base import RefusedError
from lhsdrv.numerics import libm
from lhsdrv.numerics.arrays import BLOCK, Vector

LONGEST_WALK = 10_000_000
FIRST_STRETCH = 128
# Below this logarithm, a probability is 0.
UNDERFLOW = -746


class Row(NamedTuple):
    outcome: float
    total: float
    # The probability of the row's own count, without those lumped into it.
    own: float


def stretches(low: float, high: float) -> Iterator[Vector]:
    """The counts from `low` to `high`, in ever longer arrays."""
    length = FIRST_STRETCH
    while low <= high:
        if low > LONGEST_WALK:
            raise RefusedError
        stop = min(low + length, high + 1, LONGEST_WALK + 1)
        yield np.arange(low, stop, dtype=np.float64)
        low, length = stop, min(2 * length, BLOCK)


def lumped_rows(walk: Iterable[tuple[Vector, Vector]], least_rise: float) -> Iterator[Row]:
    """`walk` gives stretches of counts, with the logarithms of their probabilities."""
    pending = total = 0.0
    for counts, logarithms in walk:
        possible = logarithms > UNDERFLOW
        chances = libm.exp(logarithms[possible])
        for count, chance in zip(counts[possible].tolist(), chances.tolist(), strict=True):
            pending += chance
            if pending >= least_rise:
                pending, total = 0.0, total + pending
                yield Row(count, total, chance)
                if total > 1 - least_rise - least_rise:
                    return


class RunningSum:
    """A sum taken strictly in order, whose terms come an array at a time."""

    def __init__(self, start: float = 0.0) -> None:
        self._total = start

    def after_each(self, terms: Vector) -> Vector:
        totals = np.append(self._total, terms).cumsum()[1:]
        self._total = totals[-1]
        return totals


def log_factorials(numbers: Vector) -> Vector:
    """ln 2 + ln 3 + .. + ln n for each n, summed in that order. `lgamma` moves a few counts."""
    block_numbers, places = np.divmod(numbers.astype(np.int64), BLOCK)
    result = np.empty(len(numbers))
    for block in range(block_numbers.min(), block_numbers.max() + 1):
        if (inside := block_numbers == block).any():
            result[inside] = _block_of_sums(block, int(places[inside].max()) + 1)[places[inside]]
    return result


def log_factorial(number: float) -> float:
    return float(log_factorials(np.array([number]))[0])


# The sum before each block of numbers, as far as it has been needed.
_SUMS_BEFORE = {0: 0.0}


@lru_cache(maxsize=8)
def _block_of_sums(block: int, length: int) -> Vector:
    for earlier in range(len(_SUMS_BEFORE) - 1, block):
        _SUMS_BEFORE[earlier + 1] = _block_of_sums(earlier, BLOCK)[-1]
    numbers = np.arange(block * BLOCK, block * BLOCK + length, dtype=np.float64)
    return RunningSum(_SUMS_BEFORE[block]).after_each(libm.log(np.maximum(numbers, 1)))
