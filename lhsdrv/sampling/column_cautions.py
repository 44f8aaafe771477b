"""Warnings about the columns' values: one for each kind, however many variables it concerns."""

from collections.abc import Iterator, Sequence

from lhsdrv.distributions.sampler import Caution
from lhsdrv.model.study import Study
from lhsdrv.problems import Problem, listed, warning
from lhsdrv.sampling.columns import ColumnMaker

EXACT = "--numerics exact gives the true distribution"
NOT_THE_ORIGINAL = "the original program gives other numbers here"


WORDING = {
    Caution.RANDOM_TABLE: (
        "as in the original, the gamma or inverse Gaussian values of {} come from a table of "
        "random variates, so they are not truly stratified and their mean is off",
        EXACT,
    ),
    Caution.FLOOR: ("as in the original, values of {} below 1e-10 are raised to 1e-10", EXACT),
    Caution.RARE_COUNTS: (
        "as in the original, the rare counts of {} are merged with their neighbours or never occur",
        EXACT,
    ),
    Caution.INTERPOLATED_BETA: (
        "as in the original, the beta values of {} are interpolated, which puts a few in a "
        "hundred outside their stratum",
        EXACT,
    ),
    Caution.FEW_ROWS: (
        "as in the original, the beta table of {} has so few rows that it only roughly "
        "follows the distribution",
        "raise MAXTB in SIPRA.INI (the default is 5001), or use --numerics exact",
    ),
    Caution.TOP_GAP: (
        "as in the original, the largest beta value of {} is far too large: the table's "
        "probabilities stop short of 1, and a draw fell in the gap",
        "--numerics exact gives the true distribution; another seed is unlikely to meet the gap",
    ),
    Caution.DRIFTING_STRATA: (
        "as in the 1984 program, the strata of {} drift out of place, because their edges are "
        "summed in single precision",
        EXACT,
    ),
    Caution.WRONG_ENTROPY: (
        "as in the original, the maximum entropy sample of {} does not have the mean asked for",
        EXACT,
    ),
    Caution.OUT_OF_BOUNDS: (
        "as in the original, a value of {} lies just outside its bounds",
        "--numerics exact stays inside them",
    ),
    Caution.ROUGH_BOUNDS: (
        "as in the original, the values of {} may miss their bounds by far: these are too close "
        "together for the original's search, which is good to five digits",
        EXACT,
    ),
    Caution.BOUNDS_KEPT: (
        "the exponential values of {} stay within their limits, which the original ignores",
        NOT_THE_ORIGINAL,
    ),
    Caution.BREAKDOWN: (
        "the original's formula breaks down for {}, so the exact distribution is used",
        NOT_THE_ORIGINAL,
    ),
}


def column_warnings(study: Study, makers: Sequence[ColumnMaker]) -> Iterator[Problem]:
    for caution, (message, hint) in WORDING.items():
        # The original keeps an exponential's limits in a random sample.
        if caution is Caution.BOUNDS_KEPT and study.method != "lhs":
            continue
        if affected := [maker.variable for maker in makers if caution in maker.cautions]:
            names = listed(variable.name for variable in affected)
            yield warning(message.format(names), affected[0].place(1), hint)
