"""The distributions that a table may name, and the sets of columns that define each."""

import math
from collections.abc import Callable, Mapping
from typing import NamedTuple

from lhsdrv.readers.parameters import fits
from lhsdrv.readers.parameters.fits import Numbers
from lhsdrv.readers.parameters.headings import PERCENTILE, squeezed

MIN, MODE, MAX, MEAN = "Min", "Mode", "Max", "Mean"
DEVIATION, FACTOR, MU, SIGMA = "Standard deviation", "Error factor", "Mu", "Sigma"
SHAPE, RATE, SCALE, ALPHA, BETA = "Shape", "Rate", "Scale", "Alpha", "Beta"
PROBABILITY, TRIALS, VALUE = "Probability", "Trials", "Value"
VARIANCE, VARIATION = "Variance", "Coefficient of variation"
GEOMETRIC_MEAN, GEOMETRIC_DEVIATION = "Geometric mean", "Geometric standard deviation"
TWO_POINTS = (PERCENTILE, PERCENTILE)


class Form(NamedTuple):
    """`fit` takes the numbers in these columns. Without one, they are the keyword's own."""

    columns: tuple[str, ...]
    keyword: str
    fit: Callable[..., Numbers] | None = None


class Family(NamedTuple):
    name: str
    # Without blanks and punctuation.
    other_names: str
    forms: list[Form]
    # The headings that mean another for this family.
    synonyms: Mapping[str, str] = {}
    is_positive: bool = False
    # Where it is cut if the row has no Min or no Max. None if it is not cut.
    open_bounds: tuple[float, float] | None = None
    # For a row with a number in that column, which the family does not take.
    hints: Mapping[str, str] = {}


def _cut(family: Family, lowest: float) -> Family:
    """Percentiles could be those before the cut or after it, so it takes none."""
    return family._replace(
        name=f"Truncated {family.name.lower()}",
        other_names=f"bounded{squeezed(family.name)} {squeezed(family.name)}truncated",
        forms=[
            form._replace(keyword=f"BOUNDED {form.keyword}")
            for form in family.forms
            if PERCENTILE not in form.columns or {FACTOR, GEOMETRIC_DEVIATION} & set(form.columns)
        ],
        open_bounds=(lowest, math.inf),
        hints={},
    )


def _to_cut(name: str) -> dict[str, str]:
    hint = (
        "to cut it at Min and Max, give its Mean and Standard deviation before the cut; if they "
        f"alone define it, write {name}-B"
    )
    return dict.fromkeys((MIN, MAX), hint)


_NORMAL = Family(
    "Normal",
    "gaussian gauss norm",
    [
        Form((MEAN, DEVIATION), "NORMAL"),
        Form(TWO_POINTS, "NORMAL", fits.normal_by_points),
        Form((MEAN, PERCENTILE), "NORMAL", fits.normal_by_mean),
        Form((PERCENTILE, DEVIATION), "NORMAL", fits.normal_by_spread),
        Form((MEAN, VARIANCE), "NORMAL", lambda mean, variance: (mean, math.sqrt(variance))),
        Form((MEAN, VARIATION), "NORMAL", lambda mean, share: (mean, abs(mean) * share)),
    ],
    synonyms={MU: MEAN, SIGMA: DEVIATION},
    hints=_to_cut("Normal"),
)
_LOGNORMAL = Family(
    "Lognormal",
    "lognorm",
    [
        Form((MEAN, FACTOR), "LOGNORMAL"),
        Form((PERCENTILE, FACTOR), "LOGNORMAL-N", fits.lognormal_by_error_factor),
        Form(TWO_POINTS, "LOGNORMAL-N", fits.lognormal_by_points),
        Form((MEAN, DEVIATION), "LOGNORMAL-N", fits.lognormal_by_moments),
        Form((MEAN, PERCENTILE), "LOGNORMAL-N", fits.lognormal_by_mean),
        Form((PERCENTILE, DEVIATION), "LOGNORMAL-N", fits.lognormal_by_spread),
        Form((MU, SIGMA), "LOGNORMAL-N"),
        Form((MEAN, VARIATION), "LOGNORMAL-N", fits.lognormal_by_variation),
        Form((GEOMETRIC_MEAN, GEOMETRIC_DEVIATION), "LOGNORMAL-N", fits.logarithms),
        Form((PERCENTILE, GEOMETRIC_DEVIATION), "LOGNORMAL-N", fits.lognormal_by_factor),
    ],
    is_positive=True,
    hints=_to_cut("Lognormal"),
)
_BETA_FITS = {
    (ALPHA, BETA): fits.beta_by_shapes,
    (MEAN, DEVIATION): fits.beta_by_moments,
    (MEAN, ALPHA): fits.beta_by_mean,
}
FAMILIES = [
    Family("Constant", "const fixed point deterministic", [Form((VALUE,), "CONSTANT")]),
    _NORMAL,
    _LOGNORMAL,
    _cut(_NORMAL, -math.inf),
    _cut(_LOGNORMAL, 0),
    Family("Normal-B", "", [Form((MIN, MAX), "NORMAL-B")]),
    Family("Lognormal-B", "", [Form((MIN, MAX), "LOGNORMAL-B")], is_positive=True),
    Family("Lognormal-N", "", [Form((MU, SIGMA), "LOGNORMAL-N")]),
    Family(
        "Uniform",
        "unif rectangular",
        [
            Form((MIN, MAX), "UNIFORM"),
            Form(TWO_POINTS, "UNIFORM", fits.uniform_by_points),
            Form((MEAN, DEVIATION), "UNIFORM", fits.uniform_by_moments),
        ],
    ),
    Family(
        "Loguniform",
        "logunif",
        [Form((MIN, MAX), "LOGUNIFORM"), Form(TWO_POINTS, "LOGUNIFORM", fits.loguniform_by_points)],
        is_positive=True,
    ),
    Family(
        "Triangular",
        "triangle triang tri",
        [
            Form((MIN, MODE, MAX), "TRIANGULAR"),
            Form((*TWO_POINTS, MODE), "TRIANGULAR", fits.triangular_by_points),
        ],
    ),
    Family(
        "PERT",
        "betapert pertbeta modifiedpert",
        [
            Form((MIN, MODE, MAX), "BETA", fits.pert),
            Form((MIN, MODE, MAX, SHAPE), "BETA", fits.pert),
        ],
    ),
    Family(
        "Beta",
        "",
        [
            Form(columns + bounds, "BETA", fit)
            for columns, fit in _BETA_FITS.items()
            for bounds in ((), (MIN, MAX))
        ],
    ),
    Family(
        "Gamma",
        "",
        [
            Form((SHAPE, RATE), "GAMMA"),
            Form((SHAPE, SCALE), "GAMMA", lambda shape, scale: (shape, 1 / scale)),
            Form((SHAPE, MEAN), "GAMMA", lambda shape, mean: (shape, shape / mean)),
            Form((MEAN, DEVIATION), "GAMMA", lambda mean, sd: ((mean / sd) ** 2, mean / sd**2)),
            Form(TWO_POINTS, "GAMMA", fits.gamma_by_points),
        ],
        synonyms={ALPHA: SHAPE},
        is_positive=True,
        hints={BETA: "a gamma's beta is its rate to some, and its scale to others: say which"},
    ),
    Family(
        "Exponential",
        "exp expon",
        [
            Form((RATE,), "EXPONENTIAL"),
            Form((MEAN,), "EXPONENTIAL", lambda mean: (1 / mean,)),
            Form((PERCENTILE,), "EXPONENTIAL", lambda point: (point.hazard / point.value,)),
        ],
        synonyms={SCALE: MEAN},
        is_positive=True,
    ),
    Family(
        "Weibull",
        "",
        [
            Form((SHAPE, SCALE), "WEIBULL"),
            Form((SHAPE, MEAN), "WEIBULL", lambda k, mean: (k, mean / math.gamma(1 + 1 / k))),
            Form(TWO_POINTS, "WEIBULL", fits.weibull_by_points),
        ],
        is_positive=True,
        hints=dict.fromkeys((ALPHA, BETA), "alpha is the shape to some, and the scale to others"),
    ),
    Family("Pareto", "", [Form((SHAPE, SCALE), "PARETO")], {ALPHA: SHAPE, MIN: SCALE}),
    Family("Frechet", "fréchet", [Form((SHAPE, SCALE), "FRECHET")], {ALPHA: SHAPE}),
    Family(
        "Gumbel",
        "",
        [
            Form((MODE, SCALE), "GUMBEL", lambda mode, scale: (1 / scale, mode)),
            Form((MEAN, DEVIATION), "GUMBEL", fits.gumbel_by_moments),
        ],
    ),
    Family(
        "Inverse Gaussian",
        "wald",
        [
            Form((MEAN, SHAPE), "INVERSE GAUSSIAN"),
            Form((MEAN, DEVIATION), "INVERSE GAUSSIAN", lambda mean, sd: (mean, mean**3 / sd**2)),
        ],
        is_positive=True,
    ),
    Family("Maximum entropy", "maxent", [Form((MIN, MEAN, MAX), "MAXIMUM ENTROPY")]),
    Family(
        "Integer",
        "integers int integerrange rangeofintegers discreteuniform uniformdiscrete integeruniform "
        "uniforminteger uniformintegers intuniform randint",
        [Form((MIN, MAX), "DISCRETE HISTOGRAM", fits.integers)],
    ),
    Family(
        "Bernoulli",
        "yesno",
        [Form((PROBABILITY,), "DISCRETE CUMULATIVE", lambda chance: (2, 0, 1 - chance, 1, 1))],
        synonyms={MEAN: PROBABILITY},
    ),
    Family("Binomial", "", [Form((PROBABILITY, TRIALS), "BINOMIAL")]),
    Family("Poisson", "", [Form((MEAN,), "POISSON")], {RATE: MEAN}, is_positive=True),
]
BY_SPELLING = {
    spelling: family
    for family in FAMILIES
    for spelling in (squeezed(family.name), *family.other_names.split())
}


def spelling_of(text: str) -> str:
    return squeezed(text).removesuffix("distribution")


def cut_form_of(family: Family) -> Family | None:
    return BY_SPELLING.get(f"truncated{squeezed(family.name)}")
