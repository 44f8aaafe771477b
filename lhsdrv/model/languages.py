"""The input languages. Each is a value: code asks what it does, never which it is."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

NAME_LENGTH = 16
_UPPER = str.maketrans("abcdefghijklmnopqrstuvwxyz", "ABCDEFGHIJKLMNOPQRSTUVWXYZ")


def upper(text: str) -> str:
    """Upper case as the original makes it: of the 26 ASCII letters only."""
    return text.upper() if text.isascii() else text.translate(_UPPER)


def _as_typed(sample: str, message: str) -> tuple[str, str]:
    return sample, message


def _in_upper_case(sample: str, message: str) -> tuple[str, str]:
    return upper(sample), upper(message)


def _with_the_screen(sample: str, message: str) -> tuple[str, str]:
    return sample, "The screen"


class Language(NamedTuple):
    # As a message calls such a file.
    description: str
    # Two names are the same if they fold alike.
    fold: Callable[[str], str]
    # How to give a setting that is required, by the name of its field in Study.
    keywords: Mapping[str, str]
    # What the outputs call the sample file and the message file, given the deck's names for them.
    printed_names: Callable[[str, str], tuple[str, str]] = _as_typed
    # What ends the title of a random sample.
    random_mark: str = "RANDOM SAMPLE"
    has_upper_case_twins: bool = True
    # Whether a name may be any one word, of any length.
    has_free_names: bool = False
    # Whether the input says which generation it is for, so that no stored layout can say otherwise.
    fixes_generation: bool = False
    # Whether NORMAL and LOGNORMAL have meant different things in different generations.
    has_ambiguous_normals: bool = False
    may_lack_seed: bool = False
    # Whether the program adds a model's responses to the sample file.
    stores_responses: bool = False


KEYWORD_FILE = Language(
    "a keyword file",
    upper,
    {"observations": "LHSOBS", "seed": "LHSSEED"},
    printed_names=_in_upper_case,
)
CARD_DECK = Language(
    "a card deck",
    upper,
    {"observations": "NOBS", "seed": "RANDOM SEED"},
    printed_names=_with_the_screen,
    random_mark="***RANDOM SAMPLE***",
    has_ambiguous_normals=True,
)
DAKOTA_INPUT = Language(
    "a Dakota input file",
    str,
    {"observations": "samples =", "seed": "seed ="},
    has_upper_case_twins=False,
    has_free_names=True,
    fixes_generation=True,
    may_lack_seed=True,
    stores_responses=True,
)
