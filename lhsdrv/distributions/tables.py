"""Distributions given as a table of points."""

import itertools
import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import ClassVar

import numpy as np

from lhsdrv.distributions.base import POSITIVE, PROBABILITY, Distribution, Fault
from lhsdrv.distributions.sampler import Sampler, Setting, single_width
from lhsdrv.numerics import libm
from lhsdrv.numerics.arrays import Vector, sum_in_order

# How far a table's ends may miss 0 and 1. The excess keeps 0.99999 itself inside.
END_TOLERANCE = 1e-5 * (1 + 1e-9)


def interpolate(p: Vector, probabilities: Vector, values: Vector) -> Vector:
    """Linear interpolation, rounded as in the original. `np.interp` divides first."""
    # The first segment that holds p: rounding can make a computed table fall here and there.
    segment = np.searchsorted(np.maximum.accumulate(probabilities[1:-1]), p, side="right")
    start, base = probabilities[segment], values[segment]
    return base + np.diff(values)[segment] * (p - start) / np.diff(probabilities)[segment]


def look_up(p: Vector, probabilities: Vector, values: Vector) -> Vector:
    return values[np.searchsorted(probabilities[:-1], p, side="left")]


def logarithmic_mean(low: float, high: float) -> float:
    if high > 2 * low:
        return (high - low) / (math.log(high) - math.log(low))
    return (high - low) / math.log1p((high - low) / low)


def logarithmic_sensitivity(x: Vector, support: tuple[float, float]) -> Vector:
    """That of exp(y), where y is interpolated between logarithms."""
    return x * (1 + max(abs(math.log(end)) for end in support))


def rising_faults(values: Sequence[float], first: int, stride: int, noun: str) -> Iterator[Fault]:
    """`values` are the parameters at `first`, `first + stride` and so on."""
    for step, (before, value) in enumerate(itertools.pairwise(values), 1):
        if value <= before:
            requirement = f"above the one before, {before:.15g}"
            hint = "list the points in rising order, each once"
            yield Fault(first + step * stride, f"{noun} number {step + 1}", requirement, hint)


class Table(Distribution):
    """A count, then that many pairs of a value and its cumulative probability."""

    counted = "pair"
    second: ClassVar[str] = "cumulative probability"

    @classmethod
    def usage(cls) -> str:
        return f"m, m pairs of value and {cls.second}"

    @classmethod
    def needed(cls, numbers: Sequence[float]) -> int:
        return 2 * int(numbers[0]) + 1

    @cached_property
    def points(self) -> tuple[Vector, Vector]:
        """The values, and their cumulative probabilities with exact ends."""
        values, probabilities = self._cumulative()
        probabilities[-1] = 1.0
        if not self.discrete:
            probabilities[0] = 0.0
        return values, probabilities

    def faults(self, observations: int | None) -> Iterator[Fault]:
        if not self.discrete and self.parameters[0] < 2:
            yield Fault(0, "number of pairs", "at least 2", "for a fixed value, use CONSTANT")
            return
        yield from rising_faults(self.parameters[1::2], 1, 2, "value")
        yield from self._second_faults()

    def support(self) -> tuple[float, float]:
        return float(self.points[0][0]), float(self.points[0][-1])

    def original(self, setting: Setting) -> Sampler:
        return Sampler(self.ppf, single_width())

    def ppf(self, p: Vector) -> Vector:
        values, probabilities = self.points
        return (look_up if self.discrete else interpolate)(p, probabilities, values)

    def cdf(self, x: Vector) -> Vector:
        values, probabilities = self.points
        if self.discrete:
            return np.append(0.0, probabilities)[np.searchsorted(values, x, side="right")]
        return np.asarray(np.interp(x, values, probabilities))

    def mean(self) -> float:
        values, probabilities = self.points
        if self.discrete:
            return float(np.diff(probabilities, prepend=0.0) @ values)
        return float(np.diff(probabilities) @ (values[:-1] / 2 + values[1:] / 2))

    def _cumulative(self) -> tuple[Vector, Vector]:
        return np.array(self.parameters[1::2]), np.array(self.parameters[2::2])

    def _second_faults(self) -> Iterator[Fault]:
        given = self.parameters[2::2]
        hint = "give each point the total probability up to its value"
        if not self.discrete and abs(given[0]) > END_TOLERANCE:
            yield Fault(2, "first probability", "0", hint)
        if abs(given[-1] - 1) > END_TOLERANCE:
            yield Fault(2 * len(given), "last probability", "1", hint)
        for point in range(1 if self.discrete else 2, len(given)):
            if not 0 <= given[point - 1] <= 1:
                yield Fault(2 * point, f"probability number {point}", PROBABILITY.text, hint)
        yield from rising_faults(given, 2, 2, "probability")


class FrequencyTable(Table):
    second = "frequency"

    def _second_faults(self) -> Iterator[Fault]:
        for point, frequency in enumerate(self.parameters[2::2], 1):
            if frequency <= 0:
                yield Fault(2 * point, f"frequency number {point}", POSITIVE.text)


class ContinuousLinear(Table):
    keyword = "CONTINUOUS LINEAR"


class ContinuousLogarithmic(Table):
    keyword = "CONTINUOUS LOGARITHMIC"

    def faults(self, observations: int | None) -> Iterator[Fault]:
        if self.parameters[1] <= 0:
            yield Fault(1, "first value", POSITIVE.text, "CONTINUOUS LINEAR takes any values")
        yield from super().faults(observations)

    def ppf(self, p: Vector) -> Vector:
        values, probabilities = self.points
        return libm.exp(interpolate(p, probabilities, libm.log(values)))

    def cdf(self, x: Vector) -> Vector:
        values, probabilities = self.points
        return np.asarray(np.interp(libm.log(x), libm.log(values), probabilities))

    def mean(self) -> float:
        values, probabilities = self.points
        means = [logarithmic_mean(*ends) for ends in itertools.pairwise(values.tolist())]
        return float(np.diff(probabilities) @ means)

    def sensitivity(self, x: Vector) -> Vector:
        return logarithmic_sensitivity(x, self.support())


class ContinuousFrequency(FrequencyTable):
    keyword = "CONTINUOUS FREQUENCY"

    def _cumulative(self) -> tuple[Vector, Vector]:
        values, frequencies = super()._cumulative()
        if len(values) == 2:
            values = np.insert(values, 1, (values[0] + values[1]) / 2)
            frequencies = np.insert(frequencies, 1, 0.0)
        frequencies[[0, -1]] /= 2
        shares = frequencies / sum_in_order(frequencies)
        totals = np.cumsum(np.append(shares[0], np.repeat(shares[1:-1] / 2, 2)))
        return values, np.concatenate(([0.0], totals[1::2], [1.0]))


class DiscreteCumulative(Table):
    keyword = "DISCRETE CUMULATIVE"
    discrete = True


class DiscreteHistogram(FrequencyTable):
    keyword = "DISCRETE HISTOGRAM"
    discrete = True

    def _cumulative(self) -> tuple[Vector, Vector]:
        values, frequencies = super()._cumulative()
        return values, np.cumsum(frequencies / sum_in_order(frequencies))


class UserDistribution(Table):
    """The two user subroutines that the 1984 report lists, told apart by the count of numbers."""

    keyword = "USER DISTRIBUTION"
    discrete = True

    @classmethod
    def usage(cls) -> str:
        return "m, then m pairs of value and probability, or m equally likely values"

    @classmethod
    def needed(cls, numbers: Sequence[float]) -> int:
        count = int(numbers[0])
        return count + 1 if len(numbers) == count + 1 else 2 * count + 1

    def faults(self, observations: int | None) -> Iterator[Fault]:
        if self._is_empirical():
            return
        yield from rising_faults(self.parameters[1::2], 1, 2, "value")
        chances = self.parameters[2::2]
        for point, chance in enumerate(chances, 1):
            if not 0 <= chance <= 1:
                yield Fault(2 * point, f"probability number {point}", PROBABILITY.text)
        if abs(sum(chances) - 1) > END_TOLERANCE:
            yield Fault(2, "sum of the probabilities", "1", found=f"{sum(chances):.7g}")

    def _is_empirical(self) -> bool:
        return len(self.parameters) == self.parameters[0] + 1

    def _cumulative(self) -> tuple[Vector, Vector]:
        if self._is_empirical():
            values = np.sort(self.parameters[1:])
            return values, np.arange(1.0, len(values) + 1) / len(values)
        values, chances = super()._cumulative()
        return values, np.cumsum(chances)
