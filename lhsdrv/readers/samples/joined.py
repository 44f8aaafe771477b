"""Files of some replicates each, joined by `cat`."""

import itertools
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from lhsdrv.model.sample import Sample
from lhsdrv.problems import Place, failure

ONE_STUDY = "join only the replicates of one deck, each once, run with the same options"


def joined(parts: Sequence[tuple[Place, Sample]]) -> Sample:
    """The parts, each with the place where it starts, as one sample in the order of the file."""
    (_, first), *others = parts
    for place, part in others:
        for what, own in _traits(part).items():
            if own != _traits(first)[what]:
                message = f"another sample starts here, with other {what} than the first"
                raise failure(message, place, ONE_STUDY)
    samples = [part for _, part in parts]
    numbers = _numbers(parts)
    starts = itertools.accumulate(part.replicates for part in samples)
    later = {start: part.point_values for start, part in zip(starts, samples[1:], strict=False)}
    return replace(
        first,
        values=np.vstack([part.values for part in samples]) if others else first.values,
        first_replicate=numbers[0] if numbers else 1,
        warnings=tuple(problem for part in samples for problem in part.warnings),
        storage=first.storage._replace(
            digits=max(part.storage.digits for part in samples),
            replicates=numbers,
            later_headers=later,
        ),
    )


def _traits(sample: Sample) -> dict[str, object]:
    storage = sample.storage
    return {
        "variables": sample.names,
        "aliases": sample.aliases,
        "constants": sample.constants,
        "sizes": sample.observations,
        "options": (storage.options, storage.method, storage.pairing),
    }


def _numbers(parts: Sequence[tuple[Place, Sample]]) -> tuple[int, ...]:
    if not all(part.storage.replicates for _, part in parts):
        return ()
    numbers: dict[int, None] = {}
    for place, part in parts:
        for number in part.storage.replicates:
            if number in numbers:
                raise failure(f"replicate {number} stands twice in the file", place, ONE_STUDY)
            numbers[number] = None
    return tuple(numbers)
