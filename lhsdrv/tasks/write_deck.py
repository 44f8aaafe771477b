"""A study as a keyword file."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from lhsdrv.files.atomic import write_checked
from lhsdrv.files.destinations import Destination
from lhsdrv.generations.programs import GENERATIONS
from lhsdrv.model.checks.statements import long_name_problems
from lhsdrv.model.languages import KEYWORD_FILE, upper
from lhsdrv.model.statements import Correlate
from lhsdrv.model.study import Study
from lhsdrv.problems import Problem, error, quoted, raise_errors
from lhsdrv.readers.decks.names import is_reserved
from lhsdrv.tasks.intake import File, checked, unchecked_study
from lhsdrv.tasks.options import departures
from lhsdrv.writers.deck import deck_file

DEFAULT_GENERATION = "2004"


def write_deck(study: Study, path: File) -> None:
    """Write a keyword file that gives the study's sample."""
    study, file = checked(unchecked_study(study, {})), Path(path)
    raise_errors([*long_name_problems(study), *_unwritable(study)])
    study = with_output_names(study, file)
    write_checked(Destination("deck", [file]), [deck_file(study, _options(study))], {})


def with_output_names(study: Study, deck: Path) -> Study:
    """Those that the study lacks are the deck's, without what would end a name in a deck."""
    output, stem = study.source.output, re.sub(r"[\s$,]", "_", deck.stem)
    sample, message = output.sample or f"{stem}.lsp", output.message or f"{stem}.lmo"
    return replace(study, source=study.source.with_output(sample=sample, message=message))


def _unwritable(study: Study) -> Iterator[Problem]:
    if GENERATIONS[study.generation].rules.stream is not GENERATIONS["2004"].rules.stream:
        yield error(
            f"a keyword file cannot ask for the random stream of generation {study.generation}"
        )
    if study.batches:
        yield error("a keyword file cannot ask for Dakota's further batches of rows")
    seen: dict[str, str] = {}
    for name in (s.name for s in study.statements if not isinstance(s, Correlate)):
        if is_reserved(name):
            yield error(f"a keyword file cannot have the name {quoted(name)}", hint="rename it")
        elif (twin := seen.setdefault(upper(name), name)) != name:
            yield error(f"a keyword file cannot tell {twin} from {name}", hint="rename one")


def _options(study: Study) -> dict[str, str]:
    """What the original's keywords cannot state."""
    source = study.source._replace(overridden=frozenset(), options={})
    options = departures(replace(study, source=source))
    reads_keywords = KEYWORD_FILE in GENERATIONS[study.generation].languages
    if reads_keywords and study.generation != DEFAULT_GENERATION:
        options["generation"] = study.generation
    return options
