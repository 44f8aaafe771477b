"""The studies that a stored sample may have come from: its deck, under some options."""

import itertools
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import get_args

from lhsdrv.generations.programs import GENERATIONS, RELEASES
from lhsdrv.generations.releases import release_differences
from lhsdrv.model.storage import Storage
from lhsdrv.model.study import Method, Numerics, Pairing, Streams, Study
from lhsdrv.problems import LhsError
from lhsdrv.tasks.intake import checked
from lhsdrv.tasks.options import given_options, recorded_options, with_options

CHOICES = {"numerics": Numerics, "pairing": Pairing, "streams": Streams, "method": Method}


def readings(study: Study, options: Mapping[str, object], storage: Storage) -> Iterator[Study]:
    """The study under each plausible generation and set of options, the likeliest first.

    `options` outrank the file's options line. Raises if none of them is sound.
    """
    settled = {**recorded_options(storage.options), **given_options(options)}
    seen: list[Study] = []
    fault = None
    for guess in _guesses(study, storage):
        try:
            reading = checked(with_options(study, {**guess, **settled}))
        except LhsError as found:
            # The deck's own generation explains a fault best.
            if fault is None or guess == {"generation": study.generation}:
                fault = found
            continue
        if reading not in seen:
            seen.append(reading)
            yield from by_release(reading, storage)
    if fault and not seen:
        raise fault


def by_release(study: Study, storage: Storage) -> Iterator[Study]:
    """The study as drawn by each release of lhsdrv that the file's stamp allows."""
    stated = storage.options.get("release", storage.release)
    yield of_release(study, stated if stated in RELEASES else "")
    is_new_option = study.pairing == "sobol" or study.streams != "shared"
    is_unstamped = stated is None or not storage.file
    if is_unstamped and not is_new_option and release_differences(study):
        yield from (of_release(study, release) for release in RELEASES)


def of_release(study: Study, release: str | None) -> Study:
    return replace(study, source=study.source._replace(release=release or ""))


def has_old_numbers(study: Study) -> bool:
    return bool(study.source.release and release_differences(study))


def _guesses(study: Study, storage: Storage) -> Iterator[dict[str, str]]:
    is_fixed = study.source.language.fixes_generation or not study.source.names
    known = [] if is_fixed else [name for name in storage.generations if _reads(name, study)]
    likely = known or [study.generation]
    others = [] if is_fixed else [name for name in GENERATIONS if _reads(name, study)]
    for generation in dict.fromkeys([*likely, study.generation, *others]):
        yield {"generation": generation}
    # Such a file cannot say which options made it.
    for changes in () if storage.has_comments else _other_options(study):
        yield from ({"generation": generation, **changes} for generation in likely)


def _reads(generation: str, study: Study) -> bool:
    return study.source.language in GENERATIONS[generation].languages


def _other_options(study: Study) -> list[dict[str, str]]:
    """Every other choice of options, those with the fewest changes first."""
    choices = (
        zip(CHOICES, values, strict=True)
        for values in itertools.product(*map(get_args, CHOICES.values()))
    )
    changes = ({n: value for n, value in each if value != getattr(study, n)} for each in choices)
    return sorted(filter(None, changes), key=len)
