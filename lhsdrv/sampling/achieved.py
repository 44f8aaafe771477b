"""The rank correlations that a sample has, judged against those that were asked for."""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from lhsdrv.model.links import link_of, stated_pairs
from lhsdrv.model.replicate import Target
from lhsdrv.model.study import Study
from lhsdrv.numerics.arrays import Columns, Flags, Indices, Matrix, Vector
from lhsdrv.numerics.ranking import unit_ranks
from lhsdrv.problems import Place, Problem, counted, listed, warning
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


class Miss(NamedTuple):
    first: int
    second: int
    wanted: float
    achieved: float
    # How many pairs of that replicate missed.
    pairs: int
    # Those of the two columns that have tied values, and those that have only one value.
    tied: tuple[int, ...]
    constant: tuple[int, ...]
    replicate: int | None

    @property
    def size(self) -> float:
        return abs(self.achieved - self.wanted)


def correlation_warnings(study: Study, replicates: Iterable[Matrix]) -> list[Problem]:
    """The judgement of rows that no one pairing made, such as those of an extended sample.

    Each replicate has `study.observations` rows, and a column for each of `study.variables`.
    """
    judge = Judge(study, target_of(study))
    for number, rows in enumerate(replicates, 1):
        judge.measure(rows.T, number)
    return list(judge.warnings())


class Judge:
    """Measures one replicate after another, and remembers the worst miss."""

    def __init__(self, study: Study, target: Target | None) -> None:
        self._study, self._target = study, target
        self._is_refined = study.pairing == "refined"
        self._worst: Miss | None = None
        self.largest_miss: float | None = None
        # Other pairings have no bias where the target is 0, so only refined pairing needs them all.
        self.columns: tuple[int, ...] = ()
        self._wanted = np.eye(0)
        if self._is_refined:
            self.columns = tuple(range(len(study.names)))
            self._wanted = target.full(len(self.columns)) if target else np.eye(len(self.columns))
        elif target and not target.dropped:
            self.columns, self._wanted = target.columns, target.wanted
        self._judged = self._judged_pairs()

    def measure(self, columns: Columns, replicate: int) -> float | None:
        """Judge a finished sample. Gives the largest miss if the pairing is refined."""
        ranks = np.empty((len(self.columns), columns.shape[1]))
        for row, column in zip(ranks, self.columns, strict=True):
            row[:] = unit_ranks(columns[column])
        return self.measure_ranks(ranks, replicate)

    def measure_ranks(self, ranks: Columns, replicate: int) -> float | None:
        """The same from the unit ranks of `self.columns`."""
        achieved = ranks @ ranks.T
        misses = np.where(self._judged, np.abs(achieved - self._wanted), 0.0)
        beyond = np.where(misses > self._allowed(ranks.shape[1]), misses, 0.0)
        if beyond.max(initial=0) > (self._worst.size if self._worst else 0):
            self._worst = self._miss(ranks, achieved, beyond, replicate)
        if not self._is_refined:
            return None
        largest = float(misses.max(initial=0))
        self.largest_miss = max(largest, self.largest_miss or 0)
        return largest

    def warnings(self) -> Iterator[Problem]:
        if miss := self._worst:
            yield warning(self._message(miss), self._place(miss), self._hint(miss))

    def _judged_pairs(self) -> Flags:
        """Each pair once. Linked columns are as close as their values allow."""
        links = self._target.links if self._target else {}
        leaders: Indices = np.array([link_of(column, links).leader for column in self.columns])
        judged = np.triu(leaders[:, np.newaxis] != leaders)
        return np.asarray(judged if self._is_refined else judged & (np.abs(self._wanted) > 1e-9))

    def _allowed(self, rows: int) -> Matrix | float:
        """The miss that the pairing's scatter explains. What ties add is not the pairing's."""
        if self._is_refined:
            return ACCEPTED_MISS
        study = self._study
        is_free = study.pairing == "stein" or rows <= len(study.names)
        scatter = (FREE_SCATTER if is_free else CORRECTED_SCATTER) / math.sqrt(rows)
        chances = max(int(np.count_nonzero(self._judged)), 1) * study.replicates
        deviations = math.sqrt(2 * math.log(chances / FALSE_ALARMS))
        narrowing = np.sqrt((1 - self._wanted**2).clip(0))
        allowed = deviations * scatter * narrowing + SMALL_SAMPLE_SLACK / rows
        return np.asarray(np.maximum(allowed, ACCEPTED_MISS))

    def _miss(self, ranks: Columns, achieved: Matrix, beyond: Matrix, replicate: int) -> Miss:
        # Rounded, so that no machine's last digit chooses between equals.
        first, second = divmod(int(beyond.round(12).argmax()), len(beyond))
        distinct = {self.columns[i]: _distinct(ranks[i]) for i in (first, second)}
        return Miss(
            first=self.columns[first],
            second=self.columns[second],
            wanted=float(self._wanted[first, second]),
            achieved=float(achieved[first, second]),
            pairs=int(np.count_nonzero(beyond)),
            tied=tuple(column for column, count in distinct.items() if count < ranks.shape[1]),
            constant=tuple(column for column, count in distinct.items() if count == 1),
            replicate=replicate if self._study.replicates > 1 else None,
        )

    def _message(self, miss: Miss) -> str:
        names = self._study.names
        digits = 2 if miss.size >= 0.015 else 3
        where = f" in replicate {miss.replicate}" if miss.replicate else ""
        message = (
            f"the rank correlation of {names[miss.first]} and {names[miss.second]} is "
            f"{round(miss.achieved, digits) + 0.0:.{digits}f}{where}, not {miss.wanted:.4g}"
        )
        if self._is_refined:
            message += (
                f"; refined pairing got as close as it could, but misses its target by "
                f"{miss.size:.4f}"
            )
        if reason := self._reason(miss):
            message += f": {reason}"
        if miss.pairs > 1:
            message += f" (the worst of {counted(miss.pairs, 'pair')} that miss)"
        return message

    def _reason(self, miss: Miss) -> str:
        study = self._study
        if miss.constant:
            return f"{study.names[miss.constant[0]]} has the same value in every row"
        if self._is_refined and study.observations <= len(study.names):
            return "there are no more observations than variables"
        if self._is_refined:
            return "a small sample, tied values or a nearly singular matrix put it out of reach"
        if miss.tied:
            return f"values of {listed(study.names[column] for column in miss.tied)} are tied"
        return ""

    def _hint(self, miss: Miss) -> str:
        if miss.constant:
            return "use more observations or --numerics exact, or remove the correlation"
        if self._is_refined:
            return "LHSRPTS CORR prints the correlations that were achieved"
        return "--pairing refined comes as close to the targets as the values allow"

    def _place(self, miss: Miss) -> Place | None:
        pair = stated_pairs(self._study).get((miss.first, miss.second))
        return pair.place(2) if pair else self._study.source.place("observations")


def _distinct(values: Vector) -> int:
    rising = np.sort(values)
    return 1 + int(np.count_nonzero(rising[1:] != rising[:-1]))
