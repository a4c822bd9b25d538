"""The studs and tracks that are stocked, and the lists of sections that a member may take the lightest of.

`stock.csv` lists the sections and grades of the 2026 guide of the Steel Framing Industry Association (SFIA).
"""

from __future__ import annotations

import csv
import re
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cache
from importlib.resources import files

from clauses.errors import InputError, quoted
from clauses.sections.catalogue import NamedSection, read_section_name
from clauses.units.unit import read_unit

_REQUEST = re.compile(r"\s*lightest\b(?:\s+of\b)?:?(.*)", re.IGNORECASE | re.DOTALL)
# A comma parts two names, unless it is a decimal mark, as in Ue 200x75x20x2,00, or stands before a grade.
_SEPARATOR = re.compile(r";|\bor\b|,(?!\d{1,3}(?:$|[\sxX×;,])|\s*\d\d ?ksi)", re.IGNORECASE)
_SAME_GRADE = 0.02
"""How far a yield stress may lie from a grade's, so that 230 MPa is 33 ksi and 340 MPa is 50 ksi."""
_MOST_ENTRIES = 500
_EXAMPLE = 'Write a pattern, as "lightest of 800S*", or a list, as "lightest of 600S162-54; 800S162-43".'


@cache
def stocked_grades() -> dict[str, tuple[int, ...]]:
    """Return the yield stresses in ksi that each section is stocked in, by its name."""
    lines = (files(__package__) / "stock.csv").read_text(encoding="utf-8").splitlines()
    return {name: tuple(map(int, grades.split(";"))) for name, grades in csv.reader(lines[1:])}


def is_stocked_in(name: str, f_y: float) -> bool:
    """Return whether a section is stocked with this yield stress in MPa."""
    in_ksi = f_y / read_unit("ksi").factor
    return any(abs(in_ksi / grade - 1) <= _SAME_GRADE for grade in stocked_grades().get(name, ()))


@dataclass(frozen=True)
class Candidates:
    """The sections that a member takes the lightest of: those that it has `named`, and those `matched` in stock."""

    text: str
    named: tuple[NamedSection, ...]
    matched: tuple[NamedSection, ...]

    def in_grades(self, f_y: float | None) -> list[NamedSection]:
        """Return the sections to try with this yield stress in MPa, or with None, in each grade that is stocked.

        A named section is tried whatever its stock.
        """
        if f_y is not None:
            stocked = [section for section in self.matched if is_stocked_in(section.name, f_y)]
            return list(dict.fromkeys([*self.named, *stocked]))
        sections: list[NamedSection] = []
        for section in (*self.named, *self.matched):
            grades = stocked_grades().get(section.name, ())
            sections += [read_section_name(f"{section.name} ({grade} ksi)") for grade in grades] or [section]
        return list(dict.fromkeys(sections))


def read_candidates(raw: object) -> Candidates | None:
    """Return the sections that a text such as "lightest of 800S*" stands for, or None for any other text."""
    request = _REQUEST.fullmatch(raw) if isinstance(raw, str) else None
    if request is None:
        return None
    text = " ".join(request[1].split())
    entries = [entry.strip() for entry in _SEPARATOR.split(text) if entry.strip()]
    if not 0 < len(entries) <= _MOST_ENTRIES:
        raise InputError(f"needs 1 to {_MOST_ENTRIES} names or patterns. {_EXAMPLE}", "section")
    named: list[NamedSection] = []
    matched: list[NamedSection] = []
    for entry in entries:
        if "*" in entry or "?" in entry:
            matched += map(read_section_name, _matching(entry))
        else:
            named.append(read_section_name(entry))
    return Candidates(text, tuple(named), tuple(matched))


def _matching(pattern: str) -> list[str]:
    """Return the stocked names that fit a pattern, in which * stands for any characters and ? for one."""
    plain = pattern.upper().replace(" ", "").replace("–", "-")
    names = [name for name in stocked_grades() if fnmatchcase(name, plain)]
    if not names:
        advice = "Patterns are for SFIA's studs and tracks, such as 800S* or 600S162-*. Give a grade as f_y."
        raise InputError(f"no stocked section fits {quoted(pattern)}. {advice}", "section")
    return names
