"""Random members to search among, and their results on arrays."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from clauses.calculation import Calculation
from clauses.core.calculator import Calculator
from clauses.core.route import Route
from clauses.core.rule import RowError, Rule
from clauses.core.variable import Variable
from clauses.design.method import Method
from clauses.errors import InputError
from clauses.inputs.member import read_inputs
from clauses.library import Library
from clauses.steel import variables as section

Array: TypeAlias = Any
Rows: TypeAlias = dict[str, Array]

SLENDERNESS = (0.2, 5.0)
"""Each buckling load is searched over this range of √(P_y/load)."""

_SQUASH = 1e5
_LOADS = ("P_L", "P_D", "P_G", "P_FT", "P_Fm")
_BY_LOADS = {"P_y": (_SQUASH, _SQUASH), "beta_FT": (2.6, 30.0)}
_SECTION = {"b_w": (90, 300), "b_f": (40, 100), "b_s": (10, 25), "t": (0.8, 3), "r_i": (2, 2), "f_y": (230, 550)}
_SECTIONS = 60
_OF_A_SECTION = frozenset(variable.name for variable in section.VARIABLES) - {"f_y"}


@dataclass(frozen=True)
class Members:
    """Random members for a search: their inputs in `rows`, within `bounds`. `fixed` inputs are never moved."""

    library: Library
    route: Route
    target: str
    rows: Rows
    bounds: Mapping[str, tuple[Array, Array]]
    fixed: frozenset[str]
    keys: Mapping[str, str]

    def rules(self, name: str | None = None) -> tuple[Rule, ...]:
        return self.route.plan(name or self.target).rules

    def causes(self, name: str) -> list[str]:
        """The inputs that can be moved, and that the variable depends on."""
        used = {name, *(key for rule in self.rules(name) for key in rule.inputs)}
        return [key for key in self.bounds if key in used and key not in self.fixed]

    def evaluate(self, rows: Rows, *names: str) -> list[Array]:
        """The values of these variables for each member in `rows`, with NaN for a member that is refused."""
        size = len(next(iter(rows.values())))
        found, kept = [np.full(size, np.nan) for _ in names], np.arange(size)
        while kept.size:
            calculator = Calculator(self.route, {name: values[kept] for name, values in rows.items()})
            try:
                for name, values in zip(names, found, strict=True):
                    values[kept] = calculator.need(name)
                break
            except InputError as error:
                wrong = error.rows if isinstance(error, RowError) else True
                refused = kept[np.broadcast_to(wrong, kept.shape)]
                for values in found:
                    values[refused] = np.nan
                kept = np.setdiff1d(kept, refused) if refused.size else kept[:0]
        return found

    def text(self, row: Mapping[str, float]) -> dict[str, str]:
        """One member's inputs as a user types them."""
        variables = self.library.variables
        typed = {name: _typed(variables[name], row[name]) for name in self.bounds}
        return {**self.keys, **typed}

    def checked(self, typed: Mapping[str, str]) -> float:
        """The result as `solve` gives it."""
        calculation = Calculation(self.target, read_inputs(self.library, dict(typed)))
        return float(calculation.calculator.need(self.target))


def _typed(variable: Variable, value: float) -> str:
    text = f"{value / variable.unit.factor:.9g}"
    # 1.234 could be read with a separator of thousands.
    return f"{text}{'0' if len(text.partition('.')[2]) == 3 and 'e' not in text else ''} {variable.unit.text}".strip()


def rounded(values: Array, variable: Variable, digits: int = 3) -> Array:
    """The values, in N and mm, rounded to `digits` significant figures in the variable's own unit."""
    if variable.whole:
        return np.round(values)
    shown = values / variable.unit.factor
    with np.errstate(all="ignore"):
        step = 10.0 ** (np.floor(np.log10(np.abs(shown))) - digits + 1)
        return np.where(shown == 0, 0.0, np.round(shown / step) * step * variable.unit.factor)


def _own_bounds(variable: Variable) -> tuple[float, float]:
    """The positive part of the range, over at most four decades."""
    declared, unit = variable.range, variable.unit.factor
    high = min(declared.high, max(100 * unit, 100 * declared.low))
    return max(declared.low, high * 1e-4), high


def members_for(library: Library, target: str, method: Method | None, size: int) -> Members | None:
    """Members given by their loads, or if the result needs more than that, lipped channels with given loads."""
    computed = _OF_A_SECTION | {rule.variable.name for rule in library.rules if "shape" in rule.when.choices}
    for keys, ends in (({}, _BY_LOADS), ({"shape": "lipped-channel"}, _SECTION)):
        inputs = read_inputs(library, keys)
        names = [name for name in (*ends, *_LOADS) if name != target]
        inputs.values |= dict.fromkeys(names, 1.0)
        gaps = [chain[-1] for chain in inputs.route(method).plan(target).gaps]
        if keys or computed.isdisjoint(gaps):
            break
    # A value that is given may call for a rule that needs more of them.
    while not inputs.values.keys() >= set(gaps):
        inputs.values |= dict.fromkeys(gaps, 1.0)
        gaps += [chain[-1] for chain in inputs.route(method).plan(target).gaps]
    route, chance, variables = inputs.route(method), np.random.default_rng(0), library.variables
    used = {key for rule in route.plan(target).rules for key in rule.inputs} | (set(_SECTION) if keys else set())
    bounds: dict[str, tuple[Array, Array]] = {name: ends[name] for name in ends if name in used and name != target}
    bounds |= {name: _own_bounds(variables[name]) for name in gaps}
    if not all(0 < low <= high for low, high in bounds.values()):
        return None

    def drawn(name: str, count: int) -> Array:
        low, high = bounds[name]
        return np.resize(rounded(low * (high / low) ** chance.random(count), variables[name]), size)

    rows = {name: drawn(name, _SECTIONS if keys and name in _SECTION else size) for name in bounds}
    fixed = {name for name, (low, high) in bounds.items() if low == high or variables[name].whole}
    squash = _SQUASH
    if keys:  # the solver runs once for each section, and not again
        rows["A"] = Members(library, route, target, rows, bounds, frozenset(), keys).evaluate(rows, "A")[0]
        inputs.values["A"], squash = 1.0, float(np.nanmedian(rows["A"] * rows["f_y"]))
        fixed |= _SECTION.keys()
    for name in _LOADS:
        if name in used and name != target:
            bounds[name] = (squash / SLENDERNESS[1] ** 2, squash / SLENDERNESS[0] ** 2)
            rows[name] = drawn(name, size)
    return Members(library, inputs.route(method), target, rows, bounds, frozenset(fixed), keys) if rows else None
