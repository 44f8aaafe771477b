"""Results go to stdout and problems to stderr. rich is imported only where it is needed."""

import itertools
import os
import sys
from collections.abc import Iterable, Sequence
from typing import TextIO

from lhsdrv import system
from lhsdrv.cli import progress
from lhsdrv.problems import Problem, failure, pieces, printable, width_of

STYLES = {
    "place": "bold",
    "error": "bold red",
    "warning": "bold yellow",
    "note": "bold cyan",
    "hint": "green",
    "heading": "bold",
}
GAP = "   "

_lost_output: list[OSError] = []


def say(text: str, stream: TextIO | None = None) -> None:
    _write(stream or sys.stdout, "".join(f"{printable(line)}\n" for line in text.split("\n")))


def summarise(line: str, *outputs: object) -> None:
    """On stdout, unless one of the outputs goes there."""
    is_taken = any(str(output) in ("/dev/stdout", "/dev/fd/1") for output in outputs)
    say(line, sys.stderr if is_taken else None)


def ask(prompt: str) -> bytes:
    """The answer with its line end, or nothing at the end of input."""
    _write(sys.stdout, prompt)
    answer = sys.stdin.buffer.readline(10_000) if sys.stdin else b""
    if not (answer and sys.stdin.isatty()):  # no line end was echoed
        _write(sys.stdout, "\n")
    return answer


def show(problems: Iterable[Problem]) -> None:
    for problem in problems:
        parts = (_styled(text, role, sys.stderr) for role, text in pieces(problem))
        _write(sys.stderr, "".join(parts) + "\n")


def table(
    title: str, headings: Sequence[str], rows: Iterable[Sequence[str]], words: int = 1
) -> None:
    """The first `words` columns hold text, and the others numbers. No cell is ever cut.

    rich's tables take a hundred times as long, which is most of `analyze` for a large model.
    """
    columns = itertools.zip_longest(headings, *rows, fillvalue="")
    padded = [_aligned(column, is_left=index < words) for index, column in enumerate(columns)]
    heading, *lines = (GAP.join(cells).rstrip() for cells in zip(*padded, strict=True))
    is_unicode = sys.stdout is not None and (sys.stdout.encoding or "").lower().startswith("utf")
    rule = ("─" if is_unicode else "-") * width_of(GAP.join(column[0] for column in padded))
    top = printable(title), _styled(heading, "heading", sys.stdout), rule
    _write(sys.stdout, "\n".join([*top, *lines, "", ""]))


def _aligned(cells: Sequence[str], is_left: bool) -> list[str]:
    texts = list(map(printable, cells))
    widths = list(map(width_of, texts))
    widest, pad = max(widths), str.ljust if is_left else str.rjust
    return [
        pad(text, widest + len(text) - width) for text, width in zip(texts, widths, strict=True)
    ]


def figure(value: float | None) -> str:
    return "-" if value is None else f"{value:.5g}"


def flush() -> None:
    """Raises if some of the results could not be printed."""
    _write(sys.stdout, "")
    _write(sys.stderr, "")
    if _lost_output:
        reason = _lost_output.pop().strerror or "the write failed"
        raise failure(f"cannot write to standard output: {reason.lower()}")


def _write(stream: TextIO | None, text: str) -> None:
    """Never raises, since a run whose files are written has not failed."""
    if stream is None:
        return
    encoding = stream.encoding or "utf-8"
    try:
        with progress.hidden():
            stream.write(text.encode(encoding, "replace").decode(encoding))
            stream.flush()
    except OSError as fault:
        # A reader that has gone, as with `| head`, has all that it wants.
        if stream is sys.stdout and not system.is_closed_pipe(fault):
            _lost_output[:] = [fault]
        # Or Python would complain again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _styled(text: str, role: str, stream: TextIO | None) -> str:
    is_plain = stream is None or os.environ.get("NO_COLOR") or not system.obeys_escapes(stream)
    if is_plain or role not in STYLES:
        return text
    from rich.style import Style

    return Style.parse(STYLES[role]).render(text)
