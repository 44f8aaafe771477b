"""`lhsdrv plot DECK -o OUT`: a deck's sample over its true distributions."""

from collections.abc import Sequence

from lhsdrv.cli import console
from lhsdrv.cli.arguments import Parser, study_options, whole_from
from lhsdrv.cli.status import Status
from lhsdrv.problems import counted
from lhsdrv.tasks.plot import plot
from lhsdrv.writers.plots.loading import KINDS, ignore_user_settings

DESCRIPTION = """\
Draw each variable's histogram and CDF over the true ones, then the achieved
against the requested correlations, and each correlated pair. A PDF holds all
the pages. Further pages of OUT.png or OUT.svg go to OUT-2.png and so on."""
EXAMPLES = """\
examples:
  lhsdrv plot input.lhs -o review.pdf
  lhsdrv plot input.lhs -o pumps.png --variables PUMP-A,PUMP-B --numerics exact"""


def main(argv: Sequence[str]) -> Status:
    parser = Parser("plot", "[options] DECK -o OUT", DESCRIPTION, EXAMPLES)
    add = parser.add_argument
    add("deck", metavar="DECK", help="a deck in any of the languages")
    parser.add_output(*KINDS)
    add("--variables", nargs="+", action="extend", metavar="NAME", help="draw only these")
    add("--replicate", type=whole_from(1), default=1, metavar="K", help="draw this replicate (1)")
    parser.add_study_options()
    arguments = parser.parse_args(argv)
    ignore_user_settings()
    figures = plot(
        arguments.deck,
        arguments.output,
        variables=arguments.variables,
        replicate=arguments.replicate,
        **study_options(arguments),
    )
    console.show(figures.warnings)
    first, *later = figures.files
    files = f"{first} to {later[-1]}" if later else first
    console.say(f"{arguments.deck}: {counted(len(figures.variables), 'variable')} -> {files}")
    return Status.SUCCESS
