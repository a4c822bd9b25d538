"""What each directive shows. Sphinx and MkDocs share it, so the same page reads the same in both."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from clauses.calculation import Calculation
from clauses.core.clause import Clause
from clauses.core.rule import ALWAYS
from clauses.errors import InputError, quoted, suggestion
from clauses.inputs.choices import one_of
from clauses.inputs.member import read_inputs
from clauses.library import Library
from clauses.units.reader import NumberStyle
from reports.content.clause import clause_blocks
from reports.content.document import Block, Equation, Heading
from reports.content.options import read_options
from reports.content.style import Style
from reports.inputs import report_options
from reports.inputs.clause_files import MAX_BYTES, load_clauses
from reports.inputs.folder import Folder

PREFIX = "coldcalc"


@dataclass(frozen=True)
class Directive:
    """`text` is its argument, then a line for each `key = value`. Files are named from the page's `folder`.

    `anchor` is its own on the page, and starts those of its steps.
    """

    kind: str
    text: str
    folder: Path
    anchor: str


@dataclass(frozen=True)
class Embedded:
    """Each of `parts` is a heading of the page itself, or blocks that stand together. `files` are those it read."""

    parts: Sequence[Heading | Part]
    files: Sequence[Path] = ()


@dataclass(frozen=True)
class Part:
    """`clause` is the id of the clause that the blocks define, which cross-references lead to."""

    blocks: tuple[Block, ...]
    clause: str = ""


class Site:
    """The library of one site, with the clauses of its own files."""

    def __init__(self, clause_files: Sequence[Path] = ()) -> None:
        self.clause_files = clause_files
        self.library = load_clauses(*clause_files)

    def embed(self, directive: Directive) -> Embedded:
        """Raises `InputError` for a wrong directive."""
        if directive.kind not in KINDS:
            near = suggestion(directive.kind, KINDS)
            raise InputError(f"there is no directive {quoted(directive.kind)}. Use one of: {', '.join(KINDS)}.{near}")
        argument, keys = _read(directive.text)
        return KINDS[directive.kind](self, argument, keys, directive)

    def reference(self, text: str) -> tuple[str, str]:
        """The clause's id and the words of the link, from "dsm.P_nLG" or "the local curve <dsm.P_nLG>"."""
        worded = re.fullmatch(r"(.+?)\s*<([^<>]+)>", text.strip(), re.DOTALL)
        clause = self.library.get((worded[2] if worded else text).strip())
        return clause.id, worded[1] if worded else clause.title

    def _style(self, keys: dict[str, str], system: str = "SI") -> Style:
        """Takes the report options out of `keys`."""
        options: dict[str, object] = report_options.take_options(keys, self.library)
        if units := {key.partition(".")[2]: keys.pop(key) for key in list(keys) if key.startswith("variable_units.")}:
            options["variable_units"] = units
        return read_options(options, self.library, system)

    def _only_style(self, keys: dict[str, str]) -> Style:
        style = self._style(keys)
        for key in keys:
            raise InputError(f"unknown key.{suggestion(key, report_options.KEYS)}", key)
        return style

    def _favouring(self, clause: Clause) -> Library:
        """The library in which this clause gives its variable, whatever the member is."""
        others = (rule for rule in self.library.rules if rule is not clause)
        return Library(self.library.variables, [clause.but(when=ALWAYS), *others], self.library.methods)

    def _clause(self, name: str, keys: dict[str, str], _: Directive) -> Embedded:
        return Embedded(
            [_defined(self.library.get(_needed(name, "a clause, such as dsm.P_nLG")), self._only_style(keys))]
        )

    def _calculation(self, name: str, keys: dict[str, str], _: Directive) -> Embedded:
        from reports.content.calculation import fragment_blocks, style_for

        library = self.library
        if "." in _needed(name, "the variable to work out, such as P_nLG") or name in library.clauses:
            clause = library.get(name)
            library, name = self._favouring(clause), clause.variable.name
        options = dict(keys)
        self._style(keys)
        numbers = NumberStyle.of(keys.values(), keys.pop("decimal_mark", None))
        calculation = Calculation(name, read_inputs(library, keys, style=numbers))
        style = style_for(calculation, self._style(options, calculation.units))
        return Embedded([Part(tuple(fragment_blocks(calculation, style)))])

    def _job(self, name: str, keys: dict[str, str], directive: Directive) -> Embedded:
        from reports.content.document import Paragraph
        from reports.content.job import check_job
        from reports.content.member import member_blocks
        from reports.content.steps import References
        from reports.content.summary import SCOPE
        from reports.inputs.job import Request

        path = directive.folder / _needed(name, "a job file, such as column.toml")
        folder, wanted = Folder(path.parent), keys.pop("member", None)
        own = [folder.add(file, MAX_BYTES) for file in self.clause_files]
        work = check_job(Request(path.name, keys, own), folder)
        names = [member.name for member in work.members]
        if wanted is not None and wanted not in names:
            raise InputError(f"{name} has no member {quoted(wanted)}.{suggestion(wanted, names)}", "member")
        blocks = [
            block
            for number, member in enumerate(work.members, 1)
            if wanted in (None, member.name)
            for block in member_blocks(member, work.style, References(), f"{directive.anchor}-m{number}")
        ]
        files = [file for taken in folder.taken if (file := path.parent / taken).is_file()]
        return Embedded([Part((*blocks, Paragraph(work.style.say(SCOPE), small=True)))], files)

    def _plot(self, name: str, keys: dict[str, str], _: Directive) -> Embedded:
        from reports.embedding.plot import clause_figure

        clause, style = self.library.get(_needed(name, "a clause, such as dsm.chi_n")), self._style(keys)
        return Embedded([Part((clause_figure(clause, self._favouring(clause), keys, style),))])

    def _library(self, name: str, keys: dict[str, str], _: Directive) -> Embedded:
        from reports.content import catalogue

        style = self._only_style(keys)
        if one_of(name or "clauses", ("clauses", "variables")) == "variables":
            return Embedded([Part((catalogue.symbols_table(self.library, style),))])

        def parts() -> Iterator[Heading | Part]:
            for topic, clauses in self.library.topics().items():
                yield Heading(style.say(topic), 2)
                yield from (_defined(clause, style) for clause in clauses)

        return Embedded(list(parts()))


KINDS: Mapping[str, Callable[[Site, str, dict[str, str], Directive], Embedded]] = {
    "clause": Site._clause,
    "calculation": Site._calculation,
    "job": Site._job,
    "plot": Site._plot,
    "library": Site._library,
}


def not_shown(clause: str) -> str:
    return f"no page shows {clause}, so the reference leads nowhere. Show it with {PREFIX}:clause."


def _defined(clause: Clause, style: Style) -> Part:
    """The page sets the anchor, as it alone knows whether the clause stands there twice."""
    blocks = (replace(b, anchor=None) if isinstance(b, Equation) else b for b in clause_blocks(clause, style))
    return Part(tuple(blocks), clause.id)


def _needed(argument: str, what: str) -> str:
    if not argument:
        raise InputError(f"name {what}, on the directive's first line.")
    return argument


def _read(text: str) -> tuple[str, dict[str, str]]:
    """A value may stand in quotes, and have a comment after it, as in a job file."""
    argument, *lines = text.split("\n")
    keys: dict[str, str] = {}
    for line in filter(None, (re.sub(r"(^|\s)#[^\"]*$", "", line).strip() for line in lines)):
        key, equals, value = (part.strip() for part in line.partition("="))
        if not key or not equals:
            raise InputError(f"{quoted(line)} is not key = value.")
        if key in keys:
            raise InputError("is given twice.", key)
        keys[key] = re.sub(r"""^(["'])(.*)\1$""", r"\2", value)
    return argument.strip(), keys
