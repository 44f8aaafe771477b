"""`lhsdrv extend DECK SAMPLE -o OUT`: add rows, and keep the whole a Latin hypercube."""

from collections.abc import Sequence

from lhsdrv.cli import console
from lhsdrv.cli.arguments import Parser, study_options, whole_from
from lhsdrv.cli.status import Status
from lhsdrv.tasks.extend import extend

DESCRIPTION = """\
Make a sample K times as large without wasting the model runs already made. The
old rows stay first and unchanged, and all the rows together are again a Latin
hypercube. Each replicate is extended on its own. A sample that the deck no
longer describes is refused."""
EXAMPLES = """\
examples:
  lhsdrv extend input.lhs sample.lsp -o double.lsp
  lhsdrv extend input.lhs sample.lsp -o added.lsp --factor 4 --new-only"""


def main(argv: Sequence[str]) -> Status:
    parser = Parser("extend", "[options] DECK SAMPLE -o OUT", DESCRIPTION, EXAMPLES)
    parser.add_deck_and_sample()
    parser.add_output()
    add = parser.add_argument
    add("--factor", type=whole_from(2), default=2, metavar="K", help="how many times as large (2)")
    add("--new-only", action="store_true", help="write just the added rows")
    parser.add_study_options(with_shape=False)
    arguments = parser.parse_args(argv)
    sample = extend(
        arguments.deck,
        arguments.sample,
        arguments.factor,
        new_only=arguments.new_only,
        output=arguments.output,
        **study_options(arguments),
    )
    console.show(sample.warnings)
    old = sample.observations // (arguments.factor - 1 if arguments.new_only else arguments.factor)
    sizes = f"{old:,} to {old * arguments.factor:,} observations"
    part = ", the new rows only" if arguments.new_only else ""
    console.summarise(
        f"{arguments.sample}: from {sizes}{part} -> {arguments.output}", arguments.output
    )
    return Status.SUCCESS
