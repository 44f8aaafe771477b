"""A Dakota table, seen with the input that it came from."""

import contextlib
import os
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from lhsdrv.model import naming
from lhsdrv.model.sample import Sample, with_columns
from lhsdrv.model.statements import Held
from lhsdrv.model.study import Study
from lhsdrv.numerics.numerals import number
from lhsdrv.problems import LhsError
from lhsdrv.readers.decks import read_deck
from lhsdrv.readers.samples import read_sample_file
from lhsdrv.tasks.intake import File, given_sample

# A held value is a mean, whose last digits depend on how it is computed.
HELD_ERROR = 1e-13
MOST_INPUTS_TRIED = 20


def stored_sample(study: Study, sample: Sample | File) -> Sample:
    """As `given_sample`. A table is read with its input, which tells what it cannot show."""
    if isinstance(sample, str | os.PathLike) and study.source.language.stores_responses:
        return read_sample_file(os.fspath(sample), study)
    return given_sample(sample)


def with_responses_settled(sample: Sample) -> Sample:
    """Where a table leaves its responses open, an input beside it with its very headings tells."""
    # One that another program has saved again has lost the spacing that shows them.
    may_hide_them = "dakota" in sample.storage.generations and not sample.responses
    for study in _inputs_beside(sample) if sample.undecided or may_hide_them else ():
        responses = study.source.output.table.responses
        if responses and sample.names == (*_column_names(study), *responses):
            return replace(sample, responses=responses, undecided=())
    return sample


def with_texts_settled(sample: Sample) -> Sample:
    """Where a table's long texts left its reader in doubt, such an input tells where they end."""
    is_in_doubt = sample.strings and sample.warnings and sample.storage.has_names
    for study in _inputs_beside(sample) if is_in_doubt and sample.storage.file else ():
        if sample.names[: len(study.columns)] == _column_names(study):
            with contextlib.suppress(LhsError):
                again, own = read_sample_file(sample.storage.file, study), naming.strings(study)
                if all(set(texts) <= set(own.get(n, ())) for n, texts in again.strings.items()):
                    return again
    return sample


def _inputs_beside(sample: Sample) -> Iterator[Study]:
    inputs = sorted(Path(sample.storage.file).parent.glob("*.in"))
    inputs.sort(key=lambda path: path.stem != Path(sample.storage.file).stem)
    for path in filter(Path.is_file, inputs[:MOST_INPUTS_TRIED]):
        with contextlib.suppress(LhsError):
            yield read_deck(str(path))


def sampled_part(study: Study, sample: Sample) -> Sample:
    """Its columns for `study.variables`, with each text as its position there, or else -1.

    The sample as it is, if it does not have the study's columns.
    """
    own = _in_study_terms(study, sample)
    return sample if own is None else with_columns(own, study.names)


def held_difference(study: Study, sample: Sample) -> str | None:
    """The first column, if any, that does not have the value at which the input holds it."""
    if (own := _in_study_terms(study, sample)) is None:
        return None
    share = max(10.0 ** (1 - sample.storage.digits) / 2, HELD_ERROR)
    for index, held in enumerate(study.columns):
        if not isinstance(held, Held):
            continue
        differs = np.abs(own.values[:, index] - held.value) > share * abs(held.value)
        if differs.any():
            row, name = int(differs.argmax()), sample.names[index]
            found = sample.texts(name)[row] if name in sample.strings else sample.values[row, index]
            wanted = held.strings[int(held.value)] if held.strings else held.value
            return f"{held.name} is {found} in row {row + 1} of the file, and {wanted} in the deck"
    return None


def _column_names(study: Study) -> tuple[str, ...]:
    return tuple(column.name for column in study.columns)


def _in_study_terms(study: Study, sample: Sample) -> Sample | None:
    names, table = _column_names(study), study.source.output.table
    extra = len(sample.names) - len(names)
    is_named_so = sample.names[: len(names)] == names
    has_only_responses_more = extra in (0, len(sample.responses)) or (
        extra == len(table.responses)
        and (not sample.storage.has_names or sample.names[len(names) :] == table.responses)
    )
    # Of an excerpt, which has no responses block, we cannot know what follows the variables.
    fits = has_only_responses_more or (is_named_so and not table.responses)
    if not study.source.language.stores_responses or not fits:
        return None
    values, strings = sample.values[:, : len(names)], naming.strings(study)
    if strings:
        values = values.copy()
    for name, texts in strings.items():
        index = names.index(name)
        values[:, index] = _positions(sample, index, texts)
    return replace(sample, names=names, values=values, strings=strings, responses=(), undecided=())


def _positions(sample: Sample, index: int, texts: tuple[str, ...]) -> list[int]:
    name = sample.names[index]
    if name in sample.strings:
        position = {text.strip(): position for position, text in enumerate(texts)}
        return [position.get(text.strip(), -1) for text in sample.texts(name)]
    # Texts such as '1' were read as numbers.
    by_number = {number(text): position for position, text in enumerate(texts)}
    return [by_number.get(value, -1) for value in sample.values[:, index].tolist()]
