"""What the sample file and the report say about the run that wrote them."""

import time
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from lhsdrv.model.storage import OPTIONS_MARK
from lhsdrv.model.study import Study
from lhsdrv.numerics.libm import single
from lhsdrv.version import VERSION
from lhsdrv.writers.numbers.fortran import scientific

TITLE_WIDTH, TITLE_TEXT = 125, 97


class Heading(NamedTuple):
    study: Study
    sample_name: str
    message_name: str
    # The date and time, as `stamp` gives them.
    when: str
    options: Mapping[str, str]
    single_precision: bool = False

    def point_value(self, value: float) -> str:
        fits = self.single_precision and abs(value) < 3e38
        return scientific(single(value) if fits else value, 14, 7)

    @property
    def options_line(self) -> str:
        flags = (f"--{name} {value}".rstrip() for name, value in self.options.items())
        return " ".join([OPTIONS_MARK, *flags]) if self.options else ""


def stamp(moment: time.struct_time, hundredths: int = 0) -> str:
    date = f"{moment.tm_mon:2d}/{moment.tm_mday:2d}/{moment.tm_year % 100:02d}"
    return f"{date} at {moment.tm_hour:2d}:{moment.tm_min:2d}:{moment.tm_sec:2d}.{hundredths:02d}"


def version_text() -> str:
    return f"with LHS Version: {'lhsdrv ' + VERSION:<45}"


def title(study: Study, prefix: str = "") -> str:
    """All 125 columns."""
    text = (prefix + study.title if study.title else "")[:TITLE_TEXT]
    if study.method == "random":
        text = text.ljust(TITLE_TEXT) + study.source.language.random_mark
    return text.ljust(TITLE_WIDTH)


def encoded(lines: Iterable[str]) -> bytes:
    return "".join(f"{line}\n" for line in lines).encode("utf-8", "replace")
