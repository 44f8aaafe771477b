"""An analysis as tables for people."""

import math
import textwrap
from collections.abc import Iterator

from lhsdrv.cli import console
from lhsdrv.model.conclusions import Estimate, Influence, Output
from lhsdrv.problems import counted
from lhsdrv.tasks.analyze import Analysis


def show(analysis: Analysis) -> None:
    for output in analysis.outputs:
        _show_estimates(output, analysis.confidence)
        _show_sobol_indices(output)
        _show_sensitivity(output)
    for note in dict.fromkeys(_notes(analysis)):
        if note:
            console.say(textwrap.fill(note, 100))


def _notes(analysis: Analysis) -> Iterator[str | None]:
    yield analysis.note
    for output in analysis.outputs:
        if output.replicates > 1 and not analysis.note:
            yield "The intervals use the scatter between the replicates, where that tells more."
        if any(math.isinf(end) for _, found in _estimates(output) for end in found.interval or ()):
            yield "An end is open where the runs are too few to give it."
    yield from (output.tolerance_note for output in analysis.outputs)


def _show_estimates(output: Output, confidence: float) -> None:
    rows = (
        [label, console.figure(found.value), *map(_end, found.interval or ())]
        for label, found in _estimates(output)
    )
    within = f" in {output.replicates:,} replicates" if output.replicates > 1 else ""
    title = f"{output.name}: {counted(output.runs, 'run')}{within}, {output.failed:,} failed"
    if output.conservative:
        title += " (conservative intervals)"
    console.table(title, ["estimate", "value", f"{100 * confidence:.10g}% from", "to"], rows)


def _end(value: float) -> str:
    return "open" if math.isinf(value) else console.figure(value)


def _estimates(output: Output) -> Iterator[tuple[str, Estimate]]:
    yield from (("mean", output.mean), ("variance", output.variance))
    for probability, response in output.quantiles:
        yield f"{100 * probability:g}% quantile", response
    if limits := output.tolerance_limits:
        kind = f"{100 * limits.coverage:g}/{100 * limits.confidence:g} tolerance limit"
        yield f"lower {kind}", Estimate(limits.lower)
        yield f"upper {kind}", Estimate(limits.upper)
    side = ">" if output.complementary else "<="
    for level in output.response_levels:
        yield f"P(y {side} {level.response:g})", level.probability
        if level.including_failed:
            yield "  whatever the failed runs would give", Estimate(None, level.including_failed)
        yield f"reliability index of y {side} {level.response:g}", level.reliability
    for probability, response in output.probability_levels:
        yield f"z with P(y {side} z) = {probability:.12g}", response
    for reliability, response in output.reliability_levels:
        yield f"z with reliability index {reliability:g}", response


def _show_sobol_indices(output: Output) -> None:
    if output.sobol_indices:
        rows = ([name, f"{main:.4f}", f"{total:.4f}"] for name, main, total in output.sobol_indices)
        console.table(f"Sobol' indices of {output.name}", ["input", "main", "total"], rows)


def _show_sensitivity(output: Output) -> None:
    fit = output.sensitivity
    if fit.note:
        console.say(f"The inputs cannot be ranked for {output.name}: {fit.note}.\n")
        return
    basis = f"rank regression, R^2 = {fit.r_squared:.4f}"
    if fit.ranked_by == "first_order":
        basis = f"first-order shares; {basis}, misses an effect"
    title = f"Inputs by their influence on {output.name} ({basis})"
    headings = ["input", "PRCC", "SRRC", "p-value", "first order"]
    console.table(title, headings, map(_cells, fit.inputs))


def _cells(influence: Influence) -> list[str]:
    name, prcc, srrc, p_value, first_order = influence
    if prcc is None:
        return [name, "-", "-", "-", f"{first_order:.3f}"]
    return [name, f"{prcc:.4f}", f"{srrc:.4f}", f"{p_value:.2g}", f"{first_order:.3f}"]
