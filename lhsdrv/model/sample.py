"""The values that a study gives."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from lhsdrv.model.languages import upper
from lhsdrv.model.storage import Storage
from lhsdrv.numerics.arrays import Matrix, Vector
from lhsdrv.numerics.correlation import correlation_matrix
from lhsdrv.numerics.ranking import rank_columns
from lhsdrv.problems import Problem


@dataclass(frozen=True, eq=False, kw_only=True)
class Sample:
    """The values of a study's variables: a row for each observation, replicates back to back."""

    values: Matrix = field(repr=False)
    names: tuple[str, ...]
    observations: int
    first_replicate: int = 1
    # Each second name, with the name that it stands for.
    aliases: Mapping[str, str] = field(default_factory=dict)
    constants: Mapping[str, float] = field(default_factory=dict)
    point_values: Mapping[str, float] = field(default_factory=dict, repr=False)
    # For each column of texts, the texts. Its values are positions in them, from 0.
    strings: Mapping[str, tuple[str, ...]] = field(default_factory=dict, repr=False)
    # The last of the names, where the file is the table of a finished Dakota study.
    responses: tuple[str, ...] = field(default=(), repr=False)
    # The names before those that may be responses too, for all that the file shows. Not public.
    undecided: tuple[str, ...] = field(default=(), repr=False)
    # The seed that the report would print for one more replicate. A file does not hold it.
    last_seed: int | None = None
    warnings: tuple[Problem, ...] = field(default=(), repr=False)
    storage: Storage = field(default=Storage(), repr=False)

    @property
    def replicates(self) -> int:
        return len(self.values) // self.observations

    @property
    def replicate_numbers(self) -> NDArray[np.int64]:
        """The replicate that each row belongs to."""
        numbers = np.arange(self.replicates, dtype=np.int64) + self.first_replicate
        if len(self.storage.replicates) == self.replicates:
            numbers[:] = self.storage.replicates  # joined files may hold any, in any order
        return np.repeat(numbers, self.observations)

    def __getitem__(self, name: str) -> Vector:
        """The column of a variable, an alias or a constant. Case matters only if it has to."""
        known = (*self.names, *self.aliases, *self.constants)
        found = name if name in known else next((n for n in known if upper(n) == upper(name)), None)
        if found is None:
            raise KeyError(name)
        found = self.aliases.get(found, found)
        if found in self.constants:
            return np.full(len(self.values), self.constants[found], np.float64)
        return self.values[:, self.names.index(found)]

    def texts(self, name: str) -> list[str]:
        """The column of one of the names in `strings`, as its texts."""
        strings = self.strings[name]
        return [strings[position] for position in self[name].astype(np.intp).tolist()]

    def correlations(self, *, ranks: bool = True) -> Matrix:
        """The achieved K x K correlations over all rows: Spearman's, or Pearson's of the values."""
        return correlation_matrix(rank_columns(self.values.T) if ranks else self.values.T)


def with_columns(sample: Sample, names: Sequence[str]) -> Sample:
    """The sample with these of its columns only."""
    if tuple(names) == sample.names:
        return sample
    position = {name: index for index, name in enumerate(sample.names)}
    return replace(
        sample,
        names=tuple(names),
        values=sample.values[:, [position[name] for name in names]],
        strings={name: sample.strings[name] for name in names if name in sample.strings},
        responses=tuple(name for name in sample.responses if name in names),
        undecided=tuple(name for name in sample.undecided if name in names),
    )


def without_responses(sample: Sample) -> Sample:
    return with_columns(sample, sample.names[: len(sample.names) - len(sample.responses)])
