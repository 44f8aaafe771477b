"""Tables of results as scripts and spreadsheets save them."""

from pathlib import Path

import numpy as np
import pytest

import lhsdrv
from lhsdrv.readers.results import long_table, read_results

SAMPLE = lhsdrv.Sample(values=np.array([[7.0], [8], [9]]), names=("X",), observations=3)
EXPECTED = [[1.5, -2], [1250.25, 0.5], [0.003, 6]]
PLAIN = "a,b\n1.5,-2\n1250.25,0.5\n3e-3,6\n"
TABLES = {
    "commas": PLAIN,
    "blanks": PLAIN.replace(",", "   "),
    "tabs": PLAIN.replace(",", "\t"),
    "semicolons and decimal commas": PLAIN.replace(",", ";").replace(".", ","),
    "a stated separator": "sep=;\n" + PLAIN.replace(",", ";"),
    "a title and gaps": "Results of May\n\n" + PLAIN.replace("\n", "\n\n"),
    "a commented heading": "# " + PLAIN.replace(",", " "),
    "a trailing separator": PLAIN.replace("\n", ",\r\n"),
    "thousands, percent and Fortran": 'a,b\n"1.5",\u22122\n"1,250.25",50%\n3D-3,6.\n',
    "a title and units": "May,\n" + PLAIN.replace("b\n", "b\nkg,-\n"),
    "units of dashes": PLAIN.replace("b\n", "b\n-,-\n"),
    "a Markdown table": "| a | b |\n|---|---|\n| 1.5 | -2 |\n| 1250.25 | .5 |\n| .003 | 6 |\n",
    "R's row names": '"a" "b"\n"1" 1.5 -2\n"2" 1250.25 0.5\n"3" 0.003 6\n',
    "units between blanks": PLAIN.replace("b\n", "b\n[kg],(-)\n").replace(",", " "),
    "closing words": PLAIN + "\n-----,-----\nNormal end of the job\n",
    "joined files": PLAIN.replace("\n3e", "\na,b\n3e"),
    "brackets for minus": PLAIN.replace("-2", "(2)"),
    "a trailing minus": PLAIN.replace("-2", "2-"),
    "money": PLAIN.replace("-2", "-$2").replace(",6", ",6 €"),
    "full-width digits": PLAIN.replace("1", "\uff11"),
    "row numbers and inputs": "run,X,a,b\n1,7,1.5,-2\n2,8,1250.25,.5\n3,9,.003,6\n",
}


def read(text, encoding="utf-8", decimal=None):
    Path("r").write_bytes(text.encode(encoding))
    return read_results(["r"], SAMPLE, decimal)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("kind", TABLES)
def test_same_table(kind, encoding):
    results = read(TABLES[kind], encoding)
    assert (results.names, results.values.tolist()) == (("a", "b"), EXPECTED)


@pytest.mark.parametrize(
    ("text", "with_point", "with_comma"),
    [
        ('y,z\n"1,250",1\n"2,500",1\n"3,750",1\n', 1250, 1.25),
        ("y;z\n1.250;1\n2.500;1\n3.750;1\n", 1.25, 1250),
        ("y\tz\n1,250\t1\n2,500\t1\n3,750\t1\n", 1250, 1.25),
    ],
)
def test_a_decimal_mark_in_doubt(text, with_point, with_comma):
    with pytest.raises(lhsdrv.LhsError, match="--decimal point"):
        read(text)
    assert read(text, decimal="point").values[0, 0] == with_point
    assert read(text, decimal="comma").values[0, 0] == with_comma


def test_one_column_with_decimal_commas():
    text = "11,5\n22,25\n33,75\n"
    assert "--decimal comma" in read(text).warnings[0].hint
    for results in read(text, decimal="comma"), read(f"y\n{text}"):
        assert results.values.tolist() == [[11.5], [22.25], [33.75]]


GAPS = ["1,nan", "-inf,1", "1,NA", ",1", "1,", ",", ",,", ""]
ODD_ROWS = [*GAPS, "1D0,5%", "1.125%,#N/A", "-,-", "NA,NA", "1", "1,2,3", '"1",1_0', "# a"]


@pytest.mark.parametrize("style", [",.", " .", "\t.", ";.", ";,", "\t,"])
@pytest.mark.parametrize("row", [3, 12, 15])
@pytest.mark.parametrize(("label", "form"), [("", "{}"), ("ok,", "{:.3f}")])
def test_a_long_table_is_read_as_a_short_one(style, row, label, form, monkeypatch):
    sample = lhsdrv.Sample(values=np.zeros((16, 1)), names=("X",), observations=16)
    numbers = np.random.default_rng(1).uniform(1, 9, (16, 2))
    lines = [label + ",".join(map(form.format, pair)) for pair in numbers]

    def outcome(head):
        monkeypatch.setattr(long_table, "HEAD", head)
        try:
            return read_results(["r"], sample)
        except lhsdrv.LhsError as fault:
            return str(fault)

    for odd in [lines[row], *ODD_ROWS, *(label + odd for odd in ODD_ROWS if label)]:
        table = [f"{label and 'status,'}a,b", *lines[:row], odd, *lines[row + 1 :], ""]
        Path("r").write_text("\n".join(table).translate(str.maketrans(",.", style)), "utf-8")
        np.testing.assert_equal(outcome(10), outcome(1000), odd)


def test_an_output_named_like_an_input():
    results = read("X\n1\n2\n3\n")
    assert results.names == ("X",)
    assert "is not the sample's input" in results.warnings[0].message


def test_an_output_named_like_a_failure():
    assert read("error\n1\n2\n3\n").names == ("error",)


@pytest.mark.parametrize(
    "cell", ["", "NaN", "#N/A", "#DIV/0!", "inf", "NA", "-nan(ind)", "1.#QNAN", '""']
)
@pytest.mark.parametrize("table", ["y\n1\n{}\n3\n", "1\n{}\n3\n", "y,z\n1,0\n{},0\n3,0\n"])
def test_a_failed_run(table, cell):
    np.testing.assert_equal(read(table.format(cell)).values[:, 0], [1, np.nan, 3])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("y\n1\n2\n", r"2 rows of results \(lines 2 to 3\), but the sample has 3"),
        ("y\n1\n2\n3\n6\n", "4 rows of results"),
        ("y\n1\noops\n3\n", "r:3:1: error: 'oops' is not a number"),
        ("y,z\n1x,1\n2,1\n3,1\n", "r:2:1: error: '1x' is not a number"),
        ("a b\n1 2\n3\n5 6\n", "r:3:1: error: this row has 1 cell"),
        ('y,z\n"1,250",1\n"2,500",1\n"3,750",1\n', "could be 1250 or 1.25"),
        ("X,y\n9,1\n8,2\n7,3\n", "the same values in other rows"),
        ("words\nonly\n", "no numbers"),
    ],
)
def test_error(text, words):
    with pytest.raises(lhsdrv.LhsError, match=words):
        read(text)


@pytest.mark.parametrize("style", [",.", " .", "\t.", ";,"])
def test_failures_and_percentages_stay_on_the_quick_way(style):
    lines = ['"","a","b"', *['"1",1.5,2.5%', '"2",NA,#DIV/0!'] * 50]
    lines = [line.translate(str.maketrans(",.", style)) for line in lines]
    frame = long_table.long_frame("r", lines, [100], None)
    np.testing.assert_equal(
        [one.values[-2:] for one in frame.columns[1:]], [[1.5, np.nan], [0.025, np.nan]]
    )


def test_labelled_totals_are_no_runs():
    results = read("run,a\n1,1.5\n2,2.5\n3,3.5\nMean,2.5\nMax,3.5\n")
    assert results.values.tolist() == [[1.5], [2.5], [3.5]]
    assert results.warnings[0].message == "the table is taken to end above this line"


@pytest.mark.parametrize("start", ["", "# "])
def test_units_within_a_heading_between_blanks(start):
    assert read(f"{start}a [m/s] b (Sv)\n1.5 1\n2.5 1\n3.5 1\n").names == ("a [m/s]", "b (Sv)")
