"""Dakota's tabular file."""

from lhsdrv.model.sample import Sample
from lhsdrv.model.source import Output
from lhsdrv.numerics.arrays import Matrix
from lhsdrv.writers.heading import Heading, encoded
from lhsdrv.writers.samples.layouts import Layout

DAKOTA_FIELD = 21


def _dakota_header(heading: Heading, sample: Sample) -> bytes:
    return encoded(["%eval_id interface " + "".join(f"{n:<{DAKOTA_FIELD}} " for n in sample.names)])


def _rows_dakota(values: Matrix, first: int, output: Output) -> bytes:
    template = "%-8d NO_ID     " + f"%-{DAKOTA_FIELD}.17g " * values.shape[1]
    return encoded(template % (number, *row) for number, row in enumerate(values.tolist(), first))


LAYOUT_DAKOTA = Layout(_dakota_header, _rows_dakota, DAKOTA_FIELD, has_comments=False)
