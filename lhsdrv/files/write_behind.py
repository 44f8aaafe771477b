"""Sending a large file to the disk while it is still being written.

Otherwise it fills the page cache, which counts towards a batch job's memory, and the rename over
an older file waits for all of it.
"""

from time import monotonic
from typing import BinaryIO

from lhsdrv import system

# In bytes. A smaller file stays in the cache, for the program that reads it next.
LARGE, STEP = 32 * 2**20, 8 * 2**20
# Seconds for one step. A disk that takes longer would hold up the run, so it is left to its pace.
PATIENCE = 0.05


class WriteBehind:
    def __init__(self) -> None:
        self._until_step = LARGE
        self._disk_keeps_up = True

    def note(self, file: BinaryIO, written: int) -> None:
        self._until_step -= written
        if self._until_step <= 0 and self._disk_keeps_up:
            start = monotonic()
            system.release_cache(file.fileno())
            self._disk_keeps_up = monotonic() - start < PATIENCE
            self._until_step = STEP
