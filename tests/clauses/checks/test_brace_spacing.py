"""Closer braces against distortion never make a member weaker."""

from itertools import pairwise

import numpy as np
import pytest

import clauses
from tests.clauses.checks.beams import NBR, checked, warned

SECTIONS = ("362S162-54", "600S162-33", "800S200-68", "1000S250-54", "1200S300-97", "8ZS2.25x059")
DEMANDS = ({"demand": "5 kN", "P_G": "none", "P_L": "none"}, {"M_ux": "1 kN*m", "M_G": "none", "M_L": "none"})
# The distortional curves rise by 0.016% at their seam, and the crest of a signature curve is found more closely.
SEAM = 2e-4


def test_a_deep_joist_whose_curve_falls_towards_its_local_mode():
    joist = {"code": NBR, "section": "1000S250-54", "f_y": "402 MPa", "L": "0.8 m", "M_ux": "3 kN*m"}
    assert checked(joist, L_m="200 mm").utilisation <= checked(joist, L_m="300 mm").utilisation


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_closer_braces_are_never_weaker(seed):
    random = np.random.default_rng(seed)
    keys = {"section": str(random.choice(SECTIONS)), "f_y": f"{random.uniform(300, 550):.0f} MPa"}
    keys |= DEMANDS[seed % 2] | {"restrained": True}
    if seed % 3:
        keys |= {"buckling": "hand", "k_phi": f"{random.choice([0, 300, 2000])} N"}
    if seed % 4 == 1:
        keys["M_ratio_D"] = round(random.uniform(-1, 1), 2)
    spacings = np.sort(np.exp(random.uniform(np.log(40), np.log(1200), 25)))
    used = [checked(keys, L_m=f"{spacing:.1f} mm").utilisation for spacing in spacings]
    assert all(closer <= wider * (1 + SEAM) for closer, wider in pairwise(used))
    assert used[0] < used[-1]


@pytest.mark.parametrize("demand", DEMANDS)
def test_braces_beside_stiff_sheathing_do_not_lower_the_closed_form(demand):
    stud = {"section": "800S200-54", "f_y": "550 MPa", "buckling": "hand", "k_phi": "2000 N", **demand}
    assert checked(stud, L_m="420 mm").utilisation == checked(stud).utilisation


@pytest.mark.parametrize("stress", ["f_D", "f_Db"])
def test_solve_warns_where_braces_lower_the_closed_form(stress):
    stud = {"section": "800S200-54", "buckling": "hand", "k_phi": "2000 N"}
    lowered = clauses.solve(stress, **stud, L_m="420 mm")
    assert lowered.value < clauses.solve(stress, **stud).value
    assert warned(lowered, "keeps the unbraced stress")
    assert not warned(clauses.solve(stress, **stud, L_m="100 mm"), "keeps the unbraced stress")
