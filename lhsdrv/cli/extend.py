"""`lhsdrv extend DECK SAMPLE -o OUT`: add rows, and keep the whole a Latin hypercube."""

from collections.abc import Sequence
from pathlib import Path

from lhsdrv.cli import console
from lhsdrv.cli.arguments import Parser, study_options, whole_from
from lhsdrv.cli.status import Status
from lhsdrv.files.atomic import Destination, owners_of, write_checked
from lhsdrv.tasks.api import read_sample
from lhsdrv.tasks.extend import extended, extension_file
from lhsdrv.tasks.options import load_seeded

DESCRIPTION = """\
Make a sample K times as large without wasting the model runs already made. The
old rows stay first and unchanged, and all the rows together are again a Latin
hypercube. Each replicate is extended on its own."""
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
    options = study_options(arguments)
    study, old = load_seeded(arguments.deck, options), read_sample(arguments.sample)
    extension = extended(study, options, old, arguments.factor, arguments.new_only)
    write_checked(
        Destination("extended sample", [Path(arguments.output)]),
        extension_file(extension, arguments.output),
        owners_of([arguments.sample, *study._source.paths]),
    )
    console.show(extension.sample.warnings)
    sizes = f"{old.observations:,} to {old.observations * arguments.factor:,} observations"
    part = ", the new rows only" * arguments.new_only
    console.summarise(
        f"{arguments.sample}: from {sizes}{part} -> {arguments.output}", arguments.output
    )
    return Status.SUCCESS
