"""The parts of a keyword file, and the keywords that stand in the wrong one."""

import itertools
from collections.abc import Iterable, Iterator

from lark import Token

from lhsdrv.model.languages import upper
from lhsdrv.readers.decks import fields
from lhsdrv.readers.decks.parsing import Document, Node, branches, tokens

DEFINITIONS = ("variable", "constant", "same_as", "name_alone")


def all_lines(nodes: Iterable[Node]) -> Iterator[Node]:
    for node in nodes:
        yield from branches(node) if node.data == "block" else [node]


def statement_lines(tree: Node) -> Iterator[Node]:
    kinds = (*DEFINITIONS, "correlate", "pairs")
    return (line for line in all_lines(branches(tree)) if line.data in kinds)


def heading_of(tree: Node) -> list[Node]:
    """The lines before Dataset: or ENDKEY."""
    lines = branches(tree)
    ends = (at for at, line in enumerate(lines) if _is_end_key(line) or line.data == "block")
    return lines[: next(ends, len(lines))]


def is_options_line(line: Node) -> bool:
    """To the original this is another program's line, and so it is to the grammar."""
    return line.data == "foreign" and upper(tokens(line)[0][:7]).rstrip(" \t,") == "LHSDRV"


def refuse_keywords_in_blocks(document: Document, tree: Node) -> None:
    for block in (node for node in branches(tree) if node.data == "block"):
        for keyword in (tokens(line)[0] for line in _inside(block) if line.data == "setting"):
            message = f"the keyword {upper(keyword)} stands among the distributions"
            document.error(message, keyword, "keywords go before Dataset:")


def warn_of_late_keywords(document: Document, nodes: Iterable[Node]) -> None:
    """`nodes` come after the heading."""
    for node in nodes:
        if node.data == "block":
            warn_of_late_keywords(document, branches(node)[len(_inside(node)) :])
        elif is_options_line(node) or (node.data == "setting" and not _is_end_key(node)):
            keyword = fields.words(tokens(node)[0])[0]
            hint = "keywords go before ENDKEY and Dataset:"
            document.warn(f"{upper(keyword)} comes too late, and is skipped", keyword, hint)


def warn_of_unread_options(document: Document, tree: Node) -> None:
    """For the file that PRETRIN names, which may well have another run's keywords."""
    for line in filter(is_options_line, all_lines(branches(tree))):
        keyword = fields.words(tokens(line)[0])[0]
        hint = "it goes among the keywords of the deck itself"
        document.warn("an LHSDRV line here is skipped, with its options", keyword, hint)


def _inside(block: Node) -> list[Node]:
    """The lines up to the block's only token, which is BINNING: or its like."""
    children = itertools.takewhile(lambda child: not isinstance(child, Token), block.children)
    return [child for child in children if not isinstance(child, Token)]


def _is_end_key(line: Node) -> bool:
    return line.data == "setting" and upper(tokens(line)[0]) == "ENDKEY"
