"""The distribution, CONSTANT, SAME AS and CORRELATE statements of a keyword file."""

from collections.abc import Iterator, Sequence
from typing import NoReturn

from lark import Token

from lhsdrv.distributions.catalogue import CATALOGUE
from lhsdrv.model.languages import upper
from lhsdrv.model.statements import Constant, Correlate, SameAs, Statement, Variable
from lhsdrv.numerics.numerals import before_list_end, is_number, number
from lhsdrv.problems import LhsError, failure, nearest, quoted
from lhsdrv.readers.decks import fields
from lhsdrv.readers.decks.lines import warn_of_cut_lines
from lhsdrv.readers.decks.names import Names
from lhsdrv.readers.decks.pairs import read_pairs
from lhsdrv.readers.decks.parsing import Document, Node, branches, tokens
from lhsdrv.readers.decks.sections import DEFINITIONS, all_lines

KEYWORDS = (*CATALOGUE, "CONSTANT", "SAME AS")
GO_ON = "if it goes on in the next line, the # at the end of this one is missing"
FORM = "a statement is: name, an optional point value, the distribution, its numbers"


class StatementReader:
    def __init__(self, document: Document, tree: Node) -> None:
        self.document, self._lines = document, list(all_lines(branches(tree)))
        self.unreadable: set[str] = set()
        defined = [tokens(line)[0] for line in self._lines if line.data in DEFINITIONS]
        self._names = Names(document, defined)
        self._last_failed = False

    def read(self) -> Iterator[Statement]:
        for line in self._lines:
            if line.data == "pairs":
                yield from read_pairs(self.document, tokens(line)[0])
                self._last_failed = False
            elif line.data == "dataset" and len(line.children) > 1:
                hint = "put the first distribution on the next line"
                self.document.warn("the text after Dataset: is ignored", tokens(line)[1], hint)
            elif line.data == "not_ours":
                self._warn_if_ours(*tokens(line))
            elif line.data == "correlate" or line.data in DEFINITIONS:
                statement = self._statement(line)
                self._last_failed = statement is None
                if statement is not None:
                    yield statement

    def _warn_if_ours(self, name: Token, *rest: Token) -> None:
        mark = next(word for word in rest if word.type == "NOT_OURS")
        if mark != "=" and _later_keyword(rest[rest.index(mark) :]):
            message = f"{quoted(name)} is skipped: a word that starts with FILE follows it"
            self.document.warn(message, mark, "a name cannot hold a blank")

    def _statement(self, line: Node) -> Statement | None:
        first, *rest = tokens(line)
        is_leftover = line.data != "correlate" and all(map(is_number, [first, *rest]))
        if is_leftover and self._last_failed:
            return None  # the rest of a statement that lacked its "#", which has been reported
        warn_of_cut_lines(self.document, [first, *rest])
        try:
            if is_leftover:
                hint = f"{FORM}; to go on from the line before, end that line with a #"
                self._fail("this line has only numbers", first, hint)
            statement = self._by_kind(str(line.data), first, rest)
        except LhsError as mistake:
            self.document.problems += mistake.problems
            statement = None
        if statement is None:
            self.unreadable.add(self._names.of(first))
        elif line.data != "correlate":
            self._names.warn_if_odd(first)
        return statement

    def _by_kind(self, kind: str, name: Token, rest: list[Token]) -> Statement | None:
        if kind == "correlate":
            return self._correlate(name, rest)
        point_value = None
        if rest and rest[0].type == "NUMBER":
            if (point_value := self._point_value(rest)) is None:
                return None
            rest = rest[1:]
        if kind == "name_alone":
            self._no_distribution(name)
        if kind == "same_as":
            return self._same_as(name, rest[1], rest[2:])
        if kind == "constant":
            return self._constant(name, point_value, rest[0], rest[1:])
        return self._variable(name, point_value, rest)

    def _point_value(self, rest: list[Token]) -> float | None:
        typed = before_list_end(rest[0])
        if (value := number(typed)) is None:
            self._fail(f"the point value {quoted(rest[0])} is not a finite number", rest[0], FORM)
        if rest[0][len(typed) + 1 :]:
            hint = fields.ENDS_NUMBERS.format(rest[0][len(typed)])
            self.document.warn(f"the point value is taken as {typed}", rest[0], hint)
        is_split = len(rest) > 1 and is_number(rest[1])
        return None if is_split and fields.report_comma(self.document, rest[:2]) else value

    def _variable(
        self, name: Token, point_value: float | None, rest: list[Token]
    ) -> Variable | None:
        if (found := fields.find_keyword(rest, CATALOGUE)) is None:
            self._unknown_distribution(name, rest)
        kind, length = found
        read = fields.read_distribution(self.document, kind, rest[0], rest[length:], GO_ON)
        if read is None:
            return None
        places = self.document.place(name), self.document.place(rest[0], rest[length - 1]), *read[1]
        return Variable(self._names.of(name), read[0], point_value, places=places)

    def _constant(
        self, name: Token, point_value: float | None, keyword: Token, items: list[Token]
    ) -> Constant | None:
        if (numbers := fields.read_one(self.document, keyword, items, "G CONSTANT 9.81")) is None:
            return None
        places = (self.document.place(name),)
        return Constant(self._names.of(name), numbers.values[0], point_value, places=places)

    def _same_as(self, name: Token, keyword: Token, items: list[Token]) -> SameAs | None:
        if not items:
            self._fail("SAME AS needs the name of another variable", keyword, GO_ON)
        if len(items) > 1 and items[1:] not in (["/"], [";"]):
            message = f"{quoted(items[1])} and all after it is ignored"
            self.document.warn(message, items[1], "SAME AS takes one name")
        places = self.document.place(name), self.document.place(items[0])
        return SameAs(self._names.of(name), self._names.other(items[0]), places=places)

    def _correlate(self, keyword: Token, items: list[Token]) -> Correlate | None:
        wording = "CORRELATE needs two names and a number", "for example: CORRELATE PUMP VALVE 0.5"
        if len(items) < 3:
            self._fail(wording[0], items[-1] if items else keyword, wording[1])
        numbers = fields.read_numbers(
            self.document, keyword, items[2:], lambda _: 1, lambda _: wording
        )
        if numbers is None:
            return None
        places = tuple(map(self.document.place, items[:3]))
        return Correlate(
            self._names.of(items[0]), self._names.of(items[1]), numbers.values[0], places=places
        )

    def _no_distribution(self, name: Token) -> NoReturn:
        hint = "a comment starts with $" if name.startswith(("#", "%", "!")) else f"{FORM}; {GO_ON}"
        self._fail(f"{quoted(name)} has no distribution", name, hint)

    def _unknown_distribution(self, name: Token, rest: list[Token]) -> NoReturn:
        word, likely = rest[0], fields.likely_keyword(rest, KEYWORDS)
        later = _later_keyword(rest)
        if name.startswith(("#", "%", "!")):
            self._fail(f"{quoted(name)} does not start a comment", name, "a comment starts with $")
        elif upper(name) == "LHSDRV":
            message = "the keyword LHSDRV stands among the distributions"
            self._fail(message, name, "keywords go before Dataset:")
        elif nearest(upper(name), ["CORRELATE"], 0.75):
            self._fail(f"{quoted(name)} is not a keyword", name, "did you mean CORRELATE?")
        elif fields.find_keyword([name, word], CATALOGUE):
            self._fail(f"{upper(name)} has no name before it", name, FORM)
        elif later and not (likely and " " in likely):
            whole = [name, *(part for part in rest[:later] if not is_number(part))]
            self.unreadable.update(self._names.of(part) for part in whole)
            message = f"a name cannot hold a blank, as {quoted(' '.join(whole))} does"
            place = self.document.place(name, whole[-1])
            raise failure(message, place, f"write it as {'-'.join(whole)}")
        else:
            hint = f"did you mean {likely}?" if likely else FORM
            self._fail(f"{quoted(word)} is not a distribution", word, hint)

    def _fail(self, message: str, token: Token, hint: str) -> NoReturn:
        raise failure(message, self.document.place(token), hint)


def _later_keyword(rest: Sequence[Token]) -> int | None:
    """Where a keyword stands after further words of a name."""
    if is_number(rest[0]):
        return None
    for start in range(1, min(len(rest), 8)):
        if fields.find_keyword(rest[start:], CATALOGUE) or upper(rest[start]) in (
            "CONSTANT",
            "SAME",
        ):
            return start
    return None
