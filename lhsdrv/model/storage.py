"""How a sample was held in a file."""

from collections.abc import Mapping
from typing import NamedTuple

from lhsdrv.numerics.arrays import Matrix
from lhsdrv.numerics.precision import FULL_DIGITS

# Starts the line in which a file says which options changed its numbers.
OPTIONS_MARK = "lhsdrv options:"


class Storage(NamedTuple):
    """How a sample was held, which says how far its values can be trusted."""

    file: str = ""
    # The generations that write this layout, the likeliest first.
    generations: tuple[str, ...] = ()
    digits: int = FULL_DIGITS
    has_names: bool = True
    # The file's options line, by flag without its dashes.
    options: Mapping[str, str] = {}
    # A listing's ranks, laid out as the values are.
    ranks: Matrix | None = None
    # Whether the layout has room for an options line.
    has_comments: bool = False
