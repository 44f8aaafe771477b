"""A folder of a model's input files for each row of a sample."""

import json
import os
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from lhsdrv.files import run_folders
from lhsdrv.files.atomic import write_whole
from lhsdrv.files.destinations import Destination, conflicts, owners_of
from lhsdrv.files.names import exists
from lhsdrv.model.checks.templates import template_problems
from lhsdrv.model.folders import (
    LEDGER,
    Change,
    Entry,
    Values,
    first_difference,
    folder_names,
    named_values,
)
from lhsdrv.model.sample import Sample, without_responses
from lhsdrv.model.template import Template, Value, as_given_to_a_model
from lhsdrv.problems import Place, Problem, counted, error, failure, listed, raise_errors, warning
from lhsdrv.readers.results.ledger import read_ledger
from lhsdrv.readers.template import read_template
from lhsdrv.tasks.intake import File, given_sample


class Expansion(NamedTuple):
    """The folders, in the order of the sample's rows."""

    folders: tuple[Path, ...]
    warnings: tuple[Problem, ...]


def expand(sample: Sample | File, templates: File | Sequence[File], output: File) -> Expansion:
    """Fill each template, under its own name, into a folder in `output` for each row."""
    sample = without_responses(given_sample(sample))
    paths = [templates] if isinstance(templates, str | os.PathLike) else list(templates)
    if not paths:
        raise failure("there is no template", hint="name a model's input file, with {NAME} in it")
    names = (*sample.names, *sample.aliases, *sample.constants)
    runs = _Runs(sample, [read_template(os.fspath(path), names) for path in paths], Path(output))
    warnings = raise_errors([*sample.warnings, *runs.problems()])
    return Expansion(runs.folders, (*warnings, *runs.write()))


class _Runs:
    def __init__(self, sample: Sample, templates: Sequence[Template], directory: Path) -> None:
        self.sample, self.templates, self.directory = sample, templates, directory
        self.folders = tuple(directory / name for name in folder_names(sample))
        self.file_names = [Path(template.path).name for template in templates]
        used = dict.fromkeys(p.name for template in templates for p in template.placeholders)
        self.columns = {name: as_given_to_a_model(named_values(sample, name)) for name in used}

    def problems(self) -> Iterator[Problem]:
        """All that can be known before anything is written."""
        yield from template_problems(self.templates, self.sample, self.columns)
        paths = [self.sample.storage.file, *(template.path for template in self.templates)]
        inputs = owners_of(filter(None, paths))
        for folder in filter(exists, self.folders):
            if not folder.is_dir():
                yield error(f"{folder} is a file, where a folder is to be", hint="move it away")
                return
            files = [Destination(run_folders.ROLE, [folder / name]) for name in self.file_names]
            if conflict := next(conflicts(files, inputs), None):
                yield conflict
                return

    def write(self) -> list[Problem]:
        """The ledger says first which folders are changing, in case the work is interrupted."""
        run_folders.make_folder(self.directory)
        ledger = read_ledger(self.directory)
        changing = [row for row in range(len(self.folders)) if not self._is_current(row)]
        outdated = []
        for row in changing:
            folder = self.folders[row]
            ledger[folder.name] = self._under_way(row, ledger.get(folder.name))
            if ledger[folder.name].leftovers:
                outdated.append(folder.name)
        if changing:
            self._write_ledger(ledger)
        for row, folder in enumerate(self.folders):
            run_folders.make_folder(folder)
            for template, (path, data) in zip(self.templates, self._files(row), strict=True):
                run_folders.write_input(path, data, Path(template.path))
            before = ledger.get(folder.name, Entry({}, {}))
            ledger[folder.name] = Entry(self._recorded(row), before.leftovers)
        self._write_ledger(ledger)
        return list(self._stale_warning(outdated))

    def _values(self, row: int) -> dict[str, Value]:
        return {name: column[row] for name, column in self.columns.items()}

    def _recorded(self, row: int) -> Values:
        pairs = self._values(row).items()
        return {name: value if isinstance(value, str) else float(value) for name, value in pairs}

    def _files(self, row: int) -> Iterator[tuple[Path, bytes]]:
        values = self._values(row)
        for template, name in zip(self.templates, self.file_names, strict=True):
            yield self.folders[row] / name, template.filled(values)

    def _is_current(self, row: int) -> bool:
        return exists(self.folders[row]) and all(run_folders.holds(*f) for f in self._files(row))

    def _under_way(self, row: int, before: Entry | None) -> Entry:
        """A model's files are stale if an input that it could have read is replaced."""
        earlier = before.leftovers if before else {}
        files = self._files(row) if exists(self.folders[row]) else ()
        if not any(exists(path) and not run_folders.holds(path, data) for path, data in files):
            return Entry(None, earlier)
        has_same_values = (
            before is not None
            and before.values is not None
            and not first_difference(before.values, self._recorded(row), self.sample.storage.digits)
        )
        change: Change = "templates" if has_same_values else "values"
        found = dict(run_folders.other_files(self.folders[row], self.file_names, change))
        # A result of other values stays one, whatever happens to the templates.
        for name in found.keys() & earlier.keys():
            if earlier[name] == found[name]._replace(change="values"):
                found[name] = earlier[name]
        return Entry(None, found)

    def _write_ledger(self, ledger: Mapping[str, Entry]) -> None:
        text = json.dumps(ledger, separators=(",", ":"))
        write_whole(Destination("record of the runs", [self.directory / LEDGER]), [text.encode()])

    def _stale_warning(self, folders: Sequence[str]) -> Iterator[Problem]:
        if folders:
            message = (
                f"the inputs have changed in {counted(len(folders), 'folder')} with other files, "
                f"which stay: {listed(folders, 3)}"
            )
            yield warning(message, Place(str(self.directory)), "run the model there again")
