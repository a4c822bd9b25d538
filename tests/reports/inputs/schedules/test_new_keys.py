"""A column that has the name of a new key is read only where the map names it, or a new demand needs it."""

import pytest

import coldcalc
from clauses.checks.tension.strap import FASTENER_HOLES
from clauses.library import LIBRARY
from reports.inputs.schedules.columns.releases import COMPUTED, new_keys
from reports.inputs.tables.column import DEMANDS
from reports.inputs.tables.versions import SECOND, under_reading

JOIST = {"code": "AISI S100-16 LRFD", "section": "800S200-54", "f_y": "50 ksi"}
LOADED = {"span": "12 ft", "spacing": "16 in", "dead": "10 psf", "live": "40 psf"}
HELD = {
    "combinations": "ASCE 7-16",
    "braces_top": "continuous",
    "checked_elsewhere": {"crippling": "C4", "deflection": "C5"},
}


def keys(cases):
    return [row.keys for row in cases.rows()]


@pytest.mark.slow
def test_no_new_name_changes_a_row_with_a_given_demand(read):
    names = sorted(new_keys(LIBRARY) - set(DEMANDS) - COMPUTED - FASTENER_HOLES.keys)
    older = under_reading(LIBRARY, SECOND)
    compared = 0
    for name in names:
        text = f"name,L [m],demand [kN],{name}\nC1,2,5,x\n"
        try:
            before = keys(read(text, library=older, has_all_demands=True))
        except coldcalc.InputError:
            continue
        assert keys(read(text, has_all_demands=True)) == before == [{"L": "2 m", "demand": "5 kN"}], name
        compared += 1
    assert compared > 0.7 * len(names)


def test_such_columns_go_through_to_the_results(studs):
    header = "name,demand [kN],spacing,lap,screw,detail,N_b,track,insulation,built_up"
    outcome = studs(f"{header}\nC1,15,16 in o.c.,none,No. 10,D3,50,T1,R-19,no\n")
    assert outcome.status == 0
    assert [outcome.rows[0][key] for key in ("spacing", "detail", "N_b")] == ["16 in o.c.", "D3", "50"]
    assert '--column "N_b=N_b"' in " ".join(outcome.out.split())


def test_a_new_demand_reads_what_it_needs_and_no_more(read):
    cases = read("name,demand [kN],R_u [kN],N_b [mm],detail\nC1,5,,see plan,D1\nB1,,3,50,D2\n")
    assert keys(cases) == [{"demand": "5 kN"}, {"R_u": "3 kN", "N_b": "50 mm"}]
    assert [row.carried["N_b"].text for row in cases.rows()] == ["see plan", ""]


def test_a_new_demand_is_on_both_channels_of_a_pair(read):
    assert keys(read("name,R_u [kN],built_up\nB1,3,back-to-back\n")) == [{"R_u": "3 kN", "built_up": "back-to-back"}]


def test_the_map_or_the_job_asks_for_one(read):
    text = "name,N_b [mm],detail\nB1,50,brief\n"
    assert keys(read(text, columns={"detail": "detail"})) == [{"detail": "brief"}]
    assert keys(read(text, shared={"R_u": "3 kN"})) == [{"N_b": "50 mm"}]


def test_a_new_force_with_its_unit_is_read(read):
    assert "m_t" in keys(read("name,M_ux [kip*in],m_t [lbf*in/in]\nB1,5,2\n"))[0]


def test_a_dead_load_beside_a_demand_is_no_misspelt_demand(studs):
    outcome = studs("name,demand [kN],dead [kN]\nC1,15,6\n")
    assert outcome.status == 2
    assert "looks like a load" in outcome.err
    assert "close to" not in outcome.err


@pytest.mark.slow
def test_rows_with_loads_stand_among_rows_with_demands():
    table = {
        "name": ["C1", "J1", "J2", "J3"],
        "L [ft]": [8, "-", "-", "-"],
        "demand [kip]": [2, "-", "-", "-"],
        "span [ft]": [None, 12, 14, "10; 10"],
        "spacing [in]": ["24 o.c.", 16, 16, 16],
        "dead [psf]": [None, 10, 10, 10],
        "live [psf]": [None, 40, 40, 40],
    }
    result = coldcalc.check_schedule(table, **JOIST, **HELD)
    alone = [coldcalc.check(**JOIST, L="8 ft", demand="2 kip")]
    alone += [coldcalc.check(**JOIST, **HELD, **LOADED | {"span": span}) for span in ("12 ft", "14 ft", "10 ft; 10 ft")]
    assert not result.errors
    assert result.table["utilisation"] == pytest.approx([member.utilisation for member in alone], rel=1e-12)
    assert result.table["spacing [in]"] == ["24 o.c.", "", "", ""]
    assert result.member("J3").warnings == alone[3].warnings


@pytest.mark.slow
def test_a_load_of_the_job_keeps_its_thousands_beside_a_table_of_decimal_commas():
    keys = {**JOIST, **HELD, "dead": "0.5 kN/m", "live": "1,500 N at 1 m"}
    result = coldcalc.check_schedule({"name": ["J1"], "span [m]": ["3,5"]}, **keys)
    plain = coldcalc.check(**keys | {"live": "1500 N at 1 m"}, span="3.5 m")
    assert result.member("J1").utilisation == pytest.approx(plain.utilisation, rel=1e-12)


def test_a_pass_must_hold_with_the_carried_keys_read():
    braced = {
        **JOIST,
        "section": "800S250-54",
        "f_u": "65 ksi",
        "L": "20 ft",
        "L_y": "2 ft",
        "L_t": "2 ft",
        "M_ux": "55 kip*in",
    }
    purlin = {"through_fastened": ["true"], "purlin_span": ["simple"]}
    table = {"name": ["P1"], **purlin, "insulation": ["R-19"]}
    mapped = coldcalc.check_schedule(table, **braced, columns={key: key for key in purlin} | {"insulation": "unused"})
    assert mapped.status == "fail"
    (error,) = coldcalc.check_schedule(table, **braced).errors
    assert f"{mapped.table['utilisation'][0]:.2f} with through_fastened = true" in error
    assert coldcalc.check_schedule(table, **braced, columns={"*": "unused"}).status == "pass"


def test_a_carried_key_does_not_save_a_member_that_fails():
    table = {"name": ["B1"], "M_ux [kip*in]": [100], "built_up": ["back-to-back"]}
    assert coldcalc.check_schedule(table, **JOIST, L="2 ft", columns={"built_up": "built_up"}).status == "pass"
    assert coldcalc.check_schedule(table, **JOIST, L="2 ft").status == "fail"
