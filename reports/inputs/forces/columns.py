"""Tells what each column of a table of forces holds.

A column's `key` is the demand of a check, or one of `PLACES`, which say whose forces a row holds, where and in which
load case.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from math import inf

from clauses.errors import InputError, Problem, quoted
from clauses.library import LIBRARY
from clauses.units.reader import NumberStyle, refuse_tons
from clauses.units.unit import FORCE, LENGTH, Unit
from reports.inputs.forces.captions import MOMENT, Units, units_over
from reports.inputs.forces.options import ForceOptions
from reports.inputs.forces.programs import HEADERS, PROGRAMS
from reports.inputs.schedules.columns.header import HeaderReader
from reports.inputs.tables.column import NAME, UNUSED, Column, demands_of, dimension_of, squeezed
from reports.inputs.tables.header import Header, bare_unit
from reports.inputs.tables.numbers import is_amount

AXIAL_KEYS = ("demand", "T_u")
PACKED = "name/station/case"
"""The key of a column such as Bar/Node/Case."""

_MEMBER = (
    "name|(?:member|frame|bar|column|beam|brace)(?:name|id|no|number|label)?|memb|mark|label|id"
    "|nome|barra|barre|stab|asta|staaf|pręt|pilar|viga|membro|miembro"
)
PLACES = {
    NAME: _MEMBER,
    "unique_name": "uniquename",
    "story": "store?y|pavimento",
    "case": "(?:output|load)?(?:case|combo?|combination)(?:combo|name|no)?|lc|caso|combina[çc][ãa]o",
    "case_type": "casetype",
    "step": "steptype",
    "station": "station|(?:station)?(?:position|distance)|dist|x|posi[çc][ãa]o",
    "node": "node|joint|point|end|nó",
}
_AXIAL = re.compile("[pn](?:u|ed|sd)?|axial(?:force|load)?|(?:for[çc]a|esfor[çc]o)?normal")
_EARLIER_DEMANDS = ("demand", "T_u", "M_ux", "M_uy", "V_u")
"""The only ones that were read while headers alone told the meaning."""
_WITH_BARE_LENGTH = re.compile(r"(.+)[ _](m|mm|cm|ft|in)")
_MINUS_SIGNS = ("-", "−", "–")


def plain(label: str) -> str:
    """Return a label as the tables of headers spell it: in lower case, with only letters and digits."""
    return squeezed(label).lower()


def option(column: Column, target: str) -> str:
    """Return the command's option that maps a column of forces to `target`."""
    return column.option(target).replace("--column", "--force-column", 1)


def _demand_units(options: ForceOptions) -> dict[str, Unit]:
    """Return the unit of each check's demand, by its key."""
    keys = _EARLIER_DEMANDS if options.by_headers_alone else demands_of(LIBRARY)
    return {key: LIBRARY.variables[key].unit for key in keys}


class ForceVocabulary:
    """The headers of a table of forces, under the program, the sign and the column map of the `options`.

    `demands` has the unit of each demand that a column may hold. `sign` is that of compression, "positive" or
    "negative", as the user or the program gives it, or None.
    """

    enough = inf
    has_two_lines = True

    def __init__(self, options: ForceOptions) -> None:
        self.options = options
        self.demands = _demand_units(options)
        program = options.program
        self.sign = options.compression or (program.compression if program else None)
        self._keys_by_label = {plain(key): key for key in self.demands} | dict(program.keys if program else {})
        self._program_places = program.places if program and not options.by_headers_alone else {}
        self._map = HeaderReader(LIBRARY, options.columns)
        self._mapped = {header.lower() for header in self._map.mapping}

    def score(self, headers: Sequence[str], units: Sequence[str] = ()) -> int:
        """Return how many columns are known, or 0 without one of forces and one other."""
        if sum(map(bool, headers)) < 2 or any(map(is_amount, headers)):
            return 0
        columns = self._labelled(headers, units)
        mapped = [column for column in columns if self._is_mapped(column)]
        places = [column for column in columns if self._place(column)]
        forces = [column for column in columns if self._holds_forces(column)]
        count = len({*mapped, *places, *forces})
        return count if count > 1 and (mapped or (places and forces)) else 0

    def likely_keys(self, header: Header) -> set[str | None]:
        """Return the keys that a header's columns seem to have, without refusing any."""
        targets = {typed.lower(): target for typed, target in self.options.columns.items()}
        keys: set[str | None] = set()
        for column in self._labelled(header.texts, header.units):
            label = plain(column.label)
            target = targets.get(column.header.lower()) or targets.get(column.label.lower())
            if target:
                keys.add(self._map.split(target.lstrip("-−– "))[0])
            keys.add("demand" if _AXIAL.fullmatch(label) else self._keys_by_label.get(label) or self._place(column))
        return keys

    def heads_frame_forces(self, header: Header) -> bool:
        """Return whether a header is one of forces along members, and not of those on joints, walls or links."""
        keys = self.likely_keys(header)
        is_of_other_objects = "unique_name" in keys and NAME not in keys
        if PACKED in keys or "station" in keys:
            return not keys.isdisjoint(self.demands) and not is_of_other_objects
        return {NAME, "node", "demand"} <= keys

    def columns(self, header: Header) -> list[Column]:
        """Return a header's columns with their keys and units. Raises `InputError` for any that would be a guess."""
        labelled = self._labelled(header.texts, header.units)
        targets, problems = self._map.targets(labelled, "force_columns")
        captions = units_over(header, self.options)
        columns = []
        for column in labelled:
            try:
                columns.append(self._with_unit(self._keyed(column, targets.get(column.index)), captions))
            except InputError as error:
                problems += error.at(field=column.place).problems
        if problems:
            raise InputError(problems)
        columns = self._one_for_each_key(columns)
        if NumberStyle.of(f"1 {column.unit}" for column in columns).tons_in_doubt:
            refuse_tons("tonf")
        if not any(column.key in self.demands for column in columns):
            raise InputError(f"no column is read as a force. {self._how_to_state(columns)}")
        if self._map.sets_rest_aside:
            return [column.put_aside() if column.is_spare else column for column in columns]
        return columns

    def _labelled(self, headers: Sequence[str], units: Sequence[str]) -> list[Column]:
        """Return the columns with their labels, and the units that stand in or under their headers."""
        columns = []
        for index, header in enumerate(headers):
            label, own_unit = self._split(header)
            unit_under = bare_unit(units[index]) if index < len(units) else ""
            if unit_under.lower() == header.lower():
                unit_under = ""
            all_units = dict.fromkeys(filter(None, (own_unit, unit_under)))
            columns.append(Column(index, header, label, " or ".join(all_units)))
        return columns

    def _split(self, header: str) -> tuple[str, str]:
        """Return a header's label and its unit, which may be empty."""
        if _is_packed(header):
            return header, ""
        label, unit = self._map.split(header)
        with_length = None if unit or self.options.by_headers_alone else _WITH_BARE_LENGTH.fullmatch(header)
        return (with_length[1], with_length[2]) if with_length else (label, unit)

    def _is_mapped(self, column: Column) -> bool:
        return column.header.lower() in self._mapped or column.label.lower() in self._mapped

    def _place(self, column: Column) -> str | None:
        """Return the key of a column whose header says that it places the rows."""
        if _is_packed(column.header):
            return PACKED
        if column.dimension in (FORCE, MOMENT):
            return None
        label = plain(column.label)
        for key, pattern in PLACES.items():
            if re.fullmatch(pattern, label):
                return key
        return self._program_places.get(label)

    def _holds_forces(self, column: Column) -> bool:
        if column.dimension in (FORCE, MOMENT):
            return True
        label = plain(column.label)
        is_named = label in HEADERS or label in self._keys_by_label or bool(_AXIAL.fullmatch(label))
        return is_named and column.dimension != LENGTH

    def _keyed(self, column: Column, target: str | None) -> Column:
        """Return the column with its key. That of axial forces is `negated` where compression is negative."""
        if target is not None:
            if target.lower() == UNUSED:
                return replace(column, set_aside=True, mapped=True)
            if dimension_of(bare_unit(target)) not in (FORCE, MOMENT, LENGTH) or target in self.demands:
                return self._mapped_to(column, target)
            column = replace(column, unit=bare_unit(target))
        label = plain(column.label)
        key = self._keys_by_label.get(label) or self._place(column)
        if not key and _AXIAL.fullmatch(label):
            if not self.sign:
                raise InputError(f"holds axial forces, whose sign is never guessed. {self._how_to_state([column])}")
            key = "demand"
        return replace(column, key=key, negated=key == "demand" and self.sign == "negative")

    def _mapped_to(self, column: Column, target: str) -> Column:
        label, unit = self._map.split(target.lstrip("-−– "))
        has_minus = target.startswith(_MINUS_SIGNS)
        known = {plain(key): key for key in (*self.demands, *PLACES, PACKED)} | {"loadcase": "case", "storey": "story"}
        key = known.get(plain(label))
        if not key:
            listed = ", ".join((*self.demands, NAME, "story", "case", "step", "station", "node", UNUSED))
            raise InputError(f"is mapped to {quoted(label)}, which is not one of: {listed}.")
        if has_minus and key != "demand":
            raise InputError(f"is mapped with a minus, which is only for demand, not for {key}.")
        if has_minus and self.options.compression == "positive":
            raise InputError('is mapped with a minus, but compression is "positive". Say it once.')
        negated = has_minus or (key == "demand" and self.sign == "negative")
        return replace(column, key=key, unit=unit or column.unit, mapped=True, negated=negated)

    def _with_unit(self, column: Column, captions: Units) -> Column:
        """Return the column, with the caption's unit if it has none. Raises `InputError` for an unsuitable unit."""
        usual = self.demands.get(column.key or "")
        if usual is None and column.key != "station":
            return column
        wanted = usual.dimension if usual else LENGTH
        if not column.unit and len(captions.get(wanted, ())) == 1:
            return replace(column, unit=min(captions[wanted]))
        if usual and column.unit and column.dimension != wanted:
            raise InputError(
                f"is read as {column.key}, which needs {wanted}, but its unit is {quoted(column.unit)}. "
                f"Give it with {option(column, f'{column.key} [{usual.text}]')}."
            )
        return column

    def _one_for_each_key(self, columns: Sequence[Column]) -> list[Column]:
        """Return the columns with each key on one only, a mapped one first. Two equal claims to a force are refused."""
        holders: dict[str, Column] = {}
        beaten = set()
        for column in sorted(columns, key=lambda column: not column.mapped):
            if not column.key or holders.setdefault(column.key, column) is column:
                continue
            holder = holders[column.key]
            if holder.mapped == column.mapped and column.key in (*self.demands, NAME, "case"):
                advice = f"Set one aside, as {option(column, UNUSED)}."
                raise InputError(
                    [Problem(f"it and {holder.place} both stand for {column.key}. {advice}", column.place)]
                )
            beaten.add(column)
        return [replace(column, key=None, negated=False) if column in beaten else column for column in columns]

    def _how_to_state(self, columns: Sequence[Column]) -> str:
        names = " or ".join(f'"{name}"' for name in PROGRAMS)
        examples = [option(column, "demand") for column in columns if self._holds_forces(column)]
        return (
            f"Name the program that wrote the file, with program = {names} in the job, or --set program=NAME. Or give "
            f'compression = "negative" or "positive", and map the columns to {", ".join(self.demands)}, as in '
            f"{examples[0] if examples else '--force-column'}."
        )


def _is_packed(header: str) -> bool:
    """Return whether a header names several things in one column, as Bar/Node/Case does."""
    return header.count("/") > 1 and bool(re.fullmatch(_MEMBER, plain(header.partition("/")[0])))
