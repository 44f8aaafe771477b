"""The array forms, against the plain loops that define them."""

import numpy as np
import pytest

import lhsdrv
from lhsdrv.sampling import shuffle
from lhsdrv.sampling.streams import MersenneStream, SandiaStream, VaxStream
from tests.support import messages, study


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


@pytest.mark.parametrize("kind", [SandiaStream, VaxStream, MersenneStream])
def test_skipping_is_taking(kind):
    stream = kind(77)
    stream.skip(100_001)
    assert stream.take(1)[0] == kind(77).take(100_002)[-1]


@pytest.mark.parametrize("lapack_from", [0, 10**9])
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
