"""Random formulas keep their value in every form, and random text gives a clause or a `DefinitionError`."""

import math
import pickle

import numpy as np
import pytest
from hypothesis import HealthCheck, given, reject, settings
from hypothesis import strategies as st

import clauses
from clauses import Clause, DefinitionError, InputError, Variable

SEEDED = settings(max_examples=60, derandomize=True, deadline=None, database=None, suppress_health_check=HealthCheck)
AT = {"x": 0.7310585, "z": -1.9021130}
KNOWN = [*map(Variable, AT), Variable("w", "mm"), Variable("curve", choices=["a", "b"])]
PYTHON = {name: getattr(math, name) for name in ("sqrt", "exp", "log", "log10", "sin", "atan", "atan2", "tanh", "pi")}


def joined(parts):
    """Operators mostly stand without brackets, so that their precedence is tried."""
    return st.one_of(
        st.builds("{}{}{}".format, parts, st.sampled_from([" + ", " - ", "*", "/", "*-", "/-"]), parts),
        st.builds("{}{}({})".format, parts, st.sampled_from([" - ", "*", "/"]), parts),
        st.builds("({})**{}".format, parts, st.sampled_from(["2", "-1", "-2", "0.5", "(1/3)", "x", "-x**2"])),
        st.builds("{}({})".format, st.sampled_from(["-", "abs", *sorted(PYTHON.keys() - {"pi", "atan2"})]), parts),
        st.builds("{}({}, {})".format, st.sampled_from(["min", "max", "atan2"]), parts, parts),
    )


FORMULAS = st.recursive(st.sampled_from(["x", "z", "x", "2", "0.80", "3.", "1.5e-1", "pi"]), joined, max_leaves=8)
WORDS = [
    *"xzwNmsK()()+-*/,<>=.'\" ²≤−·λ\0#[",
    "**",
    "==",
    " and ",
    " or ",
    "not ",
    "otherwise",
    "curve",
    '"a"',
    "0",
    "2",
]
WORDS += ["1e99", "1e-99", "inf", "MPa", "degC", "in", "deg", "sqrt(", "min(", "atan2(", "ceil(", "True", "1_0", "1j"]


def define(formula):
    return Clause(Variable("y"), formula, cites="Fuzz", variables=KNOWN)


@SEEDED
@given(FORMULAS)
def test_a_formula_has_the_value_that_python_gives_it_in_every_form(text):
    try:
        expected, nudged = (eval(text, PYTHON | {k: v * step for k, v in AT.items()}) for step in (1, 1 + 1e-9))
        if not math.isclose(expected, nudged, rel_tol=1e-6) or not 1e-6 < abs(expected) < 1e6:
            reject()
        clause = define(text)
        value = clause.apply(AT, {}).value
    except (ArithmeticError, ValueError, TypeError):  # no real value, or an exponent that is too large
        reject()
    assert value == pytest.approx(expected)
    assert clause.apply({name: np.array([x]) for name, x in AT.items()}, {}).value == pytest.approx([expected])
    assert define(str(clause.cases[0].formula)).written == clause.written == pickle.loads(pickle.dumps(clause)).written
    assert float(clause.expr.subs(AT)) == pytest.approx(expected)
    assert define(clause.written).apply(AT, {}).value == pytest.approx(expected)


@settings(SEEDED, max_examples=250)
@given(FORMULAS, st.lists(st.sampled_from(WORDS), max_size=4).map("".join), st.integers(0, 30), st.integers(0, 30))
def test_damaged_text_gives_a_clause_or_a_definition_error(text, damage, start, length):
    try:
        library = clauses.extend(define(text[:start] + damage + text[start + length :]), *KNOWN)
    except DefinitionError:
        return
    try:
        value = clauses.solve("y", library=library, w="2 mm", curve="a", **AT).value
    except InputError as error:
        assert "no finite, real value" in str(error)
    else:
        assert isinstance(value, bool) or math.isfinite(value.m)
