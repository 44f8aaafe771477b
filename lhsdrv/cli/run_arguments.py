"""The arguments of `lhsdrv DECK..`, and the prompt for a deck if there are none."""

import argparse
from collections.abc import Collection, Sequence
from typing import get_args

from lhsdrv import system
from lhsdrv.cli import console
from lhsdrv.cli.arguments import Parser, study_options, whole_from
from lhsdrv.files.names import Names, find_input, is_file
from lhsdrv.tasks.options import Options
from lhsdrv.tasks.outputs import Request
from lhsdrv.version import VERSION

DESCRIPTION = """\
Draw a Latin hypercube sample. DECK is a keyword file, a card deck or a Dakota
input file. By default the sample is the one that Sandia's LHS program gives.

other commands (each has its own --help):
  check    validate a deck and show its variables
  verify   tell whether a sample came from a deck
  export   convert a sample to .csv or .npy
  extend   add rows to a sample, keeping it a Latin hypercube
  plot     draw a deck's sample against its true distributions
  expand   fill a model's input files from each row of a sample
  analyze  summarise a model's results, and rank its inputs
  size     give the runs needed for a tolerance limit
  convert  make a deck from a spreadsheet"""
EXAMPLES = """\
examples:
  lhsdrv input.lhs
  lhsdrv input.lhs --seed 4711 --observations 1000 --sample big.lsp
  lhsdrv input.lhs --replicate 3 --sample r3.lsp --message r3.lmo
  lhsdrv input.lhs --numerics exact --pairing refined
  lhsdrv --generation 1984 cards.inp

exit status: 0 on success, 1 for a faulty deck or a failed run (which also
writes LHS.ERR), 2 for wrong usage."""
PROMPT = "Enter the name of the keyword file (. for KEYWORD.DAT, / to quit): "


def parsed(
    argv: Sequence[str], commands: Collection[str]
) -> tuple[list[str], Options, Request, bool]:
    """The decks, how to sample and to write them, and whether to be quiet."""
    parser = _parser()
    given = _parse(parser, argv)
    decks = given.decks or _ask(parser)
    if decks and decks[0] in commands and not is_file(decks[0]):
        parser.error(f"the command goes before its options: lhsdrv {decks[0]} [options] ...")
    if len(decks) > 1 and (given.sample or given.message):
        parser.error("--sample and --message name one file, so they take one deck")
    request = Request(given.sample, given.message, given.names, given.replicate, given.strict)
    return decks, study_options(given), request, given.quiet


def _parser() -> Parser:
    parser = Parser("", "[options] [DECK ...]", DESCRIPTION, EXAMPLES)
    parser.add_argument("decks", nargs="*", metavar="DECK", help="asked for if left out")
    parser.add_argument("--version", action="version", version=f"lhsdrv {VERSION}")
    parser.add_argument("-q", "--quiet", action="store_true", help="print nothing but errors")
    parser.add_argument("--strict", action="store_true", help="fail on any warning")
    parser.add_study_options()
    add = parser.add_argument_group("the files").add_argument
    add("--sample", metavar="PATH", help="write the sample file here, under this one name")
    add("--message", metavar="PATH", help="write the message file here, under this one name")
    add(
        "--names",
        choices=get_args(Names),
        default="both",
        help="write the deck's file names as typed, in upper case, or both (default)",
    )
    add("--replicate", type=whole_from(1), metavar="K", help="write only replicate number K")
    return parser


def _parse(parser: Parser, argv: Sequence[str]) -> argparse.Namespace:
    return parser.parse_args(argv) if "--" in argv else parser.parse_intermixed_args(argv)


def _ask(parser: Parser) -> list[str]:
    while True:
        line = console.ask(PROMPT)
        if not line:
            parser.error("no deck was named")
        if answer := _name_in(line):
            return {"/": [], ".": ["KEYWORD.DAT"]}.get(answer, [answer])


def _name_in(line: bytes) -> str:
    """A pipe does not say how it is encoded, so take the reading that names a file."""
    names = [name.strip().lstrip("\ufeff") for name in system.file_name_readings(line)]
    return next((name for name in names if find_input(name)), names[0])
