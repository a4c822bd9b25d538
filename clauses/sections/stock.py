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
_PATTERN = re.compile(r"([\w-]*[*?][\w*?-]*)")
_STUD = re.compile(r"\d+[ST]\d+-\d+")
_SAME_GRADE = 0.02
"""How far a yield stress may lie from a grade's, so that 230 MPa is 33 ksi and 340 MPa is 50 ksi."""
_LONGEST = 4000
_EXAMPLE = 'Write a pattern, as "lightest of 800S*", or a list, as "lightest of 600S162-54; 800S162-43".'


@cache
def stocked_grades() -> dict[str, tuple[int, ...]]:
    """Return the yield stresses in ksi that each section is stocked in, by its name."""
    lines = (files(__package__) / "stock.csv").read_text(encoding="utf-8").splitlines()
    return {name: tuple(map(int, grades.split(";"))) for name, grades in csv.reader(lines[1:])}


def stock_name(name: str) -> str | None:
    """Return the stocked section in a name, which may also have a grade or be that of a pair. None if it has none."""
    stud = _STUD.search(name)
    return stud[0] if stud and stud[0] in stocked_grades() else None


def is_stocked_in(name: str, f_y: float) -> bool:
    """Return whether the section of this name is stocked with this yield stress in MPa."""
    in_ksi = f_y / read_unit("ksi").factor
    return any(abs(in_ksi / grade - 1) <= _SAME_GRADE for grade in stocked_grades().get(stock_name(name) or "", ()))


def _in_stocked_grades(section: NamedSection) -> list[NamedSection]:
    """Return the section in each grade that it is stocked in, or as it is if it has a grade or is not stocked."""
    stocked = stock_name(section.name)
    if stocked is None or section.f_y is not None:
        return [section]
    graded = (section.name.replace(stocked, f"{stocked} ({grade} ksi)") for grade in stocked_grades()[stocked])
    return list(map(read_section_name, graded))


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
        if f_y is None:
            sections = [graded for section in (*self.named, *self.matched) for graded in _in_stocked_grades(section)]
        else:
            stocked = [section for section in self.matched if is_stocked_in(section.name, section.f_y or f_y)]
            sections = [*self.named, *stocked]
        return list(dict.fromkeys(sections))


def asks_for_lightest(raw: object) -> bool:
    """Return whether a section, as it was typed, is a request for the lightest of several."""
    return isinstance(raw, str) and _REQUEST.fullmatch(raw) is not None


def read_candidates(raw: object) -> Candidates | None:
    """Return the sections that a text such as "lightest of 800S*" stands for, or None for any other text."""
    request = _REQUEST.fullmatch(raw) if isinstance(raw, str) else None
    if request is None:
        return None
    text = " ".join(request[1].split())
    if len(text) > _LONGEST:
        raise InputError(f"has a list of over {_LONGEST} characters. Use patterns, such as 800S*.", "section")
    entries = [entry.strip() for entry in _SEPARATOR.split(text) if entry.strip()]
    if not entries:
        raise InputError(f"needs names or patterns. {_EXAMPLE}", "section")
    named: list[NamedSection] = []
    matched: list[NamedSection] = []
    for entry in entries:
        if "*" in entry or "?" in entry:
            matched += _matching(entry)
        else:
            named.append(read_section_name(entry))
    return Candidates(text, tuple(named), tuple(matched))


def _matching(entry: str) -> list[NamedSection]:
    """Return the stocked sections that fit a name in which * stands for any characters, and ? for one."""
    before, pattern, after = _PATTERN.split(entry.replace("–", "-"), maxsplit=1)
    names = [name for name in stocked_grades() if fnmatchcase(name, pattern.upper())]
    sections = [read_section_name(before + name + after) for name in names]
    sections = [section for section in sections if section.f_y is None or is_stocked_in(section.name, section.f_y)]
    if not sections:
        advice = "Patterns are for SFIA's studs and tracks, such as 800S* or 600S162-*."
        raise InputError(f"no stocked section fits {quoted(entry)}. {advice}", "section")
    return sections
