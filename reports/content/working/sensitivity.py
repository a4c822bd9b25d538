"""How much a result changes with each of its inputs, as a table and as JSON data."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any, Literal

from clauses.core.calculator import Calculator
from clauses.core.chain import Sensitivity, sensitivities
from clauses.core.variable import Variable
from clauses.members.results import Assessment
from reports.content.common.document import Block, Column, Heading, Mono, Paragraph, Table
from reports.content.common.style import Style

Subject = tuple[Calculator, str]
"""A calculator, and the variable of the result."""


def member_subjects(member: Assessment) -> dict[str, Subject]:
    """The nominal strength of each check that has one, by the check's name. Where it is capped, the lesser one."""
    found = {}
    for name, result in member.checks.items():
        if result.methods:
            design, own = result.methods[0], result.worked[0]
            method = own if "P_n_capped" in design.closing and own.P_n < design.P_n else design
            found[name] = method.calculator, method.method.strength
        elif (strength := result.check.nominal or result.check.available) in result.calculator.values:
            found[name] = result.calculator, str(strength)
    return found


def _of(subject: Subject) -> list[Sensitivity]:
    calculator, target = subject
    return sensitivities(calculator.steps_to(target), target)


def sensitivity_data(subject: Subject) -> dict[str, Any]:
    """The sensitivities as JSON. `percent` is null where the slope is not finite.

    `held_fixed` lists the values from solvers, which `moves` refers to.
    """
    found = _of(subject)
    return {
        "of": subject[1],
        "inputs": {x.name: {"percent": x.percent, "origin": x.origin, "moves": list(x.moves)} for x in found},
        "held_fixed": [x.name for x in found if x.origin == "solver"],
    }


def sensitivity_blocks(
    subject: Subject, variables: Mapping[str, Variable], style: Style, level: Literal[1, 2, 3]
) -> Iterator[Block]:
    """A heading, the table, and what its figures leave out. Nothing for a result that is a choice or was given."""
    result = variables[subject[1]]
    if not (found := _of(subject)):
        return

    def change(one: Sensitivity) -> str:
        if one.percent is None:
            return style.say("no slope")
        if one.moves and not one.percent:
            return "–"
        return style.plain(f"{one.percent:+.3f}" if round(one.percent, 3) else "0", "%")

    def remark(one: Sensitivity) -> str:
        parts = [style.say("a solver's value")] if one.origin == "solver" else []
        parts += [style.say("leaves out its effect on {keys}", keys=", ".join(one.moves))] if one.moves else []
        return "; ".join(parts)

    columns = (
        Column(style.say("Input"), 3.6),
        Column(style.say("Key"), 1.3),
        Column(style.say("Value"), 2.0, "right"),
        Column(style.say("Change"), 1.3, "right"),
        Column(style.say("Remark"), 3.4),
    )
    rows = tuple(
        (
            style.say(variables[x.name].meaning),
            Mono(x.name),
            style.amount(variables[x.name], x.value),
            change(x),
            remark(x),
        )
        for x in found
    )
    yield Heading(style.say("Sensitivity"), level)
    lead = style.say("The per cent change for 1% more of each input, on the branches taken, of ")
    yield Paragraph((lead, style.symbol(result), "."))
    yield Table(columns, rows, caption=style.say("Sensitivity"))
    if held := [x.name for x in found if x.origin == "solver"]:
        note = style.say(
            "These values are a solver's, and are held fixed as the others change: {keys}.", keys=", ".join(held)
        )
        yield Paragraph(note, small=True)
