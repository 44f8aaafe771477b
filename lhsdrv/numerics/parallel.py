"""Sharing array work among the cores. NumPy releases the GIL, so threads are enough."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from lhsdrv import system

Item = TypeVar("Item")
Result = TypeVar("Result")

# Below this many values in all, handing the GIL to and fro costs more than threads save.
WORTH_THREADS = 2_000_000
# More threads only queue for the GIL, and each holds its own scratch arrays.
MOST_THREADS = 4


def in_parallel(
    work: Callable[[Item], Result], items: Iterable[Item], values: int
) -> Iterator[Result]:
    """`map(work, items)`, in order, with only a few results in memory at a time."""
    if values < WORTH_THREADS or (threads := min(system.cores(), MOST_THREADS)) == 1:
        yield from map(work, items)
        return

    from concurrent.futures import Future, ThreadPoolExecutor

    with ThreadPoolExecutor(threads) as pool:
        pending: deque[Future[Result]] = deque()
        for item in items:
            pending.append(pool.submit(work, item))
            if len(pending) > threads:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()


def for_each(work: Callable[[Item], object], items: Iterable[Item], values: int) -> None:
    deque(in_parallel(work, items, values), maxlen=0)
