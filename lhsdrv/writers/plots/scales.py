"""Where values lie along the side of a panel, and its ticks."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from lhsdrv.numerics.arrays import Vector
from lhsdrv.writers.plots.style import shortened, suits_logarithms

MARGIN = 0.05
MOST_TICKS = 5
# The characters that fit below a panel.
ROOM = 28
LONGEST_PLAIN = 6
# A range narrower than this share of its values is a single value but for rounding.
NARROWEST = 1e-14
SMALLEST = 1e-300


class Scale(NamedTuple):
    # Logarithms to base 10, if the scale is logarithmic.
    low: float
    high: float
    # Values, with their labels.
    ticks: Mapping[float, str]
    is_logarithmic: bool = False
    minor_ticks: Sequence[float] = ()

    def shares(self, values: ArrayLike) -> Vector:
        """From 0 at the low end to 1 at the high one."""
        places = np.log10(values) if self.is_logarithmic else np.asarray(values, np.float64)
        return np.asarray((places - self.low) / (self.high - self.low))

    def spaced(self, first: float, last: float, count: int) -> Vector:
        return (np.geomspace if self.is_logarithmic else np.linspace)(first, last, count)


def scale_of(values: Vector, strings: Sequence[str] = ()) -> Scale:
    """`strings` are the texts that the values are positions in, if they are."""
    if strings:
        return _of_strings(strings)
    low, high = float(values.min()), float(values.max())
    if low > SMALLEST and suits_logarithms(values):
        return _logarithmic(low, high)
    if high - low <= NARROWEST * abs(high) + SMALLEST:
        reach = max(abs(high), 1.0)
        return Scale(high - reach, high + reach, labels([high], 7))
    margin = MARGIN * (high - low)
    return linear(low - margin, high + margin, is_whole=not (values % 1).any())


def linear(low: float, high: float, is_whole: bool = False) -> Scale:
    """With the finest round step at which the labels have room."""
    power = math.floor(math.log10((high - low) / MOST_TICKS))
    power = max(power, 0) if is_whole else power
    digits = math.floor(math.log10(max(-low, high))) - power + 1
    ends = [low / 2 + high / 2]
    for step in (factor * 10.0**power for factor in (1, 2, 5, 10, 20)):
        values = [step * k for k in range(math.ceil(low / step), math.floor(high / step) + 1)]
        if len(values) < 2:
            break
        ticks, ends = labels(values, digits), [values[0], values[-1]]
        if len(ticks) <= MOST_TICKS + 1 and _has_room(ticks, step / (high - low)):
            return Scale(low, high, ticks)
    return Scale(low, high, labels(ends, digits))


def labels(values: Sequence[float], digits: int) -> dict[float, str]:
    """All plain if that is short, and otherwise all with an exponent."""
    rounded = [float(f"{value:.{max(digits, 1)}g}") for value in values]
    plain = [np.format_float_positional(each, trim="-") for each in rounded]
    scientific = [
        np.format_float_scientific(each, trim="-", exp_digits=1).replace("+", "") if each else "0"
        for each in rounded
    ]
    is_plain = max(map(len, plain)) <= max(LONGEST_PLAIN - 1, *map(len, scientific)) + 1
    texts = (text.replace("-", "\N{MINUS SIGN}") for text in (plain if is_plain else scientific))
    return dict(zip(values, texts, strict=True))


def _has_room(ticks: Mapping[float, str], share: float) -> bool:
    """`share` is the part of the scale between two ticks."""
    return max(map(len, ticks.values())) + 1 <= ROOM * share


def _logarithmic(lowest: float, highest: float) -> Scale:
    low, high = math.log10(lowest), math.log10(highest)
    low, high = low - MARGIN * (high - low), high + MARGIN * (high - low)

    def multiples(factors: Sequence[int], stride: int = 1) -> list[float]:
        powers = (p for p in range(math.floor(low), math.floor(high) + 1) if p % stride == 0)
        places = ((factor, power) for power in powers for factor in factors)
        return [float(f"{f}e{p}") for f, p in places if low <= math.log10(f) + p <= high]

    decades = high - low
    stride = math.ceil(decades / 4.5)
    ticks = labels(multiples((1, 3) if decades < 2.2 else (1,), stride), 1)
    if stride > 1 and not _has_room(ticks, stride / decades):
        ticks = labels(list(ticks)[::2], 1)
    return Scale(low, high, ticks, True, multiples(range(1, 10)) if stride == 1 else [])


def _of_strings(strings: Sequence[str]) -> Scale:
    shown = range(0, len(strings), math.ceil(len(strings) / MOST_TICKS))
    most = max(int(0.9 * ROOM * shown.step / len(strings)), 3)
    ticks = {float(position): shortened(strings[position], most) for position in shown}
    return Scale(-0.5, len(strings) - 0.5, ticks)
