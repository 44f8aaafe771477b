from tests.support import FIXTURES


def table(run, deck):
    status, out, _ = run("check", FIXTURES / deck)
    assert status == 0
    return {row[0]: row[-4:] for row in map(str.split, out.splitlines()[3:]) if row}


def test_figures_are_true_and_have_the_digits_that_tell_them_apart(run):
    rows = table(run, "faults/check-table.lhs")
    assert [rows[name] for name in "ABCD"] == [["0.5", "0.05", "0.5", "0.95"]] * 4
    assert rows["P"] == ["101301", "101300.1", "101301", "101301.9"]


def test_strings_are_shown_as_themselves(run):
    assert table(run, "dakota/points.in")["hpsuv_2"] == ["-", "dry", "dry", "wet"]
    assert table(run, "dakota/held_design_state.in")["ddssv_1"] == ["c"] * 4
