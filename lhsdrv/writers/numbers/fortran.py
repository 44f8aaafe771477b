"""One number in one of Fortran's formats. `bulk.py` does the same for whole arrays."""

import math

from lhsdrv.numerics.libm import single

LARGEST_SINGLE = 3.4028234e38


def list_directed(value: float) -> str:
    """26 columns and 17 digits, as gfortran's `write (*,*)` gives them."""
    mantissa, exponent = _rounded(value, 17)
    if -1 <= exponent < 17:
        return f"{value:#21.{16 - exponent}f}     "
    return f"{mantissa:>21}E{exponent:+04d}"


def scientific(value: float, width: int, decimals: int) -> str:
    """`1PEw.d`. An exponent of three digits takes the place of the E."""
    text = f"{value:.{decimals}E}"
    if "N" in text:
        return ("NaN" if "A" in text else text.replace("INF", "Infinity")).rjust(width)
    return (text if text[-4] == "E" else text.replace("E", "")).rjust(width)


def general(value: float) -> str:
    """`1PG10.3`."""
    if abs(value) < 1e4 and -1 <= (exponent := _rounded(value, 3)[1]) < 3:
        return f"{value:#6.{2 - exponent}f}    "
    return scientific(value, 10, 3)


def plain_scientific(value: float, width: int, digits: int) -> str:
    """`Ew.d`, without a scale factor: 0.4350000E-01."""
    if not math.isfinite(value):
        return scientific(value, width, digits)
    mantissa, exponent = _rounded(value, digits)
    sign = "-" if mantissa.startswith("-") else ""
    power = f"{exponent + 1 if value else 0:+03d}"
    letter = "E" if len(power) == 3 else ""
    return f"{sign}0.{mantissa.lstrip('-').replace('.', '')}{letter}{power}".rjust(width)


def plain_general(value: float, width: int, digits: int) -> str:
    """`Gw.d`, without a scale factor."""
    if math.isfinite(value) and -1 <= (exponent := _rounded(value, digits)[1]) < digits:
        return f"{value:#{width - 4}.{digits - 1 - exponent}f}    "
    return plain_scientific(value, width, digits)


def nine_digits(value: float) -> str:
    """A single-precision value as the 1998 program's compiler printed it."""
    exponent = _rounded(value, 9)[1]
    return f"{value:#.{8 - exponent}f}" if value and -1 <= exponent < 9 else f"{value:.8E}"


def in_single(value: float) -> float:
    """Rounded to single precision, unless it is too large for that."""
    return single(value) if abs(value) < LARGEST_SINGLE else value


def _rounded(value: float, digits: int) -> tuple[str, int]:
    mantissa, _, exponent = f"{value:.{digits - 1}e}".partition("e")
    return mantissa, int(exponent)
