"""Reads the shape and sizes out of a section's name, in the North American and Brazilian catalogues."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace

from clauses.errors import InputError, quoted
from clauses.units.unit import read_unit

_INCH = 25.4

# For each thickness in mils: the design thickness and the inside radius, in inches.
STUD_THICKNESSES = {
    18: (0.0188, 0.0843),
    27: (0.0283, 0.0796),
    30: (0.0312, 0.0781),
    33: (0.0346, 0.0764),
    43: (0.0451, 0.0712),
    54: (0.0566, 0.0849),
    68: (0.0713, 0.1069),
    97: (0.1017, 0.1525),
    118: (0.1242, 0.1863),
}
# For each flange width in hundredths of an inch: the length of the lip, in inches.
STUD_LIPS = {125: 0.188, 137: 0.375, 162: 0.5, 200: 0.625, 250: 0.625, 300: 0.625, 350: 1.0}
_TRACK_FLANGES = (100, 125, 150, 200, 250, 300, 350)
_GRADES = range(33, 81)
"""The yield stresses that a name may give, in ksi."""

# For each style, depth, flange and thickness of the AISI Manual: the lip in inches, and its angle in degrees.
_MANUAL_LIPS = {("C", 9.0, 2.5, 59): (0.773, 90), ("Z", 8.0, 2.25, 59): (0.910, 50)}
_MANUAL_RADIUS = 0.1875

# For each Brazilian series: the shape, the sizes that the name gives before the thickness, and the angle of the lips.
_SERIES = {
    "Ue": ("lipped-channel", ("web", "flange", "lip"), 90),
    "U": ("channel", ("web", "flange"), 90),
    "Z90": ("lipped-zed", ("web", "flange", "lip"), 90),
    "Z45": ("lipped-zed", ("web", "flange", "lip"), 45),
    "Cr": ("hat", ("height", "crown", "lip"), 90),
}

_NUMBER = r"[0-9]{1,4}(?:[.,][0-9]{1,3})?"
_GRADE = r"(?: ?[(\[] ?([0-9]{2}) ?(?:KSI)? ?[)\]]| ?- ?([0-9]{2}) ?(?:KSI)?|,? ([0-9]{2}) ?KSI)?"
_STUD = re.compile(rf"([1-9][0-9]{{2,3}}) ?([A-Z]) ?([0-9]{{3}}) ?- ?([0-9]{{2,3}}){_GRADE}")
_BRAZILIAN = re.compile(rf"(UE|U|CR|Z ?(?:90|45)(?= )) ?({_NUMBER}(?: ?X ?{_NUMBER})+)(?: ?MM)?")
_MANUAL = re.compile(rf"({_NUMBER}) ?([CZ])S ?({_NUMBER}) ?X ?([0-9]{{3}})")
_MAKERS = re.compile(r"([CZ]) ?([1-4][05]0) ?([1-3][0-9])")
_ARRANGEMENTS = {
    "back-to-back": r"BACK[ -]TO[ -]BACK|B2B|BTB",
    "boxed": r"BOX(?:ED)?|TOE[ -]TO[ -]TOE",
}
_ARRANGEMENT = "|".join(_ARRANGEMENTS.values())
_SEVERAL = re.compile(
    r"(?:(?:\((?P<bracketed>[0-9])\)|(?P<double>DBL\.?|DOUBLE)|(?P<bare>[0-9])(?= ?[-X]| |[A-Z]))(?: ?[-X])? ?)?"
    rf"(?:(?P<before>{_ARRANGEMENT}) )?(?P<name>.+?)(?:,? ?[(\[]?(?P<after>{_ARRANGEMENT})[)\]]?)?"
)
_SIGNS = str.maketrans({"×": "X", "–": "-", "−": "-", "‑": "-", "‐": "-"})
_LONGEST = 200
_DEEPEST = 2400


@dataclass(frozen=True)
class NamedSection:
    """The out-to-out sizes that a name stands for, in mm. A plain channel has no `b_s`.

    `r_i_is_default` is true where the name does not settle the radius. `theta` is the angle of the lips, in radians,
    and `f_y` the yield stress in MPa, where the name gives one. The name of a pair gives the sizes of one channel, and
    may say how the two are `built_up`.
    """

    name: str
    shape: str
    b_w: float
    b_f: float
    b_s: float | None
    t: float
    r_i: float
    r_i_is_default: bool
    theta: float = math.pi / 2
    f_y: float | None = None
    is_pair: bool = False
    built_up: str | None = None

    def paired(self, built_up: str | None) -> NamedSection:
        """Return two of this section, or this pair, with a name that says how they stand if that is known."""
        single = self.name.removeprefix("(2) ").removesuffix(f" {self.built_up}")
        name = f"(2) {single} {built_up}" if built_up else f"(2) {single}"
        return replace(self, name=name, is_pair=True, built_up=built_up)


def _plain(text: object) -> str:
    return " ".join(text.upper().translate(_SIGNS).split()) if isinstance(text, str) and len(text) <= _LONGEST else ""


def _is_single(plain: str) -> bool:
    return any(pattern.fullmatch(plain) for pattern in (_STUD, _BRAZILIAN, _MANUAL, _MAKERS))


def _several(plain: str) -> re.Match[str] | None:
    """Return the parts of a name that counts or arranges sections, as (2) 800S162-54 boxed does, or None."""
    parts = None if _is_single(plain) else _SEVERAL.fullmatch(plain)
    return parts if parts and _is_single(parts["name"]) else None


def is_section_name(text: str) -> bool:
    """Whether a text has the form of a name in one of the catalogues, even if its sizes are not known."""
    plain = _plain(text)
    return _is_single(plain) or _several(plain) is not None


def _pair(parts: re.Match[str]) -> NamedSection:
    """Return the section of a name that counts or arranges sections."""
    section = read_section_name(parts["name"])
    words = parts["before"] or parts["after"] or ""
    built_up = next((key for key, spellings in _ARRANGEMENTS.items() if re.fullmatch(spellings, words)), None)
    count = int(parts["bracketed"] or parts["bare"] or 2)
    if count == 1 and built_up is None:
        return section
    if count != 2 or (parts["before"] and parts["after"]):
        cause = f"only one section or two are checked, back to back or boxed, as in (2) {section.name} boxed."
        raise InputError(cause, "section")
    return section.paired(built_up)


def read_section_name(text: str) -> NamedSection:
    """The section called `text`, such as 600S162-54, (2) 600T125-54, 9CS2.5x059 or Ue 200x75x20x2,00."""
    plain = _plain(text)
    if parts := _several(plain):
        return _pair(parts)
    if found := _STUD.fullmatch(plain):
        section = _stud_or_track(int(found[1]), found[2], int(found[3]), int(found[4]))
        return _graded(section, int(grade)) if (grade := found[5] or found[6] or found[7]) else section
    if found := _BRAZILIAN.fullmatch(plain):
        return _brazilian(found[1].replace(" ", "").capitalize(), list(map(_number, found[2].split("X"))))
    if found := _MANUAL.fullmatch(plain):
        return _from_manual(found[2], _number(found[1]), _number(found[3]), int(found[4]))
    if found := _MAKERS.fullmatch(plain):
        shape = "lipped-channel" if found[1] == "C" else "lipped-zed"
        raise InputError(
            f"{''.join(found.groups())} gives only a nominal depth and a thickness. Take the sizes from the maker's "
            f'table, and give shape = "{shape}" with b_w, b_f, b_s, t and r_i.',
            "section",
        )
    raise InputError(
        f"{quoted(text)} is not a section's name. Write a stud as 600S162-54, a track as 600T125-54, a Brazilian "
        "section as Ue 200x75x20x2,00 (or U, Z90, Z45, Cr), or give the shape and its sizes.",
        "section",
    )


def _number(text: str) -> float:
    return float(text.replace(",", "."))


def _stud_or_track(web: int, style: str, flange: int, mils: int) -> NamedSection:
    name, flanges = f"{web}{style}{flange}-{mils}", STUD_LIPS if style == "S" else _TRACK_FLANGES
    if style not in "ST":
        cause = f"only studs and tracks, styles S and T, are known by name, not style {style}"
    elif _inches(web) * 100 // 1 != web:
        cause = f"{web} is not a web depth in whole eighths of an inch, cut short as 362 is for 3.625 in"
    elif web > _DEEPEST:
        cause = f"no stud's web is {_inches(web):g} in deep"
    elif flange not in flanges:
        cause = f"the flange must be one of {', '.join(map(str, flanges))}"
    elif mils not in STUD_THICKNESSES:
        cause = f"the thickness in mils must be one of {', '.join(map(str, STUD_THICKNESSES))}"
    else:
        t, r_i = (size * _INCH for size in STUD_THICKNESSES[mils])
        b_w, b_f = _inches(web) * _INCH, _inches(flange) * _INCH
        if style == "T":  # a track fits over the stud of its name
            return NamedSection(name, "channel", b_w + 2 * t + r_i, b_f, None, t, r_i, False)
        return NamedSection(name, "lipped-channel", b_w, b_f, STUD_LIPS[flange] * _INCH, t, r_i, False)
    raise InputError(f"In {name}, {cause}. For any other section, give the shape and its sizes.", "section")


def _graded(section: NamedSection, ksi: int) -> NamedSection:
    name = f"{section.name} ({ksi} ksi)"
    if ksi not in _GRADES:
        raise InputError(f"In {name}, the yield stress must be from {_GRADES[0]} to {_GRADES[-1]} ksi.", "section")
    return replace(section, name=name, f_y=ksi * read_unit("ksi").factor)


def _inches(hundredths: int) -> float:
    """The nearest whole number of eighths of an inch."""
    return round(hundredths * 8 / 100) / 8


def _from_manual(style: str, depth: float, flange: float, thousandths: int) -> NamedSection:
    """A section of the AISI Manual. Its name leaves out the lip, which varies with the thickness."""
    name, shape = f"{depth:g}{style}S{flange:g}x{thousandths:03}", "lipped-channel" if style == "C" else "lipped-zed"
    if (known := _MANUAL_LIPS.get((style, depth, flange, thousandths))) is None:
        raise InputError(
            f'{name} does not give the lip or the radius. Give shape = "{shape}", b_w = "{depth:g} in", '
            f'b_f = "{flange:g} in" and t = "{thousandths / 1000:g} in", with b_s, r_i and theta from the AISI '
            "Manual's table.",
            "section",
        )
    b_w, b_f, b_s, t, r_i = (size * _INCH for size in (depth, flange, known[0], thousandths / 1000, _MANUAL_RADIUS))
    return NamedSection(name, shape, b_w, b_f, b_s, t, r_i, False, math.radians(known[1]))


def _brazilian(series: str, sizes: list[float]) -> NamedSection:
    shape, parts, angle = _SERIES[series]
    if len(sizes) != len(parts) + 1:
        raise InputError(
            f"A name that starts with {series} has {len(parts) + 1} sizes in mm, {' x '.join(parts)} x thickness; this "
            f"has {len(sizes)}." + " Ue is a lipped channel and U a plain one." * series.startswith("U"),
            "section",
        )
    *widths, t = sizes
    thickness = f"{t:.3f}".removesuffix("0")
    name = f"{series} " + "x".join([*(f"{width:.10g}" for width in widths), thickness]).replace(".", ",")
    if t == 0 or t >= min(widths):
        raise InputError(f"In {name}, the last size is the thickness: above zero, and below every other.", "section")
    b_w, b_f = (widths[1], widths[0]) if shape == "hat" else widths[:2]  # a hat's web is its crown
    return NamedSection(name, shape, b_w, b_f, widths[2] if widths[2:] else None, t, t, True, math.radians(angle))
