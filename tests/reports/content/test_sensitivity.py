"""`sensitivity = true` in reports. Expected values are derivatives worked by hand."""

import math

import pytest

import clauses
import reports

JOB = """sensitivity = {}
[[member]]
code = "AISI S100-16 LRFD"
A = "500 mm2"
f_y = "400 MPa"
P_G = "200 kN"
P_L = "none"
P_D = "none"
"""


@pytest.fixture
def job(tmp_path):
    def written(asked):
        (tmp_path / "job.toml").write_text(JOB.format(asked))
        return tmp_path / "job.toml"

    return written


def test_a_job_shows_the_change_of_its_strength_for_each_input(coldcalc, job, tmp_path):
    # P_n = 0.658**(A*f_y/P_G)*A*f_y, and A*f_y = P_G.
    [member] = coldcalc("check", job("true"), "--json", "-o", tmp_path / "job.txt").json["members"]
    found = {key: entry["percent"] for key, entry in member["sensitivity"]["compression"]["inputs"].items()}
    slope = math.log(0.658)
    assert found == pytest.approx({"A": 1 + slope, "f_y": 1 + slope, "P_G": -slope})
    text = " ".join((tmp_path / "job.txt").read_text(encoding="utf-8").split())
    assert "f_y 400 MPa +0.581%" in text and "P_G 200 kN +0.419%" in text


def test_it_is_left_out_unless_it_is_asked_for(coldcalc, job):
    assert "sensitivity" not in coldcalc("check", job("false"), "--json").json["members"][0]


def test_an_input_that_would_move_a_solvers_value_says_so():
    found = clauses.solve("P_y", section="362S162-54", f_y="50 ksi")
    by_name = {one.name: one for one in found.sensitivities}
    assert (by_name["A"].origin, by_name["A"].percent, by_name["t"].moves) == ("solver", 1, ("A",))
    assert "leaves out its effect on A" in " ".join(reports.render(found, "text", sensitivity=True).split())
