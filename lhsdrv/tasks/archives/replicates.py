"""A stored sample's replicates against those of one study."""

import functools
import itertools
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lhsdrv.analysis.comparison import Comparison, Precision, compare, too_far
from lhsdrv.generations.programs import engine_for, generation_of
from lhsdrv.model.dakota import Batches
from lhsdrv.model.folders import replicates_of
from lhsdrv.model.sample import Sample
from lhsdrv.model.study import Study
from lhsdrv.numerics.arrays import Matrix, Vector
from lhsdrv.numerics.precision import (
    DOUBLE_ERRORS,
    FULL_DIGITS,
    LISTING_DIGITS,
    SINGLE_DIGITS,
    as_listed,
    rounded,
)
from lhsdrv.problems import LhsError
from lhsdrv.tasks.archives.growth import added_rows, engine_for_new_rows, errors_of

# In telling replicates apart: the values of each that are looked at, and the pairs of them in all.
TELLING_VALUES = range(16, 5000)
TELLING_PAIRS = 10**8


class Finding(NamedTuple):
    study: Study
    # The rows of a replicate at first, and after each extension.
    sizes: tuple[int, ...]
    # The study's replicates that the file's were compared with, in the file's order.
    numbers: tuple[int, ...]
    # How many values are not equal to the last bit, and the digits to which all agree.
    inexact: int = 0
    digits: int = FULL_DIGITS
    # The first replicate that differs, with its position in the file.
    miss: Comparison | None = None
    position: int = 0
    # The share of that replicate's values that differ, over the number of replicates compared.
    distance: float = 0.0
    # Whether the sample was too large to try all the options that it may have been drawn with.
    has_untried: bool = False

    @property
    def matches(self) -> bool:
        return self.distance == 0


def nearer(first: Finding, second: Finding) -> Finding:
    """The first, unless the second is nearer by more than chance."""
    return second if second.matches or second.distance < 0.9 * first.distance else first


def replicates_in(study: Study) -> int:
    return study.replicates if study.names else 1


def drawn(study: Study, numbers: Sequence[int]) -> Iterator[tuple[int, Matrix]]:
    """These replicates of the study, the lowest first."""
    if len(numbers) ** 2 < max(numbers):
        replicates = (next(engine_for(study).replicates(number)) for number in sorted(numbers))
        return ((each.number, each.columns.T) for each in replicates)
    wanted, leading = set(numbers), itertools.islice(engine_for(study).replicates(), max(numbers))
    return ((each.number, each.columns.T) for each in leading if each.number in wanted)


def precision_of(study: Study, sample: Sample) -> Precision:
    generation, storage = generation_of(study), sample.storage
    # What lhsdrv drew itself has had no other program's arithmetic.
    errors = [DOUBLE_ERRORS if storage.release else generation.errors] * len(study.variables)
    return Precision(
        storage.trusted_digits,
        generation.rules.single_precision,
        errors_of(study) if storage.sizes or sample.observations > study.rows else errors,
        [variable.distribution for variable in study.variables],
        is_listing=sample.storage.ranks is not None,
        decimals=sample.storage.decimals,
    )


def may_start_with(study: Study, sample: Sample) -> bool:
    """Whether the first variable's first values, which no pairing changes, may be in the file."""
    if sample.replicates < replicates_in(study) or study.method == "stratified" or not study.names:
        return True
    if sample.observations % study.rows:
        return True  # another N
    alone = replace(study, statements=study.variables[:1], batches=Batches(), pairing="restricted")
    try:
        wanted, precision = np.sort(engine_for(alone).rising()[0]), precision_of(alone, sample)
    except LhsError:
        return False
    columns = sample.values[:, 0].reshape(sample.replicates, -1)[:, : len(wanted)]
    return any(not too_far(np.sort(column), wanted, precision, 0).any() for column in columns)


class Trial:
    """Whether the file holds replicates of this study, extended to these sizes."""

    def __init__(self, study: Study, sample: Sample, sizes: tuple[int, ...]) -> None:
        self._study, self._sample, self._sizes = study, sample, sizes
        self._precision = precision_of(study, sample)
        self._is_new_only = sample.observations < sizes[-1]
        self._stored = np.split(sample.values, sample.replicates)
        self._engine = functools.cache(functools.partial(engine_for_new_rows, study))

    def finding(self) -> Finding:
        in_order = tuple(range(1, len(self._stored) + 1))
        stated = self._stated(in_order)
        finding = self._against(stated or in_order)
        if finding.matches or stated or replicates_in(self._study) == 1:
            return finding
        likely = self._likeliest()
        if likely == in_order:
            return finding
        other = self._against(likely)
        is_part = len(likely) < replicates_in(self._study)
        is_chance = not is_part and other.miss and other.miss.different.mean() > 0.5
        return finding if is_chance else nearer(finding, other)

    def _stated(self, in_order: tuple[int, ...]) -> tuple[int, ...]:
        """The numbers of the replicates, if the file leaves no doubt."""
        storage = self._sample.storage
        if not storage.file:
            return replicates_of(self._sample)
        if storage.is_export and storage.replicates == in_order:
            return ()  # so are the replicates of any file that does not state them
        is_one_run = storage.has_comments and not storage.later_headers and len(in_order) > 1
        return storage.replicates or (in_order if is_one_run else ())

    def _against(self, numbers: tuple[int, ...]) -> Finding:
        finding = Finding(self._study, self._sizes, numbers, digits=self._precision.digits)
        positions = {number: position for position, number in enumerate(numbers)}
        for done, (number, rows) in enumerate(drawn(self._study, numbers)):
            comparison = self._compare(rows, number, positions[number])
            if count := np.count_nonzero(comparison.different):
                distance = count / comparison.different.size / (done + 1)
                return finding._replace(
                    miss=comparison, position=positions[number], distance=distance
                )
            finding = finding._replace(
                inexact=finding.inexact + comparison.inexact,
                digits=min(finding.digits, comparison.digits),
            )
        return finding

    def _compare(self, expected: Matrix, number: int, position: int) -> Comparison:
        stored, ranks = self._stored[position], self._sample.storage.ranks
        if ranks is not None and len(self._sizes) == 1:
            own_ranks = ranks[position * len(stored) :][: len(stored)]
            return compare(stored, expected, self._precision, own_ranks)
        # `extend` goes by a replicate's number. Release 1.0.0 went by its position in the file.
        keys = dict.fromkeys([number - 1, position, 0])
        if self._is_new_only:
            return self._best(stored, (self._last_added(expected, key) for key in keys))
        comparison = compare(stored[: len(expected)], expected, self._precision)
        for size in self._sizes[1:]:
            if comparison.different.any():
                break
            # The extension started from the old rows as they were stored.
            old, new = stored[: len(comparison.stored)], stored[len(comparison.stored) : size]
            added = (self._added(old, size, key) for key in keys)
            comparison = comparison.followed_by(self._best(new, added))
        return comparison

    def _best(self, stored: Matrix, candidates: Iterator[Matrix]) -> Comparison:
        comparisons = []
        for expected in candidates:
            comparisons.append(compare(stored, expected, self._precision))
            if not comparisons[-1].different.any():
                break
        return min(comparisons, key=lambda comparison: np.count_nonzero(comparison.different))

    def _added(self, rows: Matrix, size: int, key: int) -> Matrix:
        engine = self._engine(len(rows), size // len(rows))
        return added_rows(engine, rows, self._precision.digits, key)

    def _last_added(self, rows: Matrix, key: int) -> Matrix:
        """From the first rows as they would have been stored, since the file lacks them."""
        # Under --digits the file has a layout that keeps all the digits of the later rows.
        keeps_digits = "digits" in self._sample.storage.options
        rows = self._as_stored(rows)
        for size in self._sizes[1:-1]:
            added = self._added(rows, size, key)
            rows = np.vstack([rows, added if keeps_digits else self._as_stored(added)])
        return self._added(rows, self._sizes[-1], key)

    def _as_stored(self, rows: Matrix) -> Matrix:
        digits = self._precision.digits
        if digits >= (SINGLE_DIGITS if self._precision.single else FULL_DIGITS):
            return rows
        is_listed = digits == LISTING_DIGITS and "digits" in self._sample.storage.options
        return as_listed(rows) if is_listed else rounded(rows, digits)

    def _likeliest(self) -> tuple[int, ...]:
        """For each replicate in the file, the study's that starts most like it."""
        count, total = len(self._stored), replicates_in(self._study)
        values = np.clip(TELLING_PAIRS // (count * total), TELLING_VALUES[0], TELLING_VALUES[-1])
        length = min(
            int(values) // len(self._study.names) + 1, self._sizes[0], len(self._stored[0])
        )
        starts = np.array([rows[:length] for rows in self._stored])
        numbers, least = np.zeros(count, int), np.full(count, np.inf)
        for number, rows in drawn(self._study, range(1, total + 1)):
            if self._is_new_only:
                forms = [self._last_added(rows, key) for key in {number - 1, 0}]
            else:
                forms = [rows]
            gaps = np.min([_gaps(starts, form[:length]) for form in forms], axis=0)
            if (gaps < least).any():
                position = np.where(gaps < least, gaps, np.inf).argmin()
                numbers[position], least[position] = number, gaps[position]
            if not least.any():
                break
        return tuple(numbers.tolist())


def _gaps(starts: NDArray[np.float64], start: Matrix) -> Vector:
    """How far each of some blocks of rows is from another, whatever the columns' units."""
    sizes = np.maximum(np.abs(starts / 2) + np.abs(start / 2), 1e-300)
    return np.asarray((np.abs(starts / 2 - start / 2) / sizes).sum(axis=(1, 2)))
