"""The sizes of the holes, the section through one, and global buckling with properties averaged along the member."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial

from clauses.checks.compression import global_buckling as column
from clauses.checks.holes.define import HOLED, applied, clause, default, variable_of
from clauses.core.clause import Clause
from clauses.core.rule import Analysis, Choices, When
from clauses.sections.holes import net_properties
from clauses.sections.outline import Outline
from clauses.steel.analyses import INTEGRATION, outline_of, sizes_of
from clauses.steel.shapes import LIPPED, PLAIN
from clauses.steel.sources import AISI_2016 as AISI
from clauses.steel.sources import GEOMETRY

_STANDARD = When(punchout="standard")
_AVERAGED = AISI.at("Table 2.3.2-1")
_GLOBAL = AISI.at("§2.3.2.1, 2.3.4.1")


def _net(name: str, choices: Choices, values: Mapping[str, float]) -> tuple[float, Outline]:
    outline = outline_of(choices, values)
    return getattr(net_properties(outline, values["d_h"]), name), outline


def _integrated(name: str, shapes: tuple[str, ...]) -> Analysis:
    id, inputs = f"net.{name}", (*sizes_of(shapes), "d_h")
    return Analysis(id, variable_of(id), INTEGRATION, partial(_net, name), inputs, when=When(shape=shapes))


count = clause("holes.n_hx", "max(floor((L_x - L_h)/s_h) + 1, 1)", GEOMETRY)
_share = clause("holes.share_x", "min(n_hx*L_h/L_x, 1)", _AVERAGED)
_average = clause("holes.I_x_avg", "(1 - share_x)*I_x + share_x*I_x_net", _AVERAGED)


def _averaged(name: str, over: str, end: str = "") -> Clause:
    others = {"I_x": name, "I_x_net": f"{name}_net", "share_x": f"share_{over}"}
    return applied(f"holes.{name}_avg{end}", _average, others)


RULES = (
    *(
        default(name, inches, "the standard punchout", when=_STANDARD, unit="in")
        for name, inches in (("d_h", 1.5), ("L_h", 4.5), ("s_h", 24))
    ),
    default("L_h", "d_h", when=When(hole_shape="round")),
    clause("net.I_x_net", "I_x - t*d_h**3/12", GEOMETRY, domain=["I_x_net > 0"]),
    clause("net.J_net", "J - d_h*t**3/3", GEOMETRY, domain=["J_net > 0"]),
    clause("net.S_net", "S_x*I_x_net/I_x", GEOMETRY),
    *(
        _integrated(name, shapes)
        for name in ("I_y_net", "I_minor_net", "x_0_net", "C_w_net")
        for shapes in (LIPPED, PLAIN)
    ),
    clause("net.P_ynet", "A_net * f_y", AISI.eq("E3.2.2-2"), when=HOLED),
    clause("net.M_ynet", "S_net * f_y", AISI.eq("F3.2.2-2"), when=HOLED),
    count,
    *(applied(f"holes.n_h{key}", count, {"L_x": f"L_{key}"}) for key in "yt"),
    _share,
    *(applied(f"holes.share_{key}", _share, {"L_x": f"L_{key}", "n_hx": f"n_h{key}"}) for key in "yt"),
    _average,
    *(_averaged(name, "y") for name in ("I_y", "I_minor")),
    *(_averaged(name, "t", "_t") for name in ("I_x", "I_y")),
    *(_averaged(name, "t") for name in ("J", "A")),
    clause("holes.x_0_avg", "(1 - share_t)*abs(x_0) + share_t*abs(x_0_net)", _AVERAGED),
)

OVERRIDES = (
    clause("net.A_net", "A - d_h*t", GEOMETRY, domain=["A_net > 0"], when=HOLED),
    *(
        applied(f"holes.r_{axis}", column.radius, {"I_x": f"I_{axis}_avg"}, _GLOBAL, when=HOLED)
        for axis in ("x", "y", "minor")
    ),
    clause("holes.r_0", "sqrt((I_x_avg_t + I_y_avg_t)/A_avg + x_0_avg**2)", _GLOBAL, when=HOLED),
    applied("holes.sigma_t", column.torsional, {"J": "J_avg", "C_w": "C_w_net"}, _GLOBAL, when=HOLED),
    applied("holes.beta", column.coupling, {"x_0": "x_0_avg"}, _GLOBAL, when=HOLED),
)
