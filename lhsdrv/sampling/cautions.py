"""Warnings about the numbers themselves: one for each kind, however many variables it concerns."""

import math
from collections.abc import Iterator, Sequence

from lhsdrv.distributions.sampler import Caution
from lhsdrv.model.replicate import Target
from lhsdrv.model.study import Study
from lhsdrv.problems import Problem, listed, warning
from lhsdrv.sampling.columns import ColumnMaker

EXACT = "--numerics exact gives the true distribution"
NOT_THE_ORIGINAL = "the original program gives other numbers here"
# Refined pairing is promised to come this close, where the sample allows it.
ACCEPTED_MISS = 0.005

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
    Caution.WRONG_ENTROPY: (
        "as in the original, the maximum entropy sample of {} does not have the mean asked for",
        EXACT,
    ),
    Caution.OUT_OF_BOUNDS: (
        "as in the original, a value of {} lies just outside its bounds",
        "--numerics exact stays inside them",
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


def median_warnings(study: Study) -> Iterator[Problem]:
    is_wrong = study.point_values == "median" and study.numerics == "original"
    if is_wrong and study.observations > 1 and study.variables and study.source.output.header:
        yield warning(
            "as in the original, the medians in the header have odd and even N the wrong way round",
            study.source.place("point_values"),
            "--numerics exact gives the true median",
        )


def bias_warnings(study: Study, target: Target | None) -> Iterator[Problem]:
    """Normal scores with correlation r have a smaller rank correlation."""
    if target is None or target.dropped or study.pairing == "refined":
        return

    def achieved(wanted: float) -> float:
        return 6 / math.pi * math.asin(wanted / 2)

    worst = max(study.correlations, key=lambda pair: abs(pair.value - achieved(pair.value)))
    # In a small sample, chance moves the correlation further than this bias does.
    if abs(worst.value - achieved(worst.value)) > 0.5 / math.sqrt(study.observations):
        yield warning(
            f"rank correlations fall short of their targets with this pairing: {worst.first} and "
            f"{worst.second} get about {achieved(worst.value):.2f} for {worst.value:g}",
            worst.place(2),
            "--pairing refined meets the targets",
        )


def period_warnings(study: Study, draws: int, period: float) -> Iterator[Problem]:
    if draws > period:
        yield warning(
            f"the run takes {draws:,} random draws, but this seed's stream repeats after a period "
            f"of {period:,}",
            study.source.place("seed"),
            "an odd seed has the longest period" if period < 2**32 else "use fewer observations",
        )


def degenerate_warning(study: Study) -> Problem:
    return warning(
        f"with {study.observations} observations of {len(study.names)} variables, the pairing met "
        "a tie or a singular matrix; rounding decides those in the original, so its sample may "
        "differ",
        study.source.place("observations"),
        "use more observations",
    )


def miss_warnings(study: Study, miss: float | None) -> Iterator[Problem]:
    if miss is None or miss <= ACCEPTED_MISS:
        return
    reason = (
        "there are no more observations than variables"
        if study.observations <= len(study.names)
        else "a small sample, tied values or a nearly singular matrix put it out of reach"
    )
    yield warning(
        f"refined pairing got as close as it could, but misses its target by {miss:.4f}: {reason}",
        study.source.place("observations"),
        "LHSRPTS CORR prints the correlations that were achieved",
    )
