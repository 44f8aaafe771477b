"""Each type of Dakota variable, as the distribution that Dakota hands to the sampler."""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from lark import Token

from lhsdrv.distributions.base import Distribution
from lhsdrv.distributions.extremes import Weibull
from lhsdrv.distributions.normal import BoundedLognormalN, BoundedNormal, LognormalN, Normal
from lhsdrv.distributions.tables import ContinuousLinear, DiscreteHistogram
from lhsdrv.distributions.uniform import Loguniform, Uniform
from lhsdrv.problems import counted
from lhsdrv.readers.decks.dakota.entries import Entry, numbers, whole_numbers
from lhsdrv.readers.decks.parsing import Document

# Dakota's error factor uses the true quantile, where the manual has 1.645.
Z_95 = 1.6448536269514722
BOUNDS = ("lower_bounds", "upper_bounds")


class Value(NamedTuple):
    number: float
    token: Token


# A distribution, and where each of its parameters was given.
Built = tuple[Distribution, Sequence[Token]]


class Group(NamedTuple):
    """The variables of one type. A method that returns an empty list has reported why."""

    document: Document
    kind: str
    keyword: Token
    size: int
    entries: dict[str, Entry]

    def values(
        self, attribute: str, count: int | None, default: float | None = None
    ) -> list[Value]:
        if attribute not in self.entries:
            if default is None:
                self.document.error(f"{self.keyword.lower()} needs {attribute}", self.keyword)
            return [] if default is None else [Value(default, self.keyword)] * self.size
        found = numbers(self.document, self.entries[attribute], count)
        values = [] if found is None else list(map(Value, *found))
        for value in values if default is None else ():
            if math.isinf(value.number):
                self.document.error(f"{attribute} must be finite", value.token)
                return []
        return values

    def each(self, attribute: str, default: float | None = None) -> list[Value]:
        return self.values(attribute, self.size, default)

    def either(self, *attributes: str) -> str:
        given = [attribute for attribute in attributes if attribute in self.entries]
        if len(given) > 1:
            keyword = self.entries[given[1]].keyword
            self.document.error(f"give {given[0]} or {given[1]}, not both", keyword)
        return (given or attributes)[0]


def _built(kind: type[Distribution], *values: Value) -> Built:
    return kind(*(value.number for value in values)), [value.token for value in values]


def _simple(kind: type[Distribution], first: str, second: str, group: Group) -> Iterator[Built]:
    return (
        _built(kind, *pair) for pair in zip(group.each(first), group.each(second), strict=False)
    )


def _normal(group: Group) -> Iterator[Built]:
    moments = zip(group.each("means"), group.each("std_deviations"), strict=False)
    return _maybe_bounded(group, moments, Normal, BoundedNormal, -math.inf)


def _lognormal(group: Group) -> Iterator[Built]:
    if group.either("means", "lambdas") == "lambdas":
        moments = zip(group.each("lambdas"), group.each("zetas"), strict=False)
        return _maybe_bounded(group, moments, LognormalN, BoundedLognormalN, 0.0)
    return _maybe_bounded(group, _log_moments(group), LognormalN, BoundedLognormalN, 0.0)


def _log_moments(group: Group) -> Iterator[tuple[Value, Value]]:
    spread_by = group.either("std_deviations", "error_factors", "zetas")
    if spread_by == "zetas":
        group.document.error("zetas go with lambdas, not means", group.entries["zetas"].keyword)
        return
    least = 1 if spread_by == "error_factors" else 0
    for mean, spread in zip(group.each("means"), group.each(spread_by), strict=False):
        for value, name, limit in ((mean, "means", 0), (spread, spread_by, least)):
            if value.number <= limit:
                message = f"{name} must be above {limit}, but one is {value.number:g}"
                group.document.error(message, value.token)
                return
        if least:
            sigma = math.log(spread.number) / Z_95
        else:
            ratio = spread.number / mean.number
            sigma = math.sqrt(math.log1p(ratio * ratio))
        mu = math.log(mean.number) - sigma * sigma / 2
        yield Value(mu, mean.token), Value(sigma, spread.token)


def _maybe_bounded(
    group: Group,
    moments: Iterator[tuple[Value, Value]],
    free: type[Distribution],
    bounded: type[Distribution],
    lowest: float,
) -> Iterator[Built]:
    lows, highs = group.each("lower_bounds", lowest), group.each("upper_bounds", math.inf)
    for pair, low, high in zip(moments, lows, highs, strict=False):
        is_free = (low.number, high.number) == (lowest, math.inf)
        yield _built(free, *pair) if is_free else _built(bounded, *pair, low, high)


def _weibull(group: Group) -> Iterator[Built]:
    for keyword in (group.entries[bound].keyword for bound in BOUNDS if bound in group.entries):
        hint = "Dakota cuts only normal and lognormal variables at their bounds"
        group.document.warn(f"{keyword.lower()} has no effect on the sample", keyword, hint)
    return _simple(Weibull, "alphas", "betas", group)


Pairs = list[tuple[Value, Value]]


def _bins(group: Group, pairs: Pairs, by_density: bool = False) -> Built | None:
    edges, weights = [x for x, _ in pairs], [weight for _, weight in pairs]
    faulty = [weight for weight in weights[:-1] if weight.number <= 0]
    if faulty or weights[-1].number or len(pairs) < 2:
        message = (
            "a bin histogram needs two pairs or more, with positive counts and a last one of 0"
        )
        group.document.error(message, (faulty or weights[-1:])[0].token)
        return None
    widths = [abs(high.number - low.number) for low, high in itertools.pairwise(edges)]
    counts = [
        w.number * (width if by_density else 1) for w, width in zip(weights, widths, strict=False)
    ]
    totals = list(itertools.accumulate(counts, initial=0.0))
    shares = [Value(t / (totals[-1] or 1), w.token) for t, w in zip(totals, weights, strict=True)]
    return _table(ContinuousLinear, list(zip(edges, shares, strict=True)))


def _table(kind: type[Distribution], pairs: Pairs) -> Built:
    return _built(kind, Value(len(pairs), pairs[0][0].token), *itertools.chain(*pairs))


def _split(group: Group, pairs: Pairs, sizes_from: str, variables: int | None) -> list[Pairs]:
    """The pairs of each variable: as counted, or else an equal share."""
    if entry := group.entries.get(sizes_from):
        sizes = whole_numbers(group.document, entry, variables)
    else:
        sizes = [len(pairs) // (variables or 1)] * (variables or 1)
    if sizes is None or not pairs:
        return []
    if sum(sizes) != len(pairs) or not all(sizes):
        message = f"{counted(len(pairs), 'pair')} cannot be shared out among the variables"
        hint = f"{sizes_from} gives each variable's count, and must add up to {len(pairs)}"
        group.document.error(message, entry.keyword if entry else group.keyword, hint)
        return []
    ends = itertools.pairwise(itertools.accumulate(sizes, initial=0))
    return [pairs[start:stop] for start, stop in ends]


def _in_two_lists(group: Group, weights: str) -> list[Pairs]:
    abscissas = group.values("abscissas", None)
    if "abscissas" in group.entries and not group.entries["abscissas"].values:
        group.document.error("abscissas needs numbers", group.entries["abscissas"].keyword)
    pairs = zip(abscissas, group.values(weights, len(abscissas) or None), strict=False)
    return _split(group, list(pairs), "pairs_per_variable", group.size)


def _in_one_list(group: Group, attribute: str) -> list[Pairs]:
    values = group.values(attribute, None) if attribute in group.entries else []
    if len(values) % 2:
        group.document.error(f"{attribute} ends in half a pair", values[-1].token)
        return []
    pairs = list(zip(values[::2], values[1::2], strict=True))
    return _split(group, pairs, f"num_{attribute}", None)


def _bin_histogram(group: Group) -> Iterator[Built]:
    weights = group.either("counts", "ordinates")
    tables = (
        _bins(group, pairs, weights == "ordinates") for pairs in _in_two_lists(group, weights)
    )
    return filter(None, tables)


def _point_histogram(group: Group) -> Iterator[Built]:
    return (_table(DiscreteHistogram, pairs) for pairs in _in_two_lists(group, "counts"))


def _histogram_2004(group: Group) -> Iterator[Built]:
    problems_before = len(group.document.problems)
    bins, points = _in_one_list(group, "bin_pairs"), _in_one_list(group, "point_pairs")
    found = len(bins) + len(points)
    if found != group.size and len(group.document.problems) == problems_before:
        message = f"{counted(group.size, 'histogram')} promised, but {found} found"
        group.document.error(
            message, group.keyword, "check huv_num_bin_pairs and huv_num_point_pairs"
        )
    yield from filter(None, (_bins(group, pairs) for pairs in bins))
    yield from (_table(DiscreteHistogram, pairs) for pairs in points)


class Kind(NamedTuple):
    # What Dakota starts a default name with.
    tag: str
    attributes: tuple[str, ...]
    build: Callable[[Group], Iterator[Built]]


_TWO_LISTS = ("pairs_per_variable", "abscissas", "counts")
_LOG_MOMENTS = ("means", "std_deviations", "error_factors", "lambdas", "zetas")
_ONE_LIST = ("num_bin_pairs", "bin_pairs", "num_point_pairs", "point_pairs")

# In the order of the sample's columns.
KINDS = {
    "normal_uncertain": Kind("nuv", ("means", "std_deviations", *BOUNDS), _normal),
    "lognormal_uncertain": Kind("lnuv", (*_LOG_MOMENTS, *BOUNDS), _lognormal),
    "uniform_uncertain": Kind("uuv", BOUNDS, partial(_simple, Uniform, *BOUNDS)),
    "loguniform_uncertain": Kind("luuv", BOUNDS, partial(_simple, Loguniform, *BOUNDS)),
    "weibull_uncertain": Kind("wuv", ("alphas", "betas", *BOUNDS), _weibull),
    "histogram_bin_uncertain": Kind("hbuv", (*_TWO_LISTS, "ordinates"), _bin_histogram),
    "histogram_uncertain": Kind("huv", _ONE_LIST, _histogram_2004),
    "histogram_point_uncertain integer": Kind("hpiuv", _TWO_LISTS, _point_histogram),
    "histogram_point_uncertain": Kind("hpruv", _TWO_LISTS, _point_histogram),
}
