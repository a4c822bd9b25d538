"""Steps as equations of a document."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from clauses.core.clause import EXCLUDED, Clause
from clauses.core.expression import Expression
from clauses.core.nodes import Literal
from clauses.core.rule import Analysis, Default, Step
from clauses.core.source import Citation
from clauses.core.variable import Variable
from clauses.steel.analyses import Buckle
from reports.content.common.document import Equation, Text
from reports.content.common.phrases import joined
from reports.content.common.references import References
from reports.content.common.style import Style
from reports.content.maths.layout import Math, Symbol
from reports.content.maths.typeset import Typesetter
from reports.content.working.lines import Lines, citations

_HOW = {
    "minimum": "A minimum of the signature curve.",
    "read off": "The curve has no minimum for this mode, so it is read at the half-wavelength of the pure mode.",
    "two minima": "One of the curve's two minima: the shorter is taken as local and the longer as distortional.",
    "given length": "The signature curve at the given half-wavelength.",
    "braced": "The signature curve at the spacing of the braces.",
    "crest": "The crest of the signature curve: coldcalc takes closer braces to be no weaker than braces there.",
}
_AT_LIMIT = "The limit of the formula, as a buckling mode is excluded."
_PLACE_WORD = re.compile(r"\b(?:Ch\.|[A-Z]?[a-z]{2,}\b)")


class Notation(NamedTuple):
    """The style that some values print in, and the anchor of the place that gives each."""

    style: Style
    anchors: Mapping[str, str]


def is_input(step: Step, given: Mapping[str, object]) -> bool:
    """Whether the step is a default or a given value under another name, which the table of inputs shows."""
    return isinstance(step.rule, Default) and all(name in given for name in step.inputs)


def symbols(variables: Mapping[str, Variable], style: Style, anchors: Mapping[str, str] | None = None) -> Typesetter:
    """Lays formulas out with their symbols, each linked to its place among `anchors`."""
    linked = anchors or {}
    return Typesetter(lambda name: style.symbol(variables[name], linked.get(name)), style.decimal_mark, style.words)


def _symbolic_line(formula: Expression, style: Style, anchors: Mapping[str, str]) -> tuple[Math, tuple[Symbol, ...]]:
    """The formula in symbols, and those symbols with their anchors."""
    found = {name: style.symbol(variable) for name, variable in formula.variables.items()}
    line, names = _laid_out(formula, tuple(found.items()), style.decimal_mark, tuple(style.words.items()))
    return line, tuple(style.symbol(formula.variables[name], anchors.get(name)) for name in names)


@lru_cache(maxsize=2048)
def _laid_out(
    formula: Expression, symbols: tuple[tuple[str, Symbol], ...], decimal_mark: str, words: tuple[tuple[str, str], ...]
) -> tuple[Math, tuple[str, ...]]:
    """A formula laid out, and its variables' names in reading order. Steps with the same symbols share the result."""
    by_name = dict(symbols)
    names: dict[str, Symbol] = {}

    def leaf(name: str) -> Symbol:
        return names.setdefault(name, by_name[name])

    return Typesetter(leaf, decimal_mark, dict(words))(formula.written), tuple(names)


def cite_text(cite: Citation, style: Style, branch: int | None = None) -> str:
    """A citation in the report's language. A user's own citation stays as it was written."""
    if cite.source.name == cite.source.reference:
        return cite.text(branch)
    return _translated(cite, style.language, branch)


@lru_cache(maxsize=2048)
def _translated(cite: Citation, language: str, branch: int | None) -> str:
    style = Style(language=language)
    places = tuple(_PLACE_WORD.sub(lambda word: style.say(word[0]), place) for place in cite.places)
    return Citation(replace(cite.source, name=style.say(cite.source.name)), places).text(branch)


def equation(
    step: Step,
    style: Style,
    variables: Mapping[str, Variable],
    references: References,
    anchors: Mapping[str, str] | None = None,
    anchor: str | None = None,
) -> Equation:
    """Title, citations, condition, formula, substitution and result. A brief report leaves the substitution out."""
    rule, lines = step.rule, Lines.of(step, style)
    written = symbols(rule.variables if isinstance(rule, Clause) else variables, style, anchors)
    sides: list[Math | None] = []
    inputs: tuple[Symbol, ...] = ()
    if lines.formula:
        formula, inputs = _symbolic_line(lines.formula, style, anchors or {})
        sides += [formula, lines.substitution() if style.substitutes else None]
    elif isinstance(rule, Default):
        sides += map(written.leaf, step.inputs)
    # A constant of the source is its own result, with the digits that it is written with.
    if not (lines.formula and isinstance(lines.formula.written, Literal) and not rule.variable.unit.parts):
        sides.append(style.amount(rule.variable, step.value))
    cites = citations(rule, style)
    if style.detail == "governing":
        cites = [cite for cite in cites if cite.source.standard] or cites
    notes = [rule.note, *references.add(cites)]
    if step.branch == EXCLUDED:
        notes.append(_AT_LIMIT)
    if isinstance(step.record, Buckle) and rule.variable.mode:
        notes.append(_HOW[step.record.mode.how])
    solver = [style.say("Solver: {solver}", solver=style.say(rule.solver))] if isinstance(rule, Analysis) else []
    lead: Text = (lines.condition.math(written), style.say(", so")) if lines.condition else ()
    return Equation(
        style.say(rule.title),
        style.symbol(rule.variable),
        tuple(dict.fromkeys(side for side in sides if side)),
        key=rule.variable.name,
        cites=(*(cite_text(cite, style, step.branch) for cite in cites), *solver),
        lead=lead,
        note=joined(*map(style.say, filter(None, notes)), *lines.notes()) or (),
        anchor=anchor,
        inputs=inputs,
        in_working=True,
    )
