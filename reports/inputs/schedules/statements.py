"""Tells whether the words in a note, a title or a spare column contradict the values that the check uses."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping
from typing import Any

from clauses.errors import InputError
from clauses.inputs.keys import canonical
from clauses.units.reader import NumberStyle, read_quantity
from clauses.units.unit import NUMBER, Dimension
from reports.inputs.schedules import looks
from reports.inputs.schedules.column import dimension_of
from reports.inputs.schedules.column_labels import DEMANDS, Names, squeezed
from reports.inputs.schedules.looks import Kind

GIVEN_BY: dict[Kind, tuple[str, ...]] = {
    "load": (),
    "support": ("K", "K_x", "K_y", "ends"),
    "material": ("f_y",),
    "section": ("section", "shape", "b_w"),
    "length": ("L", "L_x", "L_y", "L_t"),
    "code": ("code",),
}
"""For each kind of data, the member keys that give it."""
_FACTORS = ("K", "K_x", "K_y", "K_t")
_WORSE_IF_LESS = ("f_y", "t")
_KEYS = (*_FACTORS, *GIVEN_BY["length"], *_WORSE_IF_LESS, *DEMANDS)
_VALUE = r"""(\d+(?:[.,]\d+)*) ?([^\W\d_][\w/·²]*|['"])?"""
_EQUATION = re.compile(rf"(\w+) ?[=:] ?{_VALUE}")
_SO_LONG = re.compile(rf"{_VALUE} (?:long|high|tall|de altura|de comprimento)\b", re.IGNORECASE)
_ROUNDING = 0.01
"""The relative difference within which two values are the same, as 50 ksi and 345 MPa are."""


def _size(text: str) -> tuple[float, Dimension] | None:
    """A quantity in N and mm. None for any other text, and for a number such as 2,400 or 2.400."""
    try:
        number, unit = read_quantity(text, NumberStyle("," if "," in text else ".", True))
    except InputError:
        return None
    return None if re.search(r"[.,]\d{3}(?!\d)", text) else (number * unit.factor, unit.dimension)


def _is_no_worse(key: str, stated: str, used: str) -> bool:
    one, other = _size(stated), _size(used)
    if not (one and other and one[1] == other[1]):
        return False
    return one[0] >= other[0] * (1 - _ROUNDING) if key in _WORSE_IF_LESS else one[0] <= other[0] * (1 + _ROUNDING)


class Statements:
    """Compares what words state with the values that the check uses.

    `columns` are the keys that a schedule has, and `shared` the values that its job gives all the rows.
    """

    def __init__(self, names: Names, columns: Collection[str | None], shared: Mapping[str, Any]) -> None:
        self.names, self.columns = names, columns
        self.shared = {canonical(key): str(value) for key, value in shared.items()}

    def has_column(self, kind: Kind) -> bool:
        """Whether the schedule has a column of keys for this kind of data."""
        return any(key in self.columns for key in GIVEN_BY[kind])

    def repeats(self, kind: Kind, text: str) -> bool:
        """Whether a text says only what the job gives all the rows, or a yield stress or a length on the safe side."""
        if kind in ("load", "support") or self.has_column(kind):
            return False
        used = self.shared.get(key := GIVEN_BY[kind][0], "")
        if kind == "code":
            return ("ASD" if looks.names_service_loads(text) else squeezed(text).upper()) in squeezed(used).upper()
        if kind == "section":
            names = looks.section_names(text) or [text]
            return all(name.replace(" ", "").upper() == used.replace(" ", "").upper() for name in names)
        return _is_no_worse(key, text, used)

    def equations(self, text: str, with_units: bool) -> Iterator[tuple[str, str]]:
        """Each key and value that a text states, as "K = 2" does. `with_units` asks for a unit that suits the key."""
        found = [*_EQUATION.findall(text), *(("L", *value) for value in _SO_LONG.findall(text))]
        for label, number, word in found:
            dimension = dimension_of(word) if word else None
            for key in self.names.matches(label) or self.names.meant(label, ()) or ():
                if key in _FACTORS:
                    yield key, number
                elif key in _KEYS and (not with_units or self.names.fits(key, dimension or NUMBER)):
                    yield key, f"{number} {word}"

    def is_worse(self, key: str, value: str, own: Mapping[str, str]) -> bool:
        """Whether a stated value may be worse than the one used by a row with these `own` keys."""
        used = {**self.shared, **own}
        if not any(name in used for name in _FACTORS) and used.get("ends", "pinned").lower() == "pinned":
            used["K"] = "1"
        for_all_axes = key[0] if key[0] in "KL" else key
        return not _is_no_worse(key, value, used.get(key) or used.get(for_all_axes, ""))

    def in_title(self, text: str, with_units: bool = False) -> bool:
        """Whether words that are for all the rows give what no column does, as "All are cantilevers" may."""
        said: dict[Kind, object] = {
            "support": looks.kind_of_cell(text, within_words=True) == "support",
            "section": looks.section_names(text),
            "code": looks.names_service_loads(text),
        }
        if any(found and not (self.has_column(kind) or self.repeats(kind, text)) for kind, found in said.items()):
            return True
        stated = self.equations(text, with_units)
        return any(key not in self.columns and self.is_worse(key, value, {}) for key, value in stated)
