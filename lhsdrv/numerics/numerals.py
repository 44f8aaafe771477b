"""Numbers as Fortran's list-directed input reads them."""

import math
import re

NUMBER = re.compile(
    r"([-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+))(?:[EDQ]([-+]?[0-9]+)|([-+][0-9]+))?", re.I
)


def is_number(text: str) -> bool:
    return NUMBER.fullmatch(text) is not None


def number(text: str) -> float | None:
    """`1`, `1.`, `.5`, `1.5E-3`, `1.5D-3` or `1.5-3`. None for anything else, or too large."""
    if not (match := NUMBER.fullmatch(text)):
        return None
    value = float(f"{match[1]}e{match[2] or match[3] or 0}")
    return value if math.isfinite(value) else None


def repeated_number(text: str) -> tuple[int, float] | None:
    """A number and how often it stands: `3*0.5` is three."""
    count, star, rest = text.rpartition("*")
    if star and not (count.isascii() and count.isdigit() and count.strip("0")):
        return None
    value = number(rest)
    # Twenty digits are past every limit, and `int` refuses thousands of them.
    return None if value is None else (int(count.lstrip("0")[:20] or 1), value)
