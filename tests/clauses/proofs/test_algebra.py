"""The prover's parts against plain floating point and SymPy, on random formulas."""

import math
import random
from contextlib import suppress
from fractions import Fraction

import mpmath
import pytest

from clauses.core.arithmetic import FAILURES, POCKET, compile_node
from clauses.core.formula import parse_formula
from clauses.proofs import intervals
from clauses.proofs.algebra import derivative, enclose, forms_in
from clauses.proofs.budget import Exhausted, Undecided, bounded, spend
from clauses.proofs.forms import is_zero, single, variable
from clauses.proofs.intervals import INTERVALS, SURE
from clauses.proofs.signs import holds
from clauses.proofs.slopes import SLOPES
from clauses.proofs.spans import Span
from clauses.proofs.trees import written

ENDS = [(-3, 2), (0, 2), (1, 4), (-4, -1), (-2, 0), (0, math.inf), (-math.inf, math.inf)]
TRIALS = 300


def formula(chance, depth):
    if not depth:
        return chance.choice(["x", "x", "y", "y", "2", "0.5", "1.5", "3"])
    a, b = (f"({formula(chance, chance.randrange(depth))})" for _ in "ab")
    powers = [f"{a}**{n}" for n in ("2", "3", "-1", "-2", "0.5", "1.5", "(1/3)", "y")]
    functions = [f"{name}{a}" for name in ("sqrt", "log", "exp", "sin", "cos")]
    return chance.choice([*3 * [f"{a}+{b}", f"{a}-{b}", f"{a}*{b}", f"{a}/{b}"], *powers, *functions])


def span(low, high):
    found = Span() if math.isinf(low) else Span().above(Fraction(low), False)
    return found if math.isinf(high) else found.below(Fraction(high), False)


def form_of(text, box):
    return compile_node(parse_formula(text, "xy"), forms_in(box))({name: single(variable(name)) for name in "xy"})


def trials(seed):
    """A formula, a box, its form there, and its values at points of the box."""
    chance = random.Random(seed)
    for _ in range(TRIALS):
        text, box = formula(chance, 4), {name: span(*chance.choice(ENDS)) for name in "xy"}
        with suppress(Undecided, ValueError):
            with bounded(20_000):
                node, form = parse_formula(text, "xy"), form_of(text, box)
            values = []
            for _ in range(12):
                point = {name: Fraction(chance.randint(-16, 16), 4) for name in "xy"}
                with suppress(Undecided, *FAILURES):
                    if all(point[name] in box[name] for name in "xy"):
                        compile_node(node, SURE)({name: intervals.point(x) for name, x in point.items()})
                        value = compile_node(node, POCKET)({name: float(x) for name, x in point.items()})
                        values += [(point, value)] if abs(value) < 1e6 else []
            yield text, node, box, form, values


def test_a_form_and_its_enclosures_hold_the_formulas_value():
    compared = 0
    for text, node, box, form, values in trials(1):
        for point, value in values:
            at, room = {name: Span.at(x) for name, x in point.items()}, 1e-6 * (1 + abs(value))
            assert float(enclose(form, at)) == pytest.approx(value, abs=room), (text, point)
            again = compile_node(written(form), INTERVALS)({name: at[name].interval for name in at})
            assert float(again) == pytest.approx(value, abs=room), (text, point)
            for low, high in (enclose(form, box), compile_node(node, INTERVALS)({n: box[n].interval for n in box})):
                assert low - room <= value <= high + room, (text, point)
            compared += 1
    assert compared > 300


def test_no_proved_sign_has_a_counter_example():
    proved = 0
    for text, _, box, form, values in trials(2):
        for way in (1, -1):
            for strict in (False, True):
                with suppress(Undecided), bounded(5_000):
                    if values and holds(form.scaled(Fraction(way)), box, strict):
                        proved += 1
                        for point, value in values:
                            exact = enclose(form, {name: Span.at(x) for name, x in point.items()})
                            assert way * value > -1e-7 and not (strict and exact == (0, 0)), (text, box, point)
    assert proved > 100


def test_derivatives_agree_with_finite_differences():
    compared = 0
    for text, node, box, form, values in trials(3):
        for point, value in values[:2]:
            at, function = {name: Span.at(x) for name, x in point.items()}, compile_node(node, POCKET)
            with suppress(Undecided, *FAILURES):
                pairs = {name: (at[name].interval, intervals.point(name == "x")) for name in at}
                slopes = [compile_node(node, SLOPES)(pairs)[1], enclose(derivative(form, "x", box), at, SURE)]
                a, b = (function({"x": float(point["x"]) + h, "y": float(point["y"])}) for h in (-1e-6, 1e-6))
                if abs(value) < 100 and abs(b - a) < 1e-4 and point["x"] not in box["x"].interval:
                    assert list(map(float, slopes)) == pytest.approx(2 * [(b - a) / 2e-6], abs=1e-4), (text, point)
                    compared += 1
    assert compared > 100


@pytest.mark.parametrize(
    ("text", "low", "zero"),
    [
        ("sqrt(x**2) - x", 0, True),
        ("sqrt(x**2) - x", -1, False),
        ("(x**y)**(1/y) - x", 1, True),
        ("sqrt(2)*sqrt(8) - 4", 0, True),
        ("log(exp(x)*x**2) - x - 2*log(x)", 1, True),
        ("log(x**2) - 2*log(x)", -1, False),
        ("(1 + x)**1.5 - (1 + x)*sqrt(1 + x)", 0, True),
        ("1/(1 + sqrt(x)) - (1 - sqrt(x))/(1 - x)", 2, True),
        ("(x + 1)**2 - x**2 - 2*x - 1.00000000000000000000000001", 0, False),
    ],
)
def test_identities_hold_only_where_the_signs_allow(text, low, zero):
    assert is_zero(form_of(text, {"x": span(low, 5), "y": span(1, 2)})) == zero


@pytest.mark.parametrize("name", ["exp", "log", "sqrt", "sin", "cos", "tan"])
def test_rounding_is_outwards_and_tight(name):
    with mpmath.workprec(400):
        for x in (Fraction(1, 3), Fraction(7, 5), Fraction(1001, 10)):
            true = getattr(mpmath, name)(mpmath.mpf(x.numerator) / x.denominator)
            low, high = (mpmath.mpf(end.numerator) / end.denominator for end in SURE[name](intervals.point(x)))
            assert low < true < high < low + abs(true) * 1e-50


def test_an_inner_bound_counts_against_the_outer_one():
    with bounded(10):
        with bounded(100):
            spend(10)
        with pytest.raises(Exhausted), bounded(100):
            spend()
