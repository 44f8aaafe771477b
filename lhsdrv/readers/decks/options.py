"""The LHSDRV line, which holds options as the command line would."""

import re
from collections.abc import Iterator, Sequence

from lark import Token

from lhsdrv.model.checks.settings import CHOICES
from lhsdrv.model.source import DeckOption
from lhsdrv.problems import LhsError, Place, failure, nearest, quoted
from lhsdrv.readers.decks.parsing import Document
from lhsdrv.readers.text import plain

NAMES = ("generation", "numerics", "pairing", "streams", "method", "strata")
# Options of the command that a deck states in the original's way.
SETTINGS = {
    "seed": ("LHSSEED", "RANDOM SEED"),
    "observations": ("LHSOBS", "NOBS"),
    "sample": ("LHSOUT", "SAMPLE FILE"),
    "message": ("LHSMSG", "MESSAGE FILE"),
}
EXAMPLE = "for example: LHSDRV --pairing refined --numerics exact"


def read_options(
    document: Document, keyword: Token, words: Sequence[Token]
) -> dict[str, DeckOption]:
    """`words` follow the keyword."""
    if not words or not (_is_dashed(words[0]) or _name(words[0]) in NAMES):
        # The original skips any such line, and so it may be a note of the command to run.
        document.warn("this line starts with no option, and is skipped", keyword, EXAMPLE)
        return {}
    options = {}
    for flag, values in _grouped(words):
        try:
            options[_name(flag)] = _option(document, flag, values)
        except LhsError as mistake:
            document.problems += mistake.problems
    return options


def _grouped(words: Sequence[Token]) -> Iterator[tuple[Token, list[Token]]]:
    starts = [0, *(index for index in range(1, len(words)) if _is_dashed(words[index]))]
    for start, end in zip(starts, [*starts[1:], len(words)], strict=True):
        flag, values = words[start], list(words[start + 1 : end])
        name, _, value = flag.partition("=")
        if value:
            column = (flag.column or 1) + len(name) + 1
            values.insert(0, Token("WORD", value, line=flag.line, column=column))
        yield flag.update(value=name), values


def _option(document: Document, flag: Token, values: list[Token]) -> DeckOption:
    name = _name(flag)
    if name not in NAMES or flag.lower() != f"--{name}":
        message = f"{quoted(flag)} is not an option that a deck can hold"
        raise failure(message, document.place(flag), _way_out(name))
    choices = CHOICES.get(name, ())
    if not values:
        hint = f"the choices are {', '.join(choices)}" if choices else ""
        raise failure(f"--{name} needs a value", document.place(flag), hint)
    place = document.place(values[0], values[-1])
    if name == "strata":
        return DeckOption(_strata(values, place), place)
    if len(values) > 1:
        message = f"--{name} takes one value, but has {quoted(place.text)}"
        raise failure(message, place, "an option starts with --, and a comment with $")
    value = values[0].lower()
    if choices and value not in choices:
        likely = nearest(value, choices)
        message = f"--{name} must be one of {', '.join(choices)}, but is {quoted(values[0])}"
        raise failure(message, place, f"did you mean {likely}?" if likely else "")
    return DeckOption(value, place)


def _strata(values: list[Token], place: Place) -> tuple[int, ...]:
    if not all(re.fullmatch("[1-9][0-9]{0,9}", value) for value in values):
        message = f"--strata takes whole numbers from 1, but has {quoted(place.text)}"
        raise failure(message, place, "give the cells for each variable, as in --strata 2,2,4")
    return tuple(map(int, values))


def _way_out(name: str) -> str:
    if name in SETTINGS:
        return "use the keyword {}, or the card {}".format(*SETTINGS[name])
    if likely := nearest(name, NAMES):
        return f"did you mean --{likely}?"
    return f"a deck takes --{', --'.join(NAMES)}; any other goes on the command line"


def _is_dashed(word: str) -> bool:
    return re.match("-[^0-9]", plain(word)) is not None


def _name(word: str) -> str:
    return plain(word).partition("=")[0].lstrip("-").lower()
