"""Raising the second shape from its fraction to Q, term by term (Abramowitz and Stegun 26.5.16).

This is nearly all of the table's cost: Q steps for each point, of which none can be left out or
regrouped without changing the last bits. So the points of many variables take each step together.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from lhsdrv.distributions.beta_table.logarithms import Points, log_beta
from lhsdrv.numerics import libm
from lhsdrv.numerics.arrays import Flags, Vector, blocks

# The original takes exp of nothing smaller.
LOWEST_LOGARITHM = -700.2285216144317
ROUND_GROWTH = 1e11
# Terms that shrink by more than this power of e become subnormal, which is slow on many processors.
STEEPEST_FALL = 500

# With fewer points than this, the cost of a NumPy call outweighs that of taking each alone.
FEWEST_TOGETHER = 64
# Points in a row, and terms in a block of rows. Both are to stay in the processor's cache.
ROW, ROWS_BLOCK = 12_000, 120_000
ALONE_BLOCK = 8192


class Raising(NamedTuple):
    """The CDF's `values` for the shapes `first` and `fraction`, and the steps to raise them by."""

    first: float
    fraction: float
    steps: int
    points: Points
    values: Vector


class _Sums(NamedTuple):
    """A raising's points on their way: the last term added to each, and the total so far."""

    job: Raising
    rests: Vector
    terms: Vector
    totals: Vector


def raised(jobs: Sequence[Raising]) -> list[Vector]:
    results = [job.values.copy() for job in jobs]
    ordinary: list[tuple[_Sums, Vector, Flags]] = []
    for job, result in zip(jobs, results, strict=True):
        if job.steps and len(result):
            sums, chosen = _begin(job, result)
            ordinary.append((sums, result, chosen))
    for row in _rows([sums for sums, _, _ in ordinary]):
        _add_together(row)
    for sums, result, chosen in ordinary:
        result[chosen] = sums.totals
    return results


def _begin(job: Raising, result: Vector) -> tuple[_Sums, Flags]:
    """Finishes the unusual points. Gives the others with their first term, and which they are."""
    first, fraction, steps, points, values = job
    logarithms = (
        first * points.log_x
        + fraction * points.log_rest
        - log_beta(first, fraction)
        - math.log(fraction)
    )
    terms = libm.exp(logarithms)
    underflows = (logarithms < LOWEST_LOGARITHM) | ~(values > 0)
    fades = ~underflows & (steps * points.log_rest < -STEEPEST_FALL)
    for point in np.flatnonzero(underflows):
        result[point] = _from_underflow(job, points.rest[point], logarithms[point])
    for point in np.flatnonzero(fades):
        total = values[point] + terms[point]
        result[point] = _add_alone(job, points.rest[point], 1, terms[point], total)
    chosen = ~(underflows | fades)
    return _Sums(job, points.rest[chosen], terms[chosen], (values + terms)[chosen]), chosen


def _rows(all_sums: Sequence[_Sums]) -> Iterator[list[_Sums]]:
    """Groups that are laid end to end, the longest raising first."""
    row: list[_Sums] = []
    width = 0
    for sums in sorted(all_sums, key=lambda sums: -sums.job.steps):
        if width > ROW:
            yield row
            row, width = [], 0
        row.append(sums)
        width += len(sums.rests)
    if row:
        yield row


def _add_together(row: list[_Sums]) -> None:
    """The last of the row leaves it when its terms are done."""
    step = 1
    while sum(len(sums.rests) for sums in row) >= FEWEST_TOGETHER:
        stop = row[-1].job.steps
        _add_steps(row, step, stop)
        row, step = [sums for sums in row if sums.job.steps > stop], stop
    for job, rests, terms, totals in row:
        for point, rest in enumerate(rests):
            totals[point] = _add_alone(job, rest, step, terms[point], totals[point])


def _add_steps(row: Sequence[_Sums], start: int, stop: int) -> None:
    jobs, *parts = zip(*row, strict=True)
    rests, terms, totals = map(np.concatenate, parts)
    widths = np.array([len(sums.rests) for sums in row])
    firsts, fractions = np.array([(job.first, job.fraction) for job in jobs]).T
    multiply = np.multiply
    for block in blocks(stop - start, ROWS_BLOCK // len(rests)):
        # One line more than there are steps: it carries the totals into the sum.
        steps = np.arange(start + block.start - 1, start + block.stop)[:, np.newaxis]
        lines = _ratios(firsts, fractions + steps).repeat(widths, axis=1)
        lines[0] = totals
        for line in lines[1:]:
            multiply(terms, line, line)
            terms = multiply(line, rests, line)
        # Down the columns of a C array, NumPy adds in order.
        np.add.reduce(lines, axis=0, out=totals)
    for sums, end in zip(row, widths.cumsum().tolist(), strict=True):
        own = slice(end - len(sums.rests), end)
        sums.terms[:], sums.totals[:] = terms[own], totals[own]


def _add_alone(job: Raising, rest: float, start: int, term: float, total: float) -> float:
    """The total with the terms from number `start` on. `term` is the one before those."""
    for block in blocks(job.steps - start, ALONE_BLOCK):
        steps = np.arange(start + block.start, start + block.stop)
        ratios = _ratios(job.first, job.fraction + steps)
        terms = _products(term, ratios, rest)
        term, terms[0] = terms[-1], total
        total = terms.cumsum()[-1]
        # Terms that fall keep falling, so none after this one can change the total.
        if ratios[-1] * rest < 1 and total + 2 * term == total:
            break
    return total


def _from_underflow(job: Raising, rest: float, logarithm: float) -> float:
    """Passes over the first terms in rounds, by their logarithm, until they can be represented."""
    step, length = 0, 32
    while step + 1 < job.steps:
        shapes = job.fraction + np.arange(step, min(step + length, job.steps - 1))
        growth = _products(1.0, (shapes + job.first) / (shapes + 1), rest)
        taken = int(np.argmax(growth >= ROUND_GROWTH))
        if not taken:
            if len(shapes) < length:
                break
            length *= 2
            continue
        step += taken
        log_value = logarithm + math.log(growth[:taken].cumsum()[-1])
        logarithm += math.log(growth[taken])
        if min(logarithm, log_value) >= LOWEST_LOGARITHM:
            term = math.exp(logarithm)
            return _add_alone(job, rest, step + 1, term, math.exp(log_value) + term)
    return 0.0


def _ratios(first: Vector | float, second: Vector) -> Vector:
    return (second + (first - 1)) / second


def _products(start: float, ratios: Vector, rest: float) -> Vector:
    """`start`, and then each the one before times its ratio and times `rest`, in that order."""
    factors = np.full(2 * len(ratios) + 1, rest)
    factors[0], factors[1::2] = start, ratios
    return factors.cumprod()[::2]
