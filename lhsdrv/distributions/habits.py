"""Where one generation's samplers differ from another's."""

from typing import NamedTuple


class Habits(NamedTuple):
    """The defaults are those of 2004."""


HABITS_2004 = Habits()
