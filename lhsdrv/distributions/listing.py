"""The words in which the original's report lists a distribution's parameters."""

from typing import NamedTuple


class Listing(NamedTuple):
    """The words after the keyword, and the lines below. `{0}` is the first parameter."""

    words: str
    lines: tuple[str, ...]


def listing_of(words: str, *lines: str) -> Listing:
    return Listing(words, tuple(" " * 26 + line for line in lines))


def two_parameters(first: str, second: str, *more: str) -> Listing:
    return listing_of(
        " WITH THE PARAMETERS BELOW", f" {first} = {{0}}{' ' * 15}{second} = {{1}}", *more
    )


QUANTILES = " BETWEEN QUANTILES {2} AND {3}"
ONE_PARAMETER = listing_of(" WITH THE PARAMETER BELOW", " P= {0}")
ALPHA_BETA = two_parameters("ALPHA", "BETA")
CUT_EXPONENTIAL = listing_of(" WITH PARAMETERS BELOW", " LAMBDA = {0}", "A = {1}", " B = {2}")
TRIALS = listing_of(
    " WITH THE PARAMETERS BELOW", f" REAL PARAMETER= {{0}}{' ' * 15}INTEGER PARAMETER= {{1}}"
)
