"""The page that describes each variable's distribution."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from lhsdrv.distributions import counts, normal
from lhsdrv.distributions.beta import Beta
from lhsdrv.distributions.tables import FrequencyTable, Table
from lhsdrv.distributions.uniform import Uniform, UniformIntervals
from lhsdrv.model.languages import NAME_LENGTH
from lhsdrv.model.statements import Variable
from lhsdrv.writers.heading import Heading
from lhsdrv.writers.numbers.fortran import general

INDENT = " " * 14
CARD_WIDTH = 80


class ColumnStyle(NamedTuple):
    """How the page differs between generations."""

    # In 11 columns, before a range.
    short_keyword: Callable[[str], str]
    # Before the count of subintervals.
    starred_keyword: Callable[[str], str]
    beta_shape: Callable[[float], str]
    label_width: int
    label_ends_with_card: bool = False


def variables_page(heading: Heading, title: str, style: ColumnStyle) -> Iterator[str]:
    yield from ("1", "", f"    {title}", "")
    yield "    VARIABLE  DISTRIBUTION          RANGE            LABEL"
    for number, variable in enumerate(heading.study.variables, 1):
        first, *rest = _description(variable, _label(variable, heading, style), style)
        yield f"0     {number:3d}     {first}"
        yield from rest


def _description(variable: Variable, label: str, style: ColumnStyle) -> Iterator[str]:
    distribution, keyword = variable.distribution, variable.distribution.keyword
    if keyword == "USER DISTRIBUTION":
        yield f"{'USER SUPPLIED DISTRIBUTION':<39}{label}"
    elif isinstance(distribution, Table):
        yield from _table(distribution, label)
    elif isinstance(distribution, UniformIntervals):
        yield from _intervals(distribution, label, style)
    elif isinstance(distribution, Uniform | Beta | normal.NormalB | normal.BoundedNormal):
        low, high = map(general, distribution.support())
        yield f"{style.short_keyword(keyword)}  {low} TO {high}  {label}"
        if isinstance(distribution, Beta):
            yield from _beta(distribution, style)
        elif isinstance(distribution, normal.BoundedNormal):
            yield from _parameters(variable)
    else:
        yield f"{keyword}{distribution.listing.words}     {label}"
        yield from _parameters(variable)


def _label(variable: Variable, heading: Heading, style: ColumnStyle) -> str:
    encoding = heading.study.source.names_encoding
    if variable.label is not None:
        room = _room_on_card(variable) if style.label_ends_with_card else style.label_width
        return encoding.field(variable.label, room).ljust(style.label_width)
    if variable.point_value is None:
        return encoding.field(variable.name, style.label_width)
    name = encoding.bytewise(variable.name).ljust(NAME_LENGTH)
    return f"{name}    {heading.point_value(variable.point_value)}".ljust(style.label_width)


def _room_on_card(variable: Variable) -> int:
    """The columns that the keyword and the blanks after it leave for the label."""
    if (keyword := variable.place()) is None:
        return CARD_WIDTH
    rest = keyword.source[keyword.column - 1 + keyword.length :]
    blanks = len(rest) - len(rest.lstrip())
    return max(CARD_WIDTH - keyword.length - blanks, 0)


def _parameters(variable: Variable) -> Iterator[str]:
    distribution = variable.distribution
    texts = list(map(general, distribution.parameters))
    if isinstance(distribution, counts.Count):
        for position, value in distribution.integers().items():
            texts[position] = f"{value:10d}"
    return (line.format(*texts) for line in distribution.listing.lines)


def _table(table: Table, label: str) -> Iterator[str]:
    values, probabilities = table.points
    is_converted = isinstance(table, FrequencyTable)
    converted = " WAS CONVERTED TO A CUMULATIVE DISTRIBUTION" if is_converted else ""
    yield f"{table.keyword} DISTRIBUTION{converted} WITH {len(values):3d} POINTS"
    yield INDENT + label
    pairs = zip(map(general, values), map(general, probabilities), strict=True)
    for point, (value, probability) in enumerate(pairs, 1):
        yield f"{INDENT}X({point:2d}) = {value}       CUM PROB({point:2d}) = {probability}"


def _intervals(distribution: UniformIntervals, label: str, style: ColumnStyle) -> Iterator[str]:
    edges = list(map(general, distribution.edges))
    keyword = style.starred_keyword(distribution.keyword)
    yield f"{keyword} WITH {len(edges) - 1:2d} SUBINTERVALS      {label}"
    for index, count in enumerate(distribution.counts):
        yield f"{INDENT}{int(count):4d} OBS     {edges[index]} TO {edges[index + 1]}"


def _beta(beta: Beta, style: ColumnStyle) -> Iterator[str]:
    p, q = map(style.beta_shape, beta.parameters[2:])
    yield f"{INDENT}WITH PARAMETERS  P = {p}  Q = {q}"
    yield f"{INDENT}THIS CHOICE OF PARAMETERS GIVES A "
    yield f"{INDENT}POPULATION MEAN OF {general(beta.mean())}  AND A"
    yield f"{INDENT}POPULATION VARIANCE OF {general(beta.variance())}"
