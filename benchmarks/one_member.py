"""DSM for one member: as numbers against plain pint, and as a typeset calculation against handcalcs and efficalc."""

from collections.abc import Iterator
from itertools import cycle
from math import sqrt
from typing import Any

import pint

import clauses
import reports
from benchmarks.measure import Timed, best_on_one_core, install_peers

UNITS = pint.UnitRegistry()
GIVEN = {
    "A": 561 * UNITS("mm**2"),
    "f_y": 450 * UNITS.MPa,
    "P_L": 32.62 * UNITS.kN,
    "P_D": 79.07 * UNITS.kN,
    "P_G": 653.5 * UNITS.kN,
}
KN, PLAIN = UNITS.kN, UNITS.dimensionless
_MEMBERS = cycle([{key: value * (1 + n / 10_007) for key, value in GIVEN.items()} for n in range(400)])


def ours() -> clauses.Calculation:
    return clauses.solve("P_nDSM", **GIVEN)


def steps() -> object:
    return ours().steps


def to_latex() -> str:
    """With other numbers each time, so that none has been printed before."""
    return reports.render(clauses.solve("P_nDSM", **next(_MEMBERS)), "tex")


def with_pint() -> Any:
    A, f_y, P_L, P_D, P_G = GIVEN.values()
    P_y = (A * f_y).to(KN)
    lam_G = (P_y / P_G).to(PLAIN) ** 0.5
    chi_n = 0.658 ** (lam_G**2) if lam_G <= 1.5 else 0.877 / lam_G**2
    P_nG = chi_n * P_y
    lam_L = (P_nG / P_L).to(PLAIN) ** 0.5
    P_nLG = P_nG if lam_L <= 0.776 else (1 - 0.15 / lam_L**0.8) * P_nG / lam_L**0.8
    lam_D = (P_y / P_D).to(PLAIN) ** 0.5
    P_nD = P_y if lam_D <= 0.561 else (1 - 0.25 / lam_D**1.2) * P_y / lam_D**1.2
    return min(P_nLG, P_nD)


# fmt: off
def _for_handcalcs(A: float, f_y: float, P_L: float, P_D: float, P_G: float) -> float:
    P_y = A * f_y
    lamb_G = sqrt(P_y / P_G)
    if lamb_G <= 1.5: chi_n = 0.658 ** (lamb_G**2)  # noqa: E701
    elif lamb_G > 1.5: chi_n = 0.877 / lamb_G**2  # noqa: E701
    P_nG = chi_n * P_y
    lamb_L = sqrt(P_nG / P_L)
    if lamb_L <= 0.776: P_nLG = P_nG  # noqa: E701
    elif lamb_L > 0.776: P_nLG = (1 - 0.15 / lamb_L**0.8) * P_nG / lamb_L**0.8  # noqa: E701
    lamb_D = sqrt(P_y / P_D)
    if lamb_D <= 0.561: P_nD = P_y  # noqa: E701
    elif lamb_D > 0.561: P_nD = (1 - 0.25 / lamb_D**1.2) * P_y / lamb_D**1.2  # noqa: E701
    P_n = min(P_nLG, P_nD)
    return P_n  # noqa: RET504
# fmt: on


def _for_efficalc() -> None:
    from efficalc import Calculation, Input, brackets, minimum
    from efficalc import sqrt as root

    A, f_y = Input("A", 561, "mm^2"), Input("f_y", 0.45, "kN/mm^2")
    P_L, P_D, P_G = Input("P_L", 32.62, "kN"), Input("P_D", 79.07, "kN"), Input("P_G", 653.5, "kN")
    P_y = Calculation("P_y", A * f_y, "kN")
    lam_G = Calculation(r"\lambda_G", root(P_y / P_G))
    P_nG = Calculation("P_{nG}", Calculation(r"\chi_n", 0.658 ** (lam_G**2)) * P_y, "kN")
    lam_L = Calculation(r"\lambda_L", root(P_nG / P_L))
    P_nLG = Calculation("P_{nLG}", brackets(1 - 0.15 / lam_L**0.8) * P_nG / lam_L**0.8, "kN")
    lam_D = Calculation(r"\lambda_D", root(P_y / P_D))
    P_nD = Calculation("P_{nD}", brackets(1 - 0.25 / lam_D**1.2) * P_y / lam_D**1.2, "kN")
    Calculation("P_n", minimum(P_nLG, P_nD), "kN")


def _numbers() -> Iterator[Timed]:
    assert abs(ours().value / with_pint() - 1) < 1e-12
    seconds, plain = best_on_one_core(steps, with_pint, calls=200)
    yield Timed("DSM for one member, quantities in and out, steps kept", seconds, "the same chain in plain pint", plain)


def _latex() -> Iterator[Timed]:
    install_peers("handcalcs", "efficalc")
    from efficalc.report_builder import ReportBuilder
    from handcalcs.decorator import handcalc

    rendered = handcalc()(_for_handcalcs)
    (latex,) = best_on_one_core(to_latex, calls=50)
    hand, effi = best_on_one_core(
        lambda: rendered(561, 0.45, 32.62, 79.07, 653.5), lambda: ReportBuilder(_for_efficalc).get_html_as_str()
    )
    work = "DSM for one member to LaTeX, with substitutions"
    yield from (Timed(work, latex, "handcalcs", hand), Timed(work, latex, "efficalc, to HTML", effi))


BENCHMARKS = {"one-member": _numbers, "latex": _latex}
