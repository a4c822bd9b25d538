"""Compares the shell model's loads with the elastic loads and the strengths that the clauses give."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from clauses.checks.compression.variables import buckling
from clauses.collapse.reading import ColumnInputs, buckling_stresses
from clauses.core.calculator import Calculator
from clauses.core.clause import Clause
from clauses.core.rule import Step
from clauses.design.method import Method
from clauses.design.notice import Notice, notice
from clauses.errors import InputError
from clauses.inputs.member import Inputs
from clauses.reliability.prediction import Prediction
from clauses.steel.kinds import load, ratio
from clauses.steel.sources import DEFINITION
from clauses.steel.vocabulary import Vocabulary

AGREEMENT = 0.05
"""A greater difference between the two elastic loads, or between the two meshes, is warned of."""

_define = Vocabulary(
    *buckling.VARIABLES,
    load("P_collapse", "P_u,shell", "Collapse load of the shell model"),
    load("P_finer", "P_u,finer", "Collapse load of the finer mesh"),
    load("P_elastic", "P_cr,shell", "Elastic buckling load of the shell model"),
    load("P_lowest", "P_cr", "Lowest elastic buckling load by finite strip and closed form"),
    ratio("elastic_ratio", "ρ_cr", "The shell model's elastic load over the other"),
    ratio("mesh_ratio", "ρ_mesh", "Collapse load of the finer mesh over that of the usual one"),
)
VARIABLES = _define.variables
_lowest = _define.clause("collapse.P_lowest", "min(P_L, P_D, P_G)", DEFINITION)
_elastic_ratio = _define.clause("collapse.elastic_ratio", "P_elastic/P_lowest", DEFINITION)
_mesh_ratio = _define.clause("collapse.mesh_ratio", "P_finer/P_collapse", DEFINITION)
_STRESSES = {"local": ("f_L", "P_L"), "distortional": ("f_D", "P_D")}


@dataclass(frozen=True)
class Comparison:
    """The shell model's loads beside the clauses': `values` by variable name, and the `steps` to their ratios."""

    values: dict[str, float]
    steps: tuple[Step, ...]
    predictions: tuple[Prediction, ...]
    notices: tuple[Notice, ...]


def compare(inputs: Inputs, read: ColumnInputs, elastic: float, collapse: float, finer: float | None) -> Comparison:
    """Compares the shell model's `elastic` and `collapse` loads, in N, with those that the clauses give.

    `finer` is the collapse load on a finer mesh, or None if none was run.
    """
    calculator = _with_own_modes(inputs, read)
    values = {name: calculator.need(name) for name in _lowest.inputs} | {"P_elastic": elastic, "P_collapse": collapse}
    rules: list[Clause] = [_lowest, _elastic_ratio]
    if finer is not None:
        values["P_finer"] = finer
        rules.append(_mesh_ratio)
    steps = []
    for rule in rules:
        steps.append(rule.apply({name: values[name] for name in rule.inputs}, {}))
        values[rule.variable.name] = steps[-1].value
    notices = [*read.notices, *_notices(read, values)]
    predictions = []
    for method in inputs.methods:
        try:
            predictions.append(_prediction(method, inputs, read, collapse))
        except InputError as error:
            cause = str(error.problems[0]).partition("\n")[0]
            notices.append(Notice("{method} gives no strength: {cause}", {"method": method.title, "cause": cause}))
    return Comparison(values, tuple(steps), tuple(predictions), tuple(notices))


def _with_own_modes(inputs: Inputs, read: ColumnInputs) -> Calculator:
    """A calculator of the modelled column, with the stresses of the modes that its imperfections follow."""
    stresses, given = buckling_stresses(read.column), dict(read.calculator.given)
    for mode, (stress, force) in _STRESSES.items():
        given |= {stress: stresses[mode]} if mode in stresses else {stress: math.inf, force: math.inf}
    return Calculator(inputs.library.route(read.calculator.route.choices, given), given)


def _prediction(method: Method, inputs: Inputs, read: ColumnInputs, collapse: float) -> Prediction:
    """The method's nominal strength, for the ends that the model has."""
    ends = {"ends": read.calculator.route.choices["ends"]}
    return Prediction(method, replace(inputs, choices=inputs.choices | ends, raw=inputs.raw | ends), collapse)


def _notices(read: ColumnInputs, values: dict[str, float]) -> Iterator[Notice]:
    yield from notice(
        abs(values["elastic_ratio"] - 1) > AGREEMENT,
        "The shell model's elastic load is {ratio:.3f} times the lowest by finite strip and closed form. Fixed ends, "
        "a length of few buckles, modes that mix, or round corners with the warping constant of sharp ones can explain "
        "that. Otherwise the mesh is too coarse.",
        ratio=values["elastic_ratio"],
    )
    yield from notice(
        abs(values.get("mesh_ratio", 1) - 1) > AGREEMENT,
        "The finer mesh gives {ratio:.3f} times the collapse load, so the usual mesh has not converged.",
        ratio=values.get("mesh_ratio"),
    )
    for mode, key in (("local", "P_L"), ("distortional", "P_D"), ("global", "P_G")):
        yield from notice(
            not read.column.amplitudes[mode] and values["P_collapse"] > values[key],
            "The model has no {mode} imperfection, and passed that mode's buckling load. Its collapse load may be "
            "too high.",
            mode=mode,
        )
