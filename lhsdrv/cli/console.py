"""Results go to stdout and problems to stderr. rich is imported only where it is needed."""

import contextlib
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TextIO

from lhsdrv.problems import Problem, pieces, printable

STYLES = {
    "place": "bold",
    "error": "bold red",
    "warning": "bold yellow",
    "note": "bold cyan",
    "hint": "green",
}


def say(text: str, stream: TextIO | None = None) -> None:
    _write(stream or sys.stdout, "".join(f"{printable(line)}\n" for line in text.split("\n")))


def summarise(line: str, *outputs: object) -> None:
    """On stdout, unless one of the outputs goes there."""
    is_taken = any(str(output) in ("/dev/stdout", "/dev/fd/1") for output in outputs)
    say(line, sys.stderr if is_taken else None)


def ask(prompt: str) -> str:
    """The answer with its line end, or nothing at the end of input."""
    _write(sys.stdout, prompt)
    answer = os.fsdecode(sys.stdin.buffer.readline(10_000)) if sys.stdin else ""
    if not (answer and sys.stdin.isatty()):  # no line end was echoed
        _write(sys.stdout, "\n")
    return answer


def show(problems: Iterable[Problem]) -> None:
    for problem in problems:
        if not _in_colour(sys.stderr):
            _write(sys.stderr, f"{problem}\n")
            continue
        from rich.console import Console
        from rich.text import Text

        coloured = Text.assemble(*((text, STYLES.get(role, "")) for role, text in pieces(problem)))
        Console(stderr=True, soft_wrap=True).print(coloured)


def table(
    title: str, headings: Sequence[str], rows: Iterable[Sequence[str]], words: int = 1
) -> None:
    """The first `words` columns hold text, and the others numbers. No cell is ever cut."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    grid = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for index, heading in enumerate(headings):
        grid.add_column(Text(printable(heading)), justify="left" if index < words else "right")
    for row in rows:
        grid.add_row(*(Text(printable(cell)) for cell in row))
    console = Console(width=10_000, force_terminal=_in_colour(sys.stdout))
    with console.capture() as capture:
        console.print(grid)
    say(title)
    _write(sys.stdout, "".join(f"{line.rstrip()}\n" for line in capture.get().splitlines()) + "\n")


def figure(value: float | None) -> str:
    return "-" if value is None else f"{value:.5g}"


@contextlib.contextmanager
def progress(label: str, rows: int, wanted: bool) -> Iterator[Callable[[int], object]]:
    """Gives a function to call with each number of rows done."""
    if not (wanted and _is_terminal(sys.stderr)):
        yield lambda rows: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

    columns = TextColumn("{task.description}", markup=False), BarColumn(), TaskProgressColumn()
    console = Console(stderr=True, color_system="auto" if _in_colour(sys.stderr) else None)
    with Progress(*columns, TimeElapsedColumn(), console=console, transient=True) as bar:
        task = bar.add_task(printable(label), total=rows)
        yield lambda rows: bar.advance(task, rows)


def flush() -> None:
    _write(sys.stdout, "")
    _write(sys.stderr, "")


def _write(stream: TextIO | None, text: str) -> None:
    if stream is None:
        return
    encoding = stream.encoding or "utf-8"
    try:
        stream.write(text.encode(encoding, "replace").decode(encoding))
        stream.flush()
    except BrokenPipeError:
        # The reader has gone, as with `| head`. Python would complain again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _is_terminal(stream: TextIO | None) -> bool:
    return stream is not None and stream.isatty() and os.environ.get("TERM") != "dumb"


def _in_colour(stream: TextIO | None) -> bool:
    return _is_terminal(stream) and not os.environ.get("NO_COLOR")
