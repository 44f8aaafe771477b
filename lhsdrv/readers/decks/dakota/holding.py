"""The one value that Dakota prints for a variable that it does not sample.

A default is chosen without an initial point. A limit says what becomes of one that is given.
"""

import math
from collections.abc import Callable

from lhsdrv.distributions.base import Distribution
from lhsdrv.problems import failure
from lhsdrv.readers.decks.dakota.entries import Value
from lhsdrv.readers.decks.dakota.forms import Given, log_moments

# Takes the distribution as a function, since not every inactive variable has one.
Lazy = Callable[[], Distribution]
Default = Callable[[Given, Lazy], float]
Limit = Callable[[Given, Value], float]


def mean(given: Given, distribution: Lazy) -> float:
    return distribution().mean()


def mean_rounded_down(given: Given, distribution: Lazy) -> float:
    return math.floor(distribution().mean())


def mean_within_bounds(given: Given, distribution: Lazy) -> float:
    return _kept_inside(given.number("means"), given.number("std_deviations"), *given.bounds())


def lognormal_mean_within_bounds(given: Given, distribution: Lazy) -> float:
    mu, sigma = (value.number for value in log_moments(given))
    uncut = given.number("means", math.exp(mu + sigma * sigma / 2))
    deviation = given.number("std_deviations", uncut * math.sqrt(math.expm1(sigma * sigma)))
    return _kept_inside(uncut, deviation, *given.bounds(0.0))


def _kept_inside(value: float, deviation: float, low: float, high: float) -> float:
    margin = min(deviation, high - low) / 2
    return min(max(value, low + margin), high - margin)


def middle(given: Given, distribution: Lazy) -> float:
    """Of the bounds that there are."""
    finite = [bound for bound in given.bounds() if math.isfinite(bound)]
    return sum(bound / len(finite) for bound in finite)


def middle_toward_zero(given: Given, distribution: Lazy) -> float:
    return math.trunc(middle(given, distribution))


def middle_of_range(given: Given, distribution: Lazy) -> float:
    low, high = given.bounds()
    return low + (high - low) // 2 if math.isfinite(high - low) else min(max(0, low), high)


def middle_point(given: Given, distribution: Lazy) -> float:
    points = given.points()
    return points[(len(points) - 1) // 2]


def point_nearest_mean(given: Given, distribution: Lazy) -> float:
    counts = given.numbers("counts")
    total = sum(counts)
    average = sum(point * (n / total) for point, n in zip(given.points(), counts, strict=True))
    if given.strings:
        return math.floor(average + 0.5)
    return min(given.points(), key=lambda point: abs(point - average))


def unlimited(given: Given, initial: Value) -> float:
    return initial.number


def within_bounds(given: Given, initial: Value) -> float:
    low, high = given.span()
    return min(max(initial.number, low), high)


def at_most(*keywords: str) -> Limit:
    return lambda given, initial: min(initial.number, *map(given.number, keywords))


def at_least(keyword: str) -> Limit:
    return lambda given, initial: max(initial.number, given.number(keyword))


def one_of_the_points(given: Given, initial: Value) -> float:
    if initial.number not in given.points():
        raise failure(f"the initial value of {given.name} is not one of its points", initial.place)
    return initial.number
