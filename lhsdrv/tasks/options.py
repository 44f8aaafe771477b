"""The options that override a deck, for the command and the library alike."""

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypedDict

from lhsdrv.distributions.catalogue import NORMALS_2004, NORMALS_VERSION_1
from lhsdrv.distributions.tables import UserDistribution
from lhsdrv.generations.programs import GENERATIONS, Generation
from lhsdrv.model.checks import check
from lhsdrv.model.study import UNREAD, Method, Numerics, Pairing, Statement, Study, Variable
from lhsdrv.problems import Problem, error, failure, raise_errors, warning
from lhsdrv.readers.decks import read_deck

LANGUAGES = {"keywords": "a keyword file", "cards": "a card deck", "dakota": "a Dakota input file"}


class Options(TypedDict, total=False):
    seed: int | None
    observations: int | None
    generation: int | str | None
    numerics: Numerics | None
    pairing: Pairing | None
    method: Method | None
    strata: Sequence[int] | None


def load(path: str, options: Options) -> Study:
    """The deck's study under the options. Until `checked`, its warnings may hold errors."""
    study = read_deck(path)
    if study._source.language == "cards" and options.get("generation") is None:
        study = _with_card_generation(study, options.get("seed"))
    if study._source.language == "dakota" and options.get("seed") is None:
        study = _with_some_seed(study)
    return with_options(study, options)


def load_seeded(path: str, options: Options) -> Study:
    """As `load`, for the deck of a stored sample, where a newly chosen seed is of no use."""
    study = load(path, options)
    if "seed" in study._source.defaulted:
        hint = "give --seed with the one that the run printed"
        raise failure("the input has no seed", study._place("seed"), hint)
    return study


def given_options(options: Mapping[str, object]) -> dict[str, Any]:
    if unknown := options.keys() - Options.__annotations__.keys():
        raise TypeError(f"unknown option {min(unknown)!r}")
    return {name: value for name, value in options.items() if value is not None}


def with_options(study: Study, options: Mapping[str, object]) -> Study:
    given = given_options(options)
    if "strata" in given:
        given.setdefault("method", "stratified")
    if "generation" in given:
        given["generation"] = str(given["generation"])
    changes = {
        name: value
        for name, value in given.items()
        if name == "strata" or getattr(study, name) is UNREAD or value != getattr(study, name)
    }
    if changes:
        source = study._source._replace(overridden=study._source.overridden.union(changes))
        study = replace(study, **changes, _source=source)
    return _in_its_generation(study)


def checked(study: Study, *more: Problem) -> Study:
    """The study with all its warnings. Raises LhsError with all its problems if any is an error."""
    files = study._source.paths

    def position(problem: Problem) -> tuple[int, int]:
        place = problem.place
        return (files.index(place.file), place.line) if place and place.file in files else (0, 0)

    problems = sorted(dict.fromkeys([*study.warnings, *check(study), *more]), key=position)
    return replace(study, warnings=raise_errors(problems))


def departures(study: Study) -> dict[str, str]:
    """The options that make the numbers differ from what the original gives for the deck."""
    overridden = study._source.overridden
    found = {}
    if study.numerics != "original":
        found["numerics"] = str(study.numerics)
    if study.pairing in ("refined", "stein") or "pairing" in overridden:
        found["pairing"] = study.pairing
    if study.method == "stratified" or "method" in overridden:
        found["method"] = study.method
    if study.strata is not None:
        found["strata"] = ",".join(map(str, study.strata))
    return found


def recorded_options(line: Mapping[str, str]) -> dict[str, Any]:
    """The inverse of `departures`. `checked` rejects any value that makes no sense."""
    options: dict[str, Any] = {k: v for k, v in line.items() if k in Options.__annotations__}
    if "strata" in options:
        options["strata"] = whole_numbers(line["strata"])
    if "seed" in options:
        options["seed"] = whole_numbers(line["seed"])[0]
    options.pop("observations", None)
    return options


def whole_numbers(text: str) -> list[int]:
    """From `2,2,4`, with 0 for a part that is no number."""
    parts = text.split(",")
    return [
        int(part) if part.removeprefix("-").isdecimal() and len(part) < 20 else 0 for part in parts
    ]


def _with_card_generation(study: Study, seed: int | None) -> Study:
    users = [v for v in study.variables if isinstance(v.distribution, UserDistribution)]
    if users or study.seed < 0 or (seed or 0) < 0:
        reason = "USER DISTRIBUTION" if users else "a negative seed"
        place = users[0]._place() if users else study._place("seed")
        note = Problem("note", f"only the 1984 program took {reason}, so this runs as 1984", place)
        return replace(study, generation="1984", warnings=(*study.warnings, note))
    normals = [v for v in study.variables if v.distribution.keyword in NORMALS_2004]
    if not normals or study._source.version_1:
        return study
    caution = warning(
        "this card deck runs as 2004; the 1984 program read the two numbers of NORMAL and "
        "LOGNORMAL as a range",
        normals[0]._place(),
        "say which is meant with --generation 1984 or --generation 2004",
    )
    return replace(study, warnings=(*study.warnings, caution))


def _with_some_seed(study: Study) -> Study:
    if study.seed is not UNREAD or "seed" in study._source.places:
        return study
    seed = 1 + 2 * (int.from_bytes(os.urandom(4)) % 2**30)
    note = Problem("note", f"the input has no seed; using {seed}", study._place("seed"))
    source = study._source._replace(defaulted={**study._source.defaulted, "seed": "seed"})
    return replace(study, seed=seed, warnings=(*study.warnings, note), _source=source)


def _in_its_generation(study: Study) -> Study:
    generation = GENERATIONS.get(study.generation)
    if generation is None or not study._source.names:
        return study
    if problems := tuple(_generation_problems(study, generation)):
        return replace(study, warnings=study.warnings + problems)
    if study._source.language != "cards":
        return study
    normals = generation.card_normals or (
        NORMALS_VERSION_1 if study._source.version_1 else NORMALS_2004
    )

    def as_meant(statement: Statement) -> Statement:
        if isinstance(statement, Variable) and statement.distribution.keyword in normals:
            meant = normals[statement.distribution.keyword](*statement.distribution.parameters)
            return replace(statement, distribution=meant)
        return statement

    return replace(study, statements=list(map(as_meant, study.statements)))


def _generation_problems(study: Study, generation: Generation) -> Iterator[Problem]:
    language = study._source.language
    if language not in generation.languages:
        yield error(
            f"generation {study.generation} reads {LANGUAGES[generation.languages[0]]}, "
            f"but this is {LANGUAGES[language]}",
            study._place("generation"),
            "leave out --generation",
        )
    for variable in () if generation.takes_user_cards else study.variables:
        if isinstance(variable.distribution, UserDistribution):
            message = f"generation {study.generation} has no USER DISTRIBUTION"
            yield error(message, variable._place(), "use --generation 1984, or DISCRETE HISTOGRAM")
