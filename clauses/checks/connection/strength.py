"""The available strengths of a whole connection, and its utilisations."""

from __future__ import annotations

from collections.abc import Container, Iterator

from clauses.checks.connection import factors
from clauses.checks.connection.define import ASD, available, bolted, clause, screwed
from clauses.core.rule import Choices, Rule, When
from clauses.steel.sources import AISI_2016 as AISI
from clauses.steel.sources import DEFINITION, SAFETY_RULE


def can_rupture(i: int, given: Container[str]) -> bool:
    """Return whether sheet `i` has an edge that its fasteners can tear out to, by the keys that are given."""
    return f"end_{i}" in given or ("arm" in given and f"edge_{i}" in given)


class _Ruptures(When):
    """The connections in which all of these sheets can rupture."""

    def __init__(self, sheets: tuple[int, ...]) -> None:
        super().__init__(given=[f"{key}_{i}" for key in ("end", "edge") for i in sheets])
        self.sheets = sheets

    def holds(self, choices: Choices, given: Container[str]) -> bool:
        return all(can_rupture(i, given) for i in self.sheets)


def _least_in_shear() -> Iterator[Rule]:
    """Yield the least of the fasteners' strength and that of each sheet that can rupture."""
    for topic, sheets in (("connection", (1, 2)), ("first_sheet", (1,)), ("second_sheet", (2,))):
        strengths = ", ".join(f"V_a_sheet{i}" for i in sheets)
        yield clause(f"{topic}.V_ac", f"min(V_a_fast, {strengths})", DEFINITION, when=_Ruptures(sheets))
    note = "Neither sheet has an end in the line of the force, so neither can tear out."
    yield clause("no_end.V_ac", "V_a_fast", DEFINITION, note=note)


IN_SHEAR = (
    *available("screws.V_a_sheets", "n_eff*P_nv", factors.SCREW, bolt=None),
    *available("screws.V_a_screws", "n_eff*P_nvs", factors.SCREW, AISI.at("§J4.3.2"), bolt=None),
    clause("screws.V_a_fast", "min(V_a_sheets, V_a_screws)", DEFINITION, when=screwed()),
    *available("bolts.V_a_bearing", "n_eff*P_n_bearing", factors.BEARING),
    *available("bolts.V_a_stretch", "n_eff*P_n_stretch", factors.STRETCH, limit_stretch=True),
    *available("bolts.V_a_bolts", "n_eff*n_planes*P_n_bolt", factors.BOLT),
    clause("stretch.V_a_fast", "min(V_a_bearing, V_a_stretch, V_a_bolts)", DEFINITION, when=bolted(limit_stretch=True)),
    clause("bolts.V_a_fast", "min(V_a_bearing, V_a_bolts)", DEFINITION, when=bolted()),
    *_least_in_shear(),
    clause("connection.u_cv", "abs(V_u)/V_ac", DEFINITION),
)

IN_TENSION = (
    *available("screws.T_a_out", "n_fast*P_not", factors.SCREW),
    *available("screws.T_a_over", "n_fast*k_pull*P_nov", factors.SCREW),
    *available("screws.T_a_screws", "n_fast*P_nts", factors.SCREW, AISI.at("§J4.4.3")),
    clause("connection.T_ac", "min(T_a_out, T_a_over, T_a_screws)", DEFINITION),
    clause("connection.u_ct", "T_u/T_ac", DEFINITION),
)

RANGES = ("in_range_over", "in_range_out")
"""The verdicts that must both hold for the code's equations of shear with tension to be used."""

COMBINED = (
    clause(
        "screw.in_range_over",
        "0.0285*in <= t_1 <= 0.0445*in and 0.216*in <= d_f <= 0.25*in and f_u1 <= 70*ksi and t_ratio >= 2.5",
        AISI.at("§J4.5.1"),
        deferred=False,
    ),
    clause(
        "screw.in_range_out",
        "0.0297*in <= t_2 <= 0.0724*in and 0.164*in <= d_f <= 0.25*in and f_u2 <= 121*ksi and ductility_2 <= 1.62",
        AISI.at("§J4.5.2"),
        deferred=False,
    ),
    clause("screw.V_fast", "abs(V_u)/n_eff", DEFINITION),
    clause("screw.T_fast", "T_u/n_fast", DEFINITION),
    clause("screw.sum_over", "V_fast/P_bear1 + 0.71*T_fast/(k_pull*P_nov)", AISI.eq("J4.5.1-1")),
    clause("screw.sum_out", "V_fast/P_tilt + T_fast/P_not", AISI.eq("J4.5.2-1")),
    clause("screw.sum_screw", "V_fast/P_nvs + T_fast/P_nts", AISI.eq("J4.5.3-1")),
    clause("screws_divided.u_out", "Omega_out*sum_out/1.15", AISI.at("§J4.5.2"), when=When(code=ASD)),
    clause("screws_factored.u_out", "sum_out/(1.15*phi_out)", AISI.at("§J4.5.2")),
    clause(
        "screws_divided.u_cvt",
        "max(Omega_over*sum_over/1.10, u_out, Omega_screw*sum_screw/1.3)",
        AISI.at("§J4.5"),
        when=When(in_ranges=True, code=ASD),
    ),
    clause(
        "screws_factored.u_cvt",
        "max(sum_over/(1.10*phi_over), u_out, sum_screw/(1.3*phi_screw))",
        AISI.at("§J4.5"),
        when=When(in_ranges=True),
    ),
    clause(
        "pull_out.u_cvt",
        "max(u_cv + u_ct, u_out)",
        SAFETY_RULE,
        when=When(out_in_range=True),
        note="AISI's equation for shear with pull-over is out of its range, so a straight line takes its place.",
    ),
    clause(
        "linear.u_cvt",
        "u_cv + u_ct",
        SAFETY_RULE,
        note="AISI's equations hold only in LRFD and ASD, and inside their ranges.",
    ),
)
