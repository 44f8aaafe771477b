"""Figures as files: one PDF of all the pages, or OUT.png, OUT-2.png and so on.

The user names only the first. So each page says in its metadata that lhsdrv drew it and which
page it is, and only such a page is replaced or removed under a name that we chose.
"""

import contextlib
import io
import re
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from lhsdrv.files.atomic import staged
from lhsdrv.files.destinations import Destination, Owners, conflicts
from lhsdrv.files.names import identities
from lhsdrv.problems import failure, raise_errors
from lhsdrv.writers.plots.figures import Figures
from lhsdrv.writers.plots.loading import KINDS
from lhsdrv.writers.plots.style import house_style

DOTS_AN_INCH = 130
# The metadata of a PNG or an SVG is within this many bytes of its start.
METADATA_REACH = 4096


def write_pages(figures: Figures, path: Path, inputs: Owners) -> tuple[Path, ...]:
    """Write all or nothing, in the same bytes each time, and return the files' names."""
    kind = path.suffix.lower()
    if kind not in KINDS:
        raise failure(f"the plot {path} must end in {' or '.join(KINDS)}")
    count = 1 if kind == ".pdf" else len(figures)
    files = [_destination(path, number) for number in range(1, count + 1)]
    raise_errors(conflicts(files, inputs))
    with house_style(), staged(*files) as outputs:
        contents = [_document(figures)] if kind == ".pdf" else _images(figures, kind)
        for output, content in zip(outputs, contents, strict=True):
            output.write(content)
    if kind != ".pdf":
        _remove_pages_after(count, path, inputs)
    return tuple(file.paths[0] for file in files)


def _destination(first: Path, number: int) -> Destination:
    if number == 1:
        return Destination("plot", [first])
    return Destination(
        f"plot's page {number}",
        [first.with_stem(f"{first.stem}-{number}")],
        is_named=False,
        is_ours=partial(_is_page, number),
        way_out="give the plot another name, write it as one PDF, or move that file away",
    )


def _document(figures: Figures) -> bytes:
    from matplotlib.backends.backend_pdf import PdfPages

    file = io.BytesIO()
    with PdfPages(file, metadata={"Creator": "lhsdrv", "CreationDate": None}) as document:
        for figure in figures.one_at_a_time():
            document.savefig(figure)
    return file.getvalue()


def _images(figures: Figures, kind: str) -> Iterator[bytes]:
    for number, figure in enumerate(figures.one_at_a_time(), 1):
        file = io.BytesIO()
        metadata = {"Description": _mark(number), "Date": None}
        figure.savefig(file, format=kind[1:], dpi=DOTS_AN_INCH, metadata=metadata)
        yield file.getvalue()


def _mark(number: int) -> str:
    return f"Page {number} of a plot by lhsdrv"


def _is_page(number: int, path: Path) -> bool:
    """The number tells a later page from the first of a plot that the user named OUT-2.png."""
    try:
        if not path.is_file():  # opening a pipe would wait for its writer
            return False
        with path.open("rb") as file:
            return _mark(number).encode() in file.read(METADATA_REACH)
    except OSError:
        return False


def _remove_pages_after(last: int, first: Path, inputs: Owners) -> None:
    """Those of a longer plot of the same name, which would pass for a part of this one."""
    later_name = re.compile(rf"{re.escape(first.stem)}-([1-9][0-9]*){re.escape(first.suffix)}")
    with contextlib.suppress(OSError):
        for path in list(first.parent.iterdir()):
            found = later_name.fullmatch(path.name)
            number = int(found[1]) if found else 0
            if number > last and _is_page(number, path) and identities(path).isdisjoint(inputs):
                path.unlink()
