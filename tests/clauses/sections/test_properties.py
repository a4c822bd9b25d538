import math

import numpy as np
import pytest
from pytest import approx

from clauses import solve
from clauses.sections.outline import custom_outline, standard_outline
from clauses.sections.properties import section_properties


def lipped_channel(web, flange, lip, t, r_i=0.0):
    return section_properties(standard_outline("lipped-channel", web=web, flange=flange, lip=lip, t=t, r_i=r_i))


def stresses(p, E, length):
    """Flexural about x and y, torsional, and flexural-torsional buckling stresses."""
    r_0_squared = (p.I_x + p.I_y) / p.A + p.x_0**2
    ex, ey = (math.pi**2 * E * I / (p.A * length**2) for I in (p.I_x, p.I_y))
    twist = (E / 2.6 * p.J + math.pi**2 * E * p.C_w / length**2) / (p.A * r_0_squared)
    beta = 1 - p.x_0**2 / r_0_squared
    return ex, ey, twist, (ex + twist - math.sqrt((ex + twist) ** 2 - 4 * beta * ex * twist)) / (2 * beta)


@pytest.mark.parametrize(("length", "P_G"), [(1000, 653.3e3), (3500, 56.5e3)])
def test_batista(length, P_G):
    p = lipped_channel(198.5, 68.5, 19.25, 1.5)
    assert approx(561) == p.A
    assert p.A * min(stresses(p, 210e3, length)) == approx(P_G, rel=0.002)


def test_al_zaidee():
    p = lipped_channel(150, 110, 17.5, 2.4)
    ex, _, twist, both = stresses(p, 210e3, 3000)
    assert (p.A, p.J, p.C_w, twist, ex, both) == approx((972, 1866.24, 7.689e9, 137.06, 951.5, 125.66), rel=0.002)


def test_aisi_manual_iii_3():
    t = 0.0566
    p = lipped_channel(3.625 - t, 1.625 - t, 0.5 - t / 2, t, 0.0849)
    assert (p.A, p.I_x, p.I_y, p.x_0, p.J, p.C_w) == approx((0.422, 0.873, 0.154, -1.28, 0.000451, 0.457), rel=0.01)


@pytest.mark.parametrize(
    ("sizes", "beta_FT"),
    [
        ((60, 55, 11, 4.5), 2.60),
        ((80, 65, 15, 5), 3.24),
        ((75, 60, 10, 4), 3.50),
        ((120, 80, 15, 5), 4.82),
        ((100, 60, 10, 3), 6.32),
        ((80, 45, 11, 2), 7.38),
        ((95, 50, 10, 2), 8.65),
        ((140, 70, 10, 3.5), 8.68),
    ],
)
def test_cerqueira_beta(sizes, beta_FT):
    p = lipped_channel(*sizes)
    assert (p.I_major + p.C_w / p.A) / p.I_minor == approx(beta_FT, rel=0.015)


@pytest.mark.parametrize(("length", "f_FT", "f_Fm"), [(4800, 115.0, 157.8), (5500, 98.9, 120.2)])
def test_cerqueira_stresses(length, f_FT, f_Fm):
    _, ey, _, both = stresses(lipped_channel(60, 55, 11, 4.5), 210e3, length / 2)
    assert (both, ey) == approx((f_FT, f_Fm), rel=0.015)


def test_plain_channel_closed_forms():
    h, b, t = 100, 40, 2
    p = section_properties(standard_outline("channel", web=h, flange=b, t=t, r_i=0))
    assert p.x_c == approx(b**2 / (h + 2 * b))
    assert p.x_c + p.x_0 == approx(-3 * b**2 / (6 * b + h))
    assert p.C_w == approx(t * b**3 * h**2 * (3 * b + 2 * h) / (12 * (6 * b + h)))


def test_plain_zed_closed_forms():
    h, b, t = 100, 40, 2
    p = section_properties(standard_outline("zed", web=h, flange=b, t=t, r_i=0))
    assert (p.I_x, p.I_y, p.I_xy) == approx((t * h**2 * (h + 6 * b) / 12, 2 * t * b**3 / 3, t * h * b**2 / 2))
    assert p.C_w == approx(t * b**3 * h**2 * (b + 2 * h) / (12 * (2 * b + h)))
    assert (p.I_minor, p.I_major) == approx(np.linalg.eigvalsh([[p.I_x, p.I_xy], [p.I_xy, p.I_y]]))
    assert p.alpha < 0


def test_an_angle_twists_about_its_heel():
    p = section_properties(custom_outline([(90, 20), (10, 20), (10, 70)], 2, 0))
    assert (p.x_c + p.x_0, p.y_c + p.y_0) == approx((10, 20))
    assert p.C_w == 0


@pytest.mark.parametrize("shape", ["lipped-channel", "hat", "rack", "lipped-zed"])
def test_symmetry_gives_exact_zeros(shape):
    sizes = {"web": 153.7, "flange": 47.3, "lip": 13.1, "theta": 0.9, "t": 1.21, "r_i": 2.3}
    p = section_properties(standard_outline(shape, **sizes, rear_flange=17.7 if shape == "rack" else 0))
    if shape == "lipped-zed":
        assert (p.x_c, p.y_c, p.x_0, p.y_0, p.u_0, p.v_0) == (0,) * 6
    else:
        assert (p.I_xy, p.alpha, p.y_c, p.y_0, p.v_0) == (0,) * 5
        assert p.u_0 == p.x_0 < 0


def test_a_wide_channel_has_y_for_its_major_axis():
    p = lipped_channel(50, 120, 10, 2)
    assert (p.alpha, p.I_major, p.I_minor, p.u_0, p.v_0) == (math.pi / 2, p.I_y, p.I_x, 0, -p.x_0)


@pytest.mark.parametrize("order", [1, -1])
def test_moving_and_turning_change_only_the_axes(order):
    outline = standard_outline("lipped-channel", web=150, flange=50, lip=15, t=1.5, r_i=3)
    cos, sin = math.cos(0.6), math.sin(0.6)
    points = np.array(outline.points)[::order] @ [[cos, sin], [-sin, cos]] + (4000, -700)
    before, after = section_properties(outline), section_properties(custom_outline(points, 1.5, 3))
    for name in ("A", "I_major", "I_minor", "J", "C_w", "u_0"):
        assert getattr(after, name) == approx(getattr(before, name))
    assert (after.alpha, after.x_0, after.y_0) == approx((0.6, before.x_0 * cos, before.x_0 * sin))
    assert after.v_0 == 0


def test_the_warping_constant_of_wide_bends_agrees_with_a_meshed_section():
    """sectionproperties gives 2.559e8 mm⁶ for this channel. The sharp-corner formula of the tables gives 3.046e8."""
    sizes = {"b_w": "150 mm", "b_f": "40 mm", "b_s": "12 mm", "t": "1.4 mm", "r_i": "6.86 mm"}
    found = [solve("C_w", shape="lipped-channel", **sizes, **corners) for corners in ({"warping": "round"}, {})]
    assert [one.value.m_as("mm^6") for one in found] == approx([2.559e8, 3.046e8], rel=0.003)
