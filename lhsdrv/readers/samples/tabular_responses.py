"""Which columns of Dakota's table are responses, as far as its heading shows."""

import re
from collections.abc import Collection, Sequence

from lhsdrv.model.dakota import RESPONSE_FIELD, Tabular

DEFAULT_RESPONSE = re.compile(r"(response_fn|obj_fn|least_sq_term|nln_(in)?eq_con)(_\d+)*")
DEFAULT_VARIABLE = re.compile(r"([a-z]{1,4}uv|c[ds]v|d[dsu](ri|s[isr])v)_\d+")


class TooFewFieldsError(Exception):
    """The rows end before the variable that is named."""


def responses_in(
    heading: bytes, names: Sequence[str], filled: int, form: Tabular | None, texts: Collection[str]
) -> tuple[Sequence[str], Sequence[str]]:
    """Of the first `filled` names, the responses, and those before them that may be more.

    `form` is None if the rows are not spaced as by Dakota.
    """
    for index, name in enumerate(names[1:], 1):
        if DEFAULT_RESPONSE.fullmatch(name) and all(map(DEFAULT_RESPONSE.fullmatch, names[index:])):
            if index > filled:
                raise TooFewFieldsError(names[index - 1])
            return names[index:filled], ()
    padded = _padded_widths(heading, len(names), form is None or form.is_set_left)
    if form is None and not padded:
        return (), ()
    variables = [
        index
        for index, name in enumerate(names)
        if padded.get(index, RESPONSE_FIELD) != RESPONSE_FIELD
        or name in texts
        or DEFAULT_VARIABLE.fullmatch(name)
    ]
    if form and form.width < RESPONSE_FIELD:
        short = (index for index, name in enumerate(names) if len(name) < RESPONSE_FIELD)
        variables += [index for index in short if index not in padded]
    after_variables = max(variables, default=0) + 1
    if after_variables > filled:
        raise TooFewFieldsError(names[after_variables - 1])
    widths_differ = (
        form.width != RESPONSE_FIELD if form else set(padded.values()) != {RESPONSE_FIELD}
    )
    shown = [index for index in padded if index >= after_variables and widths_differ]
    # A study has one response at least, and those that have not been computed have no values.
    first = min([*shown, filled, max(len(names) - 1, after_variables)])
    if form and form.digits == Tabular().digits and not shown:
        first = filled  # only a sample that was written in advance has so many digits
    return names[first:filled], names[after_variables:first] if first < filled else ()


def _padded_widths(heading: bytes, count: int, is_left: bool) -> dict[int, int]:
    """The width of each of the last `count` headings that does not fill its field."""
    fields = re.findall(rb"(\S+) ( *)" if is_left else rb" ?( *)(\S+)", b" " + heading.lstrip()[1:])
    if is_left and not heading.endswith(b" "):
        fields.append((b"", b""))
    return {
        index: len(b"".join(field))
        for index, field in enumerate(fields[-count:])
        if b" " in b"".join(field)
    }
