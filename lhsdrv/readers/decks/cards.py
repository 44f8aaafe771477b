"""Card decks, the input of the 1984 program."""

from collections.abc import Sequence

from lark import Token

from lhsdrv.distributions.catalogue import CARD_CATALOGUE, NORMALS_1984
from lhsdrv.model.languages import CARD_DECK, upper
from lhsdrv.model.source import Source
from lhsdrv.model.statements import Correlate, Variable
from lhsdrv.model.study import Study
from lhsdrv.problems import counted, quoted
from lhsdrv.readers.decks import fields
from lhsdrv.readers.decks.draft import Draft, point_value_kind
from lhsdrv.readers.decks.parsing import Document, Node, branches, tokens

INTEGERS = {"NOBS": "observations", "NREPS": "replicates", "RANDOM SEED": "seed"}
FLAGS = {
    "RANDOM SAMPLE": ("method", "random"),
    "RANDOM PAIRING": ("pairing", "random"),
    "NAMED OUTPUT": ("header", True),
}
FILES = {"SAMPLE FILE": "sample", "MESSAGE FILE": "message"}
OTHERS = ("TITLE", "OUTPUT", "POINT VALUE TYPE", "VERSION 1 INPUT", "CORRELATION MATRIX")
CARDS = (*CARD_CATALOGUE, *INTEGERS, *FLAGS, *FILES, *OTHERS)
GO_ON = "the numbers go on the lines after the card"


def read_cards(document: Document) -> Study:
    return _CardReader(document).read()


def column_name(column: int) -> str:
    return f"DIST{column:->6}"


class _CardReader:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.draft = Draft(Source(CARD_DECK, (document.name,), (document.name,)))
        self.draft.fields.update(sample="LHS-S.OUT", message="LHS-P.OUT", header=False)
        self.columns = 0
        self.unreadable: set[str] = set()

    def read(self) -> Study:
        cards = branches(self.document.parse("cards"))
        for card in cards:
            if card.data == "distribution":
                self._distribution(*tokens(card))
            elif card.data != "matrix":
                self._setting(card)
        for card in cards:
            if card.data == "matrix":
                self._matrix(*tokens(card))
        self.draft.source = self.draft.source._replace(unreadable=frozenset(self.unreadable))
        return self.draft.study(self.document.problems)

    def _setting(self, card: Node) -> None:
        token, *items = tokens(card)
        keyword, place = " ".join(upper(token).split()), self.document.place(token)
        rest = items.pop(0) if items and items[0].type == "REST" else None
        if keyword in INTEGERS:
            self.draft.set(INTEGERS[keyword], *fields.read_integer(self.document, token, items))
        elif keyword == "POINT VALUE TYPE":
            self._point_values(token, items)
        elif keyword == "OUTPUT":
            self.draft.add_reports(fields.read_reports(self.document, items))
        else:
            if keyword in FLAGS:
                self.draft.set(*FLAGS[keyword], place)
            elif keyword in FILES:
                self.draft.set(FILES[keyword], *fields.read_file_name(self.document, token, rest))
            elif keyword == "TITLE":
                self.draft.set("title", place.source[place.column + len(keyword) :].rstrip(), place)
            elif keyword == "VERSION 1 INPUT":
                self.draft.source = self.draft.source._replace(version_1=True)
            self._stray([token] if card.data == "stray" else items)

    def _point_values(self, token: Token, items: list[Token]) -> None:
        code, place = fields.read_integer(self.document, token, items)
        if point_value_kind(code) == "given":
            hint = "use 1 for the mean or 2 for the median"
            self.document.error(
                "a card deck has no point values for type 0 to show", items[0], hint
            )
        else:
            self.draft.set("point_values", point_value_kind(code), place)

    def _stray(self, items: Sequence[Token]) -> None:
        if numbers := [item for item in items if item.type == "NUMBER"]:
            hint = "numbers follow a distribution's card; is that card missing?"
            self.document.error(f"{quoted(numbers[0])} belongs to no card", numbers[0], hint)

    def _distribution(self, card: Token, *items: Token) -> None:
        self.columns += 1
        name, words = column_name(self.columns), fields.words(card)
        self.unreadable.add(name)
        if (found := fields.find_keyword(words, CARD_CATALOGUE)) is None:
            likely = fields.likely_keyword(words, CARDS)
            hint = f"did you mean {likely}?" if likely else "a comment starts with $"
            self.document.error(f"{quoted(words[0])} is not a card", words[0], hint)
            return
        kind, length = found
        more = f"in 1984, a range; {GO_ON}" if kind.keyword in NORMALS_1984 else GO_ON
        if read := fields.read_distribution(self.document, kind, words[0], items, more):
            self.unreadable.remove(name)
            place = self.document.place(words[0], words[length - 1])
            label = place.source[place.column - 1 + place.length :].strip()
            variable = Variable(name, read[0], label=label, places=(place, place, *read[1]))
            self.draft.statements.append(variable)

    def _matrix(self, card: Token, *items: Token) -> None:
        def needed(values: Sequence[float]) -> int:
            return 1 + 3 * max(int(values[0]), 0) if values else 1

        def shortage(values: Sequence[float]) -> tuple[str, str]:
            message = f"the matrix needs {counted(needed(values), 'number')}, but has {len(values)}"
            return message, "give a count, then that many triples: column, column, correlation"

        # The original ignores the rest of the card itself.
        below = [item for item in items if item.line != card.line]
        numbers = fields.read_numbers(self.document, card, below or items, needed, shortage)
        if numbers is None:
            return
        if numbers.values[0] < 0 or numbers.values[0] % 1:
            message = (
                f"the count of correlations must be a whole number, but is {numbers.values[0]:g}"
            )
            self.document.error(message, numbers.tokens[0], shortage([])[1])
            return
        for start in range(1, len(numbers.values), 3):
            self._pair(numbers.values[start : start + 3], numbers.tokens[start : start + 3])

    def _pair(self, values: list[float], triple: list[Token]) -> None:
        for column, token in zip(values[:2], triple, strict=False):
            if column % 1 or not 1 <= column <= self.columns:
                hint = f"the variables are numbered from 1 to {self.columns}"
                self.document.error(f"there is no variable number {column:g}", token, hint)
                return
        first, second = (column_name(int(column)) for column in values[:2])
        places = tuple(map(self.document.place, triple))
        self.draft.statements.append(Correlate(first, second, values[2], places=places))
