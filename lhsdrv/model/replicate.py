"""What sampling hands to the writers: the target correlations, and each replicate."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from lhsdrv.model.links import Link
from lhsdrv.numerics.arrays import Columns, Matrix


class Target(NamedTuple):
    """The correlations wanted among the variables that a CORRELATE names."""

    columns: tuple[int, ...]
    requested: Matrix
    repaired: Matrix | None = None
    # Whether pairing ignores it, all but the links.
    dropped: bool = False
    # By column, for those that take their ranks from another.
    links: Mapping[int, Link] = {}

    @property
    def wanted(self) -> Matrix:
        return self.requested if self.repaired is None else self.repaired

    def full(self, variables: int) -> Matrix:
        matrix = np.eye(variables)
        matrix[np.ix_(self.columns, self.columns)] = self.wanted
        return matrix


class Replicate(NamedTuple):
    number: int
    # As the report prints it.
    seed: int
    columns: Columns
    # After refined pairing, the largest distance of a rank correlation from its target.
    miss: float | None = None
