"""Checks the members and connections of a sheet, whose keys may be formulas of the sheet's values."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from clauses.codes import DEFAULT_CODE
from clauses.core.variable import Variable
from clauses.design.notice import Notice
from clauses.errors import InputError, Problem
from clauses.inputs import loading
from clauses.inputs.keys import canonical
from clauses.inputs.loading.grammar import refuse_commas
from clauses.inputs.member import read_inputs
from clauses.inputs.values import Reading, unit_for
from clauses.members.results import Assessment
from clauses.members.thousands import EITHER_WAY, may_be_thousands
from clauses.units.unit import FORCE, LENGTH, Unit
from reports.inputs.sheets.fences import Fence, Line, read_keys, split_unit
from reports.inputs.toml_lines import line_of_problem
from reports.runs.sheets.key_advice import advice_for_unknown_key
from reports.runs.sheets.lines import LineRun
from reports.runs.sheets.named_values import NAME, key_of, member_symbol
from reports.runs.sheets.subjects import Subject
from reports.runs.sheets.values import Value

_OPERATION = re.compile(r"^[^\W\d_]|[+(√]| [-*/·×] |[*/·×] ?\.?\d(?![\d/ -]*(?:[\"″]|in|ft))|\d[*·×]|\d- | if ")
_ONE_NAME = re.compile(rf"{NAME}(?:\.{NAME})?")
_TABLES = ("checked_elsewhere", "answers")
_POSITION = Notice("Position of a load")
_NOT_TAKEN = (
    "Line {line} sets {key}, which nothing uses, and member {name} does not take it. Its utilisation is {as_read} as "
    "it stands, and {other} with that {key}. To use it, add {key} = {key} to the member."
)


@dataclass(frozen=True)
class SheetMember:
    """A checked member or connection. By key, `taken` holds the sheet's values in it, and `worked` its formulas.

    `typed` has the keys of its fence, and `keys` the same with their formulas worked out.
    """

    subject: Subject
    assessment: Assessment
    taken: Mapping[str, Value]
    worked: Mapping[str, Value]
    typed: Mapping[str, Any]
    keys: Mapping[str, Any]


def check_member(name: str, fence: Fence, subject: Subject, run: LineRun) -> SheetMember:
    """Check the member or the connection of a fence. Raises `InputError` with each problem at the line of its key."""
    typed, lines = _with_dotted_keys(*read_keys(fence))
    if "name" in typed:
        cause = f"stands after the braces, as in {{coldcalc:{fence.kind}}} C1."
        raise InputError(cause, "name").at(line=lines["name"])
    keys = _Keys(name, subject, run, {**subject.defaults, **typed, **subject.overrides})
    own, problems = dict[str, Any](), list[Problem]()
    for key, text in typed.items():
        try:
            own[key] = keys.read(canonical(key), text, lines[key])
        except InputError as error:
            problems += error.at(field=canonical(key), line=lines[key]).problems
    if problems:
        raise InputError(problems)
    try:
        assessment = subject.assess(name, own, run.names)
    except InputError as error:
        lines = {canonical(key): line for key, line in lines.items()}
        raise InputError(_placed(problem, typed, lines, run) for problem in error.at(member=name).problems) from None
    raw = assessment.inputs.raw
    kept = raw.keys() - set(map(canonical, subject.overrides))
    for key, text in typed.items():  # the check needed the quantities, and the report quotes what was typed
        if isinstance(own[key], Reading) and raw.get(canonical(key)) is own[key]:
            raw[canonical(key)] = text
    taken, worked = (
        {key: found[key] for key in found if key_of_part(key) in kept} for found in (keys.taken, keys.worked)
    )
    return SheetMember(subject, assessment, taken, worked, typed, own)


def _with_dotted_keys(typed: Mapping[str, Any], lines: dict[str, int]) -> tuple[dict[str, Any], dict[str, int]]:
    """Return the keys and their lines, with `checked_elsewhere.crippling = …` as an entry of a table, as in TOML."""
    keys: dict[str, Any] = {}
    for key, value in typed.items():
        table, dot, entry = key.partition(".")
        if dot and table in _TABLES and table not in typed:
            keys.setdefault(table, {})[entry] = value
            lines.setdefault(table, lines[key])
        else:
            keys[key] = value
    return keys, lines


class _Keys:
    """Works out the keys of the member `name`, and gathers the values that they take and the formulas among them."""

    def __init__(self, name: str, subject: Subject, run: LineRun, all_keys: Mapping[str, Any]) -> None:
        self._subject = subject
        code = all_keys.get("code", DEFAULT_CODE)
        self._has_loads = any(key in loading.LOAD_KEYS for key in all_keys)
        self._name, self._run, self._settings = name, run, run.settings
        self._symbols = read_inputs(run.settings.library, {"code": code}).code.edition.symbols
        self.taken: dict[str, Value] = {}
        self.worked: dict[str, Value] = {}

    def read(self, key: str, text: Any, line: int) -> Any:
        """Return the key's value as a job would have it, or as a `Reading`."""
        names, variable = self._run.names, self._settings.library.variables.get(key)
        if not isinstance(text, str):
            return text
        if not text.strip() and not self._settings.is_earlier:
            raise InputError("has no value. Give it one, or leave the key out.")
        if key in self._subject.text_keys:
            return text
        named = names.values.get(key_of(text))
        if named and named.variable.choices:
            return names.get(text, line).variable.text(named.value)
        if key in loading.KEYS and (not variable or key == "span") and self._has_loads:
            return loading.map_quantities(key, text, lambda piece: self._within(key, piece, line))
        if not variable or variable.choices or not self._is_formula(text):
            return text
        if _ONE_NAME.fullmatch(text) and text not in ("pi", "π"):
            value = self.taken[key] = names.get(text, line)
        elif quantity := self._run.quantities.whole(text, line):
            return _reading(variable, quantity.unit, quantity.number)
        else:
            formula = Line(line, f"{self._name}.{key}", *split_unit(text), meaning=variable.meaning)
            value = self.worked[key] = self._run.formula(formula, member_symbol(self._symbols, variable, self._name))
        try:
            reading = _reading(variable, value.variable.unit, value.value / value.variable.unit.factor)
        except InputError as error:
            raise InputError(f"{error}{names.trail(value.uses if key in self.worked else [value])}") from None
        is_as_typed = value.is_input and not self._run.quantities.as_thousands
        if is_as_typed and may_be_thousands(value.line.text, self._settings.numbers):
            return value.line.text  # the check tries both readings of its point
        return reading

    def _within(self, key: str, text: str, line: int) -> str:
        """Return one quantity of a key of spans and loads, such as the L/2 of `w from 2 ft to L/2`, as a job has it."""
        run = self._run
        refuse_commas(text)
        if quantity := run.quantities.whole(text, line):
            return _job_text(quantity.number, quantity.unit) if run.quantities.as_thousands else text
        count = sum(key_of_part(part) == key for part in (*self.taken, *self.worked))
        part = f"{key}:{count + 1}" if count else key
        if _ONE_NAME.fullmatch(text):
            value = self.taken[part] = run.names.get(text, line)
        else:
            name = part.replace(":", "_part_")
            formula = Line(line, f"{self._name}.{name}", *split_unit(text), meaning=loading.MEANINGS[key])
            value = self.worked[part] = run.formula(formula, name)
            self._describe(value.variable, key, len(self.worked))
        return _job_text(value.value / value.variable.unit.factor, value.variable.unit)

    def _describe(self, variable: Variable, key: str, number: int) -> None:
        """Give a formula within a key of spans and loads its symbol, and its meaning if it is a load's position."""
        dimension = variable.unit.dimension
        letter = {LENGTH: "x", FORCE: "P"}.get(dimension, "w")
        variable.symbol = member_symbol({}, Variable(f"{letter}_{number}"), self._name)
        if dimension == LENGTH and key in loading.LOAD_KEYS:
            variable.meaning = _POSITION.template

    def _is_formula(self, text: str) -> bool:
        """Whether a key's value is read by the rules of a sheet's line. Any other is read as in a job."""
        if text.strip().lower() in (*self._subject.words, ""):
            return False
        return bool(_OPERATION.search(text)) or any(map(self._run.names.is_set, re.findall(NAME, text)))


def key_of_part(part: str) -> str:
    """Return the member's key that an entry of `taken` or `worked` is for. A key of loads may have several."""
    return part.partition(":")[0]


def _job_text(number: float, unit: Unit) -> str:
    """Return a quantity as text that reads the same under either decimal mark."""
    digits = f"{number:.12g}"
    return f"{digits}{'0' if EITHER_WAY.fullmatch(digits) else ''} {unit.pretty}".strip()


def _reading(variable: Variable, given: Unit, number: float) -> Reading:
    """The number in N and mm, with its system of units. Raises `InputError` if the unit does not suit the variable."""
    unit = unit_for(variable, given.text, number)
    is_us = unit.is_us if unit.dimension.force or unit.dimension.length else None
    return Reading(number * unit.factor, is_us, f"1 {unit.text}".strip())


def _placed(problem: Problem, typed: Mapping[str, Any], lines: Mapping[str, int], run: LineRun) -> Problem:
    """Return a problem of a check at the line of its key, or of the front matter. An unknown key gets better advice."""
    key = problem.field or ""
    if problem.cause.startswith("unknown key.") and problem.subject == "member" and key in typed:
        problem = replace(problem, cause=f"unknown key.{advice_for_unknown_key(key, typed, run)}")
    return replace(problem, line=lines.get(key) or line_of_problem(problem, run.settings.text))


def keys_not_taken(member: SheetMember, unused: Mapping[str, Value], run: LineRun) -> Iterator[Notice]:
    """Yield a warning for each `unused` value that is named as a key, and would change the member's utilisation."""
    as_read, settings = member.assessment, run.settings
    for key, value in unused.items():
        variable = settings.library.variables.get(key)
        if variable is None or value.variable.choices or key in as_read.inputs.own:
            continue
        try:
            unit = value.variable.unit
            keys = {**member.keys, key: _reading(variable, unit, value.value / unit.factor)}
            other = member.subject.assess(as_read.name, keys, run.names)
        except InputError:
            continue
        shown = ["–" if one.utilisation is None else round(float(one.utilisation), 2) for one in (as_read, other)]
        if shown[0] != shown[1] or as_read.status != other.status:
            fields = {"line": str(value.line.number), "key": key, "name": as_read.name}
            yield Notice(_NOT_TAKEN, fields | {"as_read": shown[0], "other": shown[1]})
