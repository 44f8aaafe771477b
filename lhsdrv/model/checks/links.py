"""Checks on correlations of 1 and -1, and on what they imply for the others."""

from collections.abc import Iterator, Sequence
from numbers import Real

from lhsdrv.model.links import chain, link_of, links_of, stated_pairs
from lhsdrv.model.statements import Correlate
from lhsdrv.model.study import Study
from lhsdrv.problems import Problem, error, listed


def link_problems(study: Study) -> Iterator[Problem]:
    statements = [s for s in study.statements if isinstance(s, Correlate)]
    if not any(_is_perfect(pair.value) for pair in statements):
        return
    if not _is_well_formed(study, statements):
        return
    pairs = stated_pairs(study)
    links = links_of(pairs)
    # For each two groups, the first statement about them, and what it asks of their leaders.
    settled: dict[frozenset[int], tuple[tuple[int, int], float]] = {}
    for columns, pair in pairs.items():
        first, second = (link_of(column, links) for column in columns)
        sign = first.sign * second.sign
        if first.leader == second.leader:
            cited, implied = [], float(sign)
        else:
            leaders = frozenset((first.leader, second.leader))
            earlier, of_leaders = settled.setdefault(leaders, (columns, sign * pair.value))
            cited, implied = [earlier], sign * of_leaders
        if pair.value != implied:
            steps: set[tuple[int, int]] = set()
            for column in (*columns, *(column for other in cited for column in other)):
                steps ^= set(chain(column, links))  # what two chains share is no part of the way
            yield _contradiction(pair, implied, [pairs[key] for key in (*sorted(steps), *cited)])
    if links:
        yield _ours_only(next(pair for pair in pairs.values() if _is_perfect(pair.value)))


def _is_perfect(value: object) -> bool:
    return isinstance(value, float | Real) and value in (1, -1)


def _is_well_formed(study: Study, statements: Sequence[Correlate]) -> bool:
    """The checks on statements report those that are not."""
    names = [*study.names, *(name for pair in statements for name in (pair.first, pair.second))]
    has_names = all(isinstance(name, str) for name in names)
    return has_names and all(
        isinstance(pair.value, Real) and -1 <= float(pair.value) <= 1 for pair in statements
    )


def _contradiction(pair: Correlate, implied: float, causes: Sequence[Correlate]) -> Problem:
    verb = "makes" if len(causes) == 1 else "make"
    return error(
        f"the correlation of {pair.first} and {pair.second} cannot be {float(pair.value):.15g}: "
        f"{listed(map(_cited, causes))} {verb} it {implied + 0.0:.15g}",
        pair.place(2),
        "a correlation of 1 or -1 carries every other over from the one variable to the other; "
        "remove this line, or change one of those",
    )


def _cited(pair: Correlate) -> str:
    place = pair.place()
    line = f" (line {place.line})" if place and place.line else ""
    return f"CORRELATE {pair.first} {pair.second} {float(pair.value):.15g}{line}"


def _ours_only(pair: Correlate) -> Problem:
    ranks = "equal" if pair.value == 1 else "opposite"
    return Problem(
        "note",
        f"{pair.first} and {pair.second} get {ranks} ranks; only lhsdrv takes a correlation of "
        f"{int(pair.value)}, and the original program refuses this deck",
        pair.place(2),
    )
