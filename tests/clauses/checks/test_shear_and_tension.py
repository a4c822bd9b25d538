import math

import pytest

from tests.clauses.checks.beams import AS_NZS, ASD, CUSTOM, LSD, NBR, STUD, checked, refusal, value, warned
from tests.members import LRFD, without

TIE = {"A": "400 mm2", "f_y": "300 MPa", "f_u": "400 MPa", "T_u": "50 kN"}


def web(depth, code):
    """A web 2 mm thick, with this flat depth in mm."""
    sizes = {"shape": "lipped-channel", "b_w": f"{depth + 8} mm", "b_f": "60 mm", "b_s": "20 mm", "t": "2 mm"}
    return checked(sizes, r_i="2 mm", f_y="300 MPa", E="200 GPa", V_u="-5 kN", code=code)


@pytest.mark.parametrize(("code", "factor"), [(LRFD, 0.95), (LSD, 0.80), (ASD, 1 / 1.6), (AS_NZS, 0.90)])
def test_each_branch_of_the_shear_curve(code, factor):
    plate = math.pi**2 * 200_000 * 5.34 / 10.92
    stresses = {100: 180, 150: 0.815 * math.sqrt(180 * plate) / 75, 200: plate / 100**2}
    for depth, stress in stresses.items():
        assert web(depth, code).utilisation == pytest.approx(5000 / (factor * stress * 2 * depth))


def test_each_branch_of_nbrs_shear_curve():
    forces = {100: 0.6 * 300 * 200, 150: 0.65 * 4 * math.sqrt(5 * 300 * 2e5), 200: 0.905 * 2e5 * 5 * 8 / 200}
    for depth, force in forces.items():
        assert web(depth, NBR).utilisation == pytest.approx(5000 * 1.1 / force)


@pytest.mark.parametrize(("code", "share", "warns"), [(LRFD, 0.84, True), (LRFD, 0.82, False), (AS_NZS, 0.9, False)])
def test_aisis_shear_beyond_its_later_supplement_is_warned_of(code, share, warns):
    available = checked(STUD, code=code, V_u="1 kN").checks["shear"].available
    assert warned(checked(STUD, code=code, V_u=share * available), "Supplement 3") == warns


def test_a_custom_outline_needs_its_shear_forces():
    given = {"V_u": "5 kN", "V_y": "20 kN", "V_cr": "10 kN"}
    assert value(checked(CUSTOM, **given), "shear", "V_n") == pytest.approx(10_000)
    assert "unless V_y and V_cr" in refusal(CUSTOM, **without(given, "V_cr"))
    assert "needs the sizes of a flat web" in refusal(CUSTOM, **given, code=NBR)


def test_a_hats_shear_is_said_to_be_along_its_crown():
    assert warned(checked(STUD, section="Cr 100x50x20x2,00", V_u="1 kN"), "along its crown")


@pytest.mark.parametrize(
    ("code", "more", "available", "mode"),
    [
        (LRFD, {}, 108, "yield"),
        (LSD, {"A_net": "300 mm2"}, 90, "rupture"),
        (LRFD, {"f_u": "330 MPa"}, 99, "rupture"),
        (ASD, {}, 120 / 1.67, "yield"),
        (ASD, {"A_net": "300 mm2"}, 60, "rupture"),
        (NBR, {}, 120 / 1.1, "yield"),
        (NBR, {"A_net": "300 mm2"}, 120 / 1.35, "rupture"),
    ],
)
def test_tension_takes_the_lesser_of_yield_and_rupture(code, more, available, mode):
    member = checked(TIE, code=code, **more)
    assert (member.utilisation, member.governs) == (pytest.approx(50 / available), mode)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (without(TIE, "f_u"), "f_u: missing"),
        ({**TIE, "f_u": "250 MPa"}, "f_u >= f_y"),
        ({**TIE, "A_net": "500 mm2"}, "A_net <= A"),
        ({**TIE, "T_u": "-5 kN"}, "Give a compression as demand"),
        ({**TIE, "demand": "5 kN"}, "separate load cases"),
        ({**TIE, "code": AS_NZS}, "Tension is not checked to AS/NZS"),
        ({**STUD, "V_u": "1 kN", "code": "AISI S100-24 ASD"}, "Shear is not checked to AISI S100-24"),
    ],
)
def test_refusals(keys, words):
    assert words in refusal(keys)
