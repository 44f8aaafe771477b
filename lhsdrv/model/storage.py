"""How a sample was held in a file, and what the file shows of how it was drawn."""

from collections.abc import Mapping
from typing import NamedTuple

from lhsdrv.model.study import Study
from lhsdrv.numerics.arrays import Matrix
from lhsdrv.numerics.precision import FULL_DIGITS
from lhsdrv.version import VERSION

# Starts the line in which a file says which options changed its numbers.
OPTIONS_MARK = "lhsdrv options:"


class Storage(NamedTuple):
    """How a sample was held, which says how far its values can be trusted."""

    file: str = ""
    # The generations that write this layout, the likeliest first.
    generations: tuple[str, ...] = ()
    digits: int = FULL_DIGITS
    has_names: bool = True
    # The file's options line, by flag without its dashes. `replicates` holds its --replicate.
    options: Mapping[str, str] = {}
    # A listing's ranks, laid out as the values are.
    ranks: Matrix | None = None
    # Whether the layout has room for an options line.
    has_comments: bool = False
    # As in Study, or None where the file does not say. The pairing is the one that took effect.
    method: str | None = None
    pairing: str | None = None
    # The version of lhsdrv in the stamp. Empty for another program's, and None without a stamp.
    release: str | None = None
    # The rows of a replicate at first and after each extension, if there has been one.
    sizes: tuple[int, ...] = ()
    # The number of each replicate, in the order of the rows, if the file says.
    replicates: tuple[int, ...] = ()
    # An export does not say which of its columns are aliases and constants.
    is_export: bool = False
    # Where every value was rounded to as many decimals, so that small ones have fewer digits.
    decimals: int | None = None
    # In a joined file, the point values of each further header, by its replicate's position.
    later_headers: Mapping[int, Mapping[str, float]] = {}

    @property
    def trusted_digits(self) -> int:
        """An extension's old rows may have fewer than its file prints."""
        stated = self.options.get("digits", "")
        is_sound = stated.isascii() and stated.isdigit() and len(stated) < 3
        return min(max(int(stated), 1), self.digits) if is_sound else self.digits

    @property
    def is_new_only(self) -> bool:
        """Whether the rows are just those that the last extension added."""
        return "new-only" in self.options


def drawn_storage(study: Study, options: Mapping[str, str]) -> Storage:
    """That of a sample in memory."""
    return Storage(
        generations=(study.generation,),
        options=options,
        has_comments=True,
        method=study.method,
        pairing=pairing_in_effect(study.pairing, bool(study.correlations)),
        release=VERSION,
    )


def pairing_in_effect(pairing: str, has_correlations: bool) -> str:
    """A requested correlation overrides random pairing."""
    return "restricted" if pairing == "random" and has_correlations else pairing
