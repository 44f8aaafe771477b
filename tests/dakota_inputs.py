"""Random Dakota inputs, over every type, view, correlation, kind of batch and form of table."""

import random

VIEWS = {
    "active all": "DAES",
    "active uncertain": "AE",
    "active design": "D",
    "active aleatory": "A",
    "active epistemic": "E",
    "active state": "S",
    "": "AE",
}
WORDS = [
    "01",
    "1d2",
    "B",
    "Zinc",
    "a",
    "a b",
    "cold",
    "hot",
    "seven words make this text very long",
]
FORMATS = ["annotated", "freeform", "custom_annotated"]


class Dice(random.Random):
    def real(self, low, high):
        return round(self.uniform(low, high), 3)

    def maybe(self, chance=0.5):
        return self.random() < chance

    def bounds(self, low=-20):
        lower = self.real(low, 20)
        return {"lower_bounds": lower, "upper_bounds": round(lower + self.real(0.5, 30), 3)}

    def points(self, sort, least=1):
        pool = {"integer": range(-9, 30), "string": WORDS, "real": [i / 8 for i in range(-40, 90)]}
        return sorted(self.sample(pool[sort], self.randint(least, 5)))

    def weights(self, count):
        return [self.real(0.1, 5) for _ in range(count)]


# Each of these gives one variable's keywords. `way` is the same for all the variables of a group.


def _bounded(dice, way):
    bounds = dice.bounds()
    return bounds if dice.maybe(0.85) else dict.fromkeys(bounds, bounds["lower_bounds"])


def _range(dice, way):
    lower = dice.randint(-9, 9)
    return {"lower_bounds": lower, "upper_bounds": lower + dice.randint(0, 12)}


def _normal(dice, way):
    mean, deviation = dice.real(-9, 9), dice.real(0.1, 4)
    given = {"means": mean, "std_deviations": deviation}
    if way & 1:
        given["lower_bounds"] = round(mean - deviation * dice.real(-0.4, 3), 3)
    if way & 2:
        given["upper_bounds"] = round(mean + deviation * dice.real(0.6, 3), 3)
    return given


def _lognormal(dice, way):
    mean = dice.real(1, 4)
    given = [
        {"means": mean, "std_deviations": dice.real(0.5, 3)},
        # Without an initial point, Dakota holds this one at an arbitrary number.
        {"means": mean, "error_factors": dice.real(1.5, 8), "initial_point": mean},
        {"lambdas": dice.real(0, 1), "zetas": dice.real(0.3, 1)},
    ][way % 3]
    if way & 4:
        given["lower_bounds"] = dice.real(0.1, 1)
    if way & 4 and way & 8:
        given["upper_bounds"] = dice.real(3, 9)
    return given


def _triangular(dice, way):
    bounds = dice.bounds()
    return {**bounds, "modes": dice.choice([*bounds.values(), dice.real(*bounds.values())])}


def _shape(least, most=6):
    return lambda dice, way: {"alphas": dice.real(least, most), "betas": dice.real(0.5, 5)}


def _gamma(dice, way):
    return {"alphas": dice.choice([1, 2, dice.real(0.3, 6)]), "betas": dice.real(0.5, 5)}


def _bins(dice, way):
    edges = dice.points("real", 2)
    weights = [*dice.weights(len(edges) - 1), 0]
    return {"abscissas": edges, "counts" if way & 1 else "ordinates": weights}


def _trials(dice, way):
    return {"probability_per_trial": dice.real(0.15, 0.9), "num_trials": dice.randint(2, 30)}


def _urn(dice, way):
    total = dice.randint(30, 90)
    selected = dice.randint(8, total - 10)
    drawn = dice.randint(3, selected - 1)
    return {"total_population": total, "selected_population": selected, "num_drawn": drawn}


def _histogram(sort):
    def given(dice, way):
        points = dice.points(sort)
        return {"abscissas": points, "counts": dice.weights(len(points))}

    return given


def _set(sort, is_weighted=False):
    def given(dice, way):
        points = dice.points(sort)
        if is_weighted and way & 1:
            return {"elements": points, "set_probabilities": dice.weights(len(points))}
        return {"elements": points}

    return given


def _intervals(scale):
    def given(dice, way):
        lows = dice.sample(range(-12, 12), dice.randint(1, 4))
        ends = {
            "lower_bounds": [low * scale for low in lows],
            "upper_bounds": [(low + dice.randint(1, 8)) * scale for low in lows],
        }
        return {**ends, "interval_probabilities": dice.weights(len(lows))} if way & 1 else ends

    return given


def _sorts(role, name, maker):
    return [(role, f"{name} {sort}", maker(sort)) for sort in ("integer", "string", "real")]


# In the order of the columns: the class, the type, and what gives a variable's keywords.
TYPES = [
    ("D", "continuous_design", _bounded),
    ("D", "discrete_design_range", _range),
    *_sorts("D", "discrete_design_set", _set),
    ("A", "normal_uncertain", _normal),
    ("A", "lognormal_uncertain", _lognormal),
    ("A", "uniform_uncertain", lambda dice, way: dice.bounds()),
    ("A", "loguniform_uncertain", lambda dice, way: dice.bounds(0.01)),
    ("A", "triangular_uncertain", _triangular),
    ("A", "exponential_uncertain", lambda dice, way: {"betas": dice.real(0.1, 9)}),
    ("A", "beta_uncertain", lambda dice, way: {**dice.bounds(), **_shape(0.5)(dice, way)}),
    ("A", "gamma_uncertain", _gamma),
    ("A", "gumbel_uncertain", _shape(0.2)),
    ("A", "frechet_uncertain", _shape(2.1)),
    ("A", "weibull_uncertain", _shape(0.4)),
    ("A", "histogram_bin_uncertain", _bins),
    ("A", "poisson_uncertain", lambda dice, way: {"lambdas": dice.real(0.5, 40)}),
    ("A", "binomial_uncertain", _trials),
    ("A", "negative_binomial_uncertain", _trials),
    ("A", "geometric_uncertain", lambda dice, way: {"probability_per_trial": dice.real(0.1, 0.8)}),
    ("A", "hypergeometric_uncertain", _urn),
    *_sorts("A", "histogram_point_uncertain", _histogram),
    ("E", "continuous_interval_uncertain", _intervals(0.75)),
    ("E", "discrete_interval_uncertain", _intervals(1)),
    *_sorts("E", "discrete_uncertain_set", lambda sort: _set(sort, is_weighted=True)),
    ("S", "continuous_state", _bounded),
    ("S", "discrete_state_range", _range),
    *_sorts("S", "discrete_state_set", _set),
]
COUNTS = ("poisson", "binomial", "geometric")
COUNTED_BY = {"abscissas": "pairs_per_variable", "elements": "elements_per_variable"}


def _is_discrete(name):
    return any(word in name for word in (*COUNTS, "discrete", "point"))


def _points(given):
    return given.get("elements") or given.get("abscissas")


def _is_constant(given):
    if _points(given):
        return len(_points(given)) == 1
    return given.get("lower_bounds", "none") == given.get("upper_bounds")


def _initial(dice, name, given):
    if _points(given) and "bin_" not in name:
        return dice.choice(_points(given))
    return dice.randint(0, 35) if _is_discrete(name) else dice.real(0.1, 30)


def _group_text(name, variables):
    lines = [f"{name.split()[-1]} = {len(variables)}"]
    for keyword, first in variables[0].items():
        shares = [given[keyword] for given in variables]
        if isinstance(first, list) and len(lines) == 1:
            counter = COUNTED_BY.get(keyword, "num_intervals")
            lines.append(f"{counter} = {' '.join(str(len(share)) for share in shares)}")
        values = sum(shares, []) if isinstance(first, list) else shares  # noqa: RUF017
        lines.append(f"{keyword} = {' '.join(map(repr, values))}")
    return "\n    ".join(lines)


def _groups(dice, roles, is_continuous):
    """At least one variable is active and no constant."""
    while True:
        groups = []
        share = dice.choice([0.08, 0.15, 0.4])
        for role, name, maker in (kind for kind in TYPES if dice.maybe(share)):
            way = dice.randrange(48)
            variables = [maker(dice, way) for _ in range(dice.randint(1, 3))]
            has_ties = _is_discrete(name) or any(map(_is_constant, variables))
            if is_continuous and role in roles and has_ties:
                continue
            has_initial, has_names = dice.maybe(0.3), dice.maybe(0.3)
            for index, given in enumerate(variables):
                if has_initial:
                    keyword = "initial_state" if role == "S" else "initial_point"
                    given[keyword] = _initial(dice, name, given)
                if has_names:
                    given["descriptors"] = f"v{len(groups)}{'_' * dice.randrange(24)}{index}"
            groups.append((role, name, variables))
        active = [given for role, _, variables in groups if role in roles for given in variables]
        if not all(map(_is_constant, active)):
            return groups


def _matrix(dice, groups):
    """Diagonally dominant, and so positive definite."""
    aleatory = [given for role, _, variables in groups if role == "A" for given in variables]
    free = [index for index, given in enumerate(aleatory) if not _is_constant(given)]
    if len(free) < 2 or dice.maybe():
        return ""
    size = range(len(aleatory))
    matrix = [[float(row == column) for column in size] for row in size]
    pairs = dice.randint(1, 3)
    for _ in range(pairs):
        row, column = dice.sample(free, 2)
        matrix[row][column] = matrix[column][row] = dice.real(-0.9 / pairs, 0.9 / pairs)
    return f"uncertain_correlation_matrix = {' '.join(str(v) for row in matrix for v in row)}"


def _variables_text(dice, groups):
    by_type = {}
    for _, name, variables in groups:
        by_type.setdefault(name.split()[0], []).append((name, _group_text(name, variables)))
    texts = [
        (f"{keyword} " if " " in parts[0][0] else "") + "\n   ".join(text for _, text in parts)
        for keyword, parts in by_type.items()
    ]
    dice.shuffle(texts)
    # Dakota can mistake a lognormal's means or lambdas for those of a type that comes later.
    texts.sort(key=lambda text: text.startswith("lognormal"))
    return "\n  ".join([*texts, _matrix(dice, groups)])


def _size(dice, batches, rows):
    if batches == "doubled":
        return f"samples = {rows} refinement_samples = {rows} {dice.choice(['', 2 * rows])}"
    if batches == "added":
        more = f"{rows + dice.randrange(9)} {dice.choice(['', rows + 3])}"
        return f"samples = {rows} sample_type random refinement_samples = {more}"
    if batches == "wilks":
        sides = dice.choice(["", "two_sided", "one_sided_upper"])
        level = f"confidence_level {dice.real(0.95, 0.99)}"
        return f"sample_type random wilks order {dice.randint(1, 3)} {sides} {level}"
    return f"samples = {rows} sample_type {dice.choice(['lhs', 'lhs', 'random'])} {batches}"


def _environment(dice):
    form = dice.choice(FORMATS)
    if form == "custom_annotated":
        form += "".join(f" {w}" for w in ("header", "eval_id", "interface_id") if dice.maybe())
    precision = dice.choice(["", "", f"output_precision {dice.randint(1, 20)}"])
    return f"environment {precision} pre_run output 'sample.dat' {form}"


def random_input(seed):
    """Dakota writes its sample to sample.dat."""
    dice = Dice(seed)
    view = dice.choice(list(VIEWS))
    is_optimized = dice.maybe(0.2)
    roles = "D" if is_optimized and not view else VIEWS[view]
    batches = dice.choice(["", "", "", "doubled", "added", "wilks", "variance_based_decomp"])
    groups = _groups(dice, roles, batches == "doubled")
    # With barely more rows than variables, the pairing turns on rounding errors.
    rows = sum(len(variables) for _, _, variables in groups) + dice.randint(8, 30)
    rng = dice.choice(["", "rng mt19937", "rng rnum2"])
    responses = "objective_functions" if is_optimized else "response_functions"
    interface = dice.choice(["", "id_interface 'SIM'", "id_interface 'my long simulation'"])
    return f"""\
{_environment(dice)}
method sampling seed = {dice.randrange(1, 2**31)} {rng} {_size(dice, batches, rows)}
variables {view}
  {_variables_text(dice, groups)}
interface {interface} fork analysis_drivers 'true'
responses {responses} {dice.randint(1, 3)} no_gradients no_hessians
"""
