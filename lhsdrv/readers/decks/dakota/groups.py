"""Which keyword of a `variables` block belongs to which group of variables."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from lhsdrv.model import limits
from lhsdrv.readers.decks.dakota import histograms_2004
from lhsdrv.readers.decks.dakota.entries import Entry, reported, unknown
from lhsdrv.readers.decks.dakota.forms import BOUNDS
from lhsdrv.readers.decks.dakota.kinds import KINDS, SORTS

MATRIX = "uncertain_correlation_matrix"
VIEWS = ("all", "uncertain", "design", "aleatory", "epistemic", "state")
HARMLESS = """
    id_variables active mixed categorical adjacency_matrix scale_types scales
    parameters option_1 option_2 option_3
    linear_inequality_constraint_matrix linear_inequality_lower_bounds
    linear_inequality_upper_bounds linear_inequality_scale_types linear_inequality_scales
    linear_equality_constraint_matrix linear_equality_targets
    linear_equality_scale_types linear_equality_scales
""".split()  # noqa: SIM905
TYPES = (*dict.fromkeys(name.split()[0] for name in KINDS), histograms_2004.TYPE)
BLOCK_KEYWORDS = (*TYPES, MATRIX, *VIEWS, "relaxed", *HARMLESS)
SYNONYMS = {
    "prob_per_trial": "probability_per_trial",
    "num_pairs": "pairs_per_variable",
    "set_values": "elements",
    "num_set_values": "elements_per_variable",
    "set_probs": "set_probabilities",
    "interval_uncertain": "continuous_interval_uncertain",
    "interval_probs": "interval_probabilities",
    "range_probs": "interval_probabilities",
    "range_probabilities": "interval_probabilities",
}
# Older files start each keyword with a tag for its type.
OLD_TAG = re.compile(
    r"^((n|ln|u|lu|t|e|b|ga|gu|f|w|i)uv_|(cd|dd|cs|ds)v_|huv_((bin|point)_(?!pair))?)(dist_)?"
)


class Group(NamedTuple):
    """The variables of one type."""

    # A key of KINDS, or the type that the 2004 manual has.
    name: str
    heading: Entry
    size: int
    entries: dict[str, Entry]

    @property
    def keywords(self) -> Sequence[str]:
        return KINDS[self.name].keywords if self.name in KINDS else histograms_2004.KEYWORDS


class Groups:
    """As in Dakota, a keyword goes to the latest group that takes it, or else to the next."""

    def __init__(self, entries: Sequence[Entry]) -> None:
        self.groups: list[Group] = []
        # The block's own keywords.
        self.given: dict[str, Entry] = {}
        # The latest type whose integer, string and real variables are counted apart.
        self._sorted_type = ""
        waiting = []
        for entry in entries:
            with reported(entry.document):
                if not self._place(entry):
                    waiting.append(entry)
        self._place_early(waiting)

    def _place(self, entry: Entry) -> bool:
        if self._is_weibull_bound(entry):
            hint = "Dakota cuts only normal and lognormal variables at their bounds"
            entry.document.warn(f"{entry.word} has no effect on the sample", entry.keyword, hint)
            return True
        latest_first = self.groups[::-1]
        scopes = [*latest_first[:1], None, *latest_first[1:]]
        block_keywords = (*BLOCK_KEYWORDS, *(SORTS if self._sorted_type else ()))
        for may_be_short in (False, True):
            for group in scopes:
                keywords = group.keywords if group else block_keywords
                if keyword := _meaning(entry, keywords, may_be_short):
                    self._take(group, keyword, entry)
                    return True
        return False

    def _place_early(self, entries: Sequence[Entry]) -> None:
        """Those that no group before them took. One unknown keyword may explain all the rest."""
        for entry in entries:
            takers = ((group, _meaning(entry, group.keywords, True)) for group in self.groups)
            group, keyword = next(((g, k) for g, k in takers if k), (None, None))
            if group is None or keyword is None or keyword in group.entries:
                known = [keyword for group in self.groups for keyword in group.keywords]
                entry.document.problems += unknown(entry, [*BLOCK_KEYWORDS, *known]).problems
                return
            group.entries[keyword] = entry

    def _is_weibull_bound(self, entry: Entry) -> bool:
        """The 2004 manual has them. Today's Dakota gives them to an earlier group without any."""
        if not self.groups or self.groups[-1].name != "weibull_uncertain":
            return False
        if not (bound := _meaning(entry, BOUNDS, True)):
            return False
        takers = [group for group in self.groups if bound in group.keywords]
        return entry.word.startswith("wuv_") or not takers or bound in takers[-1].entries

    def _take(self, group: Group | None, keyword: str, entry: Entry) -> None:
        if group is not None:
            if group.entries.setdefault(keyword, entry) is not entry:
                message = f"{entry.word} is given twice for {group.name}"
                raise entry.failure(message, "remove one, or move it to its own type")
        elif keyword in SORTS:
            self._start(f"{self._sorted_type} {keyword}", entry)
        elif f"{keyword} real" in KINDS:
            self._sorted_type = keyword
            if entry.tokens:  # as before Dakota had the three sorts
                self._start(f"{keyword} real", entry)
        elif keyword in TYPES:
            self._start(keyword, entry)
        else:
            self.given[keyword] = entry

    def _start(self, name: str, entry: Entry) -> None:
        # The group takes its keywords even if its count is wrong, so that they add no errors.
        self.groups.append(Group(name, entry, 0, {}))
        (size,) = entry.whole_numbers(1)
        if size > limits.VARIABLES:
            raise entry.failure(f"the limit is {limits.VARIABLES:,} variables")
        if size and any(group.name == name and group.size for group in self.groups):
            raise entry.failure(f"{name} is given twice", "join the two groups")
        self.groups[-1] = Group(name, entry, size, {})


def _meaning(entry: Entry, keywords: Sequence[str], may_be_short: bool) -> str | None:
    spellings: Mapping[str, str] = {
        **{keyword: keyword for keyword in keywords},
        **{other: keyword for other, keyword in SYNONYMS.items() if keyword in keywords},
    }
    word = OLD_TAG.sub("", entry.word)
    if word in spellings or not may_be_short:
        return spellings.get(word)
    meanings = {keyword for spelling, keyword in spellings.items() if spelling.startswith(word)}
    return meanings.pop() if len(meanings) == 1 else None
