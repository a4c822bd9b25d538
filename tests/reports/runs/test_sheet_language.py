"""Branches, functions, calls, tables, plots and loads in a sheet. Expected values are worked by hand."""

import math

import pytest

import clauses
from reports.content.common.document import Figure
from reports.runs.sheets.run import clauses_to_prove
from tests.sheets import STUD, checked, errors, fence, last, lines, shown

SIZE_FACTOR = "k_h = 1 if h >= 150 mm else (150 mm / h)^0.2"
TILTING = "P_tilt(t, d, f_u) = 4.2*sqrt(t^3*d)*f_u  # tilting [AISI S100-16 Eq. J4.3.1-1]"
HEIGHTS = fence("table", "| z [m] | k |", "|---|---|", "| 10 | 0.8 |", "| 20 | 1.0 |", "| 40 | 1.1 |", name="k_z")
TWO_WAY = fence("table", '| z [m] | "B" | "C" |', "| 10 | 1 | 2 |", "| 20 | 3 | 6 |", name="q -> kPa  # pressure")
GRID = fence("table", "| L [m] | 400 mm | 600 mm |", "| 2 | 1 kN | 2 kN |", "| 4 | 3 kN | 8 kN |", name="R")
BOLTS = fence("table", "interpolate = false", "d [mm] | grade", "12 | M12", "16 | M16", name="bolt")


@pytest.mark.parametrize(
    ("typed", "value", "unit"),
    [
        (["h = 200 mm", SIZE_FACTOR], 1, ""),
        (["h = 100 mm", SIZE_FACTOR], 1.5**0.2, ""),
        (["a = 0", "x = 0 if a == 0 else 1 m/a"], 0, "m"),
        (["a = 0", "x = 1 if a > 0 and 1/a > 2 else 2"], 2, ""),
        (["a = 3", "x = 2*(1 if a < 2 else 5 if 2 <= a < 4 else 9) + 1"], 11, ""),
        (['zone = "C"', 'x = 1 if zone == "B" else 2 if "c" == zone'], 2, ""),
        (["r = 80", 'kind = "slender" if r > 50 else "compact"'], "slender", ""),
        (["if = 2", "else = 3", "x = if*else"], 6, ""),
        ([TILTING, "x = P_tilt(1 mm, 4 mm, 300 MPa)"], 2.52, "kN"),
        ([TILTING, "x = P_tilt(1 mm, f_u = 300 MPa, d = 4 mm)"], 2.52, "kN"),
        (["t = 9 m", "g = 2", "f(t, m) = g*t*m", "x = f(2 m, 3) + t"], 21, "m"),
        (["sq(a) = a^2", "hyp(a, b) = sqrt(sq(a) + sq(b))", "x = hyp(3 m, 4 m) * hyp(3, 4)"], 25, "m"),
        (["area(a) = a^2 -> cm2", "x = area(1 m)"], 1e4, "cm**2"),
        (['c(zone) = 1.4 if zone == "edge" else 1', 'x = c("edge") + c("field")'], 2.4, ""),
        (["x = 1 +  # first", "    2 *", "    (3", "    + 4)", "    - 5"], 10, ""),
        (["a = 5", "x = 1 if a < 2", "    else 2 if a < 4", "    else 3"], 3, ""),
    ],
)
def test_values(typed, value, unit):
    assert last(*typed) == (value if isinstance(value, str) else pytest.approx(value), unit)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        (["x = 1 m if 1 < 2 else 1 kN"], "one branch gives a length, and another a force"),
        (["x = 1 if 1 < 2 else 1 + 1 m"], "not dimensionally consistent"),
        (["x = 1 if 1 < 2 else 2 if 1 m < 1 kN else 3"], "not dimensionally consistent"),
        (['zone = "D"', 'x = 1 if zone == "B" else 2 if zone == "C"'], 'no last else. Here zone = "D" (line 2)'),
        (['zone = "B"', "x = 2*zone"], "a text can only be compared"),
        (['zone = "B"', "x = 1 if zone == 2 else 0"], "a text can only be compared"),
        (["check 1 < 2 if 1 < 2 else 3"], "Put it in brackets"),
        (["f(a) = a + 1 m", "x = f(1 kN)"], "a force beside a length"),
        (["f(a) = sin(a)", "x = f(30)"], "has no unit"),
        (["f(a) = a", "x = f(1, 2)"], "does not give the values that f(a) takes"),
        (["f(a) = a", "x = f"], "f is a function"),
        (["a = 2", "x = a(1 + a)"], "Write a product with *"),
        (["f(a) = 1 if a < 1 else f(a - 1)"], "cannot call itself"),
        (["f(a) = g(a)", "g(a) = f(a)"], "g is used before it is set"),
        (["f(a, a) = a"], "a name of their own"),
        (["f(a) = a", "x = a"], '"a" is not set'),
        (["f0(a) = a + a", *(f"f{n + 1}(a) = f{n}(f{n}(a))" for n in range(20)), "x = f20(1)"], "too long"),
        (["x = dsm.P_nD(P_y = 1 m, P_D = 1 kN)"], "dsm.P_nD: P_y: needs a force"),
        (["x = dsm.P_nD(P_y = 1 kN)"], "missing"),
        (["x = dsm.P_nD(1 kN, 2 kN)"], "must name each value"),
        (["x = dsm.P_nDD(P_y = 1 kN)"], "Did you mean dsm.P_nD?"),
    ],
)
def test_refusals(typed, cause):
    [error] = errors(lines(*typed))
    assert cause in error


def test_the_cases_print_with_the_branch_taken():
    text = lines("h = 100 mm", SIZE_FACTOR)
    assert "h = 100 mm < 150 mm, so k_h = { 1 if h ≥ 150 mm" in shown(text)
    assert checked(text).data()["steps"][0]["condition"] == "(100 mm) < (150 mm)"


def test_a_function_is_printed_once_and_substituted_at_each_use():
    text = shown(lines(TILTING, "a = P_tilt(1 mm, 4 mm, 300 MPa)", "b = P_tilt(2 mm, 4 mm, 300 MPa)"))
    assert text.count("t³") == 1
    assert "(1 mm)³" in text
    assert "(2 mm)³" in text


def test_the_authors_sources_are_among_the_references():
    text = shown(lines(TILTING, "q = 2 kPa  # live [ASCE 7, Table 4.3-1]", "g = 1 kPa  # [ASCE 7 §3.1; Site report]"))
    assert text.partition("References")[2].strip("= ") == "- AISI S100-16 - ASCE 7 - Site report"


def test_a_misspelt_text_is_warned_of():
    [warning] = checked(lines('site = "expossed"', 'k = 2 if site == "exposed" else 1')).data()["warnings"]
    assert "Is one misspelt?" in warning


def test_set_replaces_a_text_and_a_member_takes_one():
    text = lines('stud = "362S162-33"') + fence("member", *STUD[1:], "section = stud")
    assert checked(text, stud="600S162-54").members[0].inputs.section == "600S162-54"


def test_a_call_of_a_clause_has_its_citation_and_working():
    text = lines("N_y = 252.45 kN", "own(P) = dsm.P_nD(P_y = N_y, P_D = P)", "N_D = 0.9*own(79 kN)")
    slenderness = math.sqrt(252.45 / 79)
    expected = 0.9 * (1 - 0.25 / slenderness**1.2) * 252.45 / slenderness**1.2
    assert checked(text).data()["values"]["N_D"] == {"value": pytest.approx(expected), "unit": "kN"}
    assert all(words in shown(text) for words in ("Eq. E4.1-2", "Distortional slenderness", "1.788 > 0.561"))


def test_a_clause_from_a_file_brings_its_limits():
    own = b'format = 2\n[variables]\nx = {unit = "m"}\ny = {unit = "m"}\n[[clause]]\nid = "my-office.y"\n'
    own += b'variable = "y"\nformula = "2*x"\ncite = "Manual"\nlimits = ["x <= 2*m"]\n'
    text = '+++\nclauses = ["own.toml"]\n+++\n' + lines("z = my-office.y(x = 3 m)")
    assert checked(text, {"own.toml": own}).data()["values"]["z"] == {"value": 6, "unit": "m"}
    assert "These limits are broken" in shown(text, {"own.toml": own}).partition("Results")[0]


@pytest.mark.parametrize(
    ("table", "call", "value", "unit"),
    [
        (HEIGHTS, "k_z(15 m)", 0.9, ""),
        (HEIGHTS, "k_z(40000 mm)", 1.1, ""),
        (TWO_WAY, 'q(15 m, "C")', 4, "kPa"),
        (GRID, "R(3 m, 0.5 m)", 3.5, "kN"),
        (fence("table", "n | i [%]", "1 | 2", "3 | 4", name="slope"), "slope(2)", 3, "%"),
        (BOLTS, "bolt(16 mm)", "M16", ""),
    ],
)
def test_a_table(table, call, value, unit):
    assert last(f"x = {call}", front=table) == (value if isinstance(value, str) else pytest.approx(value), unit)


def test_a_look_up_shows_its_rows():
    assert "Rows of the table: k_z (20 m) = 1; k_z (40 m) = 1.1." in shown(HEIGHTS + lines("x = k_z(25 m)"))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (HEIGHTS + lines("x = k_z(41 m)"), "no row for z = 41 m. A table is not extrapolated."),
        (HEIGHTS + lines("x = k_z(15)"), "takes a length for z, but gets a plain number"),
        (TWO_WAY + lines('x = q(15 m, "D")'), 'has no column "D". It has B, C.'),
        (BOLTS + lines("x = bolt(14 mm)"), "not interpolated"),
        (HEIGHTS.replace("| 1.0 |", "| 1.0 | 2 |"), "line 5: each row of this table needs 2 cells"),
        (HEIGHTS.replace("1.0", "1.0 kN"), 'line 5: "1.0 kN" has no unit like'),
        (HEIGHTS.replace("1.0", "l.0"), 'line 5: "l.0" is not a quantity'),
        (HEIGHTS.replace("| 20", "| 10"), "for the same z as an earlier one"),
    ],
    ids=lambda text: repr(text[-25:]),
)
def test_a_wrong_table_or_look_up(text, cause):
    [error] = errors(text)
    assert cause in error


def curve(text):
    [figure] = [block for block in checked(text).body() if isinstance(block, Figure)]
    series = figure.plot.panels[0].series[0]
    return list(zip(series.x, series.y, strict=True))


def test_the_plot_of_a_result_works_each_line_out_again():
    text = lines("h = 100 mm", "f = 20 MPa", SIZE_FACTOR, "f_d = k_h*f") + fence(
        "plot", "h = 50 mm to 250 mm", name="f_d"
    )
    points = [(x, y) for x, y in curve(text) if not math.isnan(y)]
    assert [y for _, y in points] == pytest.approx([20 * max(1, 150 / x) ** 0.2 for x, _ in points])


def test_the_plot_of_a_function_is_broken_at_its_jump():
    points = curve(lines("f(x, a) = a if x < 1.23 m else 2*a") + fence("plot", "x = 0 to 4 m", "a = 3 kN", name="f"))
    [gap] = [index for index, (_, y) in enumerate(points) if math.isnan(y)]
    assert [*points[gap - 1], *points[gap + 1]] == pytest.approx([1.23, 3, 1.23, 6], rel=1e-4)


def test_the_plot_of_a_table_ends_with_the_table():
    points = [x for x, y in curve(HEIGHTS + fence("plot", "z = 0 m to 50 m", name="k_z")) if not math.isnan(y)]
    assert (points[0], points[-1]) == pytest.approx((10, 40), rel=1e-4)


@pytest.mark.parametrize(
    ("name", "key", "cause"),
    [
        ("b", "c = 1 m to 2 m", "does not depend on it"),
        ("b", "a = 1 kN to 2 kN", "is a length in the sheet"),
        ("b", "a = 2 m", "give one input a range"),
        ("R", "a = 1 m to 2 m", "does not check members again"),
    ],
)
def test_a_wrong_plot(name, key, cause):
    text = lines("a = 2 m", "b = 2*a", "c = 1 m") + fence("member", *STUD[:3], "L = b", name="C1")
    [error] = errors(text + lines("R = C1.available") + fence("plot", key, name=name))
    assert cause in error


def proved(tmp_path, text):
    (tmp_path / "s.md").write_text(text, encoding="utf-8")
    library = clauses_to_prove(tmp_path / "s.md", [])
    return clauses.continuity(*library.clauses, library=library, methods=False)


@pytest.mark.slow
def test_functions_and_branches_are_proved(tmp_path):
    text = HEIGHTS + lines(
        "h = 100 mm", SIZE_FACTOR, "step(x) = 2 kN if x < 2 m else 3 kN", "turn(x) = 1 if x > 0 else 2"
    )
    text += lines(
        "u = turn(3)", "A = 100 mm2", "λ = sqrt(A*300 MPa/20 kN)", "χ = 0.658^(λ^2) if λ <= 1.5 else 0.877/λ^2"
    )
    findings = proved(tmp_path, text + lines("gap(x) = 1 if x < 1 m else 1 if x > 2 m"))
    assert findings["k_h"].ok
    assert findings["k_z"].ok
    assert [seam.relative for seam in findings["step"].seams] == [pytest.approx(0.5)]
    assert findings["turn"].jumps
    assert [seam.relative for seam in findings["chi"].seams] == [pytest.approx(0.877 / 2.25 / 0.658**2.25 - 1)]
    assert findings["gap"].gaps


JOIST = ("code = AISI S100-16 LRFD", "combinations = ASCE 7-22", "section = 800S200-54", "f_y = 50 ksi")
JOIST += ("braces_top = continuous", "deflection_limit = L/360", 'checked_elsewhere.crippling = "Sheet C4"')


@pytest.mark.slow
@pytest.mark.parametrize("front", ["", "+++\ndecimal_mark = ','\n+++\n"])
def test_a_members_loads_take_formulas_and_its_reactions_load_the_next(front):
    loads = ("span = L", "dead = w_D from 2 ft to L/2; 1 kip/8 at a", "live = 9*w_D/8")
    text = front + lines("L = 16 ft", "a = 12 ft", "w_D = 1 kN/m") + fence("member", *JOIST, *loads, name="J1")
    text += fence("member", *STUD, "demand = J1.R_1_dead + J1.R_2_live", name="C1")
    foot, kip = 304.8, 4448.2216152605
    dead, live = 6 * foot * 11 / 16 + kip / 8 * 4 / 16, 1.125 * 8 * foot
    assert checked(text).members[1].inputs.values["demand"] == pytest.approx(dead + live)
    assert "dead = [w_D from 2 ft to L/2; 1 kip/8 at a]" in shown(text).replace("\u00a0", " ")


def test_a_members_property_is_worked_out_on_request():
    beam = fence("member", *STUD[:3], "M_G = none", "M_ux = 30 kip*in", name="J1")
    text = beam + lines("I = J1.I_x", "M = J1.M_nL")
    found = checked(text).data()["values"]["I"]
    assert found["value"] == pytest.approx(clauses.solve("I_x", section="600S162-54").value.m_as(found["unit"]))
    assert "Further working for member J1" in shown(text)


@pytest.mark.parametrize(
    ("key", "advice"), [("load = 50 kN", "demand"), ("N_u = 2*25 kN", "demand"), ("length = 3 m", "mean L")]
)
def test_an_unknown_key_gets_one_that_a_user_would_type(key, advice):
    [error] = errors(fence("member", *STUD, key))
    assert advice in error.partition("unknown key.")[2]


SCREWS = ("screw = No. 10", "t_1 = 1 mm", "t_2 = 1 mm", "f_u1 = 450 MPa", "f_u2 = 450 MPa", "n_along = 2")
SCREWS += ("s_along = 25 mm", *(f"{key}_{sheet} = none" for key in ("end", "edge", "width") for sheet in (1, 2)))


def test_a_connection_takes_formulas_and_counts_in_the_verdict():
    front = '+++\n[defaults]\ncode = "AISI S100-16 LRFD"\nP_nvs = "6 kN"\n+++\n'
    text = front + lines("V = 2 kN") + fence("member", *STUD, "demand = V", name="C1")
    sheet = checked(text + fence("connection", *SCREWS, "V_u = 1.5*V", name="K1") + lines("u = K1.utilisation"))
    tilting = 4.2 * math.sqrt(1**3 * 0.19 * 25.4) * 450
    assert sheet.data()["values"]["u"]["value"] == pytest.approx(3000 / (0.5 * 2 * tilting))
    assert [connection["name"] for connection in sheet.data()["connections"]] == ["K1"]
    assert checked(text + fence("connection", *SCREWS, "V_u = 5*V")).exit_status == 1
    assert "connection K1: V_u: " in errors(text + fence("connection", *SCREWS, "V_u = V*1 m", name="K1"))[0]
    assert "this key stands outside" in errors(text + "n_along = 2")[0]


@pytest.mark.slow
def test_a_members_tables_and_its_search_work_in_a_fence():
    keys = ("section = lightest of 362S162-*", *STUD[1:3], "L = H", "demand = 2*P", "detail = governing")
    sheet = checked(lines("H = 2.4 m", "P = 7 kN") + fence("member", *keys, name="C1") + lines("t = C1.t"))
    alone = clauses.check(section="lightest of 362S162-*", f_y="345 MPa", code=STUD[2][7:], L="2.4 m", demand="14 kN")
    assert sheet.members[0].utilisation == pytest.approx(alone.utilisation)
    assert "lightest of 362S162-*" in shown(lines("H = 2.4 m", "P = 7 kN") + fence("member", *keys))


@pytest.mark.slow
def test_the_command_proves_a_sheet(coldcalc, tmp_path):
    (tmp_path / "s.md").write_text(lines("h = 100 mm", SIZE_FACTOR, "A(t) = 1 if t < 2 mm else 2"))
    whole, part = coldcalc("continuity", tmp_path / "s.md"), coldcalc("continuity", tmp_path / "s.md", "k_h")
    assert (whole.status, part.status) == (1, 0)
    assert "sheet.k_h: only for h above zero." in part.out
