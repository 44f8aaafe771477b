"""The DATA pages of a report, which are often all that is left of a 1984 study."""

import re
from collections.abc import Iterator

import numpy as np

from lhsdrv.model.sample import Sample
from lhsdrv.model.storage import Storage
from lhsdrv.numerics.arrays import Matrix
from lhsdrv.numerics.numerals import number
from lhsdrv.numerics.precision import LISTING_DIGITS
from lhsdrv.problems import Place, failure
from lhsdrv.readers.samples.pedigree import with_pedigree
from lhsdrv.readers.samples.rows import CUT_SHORT, unnamed

HEADING = re.compile(r"[0 ]?(RANKS OF )?(LATIN HYPERCUBE|RANDOM|STRATIFIED) SAMPLE INPUT VECTORS")
ROW = re.compile(r"(?:0? *([0-9]{1,10})|[0 ]?\*{5})([ -].*)")
# Fields may touch, and an exponent of three digits has no E.
FIELD = re.compile(r" *(-?[0-9]*\.[0-9]*(?:E[-+][0-9]{2}|[-+][0-9]{3})?)")

Lines = Iterator[tuple[int, str]]


def read_listing(path: str, data: bytes) -> Sample:
    text = data.decode("latin-1").replace("\f", "")
    variables, observations = (_stated(path, text, what) for what in ("VARIABLES", "OBSERVATIONS"))
    end = Place(path, text.rstrip().count("\n") + 1)
    lines = ((n, line.rstrip()) for n, line in enumerate(text.split("\n"), 1) if line.strip())
    pages: dict[bool, list[Matrix]] = {False: [], True: []}
    for _, line in lines:
        if heading := HEADING.fullmatch(line):
            pages[bool(heading[1])].append(_page(path, lines, observations, end))
    if not pages[False]:
        hint = "it lists the sample only after OUTPUT DATA or LHSRPTS DATA; give the sample file"
        raise failure("this is a report without the sample's values", Place(path), hint)
    values, ranks = (_assembled(pages[is_ranks], variables, end) for is_ranks in (False, True))
    if values.shape != ranks.shape:
        raise failure("the listing is cut short: it lacks pages of ranks", end, CUT_SHORT)
    generations: tuple[str, ...] = ("1984",)
    if "NUMBER OF VARIABLES" not in text[:4096]:
        generations = ("2004", "1998") if "\n0 " in text[:4096] else ("1998", "2004")
    storage = Storage(path, generations, LISTING_DIGITS, has_names=False, ranks=ranks)
    storage = with_pedigree(storage, text[:4096], observations)
    return Sample(
        values=values, names=unnamed(variables), observations=observations, storage=storage
    )


def _stated(path: str, text: str, what: str) -> int:
    if not (found := re.search(rf"(?i)NUMBER OF {what} = *0*([1-9][0-9]{{0,9}})\b", text[:4096])):
        raise failure(f"the listing does not give its number of {what.lower()}", Place(path))
    return int(found[1])


def _page(path: str, lines: Lines, observations: int, end: Place) -> Matrix:
    width = next(lines, (0, ""))[1].count("X(")
    rows = []
    for observation in range(1, observations + 1):
        line_number, line = next(lines, (0, ""))
        if not line_number:
            raise failure("the listing is cut short", end, CUT_SHORT)
        row = ROW.fullmatch(line)
        values = list(map(number, FIELD.findall(row[2]))) if row else []
        is_sound = row and not FIELD.sub("", row[2]) and int(row[1] or observation) == observation
        if not is_sound or len(values) != width or None in values:
            state = "cut short" if line_number == end.line else "damaged"
            message = (
                f"the listing is {state}: run {observation} with {width} numbers should be here"
            )
            raise failure(message, Place(path, line_number, 1, len(line), line))
        rows.append(values)
    return np.array(rows, np.float64)


def _assembled(pages: list[Matrix], variables: int, end: Place) -> Matrix:
    """The pages side by side, and the replicates one below the other."""
    if not pages or sum(page.shape[1] for page in pages) % variables:
        raise failure("the listing is cut short: it lacks some pages", end, CUT_SHORT)
    side_by_side = np.hstack(pages)
    return np.vstack(np.hsplit(side_by_side, side_by_side.shape[1] // variables))
