"""Pages that are drawn when they are needed. A drawn page takes up to 10 MB."""

import gc
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, overload

from lhsdrv.problems import Problem

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Drawing = Callable[[], "Figure"]


class Figures(Sequence["Figure"]):
    """A matplotlib figure for each page."""

    # The names that were drawn, and the files that were written.
    variables: tuple[str, ...] = ()
    files: tuple[Path, ...] = ()
    warnings: tuple[Problem, ...] = ()

    def __init__(self, drawings: Iterable[Drawing] = ()) -> None:
        self._drawings = list(drawings)
        self._kept: dict[int, Figure] = {}

    def __len__(self) -> int:
        return len(self._drawings)

    @overload
    def __getitem__(self, index: int) -> "Figure": ...

    @overload
    def __getitem__(self, index: slice) -> list["Figure"]: ...

    def __getitem__(self, index: int | slice) -> "Figure | list[Figure]":
        chosen = range(len(self))[index]
        if isinstance(chosen, range):
            return [self[page] for page in chosen]
        if chosen not in self._kept:
            self._kept[chosen] = self._drawings[chosen]()
        return self._kept[chosen]

    def one_at_a_time(self) -> Iterator["Figure"]:
        """Each page drawn afresh, and not kept."""
        for drawing in self._drawings:
            yield drawing()
            gc.collect()  # a figure is full of cycles, and its pixels count as only one object
