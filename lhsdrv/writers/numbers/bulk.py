"""Fortran's number formats for whole arrays: the text of `fortran.py`, many times faster.

Each function gives an array of ASCII codes with one more axis than its input. Where array
arithmetic cannot be sure of a rounding, the value goes through `fortran.py`.
"""

from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lhsdrv.numerics.arrays import Flags, Indices, Matrix, Vector
from lhsdrv.writers.numbers import fortran
from lhsdrv.writers.numbers.decades import (
    NEAR_TIE,
    REACH,
    entries,
    scales,
    seventeen_digits,
    sizes_of,
)

Text = NDArray[np.uint8]

# Fewer values than this do not repay building the tables.
WORTH_ARRAYS = 600
BLANK, POINT, MINUS, NEWLINE = b" .-\n"

# A list-directed real is built in eight words of four bytes, after three spare bytes. Its digits
# and point are then always the second half of word 1, and words 2 to 5.
SPARE, REAL_WIDTH = 3, 26
TEN_THOUSAND = np.uint64(10_000)
GENERAL_BODIES = 14_000
# The body's last two bytes are nothing, and the exponent is written over them.
_GENERAL = np.dtype({"names": ["body", "exponent"], "formats": ["<u8", "<u4"], "offsets": [0, 6]})


def list_directed(values: Matrix) -> Text:
    flat = values.ravel()
    if len(flat) < WORTH_ARRAYS:
        text = _one_by_one(fortran.list_directed, flat, REAL_WIDTH)
        return text.reshape(*values.shape, REAL_WIDTH)
    sizes = sizes_of(flat)
    digits, sure = seventeen_digits(sizes)
    # Open a gap for the point, by moving the digits before it up one place. They are the whole part
    # or else the first digit: dividing by each value's own power of ten would take 10 ns.
    whole_part = (sizes.values * (sizes.values < 1e17)).astype(np.int64)
    before_point = np.maximum(whole_part, digits // 10**16, out=whole_part)
    before_point *= entries(_gaps(), sizes.decades)
    digits += before_point
    if not sizes.in_reach.all():
        digits *= sizes.in_reach  # zero is laid out like 1

    words = entries(_blank_reals(), 2 * sizes.decades + np.signbit(flat))
    left, quads = digits.view(np.uint64), _digit_quads()  # unsigned, they divide twice as fast
    for word in (5, 4, 3, 2):
        higher = left // TEN_THOUSAND
        left -= higher * TEN_THOUSAND
        words[:, word] += entries(quads, left.view(np.int64))
        left = higher
    words[:, 1] += entries(quads, left.view(np.int64))

    text = words.view(np.uint8)[:, SPARE : SPARE + REAL_WIDTH]
    if not sure.all():
        redo(text, ~sure & (flat != 0), flat, fortran.list_directed)
    return text.reshape(*values.shape, REAL_WIDTH)


def general(values: Matrix) -> Text:
    flat = values.ravel()
    if len(flat) < WORTH_ARRAYS:
        return _one_by_one(fortran.general, flat, 10).reshape(*values.shape, 10)
    sizes, decades, in_reach = sizes_of(flat)
    forms = _general_forms()
    scaled = sizes * entries(forms.scale, decades)
    digits = np.rint(scaled)
    sure = in_reach & (scaled < entries(forms.limit, decades))
    scaled -= digits
    sure &= np.abs(scaled, out=scaled) < 0.5 - NEAR_TIE

    bodies = digits.astype(np.intp)
    bodies += entries(forms.first_body, decades)
    bodies += (flat < 0) * GENERAL_BODIES
    fields = np.empty(len(flat), _GENERAL)
    fields["body"] = entries(_general_bodies(), bodies)
    fields["exponent"] = entries(forms.exponent, decades)
    text = fields.view(np.uint8).reshape(-1, 10)
    redo(text, ~sure, flat, fortran.general)
    return text.reshape(*values.shape, 10)


def integers(values: NDArray[np.integer[Any]], width: int) -> Text:
    """`Iw`, for numbers from 1 that fit."""
    groups = -(-width // 4)
    text = np.empty((*values.shape, groups), "<u4")
    needed = -(-len(str(values.max(initial=0))) // 4)
    text[..., : max(groups - needed, 0)] = _quads()[10_000]
    for group in reversed(range(groups)[-needed:]):
        rest = values // 10_000
        text[..., group] = entries(_quads(), values - (rest - (rest == 0)) * 10_000)
        values = rest
    return text.view(np.uint8)[..., -width:]


def joined(rows: int, *fields: Text | bytes) -> memoryview:
    """Lines made of the fields side by side. Plain bytes stand in every line."""
    parts = [
        np.frombuffer(field, np.uint8)[np.newaxis] if isinstance(field, bytes) else field
        for field in fields
    ]
    widths = [part[0].size for part in parts]
    lines = np.empty((rows, sum(widths)), np.uint8)
    for part, width, end in zip(parts, widths, np.cumsum(widths), strict=True):
        # What lies together is copied as one item, and not byte by byte.
        runs = part.reshape(len(part), -1) if part.flags.c_contiguous else part
        item = f"V{runs.shape[-1]}"
        lines[:, end - width : end].view(item)[:] = runs.view(item).reshape(len(part), -1)
    return lines.ravel().data  # a copy as bytes would hold the GIL


@cache
def _gaps() -> NDArray[np.int64]:
    """By decade: what each unit before the point adds, in moving up a place."""
    exponents = np.arange(-REACH, REACH, dtype=np.int64)
    after_point = np.where((exponents >= 0) & (exponents < 17), 16 - exponents, 16)
    return np.where(exponents == -1, 0, 9 * 10**after_point)


@cache
def _blank_reals() -> NDArray[np.uint32]:
    """By decade and sign: a list-directed real with 0 for every digit."""

    def blank(exponent: int) -> tuple[str, str]:
        if -1 <= exponent < 17:
            return "0" * max(exponent + 1, 1) + "." + "0" * (16 - exponent), ""
        return "0." + "0" * 16, f"E{exponent:+04d}"

    forms = map(blank, range(-REACH, REACH))
    text = "".join(f"{sign + body:>24}{end:8}" for body, end in forms for sign in " -")
    return np.frombuffer(text.encode(), "<u4").reshape(-1, 8)


@cache
def _digit_quads() -> NDArray[np.uint32]:
    """What to add to the text 0000 to make 0000 to 9999."""
    return np.asarray(_quads()[:10_000] - _quads()[0], "<u4")


@cache
def _quads() -> NDArray[np.uint32]:
    """0000 to 9999 as text, then the same with blanks for the leading zeros."""
    quads = np.empty((2, 10_000, 4), np.uint8)
    quads[:] = np.indices((10,) * 4, np.uint8).reshape(4, -1).T + ord("0")
    for place in range(4):
        quads[1, : 10 ** (3 - place), place] = BLANK
    return quads.view("<u4").ravel()


@cache
def _general_bodies() -> NDArray[np.uint64]:
    """The first six columns of `1PG10.3`: d.ddd, then 0.ddd, d.dd, dd.d and ddd. in turn.

    The same follow with a minus sign.
    """
    digits = _quads()[:10_000].view(np.uint8).reshape(-1, 4)
    bodies = np.zeros((GENERAL_BODIES, 8), np.uint8)
    bodies[:, :2] = BLANK
    bodies[:11_000, 1:6] = np.insert(np.vstack([digits, digits[:1000]]), 1, POINT, axis=1)
    for point in (1, 2, 3):
        start = 10_000 + 1000 * point
        bodies[start : start + 1000, 2:6] = np.insert(digits[:1000, 1:], point, POINT, axis=1)
    negative = bodies.copy()
    negative[:11_000, 0] = negative[11_000:, 1] = MINUS
    return np.vstack([bodies, negative]).view("<u8").ravel()


class _GeneralForms(NamedTuple):
    """By decade, how `1PG10.3` shows a value."""

    scale: Vector
    # From this scaled size on, rounding may change the form.
    limit: Vector
    first_body: Indices
    exponent: NDArray[np.uint32]


@cache
def _general_forms() -> _GeneralForms:
    exponents = np.arange(-REACH, REACH)
    # The fixed form shows three digits, and the form with an exponent four.
    fixed = (exponents >= -1) & (exponents < 3)
    limit = np.where(fixed, 999.49, 9999.49)
    limit[exponents == -2] = 9994  # three digits decide on the form, though it would show four
    limit[np.abs(exponents) > 98] = 0  # a third digit of the exponent displaces the E
    ends = (b"    " if -1 <= e < 3 or abs(e) > 99 else b"E%+03d" % e for e in exponents.tolist())
    return _GeneralForms(
        scales(np.where(fixed, 3, 4)),
        limit,
        np.where(fixed, 10_000 + 1000 * (exponents + 1), 0),
        np.frombuffer(b"".join(ends), "<u4"),
    )


def _one_by_one(scalar: Callable[[float], str], values: Vector, width: int) -> Text:
    text = "".join(map(scalar, values.tolist()))
    return np.frombuffer(text.encode(), np.uint8).reshape(-1, width)


def redo(text: Text, doubt: Flags, values: Vector, scalar: Callable[[float], str]) -> None:
    """Format the doubtful values one by one."""
    if len(rows := np.flatnonzero(doubt)):
        # By their bits, so that -0 stays apart from 0.
        distinct, which = np.unique(values[rows].view(np.int64), return_inverse=True)
        text[rows] = _one_by_one(scalar, distinct.view(np.float64), text.shape[1])[which]
