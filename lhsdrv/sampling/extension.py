"""More rows for a Latin hypercube (Sallaberry, Helton and Hora, 2006).

Each stratum is cut into equal parts. The old value occupies one of them, and each of the others
gets a new value. Parts are found with the sampler's own quantile function rather than the true
CDF, so the original's tables extend as well as anything else.
"""

import functools
import zlib
from collections.abc import Callable, Iterable

import numpy as np

from lhsdrv.model.study import Study
from lhsdrv.numerics.arrays import Columns, Flags, Indices, Matrix, Vector
from lhsdrv.numerics.precision import SINGLE_ERRORS
from lhsdrv.numerics.ranking import rising_order
from lhsdrv.sampling.columns import ColumnMaker
from lhsdrv.sampling.engine import Engine
from lhsdrv.sampling.streams import MersenneStream, Sources

# Stands in for the probabilities 0 and 1, where a quantile may be infinite.
OUTERMOST = 1e-13


def misfit(maker: ColumnMaker, rising: Vector, error: Vector, slack: float) -> int | None:
    """The first stratum, if any, that the old value of that rank does not lie in."""
    # The original's single-precision widths move a stratum's edges this far.
    slack, count = max(slack, SINGLE_ERRORS.in_probability), len(rising)
    lowest = _quantile(maker, np.arange(count) / count - slack)
    highest = _quantile(maker, np.arange(1, count + 1) / count + slack)
    outside = np.flatnonzero((rising + error < lowest) | (rising - error > highest))
    return int(outside[0]) if len(outside) else None


def extension_sources(study: Study, old: Matrix, factor: int, number: int) -> Sources:
    """Streams for the rows that are added to the old rows of a replicate.

    The study's own would repeat the draws that placed the old values. The old rows' order keeps
    replicates independent even if each is extended from a file of its own.
    """
    orders = (rising_order(column).astype("<i4").tobytes() for column in old.T)
    occasion = [len(old), factor, number]
    if study.streams == "shared":
        occasion.append(functools.reduce(lambda check, order: zlib.crc32(order, check), orders, 0))
        shared = MersenneStream(study.seed, occasion)
        return Sources(shared, (int(study.seed), *occasion), range(old.shape[1]))
    names = map(study.source.language.fold, study.names)
    keys = [f"{name} {zlib.crc32(order)}" for name, order in zip(names, orders, strict=True)]
    return Sources(None, (int(study.seed), *occasion), keys)


def new_columns(
    engine: Engine, old: Iterable[tuple[Vector, Vector]], factor: int, sources: Sources
) -> Columns:
    """The added rows, paired among themselves. `engine` is for that number of rows.

    `old` has each column's rising values, and their errors.
    """
    added = np.empty((len(engine.makers), engine.study.observations))
    for column, (stream, (rising, error)) in enumerate(zip(sources.for_values(), old, strict=True)):
        maker = engine.makers[column]
        is_free = np.ones(len(rising) * factor, bool)
        is_free[occupied_parts(maker, rising, error, factor, stream.take(len(rising)))] = False
        p = (np.flatnonzero(is_free) + stream.take(added.shape[1])) / len(is_free)
        added[column] = engine.marginals.rounded(
            maker.quantile(p.clip(OUTERMOST, 1 - OUTERMOST)), column
        )
    return engine.rows.paired(added, sources)


def occupied_parts(
    maker: ColumnMaker, rising: Vector, error: Vector, factor: int, draws: Vector
) -> Indices:
    """The part of its stratum that each old value occupies, counted over all strata.

    A discrete or a rounded value may suit several. It then gets one at random, by the share of
    its probability that lies in each.
    """
    parts = len(rising) * factor
    edges = np.maximum.accumulate(_quantile(maker, np.arange(parts + 1) / parts))
    low, high = rising - error, rising + error
    own_first = np.arange(0, parts, factor)
    first = np.searchsorted(edges[1:], low).clip(own_first, own_first + factor - 1)
    last = (np.searchsorted(edges, high, side="right") - 1).clip(first, own_first + factor - 1)
    start, stop = first.astype(np.float64), last + 1.0

    uneven = np.flatnonzero((last > first) & ((edges[first] < low) | (edges[last + 1] > high)))
    if len(uneven):
        start[uneven] = _crossing(
            lambda at: _quantile(maker, at / parts) >= low[uneven], first[uneven]
        )
        stop[uneven] = _crossing(
            lambda at: _quantile(maker, at / parts) > high[uneven], last[uneven]
        )
    return np.asarray((start + draws * (stop - start)).astype(np.intp).clip(first, last))


def _crossing(has_passed: Callable[[Vector], Flags], part: Indices) -> Vector:
    """Where within each part a condition starts to hold."""
    position = part.astype(np.float64)
    for step in 0.5 ** np.arange(1, 21):
        position += step * ~has_passed(position + step)
    return position


def _quantile(maker: ColumnMaker, p: Vector) -> Vector:
    return maker.probe(p.clip(OUTERMOST, 1 - OUTERMOST))
