"""The closed forms against each other and against the finite strip curve at a long half-wavelength."""

import math

import pytest

from clauses import solve
from clauses.sections.finite_strip import analyse
from tests.members import COLUMN, STUD, without

POINTS = [(68.5, -80), (68.5, -99.25), (0, -99.25), (0, 99.25), (68.5, 99.25), (68.5, 80)]
CUSTOM = {"shape": "custom", "points_unit": "mm", "t": "1.5 mm", "r_i": "0 mm", "E": "200 GPa"}
LENGTHS = {"L_x": "6 m", "L_y": "2 m", "L_t": "3 m"}


def turned(points, degrees):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return [(x * cos - y * sin, x * sin + y * cos) for x, y in points]


def load(**keys):
    return solve("P_G", **keys).value.m_as("kN")


def test_the_cubic_gives_a_channel_its_own_load_however_it_is_turned():
    channel = {**without(COLUMN, "L"), "E": "200 GPa"}
    assert load(points=POINTS, **CUSTOM, **LENGTHS) == pytest.approx(load(**channel, **LENGTHS))
    swapped = {"L_x": "2 m", "L_y": "6 m", "L_t": "3 m"}
    assert load(points=turned(POINTS, 90), **CUSTOM, **swapped) == pytest.approx(load(**channel, **LENGTHS))
    assert load(points=turned(POINTS, 30), **CUSTOM, L="2 m") == pytest.approx(load(**channel, L="2 m"))


def test_inclined_axes_take_the_longer_length():
    inclined = {"points": turned(POINTS, 30), **CUSTOM}
    assert load(**inclined, **LENGTHS) == pytest.approx(load(**inclined, L="6 m", L_t="3 m"))


@pytest.mark.parametrize(
    "keys",
    [
        {**CUSTOM, "points": [(30, 15), (30, 0), (0, 0), (0, 100), (60, 100), (60, 80)]},
        {**COLUMN, "shape": "lipped-zed", "theta": "50 deg", "r_i": "2 mm"},
        {**without(COLUMN, "b_s"), "shape": "zed"},
        {**COLUMN, "shape": "hat", "b_w": "80 mm"},
        {**COLUMN, "shape": "rack", "b_w": "90 mm", "b_f": "40 mm", "b_r": "30 mm", "b_t": "10 mm", "theta": 45},
    ],
)
def test_a_long_member_buckles_as_the_finite_strip_model_does(keys):
    found = solve("f_G", **{**keys, "L": "8 m", "E": "200 GPa"})
    outline = found.calculator.steps["A"].record
    assert found.value.m == pytest.approx(analyse(outline, 200_000.0, 0.3).stress_at([8000])[0], rel=0.02)


def test_fixed_ends_halve_every_length():
    assert load(**COLUMN, ends="fixed") == pytest.approx(load(**{**COLUMN, "L": "0.5 m"}))


@pytest.mark.parametrize("beta", [0.5, 0.05, 1e-9, 0, -2])
def test_the_2024_form_solves_its_quadratic_for_any_beta(beta):
    stress = solve("f_FT", code="AISI S100-24 LRFD", beta=beta, sigma_ex="300 MPa", sigma_t="100 MPa").value.m
    assert 0 < stress < 100
    assert beta * stress**2 - 400 * stress + 300 * 100 == pytest.approx(0, abs=1e-8)


def test_braces_against_distortion_never_lower_the_load():
    for route in ("finite-strip", "hand"):
        free, close, far = (
            solve("P_D", **STUD, buckling=route, **more).value for more in ({}, {"L_m": "8 in"}, {"L_m": "5 ft"})
        )
        assert close > free == far
