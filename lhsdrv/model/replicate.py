"""What sampling hands to the writers: the target correlations, and each replicate."""

from typing import NamedTuple

import numpy as np

from lhsdrv.numerics.arrays import Columns, Matrix


class Target(NamedTuple):
    """The correlations wanted among the variables that a CORRELATE names."""

    columns: tuple[int, ...]
    requested: Matrix
    repaired: Matrix | None = None
    dropped: bool = False

    def full(self, variables: int) -> Matrix:
        matrix = np.eye(variables)
        wanted = self.requested if self.repaired is None else self.repaired
        matrix[np.ix_(self.columns, self.columns)] = wanted
        return matrix


class Replicate(NamedTuple):
    number: int
    # As the report prints it.
    seed: int
    columns: Columns
    # After refined pairing, the largest distance of a rank correlation from its target.
    miss: float | None = None
