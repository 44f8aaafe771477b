"""The rank correlations that a sample has, judged against those that were asked for."""

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from lhsdrv.model.links import link_of
from lhsdrv.model.replicate import UNCORRELATED, Target
from lhsdrv.model.study import Study
from lhsdrv.numerics.arrays import Columns, Flags, Matrix, bands
from lhsdrv.numerics.ranking import distinct_count, unit_ranks
from lhsdrv.problems import Problem
from lhsdrv.sampling.misses import Miss, link_note, miss_warning
from lhsdrv.sampling.target import target_of

# Refined pairing is promised to come this close, and no smaller miss is worth a warning.
ACCEPTED_MISS = 0.005
# The chance that scatter alone sets off a warning in a run.
FALSE_ALARMS = 1e-5
# The standard deviation of a rank correlation near 0, times the root of N. Pairing that corrects
# its scores leaves only what ranking them adds: sqrt(1 - 9/pi^2), and a little more at small N.
CORRECTED_SCATTER, FREE_SCATTER = 0.32, 1.0
# A small sample has longer tails than the normal, by about this much over N.
SMALL_SAMPLE_SLACK = 4
# No pairing is biased at a target of 0, and rare outcomes may well coincide by chance.
ZERO = 1e-9


def correlation_warnings(study: Study, replicates: Iterable[Matrix]) -> list[Problem]:
    """The judgement of rows that no one pairing made, such as those of an extended sample.

    Each replicate has `study.observations` rows, and a column for each of `study.variables`.
    """
    judge = Judge(study, target_of(study))
    for number, rows in enumerate(replicates, 1):
        if judge.columns:
            judge.measure(np.array([unit_ranks(rows[:, c]) for c in judge.columns]), number)
    return list(judge.warnings())


class _Band(NamedTuple):
    """Some rows of the target. The flags are for the pairs above the diagonal."""

    rows: slice
    wanted: Matrix
    is_judged: Flags
    is_linked: Flags


class _Search:
    """For the largest of one replicate's misses, a band at a time."""

    def __init__(self) -> None:
        self.pairs, self.size = 0, 0.0
        # Its row and column, and the correlation that was wanted and achieved there.
        self.place, self.figures = (0, 0), (0.0, 0.0)

    def add(self, band: _Band, achieved: Matrix, sizes: Matrix) -> None:
        if not (pairs := int(np.count_nonzero(sizes))):
            return
        self.pairs += pairs
        # Rounded, so that no machine's last digit chooses between equals.
        rounded = sizes.round(12)
        place = row, column = divmod(int(rounded.argmax()), sizes.shape[1])
        if rounded[place] > self.size:
            self.size, self.place = rounded[place], (band.rows.start + row, column)
            self.figures = float(band.wanted[place]), float(achieved[place])


class Judge:
    """Measures one replicate after another, and remembers the worst miss."""

    def __init__(self, study: Study, target: Target | None) -> None:
        self._study, self._is_refined = study, study.pairing == "refined"
        self.columns, self._target = _to_judge(study, target or UNCORRELATED)
        links = target.links if target else {}
        self._leaders = np.array([link_of(column, links).leader for column in self.columns])
        # Most targets have no other, and it is not worked out again for each replicate.
        self._first_band = list(map(self._band, itertools.islice(bands(len(self.columns)), 1)))
        self._judged_pairs = sum(int(band.is_judged.sum()) for band in self._bands())
        self._worst: Miss | None = None
        self._loosest_link: Miss | None = None
        # Only refined pairing reports it.
        self.largest_miss: float | None = None

    def measure(self, ranks: Columns, replicate: int) -> float | None:
        """From the unit ranks of `columns`. Gives the largest miss if the pairing is refined."""
        pairs, links, largest = _Search(), _Search(), 0.0
        for band in self._bands():
            achieved = ranks[band.rows] @ ranks.T
            misses = np.abs(achieved - band.wanted)
            allowed = ACCEPTED_MISS if self._is_refined else self._explained_by_scatter(band.wanted)
            pairs.add(band, achieved, misses * (band.is_judged & (misses > allowed)))
            links.add(band, achieved, misses * (band.is_linked & (misses > ACCEPTED_MISS)))
            largest = max(largest, float(misses.max(where=band.is_judged, initial=0)))
        self._worst = self._worse(self._worst, pairs, ranks, replicate)
        self._loosest_link = self._worse(self._loosest_link, links, ranks, replicate)
        if not self._is_refined:
            return None
        self.largest_miss = max(largest, self.largest_miss or 0)
        return largest

    def warnings(self) -> Iterator[Problem]:
        if self._worst:
            yield miss_warning(self._study, self._worst)
        if self._loosest_link:
            yield link_note(self._study, self._loosest_link)

    def _bands(self) -> Iterator[_Band]:
        yield from self._first_band
        yield from map(self._band, itertools.islice(bands(len(self.columns)), 1, None))

    def _band(self, rows: slice) -> _Band:
        wanted = self._target.band(rows, len(self.columns))
        is_linked = self._leaders[rows, np.newaxis] == self._leaders
        is_judged = ~is_linked if self._is_refined else ~is_linked & (np.abs(wanted) > ZERO)
        above = rows.start + 1
        return _Band(rows, wanted, np.triu(is_judged, above), np.triu(is_linked, above))

    def _explained_by_scatter(self, wanted: Matrix) -> Matrix:
        """For each pair, the miss that the pairing explains. What ties add is not the pairing's."""
        study, rows = self._study, self._study.observations
        is_free = study.pairing == "stein" or rows <= len(study.names)
        scatter = (FREE_SCATTER if is_free else CORRECTED_SCATTER) / math.sqrt(rows)
        chances = max(self._judged_pairs, 1) * study.replicates
        deviations = math.sqrt(2 * math.log(chances / FALSE_ALARMS))
        narrowing = np.sqrt((1 - wanted**2).clip(0))
        allowed = deviations * scatter * narrowing + SMALL_SAMPLE_SLACK / rows
        return np.asarray(np.maximum(allowed, ACCEPTED_MISS))

    def _worse(
        self, than: Miss | None, found: _Search, ranks: Columns, replicate: int
    ) -> Miss | None:
        if found.size <= (np.round(than.size, 12) if than else 0):
            return than
        (first, second), (wanted, achieved) = found.place, found.figures
        distinct = {self.columns[i]: distinct_count(np.sort(ranks[i])) for i in found.place}
        return Miss(
            first=self.columns[first],
            second=self.columns[second],
            wanted=wanted,
            achieved=achieved,
            replicate=replicate,
            pairs=found.pairs,
            tied=tuple(column for column, count in distinct.items() if count < ranks.shape[1]),
            constant=tuple(column for column, count in distinct.items() if count == 1),
        )


def _to_judge(study: Study, target: Target) -> tuple[Sequence[int], Target]:
    """Columns, and their target. Only refined pairing promises more than chance for the others."""
    if study.pairing == "refined":
        return range(len(study.names)), target
    if target.dropped:
        return (), UNCORRELATED
    return target.columns, Target(tuple(range(len(target.columns))), target.wanted)
