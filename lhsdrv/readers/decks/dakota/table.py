"""The form of the tabular file, from the `environment`, `interface` and `responses` blocks."""

from collections.abc import Mapping, Sequence

from lhsdrv.model import limits
from lhsdrv.model.dakota import NO_INTERFACE, Tabular
from lhsdrv.problems import counted
from lhsdrv.readers.decks.dakota.blocks import Block, Chosen
from lhsdrv.readers.decks.dakota.entries import Entry, resolve

MOST_DIGITS = 16
FORMATS = ("annotated", "custom_annotated", "freeform", "header", "eval_id", "interface_id")
# Each of these has files or formats of its own.
PHASES = ("pre_run", "run", "post_run", "tabular_data", "tabular_graphics_data")
ENVIRONMENT = (*PHASES, *FORMATS, "output", "output_file", "output_precision")

# By the keyword that counts them, how responses are named.
OPTIMIZED = {
    "objective_functions": "obj_fn",
    "calibration_terms": "least_sq_term",
    "least_squares_terms": "least_sq_term",
}
PRIMARY = {**OPTIMIZED, "response_functions": "response_fn"}
CONSTRAINTS = {
    "nonlinear_inequality_constraints": "nln_ineq_con",
    "nonlinear_equality_constraints": "nln_eq_con",
}
FIELDS = ("field_responses", "field_objectives", "field_calibration_terms")
COUNTS = (*PRIMARY, *CONSTRAINTS, *FIELDS)
SPELLINGS = {
    **{keyword: keyword for keyword in (*COUNTS, "descriptors", "lengths")},
    **{f"num_{keyword}": keyword for keyword in COUNTS},
    "response_descriptors": "descriptors",
}


def objective_of(responses: Block | None) -> Entry | None:
    """The entry that makes the design variables active, if there is one."""
    return next(
        (e for keyword, e in _response_keywords(responses).items() if keyword in OPTIMIZED), None
    )


def _response_keywords(responses: Block | None) -> dict[str, Entry]:
    given = responses.given(SPELLINGS) if responses else {}
    return {SPELLINGS[spelling]: entry for spelling, entry in given.items()}


def tabular_of(chosen: Chosen) -> Tabular:
    table = Tabular(
        interface=_interface(chosen), responses=_headings(_response_keywords(chosen.responses))
    )
    for entry in chosen.environment:
        if resolve(entry.word, ENVIRONMENT) == "output_precision":
            (digits,) = entry.whole_numbers(1)
            table = table._replace(digits=min(digits, MOST_DIGITS) or table.digits)
    given = _pre_run(chosen.environment)
    if "output" in given:
        table = table._replace(file=given["output"].text())
    if given.keys() & {"custom_annotated", "freeform"}:
        table = table._replace(
            has_heading="header" in given,
            has_row_numbers="eval_id" in given,
            has_interface="interface_id" in given,
        )
    return table


def _pre_run(environment: Sequence[Entry]) -> dict[str, Entry]:
    given, phase = {}, None
    for entry in environment:
        keyword = resolve(entry.word, ENVIRONMENT)
        if keyword in PHASES:
            phase = keyword
        elif keyword and phase == "pre_run":
            given[keyword] = entry
    return given


def _interface(chosen: Chosen) -> str:
    if chosen.model.keys() & {"ensemble", "hierarchical"}:
        return NO_INTERFACE
    if "surrogate" in chosen.model:
        return "APPROX_INTERFACE_1"
    return (chosen.interface and chosen.interface.identifier) or NO_INTERFACE


def _headings(given: Mapping[str, Entry]) -> tuple[str, ...]:
    primary = _default_names(given, PRIMARY)
    names = primary + _default_names(given, CONSTRAINTS)
    if descriptors := given.get("descriptors"):
        names = [name.text for name in descriptors.texts()]
    fields = next((_count(given[keyword]) for keyword in FIELDS if keyword in given), 0)
    if not fields or "lengths" not in given:
        return tuple(names)
    lengths = given["lengths"].whole_numbers(fields)
    if fields > min(len(primary), len(names)) or sum(lengths) > limits.REPEATED_NUMBERS:
        raise given["lengths"].failure("there are more fields than responses, or they are too long")
    scalars = len(primary) - fields
    names[scalars : len(primary)] = [
        f"{name}_{number}"
        for name, length in zip(names[scalars:], lengths, strict=False)
        for number in range(1, length + 1)
    ]
    return tuple(names)


def _default_names(given: Mapping[str, Entry], stems: Mapping[str, str]) -> list[str]:
    return [
        f"{stem}_{number}"
        for keyword, stem in stems.items()
        if keyword in given
        for number in range(1, _count(given[keyword]) + 1)
    ]


def _count(entry: Entry) -> int:
    (count,) = entry.whole_numbers(1)
    if count > limits.REPEATED_NUMBERS:
        raise entry.failure(f"the limit is {counted(limits.REPEATED_NUMBERS, 'response')}")
    return count
