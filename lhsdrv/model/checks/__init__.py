"""What makes a study unfit to sample, whether it was read or built in code."""

from collections.abc import Mapping

from lhsdrv.model import limits
from lhsdrv.model.checks.dakota import batch_problems
from lhsdrv.model.checks.settings import known_observations, setting_problems
from lhsdrv.model.checks.statements import statement_problems
from lhsdrv.model.study import Study
from lhsdrv.problems import Problem


def problems_of(study: Study, seeds: Mapping[str, range]) -> list[Problem]:
    observations = known_observations(study)
    problems = [*setting_problems(study, seeds), *statement_problems(study, observations)]
    if observations:
        problems += [*limits.memory_problems(study), *batch_problems(study)]
    return problems
