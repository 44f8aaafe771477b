"""From uniform draws to a column of values."""

import enum
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple, Protocol

import numpy as np

from lhsdrv.distributions.habits import Habits
from lhsdrv.numerics.arrays import Vector, blocks
from lhsdrv.numerics.libm import single

Transform = Callable[[Vector], Vector]

# The original raises smaller Weibull, Pareto, gamma and inverse Gaussian values to this.
FLOOR = 1e-10
# Draws lie on a grid that includes 0, where most inverse CDFs are infinite.
SMALLEST_PROBABILITY = 2.0**-64
LARGEST_PROBABILITY = 1 - 2.0**-53
# In strata. The running sum drifts this far from a few thousand observations on.
NOTICEABLE_DRIFT = 0.1


class Draws(Protocol):
    def take(self, count: int) -> Vector: ...

    def skip(self, count: int) -> None: ...


class Setting(NamedTuple):
    """What the original's samplers depend on besides their parameters."""

    habits: Habits
    table_size: int
    rows: int
    restart_stream: Callable[[], Draws]
    # Tables, for the variables of one run to share.
    shared: dict[object, Any]


class Caution(enum.Enum):
    """A way in which the original's numbers are wrong, or ours are not the original's."""

    RANDOM_TABLE = enum.auto()
    FLOOR = enum.auto()
    RARE_COUNTS = enum.auto()
    INTERPOLATED_BETA = enum.auto()
    FEW_ROWS = enum.auto()
    TOP_GAP = enum.auto()
    DRIFTING_STRATA = enum.auto()
    WRONG_ENTROPY = enum.auto()
    OUT_OF_BOUNDS = enum.auto()
    ROUGH_BOUNDS = enum.auto()
    BOUNDS_KEPT = enum.auto()
    BREAKDOWN = enum.auto()


class Spread(NamedTuple):
    """How draws become a transform's argument: one in each stratum, or anywhere.

    The spreads below are one formula in several roundings. Each is what the original does for some
    distributions, and no other gives the same last digits.
    """

    stratified: Transform
    anywhere: Transform = np.asarray


def _strata(draws: Vector) -> Vector:
    return np.arange(len(draws), dtype=np.float64)


def _below_one(p: Vector, draws: Vector) -> Vector:
    if p[-1] >= 1 or p.max() >= 1:
        return np.where(p < 1, p, (_strata(draws) + draws) / len(draws))
    return p


def single_width() -> Spread:
    return Spread(lambda u: _below_one(single(1 / len(u)) * u + _strata(u) / len(u), u))


def double_width() -> Spread:
    return Spread(lambda u: _below_one(1 / len(u) * u + _strata(u) / len(u), u))


def single_steps() -> Spread:
    def stratified(u: Vector) -> Vector:
        width = single(1 / len(u))
        return _below_one(width * u + _strata(u) * width, u)

    return Spread(stratified)


def running_edges(count: int) -> Vector:
    """The strata's lower edges as the 1984 program sums them, in single precision."""
    widths = np.full(count, 1 / count, np.float32)
    widths[0] = 0
    return widths.cumsum().astype(np.float64)


def running_sum() -> Spread:
    def stratified(u: Vector) -> Vector:
        return np.minimum(single(1 / len(u)) * u + running_edges(len(u)), 1)

    return Spread(stratified)


def between_quantiles(low: float, high: float) -> Spread:
    span = high - low
    return Spread(
        lambda u: span / len(u) * u + (_strata(u) * span / len(u) + low),
        lambda u: span * u + low,
    )


def between_values(low: float, high: float) -> Spread:
    def stratified(u: Vector) -> Vector:
        width = (high - low) / len(u)
        return low + _strata(u) * width + width * u

    return Spread(stratified, lambda u: low + (high - low) * u)


def exact_spread() -> Spread:
    def inside(p: Vector) -> Vector:
        return p.clip(SMALLEST_PROBABILITY, LARGEST_PROBABILITY)

    return Spread(lambda u: inside((_strata(u) + u) / len(u)), inside)


class Sampler:
    """A rising function of probability, ready to be used for every replicate."""

    # Whether `draw_table` comes before each replicate's own draws.
    takes_table_draws = False

    def __init__(
        self,
        transform: Transform,
        spread: Spread,
        *cautions: Caution,
        floored: bool = False,
        promised: tuple[float, float] | None = None,
    ) -> None:
        self._transform, self._spread = transform, spread
        self._floored, self._promised = floored, promised
        self.cautions = cautions

    def draw_table(self, stream: Draws) -> None:
        """Make a new table from the main stream. Most samplers have none."""

    def latin(self, draws: Vector) -> Vector:
        return self._apply(self._spread.stratified(draws))

    def random(self, draws: Vector) -> Vector:
        return np.sort(self.quantile(draws))

    def quantile(self, p: Vector) -> Vector:
        return self._apply(self._spread.anywhere(p))

    def review(self, column: Vector) -> Iterator[Caution]:
        """The cautions that apply to a finished column."""
        yield from self.cautions
        if self._floored and column.min() <= FLOOR:
            yield Caution.FLOOR
        if self._promised and _leaves(column, *self._promised):
            yield Caution.OUT_OF_BOUNDS

    def _apply(self, arguments: Vector) -> Vector:
        values = np.empty(len(arguments))
        for block in blocks(len(arguments)):
            values[block] = self._transform(arguments[block])
        return np.maximum(values, FLOOR, out=values) if self._floored else values


class DriftingSampler(Sampler):
    """A sampler of 1984 whose strata start at a running sum."""

    def __init__(self, transform: Transform) -> None:
        super().__init__(transform, running_sum())

    def latin(self, draws: Vector) -> Vector:
        drift = running_edges(len(draws)) * len(draws) - _strata(draws)
        if np.abs(drift).max() > NOTICEABLE_DRIFT:
            self.cautions = (Caution.DRIFTING_STRATA,)
        return super().latin(draws)


def _leaves(column: Vector, low: float, high: float) -> bool:
    rounding = 1e-14
    is_below = column.min() < low - rounding * abs(low)
    return bool(is_below or column.max() > high + rounding * abs(high))
