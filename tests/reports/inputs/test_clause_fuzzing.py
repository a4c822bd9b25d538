"""Any formula and any clause file gives a result or our own error."""

import contextlib
import math
import random
from pathlib import Path

import numpy as np
import pytest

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


def formula(chance, depth):
    if depth == 0 or chance.random() < 0.2:
        return chance.choice(LEAVES)
    a, b = formula(chance, depth - 1), formula(chance, depth - 1)
    return chance.choice(
        [
            *(f"({a}){sign}({b})" for sign in ("+", "-", "*", "/", "**")),
            f"-({a})",
            f"{chance.choice(['sqrt', 'exp', 'log', 'sin', 'cos', 'tan', 'abs'])}({a})",
            f"{chance.choice(['min', 'max'])}({a}, {b})",
        ]
    )


def test_a_formula_gives_a_finite_number_that_prints_or_an_input_error(seed=1, count=500):
    chance, solved = random.Random(seed), 0
    for _ in range(count):
        text = formula(chance, 4)
        if chance.random() < 0.3:
            at = chance.randrange(len(text))
            text = text[:at] + chance.choice(ODD) + text[at:]
        with contextlib.suppress(clauses.InputError):
            clause = clauses.Clause(Z, text, cites=["Fuzz"], variables=[X, Y])
            library = clauses.extend(clause, X, Y)
            assert "<math" in reports.render(clause, "html"), text
            calculation = clauses.solve("z", library=library, x=chance.choice([-2.5, 0.0, 0.3]), y=1.7)
            assert math.isfinite(calculation.value.m), text
            assert "z" in reports.render(calculation, "tex"), text
            assert np.isfinite(clauses.solve("z", library=library, x=[0.3, 2.0], y=1.7).value.m).all(), text
            solved += 1
    assert count / 5 < solved < count


def test_a_damaged_file_gives_a_positive_strength_or_an_input_error(seed=2, count=400):
    chance, checked = random.Random(seed), 0
    keys = ["domain", "limits", "jumps", "cases", "id", "title", "modes", "note", "cite", "format"]
    for _ in range(count):
        lines = EXAMPLE.splitlines()
        at, value = chance.randrange(len(lines)), chance.choice(VALUES)
        pieces = lines[at].split('"')
        if len(pieces) > 2:
            cut = chance.randrange(1, len(pieces) - 1, 2)
            inner = '"'.join(pieces[:cut]) + value + '"'.join(pieces[cut + 1 :])
        else:
            inner = lines[at] * 2
        whole = f"{lines[at].partition('=')[0]}= {value}"
        lines[at] = chance.choice(["", inner, inner, whole, f"{lines[at]}\n{chance.choice(keys)} = {value}"])
        with contextlib.suppress(clauses.InputError):
            library = library_with(["own.toml"], Folder(None, {"own.toml": "\n".join(lines).encode()}))
            loads = {"P_y": "200 kN", "P_G": "200 kN", "P_L": "900 kN", "P_D": "900 kN"}
            member = clauses.check(library=library, code="AISI S100-16 LRFD", methods="ec3", **loads)
            assert 0 < member.available.m_as("kN") <= 0.85 * 0.658 * 200 * (1 + 1e-9), lines[at]
            assert "Available" in reports.render(member, "tex"), lines[at]
            checked += 1
    assert count / 20 < checked < count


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
