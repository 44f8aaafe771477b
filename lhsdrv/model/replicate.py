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
        return self.band(slice(0, variables), variables)

    def band(self, rows: slice, variables: int) -> Matrix:
        """Some rows of the matrix for all the variables."""
        band = np.eye(rows.stop - rows.start, variables, rows.start)
        columns = np.array(self.columns, np.intp)
        is_inside = (rows.start <= columns) & (columns < rows.stop)
        band[np.ix_(columns[is_inside] - rows.start, columns)] = self.wanted[is_inside]
        return band


UNCORRELATED = Target((), np.eye(0))


class Replicate(NamedTuple):
    number: int
    # As the report prints it.
    seed: int
    columns: Columns
    # After refined pairing, the largest distance of a rank correlation from its target.
    miss: float | None = None
