"""What flows through the program: a Study goes in, a Sample comes out."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lhsdrv.distributions.base import Distribution
from lhsdrv.distributions.custom import Custom, HasPpf
from lhsdrv.numerics.arrays import Columns, Matrix, Vector
from lhsdrv.numerics.correlation import correlation_matrix
from lhsdrv.numerics.precision import FULL_DIGITS
from lhsdrv.numerics.ranking import rank_columns
from lhsdrv.problems import Place, Problem

Method = Literal["lhs", "random", "stratified"]
Pairing = Literal["restricted", "random", "refined", "stein"]
Numerics = Literal["original", "exact"]
PointValues = Literal["mean", "median", "given"]

NAME_LENGTH = 16
# Starts the line in which a file says which options changed its numbers.
OPTIONS_MARK = "lhsdrv options:"
DEFAULT_TABLE_SIZE = 5001


class _Unread(int): ...


# Stands, by identity, for a number that a deck lacks or has in a form that cannot be read.
UNREAD = _Unread(0)
_UPPER = str.maketrans("abcdefghijklmnopqrstuvwxyz", "ABCDEFGHIJKLMNOPQRSTUVWXYZ")


def upper(text: str) -> str:
    """Upper case as the original makes it: of the 26 ASCII letters only."""
    return text.upper() if text.isascii() else text.translate(_UPPER)


@dataclass(frozen=True)
class _Located:
    # Where a reader found the statement: its first name, its keyword or second name, its numbers.
    _places: tuple[Place, ...] = field(default=(), kw_only=True, compare=False, repr=False)

    def _place(self, index: int = 0) -> Place | None:
        return self._places[min(index, len(self._places) - 1)] if self._places else None


@dataclass(frozen=True, init=False)
class Variable(_Located):
    """A sampled column. `distribution` is `lhsdrv.distribution(...)`, or has a `ppf` method."""

    name: str
    distribution: Distribution
    point_value: float | None
    label: str | None

    def __init__(
        self,
        name: str,
        distribution: HasPpf,
        point_value: float | None = None,
        *,
        label: str | None = None,
        _places: tuple[Place, ...] = (),
    ) -> None:
        known = distribution if isinstance(distribution, Distribution) else Custom(distribution)
        vars(self).update(
            name=name, distribution=known, point_value=point_value, label=label, _places=_places
        )


@dataclass(frozen=True)
class Constant(_Located):
    """A name with one value. It has no column."""

    name: str
    value: float
    point_value: float | None = None


@dataclass(frozen=True)
class SameAs(_Located):
    """A second name for a variable or a constant."""

    name: str
    original: str


@dataclass(frozen=True)
class Correlate(_Located):
    """The rank correlation wanted between two variables."""

    first: str
    second: str
    value: float


Statement = Variable | Constant | SameAs | Correlate


class Output(NamedTuple):
    """What a deck says about its two files."""

    sample: str = ""
    message: str = ""
    reports: frozenset[str] = frozenset()
    header: bool = True
    single_column: bool = False
    wide: bool = False


class Source(NamedTuple):
    """Where a study came from."""

    language: Literal["keywords", "cards", "dakota"] = "keywords"
    # The input as it was typed, and the PRETRIN file as the deck names it.
    names: tuple[str, ...] = ()
    # Every file that was read, which no output may replace.
    paths: tuple[str, ...] = ()
    # By the name of a field of Study or Output.
    places: Mapping[str, Place] = {}
    # The fields that an option has changed.
    overridden: frozenset[str] = frozenset()
    # Names whose statement could not be read, so that their uses give no further error.
    unreadable: frozenset[str] = frozenset()
    # The outputs that a keyword file does not name, with the keyword that would.
    defaulted: Mapping[str, str] = {}
    version_1: bool = False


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
    point_values: PointValues = "mean"
    generation: str = "2004"
    table_size: int = DEFAULT_TABLE_SIZE
    warnings: tuple[Problem, ...] = field(default=(), compare=False, repr=False)
    _output: Output = field(default=Output(), compare=False, repr=False)
    _source: Source = field(default=Source(), compare=False, repr=False)

    def __post_init__(self) -> None:
        vars(self).update(statements=tuple(self.statements), generation=str(self.generation))

    @cached_property
    def variables(self) -> tuple[Variable, ...]:
        return tuple(s for s in self.statements if isinstance(s, Variable))

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(variable.name for variable in self.variables)

    def _place(self, setting: str) -> Place | None:
        """Where the deck sets this field, or else the deck itself."""
        source = self._source
        if setting in source.places and setting not in source.overridden:
            return source.places[setting]
        return Place(source.names[0]) if source.names else None

    def _key(self, name: str) -> str:
        """What makes two names the same."""
        return name if self._source.language == "dakota" else upper(name)

    @cached_property
    def _correlations(self) -> tuple[Correlate, ...]:
        pairs = (s for s in self.statements if isinstance(s, Correlate))
        return tuple(pair for pair in pairs if self._key(pair.first) != self._key(pair.second))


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
    # The seed that the report would print for one more replicate. A file does not hold it.
    last_seed: int | None = None
    warnings: tuple[Problem, ...] = field(default=(), repr=False)
    _storage: "Storage" = field(default_factory=lambda: Storage(), repr=False)

    @property
    def replicates(self) -> int:
        return len(self.values) // self.observations

    @property
    def replicate_numbers(self) -> NDArray[np.int64]:
        """The replicate that each row belongs to."""
        return np.arange(len(self.values)) // self.observations + self.first_replicate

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

    def correlations(self, *, ranks: bool = True) -> Matrix:
        """The achieved K x K correlations over all rows: Spearman's, or Pearson's of the values."""
        return correlation_matrix(rank_columns(self.values.T) if ranks else self.values.T)


class Storage(NamedTuple):
    """How a sample was held, which says how far its values can be trusted."""

    file: str = ""
    # The generations that write this layout, the likeliest first.
    generations: tuple[str, ...] = ()
    digits: int = FULL_DIGITS
    has_names: bool = True
    # The file's options line, by flag without its dashes.
    options: Mapping[str, str] = {}
    # A listing's ranks, laid out as the values are.
    ranks: Matrix | None = None
    # Whether the layout has room for an options line.
    has_comments: bool = False


class Target(NamedTuple):
    """The correlations wanted among the variables that a CORRELATE names."""

    columns: tuple[int, ...]
    requested: Matrix
    repaired: Matrix | None = None
    dropped: bool = False

    def full(self, variables: int) -> Matrix:
        matrix = np.eye(variables)
        wanted = self.requested if self.repaired is None else self.repaired
        matrix[np.ix_(self.columns, self.columns)] = wanted
        return matrix


class Replicate(NamedTuple):
    number: int
    # As the report prints it.
    seed: int
    columns: Columns
    # After refined pairing, the largest distance of a rank correlation from its target.
    miss: float | None = None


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
