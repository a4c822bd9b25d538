"""The lightest section in a schedule. In tension 362S162-33, -43 and -54 carry 7.8, 10.1 and 12.5 kip."""

import pytest

STEEL = {"f_y": "33 ksi", "f_u": "45 ksi", "L": ""}
ANY = "lightest of 362S162-*"


def taken(outcome):
    return {member["name"]: (member["section"], member["status"]) for member in outcome.json["members"]}


def test_all_the_load_cases_of_a_member_share_its_section(studs):
    outcome = studs("name,T_u [kip]\nA,7.7\nB,7\nA,8\nC,20\n", "--json", section=ANY, **STEEL)
    assert taken(outcome) == {"A": ("362S162-43", "pass"), "B": ("362S162-33", "pass"), "C": ("362S162-54", "fail")}
    # With its own section the first row would be used to 0.99.
    assert float(outcome.rows[0]["utilisation"]) == pytest.approx(7.7 / (0.9 * 0.340 * 33), rel=0.003)
    assert "362S162-43 is the lightest" in outcome.rows[0]["warnings"]


def test_a_column_may_ask_for_some_members_and_name_the_others(studs):
    outcome = studs(f"name,section,T_u [kip]\nA,{ANY},8\nB,362S162-33,8\n", **STEEL)
    assert [row["status"] for row in outcome.rows] == ["pass", "fail"]


def test_a_setting_beats_the_column(studs):
    outcome = studs("name,section,T_u [kip]\nA,362S162-33,8\n", "--json", "--set", f"section={ANY}", **STEEL)
    assert taken(outcome) == {"A": ("362S162-43", "pass")}


@pytest.mark.parametrize("other", ["362S162-33,7", f"{ANY},oops"])
def test_no_load_case_passes_if_another_differs_or_is_wrong(studs, other):
    outcome = studs(f"name,section,T_u [kip]\nA,{ANY},8\nA,{other}\nB,{ANY},7\n", **STEEL)
    assert [row["status"] for row in outcome.rows] == ["error", "error", "pass"]


def test_a_table_of_forces(coldcalc, tmp_path):
    member = f'name = "A"\ncode = "AISI S100-16 LRFD"\nsection = "{ANY}"\nf_y = "33 ksi"\nf_u = "45 ksi"\n'
    (tmp_path / "job.toml").write_text(f'forces = "f.csv"\n[[member]]\n{member}')
    (tmp_path / "f.csv").write_text("member,case,T_u [kip]\nA,1,7\nA,2,11\n")
    assert taken(coldcalc("check", tmp_path / "job.toml", "--json")) == {"A": ("362S162-54", "pass")}
