"""What is sampled."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from typing import Literal

from lhsdrv.model.dakota import Batches
from lhsdrv.model.source import Source
from lhsdrv.model.statements import Correlate, Held, Statement, Variable
from lhsdrv.problems import Problem

Method = Literal["lhs", "random", "stratified"]
Pairing = Literal["restricted", "random", "refined", "stein", "sobol"]
Numerics = Literal["original", "exact"]
Streams = Literal["shared", "named"]
PointValues = Literal["mean", "median", "given"]

# The others are ours.
ORIGINAL_PAIRINGS = ("restricted", "random")
DEFAULT_TABLE_SIZE = 5001


class _Unread(int): ...


# Stands, by identity, for a number that a deck lacks or has in a form that cannot be read.
UNREAD = _Unread(0)


@dataclass(frozen=True)
class Study:
    """Everything that decides a sample: a deck's statements, in order, and its settings."""

    statements: Sequence[Statement]
    _: KW_ONLY
    observations: int
    seed: int
    replicates: int = 1
    title: str = ""
    method: Method = "lhs"
    pairing: Pairing = "restricted"
    numerics: Numerics = "original"
    strata: Sequence[int] | None = None
    streams: Streams = "shared"
    point_values: PointValues = "mean"
    generation: str = "2004"
    table_size: int = DEFAULT_TABLE_SIZE
    warnings: tuple[Problem, ...] = field(default=(), compare=False, repr=False)
    # These two are not part of the public interface.
    batches: Batches = field(default=Batches(), repr=False)
    source: Source = field(default=Source(), compare=False, repr=False)

    def __post_init__(self) -> None:
        vars(self).update(statements=tuple(self.statements), generation=str(self.generation))

    @cached_property
    def variables(self) -> tuple[Variable, ...]:
        return tuple(s for s in self.statements if isinstance(s, Variable))

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(variable.name for variable in self.variables)

    @cached_property
    def columns(self) -> tuple[Variable | Held, ...]:
        """What the sample has a column for: the variables, and those that Dakota holds fixed."""
        return tuple(s for s in self.statements if isinstance(s, Variable | Held))

    @cached_property
    def active_columns(self) -> tuple[Variable | Held, ...]:
        return tuple(c for c in self.columns if isinstance(c, Variable) or c.is_active)

    @property
    def rows(self) -> int:
        """The rows of one replicate: the observations, and those of any further batches."""
        if self.batches.pick_and_freeze:
            return (len(self.active_columns) + 2) * self.observations
        return self.observations + sum(self.batches.refinements)

    @cached_property
    def correlations(self) -> tuple[Correlate, ...]:
        """Those between two variables. A variable's with itself says nothing."""
        fold = self.source.language.fold
        pairs = (s for s in self.statements if isinstance(s, Correlate))
        return tuple(pair for pair in pairs if fold(pair.first) != fold(pair.second))
