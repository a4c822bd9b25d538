"""Reads a table that Python holds: a DataFrame, with or without pint-pandas, or a mapping of columns.

Nothing here imports pandas. A table is whatever has `items()`, which gives each header with its column.
"""

from __future__ import annotations

import math
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from numbers import Integral, Real
from typing import Any, Protocol

from clauses.errors import InputError, quoted
from clauses.units.quantity import is_quantity
from reports.inputs.folder import Folder
from reports.inputs.tables.grid import MAX_ROWS, STORED, Grid


class Frame(Protocol):
    """A DataFrame, or a mapping from each header to its column."""

    def items(self) -> Iterable[tuple[Any, Any]]: ...


class FolderOfFrames(Folder):
    """A folder whose tables are held by Python, each under the name of a file that does not exist."""

    def __init__(self, frames: Mapping[str, Frame]) -> None:
        super().__init__(None)
        self.frames = frames

    def shown(self, name: str) -> str:
        """Return the table's name for a message, without the extension."""
        return name.rpartition(".")[0] if name in self.frames else name


def frame_grid(frame: Frame) -> Grid:
    """Return the grid of a table. The header is row 1, as it is when the table is saved as a file."""
    columns = [_column(header, values) for header, values in (*_named_indexes(frame), *frame.items())]
    if not columns:
        raise InputError("it has no columns.")
    for column in columns:
        if len(column) != len(columns[0]):
            lengths = f"{len(column) - 1} values, and {quoted(columns[0][0])} has {len(columns[0]) - 1}"
            raise InputError(f"the column {quoted(column[0])} has {lengths}. Give each column the same number.")
    if len(columns[0]) > MAX_ROWS + 1:
        raise InputError(f"a schedule holds at most {MAX_ROWS:,} rows. Split it into several tables.")

    def rows() -> Iterator[list[str]]:
        return map(list, zip(*columns, strict=True))

    return Grid(rows)


def _named_indexes(frame: Frame) -> list[tuple[str, Any]]:
    """Return the levels of a DataFrame's index that have a name, as after `set_index("name")`."""
    index: Any = getattr(frame, "index", None)
    headers = {header for header, _ in frame.items()}
    names = [name for name in getattr(index, "names", ()) if name is not None and name not in headers]
    return [(name, index.get_level_values(name)) for name in names]


def _column(header: object, values: Any) -> list[str]:
    """Return a column's header and then its cells. A unit that the whole column has goes into the header."""
    label, unit = _label_and_unit(header)
    if hasattr(getattr(values, "dtype", None), "units"):  # a column of pint-pandas
        values = getattr(values, "array", values).quantity
    if isinstance(values, str | bytes | Mapping) or not isinstance(getattr(values, "magnitude", values), Iterable):
        raise InputError(f"the column {quoted(label)} must be a list or an array, with a value for each row.")
    if is_quantity(values):
        own_unit = _unit_text(values)
        if unit or label.endswith(("]", ")")):  # each cell's own unit beats the header's
            return [_header(label, unit), *(_with_unit(_text(value), own_unit) for value in values.magnitude)]
        unit, values = own_unit, values.magnitude
    return [_header(label, unit), *map(_text, values)]


def _label_and_unit(header: object) -> tuple[str, str]:
    """Return the two parts of a header such as ("L", "meter"), which pint-pandas makes in `dequantify`."""
    if not isinstance(header, tuple):
        return _text(str(header)), ""
    *labels, unit = (_text(str(part)) for part in header)
    return " ".join(labels), "" if unit in ("No Unit", "dimensionless") else unit


def _header(label: str, unit: str) -> str:
    return f"{label} [{unit}]" if unit else label


def _unit_text(quantity: Any) -> str:
    return format(quantity.units, "~C").replace("**", "^")


def _with_unit(number: str, unit: str) -> str:
    return f"{number} {unit}".strip() if number else ""


def _text(value: Any) -> str:
    """Return a value as a cell's text. A missing one is blank, and a number keeps all its digits."""
    if isinstance(value, str):
        return unicodedata.normalize("NFC", value).replace("\0", " ").replace(STORED, " ")
    if is_quantity(value):
        return _with_unit(_text(value.magnitude), _unit_text(value))
    if value is None or type(value).__name__ in ("NAType", "NaTType"):
        return ""
    if type(value).__name__ in ("bool", "bool_"):
        return str(value).lower()
    if isinstance(value, Integral):
        return f"{value}{STORED}"
    if isinstance(value, Real):
        return "" if math.isnan(value) else repr(float(value)).removesuffix(".0") + STORED
    return _text(str(value))
