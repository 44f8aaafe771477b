"""Sharing array work among the cores. NumPy releases the GIL, so threads are enough."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from lhsdrv import system

Item = TypeVar("Item")
Result = TypeVar("Result")

# Below this many values in all, handing the GIL to and fro costs more than threads save.
WORTH_THREADS = 500_000
# More threads only queue for the GIL, and each holds its own scratch arrays.
MOST_THREADS = 4
COLUMNS_A_THREAD = 4


def is_worth_threads(values: int) -> bool:
    return values >= WORTH_THREADS and system.cores() > 1


def in_parallel(
    work: Callable[[Item], Result], items: Iterable[Item], values: int, most: int = MOST_THREADS
) -> Iterator[Result]:
    """`map(work, items)`, in order, with only a few results in memory at a time."""
    if most <= 1 or not is_worth_threads(values):
        yield from map(work, items)
        return

    from concurrent.futures import Future, ThreadPoolExecutor

    threads = min(system.cores(), most)
    with ThreadPoolExecutor(threads) as pool:
        pending: deque[Future[Result]] = deque()
        for item in items:
            pending.append(pool.submit(work, item))
            if len(pending) > threads:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()


def both(own: Callable[[], Item], other: Callable[[], Result]) -> tuple[Item, Result]:
    """Do the one here and the other in a thread. It pays if either makes only long calls."""
    from concurrent.futures import ThreadPoolExecutor

    with ThreadPoolExecutor(1) as pool:
        pending = pool.submit(other)
        return own(), pending.result()


def for_each(work: Callable[[Item], object], items: Iterable[Item], values: int) -> None:
    deque(in_parallel(work, items, values), maxlen=0)


def for_each_column(work: Callable[[int], object], count: int, rows: int) -> None:
    """For work whose scratch arrays are as long as a column, so that these stay a small share."""
    most = min(count // COLUMNS_A_THREAD, MOST_THREADS)
    deque(in_parallel(work, range(count), count * rows, most), maxlen=0)
