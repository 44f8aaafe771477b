"""Sizes past which a run is refused at once. docs/command.md states them."""

from collections.abc import Iterator

from lhsdrv import system
from lhsdrv.model.statements import Correlate
from lhsdrv.model.study import Study
from lhsdrv.problems import Problem, counted, error

DECK_BYTES = 32 * 2**20
VARIABLES = 100_000
# The dimensions that Joe and Kuo's direction numbers cover.
SOBOL_VARIABLES = 21_201
# In one deck, with every repeat count written out.
REPEATED_NUMBERS = 1_000_000
OBSERVATIONS = 2**31 - 1
REPLICATES = 1_000_000
TABLE_SIZES = range(4, 1_000_001)

BYTES_A_VALUE = 32
BYTES_A_ROW = 100
BYTES_A_PAIR = 48
# Where the system does not tell.
ASSUMED_MEMORY = 256 * 10**9


def memory_problems(study: Study, rows_kept: int = 0) -> Iterator[Problem]:
    """`rows_kept` counts the rows held besides the replicate in hand."""
    rows, columns = study.rows, len(study.variables)
    needed = rows * (len(study.columns) * BYTES_A_VALUE + BYTES_A_ROW) + rows_kept * columns * 8
    pairs = sum(isinstance(statement, Correlate) for statement in study.statements)
    paired = min(columns, 2 * pairs)
    is_corrected = pairs or study.pairing in ("restricted", "refined", "sobol")
    if is_corrected or "CORR" in study.source.output.reports:
        # With more columns than rows the matrix is singular, and only bands of it are held.
        paired = max(paired, min(rows, columns))
    needed += paired * paired * BYTES_A_PAIR
    available = system.memory() or ASSUMED_MEMORY
    if needed > available:
        yield error(
            f"{counted(rows + rows_kept, 'observation')} of {counted(columns, 'variable')} need "
            f"about {size(needed)} of memory, and this machine has {size(available)}",
            study.source.place("observations"),
            "use fewer observations; more replicates of a smaller sample take no more memory",
        )


def size(count: float) -> str:
    for unit, scale in (("TB", 1e12), ("GB", 1e9), ("MB", 1e6)):
        if count >= scale:
            return f"{count / scale:,.1f} {unit}"
    return f"{count / 1e3:,.1f} kB"
