"""What AS/NZS 4600:2018 has of its own for screws. Its rules were seen in one implementation, not in the standard."""

from __future__ import annotations

from collections.abc import Iterator

from clauses.checks.connection import screws
from clauses.checks.connection.define import clause, default
from clauses.checks.connection.factors import RUPTURE, SCREW
from clauses.checks.connection.rupture import tear_out_rules
from clauses.checks.connection.variables import SHEETS
from clauses.core.clause import Jump, cases
from clauses.core.rule import Rule, When
from clauses.core.source import Citation, Source
from clauses.steel.sources import DEFINITION

_SECOND_HAND = "The rules of AS/NZS 4600 for screws were seen in one implementation, and not in the standard."


def cites(source: Source) -> dict[str, Citation]:
    """Return the code's places for the clauses that it shares with AISI S100, by their ids."""
    in_shear = ("screw.P_tilt", "screw.P_bear1", "screw.P_bear2", "screw.P_bear", "screw.P_nv")
    return {
        **dict.fromkeys(in_shear, source.at("§5.4.2.4").remarking(_SECOND_HAND)),
        "screw.P_nov": source.at("§5.4.3.2").remarking(_SECOND_HAND),
    }


def rules(source: Source) -> Iterator[Rule]:
    """Yield the rules that take the place of AISI's."""
    edition, in_tension = When(edition=source.name), source.at("§5.4.3.2")
    note = "This factor is recalled for shear, and is coldcalc's own for the screw itself."
    yield default(SCREW.resistance, 0.50, note, source.at("§5.4"), when=edition)
    yield default(RUPTURE.resistance, 0.65, "", source.at("§5.4.2.3"), when=edition)
    domain = [screws.SIZE_RANGE, "t_2 > 0.9*mm"]
    yield clause("as_nzs.P_not", screws.PULL_OUT, in_tension, domain=domain, when=edition)
    bare_head = When(edition=source.name, unless=["d_washer", "t_washer"])
    yield default("d_pull_max", 20.0, "", in_tension, when=bare_head)
    for i in SHEETS:
        yield from _of_sheet(i, source)


def _of_sheet(i: int, source: Source) -> Iterator[Rule]:
    edition, ratio = When(edition=source.name), f"d_over_t{i}"
    factor = cases(("2.7", f"{ratio} < 6"), (f"3.3 - 0.1*{ratio}", f"6 <= {ratio} <= 13"), ("2.0", f"{ratio} > 13"))
    yield clause(f"as_nzs.C_bear{i}", factor, source.at("§5.4.2.4"), when=edition)

    tear_out, ductility = source.at("§5.4.2.5"), f"ductility_{i}"
    of_all, of_worst = f"n_fast*t_{i}*end_{i}*f_u{i}", f"n_eff*t_{i}*e_near{i}*f_u{i}"
    yield from tear_out_rules("as_nzs", i, of_all, of_worst, tear_out, edition=source.name)
    by_ductility = cases(("0.60", f"{ductility} < 1.05"), ("0.70", f"{ductility} >= 1.05"))
    yield clause(f"as_nzs.phi_tear{i}", by_ductility, tear_out, jumps=[Jump(ductility, 1.05, 1 / 6)], when=edition)
    yield clause(f"as_nzs.V_a_tear{i}", f"phi_tear{i}*V_n_tear{i}", DEFINITION, when=edition)

    net, whole_net = source.at("§5.4.2.3"), f"A_nt{i}*f_u{i}"
    several_rows = When(edition=source.name, given=["s_along"])
    one_row = f"min(2.5*d_f/(width_{i}/n_across), 1)*{whole_net}"
    yield clause(f"as_nzs.V_n_net{i}", whole_net, net, domain=["n_along >= 2"], when=several_rows)
    yield clause(f"as_nzs_one_row.V_n_net{i}", one_row, net, when=edition)

    in_tension = When(edition=source.name, given=[f"width_{i}"])
    yield clause(f"as_nzs.V_a_sheet{i}", f"min(V_a_tear{i}, V_a_net{i})", DEFINITION, when=in_tension)
    yield clause(f"as_nzs_tear_out.V_a_sheet{i}", f"V_a_tear{i}", DEFINITION, when=edition)
