"""Which outputs failed together, and whether failed runs cluster in an input's range."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import special

from lhsdrv.model.sample import Sample
from lhsdrv.numerics.arrays import Columns, Flags, Indices, Vector

# The chance of any finding, among all the inputs, when runs fail at random.
FALSE_ALARMS = 0.01
# The stretches that are tested end at this many of the failed runs, or at an end of the range.
MOST_EDGES = 7


class Cluster(NamedTuple):
    # Of so many failures in so short a stretch, allowing for the number of stretches tried.
    chance: float
    name: str
    # The input's values in the first and last failed run of the stretch.
    low: float
    high: float
    # The runs from one to the other.
    runs: int
    failed: int


def by_failures(outputs: Columns) -> list[tuple[Flags, list[int]]]:
    """Each set of failed runs, which may be empty, with the outputs that have it."""
    groups: dict[bytes, list[int]] = {}
    for index, output in enumerate(outputs):
        groups.setdefault(np.isnan(output).tobytes(), []).append(index)
    return [(np.frombuffer(flags, np.bool_), members) for flags, members in groups.items()]


def clusters(sample: Sample, is_failed: Flags, searches: int) -> list[Cluster]:
    """The clearest first. `searches` counts the sets of failed runs that share FALSE_ALARMS."""
    if not 1 < is_failed.sum() < len(is_failed):
        return []
    level = FALSE_ALARMS / (searches * len(sample.names))
    return sorted(found for found in _densest(sample, is_failed) if found.chance < level)


def _densest(sample: Sample, is_failed: Flags) -> Iterator[Cluster]:
    total, failures = len(is_failed), int(is_failed.sum())
    marks = np.unique(np.linspace(1, failures, MOST_EDGES).round().astype(np.intp))
    # Failures are numbered from 1 in the input's order. 0 and one more stand for its ends.
    marks = np.concatenate(([0], marks, [failures + 1]))
    first, last = (marks[side] for side in np.triu_indices(len(marks), 1))
    # A stretch that starts at a failure only has it by choice, so that one is no evidence.
    evidence = last - first
    # All failures at one end, some at one end, or a stretch within: each kind has equal odds.
    kinds = np.where((first == 0) | (last > failures), evidence == failures, 2)
    tries = 3 * np.bincount(kinds)[kinds]
    for name, values in zip(sample.names, sample.values.T, strict=True):
        rising = np.sort(values)
        edges = np.concatenate(([-np.inf], np.sort(values[is_failed]), [np.inf]))
        lengths = _count_between(rising, edges[first], edges[last])
        lengths -= (first > 0) & (last <= failures)
        chances = tries * _chance_of_at_least(evidence, lengths, failures, total)
        best = chances.argmin()
        low, high = edges[[max(first[best], 1), min(last[best], failures)]]
        counts = (int(_count_between(among, low, high)) for among in (rising, edges))
        yield Cluster(float(chances[best]), name, float(low), float(high), *counts)


def _chance_of_at_least(hits: Indices, drawn: Indices, failures: int, total: int) -> Vector:
    """The hypergeometric tail, bounded by a geometric series. scipy.stats is slow to load."""
    with np.errstate(all="ignore"):
        ways = _log_choices(failures, hits) + _log_choices(total - failures, drawn - hits)
        exactly = np.exp(ways - _log_choices(total, drawn))
        ratio = (failures - hits) / (hits + 1) * (drawn - hits)
        ratio /= total - failures - drawn + hits + 1
        is_in_tail = (hits * total > drawn * failures) & (hits <= failures)
        return np.where(is_in_tail, exactly / (1 - ratio), 1)


def _log_choices(among: int, chosen: Indices) -> Vector:
    logarithms: Vector = -special.betaln(among - chosen + 1, chosen + 1) - np.log(among + 1)
    return logarithms


def _count_between(rising: Vector, low: Vector, high: Vector) -> Indices:
    return rising.searchsorted(high, side="right") - rising.searchsorted(low)
