"""The DATA pages of a report, which are often all that is left of a 1984 study."""

import array
import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from lhsdrv.model.sample import Sample
from lhsdrv.model.storage import Storage
from lhsdrv.numerics.arrays import Matrix
from lhsdrv.numerics.numerals import number
from lhsdrv.numerics.precision import LISTING_DIGITS
from lhsdrv.problems import Place, failure
from lhsdrv.readers.samples.pedigree import with_pedigree
from lhsdrv.readers.samples.pieces import Text
from lhsdrv.readers.samples.rows import CUT_SHORT, unnamed

HEADING = re.compile(r"[0 ]?(RANKS OF )?(LATIN HYPERCUBE|RANDOM|STRATIFIED) SAMPLE INPUT VECTORS")
ROW = re.compile(r"(?:0? *([0-9]{1,10})|[0 ]?\*{5})([ -].*)")
# Fields may touch, and an exponent of three digits has no E.
FIELD = re.compile(r" *(-?[0-9]*\.[0-9]*(?:E[-+][0-9]{2}|[-+][0-9]{3})?)")

REPLICATE = re.compile(r"(?i)[0 ]*Replication Number +([1-9][0-9]{0,9}) of")
FIRST_PAGE = 4096


def read_listing(text: Text) -> Sample:
    path, start = text.path, text.peek()[:FIRST_PAGE].decode("latin-1").replace("\f", "")
    variables, observations = (_stated(path, start, what) for what in ("VARIABLES", "OBSERVATIONS"))
    lines, numbers = _Lines(text), []
    pages: dict[bool, list[Matrix]] = {False: [], True: []}
    for line in lines:
        if heading := HEADING.fullmatch(line):
            pages[bool(heading[1])].append(_page(lines, observations))
        elif replicate := REPLICATE.match(line):
            numbers.append(int(replicate[1]))
    if not pages[False]:
        hint = "it lists the sample only after OUTPUT DATA or LHSRPTS DATA; give the sample file"
        raise failure("this is a report without the sample's values", Place(path), hint)
    end = Place(path, lines.number)
    values, ranks = (_assembled(pages[is_ranks], variables, end) for is_ranks in (False, True))
    if values.shape != ranks.shape:
        raise failure("the listing is cut short: it lacks pages of ranks", end, CUT_SHORT)
    sample = Sample(values=values, names=unnamed(variables), observations=observations)
    storage = Storage(path, _generations(start), LISTING_DIGITS, has_names=False, ranks=ranks)
    storage = with_pedigree(storage, start, sample)
    if len(set(numbers)) != sample.replicates:
        return replace(sample, storage=storage)
    storage = storage._replace(replicates=tuple(dict.fromkeys(numbers)))
    return replace(sample, first_replicate=numbers[0], storage=storage)


class _Lines(Iterator[str]):
    """Those that are not blank."""

    def __init__(self, text: Text) -> None:
        self.path, self.number = text.path, 0
        self._lines = (
            numbered
            for piece in text
            for numbered in enumerate(piece.text.decode("latin-1").split("\n"), piece.line)
            if numbered[1].strip()
        )

    def __next__(self) -> str:
        self.number, line = next(self._lines)
        return line.replace("\f", "").rstrip()


def _generations(start: str) -> tuple[str, ...]:
    if "NUMBER OF VARIABLES" in start:
        return ("1984",)
    return ("2004", "1998") if "\n0 " in start else ("1998", "2004")


def _stated(path: str, text: str, what: str) -> int:
    if not (found := re.search(rf"(?i)NUMBER OF {what} = *0*([1-9][0-9]{{0,9}})\b", text)):
        raise failure(f"the listing does not give its number of {what.lower()}", Place(path))
    return int(found[1])


def _page(lines: _Lines, observations: int) -> Matrix:
    width = next(lines, "").count("X(")
    numbers = array.array("d")
    for observation in range(1, observations + 1):
        if not (line := next(lines, "")):
            raise failure("the listing is cut short", Place(lines.path, lines.number), CUT_SHORT)
        row = ROW.fullmatch(line)
        fields = FIELD.findall(row[2]) if row else []
        values = [value for value in map(number, fields) if value is not None]
        is_sound = row and not FIELD.sub("", row[2]) and int(row[1] or observation) == observation
        if not is_sound or not len(values) == len(fields) == width:
            place = Place(lines.path, lines.number, 1, len(line), line)
            state = "damaged" if next(lines, "") else "cut short"
            wanted = f"run {observation} with {width} numbers"
            raise failure(f"the listing is {state}: {wanted} should be here", place)
        numbers.extend(values)
    return np.array(numbers).reshape(observations, width)


def _assembled(pages: list[Matrix], variables: int, end: Place) -> Matrix:
    """The pages side by side, and the replicates one below the other."""
    columns = sum(page.shape[1] for page in pages)
    if not columns or columns % variables:
        raise failure("the listing is cut short: it lacks some pages", end, CUT_SHORT)
    side_by_side = np.hstack(pages)
    return np.vstack(np.hsplit(side_by_side, side_by_side.shape[1] // variables))
