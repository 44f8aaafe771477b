"""`lhsdrv DECK..`: write each deck's sample file and message file."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path

from lhsdrv.cli import console
from lhsdrv.cli.progress import Display, progress
from lhsdrv.cli.status import Interrupted, Status, explained
from lhsdrv.files.destinations import owners_of, written_by
from lhsdrv.files.error_file import ErrorFile, write_errors
from lhsdrv.files.names import is_file, is_stream
from lhsdrv.model.study import Study
from lhsdrv.problems import LhsError, Place, Problem, counted, warning
from lhsdrv.tasks.intake import unchecked_study
from lhsdrv.tasks.options import Options
from lhsdrv.tasks.outputs import Request, outputs_of
from lhsdrv.tasks.run import Outcome, Rehearsal, rehearsed, write_run
from lhsdrv.writers.heading import encoded

# A run of this many values takes about half a second.
LONG_RUN = 2_000_000
# Fewer decks are done sooner than other processes get going.
WORTH_REHEARSING = 8


def main(argv: Sequence[str], error_file: ErrorFile, commands: Collection[str]) -> Status:
    # A lone argument that is a file is a deck, even if it starts with a dash. It needs no parser.
    if len(argv) == 1 and is_file(argv[0]):
        batch = _Batch(list(argv), Options(), Request(), is_quiet=False)
    else:
        from lhsdrv.cli.run_arguments import parsed

        batch = _Batch(*parsed(argv, commands))
    try:
        with batch.rehearsals() as rehearsals:
            for deck in batch.decks:
                with progress(deck, wanted=not batch.is_quiet) as display:
                    batch.run(deck, display, next(rehearsals, None))
    except Interrupted as interruption:
        batch.errors.append(interruption.problem)
        raise
    finally:
        if batch.errors:
            error_file.record(_plain_text(batch.errors), batch.request.other_inputs)
        elif batch.decks:
            console.show(error_file.clear_if_stale(batch.request.other_inputs))
    return Status.FAILED if batch.errors else Status.SUCCESS


class _Batch:
    def __init__(
        self, decks: list[str], options: Options, request: Request, is_quiet: bool
    ) -> None:
        self.decks, self._options, self.is_quiet = decks, options, is_quiet
        self._inputs = owners_of(decks)
        self.request = request._replace(other_inputs=self._inputs)
        self.errors: list[Problem] = []
        self._written: dict[object, str] = {}

    def rehearsals(self) -> AbstractContextManager[Iterator[Rehearsal | None]]:
        """Other cores sample the decks ahead. Files and messages come from here, in order."""
        # A pipe can be read only once.
        if len(self.decks) < WORTH_REHEARSING or any(map(is_stream, map(Path, self.decks))):
            return nullcontext(iter(()))
        from lhsdrv.cli.ahead import worked_ahead

        return worked_ahead(lambda deck: rehearsed(deck, self._options, self.request), self.decks)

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
        if not self.is_quiet:
            console.show([*outcome.warnings, *self._replaced(deck, outcome)])
        # A seed that we chose is recorded nowhere else.
        if not self.is_quiet or "seed" in outcome.study.source.defaulted:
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
