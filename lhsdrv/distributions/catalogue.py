"""Every distribution, by its keyword."""

from collections.abc import Mapping

from lhsdrv.distributions import counts, exponential, extremes, normal, tables, uniform
from lhsdrv.distributions.base import Distribution
from lhsdrv.distributions.beta import Beta
from lhsdrv.distributions.gamma import Gamma
from lhsdrv.distributions.inverse_gaussian import InverseGaussian

Catalogue = Mapping[str, type[Distribution]]


def _by_keyword(*kinds: type[Distribution]) -> Catalogue:
    return {kind.keyword: kind for kind in kinds}


CATALOGUE = _by_keyword(
    normal.Normal,
    normal.TruncatedNormal,
    normal.BoundedNormal,
    normal.NormalB,
    normal.Lognormal,
    normal.TruncatedLognormal,
    normal.BoundedLognormal,
    normal.LognormalN,
    normal.TruncatedLognormalN,
    normal.BoundedLognormalN,
    normal.LognormalB,
    uniform.Uniform,
    uniform.Loguniform,
    uniform.UniformIntervals,
    uniform.LoguniformIntervals,
    uniform.Triangular,
    exponential.Exponential,
    exponential.TruncatedExponential,
    exponential.BoundedExponential,
    exponential.MaximumEntropy,
    extremes.Weibull,
    extremes.Pareto,
    extremes.Gumbel,
    extremes.Frechet,
    Beta,
    Gamma,
    InverseGaussian,
    tables.ContinuousLinear,
    tables.ContinuousLogarithmic,
    tables.ContinuousFrequency,
    tables.DiscreteCumulative,
    tables.DiscreteHistogram,
    counts.Poisson,
    counts.Geometric,
    counts.Binomial,
    counts.NegativeBinomial,
    counts.Hypergeometric,
)

CARD_CATALOGUE = {**CATALOGUE, **_by_keyword(tables.UserDistribution)}

# The three things that NORMAL and LOGNORMAL have meant on a card.
NORMALS_2004 = _by_keyword(normal.Normal, normal.Lognormal)
NORMALS_VERSION_1 = _by_keyword(normal.NormalVersion1, normal.LognormalVersion1)
NORMALS_1984 = _by_keyword(normal.Normal1984, normal.Lognormal1984)
