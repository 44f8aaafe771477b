"""Warnings about a run as a whole: its point values, its pairing and its stream."""

import math
from collections.abc import Iterator

from lhsdrv.model.replicate import Target
from lhsdrv.model.study import Study
from lhsdrv.problems import Problem, warning

# Refined pairing is promised to come this close, where the sample allows it.
ACCEPTED_MISS = 0.005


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
