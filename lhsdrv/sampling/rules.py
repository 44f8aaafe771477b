"""What a generation decides about drawing a sample."""

from collections.abc import Callable
from typing import NamedTuple

from lhsdrv.distributions.habits import HABITS_2004, Habits
from lhsdrv.sampling.streams import SingleDraws, Stream


class Rules(NamedTuple):
    stream: Callable[[int], Stream]
    habits: Habits = HABITS_2004
    # Whether the values are rounded to single precision.
    single_precision: bool = False
    # Whether each draw is, before it is used.
    single_draws: bool = False

    def main_stream(self, seed: int) -> Stream:
        return SingleDraws(self.stream(seed)) if self.single_draws else self.stream(seed)
