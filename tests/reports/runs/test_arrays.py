"""Rows that are checked as arrays get what each would get alone."""

import csv
import io
import random
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from clauses.codes import CODES
from clauses.errors import InputError
from clauses.inputs.values import read_value
from clauses.library import LIBRARY
from clauses.members.assess import assess
from clauses.units.reader import NumberStyle
from reports.inputs.schedules.shared_keys import SharedKeys
from reports.inputs.tables.cases import SEPARATOR, Cell
from reports.inputs.tables.numbers import read_variable
from reports.runs import evaluate
from reports.runs.workers import Workers

LIPPED = [("200", "70", "20", "1.5"), ("90", "60", "12", "2.4")]


def given_loads(chance):
    squash = chance.uniform(50, 600)
    # Slenderness at 1.5, 0.776 and 0.561 puts members on the seams of the curves.
    ratios = (0.1, 1 / 1.5**2, 0.6, 1, 1 / 0.776**2, 1 / 0.561**2, 9)
    loads = {
        f"P_{mode}": squash * chance.choice(ratios) * chance.uniform(0.99, 1.01) for mode in ("L", "D", "FT", "Fm")
    }
    keys = {key: f"{load:.2f} kN" for key, load in {"P_y": squash, **loads}.items()}
    return keys | {"beta_FT": f"{chance.uniform(1, 25):.2f}"} | ({"P_D": "none"} if chance.random() < 0.2 else {})


def steel_and_length(chance):
    lengths = {"L": f"{chance.choice((0.1, 0.4, 1, 2, 3, 7)) * chance.uniform(1, 1.3):.2f} m"}
    return {"f_y": f"{chance.randint(200, 700)} MPa", **lengths}


def sized(chance, shape):
    keys = {"b_w": chance.uniform(60, 300), "b_f": chance.uniform(30, 110), "t": chance.uniform(0.5, 4)}
    keys |= {"r_i": chance.uniform(0.5, 12), "b_s": chance.uniform(5, 35) if shape not in ("channel", "zed") else 0}
    return {"shape": shape, **{key: f"{size:.2f} mm" for key, size in keys.items()}, **steel_and_length(chance)}


def by_hand(shape, **keys):
    return lambda chance: {**sized(chance, shape), "buckling": "hand", **keys}


def by_strips(chance):
    sizes = {key: f"{size} mm" for key, size in zip(("b_w", "b_f", "b_s", "t"), chance.choice(LIPPED), strict=True)}
    factors = {"K_x": chance.choice(("0.5", "0.7", "1")), "K_y": chance.choice(("0.5", "1", "2")), "K_t": "0.5"}
    return {"shape": "lipped-channel", "r_i": "2 mm", **sizes, **factors, **steel_and_length(chance)}


ROUTES = {
    "loads": given_loads,
    "schafer": by_hand("lipped-channel"),
    "lau-hancock": by_hand("lipped-zed", distortional_formula="lau-hancock", local_formula="element"),
    "plain": by_hand("channel", global_formula="simple", dimensions="centreline", ends="fixed"),
    "hat": lambda chance: {**sized(chance, "hat"), "f_L": f"{chance.randint(50, 900)} MPa", "f_D": "none"},
    "area": lambda chance: {**by_hand("zed")(chance), "A": f"{chance.randint(300, 900)} mm2", "P_G": "none"},
    "strips": by_strips,
    "named": lambda chance: {
        "section": "362S162-54",
        "t": f"0.05{chance.choice('6667')}6 in",
        **steel_and_length(chance),
    },
    "custom": lambda chance: (
        {"points": "50 15; 50 0; 0 0; 0 100; 40 100; 40 88", "points_unit": "mm", "t": "1.5 mm", "r_i": "0 mm"}
        | steel_and_length(chance)
    ),
}


def rows_for(route, chance):
    """Each method under some code, and each code under some method."""
    methods, codes = list(LIBRARY.methods), chance.sample(list(CODES), len(CODES))
    for index in range(max(len(methods), len(codes))):
        method = LIBRARY.methods[methods[index % len(methods)]]
        if route in ("schafer", "lau-hancock", "plain", "hat", "area") and "finite-strip" in method.choices.values():
            continue
        listed = ["dsm", method.name] if method.comparison_only else [method.name, chance.choice(("dsm", "ld", "gdsm"))]
        shared = {"code": codes[index % len(codes)], "methods": " ".join(listed)}
        shared["rational_analysis"] = chance.choice(("yes", "no"))
        loaded = chance.random() < 0.8
        for _ in range(7):
            yield {**shared, **ROUTES[route](chance), "demand": f"{chance.uniform(-4, 120):.1f} kN" if loaded else ""}


@pytest.mark.parametrize("route", ROUTES)
def test_each_row_gets_what_it_would_get_alone(read, route, monkeypatch):
    rows = list(rows_for(route, random.Random(route)))
    writer = csv.DictWriter(text := io.StringIO(), list(rows[0]))
    writer.writeheader()
    writer.writerows(rows)
    schedule, on_arrays = read(text.getvalue()), []

    def counted(name, inputs):
        member = assess(name, inputs)
        on_arrays.append(isinstance(member.design.available, np.ndarray))
        return member

    monkeypatch.setattr(evaluate, "assess", counted)
    shared = SharedKeys(LIBRARY, {}, {}, schedule.style)
    results = evaluate.check_cases(schedule, shared, Workers(cores=1))
    assert sum(on_arrays) >= 5
    for index, row in enumerate(schedule.rows()):
        facts = results.facts[index]
        try:
            alone = assess(row.name, shared.inputs(row.keys))
        except InputError as error:
            assert (facts.status, facts.problems) == ("error", error.problems), row
            continue
        design = alone.design
        assert (facts.status, facts.governs, facts.limits) == (alone.status, alone.governs, design.limit_status), row
        assert (facts.code_check, facts.warnings) == (alone.code_check, tuple(map(str, alone.notices))), row
        expected = {(name, ""): design.closing[name].value for name in {"available", "utilisation"} & {*design.closing}}
        expected |= {("P_n", result.method.name): result.P_n for result in alone.methods}
        found = {(name, method): results.number(name, index, method) for name, method in expected}
        assert found == pytest.approx(expected, rel=1e-11), row


PIECES = ["1", "25", "500", "0", ".", ",", "e", "e0003", "E2", "-", "+", " ", "_", "none", "inf", "/2", "٣"]
TYPED = st.just("12") | st.lists(st.sampled_from(PIECES), max_size=3).map("".join)


@pytest.mark.parametrize("style", [NumberStyle(), NumberStyle("."), NumberStyle(","), NumberStyle(",", True)])
@settings(max_examples=300)
@given(
    st.lists(st.tuples(TYPED, st.booleans()), min_size=2, max_size=3),
    st.sampled_from(("", " kip", "N", " mm")),
    st.sampled_from(("kN", "")),
)
def test_a_column_is_read_as_its_cells_are(style, typed, suffix, unit):
    variable, cells = LIBRARY.variables["P_L"], [(text + suffix * has_suffix).strip() for text, has_suffix in typed]
    for cell, value in zip(cells, read_variable(cells, SEPARATOR.join(cells), variable, unit, style), strict=True):
        if not np.isnan(value) or (cell, unit) == ("12", "kN"):  # the rest are read as text
            assert value == read_value(variable, Cell(cell, unit).quantity, style).value


def test_beam_columns_in_several_batches_get_what_they_would_get_alone(read):
    chance, header = random.Random(7), "section,f_y [MPa],f_u [MPa],L [m],demand [kN],T_u [kN],M_ux [kN*m],V_u [kN]\n"

    def line():
        axial, length = chance.choice((0, chance.uniform(-20, 60))), chance.uniform(2, 9)
        forces = (max(axial, 0), max(-axial, 0), *(chance.choice((0, chance.uniform(-3, 3))) for _ in "MV"))
        return f"362S162-54,345,450,{length:.2f},{','.join(f'{force:.2f}' for force in forces)}\n"

    first, second = (read(header + "".join(line() for _ in range(40))) for _ in range(2))
    schedule = replace(first, batches=[*first.batches, *second.batches])
    shared = SharedKeys(LIBRARY, {"code": "AISI S100-16 LRFD"}, {}, schedule.style)
    results = evaluate.check_cases(schedule, shared, Workers(cores=1))
    assert len(results.checks) == 6
    for index, row in enumerate(schedule.rows()):
        alone, facts = assess(row.name, shared.inputs(row.keys)), results.facts[index]
        assert (facts.status, facts.governing.check.name) == (alone.status, alone.governing.check), row
        assert facts.warnings == tuple(map(str, alone.notices)), row
        found = {one.check.name: results.number("utilisation", index, one.check.name) for one in facts.checks}
        expected = {name: one.utilisation for name, one in alone.checks.items()}
        assert found == {name: ratio and pytest.approx(ratio, rel=1e-11) for name, ratio in expected.items()}, row
