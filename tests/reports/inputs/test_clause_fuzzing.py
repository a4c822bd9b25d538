"""Any formula and any clause file gives a result or our own error."""

import math
from pathlib import Path

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import clauses
import reports
from reports.inputs.clause_files import library_with
from reports.inputs.folder import Folder

EXAMPLE = (Path(__file__).parents[3] / "examples/own-clauses/eurocode3.toml").read_text(encoding="utf-8")
X, Y, Z = (clauses.Variable(name) for name in "xyz")
LEAVES = ["x", "y", "x", "y", "0", "1", "2", "0.5", "3.", "1e99", "1e-99", "19", "pi"]
ODD = [*"()*,-<.'\"[]", "**", "inf", "2*mm", " if ", "lambda", "__", "1j", "0x1", "²", "\0", "9" * 400]
VALUES = ["[]", "{}", "[[]]", '[["1"]]', "true", "-1", "0", "nan", "inf", "1e400", '""', '"x"', '"{0}"', '"kN^9*kN^9"']
VALUES += [
    "1979-05-27",
    "[1, 2]",
    "{ a = 1 }",
    '"P_y"',
    '"N_b"',
    '"chi"',
    '"none"',
    '"1/0"',
    "0x" + "f" * 5000,
    '"deg"',
]


KEYS = ["domain", "limits", "jumps", "cases", "id", "title", "modes", "note", "cite", "format"]
FORMS = [
    *(f"({{0}}){sign}({{1}})" for sign in ("+", "-", "*", "/", "**")),
    *(f"{name}({{0}})" for name in ("-", "sqrt", "exp", "log", "sin", "cos", "tan", "abs")),
    *(f"{name}({{0}}, {{1}})" for name in ("min", "max")),
]
FORMULAS = st.recursive(
    st.sampled_from(LEAVES), lambda parts: st.builds(str.format, st.sampled_from(FORMS), parts, parts), max_leaves=16
)


@st.composite
def damaged_formulas(draw):
    text = draw(FORMULAS)
    at = draw(st.integers(0, len(text)))
    return text[:at] + draw(st.sampled_from(ODD)) + text[at:]


@st.composite
def damaged_files(draw):
    """The example, with one line deleted, changed or added."""
    lines = EXAMPLE.splitlines()
    at, value = draw(st.integers(0, len(lines) - 1)), draw(st.sampled_from(VALUES))
    pieces, inner = lines[at].split('"'), lines[at] * 2
    if len(pieces) > 2:
        cut = draw(st.sampled_from(range(1, len(pieces) - 1, 2)))
        inner = '"'.join(pieces[:cut]) + value + '"'.join(pieces[cut + 1 :])
    whole, added = f"{lines[at].partition('=')[0]}= {value}", f"{lines[at]}\n{draw(st.sampled_from(KEYS))} = {value}"
    lines[at] = draw(st.sampled_from([inner, whole, added, ""]))
    return "\n".join(lines)


@pytest.mark.slow
@settings(max_examples=400)
@given(FORMULAS | damaged_formulas(), st.sampled_from([-2.5, 0.0, 0.3]))
@example("x + y", 0.3)
def test_a_formula_gives_a_finite_number_that_prints_or_an_input_error(text, x):
    try:
        clause = clauses.Clause(Z, text, cites=["Fuzz"], variables=[X, Y])
        library = clauses.extend(clause, X, Y)
        assert "<math" in reports.render(clause, "html")
        calculation = clauses.solve("z", library=library, x=x, y=1.7)
        assert math.isfinite(calculation.value.m)
        assert "z" in reports.render(calculation, "tex")
        assert np.isfinite(clauses.solve("z", library=library, x=[0.3, 2.0], y=1.7).value.m).all()
    except clauses.InputError:
        assert text != "x + y"


@pytest.mark.slow
@settings(max_examples=250)
@given(damaged_files())
@example(EXAMPLE)
def test_a_damaged_file_gives_a_positive_strength_or_an_input_error(text):
    try:
        library = library_with(["own.toml"], Folder(None, {"own.toml": text.encode()}))
        loads = {"P_y": "200 kN", "P_G": "200 kN", "P_L": "900 kN", "P_D": "900 kN"}
        member = clauses.check(library=library, code="AISI S100-16 LRFD", methods="ec3", **loads)
        assert 0 < member.available.m_as("kN") <= 0.85 * 0.658 * 200 * (1 + 1e-9)
        assert "Available" in reports.render(member, "tex")
    except clauses.InputError:
        assert text != EXAMPLE


@pytest.mark.parametrize(
    "text",
    [
        "__import__('os').getcwd()",
        "x.real",
        "(lambda: 1)()",
        "9**9**9",
        "x**21",
        "((x**5)**5)**5",
        "9**(x - x + 1e9)",
        "exp(1e9*log(9))",
        "((((9**x)**x)**x)**x)**x",
        "(" * 300 + "x" + ")" * 300,
        "-" * 900 + "x",
        "x+" * 600 + "x",
    ],
    ids=lambda text: text[:20],
)
def test_a_formula_that_is_code_or_too_large_is_refused(text):
    with pytest.raises(clauses.DefinitionError):
        clauses.extend(clauses.Clause(Z, text, cites=["Fuzz"], variables=[X]))
