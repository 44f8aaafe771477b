"""Checks on a study's settings."""

import math
from collections.abc import Iterator, Mapping
from numbers import Integral
from typing import get_args

from lhsdrv.model import limits
from lhsdrv.model.checks.links import link_problems
from lhsdrv.model.grid import cells_of
from lhsdrv.model.study import UNREAD, Method, Numerics, Pairing, PointValues, Streams, Study
from lhsdrv.problems import Place, Problem, counted, error

CHOICES = {
    "method": get_args(Method),
    "pairing": get_args(Pairing),
    "numerics": get_args(Numerics),
    "streams": get_args(Streams),
    "point_values": get_args(PointValues),
}
OBSERVATIONS = range(1, limits.OBSERVATIONS + 1)


def is_in(value: object, allowed: range) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool) and int(value) in allowed


def known_observations(study: Study) -> int | None:
    return study.observations if is_in(study.observations, OBSERVATIONS) else None


def setting_problems(study: Study, seeds: Mapping[str, range]) -> Iterator[Problem]:
    """`seeds` has the seeds that each generation takes, the default generation first."""
    for setting, choices in {**CHOICES, "generation": tuple(seeds)}.items():
        if (value := getattr(study, setting)) not in choices:
            message = f"{setting} must be one of {', '.join(choices)}, but is {value!r}"
            yield error(message, _option_place(study, setting))
    allowed_seeds = seeds.get(study.generation) or next(iter(seeds.values()))
    yield from _whole(study, "observations", "the number of observations", OBSERVATIONS)
    yield from _whole(study, "seed", "the seed", allowed_seeds)
    yield from _whole(
        study, "replicates", "the number of replicates", range(1, limits.REPLICATES + 1)
    )
    yield from _whole(study, "table_size", "the table size MAXTB", limits.TABLE_SIZES)
    if not (isinstance(study.title, str) and len(f"{study.title} ".split("\n")) == 1):
        yield error("the title must be one line of text")
    yield from link_problems(study)
    if study.pairing == "sobol":
        yield from _sobol(study)
    if study.method == "stratified":
        yield from _stratified(study)
    elif study.strata is not None:
        message = f"strata go with the stratified method, but the method is {study.method}"
        yield error(message, _option_place(study, "strata"))


def _option_place(study: Study, setting: str) -> Place | None:
    """On the deck's LHSDRV line, if that has the setting."""
    option = study.source.options.get(setting)
    return option.place if option else None


def _whole(study: Study, setting: str, subject: str, allowed: range) -> Iterator[Problem]:
    value = getattr(study, setting)
    if value is not UNREAD:
        if not is_in(value, allowed):
            span = f"a whole number from {allowed[0]:,} to {allowed[-1]:,}"
            yield error(f"{subject} must be {span}, but is {value!r}", study.source.place(setting))
    elif setting not in study.source.places:
        keyword = study.source.language.keywords[setting]
        hint = f"add a line such as '{keyword} 1001', or give --{setting}"
        yield error(f"{subject} is missing", study.source.place(setting), hint)


def _sobol(study: Study) -> Iterator[Problem]:
    if study.method == "random":
        yield error(
            "a random sample cannot have Sobol' pairing, which makes its rows depend on each other",
            study.source.place("method"),
            "use --method lhs, or another pairing",
        )
    if len(study.variables) > limits.SOBOL_VARIABLES:
        yield error(
            f"Sobol' pairing takes at most {limits.SOBOL_VARIABLES:,} variables, "
            f"but there are {len(study.variables):,}",
            study.source.place("pairing"),
            "use restricted pairing; with this many variables it is as accurate",
        )


def _stratified(study: Study) -> Iterator[Problem]:
    if study.correlations:
        yield error(
            "stratified sampling cannot be combined with CORRELATE: the grid fixes the pairing",
            study.correlations[0].place(),
            "use --method lhs, or remove the correlations",
        )
    if study.pairing in ("refined", "stein", "sobol"):
        yield error(
            f"stratified sampling has no pairing, so it cannot be {study.pairing}",
            study.source.place("pairing"),
            "use --method lhs, or leave out --pairing",
        )
    if study.streams == "named":
        yield error(
            "named streams cannot keep the columns of a stratified sample in place: "
            "the grid changes with every variable",
            study.source.place("streams"),
            "use --method lhs, or leave out --streams",
        )
    if known_observations(study) and study.variables:
        yield from _grid(study)


def _grid(study: Study) -> Iterator[Problem]:
    place, count = study.source.place("observations"), len(study.variables)
    cells = cells_of(study)
    if len(cells) != count or not all(is_in(n, OBSERVATIONS) for n in cells):
        yield error(
            f"strata must be {counted(count, 'whole number')} from 1, one for each variable, "
            f"but are {','.join(map(str, cells))}",
            _option_place(study, "strata"),
        )
    elif (product := math.prod(map(int, cells))) == study.observations:
        return
    elif study.strata is None:
        yield error(
            f"a stratified sample of {counted(count, 'variable')} needs a whole number to the "
            f"power {count} as its size, but the number of observations is {study.observations}",
            place,
            "give the cells for each variable, as in --strata 2,2,4",
        )
    else:
        total = f"{product:,}" if product <= limits.OBSERVATIONS else "too many"
        yield error(
            f"the strata make {total} cells, but there are {study.observations} observations",
            place,
            "a stratified sample has one observation in each cell; set --observations to match",
        )
