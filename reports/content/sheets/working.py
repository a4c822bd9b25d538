"""The lines and members of a sheet, as blocks."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, fields, replace
from itertools import groupby

from clauses.core.variable import Variable
from reports.content.common.document import (
    Block,
    Callout,
    Column,
    Equation,
    Figure,
    Inline,
    Mono,
    Paragraph,
    Table,
    Text,
)
from reports.content.common.references import References
from reports.content.common.style import Style
from reports.content.maths import typeset
from reports.content.maths.digits import rounded
from reports.content.maths.layout import Label, Math, Symbol
from reports.content.member.report import VERDICTS, ratio_text, subject_title
from reports.content.sheets.calls import calculation_blocks
from reports.content.sheets.figure import curve_figure
from reports.content.sheets.formulas import SheetTypesetter, function_equation, rows_used, table_block
from reports.content.sheets.sources import author_citations
from reports.content.working.lines import ShownCondition
from reports.content.working.steps import equation, symbols
from reports.inputs.sheets.fences import Line
from reports.inputs.sheets.places import file_of
from reports.runs.sheets.checks import Check
from reports.runs.sheets.curves import Curve
from reports.runs.sheets.functions import Function
from reports.runs.sheets.lookup import LookupTable
from reports.runs.sheets.members import SheetMember
from reports.runs.sheets.named_values import key_of
from reports.runs.sheets.values import Derivation, Value
from reports.runs.sheets.worksheet import Entry, Worksheet

_TYPED_DIGITS = 12
_PLAIN_WORD = re.compile(r"(?!(?:phi|psi|tau|rho|eta)\b)[a-zà-ÿ]{3,}(?!\w)")


def capitalised(words: str) -> str:
    """The words with a capital, unless the first is short or mixed enough to be a symbol."""
    return words[0].upper() + words[1:] if _PLAIN_WORD.match(words) else words


def _as_typed(raw: object) -> str:
    """Return the value of a member's key that is no number: a text, a list or a table."""
    if isinstance(raw, dict):
        return ", ".join(f"{key}: {value}" for key, value in raw.items())
    return ", ".join(map(str, raw)) if isinstance(raw, list) else str(raw)


@dataclass(frozen=True)
class _SheetStyle(Style):
    """In the list of symbols, each of `values` has the name that the sheet gives it, and says whose it is.

    `owner` is the word for the sheet, where members' symbols stand in the same list.
    """

    values: Mapping[str, Value] = field(default_factory=dict, compare=False)
    owner: str = ""

    def symbol(self, variable: Variable, anchor: str | None = None) -> Symbol:
        found = super().symbol(variable, anchor)
        if not found.meaning or variable.name not in self.values:
            return found
        name = self.values[variable.name].name
        words, owner = capitalised(found.meaning.words), name.rpartition(".")[0] or self.owner
        words += f" ({owner})" if words and owner else ""
        return replace(found, meaning=found.meaning._replace(words=words, key=name))


class SheetWorking:
    """Turns the fences of a worksheet into blocks. Ask for them in the sheet's order. `prefix` starts every anchor.

    Each value of the sheet prints in the unit of its own line, whatever the units of the report. `references` gathers
    the sources that it cites.
    """

    def __init__(self, worksheet: Worksheet, style: Style, prefix: str = "sheet") -> None:
        self._worksheet, self._prefix, self._report_style = worksheet, prefix, style
        values = [*worksheet.values, *worksheet.names.results.values(), *worksheet.names.called]
        self.values = {value.variable.name: value for value in values}
        units = {name: value.variable.unit for name, value in self.values.items()}
        own = replace(style.for_calculation(), variable_units=units)
        options = {one.name: getattr(own, one.name) for one in fields(own)}
        owner = style.say("in the sheet") if worksheet.members else ""
        self.style: Style = _SheetStyle(**options, values=self.values, owner=owner)
        self.references = References()
        self._variables = {name: value.variable for name, value in self.values.items()}
        self._anchors: dict[str, str] = {}
        self._definitions: dict[Function | LookupTable, str] = {}
        self._files: dict[str, int] = {"": 0}
        self._check_numbers = {check: number for number, check in enumerate(worksheet.checks, 1)}
        for value in values:  # the first in the sheet keeps a symbol that two would share
            self.style.symbol(value.variable)

    def anchor(self, entry: Value | Check | Function | LookupTable) -> str:
        """The anchor of a formula's or a check's step, or of a definition."""
        number = entry.line.number
        file = self._files.setdefault(file_of(number), len(self._files))
        return f"{self._prefix}-line-{int(number)}" + (f"-of-{file}" if file else "")

    def label(self, check: Check) -> str:
        """What a check with no meaning is called, in the summary and in its step."""
        return self.style.say("Check {number}", number=self._check_numbers[check])

    def ratio(self, check: Check) -> str:
        """A check's utilisation. It has more digits than the report's only to tell it from 1, even if it is exact."""
        ratio = check.utilisation
        if ratio is not None and (short := float(f"{ratio:.{self.style.digits}g}")) != 1:
            ratio = ratio if rounded(ratio, self.style.digits).value == short else short
        return ratio_text(ratio, self.style)

    def amount(self, value: Value) -> Math:
        """The value with its unit. An input has all the digits that it was given."""
        variable, style = value.variable, self.style
        if variable.choices:
            return Label(variable.text(value.value))
        as_given = value.is_input and value.line.unit is None and variable is self.values[variable.name].variable
        printed = rounded(value.value / variable.unit.factor, _TYPED_DIGITS if as_given else style.digits)
        if value.name.endswith(".utilisation") and not variable.unit.parts:
            return typeset.number(style.printed(Variable("utilisation"), value.value).text, "", style.decimal_mark)
        return typeset.number(printed.text, variable.unit.pretty, style.decimal_mark)

    def lines(self, entries: Iterable[Entry]) -> Iterator[Block]:
        """The blocks for the entries of a `lines` fence. Inputs that follow each other stand in one table."""
        for is_input, group in groupby(entries, lambda entry: isinstance(entry, Value) and entry.is_input):
            if is_input:
                yield self._table([entry for entry in group if isinstance(entry, Value)], self.style.say("Inputs"))
                continue
            found = list(group)
            yield from self._results_used(found)
            for entry in found:
                if isinstance(entry, Check):
                    yield from self._check(entry)
                elif isinstance(entry, Value):
                    yield from self._formula(entry, capitalised(entry.line.meaning))
                elif isinstance(entry, Function):
                    yield self._function(entry)
                elif entry.meaning:
                    yield Paragraph(entry.meaning)

    def table(self, table: LookupTable) -> Table:
        """Return the block of a `table` fence."""
        self._definitions[table] = self.anchor(table)
        self._cites(table.line)
        return table_block(table, table.line.meaning, self.style, self.anchor(table))

    def figure(self, curve: Curve) -> Figure:
        """Return the block of a `plot` fence."""
        return curve_figure(curve, capitalised(curve.line.meaning), self.style)

    def member_steps(self, member: SheetMember) -> Iterator[Block]:
        """The steps of the formulas among a member's keys."""
        say, name = self.style.say, member.assessment.name
        yield from self._results_used(member.worked.values(), member.taken.values())
        for value in member.worked.values():
            words = "{what}, connection {name}" if member.assessment.is_connection else "{what}, member {name}"
            yield from self._formula(value, say(words, what=say(value.variable.meaning), name=name))

    def member_keys(self, member: SheetMember) -> tuple[Inline, ...]:
        """The keys in the member's own fence, on one line. Semicolons part them, so a list stands in brackets."""
        inputs = member.assessment.inputs
        keys = (self._key(key, member) for key in inputs.raw if key in inputs.own)
        return tuple(part for key in keys for part in ("; ", *key))[1:]

    def _key(self, key: str, member: SheetMember) -> tuple[Inline, ...]:
        inputs = member.assessment.inputs
        style, variable = self._report_style.under(inputs.code), inputs.library.variables.get(key)
        if variable is None or not math.isfinite(inputs.values.get(key, math.inf)):
            is_own = key in member.typed and key not in self._worksheet.overrides
            typed = member.typed[key] if is_own else inputs.raw[key]
            text = _as_typed(typed)
            return Mono(key), "\u00a0=\u00a0", f"[{text}]" if ";" in text else text
        if (value := member.taken.get(key) or member.worked.get(key)) is None:
            return (typeset.equals(style.symbol(variable), style.amount(variable, inputs.values[key])),)
        sides = style.symbol(variable), self._symbol(value), self.amount(value)
        return (typeset.equals(*(sides[1:] if sides[0] == replace(sides[1], anchor=None) else sides)),)

    def _symbol(self, value: Value) -> Symbol:
        return self.style.symbol(value.variable, self._anchors.get(value.variable.name))

    def _results_used(self, entries: Iterable[Entry], more: Iterable[Value] = ()) -> Iterator[Block]:
        """A table of the members' results that these entries are the first to use, after the working of any new one."""
        used = [*(value for entry in entries if isinstance(entry, Value | Check) for value in entry.uses), *more]
        new = list(dict.fromkeys(value for value in used if value.member and value.variable.name not in self._anchors))
        for value in new:
            yield from self._calculation(value)
        if new:
            yield self._table(new, self.style.say("Results of members"))

    def _calculation(self, value: Value) -> Iterator[Block]:
        """Yield the working of a call of a clause, or of a member's result that none of its checks needed."""
        if value.calculation:
            prefix = f"{self._prefix}-call-{value.variable.name}"
            yield from calculation_blocks(value, self._report_style, self.references, prefix)
            if not value.member:
                self._anchors[value.variable.name] = f"{prefix}-{value.calculation.variable}"

    def _table(self, values: list[Value], caption: str) -> Table:
        say, anchor = self.style.say, f"{self._prefix}-from-{values[0].variable.name}"
        self._anchors |= {value.variable.name: anchor for value in values}
        columns = (
            Column(say("Meaning"), 4),
            Column(say("Symbol"), 1.1),
            Column(say("Value"), 2, "right"),
            Column(say("Source"), 3.2),
        )
        rows = [
            (capitalised(say(v.variable.meaning)), self.style.symbol(v.variable), self.amount(v), self._source(v))
            for v in values
        ]
        first = 0 if any(value.variable.meaning for value in values) else 1
        return Table(columns[first:], tuple(row[first:] for row in rows), caption=caption, anchor=anchor)

    def _source(self, value: Value) -> Text:
        say, line = self.style.say, value.line
        if value.member:
            return subject_title(value.member, self.style), ": ", Mono(value.name)
        self._cites(line)
        source = line.source or say("given")
        is_rewritten = line.unit is not None or re.search(r"""\d/\d|['′"″]|ft\b.*\d""", line.text)
        if is_rewritten and not value.variable.choices:
            source += f": {line.text}"
        is_used = key_of(value.name) in self._worksheet.names.used
        return source if is_used else source + say("; not used")

    def _cites(self, line: Line, derivation: Derivation | None = None) -> tuple[str, ...]:
        """Return the sources of a line, and of the functions and tables that it calls. Add them to the references."""
        callees: list[Function | LookupTable] = []
        if derivation:
            callees += [*derivation.functions, *(used.table for used in derivation.rows)]
        sources = tuple(filter(None, dict.fromkeys([line.source, *(callee.line.source for callee in callees)])))
        for source in sources:
            self.references.add(author_citations(source))
        return sources

    def _typesetter(self, anchors: Mapping[str, str], parameters: Iterable[Variable] = ()) -> SheetTypesetter:
        return SheetTypesetter(self._variables, self.style, anchors, self._definitions if anchors else {}, parameters)

    def _function(self, function: Function) -> Equation:
        self._definitions[function] = self.anchor(function)
        self._cites(function.line)
        typesetter = self._typesetter(self._anchors, function.variables)
        title = capitalised(function.line.meaning) or self.style.say("Function")
        return function_equation(function, typesetter, title, self.anchor(function))

    def _formula(self, value: Value, title: str) -> Iterator[Block]:
        assert value.step
        derivation = value.derivation
        for called in derivation.called if derivation else ():
            yield from self._calculation(called)
        step = equation(value.step, self.style, {}, References(), self._anchors, self.anchor(value))
        # Its only note would say that the m of 3 m is a metre. Where that is in doubt, the first page warns of it.
        step = replace(
            step, title=title, key="", note=self._rows(derivation), cites=self._cites(value.line, derivation)
        )
        if derivation:
            typed = self._typesetter(self._anchors)(derivation.typed)
            reason = self._reason(derivation)
            lead = (reason, self.style.say(", so")) if reason else ()
            step = replace(step, sides=tuple(dict.fromkeys([typed, *step.sides])), lead=lead, inputs=())
        self._anchors[value.variable.name] = self.anchor(value)
        yield step

    def _reason(self, derivation: Derivation | None) -> Math | None:
        """Return the comparisons that chose a formula's branches, as they are true of its values."""
        if not derivation or not derivation.reason:
            return None
        shown = ShownCondition(derivation.reason, derivation.values, self.style, units=derivation.units)
        return shown.math(symbols(derivation.reason.variables, self.style, self._anchors))

    def _rows(self, derivation: Derivation | None) -> tuple[Inline, ...]:
        return tuple(part for used in (derivation.rows if derivation else ()) for part in rows_used(used, self.style))

    def requirement(self, check: Check, anchors: Mapping[str, str] | None = None) -> Math:
        """The check's condition, as it is written."""
        if check.derivation:
            return self._typesetter(anchors or {}).condition(check.derivation.typed)
        return symbols(check.condition.variables, self.style, anchors).condition(check.condition.written)

    def comparison(self, check: Check) -> ShownCondition:
        """The check's condition with the values of its sides, and the comparisons that are true of them."""
        return ShownCondition(check.condition, check.step.inputs, self.style, self.style.substitutes, check.units)

    def _check(self, check: Check) -> Iterator[Block]:
        style, line, derivation = self.style, check.line, check.derivation
        for called in derivation.called if derivation else ():
            yield from self._calculation(called)
        note = self._rows(derivation)
        if reason := self._reason(derivation):
            note = (style.say("The branch is taken as"), " ", reason, ". ", *note)
        if check.is_signed:
            note += (style.say("The author has marked this check as signed: its signs are meant."),)
        numbers = self.comparison(check).math(symbols(check.condition.variables, style, self._anchors))
        title = style.say("Check: {what}", what=line.meaning.rstrip(".")) if line.meaning else self.label(check)
        verdict = style.say(VERDICTS["pass" if check.holds else "fail"])
        if check.utilisation is not None:
            verdict = style.say("{verdict}, utilisation {ratio}", verdict=verdict, ratio=self.ratio(check))
        yield Equation(
            f"{title}. {verdict}",
            numbers,
            (),
            cites=self._cites(line, derivation),
            note=note,
            lead=(style.say("Required:"), " ", self.requirement(check, self._anchors)),
            anchor=self.anchor(check),
        )
        if not check.holds:
            yield Callout(style.say("This check fails."), (), "bad")
