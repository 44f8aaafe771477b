"""A block's keywords, and the values that follow each."""

import math
from collections.abc import Collection
from typing import NamedTuple

from lark import Token

from lhsdrv.model import limits
from lhsdrv.numerics.numerals import number, repeated_number
from lhsdrv.problems import counted, nearest, quoted
from lhsdrv.readers.decks.fields import Numbers
from lhsdrv.readers.decks.parsing import Document, branches, tokens


class Entry(NamedTuple):
    keyword: Token
    values: list[Token]

    @property
    def word(self) -> str:
        return self.keyword.lower()


def block_entries(document: Document) -> dict[str, list[Entry]]:
    blocks: dict[str, list[Entry]] = {}
    for block in branches(document.parse("dakota")):
        name, first = str(block.data), tokens(block)[0]
        if name == "stray":
            hint = "a block starts with a word such as method or variables"
            document.error(f"{quoted(first)} stands outside any block", first, hint)
        elif name in blocks:
            hint = "keep the one method and the one set of variables that are to be sampled"
            document.error(f"a second {name} block is not supported", first, hint)
        elif name != "other":
            lines = [tokens(entry) for entry in branches(block)]
            blocks[name] = [Entry(line[0], line[1:]) for line in lines]
    return blocks


def resolve(word: str, keywords: Collection[str]) -> str | None:
    """The keyword that is meant. Dakota takes any beginning that fits only one."""
    if word in keywords:
        return word
    longer = [keyword for keyword in keywords if keyword.startswith(word)]
    return longer[0] if len(longer) == 1 and len(word) > 2 else None


def unsupported(document: Document, entry: Entry, keywords: Collection[str]) -> None:
    likely = nearest(entry.word, keywords, 0.85)
    hint = (
        f"did you mean {likely}?" if likely else "it could change the sample, so it is not skipped"
    )
    document.error(f"the keyword {quoted(entry.keyword)} is not supported", entry.keyword, hint)


def numbers(document: Document, entry: Entry, count: int | None = None) -> Numbers | None:
    """An entry's numbers, with repeats and ranges written out. None after an error."""
    found = Numbers([], [])
    for token in entry.values:
        values = _expanded(token, limits.REPEATED_NUMBERS - document.repeated_numbers)
        if values is None:
            hint = f"repeats and ranges may give {limits.REPEATED_NUMBERS:,} numbers in all"
            message = f"{entry.word} takes numbers, but has {quoted(token)}"
            document.error(message, token, hint if {"*", ":"} & set(token) else "")
            return None
        document.repeated_numbers += len(values) - 1
        found.values.extend(values)
        found.tokens.extend([token] * len(values))
    if count is not None and len(found.values) != count:
        message = f"{entry.word} needs {counted(count, 'number')}, but has {len(found.values)}"
        document.error(message, entry.keyword, "give one for each variable or pair")
        return None
    return found


def whole_numbers(document: Document, entry: Entry, count: int | None = None) -> list[int] | None:
    if (found := numbers(document, entry, count)) is None:
        return None
    for value, token in zip(*found, strict=True):
        if not (0 <= value < 2**31 and value % 1 == 0):
            document.error(f"{entry.word} takes whole numbers below 2^31, but has {value:g}", token)
            return None
    return [int(value) for value in found.values]


def _expanded(token: Token, most: int) -> list[float] | None:
    if token.lower().lstrip("+-") in ("inf", "infinity"):
        return [float(token)]
    if ":" not in token:
        repeated = repeated_number(token)
        return [repeated[1]] * repeated[0] if repeated and repeated[0] - 1 <= most else None
    parts = [number(part) for part in token.split(":")]
    first, step, last = parts if len(parts) == 3 else (parts[0], 1.0, parts[-1])
    if len(parts) > 3 or first is None or last is None or not step:
        return None
    steps = (last - first) / step + 1e-9
    return [first + i * step for i in range(math.floor(steps) + 1)] if 0 <= steps <= most else None
