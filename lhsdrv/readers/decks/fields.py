"""The numbers and settings of a statement or a card, for keyword files and card decks alike."""

import itertools
import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from lark import Token

from lhsdrv.distributions.base import Distribution
from lhsdrv.distributions.catalogue import Catalogue
from lhsdrv.model import limits
from lhsdrv.model.languages import upper
from lhsdrv.model.study import UNREAD
from lhsdrv.numerics.numerals import before_list_end, repeated_number
from lhsdrv.problems import Place, counted, error, nearest, quoted
from lhsdrv.readers.decks.parsing import Document

REPORTS = ("CORR", "HIST", "DATA")
# Any one character may follow each, as in CORR/HISTO.
REPORT = r"(CORR|HIST|DATA).?"
WORD = re.compile(r"[^ \t,]+")
ENDS_NUMBERS = "a {} ends the numbers; write a fraction as a decimal, and start a comment with $"


class Numbers(NamedTuple):
    values: list[float]
    tokens: list[Token]


def words(token: Token) -> list[Token]:
    """The words within a token that holds the rest of a line."""
    return [
        Token("WORD", match[0], line=token.line, column=(token.column or 1) + match.start())
        for match in WORD.finditer(token)
    ]


def find_keyword(
    items: Sequence[str], catalogue: Catalogue
) -> tuple[type[Distribution], int] | None:
    """The distribution that the first one or two words name, and how many words that is."""
    for length in (2, 1):
        if len(items) >= length and (kind := catalogue.get(upper(" ".join(items[:length])))):
            return kind, length
    return None


def likely_keyword(items: Sequence[Token], keywords: Sequence[str]) -> str | None:
    both = [word for word in items[:2] if repeated_number(word) is None]
    return nearest(upper(" ".join(both)), keywords) or nearest(upper(items[0]), keywords)


def read_numbers(
    document: Document,
    keyword: Token,
    items: Sequence[Token],
    needed: Callable[[Sequence[float]], int],
    shortage: Callable[[Sequence[float]], tuple[str, str]],
    may_be_infinite: Callable[[int], bool] = lambda position: False,
) -> Numbers | None:
    """Just the numbers that a statement needs, or None after an error.

    `shortage` gives the message and the hint for too few.
    """
    items, ending, beyond = _split_at_list_end(items)
    if (found := _leading_numbers(document, items, may_be_infinite)) is None:
        return None
    numbers, stranger = found
    count = needed(numbers.values)
    if len(numbers.values) != count and report_comma(document, items):
        return None
    if len(numbers.values) < count:
        message, hint = shortage(numbers.values)
        if stranger is not None:
            _not_a_number(document, stranger)
        elif ending is not None:
            document.error(message, ending, ENDS_NUMBERS.format(ending[0]))
        else:
            document.error(message, items[-1] if items else keyword, hint)
        return None
    if (surplus := numbers.tokens[count] if len(numbers.values) > count else stranger) is not None:
        swallowed = surplus is stranger and surplus.line != numbers.tokens[-1].line
        document.warn(
            f"{quoted(surplus)} and all after it is ignored: the statement has its "
            f"{counted(count, 'number')} already",
            surplus,
            "remove the # or % that ends the line before" if swallowed else "remove the surplus",
        )
    elif ending is not None and (beyond or ending.strip("/;")):
        message = f"all after the {ending[0]} is ignored, so the last number is {items[-1]}"
        document.warn(message, ending, ENDS_NUMBERS.format(ending[0]))
    if len(numbers.values) == count:
        return numbers
    return Numbers(numbers.values[:count], numbers.tokens[:count])


def _split_at_list_end(
    items: Sequence[Token],
) -> tuple[Sequence[Token], Token | None, Sequence[Token]]:
    """The words before the first / or ;, the rest of its word, and the words beyond."""
    for index, item in enumerate(items):
        if "/" in item or ";" in item:
            before = before_list_end(item)
            column = (item.column or 1) + len(before)
            ending = Token("WORD", item[len(before) :], line=item.line, column=column)
            last = [item.update(value=before)] if before else []
            return [*items[:index], *last], ending, items[index + 1 :]
    return items, None, ()


def _leading_numbers(
    document: Document, items: Sequence[Token], may_be_infinite: Callable[[int], bool]
) -> tuple[Numbers, Token | None] | None:
    """The numbers up to the first word that is none, and that word. None past the limit."""
    numbers = Numbers([], [])
    for item in items:
        parsed = repeated_number(item, may_be_infinite=may_be_infinite(len(numbers.values)))
        if parsed is None:
            return numbers, item
        count, value = parsed
        if document.repeated_numbers + count - 1 > limits.REPEATED_NUMBERS:
            limit = f"{limits.REPEATED_NUMBERS:,} numbers in one deck"
            document.error(f"the repeat count in {quoted(item)} passes the limit of {limit}", item)
            return None
        document.repeated_numbers += count - 1
        numbers.values.extend([value] * count)
        numbers.tokens.extend([item] * count)
    return numbers, None


def report_comma(document: Document, items: Sequence[Token]) -> bool:
    """Report the first comma between two digits, which the original reads as a blank."""
    for before, after in itertools.pairwise(items):
        place = document.place(before, after)
        digits = before[-1].isdigit() and after[0].isdigit() and repeated_number(before)
        if digits and place.length == len(before) + 1 + len(after) and "," in place.text:
            message = f"the comma in {quoted(place.text)} splits it into two numbers"
            hint = "decimals take a point, as in 2.5, and thousands take no comma, as in 1000"
            document.problems.append(error(message, place, hint))
            return True
    return False


def _not_a_number(document: Document, item: Token) -> None:
    if item.endswith(("#", "%")):
        hint = "a # or % continues the line only as its last character, after a blank"
    elif "#" in item or "%" in item:
        hint = "a comment starts with $"
    elif repeated_number(item, may_be_infinite=True):
        hint = "numbers are below 1E308 in size, but for the bounds of a BOUNDED distribution"
    else:
        hint = "write numbers as 12, 0.5 or 1.5E-3"
    document.error(f"{quoted(item)} is not a finite number", item, hint)


def read_distribution(
    document: Document, kind: type[Distribution], keyword: Token, items: Sequence[Token], more: str
) -> tuple[Distribution, list[Place]] | None:
    """A distribution and the places of its numbers. `more` says how to go on to another line."""
    usage = f"{kind.keyword} takes: {kind.usage()}"
    size = repeated_number(before_list_end(items[0])) if kind.counted and items else None
    if size is not None and (size[1] < 1 or size[1] % 1):
        message = f"the number of {kind.counted}s must be a whole number from 1, but is {size[1]:g}"
        document.error(message, items[0], usage)
        return None

    def needed(values: Sequence[float]) -> int:
        return kind.needed(values) if values or not kind.counted else 1

    def shortage(values: Sequence[float]) -> tuple[str, str]:
        if kind.counted == "pair" and values:
            half = "" if len(values) % 2 else " and a half"
            found = f"{(len(values) - 1) // 2}{half} found"
            return f"{counted(int(values[0]), 'pair')} promised, but {found}", more
        wanted = counted(needed(values), "number") if values or not kind.counted else "numbers"
        return f"{kind.keyword} needs {wanted}, but has {len(values)}", f"{usage}; {more}"

    numbers = read_numbers(document, keyword, items, needed, shortage, kind.may_be_infinite)
    if numbers is None:
        return None
    return kind(*numbers.values), [document.place(token) for token in numbers.tokens]


def read_one(
    document: Document, keyword: Token, items: Sequence[Token], example: str
) -> Numbers | None:
    wording = f"{upper(keyword)} needs a number", f"for example: {example}"
    return read_numbers(document, keyword, items, lambda _: 1, lambda _: wording)


def read_integer(
    document: Document, keyword: Token, items: Sequence[Token], *, drops_fraction: bool = False
) -> tuple[int, Place]:
    """A setting's whole number, or UNREAD after an error."""
    numbers = read_one(document, keyword, items, f"{upper(keyword)} 1")
    if numbers is None:
        return UNREAD, document.place(keyword)
    value, token = numbers.values[0], numbers.tokens[0]
    message = f"{upper(keyword)} takes a whole number, but has {quoted(token)}"
    if value % 1 and drops_fraction:
        hint = f"write {int(value)}, which is what the original's Windows builds take"
        document.warn(f"{message}: the fraction is dropped", token, hint)
    elif value % 1:
        document.error(message, token, "write it without a point, also for thousands")
        return UNREAD, document.place(token)
    return int(value), document.place(token)


def read_reports(document: Document, items: Sequence[Token]) -> set[str]:
    reports = set()
    for item in items:
        word = upper(item)
        if re.sub(REPORT, "", word):
            likely = nearest(word, REPORTS, 0.5)
            hint = f"did you mean {likely}?" if likely else f"the reports are {', '.join(REPORTS)}"
            document.warn(f"{quoted(item)} is not a report, and is ignored", item, hint)
        else:
            reports.update(re.findall(REPORT, word))
    return reports


def read_file_name(document: Document, keyword: Token, rest: Token | None) -> tuple[str, Place]:
    """The rest of the line, without the quotes that some callers put round it."""
    name = "" if rest is None else document.as_typed(rest).strip(" \t,\xa0\f\v")
    if len(name) >= 2 and name[0] in "\"'“‘" and name[-1] in "\"'”’":  # noqa: RUF001
        name = name[1:-1].strip()
    if rest is None or not name:
        document.error(f"{upper(keyword)} needs a file name", keyword, "put it on the same line")
        return "", document.place(keyword)
    return name, document.place(rest)._replace(length=len(rest.rstrip()))
