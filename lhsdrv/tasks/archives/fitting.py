"""Whether a deck still describes a stored sample well enough to add rows to it."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from lhsdrv.analysis.comparison import Comparison
from lhsdrv.analysis.diagnosis import Cause
from lhsdrv.generations.programs import engine_for, generation_of
from lhsdrv.model.sample import Sample
from lhsdrv.model.study import Study
from lhsdrv.numerics.arrays import Vector
from lhsdrv.numerics.correlation import correlation_matrix
from lhsdrv.numerics.ranking import rank_columns
from lhsdrv.problems import LhsError, Place, Problem, failure, warning
from lhsdrv.sampling.extension import misfit
from lhsdrv.tasks.archives.columns import Archive
from lhsdrv.tasks.archives.differences import shape_difference, value_difference
from lhsdrv.tasks.archives.growth import old_columns
from lhsdrv.tasks.archives.headers import other_meaning
from lhsdrv.tasks.archives.readings import readings
from lhsdrv.tasks.archives.replicates import Finding
from lhsdrv.tasks.archives.search import nearest_finding

MISFIT = "the sample does not fit the deck"
REPEAT = "use the deck that made it, and repeat any --seed or other option"
# The chance that some pair of a sound sample is taken for one with another correlation.
FALSE_ALARM = 1e-4


class Fit(NamedTuple):
    # With the study under which the rows are to be added.
    finding: Finding
    warnings: tuple[Problem, ...] = ()


def fit_of(study: Study, options: Mapping[str, object], archive: Archive) -> Fit:
    """Raises unless the deck gives the sample, or could give it with another seed."""
    old, likeliest = archive.sample, next(readings(study, options, archive.sample.storage))
    if difference := shape_difference(likeliest, archive):
        raise failure(f"{MISFIT}: {difference.where}", place_of(old), REPEAT)
    _refuse_other_design(likeliest, old)
    finding = nearest_finding(study, options, old)
    _refuse_other_design(finding.study, old, finding.sizes)
    if changed := archive.other_column or other_meaning(finding.study, old):
        raise failure(f"{MISFIT}: {changed}", place_of(old), REPEAT)
    if finding.matches:
        return Fit(finding)
    if finding.miss:
        _, suggests, cause = value_difference(finding, finding.miss, old)
        if cause is Cause.ROUNDING:
            return Fit(finding, (warning(suggests, place_of(old)),))
        if cause is not Cause.SEED:
            hint = f"{REPEAT}; `lhsdrv verify` shows where they differ"
            raise failure(f"{MISFIT}: {suggests}", place_of(old), hint)
        _refuse_other_correlations(finding.study, finding.miss, old)
    fitting = _with_these_strata(readings(study, options, old.storage), old)
    caution = warning(
        "the deck's seed does not give the old rows, though they fit its distributions; "
        "`lhsdrv verify` will not accept the result",
        place_of(old),
        "repeat any --seed that made them",
    )
    sizes = old.storage.sizes or (old.observations,)
    return Fit(Finding(fitting, sizes, (), distance=1.0), (caution,))


def place_of(sample: Sample) -> Place | None:
    return Place(sample.storage.file) if sample.storage.file else None


def _refuse_other_design(study: Study, old: Sample, sizes: tuple[int, ...] = ()) -> None:
    place = place_of(old)
    if study.method != "lhs":
        message = (
            f"only a Latin hypercube can be extended, but this sample's method is {study.method}"
        )
        raise failure(message, place, "draw a further sample with another seed")
    if study.batches.pick_and_freeze:
        message = "the rows of variance_based_decomp are several Latin hypercubes, not one"
        raise failure(message, place, "run the input again with more samples")
    if old.storage.is_new_only or max(sizes, default=0) > old.observations:
        message = "this file holds only the rows that an extension added"
        raise failure(message, place, "extend the whole sample")
    if not study.names:
        raise failure("the deck has no sampled variables, so there is nothing to extend", place)


def _refuse_other_correlations(study: Study, miss: Comparison, old: Sample) -> None:
    """Two samples of one deck are no further apart than two random ones, by Fisher's z."""
    rows, count = miss.stored.shape
    if rows <= max(count, 3) or count == 1:
        return
    found, wanted = (correlation_matrix(rank_columns(values.T)) for values in miss[:2])
    gaps = np.abs(np.arctanh(found.clip(-0.9, 0.9)) - np.arctanh(wanted.clip(-0.9, 0.9)))
    deviations = math.sqrt(2 * math.log(count * (count - 1) / 2 / FALSE_ALARM))
    # Rare events make correlations jump, which that bound does not allow for.
    rare = np.array([_is_rare_event(column) for column in miss.stored.T])
    gaps[rare], gaps[:, rare] = 0, 0
    if gaps.max() > deviations * math.sqrt(2 * 1.06 / (rows - 3)):
        first, second = np.unravel_index(gaps.argmax(), gaps.shape)
        message = (
            f"{MISFIT}: the rank correlation of {study.names[first]} and {study.names[second]} is "
            f"{found[first, second]:.2f} in the file, and {wanted[first, second]:.2f} by the deck"
        )
        raise failure(message, place_of(old), REPEAT)


def _is_rare_event(column: Vector) -> bool:
    commonest = np.unique(column, return_counts=True)[1].max()
    return bool(commonest > max(len(column) - 30, 0.8 * len(column)))


def _with_these_strata(studies: Iterator[Study], old: Sample) -> Study:
    """The first of the studies in which each value lies in a stratum of its own."""
    faults, tried = [], set()
    for study in studies:
        sampler = study.generation, study.numerics, study.source.release
        if study.method == "lhs" and sampler not in tried:
            tried.add(sampler)
            try:
                _refuse_other_strata(study, old)
            except LhsError as fault:
                faults.append(fault)
            else:
                return study
    raise faults[0]


def _refuse_other_strata(study: Study, old: Sample) -> None:
    makers, slack = engine_for(study).makers, generation_of(study).errors.in_probability
    for rows in np.split(old.values, old.replicates):
        columns = old_columns(study, rows, old.storage.trusted_digits)
        for maker, (rising, error) in zip(makers, columns, strict=True):
            if (stratum := misfit(maker, rising, error, slack)) is not None:
                raise failure(
                    f"{MISFIT}: the value {rising[stratum]:.7g} of {maker.variable.name} is not "
                    f"in stratum {stratum + 1} of {len(rising)}",
                    maker.variable.place(1),
                    "`lhsdrv verify` shows how they differ; repeat any --seed that made it",
                )
