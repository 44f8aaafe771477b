"""Checks on a study's variables, constants, aliases and correlations."""

import math
import re
from collections.abc import Iterator
from numbers import Real

from lhsdrv.distributions.counts import Count
from lhsdrv.distributions.custom import Custom
from lhsdrv.model import limits
from lhsdrv.model.languages import NAME_LENGTH
from lhsdrv.model.statements import Constant, Correlate, SameAs, Statement, Variable
from lhsdrv.model.study import Study
from lhsdrv.numerics.numerals import is_number
from lhsdrv.problems import Place, Problem, error, nearest, quoted, warning

Definition = Variable | Constant | SameAs

NOT_IN_NAMES = re.compile(r"[\s$#%,\x00-\x1f\x7f-\x9f]")
# Looking for a likely name takes time in proportion to the deck.
MOST_SUGGESTIONS = 20


def statement_problems(study: Study, observations: int | None) -> Iterator[Problem]:
    if malformed := [problem for s in study.statements for problem in _malformed(s)]:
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
        if isinstance(statement, SameAs):
            yield from names.alias(statement)
        elif isinstance(statement, Correlate):
            yield from names.correlate(statement)


def long_name_problems(study: Study) -> Iterator[Problem]:
    """A name from code may be of any length until it has to go into a deck or a sample file."""
    for statement in study.statements:
        if not isinstance(statement, Correlate) and len(statement.name) > NAME_LENGTH:
            yield error(
                f"the name {quoted(statement.name)} is longer than {NAME_LENGTH} characters"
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
        self._pairs: dict[frozenset[str], Correlate] = {}
        self._suggestions_left = MOST_SUGGESTIONS

    def define(self, definition: Definition) -> Iterator[Problem]:
        name, place = definition.name, definition.place()
        if self._study.source.language.has_free_names:
            if name.split() != [name] or not name.isprintable():
                yield error(f"the descriptor {quoted(name)} must be one word", place)
        elif forbidden := NOT_IN_NAMES.search(name):
            held = "a blank" if forbidden[0].isspace() else ascii(forbidden[0])
            hint = "a name may hold any punctuation but $ # % and the comma"
            yield error(f"a name cannot hold {held}, as {quoted(name)} does", place, hint)
        elif not name or is_number(name):
            yield error(f"a name cannot be a number or empty, as {quoted(name)} is", place)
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
        keys = frozenset(map(self._fold, (pair.first, pair.second)))
        for index, name in enumerate((pair.first, pair.second)[: len(keys)]):
            yield from self._correlated(name, pair.place(index))
        subject, place = f"the correlation of {pair.first} and {pair.second}", pair.place(2)
        if len(keys) == 1:
            if pair.value != 1:
                yield error(
                    f"{subject} can only be 1, but is {pair.value:g}", place, "name two variables"
                )
            return
        if abs(pair.value) >= 1:
            hint = f"for two names with the same values, write: {pair.second} SAME AS {pair.first}"
            yield error(
                f"{subject} must be between -1 and 1, but is {pair.value:g}",
                place,
                hint if pair.value == 1 else "the strongest that can be asked for is like 0.999",
            )
        earlier, self._pairs[keys] = self._pairs.get(keys), pair
        if earlier is not None and earlier.value != pair.value:
            message = f"{subject} is given twice: {pair.value:g} replaces {earlier.value:g}"
            yield warning(message, place, "remove one of the two")

    def _correlated(self, name: str, place: Place | None) -> Iterator[Problem]:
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
