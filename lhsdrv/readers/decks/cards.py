"""Card decks, the input of the 1984 program."""

from collections.abc import Sequence

from lark import Token

from lhsdrv.distributions.catalogue import CARD_CATALOGUE, NORMALS_1984
from lhsdrv.model.languages import CARD_DECK, upper
from lhsdrv.model.source import Source
from lhsdrv.model.statements import Correlate, Variable
from lhsdrv.model.study import Study
from lhsdrv.problems import Place, counted, error, quoted
from lhsdrv.readers.decks import fields
from lhsdrv.readers.decks.draft import Draft, point_value_kind
from lhsdrv.readers.decks.options import read_options
from lhsdrv.readers.decks.parsing import Document, Node, branches, tokens

INTEGERS = {"NOBS": "observations", "NREPS": "replicates", "RANDOM SEED": "seed"}
FLAGS = {
    "RANDOM SAMPLE": ("method", "random"),
    "RANDOM PAIRING": ("pairing", "random"),
    "NAMED OUTPUT": ("header", True),
}
FILES = {"SAMPLE FILE": "sample", "MESSAGE FILE": "message"}
OTHERS = ("TITLE", "OUTPUT", "POINT VALUE TYPE", "VERSION 1 INPUT", "CORRELATION MATRIX", "LHSDRV")
CARDS = (*CARD_CATALOGUE, *INTEGERS, *FLAGS, *FILES, *OTHERS)
BLANKS = " \t"
EMPTY_FIELD = (
    "a number is missing before this comma; the original would take one from an earlier card"
)
FILL_IT = "write the number, or remove the comma"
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
        self.draft.note(encoding=document.encoding, names_encoding=document.encoding)
        self.columns = 0
        self.unreadable: set[str] = set()

    def read(self) -> Study:
        cards = branches(self.document.parse("cards"))
        for card in cards:
            if card.data == "distribution":
                self._distribution(*tokens(card))
            elif card.data == "options":
                keyword, *words = tokens(card)
                self.draft.add_options(read_options(self.document, keyword, words))
            elif card.data != "matrix":
                self._setting(card)
        self._matrices([tokens(card) for card in cards if card.data == "matrix"])
        self.draft.note(unreadable=frozenset(self.unreadable))
        return self.draft.study(self.document.problems)

    def _setting(self, card: Node) -> None:
        token, *items = tokens(card)
        keyword, place = " ".join(upper(token).split()), self.document.place(token)
        rest = items.pop(0) if items and items[0].type == "REST" else None
        if keyword in INTEGERS:
            field = INTEGERS[keyword]
            read = fields.read_integer(self.document, token, items, drops_fraction=field == "seed")
            self.draft.set(field, *read)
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
                title = place.source[place.column + len(keyword) :]
                self.draft.set("title", title.rstrip(BLANKS), place)
            elif keyword == "VERSION 1 INPUT":
                self.draft.note(version_1=True)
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
        read = fields.read_distribution(self.document, kind, words[0], items, more)
        if read and not self._has_empty_field(card, read[1]):
            self.unreadable.remove(name)
            place = self.document.place(words[0], words[length - 1])
            label = place.source[place.column - 1 + place.length :].strip(BLANKS)
            variable = Variable(name, read[0], label=label, places=(place, place, *read[1]))
            self.draft.statements.append(variable)

    def _has_empty_field(self, card: Token, places: Sequence[Place]) -> bool:
        """Report the first, among the numbers at these places below the card."""
        line, column, commas = (card.line or 1) + 1, 0, 1
        for place in places:
            if place.line == card.line:
                return False
            while line <= place.line:
                text = self.document.lines[line - 1]
                end = place.column - 1 if line == place.line else len(text.partition("$")[0])
                commas += text.count(",", column, end)
                if commas > 1:
                    comma = Place(place.file, line, text.rindex(",", column, end) + 1, 1, text)
                    self.document.problems.append(error(EMPTY_FIELD, comma, FILL_IT))
                    return True
                if line == place.line:
                    break
                line, column = line + 1, 0
            column, commas = place.column - 1, 0
        return False

    def _matrices(self, cards: list[list[Token]]) -> None:
        pairs: list[Correlate] = []
        for index, (card, *items) in enumerate(cards):
            pairs = self._matrix(card, items)
            if index:
                message = f"this matrix replaces the one on line {cards[index - 1][0].line}"
                self.document.warn(message, card, "put all the pairs after one card")
        self.draft.statements += pairs

    def _matrix(self, card: Token, items: list[Token]) -> list[Correlate]:
        def needed(values: Sequence[float]) -> int:
            return 1 + 3 * max(int(values[0]), 0) if values else 1

        def shortage(values: Sequence[float]) -> tuple[str, str]:
            message = f"the matrix needs {counted(needed(values), 'number')}, but has {len(values)}"
            return message, "give a count, then that many triples: column, column, correlation"

        # The original ignores the rest of the card itself.
        below = [item for item in items if item.line != card.line]
        numbers = fields.read_numbers(self.document, card, below or items, needed, shortage)
        if numbers is None:
            return []
        places = list(map(self.document.place, numbers.tokens))
        if self._has_empty_field(card, places):
            return []
        if numbers.values[0] < 0 or numbers.values[0] % 1:
            message = (
                f"the count of correlations must be a whole number, but is {numbers.values[0]:g}"
            )
            self.document.error(message, numbers.tokens[0], shortage([])[1])
            return []
        triples = (slice(start, start + 3) for start in range(1, len(places), 3))
        pairs = (self._pair(numbers.values[triple], places[triple]) for triple in triples)
        return [pair for pair in pairs if pair is not None]

    def _pair(self, values: list[float], places: list[Place]) -> Correlate | None:
        for column, place in zip(values[:2], places, strict=False):
            if column % 1 or not 1 <= column <= self.columns:
                message = f"there is no variable number {column:g}"
                hint = f"the variables are numbered from 1 to {self.columns}"
                self.document.problems.append(error(message, place, hint))
                return None
        first, second = (column_name(int(column)) for column in values[:2])
        return Correlate(first, second, values[2], places=tuple(places))
