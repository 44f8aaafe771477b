"""Errors and warnings: where, what, and the way out."""

import unicodedata
from collections.abc import Iterable
from typing import Literal, NamedTuple

Severity = Literal["error", "warning", "note"]

EXCERPT_WIDTH = 100
LONGEST_QUOTE = 60


class Place(NamedTuple):
    """A stretch of one line of a file. Lines and columns count from 1; 0 means unknown."""

    file: str
    line: int = 0
    column: int = 0
    length: int = 0
    source: str = ""

    @property
    def text(self) -> str:
        return self.source[self.column - 1 : self.column - 1 + self.length]

    def __str__(self) -> str:
        return ":".join([self.file, *(str(n) for n in (self.line, self.column) if n)])


class Problem(NamedTuple):
    """One thing that is wrong, or worth knowing. `str` gives the text that the command prints."""

    severity: Severity
    message: str
    place: Place | None = None
    hint: str = ""

    def __str__(self) -> str:
        return "".join(text for _, text in pieces(self))


class LhsError(Exception):
    """The one exception that the library raises for bad input. `problems` holds all it found."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def error(message: str, place: Place | None = None, hint: str = "") -> Problem:
    return Problem("error", message, place, hint)


def warning(message: str, place: Place | None = None, hint: str = "") -> Problem:
    return Problem("warning", message, place, hint)


def failure(message: str, place: Place | None = None, hint: str = "") -> LhsError:
    return LhsError(error(message, place, hint))


def has_errors(problems: Iterable[Problem]) -> bool:
    return any(problem.severity == "error" for problem in problems)


def raise_errors(problems: Iterable[Problem]) -> tuple[Problem, ...]:
    """Raise if any problem is an error. Otherwise return them all."""
    found = tuple(problems)
    if has_errors(found):
        raise LhsError(*found)
    return found


def pieces(problem: Problem) -> list[tuple[str, str]]:
    """A problem's text as (role, text) pairs, so that a terminal can colour it."""
    place = problem.place
    parts = [("place", f"{printable(str(place))}: ")] if place else []
    parts += [(problem.severity, f"{problem.severity}: "), ("", printable(problem.message))]
    if place and place.column:
        line, carets = _excerpt(place)
        gutter = f"{place.line:5d}"
        parts += [("", f"\n{gutter} | {line}\n{' ' * len(gutter)} | "), (problem.severity, carets)]
    if problem.hint:
        parts += [("hint", "\n  hint: "), ("", printable(problem.hint))]
    return parts


def printable(text: str) -> str:
    """The text with no character that a terminal would obey. Columns stay where they are."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else " " if c in "\t\xa0" else "?" for c in text)


def quoted(text: str) -> str:
    return f"'{text}'" if len(text) <= LONGEST_QUOTE else f"'{text[:LONGEST_QUOTE]}...'"


def listed(names: Iterable[str], most: int = 6) -> str:
    """`A`, `A and B`, or `A, B, C and 4 more`."""
    items = list(names)
    if len(items) > most:
        items[most - 1 :] = [f"{len(items) - most + 1} more"]
    return " and ".join(filter(None, [", ".join(items[:-1]), items[-1]]))


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def nearest(word: str, choices: Iterable[str], likeness: float = 0.7) -> str | None:
    """The choice that `word` is probably a misspelling of."""
    import difflib

    matches = difflib.get_close_matches(word[:LONGEST_QUOTE], list(choices), 1, likeness)
    return matches[0] if matches else None


def _excerpt(place: Place) -> tuple[str, str]:
    start = place.column - 1
    cut = start - EXCERPT_WIDTH // 2 if start >= EXCERPT_WIDTH - 20 else 0
    shown = printable(place.source[cut : cut + EXCERPT_WIDTH])
    lead = "..." if cut else ""
    tail = "..." if len(place.source) > cut + EXCERPT_WIDTH else ""
    before, marked = shown[: start - cut], shown[start - cut : start - cut + place.length]
    return lead + shown + tail, " " * width_of(lead + before) + "^" * max(width_of(marked), 1)


def width_of(text: str) -> int:
    """In a terminal's columns."""
    if text.isascii():
        return len(text)
    wide = sum(unicodedata.east_asian_width(c) in "WF" for c in text)
    return len(text) + wide - sum(unicodedata.combining(c) > 0 for c in text)
