"""One row's distribution: which form its numbers fit, and what is wrong if they fit none."""

import itertools
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lhsdrv.distributions.catalogue import CATALOGUE
from lhsdrv.model.statements import Constant, Variable
from lhsdrv.problems import LhsError, Problem, listed, nearest, quoted
from lhsdrv.readers.parameters import families, fits
from lhsdrv.readers.parameters.families import MAX, MEAN, MIN, MODE, Family, Form
from lhsdrv.readers.parameters.headings import PERCENTILE, Cell, Heading, Quantity

LOCATIONS = (MIN, MODE, MEAN, MAX, PERCENTILE)
# What each must be above.
LEAST = {
    **dict.fromkeys((families.FACTOR, families.GEOMETRIC_DEVIATION), 1),
    **dict.fromkeys((families.VARIANCE, families.VARIATION, families.GEOMETRIC_MEAN), 0),
    **dict.fromkeys((families.DEVIATION, families.SIGMA, families.SHAPE, families.RATE), 0),
    **dict.fromkeys((families.SCALE, families.ALPHA, families.BETA, families.TRIALS), 0),
}
# Beyond these, a derived number shows only rounding.
DIGITS = 15
# Stands for a lognormal's bound of 0, of which the original would take the logarithm.
NEAR_ZERO = 1e-300


class Entry(NamedTuple):
    """One number of a row."""

    quantity: Quantity
    value: float
    cell: Cell

    def __str__(self) -> str:
        return f"{self.quantity} {self.value:.{DIGITS}g}"


class Definition:
    """`kind` is the cell that names the distribution."""

    def __init__(self, name: str, kind: Cell, heading: Heading, entries: Sequence[Entry]) -> None:
        self._name, self._kind, self._heading, self._entries = name, kind, heading, entries
        self._family = self._named = _family(name, kind)
        if (cut := families.cut_form_of(self._named)) and self._fits_when_cut(cut):
            self._family = cut
        is_cut = self._family.open_bounds is not None
        self._cuts = {self._role(e): e for e in entries if is_cut and self._role(e) in (MIN, MAX)}
        self._given = [entry for entry in entries if self._role(entry) not in self._cuts]
        self._form = self._matching_form()

    @property
    def derivation(self) -> str | None:
        """What the numbers were worked out from, unless they are the row's own."""
        if self._form.fit is None and not self._cuts:
            return None
        return f"{self._family.name}: {', '.join(map(str, self._entries))}"

    def warnings(self) -> Iterator[Problem]:
        if self._family is not self._named:
            ends = listed(map(str, self._cuts.values()))
            yield next(iter(self._cuts.values())).cell.warning(
                f"{self._name} is cut at its {ends}, and described as it is before the cut",
                f"write {self._family.name} if that is meant, or empty the cell if it is not",
            )

    def statement(self, name: Cell) -> Variable | Constant:
        self._check_percentages()
        self._check_domains()
        self._check_order()
        arguments = self._arguments()
        numbers = self._numbers(arguments)
        if self._form.keyword == "CONSTANT":
            return Constant(self._name, numbers[0], places=(name.place,))
        if bounds := self._family.open_bounds:
            ends = zip((MIN, MAX), bounds, strict=True)
            low, high = (self._cuts[end].value if end in self._cuts else x for end, x in ends)
            numbers += (low or NEAR_ZERO if self._family.is_positive else low, high)
        distribution = CATALOGUE[self._form.keyword](*numbers)
        if fault := next(distribution.faults(None), None):
            if self._form.fit is None and fault.position < len(arguments):
                raise self._must_be(arguments[fault.position], fault.requirement)
            raise self._out_of_range()
        return Variable(self._name, distribution, places=(name.place, self._kind.place))

    def _role(self, entry: Entry) -> str:
        return self._family.synonyms.get(entry.quantity.meaning, entry.quantity.meaning)

    def _fits_when_cut(self, cut: Family) -> bool:
        roles = list(map(self._role, self._entries))
        others = Counter(role for role in roles if role not in (MIN, MAX))
        has_ends = others.total() < len(roles)
        return has_ends and any(Counter(form.columns) == others for form in cut.forms)

    def _matching_form(self) -> Form:
        self._refuse_repeats()
        have = Counter(map(self._role, self._given))

        def distance(form: Form) -> tuple[int, int]:
            wanted = Counter(form.columns)
            return (have - wanted).total(), (wanted - have).total()

        form = min(self._family.forms, key=lambda form: (sum(distance(form)), distance(form)))
        if surplus := have - Counter(form.columns):
            raise self._too_much([e for e in self._given if self._role(e) in surplus][-1], form)
        if missing := Counter(form.columns) - have:
            raise self._too_little(list(missing.elements()))
        if self._family.open_bounds and not self._cuts:
            raise self._too_little([f"{MIN} or {MAX}"])
        return form

    def _refuse_repeats(self) -> None:
        seen: dict[tuple[str, float], Entry] = {}
        for entry in self._entries:
            first = seen.setdefault((self._role(entry), entry.quantity.percent), entry)
            if first is not entry:
                message = f"{self._name} has its {first.quantity} already, in {first.cell.name}"
                raise entry.cell.failure(message, "empty one of the two")

    def _too_much(self, entry: Entry, form: Form) -> LhsError:
        kept = [e for e in self._given if e is not entry and self._role(e) in form.columns]
        message = f"{self._subject} takes no {entry.quantity}"
        if any(self._role(entry) in other.columns for other in self._family.forms) and kept:
            message += f" beside its {listed(f'{e.quantity} ({e.cell.name})' for e in kept)}"
        return entry.cell.failure(message, self._family.hints.get(self._role(entry), self._usage))

    def _too_little(self, missing: list[str]) -> LhsError:
        columns = (
            column
            for column, quantity in self._heading.quantities.items()
            if quantity.meaning in missing and all(e.cell.column != column for e in self._entries)
        )
        cell = self._kind._replace(column=next(columns, self._kind.column))
        return cell.failure(f"{self._subject} lacks {_described(missing)}", self._usage)

    @property
    def _subject(self) -> str:
        return f"{self._name} ({self._family.name})"

    @property
    def _usage(self) -> str:
        return "give " + "; or ".join(_described(form.columns) for form in self._family.forms)

    def _check_percentages(self) -> None:
        """A per cent sign may be a unit, or may mean a share of the mean."""
        marked = [entry for entry in self._entries if "%" in entry.cell.text + self._unit(entry)]
        for entry in marked:
            if self._role(entry) == families.DEVIATION and len(marked) == 1:
                message = f"the {entry.quantity} of {self._name} is its only number in per cent"
                hint = "a share of the mean goes under Coefficient of variation, as in 10%"
                raise entry.cell.failure(message, hint)
            is_share = self._role(entry) in (families.PROBABILITY, families.VARIATION)
            if is_share and "%" not in entry.cell.text:
                message = f"{entry.cell.text} may be a percentage or a fraction"
                raise entry.cell.failure(
                    message, "take the % from the heading, and write 5% or 0.05"
                )

    def _unit(self, entry: Entry) -> str:
        is_point = entry.quantity.meaning == PERCENTILE and entry.quantity.percent != 50
        return "" if is_point else self._heading.row.cell(entry.cell.column)

    def _check_domains(self) -> None:
        for entry in self._entries:
            role, value = self._role(entry), entry.value
            is_positive = self._family.is_positive and role in LOCATIONS
            may_be_zero = role == MIN and role in self._cuts and value == 0
            least = 0 if is_positive and not may_be_zero else LEAST.get(role, -math.inf)
            if value <= least:
                is_fixed = value == least and role in (families.DEVIATION, families.FACTOR)
                hint = "for a fixed value, write Constant, with a Value" if is_fixed else ""
                raise self._must_be(entry, f"above {least}", hint)
            if role == families.PROBABILITY and not 0 < value < 1:
                raise self._must_be(entry, "between 0 and 1")
            if role == families.TRIALS and value % 1:
                raise self._must_be(entry, "a whole number")

    def _check_order(self) -> None:
        for low, high in itertools.pairwise(self._points()):
            if high.value <= low.value:
                hint = "a percentile is the value with that chance below it, so P90 is the high one"
                raise self._must_be(high, f"above its {low}", hint)
        roles = {self._role(entry): entry for entry in self._entries}
        if MIN not in roles or MAX not in roles:
            return
        low, high = roles[MIN], roles[MAX]
        if high.value <= low.value:
            hint = "for a fixed value, write Constant, with a Value"
            raise self._must_be(high, f"above its {low}", hint if high.value == low.value else "")
        if MODE in roles and not low.value <= roles[MODE].value <= high.value:
            raise self._must_be(roles[MODE], f"from its {low} to its {high}")

    def _points(self) -> list[Entry]:
        return sorted(entry for entry in self._given if self._role(entry) == PERCENTILE)

    def _arguments(self) -> list[Entry]:
        points, by_role = iter(self._points()), {self._role(e): e for e in self._given}
        return [next(points) if c == PERCENTILE else by_role[c] for c in self._form.columns]

    def _numbers(self, arguments: Sequence[Entry]) -> fits.Numbers:
        if self._form.fit is None:
            return tuple(entry.value for entry in arguments)
        try:
            numbers = self._form.fit(*_values(arguments))
        except fits.UnfitError as fault:
            raise self._must_be(arguments[fault.position], fault.requirement, fault.hint) from None
        except (ArithmeticError, ValueError):
            raise self._out_of_range() from None
        if not all(map(math.isfinite, numbers)):
            raise self._out_of_range()
        stated = {entry.value for entry in arguments}
        return tuple(x if x in stated else float(f"{x:.{DIGITS}g}") for x in numbers)

    def _must_be(self, entry: Entry, requirement: str, hint: str = "") -> LhsError:
        found = f"{entry.value:.{DIGITS}g}"
        message = f"the {entry.quantity} of {self._name} must be {requirement}, but is {found}"
        return entry.cell.failure(message, hint)

    def _out_of_range(self) -> LhsError:
        message = f"the numbers of {self._subject} are too extreme to work with"
        return self._kind.failure(message, "check their exponents, or use other units")


def _family(name: str, kind: Cell) -> Family:
    spelling = families.spelling_of(kind.text)
    if spelling in families.BY_SPELLING:
        return families.BY_SPELLING[spelling]
    if not spelling:
        hint = "name one, such as Normal; for a fixed value, write Constant"
        raise kind.failure(f"{name} has no distribution", hint)
    if likely := nearest(spelling, families.BY_SPELLING):
        hint = f"did you mean {families.BY_SPELLING[likely].name}?"
    else:
        hint = f"a table takes {', '.join(family.name for family in families.FAMILIES)}"
    raise kind.failure(f"{quoted(kind.text)} is not a distribution", hint)


def _values(arguments: Sequence[Entry]) -> Iterator[float | fits.Point]:
    for quantity, value, _ in arguments:
        is_point = quantity.meaning == PERCENTILE
        yield fits.Point(quantity.percent / 100, value) if is_point else value


def _described(columns: Sequence[str]) -> str:
    points = {0: [], 1: ["a percentile (such as the Median)"], 2: ["two percentiles"]}
    others = [column for column in columns if column != PERCENTILE]
    return listed([*others, *points[columns.count(PERCENTILE)]])
