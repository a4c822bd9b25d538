"""Reads what a load table is asked to hold."""

from __future__ import annotations

import datetime
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from clauses.core.variable import Variable
from clauses.equations.simple_span import LINE_LOAD
from clauses.errors import InputError, Problem, quoted
from clauses.inputs.keys import canonical, is_nothing
from clauses.inputs.values import Reading, read_value
from clauses.sections.catalogue import read_section_name
from clauses.units.reader import NumberStyle, read_quantity
from clauses.units.unit import LENGTH
from reports.inputs.clause_files import library_with
from reports.inputs.folder import Folder
from reports.inputs.recipe import Recipe
from reports.inputs.schedules.doubts.blanks import MEANINGS
from reports.inputs.schedules.reader import read_schedule
from reports.inputs.schedules.shared_keys import SharedKeys
from reports.inputs.schedules.source import read_skip_rows
from reports.inputs.settings import Settings
from reports.inputs.table_own_terms import take_continuous_bracing, take_total_limit
from reports.inputs.table_span import FOLLOWING, SHARES, SimpleSpan, read_simple_span
from reports.inputs.table_unused import why_unused
from reports.inputs.tables.cases import Cases
from reports.inputs.tables.column import UNUSED
from reports.inputs.tables.versions import CURRENT, SECOND, THIRD, reading_of, under_reading
from reports.inputs.text import Section

MAX_LENGTHS = 1_000
MAX_CASES = 1_000_000

_SECTION_KEYS = ("shape", "points", "b_w", "b_f", "b_s", "t")
_FIXED_BY_LENGTH = ("P_G", "f_G", "P_FT", "f_FT", "P_Fm", "f_Fm", "M_G", "M_G_yy", "P_ex", "P_ey")
_NOT_OF_SIMPLE_SPAN = ("L_x", "M_ratio", "B_1")
_ONLY_VALUE_ON_SIMPLE_SPAN = {"load_shape": "uniform", "purlin_span": "simple", "nested": "false"}
_AT_LEAST_ONE_ON_SIMPLE_SPAN = ("K", "K_x", "C_m")


@dataclass(frozen=True)
class TableRequest:
    """All that a table depends on besides its files, as it was typed.

    `file` is a schedule of more sections, and it and `clauses` are names in the folder. `find` is the key of the load
    that the table lists. `settings` are member keys, the title block and the report's options.
    """

    sections: Sequence[str]
    lengths: Sequence[str]
    grades: Sequence[str] = ()
    settings: Mapping[str, str] = field(default_factory=dict)
    find: str = "demand"
    file: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    sheet: str | None = None
    clauses: Sequence[str] = ()
    date: datetime.date = field(default_factory=datetime.date.today)
    reading: int = CURRENT

    def recipe(self, folder: Folder) -> Recipe:
        """How to make the table again."""
        lists = {key: list(getattr(self, key)) for key in ("sections", "lengths", "grades", "clauses")}
        maps = {"settings": dict(self.settings), "columns": dict(self.columns)}
        arguments = {**vars(self), **lists, **maps, "date": self.date.isoformat()}
        return Recipe("table", {key: value for key, value in arguments.items() if value is not None}, folder.taken)

    @classmethod
    def of(cls, arguments: Mapping[str, Any]) -> TableRequest:
        """The request that a recipe's arguments stand for."""
        reading = reading_of({"reading": SECOND, **arguments})  # tables came with the second, and did not record it
        return cls(**{**arguments, "date": datetime.date.fromisoformat(arguments["date"]), "reading": reading})


@dataclass(frozen=True)
class Listed:
    """A section of the table. `row` is its row in the file of sections, if it comes from there."""

    name: str
    keys: Mapping[str, str]
    row: int | None = None
    problems: Sequence[Problem] = ()


class TableSetup:
    """A request, read. With no `grades`, each section has its own f_y.

    `load` is the variable that the table lists, and `asked` the value of it that a section must carry to be picked.
    `line_load` is a uniform load that acts in every case. `given` holds the keys of all sections as they were typed.
    `span` is the simple span that a uniform load acts on. A table that `sets_span` gives a service moment its length.
    A table that is `searched` lists the greatest load that passes every check, and any other a column's strength.
    """

    def __init__(self, request: TableRequest, folder: Folder) -> None:
        library = under_reading(library_with(request.clauses, folder), request.reading)
        own_keys = () if LINE_LOAD.name in library.variables else (LINE_LOAD.name,)
        shares = [variable.name for variable in SHARES if variable.name not in library.variables]
        of_file = [key for key in ("blank", "skip_rows") if key not in library.variables]
        keys = (*own_keys, *shares, *of_file)
        self.settings = settings = Settings(request.settings, library, folder, request.date, keys)
        how_to_read = {key: settings.own.pop(key) for key in of_file if key in settings.own}
        self.given = settings.others | settings.own
        texts = (*self.given.values(), *request.grades, *(part for text in request.lengths for part in text.split(":")))
        numbers = NumberStyle.of(texts, settings.decimal_mark)
        self.schedule = _file_of_sections(request, settings, how_to_read)
        self.sections = _listed(request.sections, self.schedule)
        self.lengths = _lengths(request.lengths, library.variables["L"], numbers)
        grades = (_read(library.variables["f_y"], text, numbers, "--grade") for text in request.grades)
        self.grades = list({(grade.value, grade.us): grade for grade in grades}.values())
        self.shape = (len(self.sections), len(self.grades) or 1, len(self.lengths))
        if math.prod(self.shape) > MAX_CASES:
            raise InputError(f"a table has at most {MAX_CASES:,} cases. Put more in a schedule.")

        loads = {check.demand: library.variables[check.demand] for check in library.checks if check.demand}
        loads |= dict.fromkeys(own_keys, LINE_LOAD)
        if canonical(request.find) not in loads:
            raise InputError(f"{quoted(request.find)} is not one of: {', '.join(loads)}.", "--find")
        self.load = loads[canonical(request.find)]
        line_load = None if self.load is LINE_LOAD else settings.own.get(LINE_LOAD.name)
        self.line_load = None if line_load is None else _read(LINE_LOAD, line_load, numbers, LINE_LOAD.name)
        self.on_simple_span = self.load is LINE_LOAD or self.line_load is not None
        self.span = self._simple_span(numbers)
        if problems := self._unused():
            raise InputError(problems)
        overrides = dict(settings.others)
        acting = {key for key, raw in self._keys() if key in library.further_demands and not is_nothing(raw)}
        self.searched = self.load.name != "demand" or self.on_simple_span or bool(acting)
        self.sets_span = "M_s" in (self.load.name, *acting)
        self.asked = None
        if self.searched and self.load.name in self.given:
            self.asked = _read(self.load, self.given[self.load.name], numbers, self.load.name)
            overrides.pop(self.load.name, None)

        columns = {column.key for column in self.schedule.keyed} if self.schedule else set()
        style = self.schedule.style if self.schedule else numbers
        self.shared = SharedKeys.of(
            library, self.span.defaults if self.span else {}, overrides, numbers, style, columns
        )
        if problems := list(self._clashes()):
            raise InputError(problems)

    def _simple_span(self, numbers: NumberStyle) -> SimpleSpan | None:
        """Return the span that the uniform load acts on, if there is such a load. Put the settings into its terms."""
        settings = self.settings
        if not self.on_simple_span:
            for key in settings.own:
                raise InputError(f"is for a table with a uniform load, {LINE_LOAD.name}.", key)
            return None
        total_limit = {"deflection_limit_total"} - settings.library.variables.keys()
        keys = {key for key, _ in self._keys() if key in settings.library.further_keys or key in total_limit}
        codes = [raw for key, raw in self._keys() if key == "code"]
        is_asd = all(code.strip().upper().endswith("ASD") for code in codes)
        span = read_simple_span(keys, settings.own, is_asd, numbers)
        of_sections = {canonical(key) for section in self.sections for key in section.keys}
        if self.load is LINE_LOAD:
            take_continuous_bracing(settings.others, of_sections)
        return take_total_limit(settings.others, of_sections, span) if total_limit else span

    def _keys(self) -> Iterator[tuple[str, str]]:
        for layer in (self.settings.others, *(section.keys for section in self.sections)):
            yield from ((canonical(key), raw) for key, raw in layer.items())

    def _unused(self) -> list[Problem]:
        """Return a problem for each key of spans and loads, which would be printed and have no effect."""
        causes = ((key, why_unused(key, raw, self.settings.library)) for key, raw in self._keys())
        return list(dict.fromkeys(self._refusal(cause, key) for key, cause in causes if cause))

    def _clashes(self) -> Iterator[Problem]:
        """Given values that would stay the same where the table says that they change."""
        given = {key: raw for key, raw in self._keys() if str(raw).lower() != "none"}
        listed = {key for section in self.sections for key in section.keys}
        for key in given:
            is_fixed_span = self.sets_span and key in ("span", "L_delta", "delta_gross")
            if key in ("L", *_FIXED_BY_LENGTH) or is_fixed_span or (key == "L_t" and {"L_x", "L_y"} <= given.keys()):
                yield self._refusal("cannot be given in a table, as it would not follow --length.", key)
            elif key in ("f_y", "P_y", "M_y", "M_y_yy", "V_y") and self.grades:
                yield self._refusal("cannot be given with --grade.", key)
            elif key in FOLLOWING and key in self.shared.library.further_keys and self.on_simple_span:
                yield self._refusal(f"cannot be given with {LINE_LOAD.name}, from which it follows.", key)
            elif key == self.load.name and key in listed and self.searched:
                yield self._refusal("is the load that the table finds.", key)
        for key in dict.fromkeys(key for key, raw in self._keys() if self._denies_simple_span(key, raw)):
            cause = f"does not fit {LINE_LOAD.name}, a load along a span of --length with its ends pinned about x."
            yield self._refusal(f"{cause} Leave it out. For braces, give L_y and L_t, or K_y and K_t.", key)
        for key in self.shared.overrides:
            if key == "section" or (key in _SECTION_KEYS and listed & {key, "section"}):
                yield Problem("would change the listed sections, and leave them their names.", key)

    def _denies_simple_span(self, key: str, raw: str) -> bool:
        """Whether a given value would make the member stronger than the simple span that its moment is of."""
        if not self.on_simple_span:
            return False
        if key in _AT_LEAST_ONE_ON_SIMPLE_SPAN:
            return bool(_read(self.shared.library.variables[key], raw, self.shared.style, key).value < 1)
        if key in _ONLY_VALUE_ON_SIMPLE_SPAN:
            return raw.strip().lower() != _ONLY_VALUE_ON_SIMPLE_SPAN[key]
        return key in _NOT_OF_SIMPLE_SPAN or (key == "ends" and raw.strip().lower() == "fixed")

    def _refusal(self, cause: str, key: str) -> Problem:
        """The problem with a key, placed in its file and column if it comes from a file of sections."""
        for column in self.schedule.keyed if self.schedule else ():
            if self.schedule and column.key == key:
                advice = f'Take the column out, or set it aside: --column "{column.header}={UNUSED}".'
                return Problem(f"{cause} {advice}", column.place, file=self.schedule.file)
        return Problem(cause, key)


def _read(variable: Variable, text: str, style: NumberStyle, option: str) -> Reading:
    try:
        return read_value(variable, text, style)._replace(typed=text)
    except InputError as error:
        raise error.at(field=option) from None


def _file_of_sections(request: TableRequest, settings: Settings, how_to_read: Mapping[str, str]) -> Cases | None:
    """Return the file of sections, if there is one. `how_to_read` holds `blank` and `skip_rows`, if they are set."""
    if request.file is None:
        if request.columns or request.sheet:
            raise InputError("--column and --sheet are for a file of sections. Name it with --sections.")
        for key in how_to_read:
            raise InputError("is for a file of sections. Name one with --sections.", key)
        return None
    options = Section(dict(how_to_read), "", [])
    blank, skip_rows = options.one_of("blank", MEANINGS, None), read_skip_rows(options)
    if options.problems:
        raise InputError(options.problems)
    schedule = read_schedule(
        request.file,
        settings.folder,
        settings.library,
        columns=request.columns,
        sheet=request.sheet,
        decimal_mark=settings.decimal_mark,
        blank=blank,
        skip_rows=skip_rows,
        shared=settings.others if request.reading >= THIRD else {},
        asked=lambda: [canonical(request.find)],
    )
    # A column about the members' supports, steel or sizes would make every value of the table doubtful.
    doubts = [str(unread.doubt) for unread in schedule.unread if unread.rows is not None and not unread.is_load]
    if doubts:
        raise InputError(" ".join(doubts), file=schedule.file)
    return schedule


def _listed(names: Sequence[str], schedule: Cases | None) -> list[Listed]:
    found = [Listed(name, {"section": name}) for name in dict.fromkeys(read_section_name(n).name for n in names)]
    for row in schedule.rows() if schedule else ():
        name = row.keys.get("section", row.name) if row.name == f"Row {row.number}" else row.name
        found.append(Listed(name, row.keys, row.number, row.problems))
    if not found:
        raise InputError("name the sections, such as 600S162-54, or give a file of them with --sections.")
    return found


def _lengths(texts: Sequence[str], variable: Variable, style: NumberStyle) -> list[Reading]:
    """The lengths in rising order, from texts that are each a length or "first:last:step"."""
    found: dict[float, Reading] = {}
    try:
        for text in texts:
            parts = text.split(":")
            if len(parts) not in (1, 3):
                raise InputError(f'{quoted(text)} is neither a length nor a range such as "2 m:6 m:0.5 m".')
            first, last = (read_value(variable, part, style) for part in (parts * 2)[:2])
            size, unit = read_quantity(parts[2] if parts[1:] else "1 mm", style)
            if unit.dimension != LENGTH or size <= 0 or last.value < first.value:
                raise InputError(f'{quoted(text)} must rise by a step that is a length, as "2 m:6 m:0.5 m" does.')
            steps = (last.value - first.value) / (size * unit.factor) + 1e-9
            if len(found) + steps >= MAX_LENGTHS:
                raise InputError(f"a table has at most {MAX_LENGTHS:,} lengths.")
            for value in (first.value + step * size * unit.factor for step in range(math.floor(steps) + 1)):
                found.setdefault(round(value, 6), Reading(value, first.us, parts[0]))
    except InputError as error:
        raise error.at(field="--length") from None
    return [found[length] for length in sorted(found)]
