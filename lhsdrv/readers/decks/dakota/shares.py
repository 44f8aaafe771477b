"""Each variable's share of its group's numbers."""

import itertools
import math
from collections.abc import Mapping, Sequence
from typing import TypeVar

from lhsdrv.problems import counted, failure, quoted
from lhsdrv.readers.decks.dakota.entries import Entry, Text, Value
from lhsdrv.readers.decks.dakota.forms import BOUNDS, POINT_LISTS, Given
from lhsdrv.readers.decks.dakota.kinds import URN, Kind

Item = TypeVar("Item")

# For an integer variable, Dakota drops their fractions.
WHOLE = (*POINT_LISTS, *BOUNDS, *URN, "num_trials", "initial_point", "initial_state")


def variables_given(
    kind: Kind, heading: Entry, size: int, entries: Mapping[str, Entry]
) -> list[Given]:
    _require_one_way(kind, heading, entries)
    names = descriptors(kind.tag, heading, size, entries)
    shares: dict[str, Sequence[Sequence[Value]]] = {}
    strings: list[tuple[str, ...]] = [()] * size
    counts = entries.get(kind.form.counted_by)
    total = None if kind.form.counted_by else size
    for keyword in (keyword for keyword in kind.form.keywords if keyword in entries):
        if kind.values == "string" and keyword in POINT_LISTS:
            texts = shared_out(entries[keyword].texts(), entries[keyword], counts, size)
            strings = list(map(_rising_strings, texts))
            shares[keyword] = [[Value(i, t.place) for i, t in enumerate(own)] for own in texts]
        else:
            values = _numbers(kind, keyword, entries[keyword], total)
            shares[keyword] = shared_out(values, entries[keyword], counts, size)
        total = sum(map(len, shares[keyword]))
    if initial := entries.get(kind.initial):
        shares[kind.initial] = [[value] for value in _initial(kind, initial, strings)]
    variables = [
        Given(*name, {keyword: own[index] for keyword, own in shares.items()}, strings[index])
        for index, name in enumerate(names)
    ]
    for given in variables:
        require_order(given)
    return variables


def descriptors(tag: str, heading: Entry, size: int, entries: Mapping[str, Entry]) -> list[Text]:
    if "descriptors" in entries:
        return entries["descriptors"].texts(size)
    return [Text(f"{tag}_{number}", heading.place) for number in range(1, size + 1)]


def shared_out(
    items: list[Item], entry: Entry, counts: Entry | None, size: int
) -> list[list[Item]]:
    """As counted, or else equally. One count serves for all."""
    sizes = counts.whole_numbers() if counts else [len(items) // size]
    if len(sizes) == 1:
        sizes *= size
    if len(sizes) != size or sum(sizes) != len(items) or not all(sizes):
        message = (
            f"the {counted(len(items), 'value')} of {entry.word} cannot be shared out among "
            f"{counted(size, 'variable')}"
        )
        hint = "pairs_per_variable, elements_per_variable or num_intervals gives each one's count"
        raise (counts or entry).failure(message, hint)
    ends = itertools.pairwise(itertools.accumulate(sizes, initial=0))
    return [items[start:stop] for start, stop in ends]


def require_order(given: Given) -> None:
    for keyword in (keyword for keyword in POINT_LISTS if keyword in given.shares):
        for before, value in itertools.pairwise(given.shares[keyword]):
            if value.number <= before.number:
                message = (
                    f"the {keyword} of {given.name} must rise, but {value.number:.15g} follows "
                    f"{before.number:.15g}"
                )
                raise failure(message, value.place, "list them in rising order, each once")
    for low, high in zip(*(given.shares.get(bound, ()) for bound in BOUNDS), strict=False):
        if low.number > high.number:
            message = f"the upper bound of {given.name} is below its lower bound, {low.number:.15g}"
            raise failure(message, high.place, "the smaller bound goes in lower_bounds")


def _require_one_way(kind: Kind, heading: Entry, entries: Mapping[str, Entry]) -> None:
    """Of the ways to give the type, the one that the entries come nearest must be whole."""
    way = max(kind.form.ways, key=lambda keywords: len(entries.keys() & set(keywords)))
    for keyword in itertools.chain(*kind.form.ways):
        if keyword in entries and keyword not in way:
            message = f"{keyword} does not go with {' and '.join(way)}"
            ways = ", or ".join(" with ".join(keywords) for keywords in kind.form.ways)
            raise entries[keyword].failure(message, f"give {ways}")
    if missing := [keyword for keyword in way if keyword not in entries]:
        raise heading.failure(f"{heading.word} needs {' and '.join(missing)}")


def _numbers(kind: Kind, keyword: str, entry: Entry, count: int | None) -> list[Value]:
    values, rule = entry.numbers(count), kind.rules.get(keyword)
    may_be_infinite = keyword in BOUNDS and keyword in kind.form.optional
    for number, place in values:
        if math.isinf(number) and not may_be_infinite:
            raise failure(f"{keyword} must be finite", place)
        if rule and not rule.holds(number, ()):
            raise failure(f"{keyword} must be {rule.text}, but one is {number:g}", place)
    if kind.values == "integer" and keyword in WHOLE:
        return [Value(math.modf(number)[1] + 0.0, place) for number, place in values]
    return values


def _initial(kind: Kind, entry: Entry, strings: Sequence[tuple[str, ...]]) -> list[Value]:
    if kind.values != "string":
        return _numbers(kind, kind.initial, entry, len(strings))
    pairs = zip(entry.texts(len(strings)), strings, strict=True)
    return [Value(own.index(text) if text in own else -1, place) for (text, place), own in pairs]


def _rising_strings(texts: Sequence[Text]) -> tuple[str, ...]:
    for before, (text, place) in itertools.pairwise(texts):
        if text <= before.text:
            hint = "list them by character code, each once: digits, then capitals, then the rest"
            raise failure(f"{quoted(text)} cannot follow {quoted(before.text)}", place, hint)
    for text, place in texts:
        if not text.strip() or not text.isprintable():
            raise failure(f"the string {text!r} could not be read back from a table", place)
    return tuple(text for text, _ in texts)
