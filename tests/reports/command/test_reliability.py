import json
import math
from pathlib import Path

import pytest

from clauses import InputError
from clauses.reliability import form
from reports.content.common.document import Figure
from reports.content.statistics import reliability
from reports.inputs.folder import Folder
from reports.inputs.statistics_request import Request
from reports.runs.statistics import ReliabilityRun
from reports.studies import redo_reliability

EXAMPLE = Path(__file__).parents[3] / "examples" / "calibration" / "tests.csv"
LRFD = ("--code", "AISI S100-16 LRFD")
GDSM = ("--set", "P_m=1.02", "--set", "V_P=0.11", "--set", "distribution=lognormal")


@pytest.mark.slow
def test_json_and_its_substitutions(coldcalc):
    found = coldcalc("reliability", *LRFD, *GDSM, "--json").json
    assert found["beta"] == pytest.approx({"fosm": 2.680, "form": 2.601, "mcs": 2.59}, abs=0.003)
    low, high = found["simulation"]["beta"]
    assert low < found["beta"]["mcs"] < high
    at = {name: entry["value"] for name, entry in found["design_point"].items()}
    assert 9.2 / 0.85 * at["P"] * at["M"] * at["F"] == pytest.approx(at["D"] + at["L"])
    assert len(found["steps"]) > 20
    for step in found["steps"]:
        assert step.get("solver") or eval(step["substitution"], {**vars(math)}) == pytest.approx(
            float(step["result"]), 1e-3
        )


def test_the_users_own_combination(coldcalc):
    own = ("--set", "gamma_D=1.35", "--set", "gamma_L=1.5", "--set", "safety_factor=1.2")
    found = coldcalc("reliability", *own, *GDSM, "--samples", "0", "--json").json
    assert found["beta"] == pytest.approx({"fosm": 2.607, "form": 2.539, "mcs": None}, abs=0.001)
    assert any("Give beta_0" in warning for warning in found["warnings"])


def test_nbr_is_labelled_as_a_draft_and_a_shortfall_is_flagged(coldcalc):
    out = coldcalc("reliability", "--code", "NBR 14762:2010", "--set=P_m=1", "--set=V_P=0.15", "--samples=0").out
    assert "draft revision" in out
    assert out.count("NOT MET") == 2


@pytest.mark.slow
def test_a_file_gives_the_result_of_its_statistics(coldcalc, tmp_path):
    page = tmp_path / "study.html"
    found = coldcalc("reliability", EXAMPLE, "-m", "ftg", *LRFD, "--samples=50000", "--json", "-o", page).json
    tests = coldcalc("calibrate", EXAMPLE, "-m", "ftg", "--json").json["methods"]["ftg"]
    given = (f"--set={key}={tests[key]}" for key in ("P_m", "V_P"))
    assert found["beta"] == coldcalc("reliability", *LRFD, *given, "--samples=50000", "--json").json["beta"]
    assert "Design point" in page.read_text("utf-8")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (GDSM, "code: missing"),
        (LRFD, "P_m: missing"),
        ((*LRFD, *GDSM, "--samples", "10"), "no failure among the 10 samples"),
        ((*LRFD, *GDSM, "--set", "f_y=450 MPa"), "no such key"),
        ((*LRFD, *GDSM, "--set", "code=NBR 14762:2010"), "given twice"),
        ((*LRFD, *GDSM, "-m", "dsm"), "need a file of tests"),
        ((EXAMPLE, *LRFD), "methods to judge"),
        ((EXAMPLE, *LRFD, "-m", "ft,ftg"), "one method at a time"),
        ((EXAMPLE, *LRFD, "--set", "methods=ft,ftg"), "one method at a time"),
        ((EXAMPLE, *LRFD, "-m", "ft", *GDSM), "comes from the tests"),
    ],
)
def test_refusals(coldcalc, arguments, message):
    found = coldcalc("reliability", *arguments)
    assert (found.status, found.out) == (2, "")
    assert message in found.err


def test_form_that_does_not_converge_gives_no_number(coldcalc, monkeypatch):
    monkeypatch.setattr(form, "MAX_ITERATIONS", 2)
    found = coldcalc("reliability", *LRFD, *GDSM, "--json")
    assert (found.status, found.out) == (2, "")
    assert "FORM does not converge" in found.err


def test_redo_needs_only_the_recipe_and_bounds_the_samples():
    settings = {"code": "NBR 14762:2010", "P_m": "1.02", "V_P": "0.11", "title": "Uprights"}
    work = reliability.ReliabilityReport(ReliabilityRun(Request(settings=settings, samples=30_000), Folder(None)))
    arguments = json.loads(json.dumps(work.recipe.arguments))
    again = redo_reliability(arguments, {})
    assert (again.data(), again.title) == (work.data(), "Uprights")
    assert sum(isinstance(block, Figure) for block in again.body()) == 2
    for key, value in (("samples", 10**15), ("samples", 1e3), ("seed", True), ("settings", {"P_m": [1]})):
        with pytest.raises(InputError):
            redo_reliability({**arguments, key: value}, {})
