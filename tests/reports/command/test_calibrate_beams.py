"""Calibration against tests in bending and in shear."""

import pytest

# λ_d = 1 and no other mode, so M_n = 0.78 M_y (AISI S100-16 Eq. F4.1-2) = 7.8 kN·m.
BEAMS = "name,M_test [kN*m]\nA,7.8\nB,8.58\nC,9.36\nD,8.58\n"
MOMENTS = [f"--set={key}" for key in ("M_y=10 kN*m", "M_D=10 kN*m", "M_L=none", "M_G=none")]


@pytest.fixture
def run(coldcalc, tmp_path):
    def on(command, text, *options):
        (tmp_path / "tests.csv").write_text(text)
        return coldcalc(command, tmp_path / "tests.csv", *options)

    return on


def test_beams_are_held_against_the_factor_for_bending(run, tmp_path):
    outcome = run("calibrate", BEAMS, "--method", "M_n", *MOMENTS, "--json", "-o", tmp_path / "beams.html")
    assert outcome.err == ""
    found = outcome.json["methods"]["M_n"]
    assert [test["ratio"] for test in found["tests"]] == pytest.approx([1.0, 1.1, 1.2, 1.1])
    assert found["tests"][0]["M_test"]["value"] == pytest.approx(7.8)
    assert outcome.json["resistance_factor"] == 0.9


def test_a_column_of_yield_moments_is_never_passed_over(run):
    tests = "name,M_test [kN*m],M_y [kN*m]\nA,7.8,10\nB,8.58,10\nC,9.36,10\n"
    options = ("--method", "M_n", *MOMENTS[1:], "--json")
    assert "(M_y [kN*m]): is not read" in run("calibrate", tests, *options).err
    assert run("calibrate", tests, *options, "--column", "M_y=M_y").json["methods"]["M_n"]["P_m"] == pytest.approx(1.1)


def test_webs_are_held_against_the_factor_for_shear(run):
    # λ_v = 2, so V_n = V_cr (Eq. G2.1-3).
    options = ("--method", "V_n", "--set", "V_y=40 kN", "--set", "V_cr=10 kN", "--json")
    outcome = run("calibrate", "name,V_test [kN]\nA,11\nB,12\nC,13\n", *options)
    assert (outcome.json["methods"]["V_n"]["P_m"], outcome.json["resistance_factor"]) == (pytest.approx(1.2), 0.95)


def test_the_reliability_of_beams_takes_the_factor_for_bending(run):
    options = ("--method", "M_n", *MOMENTS, "--code", "AISI S100-16 LRFD", "--samples", "0", "--json")
    by_code, given = (
        run("reliability", BEAMS, *options, *more).json for more in ((), ("--set=resistance_factor=0.9",))
    )
    assert by_code["beta"] == given["beta"]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (BEAMS, ("--method", "M_n,dsm", *MOMENTS), "different kinds of failure"),
        ("name,P_test [kN]\nA,1\n", ("--method", "M_n", *MOMENTS), "M_test"),
        (BEAMS, ("--method", "M_n", "--set=section=8ZS2.25x059", "--set=f_y=55 ksi", "--set=L=2 m"), "restrained"),
    ],
)
def test_refusals(run, text, options, message):
    outcome = run("calibrate", text, *options)
    assert outcome.status == 2
    assert message in outcome.err
