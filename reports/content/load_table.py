"""A load table as a document, as data and as a spreadsheet."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from clauses.errors import InputError, Problem
from clauses.inputs.values import Reading, read_value
from clauses.library import Library
from clauses.units.reader import NumberStyle
from clauses.units.unit import read_unit
from reports.content import schedule_notes
from reports.content.data import FORMAT, quantity_data
from reports.content.document import Block, Column, Figure, Heading, Paragraph, Strong, Table, Text
from reports.content.figures.model import Panel, Plot, Series
from reports.content.options import style_of
from reports.content.reportable import Reportable
from reports.content.results_table import results_sheet
from reports.content.style import Style
from reports.content.summary import scope
from reports.content.table_data import Sheet
from reports.inputs import report_options
from reports.inputs.job import SETTINGS
from reports.inputs.schedules.shared_keys import SharedKeys
from reports.inputs.schedules.table import Schedule
from reports.inputs.text import Section
from reports.inputs.title_block import Project
from reports.runs.load_table import LoadTable, listed_sections, read_lengths
from reports.runs.workers import Workers

_ACROSS = 8
_CURVES = 7
_PART = 20_000


@dataclass(frozen=True)
class TableRequest:
    """As they were typed. `settings` are member keys and a job's settings."""

    sections: Sequence[str]
    lengths: Sequence[str]
    grades: Sequence[str] = ()
    settings: Mapping[str, str] = field(default_factory=dict)


def make_table(request: TableRequest, schedule: Schedule | None, library: Library, workers: Workers) -> LoadTableReport:
    """`schedule` lists more sections."""
    top = Section({key: raw for key, raw in request.settings.items() if key in SETTINGS}, "", [])
    overrides = {key: raw for key, raw in request.settings.items() if key not in SETTINGS}
    texts = (*overrides.values(), *request.grades, *(part for text in request.lengths for part in text.split(":")))
    numbers = NumberStyle.of(texts, top.one_of("decimal_mark", (".", ","), None))
    try:
        lengths = read_lengths(request.lengths, library.variables["L"], numbers)
    except InputError as error:
        raise error.at(field="--length") from None
    try:
        grades = list(dict.fromkeys(read_value(library.variables["f_y"], text, numbers) for text in request.grades))
    except InputError as error:
        raise error.at(field="--grade") from None
    columns = {column.key for column in schedule.keyed} if schedule else set()
    basis = SharedKeys.of(library, {}, overrides, numbers, schedule.style if schedule else numbers, columns)
    table = LoadTable(listed_sections(request.sections, schedule), grades, lengths, basis)
    style = style_of(
        report_options.read_report_options(top, library, "US" if basis.inputs(table.keys(0)).us_votes > 0 else "SI")
    )
    title = top.text("title") or style.say("Load table")
    if top.problems:
        raise InputError(top.problems)
    table.check(workers)
    work = LoadTableReport(table, schedule, title, style)
    if len(table.results.rows_with("error")) == table.results.count:
        raise InputError(work.errors())
    return work


class LoadTableReport(Reportable):
    def __init__(self, table: LoadTable, schedule: Schedule | None, title: str, style: Style) -> None:
        self.loads, self.results, self.schedule = table, table.results, schedule
        lengths = {"L": read_unit("ft" if style.units == "US" else "m")}
        self.title, self.project, self.style = title, Project(), replace(style, variable_units=lengths)
        self._variables = table.basis.library.variables
        self._asked = not np.isnan(self.results.numbers["demand", ""]).all()
        cases = np.ndindex(table.rows.shape[1:]) if self._asked else ()
        self._lightest = {(grade, length): table.lightest(grade, length) for grade, length in cases}

    @property
    def exit_status(self) -> int:
        return 2 if len(self.results.rows_with("error")) else int(None in self._lightest.values())

    def problems(self, row: int) -> list[Problem]:
        number, found = self.loads.case(row)[0].row, self.results.facts[row].problems
        if self.schedule and number:
            return [replace(p if p.file else self.schedule.placed(p, number), file=None) for p in found]
        return list(found)

    def errors(self) -> list[Problem]:
        rows = self.results.rows_with("error").tolist()
        found = (replace(p, member=self.loads.case(row)[0].name) for row in rows for p in self.problems(row))
        return list(dict.fromkeys(found))[: schedule_notes.MOST_ERRORS]

    def _text(self, name: str, value: float) -> str:
        unit = self.style.unit(self._variables[name])
        return self.style.plain(f"{value / unit.factor:.5g}", unit.pretty)

    def _name(self, row: int) -> str:
        section, grade, length = self.loads.case(row)
        steel = f", {self._text('f_y', grade.value)}" if grade else ""
        return f"{section.name} ({self._text('L', length.value)}{steel})"

    def _whose(self, mask: Any) -> str:
        if mask.all():
            return self.style.say("All sections")
        names: list[str] = []
        for section, rows in zip(self.loads.sections, self.loads.rows, strict=True):
            names += [section.name] if mask[rows].all() else map(self._name, rows[mask[rows]].tolist())
        return schedule_notes.listed(names, len(names), self.style)

    def summary(self) -> Iterator[Block]:
        say, known = self.style.say, [facts for facts in self.results.facts.values if facts.code]
        bases = dict.fromkeys(f"{f.code if f.code_check else say('not a code check')}, {say(f.method)}" for f in known)
        unit = self.style.unit(self._variables["available"]).pretty
        yield Paragraph(Strong(say("Available strength in {unit}: {code}.", unit=unit, code="; ".join(bases))))
        given = [f"{key} = {raw}" for key, raw in self.loads.basis.overrides.items() if key != "code"]
        if given:
            yield Paragraph(say("For all sections: {keys}.", keys="; ".join(given)))
        own = dict.fromkeys(key for section in self.loads.sections for key in section.keys)
        if self.schedule:
            yield Paragraph(say("From the file of sections: {keys}.", keys=", ".join(own)))
        if {"ends", "K", "K_x", "K_y", "K_t"}.isdisjoint([*own, *self.loads.basis.overrides]):
            yield Paragraph(say("The ends are pinned."))
        yield scope(self.results.plain, self.style)
        yield from schedule_notes.error_box(
            self.results.rows_with("error"), self.style, self._name, self.problems, schedule_notes.MOST_ERRORS
        )
        yield from schedule_notes.reading_box(self.schedule, self.style) if self.schedule else ()
        for index, grade in enumerate(self.loads.grades or [None]):
            if grade:
                yield Heading(say("Yield stress {f_y}", f_y=self._text("f_y", grade.value)), 2)
            yield from self._strengths(index)
            yield from self._picks(index) if self._asked else ()
        legend = "* A limit is broken: see the warnings. – The code allows no member beyond one of its limits."
        if any(facts.limits == "broken" for facts in known):
            yield Paragraph(say(legend), small=True)
        yield from schedule_notes.warning_box(self.results, self.style, self._whose)

    def _strengths(self, grade: int) -> Iterator[Block]:
        count = len(self.loads.lengths)
        for part in np.array_split(np.arange(count), math.ceil(count / _ACROSS)):
            headers = (Column(self._text("L", self.loads.lengths[i].value), 1, "right") for i in part)
            rows = tuple(
                (section.name, *map(self._cell, rows[grade, part].tolist()))
                for section, rows in zip(self.loads.sections, self.loads.rows, strict=True)
            )
            yield Table((Column(self.style.say("Section"), 2.6), *headers), rows)

    def _strength(self, row: int) -> float | None:
        return None if self.results.facts[row].barred else self.results.number("available", row)

    def _cell(self, row: int) -> Text:
        facts, strength = self.results.facts[row], self._strength(row)
        if strength is None:
            return "–" if facts.barred else self.style.say("ERROR")
        text = self.style.plain(self.style.printed(self._variables["available"], strength).text)
        text += "*" if facts.limits == "broken" else ""
        return (
            Strong(text)
            if row == self._lightest.get(divmod(row % self.loads.rows[0].size, len(self.loads.lengths)))
            else text
        )

    def _picks(self, grade: int) -> Iterator[Block]:
        say, names = self.style.say, ("A", "available", "demand", "utilisation")

        def cells(index: int, length: Reading) -> tuple[Text, ...]:
            if (row := self._lightest[grade, index]) is None:
                return self._text("L", length.value), say("none passes"), *["–"] * len(names)
            values = (self.style.text(self._variables[name], self.results.number(name, row) or 0.0) for name in names)
            return self._text("L", length.value), Strong(self.loads.case(row)[0].name), *values

        titles = (say("Area"), say("Available"), say("Demand"), say("Utilisation"))
        columns = (Column(say("Length")), Column(say("Lightest section that passes"), 2.6))
        rows = tuple(cells(index, length) for index, length in enumerate(self.loads.lengths))
        none = frozenset(index for index in range(len(rows)) if self._lightest[grade, index] is None)
        yield Table((*columns, *(Column(title, 1, "right") for title in titles)), rows, none)

    def body(self) -> Iterator[Block]:
        say, sections = self.style.say, self.loads.sections
        across, up = (self.style.unit(self._variables[name]) for name in ("L", "available"))
        x = tuple(length.value / across.factor for length in self.loads.lengths)
        labels = {"x_label": say("Length, {unit}", unit=across.pretty)}
        labels["y_label"] = say("Available strength, {unit}", unit=up.pretty)
        yield Heading(say("Strength against length"), 1, "curves")
        for index, grade in enumerate(self.loads.grades or [None]):
            for start in range(0, len(sections), _CURVES):
                series = []
                for colour, section in enumerate(sections[start : start + _CURVES]):
                    rows = self.loads.rows[start + colour, index].tolist()
                    y = tuple((self._strength(row) or math.nan) / up.factor for row in rows)
                    series += [Series(x, y, "line", colour), Series(x, y, "points", colour, section.name)]
                demands = set(self.results.numbers["demand", ""].tolist())
                if self._asked and len(demands) == 1:
                    series.append(Series(x, (demands.pop() / up.factor,) * len(x), "dashed", -1, say("Demand")))
                top = max((value for one in series for value in one.y if not math.isnan(value)), default=1.0)
                panel = Panel(tuple(series), "", labels["x_label"], labels["y_label"], y_range=(0, 1.05 * top))
                steel = say("Yield stress {f_y}", f_y=self._text("f_y", grade.value)) if grade else self.title
                yield Figure(Plot((panel,), height=85, decimal_mark=self.style.decimal_mark), steel)

    def _quantity(self, name: str, value: float | None) -> dict[str, Any] | None:
        return None if value is None else quantity_data(self._variables[name], value, self.style)

    def _where(self, row: int) -> dict[str, Any]:
        _, grade, length = self.loads.case(row)
        return {"f_y": self._quantity("f_y", grade.value if grade else None), "L": self._quantity("L", length.value)}

    def data(self) -> dict[str, Any]:
        def case(row: int) -> dict[str, Any]:
            facts = self.results.facts[row]
            return {
                "section": self.loads.case(row)[0].name,
                **self._where(row),
                "status": facts.status,
                "available": self._quantity("available", self._strength(row)),
                "utilisation": self.results.number("utilisation", row),
                "A": self._quantity("A", self.results.number("A", row)),
                "governs": facts.governs or None,
                "limits": facts.limits or None,
                "warnings": list(facts.warnings),
                "errors": list(map(str, self.problems(row))),
            }

        lightest = [
            self._where(self.loads.rows[0][at]) | {"section": None if row is None else self.loads.case(row)[0].name}
            for at, row in self._lightest.items()
        ]
        return {"format": FORMAT, "cases": list(map(case, range(self.results.count))), "lightest": lightest}

    def sheet(self) -> Sheet:
        units = {name: self.style.unit(self._variables[name]) for name in ("f_y", "L")}
        chosen = set(self._lightest.values())

        def part(start: int) -> tuple[slice, list[Any], list[Any]]:
            rows = slice(start, min(start + _PART, self.results.count))
            sections, grades, lengths = zip(*map(self.loads.case, range(rows.start, rows.stop)), strict=True)
            own = [
                [section.name for section in sections],
                np.array([grade.value if grade else math.nan for grade in grades]) / units["f_y"].factor,
                np.array([length.value for length in lengths]) / units["L"].factor,
                ["yes" if row in chosen else "no" if self._asked else "" for row in range(rows.start, rows.stop)],
            ]
            return rows, own, []

        before = ["name", *(f"{name} [{unit.text}]" for name, unit in units.items()), "lightest"]
        parts = map(part, range(0, self.results.count, _PART))
        return results_sheet(self.results, self.loads.basis.library, self.style, before, (), parts, self.problems)
