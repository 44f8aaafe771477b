"""What a deck means to one generation, and what that generation cannot read."""

from collections.abc import Iterator
from dataclasses import replace

from lhsdrv.distributions.catalogue import NORMALS_2004, NORMALS_VERSION_1
from lhsdrv.distributions.tables import UserDistribution
from lhsdrv.generations.programs import GENERATIONS, Generation
from lhsdrv.model.statements import Statement, Variable
from lhsdrv.model.study import Study
from lhsdrv.problems import Problem, error


def as_its_generation_reads(study: Study) -> Study:
    generation = GENERATIONS.get(study.generation)
    if generation is None or not study.source.names:
        return study
    if problems := tuple(_generation_problems(study, generation)):
        return replace(study, warnings=study.warnings + problems)
    if not study.source.language.has_ambiguous_normals:
        return study
    normals = generation.card_normals or (
        NORMALS_VERSION_1 if study.source.version_1 else NORMALS_2004
    )

    def as_meant(statement: Statement) -> Statement:
        if isinstance(statement, Variable) and statement.distribution.keyword in normals:
            meant = normals[statement.distribution.keyword](*statement.distribution.parameters)
            return replace(statement, distribution=meant)
        return statement

    return replace(study, statements=list(map(as_meant, study.statements)))


def _generation_problems(study: Study, generation: Generation) -> Iterator[Problem]:
    language = study.source.language
    if language not in generation.languages:
        yield error(
            f"generation {study.generation} reads {generation.languages[0].description}, "
            f"but this is {language.description}",
            study.source.place("generation"),
            "leave out --generation",
        )
    for variable in () if generation.takes_user_cards else study.variables:
        if isinstance(variable.distribution, UserDistribution):
            message = f"generation {study.generation} has no USER DISTRIBUTION"
            yield error(message, variable.place(), "use --generation 1984, or DISCRETE HISTOGRAM")
