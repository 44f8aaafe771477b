"""The folders that `expand` makes: their names, and its record of what it put in them."""

import os
import re
from collections.abc import Iterator, Mapping
from typing import Literal, NamedTuple

from lhsdrv.model.sample import Sample

# By replicate and observation, and with room to spare, so that an extension renames nothing.
FOLDER = re.compile(r"rep([0-9]{3,9})-obs([0-9]{6,10})")
LEDGER = ".lhsdrv-expand.json"
# A sample in memory and in its file may differ by single precision's rounding.
MOST_DIGITS_COMPARED = 7

Values = Mapping[str, float | str]
Change = Literal["values", "templates"]


class Leftover(NamedTuple):
    """A file that was in a folder when its inputs changed. It is stale until it is rewritten."""

    size: int
    modified: int
    change: Change

    def is_still(self, status: os.stat_result) -> bool:
        return (self.size, self.modified) == (status.st_size, status.st_mtime_ns)


class Entry(NamedTuple):
    """What was filled into one folder. `values` is None while that is under way."""

    values: Values | None
    leftovers: Mapping[str, Leftover]


def observations_before(sample: Sample) -> int:
    """In each replicate, those that a file of only the new rows leaves out."""
    storage = sample.storage
    return storage.sizes[-2] if storage.is_new_only and storage.sizes else 0


def replicates_of(sample: Sample) -> tuple[int, ...]:
    """Their numbers, in the order of the rows. Files that were joined may leave some out."""
    return tuple(sample.replicate_numbers[:: sample.observations].tolist())


def folder_names(sample: Sample) -> Iterator[str]:
    """One for each row. They sort in the order of the rows."""
    replicates, before = replicates_of(sample), observations_before(sample)
    observations = range(before + 1, before + sample.observations + 1)
    first, second = max(3, len(str(max(replicates)))), max(6, len(str(observations[-1])))
    for replicate in replicates:
        yield from (f"rep{replicate:0{first}}-obs{number:0{second}}" for number in observations)


def named_values(sample: Sample, name: str) -> list[float] | list[str]:
    """The column of a variable, an alias or a constant, as a model gets it."""
    own = sample.aliases.get(name, name)
    if own in sample.strings:
        return sample.texts(own)
    numbers: list[float] = sample[name].tolist()
    return numbers


def first_difference(recorded: Values, current: Values, digits: int) -> str | None:
    """The first name that both have, with values that rounding to `digits` does not explain."""
    share = 10.0 ** (1 - min(digits, MOST_DIGITS_COMPARED))
    for name, old in recorded.items():
        new = current.get(name, old)
        if isinstance(old, str) or isinstance(new, str):
            if old != new:
                return name
        elif abs(old - new) > share * abs(new):
            return name
    return None
