"""What each column of a schedule holds, from its header, the row of units under it and the column map."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from clauses.errors import InputError, Problem, quoted, suggestion
from clauses.inputs.keys import canonical
from clauses.inputs.values import unit_for
from clauses.library import Library
from clauses.units.unit import read_unit
from reports.inputs.schedules.column_labels import DEMANDS, LOAD_CASE, NAME, OTHER_NAMES, RESEARCH, Names, squeezed
from reports.inputs.schedules.group_headings import spans
from reports.inputs.schedules.scope import beyond_scope, is_moment
from reports.inputs.tables.column import UNUSED, Column, dimension_of, tidy
from reports.inputs.tables.header import bare_unit

REST = "*"
_MINUS = ("-", "−", "–")
_BRACKETED = re.compile(r"(.*?)[ ,]*[\[({] ?([^\[\](){}]*?) ?[\])}]")
_TRAILING = re.compile(r"(.+?)(?: in |, ?| ?/ ?| |_)([^ _]+)")


def _meaning(unit: str) -> object:
    """A key that is equal for units of the same size, such as MPa and N/mm²."""
    return unit if dimension_of(unit) is None else (dimension_of(unit), f"{read_unit(unit).factor:.9g}")


class HeaderReader:
    """Works out what each column holds.

    `mapping` gives, by header, the key that a column holds, with or without a unit and a minus, or "unused". With "*" =
    "unused" in it, `sets_rest_aside` is true: any other column that is not read as it stands is unused.
    """

    enough: float = 3
    has_two_lines = False
    tidies_rows = True
    """Whether totals and footnotes are skipped, round-off is zero and a minus in the map is obeyed."""

    def __init__(self, library: Library, mapping: Mapping[str, str]) -> None:
        self.library, self.names = library, Names(library)
        self.mapping = {tidy(header): tidy(target) for header, target in mapping.items()}
        self.sets_rest_aside = self.mapping.get(REST, "").lower() == UNUSED
        if self.sets_rest_aside:
            del self.mapping[REST]

    def split(self, header: str) -> tuple[str, str]:
        """A header's label and its unit, which may be empty."""
        if (found := _BRACKETED.fullmatch(header)) and found[1]:
            if dimension_of(bare_unit(found[2])) is not None or not self.names.matches(header):
                return found[1], bare_unit(found[2])
        elif (found := _TRAILING.fullmatch(header)) and not self._spells_key(header, *found.groups()):
            # "L m" is a length in metres before it is L_m; "C k" is nothing in kips.
            known = self.names.matches(found[1]) or len(found[2]) > 1
            if known and dimension_of(found[2]) is not None and not found[2].isdigit():
                return found[1], found[2]
        return header, ""

    def _spells_key(self, header: str, label: str, unit: str) -> bool:
        """Whether a header that seems to end in a unit is one key, as BETA_FT is."""
        if canonical(header) in self.names.keys:
            return True
        return bool(self.names.matches(header)) and not any(
            self.names.fits(key, dimension_of(unit)) for key in self.names.matches(label)
        )

    def score(self, headers: Sequence[str], units: Sequence[str] = ()) -> int:
        """How many different keys a row would name, were it the header."""
        mapped = {header.lower() for header in self.mapping}
        labels = {header: self.split(header)[0] for header in map(tidy, headers) if header}
        return sum(
            bool(self.names.matches(label) or mapped & {header.lower(), label.lower()})
            or squeezed(label).lower() in OTHER_NAMES
            for header, label in labels.items()
        )

    def may_head(self, cell: str) -> bool:
        """Whether a cell could stand in a header or in a row of units."""
        return bool(self.score([cell])) or dimension_of(bare_unit(tidy(cell))) is not None

    def columns(self, header: Sequence[str], units: Sequence[str] = (), *, above: Sequence[str] = ()) -> list[Column]:
        """The columns of a header, under the row `above`. Raises `InputError` with every column that is in doubt."""
        columns = [Column(index, text, *self.split(text)) for index, text in enumerate(map(tidy, header))]
        targets, problems = self.targets(columns, "columns")
        refused: dict[int, str] = {}
        for column in columns:
            under = tidy(units[column.index]) if column.index < len(units) else ""
            columns[column.index] = column = replace(column, mapped=column.index in targets)
            try:
                columns[column.index] = self._read(
                    column, "" if under == column.header else bare_unit(under), targets.get(column.index)
                )
            except InputError as error:
                refused[column.index], columns[column.index] = error.problems[0].cause, column.put_aside()
        for before, column in pairwise(columns):
            if before.must_be_zero and not (column.header or column.mapped):  # as a merged header is saved in CSV
                columns[column.index] = replace(column, must_be_zero=True)
        refused |= self._apply_group_headings(columns, above)
        if not any(column.key == NAME for column in columns):
            spare = [column for column in columns if column.is_spare and not column.mapped]
            named = (column for label in OTHER_NAMES for column in spare if squeezed(column.label).lower() == label)
            if first := next(named, None):
                columns[first.index] = replace(first, key=NAME)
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

    def _in_doubt(self, columns: Sequence[Column]) -> Iterator[tuple[int, str]]:
        """By index, why a column is refused: another has its key, or its header comes too close to one."""
        present: dict[str, Column] = {}
        for column in sorted(columns, key=lambda column: not column.mapped):
            if column.key and (other := present.setdefault(column.key, column)) is not column:
                advice = "Give each a header of its own." if column.header == other.header else column.advice()
                yield column.index, f"it and {other.place} both stand for {column.key}. {advice}"
        for column in (column for column in columns if column.is_spare and not column.mapped):
            if keys := self.names.near(column.label, present, column.dimension):
                yield column.index, f"is no key, but {_close_to(keys, column)}"

    def _apply_group_headings(self, columns: list[Column], above: Sequence[str]) -> Iterator[tuple[int, str]]:
        """A heading over columns that are no keys says what they hold. Yields why one is refused, by index."""
        keyed = {column.index: column.key for column in columns if column.key}
        for span in spans(list(map(tidy, above)), keyed, len(columns)):
            top = Column(span.indexes[0], span.text, *self.split(span.text))
            # A single cell may belong to a title block, as a person's initials do.
            if not (span.merged or top.unit or (top.label.isalpha() and len(top.label) > 3)):
                continue
            keys = self._headed(top, keyed.values()) if span.merged or top.unit else ()
            for column in (columns[index] for index in span.indexes if columns[index].is_spare):
                if beyond_scope(top.label, top.unit, top.dimension):
                    columns[column.index] = replace(column, must_be_zero=True)
                elif keys and column.header and not RESEARCH.fullmatch(column.label):
                    yield column.index, f"stands under {quoted(top.header)}, which {_close_to(keys, column)}"
                else:
                    columns[column.index] = replace(column, heading=top.header)

    def _headed(self, top: Column, present: Collection[str]) -> Sequence[str]:
        variables = [key for key in self.names.matches(top.label, top.dimension) if key in self.library.variables]
        return variables[:1] or self.names.meant(top.label, present) or ()

    def targets(self, columns: Sequence[Column], field: str) -> tuple[dict[int, str], list[Problem]]:
        """What the map gives each column, by index, and a problem of `field` for each header that none has."""
        targets: dict[int, str] = {}
        problems = []
        for header, target in self.mapping.items():
            found = [column for column in columns if header == (column.header or column.title)]
            found = found or [column for column in columns if header == column.label]
            found = found or [
                column
                for column in columns
                if header.lower() in (column.header.lower(), column.label.lower())
                and not {column.header, column.label} & self.mapping.keys()
            ]
            if not found:
                near = suggestion(header, (column.header for column in columns))
                problems.append(Problem(f"no column has the header {quoted(header)}.{near}", field))
            targets |= {column.index: target for column in found}
        return targets, problems

    def _read(self, column: Column, under: str, target: str | None) -> Column:
        if target is not None and target.lower() == UNUSED:
            return replace(column, unit=column.unit or under, set_aside=True)
        if target and target.startswith(_MINUS) and target[1:]:
            column, target = replace(column, negated=True), target[1:].strip()
        label, mapped_unit = (column.label, "") if target is None else self.split(target)
        if target and label not in self.names.keys and dimension_of(bare_unit(target)) is not None:
            label, mapped_unit = column.label, bare_unit(target)
        units = [mapped_unit] if mapped_unit else list(filter(None, (column.unit, under)))
        if len({_meaning(unit) for unit in units}) > 1:
            raise InputError(f"has more than one unit: {' and '.join(units)}.")
        if units and _meaning(units[0]) != _meaning(column.unit or under):
            column = replace(column, unit=units[0])
        else:
            column = replace(column, unit=column.unit or under)
        dimension, exact = column.dimension, canonical(label) in self.names.keys
        named = exact and target is not None and label == self.split(target)[0]
        keys = self.names.matches(label, dimension) or ([canonical(label)] if named else [])
        if not keys and canonical(label) in self.names.more_often_loads:
            return column
        if self._must_be_zero(column, label, keys):
            return replace(column, must_be_zero=True)
        if len(keys) > 1:
            raise InputError(f"may stand for {' or '.join(keys)}. {column.advice(keys[0])}")
        if not keys:
            if RESEARCH.fullmatch(label):
                return replace(column, label=label)
            if LOAD_CASE.fullmatch(label):
                return replace(column, is_case=True)
            if target is not None and label != column.label:
                raise InputError(f"is mapped to {quoted(label)}, which is no key.{suggestion(label, self.names.keys)}")
            return column
        if variable := self.library.variables.get(keys[0]):
            try:
                if column.unit:
                    unit_for(variable, column.unit)
            except InputError as error:
                raise InputError(f"is read as {keys[0]}: {error} {column.advice()}") from None
        elif keys[0] != "points":
            column = replace(column, unit="")
        if column.negated and not variable:
            raise InputError(f"is mapped with a minus, but {keys[0]} is no number.")
        return replace(column, key=keys[0])

    def _must_be_zero(self, column: Column, label: str, keys: Sequence[str]) -> bool:
        """Whether it holds a moment, an eccentricity, a lateral load or a hole that is none of these `keys`."""
        if is_moment(column.unit, column.dimension):
            return not any(self.names.fits(key, column.dimension) for key in keys)
        known = canonical(label) in self.names.keys or any(key in DEMANDS for key in keys)
        return not known and beyond_scope(label, column.unit, column.dimension)


def _close_to(keys: Sequence[str], column: Column) -> str:
    product = f" An effective length is their product: as {keys[-1]}, it needs {keys[0]} = 1." if keys[1:] else ""
    return f"is close to {' and '.join(keys)}.{product} {column.advice(keys[-1])}"
