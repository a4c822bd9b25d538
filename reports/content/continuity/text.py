"""The phrases and numbers of the findings."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping

import sympy

from clauses.core.nodes import Node, build, names_in, operation
from clauses.core.variable import Variable
from clauses.proofs.findings import ClauseFindings, Flaw, Place, Seam, Values
from clauses.proofs.rewriting import literal
from reports.content.common.document import Inline, Mono, Text
from reports.content.common.style import Style
from reports.content.maths import typeset
from reports.content.maths.layout import Math
from reports.content.working.steps import symbols


def joined(parts: Iterable[Inline], joint: str = ", ") -> tuple[Inline, ...]:
    """The parts with `joint` between them."""
    return tuple(item for part in parts for item in (joint, part))[1:]


class Wording:
    """Turns the numbers, places and problems of the findings into text and maths, in one style."""

    def __init__(self, variables: Mapping[str, Variable], style: Style) -> None:
        self.variables, self.style, self.written = variables, style, symbols(variables, style)

    def number(self, value: float, digits: int = 7) -> str:
        return self.style.plain(f"{value:.{digits}g}".replace("e-0", "e-"))

    def percent(self, relative: float) -> str:
        if math.isinf(relative):
            return self.style.say("from zero")
        return f"{'+' if relative > 0 else ''}{self.number(100 * relative, 3)}%"

    def size(self, seam: Seam) -> str:
        """The relative size of a jump, as a percentage or in words."""
        if not all(math.isfinite(limit or 0.0) for limit in (seam.left, seam.right)):
            return self.style.say("unbounded")
        return self.percent(seam.relative or 0.0)

    def amount(self, name: str, value: float, digits: int = 7) -> Math:
        unit = self.style.unit(self.variables[name])
        return typeset.number(f"{value / unit.factor:.{digits}g}", unit.pretty, self.style.decimal_mark)

    def values(self, values: Values) -> tuple[Inline, ...]:
        symbol = self.style.symbol
        return joined((typeset.equals(symbol(self.variables[k]), self._value(k, v)) for k, v in values.items()), "; ")

    def _value(self, name: str, value: float) -> Math:
        variable = self.variables[name]
        return self.inline(literal(value, variable)) if variable.choices else self.amount(name, value)

    def typed(self, name: str, value: float) -> str:
        """Return a variable and its value as plain text: "k = 1"."""
        variable = self.variables[name]
        if variable.choices:
            return f"{name} = {variable.choices[int(value)]}"
        unit = self.style.unit(variable)
        return f"{name} = {self.number(value / unit.factor, 10)} {unit.pretty}".strip()

    def inline(self, node: Node) -> Math:
        return self.written(node, inline=True)

    def place(self, at: Place) -> Math:
        if at.variable and at.value is not None:
            plain = operation(at.right)[0] in ("", "/")
            if at.rounded or not plain or self.variables[at.variable].unit.parts:
                return typeset.equals(self.inline(at.left), self.amount(at.variable, at.value, 6))
        return typeset.equals(self.inline(at.left), self.inline(at.right))

    def limits(self, seam: Seam, result: Variable) -> tuple[Text, Text]:
        """The two limits as decimals, with enough digits to tell them apart."""
        size = abs(seam.relative or 1)
        digits = min(17, max(7, 2 - math.floor(math.log10(size)))) if math.isfinite(size) else 7
        return self.result(seam, result, seam.left, digits), self.result(seam, result, seam.right, digits)

    def result(self, seam: Seam, result: Variable, value: float | None, digits: int) -> Text:
        """A limit, or a difference of limits, as a multiple of the seam's `per` if it has one."""
        if value is None or math.isnan(value):
            return "–"
        if math.isinf(value):
            return self.inline(sympy.oo if value > 0 else build("neg", sympy.oo))
        if seam.per:
            number = typeset.number(f"{value:.{digits}g}", "", self.style.decimal_mark)
            return self.inline(seam.per) if value == 1 else (number, " ", self.inline(seam.per))
        return self.amount(result.name, value, digits)

    def slope(self, seam: Seam) -> str:
        """What happens to the slope across a seam, in words."""
        slope, say = seam.slope, self.style.say
        if not seam.crossed:
            return say("never crossed")
        if not slope.changes or slope.left is None or slope.right is None:
            return say("undecided") if slope.changes is None else say("the same")
        if slope.where or any(self.variables[name].unit.parts for name in names_in(seam.at.left)):
            return say("changes")
        return say("{left} to {right}", left=self.number(slope.left, 4), right=self.number(slope.right, 4))

    def _where(self, flaw: Flaw) -> tuple[Inline, ...]:
        conditions = joined(map(self.written.condition, flaw.conditions), f" {self.style.say('and')} ")
        example = (" ", self.style.say("For example:"), " ", *self.values(flaw.example), ".") if flaw.example else ()
        return (" ", self.style.say("Where:"), " ", *conditions, ".", *example) if conditions else example

    def _flaw(self, flaw: Flaw) -> tuple[Inline, ...]:
        say, where = self.style.say, self._where(flaw)
        failing = (" ", self.inline(flaw.operation), ".") if flaw.operation else ()
        branches = dict(zip(("first", "second"), flaw.branches, strict=False))
        if flaw.example is not None:
            if flaw.kind == "overlap":
                return (say("Branches {first} and {second} overlap.", **branches), *where)
            if flaw.kind == "gap":
                return (say("There is a gap: no branch applies."), *where)
            return (say("This has no real value:"), *failing, *where)
        if flaw.kind == "overlap":
            question = say("It is undecided whether branches {first} and {second} overlap.", **branches)
        elif flaw.kind == "gap":
            question = say("It is undecided whether there is a gap.")
        elif flaw.operation:
            question = say("It is undecided whether this always has a real value:")
        else:
            question = say("The check is incomplete.")
        return (question, *failing, *where, " ", say(flaw.reason))

    def about_defaults(self, seam: Seam) -> tuple[Inline, ...]:
        """Return a sentence, to follow another, on the defaults that a jump is given at or is closed at."""
        if not seam.defaults:
            return ()
        say = self.style.say
        lead = say("There is none at the defaults:") if seam.closed_at_defaults else say("That is at the defaults:")
        return (" ", lead, " ", *self.values(seam.defaults), ".")

    def _undeclared(self, seam: Seam) -> tuple[Inline, ...]:
        say, at, relative = self.style.say, seam.point or seam.at, seam.relative or 0.0
        text: tuple[Inline, ...] = (
            say("An undeclared jump, {size}:", size=self.size(seam)),
            " ",
            self.place(seam.at),
            ".",
        )
        text += self.about_defaults(seam)
        if at.variable is None or at.value is None:
            return text
        unit = self.variables[at.variable].unit
        place = f'"{at.value / unit.factor:.10g} {unit.text}"' if unit.parts else f"{at.value:.10g}"
        declaration = f'{{ variable = "{at.variable}", at = {place}, relative = {relative:.8g} }}'
        return (*text, " ", say("If it is meant, declare it:"), " ", Mono(declaration))

    def problems(self, found: ClauseFindings) -> Iterator[tuple[Inline, ...]]:
        """All that makes a clause fail the check."""
        say = self.style.say
        for seam in found.seams:
            if seam.verdict == "undecided":
                yield (say("This seam is undecided:"), " ", self.place(seam.at), ". ", say(seam.reason))
            elif seam.verdict == "jump" and not seam.declared:
                yield self._undeclared(seam)
        for jump in found.stale:
            size, at = self.number(jump.relative, 10), self.number(jump.at, 10)
            yield (
                say(
                    "The jump of {size} that is declared at {name} = {at} was not found at that size.",
                    size=size,
                    name=jump.variable,
                    at=at,
                ),
            )
        yield from map(self._flaw, found.flaws)
