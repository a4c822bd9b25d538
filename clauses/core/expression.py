"""A written formula or condition, with its variables and its compiled forms."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from sympy import Expr, pi, true

from clauses.core.arithmetic import ARRAYS, FAILURES, FLOATS, Value
from clauses.core.dimensions import dimension_of
from clauses.core.generate import Compiled, compiled
from clauses.core.nodes import Literal, Node, UnitSymbol, build, comparisons_in, names_in, operation, rational, walk
from clauses.core.parser import ONE_LETTER_UNITS, parse
from clauses.core.text import python_text
from clauses.core.variable import Variable, by_name
from clauses.errors import DefinitionError
from clauses.units.dimension import NUMBER, TEMPERATURE, Dimension

Variables: TypeAlias = Mapping[str, Variable] | Iterable[Variable]
Formula: TypeAlias = Any  # text in Python's notation, or a SymPy expression

_NAME = re.compile(r"\b[A-Za-z]\w*\b(?!\()")


def vocabulary(variables: Variables) -> Mapping[str, Variable]:
    """The variables by name."""
    return variables if isinstance(variables, Mapping) else by_name(*variables)


def has_arrays(values: Mapping[str, Value]) -> bool:
    """Whether any of the values is an array."""
    return np.ndarray in map(type, values.values())


class Expression:
    """A formula or a condition. `source` is its written form, or text that is read when it is first needed."""

    def __init__(self, source: Node | str, variables: Mapping[str, Variable]) -> None:
        self._source = source
        names = _NAME.findall(source) if isinstance(source, str) else names_in(source)
        self.variables = {name: variables[name] for name in names if name in variables}

    @classmethod
    def read(cls, source: Formula, variables: Mapping[str, Variable], kind: str | None = None) -> Expression:
        """Parses text or SymPy as `kind`: "formula", "condition" or None for either. Raises `DefinitionError`."""
        expression = source if isinstance(source, Expression) else cls(parse(source, variables, kind), variables)
        expression.dimension  # noqa: B018
        return expression

    @classmethod
    def deferred(cls, text: str, variables: Mapping[str, Variable], kind: str | None = None) -> Expression:
        """Like `read`, but parses the text only when it is first used. For built-in clauses, which a test checks."""
        return cls(text, variables)

    @cached_property
    def written(self) -> Node:
        """The unevaluated SymPy expression, with its terms and digits as they were written."""
        return parse(self._source, self.variables) if isinstance(self._source, str) else self._source

    @property
    def is_otherwise(self) -> bool:
        """Whether this is the condition of a last case, which always holds."""
        return self._source is true or self._source == "otherwise"

    @property
    def is_condition(self) -> bool:
        """Whether it is true or false, and not a number."""
        if isinstance(self._source, str):
            return bool(re.search("[<>=]", self._source))
        return not isinstance(self._source, Expr)

    @cached_property
    def dimension(self) -> Dimension | None:
        """The dimension of the value, or of the sides of a comparison. It is None for 0 and ∞, which fit any."""
        try:
            return dimension_of(self.written, self.variables)
        except DefinitionError as error:
            with suppress(DefinitionError):
                return dimension_of(self.written, self.variables, angle=NUMBER)
            raise DefinitionError(f"{error}{self.units_hint}") from None

    def require(self, variable: Variable) -> None:
        """Raises `DefinitionError` unless this formula has the dimension of `variable`."""
        wanted = variable.unit.dimension
        if self.dimension not in (None, wanted):
            with suppress(DefinitionError):
                if dimension_of(self.written, self.variables, angle=NUMBER) == wanted:
                    return
            found = f"{variable.name} is {wanted}, but {self} is {self.dimension}"
            raise DefinitionError(f"not dimensionally consistent: {found}.{self.units_hint}")

    @cached_property
    def one_letter_units(self) -> tuple[str, ...]:
        """The units in it that could be taken for a variable that was not declared."""
        units = (part.unit for part in walk(self.written) if isinstance(part, Literal) and part.unit)
        return tuple(dict.fromkeys(name for unit in units for name, _ in unit.parts if name in ONE_LETTER_UNITS))

    @property
    def units_hint(self) -> str:
        """Sentences for a dimension error, on the letters that may not mean what the author meant."""
        hint = " {} is read as the unit {}, as no variable of that name is declared."
        hints = [hint.format(name, ONE_LETTER_UNITS[name]) for name in self.one_letter_units]
        if "K" in self.variables and any(x.unit.dimension == TEMPERATURE for x in self.variables.values()):
            hints.append(" K is a variable here. For the unit, write kelvin.")
        return "".join(hints)

    @property
    def converted_by_hand(self) -> set[str]:
        """Which of "pi/180" and "180/pi" it multiplies an angle by, though an angle has a unit and needs neither."""
        found = set()
        products = [x for x in walk(self.written) if operation(x)[0] in ("*", "/")] if self.written.has(pi) else []
        inner = {id(operand) for node in products for operand in operation(node)[1]}
        for product in (node for node in products if id(node) not in inner):
            factors = _factors(product)
            if any(isinstance(node, UnitSymbol) and node.unit.dimension.angle for node, _ in factors):
                continue  # as in theta/deg, which is a plain number
            of_pi = sum(power for node, power in factors if node is pi)
            of_180 = sum(power for node, power in factors if isinstance(node, Literal) and node.doit() == 180)
            if of_pi * of_180 < 0 and (Expression(product, self.variables).dimension or NUMBER).angle > 0:
                found.add("pi/180" if of_pi > 0 else "180/pi")
        return found

    def applied(self, others: Mapping[str, Variable]) -> Expression:
        """The same expression, with other variables in the places of those named."""

        def renamed(node: Node) -> Node:
            op, operands = operation(node)
            if op:
                return build(op, *map(renamed, operands))
            return others[node.name].sympy if node.is_Symbol and node.name in others else node

        if isinstance(self._source, str):
            source = _NAME.sub(lambda name: others[name[0]].name if name[0] in others else name[0], self._source)
        else:
            source = renamed(self._source)
        return Expression(source, self.variables | by_name(*others.values()))

    @cached_property
    def on_floats(self) -> Compiled:
        """The compiled function of a dict of floats. It raises one of `FAILURES` where there is no value."""
        return compiled(self.written, FLOATS)

    @cached_property
    def on_arrays(self) -> Compiled:
        """The compiled function of a dict of arrays. It gives NaN or infinity where there is no value."""
        return compiled(self.written, ARRAYS)

    @cached_property
    def is_slow(self) -> bool:
        """Whether it has a power other than a square or a square root, which costs NumPy as much as twenty products."""
        return any(op == "**" and rational(parts[1]) != 2 for op, parts in map(operation, walk(self.written)))

    def __call__(self, values: Mapping[str, Value]) -> Value:
        """The value, or NaN where there is none."""
        if has_arrays(values):
            with np.errstate(all="ignore"):
                return self.on_arrays(values)
        try:
            return self.on_floats(values)
        except FAILURES:
            return math.nan

    def holds(self, values: Mapping[str, Value]) -> Value:
        """Whether a condition holds. One that cannot be evaluated does not."""
        return (self.truth(values) if self.negates and has_arrays(values) else self(values)) == 1

    def truth(self, values: Mapping[str, Value]) -> np.ndarray:
        """A condition on arrays as 1, 0, or NaN where it cannot be evaluated. NumPy alone would take NaN for false."""
        shape = np.broadcast(*values.values()).shape
        found, doubtful = np.full(shape, self(values), float), np.zeros(shape, bool)
        for node, side in self.sides.items():
            doubtful |= ~np.isfinite(side(values)) if node.args else False
        columns = (np.broadcast_to(value, shape)[doubtful].tolist() for value in values.values())
        found[doubtful] = [self(dict(zip(values, row, strict=True))) for row in zip(*columns, strict=True)]
        return found

    @cached_property
    def negates(self) -> bool:
        """Whether this condition could hold on arrays where one of its sides has no value."""
        return any(operation(part)[0] in ("not", "!=", "or") for part in walk(self.written))

    @cached_property
    def sides(self) -> dict[Node, Expression]:
        """The sides of this condition's comparisons."""
        return {side: Expression(side, self.variables) for part in comparisons_in(self.written) for side in part.args}

    def __reduce__(self) -> tuple[Any, ...]:
        return Expression, (_Packed.of(self._source), self.variables)

    def __str__(self) -> str:
        return python_text(self.written)


def _factors(node: Node, power: int = 1) -> list[tuple[Node, int]]:
    """Each factor of a product, with 1 for a multiplier and -1 for a divisor."""
    op, operands = operation(node)
    if op in ("*", "/"):
        return _factors(operands[0], power) + _factors(operands[1], power if op == "*" else -power)
    return _factors(operands[0], power) if op == "neg" else [(node, power)]


class _Packed(NamedTuple):
    """Pickles a written form part by part, as SymPy's own pickling would evaluate it."""

    node: Node

    @staticmethod
    def of(node: Node | str) -> Any:
        return _Packed(node) if getattr(node, "args", ()) else node

    def __reduce__(self) -> tuple[Any, ...]:
        op, operands = operation(self.node)
        return build, (op, *map(_Packed.of, operands))
