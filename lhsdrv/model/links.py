"""Variables that CORRELATE 1 or -1 binds together, so that they have equal or opposite ranks."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from lhsdrv.model.statements import Correlate
from lhsdrv.model.study import Study


class Link(NamedTuple):
    """How a column follows the first column of its group."""

    leader: int
    sign: int
    # The column through which it joined the group.
    via: int


def stated_pairs(study: Study) -> dict[tuple[int, int], Correlate]:
    """By their columns, the lower first. A later statement replaces an earlier one."""
    return dict(_with_columns(study))


def stated_pair(study: Study, first: int, second: int) -> Correlate | None:
    """One of `stated_pairs`, without holding them all."""
    stated = [pair for columns, pair in _with_columns(study) if columns == (first, second)]
    return stated[-1] if stated else None


def _with_columns(study: Study) -> Iterator[tuple[tuple[int, int], Correlate]]:
    fold = study.source.language.fold
    column_of = {fold(name): column for column, name in enumerate(study.names)}
    for pair in study.correlations:
        first, second = column_of.get(fold(pair.first)), column_of.get(fold(pair.second))
        if first is not None and second is not None:
            yield (first, second) if first < second else (second, first), pair


def links_of(pairs: Mapping[tuple[int, int], Correlate]) -> dict[int, Link]:
    """For each column that follows another."""
    bound: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)
    for (first, second), pair in pairs.items():
        if abs(pair.value) == 1:
            bound[first].append((second, int(pair.value)))
            bound[second].append((first, int(pair.value)))
    links: dict[int, Link] = {}
    for leader in sorted(bound):
        waiting = [] if leader in links else [(leader, 1)]
        for column, sign in waiting:
            for other, value in bound[column]:
                if other != leader and other not in links:
                    links[other] = Link(leader, sign * value, column)
                    waiting.append((other, sign * value))
    return links


def link_of(column: int, links: Mapping[int, Link]) -> Link:
    """A column that follows no other leads itself."""
    return links.get(column) or Link(column, 1, column)


def chain(column: int, links: Mapping[int, Link]) -> Iterator[tuple[int, int]]:
    """The stated pairs that lead from a column to its leader."""
    while link := links.get(column):
        yield min(column, link.via), max(column, link.via)
        column = link.via
