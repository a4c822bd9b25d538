"""Finds the checks, members' keys and settings that stand in a sheet's text, where nothing would read them."""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import suppress

from clauses.connections.assess import LEAST
from clauses.connections.forces import FORCES
from clauses.connections.inputs import LINKS, OWN_KEYS, read_connection
from clauses.design.notice import Notice
from clauses.errors import InputError, Problem
from clauses.inputs import choices, loading
from clauses.inputs.keys import canonical
from clauses.inputs.member import read_inputs
from clauses.units.atoms import structural_symbol
from clauses.units.formula_names import formula_unit
from reports.inputs.sheets import settings as front_matter
from reports.inputs.sheets.fences import read_key
from reports.inputs.sheets.loose_lines import LooseLine
from reports.inputs.text import read_toml
from reports.runs.sheets.named_values import NAME
from reports.runs.sheets.worksheet import Worksheet

_MARGIN = re.compile(r"\s*(?:(?:[-+*]|\d+[.)])\s+)*")
_CHECK = re.compile(r"(check)(?:\s*:\s*|\s+|(?=\())(?:signed\s+)?(.*(?:[<>≤≥≠]|[=!]=).*)", re.IGNORECASE)
_EMPHASIS = re.compile(r"^[*_]+|[*_]+$|(?<=check)[*_]+|(?<=check:)[*_]+", re.IGNORECASE)
_TABLE_OF_SETTINGS = re.compile(r"\[\[?(?:defaults|project|member|connection|schedule|variable_units)\]\]?|defaults:")
_TOKEN = re.compile(
    rf"""(?P<number>\d[\d.,]*(?:[eE][-+]?\d+)?['′"″]?)|(?P<word>{NAME}(?:\.{NAME})*)|(?P<text>"[^"]*")|\S"""
)
_SIGNS = set("+-−*/^·×(),;<>=!≤≥≠%°√²³⁴")
_KEYWORDS = ("and", "or", "not", "if", "else")
_QUOTE_IT = "To show it as text, put it in backticks."
_STRAY_CHECK = f"this check stands outside a {{coldcalc:lines}} fence, so it would not be made. {_QUOTE_IT}"
_STRAY_KEY = (
    f"this key stands outside a {{coldcalc:member}} or {{coldcalc:connection}} fence, so it would be lost. {_QUOTE_IT}"
)
_STRAY_SETTING = (
    "this would not be read. Settings stand between two +++ lines at the very start of the sheet, "
    f"and each member in a {{coldcalc:member}} fence. {_QUOTE_IT}"
)
_LIKE_A_CHECK = "Line {line} looks like a check, but stands outside a fence of lines. It is not made."


class Strays:
    """The `problems` of a sheet's loose lines, and the `notices` for those that may as well be prose."""

    def __init__(self, lines: Iterable[LooseLine], worksheet: Worksheet, has_members: bool) -> None:
        self._names, self._settings, self._has_members = worksheet.names, worksheet.settings, has_members
        self.problems: list[Problem] = []
        self.notices: list[Notice] = []
        for line in lines:
            if not line.is_shown and not line.opens_directive and len(line.text) < 2_000:
                self._judge(line)

    def _judge(self, line: LooseLine) -> None:
        text = _MARGIN.sub("", line.text, count=1).strip()
        written = text.partition("#")[0].strip()
        if check := _CHECK.fullmatch(_EMPHASIS.sub("", written)):
            names = _names_in(check[2])
            if names is None:
                return
            if line.is_code or check[1] == "check" or all(map(self._is_known, names)):
                self.problems.append(Problem(_STRAY_CHECK, line=line.place))
            else:
                self.notices.append(Notice(_LIKE_A_CHECK, {"line": str(line.place)}))
        elif _TABLE_OF_SETTINGS.fullmatch(written) or self._is_setting(text):
            self.problems.append(Problem(_STRAY_SETTING, line=line.place))
        elif self._is_key(text):
            self.problems.append(Problem(_STRAY_KEY, line=line.place))

    def _is_known(self, name: str) -> bool:
        """Return whether a word means something in this sheet's formulas."""
        names = self._names
        return bool(names.is_set(name) or names.member_called(name.partition(".")[0]) or name in ("pi", "π"))

    def _is_setting(self, text: str) -> bool:
        key = re.match(r"(\w+)(?:\.\w+)*\s*=", text)
        if not key or key[1] not in front_matter.KEYS:
            return False
        with suppress(InputError):
            return bool(read_toml(text.encode()))
        return len(text.partition("=")[2].split()) == 1

    def _is_key(self, text: str) -> bool:
        """Return whether a member would take the line. In a sheet with none, only what names a member's counts."""
        try:
            typed, value = read_key(text) or ("", "")
        except InputError:
            return False
        key, library = canonical(typed), self._settings.library
        is_telling = key in ("section", "shape", "code", "demand", "screw", "bolt")
        if key in LINKS and self._has_members:
            return str(value) in (*self._names.members, *FORCES) or str(value).isdigit()
        if key in OWN_KEYS and (self._has_members or is_telling):
            inputs = read_connection(library, {key: value}, {}, {}, self._settings.numbers)
            if value == LEAST or all(problem.field != key for problem in inputs.problems):
                return True
        if not (key in library.variables or key in (*choices.KEYS, *loading.KEYS)) or not (
            self._has_members or is_telling
        ):
            return False
        value = value.removesuffix(".") if isinstance(value, str) else value
        if key in loading.KEYS and key not in library.variables:
            return self._is_of_loading(key, str(value))
        if all(problem.field != key for problem in read_inputs(library, {key: value}).problems):
            return True
        names = _names_in(value) if isinstance(value, str) and value else None
        return names is not None and all(map(self._is_known, names)) and (bool(names) or key in library.variables)

    def _is_of_loading(self, key: str, text: str) -> bool:
        """Return whether the quantities in a key of spans and loads, if it has any, are formulas of this sheet."""
        quantities: list[list[str] | None] = []

        def note(quantity: str) -> str:
            quantities.append(_names_in(quantity))
            return quantity

        loading.map_quantities(key, text, note)
        return all(names is not None and all(map(self._is_known, names)) for names in quantities)


def _names_in(text: str) -> list[str] | None:
    """Return the names in a text that has the form of a formula, without its units and functions. None for prose."""
    text = re.split("->|→", text)[0].strip().removesuffix(".")
    names: list[str] = []
    before, in_quantity = "", False
    for token in _TOKEN.finditer(text):
        word = token["word"]
        kind = "sign" if word in _KEYWORDS else token.lastgroup or "sign"
        is_unit = bool(word and in_quantity and (formula_unit(word) or structural_symbol(word.rstrip("234"))))
        if not token.lastgroup and token[0] not in _SIGNS:
            return None
        if kind == "word" and before in ("word", "text", "number") and not is_unit:
            return None
        is_called = text[token.end() :].startswith("(")
        if kind == "word" and not is_unit and not is_called and not (len(word) > 1 and formula_unit(word)):
            names.append(word)
        in_quantity = kind == "number" or is_unit or (in_quantity and token[0] in "*/·-°")
        before = "number" if is_unit else kind
    return names
