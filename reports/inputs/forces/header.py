"""Finds the header of a table of forces, and tells what each column holds.

A column's `key` is a demand's, or one of `PLACES`, which say whose forces a row holds, where and in which load case.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice, zip_longest

from clauses.errors import InputError, Problem, quoted
from clauses.library import LIBRARY
from clauses.units.reader import NumberStyle, refuse_tons
from clauses.units.unit import FORCE, LENGTH, Dimension
from reports.inputs.forces.options import ForceOptions
from reports.inputs.forces.programs import HEADERS, PROGRAMS
from reports.inputs.schedules.column import UNUSED, Column, dimension_of, tidy
from reports.inputs.schedules.column_labels import DEMANDS, NAME, squeezed
from reports.inputs.schedules.grid import MAX_COLUMNS, Grid
from reports.inputs.schedules.header import HeaderReader
from reports.inputs.schedules.looks import is_amount

MOMENT = FORCE * LENGTH
DIMENSIONS = {"demand": FORCE, "T_u": FORCE, "V_u": FORCE, "M_ux": MOMENT, "M_uy": MOMENT}
PACKED = "name/station/case"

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
_IN_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]|\bunits?\b:?(.*)", re.IGNORECASE)
_TITLE_ROWS = 100


@dataclass(frozen=True)
class Header:
    """The header of a table of forces. `rows` holds it and its units, and `end` is the number of the last of those.

    `above` holds the rows before it, by number.
    """

    grid: Grid
    above: dict[int, list[str]]
    rows: list[list[str]]
    end: int
    columns: list[Column]


def plain(label: str) -> str:
    """A label as the tables of headers spell it."""
    return squeezed(label).lower()


def option(column: Column, target: str) -> str:
    """The command's option that maps a column of forces to `target`."""
    return column.option(target).replace("--column", "--force-column", 1)


def caption_units(cells: Iterable[str]) -> dict[Dimension | None, set[str]]:
    """The units in a caption such as "Member forces (m, kN, kNm)", by dimension."""
    found: dict[Dimension | None, set[str]] = {}
    for parts in _IN_BRACKETS.findall(",".join(cells)):
        for unit in re.split(r"[,;:=\s]+", "".join(parts)):
            if len(unit) < 20 and (dimension := dimension_of(unit)) in (FORCE, MOMENT, LENGTH):
                found.setdefault(dimension, set()).add(unit)
    return found


class ForceHeaderReader:
    """Reads headers under the program, the sign and the column map of the `options`."""

    def __init__(self, options: ForceOptions) -> None:
        self.options, self._reader = options, HeaderReader(LIBRARY, options.columns)
        self._mapped = {header.lower() for header in self._reader.mapping}

    def find(self, grids: Sequence[Grid]) -> Header:
        """The header of the one grid that has forces, with what its columns hold."""
        scored = [found for grid in grids if (found := self._best(grid))]
        if not scored:
            raise InputError(
                f"none of its first {_TITLE_ROWS} rows is a header of forces, such as name, load case, P [kN]. "
                'For other headers, give a map: --force-column "Element=name" --force-column "Fx=demand [kN]".'
            )
        if scored[0][1].grid.sheet and len(scored) > 1:
            listed = ", ".join(quoted(header.grid.sheet) for _, header in scored)
            raise InputError(f"several sheets hold forces: {listed}. Name one with force_sheet.")
        header = max(scored, key=lambda found: found[0])[1]
        return replace(header, columns=self._read(header))

    def _best(self, grid: Grid) -> tuple[int, Header] | None:
        """The first row, or pair of rows, that comes near to naming the most columns, and how many it names."""
        rows = []
        with suppress(InputError):  # the wrong delimiter may well make a cell too long
            for number, row in enumerate(islice(grid.rows(), _TITLE_ROWS), 1):
                if any(cells := list(map(tidy, row[:MAX_COLUMNS]))):
                    rows.append((number, cells))
        words = [not any(map(is_amount, cells)) for _, cells in rows]
        found = []
        for index in (index for index, is_words in enumerate(words) if is_words):
            own, below = rows[index][1], rows[index + 1 : index + 3] if any(words[index + 1 : index + 2]) else []
            candidates = [[own]]
            if below and not _is_units(below[0][1]) and min(sum(map(bool, row)) for row in (own, below[0][1])) > 1:
                candidates.append([own, below[0][1]])
            for header_rows in candidates:
                last = index + len(header_rows) - 1
                texts = [" ".join(dict.fromkeys(filter(None, cells))) for cells in zip_longest(*header_rows)]
                has_units = any(words[last + 1 : last + 2]) and _is_units(rows[last + 1][1])
                columns = self._columns(texts, rows[last + 1][1] if has_units else ())
                last += has_units
                heads = [cells for _, cells in rows[index : last + 1]]
                found.append((self._score(columns), Header(grid, dict(rows[:index]), heads, rows[last][0], columns)))
        best = max(found, key=lambda one: one[0], default=None)
        return best if best and best[0] else None

    def _columns(self, headers: Sequence[str], units: Sequence[str]) -> list[Column]:
        columns = []
        for index, header in enumerate(headers):
            label, unit = (header, "") if _is_packed(header) else self._reader.split(header)
            under = _bare(units[index]) if index < len(units) else ""
            if under.lower() in ("text", "unitless", header.lower()):
                under = ""
            columns.append(Column(index, header, label, " or ".join(dict.fromkeys(filter(None, (unit, under))))))
        return columns

    def _score(self, columns: Sequence[Column]) -> int:
        """How many columns are known, or 0 without one of forces and one other."""
        mapped = [c for c in columns if self._mapped & {c.header.lower(), c.label.lower()}]
        places = [column for column in columns if _place(column)]
        forces = [column for column in columns if _holds_forces(column)]
        count = len({*mapped, *places, *forces})
        return count if count > 1 and (mapped or (places and forces)) else 0

    def _read(self, header: Header) -> list[Column]:
        targets, problems = self._reader.targets(header.columns, "force_columns")
        captions = caption_units(cell for cells in header.above.values() for cell in cells)
        columns = []
        for column in header.columns:
            try:
                columns.append(_with_unit(self._keyed(column, targets.get(column.index)), captions))
            except InputError as error:
                problems += error.at(field=column.place).problems
        if problems:
            raise InputError(problems)
        columns = _one_for_each_key(columns)
        if NumberStyle.of(f"1 {column.unit}" for column in columns).tons_in_doubt:
            refuse_tons("tonf")
        if not any(column.key in DEMANDS for column in columns):
            raise InputError(f"no column is read as a force. {_how_to_state(columns)}")
        if self._reader.sets_rest_aside:
            return [column.put_aside() if column.is_spare else column for column in columns]
        return columns

    def _keyed(self, column: Column, target: str | None) -> Column:
        """The column with its key. That of axial forces is `negated` where compression is negative."""
        options, label = self.options, plain(column.label)
        if target is not None and target.lower() == UNUSED:
            return replace(column, set_aside=True, mapped=True)
        if target is not None and dimension_of(_bare(target)) in (FORCE, MOMENT, LENGTH):
            column, target = replace(column, unit=_bare(target)), None
        if target is not None:
            return self._mapped_to(column, target)
        key = options.program.keys.get(label) if options.program else None
        key = key or next((key for key in DEMANDS if plain(key) == label), None) or _place(column)
        if not key and _AXIAL.fullmatch(label):
            if not self.sign:
                raise InputError(f"holds axial forces, whose sign is never guessed. {_how_to_state([column])}")
            key = "demand"
        return replace(column, key=key, negated=key == "demand" and self.sign == "negative")

    def _mapped_to(self, column: Column, target: str) -> Column:
        label, unit = self._reader.split(target.lstrip("-−– "))
        minus = target.startswith(("-", "−", "–"))
        known = {plain(key): key for key in (*DEMANDS, *PLACES, PACKED)} | {"loadcase": "case", "storey": "story"}
        if not (key := known.get(plain(label))):
            listed = ", ".join((*DEMANDS, NAME, "story", "case", "station", UNUSED))
            raise InputError(f"is mapped to {quoted(label)}, which is not one of: {listed}.")
        if minus and key != "demand":
            raise InputError(f"is mapped with a minus, which is only for demand, not for {key}.")
        if minus and self.options.compression == "positive":
            raise InputError('is mapped with a minus, but compression is "positive". Say it once.')
        negated = minus or (key == "demand" and self.sign == "negative")
        return replace(column, key=key, unit=unit or column.unit, mapped=True, negated=negated)

    @property
    def sign(self) -> str | None:
        """The sign of compression, "positive" or "negative", as the user or the program gives it. None if unknown."""
        options = self.options
        return options.compression or (options.program.compression if options.program else None)


def _bare(unit: str) -> str:
    return unit.strip("[](){}-–— ")


def _is_units(cells: Sequence[str]) -> bool:
    others = [cell for cell in cells if _bare(cell) and cell.lower() not in ("text", "unitless")]
    units = [cell for cell in others if dimension_of(_bare(cell)) in (FORCE, MOMENT, LENGTH)]
    return 2 * len(units) > len(others) or (bool(cells) and "Text" in cells)


def _is_packed(header: str) -> bool:
    """Whether a header names several things in one column, as Bar/Node/Case does."""
    return header.count("/") > 1 and bool(re.fullmatch(_MEMBER, plain(header.partition("/")[0])))


def _place(column: Column) -> str | None:
    if _is_packed(column.header):
        return PACKED
    if column.dimension in (FORCE, MOMENT):
        return None
    return next((key for key, pattern in PLACES.items() if re.fullmatch(pattern, plain(column.label))), None)


def _holds_forces(column: Column) -> bool:
    label = plain(column.label)
    if column.dimension in (FORCE, MOMENT):
        return True
    named = label in HEADERS or label in map(plain, DEMANDS) or _AXIAL.fullmatch(label)
    return bool(named) and column.dimension != LENGTH


def _with_unit(column: Column, captions: dict[Dimension | None, set[str]]) -> Column:
    """The column, with the caption's unit if it has none. Raises `InputError` for a unit that does not suit its key."""
    wanted = LENGTH if column.key == "station" else DIMENSIONS.get(column.key or "")
    if wanted and not column.unit and len(captions.get(wanted, ())) == 1:
        return replace(column, unit=min(captions[wanted]))
    if column.key in DIMENSIONS and column.unit and column.dimension != wanted:
        usual = "kN" if wanted == FORCE else "kN*m"
        raise InputError(
            f"is read as {column.key}, which needs {wanted}, but its unit is {quoted(column.unit)}. "
            f"Give it with {option(column, f'{column.key} [{usual}]')}."
        )
    return column


def _one_for_each_key(columns: Sequence[Column]) -> list[Column]:
    """The columns, with each key on one only: a mapped column first.

    Two equal claims to a force or a name are refused.
    """
    first: dict[str, Column] = {}
    for column in sorted(columns, key=lambda column: not column.mapped):
        other = first.setdefault(column.key, column) if column.key else column
        if other is not column and other.mapped == column.mapped and column.key in (*DEMANDS, NAME, "case"):
            cause = f"it and {other.place} both stand for {column.key}. Set one aside, as {option(column, UNUSED)}."
            raise InputError([Problem(cause, column.place)])
    return [c if not c.key or first[c.key] is c else replace(c, key=None, negated=False) for c in columns]


def _how_to_state(columns: Sequence[Column]) -> str:
    names = " or ".join(f'"{name}"' for name in PROGRAMS)
    example = next((option(column, "demand") for column in columns if _holds_forces(column)), "--force-column")
    return (
        f"Name the program that wrote the file, with program = {names} in the job, or --set program=NAME. Or give "
        f'compression = "negative" or "positive", and map the columns to {", ".join(DEMANDS)}, as in {example}.'
    )
