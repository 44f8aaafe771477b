"""`lhsdrv expand SAMPLE TEMPLATE.. -o FOLDER`: a model's input files for each row."""

from collections.abc import Sequence

from lhsdrv.cli import console
from lhsdrv.cli.arguments import Parser
from lhsdrv.cli.status import Status
from lhsdrv.problems import counted
from lhsdrv.tasks.expand import expand

DESCRIPTION = """\
Make a folder for each row of a sample, and fill each template into it under its
own name. {NAME} gives a value in full, and {NAME:.3f} takes a Python format.
Other braces stay, and so do a folder's other files."""
EXAMPLES = """\
examples:
  lhsdrv expand study.lsp model.in run.sh -o runs
  lhsdrv analyze study.lsp 'runs/*/out.csv'      # once the model has run"""


def main(argv: Sequence[str]) -> Status:
    parser = Parser("expand", "SAMPLE TEMPLATE ... -o FOLDER", DESCRIPTION, EXAMPLES)
    add = parser.add_argument
    add("sample", metavar="SAMPLE", help="a stored sample in any layout")
    add("templates", nargs="+", metavar="TEMPLATE", help="an input file with {NAME} in it")
    add("-o", "--output", required=True, metavar="FOLDER", help="where the rows' folders go")
    arguments = parser.parse_args(argv)
    folders, warnings = expand(arguments.sample, arguments.templates, arguments.output)
    console.show(warnings)
    span = f"{folders[0]} .. {folders[-1].name}" if len(folders) > 1 else str(folders[0])
    console.say(f"{arguments.sample}: {counted(len(folders), 'folder')} -> {span}")
    return Status.SUCCESS
