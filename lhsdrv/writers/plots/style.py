"""How every page looks, whatever matplotlib's settings are."""

import contextlib
import warnings
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.font_manager import get_font
from matplotlib.ticker import LogLocator, MaxNLocator, NullFormatter

from lhsdrv.numerics.arrays import Vector
from lhsdrv.problems import Problem, listed, printable, quoted, warning

SAMPLE, TRUE = "#6fa8d6", "#b3261e"
# More points than this only make the file large.
MOST_POINTS = 3000
STYLE = {
    "font.size": 7.5,
    "axes.titlesize": 8.5,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.limits": (-3, 4),
    # Without it, an SVG's element names are random.
    "svg.hashsalt": "lhsdrv",
}
# The default font comes with matplotlib. Its bold face has fewer letters than its plain one.
FACES = ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf")


@contextlib.contextmanager
def house_style() -> Iterator[None]:
    """Figures are both made and saved within this."""
    settings: dict[Any, Any] = {
        name: mpl.rcParamsDefault[name] for name in mpl.rcParamsDefault if name != "backend"
    }
    settings.update(STYLE)
    with mpl.rc_context(settings), np.errstate(all="ignore"), warnings.catch_warnings():
        # matplotlib's own, for each letter that `font_warnings` tells of once.
        warnings.simplefilter("ignore", UserWarning)
        yield


def suits_logarithms(values: Vector) -> bool:
    """Whether they are positive, span over a decade and are the more even for it."""
    low, middle, high = np.quantile(values, [0.02, 0.5, 0.98])
    return bool(values.min() > 0 and high > 8 * low and middle - low < 0.27 * (high - low))


def set_scale(axes: Axes, which: str, values: Vector) -> bool:
    axis = axes.xaxis if which == "x" else axes.yaxis
    is_logarithmic = suits_logarithms(values)
    if is_logarithmic:
        axes.set(**{f"{which}scale": "log"})
        steps = (1.0, 3.0) if values.max() < 100 * values.min() else (1.0,)
        axis.set_major_locator(LogLocator(subs=steps, numticks=4 if len(steps) == 1 else None))
        axis.set_major_formatter(lambda value, _: f"{value:g}")
        axis.set_minor_formatter(NullFormatter())
    else:
        axis.set_major_locator(MaxNLocator(5, integer=not (values % 1).any()))
    return is_logarithmic


def literal(text: str) -> str:
    """Text that matplotlib does not take for a formula."""
    return printable(text).replace("$", r"\$")


def shortened(text: str, most: int) -> str:
    """The middle is left out, since long names often differ only at their ends."""
    if len(text) <= most:
        return text
    tail = (most - 1) // 2
    return f"{text[: most - 1 - tail]}…{text[-tail:]}"


def is_drawable(text: str) -> bool:
    return text.isascii() or _letters().issuperset(map(ord, printable(text)))


def font_warnings(texts: Iterable[str]) -> Iterator[Problem]:
    """Given the user's own texts on the pages, such as names."""
    if spoilt := [quoted(text.strip()) for text in dict.fromkeys(texts) if not is_drawable(text)]:
        yield warning(
            f"the plot's font lacks letters of {listed(spoilt)}, and shows boxes for them",
            hint="it has Latin, Greek and Cyrillic letters",
        )


@cache
def _letters() -> set[int]:
    folder = Path(mpl.get_data_path(), "fonts", "ttf")
    return set.intersection(*(set(get_font(str(folder / face)).get_charmap()) for face in FACES))
