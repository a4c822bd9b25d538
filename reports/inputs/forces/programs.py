"""The conventions of the analysis programs that a user may name."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Program:
    """How an analysis program exports forces. `compression` is the sign that it gives to compression.

    `keys` gives the member key for each of its headers, in lower case and with only letters and digits. They hold for
    a section whose web lies along the program's depth. `not_checked` are its headers of torsion and of shear across
    the web, and `places` its own headers for a case, a node or a station. `unit_words` are its own names of units.
    A program that `lists_end_forces` turns every sign at a member's far end, in a table with no distances.
    """

    name: str
    compression: str
    keys: Mapping[str, str]
    not_checked: tuple[str, ...]
    places: Mapping[str, str] = field(default_factory=dict)
    unit_words: Mapping[str, str] = field(default_factory=dict)
    lists_end_forces: bool = False


_CSI = {"p": "demand", "v2": "V_u", "m3": "M_ux", "m2": "M_uy"}
_ROBOT = {"fx": "demand", "fz": "V_u", "my": "M_ux", "mz": "M_uy"}
_SPACE_GASS = {
    **dict.fromkeys(("axial", "axialforce"), "demand"),
    **dict.fromkeys(("yaxisshear", "yshear", "sheary"), "V_u"),
    **dict.fromkeys(("zaxismoment", "zmoment", "momentz"), "M_ux"),
    **dict.fromkeys(("yaxismoment", "ymoment", "momenty"), "M_uy"),
}
_STAAD = {
    **dict.fromkeys(("fx", "axial", "axialforce"), "demand"),
    **dict.fromkeys(("fy", "sheary"), "V_u"),
    **dict.fromkeys(("mz", "momz", "momentz"), "M_ux"),
    **dict.fromkeys(("my", "momy", "momenty"), "M_uy"),
}
_STAAD_UNITS = {
    **{"KN": "kN", "KNS": "kN", "NEWT": "N", "KG": "kgf", "MTON": "tonf", "KIP": "kip", "KIPS": "kip", "POUN": "lbf"},
    **{"METE": "m", "CM": "cm", "MMS": "mm", "MM": "mm", "FEET": "ft", "INCH": "in"},
}
_ALL = (
    Program("ETABS", "negative", _CSI, ("t", "v3")),
    Program("SAP2000", "negative", _CSI, ("t", "v3")),
    Program("Robot", "positive", _ROBOT, ("mx", "fy")),
    Program(
        "SPACE GASS",
        "positive",
        _SPACE_GASS,
        ("xaxistorsion", "xtorsion", "torsion", "zaxisshear", "zshear", "shearz"),
        places={"stationlocation": "station"},
    ),
    Program(
        "STAAD",
        "positive",
        _STAAD,
        ("mx", "torsion", "fz", "shearz"),
        places={"load": "case", "jt": "node", "sec": "station"},
        unit_words=_STAAD_UNITS,
        lists_end_forces=True,
    ),
)

PROGRAMS = {program.name: program for program in _ALL}

HEADERS = frozenset(header for program in _ALL for header in (*program.keys, *program.not_checked))
"""Every header under which one of them gives a force or a moment."""
