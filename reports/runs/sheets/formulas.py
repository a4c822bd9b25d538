"""Turns the text of a sheet's line into its typed form. The parser of clauses does the parsing."""

from __future__ import annotations

import ast
import re
from collections.abc import Iterator, Mapping
from typing import Any

import sympy

from clauses.core.clause import MAX_CASES
from clauses.core.nodes import FUNCTIONS, Literal, Node
from clauses.core.parser import Parser
from clauses.core.variable import Variable
from clauses.errors import InputError, quoted, suggestion
from clauses.library import Library
from clauses.units.formula_names import formula_unit
from reports.runs.sheets.clause_calls import ClauseCallee, clause_callee
from reports.runs.sheets.forms import Branches, Call, substituted
from reports.runs.sheets.named_values import NAME, Names, as_name, key_of
from reports.runs.sheets.quantities import Quantities, read_sheet_unit, tidy
from reports.runs.sheets.values import Value

TEXT = re.compile(r"""["“„]([^"“”]*)["”“]|'([^']*)'""")

_NAME = re.compile(rf"{NAME}(?:\.{NAME})*")
_HYPHENED_ID = re.compile(r"[A-Za-z][\w.-]*(?= ?\()")
_KEYWORD = re.compile(r" ?=(?!=)")
_WITH_KEYWORDS = re.compile(rf" ?\( ?{NAME} ?=(?!=)")
_STAND_IN = re.compile(r"\bQ\d+__\b")
_NO_BRANCH = "none__"


class Formula:
    """One formula or condition, in its `typed` form. `inputs` are its values, by the names of their variables.

    It `is_plain` if it has no branch, call or text, so that it is a clause's formula as it stands.
    """

    def __init__(self, text: str, kind: str, quantities: Quantities, library: Library, line: int) -> None:
        self._quantities, self._library, self._line = quantities, library, line
        self._names: Names = quantities.names
        for member in self._names.members:
            if as_name(member) != member and re.search(rf"(?<!\w){re.escape(member)}\.[^\W\d]", text):
                raise InputError(f"in a formula, write member {member} as {as_name(member)}.")
        self.inputs: dict[str, Value] = {}
        self.is_plain = True
        # The parser sees a plain name in the place of each quantity, text, callee and keyword.
        self._stood_for: dict[str, Any] = {}
        self._as_typed: dict[str, str] = {}
        self._brackets: list[bool] = []
        pieces = list(self._pieces(tidy(text)))
        if pieces.count("if") > pieces.count("else"):
            pieces.append(f" else {_NO_BRANCH}")
        self.typed: Node = self._parsed("".join(pieces), text, kind)

    def _parsed(self, plain: str, text: str, kind: str) -> Node:
        try:
            parser = _SheetParser(plain, {*self.inputs, *self._stood_for}, self._stood_for)
            tree = parser.condition(parser.tree, 0) if kind == "condition" else parser.value(parser.tree, 0)
        except InputError as error:
            cause = str(error).replace(quoted(plain), quoted(text))
            cause = _STAND_IN.sub(lambda name: self._as_typed[name[0]], cause)
            raise InputError(self._names.as_typed(cause)) from None
        return substituted(tree, self._stood_for) if self._stood_for else tree

    def _pieces(self, text: str) -> Iterator[str]:
        at, is_called = 0, False
        while at < len(text):
            start, sign = at, text[at]
            if sign in "0123456789." and (number := self._quantities.scan(text, at, self._line, any(self._brackets))):
                at = number.end
                unit = read_sheet_unit(number.unit) if number.unit else None
                yield self._stand_in(Literal(number.digits, unit), text[start:at]) if unit else number.digits
            elif name := _NAME.match(text, at):
                at = self._end_of_name(name)
                piece = self._word(text[start:at], text[at:])
                is_called = text[at:].lstrip().startswith("(") and not self._names.is_keyword(piece)
                yield piece
            elif words := TEXT.match(text, at):
                at, self.is_plain = words.end(), False
                yield self._stand_in(self._names.option(words[1] or words[2] or ""), words[0])
            else:
                at += 1
                if sign == "(":
                    self._brackets.append(is_called)
                    is_called = False
                elif sign == ")":
                    del self._brackets[-1:]
                elif (
                    sign == "=" and not any(self._brackets) and not re.search("[<>=!]=", text[max(at - 2, 0) : at + 1])
                ):
                    raise InputError("a line has one = sign. To compare two values, write ==.")
                yield "," if sign == ";" else sign

    def _end_of_name(self, name: re.Match[str]) -> int:
        """Return where a name ends. The id of a clause may go on past a hyphen."""
        longer = _HYPHENED_ID.match(name.string, name.start())
        return longer.end() if longer and longer[0] in self._library.clauses else name.end()

    def _stand_in(self, meaning: Any, typed: str) -> str:
        name = f"Q{len(self._stood_for)}__"
        self._stood_for[name], self._as_typed[name] = meaning, typed
        return f" {name} "

    def _word(self, word: str, after: str) -> str:
        """Return what the parser gets for a word, which `after` follows."""
        if any(self._brackets) and _KEYWORD.match(after):
            return self._stand_in(word, word)
        if self._names.is_keyword(word) or word in ("pi", "π", "inf"):
            self.is_plain = self.is_plain and word != "if"
            return word
        if after.lstrip().startswith("("):
            return self._callee(word, bool(_WITH_KEYWORDS.match(after)))
        if word == "none" and any(self._brackets) and not self._names.is_set(word):
            self.is_plain = False
            return self._stand_in(self._names.option(word), word)
        return self._name(word)

    def _callee(self, name: str, has_keywords: bool) -> str:
        names = self._names
        if name in (*FUNCTIONS, "ln"):
            return "log" if name == "ln" else name
        self.is_plain = False
        if function := names.function(name, self._line):
            return self._stand_in(function, name)
        if has_keywords or name in self._library.clauses or ("." in name and name.split(".")[0] not in names.members):
            return self._stand_in(clause_callee(name, self._library), name)
        if not names.is_set(name):
            names.missed.append((key_of(name), self._line))
        near = suggestion(name, names.functions)
        advice = near or f" Write a product with *, or use one of: {', '.join(FUNCTIONS)}."
        raise InputError(f"{quoted(name)} is not a function.{advice}")

    def _name(self, name: str) -> str:
        names = self._names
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
        self.is_plain = self.is_plain and not value.variable.choices
        return value.variable.name


class _SheetParser(Parser):
    """Reads branches and calls as well. `stood_for` holds the callee or the keyword that each stand-in is for."""

    def __init__(self, text: str, names: set[str], stood_for: Mapping[str, Any]) -> None:
        super().__init__(text, {})
        self._names, self._stood_for = names, stood_for

    def choice(self, node: ast.expr) -> Variable | None:
        return None  # a text is compared as any other value is

    def condition(self, node: ast.expr, depth: int) -> Node:
        if isinstance(node, ast.IfExp):
            raise self.error("has a branch for a condition. Put it in brackets: a <= (b if p else c).")
        return super().condition(node, depth)

    def value(self, node: ast.expr, depth: int) -> Node:
        match node:
            case ast.Name(name) if name in self._names:
                return sympy.Symbol(name)
            case ast.Name(name) if name == _NO_BRANCH:
                raise self.error("has an if that lacks its else.")
            case ast.UnaryOp(ast.UAdd(), operand):
                return self.value(operand, self.deeper(depth))
            case ast.IfExp():
                return self._branches(node, self.deeper(depth))
            case ast.Call(ast.Name(name)) if name in self._stood_for:
                return self._call(self._stood_for[name], node, self.deeper(depth))
            case ast.Compare() | ast.BoolOp():
                raise self.error("is a condition. Start its line with check, or use it in a branch: 1 if a < b else 0.")
        return super().value(node, depth)

    def _branches(self, node: ast.expr, depth: int) -> Node:
        pairs = []
        while isinstance(node, ast.IfExp):
            pairs.append((self.value(node.body, depth), self.condition(node.test, depth)))
            node = node.orelse
        if not (isinstance(node, ast.Name) and node.id == _NO_BRANCH):
            pairs.append((self.value(node, depth), sympy.true))
        if len(pairs) > MAX_CASES:
            raise self.error(f"has more than {MAX_CASES} branches. Use a table.")
        return Branches.of(pairs)

    def _call(self, callee: Any, node: ast.Call, depth: int) -> Node:
        if isinstance(callee, Literal):
            raise self.error("has a bracket straight after a value. Write each product with *.")
        given = {self._stood_for.get(keyword.arg or "", ""): keyword.value for keyword in node.keywords}
        if isinstance(callee, ClauseCallee):
            if node.args or len(given) < len(node.keywords):
                raise self.error(f"must name each value of {callee.name} once, as in (P_y = 250 kN, P_D = 79 kN).")
            return Call(callee.taking(tuple(given)), *(self.value(part, depth) for part in given.values()))
        by_key = {key_of(name): part for name, part in given.items()}
        named = [by_key.get(key_of(name)) for name in callee.parameters[len(node.args) :]]
        if len(node.args) + len(node.keywords) != len(callee.parameters) or None in named:
            raise self.error(f"does not give the values that {callee.name}({', '.join(callee.parameters)}) takes.")
        return Call(callee, *(self.value(part, depth) for part in (*node.args, *named) if part))
