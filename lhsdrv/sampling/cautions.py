"""Warnings about a run as a whole: its point values, its pairing and its stream."""

from collections.abc import Iterator

from lhsdrv.model.study import Study
from lhsdrv.problems import Problem, warning


def median_warnings(study: Study) -> Iterator[Problem]:
    is_wrong = study.point_values == "median" and study.numerics == "original"
    if is_wrong and study.observations > 1 and study.variables and study.source.output.header:
        yield warning(
            "as in the original, the medians in the header have odd and even N the wrong way round",
            study.source.place("point_values"),
            "--numerics exact gives the true median",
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
