"""The conventions of the analysis programs that a user may name."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Program:
    """How an analysis program exports forces. `compression` is the sign that it gives to compression.

    `keys` gives the member key for each of its headers, in lower case and with only letters and digits. They hold for
    a section whose web lies along the program's depth. `not_checked` are its headers of torsion and of shear across
    the web.
    """

    name: str
    compression: str
    keys: Mapping[str, str]
    not_checked: tuple[str, ...]


_CSI = {"p": "demand", "v2": "V_u", "m3": "M_ux", "m2": "M_uy"}

PROGRAMS = {
    program.name: program
    for program in (
        Program("ETABS", "negative", _CSI, ("t", "v3")),
        Program("SAP2000", "negative", _CSI, ("t", "v3")),
        Program("Robot", "positive", {"fx": "demand", "fz": "V_u", "my": "M_ux", "mz": "M_uy"}, ("mx", "fy")),
        Program(
            "SPACE GASS",
            "positive",
            {
                **dict.fromkeys(("axial", "axialforce"), "demand"),
                **dict.fromkeys(("yaxisshear", "yshear", "sheary"), "V_u"),
                **dict.fromkeys(("zaxismoment", "zmoment", "momentz"), "M_ux"),
                **dict.fromkeys(("yaxismoment", "ymoment", "momenty"), "M_uy"),
            },
            ("xaxistorsion", "xtorsion", "torsion", "zaxisshear", "zshear", "shearz"),
        ),
    )
}

HEADERS = frozenset(header for program in PROGRAMS.values() for header in (*program.keys, *program.not_checked))
"""Every header under which one of them gives a force or a moment."""
