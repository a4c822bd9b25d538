"""The lightest section that passes. Tension has plain strengths, 0.9·A·f_y, so the answers follow from the areas."""

import json

import pytest

import clauses
from clauses.sections.stock import read_candidates, stocked_grades
from tests.clauses.checks.beams import ASD, checked, refusal, warned
from tests.members import job

# SFIA's areas, in in²: 0.262 for 362S162-33, 0.340 for -43, 0.422 for -54, 0.524 for -68 and 0.724 for -97.
# The first two are stocked in 33 ksi, the last two in 50 ksi, and 362S162-54 in both.
TIE = {"section": "lightest of 362S162-*", "T_u": "9 kip"}
AT_33, AT_50 = {"f_y": "33 ksi", "f_u": "45 ksi"}, {"f_y": "50 ksi", "f_u": "65 ksi"}
BEARING = {"R_u": "0.3 kip", "N_b": "3.5 in", "e_end": "0 in", "e_opp": "none", "fastened": True}
JOIST = {"span": "10 ft", "dead": "60 plf", "live": "160 plf", "combinations": "ASCE 7-22", "braces_top": "continuous"}
JOIST |= {"code": ASD, "section": "lightest of 1000S162-*", "f_y": "50 ksi", "deflection_limit": "L/360"}


def tried(member):
    return [(trial.section, trial.status) for trial in member.assessment.search.trials]


def test_the_first_to_pass_is_taken_and_the_next_lighter_is_explained():
    member = checked(TIE | AT_33)
    assert (member.section, member.status) == ("362S162-43", "pass")
    assert member.utilisation == pytest.approx(9 / (0.9 * 0.340 * 33), rel=0.003)
    assert member.assessment.search.next_lighter.utilisation == pytest.approx(9 / (0.9 * 0.262 * 33), rel=0.003)
    assert warned(member, "The next lighter, 362S162-33, fails: Tension, at 1.15")


@pytest.mark.parametrize("f_y", ["50 ksi", "345 MPa"])
def test_only_the_sections_that_are_stocked_in_the_grade_are_tried(f_y):
    assert tried(checked(TIE | AT_50, f_y=f_y)) == [("362S162-54", "pass")]


def test_without_a_grade_each_stocked_one_is_tried_from_the_lowest():
    # In ASD, SFIA lists 0.909 kip for 600S162-54 of 50 ksi, and so 0.600 kip for 33 ksi.
    member = checked(BEARING, code=ASD, section="lightest of 600S162-*", R_u="0.8 kip")
    assert tried(member)[-2:] == [("600S162-54 (33 ksi)", "fail"), ("600S162-54 (50 ksi)", "pass")]
    assert member.assessment.search.next_lighter.section == "600S162-43 (33 ksi)"


def test_a_list_is_tried_by_area_and_a_named_section_outside_its_stock_is_warned_of():
    member = checked(TIE | AT_50, section="lightest of 362S162-68, 362S162-33; 362S162-54")
    assert member.section == "362S162-33"
    assert warned(member, "does not list 362S162-33 in this grade")


def test_pairs_weigh_twice_as_much():
    member = checked(TIE | AT_33, section="lightest of (2) 362S162-* boxed; 362S162-* (33 ksi)", T_u="14 kip")
    assert tried(member)[-2:] == [("362S162-54 (33 ksi)", "fail"), ("(2) 362S162-33 boxed", "pass")]


def test_if_none_passes_the_member_fails_with_the_nearest():
    member = checked(TIE | AT_33, T_u="90 kip")
    assert (member.section, member.status, member.assessment.search.taken) == ("362S162-54", "fail", None)
    assert warned(member, "No section of 362S162-* passes")


def test_a_refused_section_is_never_taken():
    member = checked(BEARING, section="lightest of 1200S162-54; 1200S162-68", f_y="50 ksi")
    assert tried(member) == [("1200S162-54", "refused"), ("1200S162-68", "pass")]
    assert warned(member, "The next lighter, 1200S162-54, is refused: R_u: AISI's rule")


@pytest.mark.slow
def test_a_member_with_loads():
    member = checked(JOIST, N_b="3.5 in", fastened=True)
    assert (member.section, member.assessment.search.next_lighter.check.name) == ("1000S162-68", "crippling")
    assert "N_b" in refusal(JOIST)  # Each pass is withheld.


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (TIE | AT_33 | {"section": "lightest of"}, "names or patterns"),
        (TIE | AT_33 | {"section": "lightest of 900S*"}, "no stocked section fits"),
        (TIE | AT_33 | {"section": "lightest of 362S162-55"}, "thickness in mils"),
        (TIE | {"f_y": "55 ksi", "f_u": "70 ksi"}, "stocked in this grade"),
        (TIE | {"f_u": "65 ksi"}, "belongs to one grade"),
        (TIE | AT_33 | {"A": "1 in^2"}, "A: belongs to one section"),
        (AT_33 | {"section": TIE["section"], "M_ux": "1 kip*in", "M_G": "9 kip*in"}, "M_G: belongs to one section"),
        (TIE | {"f_y": "33 ksi"}, "f_u: missing"),
        ({"section": "lightest of 362S162-33", "P_G": "none", "P_L": "none", "P_D": "none"}, "sought for a load"),
    ],
)
def test_what_is_refused(keys, words):
    assert words in refusal(keys)


def test_a_single_variable_needs_a_single_section():
    with pytest.raises(clauses.InputError, match="Name one section"):
        clauses.solve("A", section="lightest of 800S*")


def test_names_keep_their_decimal_commas_and_grades():
    text = "lightest of Ue 100x50x17x1,20, Ue 150x60x20x2,00 or 600S162-54, 50 ksi,600S162-43,1000S162-68"
    names = [section.name for section in read_candidates(text).named]
    assert names == ["Ue 100x50x17x1,20", "Ue 150x60x20x2,00", "600S162-54 (50 ksi)", "600S162-43", "1000S162-68"]


def test_every_stocked_name_is_read():
    assert len(read_candidates("lightest of *").matched) == len(stocked_grades()) == 394


def test_the_json_says_what_was_taken(tmp_path):
    from reports.command.main import main

    (tmp_path / "job.toml").write_text(job({"name": "T1", "code": "AISI S100-16 LRFD", **TIE, **AT_33}))
    assert main(["check", str(tmp_path / "job.toml"), "-o", str(tmp_path / "out.json")]) == 0
    member = json.loads((tmp_path / "out.json").read_text(encoding="utf-8"))["members"][0]
    assert member["section"] == member["lightest"]["taken"] == "362S162-43"
    lighter = member["lightest"]["next_lighter"]
    assert (lighter["section"], lighter["status"], lighter["check"]) == ("362S162-33", "fail", "tension")
