"""The findings of the symbolic checks, as blocks and as a document."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import sympy

from clauses.core.clause import Clause
from clauses.core.nodes import Literal, Node, build, names_in, operation, walk
from clauses.core.rule import Rule
from clauses.design.seams import MATTERS
from clauses.proofs.findings import Seam
from clauses.survey.members import SLENDERNESS
from clauses.survey.results import Change, Findings, Whole
from reports.content.clause.display import clause_equation
from reports.content.common.document import (
    Block,
    Bullets,
    Callout,
    Column,
    Figure,
    Heading,
    Inline,
    Listing,
    Mono,
    Paragraph,
    Table,
    Text,
)
from reports.content.common.references import References
from reports.content.common.report import reference_blocks
from reports.content.common.reportable import Reportable
from reports.content.common.style import Style
from reports.content.continuity.data import commands, findings_data
from reports.content.continuity.figure import jump_plot
from reports.content.continuity.repairs import repair_items
from reports.content.continuity.text import Wording, joined
from reports.content.maths import typeset
from reports.inputs.title_block import Project

_LISTED = 0.001  # a method's lesser jumps are listed from this size on
_FEW = 20  # up to this many clauses, a terminal shows every seam


def findings_blocks(findings: Findings, style: Style) -> Iterator[Block]:
    """The summary and all the details, with no title block."""
    report = ContinuityReport(findings, style)
    yield from report.summary()
    yield from report.body()


class ContinuityReport(Reportable):
    """The report of the symbolic checks. The commands that it prints name the `clause_files`."""

    def __init__(self, findings: Findings, style: Style, title: str = "", clause_files: Sequence[str] = ()) -> None:
        self.findings, self.style, self.project, self.clause_files = findings, style, Project(), clause_files
        self.title = title or style.say("Findings about the equations")
        own = {name: v for found in findings.clauses for name, v in found.clause.variables.items()}
        self.words = Wording({**findings.variables, **own}, style)
        # A curve that is applied to other variables has the same findings, so it is named with its original.
        passed = {found.clause.id for found in findings.clauses if found.ok}
        self._repeats: dict[str, list[str]] = {}
        self._own = []
        for found in findings.clauses:
            if found.ok and found.clause.origin and found.clause.origin[0] in passed:
                self._repeats.setdefault(found.clause.origin[0], []).append(found.clause.id)
            else:
                self._own.append(found)

    @property
    def exit_status(self) -> int:
        return 0 if self.findings.ok else 1

    def data(self) -> dict[str, Any]:
        return findings_data(self.findings, self.clause_files)

    def rules(self) -> list[Rule]:
        return [found.clause for found in self.findings.clauses]

    def _seams(self, verdict: str, kind: str = "") -> list[tuple[Clause, Seam]]:
        return [(f.clause, s) for f in self._own for s in f.seams if s.verdict == verdict and kind in ("", s.kind)]

    def summary(self) -> Iterator[Block]:
        say, clauses = self.style.say, self.findings.clauses
        verdicts = [seam.verdict for found in clauses for seam in found.seams]
        counts = say(
            "Clauses checked: {clauses}. Seams: {continuous} continuous, {jumps} with a jump, {undecided} undecided.",
            clauses=len(clauses),
            continuous=verdicts.count("continuous"),
            jumps=verdicts.count("jump"),
            undecided=verdicts.count("undecided"),
        )
        notes = (*self._about_amendments(), *self._about_fixed(), *self._about_upstream())
        if self.findings.ok:
            passed = say("There is no undeclared jump, no gap, no overlap, and no root or division that can fail.")
            yield Callout(self._headline(say("The checks pass")), (counts, passed, *notes), "good")
        else:
            problems = ((Mono(f.clause.id), ": ", *text) for f in clauses for text in self.words.problems(f))
            yield Callout(self._headline(say("The checks do not pass")), (counts, *problems, *notes), "bad")
        if jumps := self._seams("jump"):
            columns = (
                Column(say("Clause"), 1.5),
                Column(say("Jumps at"), 1.2),
                *(Column(header, 1.5, "right") for header in (say("Left"), say("Right"))),
                Column(say("Size"), 1.3, "right"),
                Column(say("Slope"), 1.7, "right"),
            )
            words = self.words
            rows = tuple(
                (Mono(c.id), words.place(s.at), *words.limits(s, c.variable), self._size(s), words.slope(s))
                for c, s in jumps
            )
            yield Table(columns, rows, frozenset(i for i, (_, seam) in enumerate(jumps) if not seam.declared))

    def _fixed_text(self) -> str:
        """Return the values that are held, as they would be typed."""
        return ", ".join(self.words.typed(name, value) for name, value in self.findings.fixed.items())

    def _headline(self, verdict: str) -> str:
        if not self.findings.fixed:
            return verdict
        return self.style.say("{verdict} at {values}", verdict=verdict, values=self._fixed_text())

    def _about_amendments(self) -> Iterator[Text]:
        if ids := self.findings.amended:
            yield self.style.say(
                "These clauses are amended by the user, and are not as published: {ids}.", ids=", ".join(ids)
            )

    def _about_fixed(self) -> Iterator[Text]:
        if not self.findings.fixed:
            return
        say, values = self.style.say, self._fixed_text()
        verdicts = {seam.verdict for found in self.findings.clauses for seam in found.seams}
        if verdicts == {"continuous"} and self.findings.ok:
            yield say("Each seam is continuous at {values}.", values=values)
        yield say("Other values were not examined, nor any seam that only a change in these would cross.")

    def _about_upstream(self) -> Iterator[Text]:
        """Yield what was done with the steps in the clauses that feed each one, unless there are many clauses."""
        say = self.style.say
        for found in self.findings.clauses if len(self.findings.clauses) <= _FEW else ():
            name = (Mono(found.clause.id), ": ")
            if found.followed:
                yield (*name, say("its seams are followed through:"), " ", *joined(map(Mono, found.followed)), ".")
            if found.steps_upstream:
                lead = say("it also takes the known steps of these clauses, which are not among its seams:")
                yield (*name, lead, " ", *joined(map(Mono, found.steps_upstream)), ".")

    def _size(self, seam: Seam) -> str:
        size = self.words.size(seam)
        if seam.spread is None:
            return size
        say = self.style.say
        return say("up to {size}", size=size) if seam.spread.proved else say("{size} or more", size=size)

    def brief(self) -> Iterator[Block]:
        """The summary for a terminal, with the details too if there are few clauses."""
        yield from self.summary()
        if len(self.findings.clauses) <= _FEW:
            for clause, seam in self._seams("jump"):
                yield Bullets(tuple(self._about_jump(clause, seam)))
            yield from self._continuous()
            yield from self._coverage()
        yield from self._methods()
        yield from self._monotonicity()

    def body(self) -> Iterator[Block]:
        references = References()
        yield from self._jumps(references)
        yield from self._continuous()
        yield from self._coverage()
        yield from self._methods()
        yield from self._monotonicity()
        yield from reference_blocks(references, self.style)

    def _jumps(self, references: References) -> Iterator[Block]:
        say, words = self.style.say, self.words
        jumping = [found for found in self._own if found.jumps]
        if jumping:
            yield Heading(say("Jumps"), 1, "jumps")
            yield Paragraph(
                say("A jump's size is (right − left)/left. Each plot holds the clause's other inputs fixed.")
            )
        for found in jumping:
            clause = found.clause
            references.add(clause.cites)
            yield replace(clause_equation(clause, self.style), anchor=None)
            if repeats := self._repeats.get(clause.id):
                yield Paragraph((say("The same jumps are in:"), " ", *joined(map(Mono, repeats)), "."), small=True)
            for seam in found.jumps:
                yield Bullets(tuple(self._about_jump(clause, seam)))
                if plot := jump_plot(seam, clause.variable, words.variables, self.style):
                    yield Figure(plot, (Mono(clause.id), ", ", words.place(seam.at), ": ", self._size(seam)))

    def _limits(self, clause: Clause, seam: Seam) -> Iterator[Text]:
        """The left and right limits, each as a formula, and as a decimal too where that is constant along the seam."""
        say, words, symbol = self.style.say, self.words, self.style.symbol(clause.variable)
        labels, formulas = (say("Left of"), say("Right of")), seam.exact or seam.formulas or ()
        for label, exact, decimal in zip(labels, formulas, words.limits(seam, clause.variable), strict=False):
            same = seam.spread or seam.where or not seam.exact or all(_plain(part) for part in walk(exact))
            near = () if same else (" ≈ ", *_parts(decimal))
            yield (label, " ", words.place(seam.at), ": ", typeset.equals(symbol, words.inline(exact)), *near)

    def _about_jump(self, clause: Clause, seam: Seam) -> Iterator[Text]:
        yield from self._extent(clause, seam)
        if seam.worst and seam.worst.spread:
            say, spread = self.style.say, seam.worst.spread
            ends = {"low": self.words.percent(spread.low), "high": self.words.percent(spread.high)}
            yield say("Away from the defaults, the sizes that were found run from {low} to {high}.", **ends)
        yield from repair_items(seam, self.words)

    def _extent(self, clause: Clause, seam: Seam) -> Iterator[Text]:
        """Yield the limits of a jump, and the range of its size."""
        say, words = self.style.say, self.words
        assert seam.exact
        yield from self._limits(clause, seam)
        there = (" ", say("Where:"), " ", *words.values(seam.where), ".") if seam.where else ()
        difference = _parts(words.result(seam, clause.variable, seam.difference, 4))
        yield (say("Difference, right − left:"), " ", *difference, ".", *there, *words.about_defaults(seam))
        if seam.point:
            yield (
                say("The limits are proved equal on the rest of the seam. They differ only at:"),
                " ",
                words.place(seam.point),
                ".",
            )
        if not (spread := seam.spread):
            return
        ratio = build("-", build("/", *seam.exact[::-1]), Literal("1"))
        parameters = joined(self.style.symbol(words.variables[name]) for name in spread.parameters)
        yield (say("The size is"), " ", words.inline(ratio), ". ", say("It depends on:"), " ", *parameters, ".")
        ends = {"low": words.percent(spread.low), "high": words.percent(spread.high)}
        if spread.proved:
            yield say("It is proved to lie between {low} and {high}.", **ends)
        else:
            yield say("A search found sizes from {low} to {high}. There may be larger ones.", **ends)
        ways = {"below": say("from below"), "above": say("from above")}
        worst: list[Inline] = []
        for name, value in seam.where.items():
            edge = (" ", ways[spread.edges[name]]) if name in spread.edges else ()
            worst += ["; ", *words.values({name: value}), *edge]
        if worst:
            yield (say("It is worst at:"), " ", *worst[1:], ".")

    def _proof(self, clause: Clause, seam: Seam) -> Iterator[Block]:
        say, words = self.style.say, self.words
        yield Paragraph((Mono(clause.id), ", ", words.place(seam.at), ":"))
        relied_on = joined(map(Mono, seam.upstream)) or (say("the clause alone"),)
        difference = (
            say("The difference is 0 at every point of the seam."),
            " ",
            say("Proved from"),
            ": ",
            *relied_on,
            ".",
        )
        yield Bullets((*self._limits(clause, seam), difference, (say("Slope"), ": ", words.slope(seam), ".")))

    def _continuous(self) -> Iterator[Block]:
        say, words = self.style.say, self.words
        seams, kinks = self._seams("continuous", "branches"), self._seams("continuous", "kink")
        if seams or kinks:
            yield Heading(say("Continuous seams"), 1, "continuous-seams")
        if seams:
            yield Paragraph(say("The two limits are proved equal, with the upstream clauses that are named."))
        for clause, seam in seams:
            yield from self._proof(clause, seam)
        if kinks:
            yield Paragraph(say("A min, a max or a cap is continuous, but the slope changes where it takes over."))
            columns = (Column(say("Clause"), 2), Column(say("At"), 3.5), Column(say("Slope"), 1.5))
            yield Table(columns, tuple((Mono(c.id), words.place(s.at), words.slope(s)) for c, s in kinks))

    def _coverage(self) -> Iterator[Block]:
        say = self.style.say
        if not (count := sum(len(found.sound) for found in self.findings.clauses)):
            return
        yield Heading(say("Roots and divisions"), 1, "roots-and-divisions")
        yield Paragraph(
            say(
                "Roots, powers, divisions and tangents that are proved to be real in their declared domains: {count}.",
                count=count,
            )
        )
        yield Paragraph(say("A fitted coefficient's range is used only where its own clause is proved to keep to it."))
        rows = tuple(
            (Mono(f.clause.id), self.words.inline(s.operation), joined(map(Mono, s.upstream)) or say("the domain"))
            for f in self._own
            for s in f.sound
            if _is_root_of_difference(s.operation)
        )
        if rows:
            yield Table(
                (Column(say("Clause"), 2), Column(say("Root of a difference"), 3.5), Column(say("Proved from"), 2.2)),
                rows,
            )

    def _name(self, whole: Whole) -> tuple[Inline, ...]:
        return (self.style.say(whole.method),) if whole.method else (self.style.symbol(whole.variable),)

    def _example(self, whole: Whole, change: Change, lead: tuple[Inline, ...]) -> Iterator[Block]:
        before, after = (self.words.amount(whole.variable.name, value, 5) for value in change.values)
        symbol, size = self.style.symbol(whole.variable), self.words.percent(change.relative)
        yield Paragraph((*lead, " ", typeset.equals(symbol, before), " → ", after, f" ({size})."))
        yield Listing("\n".join(commands(whole.variable, change, self.clause_files)))

    def _methods(self) -> Iterator[Block]:
        say, words, wholes = self.style.say, self.words, self.findings.methods
        listed = [(w, j) for w in wholes for j in w.jumps if j is w.jumps[0] or abs(j.change.relative) >= _LISTED]
        failed = [whole for whole in wholes if whole.reason]
        if not listed and not failed:
            return
        yield Heading(say("Whole methods"), 1, "whole-methods")
        yield Paragraph(
            say(
                "The largest steps that a search found in each result, with √(P_y/load) from {low} to {high} for each "
                "buckling load, inside or outside the method's limits. Each is real, but there may be a larger one.",
                low=words.number(SLENDERNESS[0]),
                high=words.number(SLENDERNESS[1]),
            )
        )
        if listed:
            columns = (Column(say("Result"), 1), Column(say("Across"), 1.5), Column(say("From the jump in"), 3))
            rows = tuple(
                (self._name(w), words.place(j.at), joined(map(Mono, j.clauses)), words.percent(j.change.relative))
                for w, j in listed
            )
            yield Table((*columns, Column(say("Step"), 1, "right")), rows)
        for whole, jump in listed:
            if abs(jump.change.relative) > MATTERS or (len(wholes) <= _FEW // 4 and jump is whole.jumps[0]):
                yield from self._example(whole, jump.change, (*self._name(whole), ", ", words.place(jump.at), ":"))
        for whole in failed:
            yield Paragraph((*self._name(whole), ": ", say(whole.reason)))

    def _monotonicity(self) -> Iterator[Block]:
        say, searched = self.style.say, [whole for whole in self.findings.methods if whole.loads]
        if not searched:
            return
        yield Heading(say("Monotonicity"), 1, "monotonicity")
        yield Paragraph(
            say("A higher buckling load should not give a lower strength. Each load was raised up to twofold.")
        )
        for whole in searched:
            for change in whole.reversals:
                lead = say("a higher {load} gives less:", load=change.moved)
                yield from self._example(whole, change, (*self._name(whole), ", ", lead))
        if others := [self._name(whole)[0] for whole in searched if not whole.reversals]:
            yield Paragraph(
                (say("No counter-example was found, which is not a proof, for:"), " ", *joined(others), ".")
            )


def _parts(text: Text) -> tuple[Inline, ...]:
    return text if isinstance(text, tuple) else (text,)


def _plain(node: Node) -> bool:
    """Whether a part of a limit needs no arithmetic to be read."""
    op, operands = operation(node)
    if op:
        return op == "neg" or (op in ("*", "**") and bool(names_in(operands[op == "*"])))
    return node is not sympy.pi


def _is_root_of_difference(node: Node) -> bool:
    return operation(node)[0] == "sqrt" and bool(names_in(node)) and any(operation(x)[0] == "-" for x in walk(node))
