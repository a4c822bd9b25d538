"""A pass holds under every plausible reading of a file, and with none of its data left unread."""

import pytest

from tests.programs import pdf_text
from tests.reports.inputs.schedules.books import workbook

P = "demand [kN]"
HIDDEN = workbook([["name", "L_y [m]", P], ["C1", 1.2, 21]], hidden="B")
FIRST_SHEET = [["name", "L [m]", P], ["C1", 2.4, 15]]
LOADS = {"P_L": "30 kN", "P_D": "50 kN", "P_G": "30 kN"}


def worst(outcome):
    return max(float(row["utilisation"]) for row in outcome.rows if row["utilisation"])


def words(text):
    return " ".join(text.split())


TWO_READINGS = {
    "blank in a load case": (f"name,K,{P}\nC1,2,4\nC1,,15.5\n", 0.82, 3.18, "blank=default", "blank=above"),
    "blank for as above": (f"name,section,{P}\nC1,362S162-33,5\n,,15\n", 0.79, 1.86, "blank=default", "blank=above"),
    "decimal comma": (f"name,L [m],{P},level\nC1,2,9,\nC2,2,4,28\n", 0.16, 1.48, "decimal_mark=.", None),
    "thousands in kgf": ("name,demand\nC1,12.500 kgf\n", 0.01, 6.47, "decimal_mark=.", "decimal_mark=,"),
    "thousands in N": ("name,demand [N]\nC1,30.000\n", 0.00, 1.58, "decimal_mark=.", "decimal_mark=,"),
}


@pytest.mark.parametrize(("content", "read", "meant", "as_read", "as_meant"), TWO_READINGS.values(), ids=TWO_READINGS)
def test_verdicts_that_differ_are_an_error_until_the_reading_is_settled(studs, content, read, meant, as_read, as_meant):
    outcome = studs(content)
    assert outcome.status == 2
    assert f"{read:.2f} as read, and {meant:.2f} with" in outcome.err
    assert as_read.partition("=")[0] in outcome.err
    assert studs(content, "--set", as_read).status == 0
    if as_meant:
        outcome = studs(content, "--set", as_meant, L="240 cm")
        assert (outcome.status, worst(outcome)) == (1, pytest.approx(meant, abs=0.005))


def test_a_hidden_column_is_read_both_ways(studs):
    assert "0.93 as read, and 1.11 with no L_y" in studs(HIDDEN).err
    assert studs(HIDDEN, "--column", "L_y=L_y").status == 0
    assert studs(HIDDEN, "--column", "L_y=unused").status == 1


def test_a_member_that_passes_both_ways_has_a_warning(studs):
    outcome = studs(f"name,K,{P}\nC1,2,2\nC1,,3\nC2,1,5\n")
    assert outcome.status == 0
    assert "C1: A blank under 'K'" in words(outcome.out).replace('"K"', "'K'")
    assert not outcome.rows[2]["warnings"].count("blank")


def test_a_member_that_fails_both_ways_fails(studs):
    assert studs(f"name,K,{P}\nC1,2,4\nC1,,30\n").status == 1


def test_a_load_case_without_a_demand_is_an_error(studs):
    outcome = studs(f"name,{P}\nC1,15\nC1,\nC2,15\nC3,\n")
    assert [row["status"] for row in outcome.rows] == ["pass", "error", "pass", "no-demand"]
    assert "worst case is not known" in outcome.err


def test_the_buckling_loads_of_the_defaults_are_not_for_another_section(studs):
    assert "0.76 as read, and 1.86 with" in studs(f"name,section,{P}\nC1,362S162-33,15\n", **LOADS).err
    assert studs(f"name,section,{P}\nC1,600S162-54,15\n", **LOADS).status == 0


def test_a_point_for_thousands_in_a_job(check):
    job = '[[member]]\nsection = "600S162-54"\nf_y = "345 MPa"\nL = "2400 mm"\ndemand = "12.500 kgf"\n'
    assert "0.01 as read, and 6.47 with" in check(job, name="job.toml").err
    assert check(job, "--set", "decimal_mark=.", name="job.toml").status == 0


UNREAD_COLUMNS = {
    "lateral load": (f"name,{P},Wind [psf]\nC1,15,25\n", "Wind [psf]", "load"),
    "second force": (f"name,{P},Pu [kN]\nC1,15,24\n", "Pu [kN]", "load"),
    "cases across": (f"name,{P},LC2 [kN],LC3 [kN]\nC1,15,22,30\n", "LC3 [kN]", "load"),
    "force in a cell": (f"name,{P},Other\nC1,15,24 kN\n", "Other", "load"),
    "support": (f"name,{P},Support\nC1,15,cantilever\n", "Support", "support"),
    "support in a cell": (f"name,{P},Type\nC1,15,fixed-free\n", "Type", "support"),
    "material": (f"name,{P},Material\nC1,15,33 ksi\n", "Material", "material"),
    "section": (f"name,profile,{P}\nC1,362S162-33,15\n", "profile", "section"),
    "length": (f"name,H [m],{P}\nC1,3.6,15\n", "H [m]", "length"),
    "length in a cell": (f"name,Wall,{P}\nC1,12 ft,15\n", "Wall", "length"),
    "depth": (f"name,D [mm],{P}\nC1,92,15\n", "D [mm]", "section"),
    "required strength": (f"name,{P},Required resistance [kN]\nC1,15,24\n", "Required resistance [kN]", "load"),
    "a weight that is carried": (f"name,{P},Roof weight [kN]\nC1,15,24\n", "Roof weight [kN]", "load"),
    "no bracing": (f"name,{P},Bracing\nC1,15,none\n", "Bracing", "support"),
    "section in a cell": (f"name,Item,{P}\nC1,362S162-33,15\n", "Item", "section"),
}


@pytest.mark.parametrize(("content", "header", "kind"), UNREAD_COLUMNS.values(), ids=UNREAD_COLUMNS)
def test_a_column_of_data_withholds_the_pass_until_it_is_set_aside(studs, content, header, kind):
    outcome = studs(content)
    assert (outcome.status, outcome.rows[0]["status"]) == (2, "error")
    assert f"({header}) looks like a {kind}" in outcome.err
    assert f'--column "{header}=unused"' in outcome.err
    outcome = studs(content, job='columns = {"*" = "unused"}')
    assert outcome.status == 0
    assert header in words(outcome.out).partition("Columns not used:")[2]


def test_a_mapped_column_gives_the_verdict_that_was_meant(studs):
    material = studs(f"name,{P},Material\nC1,45,33 ksi\n", "--column", "Material=f_y", f_y="50 ksi", L="0.6 m")
    section = studs(f"name,profile,{P}\nC1,362S162-33,15\n", "--column", "profile=section")
    assert [worst(material), worst(section)] == pytest.approx([1.08, 1.86], abs=0.005)


def test_a_profile_beside_sizes_withholds_the_pass(studs):
    header = f"name,profile,shape,b_w [in],b_f [in],b_s [in],t [in],r_i [in],{P}"
    outcome = studs(f"{header}\nC1,362S162-33,lipped-channel,6,1.625,0.5,0.0566,0.0849,15\n", section="")
    assert "looks like a section" in outcome.err


@pytest.mark.parametrize("header", ["M_y", "V_y [kN]", "M_D [kN*m]", "M_L [kip*in]"])
def test_a_header_that_is_more_often_a_load_withholds_the_pass(studs, header):
    assert studs(content := f"name,{P},{header}\nC1,15,2\n").status == 2
    assert studs(content, "--column", f"{header}=unused").status == 0


@pytest.mark.parametrize("header", [[["Mark", "Height (m)", "Axial (kN)"]], []])
def test_a_second_sheet_of_members_withholds_the_pass(studs, header):
    content = workbook(FIRST_SHEET, [*header, ["C2", 2.4, 30]])
    outcome = studs(content)
    assert outcome.status == 2
    assert "Sheet 2" in outcome.err
    assert studs(content, "--sheet", "Sheet").status == 0


def test_a_member_over_the_header_withholds_the_pass(studs):
    assert "skip_rows = [1]" in studs(content := f"C0,30\nname,{P}\nC1,15\n").err
    assert studs(content, job="skip_rows = [1]").status == 0


@pytest.mark.parametrize(
    "content",
    [
        "K = 2\n{}C1,15,,\n",
        "Height:,3.6 m\n{}C1,15,,\n",
        "{}C1,15,,\nNote: all posts are cantilevers.\n",
        "{}C1,15,,\n,,C2,30\n",
        "{}C1,15,ok,30\n",
        "{}C1,15,,\nC2;30\n",
    ],
)
def test_data_outside_the_columns_withholds_the_pass(studs, content):
    assert studs(content.format(f"name,{P},notes,\n"), "--set", "decimal_mark=.").status == 2


def test_an_ordinary_file_needs_no_option(studs):
    rows = [
        ["Job 2041: mezzanine"],
        ["Checked by:", "A. Silva", "Rev", 2],
        [],
        ["name", P, "notes", "obs", "Location", "Level [m]", "Qty", "Weight [kg]", "Drawing"],
        ["C1", 15, "see detail 4", "revisar", "Grid 3N", 2, 4, 6.5, "S-101"],
        ["C2", 12, None, None, "Grid A4", 3, 2, 6.5, "S-102"],
        ["Total", 27, None, None, None, None, 6, 13],
        ["Average", 13.5],
        ["Note: loads are factored."],
    ]
    outcome = studs(workbook(rows, [["Notes"], ["1", "All studs are galvanised."], ["Rev 2", "Issued for tender"]]))
    assert (outcome.status, [row["name"] for row in outcome.rows]) == (0, ["C1", "C2"])
    assert "are not read: 1, 2, 7, 8, 9." in words(outcome.out)


CHANNEL = "shape,b_w [mm],b_f [mm],b_s [mm],t [mm],r_i [mm],L_y [m]"
WARNED = {
    "half-wavelengths": (f"name,L [m],L_crl [mm],L_crd [mm],{P}\nC1,0.6,400,1500,56\n", 0.97, 1.05),
    "inches for feet": (f"name,L [in],{P}\nC1,10,15\n", 0.27, 1.24),
    "warping constant": (f"name,L_y [m],C_w [mm^6],{P}\nC1,1.2,3.59e9,25\n", 0.60, 1.11),
    "radius of gyration": (f"name,L_t [m],r_y [mm],{P}\nC1,1.2,41.5,25\n", 0.64, 1.32),
    "sharp corners": (f"name,{CHANNEL},{P}\nC1,lipped-channel,150,40,12,1.4,6.86,1.2,20\n", 0.96, 1.06),
}


@pytest.mark.parametrize(("content", "given", "computed"), WARNED.values(), ids=WARNED)
def test_a_value_that_hides_a_failure_is_obeyed_with_both_utilisations(studs, content, given, computed):
    outcome = studs(content)
    assert outcome.status == 0
    assert f"the utilisation is {given:.2f}" in words(outcome.out)
    assert f"fails, at {computed:.2f}" in words(outcome.out)


@pytest.mark.slow
def test_the_warning_is_on_the_first_page(studs, tmp_path):
    studs(WARNED["inches for feet"][0], "-o", tmp_path / "p.pdf")
    first = words(pdf_text((tmp_path / "p.pdf").read_bytes())).partition("Row 2 of the schedule")[0]
    assert "If ft was meant, the member fails, at 1.24" in first


def test_a_short_bracing_length_and_a_harmless_given_value_are_ordinary(studs):
    outcome = studs(f"name,L_y [in],L_t [in],C_w [mm^6],{P}\nC1,12,12,3.59e8,25\n")
    assert (outcome.status, "fails" in outcome.out) == (0, False)


def test_round_corners_settle_the_warping_constant(studs):
    assert studs(WARNED["sharp corners"][0], warping="round").status == 1
    assert "fails" not in studs(WARNED["sharp corners"][0], warping="sharp").out


def test_a_header_that_ends_like_a_unit(read):
    assert [column.key for column in read("name,BETA_FT,L_FT\nA,1,8\n").keyed] == ["beta_FT", "L"]


def test_a_ton_is_metric_unless_the_other_units_are_not(studs):
    assert worst(studs("name,demand\nC1,1 tonf\n")) == pytest.approx(9.80665 / 18.95, abs=0.001)
    outcome = studs("name,L [ft],f_y [ksi],demand [tonf]\nC1,8,50,1\n")
    assert (outcome.status, "ton" in outcome.err) == (2, True)


def test_feet_and_inches_without_the_last_mark(studs):
    assert worst(studs(f"name,L,{P}\nC1,10'6,5\n")) == worst(studs(f"name,L,{P}\nC1,126 in,5\n"))


@pytest.mark.parametrize("cell", ["2024-04-02 00:00:00", "02/04/2024", "2-Apr"])
def test_a_length_that_a_spreadsheet_made_a_date(studs, cell):
    assert "type the value again" in studs(f"name,L [m],{P}\nC1,{cell},5\n").err


@pytest.mark.parametrize("header", ["M3 [kN*m]", "M_ux [kN*m]"])
def test_round_off_is_zero(studs, header):
    assert worst(studs(f"name,{P},{header}\nC1,15,4e-15\n")) == pytest.approx(0.79, abs=0.005)


def test_a_minus_in_the_map_reverses_the_sign(studs):
    outcome = studs("name,P [kN]\nC1,-30\nC2,15\n", "--column", "P=-demand")
    assert [row["status"] for row in outcome.rows] == ["fail", "error"]
    assert worst(outcome) == pytest.approx(1.58, abs=0.005)


def test_the_unit_of_the_map_wins(read):
    (column,) = read('name,"P(crl,crd)"\nA,30\n', columns={"P(crl,crd)": "P_L [kN]"}).keyed
    assert (column.key, column.unit) == ("P_L", "kN")


def test_a_result_can_be_calibrated_and_an_average_is_no_specimen(coldcalc, tmp_path):
    rows = "A,100,110\nB,100,90\nC,100,105\nD,100,95\nAverage,100,100\n"
    (tmp_path / "t.csv").write_text(f"name,P_n [kN],P_test [kN]\n{rows}")
    outcome = coldcalc("calibrate", tmp_path / "t.csv", "--method", "P_n")
    assert outcome.status in (0, 1)
    assert "4 tests" in outcome.out


def test_a_gradient_that_serves_several_load_cases_is_warned_of(studs):
    rows = "A,0.5,1.5\nA,0.6,1.5\nB,0.5,1.5\nB,0.6,1.2\nC,0.5,1.5\n"
    outcome = studs(f"name,M_ux [kN*m],C_b\n{rows}")
    assert [row["name"] for row in outcome.rows if "One C_b serves" in row["warnings"]] == ["A", "A"]


def test_a_table_may_have_columns_that_only_some_rows_need(studs):
    rows = "A,5,0,450,1\nB,0,5,450,1\nB,0,0,450,1\n"
    outcome = studs(f"name,{P},T_u [kN],f_u [MPa],C_b\n{rows}", "--json")
    assert [list(member["checks"]) for member in outcome.json["members"]] == [["compression"], ["tension"]]
    assert (outcome.status, studs(f"name,{P},M_max [kN*m]\nA,5,2\n").status) == (0, 2)


def test_a_moment_of_zero_is_a_demand(studs):
    assert studs("name,M_ux [kN*m]\nA,0.5\nA,0\n").status == 0


@pytest.mark.parametrize("header", ["u_x [mm]", "S_x", "S_x [cm^3]", "B_1 [mm]", "B1", "C_b", "k_v"])
def test_a_header_that_has_since_become_a_name_breaks_no_schedule_of_columns(studs, header):
    outcome = studs(f"name,{P},{header}\nC1,15,2\n")
    assert (outcome.status, outcome.err) == (0, "")


@pytest.mark.parametrize("moment", ["1,500 lb*ft", "-1,500 lb*ft", "−1,500 lb*ft", "- 1,500 lb*ft"])
def test_a_shared_demand_keeps_its_thousands_beside_decimal_commas(studs, moment):
    plain = studs("name,L [m]\nB1,3.5\n", M_ux="1500 lb*ft", K="0.8").rows[0]["utilisation"]
    assert studs("name;L [m]\nB1;3,5\n", M_ux=moment, K="0.8").rows[0]["utilisation"] == plain


@pytest.mark.parametrize("table", ["name;L [m]\nC1;2,4\n", "name,V_u [kN]\nC1,1\n"])
def test_a_shared_demand_keeps_its_doubt_whatever_the_rows_hold(studs, table):
    outcome = studs(table, demand="2.500 kgf")
    assert (outcome.status, "between thousands" in outcome.err) == (2, True)
