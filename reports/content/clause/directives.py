"""What the clause, calculation, plot and library directives show, in a sheet, in Sphinx and in MkDocs alike."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from clauses.calculation import Calculation
from clauses.core.clause import Clause
from clauses.errors import InputError, quoted, suggestion
from clauses.inputs.choices import one_of
from clauses.inputs.member import read_inputs
from clauses.library import Library
from clauses.units.reader import NumberStyle
from reports.content.clause.calculation import fragment_blocks, style_for
from reports.content.clause.display import clause_blocks
from reports.content.clause.sweeps import favouring
from reports.content.common.document import Block, Equation, Figure, Heading
from reports.content.common.options import read_options
from reports.content.common.style import Style
from reports.inputs import report_options

KINDS = ("lines", "member", "connection", "table", "clause", "calculation", "job", "plot", "library")


@dataclass(frozen=True)
class Part:
    """Blocks that stand together. `clause` is the id of the clause that they define, which cross-references lead to."""

    blocks: tuple[Block, ...]
    clause: str = ""
    calculation: Calculation | None = None


def clause_reference(text: str, library: Library) -> tuple[str, str]:
    """The clause's id and the words of the link, from "dsm.P_nLG" or "the local curve <dsm.P_nLG>"."""
    words, bracket, name = text.strip().rpartition("<")
    worded = bracket and words.strip() and re.fullmatch(r"[^<>]+>", name)
    clause = library.get((name[:-1] if worded else text).strip())
    return clause.id, words.strip() if worded else clause.title


def needed(argument: str, what: str) -> str:
    """The directive's argument. Raises `InputError` if it has none."""
    if not argument:
        raise InputError(f"name {what}, on the directive's first line.")
    return argument


class Directives:
    """Turns directives into blocks. `options` are the page's report options, which a directive's own keys replace.

    `kinds` are all the directives that the page can hold, which the message for an unknown one lists.
    """

    def __init__(
        self, library: Library, options: Mapping[str, Any] | None = None, kinds: Sequence[str] = KINDS
    ) -> None:
        self.library, self._options, self._kinds = library, options or {}, kinds

    def parts(self, kind: str, argument: str, keys: dict[str, Any]) -> list[Heading | Part]:
        """What a clause, a calculation, a plot or the library shows. Raises `InputError` for a wrong directive."""
        match kind:
            case "clause":
                clause = self.library.get(needed(argument, "a clause, such as dsm.P_nLG"))
                return [_defined(clause, self._only_style(keys))]
            case "calculation":
                return [self._calculation(needed(argument, "the variable to work out, such as P_nLG"), keys)]
            case "plot":
                names = needed(argument, "a clause, such as dsm.chi_n").split(",")
                return [Part((self.figure(names, keys),))]
            case "library":
                return list(self._catalogue(argument or "clauses", self._only_style(keys)))
        near = suggestion(kind, self._kinds)
        raise InputError(f"there is no directive {quoted(kind)}. Use one of: {', '.join(self._kinds)}.{near}")

    def _style(self, keys: dict[str, Any], system: str = "SI") -> Style:
        """Takes the report options out of `keys`."""
        options = report_options.take_options(keys, self.library)
        if units := {key.partition(".")[2]: keys.pop(key) for key in list(keys) if key.startswith("variable_units.")}:
            options["variable_units"] = units
        return read_options({**self._options, **options}, self.library, system)

    def _only_style(self, keys: dict[str, Any]) -> Style:
        style = self._style(keys)
        for key in keys:
            raise InputError(f"unknown key.{suggestion(key, report_options.KEYS)}", key)
        return style

    def _calculation(self, name: str, keys: dict[str, Any]) -> Part:
        library = self.library
        if "." in name or name in library.clauses:
            clause = library.get(name)
            library, name = favouring(library, clause), clause.variable.name
        options = dict(keys)
        self._style(keys)
        numbers = NumberStyle.of(keys.values(), keys.pop("decimal_mark", None))
        calculation = Calculation(name, read_inputs(library, keys, style=numbers))
        style = style_for(calculation, self._style(options, calculation.units))
        return Part(tuple(fragment_blocks(calculation, style)), calculation=calculation)

    def figure(self, names: Sequence[str], keys: dict[str, Any]) -> Figure:
        """Return the plot of the named clauses. Raises `InputError` for a wrong name or key."""
        from reports.content.clause.figure import clause_figure

        style = self._style(keys)
        return clause_figure(names, self.library, keys, style)

    def _catalogue(self, what: str, style: Style) -> Iterator[Heading | Part]:
        from reports.content.clause import catalogue

        if one_of(what, ("clauses", "variables")) == "variables":
            yield Part((catalogue.symbols_table(self.library, style),))
            return
        for topic, clauses in self.library.topics().items():
            yield Heading(style.say(topic), 2)
            yield from (_defined(clause, style) for clause in clauses)


def _defined(clause: Clause, style: Style) -> Part:
    """The part that shows a clause. It has no anchor, since only the page knows whether the clause is there twice."""
    blocks = (replace(b, anchor=None) if isinstance(b, Equation) else b for b in clause_blocks(clause, style))
    return Part(tuple(blocks), clause.id)
