"""The names of a sheet: those that its lines set, and its members' results."""

from __future__ import annotations

import keyword
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from clauses.core.arithmetic import TIE
from clauses.core.rule import Step
from clauses.core.symbol import greek_name, split_symbol
from clauses.core.variable import Variable
from clauses.errors import InputError, quoted, suggestion
from clauses.members.results import Assessment
from clauses.units.unit import Unit, in_system
from reports.inputs.sheets.fences import Line

NAME = r"[^\W\d_]\w*(?:['′’]+\w*)?"
WORDS = ("and", "or", "not")
_RESERVED = (*WORDS, "in", "sqrt", "exp", "log", "sin", "cos", "tan", "abs", "min", "max", "pi", "inf")
_STRENGTHS = ("T_a", "M_ax", "M_ay", "V_a")


class AlreadyReportedError(Exception):
    """A line uses a name whose own line was wrong, so nothing more need be said."""


@dataclass(frozen=True)
class Value:
    """A named value, in N and mm: an input, a formula's result with its `step`, or the result of a `member`.

    It `is_bare` if it comes from plain numbers alone, so that nothing says in what unit it would be an angle.
    """

    name: str
    variable: Variable
    value: float
    line: Line
    step: Step | None = None
    member: Assessment | None = None
    is_bare: bool = False

    @property
    def is_input(self) -> bool:
        return self.step is None and self.member is None


def key_of(name: str) -> str:
    """The name with its Greek letters spelled out, so that λ_1 and lambda_1 are one name."""
    name = re.sub("(?<![₀-₉_])(?=[₀-₉])", "_", name)  # L₁ is L_1
    name = re.sub("[′’]", "'", unicodedata.normalize("NFKC", name))
    return re.sub("[α-ωΑ-ΡΣ-Ω]", lambda found: greek_name(found[0]), name)


def as_name(member: str) -> str:
    """A member's name as a formula writes it: B_1 for B-1."""
    return re.sub(r"\W+", "_", member)


class Names:
    """The names that a sheet has set so far, each under its `key_of`.

    `values` holds what the lines have set, `lines` the line that set each, and `results` the members' results in use.
    `missed` and `read_as_units` hold the words that were not set where they stand, with their lines. A member's results
    are in the units of `system`, or without one in those of the member's inputs.
    """

    def __init__(self, system: str | None = None) -> None:
        self.system = system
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

    def variable(self, name: str, unit: Unit, symbol: str, meaning: str, **more: Any) -> Variable:
        """A variable for a name of the sheet. One that a formula cannot hold, such as f'_c, gets a stand-in."""
        inner = key = key_of(name)
        if not key.isidentifier() or not key.isascii() or keyword.iskeyword(key) or key == "utilisation":
            inner = re.sub(r"^[\d_]*|\W", "_", key, flags=re.ASCII).strip("_")[:30] + "_"
        while inner in self._typed or not inner[0].isalpha():
            inner = f"v{len(self._typed)}_"
        self._typed[inner] = name
        return Variable(inner, unit, symbol, meaning, **more)

    def as_typed(self, text: str) -> str:
        """A formula or a message with the sheet's own names in place of their stand-ins."""
        return re.sub(r"\b\w+_\b", lambda found: self._typed.get(found[0], found[0]), text)

    def get(self, name: str, line: int) -> Value:
        """The value of a name, or of a member's result such as C1.available."""
        owner, dot, last = name.rpartition(".")
        self.used.add(key := owner + dot + key_of(last))
        if found := self.values.get(key) or self.results.get(key):
            return found
        if key in self.lines:
            if self.lines[key] == line:
                raise InputError(f"{name} stands in its own formula.")
            raise AlreadyReportedError
        if "." in name:
            self.results[key] = self._result(name, line)
            return self.results[key]
        if name in self.members:
            raise InputError(f"{name} is a member. Name one of its results, as in {name}.utilisation.")
        self.missed.append((key, line))
        raise InputError(f"{quoted(name)} is not set before this line.{suggestion(key, self.values)}")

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
        known, wanted = _results_of(member), key_of(wanted)
        if wanted not in known:
            near = suggestion(wanted, known) or " Use a key that its report shows."
            if wanted == "available" and (strengths := [key for key in _STRENGTHS if key in known]):
                near = f" That is the strength in compression. Its own are: {', '.join(strengths)}."
            raise InputError(f"member {owner} has no result {quoted(wanted)}.{near}")
        value, *others = known[wanted]
        if any(abs(other - value) > TIE * abs(value) for other in others):
            raise InputError(f"{name} differs from one of the member's checks to another, so it cannot be used.")
        own = member.inputs.library.variables[wanted]
        unit, symbols = in_system(own.unit, self.system or member.inputs.system), member.inputs.code.edition.symbols
        variable = self.variable(name, unit, member_symbol(symbols, own, owner), own.meaning)
        return Value(name, variable, float(value), Line(line), member=member)


def member_symbol(symbols: Mapping[str, str], variable: Variable, member: str) -> str:
    """The variable's symbol, or the one that `symbols` gives it, with the member's name added to its subscript."""
    base, sub, sup, accent = split_symbol(symbols.get(variable.name, variable.symbol))
    plain = unicodedata.normalize("NFKD", key_of(member)).replace("_", ",")
    tag = re.sub(r"[^A-Za-z0-9,]", "", plain)[:20].strip(",") or "member"
    return (
        (f"\\{accent}{{{base}}}" if accent else base) + f"_{{{sub}{',' * bool(sub)}{tag}}}" + f"^{{{sup}}}" * bool(sup)
    )


def _results_of(member: Assessment) -> dict[str, list[Any]]:
    """Each number of the member, as each of its checks has it."""
    found: dict[str, list[Any]] = {}
    tables = [member.inputs.values, member.section.values if member.section else {}]
    for result in member.checks.values():
        tables.append({**result.calculator.values, **{name: step.value for name, step in result.closing.items()}})
    variables = member.inputs.library.variables
    for name, value in (item for table in tables for item in table.items()):
        if name in variables and not variables[name].choices:
            found.setdefault(name, []).append(value)
    found.pop("utilisation", None)
    return found if member.utilisation is None else found | {"utilisation": [member.utilisation]}
