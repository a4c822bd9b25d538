"""The author's own functions, and their expansion at each call."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from clauses.core.nodes import Node
from clauses.core.variable import Variable
from clauses.errors import InputError
from clauses.units.unit import Unit
from reports.inputs.sheets.fences import Line
from reports.runs.sheets.forms import Call, rebuilt

MAX_NODES = 2_000
MAX_DEPTH = 80


@dataclass(frozen=True, eq=False)
class Function:
    """A function that a line defines. Its `body` is in the `variables` that stand for its parameters.

    `calls` gathers the expanded arguments of each call, which tell the units that the parameters have.
    """

    line: Line
    variables: tuple[Variable, ...]
    body: Node
    unit: Unit | None
    calls: list[tuple[Node, ...]] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.line.name

    @property
    def parameters(self) -> tuple[str, ...]:
        return self.line.parameters


class Expansion:
    """The expanded form of a typed one, as `node`. `calls` holds each call of a function with its arguments."""

    def __init__(self, typed: Node) -> None:
        self.calls: list[tuple[Function, tuple[Node, ...]]] = []
        self._count = 0
        self.node = self._expanded(typed, {}, 0)

    def _expanded(self, node: Node, arguments: Mapping[str, Node], depth: int) -> Node:
        self._count += 1
        if self._count > MAX_NODES or depth > MAX_DEPTH:
            raise InputError("with its functions written out, the formula is too long. Work a part out in a line.")
        if node.is_Symbol and node.name in arguments:
            return self._expanded(arguments[node.name], {}, depth)
        node = rebuilt(node, lambda operand: self._expanded(operand, arguments, depth + 1))
        if not isinstance(node, Call) or not isinstance(node.callee, Function):
            return node
        function = node.callee
        self.calls.append((function, node.args))
        given = {variable.name: argument for variable, argument in zip(function.variables, node.args, strict=True)}
        return self._expanded(function.body, given, depth + 1)
