"""Dakota's `variables` block: which variables are sampled, and what the others are held at."""

import itertools
import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from lhsdrv.distributions.base import Distribution
from lhsdrv.model.statements import Correlate, Held, Statement, Variable
from lhsdrv.problems import failure, listed, warning
from lhsdrv.readers.decks.dakota import histograms_2004
from lhsdrv.readers.decks.dakota.blocks import Block
from lhsdrv.readers.decks.dakota.entries import Entry, reported
from lhsdrv.readers.decks.dakota.forms import INTERVALS, LOGNORMAL, UPPER, Given, without_gaps
from lhsdrv.readers.decks.dakota.groups import MATRIX, Group, Groups
from lhsdrv.readers.decks.dakota.kinds import KINDS, Kind, Role
from lhsdrv.readers.decks.dakota.method import LEVELS
from lhsdrv.readers.decks.dakota.shares import variables_given

# The first that the block has decides.
VIEWS: dict[str, tuple[Role, ...]] = {
    "all": ("design", "aleatory", "epistemic", "state"),
    "uncertain": ("aleatory", "epistemic"),
    "design": ("design",),
    "aleatory": ("aleatory",),
    "epistemic": ("epistemic",),
    "state": ("state",),
}
Typed = tuple[Kind, Given]


class Declared(NamedTuple):
    statements: Sequence[Statement] = ()
    # As in Tabular and in Batches.
    integers: frozenset[str] = frozenset()
    gapless: tuple[tuple[str, Distribution], ...] = ()


def read_variables(block: Block, method: Mapping[str, Entry], objective: Entry | None) -> Declared:
    """`objective` is the entry, if any, by which the responses are to be optimized or fitted."""
    errors_before = _errors(block)
    groups = Groups(block.entries)
    variables: list[Typed] = []
    if _errors(block) == errors_before:
        for group in sorted(groups.groups, key=_column_order):
            with reported(block.heading.document):
                variables += _typed(group)
    if not variables or _errors(block) > errors_before:
        return Declared()
    views = {"all"} if "all_variables" in method else groups.given.keys()
    roles = _active_roles(block, views, objective, variables)
    _refuse_conflicts(variables, roles, groups.given.get("relaxed"), method)
    integers = frozenset(given.name for kind, given in variables if kind.values == "integer")
    statements = _statements(block, variables, roles, groups.given.get(MATRIX))
    sampled = {statement.name for statement in statements if isinstance(statement, Variable)}
    gapless = tuple(
        (given.name, without_gaps(given))
        for kind, given in variables
        if kind.form is INTERVALS and given.name in sampled
    )
    return Declared(statements, integers, gapless)


def _statements(
    block: Block, variables: Sequence[Typed], roles: Collection[Role], matrix: Entry | None
) -> list[Statement]:
    columns: list[Variable | Held] = []
    for kind, given in variables:
        with reported(block.heading.document):
            column = _sampled if kind.role in roles else _held
            columns.append(column(block, kind, given))
    if len(columns) < len(variables):
        return list(columns)
    if not any(isinstance(column, Variable) for column in columns):
        hint = "give one of them a range of values"
        raise block.heading.failure("every active variable is a constant", hint)
    if matrix is None or "aleatory" not in roles:
        return list(columns)
    aleatory = itertools.compress(columns, (kind.role == "aleatory" for kind, _ in variables))
    return [*columns, *_correlations(matrix, list(aleatory))]


def _errors(block: Block) -> int:
    return sum(problem.severity == "error" for problem in block.heading.document.problems)


def _column_order(group: Group) -> float:
    names = list(KINDS)
    is_old = group.name == histograms_2004.TYPE
    return names.index("histogram_bin_uncertain") + 0.5 if is_old else names.index(group.name)


def _typed(group: Group) -> list[Typed]:
    if not group.size:
        return []
    if group.name == histograms_2004.TYPE:
        return histograms_2004.histograms(group.heading, group.size, group.entries)
    kind = KINDS[group.name]
    return [(kind, own) for own in variables_given(kind, group.heading, group.size, group.entries)]


def _active_roles(
    block: Block, views: Collection[str], objective: Entry | None, variables: Sequence[Typed]
) -> tuple[Role, ...]:
    present = list(dict.fromkeys(kind.role for kind, _ in variables))
    view = next((view for view in VIEWS if view in views), None)
    if view is None and objective and present == ["aleatory"]:
        message = (
            f"with {objective.word} Dakota samples the design variables, and stops as there are "
            "none; the uncertain ones are sampled here"
        )
        objective.document.warn(message, objective.keyword, "add 'active uncertain' to variables")
    elif view is None and objective:
        view = "design"
    roles = VIEWS[view or "uncertain"]
    if not set(roles) & set(present):
        raise block.heading.failure(
            f"no variable is active: the {view or 'uncertain'} variables are sampled, and the "
            f"block has only {listed(present)} ones",
            "to sample those, write 'active all' in the variables block",
        )
    return roles


def _refuse_conflicts(
    variables: Sequence[Typed],
    roles: Collection[Role],
    relaxed: Entry | None,
    method: Mapping[str, Entry],
) -> None:
    if relaxed and any(kind.is_discrete for kind, _ in variables):
        message = "relaxed is not reproduced where there are discrete variables"
        raise relaxed.failure(message, "remove it, or declare those variables as continuous")
    levels = [method[keyword] for keyword in LEVELS if keyword in method]
    if levels and "epistemic" in roles and any(kind.role == "epistemic" for kind, _ in variables):
        message = f"Dakota takes no {levels[0].word} while an epistemic variable is active"
        raise levels[0].failure(message, "remove the levels, or write 'active aleatory'")


def _sampled(block: Block, kind: Kind, given: Given) -> Variable | Held:
    low, high = given.span()
    if low == high and kind.may_be_constant:
        return Held(given.name, low, strings=given.strings, is_active=True, places=(given.place,))
    if low == high:
        hint = "for a fixed value, declare it as continuous_state, with an initial_state"
        raise failure(f"{given.name} is active, but has zero width", given.place, hint)
    if kind.may_be_constant and math.isinf(high - low):
        hint = "give it lower_bounds and upper_bounds, or leave its class inactive"
        raise failure(f"{given.name} is active, but lacks a finite bound", given.place, hint)
    if given.number("num_drawn") >= given.number("selected_population"):
        message = f"Dakota stops unless num_drawn is below selected_population, as for {given.name}"
        hint = "if it is above, swap the two, which leaves the distribution as it is"
        raise failure(message, given.value("num_drawn").place, hint)
    if kind.form is LOGNORMAL and low <= 0 and math.isfinite(high):
        message = f"Dakota would stop at {given.name}, which has no lower bound above 0"
        hint = "for a sample that Dakota can draw too, give it a small one"
        block.heading.document.problems.append(warning(message, given.value(UPPER).place, hint))
    law = kind.form.build(given)
    places = (given.place, given.place, *law.places)
    return Variable(given.name, law.distribution, strings=given.strings, places=places)


def _held(block: Block, kind: Kind, given: Given) -> Held:
    if kind.initial in given.shares:
        value = kind.limit(given, given.value(kind.initial))
    else:
        value = _default(kind, given)
        if "error_factors" in given.shares:
            message = f"Dakota prints an arbitrary number for {given.name}; here it has {value:g}"
            hint = "give an inactive lognormal with error_factors an initial_point"
            block.heading.document.problems.append(warning(message, given.place, hint))
    return Held(given.name, float(value), strings=given.strings, places=(given.place,))


def _default(kind: Kind, given: Given) -> float:
    try:
        value = kind.default(given, lambda: kind.form.build(given).distribution)
    except (ArithmeticError, ValueError):
        value = math.nan
    if not math.isfinite(value):
        hint = f"check its parameters, or give {kind.initial}"
        raise failure(f"{given.name} has no finite mean to be held at", given.place, hint)
    return value


def _correlations(matrix: Entry, aleatory: Sequence[Variable | Held]) -> Iterator[Correlate]:
    """Dakota reads the entries below the diagonal."""
    size = len(aleatory)
    values = matrix.numbers()
    if len(values) != size * size:
        message = f"{matrix.word} needs {size * size:,} numbers, but has {len(values):,}"
        raise matrix.failure(
            message, f"give a row and a column for each of the {size} aleatory variables"
        )
    for value, place in values:
        if not -1 <= value <= 1:
            raise failure(f"a correlation must be between -1 and 1, but is {value:g}", place)
    is_symmetric = True
    for first, second in itertools.combinations(range(size), 2):
        value, place = values[second * size + first]
        pair = aleatory[first], aleatory[second]
        names = f"{pair[0].name} and {pair[1].name}"
        if is_symmetric and abs(value - values[first * size + second].number) > 1e-12:
            is_symmetric = False
            message = f"the matrix has two values for {names}; as in Dakota, {value:g} counts"
            hint = "make it symmetric; its order is by type of variable"
            matrix.document.problems.append(warning(message, place, hint))
        if abs(value) == 1 or (value and not all(isinstance(one, Variable) for one in pair)):
            hint = "it takes no correlation of 1 or -1, and none for a constant"
            raise failure(f"Dakota stops at the correlation of {names}", place, hint)
        if value:
            yield Correlate(pair[0].name, pair[1].name, value, places=(place,))
