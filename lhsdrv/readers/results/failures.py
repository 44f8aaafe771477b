"""How models mark a failed run: by a flag beside the outputs, or by a code in their place."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from lhsdrv.model.results import Results
from lhsdrv.numerics.arrays import Flags, Matrix, Vector
from lhsdrv.problems import Problem, counted, listed, quoted, warning
from lhsdrv.readers.results.frame import Column, Frame

# Headings are compared without case, blanks and punctuation.
OF_RUN = "(is|has|run|sim|simulation|model|job|solver)?"
MEANS_FAILED = re.compile(
    rf"{OF_RUN}((fail|failed|crash|crashed|aborted|diverged|invalid|timedout|error|err)(flag|run)?"
    r"|(not|non|un)converged|timeout|bad|failureflag|flagfail(ed)?)"
)
MEANS_SOUND = re.compile(
    rf"{OF_RUN}(ok|success|successful|succeeded|converged|valid|completed|finished)(flag)?"
)
EXIT_CODE = re.compile(r"(exit|return|error|err)(code|status)|exit|rc|retcode|ierr|ifail")
STATUS = re.compile(rf"{OF_RUN}(status|flag)(code|flag)?")
# A column of texts that is empty for a sound run.
COMPLAINT = re.compile(r"(error|err|exception|fail|failure)(s|msg|message|text|reason)?")
# These may as well be what the model computes: whether the system fails.
MAY_BE_FLAG = re.compile(r".*(fail|flag|status|error|crash).*")
# The last is Slurm's exit code and signal.
SOUND_WORDS = re.compile(
    r"ok|okay|success(ful)?|succeeded|converged|done|completed?|finished|valid|good|0:0", re.I
)
TRUTHS = {
    **dict.fromkeys(["true", "t", ".true.", "yes", "y", "x"], 1.0),
    **dict.fromkeys(["false", "f", ".false.", "no", "n"], 0.0),
    "": np.nan,
}
# -1, runs of nines, and round numbers that are too large to mean anything.
CODE = re.compile(
    r"-1|-9|-99|-?9{3,}(\.9+)?|-10{3,}|-?(1|9\.9+)e\+[0-9]+|-?[0-9.]+e\+(3[0-9]|30[78])"
)
# A code may have passed through single precision.
CODE_ERROR = 2e-7


def as_truths(column: Column) -> Column:
    """A column of true and false as one of 1 and 0, be it a flag or an output."""
    if not column.texts or not all(text.lower() in TRUTHS for text in column.texts):
        return column
    values = np.array([TRUTHS[text.lower()] for text in column.texts])
    # Where there are only ticks, an empty cell means no.
    return column._replace(values=values if 0 in values else np.nan_to_num(values), texts=())


def with_flags_honoured(frame: Frame) -> Frame:
    """Without its flags, and with NaN in the rows that they mark."""
    for column in frame.columns:
        others = [one for one in frame.without(column).columns if not one.texts]
        if not others:
            continue
        if (failed := _marked(column, others)) is None:
            frame = frame.told(*_doubts(column, frame))
            continue
        columns = [
            one._replace(values=np.where(failed, np.nan, one.values))
            for one in frame.without(column).columns
        ]
        message = f"the column {quoted(column.name)} marks {counted(failed.sum(), 'run')} as failed"
        hint = "if it is an output, give it another heading" if failed.any() else ""
        note = Problem("note", message, frame.place, hint)
        frame = frame._replace(columns=columns).told(note)
    return frame


def _doubts(column: Column, frame: Frame) -> Iterator[Problem]:
    """Of a column that is not taken as a flag, though it has the name and the values of one."""
    if MAY_BE_FLAG.fullmatch(column.heading.lower()) and _is_like_flag(column):
        yield warning(
            f"the column {quoted(column.name)} is taken as an output, not as a flag",
            frame.place,
            "if it marks failed runs, head it 'failed' where 1 means that, or 'ok' where 0 does",
        )


def _is_like_flag(column: Column) -> bool:
    levels = set(np.unique(column.values[~np.isnan(column.values)]))
    is_status = STATUS.fullmatch(_bare(column.heading)) and not any(x % 1 for x in levels)
    return levels == {0, 1} or (bool(is_status) and len(levels) > 1)


def _bare(heading: str) -> str:
    return re.sub(r"[\W_]", "", heading.lower())


def _marked(column: Column, outputs: Sequence[Column]) -> Flags | None:
    """The failed rows, if the column is a flag."""
    heading, values = _bare(column.heading), column.values
    if column.texts:
        return _marked_by_words(heading, column.texts)
    patterns = (MEANS_FAILED, MEANS_SOUND, EXIT_CODE, MAY_BE_FLAG)
    if not any(pattern.fullmatch(heading) for pattern in patterns):
        return None
    known = values[~np.isnan(values)]
    if not len(known) or (known != np.round(known)).any():
        return None
    is_set: Flags = np.nan_to_num(values) != 0
    is_binary = np.isin(known, (-1, 0, 1)).all()
    if EXIT_CODE.fullmatch(heading) or (MEANS_FAILED.fullmatch(heading) and is_binary):
        return is_set
    if MEANS_SOUND.fullmatch(heading) and is_binary:
        return np.asarray(values != 1)
    suspect = _suspect_rows(outputs)
    for marked in (is_set, ~is_set):
        if suspect.any() and np.array_equal(marked, suspect):
            return marked
    is_exit_status = STATUS.fullmatch(heading) and is_set.mean() < 0.5
    return is_set if is_exit_status else None


def _marked_by_words(heading: str, texts: Sequence[str]) -> Flags | None:
    is_sound = np.array([SOUND_WORDS.fullmatch(text.rstrip(".!")) is not None for text in texts])
    patterns = (MEANS_FAILED, MEANS_SOUND, EXIT_CODE, STATUS)
    is_named = any(pattern.fullmatch(heading) for pattern in patterns)
    has_failure = np.array([re.search("(?i)fail|error|crash", text) is not None for text in texts])
    if is_sound.any() and (is_named or (is_sound | has_failure).all()):
        return ~is_sound
    is_filled = np.array(list(map(bool, texts)))
    if COMPLAINT.fullmatch(heading) and not is_filled.all():
        return is_filled
    says_nothing_else = has_failure.sum() == sum(map(bool, texts))
    return has_failure if (is_named or says_nothing_else) and has_failure.any() else None


def _suspect_rows(outputs: Sequence[Column]) -> Flags:
    suspect = np.zeros(len(outputs[0].values), bool)
    for column in outputs:
        suspect |= np.isnan(column.values) | np.isin(column.values, _likely_codes(column.values))
    return suspect


def with_codes_applied(results: Results, codes: Sequence[float]) -> Results:
    """With NaN for each of the codes, and a warning of any other that seems to be one."""
    values, problems = results.values, []
    for code in codes:
        found = np.abs(values - code) <= CODE_ERROR * abs(code)
        values = np.where(found, np.nan, values)
        if not found.any():
            problems.append(Problem("note", f"no result is {_spelled(code)}", results.place))
    results = results._replace(values=values)
    return results._replace(warnings=(*results.warnings, *problems, *_code_warnings(results)))


def _code_warnings(results: Results) -> Iterator[Problem]:
    values = results.values
    suspects = {code for column in values.T for code in _likely_codes(column)}
    suspects |= {code for column in values.T for code in _piled_up_codes(column)}
    for code in sorted(suspects | _codes_in_every_output(values)):
        found = values == code
        rows = found.any(axis=1)
        names = [name for name, has in zip(results.names, found.any(axis=0), strict=True) if has]
        is_everywhere = len(results.names) > 1 and found[rows].all()
        yield warning(
            f"{counted(rows.sum(), 'row')} {'is' if rows.sum() == 1 else 'are'} {_spelled(code)} "
            f"in {'every output' if is_everywhere else listed(names)}, which looks like a code "
            "for a failed run",
            results.place,
            f"if it is one, give --failed={_spelled(code)}",
        )


def _likely_codes(column: Vector) -> list[float]:
    """The smallest and the largest value, if they stand apart as no result would."""
    distinct, counts = np.unique(column[~np.isnan(column)], return_counts=True)
    if len(distinct) < 5:
        return [code for code in distinct.tolist() if abs(code) > 99 and _is_code(code)]
    codes = []
    for end, rest in ((0, distinct[1:]), (-1, distinct[:-1])):
        value, is_repeated = float(distinct[end]), counts[end] > 1
        # By halves, which cannot overflow.
        gap = abs(rest[end] / 2 - value / 2)
        spread = np.ptp(rest[1:-1] / 2) if len(rest) > 5 else np.ptp(rest / 2)
        is_alone_negative = value < 0 <= rest[0]
        if _is_code(value):
            is_likely = is_alone_negative or gap > spread * (0.2 if is_repeated else 1)
        else:
            is_likely = (
                is_repeated and gap > 3 * spread and len(rest) > 0.9 * (counts.sum() - counts[end])
            )
        if is_likely:
            codes.append(value)
    return codes


def _piled_up_codes(column: Vector) -> list[float]:
    """Even within its range, an output that seldom repeats itself is not often just -1."""
    distinct, counts = np.unique(column[~np.isnan(column)], return_counts=True)
    if len(distinct) < 10:
        return []
    next_most, most = np.sort(counts)[-2:]
    is_pile = most >= 3 * next_most and len(distinct) > 0.9 * (counts.sum() - most)
    value = float(distinct[counts.argmax()])
    return [value] if is_pile and _is_code(value) else []


def _codes_in_every_output(values: Matrix) -> set[float]:
    """Even within the outputs' range, several do not come out as -1 together by chance."""
    same = values[(values == values[:, :1]).all(axis=1), 0]
    is_rare = values.shape[1] > 1 and len(np.unique(values[:, 0])) > len(values) / 2
    codes = set(filter(_is_code, np.unique(same).tolist()))
    if 0 in same and any(map(_is_far_from_zero, values.T)):
        codes.add(0.0)
    return codes if is_rare else set()


def _is_far_from_zero(column: Vector) -> bool:
    """Whether its other results stop well short of 0, unlike doses that fade to nothing."""
    sizes = np.unique(np.abs(column[np.abs(column) > 0]))
    return len(sizes) >= 10 and bool(sizes[0] > 0.2 * sizes[-1])


def _is_code(value: float) -> bool:
    return CODE.fullmatch(_spelled(value)) is not None


def _spelled(code: float) -> str:
    return f"{code:.7g}" if float(f"{code:.7g}") == code or abs(code) > 1e15 else f"{code:.15g}"
