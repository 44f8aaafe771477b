"""The parameters that we sample, and the original does not."""

import numpy as np

from lhsdrv.distributions.base import Distribution, RefusedError
from lhsdrv.distributions.beta import Beta
from lhsdrv.distributions.sampler import Setting

# It wants a finite variance of these.
HEAVY_TAILED, LEAST_SHAPE = ("PARETO", "FRECHET"), 2


def original_fails(distribution: Distribution, setting: Setting) -> bool:
    """Whether it refuses the parameters, or its formulas break down before the first value."""
    if distribution.keyword in HEAVY_TAILED:
        return distribution.parameters[0] <= LEAST_SHAPE
    try:
        with np.errstate(all="ignore"):
            if isinstance(distribution, Beta):
                from lhsdrv.distributions.beta_table.tables import original_stops

                return original_stops(distribution.shapes)
            distribution.original(setting)
    except (RefusedError, ArithmeticError, ValueError):
        return True
    return False
