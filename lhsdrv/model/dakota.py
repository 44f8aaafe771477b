"""What a Dakota input says besides its variables: the sample's batches, and the table's form."""

import os
from typing import NamedTuple

from lhsdrv.distributions.base import Distribution

NO_INTERFACE = "NO_ID"
# Those of a sample that is written before the model runs.
ADVANCE_DIGITS = 17
# A variable's field is this much wider than its digits.
FIELD_MARGIN = 4
ROW_NUMBER_FIELD = 8
INTERFACE_FIELD = 10
RESPONSE_FIELD = 14


class Batches(NamedTuple):
    """The runs of the sampler that follow the first. The default is none."""

    # The rows that each step of `refinement_samples` adds.
    refinements: tuple[int, ...] = ()
    # Whether the rows are those that Sobol' indices need. This overrides the refinements.
    pick_and_freeze: bool = False
    # By name, the interval variables without the mass that sampling puts in their gaps.
    gapless: tuple[tuple[str, Distribution], ...] = ()

    def __bool__(self) -> bool:
        return bool(self.refinements) or self.pick_and_freeze


class Tabular(NamedTuple):
    """The form of a tabular file. The default is Dakota's `annotated`."""

    has_heading: bool = True
    has_row_numbers: bool = True
    has_interface: bool = True
    interface: str = NO_INTERFACE
    digits: int = ADVANCE_DIGITS
    responses: tuple[str, ...] = ()
    # The variables that are printed whole, however few the digits.
    integers: frozenset[str] = frozenset()
    # The file that the input asks for this form in.
    file: str = ""

    @property
    def labels(self) -> int:
        """The fields of a row that come before its values."""
        return self.has_row_numbers + self.has_interface

    @property
    def width(self) -> int:
        return self.digits + FIELD_MARGIN

    @property
    def is_set_left(self) -> bool:
        return self.has_interface or (self.has_heading and self.has_row_numbers)

    def for_file(self, path: str) -> "Tabular":
        """As in Dakota, another file that the command line names is annotated."""
        if self.file and os.path.abspath(path) == os.path.abspath(self.file):  # noqa: PTH100
            return self
        return self._replace(has_heading=True, has_row_numbers=True, has_interface=True)
