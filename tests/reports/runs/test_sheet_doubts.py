"""One grammar for quantities, what travels with a value, and the passes that are withheld. Worked by hand."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from clauses import Clause, Variable
from reports.checking_sheets import redo
from tests.sheets import STUD, checked, errors, fence, last, lines, outcome

INCH, KIP = 25.4, 4448.2216152605
NUMBERS = {"2": 2, "2.5": 2.5, ".75": 0.75, "1,250": 1250, "1 250": 1250, "12.5e-1": 1.25, "3,5": 3.5, "+4": 4}
MOMENTS = dict.fromkeys(("kN*m", "kN·m", "kN.m", "kN m", "kN-m", "kNm"), 1e6)
MOMENTS |= dict.fromkeys(("kip-ft", "ft-kip", "kip*ft", "kip ft", "kips-ft", "ft.-kip"), KIP * 12 * INCH)
MOMENTS |= dict.fromkeys(("ft-lb", "lb-ft", "lbf·ft"), KIP * 12 * INCH / 1000) | {"in.-kip": KIP * INCH, "N mm": 1}
LENGTHS = {"10'-6\"": 126, "10 ft 6 in": 126, "10′ 6 1/2″": 126.5, "1 5/8 in": 1.625, "3-1/2 in": 3.5, "1/2 ft": 6}
LENGTHS |= {"7/8 in": 0.875, "2½ in": 2.5, "6 in.": 6, '6"': 6, "8 feet": 96, "10 feet 6 inches": 126}
QUANTITIES = st.one_of(
    st.builds(
        lambda number, space, unit: (f"{number}{space}{unit}", NUMBERS[number] * MOMENTS[unit], "M_ux", "N*mm"),
        st.sampled_from(list(NUMBERS)),
        st.sampled_from([" ", ""]),
        st.sampled_from(list(MOMENTS)),
    ),
    st.sampled_from([(text, inches * INCH, "L_y", "mm") for text, inches in LENGTHS.items()]),
)


@pytest.mark.slow
@settings(max_examples=60, deadline=None, derandomize=True)
@given(QUANTITIES)
def test_a_quantity_reads_the_same_in_every_place(quantity):
    text, size, key, unit = quantity
    sheet = checked(
        "+++\ndecimal_mark = '.'\n+++\n"
        + fence("table", "| n | y |", f"| 0 | {text} |", f"| 1 | {text} |", name="cell")
        + lines(f"an_input = {text}", "same(x) = x", f"a_formula = 2*{text} - {text} -> {unit}")
        + lines(f"an_argument = max(same({text}); 0) -> {unit}", f"a_cell = cell(0.5) -> {unit}")
        + lines(f"converted = {text} -> {unit}", f"check 1 {unit} <= {text}")
        + fence("member", *STUD, f"{key} = {text}")
    )
    data = sheet.data()
    for name in ("a_formula", "an_argument", "a_cell", "converted"):
        assert data["values"][name]["value"] == pytest.approx(size)
    assert data["steps"][-1]["utilisation"] == pytest.approx(1 / size)
    assert sheet.members[0].inputs.values[key] == pytest.approx(size)


@pytest.mark.parametrize(
    ("typed", "value", "unit"),
    [
        (["x = 1/2 %"], 0.5, "%"),
        (["L = 8 m", "x = L * 1/2 % -> mm"], 40, "mm"),
        (["L = 20 ft", "x = L * 1/4 in/ft -> in"], 5, "in"),
        (["x = 12 in - 3/4 in"], 11.25, "in"),
        (["x = 3*2.5kN.m / 5 m -> kN"], 1.5, "kN"),
        (["x = 10/2 s * 1 s"], 5, ""),
        (["P = 8 kip", "x = P*5/4 ft"], 10, "kip/ft"),
        (["g = 1.5", "x = max(g*2,000 lb, 1 kip) -> lbf"], 3000, "lbf"),
        (["x = 2 * 0.04 W/(m·K) * 1 m * 10 K -> W"], 0.8, "W"),
        (["x = 1.2e-5/K * 50 K"], 6e-4, ""),
        (["w = 157 rad/s", "x = 1.1*w"], 172.7, "rad/s"),
        (["w = 157 rad/s", "x = w/(2*pi)"], 157 / math.tau, "Hz"),
        (["w = 157 rad/s", "T = 2*pi/w", "x = 1/T -> rpm"], 60 * 157 / math.tau, "rpm"),
        (["w = 157 rad/s", "x = w -> rpm"], 60 * 157 / math.tau, "rpm"),
        (["w = 157 rad/s", "x = w/6.283 -> Hz"], 157 / 6.283, "Hz"),
        (["f = 25 Hz", "x = 2*pi*f"], 25 * math.tau, "rad/s"),
        (["f = 25 Hz", "x = f -> rpm"], 1500, "rpm"),
        (["x = 25 Hz -> rpm"], 1500, "rpm"),
        (["x = 1500 rpm -> Hz"], 25, "Hz"),
        (["x = 2400 kg/m³ * 200 mm"], 480, "kg/m**2"),
        (["d = 100 mm", "k = 0.04 W/(m·K)", "x = 1/(d/k)"], 0.4, "W/m**2/K"),
        (["T = 20 °C", "x = T -> °F"], 68, "degF"),
        (["T = -40 °F", "x = T -> °C"], -40, "degC"),
        (["T = 20 °C", "x = T -> K"], 293.15, "K"),
        (["T = 20 °C", "x = max(T, 212 °F)"], 100, "degC"),
    ],
)
def test_values(typed, value, unit):
    assert last(*typed) == (pytest.approx(value), unit)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        (["x = 1/250 mm"], "Write 0.004 mm or 1/(250 mm)"),
        (["x = 2 * 3/4 kN"], "may be a fraction of kN, or a division"),
        (["x = 12 - 3/4 in"], "a mixed number or a difference"),
        (["x = 1-1/2 %"], "a mixed number or a difference"),
        (["u = 1.2*1 -> %", "check u <= 100"], "Write 100 % or 10000 %"),
        (["u = 120 %", "v = 1.1*u", "limit = 100", "check max(u, v) <= limit"], "a percentage is compared"),
        (["u = 120 %", "x = 1 if u < 90 else 2"], "a percentage is compared"),
        (["w = 157 rad/s", "v = 1.1*w", "check v >= 30 Hz"], "not cycles"),
        (["w = 157 rad/s", "T = 1/w", "f = 3 Hz", "check 1/T >= f"], "not cycles"),
        (["w = 157 rad/s", "v = 1*w", "f = v -> Hz"], "not cycles"),
        (["f = 25 Hz", "g = 2*f", "w = g -> rad/s"], "not cycles"),
        (["T = 0.04 s", "n = 1/T -> rpm"], "cycles or radians"),
        (["a = 1 m", "b = a^20", "c = b^20"], "line 4: a number in it is out of range"),
        (["w = 2 kN", "L = 3 m", "M = w*L^2/8", "check M <= 9 kN*m"], "w = 2 kN (line 2)"),
    ],
)
def test_refusals(typed, cause):
    [error] = errors(lines(*typed))
    assert cause in error


@pytest.mark.parametrize("condition", ["u <= 1", "u <= 100 %", "1 + u <= 2", "100*u <= 100"])
def test_a_percentage_is_a_ratio(condition):
    assert outcome(lines("u = 80 %", f"check {condition}")) == 0


@pytest.mark.parametrize(("limit", "expected"), [("212", "100*degC"), ("100", None)])
def test_a_clause_reads_a_temperature_on_its_variables_scale(limit, expected):
    clause = Clause(Variable("ok"), f"T <= {limit}*degF", cites=["Manual"], variables=[Variable("T", "degC")])
    celsius = (float(limit) - 32) * 5 / 9
    assert [clause.apply({"T": celsius + step}, {}).value for step in (-0.01, 0.01)] == [1, 0]
    assert expected is None or "100 degC" in str(clause.verdict)


SIGNED = ("N = 80 kN", "N_r = 100 kN", "M = -8 kN*m", "M_r = 10 kN*m", "w = 3 kN/m", "T = -30 °C")


@pytest.mark.parametrize(
    "typed",
    [
        ["check N/N_r + M/M_r <= 1"],
        ["u = N/N_r + M/M_r", "check u <= 1"],
        ["check max(N/N_r, 2*M/M_r) <= 1"],
        ["check 2*M <= M_r <= 20 kN*m"],
        ["check N <= N_r and M_r >= 2*M"],
        ["check N > N_r or 2*M < M_r"],
        ["check not 2*M > M_r"],
        ["check 2*M - M_r <= 0"],
        ["check -w*(8 m)^2/12 <= M_r"],
        ["reserve = M_r - 2*M", "check reserve >= 0"],
        ["M_h = -w*(8 m)^2/12", "check M_h <= M_r"],
        ["ratio(a, b) = a/b", "check ratio(2*M, M_r) <= 1"],
    ],
)
def test_a_pass_by_a_sign_is_withheld_until_it_is_settled(typed):
    [error] = errors(lines(*SIGNED, *typed))
    assert "withheld" in error
    sheet = checked(lines(*SIGNED, *typed[:-1], typed[-1].replace("check", "check signed")))
    assert (sheet.exit_status, sheet.data()["checks"][0]["signed"]) == (0, True)


def test_the_withheld_pass_gives_the_utilisation_by_size():
    [error] = errors(lines(*SIGNED, "check N/N_r + M/M_r <= 1"))
    assert "utilisation of 1.6" in error
    assert "M = -8 kN*m (line 4)" in error
    assert outcome(lines(*SIGNED, "check N/N_r + abs(M)/M_r <= 1")) == 1


@pytest.mark.parametrize(
    "condition",
    [
        "M <= M_r",
        "M < 0",
        "-M_r <= M <= M_r",
        "-M <= M_r",
        "M >= -M_r",
        "N >= -200 kN",
        "abs(M + M_r) <= M_r/2",
        "T <= 20 °C",
        "2*M < M_r or N > 0",
    ],
)
def test_a_pass_that_needs_no_sign_stands(condition):
    assert outcome(lines(*SIGNED, f"check {condition}")) == 0


def test_the_sign_of_a_members_demand_travels():
    member = fence("member", *STUD, "M_ux = -1 kN*m", name="J1")
    assert "withheld" in errors(member + lines("check J1.M_ux <= 0.5 kN*m"))[0]


def test_a_value_named_signed_is_no_keyword():
    assert checked(lines("signed = 3", "check signed - 1 <= 1")).data()["steps"][0]["utilisation"] == 2


@pytest.mark.parametrize(
    "typed", [["G = 2.500 kgf", "N = G + 10 kN"], ["N = 10 kN + 2.500 kgf"], ["f(x) = x + 2.500 kgf", "N = f(10 kN)"]]
)
@pytest.mark.parametrize("use", [lines("check N <= 20 kN"), fence("member", *STUD, "demand = N")])
def test_a_doubtful_point_travels(typed, use):
    [error] = errors(lines(*typed) + use)
    assert error.startswith("line 2: the pass of ")
    assert "with 2500 kgf" in error
    assert outcome("+++\ndecimal_mark = '.'\n+++\n" + lines(*typed) + use) == 0


def test_a_doubtful_point_that_changes_no_verdict_is_no_error():
    assert outcome(lines("G = 2.500 kgf", "t = 1.146 mm", "check G <= 30 kN and t <= 2 mm")) == 0


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (lines("M = -8", "check 0.8 + M/10 <= 1"), "withheld"),
        (lines("check 0.0075 <= 1/2 %"), "reads it otherwise"),
        (lines("b = 12 - 3/4 in", "check b >= 12 in"), "a mixed number or a difference"),
        (lines("w = 157 rad/s", "v = 1.1*w", "check v >= 30 Hz"), "not cycles"),
        (lines("G = 2.500 kgf", "check G + 10 kN <= 20 kN"), "2500 kgf"),
        (lines("check 1 < 2") + "check 2 < 1", "stands outside"),
        (lines("check 1 < 2") + "```{include} part.md\n```", "cannot be included"),
        (fence("member", *STUD, "demand = 1 kN", "M_ux ="), "has no value"),
    ],
)
def test_an_earlier_package_keeps_its_pass_with_a_note(text, note):
    arguments = {"file": "s.md", "set": {}, "clauses": [], "date": "2026-01-01"}
    sheet = redo(arguments, {"s.md": text.encode()})
    assert sheet.exit_status == 0
    assert any(note in warning for warning in sheet.data()["warnings"])
    assert outcome(text) != 0
