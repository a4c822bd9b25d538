"""A method's tests, as blocks and as data."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from clauses.core.arithmetic import TIE
from clauses.design.usage import unused
from clauses.reliability.calibration import Calibration
from clauses.reliability.evidence import Evidence, Outcome
from clauses.reliability.prediction import Prediction
from reports.content.common.document import Block, Column, Heading, Paragraph, Table, Text
from reports.content.common.references import References
from reports.content.common.style import Style
from reports.content.common.table_data import Cells, Numerals, Sheet
from reports.content.statistics.figures import evidence_figures
from reports.content.statistics.parts import fixed, headed
from reports.content.working.inputs import inputs_table
from reports.content.working.limits import requirement
from reports.content.working.stages import Working
from reports.content.working.steps import cite_text, equation, is_input

MOST_LISTED = 2_000


def _limits(evidence: Evidence, style: Style, references: References) -> Iterator[Block]:
    if not evidence.limits:
        yield Paragraph(style.say("The method declares no limits."))
        return
    references.add(limit.cite for limit in evidence.limits)
    columns = (
        *(Column(style.say("Limit"), 3.2), Column(style.say("Source"), 2.2), Column(style.say("Requirement"), 2.6)),
        *(Column(style.say("Met"), 0.8, "right"), Column(style.say("Broken"), 1, "right")),
        Column(style.say("Not checked"), 1.5, "right"),
    )
    rows = tuple(
        (
            *(style.say(limit.title), cite_text(limit.cite, style), requirement(limit, style)),
            *(str(tally["met"]), str(tally["broken"]), str(tally["not-checked"])),
        )
        for limit, tally in evidence.limits.items()
    )
    yield Table(columns, rows, frozenset(i for i, tally in enumerate(evidence.limits.values()) if tally["broken"]))


def _worked(evidence: Evidence, style: Style, references: References, anchor: str) -> Iterator[Block]:
    specimen = evidence.lowest.specimen
    inputs, prediction = specimen.inputs, Prediction(evidence.method, specimen.inputs, specimen.load)
    working, steps = Working(inputs, style, references, anchor), prediction.steps
    yield Heading(style.say("The test with the lowest ratio: {name}", name=specimen.name), 2, working.inputs_anchor)
    yield inputs_table(
        inputs,
        steps,
        [step for step in steps if is_input(step, inputs.values)],
        style,
        unused(inputs.values, evidence.used),
    )
    yield from working.blocks(steps, prediction.calculator)
    yield equation(prediction.ratio, style, inputs.library.variables, references)


def evidence_blocks(evidence: Evidence, style: Style, references: References, anchor: str) -> Iterator[Block]:
    """The figures, the limits and one prediction in full. `anchor` starts the anchors of its steps."""
    inputs = evidence.lowest.specimen.inputs
    style = style.under(inputs.code) if "code" in inputs.choices else style
    yield from evidence_figures(evidence, inputs.library.variables, style)
    yield Heading(style.say("Limits, by number of tests"), 2)
    yield from _limits(evidence, style, references)
    if style.detail != "results":
        yield from _worked(evidence, style, references, anchor)


def listing(methods: Sequence[Evidence], style: Style) -> Iterator[Block]:
    """A table of every test with each method's prediction, unless there are too many to list."""
    yield Heading(style.say("The tests"), 1, "tests")
    if (count := len(methods[0].outcomes)) > MOST_LISTED:
        yield Paragraph(
            style.say("The {count} tests are too many to list. The results as JSON hold each.", count=count)
        )
        return
    unit = style.unit(methods[0].measured)

    def force(value: float) -> str:
        return style.plain(style.printed(methods[0].measured, value).text)

    def cells(outcome: Outcome) -> tuple[str, str]:
        ratio = fixed(outcome.ratio, style) + "*" * (outcome.limits == "broken")
        return force(outcome.strength), ratio if outcome.counted else f"({ratio})"

    columns = [Column(style.say("Row"), 0.6, "right"), Column(style.say("Test"), 2)]
    columns.append(Column((style.symbol(methods[0].measured), f", {unit.pretty}"), 1.2, "right"))
    for evidence in methods:
        columns += [
            Column(f"{style.say(evidence.method.title)}, {unit.pretty}", 1.2, "right"),
            headed("test_ratio", style),
        ]
    rows: list[tuple[Text, ...]] = []
    for outcomes in zip(*(evidence.outcomes for evidence in methods), strict=True):
        test = outcomes[0].specimen
        rows.append((str(test.row), test.name, force(test.load), *(c for found in outcomes for c in cells(found))))
    note = style.say(
        "P is test over prediction. * marks a test outside the method's limits, and brackets one left out."
    )
    yield Paragraph(note, small=True)
    yield Table(tuple(columns), tuple(rows))


def sheet(methods: Sequence[Evidence], style: Style) -> Sheet:
    """Every test as a row of a spreadsheet. One that any method overestimates is highlighted."""
    unit, tests = style.unit(methods[0].measured), [outcome.specimen for outcome in methods[0].outcomes]
    columns: dict[str, Cells] = {
        "row": Numerals(str(test.row) for test in tests),
        "name": [test.name for test in tests],
    }
    if tests[0].group:
        columns["group"] = [test.group for test in tests]
    columns[f"{methods[0].measured.symbol} [{unit.text}]"] = np.array([test.load for test in tests]) / unit.factor
    ratios = np.array([[outcome.ratio for outcome in evidence.outcomes] for evidence in methods])
    for evidence, own in zip(methods, ratios, strict=True):
        name, outcomes = evidence.method.name, evidence.outcomes
        columns[f"{name} predicted [{unit.text}]"] = np.array([outcome.strength for outcome in outcomes]) / unit.factor
        columns[f"{name} ratio"] = own
        if evidence.splits:
            columns[f"{name} group"] = [outcome.group for outcome in outcomes]
        columns[f"{name} limits"] = [outcome.limits for outcome in outcomes]
        columns[f"{name} counted"] = ["yes" if outcome.counted else "no" for outcome in outcomes]
    return Sheet(list(columns), len(tests), [(list(columns.values()), (ratios < 1 - TIE).any(axis=0))])


def statistics_data(found: Calibration) -> dict[str, Any]:
    """The JSON of the statistics of test over prediction."""
    extremes = {"min": found.least, "max": found.greatest, "unsafe_share": found.unsafe}
    return {"n": found.n, "P_m": found.P_m, "V_P": found.V_P, **extremes}


def evidence_data(evidence: Evidence, style: Style) -> dict[str, Any]:
    """The JSON of a method's tests and its predictions for them."""
    unit, statuses = style.unit(evidence.measured), evidence.statuses

    def test(outcome: Outcome) -> dict[str, Any]:
        specimen = outcome.specimen
        loads = {evidence.measured.symbol: specimen.load, "predicted": outcome.strength}
        return {
            "row": specimen.row,
            "name": specimen.name,
            **{key: {"value": value / unit.factor, "unit": unit.text} for key, value in loads.items()},
            "ratio": outcome.ratio,
            "limits": outcome.limits,
            "counted": outcome.counted,
        }

    return {
        "variable": evidence.method.strength,
        "limits": {"met": statuses["met"], "broken": statuses["broken"], "not-checked": statuses["not-checked"]},
        "left_out": len(evidence.outcomes) - len(evidence.counted),
        "tests": [test(outcome) for outcome in evidence.outcomes],
    }
