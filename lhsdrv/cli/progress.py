"""A sign of life on a terminal, during any wait of more than a moment."""

import contextlib
import os
import sys
import threading
from collections.abc import Iterator
from typing import TYPE_CHECKING

from lhsdrv import system
from lhsdrv.problems import printable

if TYPE_CHECKING:
    from rich.progress import Progress

# Seconds of silence before anything is shown.
PATIENCE = 1.5


class Display:
    """A moving bar and the time so far. It shows the share done once it is told what to expect."""

    def __init__(self, label: str, is_wanted: bool) -> None:
        self._label, self._is_wanted = label, is_wanted
        self._total: int | None = None
        self._done = 0
        self._bar: Progress | None = None
        self._timer: threading.Timer | None = None

    def expect(self, total: int, is_long: bool) -> None:
        """A wait that is known to be long is shown at once."""
        self.hide()
        self._total = total
        if is_long and self._is_wanted:
            self._show()
        else:
            self.show_later()

    def advance(self, count: int) -> None:
        self._done += count
        if bar := self._bar:
            bar.update(bar.task_ids[0], completed=self._done)

    def show_later(self) -> None:
        if self._is_wanted:
            self._timer = threading.Timer(PATIENCE, self._show)
            self._timer.start()

    def hide(self) -> None:
        if self._timer:
            self._timer.cancel()
            self._timer.join()
        if self._bar:
            self._bar.stop()
        self._timer = self._bar = None

    def _show(self) -> None:
        from rich import progress as parts
        from rich.console import Console

        bar = parts.Progress(
            parts.TextColumn("{task.description}", markup=False),
            parts.BarColumn(),
            parts.TaskProgressColumn(),
            parts.TimeElapsedColumn(),
            console=Console(
                stderr=True, color_system=None if os.environ.get("NO_COLOR") else "auto"
            ),
            transient=True,
            redirect_stdout=False,
            redirect_stderr=False,
        )
        bar.add_task(printable(self._label), total=self._total, completed=self._done)
        bar.start()
        self._bar = bar


_displays: list[Display] = []


@contextlib.contextmanager
def progress(label: str, wanted: bool) -> Iterator[Display]:
    display = Display(label, wanted and sys.stderr is not None and system.obeys_escapes(sys.stderr))
    _displays.append(display)
    try:
        display.show_later()
        yield display
    finally:
        _displays.pop().hide()


@contextlib.contextmanager
def hidden() -> Iterator[None]:
    """While something else is printed."""
    for display in _displays:
        display.hide()
    yield
    for display in _displays:
        display.show_later()
