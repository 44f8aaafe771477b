"""Every type of Dakota variable, in the order of the sample's columns."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from lhsdrv.distributions import counts
from lhsdrv.distributions.base import NOT_NEGATIVE, POSITIVE, PROBABILITY, Rule, above
from lhsdrv.distributions.beta import Beta
from lhsdrv.distributions.exponential import Exponential
from lhsdrv.distributions.extremes import Frechet, Gumbel, Weibull
from lhsdrv.distributions.gamma import Gamma
from lhsdrv.distributions.uniform import Loguniform, Triangular, Uniform
from lhsdrv.readers.decks.dakota import forms, holding
from lhsdrv.readers.decks.dakota.forms import BOUNDS, LOWER, UPPER, Form, direct

Role = Literal["design", "aleatory", "epistemic", "state"]
Values = Literal["integer", "string", "real"]
SORTS: tuple[Values, ...] = ("integer", "string", "real")


class Kind(NamedTuple):
    role: Role
    # What a default name starts with.
    tag: str
    form: Form
    default: holding.Default = holding.mean
    limit: holding.Limit = holding.unlimited
    values: Values = "real"
    # By keyword, what its numbers must be even where the variable is not sampled.
    rules: Mapping[str, Rule] = {}
    # Whether it is a constant, and not an error, if it has only one value.
    may_be_constant: bool = False

    @property
    def initial(self) -> str:
        return "initial_state" if self.role == "state" else "initial_point"

    @property
    def keywords(self) -> list[str]:
        counted_by = [self.form.counted_by] if self.form.counted_by else []
        return [*self.form.keywords, *counted_by, self.initial, "descriptors"]

    @property
    def is_discrete(self) -> bool:
        return self.values != "real" or self.limit is holding.one_of_the_points


def _of_each_sort(keyword: str, tag: str, kind: Kind) -> dict[str, Kind]:
    """A type whose integer, string and real variables are counted and given apart."""
    return {f"{keyword} {s}": kind._replace(tag=tag.format(s[0]), values=s) for s in SORTS}


SHAPE = "alphas", "betas"
CHANCE, TRIALS = "probability_per_trial", "num_trials"
URN = "total_population", "num_drawn", "selected_population"
_POSITIVE_SHAPE = dict.fromkeys(SHAPE, POSITIVE)
_TRIALS = {CHANCE: PROBABILITY, TRIALS: NOT_NEGATIVE}
_LOGNORMAL = {
    "means": POSITIVE,
    "std_deviations": NOT_NEGATIVE,
    "zetas": NOT_NEGATIVE,
    "error_factors": above(1),
}

_BOUNDED = Kind("design", "", forms.RANGE, limit=holding.within_bounds, may_be_constant=True)
_CONTINUOUS = _BOUNDED._replace(
    form=direct(Uniform, *BOUNDS, optional=True), default=holding.middle
)
_RANGE = _BOUNDED._replace(default=holding.middle_of_range, values="integer")
_SET = Kind(
    "design", "", forms.SET, holding.middle_point, holding.one_of_the_points, may_be_constant=True
)


def _count(tag: str, form: Form, rules: Mapping[str, Rule], limit: holding.Limit) -> Kind:
    return Kind("aleatory", tag, form, holding.mean_rounded_down, limit, "integer", rules)


# fmt: off
KINDS = {
    "continuous_design": _CONTINUOUS._replace(tag="cdv"),
    "discrete_design_range": _RANGE._replace(tag="ddriv"),
    **_of_each_sort("discrete_design_set", "dds{}v", _SET),

    "normal_uncertain": Kind(
        "aleatory", "nuv", forms.NORMAL, holding.mean_within_bounds,
        rules={"std_deviations": NOT_NEGATIVE}),
    "lognormal_uncertain": Kind(
        "aleatory", "lnuv", forms.LOGNORMAL, holding.lognormal_mean_within_bounds,
        rules=_LOGNORMAL),
    "uniform_uncertain": Kind(
        "aleatory", "uuv", direct(Uniform, *BOUNDS), limit=holding.within_bounds),
    "loguniform_uncertain": Kind(
        "aleatory", "luuv", direct(Loguniform, *BOUNDS), limit=holding.within_bounds,
        rules={LOWER: POSITIVE}),
    "triangular_uncertain": Kind(
        "aleatory", "tuv", direct(Triangular, LOWER, "modes", UPPER), limit=holding.within_bounds),
    "exponential_uncertain": Kind(
        "aleatory", "euv", direct(Exponential, "1/betas"), rules=_POSITIVE_SHAPE),
    "beta_uncertain": Kind(
        "aleatory", "beuv", direct(Beta, *BOUNDS, *SHAPE), limit=holding.within_bounds,
        rules=_POSITIVE_SHAPE),
    "gamma_uncertain": Kind(
        "aleatory", "gauv", direct(Gamma, "alphas", "1/betas"), rules=_POSITIVE_SHAPE),
    "gumbel_uncertain": Kind(
        "aleatory", "guuv", direct(Gumbel, *SHAPE), rules={"alphas": POSITIVE}),
    "frechet_uncertain": Kind(
        "aleatory", "fuv", direct(Frechet, *SHAPE), rules={"alphas": above(2), "betas": POSITIVE}),
    "weibull_uncertain": Kind(
        "aleatory", "wuv", direct(Weibull, *SHAPE), rules=_POSITIVE_SHAPE),
    "histogram_bin_uncertain": Kind(
        "aleatory", "hbuv", forms.BINS, limit=holding.within_bounds),
    "poisson_uncertain": _count(
        "puv", direct(counts.Poisson, "lambdas"), {"lambdas": POSITIVE}, holding.unlimited),
    "binomial_uncertain": _count(
        "biuv", direct(counts.Binomial, CHANCE, TRIALS), _TRIALS, holding.at_most(TRIALS)),
    "negative_binomial_uncertain": _count(
        "nbuv", direct(counts.NegativeBinomial, CHANCE, TRIALS), _TRIALS, holding.at_least(TRIALS)),
    "geometric_uncertain": _count(
        "geuv", direct(counts.Geometric, CHANCE), _TRIALS, holding.unlimited),
    "hypergeometric_uncertain": _count(
        "hguv", direct(counts.Hypergeometric, *URN), dict.fromkeys(URN, NOT_NEGATIVE),
        holding.at_most("num_drawn", "selected_population")),
    **_of_each_sort("histogram_point_uncertain", "hp{}uv", _SET._replace(
        role="aleatory", form=forms.POINTS, default=holding.point_nearest_mean,
        rules={"counts": POSITIVE})),

    "continuous_interval_uncertain": Kind(
        "epistemic", "ciuv", forms.INTERVALS, holding.middle, holding.within_bounds,
        rules={"interval_probabilities": NOT_NEGATIVE}),
    "discrete_interval_uncertain": Kind(
        "epistemic", "diuv", forms.WHOLE_INTERVALS, holding.middle_toward_zero,
        holding.within_bounds, "integer", rules={"interval_probabilities": POSITIVE}),
    **_of_each_sort("discrete_uncertain_set", "dus{}v", _SET._replace(
        role="epistemic", form=forms.WEIGHTED_SET, rules={"set_probabilities": POSITIVE})),

    "continuous_state": _CONTINUOUS._replace(role="state", tag="csv"),
    "discrete_state_range": _RANGE._replace(role="state", tag="dsriv"),
    **_of_each_sort("discrete_state_set", "dss{}v", _SET._replace(role="state")),
}
# fmt: on
