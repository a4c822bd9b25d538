"""The constants that close a jump, and a built-in clause that is copied and amended."""

import json
import math
import pickle
import re
from pathlib import Path

import pytest

import clauses
import reports
from clauses import DefinitionError, InputError
from clauses.library import LIBRARY
from reports.content.clause.copy import amendment_file
from tests.clauses.proofs.own_files import clause, prove, write

CODE = {"code": "AISI S100-16 LRFD", "P_y": "100 kN", "P_L": "none", "P_D": "none", "P_G": "25 kN"}


def repairs(seam):
    return {(repair.kind, str(repair.constant), repair.side): repair.value for repair in seam.repairs}


@pytest.fixture
def amended(tmp_path, coldcalc):
    path = tmp_path / "amended.toml"
    text = coldcalc("show", "dsm.chi_n", "--format", "toml").out
    path.write_text(text.replace("0.877", "(0.658**2.25*2.25)").split("jumps")[0], encoding="utf-8")
    return path


@pytest.mark.slow
def test_the_column_curve(coldcalc):
    (seam,) = json.loads(coldcalc("continuity", "dsm.chi_n", "--json").out)["clauses"][0]["seams"]
    found = {(repair["constant"], repair["side"]): repair["value"] for repair in seam["repairs"]}
    assert found["0.877", "right"] == pytest.approx(2.25 * 0.658**2.25, rel=1e-12)
    assert found["0.658", "left"] == pytest.approx((0.877 / 2.25) ** (1 / 2.25), rel=1e-12)
    assert found["2", "right"] == pytest.approx(math.log(0.877 / 0.658**2.25, 1.5), rel=1e-12)
    place = found["1.5", "both"]
    assert 0.658 ** (place**2) == pytest.approx(0.877 / place**2, rel=1e-12) and abs(place - 1.5) < 0.01
    assert "0.877 becomes 0.877386" in " ".join(coldcalc("continuity", "dsm.chi_n").out.split())


def test_a_constant_keeps_its_unit(tmp_path, coldcalc):
    entry = clause("y", ["1", "q <= 4*ksi"], ["q/(5000*psi)", "otherwise"])
    path = write(tmp_path, {"q": 'unit = "ksi", range = "[1, 9]"'}, entry)
    (seam,) = json.loads(coldcalc("continuity", "--clauses", path, "--json").out)["clauses"][0]["seams"]
    found = [(repair["constant"], pytest.approx(repair["value"]), repair["unit"]) for repair in seam["repairs"]]
    assert found == [("1", 0.8, ""), ("5000", 4000, "psi"), ("4", 5, "ksi")]


def test_a_value_that_closes_one_point_of_the_seam_is_no_repair(tmp_path):
    entry = clause("y", ["2", "x <= 1"], ["3*x + z", "otherwise"])
    (seam,) = prove(write(tmp_path, {"z": 'unit = "", range = "[0.5, 2]"'}, entry))["y"].seams
    assert seam.repairs == () and seam.repairs_complete


def test_it_is_not_said_that_no_constant_can_while_one_in_a_condition_would(tmp_path):
    """With 1 in the place of 1.5, the branches meet."""
    entry = clause("y", ["x", "x <= 1.5*z"], ["z", "otherwise"])
    (seam,) = prove(write(tmp_path, {"z": 'unit = "", range = "[0.5, 2]"'}, entry))["y"].seams
    assert seam.verdict == "jump" and not seam.repairs_complete


def test_a_seam_is_not_moved_past_the_next_one(tmp_path):
    """The first two formulas are equal only at x = 3, where the second no longer applies."""
    entry = clause("y", ["3", "x <= 1"], ["x", "1 < x <= 2"], ["2", "otherwise"])
    assert repairs(prove(write(tmp_path, {}, entry))["y"].seams[0]) == {("constant", "3", "left"): 1}


def test_no_constant_becomes_zero_or_changes_its_sign(tmp_path):
    """The branches also meet with -0.2 for 0.3, with -0.3 for 0.2, and with the seam at 0."""
    entry = clause("y", ["2", "x <= 1"], ["2 + 0.3*x + 0.2*x**3", "otherwise"])
    found = repairs(prove(write(tmp_path, {}, entry))["y"].seams[0])
    assert found == {("constant", "2", "left"): 2.5, ("constant", "2", "right"): 1.5}


def test_a_repair_opens_no_other_part_of_its_seam(tmp_path):
    """With 1.6 for 1.5, or with the seam moved, the case of 3/x would no longer meet the first."""
    entries = clause("fits", "x <= 2"), clause("y", ["1.5", "fits"], ["3/x", "g == 'p'"], ["3.2/x", "otherwise"])
    (seam,) = prove(write(tmp_path, {"fits": "", "g": 'choices = ["p", "q"]'}, *entries))["y"].seams
    assert repairs(seam) == {("constant", "3.2", "both"): 3}


def test_a_number_that_is_also_written_further_upstream_is_not_offered(tmp_path):
    """0.8 stands on both sides, once through w, so no value of it closes 0.8*2 = 0.8*2.2."""
    entries = clause("fits", "x <= 2"), clause("w", "0.8*x"), clause("y", ["w", "fits"], ["0.8*2.2", "otherwise"])
    (seam,) = prove(write(tmp_path, {"fits": "", "w": ""}, *entries))["y"].seams
    assert repairs(seam) == {("constant", "2.2", "both"): 2}


def test_a_rounded_repair_comes_with_a_formula_that_closes_the_jump(tmp_path, coldcalc):
    def curve(constant):
        return write(tmp_path, {}, clause("y", ["0.658**(x**2)", "x <= 1.5"], [f"({constant})/x**2", "otherwise"]))

    printed = " ".join(coldcalc("continuity", "--clauses", curve("0.877386")).out.split())
    formula = re.search(r"0\.877386 becomes \S+ \(exactly (.+?)\)[;.] ", printed)[1]
    assert prove(curve(formula)).ok


def test_repairs_are_pickled_with_their_seam(tmp_path):
    (seam,) = prove(write(tmp_path, {}, clause("y", ["1", "x <= 1"], ["2", "otherwise"])))["y"].seams
    copy = pickle.loads(pickle.dumps(seam))
    assert repairs(copy) == {("constant", "1", "left"): 2, ("constant", "2", "right"): 1} and copy.repairs_complete


def test_an_amended_clause_takes_the_originals_place_and_is_marked(amended, coldcalc):
    done = coldcalc("continuity", "--clauses", amended)
    assert done.status == 0 and "1 continuous" in done.out and "not as published" in " ".join(done.out.split())
    found = clauses.solve("P_nG", P_y="100 kN", P_G="25 kN", library=reports.load_clauses(amended))
    assert found.value.m_as("kN") == pytest.approx(25 * 2.25 * 0.658**2.25, rel=1e-12)
    assert any("dsm.chi_n" in warning and "amended" in warning for warning in found.warnings)
    assert clauses.solve("P_nG", P_y="100 kN", P_G="25 kN").value.m_as("kN") == pytest.approx(25 * 0.877)


@pytest.mark.slow
def test_a_calibration_says_that_a_clause_is_amended(amended, coldcalc):
    tests = amended.with_name("tests.csv")
    rows = [f"T{load},100,none,none,25,{load}" for load in (21, 22, 23, 24)]
    tests.write_text("\n".join(["name,P_y [kN],P_L [kN],P_D [kN],P_G [kN],P_test [kN]", *rows]), encoding="utf-8")
    done = coldcalc("calibrate", tests, "--method", "dsm", "--clauses", amended, "--json")
    assert json.loads(done.out)["methods"]["dsm"]["P_m"] == pytest.approx(22.5 / (25 * 2.25 * 0.658**2.25))
    assert "not as published" in done.out


def test_no_member_is_checked_to_an_amended_clause(amended, coldcalc):
    with pytest.raises(InputError, match="as published"):
        clauses.check(**CODE, library=reports.load_clauses(amended))
    job = Path(amended).with_name("job.toml")
    job.write_text("[[member]]\n" + "".join(f'{key} = "{value}"\n' for key, value in CODE.items()), encoding="utf-8")
    done = coldcalc("check", job, "--clauses", amended)
    assert done.status == 2 and "as published" in done.err


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ('amends = "dsm.chi"\nformula = "1"', "no built-in clause"),
        ('amends = "dsm.chi_n"\nformula = "P_y"', "dimensionally"),
        ('amends = "dsm.chi_n"\nformula = "P_nG/P_y"', "circle"),
        ('amends = "dsm.chi_n"\nformula = "1"\nvariable = "P_nG"', "keeps the id"),
    ],
)
def test_a_wrong_amendment(tmp_path, keys, cause):
    with pytest.raises(DefinitionError, match=cause):
        reports.load_clauses(write(tmp_path, {}, f'[[clause]]\ncite = "Test"\n{keys}'))


@pytest.mark.slow
def test_a_copy_that_is_not_changed_is_the_same_equation(tmp_path):
    for number, original in enumerate(list(LIBRARY.clauses.values())[::5]):
        path = tmp_path / f"{number}.toml"
        path.write_text(amendment_file(original), encoding="utf-8")
        copy = reports.load_clauses(path).clauses[original.id]
        assert [x.written for x in copy.expressions] == [x.written for x in original.expressions], original.id
