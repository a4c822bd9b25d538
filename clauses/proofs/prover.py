"""Proves a clause together with the clauses that feed it, so that no step upstream goes unexamined.

A built-in clause is proved by the test suite, so it is taken at its declarations while nothing of the user's feeds it.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from clauses.core.clause import Clause
from clauses.core.nodes import names_in, walk
from clauses.errors import InputError
from clauses.library import LIBRARY, Library
from clauses.proofs.algebra import exact
from clauses.proofs.budget import Undecided, bounded
from clauses.proofs.chains import Chain
from clauses.proofs.clause_check import Setting, check_clause
from clauses.proofs.declarations import with_declarations
from clauses.proofs.findings import ClauseFindings, Flaw, Repairs, Seam
from clauses.proofs.pieces import domain_of
from clauses.proofs.rewriting import library_with_values, literal, with_values
from clauses.proofs.search import whole_domain


def is_built_in(clause: Clause) -> bool:
    """Tell whether the clause is one of the library's, as published."""
    return LIBRARY.clauses.get(clause.id) is clause


class Prover:
    """Proves clauses of a library, each once. The variables in `fixed` are held at those values, in N and mm."""

    def __init__(self, library: Library, fixed: Mapping[str, float] | None = None) -> None:
        self.library = library
        self._fixed = {name: literal(value, library.variables[name]) for name, value in (fixed or {}).items()}
        self._held = library_with_values(library, self._fixed) if fixed else library
        self._chains: dict[Clause, Chain] = {}
        self._alone: dict[Clause, ClauseFindings] = {}
        self._followed: dict[Clause, ClauseFindings] = {}

    def chain(self, clause: Clause) -> Chain:
        """Return the clauses that feed this one."""
        if clause not in self._chains:
            self._chains[clause] = Chain(self.library, clause, self._fixed)
        return self._chains[clause]

    def check(self, clause: Clause) -> ClauseFindings:
        """Return the findings of the clause, with the steps upstream followed into it."""
        if clause not in self._followed:
            self._followed[clause] = self._follow(clause)
        return self._followed[clause]

    def faulty_upstream(self, clause: Clause) -> list[Clause]:
        """Return the clauses that feed this one and that fail in a way that its own seams do not show."""
        if self._is_published(clause):
            return []
        chain = self.chain(clause)
        faulty = [rule for rule in chain.clauses if not self._is_published(rule) and self._by_itself(rule).flaws]
        if _only_renames(clause):
            faulty += [rule for rule in chain.feeding.get(clause.inputs[0], ()) if not self.check(rule).ok]
        return faulty

    def setting(self, clause: Clause) -> Setting:
        """Return what a proof of the clause knows of its inputs."""
        if self._is_published(clause):
            return Setting(self._held)
        chain = self.chain(clause)
        values = chain.defaults()
        defaults = {name: exact(literal(value, self.library.variables[name])) for name, value in values.items()}
        computed = [name for name, rules in chain.feeding.items() if not all(map(is_built_in, rules))]
        constant = [name for name in computed if chain.sources([name]) <= {*defaults, *self._fixed}]
        return Setting(self._held, defaults, frozenset(constant), frozenset(computed))

    def routes(self, clause: Clause) -> list[Clause]:
        """Return the clause joined to those upstream whose steps must be followed. Raises `Undecided` for too many."""
        return [with_values(route, self._fixed) for route in self.chain(clause).joined(self._to_follow(clause))]

    def _is_published(self, clause: Clause) -> bool:
        """Tell whether the clause and all that feeds it are built in, and none of them is overruled by a value."""
        if not is_built_in(clause):
            return False
        if self.library is LIBRARY and not self._fixed:
            return True
        chain = self.chain(clause)
        return all(map(is_built_in, chain.clauses)) and not chain.overruled

    def _by_itself(self, clause: Clause) -> ClauseFindings:
        """Return the findings of the clause, with its inputs taken to change without steps."""
        if clause not in self._alone:
            held = with_values(clause, self._fixed)
            if held is not clause:
                self._require_a_domain(held)
            found = check_clause(self.setting(clause), held)
            self._alone[clause] = self._declared(clause, found)
        return self._alone[clause]

    def _require_a_domain(self, held: Clause) -> None:
        """Raise `InputError` if the fixed values leave the clause no inputs, as it would then pass every check."""
        with suppress(Undecided):
            if not bounded(lambda: domain_of(whole_domain(self._held, held), held)):
                raise InputError("the values that are held lie outside its domain.", held.id)

    def _declared(self, clause: Clause, found: ClauseFindings) -> ClauseFindings:
        is_held = bool(self._fixed) and not self._fixed.keys().isdisjoint(self.chain(clause).names)
        return with_declarations(replace(found, clause=clause), clause.jumps, is_held)

    def _has_undeclared_step(self, rule: Clause, chain: Chain) -> bool:
        """Tell whether a clause of the chain may step where no declaration says so."""
        if not chain.varies(rule):
            return False
        if self._is_published(rule):
            return bool(rule.variable.choices) or (rule.variable.whole and self._is_compared(rule, chain))
        if rule.variable.whole:
            return True
        found = self._by_itself(rule)
        return not _is_settled(found) or _is_unfinished(found)

    def _is_compared(self, rule: Clause, chain: Chain) -> bool:
        """Tell whether a condition in one of the user's clauses of the chain depends on the result of this clause."""
        own = [other for other in (chain.clause, *chain.clauses) if not is_built_in(other)]
        return any(rule.variable.name in chain.up_to_loads(names) for names in chain.compared(own))

    def _may_leap(self, clause: Clause, jumping: Collection[str]) -> bool:
        """Tell whether a jump in these variables may carry the clause from one case to another that it does not meet.

        The clause's own proof finds no seam there, as the values on the boundary are the ones that are jumped over.
        """
        chain = self.chain(clause)
        compared = chain.behind(name for names in chain.compared([clause]) for name in names)
        leaping = compared.intersection(jumping)
        if not leaping or self._is_published(clause):
            return False
        rules = [rule for rule in self._held.rules if rule.variable.name not in leaping]
        setting = self.setting(clause)
        as_given = replace(setting, library=Library(self._held.variables, rules, self._held.methods))
        found = check_clause(as_given, with_values(clause, self._fixed))
        declared = {seam.at for seam in self._by_itself(clause).seams if seam.declared}
        return _is_unfinished(found) or any(x.verdict != "continuous" and x.at not in declared for x in found.seams)

    def _is_meant(self, clause: Clause, followed: Sequence[Clause]) -> bool:
        """Tell whether each step on the way to the result is declared, so that the jumps they add up to are meant."""
        chain = self.chain(clause)
        if not _is_settled(self._by_itself(clause)) or any(self._has_undeclared_step(x, chain) for x in followed):
            return False
        jumping = {rule.variable.name for rule in followed if rule.jumps}
        return not any(self._may_leap(rule, jumping) for rule in (clause, *followed))

    def _may_share_a_seam(self, rule: Clause, chain: Chain) -> bool:
        """Tell whether a declared jump of a clause of the chain may lie on a seam of another of the user's clauses."""
        others = [other for other in (chain.clause, *chain.clauses) if other is not rule]
        if is_built_in(rule):  # between two built-in clauses, the places are as published
            others = [other for other in others if not is_built_in(other)]
        for names in chain.compared(other for other in others if not self._is_published(other)):
            for jump in rule.jumps:
                here, there = chain.sources(names), chain.sources([jump.variable])
                if jump.variable in names or here == there or (here & there and not is_built_in(rule)):
                    return True
        return False

    def _to_follow(self, clause: Clause) -> list[str]:
        """Return the variables whose clauses must be joined to this one, the nearest first."""
        is_stepwise = clause.variable.whole and not clause.jumps
        if self._is_published(clause) or is_stepwise or _only_renames(clause):
            return []
        chain = self.chain(clause)

        is_undecided = any(seam.verdict == "undecided" for seam in self._by_itself(clause).seams)

        def steps(rule: Clause) -> bool:
            # Even a continuous seam upstream can hide a verdict, if it lies in the same place.
            if is_undecided and len(rule.cases) > 1 and not is_built_in(rule) and chain.varies(rule):
                return True
            return self._has_undeclared_step(rule, chain) or (bool(rule.jumps) and self._may_share_a_seam(rule, chain))

        return chain.leading_from(steps)

    def _follow(self, clause: Clause) -> ClauseFindings:
        chain, alone, names = self.chain(clause), self._by_itself(clause), self._to_follow(clause)
        followed = [rule for name in names for rule in chain.feeding[name]]
        alone = replace(alone, steps_upstream=tuple(rule.id for rule in _meant_to_step(chain) if rule not in followed))
        if not followed:
            return alone
        try:
            parts = [check_clause(self.setting(clause), route, joined=True) for route in self.routes(clause)]
        except Undecided as stop:
            parts = [ClauseFindings(clause, flaws=(Flaw("operation", reason=str(stop)),))]
        # A failing operation is told for the clause that has it. Here only an unfinished proof is news.
        unfinished = [flaw for part in parts for flaw in part.flaws if flaw.operation is None]
        # With a number in the place of a variable, a min or a max may compare two numbers, which is no seam.
        seams = _one_for_each_place([x for part in parts for x in part.seams if names_in(x.at.left, x.at.right)])
        if unfinished:
            seams = [seam for seam in seams or alone.seams if seam.verdict != "continuous"]
        ids = tuple(rule.id for rule in followed)
        seams = [replace(seam, upstream=tuple(dict.fromkeys((*ids, *seam.upstream)))) for seam in seams]
        found = self._declared(clause, replace(alone, seams=tuple(seams), flaws=(*alone.flaws, *unfinished[:1])))
        if found.jumps and self._is_meant(clause, followed):
            found = replace(found, seams=tuple(replace(x, declared=x.verdict == "jump") for x in found.seams))
        return replace(found, followed=ids, stale=tuple(jump for jump in found.stale if jump in alone.stale))


def _meant_to_step(chain: Chain) -> list[Clause]:
    """Return the chain's clauses with declared jumps, its built-in counts, and the keys of its built-in tables.

    A count that lies behind a buckling load is left out.
    """
    near = chain.up_to_loads(chain.clause.inputs)
    counts = [rule for rule in chain.clauses if rule.variable.whole and rule.variable.name in near]
    declared = [rule for rule in chain.clauses if rule.jumps]
    built_in = [rule for rule in counts if is_built_in(rule) and chain.varies(rule)]
    return list(dict.fromkeys((*declared, *built_in, *chain.table_keys())))


def _only_renames(clause: Clause) -> bool:
    """Tell whether the clause is the last step of a user's method, which passes its strength on unchanged."""
    return clause.id.startswith("method.") and len(clause.cases) == 1 and clause.cases[0].formula.written.is_Symbol


def _is_settled(found: ClauseFindings) -> bool:
    """Tell whether each seam is continuous or a declared jump."""
    return all(seam.verdict == "continuous" or seam.declared for seam in found.seams)


def _is_unfinished(found: ClauseFindings) -> bool:
    """Tell whether the proof stopped before it had found every seam."""
    return any(flaw.kind == "operation" and not flaw.operation for flaw in found.flaws)


def _one_for_each_place(seams: Sequence[Seam]) -> list[Seam]:
    """Return the gravest finding at each place, as joined clauses have a seam there for each case that crosses it."""

    def gravity(seam: Seam) -> tuple[bool, bool, bool, float]:
        return seam.verdict == "jump", seam.verdict == "undecided", seam.crossed, abs(seam.relative or 0.0)

    gravest = []
    for at in dict.fromkeys(seam.at for seam in seams):
        there = [seam for seam in seams if seam.at == at]
        worst = max(there, key=gravity)
        others = [seam for seam in there if seam is not worst]
        gravest.append(replace(worst, seek_repairs=partial(_repairs_for_all, worst, others)) if others else worst)
        gravest += [seam for seam in others if seam.verdict == "undecided" and worst.verdict == "jump"][:1]
    return gravest


def _repairs_for_all(seam: Seam, others: Sequence[Seam]) -> Repairs:
    """Return those repairs of one part of a seam that leave all its other parts continuous."""
    if any(other.verdict != "continuous" for other in others):
        return Repairs()
    used = {node for other in others for formula in other.formulas or () for node in walk(formula)}
    constants = [repair for repair in seam.repairs if repair.kind == "constant"]
    return Repairs(tuple(repair for repair in constants if repair.constant not in used))
