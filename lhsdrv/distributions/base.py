"""What every distribution provides."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from typing import ClassVar, NamedTuple

import numpy as np

from lhsdrv.distributions.listing import Listing
from lhsdrv.distributions.sampler import Sampler, Setting, exact_spread
from lhsdrv.numerics.arrays import Vector

GRID = 100_000
# The relative error allowed to each exp, log or power. A C library's own is below 2^-52, but
# `sensitivity` gives only the order of the effect, and SciPy's functions chain many.
LIBRARY_ERROR = 16 * 2.0**-52
# A sensitivity that grows as the density falls is capped at this power of e, a tail of 1 in 1e7.
LAST_FALL = 16


class Rule(NamedTuple):
    """A parameter's domain. The test sees the value and all the parameters."""

    text: str
    holds: Callable[[float, Sequence[float]], bool]


class Parameter(NamedTuple):
    name: str
    rules: tuple[Rule, ...] = ()
    hint: str = ""


Signature = tuple[Parameter, ...]


class Fault(NamedTuple):
    """Reads as: the `subject` of NAME must be `requirement`, but is parameter `position`."""

    position: int
    subject: str
    requirement: str
    hint: str = ""
    found: str | None = None


def above(limit: float) -> Rule:
    return Rule(f"above {limit:g}", lambda value, _: value > limit)


def above_parameter(position: int, name: str) -> Rule:
    return Rule(f"above the {name}", lambda value, parameters: value > parameters[position])


def positive(name: str, hint: str = "") -> Parameter:
    return Parameter(name, (POSITIVE,), hint)


def bounds(first: int, *rules: Rule) -> tuple[Parameter, Parameter]:
    """A lower and an upper bound, of which the lower is parameter number `first`."""
    rising = above_parameter(first, "lower bound")
    hint = "the smaller bound goes first; for a fixed value, use CONSTANT"
    return Parameter("lower bound", rules), Parameter("upper bound", (rising,), hint)


def quantiles(first: int) -> tuple[Parameter, Parameter]:
    rising = above_parameter(first, "lower quantile")
    hint = "TRUNCATED takes probabilities; for bounds on the value, use BOUNDED"
    return (
        Parameter("lower quantile", (PROBABILITY,), hint),
        Parameter("upper quantile", (PROBABILITY, rising), hint),
    )


POSITIVE = above(0)
NOT_NEGATIVE = Rule("at least 0", lambda value, _: value >= 0)
PROBABILITY = Rule("from 0 to 1", lambda value, _: 0 <= value <= 1)
CHANCE = Rule("between 0 and 1", lambda value, _: 0 < value < 1)


class Distribution(ABC):
    """A keyword with its numbers. The other methods assume that `faults` finds none."""

    keyword: ClassVar[str]
    signature: ClassVar[Signature] = ()
    # The report has a form of its own for ranges and tables, which need none.
    listing: ClassVar[Listing]
    discrete: ClassVar[bool] = False
    # What the first number counts, where the length of the rest depends on it.
    counted: ClassVar[str] = ""

    def __init__(self, *parameters: float) -> None:
        self.parameters = tuple(map(float, parameters))

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and other.parameters == self.parameters

    def __hash__(self) -> int:
        return hash((type(self), self.parameters))

    def __repr__(self) -> str:
        return f"distribution({', '.join(map(repr, (self.keyword, *self.parameters)))})"

    @classmethod
    def usage(cls) -> str:
        return ", ".join(parameter.name for parameter in cls.signature)

    @classmethod
    def needed(cls, numbers: Sequence[float]) -> int:
        """How many numbers a statement must have, given those it has."""
        return len(cls.signature)

    def faults(self, observations: int | None) -> Iterator[Fault]:
        for position, (name, rules, hint) in enumerate(self.signature):
            value = self.parameters[position]
            if broken := [rule for rule in rules if not rule.holds(value, self.parameters)]:
                yield Fault(position, name, broken[0].text, hint)

    @classmethod
    def may_be_infinite(cls, position: int) -> bool:
        """Only the bounds of a BOUNDED form may."""
        return cls.keyword.startswith("BOUNDED") and position >= len(cls.signature) - 2

    def support(self) -> tuple[float, float]:
        return -math.inf, math.inf

    @abstractmethod
    def original(self, setting: Setting) -> Sampler:
        """The original's sampler.

        Raises RefusedError where the original refuses the parameters, and ArithmeticError or
        ValueError where its formulas break down.
        """

    def exact(self) -> Sampler:
        return Sampler(lambda p: self.ppf(p).clip(*self.support()), exact_spread())

    @abstractmethod
    def ppf(self, p: Vector) -> Vector:
        """The true inverse of the cumulative distribution function."""

    def cdf(self, x: Vector) -> Vector:
        """The true cumulative distribution function, for x within the support."""
        return np.asarray(np.searchsorted(self._midpoints(), x, side="right") / GRID)

    def mean(self) -> float:
        return float(self._midpoints().mean())

    def last_digit_error(self, values: Vector) -> Vector:
        """How far another C library's rounding may move each of these values of a sample."""
        with np.errstate(all="ignore"):
            moved = LIBRARY_ERROR * self.sensitivity(values)
            return np.asarray(np.nan_to_num(moved) + np.spacing(np.abs(values)))

    def sensitivity(self, x: Vector) -> Vector:
        """How far a value moves, for a relative error of 1 in each exp, log and power behind it.

        It covers both kinds of numerics. Plain arithmetic and square roots are the same everywhere.
        """
        return np.zeros(len(x))

    def _midpoints(self) -> Vector:
        """Stands in for a distribution of which only `ppf` is known."""
        return self.ppf((np.arange(GRID) + 0.5) / GRID)


class RefusedError(Exception):
    """The original refuses these parameters, so there are no numbers of its to match."""


class EndlessError(Exception):
    """The original would never finish. The text says why."""
