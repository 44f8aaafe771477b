"""How the report differs between generations."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from lhsdrv.model.replicate import Replicate, Target
from lhsdrv.writers.heading import TITLE_TEXT, Heading
from lhsdrv.writers.numbers.fortran import general
from lhsdrv.writers.report.banner import banner_1984, banner_2004
from lhsdrv.writers.report.histogram import HISTOGRAM_1984, HISTOGRAM_2004, HistogramStyle
from lhsdrv.writers.report.variables import CARD_WIDTH, ColumnStyle


class Style(NamedTuple):
    banner: Callable[[Heading, str, Target | None, Replicate, bool], Iterable[str]]
    # What becomes of column 1, in any number of whole lines.
    carriage: Callable[[bytes], bytes]
    columns: ColumnStyle
    histogram: HistogramStyle = HISTOGRAM_2004
    title_prefix: str = ""
    longest_title: int = TITLE_TEXT
    # Column 1 of the caution that random pairing is ignored.
    pairing_control: str = "0"


def _carried_out(text: bytes) -> bytes:
    spaced = (b"\n" + text).replace(b"\n0", b"\n\n ")
    return re.sub(rb"\n.", b"\n", spaced)[1:]


def _blanked(text: bytes) -> bytes:
    return (b"\n" + text).replace(b"\n0", b"\n ").replace(b"\n1", b"\n ")[1:]


COLUMNS_2004 = ColumnStyle(
    short_keyword=lambda keyword: f"{keyword} "[:11].rjust(11),
    starred_keyword="{} DISTRIBUTION".format,
    beta_shape=general,
    label_width=50,
)
COLUMNS_1984 = ColumnStyle(
    short_keyword="{:11.11}".format,
    starred_keyword="{:12}".format,
    beta_shape="{:5.2f}".format,
    label_width=CARD_WIDTH,
    label_ends_with_card=True,
)

STYLE_2004 = Style(banner_2004, bytes, COLUMNS_2004)
STYLE_1998 = Style(banner_2004, _carried_out, COLUMNS_2004)
STYLE_1984 = Style(
    banner_1984,
    _blanked,
    COLUMNS_1984,
    HISTOGRAM_1984,
    title_prefix="TITLE ",
    longest_title=CARD_WIDTH,
    pairing_control="",
)
