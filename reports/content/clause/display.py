"""A clause by itself: its formula, citations, variables and limits."""

from __future__ import annotations

from collections.abc import Iterator

from clauses.core.clause import Clause
from clauses.core.expression import Expression
from clauses.core.rule import Default, When
from clauses.core.variable import Variable
from clauses.inputs.choices import OPTIONS
from clauses.library import LIBRARY
from reports.content.common.document import Block, Bullets, Column, Equation, Inline, Mono, Table, Text, inlines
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
    """Its variables' defaults, when the clause is used, what it refuses, its limits and its declared jumps."""
    written = symbols(clause.variables, style)
    items: list[Text] = [*_defaults(clause, style), *_uses(clause.when, style)]
    items += [(style.say("Refused unless "), written.condition(c.written)) for c in clause.domain]
    for limit in clause.limits:
        needs = inlines(requirement(limit, style)) if limit.condition else ()
        items.append((f"{style.say('Limit')}: {style.say(limit.title)}{', ' if needs else ''}", *needs))
    for jump in clause.jumps:
        variable, size = clause.variables[jump.variable], style.plain(f"{100 * jump.relative:+.2g}", "%")
        at = number(f"{jump.at / style.unit(variable).factor:g}", style.unit(variable).pretty, style.decimal_mark)
        items.append((style.say("Declared jump of {size} at ", size=size), equals(style.symbol(variable), at)))
    return tuple(items)


def _default_values(variable: Variable) -> list[float]:
    """Return the numbers that the variable has unless it is given. A built-in one may have one for each code."""
    if variable is not LIBRARY.variables.get(variable.name):
        return [] if variable.default is None else [variable.default]
    rules = [rule for rule in LIBRARY.rules if rule.variable is variable]
    values = [rule.value for rule in rules if isinstance(rule, Default) and not isinstance(rule.value, str)]
    return list(dict.fromkeys(values)) if len(values) == len(rules) else []


def _defaults(clause: Clause, style: Style) -> Iterator[Text]:
    """Yield a line with the default of each input that has one, such as the coefficients of a fitted curve."""
    parts: list[Inline] = []
    for variable in (clause.variables[name] for name in clause.inputs):
        values = [_amount(variable, value, style) for value in _default_values(variable)]
        if values:
            parts += ["; ", equals(style.symbol(variable), values[0])]
            parts += [part for value in values[1:] for part in (f" {style.say('or')} ", value)]
    if parts:
        yield (style.say("Unless given:"), " ", *parts[1:])


def _amount(variable: Variable, value: float, style: Style) -> Math:
    if variable.choices:
        return Words(variable.choices[int(value)])
    unit = style.unit(variable)
    digits = 6 if unit.parts else 10
    return number(f"{value / unit.factor:.{digits}g}", unit.pretty, style.decimal_mark)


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
