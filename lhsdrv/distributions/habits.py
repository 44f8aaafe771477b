"""Where one generation's samplers differ from another's."""

import enum
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple


class BetaMethod(enum.Enum):
    FINE_TABLE = enum.auto()
    COARSE_TABLE = enum.auto()
    TRUE_INVERSE = enum.auto()


class Habits(NamedTuple):
    """The defaults are those of 2004."""

    beta: BetaMethod = BetaMethod.FINE_TABLE
    # Whether a table of gamma or inverse Gaussian variates comes from the main stream, anew in each
    # replicate, and not from a second one.
    main_stream_variates: bool = False
    # Whether a value is the nearest entry of that table, and not interpolated.
    nearest_variate: bool = False
    # Whether the strata of a normal or triangular start at a running sum in single precision.
    running_edges: bool = False
    # By keyword, functions to call in place of `Distribution.original`.
    stand_ins: Mapping[str, Callable[..., Any]] = {}


HABITS_2004 = Habits()
HABITS_1998 = Habits(BetaMethod.COARSE_TABLE, main_stream_variates=True, nearest_variate=True)
HABITS_1984 = Habits(BetaMethod.TRUE_INVERSE, running_edges=True)
HABITS_TWISTER = Habits(main_stream_variates=True)
