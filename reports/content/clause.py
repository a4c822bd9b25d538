"""A clause by itself: its formula, citations, variables and limits."""

from __future__ import annotations

from collections.abc import Iterator

from clauses.core.clause import Clause
from reports.content.limits import requirement
from reports.content.steps import cite_text, symbols
from reports.content.style import Style
from reports.document.model import Block, Bullets, Column, Equation, Mono, Table, Text, inlines
from reports.maths.layout import Cases, Math, Words, row


def clause_equation(clause: Clause, style: Style) -> Equation:
    """Every branch, each with its own condition. Its anchor is the clause's id."""
    written = symbols(clause.variables, style)
    formula: Math = written(clause.cases[0].formula.node)
    if clause.cases[0].condition:
        formula = Cases(
            tuple(
                (written(case.formula.node), row(Words(style.say("if")), written.condition(case.condition.node)))
                for case in clause.cases
                if case.condition
            )
        )
    return Equation(
        style.say(clause.title),
        style.symbol(clause.variable),
        (formula,),
        key=clause.id,
        cites=tuple(cite_text(cite, style) for cite in clause.cites),
        note=style.say(clause.note) or (),
        anchor=clause.id,
    )


def variables_table(clause: Clause, style: Style) -> Table:
    columns = (
        Column(style.say("Symbol"), 1),
        Column(style.say("Key"), 1.7),
        Column(style.say("Meaning"), 5),
        Column(style.say("Unit"), 0.9),
    )
    variables = dict.fromkeys([clause.variable, *clause.variables.values()])
    rows = tuple((style.symbol(v), Mono(v.name), style.say(v.meaning), style.unit(v).pretty or "–") for v in variables)
    return Table(columns, rows)


def limit_items(clause: Clause, style: Style) -> tuple[Text, ...]:
    written = symbols(clause.variables, style)
    items: list[Text] = [(style.say("Refused unless "), written.condition(c.node)) for c in clause.domain]
    for limit in clause.limits:
        needs = inlines(requirement(limit, style)) if limit.condition else ()
        items.append((f"{style.say('Limit')}: {style.say(limit.title)}{', ' if needs else ''}", *needs))
    return tuple(items)


def clause_blocks(clause: Clause, style: Style) -> Iterator[Block]:
    yield clause_equation(clause, style)
    yield variables_table(clause, style)
    if items := limit_items(clause, style):
        yield Bullets(items)
