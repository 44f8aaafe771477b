"""How the numbers of release 1.0.0 differ from today's, in words."""

from lhsdrv.distributions.counts import Count
from lhsdrv.distributions.exponential import MaximumEntropy
from lhsdrv.generations.programs import GENERATIONS
from lhsdrv.model.study import Study


def release_differences(study: Study) -> list[str]:
    """A clause for each way in which that release may give this study other numbers."""
    rules = GENERATIONS[study.generation].rules
    found = []
    if rules.single_draws:
        found.append("it did not round its draws to single precision")
    if study.numerics == "original":
        found += [clause for clause, applies in _sampler_differences(study).items() if applies]
    return found


def _sampler_differences(study: Study) -> dict[str, bool]:
    habits = GENERATIONS[study.generation].rules.habits
    distributions = [variable.distribution for variable in study.variables]
    keywords = {distribution.keyword for distribution in distributions}
    has_variates = "INVERSE GAUSSIAN" in keywords or any(
        each.keyword == "GAMMA" and each.parameters[0] != 1 for each in distributions
    )
    has_edges = study.method == "lhs" and bool(keywords & {"NORMAL", "LOGNORMAL", "TRIANGULAR"})
    return {
        "its BETA values only approximate the original's": "BETA" in keywords,
        "it took gamma and inverse Gaussian variates from a second stream, as 2004 does, which "
        "also changes every later column and the pairing": (
            has_variates and habits.main_stream_variates
        ),
        "its normal, lognormal and triangular strata start at i/N, not at the original's running "
        "sum": has_edges and habits.running_edges,
        "it summed the probabilities of counts another way, which can move a few values": any(
            isinstance(each, Count) for each in distributions
        ),
        "it sampled MAXIMUM ENTROPY exactly where the bounds add up to 0": any(
            isinstance(each, MaximumEntropy) and sum(each.support()) == 0 for each in distributions
        ),
    }
