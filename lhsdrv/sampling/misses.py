"""What to say of a rank correlation that misses its target."""

from typing import NamedTuple

from lhsdrv.model.links import stated_pair
from lhsdrv.model.study import Study
from lhsdrv.problems import Place, Problem, counted, listed, warning


class Miss(NamedTuple):
    first: int
    second: int
    wanted: float
    achieved: float
    replicate: int
    # How many pairs of that replicate missed.
    pairs: int
    # Those of the two columns that have tied values, and those that have only one value.
    tied: tuple[int, ...]
    constant: tuple[int, ...]

    @property
    def size(self) -> float:
        return abs(self.achieved - self.wanted)


def miss_warning(study: Study, miss: Miss) -> Problem:
    message, reason = _figures(study, miss), _ties(study, miss)
    hint = "--pairing refined comes as close to the targets as the values allow"
    if miss.constant:
        hint = "use more observations or --numerics exact, or remove the correlation"
    elif study.pairing == "refined":
        message += (
            f"; refined pairing got as close as it could, but misses its target by {miss.size:.4f}"
        )
        reason = "a small sample, tied values or a nearly singular matrix put it out of reach"
        if study.observations <= len(study.names):
            reason = "there are no more observations than variables"
        hint = "LHSRPTS CORR prints the correlations that were achieved"
    if reason:
        message += f": {reason}"
    if miss.pairs > 1:
        message += f" (the worst of {counted(miss.pairs, 'pair')} that miss)"
    return warning(message, _place(study, miss), hint)


def link_note(study: Study, miss: Miss) -> Problem:
    """For a target of 1 or -1, where no pairing of these values could do better."""
    reason = _ties(study, miss) or "the rows were paired in several steps"
    return Problem("note", f"{_figures(study, miss)}: {reason}", _place(study, miss))


def _figures(study: Study, miss: Miss) -> str:
    digits = 2 if miss.size >= 0.015 else 3
    achieved = round(miss.achieved, digits) + 0.0  # never -0.00
    where = f" in replicate {miss.replicate}" if study.replicates > 1 else ""
    return (
        f"the rank correlation of {study.names[miss.first]} and {study.names[miss.second]} is "
        f"{achieved:.{digits}f}{where}, not {miss.wanted:.4g}"
    )


def _ties(study: Study, miss: Miss) -> str:
    if miss.constant:
        return f"{study.names[miss.constant[0]]} has the same value in every row"
    if miss.tied:
        return f"values of {listed(study.names[column] for column in miss.tied)} are tied"
    return ""


def _place(study: Study, miss: Miss) -> Place | None:
    pair = stated_pair(study, miss.first, miss.second)
    return pair.place(2) if pair else study.source.place("observations")
