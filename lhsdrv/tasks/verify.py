"""Whether a stored sample came from a deck."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple, Unpack

import numpy as np

from lhsdrv.generations.programs import generation_of
from lhsdrv.generations.releases import release_differences
from lhsdrv.model.sample import Sample
from lhsdrv.model.study import Study
from lhsdrv.numerics.precision import FULL_DIGITS
from lhsdrv.problems import LhsError, Problem, counted, listed
from lhsdrv.tasks.archives.columns import Archive, archive_of
from lhsdrv.tasks.archives.differences import Difference, shape_difference, value_difference
from lhsdrv.tasks.archives.headers import other_meaning, other_point_value
from lhsdrv.tasks.archives.readings import has_old_numbers, of_release, readings
from lhsdrv.tasks.archives.replicates import Finding, drawn, replicates_in
from lhsdrv.tasks.archives.search import nearest_finding
from lhsdrv.tasks.dakota import stored_sample
from lhsdrv.tasks.intake import File, seeded_study
from lhsdrv.tasks.options import Options, departures


class Verdict(NamedTuple):
    matches: bool
    # What the command prints.
    lines: tuple[str, ...]
    warnings: tuple[Problem, ...] = ()

    def __bool__(self) -> bool:
        return self.matches

    def __str__(self) -> str:
        return "\n".join(self.lines)


def verify(study: Study | File, sample: Sample | File, **options: Unpack[Options]) -> Verdict:
    """Whether the sample came from the study, to the precision that it was stored with."""
    study = seeded_study(study, options)
    sample = stored_sample(study, sample)
    return _verdict(study, options, sample)._replace(warnings=sample.warnings)


def _verdict(study: Study, options: Mapping[str, object], sample: Sample) -> Verdict:
    likeliest = next(readings(study, options, sample.storage))
    archive = archive_of(likeliest, sample)
    if difference := shape_difference(likeliest, archive):
        return _different(difference)
    finding = nearest_finding(study, options, archive.sample)
    if difference := _difference(likeliest, finding, archive):
        return _different(difference, *_what_was_tried(likeliest, finding))
    return Verdict(True, (_headline(finding, archive), *_remarks(finding, archive.sample)))


def _different(difference: Difference, *more: str) -> Verdict:
    where, suggests, _ = difference
    return Verdict(False, (f"different: {where}", f"this suggests: {suggests}", *more))


def _difference(deck: Study, finding: Finding, archive: Archive) -> Difference | None:
    study, sample, size = finding.study, archive.sample, finding.sizes[0]
    if size != deck.rows:
        way_out = f"; with --observations {size} it matches" if finding.matches else ""
        found = f"the file has {counted(size, 'observation')}, the deck {deck.rows}"
        return Difference(found, f"another N{way_out}")
    if finding.miss:
        return value_difference(finding, finding.miss, sample)
    changed = archive.other_column or other_meaning(study, sample)
    if changed := changed or other_point_value(study, sample):
        return Difference(changed, "the deck or the header changed; all the sampled values match")
    storage, total = sample.storage, replicates_in(study)
    is_one_run = storage.has_comments and not (storage.later_headers or storage.replicates)
    if is_one_run and 1 < sample.replicates < total:
        found = f"the file is only a part: it has {sample.replicates} replicates, the deck {total}"
        return Difference(found, "another LHSREPS, or a file that was cut short; the values match")
    return None


def _what_was_tried(likeliest: Study, finding: Finding) -> Iterator[str]:
    if _reading(finding.study) != _reading(likeliest) or has_old_numbers(finding.study):
        yield f"compared with {_reading(finding.study)}"
    if finding.has_untried:
        yield "this file cannot say which options made it, and is too large to try all; give them"


def _reading(study: Study) -> str:
    flags = [f"--{name} {value}" for name, value in departures(study).items()]
    release = [f"as lhsdrv {study.source.release} drew it"] if has_old_numbers(study) else []
    return ", ".join([f"generation {study.generation}", *flags, *release])


def _headline(finding: Finding, archive: Archive) -> str:
    """It starts with `identical` only if the file is the whole sample, to the last bit."""
    sample, numbers, total = archive.sample, finding.numbers, replicates_in(finding.study)
    agreement = f"the same to {_precision(finding, sample)}"
    if len(numbers) < total:
        which = f"replicate{'s' if len(numbers) > 1 else ''} {listed(map(str, numbers))}"
        agreement = f"a part of the sample, only {which} of {total}, {agreement}"
    elif list(numbers) != sorted(numbers):
        agreement += f", but with the replicates in the order {listed(map(str, numbers), 12)}"
    elif not finding.inexact:
        agreement = "identical"
    ranked = "" if sample.storage.ranks is None else " and their ranks"
    scope = [f"{counted(sample.values.size, 'value')}{ranked}", _reading(finding.study)]
    if sample.observations < finding.sizes[-1]:
        scope.append(f"only the rows added from {finding.sizes[-2]} to {finding.sizes[-1]}")
    if archive.responses:
        scope.append(f"{counted(archive.responses, 'response')} not checked")
    return f"{agreement}: {', '.join(scope)}"


def _precision(finding: Finding, sample: Sample) -> str:
    if not finding.inexact:
        return "the last bit"
    decimals = sample.storage.decimals
    return counted(decimals, "decimal") if decimals else counted(finding.digits, "digit")


def _remarks(finding: Finding, sample: Sample) -> Iterator[str]:
    study, storage, sizes = finding.study, sample.storage, finding.sizes
    if finding.inexact and storage.trusted_digits == FULL_DIGITS:
        values = counted(finding.inexact, "value")
        is_wider = generation_of(study).rules.single_precision or (
            len(sizes) > 1 and has_old_numbers(study)
        )
        reason = "within another program's rounding" if is_wider else "as from another C library"
        yield f"{values} not equal to the last bit, {reason}"
    if len(sizes) > 1 and sample.observations == sizes[-1]:
        yield f"it was extended from {sizes[0]} to {sizes[-1]} rows"
    if storage.replicates not in ((), finding.numbers):
        yield "the export numbers its replicates from 1, since its source did not state them"
    if study.source.release:
        yield from _release_remarks(study, finding.numbers[0])


def _release_remarks(study: Study, number: int) -> Iterator[str]:
    origin = f"it came from release {study.source.release} of lhsdrv"
    if not (reasons := release_differences(study)):
        yield f"{origin}, whose numbers for this deck are also today's"
        return
    yield f"{origin}: {'; '.join(reasons)}"
    try:
        ((_, then),), ((_, today),) = drawn(study, [number]), drawn(of_release(study, ""), [number])
    except LhsError as fault:
        yield f"today's release refuses the deck: {fault.problems[0].message}"
        return
    if not (count := np.count_nonzero(then != today)):
        yield f"today's release gives the same values in replicate {number} all the same"
        return
    gaps, sizes = np.abs(then / 2 - today / 2).max(axis=0), np.abs(then / 2).max(axis=0)
    share = (gaps / np.maximum(sizes, np.maximum(gaps, 1e-300))).max()
    yield (
        f"today's release changes {count:,} of the {then.size:,} values of replicate {number}, "
        f"by up to {share:.1e} of a column's largest"
    )
