"""What each column of a schedule holds, from its header, the row of units under it and the column map."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import NamedTuple

from clauses.errors import InputError, Problem, quoted, suggestion
from clauses.inputs import loading
from clauses.inputs.keys import canonical
from clauses.inputs.values import unit_for
from clauses.library import Library
from clauses.units.unit import read_unit
from reports.inputs.schedules.columns.labels import LOAD_CASE, OTHER_NAMES, Names
from reports.inputs.schedules.columns.scope import beyond_scope, is_moment
from reports.inputs.tables.column import DEMANDS, NAME, RESEARCH, UNUSED, Column, dimension_of, squeezed, tidy
from reports.inputs.tables.header import bare_unit

REST = "*"
_MINUS = "-−–"
_BRACKETED = re.compile(r"(.*?)[ ,]*[\[({] ?([^\[\](){}]*?) ?[\])}]")
_TRAILING = re.compile(r"(.+?)(?: in |, ?| ?/ ?| |_)([^ _]+)")


class _Heading(NamedTuple):
    """A heading over some columns. One that is not `merged` is a single cell, with the blank ones after it."""

    text: str
    indexes: list[int]
    merged: bool


class HeaderReader:
    """Works out what each column holds. The keys that are `left_out` are ordinary words to it.

    `mapping` gives, by header, the key that a column holds, with or without a unit and a minus, or "unused". With "*" =
    "unused" in it, `sets_rest_aside` is true: any other column that is not read as it stands is unused.
    """

    enough: float = 3
    has_two_lines = False

    def __init__(self, library: Library, mapping: Mapping[str, str], left_out: Collection[str] = ()) -> None:
        self.library, self.names = library, Names(library, left_out)
        self.mapping = {tidy(header): tidy(target) for header, target in mapping.items()}
        self.sets_rest_aside = self.mapping.get(REST, "").lower() == UNUSED
        if self.sets_rest_aside:
            del self.mapping[REST]

    def split(self, header: str) -> tuple[str, str]:
        """Return a header's label and its unit, which may be empty."""
        bracketed = _BRACKETED.fullmatch(header)
        if bracketed and bracketed[1]:
            unit = bare_unit(bracketed[2])
            is_one_key = dimension_of(unit) is None and self.names.matches(header)
            return (header, "") if is_one_key else (bracketed[1], unit)
        trailing = _TRAILING.fullmatch(header)
        if trailing and self._ends_in_unit(header, trailing[1], trailing[2]):
            return trailing[1], trailing[2]
        return header, ""

    def _ends_in_unit(self, header: str, label: str, unit: str) -> bool:
        """Return whether a header's last word is a unit: "L m" is a length in metres, but "C k" is nothing in kips."""
        if self._spells_key(header, label, unit) or unit.isdigit():
            return False
        return bool(self.names.matches(label) or len(unit) > 1) and dimension_of(unit) is not None

    def _spells_key(self, header: str, label: str, unit: str) -> bool:
        """Return whether a header that seems to end in a unit is one key, as BETA_FT is."""
        if canonical(header) in self.names.keys:
            return True
        if not self.names.matches(header):
            return False
        return not any(self.names.fits(key, dimension_of(unit)) for key in self.names.matches(label))

    def labelled(self, headers: Sequence[str]) -> list[Column]:
        """Return a column for each header, with its label and its unit, and no key as yet."""
        return [Column(index, text, *self.split(text)) for index, text in enumerate(map(tidy, headers))]

    def mapped_keys(self) -> list[str]:
        """Return the keys that the column map names."""
        labels = (self.split(target.lstrip(f"{_MINUS} "))[0] for target in self.mapping.values())
        return [key for label in labels for key in self.names.matches(label) or [canonical(label)]]

    def score(self, headers: Sequence[str], units: Sequence[str] = ()) -> int:
        """Return how many different keys a row would name, were it the header."""
        mapped = {header.lower() for header in self.mapping}
        count = 0
        for header in set(map(tidy, headers)) - {""}:
            label = self.split(header)[0]
            is_mapped = header.lower() in mapped or label.lower() in mapped
            count += bool(is_mapped or self.names.matches(label) or squeezed(label).lower() in OTHER_NAMES)
        return count

    def may_head(self, cell: str) -> bool:
        """Return whether a cell could stand in a header or in a row of units."""
        return bool(self.score([cell])) or dimension_of(bare_unit(tidy(cell))) is not None

    def columns(self, header: Sequence[str], units: Sequence[str] = (), *, above: Sequence[str] = ()) -> list[Column]:
        """Return the columns of a header under the row `above`. Raises `InputError` with every one that is in doubt."""
        columns = self.labelled(header)
        targets, problems = self.targets(columns, "columns")
        refused = self._read_each(columns, units, targets)
        _extend_zero_columns(columns)
        refused |= self._apply_headings(columns, above)
        _choose_name(columns)
        refused = dict(self._in_doubt(columns)) | refused
        for column in columns:
            if self.sets_rest_aside and not column.mapped:
                if column.index in refused or column.is_spare or column.must_be_zero:
                    columns[column.index] = column.put_aside()
            elif column.index in refused:
                problems.append(Problem(refused[column.index], column.place))
        if problems:
            raise InputError(problems)
        return columns

    def targets(self, columns: Sequence[Column], field: str) -> tuple[dict[int, str], list[Problem]]:
        """Return what the map gives each column, by index, and a problem of `field` for each header that none has."""
        targets: dict[int, str] = {}
        problems = []
        for header, target in self.mapping.items():
            headed = self._headed_by(header, columns)
            if not headed:
                near = suggestion(header, (column.header for column in columns))
                problems.append(Problem(f"no column has the header {quoted(header)}.{near}", field))
            targets |= {column.index: target for column in headed}
        return targets, problems

    def _headed_by(self, header: str, columns: Sequence[Column]) -> list[Column]:
        """Return the columns that the map means by a header: those with it whole, as a label, or in any letter case."""
        whole = [column for column in columns if header == (column.header or column.title)]
        by_label = [column for column in columns if header == column.label]
        others = [column for column in columns if self.mapping.keys().isdisjoint((column.header, column.label))]
        in_any_case = [column for column in others if header.lower() in (column.header.lower(), column.label.lower())]
        return whole or by_label or in_any_case

    def _read_each(self, columns: list[Column], units: Sequence[str], targets: Mapping[int, str]) -> dict[int, str]:
        """Give each column its unit and its key. Return, by index, why the others are refused."""
        refused = {}
        for index, unmarked in enumerate(columns):
            column = replace(unmarked, mapped=index in targets)
            under = tidy(units[index]) if index < len(units) else ""
            unit_under = "" if under == column.header else bare_unit(under)
            try:
                columns[index] = self._read(column, unit_under, targets.get(index))
            except InputError as error:
                refused[index] = error.problems[0].cause
                columns[index] = column.put_aside()
        return refused

    def _read(self, column: Column, unit_under: str, target: str | None) -> Column:
        """Return the column with its unit and its key. `target` is what the map gives it, if anything."""
        if target is None:
            return self._with_key(_with_unit(column, unit_under, ""), column.label, is_named=False)
        if target.lower() == UNUSED:
            return replace(column, unit=column.unit or unit_under, set_aside=True)
        if len(target) > 1 and target[0] in _MINUS:
            column, target = replace(column, negated=True), target[1:].strip()
        label, unit = self.split(target)
        if target and label not in self.names.keys and dimension_of(bare_unit(target)) is not None:
            only_unit = _with_unit(column, unit_under, bare_unit(target))
            return self._with_key(only_unit, column.label, is_named=False)
        return self._with_key(_with_unit(column, unit_under, unit), label, is_named=True)

    def _with_key(self, column: Column, label: str, is_named: bool) -> Column:
        """Return the column with the key that `label` spells, if any. It `is_named` if the map gave that label."""
        keys = self.names.matches(label, column.dimension)
        if not keys and is_named and canonical(label) in self.names.keys:
            keys = [canonical(label)]
        if not keys and canonical(label) in self.names.more_often_loads:
            return column
        if self._must_be_zero(column, label, keys):
            return replace(column, must_be_zero=True)
        if len(keys) > 1:
            raise InputError(f"may stand for {' or '.join(keys)}. {column.advice(keys[0])}")
        if keys:
            return self._keyed(column, keys[0])
        if RESEARCH.fullmatch(label):
            return replace(column, label=label)
        if LOAD_CASE.fullmatch(label):
            return replace(column, is_case=True)
        if label != column.label:
            raise InputError(f"is mapped to {quoted(label)}, which is no key.{suggestion(label, self.names.keys)}")
        return column

    def _keyed(self, column: Column, key: str) -> Column:
        """Return the column with its key. Raises `InputError` if its unit or its minus does not suit that."""
        variable = self.library.variables.get(key)
        if variable is None:
            if column.negated:
                raise InputError(f"is mapped with a minus, but {key} is no number.")
            return replace(column, key=key, unit=column.unit if key in ("points", *loading.KEYS) else "")
        try:
            if column.unit:
                unit_for(variable, column.unit)
        except InputError as error:
            raise InputError(f"is read as {key}: {error} {column.advice()}") from None
        return replace(column, key=key)

    def _must_be_zero(self, column: Column, label: str, keys: Sequence[str]) -> bool:
        """Return whether it holds a moment, an eccentricity, a lateral load or a hole that is none of these `keys`."""
        if is_moment(column.unit, column.dimension):
            return not any(self.names.fits(key, column.dimension) for key in keys)
        is_known = canonical(label) in self.names.keys or any(key in DEMANDS or key in self.names.new for key in keys)
        return not is_known and beyond_scope(label, column.unit, column.dimension)

    def _in_doubt(self, columns: Sequence[Column]) -> Iterator[tuple[int, str]]:
        """Yield the index of each column that another has the key of, or that is too close to a key, with the cause."""
        present: dict[str, Column] = {}
        for column in sorted(columns, key=lambda column: not column.mapped):
            other = present.setdefault(column.key, column) if column.key else column
            if other is not column:
                advice = "Give each a header of its own." if column.header == other.header else column.advice()
                yield column.index, f"it and {other.place} both stand for {column.key}. {advice}"
        for column in columns:
            if column.is_spare and not column.mapped:
                keys = self.names.near(column.label, present, column.dimension)
                if keys:
                    yield column.index, f"is no key, but {_close_to(keys, column)}"

    def _apply_headings(self, columns: list[Column], above: Sequence[str]) -> dict[int, str]:
        """Let a heading over columns that are no keys say what they hold. Return, by index, why any is refused."""
        keyed = {column.index: column.key for column in columns if column.key}
        refused = {}
        for heading in _headings(list(map(tidy, above)), keyed, len(columns)):
            top = Column(heading.indexes[0], heading.text, *self.split(heading.text))
            is_surely_heading = heading.merged or bool(top.unit)
            # A single cell may belong to a title block, as a person's initials do.
            if not (is_surely_heading or (top.label.isalpha() and len(top.label) > 3)):
                continue
            keys = self._keys_of_heading(top, keyed.values()) if is_surely_heading else ()
            for column in [columns[index] for index in heading.indexes if columns[index].is_spare]:
                if beyond_scope(top.label, top.unit, top.dimension):
                    columns[column.index] = replace(column, must_be_zero=True)
                elif keys and column.header and not RESEARCH.fullmatch(column.label):
                    refused[column.index] = f"stands under {quoted(top.header)}, which {_close_to(keys, column)}"
                else:
                    columns[column.index] = replace(column, heading=top.header)
        return refused

    def _keys_of_heading(self, top: Column, present: Collection[str]) -> Sequence[str]:
        variables = [key for key in self.names.matches(top.label, top.dimension) if key in self.library.variables]
        return variables[:1] or self.names.meant(top.label, present) or ()


def _size_of(unit: str) -> object:
    """Return a value that is equal for units of the same size, such as MPa and N/mm²."""
    return unit if dimension_of(unit) is None else (dimension_of(unit), f"{read_unit(unit).factor:.9g}")


def _with_unit(column: Column, unit_under: str, mapped_unit: str) -> Column:
    """Return the column with its unit: the map's, or else the one in its header or under it."""
    typed = column.unit or unit_under
    if mapped_unit:
        return replace(column, unit=typed if _size_of(mapped_unit) == _size_of(typed) else mapped_unit)
    if unit_under and _size_of(unit_under) != _size_of(typed):
        raise InputError(f"has more than one unit: {column.unit} and {unit_under}.")
    return replace(column, unit=typed)


def _extend_zero_columns(columns: list[Column]) -> None:
    """Let a column with no header be zero like the one before it, which is how a merged header is saved in CSV."""
    for before, after in pairwise(range(len(columns))):
        column = columns[after]
        if columns[before].must_be_zero and not (column.header or column.mapped):
            columns[after] = replace(column, must_be_zero=True)


def _choose_name(columns: list[Column]) -> None:
    """Let a column such as `mark` name the members, if none is called `name`."""
    if any(column.key == NAME for column in columns):
        return
    for label in OTHER_NAMES:
        for column in columns:
            if column.is_spare and not column.mapped and squeezed(column.label).lower() == label:
                columns[column.index] = replace(column, key=NAME)
                return


def _headings(above: Sequence[str], keyed: Collection[int], width: int) -> Iterator[_Heading]:
    """Yield the headings in the row `above` a header, but for a title and those that stand over a `keyed` column."""
    cells = [*above[:width], *[""] * (width - len(above))]
    if not any(cells[1:]):
        return
    for text, run in groupby(range(width), cells.__getitem__):
        indexes = list(run)
        if not text or any(index in keyed for index in indexes):
            continue
        merged = len(indexes) > 1
        after = indexes[-1] + 1
        while not merged and after < width and not cells[after] and after not in keyed:
            indexes.append(after)
            after += 1
        yield _Heading(text, indexes, merged)


def _close_to(keys: Sequence[str], column: Column) -> str:
    product = f" An effective length is their product: as {keys[-1]}, it needs {keys[0]} = 1." if keys[1:] else ""
    return f"is close to {' and '.join(keys)}.{product} {column.advice(keys[-1])}"
