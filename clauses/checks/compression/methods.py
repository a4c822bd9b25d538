"""The design methods: which strength each one takes, within which limits, and with what standing."""

from __future__ import annotations

from clauses.checks.compression import flexural_torsional, gdsm, interactions, ld
from clauses.core.limit import Limit
from clauses.design.method import Method
from clauses.steel.shapes import EDGE_STIFFENED, LIPPED, PLAIN

_GLOBAL = {"yield": "P_y", "global": "P_nG"}
# A paper's method keeps the paper's local and distortional curves, whatever the code's are.
_PAPER = {"curves": "paper"}
_BY_HAND = {"buckling": "hand", "local_formula": "interaction", "distortional_formula": "schafer"}


def _flexural_torsional(name: str, title: str, curve: str, limits: tuple[Limit, ...]) -> Method:
    modes = {"yield": "P_y", "flexural-torsional": curve, "flexural": "P_nFm"}
    modes |= {"local-global": f"P_nL_{name}", "distortional": "P_nD"}
    return Method(name, title, f"P_n_{name}", modes, limits, proposal=True, bare=curve)


def _schafer(name: str) -> Method:
    numerical = name[1] == "3"
    return Method(
        name,
        name,
        "P_ne" if name == "A1" else f"P_n_{name}",
        {"local-global": "P_ne"} if name == "A1" else _GLOBAL | interactions.terms(name),
        choices={
            **_PAPER,
            **({"buckling": "finite-strip"} if numerical else _BY_HAND),
            "flange_rule": "1996" if name[0] == "A" else "held",
        },
        comparison_only=True,
        shapes=None if numerical else (*LIPPED, *PLAIN),
    )


METHODS = {
    method.name: method
    for method in (
        Method("dsm", "DSM", "P_nDSM", _GLOBAL | {"local-global": "P_nLG", "distortional": "P_nD"}),
        Method(
            "ewm",
            "EWM",
            "P_n_ewm",
            _GLOBAL | {"local-global": "P_ne", "distortional": "P_nD"},
            choices=_PAPER,
            shapes=(*EDGE_STIFFENED, *PLAIN),
        ),
        Method(
            "ld",
            "LD",
            "P_n_ld",
            _GLOBAL | {"local-global": "P_nLG", "local-distortional": "P_nLD"},
            ld.LIMITS,
            _PAPER,
            proposal=True,
        ),
        Method("gdsm", "GDSM", "P_nLDG", _GLOBAL | {"local-distortional-global": "P_nLDG"}, gdsm.LIMITS, proposal=True),
        _flexural_torsional("ft", "FT", "P_nFT", flexural_torsional.FT_LIMITS),
        _flexural_torsional("ftg", "FT-G", "P_nFTG", flexural_torsional.FTG_LIMITS),
        *map(_schafer, ("A1", *interactions.METHODS)),
    )
}
