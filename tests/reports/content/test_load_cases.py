"""The report of a member whose load cases have different kinds of force."""

import pytest

# M_a = 0.9 · 10 = 9 kN·m, V_a = 0.95 · 40 = 38 kN, and T_a = 0.9 · 500 mm² · 300 MPa = 135 kN.
KEYS = ("M_y=10 kN*m", "M_G=none", "M_L=none", "M_D=none", "V_y=40 kN", "V_cr=400 kN")
KEYS += ("A=500 mm2", "f_y=300 MPa", "f_u=400 MPa")
CASES = """name,load case,M_ux [kN*m],V_u [kN],T_u [kN]
B1,midspan,7.2,0,0
B1,support,0,19,0
B1,quarter,5.4,9.5,0
B1,uplift,0,0,13.5
"""


@pytest.fixture
def beam(check):
    return lambda *options, cases=CASES: check(cases, *(f"--set={key}" for key in KEYS), *options)


def test_the_json_names_the_worst_case_of_each_check(beam):
    (member,) = beam("--json").json["members"]
    assert member["governing_case"] == {"row": 2, "load_case": "midspan"}
    assert {name: (case["load_case"], case["utilisation"]) for name, case in member["worst_cases"].items()} == {
        "tension": ("uplift", pytest.approx(0.1)),
        "bending-x": ("midspan", pytest.approx(0.8)),
        "shear": ("support", pytest.approx(0.5)),
        "bending-shear": ("quarter", pytest.approx((0.6**2 + 0.25**2) ** 0.5)),
    }


def test_every_check_has_its_working_though_the_governing_case_lacks_it(beam):
    text = " ".join(beam("--working").out.split())
    assert "Shear 3: support 19.0 kN 38 kN 0.50 PASS" in text
    for title, row, result in (("tension", "5: uplift", "135 kN"), ("shear", "3: support", "38 kN")):
        working = text.partition(f"The worst case in {title}")[2]
        assert f"Row {row}." in working[:80]
        assert f"= {result}" in working
    assert "The worst case in bending with shear" in text


def test_the_first_page_says_what_was_checked_and_what_was_not(beam):
    box = " ".join(beam().out.split()).partition("What was checked")[2]
    assert "Checked: tension; bending about x; shear; bending with shear." in box
    assert "No demand, so no check: compression; bending about y." in box
    assert all(
        item in box.partition("Not checked:")[2] for item in ("crippling", "torsion", "connections", "deflection")
    )


def test_a_long_list_of_cases_is_cut_to_the_worst(beam):
    rows = "".join(f"B1,case{n},{n / 10},0,0\n" for n in range(1, 41))
    text = " ".join(beam("--working", cases=CASES.splitlines(keepends=True)[0] + rows).out.split())
    assert "The worst 30 of 40 load cases" in text
    assert ("case11 " in text, "case10 " in text) == (True, False)


def test_a_case_beyond_the_euler_load_governs_over_any_other_failure(check):
    # The Euler load about x is π² · 203 GPa · 363,000 mm⁴/(6 m)² = 20 kN.
    cases = "name,load case,demand [kN],M_ux [kN*m]\nS1,heavy,5,9\nS1,unstable,30,0.1\n"
    outcome = check(cases, "--set=section=362S162-54", "--set=f_y=345 MPa", "--set=L=6 m", "--json")
    (member,) = outcome.json["members"]
    assert (member["status"], member["utilisation"], member["governing_case"]["load_case"]) == (
        "fail",
        None,
        "unstable",
    )
    assert "beyond a limit" in check(cases, "--set=section=362S162-54", "--set=f_y=345 MPa", "--set=L=6 m", "-w").out
