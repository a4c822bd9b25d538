"""Writes fitted coefficients into the text of their clause file, and leaves the rest of it as it was."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import tomlkit
from tomlkit.exceptions import TOMLKitError

from clauses.core.variable import Variable
from clauses.errors import InputError
from clauses.inputs.keys import canonical
from reports.inputs.text import decode, read_toml


@dataclass(frozen=True)
class Tie:
    """The `formula` by which a coefficient closes a seam of the clause with the id `closes`."""

    formula: str
    closes: str


def declared_in(content: bytes) -> list[str]:
    """Return the names of the variables that a clause file declares."""
    return [canonical(key) for key in read_toml(content).get("variables", {})]


def as_typed(variable: Variable, value: float) -> float | str:
    """Return a value in N and mm as a clause file has it: a plain number, or text with the variable's unit."""
    number = float(f"{value / variable.unit.factor:.15g}")
    return f"{number!r} {variable.unit.text}" if variable.unit.text else number


def rewritten(content: bytes, values: Mapping[Variable, float], ties: Mapping[str, Tie], remark: Sequence[str]) -> str:
    """Return the clause file with these defaults, and with a clause in the place of each tied coefficient's default.

    The lines of `remark` are added as a comment.
    """
    text = decode(content)
    try:
        document = tomlkit.parse(re.sub("\r\n?", "\n", text))
    except TOMLKitError as error:
        raise InputError(f"it cannot be written back, as it is not strict TOML: {error}.") from None
    entries = {canonical(key): entry for key, entry in document["variables"].items()}
    for variable, value in values.items():
        if variable.name in ties:
            del entries[variable.name]["default"]
        else:
            entries[variable.name]["default"] = as_typed(variable, value)
    parts = [tomlkit.dumps(document).rstrip("\n") + "\n"]
    for name, tie in ties.items():
        clause = {"variable": name, "formula": tie.formula, "cite": f"Continuity of {tie.closes}"}
        parts.append(tomlkit.dumps({"clause": [clause]}))
    parts.append("".join(f"# {_on_one_line(line)}\n" for line in remark))
    return "\n".join(parts).replace("\n", "\r\n" if "\r\n" in text else "\n")


def _on_one_line(text: str) -> str:
    return "".join(character if character.isprintable() else " " for character in text)
