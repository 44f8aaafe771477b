"""The target matrix with its cautions, and the CORR report."""

from collections.abc import Iterator, Sequence

import numpy as np

from lhsdrv.model.replicate import Target
from lhsdrv.model.study import Study
from lhsdrv.numerics.arrays import Columns, Matrix, blocks
from lhsdrv.numerics.correlation import correlation_matrix, is_singular

ROWS_A_PAGE, COLUMNS_A_PAGE = 28, 15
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


def target_pages(study: Study, title: str, target: Target) -> Iterator[str]:
    numbers = [column + 1 for column in target.columns]

    def pages(name: str, matrix: Matrix) -> Iterator[str]:
        heading = f"{name} RANK CORRELATION MATRIX".ljust(124)
        return (line for page in _pages(title, heading, matrix, numbers) for line in page)

    yield from pages("INPUT", target.requested)
    if study.pairing == "random":
        yield from _caution(PAIRING_IGNORED)
    if target.dropped:
        yield from _caution(TARGET_DROPPED)
    elif target.repaired is not None:
        yield from _caution(TARGET_REPAIRED)
        yield from pages("ADJUSTED", target.repaired)


def achieved_pages(
    title: str, kind: str, name: str, columns: Columns, with_inflation: bool
) -> Iterator[list[str]]:
    matrix = correlation_matrix(columns)
    heading = f"CORRELATIONS AMONG INPUT VARIABLES CREATED BY THE {kind} SAMPLE FOR {name} DATA"
    gap = " " * (40 if kind == "RANDOM" else 30)
    yield from _pages(title, heading + gap, matrix, range(1, len(matrix) + 1))
    if with_inflation:
        yield [_inflation(matrix)]


def _inflation(matrix: Matrix) -> str:
    if is_singular(matrix):
        return "0THE MATRIX IS SINGULAR AND HAS NO VARIANCE INFLATION FACTOR"
    factor = np.diag(np.linalg.inv(matrix)).max()
    return f"0THE VARIANCE INFLATION FACTOR FOR THIS MATRIX IS{factor:6.2f}"


def _caution(text: Sequence[str]) -> list[str]:
    alarm = "0" + "********* CAUTION USER PLEASE NOTE " * 3 + "*" * 10
    return [alarm, "", *text, "", " " + "*" * 115]


def _pages(title: str, heading: str, matrix: Matrix, numbers: Sequence[int]) -> Iterator[list[str]]:
    """The lower triangle."""
    tiles = (
        (rows, columns)
        for rows in blocks(len(matrix), ROWS_A_PAGE)
        for columns in blocks(rows.stop, COLUMNS_A_PAGE)
    )
    for page, (rows, columns) in enumerate(tiles, 1):
        lines = [f"1{title}", f"0{heading}PAGE {page:3d}"]
        for row in range(rows.start, rows.stop):
            shown = tuple(matrix[row, columns.start : min(columns.stop, row + 1)].tolist())
            lines.append(f"0{numbers[row]:5d}" + "%8.4f" * len(shown) % shown if shown else "0")
        lines += ["0     " + "".join(f"{number:8d}" for number in numbers[columns]), "0VARIABLES"]
        yield lines
