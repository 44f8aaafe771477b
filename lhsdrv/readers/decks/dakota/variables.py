"""Dakota's `variables` block: its groups of variables, and their correlations."""

import itertools
import re
from collections.abc import Iterator, Sequence

from lhsdrv.model import limits
from lhsdrv.model.statements import Correlate, Statement, Variable
from lhsdrv.problems import counted, quoted
from lhsdrv.readers.decks.dakota.entries import Entry, numbers, resolve, unsupported, whole_numbers
from lhsdrv.readers.decks.dakota.kinds import KINDS, Group
from lhsdrv.readers.decks.parsing import Document

MATRIX = "uncertain_correlation_matrix"
# With only uncertain variables, these views are all the same.
HARMLESS = ("id_variables", "active", "all", "uncertain", "aleatory", "mixed")
POINT_TYPES = {"integer": "histogram_point_uncertain integer", "real": "histogram_point_uncertain"}
BLOCK_KEYWORDS = (*(kind for kind in KINDS if " " not in kind), MATRIX, *HARMLESS)
# Older files start each keyword with a tag for its type.
OLD_TAG = re.compile(r"^(nuv|lnuv|uuv|luuv|wuv|huv)_(dist_)?")
SYNONYMS = {"num_pairs": "pairs_per_variable"}
EVERY_GROUP = ("descriptors", "initial_point")


def read_variables(document: Document, entries: Sequence[Entry]) -> list[Statement]:
    problems_before = len(document.problems)
    groups, matrix = _groups(document, entries)
    is_whole = len(document.problems) == problems_before
    # Dakota orders the columns by type.
    ordered = [groups[kind] for kind in KINDS if kind in groups and groups[kind].size]
    by_group = [list(_variables(group)) for group in ordered]
    variables = [variable for group in by_group for variable in group]
    is_whole &= len(variables) == sum(group.size for group in ordered)
    return [
        *variables,
        *(_correlations(document, matrix, variables) if matrix and is_whole else ()),
    ]


def _groups(document: Document, entries: Sequence[Entry]) -> tuple[dict[str, Group], Entry | None]:
    groups: dict[str, Group] = {}
    group, matrix, is_skipping = None, None, False
    for entry in entries:
        in_points = group is not None and group.kind.startswith("histogram_point")
        if group and (attribute := _attribute(entry.word, group.kind)):
            if group.entries.setdefault(attribute, entry) is not entry:
                document.error(f"{entry.word} is given twice", entry.keyword, "remove one of them")
            continue
        keyword = resolve(entry.word, (*BLOCK_KEYWORDS, *(POINT_TYPES if in_points else ())))
        if keyword is None:
            starts_group = bool(re.search("(uncertain|design|state)|^string$", entry.word))
            if starts_group or not is_skipping:
                known = (*BLOCK_KEYWORDS, *(KINDS[group.kind].attributes if group else ()))
                unsupported(document, entry, (*known, *EVERY_GROUP))
            if starts_group:  # its own keywords need no error each
                group, is_skipping = None, True
        elif keyword == MATRIX:
            matrix = entry
        elif keyword not in HARMLESS:
            group, is_skipping = _group(document, POINT_TYPES.get(keyword, keyword), entry), False
            _add(groups, group)
    return groups, matrix


def _add(groups: dict[str, Group], group: Group) -> None:
    if group.kind in groups and groups[group.kind].size and group.size:
        message = f"{group.keyword.lower()} is given twice"
        group.document.error(message, group.keyword, "join the two groups")
    if group.size or group.kind not in groups:
        groups[group.kind] = group


def _attribute(word: str, kind: str) -> str | None:
    word = OLD_TAG.sub("", word)
    if kind != "histogram_uncertain":
        word = re.sub("^(bin|point)_", "", word)
    return resolve(SYNONYMS.get(word, word), (*KINDS[kind].attributes, *EVERY_GROUP))


def _group(document: Document, kind: str, entry: Entry) -> Group:
    # The count of point histograms may follow the word integer or real instead.
    is_heading = entry.word.startswith("histogram_point") and not entry.values
    (count,) = [0] if is_heading else whole_numbers(document, entry, 1) or [0]
    if count > limits.VARIABLES:
        document.error(f"the limit is {limits.VARIABLES:,} variables", entry.values[0])
        count = 0
    return Group(document, kind, entry.keyword, count, {})


def _variables(group: Group) -> Iterator[Variable]:
    kind, document = KINDS[group.kind], group.document
    names = [(f"{kind.tag}_{number}", group.keyword) for number in range(1, group.size + 1)]
    if entry := group.entries.get("descriptors"):
        if bare := [token for token in entry.values if token.type != "STRING"]:
            document.error(f"the descriptor {quoted(bare[0])} is not in quotes", bare[0])
        elif len(entry.values) != group.size:
            wanted = counted(group.size, "name")
            document.error(
                f"{entry.word} needs {wanted}, but has {len(entry.values)}", entry.keyword
            )
        else:
            names = [(token[1:-1], token) for token in entry.values]
    for (name, token), (distribution, sources) in zip(names, kind.build(group), strict=False):
        places = tuple(map(document.place, (token, group.keyword, *sources)))
        yield Variable(name, distribution, places=places)


def _correlations(
    document: Document, entry: Entry, variables: list[Variable]
) -> Iterator[Correlate]:
    size = len(variables)
    if (found := numbers(document, entry, size * size)) is None:
        return
    for row, column in itertools.combinations_with_replacement(range(size), 2):
        value, token = found.values[column * size + row], found.tokens[column * size + row]
        names = variables[row].name, variables[column].name
        if not -1 <= value <= 1:
            document.error(f"a correlation must be between -1 and 1, but is {value:g}", token)
        elif abs(value - found.values[row * size + column]) > 1e-12:
            message = f"the matrix has two values for {names[0]} and {names[1]}"
            document.error(message, token, "make it symmetric; its order is by type of variable")
        elif value != (row == column):
            yield Correlate(*names, value, places=(document.place(token),))
