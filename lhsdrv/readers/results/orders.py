"""Which of several ways to place the same tables in the sample is right."""

from collections.abc import Sequence

import numpy as np
from scipy import special

from lhsdrv.model.results import Results
from lhsdrv.model.sample import Sample
from lhsdrv.numerics.arrays import Matrix, Vector
from lhsdrv.numerics.ranking import mean_ranks
from lhsdrv.problems import warning

# Enough to show whether results follow their inputs.
ROWS_TRIED = 2000
OUTPUTS_TRIED = 8
# For each output, the chance that a wrong placing passes for a better one.
FALSE_ALARMS = 1e-5


def likeliest(placings: Sequence[Results], sample: Sample) -> Results:
    """The first, unless the outputs follow the inputs far more closely in another."""
    usual = placings[0]
    if all(np.array_equal(one.values, usual.values, equal_nan=True) for one in placings[1:]):
        return usual
    rows = np.unique(np.linspace(0, len(sample.values) - 1, ROWS_TRIED).astype(np.intp))
    inputs = sample.values[rows]
    fits = [_fits(inputs, one.values[rows, :OUTPUTS_TRIED]) for one in placings]
    gains = [
        (fit - fits[0]).max(initial=0) if one.names == usual.names else 0
        for one, fit in zip(placings, fits, strict=True)
    ]
    if max(gains) <= special.chdtri(max(inputs.shape[1], 1), FALSE_ALARMS):
        return usual
    best = placings[int(np.argmax(gains))]
    doubt = warning(
        "the outputs follow the inputs far more closely in another order than the usual one, so "
        "that is taken",
        best.place,
        "to leave no doubt, keep the column of one input beside the results",
    )
    return best._replace(warnings=(*best.warnings, doubt))


def _fits(inputs: Matrix, outputs: Matrix) -> Vector:
    """Each output's runs times the R^2 of its ranks: by chance, chi-square for so many inputs."""
    fits = np.zeros(outputs.shape[1])
    for index, output in enumerate(outputs.T):
        known = ~np.isnan(output)
        if len(np.unique(output[known])) > 1:
            terms = np.column_stack([_centred_ranks(column[known]) for column in inputs.T])
            target = _centred_ranks(output[known])
            fitted = terms @ np.linalg.lstsq(terms, target, rcond=None)[0]
            fits[index] = len(target) * (fitted @ fitted) / (target @ target)
    return fits


def _centred_ranks(values: Vector) -> Vector:
    ranks = np.empty(len(values))
    mean_ranks(values, ranks)
    return ranks - (len(values) + 1) / 2
