"""`lhsdrv convert TABLE -o DECK`: a deck from a spreadsheet of parameters."""

from collections.abc import Sequence
from pathlib import Path

from lhsdrv.cli import console
from lhsdrv.cli.arguments import Parser, whole_from
from lhsdrv.cli.status import Status
from lhsdrv.model.statements import Constant
from lhsdrv.problems import counted, listed
from lhsdrv.tasks.convert import convert

USAGE = "TABLE -o DECK --observations N --seed S [--correlations MATRIX]"
DESCRIPTION = """\
Write a keyword file from a table, in CSV or .xlsx, that has a row for each
parameter. Its headings are Name, Distribution, and whichever of these define
the row: Min, Mode, Max, Mean, Median, Standard deviation, Error factor, Mu,
Sigma, GM, GSD, CV, Variance, Shape, Rate, Scale, Alpha, Beta, Probability,
Trials, Value, and percentiles such as P10 and P90."""
EXAMPLES = """\
a table:
  Name,   Distribution, Min, Mode, Max, Median, Error factor, P10, P90
  PUMP,   Lognormal,       ,     ,    ,   1E-3,            3,    ,
  FLOW,   Normal,          ,     ,    ,       ,             ,   8,  12
  REPAIR, PERT,           2,    4,  12,       ,             ,    ,
  CREWS,  Integer,        1,     ,   4,       ,             ,    ,

examples:
  lhsdrv convert plant.csv -o plant.lhs --observations 200 --seed 15965
  lhsdrv check plant.lhs     # each variable's mean and percentiles"""


def main(argv: Sequence[str]) -> Status:
    arguments = _parser().parse_args(argv)
    study = convert(
        arguments.table,
        arguments.output,
        observations=arguments.observations,
        seed=arguments.seed,
        correlations=arguments.correlations,
        decimal=arguments.decimal,
    )
    console.show(study.warnings)
    counts = {
        "variable": len(study.variables),
        "constant": sum(isinstance(statement, Constant) for statement in study.statements),
        "correlation": len(study.correlations),
    }
    contents = listed(counted(count, noun) for noun, count in counts.items() if count)
    console.say(f"{arguments.table}: {contents} -> {Path(arguments.output)}")
    return Status.SUCCESS


def _parser() -> Parser:
    parser = Parser("convert", USAGE, DESCRIPTION, EXAMPLES)
    add = parser.add_argument
    add("table", metavar="TABLE", help="the parameters")
    add("-o", "--output", required=True, metavar="DECK", help="the deck to write")
    add("--observations", required=True, type=whole_from(1), metavar="N", help="the sample size")
    add("--seed", required=True, type=int, metavar="S", help="the seed, from 1 to 2^31 - 1")
    add(
        "--correlations",
        metavar="MATRIX",
        help="a table of rank correlations, with the names along its top and its side (default: "
        "one below the parameters or on another sheet, if there is one)",
    )
    add("--decimal", choices=["point", "comma"], help="the tables' decimal mark, if in doubt")
    return parser
