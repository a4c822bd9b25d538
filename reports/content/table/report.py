"""The report of a load table."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from string import ascii_lowercase
from typing import Any

import numpy as np

from clauses.core.rule import Rule
from clauses.equations.simple_span import LINE_LOAD
from clauses.errors import Problem
from clauses.inputs.values import Reading
from clauses.units.unit import read_unit
from reports.content.common.document import (
    Block,
    Callout,
    Column,
    Figure,
    Heading,
    PageBreak,
    Paragraph,
    Strong,
    Table,
    Text,
)
from reports.content.common.options import style_of
from reports.content.common.references import References
from reports.content.common.report import reference_blocks
from reports.content.common.reportable import Reportable, rules_of
from reports.content.common.table_data import Sheet
from reports.content.figures.model import Panel, Plot, Series
from reports.content.member.report import member_blocks
from reports.content.summary import coverage, many_rows
from reports.content.summary.first_page import scope
from reports.content.table.data import table_data, table_sheet
from reports.content.working.steps import equation
from reports.inputs.recipe import Recipe
from reports.runs.load_table import LoadTable

_ACROSS = 8
_CURVES = 7
_UNITS = {"SI": {"L": "m", LINE_LOAD.name: "kN/m"}, "US": {"L": "ft", LINE_LOAD.name: "lbf/ft"}}


class LoadTableReport(Reportable):
    """The tables on the first pages, then their curves, and the working of one case."""

    def __init__(self, table: LoadTable, recipe: Recipe) -> None:
        self.table, self.setup, self.results, self.recipe = table, table.setup, table.results, recipe
        self._member_style = style = style_of(self.setup.settings.options(table.system))
        units = {name: read_unit(text) for name, text in _UNITS[style.units].items()}
        self.style = replace(style, variable_units={**units, **style.variable_units})
        self.project = self.setup.settings.project
        usual = style.say("Span table") if self.setup.load is LINE_LOAD else style.say("Load table")
        self.title = self.setup.settings.title or usual
        self._variables, self._picked = self.setup.shared.library.variables, set(table.lightest.values())
        self._listed = self.setup.load if self.setup.searched else self._variables["available"]
        titles = (check.title for check in self.setup.shared.library.checks if check.demand == self.setup.load.name)
        self._load_title = style.say(next(titles, LINE_LOAD.meaning))
        governing = (self.results.facts[row].governing for row in table.rows[~np.isnan(table.available)].tolist())
        checks = {facts.check for facts in governing if facts}
        self._letters = dict(zip((c for c in self.results.checks if c in checks), ascii_lowercase, strict=False))

    @property
    def exit_status(self) -> int:
        return 2 if self.table.wrong.any() else int(None in self._picked)

    def errors(self) -> list[Problem]:
        """The first few problems of the wrong cases, for standard error."""
        return self.table.errors()

    def data(self) -> dict[str, Any]:
        return table_data(self.table, self.style)

    def sheet(self) -> Sheet:
        return table_sheet(self.table, self.style)

    def rules(self) -> Iterable[Rule]:
        """The rules behind the table, from one row for each kind of result."""
        of_span = self.setup.span.clauses if self.setup.span else ()
        return [*of_span, *rules_of(map(self.table.assessed, self.results.samples()))]

    @property
    def _axis(self) -> str:
        """What the table lists, and its unit."""
        unit = self.style.unit(self._listed).pretty
        return (
            f"{self._load_title}, {unit}"
            if self.setup.searched
            else self.style.say("Available strength, {unit}", unit=unit)
        )

    def _text(self, name: str, value: float) -> str:
        unit = self.style.unit(self._variables[name])
        return self.style.plain(f"{value / unit.factor:.5g}", unit.pretty)

    def _name(self, case: int) -> str:
        section, grade, length = self.table.case(case)
        steel = f", {self._text('f_y', grade.value)}" if grade else ""
        return f"{section.name} ({self._text('L', length.value)}{steel})"

    def _whose(self, rows: Any) -> str:
        mask = self.table.by_case(rows).any(axis=1)
        if mask.all():
            return self.style.say("All sections")
        names: list[str] = []
        for section, cases in zip(self.setup.sections, self.table.cases, strict=True):
            names += [section.name] if mask[cases].all() else map(self._name, cases[mask[cases]].tolist())
        return many_rows.listed(names, len(names), self.style)

    def summary(self) -> Iterator[Block]:
        style, setup, stations = self.style, self.setup, len(self.table.stations)
        yield from self._opening()
        wrong, most = self.table.rows[self.table.wrong], many_rows.MOST_ERRORS
        yield from many_rows.error_box(wrong, style, lambda row: self._name(row // stations), self.table.problems, most)
        yield from many_rows.reading_box(setup.schedule, style) if setup.schedule else ()
        yield from self._cautions()  # long tables would push them off the first page
        for index, grade in enumerate(setup.grades or [None]):
            if grade:
                yield Heading(style.say("Yield stress {f_y}", f_y=self._text("f_y", grade.value)), 2)
            yield from self._loads(index)
            yield from self._picks(index) if self.table.lightest else ()
            yield from self._longest(index) if setup.asked and setup.load is LINE_LOAD else ()
        if legend := " ".join(self._legend()):
            yield Paragraph(legend, small=True)

    def _cautions(self) -> Iterator[Block]:
        """What was checked, and the warnings."""
        style = self.style
        if self.results.checks:
            said = (*coverage.checked(self.results.checks, style), coverage.not_checked(self.table.not_checked, style))
            yield Callout(style.say("What was checked"), (" ".join(said),), "plain")
        yield from many_rows.warning_box(self.results, style, self._whose)

    def _opening(self) -> Iterator[Block]:
        """What the numbers are, and all that they rest on."""
        say, setup = self.style.say, self.setup
        known = (facts for facts in self.results.facts.values if facts.code)
        bases = ((f.code if f.code_check else say("not a code check"), f.method and say(f.method)) for f in known)
        code, unit = (
            "; ".join(dict.fromkeys(", ".join(filter(None, one)) for one in bases)),
            self.style.unit(self._listed),
        )
        if setup.searched:
            text = "{load}, in {unit}: the greatest that passes every check to {code}."
            yield Paragraph(Strong(say(text, load=self._load_title, unit=unit.pretty, code=code)))
        else:
            yield Paragraph(Strong(say("Available strength in {unit}: {code}.", unit=unit.pretty, code=code)))
        if given := [f"{key} = {raw}" for key, raw in setup.given.items() if key != "code"]:
            yield Paragraph(say("For all sections: {keys}.", keys="; ".join(given)))
        own = dict.fromkeys(key for section in setup.sections for key in section.keys)
        if setup.schedule:
            yield Paragraph(say("From the file of sections: {keys}.", keys=", ".join(own)))
        if {"ends", "K", "K_x", "K_y", "K_t"}.isdisjoint([*own, *setup.given]):
            yield Paragraph(say("The ends are pinned."))
        if setup.on_simple_span:
            yield Paragraph(
                say(
                    "The uniform load w_u bends a simple span about x. Midspan and the supports are checked, as no "
                    "section between them can govern. Nothing is added to the load: it must include the member's "
                    "weight and every load factor that the code asks for."
                )
            )
        yield from self._bearing_and_deflection()
        yield scope(self.style)

    def _bearing_and_deflection(self) -> Iterator[Block]:
        """Yield what the checks of a span's bearings and of its deflection rest on."""
        say, span = self.style.say, self.setup.span
        if span and span.has_bearing:
            text = (
                "Each support bears the reaction on the length N_b. Unless e_end and e_opp are given, the member ends "
                "at the bearing's edge, and no wall or point load stands on it there."
            )
            yield Paragraph(say(text))
        if span and span.shares:
            service, limited = (self.style.plain(f"{share:g}") for share in span.shares.values())
            text = "The service load is {service} × w_u. The limit on deflection is for {limited} × the service load."
            yield Paragraph(say(text, service=service, limited=limited))
        if span and span.governing_limit:
            yield Paragraph(
                say("The limit that governs deflection, at every length, is {key}.", key=span.governing_limit)
            )

    def _legend(self) -> Iterator[str]:
        say = self.style.say
        if self.setup.searched:
            named = [f"({letter}) {coverage.titles([check], self.style)}" for check, letter in self._letters.items()]
            if len(named) > 1:
                yield say("The governing check: {checks}.", checks="; ".join(named))
            elif named:
                yield say("The governing check: {checks}.", checks=coverage.titles(self._letters, self.style))
        if any(facts.limits == "broken" for facts in self.results.facts.values):
            yield say("* A limit is broken: see the warnings. – The code allows no member beyond one of its limits.")
        if self.setup.searched and (np.isnan(self.table.available) & ~self.table.wrong).any():
            yield say("A dash marks a member that fails without any of this load.")

    def _loads(self, grade: int) -> Iterator[Block]:
        count = len(self.setup.lengths)
        for part in np.array_split(np.arange(count), math.ceil(count / _ACROSS)):
            headers = (Column(self._text("L", self.setup.lengths[i].value), 1, "right") for i in part)
            rows = tuple(
                (section.name, *map(self._cell, cases[grade, part].tolist()))
                for section, cases in zip(self.setup.sections, self.table.cases, strict=True)
            )
            yield Table((Column(self.style.say("Section"), 2.6), *headers), rows, caption=self._axis)

    def _cell(self, case: int) -> Text:
        if math.isnan(load := float(self.table.available[case])):
            return self.style.say("ERROR") if self.table.wrong[case] else "–"
        first = case * len(self.table.stations)
        broken = any(self.results.facts[first + at].limits == "broken" for at in range(len(self.table.stations)))
        text = self.style.plain(self.style.printed(self._listed, load).text) + "*" * broken
        if len(self._letters) > 1 and (governing := self.results.facts[self.table.rows[case]].governing):
            text += f"\N{NO-BREAK SPACE}{self._letters[governing.check]}"
        return Strong(text) if case in self._picked else text

    def _picks(self, grade: int) -> Iterator[Block]:
        say, table = self.style.say, self.table
        variables = (self._variables["A"], self._listed, self.setup.load, self._variables["utilisation"])

        def cells(index: int, length: Reading) -> tuple[Text, ...]:
            if (case := table.lightest[grade, index]) is None:
                return self._text("L", length.value), say("none passes"), *["–"] * len(variables)
            area, ratio = (table.under_demand.number(name, table.demand_rows[case]) for name in ("A", "utilisation"))
            values = map(float, (area or 0, table.available[case], table.demands[case], ratio or 0))
            return (
                self._text("L", length.value),
                Strong(table.case(case)[0].name),
                *map(self.style.text, variables, values),
            )

        titles = (say("Area"), say("Available"), say("Demand"), say("Utilisation"))
        columns = (Column(say("Length")), Column(say("Lightest section that passes"), 2.6))
        rows = tuple(cells(index, length) for index, length in enumerate(self.setup.lengths))
        none = frozenset(index for index in range(len(rows)) if table.lightest[grade, index] is None)
        yield Table(
            (*columns, *(Column(title, 1, "right") for title in titles)), rows, none, say("The lightest sections")
        )

    def _longest(self, grade: int) -> Iterator[Block]:
        """For each section, the span up to which all the listed ones carry the demand."""
        say, passes = self.style.say, self.table.under_demand.has_status("pass")[self.table.demand_rows]
        counts = np.cumprod(passes[self.table.cases[:, grade]], axis=1).sum(axis=1).tolist()
        spans = (self._text("L", self.setup.lengths[n - 1].value) if n else say("none passes") for n in counts)
        rows = tuple((section.name, span) for section, span in zip(self.setup.sections, spans, strict=True))
        columns = (Column(say("Section")), Column(say("Length"), 1, "right"))
        yield Table(columns, rows, caption=say("Longest of these spans that passes"))

    def body(self) -> Iterator[Block]:
        yield Heading(self.style.say("Strength against length"), 1, "curves")
        for grade in range(self.setup.shape[1]):
            yield from (self._figure(grade, start) for start in range(0, len(self.setup.sections), _CURVES))
        if len(carried := np.flatnonzero(~np.isnan(self.table.available))) and self.style.detail != "results":
            yield from self._working(int(carried[0]))

    def _figure(self, grade: int, start: int) -> Figure:
        say, setup = self.style.say, self.setup
        across, up = self.style.unit(self._variables["L"]), self.style.unit(self._listed)
        x, series = tuple(length.value / across.factor for length in setup.lengths), []
        for colour, section in enumerate(setup.sections[start : start + _CURVES]):
            y = tuple((self.table.available[self.table.cases[start + colour, grade]] / up.factor).tolist())
            series += [Series(x, y, "line", colour), Series(x, y, "points", colour, section.name)]
        if self.table.lightest and len(demands := set(self.table.demands.tolist())) == 1:
            series.append(Series(x, (demands.pop() / up.factor,) * len(x), "dashed", -1, say("Demand")))
        top = max((value for one in series for value in one.y if not math.isnan(value)), default=1.0)
        panel = Panel(tuple(series), "", say("Length, {unit}", unit=across.pretty), self._axis, y_range=(0, 1.05 * top))
        steel = say("Yield stress {f_y}", f_y=self._text("f_y", setup.grades[grade].value)) if setup.grades else ""
        return Figure(Plot((panel,), height=85, decimal_mark=self.style.decimal_mark), steel or self.title)

    def _working(self, case: int) -> Iterator[Block]:
        """One case in full, so that a checker can follow how every number in the table is found."""
        style, references, row = self._member_style, References(), int(self.table.rows[case])
        heading, *rest = member_blocks(self.table.assessed(row, self._name(case)), style, references, "case")
        text = "This is the table's first case. The others are worked in the same way."
        if self.setup.searched:
            text = "This is the table's first case, under its greatest load. The others are worked in the same way."
        yield from (PageBreak(), heading, Paragraph(style.say(text)))
        if span := self.setup.span:
            line_load = self.setup.line_load.value if self.setup.line_load else float(self.table.available[case])
            station = self.table.stations[row % len(self.table.stations)]
            steps = span.steps(station, line_load, self.table.case(case)[2].value)
            yield from (equation(step, self.style.for_calculation(), {}, references) for step in steps)
        yield from (*rest, *reference_blocks(references, style))
