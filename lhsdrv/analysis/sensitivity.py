"""Which inputs matter to an output, by regression on ranks."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lhsdrv.numerics.arrays import Matrix, Vector
from lhsdrv.numerics.correlation import correlation_matrix, is_singular
from lhsdrv.numerics.ranking import rank_columns


class Influence(NamedTuple):
    name: str
    # The partial rank correlation, and the standardised rank regression coefficient.
    prcc: float
    srrc: float


class Sensitivity(NamedTuple):
    influences: list[Influence]
    r_squared: float | None = None
    # Why there are no influences.
    obstacle: str | None = None


def sensitivity(names: Sequence[str], inputs: Matrix, results: Vector) -> Sensitivity:
    """Over the runs that did not fail. An input without spread has no influence."""
    succeeded = ~np.isnan(results)
    inputs, results = inputs[succeeded], results[succeeded]
    if len(results) < 2 or np.ptp(results) == 0:
        return Sensitivity([], obstacle="the output does not vary")
    varying = np.flatnonzero(np.ptp(inputs, axis=0))
    if not len(varying):
        return Sensitivity([], obstacle="no input varies")
    if len(results) < len(varying) + 2:
        return Sensitivity(
            [], obstacle=f"a fit to {len(varying)} inputs needs {len(varying) + 2} runs"
        )
    matrix = correlation_matrix(rank_columns(np.vstack([inputs.T[varying], results])))
    among_inputs, with_output = matrix[:-1, :-1], matrix[:-1, -1]
    if is_singular(among_inputs):
        return Sensitivity([], obstacle="the inputs' ranks depend on each other exactly")

    inverse = np.linalg.inv(among_inputs)
    coefficients = inverse @ with_output
    unexplained = 1 - float(coefficients @ with_output)
    if unexplained < 1e-13:  # a perfect fit, where rounding would pass for partial correlation
        unexplained, coefficients = 0.0, np.where(np.abs(coefficients) < 1e-10, 0.0, coefficients)
    scale = np.sqrt(coefficients**2 + unexplained * np.diag(inverse))
    both = np.zeros((2, len(names)))
    both[:, varying] = coefficients / np.where(scale > 0, scale, 1), coefficients
    influences = map(Influence, names, *both.tolist())
    ranked = sorted(influences, key=lambda one: (-abs(one.prcc), -abs(one.srrc)))
    return Sensitivity(ranked, 1 - unexplained)
