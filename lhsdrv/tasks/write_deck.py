"""A study as a keyword file."""

from dataclasses import replace
from pathlib import Path

from lhsdrv.files.atomic import Destination, write_checked
from lhsdrv.generations.programs import GENERATIONS
from lhsdrv.model.checks.statements import long_name_problems
from lhsdrv.model.study import Study
from lhsdrv.problems import failure, raise_errors
from lhsdrv.tasks.intake import File, checked, unchecked_study
from lhsdrv.tasks.options import departures
from lhsdrv.writers.deck import deck_file


def write_deck(study: Study, path: File) -> None:
    """Write a keyword file that gives the study's sample."""
    study, file = checked(unchecked_study(study, {})), Path(path)
    raise_errors(long_name_problems(study))
    if GENERATIONS[study.generation].rules.stream is not GENERATIONS["2004"].rules.stream:
        raise failure(
            f"a keyword file cannot ask for the random stream of generation {study.generation}"
        )
    output = study.source.output
    names = output.sample or f"{file.stem}.lsp", output.message or f"{file.stem}.lmo"
    study = replace(study, source=study.source.with_output(sample=names[0], message=names[1]))
    flags = departures(replace(study, source=study.source._replace(overridden=frozenset())))
    if study.generation == "1998":
        flags["generation"] = "1998"
    write_checked(Destination("deck", [file]), [deck_file(study, flags)], {})
