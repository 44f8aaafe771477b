"""The 1984 program's unformatted file: a record for each observation, between length marks."""

import struct

import numpy as np

from lhsdrv.model.sample import Sample
from lhsdrv.model.storage import Storage
from lhsdrv.numerics.precision import SINGLE_DIGITS
from lhsdrv.problems import Place, failure
from lhsdrv.readers.samples.rows import CUT_SHORT, observations_in, unnamed


def byte_order(data: bytes) -> str | None:
    """`<` or `>` if the data starts as such a file does."""
    for order in "<>" if len(data) >= 12 else "":
        length, observation, variables = struct.unpack_from(f"{order}3i", data)
        if observation == 1 and variables >= 0 and length == 4 * (variables + 2):
            return order
    return None


def read_binary(path: str, data: bytes, order: str) -> Sample:
    (variables,) = struct.unpack_from(f"{order}i", data, 8)
    width = variables + 4
    count, rest = divmod(len(data), 4 * width)
    words = np.frombuffer(data, f"{order}i4", count * width).reshape(count, width)
    with np.errstate(invalid="ignore"):
        values = words[:, 3:-1].view(f"{order}f4").astype(np.float64)

    def locate(row: int) -> Place:
        return Place(f"{path}, record {row + 1}")

    is_sound = (words[:, [0, 2, -1]] == [4 * (variables + 2), variables, 4 * (variables + 2)]).all(
        1
    )
    if len(damaged := np.flatnonzero(~(is_sound & np.isfinite(values).all(axis=1)))):
        hint = "a transfer in text mode changes the bytes of a binary file"
        raise failure("the file is damaged", locate(int(damaged[0])), hint)
    if rest:
        raise failure("the file is cut short", locate(count), CUT_SHORT)
    return Sample(
        values=values,
        names=unnamed(variables),
        observations=observations_in(words[:, 1].astype(np.float64), None, locate),
        storage=Storage(path, ("1984",), digits=SINGLE_DIGITS, has_names=False),
    )
