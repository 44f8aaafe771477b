"""A model's input file, with places for a sample's values."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from lhsdrv.problems import Place, Problem

WHOLE_FORMATS = tuple("bdoxX")
# Beyond this, not every whole number is a double.
LARGEST_WHOLE = 2**53

Value = float | int | str


class Placeholder(NamedTuple):
    # As the sample spells it.
    name: str
    format: str
    place: Place

    def text(self, value: Value) -> str:
        """Without a format, the fewest digits that give the same number back."""
        if self.format.endswith(WHOLE_FORMATS) and isinstance(value, float) and value.is_integer():
            value = int(value)
        return format(value, self.format)


class Template(NamedTuple):
    path: str
    pieces: Sequence[str | Placeholder]
    # Gives text the bytes that it would have in this file.
    encode: Callable[[str], bytes]
    warnings: tuple[Problem, ...]

    @property
    def placeholders(self) -> list[Placeholder]:
        return [piece for piece in self.pieces if isinstance(piece, Placeholder)]

    def filled(self, values: Mapping[str, Value]) -> bytes:
        texts = (
            piece if isinstance(piece, str) else piece.text(values[piece.name])
            for piece in self.pieces
        )
        return self.encode("".join(texts))


def as_given_to_a_model(column: Sequence[float] | Sequence[str]) -> Sequence[Value]:
    """A column of whole numbers has no decimal points, which a model's integer would refuse."""
    is_whole = all(
        isinstance(value, float) and value.is_integer() and abs(value) <= LARGEST_WHOLE
        for value in column
    )
    return [int(value) for value in column] if is_whole else column
