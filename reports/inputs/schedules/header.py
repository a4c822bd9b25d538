"""What each column of a schedule holds, from its header, the row of units under it and the column map."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import pairwise

from clauses.errors import InputError, Problem, quoted, suggestion
from clauses.inputs.keys import canonical
from clauses.inputs.values import unit_for
from clauses.library import Library
from clauses.units.unit import Dimension, read_unit
from reports.inputs.schedules.column_labels import LOAD_CASE, NAME, OTHER_NAMES, RESEARCH, Names, squeezed
from reports.inputs.schedules.grid import STORED, letter
from reports.inputs.schedules.group_headings import spans
from reports.inputs.schedules.scope import beyond_scope, is_moment

UNUSED = "unused"
_LONGEST = 200
_BRACKETED = re.compile(r"(.*?)[ ,]*[\[({] ?([^\[\](){}]*?) ?[\])}]")
_TRAILING = re.compile(r"(.+?)(?: in |, ?| ?/ ?| |_)([^ _]+)")


@dataclass(frozen=True)
class Column:
    """`header` is as it was typed, and `label` is that without its `unit`. A column with no `key` is carried through.

    One that `must_be_zero` holds a moment, an eccentricity, a lateral load or a hole. One that is `set_aside` is
    unused by the user's own word, and one that `is_case` names the load cases.
    """

    index: int
    header: str
    label: str
    unit: str = ""
    key: str | None = None
    must_be_zero: bool = False
    set_aside: bool = False
    is_case: bool = False

    @property
    def dimension(self) -> Dimension | None:
        return _dimension(self.unit) if self.unit else None

    @property
    def is_spare(self) -> bool:
        """Whether nothing is known of what it holds."""
        return not (self.key or self.must_be_zero or self.set_aside or self.is_case)

    @property
    def place(self) -> str:
        """For a message."""
        place = f"column {letter(self.index)}" + (f" ({quoted(self.header)[1:-1]})" if self.header else "")
        plain = self.key in (None, self.label) or RESEARCH.fullmatch(self.label)
        return place if plain else f"{place}, read as {self.key}"

    def advice(self, key: str = "KEY") -> str:
        """How to settle a doubt about it."""
        header = quoted(self.header)[1:-1]
        return f'Rename it, or say what it holds: --column "{header}={key}", or --column "{header}={UNUSED}".'

    @property
    def title(self) -> str:
        """For a table of results."""
        label = self.label or f"column {letter(self.index)}"
        return f"{label} [{self.unit}]" if self.unit else label


def tidy(cell: str) -> str:
    return " ".join(cell[:_LONGEST].replace(STORED, "").replace("\ufeff", "").replace("\u200b", "").split())


def _dimension(unit: str) -> Dimension | None:
    with suppress(InputError):
        return read_unit(unit).dimension
    return None


def _meaning(unit: str) -> object:
    """The same for MPa and N/mm²."""
    return unit if _dimension(unit) is None else (_dimension(unit), f"{read_unit(unit).factor:.9g}")


def _bare(unit: str) -> str:
    return "" if (unit := unit.strip("[](){} ")) in ("-", "–", "—") else unit


class HeaderReader:
    """`mapping` gives, by header, the key that a column holds, with or without a unit, or "unused"."""

    def __init__(self, library: Library, mapping: Mapping[str, str]) -> None:
        self.library, self.names = library, Names(library)
        self.mapping = {tidy(header): tidy(target) for header, target in mapping.items()}

    def split(self, header: str) -> tuple[str, str]:
        """The label and the unit."""
        if (found := _BRACKETED.fullmatch(header)) and found[1]:
            if _dimension(_bare(found[2])) is not None or not self.names.matches(header):
                return found[1], _bare(found[2])
        elif (found := _TRAILING.fullmatch(header)) and canonical(header) not in self.names.keys:
            # "L m" is a length in metres before it is L_m; "C k" is nothing in kips.
            known = self.names.matches(found[1]) or len(found[2]) > 1
            if known and _dimension(found[2]) is not None and not found[2].isdigit():
                return found[1], found[2]
        return header, ""

    def score(self, cells: Sequence[str]) -> int:
        """How many different keys a row would name, were it the header."""
        mapped = {header.lower() for header in self.mapping}
        labels = {header: self.split(header)[0] for header in map(tidy, cells) if header}
        return sum(
            bool(self.names.matches(label) or mapped & {header.lower(), label.lower()})
            or squeezed(label).lower() in OTHER_NAMES
            for header, label in labels.items()
        )

    def may_head(self, cell: str) -> bool:
        """Whether a cell could stand in a header or in a row of units."""
        return bool(self.score([cell])) or _dimension(_bare(tidy(cell))) is not None

    def is_units(self, header: Sequence[str], cells: Sequence[str]) -> bool:
        """Whether the row under the header holds units and no numbers."""
        # A cell merged over both rows repeats the header.
        texts = [_bare(tidy(cell)) for top, cell in zip(header, cells, strict=False) if tidy(top) != tidy(cell)]
        units = [text for text in texts if text not in ("", "1") and _dimension(text) is not None]
        others = [text for text in texts if text not in ("", "1", *units)]
        return len(units) >= max(len(others), 1) and not any(re.match(r"[+-]?[.,]?\d", text) for text in others)

    def columns(self, header: Sequence[str], units: Sequence[str] = (), *, above: Sequence[str] = ()) -> list[Column]:
        """`above` is the row over the header. Raises `InputError` with every column that is in doubt."""
        columns = [Column(index, text, *self.split(text)) for index, text in enumerate(map(tidy, header))]
        targets, problems = self._targets(columns)
        for column in columns:
            under = tidy(units[column.index]) if column.index < len(units) else ""
            try:
                columns[column.index] = self._read(
                    column, "" if under == column.header else _bare(under), targets.get(column.index)
                )
            except InputError as error:
                problems.append(Problem(error.problems[0].cause, column.place))
                targets[column.index] = UNUSED
        for before, column in pairwise(columns):
            if before.must_be_zero and not column.header:  # as a merged header is saved in CSV
                columns[column.index] = replace(column, must_be_zero=True)
        problems += self._apply_tier(columns, above)
        spare = [column for column in columns if column.is_spare and column.index not in targets]
        if not any(column.key == NAME for column in columns):
            named = (column for label in OTHER_NAMES for column in spare if squeezed(column.label).lower() == label)
            if first := next(named, None):
                columns[first.index] = replace(first, key=NAME)
                spare.remove(first)
        present: dict[str, Column] = {}
        for column in columns:
            if column.key and (other := present.setdefault(column.key, column)) is not column:
                cause = f"it and {other.place} both stand for {column.key}. {column.advice()}"
                if column.header == other.header:
                    cause = f"it and {other.place} both stand for {column.key}. Give each a header of its own."
                problems.append(Problem(cause, column.place))
        for column in spare:
            if keys := self.names.near(column.label, present, column.dimension):
                problems.append(Problem(f"is no key, but {_close_to(keys, column)}", column.place))
        if problems:
            raise InputError(problems)
        return columns

    def _apply_tier(self, columns: list[Column], above: Sequence[str]) -> Iterator[Problem]:
        """A heading over columns that are no keys says what they hold."""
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
                    yield Problem(f"stands under {quoted(top.header)}, which {_close_to(keys, column)}", column.place)

    def _headed(self, top: Column, present: Collection[str]) -> Sequence[str]:
        variables = [key for key in self.names.matches(top.label, top.dimension) if key in self.library.variables]
        return variables[:1] or self.names.meant(top.label, present) or ()

    def _targets(self, columns: Sequence[Column]) -> tuple[dict[int, str], list[Problem]]:
        targets: dict[int, str] = {}
        problems = []
        for header, target in self.mapping.items():
            found = [column for column in columns if header == column.header]
            found = found or [column for column in columns if header == column.label]
            found = found or [
                column
                for column in columns
                if header.lower() in (column.header.lower(), column.label.lower())
                and not {column.header, column.label} & self.mapping.keys()
            ]
            if not found:
                near = suggestion(header, (column.header for column in columns))
                problems.append(Problem(f"no column has the header {quoted(header)}.{near}", "columns"))
            targets |= {column.index: target for column in found}
        return targets, problems

    def _read(self, column: Column, under: str, target: str | None) -> Column:
        if target is not None and target.lower() == UNUSED:
            return replace(column, unit=column.unit or under, set_aside=True)
        label, mapped_unit = (column.label, "") if target is None else self.split(target)
        if target and label not in self.names.keys and _dimension(_bare(target)) is not None:
            label, mapped_unit = column.label, _bare(target)
        units = list(filter(None, (column.unit, under, mapped_unit)))
        if len({_meaning(unit) for unit in units}) > 1:
            raise InputError(f"has more than one unit: {' and '.join(units)}.")
        column = replace(column, unit=units[0] if units else "")
        dimension, exact = column.dimension, canonical(label) in self.names.keys
        keys = self.names.matches(label, dimension) or ([canonical(label)] if exact and target == label else [])
        if is_moment(column.unit, dimension) or (not exact and beyond_scope(label, column.unit, dimension)):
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
        return replace(column, key=keys[0])


def _close_to(keys: Sequence[str], column: Column) -> str:
    product = f" An effective length is their product: as {keys[-1]}, it needs {keys[0]} = 1." if keys[1:] else ""
    return f"is close to {' and '.join(keys)}.{product} {column.advice(keys[-1])}"
