import csv
import json
import math
import shlex
import statistics
from pathlib import Path

import openpyxl
import pytest
from pypdf import PdfReader

from clauses import InputError
from reports.content.statistics import calibration
from reports.inputs.folder import Folder
from reports.inputs.statistics_request import Request
from reports.runs.statistics import CalibrationRun
from reports.studies import redo_calibration

ROOT = Path(__file__).parents[3]
ANNEX = ROOT / "tests" / "data" / "cerqueira-annex-a.csv"
# With P_G = P_y the global curve gives 0.658 P_y = 65.8 kN.
HEADER = "name,lab,P_y [kN],P_G [kN],P_test [kN]"
ROWS = ("a,X,100,100,59.22", "b,X,100,100,72.38", "c,X,100,100,85.54", "d,Y,100,100,78.96")
RATIOS = (0.9, 1.1, 1.3, 1.2)
OWN = """
[variables]
P_own = { unit = "kN", meaning = "Rankine's load" }
[[clause]]
variable = "P_own"
formula = "P_y*P_G/(P_y + P_G)"
cite = "Rankine"
[[method]]
name = "rankine"
strength = "P_own"
cite = "Rankine"
limits = ["lambda_G <= 0.5"]
"""


@pytest.fixture
def saved(tmp_path):
    def save(*lines, name="tests.csv", encoding="utf-8"):
        (path := tmp_path / name).write_text("\n".join(lines or (HEADER, *ROWS)), encoding)
        return path

    return save


def test_a_variable_is_judged_and_grouped(coldcalc, saved):
    found = coldcalc("calibrate", saved(), "-m", "P_nG", "--group-by", "LAB", "--json").json["methods"]["P_nG"]
    assert [test["ratio"] for test in found["tests"]] == pytest.approx(RATIOS)
    assert (found["P_m"], found["V_P"]) == pytest.approx((1.125, statistics.stdev(RATIOS) / 1.125))
    assert (found["min"], found["max"], found["unsafe_share"], found["C_P"]) == pytest.approx((0.9, 1.3, 0.25, 3.75))
    assert found["groups"]["X"]["P_m"] == pytest.approx(1.1)
    assert found["groups"]["Y"] == {"n": 1}


def test_the_printed_substitutions_are_true(coldcalc, saved):
    steps = coldcalc("calibrate", saved(), "-m", "P_nG", "--json").json["methods"]["P_nG"]["steps"]
    assert [step["variable"] for step in steps if step["substitution"]] == ["dof", "C_P", "phi", "gamma_calibrated"]
    for step in steps:
        assert step.get("solver") or eval(step["substitution"], {**vars(math)}) == pytest.approx(
            float(step["result"]), 1e-3
        )


def test_the_prediction_is_the_papers_and_is_not_capped(coldcalc):
    sets = ("code=AISI S100-16 LRFD", "methods=ftg,ft", "shape=lipped-channel", "dimensions=centreline", "r_i=0 mm")
    sets += ("ends=fixed", "E=210 GPa", "P_L=none", "P_D=none")
    found = coldcalc("calibrate", ANNEX, "--json", *(f"--set={item}" for item in sets)).json["methods"]
    lines = [line.split(",") for line in ANNEX.read_text().splitlines()[1:]]
    for method, column in (("ft", -2), ("ftg", -1)):
        predicted = [test["predicted"]["value"] for test in found[method]["tests"]]
        assert predicted == pytest.approx([float(cells[column]) for cells in lines], rel=3e-4)
    assert found["ftg"]["limits"] == {"met": 237, "broken": 0, "not-checked": 0}


def test_tests_outside_the_limits_are_counted_and_may_be_left_out(coldcalc):
    lines = [line.split(",") for line in ANNEX.read_text().splitlines()[1:]]
    inside = [float(c[11]) / float(c[12]) for c in lines if float(c[10]) / float(c[9]) >= 1.49]
    found = coldcalc("calibrate", ANNEX, "-m", "ft", "--within-limits", "--json").json["methods"]["ft"]
    assert found["limits"] == {"met": 0, "broken": 237 - len(inside), "not-checked": len(inside)}
    assert (found["n"], found["left_out"]) == (len(inside), 237 - len(inside))
    assert found["P_m"] == pytest.approx(statistics.mean(inside), rel=3e-4)


def test_default_pinned_ends_break_a_limit_where_the_prediction_rests_on_them(coldcalc, saved):
    path = saved("section,L [m],f_y [MPa],P_test [kN]", *(f"362S162-54,2,345,{load}" for load in (25, 27, 29)))
    found = coldcalc("calibrate", path, "-m", "ftg", "--json").json
    assert found["methods"]["ftg"]["limits"]["broken"] == 3
    assert any("3 of the tests are not given, and are taken as pinned" in warning for warning in found["warnings"])
    for stated in ("ends=pinned", "K=1"):
        assert "taken as pinned" not in coldcalc("calibrate", path, "-m", "ftg", "--set", stated).out


def test_a_users_method(coldcalc, saved):
    arguments = ("calibrate", saved(), "-m", "rankine", "--clauses", saved(OWN, name="own.toml"))
    found = coldcalc(*arguments, "--json").json["methods"]["rankine"]
    assert (found["P_m"], found["limits"]["broken"]) == pytest.approx((1.125 * 65.8 / 50, 4))
    assert "only 0 of the 4 tests are within its limits" in coldcalc(*arguments, "--within-limits").err


def test_a_european_file_with_its_own_headers(coldcalc, saved):
    rows = (row.replace(",", ";").replace(".", ",") for row in ROWS)
    path = saved("name;laboratório;P_y [kN];P_G [kN];Ruína", *rows, encoding="cp1252")
    found = coldcalc("calibrate", path, "-m", "P_nG", "--column", "Ruína=P_test [kN]", "--json").json
    assert found["methods"]["P_nG"]["P_m"] == pytest.approx(1.125)
    assert found["unused"] == ["laboratório"]


def test_little_scatter_shows_both_factors_with_the_floored_first(coldcalc, saved):
    path = saved(HEADER, *["a,X,100,100,65.8"] * 4)
    floored, bare = (1.672 * math.exp(-2.5 * math.sqrt(0.0566 + 3.75 * v**2)) for v in (0.065, 0))
    assert f"{floored:.3f} ({bare:.3f})" in coldcalc("calibrate", path, "-m", "P_nG", "-o", path.with_suffix(".md")).out


def test_a_factor_just_short_does_not_read_as_enough(coldcalc, saved):
    phi = coldcalc("calibrate", saved(), "-m", "P_nG", "--json").json["methods"]["P_nG"]["phi"]
    out = coldcalc("calibrate", saved(), "-m", "P_nG", "--set", f"C_phi={1.52 * 0.8498 / phi}").out
    assert "UNSAFE" not in out  # there is no verdict on LRFD's factor with another coefficient
    out = coldcalc("calibrate", saved(), "-m", "P_nG", "--set", f"M_m={1.1 * 0.8498 / phi}").out
    assert "φ = 0.8498, so the method is unsafe" in out


def test_another_code_gets_no_verdict_from_lrfds_constants(coldcalc, saved):
    found = coldcalc("calibrate", saved(), "-m", "P_nG", "--set", "code=NBR 14762:2010", "--json").json
    assert found["methods"]["P_nG"]["supported"] is None
    assert any("do not hold under NBR" in warning for warning in found["warnings"])


@pytest.mark.parametrize(
    ("lines", "arguments", "message"),
    [
        ((HEADER, *ROWS[:2]), (), "at least 3 tests, not 2"),
        ((HEADER, *ROWS, "e,Y,100,100,0"), (), "row 6, column E (P_test [kN])"),
        ((HEADER, *ROWS, "e,Y,100,100,-70"), (), "out of range"),
        ((HEADER, *ROWS, "e,Y,100,100,"), (), "row 6: has no failure load"),
        ((HEADER, *ROWS, "e,Y,100,,70"), (), "e (row 6): P_G: missing"),
        ((HEADER.replace("P_test [kN]", "P_test [N]"), *ROWS), (), "Check the units"),
        ((HEADER.replace("P_test [kN]", "P_test"), *ROWS), (), "has no unit"),
        ((HEADER.replace("P_test", "Result"), *ROWS), (), "one column of failure loads"),
        ((HEADER + ",P test [kN]", *(row + ",1" for row in ROWS)), (), "one column of failure loads"),
        ((HEADER + ",e [mm]", *(row + ",5" for row in ROWS)), (), "must be zero"),
        ((), ("-m", "lambda_G"), "not a predicted force"),
        ((), ("-m", "gdms"), "Did you mean"),
        ((), ("-m", "A1"), "needs the sizes"),
        ((), ("--group-by", "labs"), "Did you mean lab?"),
        ((), ("--set", "V_P=0.01"), "V_P: cannot be set here"),
        ((), ("--set", "beta0=3"), "Did you mean beta_0?"),
        ((), ("--set", "project.nmae=x"), "unknown key"),
    ],
)
def test_refusals(coldcalc, saved, lines, arguments, message):
    found = coldcalc("calibrate", saved(*lines), "-m", "P_nG", *arguments)
    assert (found.status, found.out) == (2, "")
    assert message in found.err


def test_the_ratios_as_a_spreadsheet(coldcalc, saved):
    path = saved()
    coldcalc("calibrate", path, "-m", "P_nG", "-o", out := path.with_name("out.csv"), "-o", out.with_suffix(".xlsx"))
    rows = list(csv.DictReader(out.read_text("utf-8-sig").splitlines()))
    assert [float(row["P_nG ratio"]) for row in rows] == pytest.approx(RATIOS)
    cells = [cell.value for cell in openpyxl.load_workbook(out.with_suffix(".xlsx")).active[2]]
    assert cells == pytest.approx([2, "a", 59.22, 65.8, 0.9, "met", "yes"])


def test_the_document(coldcalc, saved):
    path = saved()
    sets = ("title=Rack uprights", "project=Mill", "engineer=Ana Lima", "units=US")
    coldcalc("calibrate", path, "-m", "P_nG", "-o", path.with_suffix(".pdf"), *(f"--set={item}" for item in sets))
    text = " ".join(" ".join(page.extract_text() for page in PdfReader(path.with_suffix(".pdf")).pages).split())
    for expected in ("Rack uprights", "Mill", "Ana Lima", "1.125", "lowest ratio: a", "14.79", "sample statistics"):
        assert expected in text


def test_redo_needs_only_the_recipe(saved):
    folder = Folder(saved().parent)
    own = folder.add(saved(OWN, name="own.toml"), 10_000)
    run = CalibrationRun(Request("tests.csv", ["rankine"], {"checker": "Bo"}, [own], group_by=["lab"]), folder)
    work = calibration.CalibrationReport(run)
    arguments = json.loads(json.dumps(work.recipe.arguments))
    again = redo_calibration(arguments, work.recipe.files)
    assert (again.data(), again.project, list(again.summary())) == (work.data(), work.project, list(work.summary()))
    for key, value in (("file", None), ("file", "../tests.csv"), ("methods", "dsm"), ("date", "soon"), ("extra", 1)):
        with pytest.raises(InputError):
            redo_calibration({**arguments, key: value}, work.recipe.files)


def test_the_example_runs(coldcalc, monkeypatch):
    monkeypatch.chdir(ROOT / "examples" / "calibration")
    lines = [line for line in Path("README.md").read_text("utf-8").splitlines() if line.startswith("coldcalc ")]
    assert len(lines) == 3
    for line in lines:
        assert "40 tests from tests.csv" in coldcalc(*shlex.split(line)[1:-2]).out
