"""Whether a stored sample came from a deck."""

import itertools
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple, Unpack

import numpy as np

from lhsdrv.analysis.comparison import Comparison, Precision, compare, suggestion
from lhsdrv.generations.programs import engine_for, errors_of, generation_of
from lhsdrv.model.sample import Sample
from lhsdrv.model.study import Study
from lhsdrv.numerics.arrays import Matrix
from lhsdrv.numerics.precision import FULL_DIGITS
from lhsdrv.problems import LhsError, Problem, counted
from lhsdrv.tasks.archives import (
    other_meaning,
    other_point_value,
    own_columns,
    readings,
    same_names,
    stored_digits,
)
from lhsdrv.tasks.extend import regrown
from lhsdrv.tasks.intake import File, checked, given_sample, seeded_study
from lhsdrv.tasks.options import Options, departures

MOST_HISTORIES = 16


class Verdict(NamedTuple):
    matches: bool
    # What the command prints.
    lines: tuple[str, ...]
    warnings: tuple[Problem, ...] = ()

    def __bool__(self) -> bool:
        return self.matches

    def __str__(self) -> str:
        return "\n".join(self.lines)


def verify(study: Study | File, sample: Sample | File, **options: Unpack[Options]) -> Verdict:
    """Whether the sample came from the study, to the precision that it was stored with."""
    study, sample = seeded_study(study, options), given_sample(sample)
    return _best_verdict(study, options, sample)._replace(warnings=sample.warnings)


def _best_verdict(study: Study, options: Mapping[str, object], sample: Sample) -> Verdict:
    """The first reading of the deck that matches, or else how the likeliest one differs."""
    sample = own_columns(study, sample)
    verdicts = []
    for reading in readings(study, options, sample):
        verdicts.append(_verify(reading, sample))
        if verdicts[-1].matches:
            return verdicts[-1]
    return verdicts[0]


def _verify(study: Study, sample: Sample) -> Verdict:
    if len(sample.names) != len(study.names):
        found = (
            f"the file has {counted(len(sample.names), 'variable')}, the deck {len(study.names)}"
        )
        return _different(found, "another deck, or a variable was added or removed")
    sizes = list(sample.storage.sizes or [sample.observations])
    if sizes[0] == study.observations:
        verdict = _with_sizes(study, sample, sizes)
    else:
        verdict = _other_size(study, sample, sizes[0])
    return verdict if verdict.matches else _as_unmarked_extension(study, sample) or verdict


def _with_sizes(study: Study, sample: Sample, sizes: list[int]) -> Verdict:
    replicates = study.replicates if study.names else 1
    if sample.replicates not in (1, replicates):
        found = f"the file has {counted(sample.replicates, 'replicate')}, the deck {replicates}"
        return _different(found, "another LHSREPS, or a file that was cut short")
    if sample.replicates == replicates:
        return _verdict(study, sample, _comparisons(study, sample, sizes, None))
    # One replicate of several, as --replicate writes it.
    for number in range(1, replicates + 1):
        if (verdict := _verdict(study, sample, _comparisons(study, sample, sizes, number))).matches:
            note = f"the file holds only replicate {number} of {replicates}"
            return Verdict(True, (*verdict.lines, note))
    return _verdict(study, sample, _comparisons(study, sample, sizes, 1))


def _other_size(study: Study, sample: Sample, size: int) -> Verdict:
    found = f"the file has {counted(size, 'observation')}, the deck {study.observations}"
    try:
        is_all = _verify(checked(replace(study, observations=size)), sample).matches
    except LhsError:
        is_all = False
    way_out = f"; with --observations {size} it matches" if is_all else ""
    return _different(found, f"another N{way_out}")


def _as_unmarked_extension(study: Study, sample: Sample) -> Verdict | None:
    """A layout without comments cannot say that it was extended, so try the likely ways."""
    first, rows = study.observations, sample.observations
    if sample.storage.has_comments or study.method != "lhs" or not study.names:
        return None
    for last, what in ((rows, "it was extended"), (first + rows, "it holds the rows added")):
        histories = _histories(first, last) if last > first else ()
        for sizes in itertools.islice(histories, MOST_HISTORIES if last == rows else 1):
            if (verdict := _with_sizes(study, sample, sizes)).matches:
                return Verdict(True, (*verdict.lines, f"{what} from {first} to {last} rows"))
    return None


def _histories(first: int, last: int) -> Iterator[list[int]]:
    """Each way in which extensions could have led from one size to the other."""
    if last % first == 0:
        yield [first, last]
        for size in range(2 * first, last // 2 + 1, first):
            yield from ([first, *rest] for rest in _histories(size, last))


def _precision(study: Study, sample: Sample) -> Precision:
    return Precision(
        stored_digits(sample), generation_of(study).rules.single_precision, errors_of(study)
    )


def _comparisons(
    study: Study, sample: Sample, sizes: list[int], only: int | None
) -> Iterator[Comparison]:
    precision, ranks = _precision(study, sample), sample.storage.ranks
    drawn = engine_for(study).replicates(only)
    for index, replicate in zip(range(sample.replicates), drawn, strict=False):
        rows = slice(index * sample.observations, (index + 1) * sample.observations)
        stored, expected = sample.values[rows], replicate.columns.T
        for size in sizes[1:]:
            # The extension started from the old rows as they were stored, if we have them.
            old: Matrix = stored[: len(expected)] if len(stored) == sizes[-1] else expected
            expected = np.vstack([expected, regrown(study, old, size, precision.digits, index)])
        yield compare(
            stored, expected[-len(stored) :], precision, None if ranks is None else ranks[rows]
        )


def _verdict(study: Study, sample: Sample, comparisons: Iterator[Comparison]) -> Verdict:
    inexact, digits = 0, stored_digits(sample)
    for number, comparison in enumerate(comparisons, 1):
        if comparison.different.any():
            replicate = f"replicate {number}, " if sample.replicates > 1 else ""
            where = replicate + _first(study, comparison)
            return _different(where, suggestion(comparison, study.names, _precision(study, sample)))
        inexact, digits = inexact + comparison.inexact, min(digits, comparison.digits)
    if changed := other_meaning(study, sample) or other_point_value(study, sample):
        return _different(changed, "the deck or the header changed; all the sampled values match")
    flags = "".join(f", --{name} {value}" for name, value in departures(study).items())
    ranked = "" if sample.storage.ranks is None else " and their ranks"
    scope = f"{counted(sample.values.size, 'value')}{ranked}, generation {study.generation}{flags}"
    lines = [f"the same to {digits} digits: {scope}" if inexact else f"identical: {scope}"]
    if inexact and stored_digits(sample) == FULL_DIGITS:
        lines.append(
            f"{counted(inexact, 'value')} not equal to the last bit, within rounding error"
        )
    if not same_names(study, sample):
        lines.append("the variables have other names in the file")
    return Verdict(True, tuple(lines))


def _first(study: Study, comparison: Comparison) -> str:
    row, column = divmod(int(comparison.different.argmax()), len(study.names))
    stored, expected = (float(values[row, column]) for values in comparison[:2])
    count = f"{np.count_nonzero(comparison.different):,} of {comparison.different.size:,} differ"
    return (
        f"first at observation {row + 1}, variable {study.names[column]}: "
        f"the file has {stored!r}, the deck gives {expected!r} ({count})"
    )


def _different(where: str, suggests: str) -> Verdict:
    return Verdict(False, (f"different: {where}", f"this suggests: {suggests}"))
