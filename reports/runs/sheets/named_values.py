"""The names of a sheet: those that its lines set, and its members' results."""

from __future__ import annotations

import keyword
import re
import unicodedata
from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager

from clauses.core.nodes import Option
from clauses.core.symbol import greek_name, split_symbol
from clauses.core.variable import MAX_CHOICES, Variable
from clauses.errors import InputError, quoted, suggestion
from clauses.members.results import Assessment
from clauses.units.unit import Unit, in_system
from reports.inputs.sheets.fences import Line
from reports.runs.sheets.functions import Function
from reports.runs.sheets.lookup import OTHER_TEXT, LookupTable
from reports.runs.sheets.member_results import member_result
from reports.runs.sheets.values import Value

NAME = r"[^\W\d_]\w*(?:['′’]+\w*)?"
_WORDS = ("and", "or", "not")
_RESERVED = (*_WORDS, "in", "sqrt", "exp", "log", "sin", "cos", "tan", "abs", "min", "max", "pi", "inf")
_LONGEST_TRAIL = 8


class AlreadyReportedError(Exception):
    """A line uses a name whose own line was wrong, so nothing more need be said."""


def symbol_of(name: str) -> str:
    """Return the symbol that a name prints as."""
    return name.replace("’", "'").rstrip("_")


def key_of(name: str) -> str:
    """The name with its Greek letters spelled out, so that λ_1 and lambda_1 are one name."""
    if name.isascii():
        return name
    name = re.sub("(?<![₀-₉_])(?=[₀-₉])", "_", name)  # L₁ is L_1
    name = re.sub("[′’]", "'", unicodedata.normalize("NFKC", name))
    return re.sub("[α-ωΑ-ΡΣ-Ω]", lambda found: greek_name(found[0]), name)


def as_name(member: str) -> str:
    """A member's name as a formula writes it: B_1 for B-1."""
    return re.sub(r"\W+", "_", member)


class Names:
    """The names that a sheet has set so far, each under its `key_of`.

    `values` and `functions` hold what the lines and tables have set, and `lines` the line that set each. `results` has
    the members' results in use, and `called` those of clauses. `by_variable` has every value by its variable's name.
    `missed` and `read_as_units` hold the words that were not set where they stand, with their lines. A member's results
    are in the units of `system`, or without one in those of the member's inputs. `defaults` are the sheet's.
    """

    def __init__(self, system: str | None, defaults: Mapping[str, object]) -> None:
        self.system, self.defaults = system, defaults
        self.functions: dict[str, Function | LookupTable] = {}
        self.called: list[Value] = []
        self.by_variable: dict[str, Value] = {}
        self.texts = [OTHER_TEXT]
        self.of_members: dict[str, tuple[Value, ...]] = {}
        """The sheet's values that each member rests on."""
        self.used: set[str] = set()
        self.values: dict[str, Value] = {}
        self.members: dict[str, Assessment | None] = {}
        self.results: dict[str, Value] = {}
        self.lines: dict[str, int] = {}
        self.read_as_units: dict[str, int] = {}
        self.missed: list[tuple[str, int]] = []
        self._typed: dict[str, str] = {}

    def is_set(self, name: str) -> bool:
        """Whether a line so far sets this name, even a line that was wrong."""
        return key_of(name) in self.lines

    def is_keyword(self, word: str) -> bool:
        """Return whether a word joins the parts of a formula. A value named "if" or "else" stays a value."""
        return word in _WORDS or (word in ("if", "else") and word not in self.lines)

    def option(self, text: str) -> Option:
        """Return a text as a node. Texts that differ only in their letter case are one."""
        text = text.strip()
        if not re.fullmatch(r"""[^"'\\]{1,40}""", text):
            raise InputError(f"{quoted(text)} cannot be a text. Use 1 to 40 characters, with no quotes.")
        folded = [known.casefold() for known in self.texts]
        if text.casefold() in folded:
            return Option(text, folded.index(text.casefold()))
        if len(self.texts) == MAX_CHOICES:
            raise InputError(f"a sheet holds fewer than {MAX_CHOICES} different texts.")
        self.texts.append(text)
        return Option(text, len(self.texts) - 1)

    def keep(self, key: str, value: Value) -> None:
        """Record the value that a line has set."""
        self.values[key] = self.by_variable[value.variable.name] = value

    def keep_called(self, value: Value) -> None:
        """Record the result of a call of a clause."""
        self.called.append(value)
        self.by_variable[value.variable.name] = value

    @contextmanager
    def parameters(self, line: Line) -> Iterator[tuple[Variable, ...]]:
        """Give a context in which a function's parameters hide the sheet's names, and give their variables."""
        keys = list(map(key_of, line.parameters))
        if len(set(keys)) < len(keys) or key_of(line.name) in keys:
            raise InputError(f"{line.name} and each of its parameters need a name of their own.")
        outer = self.values, self.lines, self.functions, self.used
        self.values, self.used = dict(self.values), set()
        self.lines = {key: number for key, number in self.lines.items() if key not in keys}
        self.functions = {key: function for key, function in self.functions.items() if key not in keys}
        try:
            for index, name in enumerate(line.parameters):
                key = self.claim(name, line.number)
                self.values[key] = Value(name, Variable(f"parameter{index}__", symbol=symbol_of(name)), 0.0, line)
            yield tuple(self.values[key].variable for key in keys)
        finally:
            used = self.used.difference(keys)
            self.values, self.lines, self.functions, self.used = outer
            self.used |= used

    @contextmanager
    def standing_in(self, values: Mapping[str, Value]) -> Iterator[None]:
        """Give a context in which these keys name these values, as the keys of a plot do."""
        outer = self.values
        self.values = {**outer, **values}
        try:
            yield
        finally:
            self.values = outer

    def function(self, name: str, line: int) -> Function | LookupTable | None:
        """Return the function or the table of this name, or None if the name is no such thing."""
        key = key_of(name)
        if key in self.functions or key in self.values or key not in self.lines:
            return self.functions.get(key)
        if self.lines[key] == line:
            raise InputError(f"{name} stands in its own formula. A function cannot call itself.")
        raise AlreadyReportedError

    def trail(self, values: Iterable[Value]) -> str:
        """Return a sentence with these values and those that led to them, each with its line. The nearest are first."""
        waiting, seen = deque(values), dict[Value, None]()
        while waiting and len(seen) < _LONGEST_TRAIL:
            value = waiting.popleft()
            if value not in seen:
                seen[value] = None
                waiting += () if value.member else value.uses
        listed = [f"{value.name} = {_shown(value)}" for value in seen]
        return f" Here {'; '.join(listed)}." if listed else ""

    def claim(self, name: str, line: int) -> str:
        """Notes that `line` sets the name, and returns its key."""
        key = key_of(name)
        if not re.fullmatch(NAME, name) or not key.isascii() or len(name) > 30 or len(key) > 36:
            raise InputError(
                f"{quoted(name)} cannot be a name. Use up to 30 Latin or Greek letters, digits and _, as in M_Ed."
            )
        if key in _RESERVED:
            raise InputError(f"{name} has a meaning of its own in a formula. Use another name, such as {name}_1.")
        if key in self.lines:
            raise InputError(f"{name} is set twice: line {self.lines[key]} sets it too. Use another name.")
        self.lines[key] = line
        return key

    def variable(self, name: str, unit: Unit, symbol: str, meaning: str, is_text: bool = False) -> Variable:
        """A variable for a name of the sheet. One that a formula cannot hold, such as f'_c, gets a stand-in."""
        inner = key = key_of(name)
        if not key.isidentifier() or not key.isascii() or keyword.iskeyword(key) or key == "utilisation":
            inner = re.sub(r"^[\d_]*|\W", "_", key, flags=re.ASCII).strip("_")[:30] + "_"
        while inner in self._typed or not inner[0].isalpha():
            inner = f"v{len(self._typed)}_"
        self._typed[inner] = name
        return Variable(inner, unit, symbol, meaning, choices=self.texts if is_text else ())

    def as_typed(self, text: str) -> str:
        """A formula or a message with the sheet's own names in place of their stand-ins."""
        return re.sub(r"\b\w+_\b", lambda found: self._typed.get(found[0], found[0]), text)

    def get(self, name: str, line: int) -> Value:
        """The value of a name, or of a member's result such as C1.available."""
        owner, dot, last = name.rpartition(".")
        self.used.add(key := owner + dot + key_of(last))
        if found := self.values.get(key) or self.results.get(key):
            return found
        if key in self.functions:
            raise InputError(
                f"{name} is a function. Call it, as in {name}({', '.join(self.functions[key].parameters)})."
            )
        if key in self.lines:
            if self.lines[key] == line:
                raise InputError(f"{name} stands in its own formula.")
            raise AlreadyReportedError
        if "." in name:
            result = self.results[key] = self._result(name, line)
            self.by_variable[result.variable.name] = result
            return result
        if name in self.members:
            raise InputError(f"{name} is a member. Name one of its results, as in {name}.utilisation.")
        self.missed.append((key, line))
        raise InputError(f"{quoted(name)} is not set before this line.{suggestion(key, self.values)}")

    def require_sound(self, member: str) -> None:
        """Raise `AlreadyReportedError` if a member of this name stands above, but its own fence was wrong."""
        if member in self.members and self.members[member] is None:
            raise AlreadyReportedError

    def member_called(self, word: str) -> str | None:
        """The member of that name, or else the only one whose name is written so in a formula."""
        alike = [word] if word in self.members else [name for name in self.members if as_name(name) == word]
        return alike[0] if len(alike) == 1 else None

    def _result(self, name: str, line: int) -> Value:
        owner, _, wanted = name.partition(".")
        if (called := self.member_called(owner)) is None:
            near = suggestion(owner, list(map(as_name, self.members)))
            raise InputError(f"no member {quoted(owner)} is checked before this line.{near}")
        if (member := self.members[called]) is None:
            raise AlreadyReportedError
        own, value, calculation = member_result(member, owner, key_of(wanted), self.system)
        unit, symbols = in_system(own.unit, self.system or member.inputs.system), member.inputs.code.edition.symbols
        variable = self.variable(name, unit, member_symbol(symbols, own, owner), own.meaning)
        return Value(
            name, variable, value, Line(line), member=member, calculation=calculation, uses=self.of_members[called]
        )


def _shown(value: Value) -> str:
    """Return a value for a message, with its line. An input is as it was typed."""
    amount = value.line.text if value.is_input else value.variable.text(value.value)
    return amount if value.member else f"{amount} (line {value.line.number})"


def member_symbol(symbols: Mapping[str, str], variable: Variable, member: str) -> str:
    """The variable's symbol, or the one that `symbols` gives it, with the member's name added to its subscript."""
    base, sub, sup, accent = split_symbol(symbols.get(variable.name, variable.symbol))
    plain = unicodedata.normalize("NFKD", key_of(member)).replace("_", ",")
    tag = re.sub(r"[^A-Za-z0-9,]", "", plain)[:20].strip(",") or "member"
    return (
        (f"\\{accent}{{{base}}}" if accent else base) + f"_{{{sub}{',' * bool(sub)}{tag}}}" + f"^{{{sup}}}" * bool(sup)
    )
