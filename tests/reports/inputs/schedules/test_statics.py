"""The rows of one member and load case must fit together as statics, in a schedule as in an export."""

import pytest

import coldcalc

STUD = {"code": "AISI S100-16 LRFD", "section": "600S162-54", "f_y": "345 MPa", "L": "3 m"}
BRACED = {"L_y": "1.5 m", "L_t": "1.5 m"}
ONE_CASE = {"case": ["ULS", "ULS"]}
END_SHEARS = {"V_u [kN]": [-10, 10]}


def checked(columns, **keys):
    count = len(next(iter(columns.values())))
    return coldcalc.check_schedule({"name": ["P1"] * count, **columns}, **STUD | keys)


@pytest.mark.parametrize(
    "placing", [ONE_CASE, {}, {"Station [m]": [0, 3]}, {"Node": ["I", "J"]}, {"Gap [mm]": [5, 200]}]
)
@pytest.mark.parametrize("moments", [{}, {"M_ux [kN*m]": [0, 0]}])
def test_end_shears_of_opposite_sign_mean_a_moment_between_them(placing, moments):
    """With all of the 20 kN at the middle of 3 m, the moment is 15 kN·m."""
    assert "moment peaks between them" in checked(placing | moments | END_SHEARS).errors[0]
    assert (
        "with M_ux = 15 kN·m" in checked(placing | moments | END_SHEARS | {"demand [kN]": [5, 5]}, **BRACED).errors[0]
    )


def test_small_end_moments_do_not_hide_the_peak():
    result = checked(ONE_CASE | END_SHEARS | {"M_ux [kN*m]": ["0,1", "0,1"]})
    assert "with M_ux = 15,1 kN·m" in result.errors[0]


@pytest.mark.parametrize(
    "columns",
    [
        {"V_u [kN]": [-10]},
        {"case": ["pressure", "suction"], **END_SHEARS},
        {"V_u [kN]": [2, -2], "M_ux [kN*m]": [1, -1]},
        {"V_u [kN]": [10, 8], **ONE_CASE},
        {"case": ["ULS"] * 3, "V_u [kN]": [2, 0, -2], "M_ux [kN*m]": [0, 1.5, 0]},
        {"case": ["ULS"] * 3, "V_u [kN]": [2, -2, 0], "M_ux [kN*m]": [0, 0, 1.5]},
    ],
    ids=["one row", "two cases", "unnamed cases", "one sign", "with the middle", "the middle last"],
)
def test_rows_that_fit_together_pass(columns):
    assert checked(columns, **BRACED).status == "pass"


@pytest.mark.parametrize("placing", [{"case": ["ULS"] * 3}, {"Station [m]": [3, 0, 1.5]}])
def test_a_gradient_that_the_moments_contradict_withholds_the_pass(placing):
    uniform = placing | {"M_ux [kN*m]": [1.8] * 3}
    plain = coldcalc.check(**STUD, M_ux="1.8 kN*m").utilisation
    for result in (checked(uniform | {"C_b": [1.67] * 3}), checked(uniform, C_b=1.67)):
        assert f"{plain:.2f} with C_b = 1." in result.errors[0]


@pytest.mark.parametrize(
    "columns",
    [
        {"case": ["ULS"] * 3, "M_ux [kN*m]": [0, 0.9, 1.8], "C_b": [1.67] * 3},
        {"M_ux [kN*m]": [1.8, 1.8], "C_b": [1.67, 1.67]},
        {"M_ux [kN*m]": [1.8, 1.8], "C_b": [1.67, 1.75], **ONE_CASE},
    ],
    ids=["falling", "unnamed cases", "two segments"],
)
def test_a_gradient_that_nothing_contradicts_stands(columns):
    assert checked(columns).status == "pass"


def test_a_gradient_from_the_command_line_is_held_against_the_moments_too(studs):
    rows = "name,case,M_ux [kN*m],C_b\nP1,ULS,1.8,1\nP1,ULS,1.8,1\n"
    assert "with C_b = 1." in studs(rows, "--set", "C_b=1.67", L="3 m").err


def test_the_lightest_section_must_carry_the_peak():
    result = checked(ONE_CASE | END_SHEARS | {"demand [kN]": [5, 5]}, **BRACED, section="lightest of 600S162-*")
    assert "with M_ux = 15 kN·m" in result.errors[0]


@pytest.mark.parametrize("merged", [{"case": ["ULS", ""]}, {"name": ["P1", ""], **ONE_CASE}])
def test_merged_cells_do_not_part_the_ends_of_a_member(merged):
    result = checked(merged | END_SHEARS | {"demand [kN]": [5, 5]}, **BRACED)
    assert "with M_ux = 15 kN·m" in result.errors[0]


def test_a_default_moment_that_a_column_replaces_does_not_stand_for_the_peak(coldcalc, tmp_path):
    defaults = "".join(f'{key} = "{value}"\n' for key, value in (STUD | {"M_ux": "0.1 kN*m"}).items())
    (tmp_path / "rows.csv").write_text("name,case,V_u [kN],M_ux [kN*m]\nP,U,10,0\nP,U,-10,0\n")
    (tmp_path / "job.toml").write_text(f'schedule = "rows.csv"\n[defaults]\n{defaults}')
    ran = coldcalc("check", tmp_path / "job.toml", "--json")
    assert (ran.status, "moment peaks between them" in ran.err) == (2, True)


def test_a_carried_key_that_cannot_be_checked_as_it_stands_withholds_the_pass():
    beam = {"M_ux [kN*m]": [1.0]}
    assert not checked(beam, **BRACED).errors
    assert "load_at" in checked(beam | {"load_at": ["mid-flange"]}, **BRACED).errors[0]


@pytest.mark.parametrize(
    "columns",
    [
        {"name": ["P1", "P1", ""], "V_u [kN]": [-10, 10, 1]},
        {"case": ["W", "", ""], "V_u [kN]": [1, -10, 10], "M_ux [kN*m]": [0.5, 0, 0]},
    ],
)
def test_a_blank_that_may_be_a_merged_cell_hides_no_pair_of_ends(columns):
    assert "moment peaks between them" in checked(columns, **BRACED).errors[0]
