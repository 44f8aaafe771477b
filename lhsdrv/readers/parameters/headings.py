"""What the columns of a table of parameters hold, by their headings."""

import re
from typing import NamedTuple

from lhsdrv.problems import LhsError, Place, Problem, error, nearest
from lhsdrv.readers.results.grid import Row
from lhsdrv.readers.results.workbook import cell_name

NAME, DISTRIBUTION, PERCENTILE = "Name", "Distribution", "percentile"
# Each heading as the docs give it, and its other spellings without blanks and punctuation.
SPELLINGS = {
    NAME: "variablename parametername inputname variable parameter input",
    DISTRIBUTION: "distributiontype distributionname dist distr pdf type",
    "Min": "minimum minvalue minimumvalue lower lowerbound lowerlimit",
    "Max": "maximum maxvalue maximumvalue upper upperbound upperlimit",
    "Mode": "mostlikely mostlikelyvalue likeliest",
    "Mean": "average meanvalue expectedvalue",
    "Standard deviation": "sd std stdev stddev sdev stddeviation standarddev",
    "Variance": "",
    "Coefficient of variation": "cv cov",
    "Error factor": "ef",
    "Geometric mean": "gm geomean",
    "Geometric standard deviation": "gsd geometricsd geosd",
    "Mu": "μ meanlog logmean",
    "Sigma": "σ sdlog logsd",  # noqa: RUF001
    "Shape": "",
    "Rate": "",
    "Scale": "",
    "Alpha": "α",  # noqa: RUF001
    "Beta": "β",
    "Probability": "prob",
    "Trials": "numberoftrials",
    "Value": "constant fixedvalue",
}
_PERCENT = r"([0-9]{1,3}(?:[.,][0-9]{1,9})?)"
PERCENTILE_HEADING = re.compile(
    rf"(?:p|pct|percentile|q(?=[0-9]{{2}})) ?{_PERCENT} ?%?"
    rf"|{_PERCENT} ?(?:(?:%|st|nd|rd|th)(?: ?(?:percentile|quantile|pct|%?ile|%))?|percentile)"
)
# As in `Low (P10)`.
DESCRIBED_PERCENTILE = re.compile(
    rf"(?:low|high|lower|upper|min|max|median)[a-z ]*[(\[]({PERCENTILE_HEADING.pattern})[)\]]"
)


def squeezed(text: str) -> str:
    return re.sub(r"[\W_]", "", text.lower())


# With the rank of the spelling: of Name and Parameter, the first is the name.
_MEANINGS = {
    word: (meaning, rank)
    for meaning, others in SPELLINGS.items()
    for rank, word in enumerate([squeezed(meaning), *others.split()])
}


class Cell(NamedTuple):
    row: Row
    column: int

    @property
    def text(self) -> str:
        return self.row.cell(self.column)

    @property
    def name(self) -> str:
        return cell_name(self.row.place.line, self.column)

    @property
    def place(self) -> Place:
        return self.row.place_of(self.column)

    def error(self, message: str, hint: str = "") -> Problem:
        return error(f"cell {self.name}: {message}", self.place, hint)

    def warning(self, message: str, hint: str = "") -> Problem:
        return self.error(message, hint)._replace(severity="warning")

    def failure(self, message: str, hint: str = "") -> LhsError:
        return LhsError(self.error(message, hint))


class Quantity(NamedTuple):
    """What a column of numbers holds. The median is a percentile like any other."""

    meaning: str
    percent: float = 0.0

    def __str__(self) -> str:
        if self.meaning != PERCENTILE:
            return self.meaning
        return "Median" if self.percent == 50 else f"P{self.percent:g}"


class Heading(NamedTuple):
    row: Row
    name: int
    distribution: int
    quantities: dict[int, Quantity]


def heading_in(row: Row) -> Heading | None:
    """None unless the row has both a Name and a Distribution."""
    keys = [squeezed(_without_unit(cell)) for cell in row.cells]
    name, distribution = (_best_column(keys, meaning) for meaning in (NAME, DISTRIBUTION))
    if name is None or distribution is None:
        return None
    found = {column: _quantity(Cell(row, column)) for column in range(len(keys))}
    if {"p1", "p2"} <= set(keys):
        raise Cell(row, keys.index("p1")).failure(
            "P1 and P2 may be percentiles, or a first and a second parameter",
            "say what each column holds, such as Mean or Min; for percentiles write 1% and 2%",
        )
    return Heading(row, name, distribution, {at: held for at, held in found.items() if held})


def likely_heading(text: str) -> str | None:
    word = nearest(squeezed(text), [*_MEANINGS, "median"], 0.75)
    return word and (_MEANINGS[word][0] if word in _MEANINGS else "Median")


def _best_column(keys: list[str], meaning: str) -> int | None:
    known = ((column, _MEANINGS[key]) for column, key in enumerate(keys) if key in _MEANINGS)
    ranked = [(rank, column) for column, (held, rank) in known if held == meaning]
    return min(ranked)[1] if ranked else None


def _quantity(cell: Cell) -> Quantity | None:
    text = _without_unit(cell.text).lower().replace("_", " ").replace("-", " ")
    if match := DESCRIBED_PERCENTILE.fullmatch(text):
        text = match[1]
    if squeezed(text) == "median":
        return Quantity(PERCENTILE, 50)
    # A workbook holds the heading 5% as a number.
    if re.fullmatch(r"0[.,][0-9]*[1-9][0-9]*", text):
        return Quantity(PERCENTILE, round(100 * float(text.replace(",", ".")), 10))
    if match := PERCENTILE_HEADING.fullmatch(text):
        percent = float((match[1] or match[2]).replace(",", "."))
        if not 0 < percent < 100:
            hint = "the ends of a range go under Min and Max"
            raise cell.failure(f"a percentile is between 0 and 100, but this is {percent:g}", hint)
        if percent < 1 and "%" not in text:
            hint = f"head it {percent:g}% or {100 * percent:g}%"
            raise cell.failure(f"{cell.text} may be a percentage or a fraction", hint)
        return Quantity(PERCENTILE, percent)
    meaning = _MEANINGS.get(squeezed(text), (NAME, 0))[0]
    return None if meaning in (NAME, DISTRIBUTION) else Quantity(meaning)


def _without_unit(heading: str) -> str:
    """Mean, from `Mean [m]`. But `Mean (log)` and `Min (5%)` are not what they begin with."""
    match = re.fullmatch(r"(.+?) ?[(\[]([^()\[\]]*)[)\]]", heading)
    changes_meaning = match and re.search(
        r"log|\bln\b|geo|[2-9] ?(sigma|\u03c3)|%|\bp ?[0-9]|[0-9]th", match[2], re.I
    )
    return heading if match is None or changes_meaning else match[1]
