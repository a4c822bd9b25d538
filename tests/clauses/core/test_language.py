"""The formula language: units, functions, conditions, choices, tables and verdicts. Values are worked by hand."""

import math

import numpy as np
import pytest

import clauses
import reports
from clauses import Clause, DefinitionError, InputError, Table, Variable, cases
from clauses.core.rule import Default
from clauses.units.formula_names import formula_unit

CURVE, BRACED = Variable("curve", choices=["a", "b", "c"]), Variable("braced", choices=[False, True])


def library(formula, unit="", *variables, **units):
    known = [*variables, *(Variable(name, own) for name, own in units.items())]
    return clauses.extend(Clause(Variable("y", unit), formula, cites="Ours", variables=known), *known)


def solved(library, **given):
    return clauses.solve("y", library=library, **given)


def shown(library, **given):
    return " ".join(reports.render(solved(library, **given), "text").split())


@pytest.mark.parametrize("f_c", ["30 MPa", "4351.13 psi"])
def test_an_empirical_formula_gives_the_same_in_any_units(f_c):
    found = solved(library("4700*sqrt(f_c/MPa)*MPa", "MPa", f_c="MPa"), f_c=f_c)
    assert found.value.m_as("MPa") == pytest.approx(25743, abs=0.1)


@pytest.mark.parametrize(
    ("formula", "unit", "value", "printed"),
    [
        ("-5*MPa*x", "MPa", -10, "−5 MPa · x"),
        ("x*0.5*kN/m", "kN/m", 1, "x · 0.5 kN/m"),
        ("x*2*ft", "m", 1.2192, "x · 2 ft"),
        ("x*12*in", "mm", 609.6, "x · 12 in"),
        ("100*mm**2*x", "cm^2", 2, "100 mm² · x"),
        ("3*10**6*mm*x", "km", 6, "3 · 10⁶ · mm · x"),
        ("0.5*rad*x", "rad", 1, "0.5 rad · x"),
        ("x/2*kN", "kN", 1, "(x/2) · kN"),
        ("kN*x*m", "kN*m", 2, "kN · x · m"),
        ("x*10*psf*(3*ft)", "N/m", 875.6342, "10 psf"),
        ("x*25*kN/m**3*(200*mm)", "kPa", 10, "25 kN/m³"),
        ("x*5*kg*9.81*m/s**2", "N", 98.1, "9.81 m/s²"),
        ("x/(0.5*s)", "Hz", 4, "0.5 s"),
        ("x*1*day", "hr", 48, "1 day"),
    ],
)
def test_a_unit_may_stand_anywhere_in_a_product(formula, unit, value, printed):
    own = library(formula, unit, x="")
    assert solved(own, x=2).value.m_as(unit) == pytest.approx(value, rel=1e-6)
    assert printed in shown(own, x=2)


def test_a_declared_name_beats_a_unit_and_a_one_letter_unit_is_named():
    assert solved(library("2*N", "kN", N="kN"), N="3 kN").value.m == 6
    assert "Here N is the unit newton." in shown(library("2*N", "kN"))
    assert "Here N is the unit newton." in reports.render(library("2*N", "kN").get("y"), "text")
    with pytest.raises(DefinitionError, match="N is read as the unit newton"):
        library("2*N", "mm")


@pytest.mark.parametrize("name", ["L", "t", "A", "g", "h", "Mn", "As", "R_d"])
def test_a_forgotten_variable_is_no_unit(name):
    with pytest.raises(DefinitionError, match="not a declared variable"):
        library(f"2*{name}")


def test_no_later_built_in_variable_hides_a_unit():
    later = clauses.library.LIBRARY.variables.keys() - clauses.first_release.NAMES
    assert [name for name in later if formula_unit(name)] == []


def test_a_temperature_is_multiplied_only_as_a_difference():
    strain = library("12e-6/K*(T - 20*degC)", T="degC")
    assert [solved(strain, T=T).value.m for T in ("70 degC", "158 degF")] == pytest.approx([6e-4, 6e-4])
    assert solved(library("T + 5*K", "degC", T="degC"), T="-10 degC").value.m_as("degC") == pytest.approx(-5)
    for formula, unit in (("2*T", "degC"), ("T + T", "degC"), ("T/degC", ""), ("T - 20*degC", "degC")):
        with pytest.raises(DefinitionError, match="temperature"):
            library(formula, unit, T="degC")


def test_right_angles_are_exact():
    side = library(cases(("1", "cos(x) > 0"), ("2", "otherwise")), x="deg")
    assert solved(side, x="90 deg").value.m == 2
    assert solved(side, x=[89.999, 90, 270]).value.m.tolist() == [1, 2, 2]
    assert solved(library("sin(x)", x="deg"), x=180).value.m == 0
    for x in (90, [45, 270]):
        with pytest.raises(InputError, match="no finite, real value"):
            solved(library("tan(x)", x="deg"), x=x)


@pytest.mark.parametrize(
    ("formula", "unit", "value", "printed"),
    [
        ("ceil(x)", "", 1, r"\lceil"),
        ("floor(-x)", "", -1, r"\lfloor"),
        ("floor((x - 0.2)/0.1)", "", 3, r"\lfloor"),
        ("ceil((x + 0.1)/0.1*0.5 + 4e-16)", "", 3, r"\lceil"),
        ("log10(200*x)", "", 2, r"\log_{10}"),
        ("asin(x)", "deg", 30, "arcsin"),
        ("acos(x)", "deg", 60, "arccos"),
        ("4*atan(2*x)", "", math.pi, "arctan"),
        ("atan2(x*mm, -x*mm)", "deg", 135, "atan2"),
        ("sinh(log(4*x))", "", 0.75, "sinh"),
        ("cosh(log(4*x))", "", 1.25, "cosh"),
        ("tanh(log(4*x))", "", 0.6, "tanh"),
        ("asinh(1.5*x) + acosh(2.5*x) + atanh(1.2*x)", "", math.log(8), "artanh"),
    ],
)
def test_functions_on_floats_arrays_and_in_sympy(formula, unit, value, printed):
    own = library(formula, unit, x="")
    assert [solved(own, x=0.5).value.m, *solved(own, x=[0.5]).value.m] == pytest.approx([value, value])
    assert printed in reports.render(own.get("y"), "tex")
    if "e-16" not in formula:
        exact = own.get("y").expr.subs("x", "1/2")
        assert float(exact) == pytest.approx(math.radians(value) if unit else value)


@pytest.mark.parametrize("formula", ["ceil(x)", "log10(x)", "asin(x)", "atan2(x, 1)"])
def test_a_function_of_a_length_would_depend_on_its_unit(formula):
    with pytest.raises(DefinitionError, match="not dimensionally consistent"):
        library(formula, x="mm")


@pytest.mark.parametrize("name", ["floor", "ceil", "atan", "otherwise", "true", "kg", "day"])
def test_a_later_function_word_or_unit_may_name_a_variable(name):
    assert solved(library(f"floor({name}) + {name}", **{name: ""}), **{name: 1.5}).value.m == 2.5


@pytest.mark.parametrize(
    ("condition", "taken"),
    [
        ("x == 0.1 + 0.2", [0, 1, 0]),
        ("x != 0.3", [1, 0, 1]),
        ("x < 0.1 or x > 1", [1, 0, 1]),
        ("not x > 1", [1, 1, 0]),
        ("not (x < 0.1 or x > 1) and x ≠ 5", [0, 1, 0]),
        ("x == 0 or 1/x < 1", [1, 0, 1]),
        ("x > 0 and log(x) < 0", [0, 1, 0]),
    ],
)
def test_conditions_agree_on_floats_and_arrays(condition, taken):
    own, values = library(cases(("1", condition), ("0", "otherwise")), x=""), [0, 0.3, 2]
    assert [solved(own, x=x).value.m for x in values] == solved(own, x=values).value.m.tolist() == taken
    assert all("nan" not in shown(own, x=x) for x in values)


def test_a_condition_with_no_value_never_falls_to_otherwise():
    own = library(cases(("1", "sqrt(x) > 1"), ("0", "otherwise")), x="")
    guarded = Clause(Variable("y"), "x", cites="Ours", variables=[Variable("x")], domain=["not sqrt(x) > 5"])
    for x in (-1, [4, -1]):
        with pytest.raises(InputError, match="no finite, real value"):
            solved(own, x=x)
        with pytest.raises(InputError, match="holds only for"):
            solved(clauses.extend(guarded), x=x)


def test_otherwise_comes_last_and_shows_why_it_was_taken():
    own = library(cases(("1", "x < 1"), ("2", "x == 2"), ("3", "otherwise")), x="")
    assert "x = 5 ≥ 1 and x = 5 ≠ 2, so" in shown(own, x=5)
    assert "x ≥ 1 and x = 2, so" in shown(own, x=2)
    assert "3 otherwise" in " ".join(reports.render(own.get("y"), "text").split())
    with pytest.raises(DefinitionError, match="last"):
        library(cases(("1", "otherwise"), ("2", "x > 1")), x="")


def test_choices_and_true_or_false_inputs():
    own = library(cases(("1", 'braced and curve != "a"'), ("2", "not braced"), ("3", "otherwise")), "", CURVE, BRACED)
    assert [solved(own, braced=x, curve=c).value.m for x, c in ((True, "b"), ("no", "a"), ("TRUE", "A"))] == [1, 2, 3]
    assert solved(own, braced=np.array([True, False]), curve=["c", "a"]).value.m.tolist() == [1, 2]
    assert "braced = true and curve = b, so" in shown(own, braced=True, curve="b")
    with pytest.raises(InputError, match='curve: "d" is not one of a, b, c'):
        solved(own, braced=True, curve="d")
    for formula in ("2*curve", cases(("1", 'curve == "d"')), cases(("1", 'curve < "b"')), cases(("1", "curve"))):
        with pytest.raises(DefinitionError):
            library(formula, "", CURVE)


def test_a_clause_may_give_a_choice():
    rule = Clause(CURVE, cases(('"a"', "x < 1"), ('"c"', "otherwise")), cites="Ours", variables=[Variable("x")])
    assert clauses.solve("curve", x=2, library=clauses.extend(rule)).value == "c"


def test_a_verdict_prints_its_numbers():
    own = library("N_Ed/N_Rd <= 1", N_Ed="kN", N_Rd="kN")
    assert [solved(own, N_Ed=load, N_Rd="50 kN").value for load in ("50 kN", "50.02 kN")] == [True, False]
    assert "N_Ed/N_Rd = 40 kN/(50 kN) = 0.8 ≤ 1, so y = OK" in shown(own, N_Ed="40 kN", N_Rd="50 kN")
    assert "= 1.0004 > 1, so y = NOT OK" in shown(own, N_Ed="50.02 kN", N_Rd="50 kN")
    with pytest.raises(DefinitionError, match="no unit"):
        library("x <= 1", "kN", x="")


def test_a_table_is_interpolated_and_never_extrapolated():
    own = library(Table("x", [[3, -10], [1, "20.0"], ["2000 mm", 30]]), "kN", x="m")
    assert [solved(own, x=x).value.m for x in ("1 m", "1500 mm", "2.5 m", "3 m")] == pytest.approx([20, 25, 10, -10])
    assert "Rows of the table: x = 1 m, y = 20.0 kN; x = 2000 mm, y = 30 kN." in shown(own, x="1.5 m")
    for x in ("0.99 m", "3.01 m"):
        with pytest.raises(InputError, match="not extrapolated"):
            solved(own, x=x)


def test_a_table_by_a_choice_and_two_quantities():
    rows = [[c, x, z, k * x * z] for c, k in (("a", 1), ("b", 2)) for x in (1, 2, 4) for z in (10, 20)]
    own = library(Table(["curve", "x", "z"], rows), "", CURVE, x="", z="")
    assert solved(own, curve=["a", "b"], x=[1.5, 3], z=12).value.m == pytest.approx([18, 72])
    with pytest.raises(InputError, match=r"no row of user.y applies.*curve = c"):
        solved(own, curve="c", x=2, z=12)


def test_a_table_that_is_not_interpolated_needs_a_row():
    own = library(Table("x", [[12, 84.3], [16, 157]], interpolate=False), "mm^2", x="mm")
    assert solved(own, x="1.6 cm").value.m == 157
    with pytest.raises(InputError, match="no row"):
        solved(own, x="14 mm")


@pytest.mark.parametrize(
    ("by", "rows", "cause"),
    [
        ("x", [[1, 2]], "two or more"),
        ("x", [[1, 2], [1.0, 3]], "row 2 .* same x"),
        ("x", [[1, 2], [2]], "row 2"),
        ("x", [[1, 2], ["2 kN", 3]], "row 2 .* a force"),
        ("x", [[1, 2], [2, math.nan]], "row 2"),
        (["x", "z"], [[1, 1, 0], [1, 2, 0], [2, 1, 0]], "every combination"),
        ("w", [[1, 2]], "not declared"),
    ],
)
def test_a_table_that_is_unsound_is_refused(by, rows, cause):
    with pytest.raises(DefinitionError, match=cause):
        library(Table(by, rows), x="", z="")


def test_a_variable_may_ask_for_more_digits():
    own = clauses.extend(Clause(Variable("y", digits=7), "x/3", cites="Ours", variables=[Variable("x")]))
    assert "0.3333333" in shown(own, x=1)


@pytest.mark.parametrize(
    ("symbol", "tex", "text"),
    [
        (r"\dot{x}", r"\dot{x}", "ẋ"),
        (r"\hat{x}_1", r"\hat{x}_{\mathrm{1}}", "x̂_1"),
        ("f'_c", r"f_{\mathrm{c}}^{\prime}", "f_c′"),
        ("f_c''", r"f_{\mathrm{c}}^{\prime\prime}", "f_c′′"),
        (r"\phi", r"\phi", "ϕ"),
        (r"\varphi", r"\varphi", "φ"),
        (r"M_{\max}", r"M_{\mathrm{max}}", "M_max"),
    ],
)
def test_a_symbol_prints_as_typed(symbol, tex, text):
    clause = Clause(Variable("y", symbol=symbol), "1", cites="Ours")
    assert tex in reports.render(clause, "tex") and text in reports.render(clause, "text")


@pytest.mark.parametrize("symbol", [r"\frac{a}{b}", r"x_{\hat{y}}", r"\mathbb{R}"])
def test_a_symbol_that_cannot_be_printed_is_refused_by_name(symbol):
    with pytest.raises(DefinitionError, match=r"holds .\\(frac|hat|mathbb).,"):
        Variable("y", symbol=symbol)


def test_symbols_and_choices_stand_as_typed_in_a_whole_document(tmp_path):
    grade = Variable("grade", choices=["mild", "weathering"])
    one, other = Variable("a", symbol=r"\phi"), Variable("b", symbol=r"\varphi")
    table = Clause(other, Table("grade", [["mild", 1], ["weathering", 2]]), cites="Ours", variables=[grade])
    result = Clause(Variable("y"), "a*b", cites="Ours", variables=[one, other])
    reports.write(solved(clauses.extend(table, result, Default(grade, 1.0)), a=3), tmp_path / "y.txt")
    text = " ".join((tmp_path / "y.txt").read_text(encoding="utf-8").split())
    assert "y = ϕ · φ = 3 · 2 = 6" in text
    assert "grade weathering default" in text
