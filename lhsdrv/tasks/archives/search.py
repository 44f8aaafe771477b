"""The search for the generation, the options and the extensions that give a stored sample."""

import contextlib
import itertools
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import get_args

from lhsdrv.generations.programs import generation_of
from lhsdrv.model.sample import Sample
from lhsdrv.model.study import Numerics, Study
from lhsdrv.numerics.precision import FULL_DIGITS, SINGLE_DIGITS, could_be_single
from lhsdrv.problems import LhsError
from lhsdrv.tasks.archives.readings import by_release, readings
from lhsdrv.tasks.archives.replicates import Finding, Trial, may_start_with, nearer, replicates_in
from lhsdrv.tasks.intake import checked
from lhsdrv.tasks.options import departures, with_options

MOST_HISTORIES = 16
# A large sample is drawn under only so many readings as make this many values, or the fewest.
MOST_VALUES, FEWEST_READINGS = 10**7, 4
# Its readings are also sifted by one column first, if it can afford fewer than this.
LARGE_BELOW_READINGS = 50
# With fewer in a replicate, some other reading comes nearer by chance.
FEWEST_TELLING_VALUES = 30


def nearest_finding(study: Study, options: Mapping[str, object], sample: Sample) -> Finding:
    """The first reading of the deck that gives the values, or else the one that comes nearest.

    The sample has the deck's variables, and only replicates that the deck has.
    """
    candidates = readings(study, options, sample.storage)
    first = next(candidates)
    replicate_values = max(sample.observations * len(sample.names), 1)
    affordable = MOST_VALUES // (replicate_values * replicates_in(first))
    is_large = affordable < LARGE_BELOW_READINGS
    candidates = _promising(candidates, first, sample, is_large)
    others = itertools.islice(candidates, max(affordable, FEWEST_READINGS))
    nearest = Finding(first, sample.storage.sizes or (sample.observations,), (), distance=2.0)
    faults = []
    # Beside a guess at an extension, the nearest one's values would be a fifth copy of the sample.
    forgets_values = is_large and not sample.storage.has_comments
    for reading in itertools.chain([first], others):
        findings = _findings(reading, sample, reading is first or not is_large)
        try:
            finding = _nearest_of(map(_without_values, findings) if forgets_values else findings)
        except LhsError as fault:
            faults.append(fault)
            continue
        if finding and finding.matches:
            return _exact_if_any(finding, options, sample)
        if finding and (reading is first or replicate_values >= FEWEST_TELLING_VALUES):
            nearest = nearer(nearest, finding)
        del finding  # or its replicate would be held while the next is drawn
    if faults and not nearest.numbers:
        raise faults[0]
    if forgets_values and nearest.numbers:
        nearest = Trial(nearest.study, sample, nearest.sizes).finding()
    return nearest._replace(has_untried=next(candidates, None) is not None)


def _without_values(finding: Finding) -> Finding:
    return finding._replace(miss=None)


def _nearest_of(findings: Iterator[Finding]) -> Finding | None:
    nearest = next(findings, None)
    while nearest and not nearest.matches and (later := next(findings, None)):
        nearest = nearer(nearest, later)
    return nearest


def _promising(
    candidates: Iterator[Study], first: Study, sample: Sample, is_large: bool
) -> Iterator[Study]:
    """Without those that one column is enough to rule out, unless they are cheap and likely."""
    may_be_single = could_be_single(sample.values, sample.storage.trusted_digits)
    is_open: dict[object, bool] = {}
    for study in candidates:
        if generation_of(study).rules.single_precision and not may_be_single:
            continue  # its wider allowance would hide a changed deck
        guesses = len(departures(study).items() - departures(first).items())
        if guesses < 2 and not is_large:
            yield study
            continue
        program = study.generation, study.source.release
        sampler = program, study.numerics, study.streams, study.method
        if sampler not in is_open:
            is_open[sampler] = may_start_with(study, sample)
        if is_open[sampler]:
            yield study


def _findings(study: Study, sample: Sample, may_be_new_only: bool) -> Iterator[Finding]:
    """With the file's own sizes, even if N is not the deck's, and then as an extension."""
    sizes = sample.storage.sizes or (sample.observations,)
    if resized := _with_rows(study, sizes[0]):
        yield Trial(resized, sample, sizes).finding()
    can_be_extended = study.method == "lhs" and study.names and not study.batches.pick_and_freeze
    if sample.storage.has_comments or not can_be_extended or sample.observations % study.rows:
        return
    yield from _as_whole_extension(study, sample)
    if may_be_new_only:
        for history in _histories_before_the_last(study.rows, sample.observations):
            yield Trial(study, sample, history).finding()


def _with_rows(study: Study, rows: int) -> Study | None:
    if rows == study.rows:
        return study
    with contextlib.suppress(LhsError):
        return None if study.batches else checked(replace(study, observations=rows))
    return None


def _as_whole_extension(study: Study, sample: Sample) -> Iterator[Finding]:
    histories = _histories(study.rows, sample.observations)
    for sizes in itertools.islice(histories, MOST_HISTORIES):
        finding = Trial(study, sample, sizes).finding()
        yield finding
        if finding.miss and len(finding.miss.stored) == study.rows:
            return  # not even the first rows are the study's


def _histories(first: int, last: int) -> Iterator[tuple[int, ...]]:
    """Each way in which extensions could have led from one size to the other."""
    if last > first and last % first == 0:
        yield first, last
        for size in range(2 * first, last // 2 + 1, first):
            yield from ((first, *rest) for rest in _histories(size, last))


def _histories_before_the_last(first: int, added: int) -> Iterator[tuple[int, ...]]:
    """The likely ways in which a last extension could have added so many rows."""
    yield first, first + added
    sizes = (size for size in range(2 * first, added + 1, first) if added % size == 0)
    later = ((*history, size + added) for size in sizes for history in _histories(first, size))
    yield from itertools.islice(later, MOST_HISTORIES // 4)


def _exact_if_any(finding: Finding, options: Mapping[str, object], sample: Sample) -> Finding:
    """Other numerics, or an earlier release's, may be within rounding error of those that match."""
    study, storage = finding.study, sample.storage
    most_digits = SINGLE_DIGITS if generation_of(study).rules.single_precision else FULL_DIGITS
    if not finding.inexact or storage.digits < most_digits:
        return finding
    is_settled = storage.has_comments or options.get("numerics")
    for numerics in [study.numerics] if is_settled else get_args(Numerics):
        for other in by_release(with_options(study, {"numerics": numerics}), storage):
            if (numerics, other.source.release) != (study.numerics, study.source.release):
                with contextlib.suppress(LhsError):
                    found = Trial(other, sample, finding.sizes).finding()
                    if found.matches and not found.inexact:
                        return found
    return finding
