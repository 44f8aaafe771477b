"""The original's stand-in for an inverse CDF: a sorted table of random variates."""

from collections.abc import Callable

import numpy as np

from lhsdrv.distributions.sampler import Caution, Sampler, Setting, single_width
from lhsdrv.numerics.arrays import Vector

# Runs all the rejection trials that a stretch of draws allows, and returns the accepted values.
Trials = Callable[[Vector], Vector]

# An envelope that needs more draws than this for one variate has broken down.
MOST_DRAWS_EACH = 400


def sorted_variates(trials: Trials, setting: Setting) -> Vector:
    wanted = 2 * setting.table_size
    draws = int(2.5 * wanted)
    while len(accepted := trials(setting.restart_stream().take(draws))) < wanted:
        draws = int(1.05 * draws * wanted / max(len(accepted), 1)) + 100
        if draws > MOST_DRAWS_EACH * wanted:
            raise FloatingPointError
    return np.sort(accepted[:wanted])


def table_sampler(variates: Vector) -> Sampler:
    def transform(p: Vector) -> Vector:
        position = p * (len(variates) - 1) + 1
        above = np.minimum(position.astype(np.intp), len(variates) - 1)
        below = variates[above - 1]
        return np.asarray((position - above) * (variates[above] - below) + below)

    return Sampler(transform, single_width(), Caution.RANDOM_TABLE, floored=True)
