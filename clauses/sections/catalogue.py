"""Reads the sizes out of a North American stud's name or a Brazilian channel's."""

from __future__ import annotations

import re
from dataclasses import dataclass

from clauses.errors import InputError, quoted

_INCH = 25.4

# Mils: design thickness and inside radius, in inches.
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
# Flange: lip, in inches.
STUD_LIPS = {125: 0.188, 137: 0.375, 162: 0.5, 200: 0.625, 250: 0.625, 300: 0.625, 350: 1.0}

_STUD = re.compile(r"([1-9][0-9]{2,3}) ?([A-Z]) ?([0-9]{3}) ?- ?([0-9]{2,3})")
_NUMBER = r"[0-9]{1,4}(?:[.,][0-9]{1,3})?"
_BRAZILIAN = re.compile(rf"(UE?) ?({_NUMBER}(?: ?X ?{_NUMBER})+)(?: ?MM)?")
_SIGNS = str.maketrans({"×": "X", "–": "-", "−": "-", "‑": "-", "‐": "-"})
_LONGEST = 200
_DEEPEST = 2400


@dataclass(frozen=True)
class NamedSection:
    """The out-to-out sizes that a name stands for, in mm. A plain channel has no `b_s`.

    `r_i_is_default` is true where the name does not settle the radius.
    """

    name: str
    shape: str
    b_w: float
    b_f: float
    b_s: float | None
    t: float
    r_i: float
    r_i_is_default: bool


def read_section_name(text: str) -> NamedSection:
    """The section called `text`, such as 600S162-54, Ue 200x75x20x2,00 or U 127x50x2,00."""
    if isinstance(text, str) and len(text) <= _LONGEST:
        plain = " ".join(text.upper().translate(_SIGNS).split())
        if stud := _STUD.fullmatch(plain):
            return _stud(int(stud[1]), stud[2], int(stud[3]), int(stud[4]))
        if channel := _BRAZILIAN.fullmatch(plain):
            sizes = [float(size.replace(",", ".")) for size in channel[2].split("X")]
            return _brazilian(channel[1].capitalize(), sizes)
    raise InputError(
        f"{quoted(text)} is not a section's name. Write a stud as 600S162-54, a Brazilian channel as "
        "Ue 200x75x20x2,00 or U 127x50x2,00, or give the shape and its sizes.",
        "section",
    )


def _stud(web: int, style: str, flange: int, mils: int) -> NamedSection:
    name = f"{web}{style}{flange}-{mils}"
    if style != "S":
        cause = f"only studs, style S, are known by name, not style {style}"
    elif _inches(web) * 100 // 1 != web:
        cause = f"{web} is not a web depth in whole eighths of an inch, cut short as 362 is for 3.625 in"
    elif web > _DEEPEST:
        cause = f"no stud's web is {_inches(web):g} in deep"
    elif flange not in STUD_LIPS:
        cause = f"the flange must be one of {', '.join(map(str, STUD_LIPS))}"
    elif mils not in STUD_THICKNESSES:
        cause = f"the thickness in mils must be one of {', '.join(map(str, STUD_THICKNESSES))}"
    else:
        t, r_i = STUD_THICKNESSES[mils]
        b_w, b_f, b_s = _inches(web), _inches(flange), STUD_LIPS[flange]
        return NamedSection(
            name, "lipped-channel", b_w * _INCH, b_f * _INCH, b_s * _INCH, t * _INCH, r_i * _INCH, False
        )
    raise InputError(f"In {name}, {cause}. For any other section, give the shape and its sizes.", "section")


def _inches(hundredths: int) -> float:
    """The nearest whole number of eighths of an inch."""
    return round(hundredths * 8 / 100) / 8


def _brazilian(series: str, sizes: list[float]) -> NamedSection:
    lipped = series == "Ue"
    parts = ["web", "flange", "lip", "thickness"] if lipped else ["web", "flange", "thickness"]
    if len(sizes) != len(parts):
        raise InputError(
            f"A name that starts with {series} has {len(parts)} sizes in mm, {' x '.join(parts)}; this has "
            f"{len(sizes)}. Ue is a lipped channel and U a plain one.",
            "section",
        )
    *widths, t = sizes
    thickness = f"{t:.3f}".removesuffix("0")
    name = f"{series} " + "x".join([*(f"{width:.10g}" for width in widths), thickness]).replace(".", ",")
    if t == 0 or t >= min(widths):
        raise InputError(f"In {name}, the last size is the thickness: above zero, and below every other.", "section")
    shape = "lipped-channel" if lipped else "channel"
    return NamedSection(name, shape, widths[0], widths[1], widths[2] if lipped else None, t, t, True)
