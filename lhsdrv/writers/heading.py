"""What the sample file and the report say about the run that wrote them.

The original copies bytes and counts them as columns, so text from a deck is made `bytewise`.
"""

import time
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from lhsdrv.model.encodings import as_bytes
from lhsdrv.model.languages import upper
from lhsdrv.model.storage import OPTIONS_MARK
from lhsdrv.model.study import Study
from lhsdrv.version import VERSION
from lhsdrv.writers.numbers.fortran import in_single, scientific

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
        return scientific(in_single(value) if self.single_precision else value, 14, 7)

    def file_name(self, name: str) -> str:
        """In the deck's bytes if it is from the deck, and not from the command line."""
        source = self.study.source
        in_deck = (source.output.sample, source.output.message, *source.names[1:])
        return source.encoding.bytewise(name) if upper(name) in map(upper, in_deck) else name

    @property
    def options_line(self) -> str:
        flags = (f"--{name} {value}".rstrip() for name, value in self.options.items())
        return " ".join([OPTIONS_MARK, *flags]) if self.options else ""


def stamp(moment: time.struct_time, hundredths: int = 0) -> str:
    date = f"{moment.tm_mon:2d}/{moment.tm_mday:2d}/{moment.tm_year % 100:02d}"
    return f"{date} at {moment.tm_hour:2d}:{moment.tm_min:2d}:{moment.tm_sec:2d}.{hundredths:02d}"


def version_text() -> str:
    return f"with LHS Version: {'lhsdrv ' + VERSION:<45}"


def title(study: Study, prefix: str = "", most: int = TITLE_TEXT) -> str:
    """All 125 columns."""
    whole = prefix + study.title if study.title else ""
    text = study.source.encoding.field(whole, most).ljust(TITLE_TEXT)
    if study.method == "random":
        text += study.source.language.random_mark
    return text.ljust(TITLE_WIDTH)


def encoded(lines: Iterable[str]) -> bytes:
    return as_bytes("\n".join([*lines, ""]))
