"""`lhsdrv analyze SAMPLE RESULTS`: what the model's results say."""

import argparse
import json
import re
import textwrap
from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePath

from lhsdrv.cli import analyze_tables, console
from lhsdrv.cli.arguments import Parser
from lhsdrv.cli.status import Status
from lhsdrv.numerics.numerals import number
from lhsdrv.tasks.analyze import Analysis, analyze
from lhsdrv.tasks.results import NoResultsError
from lhsdrv.writers.plots.loading import KINDS, ignore_user_settings

DESCRIPTION = """\
Summarise a model's outputs, and rank the inputs by their influence on each.
RESULTS is a table or workbook with a row for each row of SAMPLE, and an empty
cell or NaN where a run failed. The table of a finished Dakota study needs none."""
EXAMPLES = """\
examples:
  lhsdrv analyze sample.lsp results.csv --plot conclusions.pdf
  lhsdrv analyze sample.lsp results.csv --response-levels 1e-4 1e-3 --complementary
  lhsdrv analyze sample.lsp 'runs/*/out.csv' --failed=-1
  lhsdrv analyze doubled.lsp old.csv new.csv
  lhsdrv analyze dakota_tabular.dat --levels-from study.in --json"""
LEVEL_HELP = {
    "response": "give the probability and the reliability index at these values",
    "probability": "give the value at these probabilities",
    "reliability": "give the value this many standard deviations below the mean",
}


def main(argv: Sequence[str]) -> Status:
    arguments = _arguments(argv)
    try:
        analysis = _analysis(arguments)
    except NoResultsError as fault:
        _parser().error(f"{fault.problems[0].message}: {fault.problems[0].hint}")
    console.show(analysis.warnings)
    if arguments.plot:
        ignore_user_settings()
        console.show(analysis.plot(arguments.plot).warnings)
    if arguments.json:
        _show_json(analysis)
    else:
        analyze_tables.show(analysis)
    return Status.SUCCESS


def _analysis(arguments: argparse.Namespace) -> Analysis:
    return analyze(
        arguments.sample,
        *arguments.results,
        response_levels=_joined(arguments.response_levels),
        probability_levels=_joined(arguments.probability_levels),
        reliability_levels=_joined(arguments.reliability_levels),
        complementary=arguments.complementary,
        levels_from=arguments.levels_from,
        confidence=arguments.confidence,
        failed=arguments.failed,
        decimal=arguments.decimal,
        random_sample=arguments.random_sample,
    )


def _show_json(analysis: Analysis) -> None:
    """An output at a time, since the whole text can take more memory than the analysis."""
    start, _, end = json.dumps(replace(analysis, outputs=()).to_dict(), indent=2).rpartition("[]")
    console.say(f"{start}[")
    for output in analysis.outputs:
        (record,) = replace(analysis, outputs=(output,)).to_dict()["outputs"]
        text = textwrap.indent(json.dumps(record, indent=2, allow_nan=False), "    ")
        console.say(text if output is analysis.outputs[-1] else f"{text},")
    console.say(f"  ]{end}")


def _parser() -> Parser:
    parser = Parser("analyze", "SAMPLE [RESULTS ..] [options]", DESCRIPTION, EXAMPLES)
    add = parser.add_argument
    add("sample", metavar="SAMPLE", help="a stored sample in any layout")
    text = "the table of outputs, its parts in turn, or a pattern for a file from each run"
    add("results", nargs="*", default=[], metavar="RESULTS", help=text)
    for kind, text in LEVEL_HELP.items():
        add(f"--{kind}-levels", nargs="+", action="extend", type=_numbers, metavar="X", help=text)
    add("--complementary", action="store_true", help="levels refer to exceeding a value")
    add("--levels-from", metavar="FILE", help="take the levels from a Dakota method block")
    add("--confidence", type=float, default=0.95, metavar="P", help="of the intervals (0.95)")
    text = "a result that marks a failed run, such as -1; may be repeated"
    add("--failed", action="append", default=[], type=_number, metavar="VALUE", help=text)
    add("--decimal", choices=["point", "comma"], help="the decimal mark of RESULTS, if in doubt")
    text = "the rows are independent draws, though SAMPLE does not say so"
    add("--random-sample", action="store_true", help=text)
    add("--plot", metavar="FILE", help="also draw the conclusions, as .pdf, .png or .svg")
    add("--json", action="store_true", help="print JSON instead of tables")
    return parser


def _arguments(argv: Sequence[str]) -> argparse.Namespace:
    parser = _parser()
    # argparse takes -1e-3 for an option, unless a blank goes before it.
    words = [f" {word}" if re.match(r"-\.?\d", word) else word for word in argv]
    # Options may stand between the files. That way of parsing loses a `--`.
    arguments = parser.parse_args(words) if "--" in words else parser.parse_intermixed_args(words)
    if not 0 < arguments.confidence < 1:
        parser.error(f"--confidence must be between 0 and 1, but is {arguments.confidence:g}")
    if not all(0 <= level <= 1 for level in _joined(arguments.probability_levels)):
        parser.error("--probability-levels must be from 0 to 1")
    if arguments.plot is not None and PurePath(arguments.plot).suffix.lower() not in KINDS:
        parser.error(f"--plot must end in {' or '.join(KINDS)}, but is {arguments.plot!r}")
    return arguments


def _number(text: str) -> float:
    if (value := number(text.strip())) is None:
        raise argparse.ArgumentTypeError(f"{text.strip()!r} is not a number")
    return value


def _numbers(text: str) -> list[float]:
    return [_number(word) for word in text.replace(",", " ").split()]


def _joined(parts: Sequence[Sequence[float]] | None) -> list[float]:
    return [level for part in parts or () for level in part]
