"""What the runs say about an output's distribution."""

import math
from collections.abc import Callable
from functools import wraps
from typing import Concatenate, ParamSpec

import numpy as np

from lhsdrv.analysis.intervals import Runs, binomial_bounds
from lhsdrv.model.conclusions import Estimate, Exceedance, Interval
from lhsdrv.numerics.arrays import Vector

Arguments = ParamSpec("Arguments")
Estimator = Callable[Concatenate[Runs, Arguments], Estimate]

# A curve through more points than this looks no different.
MOST_LEVELS = 400


def _where_possible(estimator: Estimator[Arguments]) -> Estimator[Arguments]:
    """Gives None for a figure that has no runs behind it, is undefined, or overflows."""

    @wraps(estimator)
    def guarded(runs: Runs, /, *more: Arguments.args, **named: Arguments.kwargs) -> Estimate:
        if not len(runs.rising):
            return Estimate(None)
        with np.errstate(all="ignore"):
            found = estimator(runs, *more, **named)
        return found if found.value is not None and math.isfinite(found.value) else Estimate(None)

    return guarded


@_where_possible
def mean(runs: Runs) -> Estimate:
    value = float(runs.rising.mean())
    if len(runs.steps) != 3:
        return _with_margin(runs, value, runs.rising)
    # The mean of an output with two values, such as a flag, is a probability in other units.
    low, high = runs.rising[[0, -1]].tolist()
    least, most = _share(runs, int(runs.steps[1]), complementary=True)[1]
    return Estimate(value, (low + least * (high - low), low + most * (high - low)))


@_where_possible
def variance(runs: Runs) -> Estimate:
    """Over N, as in McKay, Beckman and Conover: N - 1 overcorrects for a Latin hypercube."""
    if _is_constant(runs):
        return Estimate(0.0)
    value = float(runs.rising.var())
    # The interval is that of the logarithm, so that it stays positive.
    factor = float(np.exp(runs.margin(_standardised(runs) ** 2)))
    return Estimate(value, (value / factor, value * factor) if factor > 1 + 1e-9 else None)


@_where_possible
def quantile(runs: Runs, probability: float) -> Estimate:
    """The smallest result at which the empirical distribution function reaches the probability."""
    rank = max(math.ceil(probability * len(runs.rising) - 1e-9), 1)
    return _with_order_bounds(runs, float(runs.rising[rank - 1]), probability)


@_where_possible
def response_at(runs: Runs, probability: float, complementary: bool) -> Estimate:
    """As in Dakota: on the line through the points (i/N, i-th result), extended below the first."""
    rising, share = runs.rising, 1 - probability if complementary else probability
    if len(rising) == 1:
        return _with_order_bounds(runs, float(rising[0]), share)
    position = share * len(rising)
    below = min(max(math.floor(position), 1), len(rising) - 1)
    value = rising[below - 1] + (position - below) * (rising[below] - rising[below - 1])
    return _with_order_bounds(runs, float(value), share)


@_where_possible
def probability_at(runs: Runs, response: float, complementary: bool) -> Estimate:
    return Estimate(*_share(runs, _count_up_to(runs, response), complementary))


def probability_with_failed(runs: Runs, response: float, complementary: bool) -> Interval | None:
    """From the lower bound if no failed run was an event, to the upper bound if all were."""
    if not runs.failed:
        return None
    below, total = _count_up_to(runs, response), len(runs.rising) + runs.failed
    events = len(runs.rising) - below if complementary else below
    shares = np.array([events, events + runs.failed]) / total
    low, high = binomial_bounds(shares, runs.basis.worth(total), runs.basis.confidence)
    return float(low[0]), float(high[1])


@_where_possible
def reliability_at(runs: Runs, response: float, complementary: bool) -> Estimate:
    index = float(np.divide(runs.rising.mean() - response, _deviation(runs)))
    return _with_margin(runs, -index if complementary else index, _effects_below_mean(runs, index))


@_where_possible
def response_at_reliability(runs: Runs, reliability: float, complementary: bool) -> Estimate:
    index, deviation = -reliability if complementary else reliability, _deviation(runs)
    value = float(runs.rising.mean()) - index * deviation
    return _with_margin(runs, value, deviation * _effects_below_mean(runs, index))


def exceedance(runs: Runs) -> Exceedance:
    """At the results themselves: all of the largest ones, and an even choice of the others."""
    if not len(runs.rising):
        return Exceedance(*np.empty((4, 0)))
    counts = runs.steps[1:]
    if len(counts) > MOST_LEVELS:
        even = np.linspace(1, len(counts), MOST_LEVELS // 2)
        from_top = np.geomspace(1, len(counts), MOST_LEVELS // 2)
        counts = counts[::-1][np.union1d(even.round(), from_top.round()).astype(np.intp) - 1][::-1]
    low, high = runs.share_bounds(counts)
    return Exceedance(runs.rising[counts - 1], 1 - counts / len(runs.rising), 1 - high, 1 - low)


def _share(runs: Runs, below: int, complementary: bool) -> tuple[float, Interval]:
    total = len(runs.rising)
    low, high = (float(bounds[0]) for bounds in runs.share_bounds(np.array([below])))
    if complementary:
        return (total - below) / total, (1 - high, 1 - low)
    return below / total, (low, high)


def _with_margin(runs: Runs, value: float, effects: Vector) -> Estimate:
    """Results that are all the same do not show how much others might differ."""
    margin = math.nan if _is_constant(runs) else runs.margin(effects)
    return Estimate(value, (value - margin, value + margin) if 0 < margin < math.inf else None)


def _with_order_bounds(runs: Runs, value: float, probability: float) -> Estimate:
    low, high = runs.quantile_bounds(probability)
    return Estimate(value, (min(low, value), max(high, value)))


def _effects_below_mean(runs: Runs, index: float) -> Vector:
    """Each run's effect on the mean less `index` deviations, to first order and in deviations."""
    scores = _standardised(runs)
    return scores - index * scores**2 / 2


def _standardised(runs: Runs) -> Vector:
    return (runs.rising - float(runs.rising.mean())) / float(runs.rising.std())


def _deviation(runs: Runs) -> float:
    """Over N - 1, as in Dakota."""
    if len(runs.rising) == 1:
        return math.nan
    return 0.0 if _is_constant(runs) else float(runs.rising.std(ddof=1))


def _count_up_to(runs: Runs, response: float) -> int:
    return int(runs.rising.searchsorted(response, side="right"))


def _is_constant(runs: Runs) -> bool:
    """By the values, since their rounded mean can differ from them all."""
    return bool(runs.rising[0] == runs.rising[-1])
