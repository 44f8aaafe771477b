"""A model's outputs, and what is asked of them."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from lhsdrv.numerics.arrays import Matrix
from lhsdrv.problems import Place, Problem

Decimal = Literal["point", "comma"]


class Levels(NamedTuple):
    """The points at which an output's distribution is wanted, as in Dakota."""

    response: Sequence[float] = ()
    probability: Sequence[float] = ()
    reliability: Sequence[float] = ()
    complementary: bool = False


class Results(NamedTuple):
    """A model's outputs: a row for each row of the sample, and NaN where a run failed."""

    names: tuple[str, ...]
    values: Matrix
    warnings: tuple[Problem, ...] = ()
    # Where they were read, if from files.
    place: Place | None = None
    files: tuple[str, ...] = ()
