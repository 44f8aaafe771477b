"""The forms in which Dakota's variables are given, and the distribution that each stands for."""

import itertools
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from lhsdrv.distributions.base import Distribution
from lhsdrv.distributions.normal import BoundedLognormalN, BoundedNormal, LognormalN, Normal
from lhsdrv.distributions.tables import ContinuousLinear, DiscreteHistogram
from lhsdrv.model.study import DEFAULT_TABLE_SIZE
from lhsdrv.problems import Place, failure
from lhsdrv.readers.decks.dakota.entries import Value

LOWER, UPPER = BOUNDS = "lower_bounds", "upper_bounds"
POINT_LISTS = ("elements", "abscissas")
# Dakota's error factor uses the true quantile, where the manual has 1.645.
Z_95 = 1.6448536269514722
# The mass that Dakota gives to a stretch between intervals.
GAP = 0.0001


class Given(NamedTuple):
    """One variable's share of its group's numbers, by keyword."""

    name: str
    place: Place
    shares: Mapping[str, Sequence[Value]]
    # Where its points are texts, the numbers are positions in these.
    strings: tuple[str, ...] = ()

    def value(self, keyword: str, default: float = math.nan) -> Value:
        return self.shares[keyword][0] if keyword in self.shares else Value(default, self.place)

    def number(self, keyword: str, default: float = math.nan) -> float:
        return self.value(keyword, default).number

    def numbers(self, keyword: str) -> list[float]:
        return [value.number for value in self.shares[keyword]]

    def bounds(self, lowest: float = -math.inf) -> tuple[float, float]:
        """The outermost, if there are several."""
        lows = self.numbers(LOWER) if LOWER in self.shares else [lowest]
        highs = self.numbers(UPPER) if UPPER in self.shares else [math.inf]
        return min(lows), max(highs)

    def points(self) -> list[float]:
        return self.numbers("elements" if "elements" in self.shares else "abscissas")

    def span(self) -> tuple[float, float]:
        """Its first and last points, or else its bounds."""
        if self.shares.keys() & POINT_LISTS:
            return self.points()[0], self.points()[-1]
        return self.bounds()


class Law(NamedTuple):
    distribution: Distribution
    # Where each of its parameters was given.
    places: Sequence[Place]


class Form(NamedTuple):
    build: Callable[[Given], Law]
    # The ways to give it: each is a set of keywords that go together.
    ways: Sequence[Sequence[str]]
    optional: Sequence[str] = ()
    # If a variable takes a list of numbers for each keyword, the keyword that counts them.
    counted_by: str = ""

    @property
    def keywords(self) -> list[str]:
        return list(dict.fromkeys(itertools.chain(*self.ways, self.optional)))


def _law(kind: type[Distribution], *values: Value) -> Law:
    return Law(kind(*(value.number for value in values)), [value.place for value in values])


def _table(kind: type[Distribution], points: Sequence[Value], seconds: Iterable[float]) -> Law:
    pairs = ((p, Value(second, p.place)) for p, second in zip(points, seconds, strict=True))
    return _law(kind, Value(len(points), points[0].place), *itertools.chain(*pairs))


def direct(kind: type[Distribution], *parameters: str, optional: bool = False) -> Form:
    """A keyword for each of the distribution's parameters. `1/betas` takes the reciprocal."""
    keywords = [parameter.removeprefix("1/") for parameter in parameters]
    build = partial(_direct, kind, parameters)
    return Form(build, [()], keywords) if optional else Form(build, [keywords])


def _direct(kind: type[Distribution], parameters: Sequence[str], given: Given) -> Law:
    values = []
    for parameter in parameters:
        number, place = given.value(parameter.removeprefix("1/"))
        values.append(Value(1 / number if parameter.startswith("1/") else number, place))
    return _law(kind, *values)


def _normal(given: Given) -> Law:
    moments = given.value("means"), given.value("std_deviations")
    if given.bounds() == (-math.inf, math.inf):
        return _law(Normal, *moments)
    return _law(
        BoundedNormal, *moments, given.value(LOWER, -math.inf), given.value(UPPER, math.inf)
    )


def _lognormal(given: Given) -> Law:
    moments = log_moments(given)
    if given.bounds(0.0) == (0, math.inf):
        return _law(LognormalN, *moments)
    return _law(BoundedLognormalN, *moments, given.value(LOWER, 0.0), given.value(UPPER, math.inf))


def log_moments(given: Given) -> tuple[Value, Value]:
    """The mean and the deviation of a lognormal's logarithm."""
    if "lambdas" in given.shares:
        return given.value("lambdas"), given.value("zetas")
    mean = given.value("means")
    if "error_factors" in given.shares:
        spread = given.value("error_factors")
        sigma = math.log(spread.number) / Z_95
    else:
        spread = given.value("std_deviations")
        ratio = spread.number / mean.number
        sigma = math.sqrt(math.log1p(ratio * ratio))
    return Value(math.log(mean.number) - sigma * sigma / 2, mean.place), Value(sigma, spread.place)


def _bins(given: Given) -> Law:
    edges = given.shares["abscissas"]
    *weights, _ = given.shares.get("counts") or given.shares["ordinates"]
    if not weights or min(weights).number <= 0:
        message = "a bin histogram needs two pairs or more, and a positive count for each bin"
        raise failure(message, min(weights or edges).place, "the last count stands for no bin")
    masses = [weight.number for weight in weights]
    if "ordinates" in given.shares:
        bins = zip(masses, itertools.pairwise(given.points()), strict=True)
        masses = [density * (high - low) for density, (low, high) in bins]
    return _piecewise_uniform(edges, masses)


def _piecewise_uniform(edges: Sequence[Value], masses: Sequence[float]) -> Law:
    totals = list(itertools.accumulate(masses, initial=0.0))
    return _table(ContinuousLinear, edges, (total / totals[-1] for total in totals))


def _points(points: str, weights: str, given: Given) -> Law:
    values = given.shares[points]
    chances = given.numbers(weights) if weights in given.shares else [1.0] * len(values)
    return _table(DiscreteHistogram, values, chances)


def _intervals(given: Given) -> list[tuple[float, float, float]]:
    """The ends of each, and its probability."""
    lows, highs = given.numbers(LOWER), given.numbers(UPPER)
    has_chances = "interval_probabilities" in given.shares
    chances = given.numbers("interval_probabilities") if has_chances else [1.0] * len(lows)
    total = sum(chances)
    return list(zip(lows, highs, (chance / total for chance in chances), strict=True))


def _continuous_intervals(given: Given, gap: float = GAP) -> Law:
    intervals = _intervals(given)
    ends = sorted({*given.numbers(LOWER), *given.numbers(UPPER)})
    position = {end: index for index, end in enumerate(ends)}
    densities = [0.0] * (len(ends) - 1)
    for low, high, chance in intervals:
        for cell in range(position[low], position[high]):
            densities[cell] += chance / (high - low)
    cells = zip(densities, itertools.pairwise(ends), strict=True)
    masses = [density * (high - low) or gap for density, (low, high) in cells]
    return _piecewise_uniform([Value(end, given.place) for end in ends], masses)


def without_gaps(given: Given) -> Distribution:
    """A continuous interval variable as it is meant, with no mass between its intervals."""
    return _continuous_intervals(given, 0.0).distribution


def _whole_numbers(given: Given) -> Law:
    """Those that the intervals cover. A range is one interval."""
    weights: dict[int, float] = {}
    for low, high, chance in _intervals(given):
        covered = range(int(low), int(high) + 1)
        for point in covered[: DEFAULT_TABLE_SIZE + 1]:
            weights[point] = weights.get(point, 0.0) + chance / len(covered)
        if len(weights) > DEFAULT_TABLE_SIZE:
            message = f"{given.name} has more than the {DEFAULT_TABLE_SIZE:,} values Dakota allows"
            raise failure(message, given.value(UPPER).place, "use a continuous variable")
    points = sorted(weights)
    values = [Value(point, given.place) for point in points]
    return _table(DiscreteHistogram, values, (weights[point] for point in points))


def _range(given: Given) -> Law:
    # Weights of 1, since the rounding of their running total decides a draw on the border.
    points = _whole_numbers(given).distribution.parameters[1::2]
    return _table(DiscreteHistogram, [Value(p, given.place) for p in points], [1.0] * len(points))


_LOGNORMAL_WAYS = [("means", "std_deviations"), ("means", "error_factors"), ("lambdas", "zetas")]
_SET = partial(_points, "elements", "set_probabilities")
_PAIRS = "pairs_per_variable"

NORMAL = Form(_normal, [("means", "std_deviations")], BOUNDS)
LOGNORMAL = Form(_lognormal, _LOGNORMAL_WAYS, BOUNDS)
BINS = Form(_bins, [("abscissas", "counts"), ("abscissas", "ordinates")], (), _PAIRS)
POINTS = Form(partial(_points, "abscissas", "counts"), [("abscissas", "counts")], (), _PAIRS)
SET = Form(_SET, [("elements",)], (), "elements_per_variable")
WEIGHTED_SET = SET._replace(optional=("set_probabilities",))
RANGE = Form(_range, [()], BOUNDS)
INTERVALS = Form(_continuous_intervals, [BOUNDS], ("interval_probabilities",), "num_intervals")
WHOLE_INTERVALS = INTERVALS._replace(build=_whole_numbers)
