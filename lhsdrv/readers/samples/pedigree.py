"""What a file's header or a listing's first page says about how the sample was drawn."""

import itertools
import re

from lhsdrv.model.sample import Sample
from lhsdrv.model.storage import OPTIONS_MARK, Storage, pairing_in_effect
from lhsdrv.problems import Place, failure

STAMP = re.compile(r"with LHS Version: *(?:lhsdrv (\S+))?")
# After the 97 columns of the title's text.
RANDOM_TITLE = re.compile(r"(?m)^.{80,}RANDOM SAMPLE(\*\*\*)? *$")
RANDOM_PAIRING = re.compile(r"(?im)^[$0 ]*Random Pairing (was|will be) used")
MATRIX = re.compile(r"(?im)^[$0 ]*An input correlation matrix (was|has been) specified")
# A header that another program wrote by the manual's rules need not mention the method.
ORIGINAL_WORDS = re.compile(r"(?i)The run title was:|Number of Observations =")


def with_pedigree(storage: Storage, text: str, sample: Sample) -> Storage:
    options, stamp = _options_in(text), STAMP.search(text)
    replicates = _replicates(options.pop("replicate", ""), sample.replicates)
    method = pairing = None
    if ORIGINAL_WORDS.search(text):
        method = "random" if RANDOM_TITLE.search(text) else "lhs"
        pairing = "random" if RANDOM_PAIRING.search(text) else "restricted"
    pairing = options.get("pairing", pairing)
    return storage._replace(
        options=options,
        has_comments=True,
        method=options.get("method", method),
        pairing=pairing and pairing_in_effect(pairing, bool(MATRIX.search(text))),
        release=stamp and (stamp[1] or ""),
        sizes=_sizes(storage.file, options, sample.observations),
        replicates=replicates,
    )


def _options_in(text: str) -> dict[str, str]:
    """The line in which a file of ours says which options changed its numbers."""
    line = re.search(rf"(?m)^[$0 ]*{OPTIONS_MARK}(.*)", text)
    return dict(re.findall(r"--([a-z-]+)(?: +(?!--)(\S+))?", line[1])) if line else {}


def _replicates(stated: str, count: int) -> tuple[int, ...]:
    """None, if rows were added under a header that speaks of fewer replicates."""
    numbers = stated.split(",")
    is_sound = all(re.fullmatch(r"[1-9][0-9]{0,9}", number) for number in numbers)
    return tuple(map(int, numbers)) if is_sound and len(numbers) == count else ()


def _sizes(path: str, options: dict[str, str], observations: int) -> tuple[int, ...]:
    if "extended" not in options:
        return ()
    if re.fullmatch(r"[0-9]{1,10}(,[0-9]{1,10})+", options["extended"]):
        sizes = tuple(map(int, options["extended"].split(",")))
        grows = all(0 < old < new and new % old == 0 for old, new in itertools.pairwise(sizes))
        left_out = sizes[-2] if "new-only" in options else 0
        if grows and sizes[-1] - left_out == observations:
            return sizes
    message = f"the options line does not agree with the {observations} observations"
    raise failure(message, Place(path), "was the file cut or joined by hand?")
