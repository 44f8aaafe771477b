"""Whether a stored sample's names, constants and point values are those of its deck."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from lhsdrv.generations.programs import generation_of
from lhsdrv.model import naming
from lhsdrv.model.sample import Sample
from lhsdrv.model.storage import Storage
from lhsdrv.model.study import Study
from lhsdrv.numerics.arrays import Matrix
from lhsdrv.numerics.precision import SINGLE_DIGITS, printing_error

# Those of a point value.
HEADER_DIGITS = 8
# Of a number that was read and printed in single precision.
SINGLE_ROUNDING = 2e-7


class _Meaning(NamedTuple):
    name: str
    # What a model gets under this name: a column, or a constant.
    value: str | float


def key_of(study: Study, name: str) -> str:
    """Only a deck cuts its names short."""
    source = study.source
    return source.name_as_read(name) if source.names else source.language.fold(name)


def other_column_name(study: Study, sample: Sample) -> str | None:
    pairs = zip(sample.names if sample.storage.has_names else (), study.columns, strict=False)
    for stored, own in pairs:
        if key_of(study, stored) != key_of(study, own.name):
            return f"the file has {stored} where the deck has {own.name}"
    return None


def other_meaning(study: Study, sample: Sample) -> str | None:
    """The first name, if any, that gives a model other values from the file than from the deck."""
    if not sample.storage.has_names:
        return None
    stored = _meanings(study, sample.names, sample.aliases, sample.constants)
    own = _meanings(study, study.names, naming.aliases(study), naming.constants(study))
    for key, (name, value) in own.items():
        if key in stored and not _is_same(study, sample, stored[key].value, value):
            return f"{name} is {stored[key].value} in the file, and {value} in the deck"
    for first, second in zip(sample.names, study.names, strict=True):
        if key_of(study, first) != key_of(study, second):
            return f"the file has {first} where the deck has {second}"
    if lacking := [meaning.name for key, meaning in own.items() if key not in stored]:
        return f"the deck has {lacking[0]}, which the file lacks"
    if spare := [meaning.name for key, meaning in stored.items() if key not in own]:
        return f"the file has {spare[0]}, which the deck lacks"
    return None


def other_point_value(study: Study, sample: Sample) -> str | None:
    """The first point value in a header that the file's own rows and the deck do not give."""
    headers = {0: sample.point_values, **sample.storage.later_headers}
    for index, point_values in headers.items():
        rows = sample.values[index * sample.observations :][: sample.observations]
        for found in _point_differences(study, point_values, rows, sample.storage):
            return found
    return None


def _meanings(
    study: Study, names: Sequence[str], aliases: Mapping[str, str], constants: Mapping[str, float]
) -> dict[str, _Meaning]:
    values: dict[str, str | float] = {name: f"column {i}" for i, name in enumerate(names, 1)}
    values.update(constants)
    values.update({alias: values[name] for alias, name in aliases.items()})
    return {key_of(study, name): _Meaning(name, value) for name, value in values.items()}


def _is_same(study: Study, sample: Sample, stored: str | float, own: str | float) -> bool:
    if isinstance(stored, str) or isinstance(own, str):
        return stored == own
    storage = sample.storage
    digits = min(HEADER_DIGITS, storage.trusted_digits) if storage.is_export else HEADER_DIGITS
    is_single = generation_of(study).rules.single_precision
    if is_single and not np.finfo(np.float32).tiny <= np.float64(abs(own)) < 3e38:
        with np.errstate(over="ignore"):
            return stored == own or bool(np.float32(stored) == np.float32(own))
    # With so few digits, a single-precision sample passes for one of any generation.
    may_be_single = is_single or storage.trusted_digits < SINGLE_DIGITS
    share = SINGLE_ROUNDING if may_be_single else 1e-15
    return bool(abs(stored - own) <= printing_error(np.array(own), digits) + share * abs(own))


def _point_differences(
    study: Study, point_values: Mapping[str, float], rows: Matrix, storage: Storage
) -> Iterator[str]:
    if not point_values:
        return
    stored = {key_of(study, name): value for name, value in point_values.items()}
    expected = naming.point_values(study, rows.T)
    # A sum in single precision loses digits as it grows.
    share = generation_of(study).errors.relative * len(rows) ** 0.5
    share += 10.0 ** (1 - storage.trusted_digits)
    least = 10.0**-storage.decimals if storage.decimals else 0.0
    for name, column in zip(study.names, rows.T, strict=True):
        allowed = 1e-7 * abs(expected[name]) + share * float(np.abs(column / len(column)).sum())
        found = stored.get(key_of(study, name))
        if found is None:
            yield f"the file has no point value for {name}"
        elif abs(found - expected[name]) > max(allowed, least):
            yield f"the point value of {name} is {found:.8g} in the file, not {expected[name]:.8g}"
