"""Inputs for any clause: ordinary ones, and ones a hair either side of each branch point."""

import math
from functools import cache

import clauses
from clauses.checks.compression.methods import METHODS
from clauses.core.expression import Expression
from clauses.core.nodes import comparisons_in, names_in
from tests.members import COLUMN, LRFD

HAIRS = (0, 1e-13, 1e-9, 1e-6, 1e-4, 0.3)


@cache
def _typical():
    """The values that real members have."""
    points = [[30, 15], [30, 0], [0, 0], [0, 100], [60, 100], [60, 80]]
    custom = {"shape": "custom", "points": points, "points_unit": "mm", "t": "2 mm", "r_i": "2 mm", "L": "2 m"}
    members = (
        {**custom, "f_y": "350 MPa", "P_L": "90 kN", "P_D": "80 kN"},
        {**COLUMN, "buckling": "hand", "distortional_formula": "lau-hancock"},
        {**COLUMN, "methods": list(METHODS), "r_i": "2 mm", "demand": "50 kN"},
    )
    found = {"n": 30.0, "dof": 29.0, "b_r": 30.0, "b_t": 12.0, "L_m": 400.0, "k_phi": 400.0}
    for keys in members:
        for result in clauses.check(code=LRFD, **keys).assessment.worked:
            found = result.calculator.values | {name: step.value for name, step in result.closing.items()} | found
    beam = {**COLUMN, "r_i": "2 mm", "buckling": "hand", "M_ux": "2 kN*m", "V_u": "2 kN", "demand": "9 kN"}
    pair = {"built_up": "boxed", "s_c": "200 mm", "F_s": "20 kN", "end_fasteners": True, "punchout": "standard"}
    for keys in ({**beam, "M_uy": "0.2 kN*m"}, {**beam, "punchout": "standard"}, beam | pair):
        for result in clauses.check(code=LRFD, **keys).assessment.checks.values():
            found = {name: value for name, value in result.calculator.values.items() if value < math.inf} | found
    found |= {"f_u": 520.0, "A_net": 500.0, "M_max": 2e6, "M_A": 1e6, "M_B": 1e6, "M_C": 1e6}
    found["P_ynet"] = 0.6 * found["P_y"]
    return found | {"I_minor": 3e5, "I_xy": 4e5}


def _value(variable, generator):
    span = variable.range
    for _ in range(100):
        if typical := _typical().get(variable.name):
            value = typical * generator.uniform(0.8, 1.25)
        else:
            low, high = max(span.low, 0.05 * variable.unit.factor), min(span.high, 300 * variable.unit.factor)
            value = math.exp(generator.uniform(math.log(low), math.log(max(high, 2 * low))))
        value = float(round(value)) if variable.whole else value
        if span.holds(value):
            break
    return value


def _beside_seams(clause, values):
    for case in clause.cases:
        for comparison in comparisons_in(case.condition.written) if case.condition else ():
            moved, fixed = sorted(comparison.args, key=lambda side: not names_in(side))
            name = names_in(moved)[0]
            here, there = (Expression(side, clause.variables)(values) for side in (moved, fixed))
            for hair in {0} if clause.variables[name].whole else {sign * h for h in HAIRS for sign in (1, -1)}:
                yield values | {name: values[name] * there / here * (1 + hair)}


def samples(clause, generator, count):
    """At least `count` steps of the clause. The first is at no seam."""
    steps = []
    for _ in range(400):
        values = {name: _value(clause.variables[name], generator) for name in clause.inputs}
        for inputs in (values, *(_beside_seams(clause, values) if steps else ())):
            try:
                steps.append(clause.apply(inputs, {}))
            except clauses.InputError:
                continue
        if len(steps) >= count and len({step.branch for step in steps}) >= len(clause.cases):
            return steps
    raise AssertionError(f"no inputs were found for every branch of {clause.id}")
