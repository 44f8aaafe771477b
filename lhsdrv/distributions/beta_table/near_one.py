"""The CDF for x near 1 and a first shape above the second.

It starts from a larger first shape and the fraction of the second, raises the second, and then
lowers the first. Numbers in brackets are formulas of Abramowitz and Stegun.
"""

import math

import numpy as np

from lhsdrv.distributions.beta_table.logarithms import Points, log_beta, log_gamma
from lhsdrv.distributions.beta_table.raising import LOWEST_LOGARITHM, Raising, raised
from lhsdrv.distributions.beta_table.series import LAST_TERM, hypergeometric_less_one
from lhsdrv.numerics import libm
from lhsdrv.numerics.arrays import Vector
from lhsdrv.numerics.libm import single

ASYMPTOTIC_TERMS = 35
# A difference from 1 that is smaller than this has lost digits, and is found another way.
CANCELS_BELOW = single(0.1)

STIRLING = {1: 1 / 12, 3: -1 / 360, 5: 1 / 1260, 7: -1 / 1680, 9: 1 / 1188}
STIRLING |= {11: -691 / 360360, 13: 1 / 156}
# The original has these in place of five of the coefficients below.
MISTYPED = {
    (7, 5): 0.42916667,
    (9, 5): -4.314815,
    (11, 5): 6.6384783,
    (11, 9): 0.87247473,
    (13, 10): -14.653846,
}


def near_one(first: float, second: float, points: Points) -> Vector:
    steps = math.ceil(second) - 1
    fraction = second - steps
    least_lift = 21 - int(first) if first < 20 else 0
    is_far = (first + least_lift) * points.rest > 3
    lifts = np.where(is_far, np.trunc(ASYMPTOTIC_TERMS / points.rest - first + 1) + 1, least_lift)
    lifted = first + lifts

    values = np.empty(len(lifts))
    values[is_far] = _asymptotic_start(lifted[is_far], fraction, points.where(is_far))
    values[~is_far] = _mirrored_start(first + least_lift, fraction, points.where(~is_far))

    groups = {shape: lifted == shape for shape in set(lifted.tolist())}
    jobs = [
        Raising(shape, fraction, steps, points.where(group), values[group])
        for shape, group in groups.items()
    ]
    for group, result in zip(groups.values(), raised(jobs), strict=True):
        values[group] = result
    return _lowered(values, lifted, lifts, second, points)


def _asymptotic_start(first: Vector, fraction: float, points: Points) -> Vector:
    terms, rising = [np.ones(len(first))], 1 - fraction
    for k in range(1, ASYMPTOTIC_TERMS + 1):
        terms.append(-points.x / points.rest * rising / (first + k) * terms[-1])
        rising += 1
    scale = first * points.log_x + (fraction - 1) * points.log_rest - _log_betas(first, fraction)
    return np.asarray(np.cumsum(terms[::-1], axis=0)[-1] * (libm.exp(scale) / first))


def _mirrored_start(first: float, fraction: float, points: Points) -> Vector:
    """1 less the series for the other tail [26.5.2, 26.5.23]."""
    series = hypergeometric_less_one(fraction, 1 - first, fraction + 1, points.rest)
    scale = libm.exp(fraction * points.log_rest - log_beta(first, fraction)) / fraction
    plain = 1 - scale * (1 + series)
    excess = np.where(
        np.abs(scale - 1) >= CANCELS_BELOW,
        scale - 1,
        _exp_less_one(_log_scale(first, fraction, points.rest)),
    )
    return np.where(np.abs(plain) >= CANCELS_BELOW, plain, -excess - series - excess * series)


def _log_scale(first: float, fraction: float, rest: Vector) -> Vector:
    """The logarithm of the series' scale, by Stirling's series [6.1.40]."""
    ratio, inverse = fraction / first, 1 / (first + fraction)
    log_ratio, power = 0.0, 1.0
    for k in range(1, 14):
        power *= ratio
        log_ratio += power / k if k % 2 else -power / k
    remainder = 0.0
    for j in reversed(STIRLING):
        part = 0.0
        for k in range(j, 0, -1):
            part = ratio * (part + single(MISTYPED.get((j, k), -math.comb(j, k) * STIRLING[j])))
        remainder = inverse * inverse * remainder + part
    main = inverse * remainder + (first - 0.5) * log_ratio
    logarithm = libm.log((first + fraction) * rest)
    return main + fraction * logarithm - fraction - log_gamma(fraction + 1)


def _exp_less_one(z: Vector) -> Vector:
    term, total = z, z.copy()
    for k in range(2, 26):
        term = term * z / k
        total += term
        term *= np.abs(term) >= LAST_TERM * np.abs(z)
    return total


def _lowered(values: Vector, first: Vector, steps: Vector, second: float, points: Points) -> Vector:
    """Each value with its first shape lowered by its own number of steps [26.5.16]."""
    logarithms = (
        (first - 1) * points.log_x
        + second * points.log_rest
        - _log_betas(first, second)
        - libm.log(second + (first - 1))
    )
    underflows = (steps > 0) & ((logarithms < LOWEST_LOGARITHM) | ~(values > 0))
    totals, term = values.copy(), libm.exp(logarithms)
    for step in range(int(steps.max())):
        np.add(totals, term, out=totals, where=step < steps)
        term = term * (first - 1) / ((first + (second - 2)) * points.x)
        first = first - 1
    return np.where(underflows, values >= 1 - 1e-11, totals)


def _log_betas(firsts: Vector, second: float) -> Vector:
    known = {first: log_beta(first, second) for first in set(firsts.tolist())}
    return np.array([known[first] for first in firsts.tolist()])
