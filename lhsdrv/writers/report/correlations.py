"""The target matrix with its cautions, and the CORR report."""

import contextlib
import itertools
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from lhsdrv.model.replicate import Target
from lhsdrv.model.study import Study
from lhsdrv.numerics.arrays import Columns, Matrix, Vector, blocks, mean_in_order
from lhsdrv.numerics.correlation import SINGULAR, inverted, is_singular
from lhsdrv.numerics.ranking import distinct_count

ROWS_A_PAGE, COLUMNS_A_PAGE = 28, 15
# A Cholesky pivot whose square is no more than this gets a line before the inflation factor.
SMALL_PIVOT = 0.01
PAIRING_IGNORED = (
    " RANDOM PAIRING CANNOT BE USED WHEN THE USER SPECIFIES A CORRELATION STRUCTURE",
    " THUS, THE RANDOM PAIRING PARAMETER HAS BEEN IGNORED",
)
TARGET_DROPPED = (
    " SINCE THE SAMPLE SIZE IS LESS THAN OR EQUAL TO THE NUMBER OF VARIABLES",
    " THIS IS NOT A FULL RANK CASE SO THE REQUESTED",
    " CORRELATION STRUCTURE, SHOWN ABOVE, CANNOT BE GENERATED",
    " THEREFORE THE INPUT MATRIX WILL BE GENERATED AS IF THE",
    " INPUT VARIABLES WERE INDEPENDENT",
)
TARGET_REPAIRED = (
    " THE INPUT RANK CORRELATION MATRIX IS NOT POSITIVE DEFINITE",
    " AN ITERATIVE PROCEDURE HAS BEEN USED TO PRODUCE A SUBSTITUTE RANK CORRELATION MATRIX",
    " THIS ADJUSTED RANK CORRELATION MATRIX APPEARS ON THE NEXT PAGE",
    " THE USER SHOULD EXAMINE THIS MATRIX TO MAKE SURE THAT THE CORRELATION REQUIREMENTS ARE"
    " STILL SATISFIED",
)


def target_pages(study: Study, title: str, target: Target, pairing_control: str) -> Iterator[str]:
    """`pairing_control` is column 1 of the caution about random pairing."""
    numbers = [column + 1 for column in target.columns]

    def pages(name: str, matrix: Matrix) -> Iterator[str]:
        heading = f"{name} RANK CORRELATION MATRIX".ljust(124)
        return (line for page in _pages(title, heading, matrix, numbers) for line in page)

    yield from pages("INPUT", target.requested)
    if study.pairing == "random":
        yield from _caution(PAIRING_IGNORED, pairing_control)
    if target.dropped:
        yield from _caution(TARGET_DROPPED)
    elif target.repaired is not None:
        yield from _caution(TARGET_REPAIRED)
        # The sign of what is 0 but for rounding would differ from machine to machine.
        is_noise = np.abs(target.repaired) < SINGULAR
        yield from pages("ADJUSTED", np.where(is_noise, 0.0, target.repaired))


def achieved_pages(
    title: str, kind: str, name: str, matrix: Iterable[Vector], count: int
) -> Iterator[list[str]]:
    heading = f"CORRELATIONS AMONG INPUT VARIABLES CREATED BY THE {kind} SAMPLE FOR {name} DATA"
    gap = " " * (40 if kind == "RANDOM" else 30)
    return _pages(title, heading + gap, matrix, range(1, count + 1))


def tied_by_centring(columns: Columns, sorted_columns: Columns) -> list[int]:
    """The columns in which the original's ranks have more ties than the true ones.

    It ranks a column less its mean, which leaves nothing of values far below the mean.
    """
    tied = []
    for column, rising in enumerate(sorted_columns):
        with np.errstate(over="ignore", invalid="ignore"):
            centred = rising - mean_in_order(columns[column])
        is_finite = np.isfinite(centred[0]) and np.isfinite(centred[-1])
        if is_finite and distinct_count(centred) < distinct_count(rising):
            tied.append(column)
    return tied


def inflation_lines(matrix: Matrix) -> Iterator[str]:
    for row in np.flatnonzero(_squared_pivots(matrix) <= SMALL_PIVOT):
        yield f"{'':20}ROUNDING ERROR IN ROW {row:2d}"
    if is_singular(matrix):
        yield "0THE MATRIX IS SINGULAR AND HAS NO VARIANCE INFLATION FACTOR"
    else:
        inverse = inverted(np.asarray(np.linalg.cholesky(matrix)))
        factor = np.einsum("ij,ij->j", inverse, inverse).max()
        yield f"0THE VARIANCE INFLATION FACTOR FOR THIS MATRIX IS{factor:6.2f}"


def _squared_pivots(matrix: Matrix) -> Vector:
    """Of Cholesky's method. Unlike NumPy's, this goes on past a column that others determine."""
    with contextlib.suppress(np.linalg.LinAlgError):
        squares = np.square(np.diag(np.linalg.cholesky(matrix)))
        if squares.min() > SINGULAR:
            return np.asarray(squares)
    factor, squares = np.zeros_like(matrix), np.empty(len(matrix))
    for k in range(len(matrix)):
        remainder = matrix[k:, k] - factor[k:, :k] @ factor[k, :k]
        squares[k] = remainder[0]
        if squares[k] > SINGULAR:
            factor[k:, k] = remainder / np.sqrt(squares[k])
    return squares


def _caution(text: Sequence[str], control: str = "0") -> list[str]:
    alarm = control + "********* CAUTION USER PLEASE NOTE " * 3 + "*" * 10
    return [alarm, "", *text, "", " " + "*" * 115]


def _pages(
    title: str, heading: str, matrix: Iterable[Vector], numbers: Sequence[int]
) -> Iterator[list[str]]:
    """The lower triangle."""
    remaining, pages = enumerate(matrix), itertools.count(1)
    while rows := dict(itertools.islice(remaining, ROWS_A_PAGE)):
        for columns in blocks(max(rows) + 1, COLUMNS_A_PAGE):
            lines = [f"1{title}", f"0{heading}PAGE {next(pages):3d}"]
            for row, figures in rows.items():
                shown = tuple(figures[columns.start : min(columns.stop, row + 1)].tolist())
                lines.append(f"0{numbers[row]:5d}" + "%8.4f" * len(shown) % shown if shown else "0")
            foot = "0     " + "".join(f"{number:8d}" for number in numbers[columns])
            yield [*lines, foot, "0VARIABLES"]
