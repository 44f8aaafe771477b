"""`lhsdrv check DECK`: validate a deck, and show its variables."""

from collections.abc import Iterator, Sequence

from lhsdrv.analysis.outline import PERCENTILES
from lhsdrv.cli import console
from lhsdrv.cli.arguments import Parser, study_options
from lhsdrv.cli.status import Status
from lhsdrv.model.statements import Constant, SameAs, Variable
from lhsdrv.problems import LhsError, counted
from lhsdrv.tasks.check import Check, check

DESCRIPTION = """\
Validate a deck without sampling it or writing any file, and show the true mean
and percentiles of each variable."""
EXAMPLES = """\
examples:
  lhsdrv check input.lhs
  lhsdrv check --strict *.lhs

exit status: 0 if every deck is sound, 1 if not, 2 for wrong usage."""


def main(argv: Sequence[str]) -> Status:
    parser = Parser("check", "[options] DECK ...", DESCRIPTION, EXAMPLES)
    parser.add_argument("decks", nargs="+", metavar="DECK", help="a deck in any of the languages")
    parser.add_argument("-q", "--quiet", action="store_true", help="print nothing but errors")
    parser.add_argument("--strict", action="store_true", help="fail on any warning")
    parser.add_study_options()
    arguments = parser.parse_args(argv)
    status = Status.SUCCESS
    for deck in arguments.decks:
        try:
            found = check(deck, strict=arguments.strict, **study_options(arguments))
        except LhsError as fault:
            console.show(fault.problems)
            status = Status.FAILED
        else:
            if not arguments.quiet:
                _show(found)
    return status


def _show(found: Check) -> None:
    console.show(found.warnings)
    study = found.study
    size = (
        f"{counted(study.observations, 'observation')} of {counted(len(study.names), 'variable')}"
    )
    title = f"{study.source.names[0]}: no errors; {size}, seed {study.seed}"
    headings = ["variable", "distribution", "mean", *(f"{p}%" for p in PERCENTILES)]
    console.table(title, headings, _rows(found), words=2)


def _rows(found: Check) -> Iterator[list[str]]:
    for statement in found.study.statements:
        if isinstance(statement, Variable):
            mean, percentiles = found.variables[statement.name]
            figures = map(console.figure, [mean, *percentiles.values()])
            name = f"{statement.name} {statement.label or ''}".strip()
            yield [name, statement.distribution.keyword, *figures]
        elif isinstance(statement, Constant):
            yield [statement.name, "CONSTANT", *[console.figure(statement.value)] * 4]
        elif isinstance(statement, SameAs):
            yield [statement.name, f"SAME AS {statement.original}"]
