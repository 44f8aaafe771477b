"""The rank correlations that a sample has, judged against those that were asked for."""

import math
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from lhsdrv.model.links import link_of
from lhsdrv.model.replicate import Target
from lhsdrv.model.study import Study
from lhsdrv.numerics.arrays import Columns, Matrix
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


class Judge:
    """Measures one replicate after another, and remembers the worst miss."""

    def __init__(self, study: Study, target: Target | None) -> None:
        self._study, self._is_refined = study, study.pairing == "refined"
        self.columns, self._wanted = _to_judge(study, target)
        links = target.links if target else {}
        leaders = np.array([link_of(column, links).leader for column in self.columns])
        self._is_linked = np.triu(leaders[:, np.newaxis] == leaders, 1)
        self._is_judged = np.triu(leaders[:, np.newaxis] != leaders)
        if not self._is_refined:
            self._is_judged &= np.abs(self._wanted) > ZERO
        self._allowed = ACCEPTED_MISS if self._is_refined else self._explained_by_scatter()
        self._worst: Miss | None = None
        self._loosest_link: Miss | None = None
        # Only refined pairing reports it.
        self.largest_miss: float | None = None

    def measure(self, ranks: Columns, replicate: int) -> float | None:
        """From the unit ranks of `columns`. Gives the largest miss if the pairing is refined."""
        achieved = ranks @ ranks.T
        misses = np.abs(achieved - self._wanted)

        def worse(than: Miss | None, sizes: Matrix) -> Miss | None:
            if sizes.max() <= (than.size if than else 0):
                return than
            return self._largest(sizes, achieved, ranks, replicate)

        self._worst = worse(self._worst, misses * (self._is_judged & (misses > self._allowed)))
        is_loose = self._is_linked & (misses > ACCEPTED_MISS)
        self._loosest_link = worse(self._loosest_link, misses * is_loose)
        if not self._is_refined:
            return None
        largest = float(misses.max(where=self._is_judged, initial=0))
        self.largest_miss = max(largest, self.largest_miss or 0)
        return largest

    def warnings(self) -> Iterator[Problem]:
        if self._worst:
            yield miss_warning(self._study, self._worst)
        if self._loosest_link:
            yield link_note(self._study, self._loosest_link)

    def _explained_by_scatter(self) -> Matrix:
        """For each pair, the miss that the pairing explains. What ties add is not the pairing's."""
        study, rows = self._study, self._study.observations
        is_free = study.pairing == "stein" or rows <= len(study.names)
        scatter = (FREE_SCATTER if is_free else CORRECTED_SCATTER) / math.sqrt(rows)
        chances = max(int(self._is_judged.sum()), 1) * study.replicates
        deviations = math.sqrt(2 * math.log(chances / FALSE_ALARMS))
        narrowing = np.sqrt((1 - self._wanted**2).clip(0))
        allowed = deviations * scatter * narrowing + SMALL_SAMPLE_SLACK / rows
        return np.asarray(np.maximum(allowed, ACCEPTED_MISS))

    def _largest(self, sizes: Matrix, achieved: Matrix, ranks: Columns, replicate: int) -> Miss:
        # Rounded, so that no machine's last digit chooses between equals.
        first, second = divmod(int(sizes.round(12).argmax()), len(sizes))
        distinct = {self.columns[i]: distinct_count(np.sort(ranks[i])) for i in (first, second)}
        return Miss(
            first=self.columns[first],
            second=self.columns[second],
            wanted=float(self._wanted[first, second]),
            achieved=float(achieved[first, second]),
            replicate=replicate,
            pairs=int(np.count_nonzero(sizes)),
            tied=tuple(column for column, count in distinct.items() if count < ranks.shape[1]),
            constant=tuple(column for column, count in distinct.items() if count == 1),
        )


def _to_judge(study: Study, target: Target | None) -> tuple[Sequence[int], Matrix]:
    """Columns, and their target. Only refined pairing promises more than chance for the others."""
    count = len(study.names)
    if study.pairing == "refined":
        return range(count), target.full(count) if target else np.eye(count)
    if target and not target.dropped:
        return target.columns, target.wanted
    return (), np.eye(0)
