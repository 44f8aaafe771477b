"""An exponential that is cut off, with all its digits however short or flat it is."""

import math
from typing import NamedTuple

import numpy as np

from lhsdrv.numerics.arrays import Vector

# A density that falls by less than this power of e is flat in double precision.
FLAT = 1e-17


class Decay(NamedTuple):
    """A density that falls as exp(-rate * x) from 0 to `width`."""

    rate: float
    width: float

    def ppf(self, p: Vector) -> Vector:
        return -np.log1p(p * math.expm1(-self.rate * self.width)) / self.rate

    def cdf(self, x: Vector) -> Vector:
        return np.expm1(-self.rate * x) / math.expm1(-self.rate * self.width)

    def mean(self) -> float:
        fall = self.rate * self.width
        if fall < 1e-2:  # the closed form cancels
            return self.width * (0.5 - fall / 12 + fall**3 / 720)
        return 1 / self.rate - (self.width / math.expm1(fall) if fall < 700 else 0.0)
