"""Dakota's tabular file."""

from collections.abc import Iterable

import numpy as np

from lhsdrv.model.dakota import INTERFACE_FIELD, RESPONSE_FIELD, ROW_NUMBER_FIELD, Tabular
from lhsdrv.model.sample import Sample
from lhsdrv.model.statements import Held, Variable
from lhsdrv.model.study import Study
from lhsdrv.numerics.arrays import Matrix
from lhsdrv.writers.heading import Heading
from lhsdrv.writers.samples.layouts import Layout

# That of the least precision.
NARROWEST_FIELD = 6


def _heading(heading: Heading, sample: Sample) -> bytes:
    table = heading.study.source.output.table
    if not table.has_heading:
        return b""
    fields = [b"eval_id "] if table.has_row_numbers else []
    fields += [b"interface "] if table.has_interface else []
    fields += _padded(sample.names, table.width, table)
    fields += _padded(table.responses, RESPONSE_FIELD, table)
    return b"%" + b"".join(fields) + b"\n"


def _rows(values: Matrix, first: int, study: Study) -> bytes:
    table = study.source.output.table
    cells = np.empty((len(values), 1 + len(study.variables)), object)
    cells[:, 0], cells[:, 1:] = range(first, first + len(values)), values
    for index, variable in enumerate(study.variables):
        if variable.strings:
            texts = np.array(_padded(variable.strings, table.width, table), object)
            cells[:, index + 1] = texts[values[:, index].astype(np.intp)]
    formats = [b"%%-%dd " % ROW_NUMBER_FIELD] if table.has_row_numbers else []
    if table.has_interface:
        formats += map(_literal, _padded([table.interface], INTERFACE_FIELD, table))
    formats += (_format(column, table) for column in study.columns)
    shown = cells if table.has_row_numbers else cells[:, 1:]
    return (b"".join(formats) + b"\n") * len(values) % tuple(shown.ravel().tolist())


def _format(column: Variable | Held, table: Tabular) -> bytes:
    """The field's part of a row's template. A held value is printed here, once."""
    if column.strings:
        if isinstance(column, Variable):
            return b"%b"
        return _literal(_padded([column.strings[int(column.value)]], table.width, table)[0])
    digits = Tabular().digits if column.name in table.integers else table.digits
    number = b"%%%d.%dg " % (-table.width if table.is_set_left else table.width, digits)
    return number if isinstance(column, Variable) else number % column.value


def _padded(texts: Iterable[str], width: int, table: Tabular) -> list[bytes]:
    """Dakota counts bytes, not characters."""
    pad = bytes.ljust if table.is_set_left else bytes.rjust
    return [pad(text.encode(), width) + b" " for text in texts]


def _literal(text: bytes) -> bytes:
    return text.replace(b"%", b"%%")


LAYOUT_DAKOTA = Layout(_heading, _rows, NARROWEST_FIELD, has_comments=False)
