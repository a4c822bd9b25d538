"""Tells whether the words in a note, a title or a spare column contradict the values that the check uses."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping
from typing import Any, NamedTuple

from clauses.errors import InputError
from clauses.inputs.keys import canonical
from clauses.sections.catalogue import is_section_name
from clauses.units.reader import NumberStyle, read_quantity
from clauses.units.unit import NUMBER, Dimension
from reports.inputs.schedules.columns.labels import Names
from reports.inputs.schedules.doubts import looks
from reports.inputs.schedules.doubts.looks import Kind
from reports.inputs.tables.column import DEMANDS, dimension_of, squeezed

GIVEN_BY: dict[Kind, tuple[str, ...]] = {
    "load": (),
    "support": ("K", "K_x", "K_y", "ends"),
    "material": ("f_y",),
    "section": ("section", "shape", "b_w"),
    "length": ("L", "L_x", "L_y", "L_t"),
    "code": ("code",),
}
"""For each kind of data, the member keys that give it."""
_AXES = ("K_x", "K_y", "K_t")
_FACTORS = ("K", *_AXES)
_WORSE_IF_LESS = ("f_y", "t")
_KEYS = (*_FACTORS, *GIVEN_BY["length"], *_WORSE_IF_LESS, *DEMANDS)
_VALUE = r"""(\d+(?:[.,]\d+)*) ?([^\W\d_][\w/·²]*|['"])?"""
_EQUATION = re.compile(rf"(\w+) ?[=:] ?{_VALUE}")
_SO_LONG = re.compile(rf"{_VALUE} (?:long|high|tall|de altura|de comprimento)\b", re.IGNORECASE)
_PINNED = re.compile(r"(?:pin(?:ned)?|hinged|rotulad[oa])(?:[-–/ ](?:pin(?:ned)?|hinged|rotulad[oa]))?", re.IGNORECASE)
_GRADE = re.compile(r"(?:S|G|ZAR[ -]?)(\d{3})(?: ?GD\S*)?|(?:grade|gr\.?) ?(\d\d)", re.IGNORECASE)
_STRONGEST = "1000 MPa"
"""A greater stress is no yield stress, and may be a modulus."""
_GAUGES = {"33": "20", "43": "18", "54": "16", "68": "14", "97": "12", "118": "10"}
"""The gauge that goes with a stud's thickness in mils."""
ROUNDING = 0.01
"""The relative difference within which two values are the same, as 50 ksi and 345 MPa are."""


class Size(NamedTuple):
    """A quantity in N and mm."""

    value: float
    dimension: Dimension


def size_of(text: str) -> Size | None:
    """Return a quantity in N and mm. None for any other text, and for a number such as 2,400 or 2.400."""
    try:
        number, unit = read_quantity(text, NumberStyle("," if "," in text else ".", True))
    except InputError:
        return None
    return None if re.search(r"[.,]\d{3}(?!\d)", text) else Size(number * unit.factor, unit.dimension)


def _is_no_worse(key: str, stated: str, used: str) -> bool:
    """Return whether a stated value is the one used, or on the safe side of it."""
    stated_size, used_size = size_of(stated), size_of(used)
    if stated_size is None or used_size is None or stated_size.dimension != used_size.dimension:
        return False
    if key in _WORSE_IF_LESS:
        return stated_size.value >= used_size.value * (1 - ROUNDING)
    return stated_size.value <= used_size.value * (1 + ROUNDING)


def _yield_stress(text: str) -> str:
    """Return the stress in a grade's name, such as G550 or Grade 50. Any other text stays as it is."""
    grade = _GRADE.fullmatch(text)
    if grade is None:
        return text
    return f"{grade[1]} MPa" if grade[1] else f"{grade[2]} ksi"


def _is_of_section(text: str, section: str) -> bool:
    """Return whether a text names this section and no other, or is a stud's own thickness, as "16 ga" or "54 mils"."""
    section, text = section.replace(" ", "").upper(), text.upper()
    thickness = re.fullmatch(r"(\d+) ?(GA(?:U?GE)?|MILS?)", text)
    if thickness:
        mils = "".join(looks.section_names(section)).partition("-")[2]
        return thickness[1] == (mils if thickness[2].startswith("M") else _GAUGES.get(mils))
    names = [] if is_section_name(text) else looks.section_names(text)  # a whole name may end in a grade
    return all(name.replace(" ", "") == section for name in names or [text])


def _as_text(value: object) -> str:
    return "; ".join(map(str, value)) if isinstance(value, list | tuple) else str(value)


class Statements:
    """Compares what words state with the values that the check uses.

    `columns` are the keys that a schedule has, and `shared` the values that its job gives all the rows.
    """

    def __init__(self, names: Names, columns: Collection[str | None], shared: Mapping[str, Any]) -> None:
        self.names, self.columns = names, columns
        self.shared = {canonical(key): _as_text(value) for key, value in shared.items()}

    def has_column(self, kind: Kind) -> bool:
        """Return whether the schedule has a column of keys for this kind of data."""
        return any(key in self.columns for key in GIVEN_BY[kind])

    def is_news(self, text: str) -> bool:
        """Return whether a text is data of a kind that neither a column nor the job gives."""
        kind = looks.kind_of_cell(text)
        return kind is not None and not self.has_column(kind) and not self.repeats(kind, text)

    def repeats(self, kind: Kind, text: str, own: Mapping[str, str] | None = None) -> bool:
        """Return whether a text says only what the check uses, or a yield stress or a length on the safe side of it.

        `own` are the keys of the text's row. Without them it is for all the rows, and repeats no column.
        """
        if kind == "load" or (own is None and self.has_column(kind)):
            return False
        own = own or {}
        keys = {**self.shared, **own}
        used = keys.get(GIVEN_BY[kind][0], "")
        if kind == "support":
            is_pinned = keys.get("ends", "pinned").lower() == "pinned"
            has_lesser_factor = any(self.is_worse(factor, "1", own) for factor in _AXES)
            return bool(_PINNED.fullmatch(text)) and is_pinned and not has_lesser_factor
        if kind == "code":
            named = "ASD" if looks.names_service_loads(text) else squeezed(text).upper()
            return named in squeezed(used).upper()
        if kind == "section":
            return own.keys().isdisjoint(("shape", "b_w", "t")) and _is_of_section(text, used)
        if kind == "material":
            stress, section = _yield_stress(text), keys.get("section", "")
            has_grade = looks.section_names(section) not in ([], [section])  # which beats a default f_y
            return not has_grade and _is_no_worse("f_y", stress, used) and _is_no_worse("f_y", _STRONGEST, stress)
        return _is_no_worse("L", text, used)

    def asks_for_another(self, note: str, own: Mapping[str, str]) -> bool:
        """Return whether a note such as "use 362S162-33" asks for another section or a weaker steel than its row's."""
        for change in looks.changes_in(note):
            if is_section_name(change):
                is_its_track = "T" in change.upper() and looks.is_other_part(note, has_sections=True)
                if not is_its_track and not self.repeats("section", change, own):
                    return True
            elif looks.kind_of_cell(change) == "material" and not self.repeats("material", change, own):
                return True
        return False

    def equations(self, text: str, with_units: bool) -> Iterator[tuple[str, str]]:
        """Yield each key and value that a text states, as "K = 2" does. `with_units` asks for a unit that suits."""
        stated = [*_EQUATION.findall(text), *(("L", *value) for value in _SO_LONG.findall(text))]
        for label, number, word in stated:
            dimension = dimension_of(word) if word else None
            for key in self.names.matches(label) or self.names.meant(label, ()) or ():
                if key in _FACTORS:
                    yield key, number
                elif key in _KEYS and (not with_units or self.names.fits(key, dimension or NUMBER)):
                    yield key, f"{number} {word}"

    def is_worse(self, key: str, value: str, own: Mapping[str, str]) -> bool:
        """Return whether a stated value may be worse than the one used by a row with these `own` keys."""
        used = {**self.shared, **own}
        if not any(name in used for name in _FACTORS) and used.get("ends", "pinned").lower() == "pinned":
            used["K"] = "1"
        for_all_axes = key[0] if key[0] in "KL" else key
        return not _is_no_worse(key, value, used.get(key) or used.get(for_all_axes, ""))

    def in_title(self, text: str, with_units: bool = False) -> bool:
        """Return whether words that are for all the rows give what no column does, as "All are cantilevers" may."""
        said: dict[Kind, object] = {
            "support": looks.kind_of_cell(text, within_words=True) == "support",
            "section": looks.section_names(text),
            "code": looks.names_service_loads(text),
        }
        for kind, is_said in said.items():
            if is_said and not self.has_column(kind) and not self.repeats(kind, text):
                return True
        stated = self.equations(text, with_units)
        return any(key not in self.columns and self.is_worse(key, value, {}) for key, value in stated)
