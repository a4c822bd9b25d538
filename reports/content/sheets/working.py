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
from reports.content.maths.layout import Math, Symbol
from reports.content.member.report import VERDICTS, ratio_text
from reports.content.working.lines import ShownCondition
from reports.content.working.steps import equation, symbols
from reports.inputs.sheets.fences import Line
from reports.runs.sheets.lines import Check
from reports.runs.sheets.members import SheetMember
from reports.runs.sheets.named_values import Value, key_of
from reports.runs.sheets.worksheet import Worksheet

_TYPED_DIGITS = 12
_PLAIN_WORD = re.compile(r"(?!(?:phi|psi|tau|rho|eta)\b)[a-zà-ÿ]{3,}(?!\w)")


def capitalised(words: str) -> str:
    """The words with a capital, unless the first is short or mixed enough to be a symbol."""
    return words[0].upper() + words[1:] if _PLAIN_WORD.match(words) else words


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

    Each value of the sheet prints in the unit of its own line, whatever the units of the report.
    """

    def __init__(self, worksheet: Worksheet, style: Style, prefix: str = "sheet") -> None:
        self._worksheet, self._prefix, self._report_style = worksheet, prefix, style
        values = [*worksheet.values, *worksheet.names.results.values()]
        self.values = {value.variable.name: value for value in values}
        units = {name: value.variable.unit for name, value in self.values.items()}
        own = replace(style.for_calculation(), variable_units=units)
        options = {one.name: getattr(own, one.name) for one in fields(own)}
        owner = style.say("in the sheet") if worksheet.members else ""
        self.style: Style = _SheetStyle(**options, values=self.values, owner=owner)
        self._anchors: dict[str, str] = {}
        for value in values:  # the first in the sheet keeps a symbol that two would share
            self.style.symbol(value.variable)

    def anchor(self, entry: Value | Check) -> str:
        """The anchor of a formula's or a check's step."""
        return f"{self._prefix}-line-{entry.line.number}"

    def label(self, check: Check) -> str:
        """What a check with no meaning is called, in the summary and in its step."""
        return self.style.say("Check {number}", number=self._worksheet.checks.index(check) + 1)

    def ratio(self, check: Check) -> str:
        """A check's utilisation. It has more digits than the report's only to tell it from 1, even if it is exact."""
        ratio = check.utilisation
        if ratio is not None and (short := float(f"{ratio:.{self.style.digits}g}")) != 1:
            ratio = ratio if rounded(ratio, self.style.digits).value == short else short
        return ratio_text(ratio, self.style)

    def amount(self, value: Value) -> Math:
        """The value with its unit. An input has all the digits that it was given."""
        variable, style = value.variable, self.style
        as_given = value.is_input and value.line.unit is None and variable is self.values[variable.name].variable
        printed = rounded(value.value / variable.unit.factor, _TYPED_DIGITS if as_given else style.digits)
        if value.name.endswith(".utilisation") and not variable.unit.parts:
            return typeset.number(style.printed(Variable("utilisation"), value.value).text, "", style.decimal_mark)
        return typeset.number(printed.text, variable.unit.pretty, style.decimal_mark)

    def lines(self, entries: Iterable[Value | Check | Line]) -> Iterator[Block]:
        """The blocks for the entries of a `lines` fence. Inputs that follow each other stand in one table."""
        for is_input, group in groupby(entries, lambda entry: isinstance(entry, Value) and entry.is_input):
            if is_input:
                yield self._table([entry for entry in group if isinstance(entry, Value)], self.style.say("Inputs"))
                continue
            found = list(group)
            yield from self._results_used(entry for entry in found if not isinstance(entry, Line))
            for entry in found:
                if isinstance(entry, Check):
                    yield from self._check(entry)
                elif isinstance(entry, Value):
                    yield self._formula(entry, capitalised(entry.line.meaning))
                elif entry.meaning:
                    yield Paragraph(entry.meaning)

    def member_steps(self, member: SheetMember) -> Iterator[Block]:
        """The steps of the formulas among a member's keys."""
        say, name = self.style.say, member.assessment.name
        yield from self._results_used(member.worked.values(), member.taken.values())
        for value in member.worked.values():
            yield self._formula(value, say("{what}, member {name}", what=say(value.variable.meaning), name=name))

    def member_keys(self, member: SheetMember) -> tuple[Inline, ...]:
        """The keys in the member's own fence, on one line."""
        inputs = member.assessment.inputs
        keys = (self._key(key, member) for key in inputs.raw if key in inputs.own)
        return tuple(part for key in keys for part in ("; ", *key))[1:]

    def _key(self, key: str, member: SheetMember) -> tuple[Inline, ...]:
        inputs = member.assessment.inputs
        style, variable = self._report_style.under(inputs.code), inputs.library.variables.get(key)
        if variable is None or not math.isfinite(inputs.values.get(key, math.inf)):
            raw = inputs.raw[key]
            return Mono(key), "\u00a0=\u00a0", ", ".join(map(str, raw)) if isinstance(raw, list) else str(raw)
        if (value := member.taken.get(key) or member.worked.get(key)) is None:
            return (typeset.equals(style.symbol(variable), style.amount(variable, inputs.values[key])),)
        sides = style.symbol(variable), self._symbol(value), self.amount(value)
        return (typeset.equals(*(sides[1:] if sides[0] == replace(sides[1], anchor=None) else sides)),)

    def _symbol(self, value: Value) -> Symbol:
        return self.style.symbol(value.variable, self._anchors.get(value.variable.name))

    def _results_used(self, entries: Iterable[Value | Check], more: Iterable[Value] = ()) -> Iterator[Block]:
        """A table of the members' results that these entries are the first to use."""
        used = [*(self.values[name] for entry in entries if entry.step for name in entry.step.inputs), *more]
        if new := {v.variable.name: v for v in used if v.member and v.variable.name not in self._anchors}:
            yield self._table(list(new.values()), self.style.say("Results of members"))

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
            return say("Member {name}", name=value.member.name), ": ", Mono(value.name)
        source = line.source or say("given")
        if line.unit is not None or re.search(r"""\d/\d|['′"″]|ft\b.*\d""", line.text):
            source += f": {line.text}"
        is_used = key_of(value.name) in self._worksheet.names.used
        return source if is_used else source + say("; not used")

    def _formula(self, value: Value, title: str) -> Equation:
        assert value.step
        step = equation(value.step, self.style, {}, References(), self._anchors, self.anchor(value))
        self._anchors[value.variable.name] = self.anchor(value)
        # The only note would say that the m of 3 m is a metre. Where that is in doubt, the first page warns of it.
        return replace(step, title=title, key="", note=(), cites=(value.line.source,) if value.line.source else ())

    def requirement(self, check: Check, anchors: Mapping[str, str] | None = None) -> Math:
        """The check's condition, as it is written."""
        return symbols(check.condition.variables, self.style, anchors).condition(check.condition.written)

    def comparison(self, check: Check) -> ShownCondition:
        """The check's condition with the values of its sides, and the comparisons that are true of them."""
        return ShownCondition(check.condition, check.step.inputs, self.style, self.style.substitutes, check.units)

    def _check(self, check: Check) -> Iterator[Block]:
        style, line = self.style, check.line
        numbers = self.comparison(check).math(symbols(check.condition.variables, style, self._anchors))
        title = style.say("Check: {what}", what=line.meaning.rstrip(".")) if line.meaning else self.label(check)
        verdict = style.say(VERDICTS["pass" if check.holds else "fail"])
        if check.utilisation is not None:
            verdict = style.say("{verdict}, utilisation {ratio}", verdict=verdict, ratio=self.ratio(check))
        yield Equation(
            f"{title}. {verdict}",
            numbers,
            (),
            cites=(line.source,) if line.source else (),
            lead=(style.say("Required:"), " ", self.requirement(check, self._anchors)),
            anchor=self.anchor(check),
        )
        if not check.holds:
            yield Callout(style.say("This check fails."), (), "bad")
