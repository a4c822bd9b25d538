import csv
import math

import pytest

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
