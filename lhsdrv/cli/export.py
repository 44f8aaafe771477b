"""`lhsdrv export SAMPLE -o OUT`: a sample as CSV or as a NumPy array."""

from collections.abc import Sequence
from pathlib import Path

from lhsdrv.cli import console
from lhsdrv.cli.arguments import Parser
from lhsdrv.cli.status import Status
from lhsdrv.problems import counted
from lhsdrv.tasks.export import export
from lhsdrv.writers.samples.exports import EXPORTS

DESCRIPTION = """\
Convert a sample in any layout to a table, without loss of digits. The columns
are replicate, observation, the variables, their aliases and the constants."""
EXAMPLES = """\
examples:
  lhsdrv export SAMPLE.LSP -o sample.csv
  lhsdrv export SAMPLE.LSP -o sample.npy     # numpy.load("sample.npy")["PUMP"]"""


def main(argv: Sequence[str]) -> Status:
    parser = Parser("export", "SAMPLE -o OUT", DESCRIPTION, EXAMPLES)
    parser.add_argument("sample", metavar="SAMPLE", help="a stored sample in any layout")
    parser.add_output(*EXPORTS)
    arguments = parser.parse_args(argv)
    sample = export(arguments.sample, arguments.output)
    console.show(sample.warnings)
    size = f"{counted(len(sample.values), 'row')} of {counted(len(sample.names), 'variable')}"
    console.say(f"{arguments.sample}: {size} -> {Path(arguments.output)}")
    return Status.SUCCESS
