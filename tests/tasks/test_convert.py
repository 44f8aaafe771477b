"""A spreadsheet of parameters as a deck. Expected values are SciPy's."""

import re
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

import lhsdrv
from lhsdrv.readers.parameters.families import FAMILIES
from tests.support import ROOT, files, messages, rows

LEVELS = np.array([0.001, 0.05, 0.33, 0.51, 0.77, 0.95, 0.999])
NORMAL, LOGNORMAL = stats.norm(-3, 2), stats.lognorm(0.8, scale=2e-5)
BETA, WIDE_BETA = stats.beta(0.5, 40), stats.beta(2, 5, 10, 30)
GAMMA, WEIBULL = stats.gamma(2.5, scale=0.2), stats.weibull_min(1.7, scale=40)
# A row's distribution, the one that is meant, and sets of columns that are filled from that one.
MEANT = [
    ("Normal", NORMAL, ["Mean SD", "P10 P90", "Median P97.5", "Mean P5", "P25 SD"]),
    (
        "Log-normal",
        LOGNORMAL,
        ["Median EF", "P95 EF", "P5 P95", "Median P90", "Mean SD", "Mean Median", "Median SD"],
    ),
    ("LOGNORMAL-N", stats.lognorm(0.5, scale=np.exp(-2)), ["Mu=-2 Sigma=0.5"]),
    ("Normal", NORMAL, ["Mean Variance=4", "Mean CV=0.66666666666667"]),
    ("Lognormal", stats.lognorm(np.log(2), scale=3), ["GM=3 GSD=2", "P90 GSD=2"]),
    ("Lognormal", stats.lognorm(np.log(1.25) ** 0.5), ["Mean CV=50%"]),
    ("Normal", stats.truncnorm(-1, 2, 5, 2), ["Mean=5 SD=2 Min Max"]),
    ("Uniform", stats.uniform(-1, 4), ["Min Max", "P10 P75", "Mean SD"]),
    ("log uniform", stats.loguniform(1e-4, 3), ["Min Max", "P5 P95"]),
    ("Triangular", stats.triang(0.25, 1, 8), ["Min Mode=3 Max", "P10 Mode=3 P90"]),
    ("PERT", stats.beta(1.8, 4.2, 2, 10), ["Min Mode=4 Max"]),
    ("PERT", stats.beta(1, 3, 2, 10), ["Min Mode=2 Max Shape=2"]),
    ("Beta", BETA, ["Alpha=0.5 Beta=40", "Mean SD", "Mean Alpha=0.5"]),
    ("Beta", WIDE_BETA, ["Alpha=2 Beta=5 Min Max", "Mean SD Min Max", "Mean Alpha=2 Min Max"]),
    (
        "Gamma",
        GAMMA,
        ["Shape=2.5 Rate=5", "Alpha=2.5 Scale=0.2", "Shape=2.5 Mean", "Mean SD", "P5 P95"],
    ),
    ("Exponential", stats.expon(scale=4), ["Rate=0.25", "Mean", "Median", "P90"]),
    ("Weibull", WEIBULL, ["Shape=1.7 Scale=40", "Shape=1.7 Mean", "P10 P90"]),
    ("Pareto", stats.pareto(3, scale=2), ["Shape=3 Scale=2"]),
    ("Fréchet", stats.invweibull(3, scale=2), ["Shape=3 Scale=2"]),
    ("Gumbel", stats.gumbel_r(5, 2), ["Mode=5 Scale=2", "Mean SD"]),
    ("Inverse Gaussian", stats.invgauss(2 / 3, scale=3), ["Mean Shape=3", "Mean SD"]),
    ("Maximum entropy", stats.truncexpon(2, scale=5), ["Min Mean Max"]),
    ("Truncated normal", stats.truncnorm(-1, 2, 5, 2), ["Mean=5 SD=2 Min Max"]),
    ("Bounded normal", stats.truncnorm(-1, np.inf, 5, 2), ["Mean=5 SD=2 Min"]),
    ("Discrete uniform", stats.randint(-2, 41), ["Min Max"]),
    ("Bernoulli", stats.bernoulli(0.3), ["Probability=30%"]),
    ("Binomial", stats.binom(12, 0.4), ["Probability=0.4 Trials=12"]),
    ("Poisson", stats.poisson(3.5), ["Mean", "Rate=3.5"]),
]
PLANT = """\
Name,Distribution,Min,Mode,Max,Mean,Standard deviation,Median,Error factor,Value
PUMP,Lognormal,,,,,,0.001,3,
FLOW,Normal,,,,10.5,2,,,
REPAIR,PERT,2,4,12,,,,,
G,Constant,,,,,,,,9.81
"""
MATRIX = ",PUMP,FLOW,REPAIR\nPUMP,1,0.5,0\nFLOW,0.5,1,-0.25\nREPAIR,0,-0.25,1\n"
PAIRS = {("FLOW", "PUMP"): 0.5, ("FLOW", "REPAIR"): -0.25}
COMMAND = ("convert", "t.csv", "-o", "t.lhs", "--observations", 50, "--seed", 15965)


def converted(text, matrix=None, **options):
    Path("t.csv").write_text(text, "utf-8")
    if matrix is not None:
        Path("r.csv").write_text(matrix, "utf-8")
        options["correlations"] = "r.csv"
    return lhsdrv.convert("t.csv", "t.lhs", observations=50, seed=15965, **options)


def one_row(kind, columns, meant=None):
    def content(column):
        if "=" in column:
            return column.partition("=")[2]
        if column[0] == "P":
            return meant.ppf(float(column[1:]) / 100)
        ends = dict(zip(("Min", "Max"), meant.support(), strict=True))
        moments = {"Mean": meant.mean(), "Median": meant.median(), "SD": meant.std()}
        return meant.ppf(0.95) / meant.median() if column == "EF" else (ends | moments)[column]

    heading = ["Name", "Distribution", *(column.partition("=")[0] for column in columns.split())]
    row = ["X", kind, *(str(content(column)) for column in columns.split())]
    return f"{','.join(heading)}\n{','.join(row)}\n"


def pairs(study):
    return {tuple(sorted((p.first, p.second))): p.value for p in study.correlations}


def the_error(text, matrix=None):
    with pytest.raises(lhsdrv.LhsError) as caught:
        converted(text, matrix)
    assert "t.lhs" not in files()
    (problem,) = caught.value.problems
    return str(problem)


@pytest.mark.parametrize(
    ("kind", "columns", "meant"),
    [
        pytest.param(kind, columns, meant, id=f"{kind}: {columns}")
        for kind, meant, sets in MEANT
        for columns in sets
    ],
)
def test_the_deck_has_the_distribution_that_is_meant(kind, columns, meant):
    study = converted(one_row(kind, columns, meant))
    assert lhsdrv.read("t.lhs") == study
    assert study.variables[0].distribution.ppf(LEVELS) == pytest.approx(meant.ppf(LEVELS), 1e-9)


def test_a_truncated_lognormal_is_described_before_its_cut():
    study = converted(one_row("Truncated lognormal", "Median EF Max=5e-5", LOGNORMAL))
    expected = LOGNORMAL.ppf(LEVELS * LOGNORMAL.cdf(5e-5))
    assert study.variables[0].distribution.ppf(LEVELS) == pytest.approx(expected, 1e-9)


@pytest.mark.parametrize(("kind", "scaled"), [("Normal-B", np.array), ("Lognormal-B", np.exp)])
def test_a_range_of_all_but_a_thousandth_at_each_end(kind, scaled):
    low, high = scaled([1, 3])
    study = converted(one_row(kind, f"Min={low} Max={high}"))
    reach = stats.norm.ppf(0.999)
    expected = scaled(stats.truncnorm(-reach, reach, 2, 1 / reach).ppf(LEVELS))
    assert study.variables[0].distribution.ppf(LEVELS) == pytest.approx(expected, 1e-4)


def test_a_bound_beside_a_normal_cuts_it_with_a_warning():
    study = converted(one_row("Normal", "Mean=1 SD=2 Min=0"))
    assert messages(study.warnings).startswith("cell E2: X is cut at its Min 0, and")


def test_per_cent_as_the_unit_of_a_whole_row():
    study = converted(one_row("Normal", "Mean=20% SD=5%"))
    assert study.variables[0].distribution.parameters == (0.2, 0.05)


@pytest.mark.parametrize(
    ("kind", "columns", "fails"),
    [
        ("Beta", "Alpha=100 Beta=3", True),
        ("Beta", "Alpha=0.5 Beta=2000", False),
        ("Pareto", "Shape=2 Scale=1", True),
        ("Frechet", "Shape=2.1 Scale=1", False),
        ("Truncated normal", "Mean=0 SD=1 Min=8 Max=9", True),
        ("Truncated lognormal", "Median=1 EF=3 Max=5", False),
        ("Truncated lognormal", "Median=1 EF=3 Min=0 Max=5", False),
        ("Maximum entropy", "Min=0 Mean=0.001 Max=10", True),
        ("Poisson", "Mean=2e6", True),
    ],
)
def test_numbers_that_the_original_cannot_take(kind, columns, fails):
    said = messages(converted(one_row(kind, columns)).warnings)
    assert said == ("only lhsdrv samples X: the original cannot take its numbers" if fails else "")


def test_the_command_writes_a_plain_deck(run):
    Path("t.csv").write_text(PLANT)
    Path("r.csv").write_text(MATRIX)
    summary = "t.csv: 3 variables, 1 constant and 2 correlations -> t.lhs\n"
    assert run(*COMMAND, "--correlations", "r.csv") == (0, summary, "")
    lines = Path("t.lhs").read_text().split("Dataset:\n")[1].splitlines()
    assert lines[0].endswith("$ Lognormal: Median 0.001, Error factor 3")
    assert lines[1:] == [
        "FLOW NORMAL 10.5 2",
        "REPAIR BETA 2 12 1.8 4.2  $ PERT: Min 2, Mode 4, Max 12",
        "G CONSTANT 9.81",
        "CORRELATE PUMP FLOW 0.5",
        "CORRELATE FLOW REPAIR -0.25",
    ]
    assert run("t.lhs").status == 0
    assert rows("t.lsp").shape == (50, 3)


@pytest.mark.parametrize(
    ("kind", "columns", "cell", "words"),
    [
        ("Normal", "Mean=1 SD=", "D2", "lacks Standard deviation"),
        ("Normal", "Mean=1", "B2", "give Mean and Standard deviation; or two percentiles"),
        ("Normal", "P10=1 P90=", "D2", "lacks"),
        ("Normal", "Mean=1 SD=1 P90=4", "E2", "takes no P90 beside its Mean (C2)"),
        ("Normal", "P10=1 P50=2 P90=4", "E2", "takes no P90 beside its P10 (C2)"),
        ("Normal", "Min=0 Max=1", "D2", "write Normal-B"),
        ("Normal", "Min=0 P10=1 P90=2", "C2", "before the cut"),
        ("Normal", "Mean=200 SD=10%", "D2", "goes under Coefficient of variation"),
        ("Normal", "Mean=200 SD(%)=10", "D2", "its only number in per cent"),
        ("Bernoulli", "Probability(%)=0.5", "C2", "a percentage or a fraction"),
        ("Lognormal", "GM=1 GSD=0.3", "D2", "must be above 1"),
        ("Normal", "Mean=1 SD=1 Value=1", "E2", "takes no Value"),
        ("Normal", "Mean=1 Mu=1 SD=1", "D2", "has its Mean already, in C2"),
        ("Normal", "Median=1 P50=1", "D2", "has its Median already"),
        ("Normal", "Mean=1 Median=1", "D2", "says nothing of its spread"),
        ("Normal", "Mean=5 P90=4", "D2", "must be above the mean"),
        ("Normal", "P10=9 P90=4", "D2", "P90 is the high one"),
        ("Normal", "Mean=1 SD=0", "D2", "write Constant"),
        ("Normal", "Mean=1 SD=#DIV/0!", "D2", "not a number"),
        ("Normal", "Mean=1m SD=2", "C2", "without a unit"),
        ("Normal", "P1=10 P2=12", "C1", "a first and a second parameter"),
        ("Normal", "P0.05=10 P0.95=12", "C1", "head it 0.05% or 5%"),
        ("Normal", "P0=10 P90=12", "C1", "go under Min and Max"),
        ("Normal", "P10=-1e308 P90=1e308", "B2", "too extreme"),
        ("Truncated normal", "Mean=1 SD=1", "B2", "lacks Min or Max"),
        ("Lognormal", "Median=1 EF=0.3", "D2", "must be above 1"),
        ("Lognormal", "P5=0 P95=3", "C2", "must be above 0"),
        ("Lognormal", "Mean=1 Median=2", "D2", "below the mean"),
        ("Lognormal", "Mean=1 P95=3", "D2", "must be the median"),
        ("Uniform", "Min=2 Max=1", "D2", "above its Min 2"),
        ("Uniform", "Min=1 Mode=2 Max=3", "D2", "takes no Mode"),
        ("PERT", "Min=1 Mode=5 Max=3", "D2", "from its Min 1 to its Max 3"),
        ("Beta", "Mean=0.5 SD=0.6", "D2", "below 0.5"),
        ("Beta", "Mean=5 SD=0.6", "C2", "unless it has a Min and a Max"),
        ("Gamma", "Alpha=2 Beta=3", "D2", "its rate to some"),
        ("Maximum entropy", "Min=0 Mean=3 Max=2", "D2", "between the bounds"),
        ("Integer", "Min=0.5 Max=3", "C2", "a whole number"),
        ("Integer", "Min=0 Max=1e9", "D2", "round in the model"),
        ("Binomial", "Probability=0.5 Trials=2.5", "D2", "a whole number"),
        ("Lognormel", "Mean=1 EF=3", "B2", "did you mean Lognormal?"),
        ("", "Value=1", "B2", "write Constant"),
    ],
)
def test_an_error_names_its_cell(kind, columns, cell, words):
    text = the_error(one_row(kind, columns))
    assert f"error: cell {cell}: " in text
    assert words in text


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("flow,Uniform,1,,2", "cell A6: FLOW is already defined, in A3"),
        (",Uniform,1,,2", "cell A6: this row has no name"),
        ("LONE", "cell B6: LONE has no distribution"),
        ("LHSOBS,Uniform,1,,2", "cell A6: 'LHSOBS' has a meaning of its own"),
        ("C,Constant,,,,,,,,9,81", "cell K6: the number 81 has no heading"),
        ('C,Constant,,,,,,,,"9,81"', "cell J6: '9,81' has another decimal mark"),
        ("ABCDEFGHIJKLMNOP,Uniform,1,,2\nABCDEFGHIJKLMNOPQ,Uniform,1,,2", "within 16"),
    ],
)
def test_a_bad_row(row, words):
    assert words in the_error(f"{PLANT}{row}\n")


def test_every_bad_row_is_reported_at_once():
    with pytest.raises(lhsdrv.LhsError) as caught:
        converted(PLANT.replace("0.001", "").replace("12", "1"))
    assert [problem.place.line for problem in caught.value.problems] == [2, 4]


@pytest.mark.parametrize(
    "text",
    [
        PLANT.replace(",", ";").replace(".", ","),
        PLANT.replace(",", "\t").upper(),
        "\n".join(",".join(reversed(line.split(","))) for line in PLANT.lower().splitlines()),
        "Plant model, 3rd issue\n\n" + PLANT.replace("\nFLOW", "\n,,,\nFLOW"),
        PLANT.replace(",,", ",-,").replace("Standard deviation", "Std. dev. [m]"),
        PLANT.replace("Value\n", "Value,Source\n").replace("3,\n", "3,,Handbook\n"),
        PLANT.replace("REPAIR,PERT,2,4,12,,,,,", "Name,Dist,Max,Min,Mode\nREPAIR,pert,12,2,4")
        .replace("G,", "Variable,Type,Value\nG,")
        .replace(",,,,,,,,9.81", ",9.81"),
    ],
    ids=["German", "tabs", "reversed", "title", "dashes", "notes", "several headings"],
)
def test_other_ways_to_save(text):
    study = converted(text)
    assert (study, study.warnings) == (converted(PLANT), ())


@pytest.mark.parametrize(
    "headings",
    [
        "p05,P 97.5",
        "5%,97.5 %",
        "5th percentile,97.5th",
        "0.05,0.975",
        "Q05,Q97.5",
        "Low (P5),Upper bound (97.5%)",
        "P5 (m),P_97.5",
    ],
)
def test_the_headings_of_percentiles(headings):
    study = converted(f"Name,Distribution,{headings}\nX,Normal,1,2\n")
    assert study.variables[0].distribution.ppf(np.array([0.05, 0.975])) == pytest.approx([1, 2])


def test_a_doubtful_decimal_mark_needs_the_option():
    text = 'Name,Distribution,Min,Max\nX,Uniform,0,"1,500"\n'
    assert "cell D2: '1,500' could be 1500 or 1.5" in the_error(text)
    assert converted(text, decimal="comma").variables[0].distribution.parameters == (0, 1.5)


def test_nothing_is_changed_or_passed_over_in_silence():
    study = converted(
        "Name,Distribution,Mean,SD,Maximun\nPumps and valves\nPump flow,Normal,1,2,3\n"
    )
    assert study.names == ("PUMP_FLOW",)
    assert "$ Pump flow\n" in Path("t.lhs").read_text()
    assert messages(study.warnings).split("\n") == [
        "cell E1: the numbers under 'Maximun' are ignored",
        "cell A2: 'Pumps and valves' stands alone in its row, which is skipped",
        "cell A3: 'Pump flow' becomes PUMP_FLOW",
    ]


@pytest.mark.parametrize(
    "matrix",
    [
        MATRIX,
        "Rank correlations\n" + MATRIX.lower().replace(",", ";").replace(".", ","),
        "Name,PUMP,FLOW,REPAIR\nPUMP,1\nFLOW,0.5,1\nREPAIR,,-0.25,1\n",
        ",FLOW,PUMP\nREPAIR,-0.25,\nPUMP,50%,\n",
        MATRIX[1:],
        "PUMP,FLOW,REPAIR\n1,0.5,0\n0.5,1,-0.25\n0,-0.25,1\n",
    ],
    ids=["square", "German", "triangle", "other order", "no corner", "no labels"],
)
def test_matrix(matrix):
    assert pairs(converted(PLANT, matrix)) == PAIRS


def test_a_matrix_below_the_parameters():
    study = converted(f"{PLANT}\nCorrelations\n{MATRIX}")
    assert (pairs(study), study.warnings) == (PAIRS, ())


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("FLOW,0.5", "FLOW,0.4", "cell B3: the correlation of FLOW and PUMP is 0.4 here, but 0.5"),
        ("PUMP,1", "PUMP,4", "cell B2: the correlation of PUMP and PUMP must be 1"),
        ("0.5,0\n", "0.5,7\n", "cell D2: the correlation of PUMP and REPAIR must be from -1 to 1"),
        ("0.5,0\n", "0.5,high\n", "cell D2: this correlation is 'high'"),
        ("0.5,0\n", "0.5,0,0.3\n", "cell E2: '0.3' has no name above it"),
        ("FLOW", "FLOWS", "cell C1: no parameter is named 'FLOWS'"),
        ("\nREPAIR", "\nPUMP", "cell A4: the matrix has PUMP already"),
        ("REPAIR", "G", "G is a CONSTANT, and cannot be correlated"),
    ],
)
def test_a_bad_matrix(old, new, words):
    assert words in the_error(PLANT, MATRIX.replace(old, new))


def test_an_impossible_matrix_is_a_warning():
    study = converted(PLANT, ",PUMP,FLOW\nFLOW,0.9,\nREPAIR,0.9,-0.9\n")
    assert "adjusted" in messages(study.warnings)


def test_a_workbook_with_its_matrix_on_another_sheet():
    book = pytest.importorskip("openpyxl").Workbook()
    book.active.append(["Read this first"])
    for title, text in (("Inputs", PLANT), ("Sheet3", MATRIX)):
        sheet = book.create_sheet(title)
        for line in text.splitlines():
            cells = line.split(",")
            sheet.append([None, *(float(c) if c[-1:].isdigit() else c or None for c in cells)])
    book.save("plant.xlsx")
    study = lhsdrv.convert("plant.xlsx", observations=50, seed=15965)
    assert files() == ["plant.xlsx"]
    assert study == converted(PLANT, MATRIX)


@pytest.mark.parametrize("output", ["t.csv", "./r.csv"])
def test_a_table_is_never_replaced(output, run):
    Path("t.csv").write_text(PLANT)
    Path("r.csv").write_text(MATRIX)
    status, _, err = run(*COMMAND, "--correlations", "r.csv", "-o", output)
    assert (status, "is the input" in err) == (1, True)
    assert [Path(name).read_text() for name in files()] == [MATRIX, PLANT]


def test_only_the_named_file_is_written_and_only_on_success(run):
    Path("t.csv").write_text(PLANT)
    assert run(*COMMAND).status == 0
    deck = Path("t.lhs").read_bytes()
    assert run(*COMMAND, "--seed", 0).status == 1
    assert (files(), Path("t.lhs").read_bytes()) == (["t.csv", "t.lhs"], deck)


def test_the_table_in_the_help(run):
    table = run("convert", "--help").out.split("a table:\n")[1].split("\n\n")[0]
    assert converted(table).names == ("PUMP", "FLOW", "REPAIR", "CREWS")


def test_the_example_in_the_docs(run):
    page = (ROOT / "docs" / "convert.md").read_text("utf-8")
    table, command, deck, matrix = re.findall(r"^```\w+\n(.*?)^```", page, re.M | re.S)
    Path("plant.csv").write_text(table)
    assert run(*command.split()[1:]).err == ""
    last_digits = re.compile(r"(?<=\.\d{10})\d+")  # which the C library may round otherwise
    assert last_digits.sub("", Path("plant.lhs").read_text()) == last_digits.sub("", deck)
    assert pairs(converted(table, matrix)) == {("FLOW", "PUMP"): 0.5, ("FLOW", "REPAIR"): -0.3}
    assert [family.name for family in FAMILIES if f"\n| {family.name} |" not in page] == []
