"""Checks on a study's variables, constants, aliases and correlations."""

import math
import re
from collections.abc import Iterator
from numbers import Real
from sys import intern

from lhsdrv.distributions.counts import Count
from lhsdrv.distributions.custom import Custom
from lhsdrv.model import limits
from lhsdrv.model.languages import NAME_LENGTH
from lhsdrv.model.statements import Constant, Correlate, SameAs, Statement, Variable
from lhsdrv.model.study import Study
from lhsdrv.problems import Place, Problem, error, nearest, quoted, warning

Definition = Variable | Constant | SameAs

NOT_IN_NAMES = re.compile(r"[ \t\n\r\0$,]")
# Looking for a likely name takes time in proportion to the deck.
MOST_SUGGESTIONS = 20


def statement_problems(study: Study, observations: int | None) -> Iterator[Problem]:
    doubtful = (s for s in study.statements if not _is_plain_pair(s))
    if malformed := [problem for statement in doubtful for problem in _malformed(statement)]:
        yield from malformed
        return
    definitions = [s for s in study.statements if not isinstance(s, Correlate)]
    if not definitions and not study.source.unreadable:
        hint = "in a keyword file, put the line 'Dataset:' before the distributions"
        yield error("there are no variables to sample", study.source.place("statements"), hint)
    if len(study.variables) > limits.VARIABLES:
        yield error(
            f"there are more than {limits.VARIABLES:,} variables", study.source.place("statements")
        )
    names = _Names(study)
    for definition in definitions:
        yield from names.define(definition)
        if not isinstance(definition, SameAs):
            yield from _point_value(study, definition)
    for variable in study.variables:
        yield from _parameters(variable, observations)
    for statement in study.statements:
        if isinstance(statement, Correlate):
            yield from names.correlate(statement)
        elif isinstance(statement, SameAs):
            yield from names.alias(statement)


def long_name_problems(study: Study) -> Iterator[Problem]:
    """A name from code may be of any length until it has to go into a deck or a sample file."""
    for statement in study.statements:
        if not isinstance(statement, Correlate) and len(statement.name) > NAME_LENGTH:
            yield error(
                f"the name {quoted(statement.name)} is longer than {NAME_LENGTH} characters"
            )


def _is_plain_pair(statement: Statement) -> bool:
    """A short cut past `_malformed`, since a full matrix has so many."""
    return (
        type(statement) is Correlate
        and type(statement.first) is type(statement.second) is str
        and type(statement.value) is float
        and math.isfinite(statement.value)
    )


def _malformed(statement: Statement) -> Iterator[Problem]:
    """Mistakes that only a caller's code can make."""
    if not isinstance(statement, Statement):
        yield error(f"{statement!r} is not a Variable, a Constant, a SameAs or a Correlate")
        return
    for field, value in vars(statement).items():
        if field in ("name", "original", "first", "second") and not isinstance(value, str):
            yield error(f"a name must be a string, but is {value!r}")
        is_given = field == "value" or (field == "point_value" and value is not None)
        if is_given and not (isinstance(value, Real) and math.isfinite(value)):
            yield error(f"the {field} in {statement!r} must be a finite number")
        if isinstance(value, Custom) and not callable(getattr(value.source, "ppf", None)):
            hint = "use lhsdrv.distribution(...), or a frozen scipy.stats distribution"
            yield error(f"{value!r} is not a distribution: it has no ppf method", hint=hint)


def _point_value(study: Study, statement: Variable | Constant) -> Iterator[Problem]:
    if study.point_values == "given" and statement.point_value is None:
        yield error(
            f"{statement.name} has no point value, which LHSPVAL 0 needs",
            statement.place(),
            "put the point value after the name, or use LHSPVAL 1 for the sample's mean",
        )


def _parameters(variable: Variable, observations: int | None) -> Iterator[Problem]:
    distribution = variable.distribution
    name = variable.label or variable.name
    faults = list(distribution.faults(observations))
    for fault in faults:
        found = fault.found or f"{distribution.parameters[fault.position]:.15g}"
        yield error(
            f"the {fault.subject} of {name} must be {fault.requirement}, but is {found}",
            variable.place(2 + fault.position),
            fault.hint or f"{distribution.keyword} takes: {distribution.usage()}",
        )
    if isinstance(distribution, Count) and not faults:
        for position, taken in distribution.integers().items():
            if (given := distribution.parameters[position]) != taken:
                subject = f"the {distribution.signature[position].name} of {name}"
                place = variable.place(2 + position)
                yield warning(f"{subject} is {given:.15g}, and is taken as {taken}", place)


class _Names:
    def __init__(self, study: Study) -> None:
        self._study, self._fold = study, study.source.language.fold
        self._defined: dict[str, Definition] = {}
        self._sampled = set(map(self._fold, study.names))
        self._pairs: dict[tuple[str, str], Correlate] = {}
        self._suggestions_left = MOST_SUGGESTIONS

    def define(self, definition: Definition) -> Iterator[Problem]:
        name, place = definition.name, definition.place()
        if self._study.source.language.has_free_names:
            if name.split() != [name] or not name.isprintable():
                yield error(f"the descriptor {quoted(name)} must be one word", place)
        elif forbidden := NOT_IN_NAMES.search(name):
            held = "a blank" if forbidden[0].isspace() else ascii(forbidden[0])
            hint = "a name may hold any punctuation but $ and the comma"
            yield error(f"a name cannot hold {held}, as {quoted(name)} does", place, hint)
        elif not name:
            yield error("a name cannot be empty", place)
        earlier = self._defined.setdefault(self._fold(name), definition)
        if earlier is not definition:
            yield _defined_twice(earlier, definition)

    def alias(self, alias: SameAs) -> Iterator[Problem]:
        original = self._defined.get(self._fold(alias.original))
        if original is None:
            yield from self._unknown(alias.original, alias.place(1))
        elif isinstance(original, SameAs):
            yield error(
                f"{alias.name} cannot be SAME AS {original.name}, which is itself a SAME AS",
                alias.place(1),
                "name the variable that has the distribution",
            )

    def correlate(self, pair: Correlate) -> Iterator[Problem]:
        # Interned, or a full matrix's keys would hold a copy of both names for every pair.
        first, second = intern(self._fold(pair.first)), intern(self._fold(pair.second))
        if first == second:
            if pair.value != 1:
                yield from self._correlated(pair, 0)
                message = f"{_subject(pair)} can only be 1, but is {pair.value:g}"
                yield error(message, pair.place(2), "name two variables")
            return
        if not (first in self._sampled and second in self._sampled):
            yield from self._correlated(pair, 0)
            yield from self._correlated(pair, 1)
        if abs(pair.value) > 1:
            message = f"{_subject(pair)} must be from -1 to 1, but is {pair.value:.15g}"
            yield error(message, pair.place(2), "1 is equal ranks, and -1 opposite ones")
        key = (first, second) if first < second else (second, first)
        earlier, self._pairs[key] = self._pairs.get(key), pair
        if earlier is not None and earlier.value != pair.value:
            message = f"{_subject(pair)} is given twice: {pair.value:g} replaces {earlier.value:g}"
            yield warning(message, pair.place(2), "remove one of the two")

    def _correlated(self, pair: Correlate, index: int) -> Iterator[Problem]:
        name, place = (pair.first, pair.second)[index], pair.place(index)
        definition = self._defined.get(self._fold(name))
        if definition is None:
            yield from self._unknown(name, place)
        elif isinstance(definition, Constant):
            yield error(
                f"{name} is a CONSTANT, and cannot be correlated", place, "remove this line"
            )
        elif isinstance(definition, SameAs):
            hint = f"correlate {definition.original} instead"
            yield error(f"{name} is a SAME AS, and cannot be correlated", place, hint)

    def _unknown(self, name: str, place: Place | None) -> Iterator[Problem]:
        if name in self._study.source.unreadable:
            return
        self._suggestions_left -= 1
        likely = nearest(self._fold(name), self._defined) if self._suggestions_left >= 0 else None
        hint = (
            f"did you mean {likely}?" if likely else "give it a distribution, or correct the name"
        )
        yield error(f"no variable is named {name}", place, hint)


def _subject(pair: Correlate) -> str:
    return f"the correlation of {pair.first} and {pair.second}"


def _defined_twice(earlier: Definition, later: Definition) -> Problem:
    first, second = earlier.place(), later.place()
    where = f" (line {first.line})" if first else ""
    if first and second and first.text.upper() != second.text.upper():
        return error(
            f"the names {quoted(first.text)}{where} and {quoted(second.text)} are the same in "
            f"their first {NAME_LENGTH} characters, which are all that count",
            second,
            f"make them differ within {NAME_LENGTH} characters",
        )
    return error(
        f"{later.name} is already defined{where}", second, "give each variable its own name"
    )
