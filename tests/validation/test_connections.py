"""Connections against the AISI Manual's examples, as public implementations quote them, and against hand values."""

import pytest

import clauses
from tests.connections import ASD, BOLTED, SCREWED, connection, values


def within_1_percent(checked, **expected):
    found = values(checked)
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=0.01)


def test_example_iv_11_a_screw_in_shear_and_tension():
    sheets = {"t_1": "0.0285 in", "f_y1": "50 ksi", "f_u1": "65 ksi", "t_2": "0.0713 in", "f_u2": "45 ksi"}
    screw = {"screw": "No. 12", "d_head": "0.340 in", "P_nvs": "2.00 kip", "P_nts": "2.78 kip", "pull": "concentric"}
    end = {"end_1": f"{0.75 + 0.216 / 2} in", "edge_1": "3 in", "width_1": "none"}
    checked = connection(SCREWED, code=ASD, V_u="0.300 kip", T_u="0.135 kip", **sheets, **screw, **end)
    within_1_percent(checked, V_ac=0.360, T_ac=0.196, V_a_tear1=0.557, sum_over=0.379, sum_out=0.409, sum_screw=0.199)
    assert checked.utilisation == pytest.approx(0.409 * 2.55 / 1.15, rel=0.01)
    assert checked.status == "pass"


def test_example_iv_9_a_flat_sheet_with_two_bolts():
    pattern = {"n_across": 2, "s_across": "2 in", "end_1": "1 in", "edge_1": None, "width_1": "4 in"}
    checked = connection(BOLTED, code=ASD, washers=True, **pattern)
    within_1_percent(
        checked, V_a_tear1=3.67, V_a_net1=5.68, V_a_block1=4.91, V_a_bearing=5.67, V_a_bolts=5.29, V_ac=3.67
    )
    assert checked.governs == "tear-out of sheet 1"


def test_a_screw_between_tilting_and_bearing():
    sheets = {"t_1": "0.0346 in", "t_2": "0.0451 in", "f_u1": "45 ksi", "f_u2": "45 ksi"}
    assert clauses.solve("P_nv", screw="No. 10", **sheets).value.m_as("kip") == pytest.approx(0.791, rel=0.001)


def test_four_screws_at_the_least_spacing():
    square = {"n_along": 2, "n_across": 2, "s_along": "0.57 in", "s_across": "0.57 in"}
    checked = connection(SCREWED, end_1="0.285 in", edge_1="2 in", width_1="none", **square)
    within_1_percent(checked, P_tilt=2.12 / 4, V_n_tear1=2.13, V_n_inner1=1.66, V_ac=0.5 * 1.66)
    assert (checked.status, checked.governs) == ("pass", "block shear of sheet 1")
