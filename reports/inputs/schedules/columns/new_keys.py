"""New names break nothing: a column that has a new key's name is read only where something new needs it.

Schedules have long had columns such as `spacing`, `track` and `detail`, which were carried through to the results. Such
a column stays so, unless the column map names it, or the row or the job has a new demand that needs it. A pass
must hold with it read, too.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cache
from itertools import chain
from typing import Any

import numpy as np

from clauses.checks import FEATURES
from clauses.checks.tension.strap import FASTENER_HOLES
from clauses.design.check import Check
from clauses.design.feature import Feature
from clauses.design.notice import Notice
from clauses.errors import InputError, quoted
from clauses.inputs import loading
from clauses.inputs.keys import canonical
from clauses.inputs.member import read_inputs
from clauses.library import LIBRARY, Library
from clauses.sections.catalogue import read_section_name
from clauses.units.unit import FORCE, MOMENT
from reports.inputs.schedules.columns.labels import Names
from reports.inputs.schedules.columns.releases import COMPUTED, new_keys
from reports.inputs.tables.cases import BLANKS, Cases, Cell, Mask, OtherReading, Texts, from_above, is_filled
from reports.inputs.tables.column import DEMANDS, UNUSED, Column

_OF_ANY_CHECK = frozenset(("checked_elsewhere", "answers"))
"""Keys that belong to no one check, and go with every new demand."""
_PAIR = "built_up"
"""The key that the name of a pair of channels stands for."""


@cache
def _reach(feature: Feature) -> frozenset[str]:
    """Return a feature's keys, and the variables that its own rules take."""
    rules = chain(feature.overrides, *feature.topics.values())
    return feature.keys.union(*(rule.inputs for rule in rules))


@cache
def _needed_by(key: str) -> frozenset[str]:
    """Return the keys that go with a new key: all that can bear on the checks which it bears on."""
    features = [feature for feature in LIBRARY.features if key in _reach(feature)]
    features = features or [feature for feature in FEATURES if key in feature.keys]
    of_pairs = _needed_by(_PAIR) if key in DEMANDS else ()  # any check is of both channels of a pair
    return _OF_ANY_CHECK.union([key], of_pairs, *map(_reach, features))


def _names_a_pair(section: object) -> bool:
    try:
        return read_section_name(str(section)).is_pair
    except InputError:
        return False


def _doubt_of_carried(columns: Collection[Column]) -> Notice:
    return Notice(
        "These columns have the names of keys, but are not read: {columns}. Say what they hold: {read}, or {unused}.",
        {
            "columns": ", ".join(quoted(column.header) for column in columns),
            "read": " ".join(column.option(column.key or "") for column in columns),
            "unused": " ".join(column.option(UNUSED) for column in columns),
        },
    )


class NewKeys:
    """The new keys of a library, and which of them one schedule needs.

    `shared` are the keys that the job gives all the rows. Where it `takes_loads`, a row with no demand may have spans
    and loads in its place, and then needs the keys of every check.
    """

    def __init__(self, library: Library, shared: Mapping[str, Any], takes_loads: bool) -> None:
        self.keys = new_keys(library)
        self.demands = self.keys.intersection([*DEMANDS, *FASTENER_HOLES.keys])  # a hole was never carried through
        self._library, self._names = library, Names(library)
        self._shared = {canonical(key) for key in shared}
        self._given = self._shared | ({_PAIR} if _names_a_pair(shared.get("section")) else set())
        if library.rules is not LIBRARY.rules:
            own_rules = set(library.rules).difference(LIBRARY.rules)
            self._given.update(*(rule.inputs for rule in own_rules))
        self._of_members = self.keys & _OF_ANY_CHECK.union(*map(_reach, LIBRARY.features))
        may_have_loads = takes_loads and self._shared.isdisjoint(DEMANDS)
        self._loads = self.keys.intersection(loading.LOAD_KEYS) if may_have_loads else set()
        self._of_loads = self._of_members.union(loading.KEYS)

    def named_by(self, columns: Iterable[Column]) -> dict[Column, str]:
        """Return the columns whose header spells a new key, each with that key."""
        named = {}
        for column in columns:
            keys = self.keys.intersection(self._names.matches(column.label, column.dimension))
            if keys:
                named[column] = min(keys)
        return named

    def take_header(self, columns: Iterable[Column]) -> set[str]:
        """Return the new keys that a header names. A force or a moment with its unit counts as a new demand."""
        named = self.named_by(columns)
        for column, key in named.items():
            if key in self._of_members and column.dimension in (FORCE, MOMENT) and key not in loading.KEYS:
                self.demands.add(key)
        return set(named.values())

    def give(self, keys: Iterable[str]) -> None:
        """Add keys that the user has named outside the file, as in the column map."""
        self._given.update(keys)

    def _needed(self, keys: Iterable[str]) -> set[str]:
        return set().union(*map(_needed_by, self.keys.intersection(keys)))

    def unneeded(self, in_header: Collection[str]) -> set[str]:
        """Return the new keys that no row can need, in a file whose header names these."""
        needed = self._needed([*self._given, *self.demands.intersection(in_header), _PAIR])
        if not self._loads.isdisjoint([*self._given, *in_header]):
            needed |= self._of_loads
        return self.keys - needed.intersection([*self._given, *in_header])

    def carry_unneeded(self, cases: Cases, fills_down: bool) -> Cases:
        """Return the cases with each new key's column carried through in the rows that do not need it."""
        always = self._needed(self._given.difference(loading.KEYS)) | self.demands
        optional = [column for column in cases.keyed if column.key in self.keys - always and not column.mapped]
        needs = list(self._needs(cases, fills_down)) if optional else []
        columns = list(cases.columns)
        for column in optional:
            needed = np.zeros(len(cases), bool)
            for keys, rows in needs:
                needed |= rows & (column.key in keys)
            if not needed.any():
                columns[columns.index(column)] = replace(column, key=None)
                continue
            cells = cases.cells(column)
            if (is_filled(cells) & ~needed).any():
                columns.append(column.twin())
                cases.rewrite(column.twin(), np.where(needed, "", cells))
            cases.rewrite(column, np.where(needed, cells, "-"))
        return replace(cases, columns=columns)

    def _needs(self, cases: Cases, fills_down: bool) -> Iterator[tuple[Collection[str], Mask]]:
        """Yield the keys that each new thing needs, with the rows that have it. A blank may mean the value above it."""
        has_demand = np.zeros(len(cases), bool)
        has_loads = np.full(len(cases), not self._loads.isdisjoint(self._shared))
        for column in cases.keyed:
            key, typed = str(column.key), cases.cells(column)
            filled = from_above(typed)
            if key in DEMANDS:
                has_demand |= is_filled(filled if fills_down else typed)
            if key in self._loads:
                has_loads |= is_filled(filled)
            elif key in self.demands:
                yield _needed_by(key), is_filled(filled)
            elif key == "section":
                yield _needed_by(_PAIR), np.isin(filled, list(filter(_names_a_pair, set(filled))))
        yield self._of_loads, has_loads & ~has_demand

    def readings(self, cases: Cases) -> Iterator[OtherReading]:
        """Yield the rows as they are if the carried columns are read that could change a check with no new demand."""
        carried = self.named_by(column for column in cases.columns if column.is_spare and not column.mapped)
        for feature in LIBRARY.features:
            if isinstance(feature, Check) and feature.demand:
                continue
            cells = {}
            for column, key in carried.items():
                if key in feature.keys:
                    cells[replace(column, key=key)] = self._readable(cases, column, key)
            cells = {column: texts for column, texts in cells.items() if any(texts)}
            if cells:
                rows = np.flatnonzero(np.logical_or.reduce([texts != "" for texts in cells.values()]))
                own_cells = {column: texts[rows] for column, texts in cells.items()}
                yield OtherReading(_doubt_of_carried(cells), rows, own_cells, must_pass=True, only_tests_passes=True)

    def _readable(self, cases: Cases, column: Column, key: str) -> Texts:
        """Return a column's cells, with a blank for each that is no value of the key."""
        cells = cases.cells(column)
        values = set()
        for cell in set(cells) - BLANKS:
            inputs = read_inputs(self._library, {key: Cell(cell, column.unit).quantity}, {}, {}, cases.style)
            if not any(problem.field == key for problem in inputs.problems):
                values.add(cell)
        return np.array([cell if cell in values else "" for cell in cells], object)

    def notes(self, cases: Cases) -> Iterator[Notice]:
        """Yield a note on the columns that have a member key's name and are not read, and on how to read them."""
        spare = (column for column in cases.columns if column.is_spare and not (column.mapped or column.is_twin))
        unread = {column: key for column, key in self.named_by(spare).items() if key in self._of_members - COMPUTED}
        if unread:
            column, key = next(iter(unread.items()))
            text = "No demand here needs {columns}. To read such a column as a key all the same, map it: {option}."
            yield Notice(text, {"columns": ", ".join(one.label for one in unread), "option": column.option(key)})
