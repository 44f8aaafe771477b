"""`expand`'s record of what it put in each folder."""

import json
from pathlib import Path

from lhsdrv.model.folders import LEDGER, Entry, Leftover
from lhsdrv.problems import Place, failure
from lhsdrv.readers.text import read_bytes


def read_ledger(directory: Path) -> dict[str, Entry]:
    """By folder. Empty if there is no record."""
    path = directory / LEDGER
    if not path.is_file():
        return {}
    try:
        folders = json.loads(read_bytes(str(path)))
        return {folder: _entry(*entry) for folder, entry in folders.items()}
    except (ValueError, TypeError, AttributeError):
        hint = "delete it, and any results that are older than their folder's inputs"
        raise failure("this record of `expand` is damaged", Place(str(path)), hint) from None


def _entry(values: dict[str, float | str] | None, leftovers: dict[str, list[object]]) -> Entry:
    if values is not None and not all(isinstance(one, float | str) for one in values.values()):
        raise TypeError
    return Entry(values, {name: Leftover._make(fields) for name, fields in leftovers.items()})
