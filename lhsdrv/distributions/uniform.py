"""Uniform, loguniform and triangular distributions, whole or in intervals."""

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import ClassVar

import numpy as np

from lhsdrv.distributions.base import POSITIVE, Distribution, Fault, Parameter, Rule, bounds
from lhsdrv.distributions.listing import listing_of
from lhsdrv.distributions.sampler import (
    DriftingSampler,
    Sampler,
    Setting,
    between_values,
    single_width,
)
from lhsdrv.distributions.tables import (
    interpolate,
    logarithmic_mean,
    logarithmic_sensitivity,
    rising_faults,
)
from lhsdrv.numerics import libm
from lhsdrv.numerics.arrays import Vector


class Uniform(Distribution):
    keyword = "UNIFORM"
    signature = bounds(0)

    def support(self) -> tuple[float, float]:
        return self.parameters[0], self.parameters[1]

    def original(self, setting: Setting) -> Sampler:
        return Sampler(np.asarray, between_values(*self.support()))

    def ppf(self, p: Vector) -> Vector:
        low, high = self.parameters
        return low * (1 - p) + high * p

    def cdf(self, x: Vector) -> Vector:
        low, high = self.parameters
        return (x - low) / (high - low)

    def mean(self) -> float:
        return self.parameters[0] / 2 + self.parameters[1] / 2


class Loguniform(Uniform):
    keyword = "LOGUNIFORM"
    signature = bounds(0, POSITIVE)

    def original(self, setting: Setting) -> Sampler:
        low, high = map(math.log10, self.parameters)
        return Sampler(lambda exponent: libm.power(10.0, exponent), between_values(low, high))

    def ppf(self, p: Vector) -> Vector:
        return libm.exp(self._of_logarithm().ppf(p))

    def cdf(self, x: Vector) -> Vector:
        return self._of_logarithm().cdf(libm.log(x))

    def mean(self) -> float:
        return logarithmic_mean(*self.support())

    def sensitivity(self, x: Vector) -> Vector:
        return logarithmic_sensitivity(x, self.support())

    def _of_logarithm(self) -> Uniform:
        return Uniform(*map(math.log, self.parameters))


class UniformIntervals(Distribution):
    """Adjacent intervals, each with its own number of observations."""

    keyword = "UNIFORM*"
    counted = "interval"
    piece: ClassVar[type[Uniform]] = Uniform

    @classmethod
    def usage(cls) -> str:
        return "m, m counts of observations, m + 1 edges"

    @classmethod
    def needed(cls, numbers: Sequence[float]) -> int:
        return 2 * int(numbers[0]) + 2

    @property
    def counts(self) -> tuple[float, ...]:
        return self.parameters[1 : len(self.parameters) // 2]

    @property
    def edges(self) -> tuple[float, ...]:
        return self.parameters[len(self.parameters) // 2 :]

    def faults(self, observations: int | None) -> Iterator[Fault]:
        for position, count in enumerate(self.counts, 1):
            if count < 0 or count % 1:
                yield Fault(position, f"count of interval {position}", "a whole number from 0")
        if observations is not None and sum(self.counts) != observations:
            requirement = f"the number of observations, {observations}"
            hint = "for shares that suit any number of observations, use a CONTINUOUS table"
            yield Fault(1, "sum of the counts", requirement, hint, f"{sum(self.counts):.15g}")
        first_edge = len(self.counts) + 1
        if self.piece is Loguniform and self.edges[0] <= 0:
            yield Fault(first_edge, "first edge", POSITIVE.text)
        yield from rising_faults(self.edges, first_edge, 1, "edge")

    def support(self) -> tuple[float, float]:
        return self.edges[0], self.edges[-1]

    def original(self, setting: Setting) -> Sampler:
        pieces = [(count, piece.original(setting)) for count, piece in self._pieces()]
        return _IntervalSampler(self, pieces)

    def exact(self) -> Sampler:
        return _IntervalSampler(self, [(count, piece.exact()) for count, piece in self._pieces()])

    def ppf(self, p: Vector) -> Vector:
        if self.piece is Loguniform:
            return libm.exp(interpolate(p, self._shares(), libm.log(np.array(self.edges))))
        return interpolate(p, self._shares(), np.array(self.edges))

    def cdf(self, x: Vector) -> Vector:
        scale = libm.log if self.piece is Loguniform else np.asarray
        return np.asarray(np.interp(scale(x), scale(np.array(self.edges)), self._shares()))

    def mean(self) -> float:
        return sum(count * piece.mean() for count, piece in self._pieces()) / sum(self.counts)

    def _shares(self) -> Vector:
        return np.array([0.0, *itertools.accumulate(self.counts)], np.float64) / sum(self.counts)

    def _pieces(self) -> list[tuple[int, Uniform]]:
        intervals = zip(self.counts, itertools.pairwise(self.edges), strict=True)
        return [(int(count), self.piece(*ends)) for count, ends in intervals if count]


class LoguniformIntervals(UniformIntervals):
    keyword = "LOGUNIFORM*"
    piece = Loguniform

    def sensitivity(self, x: Vector) -> Vector:
        return logarithmic_sensitivity(x, self.support())


class _IntervalSampler(Sampler):
    """Gives each interval its count of the draws, in a random sample too."""

    def __init__(self, whole: UniformIntervals, pieces: list[tuple[int, Sampler]]) -> None:
        super().__init__(Distribution.exact(whole).quantile, single_width())
        self._pieces = pieces

    def latin(self, draws: Vector) -> Vector:
        return np.concatenate([sampler.latin(part) for sampler, part in self._share(draws)])

    def random(self, draws: Vector) -> Vector:
        return np.concatenate([sampler.random(part) for sampler, part in self._share(draws)])

    def _share(self, draws: Vector) -> Iterator[tuple[Sampler, Vector]]:
        for count, sampler in self._pieces:
            yield sampler, draws[:count]
            draws = draws[count:]


class Triangular(Distribution):
    keyword = "TRIANGULAR"
    listing = listing_of("   WITH PARAMETERS BELOW", " A= {0}", " B= {1}", " C= {2}")
    signature = (
        Parameter("lower bound"),
        Parameter(
            "mode",
            (Rule("within the bounds", lambda mode, given: given[0] <= mode <= given[2]),),
            "the order is lower bound, mode, upper bound",
        ),
        bounds(0)[1],
    )

    def support(self) -> tuple[float, float]:
        return self.parameters[0], self.parameters[2]

    def original(self, setting: Setting) -> Sampler:
        if setting.habits.running_edges:
            return DriftingSampler(self.ppf)
        return Sampler(self.ppf, single_width())

    def ppf(self, p: Vector) -> Vector:
        low, mode, high = self.parameters
        rising = low + np.sqrt(p * (high - low) * (mode - low))
        falling = high - np.sqrt((1 - p) * (high - low) * (high - mode))
        return np.where(p <= (mode - low) / (high - low), rising, falling)

    def cdf(self, x: Vector) -> Vector:
        low, mode, high = self.parameters
        rising = (x - low) ** 2 / ((high - low) * (mode - low) or 1)
        falling = 1 - (high - x) ** 2 / ((high - low) * (high - mode) or 1)
        return np.where(x < mode, rising, falling)

    def mean(self) -> float:
        return sum(corner / 4 for corner in self.parameters) / 0.75
