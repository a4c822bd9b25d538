"""Reads users' clause files. They are data: a formula is parsed against a list of operations, and never executed."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path
from typing import Any

from clauses.amendments import published, refuse_amendments, with_amendment
from clauses.core.clause import Cases, Clause, Jump
from clauses.core.limit import Limit
from clauses.core.rule import Default
from clauses.core.source import Source
from clauses.core.symbol import unprintable
from clauses.core.table import Table
from clauses.core.variable import Variable
from clauses.errors import DefinitionError, InputError, Problem, quoted, suggestion
from clauses.extension import MAX_RULES, Proposal, extend
from clauses.inputs.choices import one_of
from clauses.inputs.keys import canonical
from clauses.inputs.values import read_value
from clauses.library import LIBRARY, Library
from clauses.steel.shapes import SHAPES
from clauses.units.reader import NumberStyle
from clauses.units.unit import changed_meaning, declared_unit
from reports.inputs.folder import Folder
from reports.inputs.text import Section, read_toml
from reports.inputs.verbatim import Verbatim

MAX_BYTES = 200_000
MAX_FILES = 20
MAX_VARIABLES = 1000
MAX_ITEMS = 20
FORMATS = (1, 2)

FILE_KEYS = ("format", "variables", "clause", "method")
VARIABLE_KEYS = ("unit", "symbol", "meaning", "range", "default", "digits", "choices")
DEFINING_KEYS = ("formula", "cases", "table")
CLAUSE_KEYS = ("variable", *DEFINING_KEYS, "cite", "id", "title", "note", "domain", "limits", "jumps", "amends")
METHOD_KEYS = ("name", "strength", "cite", "title", "limits", "modes")
LIMIT_KEYS = ("title", "condition", "shapes", "cite")
TABLE_KEYS = ("by", "rows", "interpolate")
JUMP_KEYS = ("variable", "at", "relative")
_DIGITS = [str(count) for count in range(1, 16)]
_POINT = NumberStyle(".")  # as in the file's formulas


def load_clauses(*paths: str | os.PathLike[str]) -> Library:
    """Returns the built-in library with the clauses of TOML files added, to give to `solve` or `check` as `library`.

    Args:
        *paths: The clause files. Each may use the variables of those before it.

    Raises:
        InputError: If a file cannot be read.
        DefinitionError: If a file is not valid TOML, or defines something wrongly.
    """
    return library_with([os.fspath(path) for path in paths], Folder(Path()), study=True)


def add_clause_files(paths: Iterable[Path], folder: Folder) -> list[str]:
    """Adds clause files from anywhere to the folder, and returns their names in it."""
    return [folder.add(path, MAX_BYTES) for path in paths]


def library_with(names: Sequence[str], folder: Folder, study: bool = False) -> Library:
    """Return the built-in library with the clauses of these files. Each may use the variables of those before it.

    Only for a `study`, which gives no verdict on a member, may they amend a built-in clause.
    """
    if len(names) > MAX_FILES:
        raise InputError(f"at most {MAX_FILES} clause files can be used together.", "clauses")
    files: dict[bytes, str] = {}
    for name in names:
        files.setdefault(folder.read(name, MAX_BYTES), name)
    library = LIBRARY
    for content, name in files.items():
        try:
            library = _extended(library, content)
            if not study:
                refuse_amendments(library)
        except InputError as error:
            raise DefinitionError(error.at(file=folder.shown(name)).problems) from None
    return library


@lru_cache(maxsize=2 * MAX_FILES)
def _extended(library: Library, content: bytes) -> Library:
    table = read_toml(content)
    try:
        repr(table)
    except (ValueError, RecursionError):
        raise InputError("it holds a number that is too long, or tables that are nested too deeply.") from None
    return _Reader(library).read(table)


def _spelled(formula: str) -> str:
    """The formula with its Greek letters spelt out, except in a choice's quotes."""
    return re.sub(r"""("[^"]*"|'[^']*')|[α-ω]""", lambda found: found[1] or canonical(found[0]), formula)


class _Unreadable(Exception):
    """Skips an entry whose problem has been recorded already."""


class _Reader:
    """Reads one file, and gathers all its problems.

    `broken` holds the variables that could not be read. An entry that uses one is skipped without a second error.
    """

    def __init__(self, library: Library) -> None:
        self.library, self.variables = library, dict(library.variables)
        self.items: list[Variable | Clause | Default | Proposal] = []
        self.amendments: dict[str, Clause] = {}  # by their places in the file
        self.problems: list[Problem] = []
        self.broken: set[str] = set()
        self.format = 1

    def read(self, table: dict[str, Any]) -> Library:
        if str(table.get("format", 1)).removesuffix(".0") not in map(str, FORMATS):
            raise InputError(f"this release reads formats 1 and 2, not {quoted(table['format'])}.", "format")
        self.format = int(float(table.get("format", 1)))
        top = Section(table, "", self.problems, FILE_KEYS)
        declared = Section(table.get("variables", {}), "variables", self.problems).table
        if len(declared) > MAX_VARIABLES:
            raise InputError(f"a file holds at most {MAX_VARIABLES} variables.", "variables")
        for key, entry in declared.items():
            self.broken.add(canonical(key))
            with self._noting(place := f"variables.{quoted(key)[1:-1]}"):
                self._variable(canonical(key), self._section(entry, place, VARIABLE_KEYS))
        for kind, keys, read in (("clause", CLAUSE_KEYS, self._clause), ("method", METHOD_KEYS, self._method)):
            for number, entry in enumerate(self._list(top, kind, MAX_RULES), 1):
                label = isinstance(entry, dict) and (entry.get("id") or entry.get("variable") or entry.get("name"))
                with self._noting(place := f"{kind} {number}" + (f" ({quoted(label)[1:-1]})" if label else "")):
                    section = self._section(entry, place, keys)
                    if kind == "clause" and "amends" in section.table:
                        self.amendments[place] = self._amendment(section)
                    else:
                        self.items.append(read(section))
        if not self.items and not self.amendments and not self.problems:
            raise InputError("it defines nothing. A clause file holds [variables], [[clause]] and [[method]].")
        try:
            library = extend(*self.items, library=self.library)
        except InputError as error:
            raise InputError([*self.problems, *error.problems]) from None
        for place, amendment in self.amendments.items() if not self.problems else ():
            with self._noting(place):
                library = with_amendment(library, amendment)
        if self.problems:
            raise InputError(self.problems)
        return library

    @contextmanager
    def _noting(self, place: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.problems += [Problem(problem.cause, place) for problem in error.problems]
        except _Unreadable:
            pass

    def _section(self, entry: object, place: str, keys: Sequence[str]) -> Section:
        if not isinstance(entry, dict):
            raise InputError(f"{quoted(entry)} must be a table, such as {{ {keys[0]} = … }}.")
        return Section(entry, place, self.problems, keys)

    def _list(self, section: Section, key: str, most: int = MAX_ITEMS) -> list[Any]:
        """The items under `key`. A single item may be written without brackets."""
        found = section.table.get(key, [])
        if not isinstance(found, list):
            return [found]
        if len(found) > most:
            section.wrong(key, f"has more than {most} entries.")
        return found[:most]

    def _required(self, section: Section, key: str, advice: str) -> str:
        count = len(self.problems)
        if not (text := section.text(key)) and count == len(self.problems):
            section.wrong(key, f"missing. {advice}")
        return text

    def _formula(self, text: object) -> str:
        if isinstance(text, bool) or not isinstance(text, str | int | float):
            raise InputError(f"a formula or a condition is text in quotes, not {quoted(text)}.")
        formula = _spelled(text) if isinstance(text, str) else quoted(text)[1:-1]
        if self.broken.intersection(re.findall(r"\w+", formula)):
            raise _Unreadable
        return formula

    def _known(self, name: str) -> Variable:
        if not name or (name := canonical(name)) in self.broken:
            raise _Unreadable
        if name not in self.variables:
            raise InputError(f"{quoted(name)} is not declared under [variables].{suggestion(name, self.variables)}")
        return self.variables[name]

    def _cites(self, section: Section) -> list[str]:
        listed = [Section({"cite": cite}, section.name, self.problems) for cite in self._list(section, "cite") or [""]]
        cites = [self._required(one, "cite", 'Name the source, as in cite = "Office manual, Eq. 4".') for one in listed]
        return [cite or "?" for cite in cites]  # so that the rest of the entry is still checked

    def _variable(self, name: str, section: Section) -> None:
        choices = section.table.get("choices", [False, True] if isinstance(section.table.get("default"), bool) else [])
        if not isinstance(choices, list):
            raise InputError('write its choices as a list, such as ["a", "b"] or [false, true].')
        if "unit" not in section.table and not choices:
            raise InputError('its unit is missing. Write unit = "" for a plain number.')
        unit, symbol, meaning = section.text("unit"), section.text("symbol"), Verbatim(section.text("meaning"))
        # Format 1 took any symbol, and its files must still open.
        garbled = unprintable(symbol) if self.format == 1 and len(symbol) <= 60 else ""
        variable = self.variables[name] = Variable(
            name,
            declared_unit(unit, self.format),
            "" if garbled else symbol,
            meaning,
            section.text("range", "(-inf, inf)"),
            digits=int(section.one_of("digits", _DIGITS, 0)),
            choices=choices,
        )
        if self.format == 1:
            cautions = (changed_meaning(unit), garbled)
            variable.symbol, variable.caution = symbol or name, " Also, ".join(filter(None, cautions))
        self.broken.remove(name)
        self.items.append(variable)
        if "default" in section.table:
            with self._noting(f"{section.name}.default"):
                variable.default = _value(variable, section.table["default"])
                self.items.append(Default(variable, variable.default))

    def _clause(self, section: Section) -> Clause:
        name, cites = self._required(section, "variable", "Name the variable that it gives."), self._cites(section)
        id, title, note = (section.text(key) for key in ("id", "title", "note"))
        limits, jumps = self._limits(section, cites[0]), self._jumps(section)
        clause = Clause(
            self._known(name),
            self._cases(section),
            cites=cites,
            variables=self.variables,
            id=id,
            title=Verbatim(title),
            domain=[self._formula(condition) for condition in self._list(section, "domain")],
            limits=limits,
            jumps=jumps,
            note=Verbatim(note),
        )
        self.variables[clause.variable.name] = clause.variable
        return clause

    def _amendment(self, section: Section) -> Clause:
        """Return the copy of a built-in clause that the entry amends, with the original's id, members and limits."""
        original = published(self.library, self._required(section, "amends", "Name a built-in clause by its id."))
        if section.text("id") or canonical(section.text("variable")) not in ("", original.variable.name):
            raise InputError(f"an amendment keeps the id and the variable of {original.id}. Leave those keys out.")
        cites = [f"{cite} (amends {original.id}, not as published)" for cite in self._cites(section)]
        clause = Clause(
            original.variable,
            self._cases(section),
            cites=cites,
            variables=self.variables,
            id=original.id,
            title=Verbatim(section.text("title")) or original.title,
            domain=[self._formula(condition) for condition in self._list(section, "domain")],
            limits=[*original.limits, *self._limits(section, cites[0])],
            jumps=self._jumps(section),
            excluded=(original.excluded.formula, original.excluded.condition) if original.excluded else None,
            when=original.when,
            note=Verbatim(section.text("note")),
            keeps_range=original.keeps_range,
        )
        clause.is_amended = True
        return clause

    def _jumps(self, section: Section) -> list[Jump]:
        jumps = []
        place = f"{section.name}.jumps"
        for entry in self._list(section, "jumps"):
            with self._noting(place):
                jumps.append(self._jump(self._section(entry, place, JUMP_KEYS)))
        return jumps

    def _cases(self, section: Section) -> str | Cases | Table:
        if len(section.table.keys() & DEFINING_KEYS) != 1:
            raise InputError("give either formula, cases or table.")
        if "table" in section.table:
            return self._table(self._section(section.table["table"], f"{section.name}.table", TABLE_KEYS))
        if "formula" in section.table:
            return self._formula(section.table["formula"])
        listed = section.table["cases"]
        if not isinstance(listed, list) or any(not isinstance(case, list) or len(case) != 2 for case in listed):
            raise InputError('write its cases as [["formula", "condition"], …], each with its condition.')
        return tuple((self._formula(formula), self._formula(condition)) for formula, condition in listed)

    def _table(self, section: Section) -> Table:
        by, rows, interpolate = (
            self._list(section, "by"),
            section.table.get("rows"),
            section.table.get("interpolate", True),
        )
        if not (isinstance(rows, list) and isinstance(interpolate, bool) and all(isinstance(key, str) for key in by)):
            raise InputError('write a table as { by = "x", rows = [[1, 0.5], [2, 0.8]] }.')
        return Table([self._known(key).name for key in by], rows, interpolate)

    def _jump(self, section: Section) -> Jump:
        relative = section.table.get("relative")
        if (
            "at" not in section.table
            or not isinstance(relative, int | float)
            or not (abs(relative) < 1e6 or abs(relative) == math.inf)
        ):
            raise InputError('write a jump as { variable = "x", at = 1.5, relative = -0.002 }.')
        variable = self._known(self._required(section, "variable", "Name the variable that it lies on."))
        return Jump(variable.name, _value(variable, section.table["at"]), float(relative))

    def _limits(self, owner: Section, cite: str) -> list[Limit]:
        found = []
        for entry in self._list(owner, "limits"):
            with self._noting(place := f"{owner.name}.limits"):
                table = {"condition": entry} if isinstance(entry, str) else entry
                found.append(self._limit(self._section(table, place, LIMIT_KEYS), cite))
        return found

    def _limit(self, section: Section, cite: str) -> Limit:
        condition = self._formula(section.table["condition"]) if "condition" in section.table else None
        shapes = tuple(one_of(shape, SHAPES) for shape in self._list(section, "shapes"))
        if condition is not None and shapes:
            raise InputError("a limit has a condition or shapes, not both. Make it two limits.")
        if not (title := section.text("title") or condition or ", ".join(shapes)):
            raise InputError("a limit needs a condition, shapes, or a title that says what to check by hand.")
        cite = section.text("cite") or cite
        choice = ("shape", shapes) if shapes else None
        return Limit(Verbatim(title), condition, cite=Source(cite, cite).at(), variables=self.variables, choice=choice)

    def _method(self, section: Section) -> Proposal:
        name = self._required(section, "name", "Members name the method by it.")
        strength = self._required(section, "strength", "Name the variable that holds the nominal strength.")
        cite, title = "; ".join(self._cites(section)), Verbatim(section.text("title", most=60) or name)
        limits = self._limits(section, cite)
        modes = Section(section.table.get("modes", {}), f"{section.name}.modes", self.problems)
        if len(modes.table) > MAX_ITEMS or any(not 0 < len(label) <= 60 for label in modes.table):
            raise InputError(f"it may name {MAX_ITEMS} modes, each in at most 60 characters.")
        named = {label: self._known(self._required(modes, label, "Name its strength.")).name for label in modes.table}
        if not name:
            raise _Unreadable
        return Proposal(name, self._known(strength).name, cite=cite, title=title, limits=limits, modes=named)


def _value(variable: Variable, raw: object) -> float:
    if not isinstance(raw, str | int | float):
        raise InputError(f"{quoted(raw)} is not one value.")
    return read_value(variable, raw, _POINT).value
