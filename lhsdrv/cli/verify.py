"""`lhsdrv verify DECK SAMPLE`: did this sample come from this deck?"""

from collections.abc import Sequence

from lhsdrv.cli import console
from lhsdrv.cli.arguments import Parser, study_options
from lhsdrv.cli.status import Status
from lhsdrv.tasks.verify import verify

DESCRIPTION = """\
Regenerate a deck's sample, and compare it with a stored one to the precision
that the file holds. SAMPLE may be in any layout from 1984 to today, a listing,
Dakota's tabular file, an export, or replicates joined by cat. The generation is
found, and so are the options that the file records. The first line starts with
"identical" only if the file is the whole sample to the last bit."""
EXAMPLES = """\
examples:
  lhsdrv verify input.lhs SAMPLE.LSP
  lhsdrv verify cards.inp listing.out
  lhsdrv verify input.lhs big.lsp --seed 4711 --observations 1000

exit status: 0 for a match, 1 for a difference, 2 for trouble."""


def main(argv: Sequence[str]) -> Status:
    parser = Parser("verify", "[options] DECK SAMPLE", DESCRIPTION, EXAMPLES)
    parser.add_deck_and_sample()
    parser.add_study_options()
    arguments = parser.parse_args(argv)
    verdict = verify(arguments.deck, arguments.sample, **study_options(arguments))
    console.show(verdict.warnings)
    console.say(str(verdict))
    return Status.SUCCESS if verdict.matches else Status.DIFFERENT
