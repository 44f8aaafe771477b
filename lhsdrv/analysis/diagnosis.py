"""What the differences between a stored replicate and its deck's suggest."""

import enum
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lhsdrv.analysis.comparison import Comparison, Precision, too_far
from lhsdrv.numerics.arrays import Flags, Vector
from lhsdrv.problems import counted, listed


class Cause(enum.Enum):
    # Another program's rounding decided the pairing otherwise. The deck is the sample's.
    ROUNDING = enum.auto()
    DAMAGE = enum.auto()
    DECK = enum.auto()
    SEED = enum.auto()


class Diagnosis(NamedTuple):
    cause: Cause
    text: str


def diagnose(comparison: Comparison, names: Sequence[str], precision: Precision) -> Diagnosis:
    stored, expected, different = comparison[:3]
    columns = np.flatnonzero(different.any(axis=0)).tolist()
    affected = listed(names[column] for column in columns)
    counts = different.sum(axis=0)
    changed = [c for c in columns if _has_other_values(comparison, c, precision)]
    if not changed and all(_neighbours(expected[:, c], different[:, c]) for c in columns):
        return Diagnosis(
            Cause.ROUNDING,
            f"neighbouring values of {affected} are swapped, as single-precision rounding does to "
            "a pairing; otherwise the sample is the deck's",
        )
    if precision.single and all(_has_ties(comparison, c) for c in columns):
        return Diagnosis(
            Cause.ROUNDING,
            f"two rows share a value of {affected}, as when their keys tie in a single-precision "
            "pairing; otherwise the sample is the deck's",
        )
    if counts.sum() == 1 and different.size > 1:
        return Diagnosis(Cause.DAMAGE, "one value was altered or damaged; all the others match")
    if not changed:
        return _other_pairing(comparison, precision)
    if counts.max() <= len(stored) / 100:
        values = counted(int(counts.sum()), "value")
        return Diagnosis(Cause.DAMAGE, f"{values} were altered or damaged; all the others match")
    return _other_values(comparison, names, columns, changed)


def _other_pairing(comparison: Comparison, precision: Precision) -> Diagnosis:
    rows, columns = comparison.stored.shape
    if precision.single and rows <= columns:
        return Diagnosis(
            Cause.ROUNDING,
            "the same values are paired differently: with no more observations than variables, "
            "single-precision rounding may choose another of the pairing's attempts",
        )
    text = "the same values are paired differently: a CORRELATE or the pairing option changed"
    return Diagnosis(Cause.DECK, text)


def _other_values(
    comparison: Comparison, names: Sequence[str], columns: list[int], changed: list[int]
) -> Diagnosis:
    """`columns` differ in some row, and `changed` also when sorted."""
    stored, expected = comparison[:2]
    affected = listed(names[column] for column in changed)
    same_order = all(_same_order(stored[:, c], expected[:, c]) for c in columns)
    varying = np.count_nonzero(expected.min(axis=0) < expected.max(axis=0))
    # Counts and tables can give the same values under any seed.
    is_seed_shown = any(_is_continuous(stored[:, c]) for c in set(columns) - set(changed))
    if len(columns) == 1 and (same_order or varying > 1):
        text = f"one variable changed: {affected} has another distribution or other parameters"
    elif len(columns) <= varying / 2 or (same_order and len(columns) < varying):
        text = f"the distributions of {affected} changed, or were sampled with other --numerics"
    elif same_order:
        text = "the seed is right, but the distributions or --numerics differ"
    elif is_seed_shown:
        text = f"the seed is right, but the pairing changed, and so did the values of {affected}"
    else:
        return Diagnosis(Cause.SEED, "another seed")
    return Diagnosis(Cause.DECK, text)


def _has_other_values(comparison: Comparison, column: int, precision: Precision) -> bool:
    stored, expected = (np.sort(values[:, column]) for values in comparison[:2])
    return bool(too_far(stored, expected, precision, column).any())


def _has_ties(comparison: Comparison, column: int) -> bool:
    """Whether the differences are a few, and each is the value of the next rank below or above."""
    order = np.argsort(comparison.expected[:, column], kind="stable")
    stored, different = comparison.stored[order, column], comparison.different[order, column]
    repeats = stored[1:] == stored[:-1]
    is_repeat = np.append(repeats, False) | np.insert(repeats, 0, False)
    is_few = different.sum() <= max(1, len(stored) / 100)
    is_distinct = _is_continuous(comparison.expected[:, column])
    return bool(is_few and is_distinct and is_repeat[different].all())


def _is_continuous(values: Vector) -> bool:
    return len(np.unique(values)) > max(0.9 * len(values), 1) and bool((values % 1).any())


def _neighbours(values: Vector, different: Flags) -> bool:
    """Whether the differences are a few, and each has its neighbour in size among them."""
    flags = different[np.argsort(values, kind="stable")]
    beside = np.append(flags[1:], False) | np.insert(flags[:-1], 0, False)
    return bool(flags.sum() <= max(2, len(flags) / 20) and not (flags & ~beside).any())


def _same_order(first: Vector, second: Vector) -> bool:
    ordered = first[np.lexsort((first, second))]
    return bool((ordered[1:] >= ordered[:-1]).all())
