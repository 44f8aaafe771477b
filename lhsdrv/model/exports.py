"""What the writer and the reader of an export agree on."""

import re
from dataclasses import replace

import numpy as np

from lhsdrv.model.sample import Sample
from lhsdrv.numerics.arrays import Vector

# A spreadsheet evaluates such a cell, unless an apostrophe comes first.
FORMULA = re.compile(r"'*[-=+@\t\r]")


def guarded(text: str) -> str:
    return f"'{text}" if FORMULA.match(text) else text


def unguarded(cell: str) -> str:
    return cell.removeprefix("'") if FORMULA.match(cell) else cell


def columns_of(sample: Sample) -> dict[str, Vector]:
    """In an export's order: the variables, the aliases and the constants."""
    columns = dict(zip(sample.names, sample.values.T, strict=True))
    constants = {
        name: np.broadcast_to(float(value), len(sample.values))
        for name, value in sample.constants.items()
    }
    known = columns | constants
    return columns | {alias: known[name] for alias, name in sample.aliases.items()} | constants


def with_variables(export: Sample, least: int | None = None) -> Sample:
    """The export with its last columns as constants and aliases, if they are fixed or copies.

    A variable may happen to be either. A deck can tell, and so gives the `least` number of them.
    """
    columns = columns_of(export)
    if least is None:
        least = 1 if len(export.values) > 1 else len(columns)
    names, aliases, constants = list(columns), {}, {}
    while len(names) > least and names[-1] not in export.strings and _is_fixed(columns[names[-1]]):
        name = names.pop()
        constants[name] = float(columns[name][0])
    while len(names) > least and names[-1] not in export.strings:
        last = columns[names[-1]]
        alike = (name for name in (*constants, *names[:-1]) if columns[name][0] == last[0])
        if not (original := next((n for n in alike if np.array_equal(columns[n], last)), None)):
            break
        aliases[names.pop()] = original
    if len(names) <= len(export.names):
        values = export.values[:, : len(names)]
    else:
        values = np.column_stack([columns[name] for name in names])
    return replace(
        export,
        values=values,
        names=tuple(names),
        aliases=dict(reversed(aliases.items())),
        constants=dict(reversed(constants.items())),
    )


def _is_fixed(column: Vector) -> bool:
    return bool((column == column[0]).all())
