"""`lhsdrv size`: the runs that Wilks' tolerance limits need."""

from collections.abc import Sequence

from lhsdrv.cli import console
from lhsdrv.cli.arguments import Parser
from lhsdrv.cli.status import Status
from lhsdrv.problems import LhsError
from lhsdrv.tasks.size import size

DESCRIPTION = """\
Print how many runs make the largest result one of Wilks' tolerance limits: a
value that, with the given confidence, bounds the given share of all results.
The runs must be independent (LHSOPTS RANDOM SAMPLE RANDOM PAIRING)."""
EXAMPLES = """\
examples:
  lhsdrv size                  59, for a 95/95 limit
  lhsdrv size --two-sided      93
  lhsdrv size --coverage 0.99 --order 2"""


def main(argv: Sequence[str]) -> Status:
    parser = Parser("size", "[options]", DESCRIPTION, EXAMPLES)
    add = parser.add_argument
    add("--coverage", type=float, default=0.95, metavar="P", help="the share to bound (0.95)")
    add("--confidence", type=float, default=0.95, metavar="P", help="that it is bounded (0.95)")
    add("--order", type=int, default=1, metavar="R", help="use the R-th largest result (1)")
    add("--two-sided", action="store_true", help="bound the share from both sides at once")
    try:
        runs = size(**vars(parser.parse_args(argv)))
    except LhsError as fault:
        parser.error(fault.problems[0].message)
    console.say(str(runs))
    return Status.SUCCESS
