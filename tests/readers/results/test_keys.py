"""Rows meet their results, whatever numbers them."""

from dataclasses import replace

import numpy as np
import pytest

import lhsdrv
from tests.readers.results.tables import (
    DECK,
    OBSERVATION,
    REPLICATE,
    ROWS,
    SAMPLE,
    SHUFFLED,
    Y,
    assert_holds,
    model,
    read,
    said,
    without,
    write,
)

KEYS = {
    "replicate and observation": {"Replicate": REPLICATE, "Observation": OBSERVATION},
    "both from 0": {"rep": REPLICATE - 1, "obs": OBSERVATION - 1},
    "a replicate and a run": {"replicate": REPLICATE, "run": ROWS + 1},
    "both under any heading": {"batch": REPLICATE, "member": OBSERVATION},
    "a run from 1": {"Run No.": ROWS + 1},
    "a run from 0": {"realization": ROWS},
    "any heading": {"Lauf": ROWS + 1},
    "any heading, from 0": {"job": ROWS},
    "no heading, as pandas writes it": {"": ROWS},
    "with a point": {"id": ROWS + 1.0},
    "padded": {"case": [f"{row + 1:04}" for row in ROWS]},
    "labels": {"folder": [f"run_{row}" for row in ROWS]},
    "expand's folders": {"path": [f"r/rep{r // 12 + 1:03}-obs{r % 12 + 1:06}/o" for r in ROWS]},
}


@pytest.mark.parametrize("is_last", [False, True])
@pytest.mark.parametrize("kind", KEYS)
def test_any_order(kind, is_last):
    columns = {"y": Y, **KEYS[kind]} if is_last else {**KEYS[kind], "y": Y}
    results = read(write(columns, SHUFFLED))
    assert_holds(results, y=Y)
    assert "joined to the sample by" in said(results, "note")
    assert said(results) == ""


@pytest.mark.parametrize("kind", KEYS)
def test_a_missing_key_is_a_failed_run(kind):
    results = read(write({**KEYS[kind], "y": Y}, SHUFFLED[~np.isin(SHUFFLED, [3, 20])]))
    assert_holds(results, y=without(Y, [3, 20]))


@pytest.mark.parametrize("kind", KEYS)
@pytest.mark.parametrize("rows", [[*SHUFFLED, 5], [*ROWS[:8], 7, *ROWS[9:]]])
def test_a_repeated_key_is_an_error(kind, rows):
    with pytest.raises(lhsdrv.LhsError, match=r"is repeated: it is also at r\.csv:"):
        read(write({**KEYS[kind], "y": Y}, rows))


@pytest.mark.parametrize("rows", [[*SHUFFLED, 5], [*ROWS[:8], 7, *ROWS[9:]]])
def test_a_repeat_in_a_later_column_of_any_heading(rows):
    with pytest.raises(lhsdrv.LhsError, match="is repeated"):
        read(write({"y": Y, "Lauf": ROWS + 1}, rows))


@pytest.mark.parametrize(("first", "lost"), [(1, 0), (0, 35)])
def test_an_end_that_is_missing_without_doubt(first, lost):
    results = read(write({"run": ROWS + first, "y": Y}, np.delete(ROWS, lost)))
    assert_holds(results, y=without(Y, lost))


def test_an_end_that_leaves_the_count_in_doubt():
    results = read(write({"run": ROWS + 1, "y": Y}, ROWS[:-1]))
    assert_holds(results, y=without(Y, 35))
    assert "could count from 0" in said(results)


def test_a_count_that_restarts_with_each_replicate():
    rows = np.concatenate([SHUFFLED[block == SHUFFLED // 12] for block in range(3)])
    assert_holds(read(write({"n": OBSERVATION, "y": Y}, rows)), y=Y)


def test_replicates_alone_keep_their_own_order():
    assert_holds(read(write({"replicate": REPLICATE, "y": Y}, np.roll(ROWS, 12))), y=Y)


def test_a_count_of_the_lines_yields_to_the_run_number():
    lines = np.argsort(SHUFFLED)
    assert_holds(read(write({"": lines, "Lauf": ROWS + 1, "y": Y}, SHUFFLED)), y=Y)


@pytest.mark.parametrize("form", ["node{}", "2024-01-01T10:{:02}", "5{:03}"])
def test_other_numbers_do_not_move_the_rows(form):
    results = read(write({"where": [form.format(row + 1) for row in SHUFFLED], "y": Y}))
    assert results.values[:, -1].tolist() == Y.tolist()
    assert "taken in order, though the column 'where' has another" in said(results)


def test_observations_without_their_replicate():
    with pytest.raises(lhsdrv.LhsError, match="which replicate"):
        read(write({"Observation": OBSERVATION, "y": Y}, ROWS[12:24]))


def test_counts_are_outputs():
    counts, hours = ROWS % 7, 100 + 3 * SHUFFLED
    assert_holds(read(write({"leaks": counts, "hours": hours})), leaks=counts, hours=hours)


def test_replicates_that_were_joined_in_another_order():
    sample = replace(SAMPLE, storage=SAMPLE.storage._replace(replicates=(7, 2, 4)))
    columns = {"replicate": np.repeat([7, 2, 4], 12), "observation": OBSERVATION, "y": Y}
    assert_holds(read(write(columns, SHUFFLED), sample=sample), y=Y)


@pytest.mark.parametrize(
    ("columns", "words"),
    [
        ({"run": ROWS * 2 + 1}, "'run' is 71, but the sample has 36"),
        ({"replicate": REPLICATE + 1, "observation": OBSERVATION}, "no replicate 4"),
        ({"run": ROWS, "case": SHUFFLED}, "number the runs differently"),
        ({"run": [*SHUFFLED[:-1], ""]}, "this row has no run number"),
        ({"run": ROWS, "V1": SAMPLE["V1"][SHUFFLED]}, "same values in other rows"),
        ({"v1": SAMPLE["V1"][SHUFFLED].round(2)}, "same values in other rows"),
    ],
)
def test_keys_that_do_not_fit(columns, words):
    with pytest.raises(lhsdrv.LhsError, match=words):
        read(write({**columns, "y": Y}))


@pytest.mark.parametrize("digits", [2, 4, 17])
def test_inputs_beside_the_outputs_are_left_out(digits):
    results = read(write({"V0": SAMPLE["V0"].round(digits), "y": Y}))
    assert_holds(results, y=Y)
    assert results.warnings == ()


@pytest.mark.parametrize("heading", ["rank", "Rank of y", "y_rank"])
def test_a_rank_is_no_run_number(heading):
    ranks = Y.argsort().argsort() + 1.0
    results = read(write({heading: ranks, "y": Y}))
    assert_holds(results, **{heading: ranks, "y": Y})
    assert results.warnings == ()


def test_a_key_that_may_be_a_rank():
    assert "but ranks 'y'" in said(read(write({"place": (-Y).argsort().argsort(), "y": Y})))


@pytest.mark.parametrize("digits", [5, 17])
def test_an_input_under_another_heading_checks_the_rows(digits):
    columns = {"porosity": SAMPLE["V0"].round(digits), "y": Y}
    assert read(write(columns)).warnings == ()
    with pytest.raises(lhsdrv.LhsError, match="has the values of the input V0, in other rows"):
        read(write(columns, SHUFFLED))


def test_the_mirror_image_of_midpoints_is_an_output():
    middles = (SHUFFLED + 0.5) / 36
    sample = lhsdrv.Sample(values=middles[:, None], names=("X",), observations=36)
    assert_holds(read({"y": 1 - middles}, sample=sample), y=1 - middles)


@pytest.mark.parametrize(
    "inputs", [{}, {"V0": SAMPLE["V0"]}], ids=["by the outputs", "by an input"]
)
def test_a_count_from_0_whose_first_run_is_missing(inputs):
    results = read(write({"run": ROWS, **inputs, "y": Y}, ROWS[1:]))
    assert_holds(results, y=without(Y, 0))
    assert "is taken to count from 0" in said(results)


def test_labels_with_the_replicate_and_the_observation():
    labels = list(map("r{}_s{}".format, REPLICATE, OBSERVATION))
    assert_holds(read(write({"case": labels, "y": Y}, SHUFFLED)), y=Y)


class TestParts:
    doubled = lhsdrv.extend(DECK, SAMPLE)
    y = model(doubled)
    new = model(lhsdrv.extend(DECK, SAMPLE, new_only=True))

    @pytest.mark.parametrize(
        ("old_keys", "new_keys"),
        [
            ({}, {}),
            ({"run": ROWS}, {"run": ROWS}),
            ({"run": ROWS + 1}, {"run": ROWS + 37}),
            ({"run": ROWS + 1}, {}),
            *(
                (
                    KEYS["replicate and observation"],
                    {"replicate": REPLICATE, "observation": OBSERVATION + before},
                )
                for before in (0, 12)
            ),
        ],
    )
    def test_old_and_new(self, old_keys, new_keys):
        old = write({**old_keys, "y": Y}, SHUFFLED if old_keys else ROWS, "old.csv")
        new = write({**new_keys, "y": self.new}, SHUFFLED if new_keys else ROWS, "new.csv")
        results = read(old, new, sample=self.doubled)
        assert_holds(results, y=self.y)
        assert said(results) == ""

    def test_keys_settle_the_order_of_the_files(self):
        old = write({"rep": REPLICATE, "obs": OBSERVATION, "y": Y}, name="old.csv")
        new = write({"rep": REPLICATE, "obs": OBSERVATION + 12, "y": self.new}, name="new.csv")
        assert_holds(read(new, old, sample=self.doubled), y=self.y)
        write({"run": ROWS + 1, "y": Y}, name=old)
        write({"run": ROWS + 37, "y": self.new}, name=new)
        assert_holds(read(new, old, sample=self.doubled), y=self.y)

    def test_the_results_settle_the_order_of_the_files(self):
        write({"y": Y}, name="old.csv")
        write({"y": self.new}, name="new.csv")
        results = read("*.csv", sample=self.doubled)
        assert_holds(results, y=self.y)
        assert "far more closely in another order" in said(results)

    def test_halves_of_an_extended_sample(self):
        halves = [write({"y": self.y}, rows, f"{rows[0]}.csv") for rows in (ROWS, ROWS + 36)]
        assert_holds(read(*halves, sample=self.doubled), y=self.y)

    def test_results_that_follow_nothing_keep_their_order(self):
        noise = np.random.default_rng(1).random((2, 36))
        results = read(*({"y": part} for part in noise), sample=self.doubled)
        assert_holds(results, y=np.hstack(noise.reshape(2, 3, 12)).ravel())

    def test_two_extensions(self):
        larger = lhsdrv.extend(DECK, self.doubled)
        third = model(lhsdrv.extend(DECK, self.doubled, new_only=True))
        parts = [write({"y": y}, name=f"{len(y)}{y[0]}.csv") for y in (Y, self.new, third)]
        assert_holds(read(*parts, sample=larger), y=model(larger))
        assert_holds(read(write({"y": self.y}), parts[2], sample=larger), y=model(larger))

    def test_a_file_that_does_not_record_its_extension(self):
        lhsdrv.export(self.doubled, "doubled.csv")
        parts = write({"y": Y}, name="old.csv"), write({"y": self.new}, name="new.csv")
        assert_holds(read(*parts, sample=lhsdrv.read_sample("doubled.csv")), y=self.y)

    def test_one_table_could_be_in_either_order(self):
        assert "--new-only` appended" in said(read(write({"y": self.y}), sample=self.doubled))
        with_input = write({"V0": self.doubled["V0"], "y": self.y})
        assert said(read(with_input, sample=self.doubled)) == ""

    def test_the_old_runs_alone_are_not_taken_for_the_first_rows(self):
        with pytest.raises(lhsdrv.LhsError, match="could be its 12 old observations"):
            read(write({"run": ROWS + 1, "y": Y}), sample=self.doubled)

    def test_a_file_for_each_replicate(self):
        for number, name in zip((1, 2, 3), ("part8.csv", "part9.csv", "part10.csv"), strict=True):
            write({"run": OBSERVATION, "y": Y}, np.flatnonzero(number == REPLICATE), name)
        assert_holds(read("part*.csv"), y=Y)

    def test_a_file_for_each_machine(self):
        first = write({"run": ROWS, "y": Y, "z": -Y}, SHUFFLED[:9], "a.csv")
        second = write({"z": -Y, "run": ROWS, "y": Y}, SHUFFLED[9:], "b.csv")
        assert_holds(read(first, second), y=Y, z=-Y)

    def test_a_file_for_each_output(self):
        second = write({"run": ROWS, "z": -Y}, SHUFFLED, "z.csv")
        assert_holds(read(write({"y": Y}), second), y=Y, z=-Y)

    def test_parts_that_do_not_fit(self):
        first = write({"y": Y}, ROWS[:20], "a.csv")
        with pytest.raises(lhsdrv.LhsError, match="given twice"):
            read(first, f"./{first}")
        with pytest.raises(lhsdrv.LhsError, match=r"has 'z', but a\.csv has 'y'"):
            read(first, write({"z": Y}, ROWS[20:]))
        with pytest.raises(lhsdrv.LhsError, match="35 rows of results"):
            read(first, write({"y": Y}, ROWS[21:]))
