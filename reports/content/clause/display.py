"""A clause by itself: its formula, citations, variables and limits."""

from __future__ import annotations

from collections.abc import Iterator

from clauses.core.clause import Clause
from clauses.core.expression import Expression
from clauses.core.rule import When
from clauses.inputs.choices import OPTIONS
from reports.content.common.document import Block, Bullets, Column, Equation, Mono, Table, Text, inlines
from reports.content.common.style import Style
from reports.content.maths.layout import Cases, Function, Math, Operator, Words, row
from reports.content.maths.typeset import equals, number
from reports.content.working.limits import requirement
from reports.content.working.lines import unit_notes
from reports.content.working.steps import cite_text, symbols

_SHOWN = (*OPTIONS, "edition", "curves")


def clause_equation(clause: Clause, style: Style) -> Equation:
    """Every branch, each with its own condition. Its anchor is the clause's id."""
    written = symbols(clause.variables, style)

    def when(condition: Expression) -> Math:
        lead = () if condition.is_otherwise else (Words(style.say("if")),)
        return row(*lead, written.condition(condition.written))

    formula: Math = written(clause.cases[0].formula.written)
    if clause.table:
        keys = [part for key in clause.table.keys for part in (Operator(","), written.leaf(key))]
        formula = Function(style.say("table"), row(*keys[1:]))
    elif clause.cases[0].condition:
        formula = Cases(tuple((written(x.formula.written), when(x.condition)) for x in clause.cases if x.condition))
    return Equation(
        style.say(clause.title),
        style.symbol(clause.variable),
        (formula,),
        key=clause.id,
        cites=tuple(cite_text(cite, style) for cite in clause.cites),
        note=" ".join([style.say(clause.note), *unit_notes(clause, style)]).strip() or (),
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


def rows_table(clause: Clause, style: Style) -> Iterator[Table]:
    """The table that a clause looks its value up in, if it has one."""
    if clause.table:
        written, names = symbols(clause.variables, style), (*clause.table.keys, clause.variable.name)
        rows = tuple(tuple(map(written, cells)) for cells in clause.table.cells(clause.variable, clause.variables))
        yield Table(tuple(Column(style.symbol(clause.variables[name]), 1) for name in names), rows)


def limit_items(clause: Clause, style: Style) -> tuple[Text, ...]:
    """When the clause is used, what it refuses, its limits and its declared jumps."""
    written = symbols(clause.variables, style)
    items: list[Text] = [*_uses(clause.when, style)]
    items += [(style.say("Refused unless "), written.condition(c.written)) for c in clause.domain]
    for limit in clause.limits:
        needs = inlines(requirement(limit, style)) if limit.condition else ()
        items.append((f"{style.say('Limit')}: {style.say(limit.title)}{', ' if needs else ''}", *needs))
    for jump in clause.jumps:
        variable, size = clause.variables[jump.variable], style.plain(f"{100 * jump.relative:+.2g}", "%")
        at = number(f"{jump.at / style.unit(variable).factor:g}", style.unit(variable).pretty, style.decimal_mark)
        items.append((style.say("Declared jump of {size} at ", size=size), equals(style.symbol(variable), at)))
    return tuple(items)


def _uses(when: When, style: Style) -> Iterator[str]:
    chosen = [f"{key} = {', '.join(filter(None, values))}" for key, values in when.choices.items() if key in _SHOWN]
    if chosen:
        yield style.say("Used for: {choices}", choices="; ".join(chosen))
    if when.given:
        yield style.say("Used when given: {keys}", keys=", ".join(when.given))
    if when.unless:
        yield style.say("Not used when given: {keys}", keys=", ".join(when.unless))


def clause_blocks(clause: Clause, style: Style) -> Iterator[Block]:
    yield clause_equation(clause, style)
    yield from rows_table(clause, style)
    yield variables_table(clause, style)
    if items := limit_items(clause, style):
        yield Bullets(items)
