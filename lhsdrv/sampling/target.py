"""The target correlation matrix, and its repair when no sample can have it."""

from collections.abc import Iterator, Sequence

import numpy as np

from lhsdrv.model.links import link_of, links_of, stated_pair, stated_pairs
from lhsdrv.model.replicate import Target
from lhsdrv.model.study import ORIGINAL_PAIRINGS, Study
from lhsdrv.numerics.arrays import Matrix
from lhsdrv.numerics.correlation import SINGULAR, is_singular, with_eigenvalues_from
from lhsdrv.numerics.libm import single
from lhsdrv.problems import Problem, counted, failure, listed, warning

REPAIRED_EIGENVALUE = single(0.001)
MOST_REPAIRS = 20


def target_of(study: Study) -> Target | None:
    if not study.correlations:
        return None
    pairs = stated_pairs(study)
    links = links_of(pairs)
    columns = tuple(sorted({column for pair in pairs for column in pair}))
    leaders = [column for column in columns if column not in links]
    # For each of the columns, its leader's position among those, and the sign between the two.
    positions = np.searchsorted(leaders, [link_of(column, links).leader for column in columns])
    signs = np.array([link_of(column, links).sign for column in columns])

    def carried_over(among_leaders: Matrix) -> Matrix:
        if not links:
            return among_leaders
        return np.asarray(
            among_leaders[np.ix_(positions, positions)] * np.outer(signs, signs) + 0.0
        )

    first, second = np.searchsorted(columns, list(pairs)).T
    values = np.array([pair.value for pair in pairs.values()], float) * signs[first] * signs[second]
    matrix = np.eye(len(leaders))
    matrix[positions[first], positions[second]] = values
    matrix[positions[second], positions[first]] = values

    target = Target(columns, carried_over(matrix), links=links)
    if _has_too_few_rows(study, len(study.names) - len(links)):
        has_only_links = all(abs(pair.value) == 1 for pair in pairs.values())
        return target._replace(dropped=not has_only_links)
    if not is_singular(matrix):
        return target
    repaired = nearest_correlation(matrix) if study.pairing == "refined" else iman_davenport(matrix)
    if repaired is None:
        raise failure(
            f"the correlations of {listed(study.names[column] for column in columns)} are "
            f"impossible together, and {MOST_REPAIRS} repairs did not mend them",
            study.correlations[0].place(),
            "weaken them, or use --pairing refined, which takes the nearest possible matrix",
        )
    return target._replace(repaired=carried_over(repaired))


def _has_too_few_rows(study: Study, paired: int) -> bool:
    """For the original's pairing, that is. Ours do what they can."""
    is_original = study.pairing in ORIGINAL_PAIRINGS and study.streams == "shared"
    return is_original and study.observations <= paired


def among_leaders(target: Target, leaders: Sequence[int]) -> Target:
    """The target for a sample of only the columns that follow no other."""
    if not target.links:
        return target
    kept = [index for index, column in enumerate(target.columns) if column not in target.links]
    columns = np.searchsorted(leaders, [target.columns[index] for index in kept])
    repaired = None if target.repaired is None else target.repaired[np.ix_(kept, kept)]
    requested = target.requested[np.ix_(kept, kept)]
    return Target(tuple(columns.tolist()), requested, repaired, target.dropped)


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
        which = "correlations other than 1 and -1" if target.links else "correlations"
        paired = counted(len(study.names) - len(target.links), "variable")
        yield warning(
            f"the {which} are ignored: {paired} need more than "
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
    asking = stated_pair(study, target.columns[first], target.columns[second])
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
        (asking or study.correlations[0]).place(2),
        hint,
    )
