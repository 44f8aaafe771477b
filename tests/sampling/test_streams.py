"""The array forms, against the plain loops that define them."""

import numpy as np
import pytest

import lhsdrv
from lhsdrv.sampling import shuffle
from lhsdrv.sampling.streams import (
    KeyedStream,
    MersenneStream,
    SandiaStream,
    SingleDraws,
    VaxStream,
)
from tests.support import messages, study


def single_draws(seed):
    return SingleDraws(SandiaStream(seed))


KINDS = [SandiaStream, VaxStream, MersenneStream, KeyedStream, single_draws]


@pytest.mark.parametrize(
    ("kind", "seed", "step", "to_draw"),
    [
        (SandiaStream, 15965, lambda x: 5**19 * x % 2**48, lambda x: x / 2**48),
        (VaxStream, -1692990931, lambda x: (69069 * x + 1) % 2**32, lambda x: (x >> 8) / 2**24),
    ],
)
def test_draws(kind, seed, step, to_draw):
    state, stream = seed, kind(seed)
    expected = [to_draw(state := step(state)) for _ in range(70_003)]
    assert [*stream.take(3), *stream.take(70_000)] == expected


def test_mersenne_twister():
    # The C++ standard gives this as the 10,000th output for the default seed.
    assert MersenneStream(5489).take(10_000)[-1] == 4123659995 / 2**32


@pytest.mark.parametrize("kind", KINDS)
def test_skipping_is_taking(kind):
    stream = kind(77)
    stream.skip(100_001)
    stream.peek(5)
    assert stream.take(1)[0] == kind(77).take(100_002)[-1]


@pytest.mark.parametrize("lapack_from", [0, 10**18])
@pytest.mark.parametrize(("length", "count"), [(2, 9), (3, 50), (17, 5), (1000, 40), (70_000, 2)])
def test_shuffle(length, count, lapack_from, monkeypatch):
    monkeypatch.setattr(shuffle, "WORTH_LAPACK", lapack_from)
    entries, draws = list(range(length)), iter(SandiaStream(7).take(count * length).tolist())
    for column in shuffle.shuffled_columns(np.arange(float(length)), count, SandiaStream(7)):
        for i in range(length, 1, -1):
            j = int(i * next(draws) + 1)
            entries[i - 1], entries[j - 1] = entries[j - 1], entries[i - 1]
        assert column.tolist() == entries


@pytest.mark.parametrize(("observations", "warns"), [(30_000, False), (40_000, True)])
def test_warning_past_the_period(observations, warns):
    sample = lhsdrv.sample(study("UNIFORM 0 1", observations=observations, seed=2**30))
    assert ("period of 65,536" in messages(sample.warnings)) == warns


def test_the_1998_shuffle_rounds_each_draw_to_single_precision():
    rows, stream = 30_000, SandiaStream(15965)
    stream.skip(rows)
    entries = list(range(rows))
    for i, draw in zip(range(rows, 1, -1), stream.take(rows - 1).tolist(), strict=True):
        j = int(i * float(np.float32(draw)) + 1)
        entries[i - 1], entries[j - 1] = entries[j - 1], entries[i - 1]

    def is_shuffled_so(generation):
        values = lhsdrv.sample(study("UNIFORM 0 1", observations=rows), generation=generation)["V0"]
        return (np.sort(values)[entries] == values).all()

    assert is_shuffled_so(1998)
    assert not is_shuffled_so(2004)


def test_a_single_draw_never_rounds_up_to_one():
    stream = SandiaStream(1)
    stream.state = -pow(5**19, -1, 2**48) % 2**48
    assert np.float32(stream.peek(1)[0]) == 1
    assert SingleDraws(stream).take(1)[0] == 1 - 2**-24
