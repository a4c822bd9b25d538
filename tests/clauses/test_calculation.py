import subprocess
import sys

import numpy as np
import pint
import pytest

import clauses
from clauses import InputError, solve
from tests.members import COLUMN, LOADS, STUD, without

UNITS = pint.UnitRegistry()


def test_any_variable_may_be_given_instead_of_computed():
    found = solve("P_nLG", P_y="100 kN", chi_n=0.5, P_L="1000 kN")
    assert found.value.m_as("kN") == 50
    assert "chi_n" not in [step.rule.variable.name for step in found.steps]
    assert "chi_n" in found.warnings[0]


def test_arrays_take_each_its_own_branch_with_no_warning_from_the_other():
    assert solve("chi_n", lambda_G=[0, 2]).value.m.tolist() == [1, 0.21925]


def test_the_least_of_an_array_and_a_scalar_is_taken_element_by_element():
    found = solve("P_nDSM", P_nLG=np.array([[1.0, 5.0]]) * UNITS.kN, P_nD="3 kN")
    assert found.value.m_as("kN").tolist() == [[1, 3]]


def test_quantities_from_the_users_registry_come_back_in_it():
    found = solve("P_y", A=561 * UNITS("mm**2"), f_y=45 * UNITS("kN/cm**2"))
    assert (found.value - 252.45 * UNITS.kN).m == pytest.approx(0, abs=1e-9)


def test_units_are_kept_and_converted():
    assert f"{solve('P_y', f_y='50 ksi', A='1.2 in2').value:~.6g}" == "60 kip"
    assert solve("P_y", f_y="50 ksi", A="1.2 in2", units="SI").value.m == pytest.approx(266.893, abs=1e-3)
    assert solve("lambda_L", P_y="252.45 kN", P_L="32620 N").value.m == pytest.approx(2.782, abs=5e-4)


def test_long_arrays_equal_single_members():
    generator = np.random.default_rng(3)
    loads = {name: generator.lognormal(4, 1, 200_000) for name in ("P_y", "P_L", "P_D", "P_G")}
    loads["P_L"][::7] = loads["P_D"][::11] = loads["P_G"][::13] = np.inf
    found = solve("P_nLDG", **{name: values * UNITS.kN for name, values in loads.items()})
    strength, factor = found.value.m_as("kN"), found["chi_m"].m
    for row in (0, 77, 199_999, *generator.integers(200_000, size=300)):
        one = solve("P_nLDG", **{name: values[row] * UNITS.kN for name, values in loads.items()})
        assert (strength[row], factor[row]) == pytest.approx((one.value.m_as("kN"), one["chi_m"].m), rel=1e-12)


def test_changing_an_array_afterwards_does_not_change_the_calculation():
    slenderness = np.array([1.0, 2.0])
    found = solve("P_nG", lambda_G=slenderness, P_y="100 kN")
    slenderness[:] = 0
    assert found["chi_n"].m.tolist() == [0.658, 0.21925]


def test_an_array_of_sections_is_analysed_section_by_section():
    found = solve("A", **{**COLUMN, "t": [1.5, 2.0, 1.5] * UNITS.mm})
    assert found.value.m.tolist() == pytest.approx([561, 744, 561])


@pytest.mark.parametrize(
    ("variable", "keys", "says"),
    [
        ("chi_n", {"lambda_G": [1, -1]}, "lambda_G: the value at index 1"),
        ("chi_n", {"lambda_G": [1, np.nan]}, "index 1"),
        ("P_nD", {"lambda_D": [1, 6], "P_y": "1 kN", "code": "AISI S100-24 ASD"}, "index 1.*lambda_D <= 5"),
        ("P_nD", {"lambda_D": 5.01, "P_y": "1 kN", "code": "AISI S100-24 ASD"}, "lambda_D <= 5"),
        ("R_DL", {"lambda_D": [1, 2], "lambda_L": [1, 2, 3]}, "do not match"),
        ("P_y", {"A": 3 * UNITS.mm, "f_y": "450 MPa"}, "A: needs an area"),
        ("C_P", {"n": 2}, "at least 3"),
        ("k_flange_lip", {"d_c": "6 mm", "b_c": "10 mm"}, "d_c/b_c < 0.6"),
        ("P_nDSM", without(LOADS, "P_D"), "P_D: missing"),
        ("P_nDSM", {**LOADS, "f_L": "59 MPa"}, "P_L: it and A × f_L are more than 0.5% apart"),
        ("P_nDSM", {**LOADS, "f_L": "none"}, "apart"),
        ("P_nDSM", {**LOADS, "P_y": "260 kN"}, "P_y: it and A × f_y"),
        ("Pnlg", LOADS, "Did you mean P_nLG"),
        ("available", LOADS, "coldcalc check"),
        ("P_G", {**COLUMN, "L": "150 mm"}, "shorter than the section is deep"),
        ("P_G", {**STUD, "ends": "fixed"}, "K_x: missing.*give each"),
        ("P_D", {**STUD, "k_phi": "0.1 kip"}, "k_phi: .*cannot use it"),
        ("P_D", {**STUD, "t": "0.1 in"}, "t: differs from that of section 362S162-54"),
    ],
)
def test_what_cannot_be_worked_out_is_refused(variable, keys, says):
    with pytest.raises(InputError, match=says):
        solve(variable, **keys)


def test_the_root_at_the_end_of_a_branch_is_zero_and_not_imaginary():
    for R in (1.05, np.array([1.05, 1.05 * (1 + 9e-13)])):
        assert solve("lambda_limLD", R_DL=R).value.m == pytest.approx(0.5 ** (1 / 1.20135), rel=1e-9)


@pytest.mark.parametrize("unit", ["N", "kN", "kip", "lbf", "tf", "kgf"])
def test_a_member_on_a_branch_point_takes_the_same_branch_in_any_units(unit):
    for size in (4, 7.3, 11.9, 123.4):
        found = solve("chi_n", P_y=f"{2.25 * size!r} {unit}", P_G=f"{size!r} {unit}")
        assert found.value.m == pytest.approx(0.658**2.25, rel=1e-12)


def test_every_public_name_exists():
    assert all(hasattr(clauses, name) for name in clauses.__all__)


@pytest.mark.slow
def test_a_check_loads_no_reports():
    code = f"import clauses, sys; clauses.check(code='NBR 14762:2010', **{COLUMN}); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert {"clauses", "reports", "sympy"} & set(loaded) == {"clauses", "sympy"}
