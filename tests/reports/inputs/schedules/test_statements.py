"""Words outside the columns of keys withhold a pass only if they may change it. The stud carries 18.95 kN."""

import shlex

import pytest

from tests.reports.inputs.schedules.books import workbook

P = "demand [kN]"
TABLE = [["name", P], ["C1", 15]]


def with_column(header, cell):
    return f'name,{P},"{header}"\nC1,15,"{cell}"\n'


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        *(("Notes", note) for note in ("K = 2.1", "L = 4.5 m", "Pu = 24 kN", "fy: 33 ksi", "cantilever, see detail")),
        *(("Notes", note) for note in ("use 362S162-33", "plus 10 kN from the stair")),
        *((header, "24") for header in ("D+L", "Qk", "WindLoad", "Tank weight [kN]")),
        *((header, "4.5") for header in ("Altura", "Floor to floor [m]", "Espesor")),
        ("Design basis", "ASD"),
        ("Norma", "NBR 14762"),
        ("Stud", "3-5/8 x 20ga"),
        ("restrained", "no"),
    ],
)
def test_a_cell_that_may_change_the_verdict(studs, header, cell):
    outcome = studs(content := with_column(header, cell))
    assert (outcome.status, f'--column "{header}=unused"' in outcome.err) == (2, True)
    assert studs(content, "--column", f"{header}=unused").status == 0


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        *(("Notes", note) for note in ("K = 1", "D = 5 kN, L = 6 kN", "P = 10 kN in service", "on a 600T125-54 track")),
        ("Part", "600S162-54"),
        ("Material", "50 ksi"),
        ("Standard", "AISI S100"),
        ("Base plate", "200x200x10"),
        ("Load path", "Roof beam B2"),
        ("Shear wall", "SW1"),
        ("Self weight [kN]", "0.04"),
        ("CO2 [kg]", "12"),
    ],
)
def test_a_cell_that_changes_nothing(studs, header, cell):
    assert studs(with_column(header, cell)).status == 0


@pytest.mark.parametrize(
    ("title", "status"),
    [
        *((title, 2) for title in ("Studs 362S162-33", "Loads are unfactored", "All studs are 4.5 m long")),
        *((title, 0) for title in ("Studs 600S162-54", "Steel: 345 MPa", "K = 1", "Height:,2400 mm")),
    ],
)
def test_a_title_is_compared_with_the_defaults(studs, title, status):
    assert studs(f"{title}\nname,{P}\nC1,15\n").status == status


@pytest.mark.parametrize("rows", ["362S162-33,15", "Cantilever 1,15", "362S162-33,\nC1,15"])
def test_a_name_that_is_a_section_or_a_support(studs, rows):
    assert '--column "name=name"' in studs(content := f"name,{P}\n{rows}\n").err
    assert studs(content, "--column", "name=name").status == 0


@pytest.mark.parametrize(
    ("rows", "status"),
    [
        ([["K", 2]], 2),
        ([["Mark", "C2", "C3"], ["Axial", 30, 30]], 2),
        ([["K", 1], ["f_y", "345 MPa"]], 0),
        ([["Item", "Qty", "Weight [kg]"], ["C1", 4, 12.5]], 0),
        ([["Product", "kg/m", "Price"], ["362S162-33", 1.3, 7]], 0),
    ],
)
def test_another_sheet(studs, rows, status):
    assert studs(workbook(TABLE, rows)).status == status


@pytest.mark.parametrize(
    ("rows", "status"),
    [
        ("Pequena,,5\nMédia,,30", 1),
        ("C1,,5\nTotal Fitness post,,30", 1),
        ("C1,D,10\nC1,L,10\nTotal,D+L,20", 1),
        ("C1,,15\nC2,,12\nTotal nível 1,,27\nC3,,9\nC4,,16\nTotal nível 2,,25\nTotal da obra,,52\nMédia,,13", 0),
    ],
)
def test_a_member_is_not_taken_for_a_total(studs, rows, status):
    assert studs(f"name,load case,{P}\n{rows}\n").status == status


@pytest.mark.parametrize(("header", "cell"), [("Fu", "65"), ("C_b", "n/a"), ("side_y", "left"), ("M_ux [kN*m]", "0")])
def test_the_keys_of_other_checks_go_through_a_schedule_of_columns(studs, header, cell):
    outcome = studs(with_column(header, cell))
    assert (outcome.status, outcome.rows[0][header]) == (0, cell)


@pytest.mark.parametrize(
    ("headers", "agrees", "differs"),
    [
        ("section,Gauge", "600S162-54,16", "600S162-54,20"),
        ("section,Part", "600S162-54,600S162-54", "600S162-54,600S162-54 (33 ksi)"),
        ("section,Mils", "600S162-54,54", "600S162-54,33"),
        ("f_y [MPa],Steel", "350,S350GD+Z", "350,S220GD+Z"),
        ("f_y [ksi],Steel", "50,Grade 50", "50,70 GPa"),
        ("K,Support", "1,pinned", "0.5,pinned"),
    ],
)
def test_a_cell_is_compared_with_the_keys_of_its_row(studs, headers, agrees, differs):
    outcome = studs(f"name,{headers},{P}\nC1,{agrees},15\nC2,{differs},15\n")
    assert [row["status"] for row in outcome.rows] == ["pass", "error"]
    assert "Map it" not in outcome.err


@pytest.mark.parametrize("header", ['Wind at 12"" [psf]', "Wind (V=115) [psf]", "Wind $x [psf]"])
def test_the_option_in_a_message_can_be_pasted_into_a_shell(studs, header):
    message = studs(content := with_column(header, "25")).err.rpartition("aside with ")[2]
    assert studs(content, *shlex.split(message.strip().removesuffix("."))).status == 0


def test_a_material_that_repeats_the_default_but_not_the_grade_of_its_section(studs):
    assert studs(f"name,section,Material,{P}\nC1,600S162-54 (50 ksi),33 ksi,15\n", f_y="33 ksi").status == 2
