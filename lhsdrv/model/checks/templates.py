"""Whether templates and a sample go together."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import PurePath

from lhsdrv.model.sample import Sample
from lhsdrv.model.template import WHOLE_FORMATS, Placeholder, Template, Value
from lhsdrv.numerics.numerals import number
from lhsdrv.problems import Place, Problem, counted, error, listed, quoted, warning

# A width or a precision that is surely a slip, and could fill the disk.
HUGE_FIELD = re.compile(r"[1-9][0-9]{3}")
# The share of a column that a format may round to zero without a warning.
FLATTENED_SHARE = 0.1


def template_problems(
    templates: Sequence[Template], sample: Sample, columns: Mapping[str, Sequence[Value]]
) -> Iterator[Problem]:
    """`columns` has the values of each name that the templates use."""
    yield from _shared_names(templates)
    distinct = {(p.name, p.format): p for template in templates for p in template.placeholders}
    for template in templates:
        yield from template.warnings
    for placeholder in distinct.values():
        if placeholder.format:
            yield from _format_problems(placeholder, columns[placeholder.name])
    yield from _unused(sample, {sample.aliases.get(name, name) for name in columns})


def _shared_names(templates: Sequence[Template]) -> Iterator[Problem]:
    # Without regard to case, as the folders may be copied to a system that has none.
    counts = Counter(PurePath(template.path).name.casefold() for template in templates)
    for name in (name for name, count in counts.items() if count > 1):
        paths = [t.path for t in templates if PurePath(t.path).name.casefold() == name]
        message = f"{listed(paths)} would be the same file in each folder"
        yield error(message, Place(paths[-1]), "give each template a name of its own")


def _format_problems(placeholder: Placeholder, column: Sequence[Value]) -> Iterator[Problem]:
    name, form, place = placeholder
    if HUGE_FIELD.search(form):
        yield error(f"the format {quoted(form)} asks for a thousand characters or more", place)
        return
    try:
        texts = list(map(placeholder.text, column))
    except (ValueError, OverflowError):
        yield error(
            f"{quoted(form)} is no format for {name}", place, _format_hint(placeholder, column[0])
        )
        return
    pairs = zip(column, texts, strict=True)
    zeros = sum(value != 0 and number(text.strip()) == 0 for value, text in pairs)
    hint = f"write {{{name}:.6e}}, or {{{name}}} for every digit"
    if isinstance(column[0], float) and zeros > FLATTENED_SHARE * len(column):
        yield warning(f"this format rounds {name} to zero in {counted(zeros, 'row')}", place, hint)
    elif len(set(texts)) == 1 < len(set(column)):
        yield warning(f"this format makes {name} {texts[0].strip()} in every row", place, hint)


def _format_hint(placeholder: Placeholder, example: Value) -> str:
    name = placeholder.name
    if isinstance(example, str):
        return f"its values are texts: write {{{name}}}, or {{{name}:>12}} for a width"
    if placeholder.format.endswith(WHOLE_FORMATS):
        return f"its values are not all whole numbers; {{{name}:.0f}} rounds them"
    return f"formats are Python's, as in {{{name}:.3f}} or {{{name}:12.5e}}"


def _unused(sample: Sample, used: set[str]) -> Iterator[Problem]:
    varies = (sample.values != sample.values[0]).any(axis=0) | (len(sample.values) == 1)
    pairs = zip(sample.names, varies, strict=True)
    if unused := [name for name, is_varied in pairs if is_varied and name not in used]:
        hint = f"the model gets a value where a template has its name in braces: {{{unused[0]}}}"
        place = Place(sample.storage.file) if sample.storage.file else None
        yield warning(f"no template uses {listed(unused, 12)}", place, hint)
