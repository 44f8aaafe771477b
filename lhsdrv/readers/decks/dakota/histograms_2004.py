"""The histograms of the 2004 manual: one group of both kinds, with each pair's numbers together."""

from collections.abc import Mapping

from lhsdrv.problems import counted, failure
from lhsdrv.readers.decks.dakota.entries import Entry, Value
from lhsdrv.readers.decks.dakota.forms import Given
from lhsdrv.readers.decks.dakota.kinds import KINDS, Kind
from lhsdrv.readers.decks.dakota.shares import descriptors, require_order, shared_out

TYPE = "histogram_uncertain"
LISTS = {"bin_pairs": "histogram_bin_uncertain", "point_pairs": "histogram_point_uncertain real"}
KEYWORDS = (*LISTS, *(f"num_{keyword}" for keyword in LISTS), "descriptors", "initial_point")


def histograms(heading: Entry, size: int, entries: Mapping[str, Entry]) -> list[tuple[Kind, Given]]:
    tables = [
        (KINDS[name], pairs)
        for keyword, name in LISTS.items()
        if keyword in entries
        for pairs in _pairs(entries[keyword], entries.get(f"num_{keyword}"))
    ]
    if len(tables) != size:
        message = f"{counted(size, 'histogram')} promised, but {len(tables)} found"
        raise heading.failure(message, "check huv_num_bin_pairs and huv_num_point_pairs")
    variables = []
    for name, (kind, pairs) in zip(descriptors("huv", heading, size, entries), tables, strict=True):
        abscissas, counts = zip(*pairs, strict=True)
        given = Given(*name, {"abscissas": abscissas, "counts": counts})
        require_order(given)
        variables.append((kind, given))
    return variables


def _pairs(entry: Entry, counts: Entry | None) -> list[list[tuple[Value, Value]]]:
    values = entry.numbers()
    if len(values) % 2:
        raise failure(f"{entry.word} ends in half a pair", values[-1].place)
    for number, place in values:
        if abs(number) == float("inf"):
            raise failure(f"{entry.word} must be finite", place)
    pairs = list(zip(values[::2], values[1::2], strict=True))
    return shared_out(pairs, entry, counts, len(counts.whole_numbers()) if counts else 1)
