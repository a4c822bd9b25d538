import csv
import math

import pytest

from clauses.inputs import loading

CODE = ("--set", "code=AISI S100-16 LRFD")
# Sections that can only buckle by flexure about y, in the order heavy, light, middling.
SECTIONS = {"Heavy": (900, 9e5), "Light": (300, 1e5), "Middle": (500, 4e5)}
FLEXURE = [part for key in ("P_L=none", "P_D=none", "P_FT=none", "E=200 GPa") for part in ("--set", key)]


def euler_strength(area, inertia, f_y, length):
    """φ P_ne in kN, by AISI S100-16 Section E2."""
    squared = f_y * area / (math.pi**2 * 200_000 * inertia / length**2)
    return 0.85 * area * f_y * (0.658**squared if squared <= 1.5**2 else 0.877 / squared) / 1000


@pytest.fixture
def table(coldcalc, tmp_path):
    rows = "".join(f"{name},{area},{inertia},9e6\n" for name, (area, inertia) in SECTIONS.items())
    (tmp_path / "s.csv").write_text("ID,A [mm2],I_y [mm4],I_x [mm4]\n" + rows)
    return lambda *options: coldcalc("table", "--sections", tmp_path / "s.csv", *CODE, *FLEXURE, *options)


def test_each_case_has_the_strength_of_the_column_curve(table, tmp_path):
    outcome = table(
        "--length", "1 m:3 m:1 m", "--grade", "250 MPa", "--grade", "450 MPa", "--json", "-o", tmp_path / "t.csv"
    )
    cases = [(name, f_y, length) for name in SECTIONS for f_y in (250, 450) for length in (1, 2, 3)]
    expected = [euler_strength(*SECTIONS[name], f_y, 1000 * length) for name, f_y, length in cases]
    assert outcome.status == 0
    assert [(case["section"], case["f_y"]["value"], case["L"]["value"]) for case in outcome.json["cases"]] == cases
    assert [case["available"]["value"] for case in outcome.json["cases"]] == pytest.approx(expected)
    rows = csv.DictReader((tmp_path / "t.csv").read_text(encoding="utf-8-sig").splitlines())
    assert [float(row["available [kN]"]) for row in rows] == pytest.approx(expected)


def test_the_lightest_section_that_passes_is_picked(table, tmp_path):
    # At 350 MPa, Light carries 71.4 kN at 1 m and 36.6 at 2 m; Middle 64.5 at 3 m and 36.8 at 4 m; Heavy 53.0 at 5 m.
    options = ("--length", "1 m:6 m:1 m", "--grade", "350 MPa", "--demand", "50 kN")
    outcome = table(*options, "--json")
    assert [pick["section"] for pick in outcome.json["lightest"]] == [
        "Light",
        "Middle",
        "Middle",
        "Heavy",
        "Heavy",
        None,
    ]
    assert outcome.status == 1
    assert "none passes" in table(*options, "-o", tmp_path / "t.html").out
    assert "<svg" in (page := (tmp_path / "t.html").read_text(encoding="utf-8")) or "image/svg" in page


def test_a_member_that_the_code_bars_has_no_strength(coldcalc):
    # The radius of gyration is about 15 mm, so 4 m is beyond NBR 14762's KL/r of 200.
    lengths = ("--length", "2 m", "--length", "4 m")
    outcome = coldcalc(
        "table", "U 100x50x3,00", *lengths, "--grade", "250 MPa", "--set", "code=NBR 14762:2010", "--json"
    )
    assert [case["available"] is None for case in outcome.json["cases"]] == [False, True]


def test_a_wrong_section_leaves_the_others(table, tmp_path):
    with (tmp_path / "s.csv").open("a") as file:
        file.write("Odd,x,1e5,9e6\n")
    outcome = table("--length", "2 m", "--grade", "350 MPa")
    assert outcome.status == 2
    assert "row 5, column B" in outcome.err
    assert f"{euler_strength(300, 1e5, 350, 2000):.2f}" in outcome.out


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--length", "2"], "--length: needs a length"),
        (["--length", "3 m:2 m:1 m"], "must rise"),
        (["--length", "1 m:9 m:1e-9 m"], "at most 1,000 lengths"),
        (["--length", "2 m", "--set", "L=3 m"], "would not follow --length"),
        (["--length", "2 m", "--set", "P_G=30 kN"], "would not follow --length"),
        (["--length", "2 m", "--set", "f_y=250 MPa"], "cannot be given with --grade"),
        (["600S162-54", "--length", "2 m", "--set", "t=2 mm"], "would change the listed sections"),
    ],
)
def test_a_table_that_would_mislead_is_refused(table, options, message):
    outcome = table("--grade", "350 MPa", *options)
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err


# A compact, braced beam: M_a = 0.9 · 10 = 9 kN·m, and V_a = 0.95 · 40 = 38 kN, as λ_v is below 0.815.
BEAM = "name,A [mm2],I_x [mm4],M_y [kN*m],V_y [kN],V_cr [kN],P_y [kN]\nB,500,1e6,10,40,400,200\n"
BRACED = [part for key in ("M_G", "M_L", "M_D") for part in ("--set", f"{key}=none")]
AS_COLUMN = [part for key in ("P_G=none", "P_L=none", "P_D=none", "E=200 GPa") for part in ("--set", key)]


@pytest.fixture
def beams(coldcalc, tmp_path):
    def run(*options, unused=()):
        (tmp_path / "b.csv").write_text(BEAM)
        aside = [part for header in unused for part in ("--column", f"{header}=unused")]
        mapped = [part for key in {"M_y", "V_y", "V_cr"} - set(unused) for part in ("--column", f"{key}={key}")]
        return coldcalc("table", "--sections", tmp_path / "b.csv", *CODE, *BRACED, *aside, *mapped, *options)

    return run


def available(outcome):
    assert outcome.err == ""
    return [case["available"] and case["available"]["value"] for case in outcome.json["cases"]]


def beam_column(moment, length):
    """P in kN from P/170 + M/(9·(1 − P/P_e)) = 1, a quadratic, with M in kN·m and the length in m."""
    euler = math.pi**2 * 200 / length**2
    b, c = 170 + euler, 170 * euler * (1 - moment / 9)
    return (b - math.sqrt(b**2 - 4 * c)) / 2


def test_a_span_table_holds_the_lesser_of_the_loads_for_bending_and_for_shear(beams):
    outcome = beams("--find", "w_u", "--length", "0.5 m:4.5 m:2 m", "--demand", "5 kN/m", "--json")
    assert available(outcome) == pytest.approx([2 * 38 / 0.5, 8 * 9 / 2.5**2, 8 * 9 / 4.5**2])
    assert [case["check"] for case in outcome.json["cases"]] == ["shear", "bending-x", "bending-x"]
    assert [case["utilisation"] for case in outcome.json["cases"]][1] == pytest.approx(5 / 11.52)
    assert ([pick["section"] for pick in outcome.json["lightest"]], outcome.status) == (["B", "B", None], 1)


def test_a_span_table_names_the_longest_span_and_what_is_not_checked(beams, tmp_path):
    outcome = beams("--find", "w_u", "--length", "0.5 m:4.5 m:2 m", "--demand", "5 kN/m", "-o", tmp_path / "t.csv")
    text = " ".join(outcome.out.split())
    assert "B 2.5 m" in text.partition("Longest of these spans")[2]
    assert "deflection" in text.partition("Not checked:")[2]
    rows = csv.DictReader((tmp_path / "t.csv").read_text(encoding="utf-8-sig").splitlines())
    assert [float(row["available [kN/m]"]) for row in rows][1] == pytest.approx(11.52)


def test_an_axial_table_at_a_moment_solves_the_amplified_interaction(beams):
    options = (*AS_COLUMN, "--length", "2 m:6 m:2 m", "--json")
    outcome = beams(*options, "--set", "M_ux=3 kN*m", unused=("V_y", "V_cr"))
    assert available(outcome) == pytest.approx([beam_column(3, length) for length in (2, 4, 6)], rel=1e-9)
    assert {case["status"] for case in outcome.json["cases"]} == {"no-demand"}


def test_the_moment_of_a_wind_load_follows_the_length(beams):
    # 2.5 kN/m gives 1.25, 5 and 11.25 kN·m, and the last is more than the beam carries alone.
    outcome = beams(*AS_COLUMN, "--length", "2 m:6 m:2 m", "--set", "w_u=2.5 kN/m", "--json")
    assert available(outcome) == [pytest.approx(beam_column(1.25, 2)), pytest.approx(beam_column(5, 4)), None]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--find", "P"], "is not one of: demand"),
        (["--find", "w_u", "--set", "M_ux=1 kN*m"], "cannot be given with w_u"),
        (["--find", "M_ux", "--set", "M_G=9 kN*m"], "would not follow --length"),
        (["--set", "w_u=2 kN"], "w_u"),
        (["--set", "w_u=2 kN/m", "--set", "C_m=0.4"], "C_m: does not fit w_u"),
        (["--find", "w_u", "--set", "ends=fixed"], "ends: does not fit w_u"),
        (["--find", "w_u", "--set", "L_x=1 m"], "L_x: does not fit w_u"),
        (["--find", "w_u", "--set", "braces_bottom=continuous"], "Set M_G=none"),
        (["--find", "M_s", "--set", "deflection_limit_total=L/240"], "Make a second table"),
    ],
)
def test_a_table_of_beams_that_would_mislead_is_refused(coldcalc, options, message):
    outcome = coldcalc("table", "600S162-54", *CODE, "--length", "2 m", "--grade", "350 MPa", *options)
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err


def test_data_that_is_not_read_warns_and_withholds_a_pick(coldcalc, tmp_path):
    (tmp_path / "s.csv").write_text("section,M_y [kN*m]\n600S162-54,2\n")
    options = ("table", "362S162-54", "--sections", tmp_path / "s.csv", *CODE, "--length", "2 m", "--grade", "350 MPa")
    named, listed = coldcalc(*options, "--json").json["cases"]
    assert ["M_y" in " ".join(case["warnings"]) for case in (named, listed)] == [False, True]
    outcome = coldcalc(*options, "--demand", "2 kN", "--json")
    assert [case["status"] for case in outcome.json["cases"]] == ["pass", "error"]


@pytest.mark.parametrize("key", loading.KEYS)
def test_a_key_of_spans_and_loads_is_refused_in_one_error(coldcalc, key):
    options = ("--length", "2 m", "--grade", "350 MPa", "--find", "M_ux", "--set", f"{key}=2 m; 3 m")
    outcome = coldcalc("table", "600S162-54", *CODE, *options)
    assert (outcome.status, outcome.err.count("error:")) == (2, 1)
    assert f"{key}: is not used by this table." in outcome.err
