"""Every printed line is true as printed. The lines are read back here as a checker would, with pint's own units."""

import math
import random
import re
from decimal import Decimal
from functools import cache

import pint
import pytest

import reports
from clauses import Clause, Variable, check, solve
from clauses.library import LIBRARY
from reports.content.common.references import References
from reports.content.common.style import Style
from reports.content.maths import layout, text
from reports.content.working.data import member_data
from reports.content.working.lines import Lines
from reports.content.working.steps import equation
from tests.members import LOADS, LRFD
from tests.samples import samples

KEYS = {"abs": abs, "min": min, "max": max, "ln": math.log, **vars(math)}
SIGNS = {"−": "-", "·": "*", "≤": "<=", "≥": ">="}


@cache
def factor(unit):
    return pint.Quantity(1.0, unit.replace("°", "deg")).to_base_units().magnitude


def keyed_in(line):
    line = re.sub(r"\(([-\d.e]+|inf) ([a-zA-Z](?:\*\*-?\d|[a-zA-Z*/])*)\)", lambda m: f"({m[1]}*{factor(m[2])})", line)
    # A unit that the formula itself holds, as in 6.5*in.
    return eval(re.sub(r"\b(?:in|ft|mm|ksi|MPa)\b", lambda m: str(factor(m[0])), line), KEYS)


def as_read(math):
    """The layout in Python's notation, with no bracket but those that the page shows."""
    match math:
        case layout.Number(digits, exponent):
            return digits + (f"*10**{exponent}" if exponent else "")
        case layout.Amount(number, unit):
            return f"{as_read(number)}*{factor(unit)}"
        case layout.Label(unit):
            return str(factor(unit))
        case layout.Symbol(base):
            return {"π": "pi", "∞": "inf"}[base]
        case layout.Operator(sign):
            return SIGNS.get(sign, sign)
        case layout.Row(items):
            return " ".join(map(as_read, items))
        case layout.Fraction(top, bottom):
            return f"(({as_read(top)})/({as_read(bottom)}))"
        case layout.Power(base, exponent):
            return f"{as_read(base)}**({as_read(exponent)})"
        case layout.Root(radicand):
            return f"sqrt({as_read(radicand)})"
        case layout.Brackets(inner, kind):
            return f"{'abs' if kind == 'bars' else ''}({as_read(inner)})"
        case layout.Function(name, argument):
            return f"{name}({as_read(argument)})"


def assert_true(lines):
    assert lines.condition is None or keyed_in(lines.condition.python()) is True, lines.condition.python()
    if lines.step.rule.variable.choices:  # A choice has no number to key in.
        return
    number, _, unit = lines.python_result().partition(" ")
    last_digit = 10.0 ** Decimal(number).as_tuple().exponent
    for value in (keyed_in(lines.python_substitution()), eval(as_read(lines.substitution()), KEYS)):
        assert abs(value / factor(unit) - float(number)) <= last_digit, (lines.python_substitution(), number)


@pytest.mark.slow
@pytest.mark.parametrize("style", [Style(), Style(units="US"), Style(digits=3), Style(digits=7)], ids=repr)
def test_every_branch_of_every_clause(style):
    generator = random.Random(style.digits)
    for clause in LIBRARY.clauses.values():
        for step in samples(clause, generator, 12):
            assert_true(Lines.of(step, style))


def printed(formula, unit="", **values):
    clause = Clause(Variable("y", unit), formula, variables=[Variable(name, unit) for name in values], cites="A source")
    step = clause.apply({name: value * clause.variable.unit.factor for name, value in values.items()}, {})
    assert_true(Lines.of(step, Style()))
    return [text.write(side) for side in equation(step, Style(), {}, References()).sides]


def test_brackets_signs_and_order_are_kept():
    assert printed("a*(b**2 + c)", a=2, b=3, c=4) == ["a · (b² + c)", "2 · (3² + 4)", "26"]
    assert printed("a + b*c", a=-5, b=-1, c=-1)[1:] == ["−5 + (−1) · (−1)", "−4"]
    assert printed("c + a - a - (b - a)", a=1, b=2, c=3)[:2] == ["c + a − a − (b − a)", "3 + 1 − 1 − (2 − 1)"]
    assert printed("-a**2 - -a", a=-3)[1:] == ["−(−3)² − (−(−3))", "−12"]


def test_small_numbers_keep_their_digits_and_noise_is_zero():
    assert printed("a", "m^6", a=1.5e-9)[-1] == "1.5 × 10⁻⁹ m⁶"
    assert printed("-a", a=0.0123)[-1] == "−0.0123"
    assert printed("a - 3*b", a=0.3, b=0.1)[-1] == "0"


def test_a_comparison_gets_the_digits_that_make_it_true():
    assert "λ_LG = 0.7761 > 0.776" in reports.render(solve("P_nLG", P_nG="100 kN", P_L="166.02 kN"), "text")
    assert "0.77601 > 0.776" in reports.render(solve("P_nLG", P_nG="100 kN", lambda_LG=0.77601), "text")


@pytest.mark.parametrize(("demand", "shown"), [("85.034 kN", "1.0004"), ("85.00009 kN", "1.000001"), ("85 kN", "1")])
def test_a_utilisation_reads_above_one_only_when_it_is(demand, shown):
    member = check(code=LRFD, P_y="100 kN", P_L="none", P_D="none", P_G="none", demand=demand)
    assert f"Utilisation {shown} to" in " ".join(reports.render(member, "text").split())


def test_a_step_as_data():
    steps = member_data(check(code=LRFD, **LOADS).assessment, Style())["steps"]
    step = next(step for step in steps if step["variable"] == "P_nLG")
    assert step["cites"] == ["AISI S100-16 Eq. E3.2.1-2", "Batista et al. Eq. 1.a"]
    assert step["condition"] == "2.566 > 0.776"
    assert step["substitution"] == "(1 - 0.15/2.5659**0.8)*(214.76 kN)/2.5659**0.8"
    assert step["result"] == "93.92 kN"
