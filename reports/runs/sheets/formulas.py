"""Turns the text of a sheet's line into an expression. The parser of clauses does the parsing and the checking."""

from __future__ import annotations

import re
from collections.abc import Iterator

from clauses.core.expression import Expression
from clauses.core.nodes import FUNCTIONS, Literal, Node, build, operation
from clauses.core.parser import parse
from clauses.core.variable import Variable
from clauses.errors import InputError, quoted
from clauses.units.formula_names import formula_unit
from clauses.units.reader import NumberStyle, split_quantity
from clauses.units.unit import with_carets
from reports.runs.sheets.angles import check_angles
from reports.runs.sheets.named_values import NAME, WORDS, Names, Value, as_name
from reports.runs.sheets.quantities import Quantities, read_sheet_unit

_FRACTION = r"(?:\d+[ -])?\d+/\d+"
_INCH = r"""(?:"|″|in\b)"""
_TOKEN = re.compile(
    rf"""(?P<feet>(?<!\^)(?:\d+ ?(?:['′]-?|ft ) ?(?:{_FRACTION}|\d+(?:\.\d+)?) ?{_INCH}"""
    rf"""|(?:(?<!/)|(?=\d+[ -]\d)){_FRACTION} ?{_INCH}(?![\^*/]\w)))"""
    r"|(?P<number>(?:\d+(?:[.,]\d+)*\.?|\.\d+)(?:[eE][+-]?\d+)?)"
    rf"|(?P<name>{NAME}(?:\.{NAME})?)|."
)
_FEET_LESS_INCHES = re.compile(r"(?<![\w.])[\d.]+ ?(?:['′’]|ft\.?|feet|foot) ?[-−–] ?\d[\d.,/ ]*(?:[\"″”]|''|in)")
_POWER_OF_TEN = re.compile(
    r"(?:^(-?\d+(?:[.,]\d+)?) ?[*×·] ?|(?<![\w.,^])(?<!\*\*))10(?:\^|\*\*)(-?\d{1,2})(?= ?[^\W\d])"
)


def tidy(text: str) -> str:
    """The text with its raised digits, roots, powers of ten and marks of feet and inches as a formula has them."""
    text = re.sub(r"(?<=\d)(?:”|''|’’)", '"', re.sub(r"(?<=\d)’(?!’)", "'", text))
    for typed in _FEET_LESS_INCHES.findall(text):
        if not re.match(r"\d+['′]-\d", typed):
            raise InputError(
                f"{quoted(typed)} may be feet and inches, or a difference. Write 10'-6\" or 10 ft - (6 in)."
            )
    text = with_carets(text.replace("−", "-"))
    text = re.sub(rf"√ ?({NAME}|\d+(?:\.\d+)?)", r"sqrt(\1)", text).replace("√", "sqrt")
    return _POWER_OF_TEN.sub(lambda found: f"{found[1] or 1}e{found[2]}", text)


class Formula:
    """One formula or condition. `inputs` are the values that it uses, by the names of their variables."""

    def __init__(self, text: str, kind: str, names: Names, quantities: Quantities, line: int) -> None:
        self._names, self._quantities, self._line = names, quantities, line
        for member in names.members:
            if as_name(member) != member and re.search(rf"(?<!\w){re.escape(member)}\.[^\W\d]", text):
                raise InputError(f"in a formula, write member {member} as {as_name(member)}.")
        self.inputs: dict[str, Value] = {}
        self._literals: dict[str, tuple[Literal, str]] = {}
        plain = "".join(self._pieces(tidy(text)))
        variables = {name: value.variable for name, value in self.inputs.items()}
        stand_ins = {name: Variable(name, literal.unit or "") for name, (literal, _) in self._literals.items()}
        try:
            self.expression = Expression(self._filled(parse(plain, variables | stand_ins, kind)), variables)
            self.expression.dimension  # noqa: B018
        except InputError as error:
            cause = str(error).replace(quoted(plain), quoted(text))
            cause = re.sub(r"\bQ\d+__\b", lambda found: self._literals[found[0]][1], cause)
            raise InputError(names.as_typed(re.sub(r" [NmsK] is read as the unit [^.]*\.", "", cause))) from None
        check_angles(self.expression, self.inputs)

    @property
    def values(self) -> dict[str, float]:
        """The values of its inputs, in N and mm, by the names of their variables."""
        return {name: value.value for name, value in self.inputs.items()}

    def _filled(self, node: Node) -> Node:
        """The node with each quantity in the place of its stand-in."""
        op, operands = operation(node)
        if op:
            return build(op, *map(self._filled, operands))
        return self._literals[node.name][0] if node.is_Symbol and node.name in self._literals else node

    def _pieces(self, text: str) -> Iterator[str]:
        at = 0
        while found := _TOKEN.match(text, at):
            at = found.end()
            if found["feet"]:
                number, unit = split_quantity(found[0], NumberStyle("."))
                yield self._stand_in(f"{number:.15g}", unit, found[0])
            elif found["number"]:
                digits, unit = self._digits(found[0], text), self._quantities.unit_at(text, at)
                self._quantities.check_factor(float(digits), unit, found[0] + unit)
                at += len(unit)
                yield self._stand_in(digits, unit.strip(), found[0] + unit) if unit else digits
            elif found["name"]:
                yield self._name(found[0], text[at:].lstrip().startswith("("))
            elif found[0] == "=" and not re.search("[<>=!]=|==", text[max(at - 2, 0) : at + 1]):
                raise InputError("a line has one = sign. To compare two values, write ==.")
            else:
                yield "," if found[0] == ";" else found[0]

    def _digits(self, typed: str, text: str) -> str:
        """A number in Python's notation. A comma between digits is a decimal mark only where nothing else may be."""
        numbers = self._quantities.numbers
        if "," in typed and numbers.mark != ",":
            raise InputError(
                f"{quoted(typed)} is in doubt. Put a space after a comma that parts two values, "
                'or set decimal_mark = "," for decimal commas.'
            )
        if "," in typed and ";" not in text and re.search(r"\b(?:min|max|atan2) ?\(", text):
            raise InputError(f"{quoted(typed)} is in doubt. Beside decimal commas, part a function's values with ;.")
        number, _ = split_quantity(typed, numbers)
        plain = typed.replace(",", ".")
        return plain if plain.count(".") < 2 and float(plain) == number else f"{number:.15g}"

    def _stand_in(self, digits: str, unit: str, typed: str) -> str:
        name = f"Q{len(self._literals)}__"
        self._literals[name] = Literal(digits, read_sheet_unit(unit)), typed
        return f" {name} "

    def _name(self, name: str, is_called: bool) -> str:
        names = self._names
        if name in (*WORDS, "pi", "π", "inf") or (is_called and name in FUNCTIONS):
            return name
        if is_called and name == "ln":
            return "log"
        if is_called:
            cause = f"Write a product with *, or use one of: {', '.join(FUNCTIONS)}."
            raise InputError(f"{quoted(name)} is not a function. {cause}")
        if not names.is_set(name) and name not in names.members and formula_unit(name):
            if len(name) > 1:
                read_sheet_unit(name)
                names.read_as_units.setdefault(name, self._line)
                return name
            names.missed.append((name, self._line))
            raise InputError(
                f'"{name}" is not set before this line. A unit of one letter counts only in a quantity, as in 1 {name}.'
            )
        value = names.get(name, self._line)
        if value.name != name and formula_unit(name):
            raise InputError(f"{name} may be the unit, or the sheet's {value.name}. Give {value.name} a subscript.")
        self.inputs[value.variable.name] = value
        return value.variable.name
