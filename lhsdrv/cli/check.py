"""`lhsdrv check DECK`: validate a deck, and show its variables."""

from collections.abc import Iterator, Sequence

from lhsdrv.analysis.outline import PERCENTILES
from lhsdrv.cli import console
from lhsdrv.cli.arguments import Parser, study_options
from lhsdrv.cli.status import Status
from lhsdrv.model.statements import Constant, Held, SameAs, Variable
from lhsdrv.numerics.precision import FULL_DIGITS
from lhsdrv.problems import LhsError, counted
from lhsdrv.tasks.check import Check, Outline, check

DESCRIPTION = """\
Validate a deck without writing any file, and show the true mean and
percentiles of each variable."""
EXAMPLES = """\
examples:
  lhsdrv check input.lhs
  lhsdrv check --strict *.lhs

exit status: 0 if every deck is sound, 1 if not, 2 for wrong usage."""
LEAST_DIGITS = 5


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
    size = f"{counted(study.rows, 'observation')} of {counted(len(study.names), 'variable')}"
    title = f"{study.source.names[0]}: no errors; {size}, seed {study.seed}"
    headings = ["variable", "distribution", "mean", *(f"{p}%" for p in PERCENTILES)]
    console.table(title, headings, _rows(found), words=2)


def _rows(found: Check) -> Iterator[list[str]]:
    for statement in found.study.statements:
        if isinstance(statement, Variable):
            name = f"{statement.name} {statement.label or ''}".strip()
            figures = _figures(found.variables[statement.name], statement.strings)
            yield [name, statement.distribution.keyword, *figures]
        elif isinstance(statement, Constant):
            yield [statement.name, *_constant_cells(statement)]
        elif isinstance(statement, SameAs):
            yield [statement.name, f"SAME AS {statement.original}"]


def _figures(outline: Outline, strings: Sequence[str]) -> list[str]:
    """With the digits that tell the percentiles apart. Texts have no mean."""
    percentiles = outline.percentiles.values()
    if strings:
        return ["-", *(strings[int(position)] for position in percentiles)]
    for digits in range(LEAST_DIGITS, FULL_DIGITS + 1):
        # One digit fewer tells them apart, so the last shows how far apart they are.
        if len({f"{value:.{digits - 1}g}" for value in percentiles}) == len(set(percentiles)):
            break
    return [f"{value:.{digits}g}" for value in (outline.mean, *percentiles)]


def _constant_cells(constant: Constant) -> list[str]:
    kind, text = "CONSTANT", console.figure(constant.value)
    if isinstance(constant, Held):
        kind = kind if constant.is_active else "inactive"
        text = constant.strings[int(constant.value)] if constant.strings else text
    return [kind, *[text] * (1 + len(PERCENTILES))]
