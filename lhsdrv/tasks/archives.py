"""Which study a stored sample may have come from, and whether its header fits that study."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, get_args

import numpy as np

from lhsdrv.generations.programs import errors_of
from lhsdrv.model import naming
from lhsdrv.model.sample import Sample
from lhsdrv.model.study import Numerics, Pairing, Study
from lhsdrv.numerics.precision import FULL_DIGITS
from lhsdrv.problems import LhsError
from lhsdrv.tasks.intake import checked
from lhsdrv.tasks.options import (
    given_options,
    recorded_options,
    whole_numbers,
    with_options,
)


def readings(study: Study, options: Mapping[str, object], sample: Sample) -> Iterator[Study]:
    """The study under each plausible generation and set of options, the likeliest first.

    `options` outrank the file's options line. Raises if none of them is sound.
    """
    storage = sample.storage
    settled = {**recorded_options(storage.options), **given_options(options)}
    is_fixed = study.source.language.fixes_generation or not study.source.names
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
            is_own = not guess and generation == study.generation
            if is_own or first_fault is None:
                first_fault = fault
            continue
        if reading not in seen:
            seen.append(reading)
            yield reading
    if not seen and first_fault:
        raise first_fault


def own_columns(study: Study, sample: Sample) -> Sample:
    """The sample without the responses that follow the variables in Dakota's tabular file."""
    count = len(study.names)
    if not study.source.language.stores_responses or sample.names[:count] != study.names:
        return sample
    return replace(sample, names=study.names, values=sample.values[:, :count])


def same_names(study: Study, sample: Sample) -> bool:
    stored, own = (
        list(map(study.source.language.fold, names)) for names in (sample.names, study.names)
    )
    return stored == own or not sample.storage.has_names


def other_meaning(study: Study, sample: Sample) -> str | None:
    """The first name, if any, that gives a model other values from the file than from the deck."""
    stored = _meanings(study, sample.names, sample.aliases, sample.constants)
    own = _meanings(study, study.names, naming.aliases(study), naming.constants(study))
    for name, meaning in own.items() if sample.storage.has_names else ():
        found = stored.get(name, meaning)
        # The header prints eight digits, perhaps of a single-precision value.
        is_near = isinstance(found, float) and isinstance(meaning, float)
        if found != meaning and not (is_near and np.isclose(found, meaning, rtol=2e-7, atol=0)):
            return f"{name} is {found} in the file, and {meaning} in the deck"
    return None


def _meanings(
    study: Study, names: Sequence[str], aliases: Mapping[str, str], constants: Mapping[str, float]
) -> dict[str, str | float]:
    meanings: dict[str, str | float] = {name: f"column {i}" for i, name in enumerate(names, 1)}
    meanings.update(constants)
    meanings.update({alias: meanings[name] for alias, name in aliases.items()})
    return {study.source.language.fold(name): meaning for name, meaning in meanings.items()}


def other_point_value(study: Study, sample: Sample) -> str | None:
    """The first point value in the header that the file's own rows and the deck do not give."""
    if not sample.point_values:
        return None
    stored = {
        study.source.language.fold(name): value for name, value in sample.point_values.items()
    }
    columns = sample.values[: sample.observations].T
    expected = naming.point_values(study, columns)
    for name, column, errors in zip(study.names, columns, errors_of(study), strict=True):
        # A sum in single precision loses digits as it grows.
        share = errors.relative * len(column) ** 0.5 + 10.0 ** (1 - stored_digits(sample))
        allowed = 1e-7 * abs(expected[name]) + share * float(np.abs(column / len(column)).sum())
        found = stored.get(study.source.language.fold(name), expected[name])
        if abs(found - expected[name]) > allowed:
            return f"the point value of {name} is {found:.8g} in the file, not {expected[name]:.8g}"
    return None


def stored_digits(sample: Sample) -> int:
    """The digits to trust. An extension's old rows may have fewer than its file prints."""
    (stated, *_) = whole_numbers(sample.storage.options.get("digits", str(FULL_DIGITS)))
    return min(max(stated, 1), sample.storage.digits)
