"""The random streams of the original programs, and one of our own."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from copy import deepcopy
from functools import cache
from typing import ClassVar, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lhsdrv.numerics.arrays import BLOCK, Vector, blocks

LARGEST_SINGLE_DRAW = np.float32(1 - 2.0**-24)


class Stream(ABC):
    """Uniform draws from [0, 1)."""

    # How many draws there are before they repeat.
    period: float = float("inf")

    def __init__(self, seed: int) -> None:
        self.seed, self.draws = int(seed), 0

    @abstractmethod
    def take(self, count: int) -> Vector: ...

    def peek(self, count: int) -> Vector:
        """What `take` would give. The stream stays where it is."""
        return deepcopy(self).take(count)

    def split_off(self, count: int) -> "Stream":
        """A stream for the next `count` draws. This one goes on after them."""
        part = deepcopy(self)
        self.skip(count)
        return part

    def skip(self, count: int) -> None:
        for block in blocks(count):
            self.take(block.stop - block.start)

    def printed_seed(self) -> int:
        """What the report prints as the seed of a replicate that starts here."""
        return self.seed + self.draws


class _Congruential(Stream):
    """x = (multiplier * x + increment) mod 2^bits, a block of steps at a time."""

    multiplier: ClassVar[int]
    increment: ClassVar[int]
    bits: ClassVar[int]
    dropped_bits: ClassVar[int] = 0

    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self.state = self.seed % 2**self.bits

    def take(self, count: int) -> Vector:
        factors, offsets = _steps(self.multiplier, self.increment)
        draws = np.empty(count)
        for block in blocks(count):
            length = block.stop - block.start
            states = factors[:length] * np.uint64(self.state)
            if self.increment:
                states += offsets[:length]
            states &= np.uint64(2**self.bits - 1)
            self.state = int(states[-1])
            kept = states >> np.uint64(self.dropped_bits) if self.dropped_bits else states
            np.multiply(kept.view(np.int64), 2.0 ** (self.dropped_bits - self.bits), draws[block])
        self.draws += count
        return draws

    def skip(self, count: int) -> None:
        modulus = 2**self.bits
        factor = pow(self.multiplier, count, modulus * (self.multiplier - 1))
        offset = self.increment * (factor - 1) // (self.multiplier - 1)
        self.state = (factor * self.state + offset) % modulus
        self.draws += count


@cache
def _steps(multiplier: int, increment: int) -> tuple[NDArray[np.uint64], NDArray[np.uint64]]:
    """What 1, 2, 3 .. steps multiply by and add. Overflow is arithmetic modulo 2^64."""
    factors = np.cumprod(np.full(BLOCK, multiplier), dtype=np.uint64)
    return factors, (np.cumsum(factors) - factors + np.uint64(1)) * np.uint64(increment)


class SandiaStream(_Congruential):
    """The stream of the 1998 and 2004 programs, and Dakota's `rnum2`."""

    multiplier, increment, bits = 5**19, 0, 48

    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self.period = 2**46 // (self.seed & -self.seed)


class VaxStream(_Congruential):
    """The stream of the 1984 program."""

    multiplier, increment, bits, dropped_bits = 69069, 1, 32, 8
    period = 2**32

    def printed_seed(self) -> int:
        return int((self.state + 2**31) % 2**32 - 2**31)


class MersenneStream(Stream):
    """Dakota's default. `more_seed` makes a stream that is independent of the seed's own."""

    def __init__(self, seed: int, more_seed: Sequence[int] = ()) -> None:
        super().__init__(seed)
        # RandomState's output is frozen across NumPy's versions. Generator's is not.
        key = [self.seed % 2**32, *more_seed] if more_seed else self.seed
        self._twister = np.random.RandomState(key)

    def take(self, count: int) -> Vector:
        self.draws += count
        return self._twister.randint(0, 2**32, count, dtype=np.uint32) / 2.0**32


class SingleDraws(Stream):
    """Another stream's draws, rounded to single precision."""

    def __init__(self, source: Stream) -> None:
        super().__init__(source.seed)
        self._source, self.period = source, source.period

    def take(self, count: int) -> Vector:
        self.draws += count
        rounded = self._source.take(count).astype(np.float32)
        # A draw that rounded up to 1 would send the shuffle past the end of its list.
        return np.minimum(rounded, LARGEST_SINGLE_DRAW, dtype=np.float64)

    def skip(self, count: int) -> None:
        self.draws += count
        self._source.skip(count)


class KeyedStream(Stream):
    """Ours. Streams whose keys differ in any way are independent."""

    def __init__(self, *key: object) -> None:
        from hashlib import sha256

        digest = sha256("\0".join(map(str, key)).encode("utf-8", "surrogatepass")).digest()
        super().__init__(int.from_bytes(digest, "little"))
        # NumPy keeps a bit generator's seeding and raw output stable, unlike Generator's methods.
        self._generator = np.random.PCG64(self.seed)

    def take(self, count: int) -> Vector:
        self.draws += count
        bits = self._generator.random_raw(count)
        bits >>= np.uint64(11)
        return np.asarray(bits.view(np.int64) * 2.0**-53)

    def skip(self, count: int) -> None:
        self.draws += count
        self._generator.advance(count)


class Sources(NamedTuple):
    """Where the draws for one replicate, or for one extension of it, come from."""

    # The one stream that the columns take turns at, unless each has its own.
    shared: Stream | None
    # What sets these streams apart from any others: the seed, the replicate and so on.
    key: tuple[object, ...]
    # For each column, what sets its streams apart from the other columns'.
    column_keys: Sequence[object]

    def for_values(self) -> list[Stream]:
        """One for each column, to be used in the columns' order."""
        if self.shared is None:
            return self.own("values", range(len(self.column_keys)))
        return [self.shared] * len(self.column_keys)

    def own(self, purpose: str, columns: Iterable[int]) -> list[Stream]:
        return [KeyedStream(*self.key, purpose, self.column_keys[column]) for column in columns]

    def for_rows(self) -> Stream:
        return KeyedStream(*self.key, "rows")
