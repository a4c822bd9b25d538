"""The table of inputs: what was given, and what was assumed."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace

from clauses.core.rule import Step
from clauses.core.variable import Variable
from clauses.inputs.choices import FURTHER, OPTIONS
from clauses.inputs.member import Inputs
from clauses.steel.shapes import STRAP
from clauses.variables import VARIABLES
from reports.content.common.document import Column, Mono, Table, Text
from reports.content.common.phrases import joined
from reports.content.common.plain_text import plain_text
from reports.content.common.style import Style
from reports.content.maths import typeset
from reports.content.maths.digits import rounded
from reports.content.working.steps import cite_text

_GIVEN_DIGITS = 5
_CHOICES = {
    "code": "Design code",
    "section": "Section",
    "shape": "Shape",
    "dimensions": "Sizes are measured",
    "ends": "Ends",
    "buckling": "Local and distortional buckling by",
    "local_formula": "Local buckling formula",
    "distortional_formula": "Distortional buckling formula",
    "global_formula": "Flexural-torsional formula",
    "warping": "Corners for the warping constant",
    **{key: choice.meaning for key, choice in FURTHER.items()},
}


def origin(inputs: Inputs, key: str) -> str:
    """Where a value that no rule gave comes from."""
    if key in inputs.raw:
        return "given" if key in inputs.own else "given, in the job's defaults"
    return "from the section's name" if inputs.section else "given"


def _choices(inputs: Inputs, steps: Iterable[Step], style: Style) -> Iterator[tuple[Text, ...]]:
    decisive = {key for step in steps for key in step.rule.when.choices}
    for key, meaning in _CHOICES.items():
        value = inputs.section if key == "section" else inputs.choices.get(key)
        if (value or (value is False and key in inputs.raw)) and (key in inputs.raw or key in decisive):
            named = inputs.section and key in ("shape", "dimensions")
            source = origin(inputs, key) if key in inputs.raw or named else "default"
            shown = style.say(str(value)) if key in OPTIONS else str(value)
            if isinstance(value, bool):
                shown = style.say("true") if value else style.say("false")
            yield style.say(meaning), Mono(key), "", shown, style.say(source)
    if points := inputs.choices.get("points"):
        unit = style.unit(inputs.library.variables["b_w"])
        pairs = ("; ".join(style.plain(rounded(c / unit.factor, _GIVEN_DIGITS).text) for c in p) for p in points)
        listed = " ".join(f"({pair})" for pair in pairs)
        meaning = style.say("Centreline points (x; y), {unit}: {points}", unit=unit.pretty, points=listed)
        yield meaning, Mono("points"), "", "", style.say(origin(inputs, "points"))


def _value(variable: Variable, value: float, digits: int, style: Style) -> Text:
    """An input with its own digits, which a table does not pad to the longest in the column."""
    if variable.choices:
        return style.amount(variable, value)
    unit = style.unit(variable)
    printed = rounded(value / unit.factor, max(digits, variable.digits))
    return typeset.number(printed.text, unit.pretty, style.decimal_mark)


def _meaning(variable: Variable, inputs: Inputs, style: Style) -> str:
    """Return what a given value is. A strap and a connection have no web."""
    if variable.name == "b_w" and inputs.choices.get("shape") == STRAP:
        return style.say("Width of the strap")
    if variable.name == "V_u" and inputs.library.subject == "connection":
        return style.say("Required shear in the plane of the sheets")
    if variable.name == "V_u" and variable is VARIABLES["V_u"]:
        return style.say("Required shear along the web")
    return style.say(variable.meaning)


def _given(inputs: Inputs, unused: Collection[str], style: Style) -> Iterator[tuple[Text, ...]]:
    for name, value in inputs.values.items():
        variable = inputs.library.variables[name]
        unit, source = style.unit(variable), style.say(origin(inputs, name))
        shown = _value(variable, value, max(style.digits, _GIVEN_DIGITS), style)
        raw = inputs.raw.get(name)
        typed: tuple[str | Mono, ...] = ()
        if value == math.inf:
            shown, source = style.say("none"), style.say("excluded by the user") if variable.mode else source
        elif isinstance(raw, str) and unit.parts and not raw.strip().endswith((unit.pretty, unit.text)):
            typed = ": ", Mono(raw.strip()) if "_" in raw else raw.strip()  # a sheet's name is a key
        remark = [style.say("; not used")] if name in unused else []
        yield _meaning(variable, inputs, style), Mono(name), style.symbol(variable), shown, (source, *typed, *remark)


def _assumed(step: Step, variables: Mapping[str, Variable], style: Style) -> tuple[Text, ...]:
    rule = step.rule
    if step.inputs:
        source = style.say("same as {symbol}", symbol=style.symbol(variables[next(iter(step.inputs))]))
    else:
        reasons = [style.say(rule.note), *(cite_text(cite, style) for cite in rule.cites)]
        source = joined(style.say("default"), joined(*reasons, separator=", "), separator=": ")
    value = style.say("none") if step.value == math.inf else _value(rule.variable, step.value, style.digits, style)
    return style.say(rule.variable.meaning), Mono(rule.variable.name), style.symbol(rule.variable), value, source


def _columns(style: Style) -> tuple[Column, ...]:
    return (
        Column(style.say("Input"), 3.9),
        Column(style.say("Key"), 1.6),
        Column(style.say("Symbol"), 0.9),
        Column(style.say("Value"), 2.0, "right"),
        Column(style.say("Source"), 2.7),
    )


def _default_rows(inputs: Inputs, assumed: Iterable[Step], style: Style) -> tuple[tuple[Text, ...], ...]:
    variables = inputs.library.variables
    order = list(variables)
    in_order = sorted(assumed, key=lambda step: order.index(step.rule.variable.name))
    return tuple(dict.fromkeys(_assumed(step, variables, style) for step in in_order))


def inputs_table(
    inputs: Inputs, steps: Collection[Step], assumed: Iterable[Step], style: Style, unused: Collection[str] = ()
) -> Table:
    """Return the table of inputs and their sources. `assumed` are those of `steps` that are defaults."""
    defaults = _default_rows(inputs, assumed, style)
    rows = (*_choices(inputs, steps, style), *_given(inputs, unused, style), *defaults)
    caption = style.say("What was given, and what was assumed")
    return Table(_columns(style), rows, caption=caption)


def split_inputs(
    inputs: Inputs, steps: Collection[Step], assumed: Collection[Step], style: Style, unused: Collection[str]
) -> tuple[Table, Table]:
    """Return a table of what was typed, and one of what follows from a section's name or is a default.

    A default that only repeats a typed value stands in the first. So members of one section can share the second.
    """
    typed = {
        *inputs.raw,
        *(step.rule.variable.name for step in assumed if not inputs.raw.keys().isdisjoint(step.inputs)),
    }
    whole = inputs_table(inputs, steps, assumed, style, unused)
    own = tuple(row for row in whole.rows if key_of(row) in typed)
    rest = tuple(row for row in whole.rows if key_of(row) not in typed)
    return (
        Table(whole.columns, own, caption=style.say("What was given")),
        Table(whole.columns, rest, caption=style.say("What was assumed, or follows from the section's name")),
    )


def chain_inputs(
    inputs: Inputs, steps: Collection[Step], assumed: Collection[Step], style: Style, unused: Collection[str]
) -> Table:
    """Return the table of inputs, less the sizes that follow from a section's name and that none of `steps` reads."""
    whole = inputs_table(inputs, steps, assumed, style, unused)
    read = {name for step in steps for name in step.inputs}
    implied = inputs.values.keys() - inputs.raw.keys() - read if inputs.section else set()
    return replace(whole, rows=tuple(row for row in whole.rows if key_of(row) not in implied))


def key_of(row: tuple[Text, ...]) -> str:
    """Return the key of the input in a row of these tables."""
    return plain_text(row[1])
