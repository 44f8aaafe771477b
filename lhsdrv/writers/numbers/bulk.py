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

Text = NDArray[np.uint8]

# Fewer values than this do not repay building the tables.
WORTH_ARRAYS = 600
# Decimal exponents beyond this would overflow or underflow in `_seventeen_digits`.
REACH = 280
NEAR_TIE = 1e-6
BLANK, POINT, MINUS, NEWLINE = b" .-\n"

# A list-directed real always has its 17 digits and its point in columns 4 to 21.
_REAL = np.dtype(
    {
        "names": ["sign", "lead", "quad0", "quad1", "quad2", "quad3", "exponent", "last"],
        "formats": ["<u4", "<u2", "<u4", "<u4", "<u4", "<u4", "<u4", "u1"],
        "offsets": [0, 3, 5, 9, 13, 17, 21, 25],
    }
)
# The body's last two bytes are nothing, and the exponent is written over them.
_GENERAL = np.dtype({"names": ["body", "exponent"], "formats": ["<u8", "<u4"], "offsets": [0, 6]})


def list_directed(values: Matrix) -> Text:
    flat = values.ravel()
    if len(flat) < WORTH_ARRAYS:
        return _one_by_one(fortran.list_directed, flat, 26).reshape(*values.shape, 26)
    sizes, decade, regular = _decades(flat)
    digits, sure = _seventeen_digits(sizes, decade)
    digits *= regular  # zero is laid out like 1

    layout = _layouts()
    # Open a gap for the point, by moving the digits before it up one place.
    unit = layout.unit.take(decade)
    digits += digits // unit * 9 * unit

    fields = np.empty(len(flat), _REAL)
    fields["sign"] = layout.sign.take(2 * decade + np.signbit(flat))
    for name in ("quad3", "quad2", "quad1", "quad0"):
        rest = digits // 10_000
        fields[name] = _quads().take(digits - rest * 10_000)
        digits = rest
    fields["lead"] = _quads().take(digits) >> 16
    fields["exponent"] = layout.exponent.take(decade)
    fields["last"] = layout.last.take(decade)
    text = fields.view(np.uint8)
    text[np.arange(0, len(text), 26) + layout.point.take(decade)] = POINT

    lines = text.reshape(-1, 26)
    _redo(lines, ~(sure & regular) & (flat != 0), flat, fortran.list_directed)
    return lines.reshape(*values.shape, 26)


def general(values: Matrix) -> Text:
    flat = values.ravel()
    if len(flat) < WORTH_ARRAYS:
        return _one_by_one(fortran.general, flat, 10).reshape(*values.shape, 10)
    sizes, decade, regular = _decades(flat)
    # The fixed form shows three digits, and the form with an exponent four.
    scaled = sizes * _powers().high.take(decade) * 1e-13
    fixed = np.abs(decade - REACH - 0.5) < 2
    scaled[fixed] *= 0.1
    digits = np.rint(scaled)
    # Just below 0.1 and 1000, three digits decide on the form that shows four.
    crossing = (scaled > 9994) | (fixed & (scaled > 999))
    doubt = (np.abs(scaled - digits) > 0.5 - NEAR_TIE) | crossing | ~regular
    doubt |= np.abs(decade - REACH) > 98  # a third digit of the exponent displaces the E

    fields = np.empty(len(flat), _GENERAL)
    # The fixed forms follow the 10,000 mantissas in the table, 1,000 for each decade.
    entry = digits.astype(np.intp) + fixed * (decade - REACH + 11) * 1000
    body = _general_bodies().take(entry, mode="clip")
    # The minus sign goes before the first digit, which is in column 2 or 3.
    minus = np.where(fixed & (decade >= REACH), np.uint64((MINUS - BLANK) << 8), MINUS - BLANK)
    fields["body"] = body + (flat < 0) * minus
    fields["exponent"] = _general_exponents().take(decade)
    text = fields.view(np.uint8).reshape(-1, 10)
    _redo(text, doubt, flat, fortran.general)
    return text.reshape(*values.shape, 10)


def integers(values: NDArray[np.integer[Any]], width: int) -> Text:
    """`Iw`, for numbers from 1 that fit."""
    groups = -(-width // 4)
    text = np.empty((*values.shape, groups), "<u4")
    for group in reversed(range(groups)):
        rest = values // 10_000
        text[..., group] = _quads().take(values - rest * 10_000 + 10_000 * (rest == 0))
        values = rest
    return text.view(np.uint8)[..., -width:]


def joined(rows: int, *fields: Text | bytes) -> bytes:
    """Lines made of the fields side by side. Plain bytes stand in every line."""
    parts = [
        np.frombuffer(field, np.uint8)[np.newaxis] if isinstance(field, bytes) else field
        for field in fields
    ]
    widths = [part[0].size for part in parts]
    lines = np.empty((rows, sum(widths)), np.uint8)
    for part, width, end in zip(parts, widths, np.cumsum(widths), strict=True):
        lines[:, end - width : end] = part.reshape(len(part), width)
    return lines.tobytes()


def _decades(values: Vector) -> tuple[Vector, Indices, Flags]:
    """The sizes, floor(log10) + REACH of each, and which are in reach. The others count as 1."""
    sizes = np.abs(values)
    regular = (sizes > 10.0 ** (1 - REACH)) & (sizes < 10.0 ** (REACH - 1))
    if not regular.all():
        sizes[~regular] = 1.0
    # 78913 / 2^18 is log10(2), so this is the decade or the one below.
    decade = ((((sizes.view(np.int64) >> 52) - 1023) * 78913) >> 18) + REACH
    decade += sizes >= _powers().next_decade.take(decade)
    return sizes, decade, regular


def _seventeen_digits(sizes: Vector, decade: Indices) -> tuple[Indices, Flags]:
    """Each size scaled to an integer of 17 digits, and whether its rounding is certain.

    The product is kept as two doubles (Dekker, 1971), which gives about 31 digits.
    """
    powers = _powers()
    scale = powers.high.take(decade)
    product = sizes * scale
    (size_top, size_rest), (scale_top, scale_rest) = _halves(sizes), _halves(scale)
    remainder = size_top * scale_top - product
    remainder += size_top * scale_rest
    remainder += size_rest * scale_top
    remainder += size_rest * scale_rest
    remainder += sizes * powers.low.take(decade)
    rounded = np.rint(remainder)
    digits = product.astype(np.int64) + rounded.astype(np.int64)
    return digits, (np.abs(remainder - rounded) < 0.5 - NEAR_TIE) & (digits < 10**17)


def _halves(values: Vector) -> tuple[Vector, Vector]:
    top = (values.view(np.int64) & -(1 << 27)).view(np.float64)
    return top, values - top


class _Powers(NamedTuple):
    """By decade: the first double of the next one, and the scale to 17 digits as two doubles."""

    next_decade: Vector
    high: Vector
    low: Vector


@cache
def _powers() -> _Powers:
    def as_two(exponent: int) -> tuple[float, float]:
        top, bottom = 10 ** max(exponent, 0), 10 ** max(-exponent, 0)
        near_top, near_bottom = (top / bottom).as_integer_ratio()
        return top / bottom, (top * near_bottom - near_top * bottom) / (bottom * near_bottom)

    high, low = np.array([as_two(exponent) for exponent in range(-REACH, REACH + 17)]).T
    starts = np.nextafter(high, np.inf, out=high.copy(), where=low > 0)
    return _Powers(starts[1:], high[::-1].copy(), low[::-1].copy())


class _Layouts(NamedTuple):
    """By decade, the parts of a list-directed real that are not its digits."""

    sign: NDArray[np.uint32]
    point: Indices
    unit: Indices
    exponent: NDArray[np.uint32]
    last: Text


@cache
def _layouts() -> _Layouts:
    exponents = np.arange(-REACH, REACH)
    fixed = (exponents >= -1) & (exponents < 17)
    before_point = np.where(fixed, exponents + 1, 1)
    signs = b"".join(
        b"  0  -0 " if exponent == -1 else b"      - " for exponent in exponents.tolist()
    )
    ends = b"".join(b"E%+04d" % exponent for exponent in exponents.tolist())
    suffix = np.where(fixed[:, np.newaxis], BLANK, np.frombuffer(ends, np.uint8).reshape(-1, 5))
    return _Layouts(
        np.frombuffer(signs, "<u4"),
        3 + before_point,
        10 ** (17 - before_point.astype(np.int64)),
        suffix[:, :4].astype(np.uint8).view("<u4").ravel(),
        suffix[:, 4].astype(np.uint8),
    )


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
    """The first six columns of `1PG10.3`: d.ddd, then 0.ddd, d.dd, dd.d and ddd. in turn."""
    digits = _quads()[:10_000].view(np.uint8).reshape(-1, 4)
    bodies = np.zeros((14_000, 8), np.uint8)
    bodies[:, :2] = BLANK
    bodies[:11_000, 1:6] = np.insert(np.vstack([digits, digits[:1000]]), 1, POINT, axis=1)
    for point in (1, 2, 3):
        start = 10_000 + 1000 * point
        bodies[start : start + 1000, 2:6] = np.insert(digits[:1000, 1:], point, POINT, axis=1)
    return bodies.view("<u8").ravel()


@cache
def _general_exponents() -> NDArray[np.uint32]:
    ends = (b"    " if -1 <= e < 3 or abs(e) > 99 else b"E%+03d" % e for e in range(-REACH, REACH))
    return np.frombuffer(b"".join(ends), "<u4")


def _one_by_one(scalar: Callable[[float], str], values: Vector, width: int) -> Text:
    text = "".join(map(scalar, values.tolist()))
    return np.frombuffer(text.encode(), np.uint8).reshape(-1, width)


def _redo(text: Text, doubt: Flags, values: Vector, scalar: Callable[[float], str]) -> None:
    if doubt.any():
        # By their bits, so that -0 stays apart from 0.
        distinct, which = np.unique(values[doubt].view(np.int64), return_inverse=True)
        text[doubt] = _one_by_one(scalar, distinct.view(np.float64), text.shape[1])[which]
