"""What lhsdrv writes, it reads: every layout, whole, in parts, joined, exported and extended."""

import random
from pathlib import Path

import numpy as np
import pytest

import lhsdrv
from lhsdrv.model.exports import columns_of
from tests.dakota_inputs import random_input
from tests.support import messages
from tests.tasks.archives.random_decks import random_deck
from tests.tasks.archives.support import cat


def seeds(quick, all):
    return pytest.mark.parametrize(
        "seed",
        [*range(quick), *(pytest.param(s, marks=pytest.mark.oracle) for s in range(quick, all))],
    )


def table(path):
    sample = lhsdrv.read_sample(path)
    return {
        name: sample.texts(name) if name in sample.strings else column.tolist()
        for name, column in columns_of(sample).items()
    }


def with_exports(path, succeed):
    exports = [f"{path}.csv", f"{path}.npy"]
    for export in exports:
        succeed("export", path, "-o", export)
        assert list(table(export).items()) == list(table(path).items())
    return [path, *exports]


@seeds(5, 50)
def test_a_deck(seed, succeed):
    text, flags, replicates = random_deck(seed)
    Path("deck").write_text(text, "utf-8")
    succeed("deck", *flags, "--sample", "whole", "--message", "listing")
    drawn = lhsdrv.sample(
        "deck", **{flag[2:]: value for flag, value in zip(flags[::2], flags[1::2], strict=True)}
    )
    is_exact = "1997" not in flags
    whole = lhsdrv.read_sample("whole")
    assert np.allclose(whole.values, drawn.values, rtol=1e-8 if is_exact else 1e-5, atol=0)
    for path in with_exports("whole", succeed):
        assert succeed("verify", "deck", path).startswith(
            "identical" if is_exact else ("the same to", "identical")
        )
    for path in with_exports("listing", succeed):
        assert "a part" not in succeed("verify", "deck", path)

    numbers = random.Random(seed).sample(range(1, replicates + 1), replicates)
    for number in numbers:
        succeed("deck", *flags, "--replicate", number, "--sample", f"r{number}")
    for count in range(1, replicates + 1):
        joined = cat([f"r{number}" for number in numbers[:count]], "joined")
        expected = [np.split(whole.values, replicates)[number - 1] for number in numbers[:count]]
        assert (lhsdrv.read_sample(joined).values == np.vstack(expected)).all()
        for path in with_exports(joined, succeed):
            assert succeed("verify", "deck", path).startswith("a part") == (count < replicates)


@seeds(5, 50)
def test_a_deck_extended(seed, succeed):
    text, flags, replicates = random_deck(seed)
    flags = flags[:2] if "--method" in flags else flags
    Path("deck").write_text(text, "utf-8")
    dice = random.Random(seed)
    part = dice.choice([[], ["--replicate", replicates]])
    succeed("deck", *flags, *part, "--sample", "old", "--message", "listing")
    source = dice.choice([*with_exports("old", succeed), "listing"])
    succeed("extend", "deck", source, "-o", "two")
    succeed("extend", "deck", dice.choice(with_exports("two", succeed)), "-o", "six", "--factor", 3)
    succeed("extend", "deck", "two", "-o", "new", "--factor", 3, "--new-only")
    for path in ("two", "six", "new", "two.csv"):
        succeed("verify", "deck", path)
    old, six = lhsdrv.read_sample(source), lhsdrv.read_sample("six")
    kept = six.values.reshape(old.replicates, 6, old.observations, -1)[:, 0]
    count = len(six.names)
    before = np.column_stack(list(columns_of(old).values()))[:, :count]
    assert np.allclose(kept.reshape(-1, count), before, rtol=1e-8, atol=0)


@seeds(5, 50)
def test_a_dakota_input(seed, succeed, run):
    Path("study.in").write_text(random_input(seed), "utf-8")
    succeed("study.in")
    study = lhsdrv.read("study.in")
    written = study.source.output.sample
    # Without its input, such a table cannot show where its texts end.
    is_in_doubt = "wrong word" in messages(lhsdrv.read_sample(written).warnings)
    if is_in_doubt and study.source.output.table.has_heading:
        succeed("export", written, "-o", "settled.csv")
        succeed("verify", "study.in", "settled.csv")
    for path in [written] if is_in_doubt else with_exports(written, succeed):
        succeed("verify", "study.in", path)
        status, _, err = run("extend", "study.in", path, "-o", "two")
        if study.method != "lhs" or study.batches.pick_and_freeze or not study.names:
            assert status == 1
            continue
        assert status == 0, err
        succeed("verify", "study.in", "two")
        assert lhsdrv.read_sample("two").observations == 2 * study.rows
