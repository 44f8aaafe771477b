"""The target correlation matrix, and its repair when no sample can have it."""

from collections.abc import Iterator

import numpy as np

from lhsdrv.model.replicate import Target
from lhsdrv.model.study import Study
from lhsdrv.numerics.arrays import Matrix
from lhsdrv.numerics.correlation import SINGULAR, is_singular, with_eigenvalues_from
from lhsdrv.numerics.libm import single
from lhsdrv.problems import Problem, counted, failure, listed, warning

REPAIRED_EIGENVALUE = single(0.001)
MOST_REPAIRS = 20


def target_of(study: Study) -> Target | None:
    if not study.correlations:
        return None
    column_of = {
        study.source.language.fold(name): column for column, name in enumerate(study.names)
    }
    pairs = [
        (
            column_of[study.source.language.fold(pair.first)],
            column_of[study.source.language.fold(pair.second)],
            pair.value,
        )
        for pair in study.correlations
    ]
    columns = tuple(sorted({column for pair in pairs for column in pair[:2]}))
    index = {column: position for position, column in enumerate(columns)}
    matrix = np.eye(len(columns))
    for first, second, value in pairs:
        matrix[index[first], index[second]] = matrix[index[second], index[first]] = value

    if study.observations <= len(study.names) and study.pairing in ("restricted", "random"):
        return Target(columns, matrix, dropped=True)
    if not is_singular(matrix):
        return Target(columns, matrix)
    repaired = nearest_correlation(matrix) if study.pairing == "refined" else iman_davenport(matrix)
    if repaired is None:
        raise failure(
            f"the correlations of {listed(study.names[column] for column in columns)} are "
            f"impossible together, and {MOST_REPAIRS} repairs did not mend them",
            study.correlations[0].place(),
            "weaken them, or use --pairing refined, which takes the nearest possible matrix",
        )
    return Target(columns, matrix, repaired)


def iman_davenport(matrix: Matrix) -> Matrix | None:
    """The original's repair (Iman and Davenport, 1982)."""
    for _ in range(MOST_REPAIRS):
        values, vectors = np.linalg.eigh(matrix)
        negative = int(np.sum(values < SINGULAR))
        if not negative:
            return matrix
        values[: 2 * negative] = np.maximum(values[: 2 * negative], REPAIRED_EIGENVALUE)
        matrix = (vectors * values) @ vectors.T
        np.fill_diagonal(matrix, 1.0)
    return None


def nearest_correlation(matrix: Matrix) -> Matrix:
    """The nearest correlation matrix, by alternating projections (Higham, 2002)."""
    nearest, correction = matrix, np.zeros_like(matrix)
    for _ in range(2000):
        shifted = nearest - correction
        nearest = with_eigenvalues_from(shifted, 0.0)
        correction = nearest - shifted
        gap = np.abs(np.diag(nearest) - 1).max()
        np.fill_diagonal(nearest, 1.0)
        if gap < 1e-10:
            break
    return (nearest + nearest.T) / 2


def target_warnings(study: Study, target: Target) -> Iterator[Problem]:
    place = study.correlations[0].place()
    if study.pairing == "random":
        message = "random pairing is ignored, because the study asks for correlations"
        yield warning(message, study.source.place("pairing"), "remove the one or the other")
    if target.dropped:
        yield warning(
            f"the correlations are ignored: {counted(len(study.names), 'variable')} need more than "
            f"{counted(study.observations, 'observation')}",
            place,
            "use more observations than variables, or --pairing refined",
        )
    elif target.repaired is not None:
        yield _repair_warning(study, target, target.repaired)


def _repair_warning(study: Study, target: Target, repaired: Matrix) -> Problem:
    names = [study.names[column] for column in target.columns]
    changes = np.abs(repaired - target.requested)
    first, second = sorted(np.unravel_index(changes.round(12).argmax(), changes.shape))
    involved = np.flatnonzero(changes.max(axis=0) >= 0.05 * changes.max())
    keys = {study.source.language.fold(names[first]), study.source.language.fold(names[second])}
    asking = [
        c
        for c in study.correlations
        if {study.source.language.fold(c.first), study.source.language.fold(c.second)} == keys
    ]
    barely = np.linalg.eigvalsh(target.requested)[0] > -SINGULAR
    verdict = "at the very limit of the possible" if barely else "impossible together"
    hint = (
        "the original repairs such a matrix or not, as rounding decides, so its sample may differ"
        if barely
        else "pairs without a CORRELATE count as 0; the message file shows the matrix that was used"
    )
    return warning(
        f"the correlations of {listed((names[i] for i in involved), 12)} are {verdict}, and were "
        f"adjusted; the largest change is for {names[first]} and {names[second]}, "
        f"from {target.requested[first, second]:g} to {repaired[first, second]:.4f}",
        (asking[-1] if asking else study.correlations[0]).place(2),
        hint,
    )
