"""Plain text and broken lines must have the value of the tree that they came from."""

import math
import re

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from reports.content.maths import text
from reports.content.maths.breaking import INDENT, NOTHING, aligned, lines
from reports.content.maths.characters import LEVELLED, RAISED
from reports.content.maths.layout import (
    Amount,
    Brackets,
    Fraction,
    Function,
    Number,
    Operator,
    Power,
    Root,
    Symbol,
    row,
)
from reports.content.maths.width import width
from tests.reports.samples import (
    COMMA,
    LONG,
    MINUS,
    P_NG,
    PLUS,
    SLASH,
    STEP,
    SUM,
    TIMES,
    WIDE_CASES,
    joined,
    kilonewtons,
)

A, B, C = map(Symbol, "abc")


@pytest.mark.parametrize(
    ("tree", "expected"),
    [
        (STEP.sides[0], "(1 − 0.15/λ_LG^0.8) · P_nG/λ_LG^0.8"),
        (Fraction(row(A, PLUS, B), row(B, C)), "(a + b)/(b c)"),
        (Fraction(A, Fraction(B, C)), "a/(b/c)"),
        (row(A, SLASH, Fraction(B, C)), "a/(b/c)"),
        (row(Fraction(A, B), C), "(a/b) c"),
        (row(A, MINUS, Fraction(Number("-1"), B)), "a − (−1)/b"),
        (Fraction(A, Number("1.5", -9)), "a/(1.5 × 10⁻⁹)"),
        (Root(Fraction(kilonewtons("2"), kilonewtons("3"))), "√(2 kN/(3 kN))"),
        (Power(Number("0.658"), Power(A, Number("2"))), "0.658^(a²)"),
        (Power(Root(A), Number("-0.5")), "(√a)^(−0.5)"),
        (Function("min", row(Number("0,5"), Operator(";"), Amount(Number("90"), "°"))), "min(0,5; 90°)"),
    ],
)
def test_text(tree, expected):
    assert text.write(tree) == expected


def number(value):
    return Number(f"{value:.4f}"), float(f"{value:.4f}")


def product(kind, first, second):
    """A tree that needs no brackets in a product, and its value, which is positive."""
    (a, x), (b, y) = first, second
    return [
        (Fraction(a, b), x / y),
        (Root(a), math.sqrt(x)),
        (Power(Brackets(a), Number("2")), x**2),
        (Power(Number("0.9"), Fraction(a, row(Brackets(a), PLUS, b))), 0.9 ** (x / (x + y))),
        (Function("min", row(a, COMMA, b)), min(x, y)),
        (row(Brackets(a), TIMES, Fraction(Number("1"), b)), x / y),
        (row(Fraction(Number("1"), b), TIMES, Brackets(a)), x / y),
    ][kind]


def total(terms):
    return joined(PLUS, [term for term, _ in terms]), sum(value for _, value in terms)


def sums(depth):
    terms = st.floats(1, 3).map(number)
    if depth:
        terms |= st.builds(product, st.integers(0, 6), sums(depth - 1), sums(depth - 1))
    return st.lists(terms, min_size=1, max_size=4).map(total)


def keyed_in(printed):
    printed = re.sub(f"[{RAISED}]+", lambda found: f"^{found[0].translate(LEVELLED)}", printed)
    printed = re.sub(r"√([\d.]+)", r"√(\1)", printed)
    python = printed.translate(str.maketrans({"·": "*", "−": "-", "^": "**", "√": "sqrt", INDENT.sign: ""}))
    return eval(python, {"sqrt": math.sqrt})


@pytest.mark.slow
@settings(max_examples=150)
@given(sums(3), st.floats(25, 48))
@example(total([number(1.5)] * 12), 25)
def test_random_trees_keep_their_value_as_text_and_as_broken_lines(made, room):
    tree, value = made
    parts = lines(tree, room)
    assert keyed_in(text.write(tree)) == pytest.approx(value)
    assert max(map(width, parts)) <= room
    assert keyed_in(" ".join(map(text.write, parts))) == pytest.approx(value)


def test_a_step_that_fits_takes_one_line():
    assert len(aligned(STEP.left, STEP.sides, 47).lines) == 1
    assert [text.write(line)[0] for line in aligned(STEP.left, STEP.sides, 22).lines] == ["=", "=", "="]


def test_a_sum_breaks_before_its_signs():
    first, *rest = map(text.write, lines(SUM, 30))
    assert first.startswith("1000.25 kN")
    assert [line[0] for line in rest] == ["+"] * 3


@pytest.mark.parametrize("side", [*LONG.values(), WIDE_CASES], ids=[*LONG, "cases"])
def test_long_equations_fit(side):
    left, parts = aligned(P_NG, (side,), 34)
    assert width(left) + max(map(width, parts)) <= 34


def test_a_wide_left_side_stands_on_its_own_lines():
    left, parts = aligned(SUM, (P_NG,), 34)
    assert left == NOTHING
    assert text.write(parts[-1]) == "= P_nG"
