"""What a generation decides about drawing a sample."""

from collections.abc import Callable
from typing import NamedTuple

from lhsdrv.distributions.habits import HABITS_2004, Habits
from lhsdrv.sampling.streams import Stream


class Rules(NamedTuple):
    stream: Callable[[int], Stream]
    habits: Habits = HABITS_2004
    # Whether the values are rounded to single precision.
    single_precision: bool = False
    # Whether each draw is, before it is used.
    single_draws: bool = False
