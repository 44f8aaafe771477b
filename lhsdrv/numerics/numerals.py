"""Numbers as Fortran's list-directed input reads them."""

import math
import re

NUMBER = re.compile(
    r"([-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+))(?:[EDQ]([-+]?[0-9]+)|([-+][0-9]+))?", re.I
)
INFINITIES = frozenset(sign + word for sign in ("", "+", "-") for word in ("inf", "infinity"))


def is_number(text: str) -> bool:
    return NUMBER.fullmatch(text) is not None


def number(text: str) -> float | None:
    """`1`, `1.`, `.5`, `1.5E-3`, `1.5D-3` or `1.5-3`. None for anything else, or too large."""
    value = _number_or_infinity(text)
    return value if value is not None and math.isfinite(value) else None


def repeated_number(text: str, *, may_be_infinite: bool = False) -> tuple[int, float] | None:
    """A number and how often it stands: `3*0.5` is three."""
    count, star, rest = text.rpartition("*")
    if star and not (count.isascii() and count.isdigit() and count.strip("0")):
        return None
    value = _number_or_infinity(rest) if may_be_infinite else number(rest)
    # Twenty digits are past every limit, and `int` refuses thousands of them.
    return None if value is None else (int(count.lstrip("0")[:20] or 1), value)


def before_list_end(text: str) -> str:
    """A `/` or `;` ends a list of numbers, even within a word."""
    return text.partition("/")[0].partition(";")[0]


def _number_or_infinity(text: str) -> float | None:
    if match := NUMBER.fullmatch(text):
        return float(f"{match[1]}e{match[2] or match[3] or 0}")
    return float(text) if text.lower() in INFINITIES else None
