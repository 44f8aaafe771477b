"""What a `method` block asks to know of the results."""

import itertools

from lhsdrv.model.results import Levels
from lhsdrv.problems import counted
from lhsdrv.readers.decks.dakota.blocks import Block
from lhsdrv.readers.decks.dakota.entries import Entry
from lhsdrv.readers.decks.dakota.method import KEYWORDS


def levels_of(method: Block, outputs: int) -> list[Levels]:
    given = method.given(KEYWORDS)
    if other := given.get("gen_reliability_levels"):
        hint = "give the same points as probability_levels"
        raise other.failure("gen_reliability_levels is not supported", hint)
    kinds = [
        _shared_out(given.get(f"{kind}_levels"), given.get(f"num_{kind}_levels"), outputs)
        for kind in ("response", "probability", "reliability")
    ]
    if not all(0 <= level <= 1 for levels in kinds[1] for level in levels):
        raise given["probability_levels"].failure("a probability must be from 0 to 1")
    if not any(map(any, (map(len, kind) for kind in kinds))):
        raise method.heading.failure("the method block asks for no levels")
    return [
        Levels(response, probability, reliability, "complementary" in given)
        for response, probability, reliability in zip(*kinds, strict=True)
    ]


def _shared_out(levels: Entry | None, counts: Entry | None, outputs: int) -> list[list[float]]:
    """Each output's share of a list of levels: as counted, or else an equal one."""
    if levels is None or not levels.tokens:
        return [[]] * outputs
    numbers = [value.number for value in levels.numbers()]
    total = len(numbers)
    shares = counts.whole_numbers() if counts else [total // outputs] * outputs
    if sum(shares) != total or len(shares) != outputs:
        raise (counts or levels).failure(
            f"{counted(total, 'level')} cannot be shared out among {counted(outputs, 'output')}",
            f"num_{levels.word} gives each output's count, and must add up to {total}",
        )
    ends = itertools.pairwise(itertools.accumulate(shares, initial=0))
    return [numbers[start:stop] for start, stop in ends]
