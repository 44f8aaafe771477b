"""A distribution in four figures, without sampling it."""

import math

import numpy as np

from lhsdrv.distributions.base import Distribution

PERCENTILES = (5, 50, 95)


def outline(distribution: Distribution) -> list[float]:
    """The true mean and percentiles. Infinite where they are, or lie beyond a double."""
    with np.errstate(all="ignore"):
        try:
            mean = distribution.mean()
        except ArithmeticError:
            mean = math.inf
        low, high = distribution.support()
        return [
            min(max(mean, low), high),
            *distribution.exact().quantile(np.array(PERCENTILES) / 100).tolist(),
        ]
