"""Which study a stored sample may have come from, given its deck."""

import itertools
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, get_args

from lhsdrv.model import Numerics, Pairing, Sample, Study
from lhsdrv.options import checked, given_options, recorded_options, whole_numbers, with_options
from lhsdrv.problems import LhsError


def readings(study: Study, options: Mapping[str, object], sample: Sample) -> Iterator[Study]:
    """The study under each plausible generation and set of options, the likeliest first.

    `options` outrank the file's options line. Raises if none of them is sound.
    """
    storage = sample._storage
    settled = {**recorded_options(storage.options), **given_options(options)}
    is_fixed = study._source.language == "dakota" or not study._source.names
    generations = dict.fromkeys([*(() if is_fixed else storage.generations), study.generation])
    guesses: list[dict[str, Any]] = [{}]
    if not storage.has_comments:
        # Such a file cannot say that it was made with other numerics or another pairing.
        others = itertools.product(get_args(Pairing), get_args(Numerics))
        guesses += [{"pairing": pairing, "numerics": numerics} for pairing, numerics in others]

    seen: list[Study] = []
    first_fault = None
    for guess, generation in itertools.product(guesses, generations):
        try:
            reading = checked(with_options(study, {**guess, "generation": generation, **settled}))
        except LhsError as fault:
            # The deck's own generation explains a fault best.
            first_fault = (
                fault if not guess and generation == study.generation else first_fault or fault
            )
            continue
        if reading not in seen:
            seen.append(reading)
            yield reading
    if not seen and first_fault:
        raise first_fault


def own_columns(study: Study, sample: Sample) -> Sample:
    """The sample without the responses that follow the variables in Dakota's tabular file."""
    count = len(study.names)
    if study._source.language != "dakota" or sample.names[:count] != study.names:
        return sample
    return replace(sample, names=study.names, values=sample.values[:, :count])


def same_names(study: Study, sample: Sample) -> bool:
    stored, own = (list(map(study._key, names)) for names in (sample.names, study.names))
    return stored == own or not sample._storage.has_names


def stored_digits(sample: Sample) -> int:
    """The digits to trust. An extension's old rows may have fewer than its file prints."""
    (stated, *_) = whole_numbers(sample._storage.options.get("digits", "17"))
    return min(max(stated, 1), sample._storage.digits)
