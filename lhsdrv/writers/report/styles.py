"""How the report differs between generations."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from lhsdrv.model.replicate import Replicate, Target
from lhsdrv.writers.heading import Heading
from lhsdrv.writers.report.banner import banner_1984, banner_2004
from lhsdrv.writers.report.variables import ColumnStyle


class Style(NamedTuple):
    banner: Callable[[Heading, str, Target | None, Replicate, bool], Iterable[str]]
    # What becomes of column 1, in any number of whole lines.
    carriage: Callable[[bytes], bytes]
    columns: ColumnStyle
    title_prefix: str = ""


def _carried_out(text: bytes) -> bytes:
    return re.sub(rb"(?m)^.", lambda control: b"\n" if control[0] == b"0" else b"", text)


def _blanked(text: bytes) -> bytes:
    return re.sub(rb"(?m)^[01]", b" ", text)


COLUMNS_2004 = ColumnStyle(lambda keyword: f"{keyword} "[:11].rjust(11), label_width=50)
COLUMNS_1984 = ColumnStyle(lambda keyword: keyword[:11].ljust(11), label_width=80)

STYLE_2004 = Style(banner_2004, bytes, COLUMNS_2004)
STYLE_1998 = Style(banner_2004, _carried_out, COLUMNS_2004)
STYLE_1984 = Style(banner_1984, _blanked, COLUMNS_1984, title_prefix="TITLE ")
