"""The way in for every verb: a path or a value becomes a checked Study, or a Sample."""

import os
from dataclasses import replace
from typing import Unpack

from lhsdrv.generations.guess import with_likely_generation
from lhsdrv.generations.programs import SEEDS
from lhsdrv.model.checks import problems_of
from lhsdrv.model.sample import Sample
from lhsdrv.model.study import UNREAD, Study
from lhsdrv.problems import Problem, failure, raise_errors
from lhsdrv.readers.decks import read_deck
from lhsdrv.tasks.options import Options, with_deck_options, with_options

File = str | os.PathLike[str]


def read(path: File, **options: Unpack[Options]) -> Study:
    """The study in a keyword file, a card deck or a Dakota input file."""
    return checked(unchecked_study(path, options))


def read_sample(path: File) -> Sample:
    """A stored sample, in any layout."""
    from lhsdrv.readers.samples import read_sample_file

    return read_sample_file(os.fspath(path))


def unchecked_study(deck: Study | File, options: Options) -> Study:
    """The study under the options. Until `checked`, its warnings may hold errors."""
    if isinstance(deck, Study):
        return with_options(deck, options)
    if not isinstance(deck, str | os.PathLike):
        hint = "lhsdrv.read reads one from a deck"
        raise failure(f"this {type(deck).__name__} is not a Study, nor a path", hint=hint)
    study = read_deck(os.fspath(deck))
    options = with_deck_options(study, options)
    if options.get("generation") is None:
        study = with_likely_generation(study, options.get("seed"))
    if study.source.language.may_lack_seed and options.get("seed") is None:
        study = _with_some_seed(study)
    return with_options(study, options)


def seeded_study(deck: Study | File, options: Options) -> Study:
    """As `unchecked_study`, for the deck of a stored sample, where a new seed is of no use."""
    study = unchecked_study(deck, options)
    if not isinstance(deck, Study) and "seed" in study.source.defaulted:
        hint = "give --seed with the one that the run printed"
        raise failure("the input has no seed", study.source.place("seed"), hint)
    return study


def given_sample(sample: Sample | File) -> Sample:
    if isinstance(sample, Sample):
        return sample
    if not isinstance(sample, str | os.PathLike):
        hint = "lhsdrv.read_sample reads one from a file"
        raise failure(f"this {type(sample).__name__} is not a Sample, nor a path", hint=hint)
    return read_sample(sample)


def checked(study: Study, *more: Problem) -> Study:
    """The study with all its warnings. Raises LhsError with all its problems if any is an error."""
    files = study.source.paths

    def position(problem: Problem) -> tuple[int, int]:
        place = problem.place
        return (files.index(place.file), place.line) if place and place.file in files else (0, 0)

    found = [*study.warnings, *problems_of(study, SEEDS), *more]
    problems = sorted(dict.fromkeys(found), key=position)
    return replace(study, warnings=raise_errors(problems))


def _with_some_seed(study: Study) -> Study:
    if study.seed is not UNREAD or "seed" in study.source.places:
        return study
    seed = 1 + 2 * (int.from_bytes(os.urandom(4)) % 2**30)
    note = Problem("note", f"the input has no seed; using {seed}", study.source.place("seed"))
    source = study.source._replace(defaulted={**study.source.defaulted, "seed": "seed"})
    return replace(study, seed=seed, warnings=(*study.warnings, note), source=source)
