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


def sizes_of(sample: Sample) -> tuple[int, ...]:
    """A replicate's size at first, and after each extension that the file records."""
    recorded = sample.storage.options.get("extended", "")
    sizes = tuple(int(size) for size in re.findall("[0-9]{1,10}", recorded))
    is_new_only = "new-only" in sample.storage.options and len(sizes) > 1
    held = sizes[-1] - sizes[-2] if is_new_only else sum(sizes[-1:])
    is_sound = held == sample.observations and list(sizes) == sorted(set(sizes) - {0})
    return sizes if is_sound else (sample.observations,)


def observations_before(sample: Sample) -> int:
    """In each replicate, those that a file of only the new rows leaves out."""
    return sizes_of(sample)[-1] - sample.observations


def folder_names(sample: Sample) -> Iterator[str]:
    """One for each row. They sort in the order of the rows."""
    replicates = range(sample.first_replicate, sample.first_replicate + sample.replicates)
    before = observations_before(sample)
    observations = range(before + 1, before + sample.observations + 1)
    first, second = max(3, len(str(replicates[-1]))), max(6, len(str(observations[-1])))
    for replicate in replicates:
        yield from (f"rep{replicate:0{first}}-obs{number:0{second}}" for number in observations)


def row_in(sample: Sample, replicate: int, observation: int, before: int) -> int | None:
    """The row for a folder's two numbers, if the sample has one."""
    block, within = replicate - sample.first_replicate, observation - before - 1
    is_inside = 0 <= block < sample.replicates and 0 <= within < sample.observations
    return block * sample.observations + within if is_inside else None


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
