"""The nominal strengths of one bolt. In double shear, sheet 2 is the inner one and sheet 1 each of the outer two."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from clauses.checks.connection.define import bolted, clause, default
from clauses.checks.connection.screws import INCH
from clauses.checks.connection.variables import SHEETS
from clauses.core.clause import Jump, cases
from clauses.core.rule import Rule, When
from clauses.steel.sources import AISI_2016 as AISI

THICKEST = 3 / 16 * INCH
"""The thickest sheet that the rules for bolts cover, in mm."""

_THINNEST_IN_RANGE = "0.024*in <= min(t_1, t_2) <= 0.1875*in"
_SMALL, _LARGE = "d_f < 0.5*in", "d_f >= 0.5*in"
_ONE_SOURCE = AISI.at("§J3.4").remarking("The stresses of bolts were seen in one source only: check them in the code.")
_BEARING = AISI.at("§J3.3.1")


class _Stresses(NamedTuple):
    """A grade's nominal shear stresses in ksi, for diameters under 1/2 in and from there on. None is no such bolt."""

    small: int | None
    large: int


_SHEAR_STRESSES = {
    ("A307", "included"): _Stresses(24, 27),
    ("A307", "excluded"): _Stresses(24, 27),
    ("A325", "included"): _Stresses(None, 54),
    ("A325", "excluded"): _Stresses(None, 68),
    ("A354 BD", "included"): _Stresses(61, 68),
    ("A354 BD", "excluded"): _Stresses(84, 84),
    ("A449", "included"): _Stresses(48, 54),
    ("A449", "excluded"): _Stresses(68, 68),
    ("A490", "included"): _Stresses(None, 68),
    ("A490", "excluded"): _Stresses(None, 84),
}
"""By the grade, and by whether the threads are included in the shear plane."""


def _shear_stress(grade: str, threads: str, stresses: _Stresses) -> Rule:
    id = f"{grade.lower().replace(' ', '_')}_{threads}.F_nv"
    when = When(bolt=grade, threads=("included", None) if threads == "included" else threads)
    note = "The threads are in the shear plane." if threads == "included" else "No thread is in the shear plane."
    small, large = stresses
    domain = [_LARGE if small is None else "d_f >= 0.25*in"]
    if small is None or small == large:
        return clause(id, f"{large}*ksi", _ONE_SOURCE, domain=domain, when=when, note=note)
    formula = cases((f"{small}*ksi", _SMALL), (f"{large}*ksi", _LARGE))
    jump = Jump("d_f", 0.5 * INCH, large / small - 1)
    return clause(id, formula, _ONE_SOURCE, domain=domain, jumps=[jump], when=when, note=note)


def _of_sheet(i: int) -> Iterator[Rule]:
    ratio = f"d_over_t{i}"
    factor = cases(("3", f"{ratio} < 10"), (f"4 - 0.1*{ratio}", f"10 <= {ratio} <= 22"), ("1.8", f"{ratio} > 22"))
    yield clause(f"bolt.C_bear{i}", factor, _BEARING, when=bolted())
    yield default(f"m_f{i}", 1.0, "washers under both head and nut", _BEARING, when=When(washers=True))
    yield default(f"m_f{i}", 0.75, "no washer, or only one", _BEARING)
    yield clause(f"bolt.P_bear{i}", f"C_bear{i}*m_f{i}*d_f*t_{i}*f_u{i}", AISI.eq("J3.3.1-1"), when=bolted())
    yield clause(f"bolt.P_stretch{i}", f"(4.64*t_{i}/(1*in) + 1.53)*d_f*t_{i}*f_u{i}", AISI.eq("J3.3.2-1"))


RULES = (
    clause(
        "bolt.d_bore",
        cases(("d_f + 1*in/32", _SMALL), ("d_f + 1*in/16", _LARGE)),
        AISI.at("§J3"),
        domain=["d_f < 1*in"],
        jumps=[Jump("d_f", 0.5 * INCH, 1 / 17)],
        when=bolted(),
        note="The holes are standard ones.",
    ),
    default("n_planes", 2, "double shear", when=When(double_shear=True)),
    default("n_planes", 1, "single shear"),
    default("m_f2", 1.33, "the inner sheet in double shear", _BEARING, when=When(double_shear=True)),
    *(rule for i in SHEETS for rule in _of_sheet(i)),
    clause("bolt.P_n_bearing", "min(n_planes*P_bear1, P_bear2)", _BEARING, domain=[_THINNEST_IN_RANGE], when=bolted()),
    clause("bolt.P_n_stretch", "min(n_planes*P_stretch1, P_stretch2)", AISI.at("§J3.3.2")),
    *(_shear_stress(grade, threads, stresses) for (grade, threads), stresses in _SHEAR_STRESSES.items()),
    clause("bolt.P_n_bolt", "F_nv*pi*d_f**2/4", AISI.eq("J3.4-1"), domain=["d_f < 1*in"]),
)
