"""The page that describes each variable's distribution."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from lhsdrv.distributions import counts, normal
from lhsdrv.distributions.beta import Beta
from lhsdrv.distributions.tables import FrequencyTable, Table
from lhsdrv.distributions.uniform import Uniform, UniformIntervals
from lhsdrv.model.study import Variable
from lhsdrv.writers.heading import Heading
from lhsdrv.writers.numbers.fortran import general

INDENT = " " * 14


class ColumnStyle(NamedTuple):
    short_keyword: Callable[[str], str]
    label_width: int


class Listing(NamedTuple):
    """The words after the keyword, and the lines below. `{0}` is the first parameter."""

    words: str
    lines: tuple[str, ...]


def _listing(words: str, *lines: str) -> Listing:
    return Listing(words, tuple(" " * 26 + line for line in lines))


def _two(first: str, second: str, *more: str) -> Listing:
    return _listing(
        " WITH THE PARAMETERS BELOW", f" {first} = {{0}}{' ' * 15}{second} = {{1}}", *more
    )


QUANTILES = " BETWEEN QUANTILES {2} AND {3}"
ONE = _listing(" WITH THE PARAMETER BELOW", " P= {0}")
ALPHA_BETA = _two("ALPHA", "BETA")
CUT_EXPONENTIAL = _listing(" WITH PARAMETERS BELOW", " LAMBDA = {0}", "A = {1}", " B = {2}")
TRIALS = _listing(
    " WITH THE PARAMETERS BELOW", f" REAL PARAMETER= {{0}}{' ' * 15}INTEGER PARAMETER= {{1}}"
)
LISTINGS = {
    **dict.fromkeys(["NORMAL", "LOGNORMAL-N"], _two("MU", "SIGMA")),
    **dict.fromkeys(["BOUNDED NORMAL", "BOUNDED LOGNORMAL-N"], _two("MU", "SIGMA")),
    **dict.fromkeys(["TRUNCATED NORMAL", "TRUNCATED LOGNORMAL-N"], _two("MU", "SIGMA", QUANTILES)),
    **dict.fromkeys(["LOGNORMAL", "BOUNDED LOGNORMAL"], _two("MEAN", "ERROR FACTOR")),
    "TRUNCATED LOGNORMAL": _two("MEAN", "ERROR FACTOR", QUANTILES),
    **dict.fromkeys(["EXPONENTIAL", "POISSON", "GEOMETRIC"], ONE),
    **dict.fromkeys(["WEIBULL", "PARETO", "GUMBEL", "FRECHET", "GAMMA"], ALPHA_BETA),
    **dict.fromkeys(["TRUNCATED EXPONENTIAL", "BOUNDED EXPONENTIAL"], CUT_EXPONENTIAL),
    **dict.fromkeys(["BINOMIAL", "NEGATIVE BINOMIAL"], TRIALS),
    "INVERSE GAUSSIAN": _two("MU", "LAMBDA"),
    "MAXIMUM ENTROPY": _listing(" WITH PARAMETERS BELOW", " A= {0}", "MU= {1}", " B= {2}"),
    "TRIANGULAR": _listing("   WITH PARAMETERS BELOW", " A= {0}", " B= {1}", " C= {2}"),
    "HYPERGEOMETRIC": _listing(
        " DISTRIBUTION WITH THE PARAMETERS BELOW ",
        (" " * 15).join([" N = {0}", "N1 = {1}", "R = {2}"]),
    ),
}


def variables_page(heading: Heading, title: str, style: ColumnStyle) -> Iterator[str]:
    yield from ("1", "", f"    {title}", "")
    yield "    VARIABLE  DISTRIBUTION          RANGE            LABEL"
    for number, variable in enumerate(heading.study.variables, 1):
        first, *rest = _description(variable, _label(variable, heading), style)
        yield f"0     {number:3d}     {first}"
        yield from rest


def _description(variable: Variable, label: str, style: ColumnStyle) -> Iterator[str]:
    distribution, keyword = variable.distribution, variable.distribution.keyword
    label = label[: style.label_width].ljust(style.label_width)
    if keyword == "USER DISTRIBUTION":
        yield f"{'USER SUPPLIED DISTRIBUTION':<39}{label}"
    elif isinstance(distribution, Table):
        yield from _table(distribution, label)
    elif isinstance(distribution, UniformIntervals):
        yield from _intervals(distribution, label)
    elif isinstance(distribution, Uniform | Beta | normal.NormalB | normal.BoundedNormal):
        low, high = map(general, distribution.support())
        yield f"{style.short_keyword(keyword)}  {low} TO {high}  {label}"
        if isinstance(distribution, Beta):
            yield from _beta(distribution)
        elif isinstance(distribution, normal.BoundedNormal):
            yield from _parameters(variable)
    else:
        yield f"{keyword}{LISTINGS[keyword].words}     {label}"
        yield from _parameters(variable)


def _label(variable: Variable, heading: Heading) -> str:
    if variable.label is not None:
        return variable.label
    if variable.point_value is None:
        return variable.name
    return f"{variable.name:<16}    {heading.point_value(variable.point_value)}"


def _parameters(variable: Variable) -> Iterator[str]:
    distribution = variable.distribution
    texts = list(map(general, distribution.parameters))
    if isinstance(distribution, counts.Count):
        for position, value in distribution.integers().items():
            texts[position] = f"{value:10d}"
    return (line.format(*texts) for line in LISTINGS[distribution.keyword].lines)


def _table(table: Table, label: str) -> Iterator[str]:
    values, probabilities = table.points
    converted = " WAS CONVERTED TO A CUMULATIVE DISTRIBUTION" * isinstance(table, FrequencyTable)
    yield f"{table.keyword} DISTRIBUTION{converted} WITH {len(values):3d} POINTS"
    yield INDENT + label
    pairs = zip(map(general, values), map(general, probabilities), strict=True)
    for point, (value, probability) in enumerate(pairs, 1):
        yield f"{INDENT}X({point:2d}) = {value}       CUM PROB({point:2d}) = {probability}"


def _intervals(distribution: UniformIntervals, label: str) -> Iterator[str]:
    edges = list(map(general, distribution.edges))
    yield f"{distribution.keyword} DISTRIBUTION WITH {len(edges) - 1:2d} SUBINTERVALS      {label}"
    for index, count in enumerate(distribution.counts):
        yield f"{INDENT}{int(count):4d} OBS     {edges[index]} TO {edges[index + 1]}"


def _beta(beta: Beta) -> Iterator[str]:
    p, q = map(general, beta.parameters[2:])
    yield f"{INDENT}WITH PARAMETERS  P = {p}  Q = {q}"
    yield f"{INDENT}THIS CHOICE OF PARAMETERS GIVES A "
    yield f"{INDENT}POPULATION MEAN OF {general(beta.mean())}  AND A"
    yield f"{INDENT}POPULATION VARIANCE OF {general(beta.variance())}"
