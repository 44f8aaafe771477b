"""Which program a card deck was written for, when nobody says."""

from dataclasses import replace

from lhsdrv.distributions.catalogue import NORMALS_2004
from lhsdrv.distributions.tables import UserDistribution
from lhsdrv.model.study import Study
from lhsdrv.problems import Problem, warning


def with_likely_generation(study: Study, seed: int | None) -> Study:
    """`seed` is the one that overrides the deck's, if any."""
    if not study.source.language.has_ambiguous_normals:
        return study
    users = [v for v in study.variables if isinstance(v.distribution, UserDistribution)]
    if users or study.seed < 0 or (seed or 0) < 0:
        reason = "USER DISTRIBUTION" if users else "a negative seed"
        place = users[0].place() if users else study.source.place("seed")
        note = Problem("note", f"only the 1984 program took {reason}, so this runs as 1984", place)
        return replace(study, generation="1984", warnings=(*study.warnings, note))
    normals = [v for v in study.variables if v.distribution.keyword in NORMALS_2004]
    if not normals or study.source.version_1:
        return study
    caution = warning(
        "this card deck runs as 2004; the 1984 program read the two numbers of NORMAL and "
        "LOGNORMAL as a range",
        normals[0].place(),
        "say which is meant with --generation 1984 or --generation 2004",
    )
    return replace(study, warnings=(*study.warnings, caution))
