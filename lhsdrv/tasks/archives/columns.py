"""Which columns of a stored sample are the deck's variables, and what else the file holds."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from lhsdrv.model import naming
from lhsdrv.model.exports import columns_of, with_variables
from lhsdrv.model.sample import Sample, without_responses
from lhsdrv.model.statements import Variable
from lhsdrv.model.study import Study
from lhsdrv.numerics.precision import FIRST_ROWS, decimals_in, digits_in, rounded
from lhsdrv.problems import counted
from lhsdrv.readers.samples.exports import with_digits
from lhsdrv.readers.samples.rows import unnamed
from lhsdrv.tasks.archives.headers import key_of, other_column_name
from lhsdrv.tasks.dakota import held_difference, sampled_part


class Archive(NamedTuple):
    # With a column for each variable, unless the file has other columns than the deck.
    sample: Sample
    # How the number of columns differs from the deck's, if it does.
    other_count: str | None = None
    # How a table's headings or held values do.
    other_column: str | None = None
    responses: int = 0


def archive_of(study: Study, sample: Sample) -> Archive:
    """`study` has been checked."""
    if sample.storage.is_export:
        sample = _export_as_the_deck_explains_it(study, sample)
        if len(sample.names) >= len(study.columns):
            sample = with_digits(sample, _digits(study, sample))
    if not study.source.language.stores_responses:
        other_count = _other_count(study, sample)
        return Archive(sample if other_count else _with_decimals(study, sample), other_count)
    sampled = sampled_part(study, sample)
    if sampled is sample:
        found = _other_count(study, without_responses(sample))
        return Archive(sample, found or "the file has other responses than the deck")
    difference = other_column_name(study, sample) or held_difference(study, sample)
    return Archive(sampled, None, difference, len(sample.names) - len(study.columns))


def _with_decimals(study: Study, sample: Sample) -> Sample:
    continuous = [not variable.distribution.discrete for variable in study.variables]
    first = sample.values[: min(study.rows, FIRST_ROWS), continuous]
    decimals = decimals_in(first, sample.storage.trusted_digits)
    return replace(sample, storage=sample.storage._replace(decimals=decimals))


def _other_count(study: Study, sample: Sample) -> str | None:
    if len(sample.names) == len(study.columns):
        return None
    if sample.storage.is_export and sample.storage.has_names:
        # It cannot say how many of its columns are variables.
        own = _keys(study)
        if spare := [name for name in sample.names if key_of(study, name) not in own]:
            return f"the file has {spare[0]}, which the deck lacks"
    return f"the file has {counted(len(sample.names), 'variable')}, the deck {len(study.columns)}"


def _digits(study: Study, export: Sample) -> int:
    # An extension's old rows, which come first, may have fewer digits than the new.
    first = export.values[: min(study.rows, FIRST_ROWS), : len(study.columns)]
    continuous = [isinstance(c, Variable) and not c.distribution.discrete for c in study.columns]
    digits, table = digits_in(first, np.array(continuous, bool)), study.source.output.table
    if table.digits < digits:
        is_real = [not (c.strings or c.name in table.integers) for c in study.columns]
        if np.array_equal(first[:, is_real], rounded(first[:, is_real], table.digits)):
            return table.digits
    return digits


def _keys(study: Study) -> set[str]:
    columns = (column.name for column in study.columns)
    names = (*columns, *naming.aliases(study), *naming.constants(study))
    return {key_of(study, name) for name in names}


def _export_as_the_deck_explains_it(study: Study, export: Sample) -> Sample:
    """Its reader had to guess which columns are aliases and constants."""
    columns = columns_of(export)
    is_nameless = tuple(columns) == unnamed(len(columns)) and {
        key_of(study, name) for name in columns
    } != _keys(study)
    export = replace(export, storage=export.storage._replace(has_names=not is_nameless))
    if study.source.language.stores_responses:
        export = with_variables(export, len(columns))
        further = export.names[len(study.columns) :]
        is_known = further == study.source.output.table.responses
        return replace(export, responses=further) if is_known else export
    if is_nameless:
        return with_variables(export, len(columns))
    export = with_variables(export, len(study.names))
    # A variable that never varies, or two that are alike, hide whose copy an alias is.
    spelling = {key_of(study, name): name for name in columns}
    aliases, constants = dict(export.aliases), dict(export.constants)
    for pair in naming.aliases(study).items():
        alias, original = (spelling.get(key_of(study, name), "") for name in pair)
        is_further = alias and alias not in export.names and original in export.names
        if is_further and np.array_equal(columns[alias], columns[original]):
            aliases[alias] = original
            constants.pop(alias, None)
    return replace(export, aliases=aliases, constants=constants)
