"""Quantities as engineers type them."""

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from clauses import InputError, solve
from clauses.inputs.choices import read_points
from clauses.inputs.values import read_value
from clauses.sections.catalogue import read_section_name
from clauses.units.reader import NumberStyle
from clauses.units.unit import read_unit
from clauses.variables import VARIABLES

INCH, POUND = 25.4, 4.4482216152605
KSI = 1000 * POUND / INCH**2


def read(name, text, style=None):
    return read_value(VARIABLES[name], text, style or NumberStyle()).value


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("t", "1,5 mm", 1.5),
        ("t", "0,776 mm", 0.776),
        ("t", ".5mm", 0.5),
        ("t", "1.5 Mm", 1.5),
        ("L", "1.000,5 mm", 1000.5),
        ("L", "1,000.5 mm", 1000.5),
        ("L", "1 500 mm", 1500),
        ("L", "1\u202f500,5\u00a0mm", 1500.5),
        ("b_f", "1 1/2 in", 1.5 * INCH),
        ("b_f", "1-5/8 in", 1.625 * INCH),
        ("b_f", '1⅝"', 1.625 * INCH),
        ("L", "10 ft 6 in", 126 * INCH),
        ("L", "10'-6\"", 126 * INCH),
        ("L", "10′ 6 1/2″", 126.5 * INCH),
        ("demand", "10 k", 1e4 * POUND),
        ("demand", "10 kips", 1e4 * POUND),
        ("demand", "10 KN", 1e4),
        ("demand", "10 kn", 1e4),
        ("demand", "5 tf", 5 * 9806.65),
        ("demand", "500 lb", 500 * POUND),
        ("demand", "1,000,000 N", 1e6),
        ("f_y", "450 N/mm2", 450),
        ("f_y", "450 N/mm²", 450),
        ("f_y", "450 N/mm^2", 450),
        ("f_y", "450 mpa", 450),
        ("f_y", "450 Mpa", 450),
        ("f_y", "450 mPa", 450),
        ("f_y", "50 KSI", 50 * KSI),
        ("f_y", "30 kN/cm2", 300),
        ("f_y", "45 kgf/mm2", 45 * 9.80665),
        ("C_w", "1.5e-9 m⁶", 1.5e9),
        ("x_0", "−1.28 in", -1.28 * INCH),
        ("k_phi", "0.0957 kip-in/rad/in", 95.7 * POUND),
        ("theta", "45°", 0.7853981633974483),
        ("theta", 45, 0.7853981633974483),
        ("r_i", 0, 0),
        ("V_P", "6.7%", 0.067),
    ],
)
def test_is_read_as_meant(name, text, expected):
    assert read(name, text) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("name", "text", "says"),
    [
        ("L", "1,500 mm", "ambiguous"),
        ("L", "3.000 mm", "Did you mean 3 m"),
        ("t", "54 mil", "minimum thickness.*0.0566 in"),
        ("f_y", "450 ksi", "Did you mean 450 MPa"),
        ("E", "210 MPa", "Did you mean 210 GPa"),
        ("t", "1.5 m", "Did you mean 1.5 mm"),
        ("f_y", "450", "needs a stress"),
        ("f_y", 450, "needs a stress"),
        ("f_y", "450 mm", "needs a stress"),
        ("lambda_G", "2 mm", "plain number"),
        ("t", "nan mm", "not a number"),
        ("P_L", "inf kN", "not a number"),
        ("P_L", "1e999 kN", "too large"),
        ("t", "-3 mm", "out of range"),
        ("f_y", "0 MPa", "out of range"),
        ("t", "9**9**9 mm", "not a number"),
        ("demand", "-60 kN", "Give a tension as T_u"),
        ("f_y", "none", "only a buckling load"),
        ("L", "1,50,0 mm", "out of place"),
        ("b_f", "11/2 in", "proper fraction"),
        ("L", "2 3 m", "not a number"),
        ("L", "2-3 m", "not a number"),
        ("L", "3 m 50 cm", "not a unit"),
        ("n", 3.5, "whole"),
        ("K", True, "not a number"),
        ("t", "1" * 100, "too long"),
    ],
)
def test_is_refused_with_its_cause(name, text, says):
    with pytest.raises(InputError, match=says):
        read(name, text)


def test_other_numbers_or_an_option_settle_the_decimal_mark():
    assert read("P_L", "1,500 kN", NumberStyle.of(["1,5 mm", "C1"])) == 1500
    assert read("P_L", "1,500 kN", NumberStyle.of(["1.5 mm"])) == 1_500_000
    assert read("L", "3.000 mm", NumberStyle.of([], ",")) == 3000
    for others in (["1,5 mm", "2.5 m"], ["1.625 in"]):
        with pytest.raises(InputError, match="ambiguous"):
            read("P_L", "1,500 kN", NumberStyle.of(others))


def test_a_point_among_decimal_commas_is_not_guessed():
    with pytest.raises(InputError, match="ambiguous"):
        read("P_D", "79.070 kN", NumberStyle.of(["1,5 mm"]))


def test_a_greek_key_is_the_same_as_its_name():
    assert solve("R_DL", λ_L=2, λ_D=1).value.m == 0.5


PIECES = [*"0123456789 .,-+/*^e'\"()²½−٣\0\n", "mm", "in", "ft", "kN", "MPa", "/mm2", "600S162", "-54", "Ue ", "x"]
ENDINGS = ["", " mm", " ft", " MPa", "-54"]


@pytest.mark.parametrize("reader", [lambda text: read("L", text), lambda text: read("f_L", text), read_section_name])
@settings(max_examples=600)
@given(st.lists(st.sampled_from(PIECES), max_size=9).map("".join), st.sampled_from(ENDINGS))
@example("12", " ft")
@example("12", " MPa")
@example("600S162", "-54")
def test_any_text_gives_a_value_or_our_error(reader, text, ending):
    try:
        found = reader(text + ending)
    except InputError as error:
        assert error.problems[0].cause
    else:
        assert getattr(found, "t", found) > 0


@pytest.mark.parametrize(("name", "text"), [("demand", "25/90 kN"), ("K", "1/2"), ("t", "1 1/2 mm"), ("L", "2/3 m")])
def test_only_inches_and_feet_come_in_fractions(name, text):
    with pytest.raises(InputError, match="inches or feet"):
        read_value(VARIABLES[name], text)


def test_points_in_inches_come_in_fractions():
    assert read_points("0 1/2; 0 0", read_unit("in"), NumberStyle()) == ((0, 12.7), (0, 0))


@pytest.mark.parametrize(("text", "advised"), [("3 mm", True), ("2400 m", False)])
def test_advice_is_for_a_value_below_the_range(text, advised):
    with pytest.raises(InputError) as refusal:
        read_value(VARIABLES["L"], text)
    assert ("that short" in str(refusal.value)) == advised
