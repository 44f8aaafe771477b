"""Whether a study is fit to run, and what its variables are like. No file is written."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Unpack

from lhsdrv.analysis.outline import PERCENTILES, outline
from lhsdrv.generations.programs import engine_for
from lhsdrv.model.study import Study
from lhsdrv.problems import Problem
from lhsdrv.tasks.intake import File, checked, unchecked_study
from lhsdrv.tasks.options import Options
from lhsdrv.tasks.outputs import Request, outputs_of
from lhsdrv.tasks.run import strictly


class Outline(NamedTuple):
    """A variable's true mean, and its true values at 5, 50 and 95 per cent."""

    mean: float
    percentiles: dict[int, float]


@dataclass(frozen=True)
class Check:
    """A study without errors, and the warnings that its run would probably give."""

    study: Study
    warnings: tuple[Problem, ...]

    @cached_property
    def variables(self) -> dict[str, Outline]:
        outlines = {}
        for variable in self.study.variables:
            mean, *percentiles = outline(variable.distribution)
            by_percent = dict(zip(PERCENTILES, percentiles, strict=True))
            outlines[variable.name] = Outline(mean, by_percent)
        return outlines


def check(study: Study | File, *, strict: bool = False, **options: Unpack[Options]) -> Check:
    """Raises LhsError for what would stop a run. With `strict`, any warning would."""
    study = unchecked_study(study, options)
    study = checked(study, *outputs_of(study, Request()).problems)
    engine = engine_for(study)
    engine.foresee()
    warnings = (*study.warnings, *engine.warnings())
    return Check(study, strictly(warnings) if strict else warnings)
