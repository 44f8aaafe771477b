"""`lhsdrv analyze SAMPLE RESULTS`: what the model's results say."""

import argparse
import json
import re
from collections.abc import Iterator, Sequence

from lhsdrv.analysis.summary import Record, summary
from lhsdrv.cli import console
from lhsdrv.cli.arguments import Parser
from lhsdrv.cli.status import Status
from lhsdrv.model.results import Levels
from lhsdrv.numerics.numerals import number
from lhsdrv.problems import Place, Problem, counted, listed, warning
from lhsdrv.readers.decks.dakota import read_levels
from lhsdrv.readers.results import read_results
from lhsdrv.tasks.intake import read_sample

DESCRIPTION = """\
Summarise a model's outputs, and rank the inputs by their influence on each.
RESULTS is a CSV or blank-separated table with a row for each row of SAMPLE,
and an empty cell or NaN where a run failed."""
EXAMPLES = """\
examples:
  lhsdrv analyze sample.lsp results.csv
  lhsdrv analyze sample.lsp results.csv --response-levels 1e-4 1e-3 --complementary
  lhsdrv analyze study.dat results.csv --levels-from study.in --json"""
LEVEL_HELP = {
    "response": "give the probability and the reliability index at these values",
    "probability": "give the value at these probabilities",
    "reliability": "give the value this many standard deviations below the mean",
}


def main(argv: Sequence[str]) -> Status:
    arguments = _arguments(argv)
    sample = read_sample(arguments.sample)
    results = read_results(arguments.results, sample)
    record = summary(sample, results, _levels(arguments, len(results.names)), arguments.confidence)
    console.show([*sample.warnings, *results.warnings, *_failures(record, arguments.results)])
    if arguments.json:
        console.say(json.dumps(record, indent=2, allow_nan=False))
        return Status.SUCCESS
    for output in record["outputs"]:
        _show_estimates(output, record["confidence"])
        _show_sensitivity(output)
    console.say(record["note"] or "The intervals are t intervals across the replicates.")
    return Status.SUCCESS


def _arguments(argv: Sequence[str]) -> argparse.Namespace:
    parser = Parser("analyze", "SAMPLE RESULTS [options]", DESCRIPTION, EXAMPLES)
    add = parser.add_argument
    add("sample", metavar="SAMPLE", help="a stored sample in any layout")
    add("results", metavar="RESULTS", help="the table of outputs")
    for kind, text in LEVEL_HELP.items():
        add(f"--{kind}-levels", nargs="+", action="extend", type=_numbers, metavar="X", help=text)
    add("--complementary", action="store_true", help="levels refer to exceeding a value")
    add("--levels-from", metavar="FILE", help="take the levels from a Dakota method block")
    add("--confidence", type=float, default=0.95, metavar="P", help="of the intervals (0.95)")
    add("--json", action="store_true", help="print JSON instead of tables")
    # argparse takes -1e-3 for an option, unless a blank goes before it.
    arguments = parser.parse_args(
        [f" {word}" if re.match(r"-\.?\d", word) else word for word in argv]
    )
    if not 0 < arguments.confidence < 1:
        parser.error(f"--confidence must be between 0 and 1, but is {arguments.confidence:g}")
    if not all(0 <= p <= 1 for part in arguments.probability_levels or () for p in part):
        parser.error("--probability-levels must be from 0 to 1")
    return arguments


def _numbers(text: str) -> list[float]:
    values = [number(word) for word in text.replace(",", " ").split()]
    if None in values:
        raise argparse.ArgumentTypeError(f"{text.strip()!r} is not a number")
    return [value for value in values if value is not None]


def _levels(arguments: argparse.Namespace, outputs: int) -> list[Levels]:
    """A flag replaces the file's levels of its kind, for every output."""
    levels = (
        read_levels(arguments.levels_from, outputs)
        if arguments.levels_from
        else [Levels()] * outputs
    )
    flags: Record = {"complementary": True} if arguments.complementary else {}
    for kind in LEVEL_HELP:
        if parts := getattr(arguments, f"{kind}_levels"):
            flags[kind] = [level for part in parts for level in part]
    return [own._replace(**flags) for own in levels]


def _failures(record: Record, path: str) -> Iterator[Problem]:
    for output in record["outputs"]:
        if failed := output["failed"]:
            yield warning(
                f"{failed} of {failed + output['runs']} runs failed for {output['name']}, and are "
                f"left out: row{'s' * (failed > 1)} {listed(map(str, output['failed_rows']), 10)}",
                Place(path),
                "runs seldom fail at random, so the estimates may be biased",
            )


def _show_estimates(output: Record, confidence: float | None) -> None:
    headings = ["estimate", "value"]
    if confidence:
        headings += [f"{100 * confidence:g}% from", "to"]
    rows = (
        [label, *map(console.figure, [estimate["value"], *(estimate["interval"] or ())])]
        for label, estimate in _estimates(output)
    )
    within = f" in {counted(output['replicates'], 'replicate')}" if confidence else ""
    title = f"{output['name']}: {output['runs']:,} runs{within}, {output['failed']:,} failed"
    console.table(title, headings, rows)


def _estimates(output: Record) -> Iterator[tuple[str, Record]]:
    yield from (("mean", output["mean"]), ("variance", output["variance"]))
    for point in output["quantiles"]:
        yield f"{100 * point['probability']:g}% quantile", point["response"]
    side = ">" if output["complementary"] else "<="
    for point in output["response_levels"]:
        yield f"P(y {side} {point['response']:g})", point["probability"]
        yield f"reliability index of y {side} {point['response']:g}", point["reliability"]
    for point in output["probability_levels"]:
        yield f"z with P(y {side} z) = {point['probability']:g}", point["response"]
    for point in output["reliability_levels"]:
        yield f"z with reliability index {point['reliability']:g}", point["response"]


def _show_sensitivity(output: Record) -> None:
    fit = output["sensitivity"]
    if fit["note"]:
        console.say(f"The inputs cannot be ranked for {output['name']}: {fit['note']}.\n")
        return
    rows = ([one["name"], f"{one['prcc']:.4f}", f"{one['srrc']:.4f}"] for one in fit["inputs"])
    quality = f"rank regression, R^2 = {fit['r_squared']:.4f}"
    title = f"Inputs by their influence on {output['name']} ({quality})"
    console.table(title, ["input", "PRCC", "SRRC"], rows)
