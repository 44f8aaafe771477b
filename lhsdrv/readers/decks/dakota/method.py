"""Dakota's `method` block: how to sample, and what to compute from the results."""

import itertools
from collections.abc import Sequence

from lhsdrv.model.results import Levels
from lhsdrv.model.study import UNREAD
from lhsdrv.problems import Place, counted, error
from lhsdrv.readers.decks.dakota.entries import Entry, numbers, resolve, unsupported, whole_numbers
from lhsdrv.readers.decks.draft import Draft
from lhsdrv.readers.decks.parsing import Document

METHODS = ("sampling", "nond_sampling")
INTEGERS = {"samples": "observations", "initial_samples": "observations", "seed": "seed"}
CHOICES = {
    "lhs": ("method", "lhs"),
    "random": ("method", "random"),
    "mt19937": ("generation", "dakota"),
    "rnum2": ("generation", "dakota-rnum2"),
}
LEVELS = ("response", "probability", "reliability")
# These leave the sample as it is. `all_variables` would add only variables that we refuse.
HARMLESS = """
    sample_type rng fixed_seed all_variables id_method model_pointer final_solutions
    output debug verbose normal quiet silent distribution cumulative complementary
    compute probabilities reliabilities gen_reliabilities system series parallel
    response_levels probability_levels reliability_levels gen_reliability_levels
    num_response_levels num_probability_levels num_reliability_levels num_gen_reliability_levels
    final_moments none standard central principal_components percent_variance_explained
    std_regression_coeffs tolerance_intervals coverage confidence_level
""".split()  # noqa: SIM905
KEYWORDS = (*METHODS, *INTEGERS, *CHOICES, *HARMLESS)


def read_method(document: Document, entries: Sequence[Entry], draft: Draft) -> None:
    meant = [resolve(entry.word, KEYWORDS) for entry in entries]
    for keyword, entry in zip(meant, entries, strict=True):
        place = document.place((entry.values or [entry.keyword])[0])
        if keyword is None:
            unsupported(document, entry, KEYWORDS)
        elif keyword in INTEGERS:
            draft.set(INTEGERS[keyword], (whole_numbers(document, entry, 1) or [UNREAD])[0], place)
        elif keyword in CHOICES:
            draft.set(*CHOICES[keyword], place)
    if entries and None not in meant and not set(METHODS) & set(meant):
        document.error("the method is not named", entries[0].keyword, "add the word sampling")


def levels_of(document: Document, entries: Sequence[Entry], outputs: int) -> list[Levels]:
    given = {resolve(entry.word, KEYWORDS): entry for entry in entries}
    if other := given.get("gen_reliability_levels"):
        hint = "give the same points as probability_levels"
        document.error("gen_reliability_levels is not supported", other.keyword, hint)
    kinds = [
        _shared_out(document, given.get(f"{kind}_levels"), given.get(f"num_{kind}_levels"), outputs)
        for kind in LEVELS
    ]
    if not all(0 <= level <= 1 for levels in kinds[1] for level in levels):
        document.error("a probability must be from 0 to 1", given["probability_levels"].keyword)
    if not any(map(any, (map(len, kind) for kind in kinds))) and not document.problems:
        document.problems.append(error("the method block asks for no levels", Place(document.name)))
    return [
        Levels(response, probability, reliability, "complementary" in given)
        for response, probability, reliability in zip(*kinds, strict=True)
    ]


def _shared_out(
    document: Document, levels: Entry | None, counts: Entry | None, outputs: int
) -> list[list[float]]:
    """Each output's share of a list of levels: as counted, or else an equal one."""
    nothing: list[list[float]] = [[]] * outputs
    if levels is None or (found := numbers(document, levels)) is None:
        return nothing
    total = len(found.values)
    shares = whole_numbers(document, counts) if counts else [total // outputs] * outputs
    if shares is None:
        return nothing
    if sum(shares) != total or len(shares) != outputs:
        message = (
            f"{counted(total, 'level')} cannot be shared out among {counted(outputs, 'output')}"
        )
        hint = f"num_{levels.word} gives each output's count, and must add up to {total}"
        document.error(message, (counts or levels).keyword, hint)
        return nothing
    ends = itertools.pairwise(itertools.accumulate(shares, initial=0))
    return [found.values[start:stop] for start, stop in ends]
