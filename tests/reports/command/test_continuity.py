"""The findings about the whole library, and the command."""

import math
import re
import shlex
import subprocess
import sys
from pathlib import Path

import numpy as np
import pint
import pytest
import sympy

import clauses
import reports
from clauses.core.nodes import operation
from clauses.library import LIBRARY
from reports.content.common.document import Figure, Mono
from reports.content.common.style import Style
from reports.content.continuity.report import ContinuityReport

DOCS = Path(__file__).parents[3] / "docs"
OWN = """
[variables]
x = { unit = "", range = "[0, 10]" }
y = { unit = "" }

[[clause]]
variable = "y"
cite = "Test"
cases = [["3", "x <= 1"], ["4", "x > 1"]]
"""


@pytest.fixture(scope="module")
def findings():
    return clauses.continuity()


@pytest.fixture(scope="module")
def data(findings):
    return ContinuityReport(findings, Style()).data()


def seam_of(findings, clause, at):
    (seam,) = (seam for seam in findings[clause].seams if str(seam.at) == at)
    return seam


@pytest.mark.slow
def test_every_clause_is_decided_and_declares_its_jumps(findings):
    assert [found.clause.id for found in findings.clauses] == list(LIBRARY.clauses)
    assert [found.clause.id for found in findings.clauses if found.undecided or not found.ok] == []
    assert not any(whole.reason for whole in findings.methods)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("clause", "at", "left", "right"),
    [
        ("dsm.chi_n", "lambda_G = 1.5", "0.3899494", "0.3897778"),
        ("dsm.P_nLG", "lambda_LG = 0.776", "1.0000000", "0.9998608"),
        ("dsm.P_nD", "lambda_D = 0.561", "1.0000000", "0.99999976"),
        ("plate.rho", "lambda_plate = 0.673", "1.0000000", "1.0001568"),
        ("ft.P_nFT", "lambda_FT = 1.5", "0.3899494", "0.3900000"),
        ("ftg.P_nFTG", "lambda_FT = 1.5", "0.3899494", "0.3900000"),
        ("ld.b_LD", "R_DL = 0.45", "0.8000000", "0.7993500"),
        ("ld.b_LD", "R_DL = 1.05", "1.2013500", "1.2000000"),
        ("gdsm.e_LDG", "R_DL = 0.45", "0.8800000", "0.8775000"),
        ("gdsm.e_LDG", "R_DL = 1.65", "1.2975000", "1.3000000"),
        ("gdsm.f_LDG", "R_DL = 0.55", "2.0000000", "1.9955000"),
        ("gdsm.f_LDG", "R_DL = 1.65", "1.3465000", "1.3500000"),
    ],
)
def test_the_jumps_of_the_published_curves(findings, clause, at, left, right):
    seam = seam_of(findings, clause, at)
    assert seam.verdict == "jump" and seam.spread is None
    assert (f"{seam.left:.7f}", f"{seam.right:.{len(right) - 2}f}") == (left, right)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("clause", "places"),
    [("a_LD", (0.8, 1.05)), ("c_LDG", (0.45, 1.65)), ("d_LDG", (0.45, 1.65))],
)
def test_the_coefficients_that_meet_exactly(findings, clause, places):
    found = [(seam.at.value, seam.verdict, seam.slope.changes) for seam in findings[clause].seams]
    assert found == [(place, "continuous", True) for place in places]


@pytest.mark.slow
def test_the_exact_limits_are_sympys(findings, data):
    (chi_n,) = (found for found in data["clauses"] if found["clause"] == "dsm.chi_n")
    exact, at = chi_n["seams"][0]["exact"], {"lambda_G": sympy.Rational(3, 2)}
    found = [sympy.sympify(exact[side], rational=True) for side in ("left", "right")]
    assert found == [formula.subs(at) for formula, _ in clauses.get("dsm.chi_n").expr.args]


@pytest.mark.slow
def test_chi_m_is_worst_just_under_r_055(findings):
    seam = seam_of(findings, "chi_m", "lambda_G = 1.5")
    assert seam.relative == pytest.approx((0.35 * 0.55 + 0.72) / 1.5**2 / 0.68 ** (1.5**2.02) - 1, rel=1e-9)
    assert (f"{seam.spread.low:.2%}", f"{seam.spread.high:.2%}", seam.spread.proved) == ("-2.73%", "-0.38%", True)
    assert (seam.where, seam.spread.edges) == ({"R_DL": 0.55}, {"R_DL": "below"})


@pytest.mark.slow
def test_the_moving_seams_are_proved_for_every_a_and_b(findings):
    ld = seam_of(findings, "P_nLD", "lambda_maxLD = lambda_limLD")
    gdsm = seam_of(findings, "P_nLDG", "lambda_LDG = lambda_limLDG")
    assert (ld.verdict, ld.upstream, ld.unless) == ("continuous", ("ld.lambda_limLD",), ())
    assert (gdsm.verdict, gdsm.unless) == ("continuous", ())
    assert {"gdsm.chi_m", "dsm.chi_n"} < set(gdsm.upstream) and not {"ld.a_LD", "ld.b_LD"} & set(gdsm.upstream)
    assert [seam.crossed for seam in findings["mu"].seams] == [False]


@pytest.mark.slow
@pytest.mark.parametrize("clause", ["lambda_limLD", "lambda_limLDG"])
def test_the_roots_of_the_limits_are_real(findings, clause):
    assert "sqrt" in [operation(sound.operation)[0] for sound in findings[clause].sound]


@pytest.mark.slow
def test_R_I_jumps_at_one_point_only(findings):
    (seam,) = findings["ewm.R_I"].seams
    assert (str(seam.at), seam.verdict, str(seam.point), seam.where) == ("I_s = I_a", "jump", "I_s = 0", {"I_a": 0})


def test_a_proof_shows_its_two_limits_and_their_difference():
    text = " ".join(reports.render(clauses.continuity("ld.a_LD", "ld.b_LD", methods=False), "text").split())
    assert "Left of R = 0.8: a_LD = 0.15" in text and "Right of R = 0.8: a_LD = 0.15" in text
    assert "The difference is 0 at every point" in text and "Difference, right − left: −0.00065." in text


@pytest.mark.slow
def test_the_kinks_of_caps_and_floors(findings):
    assert round(findings["c_FTG"].seams[0].at.value, 5) == 1.48461
    cap = seam_of(findings, "b_FT", "beta_FT = 21.5")
    assert (cap.kind, cap.verdict, cap.slope.left, cap.slope.right) == ("kink", "continuous", 0.06, 0)
    assert findings["s100_24.P_nLG"].seams[0].at.value == pytest.approx(math.sqrt(0.2 / 0.43))


@pytest.mark.slow
def test_the_largest_step_of_gdsm_is_near_that_on_a_fine_grid(findings):
    r, slender = (grid.ravel() for grid in np.meshgrid(np.arange(0.3003, 2, 0.002), np.arange(0.5, 5, 0.01)))
    local, kN = slender / np.maximum(r, 1), pint.get_application_registry().Quantity
    loads = {"P_y": "100 kN", "P_L": kN(100 / local**2, "kN"), "P_D": kN(100 / (r * local) ** 2, "kN")}
    left, right = (clauses.solve("P_nLDG", lambda_G=1.5 + way, **loads).value for way in (-1e-9, 1e-9))
    worst = (right / left - 1).magnitude.min()
    jump = next(whole for whole in findings.methods if whole.method == "GDSM").jumps[0]
    assert str(jump.at) == "lambda_G = 1.5" and jump.change.relative == pytest.approx(worst, rel=0.01)


@pytest.mark.slow
def test_ld_and_gdsm_are_not_monotonic_and_dsm_shows_no_fall(findings):
    falls = {whole.method: {change.moved for change in whole.reversals} for whole in findings.methods}
    assert "P_L" in falls["LD"] and "P_L" in falls["GDSM"] and not falls["DSM"]


@pytest.mark.slow
def test_the_printed_commands_give_the_printed_values(data, coldcalc):
    changes = [(m["variable"], c) for m in data["methods"] for c in (*m["jumps"][:1], *m["reversals"])]
    shown = [(name, change) for name, change in changes if abs(change["relative"]) > 0.005]
    assert len(shown) > 5
    for name, change in shown:
        values = [coldcalc(*shlex.split(line)[1:], "--json").json["values"] for line in change["commands"]]
        assert [found[name]["value"] for found in values] == pytest.approx(change["values"], rel=1e-12)
        if "at" not in change:
            assert values[1][change["moved"]]["value"] > values[0][change["moved"]]["value"]
            assert values[1][name]["value"] < values[0][name]["value"]


@pytest.mark.slow
def test_the_manuals_page_is_current(findings, tmp_path):
    """To renew it: coldcalc continuity -o docs/findings.md"""
    reports.write(findings, tmp_path / "findings.md")

    def read(folder):
        text = re.sub(r"\d{4}-\d\d-\d\d", "", (folder / "findings.md").read_text(encoding="utf-8"))
        return text.splitlines(), sorted(path.name for path in (folder / "findings-figures").iterdir())

    assert read(DOCS) == read(tmp_path)


@pytest.mark.slow
def test_each_jump_has_a_plot(findings):
    figures = [block for block in ContinuityReport(findings, Style()).body() if isinstance(block, Figure)]
    jumps = [seam for found in findings.clauses for seam in found.jumps if not found.clause.origin]
    assert len(figures) == sum(not seam.point for seam in jumps)
    chi_n = next(figure for figure in figures if Mono("dsm.chi_n") in figure.caption)
    dots = [series.y[0] for series in chi_n.plot.panels[0].series if series.kind == "points"]
    assert dots == pytest.approx([0.658**2.25, 0.877 / 2.25])


def test_json(coldcalc):
    outcome = coldcalc("continuity", "dsm.chi_n", "--json")
    (found,) = outcome.json["clauses"]
    (seam,) = found["seams"]
    assert (outcome.status, found["clause"], found["variable"]) == (0, "dsm.chi_n", "chi_n")
    assert (found["gaps"], found["overlaps"], seam["at"], seam["verdict"]) == ([], [], "lambda_G = 1.5", "jump")
    left, right = 0.658**2.25, 0.877 / 2.25
    assert [seam["left"], seam["right"], seam["relative"]] == pytest.approx([left, right, right / left - 1])


def test_a_file_is_checked_alone_and_passes_with_the_declaration_that_is_offered(coldcalc, tmp_path):
    (path := tmp_path / "own.toml").write_text(OWN)
    outcome = coldcalc("continuity", "--clauses", path, "-o", tmp_path / "own.pdf")
    assert outcome.status == 1 and "Clauses checked: 1." in outcome.out
    assert (tmp_path / "own.pdf").read_bytes().startswith(b"%PDF")
    declaration = re.search(r"\{ variable[^}]*\}", " ".join(outcome.out.split()))[0]
    path.write_text(f"{OWN}jumps = [{declaration}]")
    assert coldcalc("continuity", "--clauses", path).status == 0


@pytest.mark.parametrize(("condition", "word"), [("x > 2", "gap"), ("x > 0.5", "overlap")])
def test_a_gap_or_an_overlap_gives_status_1(coldcalc, tmp_path, condition, word):
    (path := tmp_path / "own.toml").write_text(OWN.replace('"4", "x > 1"', f'"3", "{condition}"'))
    outcome = coldcalc("continuity", "--clauses", path)
    assert outcome.status == 1 and word in outcome.out and "do not pass" in outcome.out


@pytest.mark.parametrize("arguments", [["dsm.chi"], ["f_y"], ["chi_n", "-o", "x.png"], ["--clauses", "absent.toml"]])
def test_a_wrong_call(coldcalc, arguments):
    outcome = coldcalc("continuity", *arguments)
    assert (outcome.status, outcome.out) == (2, "") and outcome.err.startswith("error:")


@pytest.mark.parametrize("format", ["md", "tex", "typst", "html", "text"])
def test_render(format):
    assert "0.3897778" in reports.render(clauses.continuity("dsm.chi_n", methods=False), format)


@pytest.mark.slow
def test_a_check_loads_no_prover():
    code = "import sys; from reports.command.main import main; main(['check', 'examples/column.toml']); "
    code += "sys.exit('clauses.proofs.budget' in sys.modules)"
    ran = subprocess.run([sys.executable, "-X", "utf8", "-c", code], cwd=DOCS.parent, capture_output=True, check=False)
    assert (ran.returncode, ran.stderr) == (0, b"")
