"""A keyword, and the values that follow it. What is wrong with them raises LhsError."""

import contextlib
import math
import sys
from collections.abc import Collection, Iterator
from typing import NamedTuple

from lark import Token

from lhsdrv.model import limits
from lhsdrv.numerics.numerals import number
from lhsdrv.problems import LhsError, Place, counted, failure, nearest, quoted
from lhsdrv.readers.decks.parsing import Document


class Value(NamedTuple):
    number: float
    place: Place


class Text(NamedTuple):
    text: str
    place: Place


class Entry(NamedTuple):
    document: Document
    keyword: Token
    tokens: list[Token]

    @property
    def word(self) -> str:
        return self.keyword.lower()

    @property
    def place(self) -> Place:
        return self.document.place(self.keyword)

    def failure(self, message: str, hint: str = "") -> LhsError:
        return failure(message, self.place, hint)

    def numbers(self, count: int | None = None) -> list[Value]:
        """With repeats and ranges written out."""
        values: list[Value] = []
        for times, token in self._repeated():
            place = self.document.place(token)
            values += [Value(value, place) for value in self._numbers_in(token)] * times
        self._require(count, len(values), "number")
        return values

    def whole_numbers(self, count: int | None = None) -> list[int]:
        values = self.numbers(count)
        for value, place in values:
            if not (0 <= value < 2**31 and value % 1 == 0):
                message = f"{self.word} takes whole numbers below 2^31, but has {value:g}"
                raise failure(message, place)
        return [int(value.number) for value in values]

    def texts(self, count: int | None = None) -> list[Text]:
        texts: list[Text] = []
        for times, token in self._repeated():
            place = self.document.place(token)
            if token.type != "STRING":
                raise failure(f"{self.word} takes text in quotes, but has {quoted(token)}", place)
            texts += [Text(self._as_typed(token)[1:-1], place)] * times
        self._require(count, len(texts), "name")
        return texts

    def text(self) -> str:
        return self.texts(1)[0].text

    def _as_typed(self, token: Token) -> str:
        """The parser sees plain dashes and blanks in place of those that only look so."""
        return str(token) if "\n" in token else self.document.as_typed(token)

    def _repeated(self) -> Iterator[tuple[int, Token]]:
        tokens = iter(self.tokens)
        for token in tokens:
            if token.type != "REPEAT":
                yield 1, token
                continue
            times, repeated = float(token[:-1]), next(tokens, None)
            if not times or repeated is None or (repeated.type == "NUMBER" and ":" in repeated):
                message = "a repeat is a count from 1, a star and one value, as in 3*0.5"
                raise failure(message, self.document.place(token))
            self._spend(times - 1, token)
            yield int(times), repeated

    def _numbers_in(self, token: Token) -> list[float]:
        if token.lower().lstrip("+-") in ("inf", "infinity"):
            return [float(token)]
        parts = [value for part in token.split(":") if (value := number(part)) is not None]
        if len(parts) != token.count(":") + 1 or len(parts) > 3:
            message = f"{self.word} takes numbers, but has {quoted(token)}"
            raise failure(message, self.document.place(token))
        if len(parts) == 1:
            return parts
        first, step, last = parts if len(parts) == 3 else (parts[0], 1.0, parts[1])
        steps = (last - first) / (step or sys.float_info.min) + 1e-9
        if steps < 0 or not step:
            message = f"the range {quoted(token)} never reaches its end"
            raise failure(message, self.document.place(token), "a range is first:step:last")
        self._spend(steps // 1, token)
        return [first + index * step for index in range(math.floor(steps) + 1)]

    def _spend(self, count: float, token: Token) -> None:
        if not self.document.repeated_numbers + count <= limits.REPEATED_NUMBERS:
            message = f"repeats and ranges may give {limits.REPEATED_NUMBERS:,} values in all"
            raise failure(message, self.document.place(token))
        self.document.repeated_numbers += int(count)

    def _require(self, count: int | None, found: int, noun: str) -> None:
        if count is None and not found:
            raise self.failure(f"{self.word} needs {noun}s")
        if count not in (None, found):
            hint = "give one for each variable or pair" if count != 1 else ""
            raise self.failure(
                f"{self.word} needs {counted(count or 0, noun)}, but has {found}", hint
            )


@contextlib.contextmanager
def reported(document: Document) -> Iterator[None]:
    """Note a failure among the document's problems, so that reading goes on to find the others."""
    try:
        yield
    except LhsError as fault:
        document.problems += fault.problems


def resolve(word: str, keywords: Collection[str]) -> str | None:
    """The keyword that is meant. Dakota takes any beginning that fits only one."""
    if word in keywords:
        return word
    longer = [keyword for keyword in keywords if keyword.startswith(word)]
    return longer[0] if len(longer) == 1 else None


def unknown(entry: Entry, keywords: Collection[str]) -> LhsError:
    if meanings := [keyword for keyword in keywords if keyword.startswith(entry.word)]:
        hint = f"write it out, as in {' or '.join(sorted(set(meanings))[:3])}"
    elif likely := nearest(entry.word, keywords, 0.85):
        hint = f"did you mean {likely}?"
    else:
        hint = "it could change the sample, so it is not skipped; remove it if it does not"
    return entry.failure(f"the keyword {quoted(entry.keyword)} is not supported", hint)
