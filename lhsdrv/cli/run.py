"""`lhsdrv DECK..`: write each deck's sample file and message file."""

import argparse
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import get_args

from lhsdrv import system
from lhsdrv.cli import console
from lhsdrv.cli.arguments import Parser, study_options, whole_from
from lhsdrv.cli.progress import Display, progress
from lhsdrv.cli.status import Interrupted, Status, explained
from lhsdrv.files.destinations import owners_of, written_by
from lhsdrv.files.error_file import ErrorFile, write_errors
from lhsdrv.files.names import Names, find_input, is_file, is_stream
from lhsdrv.model.study import Study
from lhsdrv.problems import LhsError, Place, Problem, counted, warning
from lhsdrv.tasks.intake import unchecked_study
from lhsdrv.tasks.outputs import Request, outputs_of
from lhsdrv.tasks.run import Outcome, Rehearsal, rehearsed, write_run
from lhsdrv.version import VERSION
from lhsdrv.writers.heading import encoded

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
# A run of this many values takes about half a second.
LONG_RUN = 2_000_000
# Fewer decks are done sooner than other processes get going.
WORTH_REHEARSING = 8


def main(argv: Sequence[str], error_file: ErrorFile, commands: Collection[str]) -> Status:
    parser = _parser()
    # A lone argument that is a file is a deck, even if it starts with a dash.
    is_lone_deck = len(argv) == 1 and is_file(argv[0])
    arguments = parser.parse_args(["--", *argv]) if is_lone_deck else _parse(parser, argv)
    decks = arguments.decks or _ask(parser)
    if decks and decks[0] in commands and not is_file(decks[0]):
        parser.error(f"the command goes before its options: lhsdrv {decks[0]} [options] ...")
    if len(decks) > 1 and (arguments.sample or arguments.message):
        parser.error("--sample and --message name one file, so they take one deck")

    batch = _Batch(arguments, decks)
    try:
        with batch.rehearsals(decks) as rehearsals:
            for deck in decks:
                with progress(deck, wanted=not arguments.quiet) as display:
                    batch.run(deck, display, next(rehearsals, None))
    except Interrupted as interruption:
        batch.errors.append(interruption.problem)
        raise
    finally:
        if batch.errors:
            error_file.record(_plain_text(batch.errors), batch.request.other_inputs)
        elif decks:
            console.show(error_file.clear_if_stale(batch.request.other_inputs))
    return Status.FAILED if batch.errors else Status.SUCCESS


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


class _Batch:
    def __init__(self, arguments: argparse.Namespace, decks: list[str]) -> None:
        self._options, self._quiet = study_options(arguments), arguments.quiet
        self._inputs = owners_of(decks)
        self.request = Request(
            arguments.sample,
            arguments.message,
            arguments.names,
            arguments.replicate,
            arguments.strict,
            self._inputs,
        )
        self.errors: list[Problem] = []
        self._written: dict[object, str] = {}

    def rehearsals(self, decks: list[str]) -> AbstractContextManager[Iterator[Rehearsal | None]]:
        """Other cores sample the decks ahead. Files and messages come from here, in order."""
        # A pipe can be read only once.
        if len(decks) < WORTH_REHEARSING or any(is_stream(Path(deck)) for deck in decks):
            return nullcontext(iter(()))
        from lhsdrv.cli.ahead import worked_ahead

        return worked_ahead(lambda deck: rehearsed(deck, self._options, self.request), decks)

    def run(self, deck: str, display: Display, rehearsal: Rehearsal | None) -> None:
        study, pieces = rehearsal or (None, None)
        try:
            with explained():
                study = study or unchecked_study(deck, self._options)
                self._inputs.update(owners_of(study.source.paths))
                self._expect(study, display)
                self._report(deck, write_run(study, self.request, display.advance, pieces))
        except LhsError as fault:
            self.errors += fault.problems
            console.show(fault.problems)
            self._to_message_file(study, fault.problems)

    def _expect(self, study: Study, display: Display) -> None:
        rows = study.rows * (1 if self.request.replicate else study.replicates)
        is_long = rows * len(study.variables) * (20 if study.pairing == "refined" else 1) > LONG_RUN
        display.expect(rows, is_long)

    def _report(self, deck: str, outcome: Outcome) -> None:
        if not self._quiet:
            console.show([*outcome.warnings, *self._replaced(deck, outcome)])
        # A seed that we chose is recorded nowhere else.
        if not self._quiet or "seed" in outcome.study.source.defaulted:
            outputs = (*outcome.sample.paths, *outcome.message.paths)
            console.summarise(_summary(deck, outcome, self.request), *outputs)

    def _replaced(self, deck: str, outcome: Outcome) -> list[Problem]:
        path = outcome.sample.paths[0]
        earlier, self._written[path] = self._written.get(path, deck), deck
        if earlier == deck or not path.is_file():
            return []
        hint = "give each deck its own output names"
        return [warning(f"{path} replaces the sample of {earlier}", Place(deck), hint)]

    def _to_message_file(self, study: Study | None, problems: Iterable[Problem]) -> None:
        study = study or Study([], observations=1, seed=1)
        outputs = outputs_of(study, self.request)
        taken = {**outputs.inputs, **written_by(outputs.sample)}
        write_errors(outputs.message, _plain_text(problems), taken)


def _summary(deck: str, outcome: Outcome, request: Request) -> str:
    study = outcome.study
    parts = [f"{counted(study.rows, 'observation')} of {counted(len(study.names), 'variable')}"]
    if request.replicate:
        parts.append(f"replicate {request.replicate} of {study.replicates}")
    elif study.replicates > 1:
        parts.append(counted(study.replicates, "replicate"))
    parts.append(f"seed {study.seed}")
    if outcome.largest_miss is not None:
        parts.append(f"largest correlation miss {outcome.largest_miss:.5f}")
    files = (str(file.paths[0]) for file in (outcome.sample, outcome.message) if file.paths)
    return f"{deck}: {', '.join(parts)} -> {', '.join(files)}"


def _plain_text(problems: Iterable[Problem]) -> bytes:
    return encoded(map(str, problems))
