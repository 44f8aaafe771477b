"""The statements of a study: variables, constants, aliases and correlations."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from lhsdrv.distributions.base import Distribution
from lhsdrv.distributions.custom import Custom, HasPpf
from lhsdrv.problems import Place


@dataclass(frozen=True, init=False, repr=False, eq=False)
class _Located:
    """Where a reader found the statement: its name, its keyword or second name, its numbers."""

    places: Sequence[Place] = field(default=(), kw_only=True, compare=False, repr=False)

    def place(self, index: int = 0) -> Place | None:
        return self.places[min(index, len(self.places) - 1)] if self.places else None


@dataclass(frozen=True, init=False)
class Variable(_Located):
    """A sampled column. `distribution` is `lhsdrv.distribution(...)`, or has a `ppf` method."""

    name: str
    distribution: Distribution
    point_value: float | None
    label: str | None
    # For a variable whose values are texts: the distribution gives positions in these.
    strings: tuple[str, ...] = field(repr=False)

    def __init__(
        self,
        name: str,
        distribution: HasPpf,
        point_value: float | None = None,
        *,
        label: str | None = None,
        strings: tuple[str, ...] = (),
        places: Sequence[Place] = (),
    ) -> None:
        known = distribution if isinstance(distribution, Distribution) else Custom(distribution)
        vars(self).update(name=name, distribution=known, point_value=point_value)
        vars(self).update(label=label, strings=strings, places=places)


@dataclass(frozen=True)
class Constant(_Located):
    """A name with one value. It has no column."""

    name: str
    value: float
    point_value: float | None = None


@dataclass(frozen=True, kw_only=True)
class Held(Constant):
    """A constant that has a column: a Dakota variable that is inactive, or has only one value."""

    # As for a Variable.
    strings: tuple[str, ...] = ()
    is_active: bool = False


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
