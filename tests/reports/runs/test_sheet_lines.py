"""The lines and members of a sheet. Expected values are worked by hand."""

import math

import pytest

import clauses
from reports.formats.output import fragment
from tests.sheets import STUD, checked, errors, fence, last, lines


@pytest.mark.parametrize(
    ("typed", "value", "unit"),
    [
        (["A = 2 m * 1.5 m"], 3, "m**2"),
        (["g = 1.5 kPa", "q = 2.4 kPa", "N = (1.2*g + 1.6*q) * 3 m2 -> kN"], 16.92, "kN"),
        (["a = 2", "b = 3", "c = 4", "x = a*(b^2 + c)"], 26, ""),
        (["a = -5", "b = -1", "x = a + b*b"], -4, ""),
        (["a = -3", "x = -a^2"], -9, ""),
        (["w = 2 kN/m", "L = 3 m", "M = w*L²/8"], 2.25, "kN*m"),
        (["L = 3 m", "P = 2 kN/m*L"], 6, "kN"),
        (["f = 50 ksi", "A = 1.2 in2", "P = f*A"], 60, "kip"),
        (["f_c = 30 MPa", "E = 4700*sqrt(f_c/MPa)*MPa"], 4700 * math.sqrt(30), "MPa"),
        (["f'_c = 4000 psi", "v = 2*√(f'_c/psi)*psi"], 2 * math.sqrt(4000), "psi"),
        (["L = 10'-6\""], 126, "in"),
        (["L = 10 ft 6 in -> m"], 3.2004, "m"),
        (["b = 2 * 1 5/8 in"], 3.25, "in"),
        (["x = 1,5 mm"], 1.5, "mm"),
        (["I = 2.5 × 10^6 mm⁴"], 2.5e6, "mm**4"),
        (["λ_1 = 2", "x = lambda_1 * 3"], 6, ""),
        (["E = 2", "I = 3", "beta = 4", "N = 5", "m = 6", "x = E*I*beta*N*m"], 720, ""),
        (["θ = 30°", "x = sin(θ)"], 0.5, ""),
        (["x = cos(90 deg)"], 0, ""),
        (["x = sin(pi/6) + sin(asin(0.25)) + sin(0 rad)"], 0.75, ""),
        (["x = 10 ft - (6 in)"], 9.5, "ft"),
        (["A = 55 ft2", "x = A/5'-6\" -> ft"], 10, "ft"),
        (["A = 55 ft2", "x = A/5’-6” -> ft"], 10, "ft"),
        (["A = 3 in2", "x = A/1-1/2 in"], 2, "in"),
        (["a = 30", "x = sin(a*pi/180)"], 0.5, ""),
        (["a = 30°", "x = sin(a/deg*pi/180)"], 0.5, ""),
        (["a = 30", "b = a*pi/180", "x = sin(b)"], 0.5, ""),
        (["N = 5 kN", "x = N + 200 N -> kN"], 5.2, "kN"),
        (["N = 5 kN", "x = 1000*1.5 newton -> kN"], 1.5, "kN"),
        (["m = 80 mm", "x = 3 m"], 3, "m"),
        (["L_1 = 1", "L1 = 2", "x = 3*L₁"], 3, ""),
        (["p = 2%", "x = p * 50 kN"], 1, "kN"),
        (["T = 20 °C -> °F"], 68, "degF"),
        (["m_1 = 500 kg", "W = m_1 * 9.81 m/s2 -> kN"], 4.905, "kN"),
        (["L = 4 m", "n = ceil(L / 600 mm)"], 7, ""),
        (["L = 4 m", "x = 1 / 2 m * L"], 2, ""),
    ],
)
def test_values(typed, value, unit):
    assert last(*typed) == (pytest.approx(value, rel=1e-12, abs=1e-300), unit)


def test_a_point_between_thousands_is_not_guessed_in_portuguese():
    assert "ambiguous" in errors("+++\nlanguage = 'pt-BR'\n+++\n" + lines("P = 3.000 kN"))[0]


def test_decimal_commas():
    assert last("a = 1,5 m", "b = max(2,5*a; 1,500 m)", front='+++\ndecimal_mark = ","\n+++\n') == (3.75, "m")


@pytest.mark.parametrize(
    ("typed", "line", "cause"),
    [
        (["x = 2*y", "y = 1"], 2, "y is used before it is set, on line 3."),
        (["x = 2*m", "m = 1"], 2, "m is used before it is set, on line 3."),
        (["x = 2*day", "day = 1"], 2, "day is used before it is set, on line 3."),
        (["x = 1", "", "x = 2"], 4, "x is set twice: line 2"),
        (["λ = 1", "lambda = 2"], 3, "set twice"),
        (["x = x + 1"], 2, "its own formula"),
        (["x = 2*N"], 2, "A unit of one letter counts only in a quantity"),
        (["x = 1 m + 1 kN", "y = 2*x"], 2, "a force"),
        (["x = 1 m -> kN"], 2, "a length"),
        (["a = 2 m", "x = a*a -> kN"], 3, "a force"),
        (["f = 30 MPa", "x = 1 MPa + sqrt(f)"], 3, ""),
        (["L = 3 m", "x = 2 L"], 3, "write a product with *"),
        (["a = 0", "x = 1/a"], 3, ""),
        (["a = -1", "x = sqrt(a)"], 3, ""),
        (["x = 9**9**9"], 2, "exponent"),
        (["x = 1,500 mm"], 2, "ambiguous"),
        (["x = max(1,2)"], 2, "in doubt"),
        (["x = 10 ft - 6 in"], 2, "feet and inches, or a difference"),
        (["x = 2*(10' - 6\")"], 2, "feet and inches, or a difference"),
        (["x = sin(30)"], 2, "has no unit"),
        (["a = 30", "x = tan(45 + a/2)"], 3, "has no unit"),
        (["a = 15", "b = 2*a", "x = sin(b)"], 4, "has no unit"),
        (["a = 30°", "x = sin(a*pi/180)"], 3, "Leave pi/180 out"),
        (["a = 30°", "x = cos(-(a + a)/180*π)"], 3, "Leave pi/180 out"),
        (["x = 180/pi*atan(1)"], 2, "Leave 180/pi out"),
        (["a = 30°", "x = a * 2 m"], 3, "divide it by rad"),
        (["n = 60 rpm", "check n >= 2 Hz"], 3, "cycles or radians"),
        (["n = 60 rpm", "T = 1/n"], 3, "cycles or radians"),
        (["w = 6 rad/s", "check w >= 2 Hz"], 3, "not cycles"),
        (["N = 5 kN", "check 1.5N <= 6 kN"], 3, "Write 1.5*N or 1.5 newton"),
        (["N = 5 kN", "x = 1.5 N"], 3, "a product or a quantity"),
        (["s = 400 mm", "x = 2s"], 3, "Write 2*s or 2 s"),
        (["x = 5'-6\" + 10 ft - 6 in"], 2, "feet and inches, or a difference"),
        (["x = 5.5'-6\""], 2, "feet and inches, or a difference"),
        (["ψ = 0.7", "f = 30 MPa", "v = 2*sqrt(f/psi)*psi"], 4, "may be the unit"),
        (["x = 450 mPa"], 2, "not MPa"),
        (["x = 1", "x <= 2"], 3, "start the line with check"),
        (["check 1 m <= 2 kN"], 2, "a force"),
        (["x = 1", "check x"], 3, "condition"),
        (["x = __import__('os')"], 2, ""),
        (["x = " + "1+" * 600], 2, "at most 1,000 characters"),
    ],
)
def test_one_error_with_its_line(typed, line, cause):
    [error] = errors(lines(*typed))
    assert error.startswith(f"line {line}: ")
    assert cause in error


def test_a_unit_that_is_also_a_name_is_warned_of():
    data = checked(lines("m = 2", "w = 3 kN/m")).data()
    assert data["values"]["w"] == {"value": 3, "unit": "kN/m"}
    assert "Line 3: m is read as a unit" in data["warnings"][0]


@pytest.mark.parametrize(
    ("condition", "holds", "utilisation"),
    [
        ("P <= 40 kN", True, 0.75),
        ("40 kN >= P", True, 0.75),
        ("P ≤ 29999 N", False, 30 / 29.999),
        ("P < 30 kN", False, 1),
        ("2.7 in / 0.045 in <= 60", True, 1),
        ("10 kN <= P <= 20 kN", False, None),
        ("-P <= -40 kN", False, None),
        ("P > 50 kN or P == 30 kN", True, None),
    ],
)
def test_checks(condition, holds, utilisation):
    sheet = checked(lines("P = 30 kN", f"check {condition}"))
    assert sheet.data()["checks"] == [{"condition": condition, "holds": holds}]
    assert sheet.data()["steps"][0]["utilisation"] == (utilisation and pytest.approx(utilisation))
    assert sheet.exit_status == (not holds)


def test_a_member_takes_the_sheets_values_and_gives_its_results():
    member = fence("member", *STUD[:3], "L = H", "L_y = H/2", "demand = 2*P + 1 kN", name="C1")
    before = lines("H = 8 ft", "P = 5 kN", "L = 9 m", "A = 1 mm2")
    data = checked("+++\nunits = 'SI'\n+++\n" + before + member + lines("R = C1.available - 11 kN")).data()
    alone = clauses.check(
        section="600S162-54", f_y="345 MPa", L="8 ft", L_y="4 ft", code="AISI S100-16 LRFD"
    ).available.m_as("kN")
    assert data["members"][0]["utilisation"] == pytest.approx(11 / alone)
    assert data["values"]["R"] == {"value": pytest.approx(alone - 11), "unit": "kN"}


def test_a_beam_takes_its_moment_and_gives_its_strength():
    member = fence("member", *STUD, "M_ux = w * (2.4 m)^2 / 8", name="B1")
    data = checked(lines("w = 0.5 kN/m") + member + lines("M = B1.M_ax -> kN*m", "u = B1.utilisation")).data()
    assert data["values"]["u"]["value"] == pytest.approx(0.36 / data["values"]["M"]["value"])
    assert data["members"][0]["checks"]["bending-x"]["utilisation"] == data["values"]["u"]["value"]


def test_a_failing_member_fails_the_sheet():
    assert checked(lines("check 1 < 2") + fence("member", *STUD, "demand = 90 kN")).exit_status == 1


@pytest.mark.parametrize(
    ("key", "cause"),
    [
        ("demand = H", "demand: needs a force"),
        ("demand = N_u", '"N_u" is not set before this line'),
        ("demand = 0 kN - H*1 kN/m", "out of range"),
        ("demnad = 1 kN", "Did you mean demand?"),
        ("L = H", "given twice"),
    ],
)
def test_a_wrong_key_has_its_line(key, cause):
    [error] = errors(lines("H = 2 m") + fence("member", *STUD, key, name="C1") + lines("R = C1.available"))
    assert error.startswith("line 9: member C1: ")
    assert cause in error


def test_set_replaces_an_input_or_else_a_key_of_each_member():
    text = lines("L = 1 m", "P = L * 2 kN/m") + fence("member", *STUD, "demand = P")
    data = checked(text, L="3 m", f_y="230 MPa").data()
    values = data["members"][0]["values"]
    assert [values[key]["value"] for key in ("demand", "L", "f_y")] == pytest.approx([6, 2400, 230])
    assert len(data["warnings"]) == 2
    assert "only an input" in errors(text, P="1 kN")[0]
    assert "a force" in errors(text, L="1 kN")[0]
    assert "no such input" in errors(lines("L = 1 m"), H="2 m")[0]


def test_a_members_other_readings_reach_the_sheets_values():
    member = fence("member", *STUD[:3], "L = H", "demand = P", name="C1")
    [short] = checked(lines("H = 10 in", "P = 15 kN") + member).data()["members"]
    assert any("Check the unit of L" in text for text in short["warnings"])
    assert "the verdict depends" in errors(lines("H = 2.4 m", "P = 90.000 N") + member)[0]
    assert checked(lines("H = 2.4 m", "P = 0.1 kN * 1.125") + member).exit_status == 0


def test_a_comment_on_a_key_may_hold_quotes():
    member = fence("member", *STUD[:3], "L = 8' # was 7'-6\"", 'demand = "5 kN" # the "big" one')
    assert checked("+++\nunits = 'SI'\n+++\n" + member).data()["members"][0]["values"]["L"]["value"] == pytest.approx(
        2438.4
    )


def test_a_beam_says_what_its_strength_is_called():
    [error] = errors(fence("member", *STUD, "M_ux = 1 kN*m", name="B1") + lines("R = B1.available"))
    assert "Its own are: M_ax." in error


@pytest.mark.parametrize(("demand", "status"), [(1, 0), (3, 1)])
def test_a_calculations_verdict_counts(demand, status):
    clause = b'format = 2\n[variables]\nx = {unit = ""}\nok = {unit = ""}\n'
    clause += b'[[clause]]\nvariable = "ok"\nformula = "x <= 2"\ncite = "Manual"\n'
    text = (
        '+++\nclauses = ["own.toml"]\n+++\n' + lines("check 1 < 2") + fence("calculation", f"x = {demand}", name="ok")
    )
    sheet = checked(text, {"own.toml": clause})
    assert sheet.exit_status == len(sheet.data()["warnings"]) == status
    assert ("fail: 1 of 2" if status else "pass: 2 of 2") in fragment(sheet.summary(), "text")


def test_a_pass_names_the_members_that_it_leaves_out():
    sheet = checked(lines("check 1 < 2") + fence("member", *STUD, name="C1"))
    assert "no verdict: C1" in fragment(sheet.summary(), "text")


def test_each_member_has_a_name_of_its_own_in_formulas():
    names = ("B-1", "α", "alpha")
    members = "".join(fence("member", *STUD, f"demand = {n} kN", name=name) for n, name in enumerate(names, 1))
    data = checked(members + lines("x = 100*B_1.demand + 10*α.demand + alpha.demand")).data()
    assert data["values"]["x"]["value"] == pytest.approx(123)
    assert "write member B-1 as B_1" in errors(members + lines("x = B-1.demand"))[0]


@pytest.mark.parametrize(("ratio", "shown"), [("0.441392", "0.4414"), ("1.00004", "1.00004"), ("0.75", "0.75")])
def test_a_utilisation_has_no_more_digits_than_it_needs(ratio, shown):
    assert f" {shown}  " in fragment(checked(lines(f"check {ratio}*2 <= 2")).summary(), "text")
