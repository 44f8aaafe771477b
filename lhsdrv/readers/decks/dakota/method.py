"""Dakota's `method` block: how many rows to draw, and how."""

from collections.abc import Mapping

from lhsdrv.model.dakota import Batches
from lhsdrv.model.study import UNREAD
from lhsdrv.problems import LhsError, failure, quoted
from lhsdrv.readers.decks.dakota.blocks import Block
from lhsdrv.readers.decks.dakota.entries import Entry, reported, resolve, unknown
from lhsdrv.readers.decks.draft import Draft

Given = Mapping[str, Entry]

METHODS = ("sampling", "nond_sampling")
INTEGERS = {"samples": "observations", "initial_samples": "observations", "seed": "seed"}
CHOICES = {
    "lhs": ("method", "lhs"),
    "incremental_lhs": ("method", "lhs"),
    "random": ("method", "random"),
    "incremental_random": ("method", "random"),
    "mt19937": ("generation", "dakota"),
    "rnum2": ("generation", "dakota-rnum2"),
}
LEVELS = ("response_levels", "probability_levels", "reliability_levels", "gen_reliability_levels")
# Each gives another sample. With what to do instead.
REFUSED = {
    "backfill": "remove it; rows that repeat are then kept",
    "d_optimal": "remove it; --pairing refined also chooses a better design",
    "low_discrepancy": "use sample_type lhs; --pairing sobol also spreads the rows evenly",
    "qmc": "use sample_type lhs; --pairing sobol also spreads the rows evenly",
}
OTHERS = """
    refinement_samples variance_based_decomp binned all_variables model_pointer
    wilks order two_sided tolerance_intervals confidence_level complementary
""".split()  # noqa: SIM905
# These leave the sample as it is.
HARMLESS = """
    sample_type rng fixed_seed id_method final_solutions output debug verbose normal quiet silent
    distribution cumulative compute probabilities reliabilities gen_reliabilities
    system series parallel final_moments none standard central std_regression_coeffs
    principal_components percent_variance_explained coverage one_sided_lower one_sided_upper
    vbd_sampling_method pick_and_freeze drop_tolerance num_bins
    max_iterations max_function_evaluations convergence_tolerance scaling speculative
    export_points_file export_sample_sequence
    annotated custom_annotated header eval_id interface_id freeform
""".split()  # noqa: SIM905
KEYWORDS = (
    *(*METHODS, *INTEGERS, *CHOICES, *REFUSED, *OTHERS, *HARMLESS),
    *(*LEVELS, *(f"num_{levels}" for levels in LEVELS)),
)
WILKS_DEFAULT = 0.95


def sampling_keywords(method: Block) -> Given:
    """The block's entries by keyword. Raises if it is not a method that we reproduce."""
    given = method.given(KEYWORDS)
    strangers = [entry for entry in method.entries if not resolve(entry.word, KEYWORDS)]
    if method.entries and not given.keys() & set(METHODS):
        raise _other_method(method, strangers)
    for keyword in (keyword for keyword in REFUSED if keyword in given):
        message = f"{keyword} is not reproduced, and gives another sample"
        raise given[keyword].failure(message, REFUSED[keyword])
    for entry in strangers:
        entry.document.problems += unknown(entry, KEYWORDS).problems
    for entry in method.entries:
        setting = resolve(entry.word, KEYWORDS)
        if setting in INTEGERS and given[setting] is not entry:
            message = f"{setting} is given again below, and the last one counts; Dakota would stop"
            entry.document.warn(message, entry.keyword, "remove one of them")
    return given


def _other_method(method: Block, strangers: list[Entry]) -> LhsError:
    if not strangers:
        return method.entries[0].failure("the method is not named", "add the word sampling")
    named = next((entry for entry in strangers if not entry.tokens), strangers[0])
    return named.failure(
        f"the method {quoted(named.keyword)} is not reproduced: only sampling is",
        "for a Latin hypercube of the same variables, write: method sampling samples = 100",
    )


def read_method(method: Block, given: Given, draft: Draft) -> None:
    document = method.heading.document
    for keyword, entry in given.items():
        place = document.place((entry.tokens or [entry.keyword])[0])
        if keyword in CHOICES:
            draft.set(*CHOICES[keyword], place)
        elif keyword in INTEGERS:
            draft.set(INTEGERS[keyword], UNREAD, place)
            with reported(document):
                draft.set(INTEGERS[keyword], entry.whole_numbers(1)[0], place)
    with reported(document):
        _read_batches(given, draft)
    if wilks := given.get("wilks"):
        has_samples = bool(draft.fields["observations"])
        draft.set("observations", UNREAD, wilks.place)
        with reported(document):
            if has_samples or draft.fields.get("method") != "random":
                hint = "wilks sets the number of samples, and its limits hold for random ones only"
                raise wilks.failure("wilks needs sample_type random, and no samples", hint)
            draft.set("observations", _wilks_size(method, given), wilks.place)


def _read_batches(given: Given, draft: Draft) -> None:
    refinement, decomposition = given.get("refinement_samples"), given.get("variance_based_decomp")
    sizes = tuple(refinement.whole_numbers()) if refinement else ()
    if refinement and not all(sizes):
        raise refinement.failure("refinement_samples must each add a row or more")
    if entry := refinement or decomposition:
        is_frozen = decomposition is not None and "binned" not in given
        draft.set("batches", Batches(sizes, is_frozen), entry.place)


def _wilks_size(method: Block, given: Given) -> int:
    from lhsdrv.numerics.wilks import HIGHEST_ORDER, wilks_size

    (order,) = given["order"].whole_numbers(1) if "order" in given else [1]
    if not 1 <= order <= HIGHEST_ORDER:
        raise given["order"].failure(f"the order must be from 1 to {HIGHEST_ORDER:,}")
    coverage = _largest_chance(given.get("probability_levels"))
    confidence = _largest_chance(_wilks_confidence(method))
    size = wilks_size(coverage, confidence, order, "two_sided" in given)
    return max(size, order + 1) if order > 1 else size


def _wilks_confidence(method: Block) -> Entry | None:
    """`tolerance_intervals` has a confidence level too."""
    owner = "tolerance_intervals" if "tolerance_intervals" in method.given(KEYWORDS) else "wilks"
    for entry in method.entries:
        keyword = resolve(entry.word, KEYWORDS)
        if keyword in ("wilks", "tolerance_intervals"):
            owner = keyword
        elif keyword == "confidence_level" and owner == "wilks":
            return entry
    return None


def _largest_chance(entry: Entry | None) -> float:
    if entry is None:
        return WILKS_DEFAULT
    largest, place = max(entry.numbers())
    if not 0 < largest < 1:
        raise failure(f"for wilks, {entry.word} must be between 0 and 1, but is {largest:g}", place)
    return largest
