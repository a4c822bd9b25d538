"""How the keys of a sheet's members and connections are read and shown."""

import pytest

from reports.inputs.sheets.fences import read_key
from tests.sheets import checked, errors, fence, lines, shown

JOIST = (
    *("code = AISI S100-16 ASD", "combinations = ASCE 7-22", "section = 800S162-54", "f_y = 50 ksi"),
    *("dead = 20 plf", "braces_top = continuous", "bears_on = web", "deflection_limit_total = L/240"),
)
JOINT = (
    *("code = AISI S100-16 ASD", "V_u = 200 lb", "P_nvs = 1400 lb"),
    *("t_1 = 0.0566 in", "f_u1 = 65 ksi", "end_1 = none", "t_2 = 0.0566 in", "f_u2 = 65 ksi", "end_2 = none"),
)


@pytest.mark.parametrize(
    ("typed", "value"),
    [("screw = #10", "#10"), ("screw=#10-16  # at each stud", "#10-16"), ("screw = # 10 of them", "")],
)
def test_a_hash_that_opens_a_size_is_no_comment(typed, value):
    assert read_key(typed) == ("screw", value)


def test_a_screw_is_the_same_under_either_spelling():
    sheets = [checked(fence("connection", *JOINT, f"screw = {size}", name="C1")) for size in ("#10", "No. 10")]
    with_hash, in_words = (sheet.data()["connections"][0]["utilisation"] for sheet in sheets)
    assert with_hash == in_words > 0


@pytest.mark.parametrize("typed", ["size = #10", 'P = P_nv(screw = "#10", t_1 = 1 mm)'])
def test_a_line_of_calculation_says_that_a_hash_starts_a_comment(typed):
    assert '"No. 10"' in errors(lines(typed))[0]


def test_a_list_with_commas_is_told_to_use_semicolons():
    [error] = errors(fence("member", *JOIST, "span = 14 ft, 12 ft", name="J1"))
    assert "span:" in error and "Part a list with semicolons" in error


def test_a_list_stands_in_brackets_and_an_allowable_reaction_is_not_called_factored():
    report = shown(fence("member", *JOIST, "span = max(6 ft, 5 ft); 5 ft", name="J1") + lines("R = 2*J1.R_1_max"))
    assert "span = [max(6 ft, 5 ft); 5 ft]" in report
    assert "Reaction under the load" in report and "Factored reaction" not in report
