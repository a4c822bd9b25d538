"""Finds the rules that lead from what is given to what is asked."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from clauses.core.rule import Choices, Rule
from clauses.errors import InputError


@dataclass(frozen=True)
class Plan:
    """Rules in the order to apply them. Each of `gaps` is a chain of variables that ends in one that nothing gives."""

    rules: tuple[Rule, ...]
    gaps: tuple[tuple[str, ...], ...]


class Route:
    """The rules for one set of choices and of given names. Of a variable's rules, the first that fits wins."""

    def __init__(self, rules: Mapping[str, Sequence[Rule]], choices: Choices, given: frozenset[str]) -> None:
        self.rules, self.choices, self.given = rules, choices, given
        self._plans: dict[str, Plan] = {}
        self._reach: dict[tuple[str, ...], frozenset[str]] = {}

    def rule_for(self, name: str) -> Rule | None:
        """The rule that gives this variable, or None."""
        return next((rule for rule in self.rules.get(name, ()) if rule.when.holds(self.choices, self.given)), None)

    def inputs_of(self, rule: Rule) -> tuple[str, ...]:
        """The rule's inputs, with those of its optional ones that are given."""
        if not rule.optional:
            return rule.inputs
        return (*rule.inputs, *(name for name in rule.optional if name in self.given))

    def plan(self, target: str) -> Plan:
        """The rules that lead to `target`, and the inputs that are missing for it."""
        if target not in self._plans:
            self._plans[target] = self._planned(target)
        return self._plans[target]

    def _planned(self, target: str) -> Plan:
        found: dict[str, Rule] = {}
        gaps: dict[str, tuple[str, ...]] = {}

        def visit(*chain: str) -> None:
            name = chain[-1]
            if name in self.given or name in found:
                return
            if name in chain[:-1]:
                raise InputError(f"the clauses go round in a circle: {' needs '.join(chain)}.", name)
            if (rule := self.rule_for(name)) is None:
                gaps.setdefault(name, chain)
                return
            for needed in self.inputs_of(rule):
                visit(*chain, needed)
            found[name] = rule

        visit(target)
        return Plan(tuple(found.values()), tuple(gaps.values()))

    def within_reach(self, targets: Iterable[str]) -> set[str]:
        """The variables and choices that could bear on `targets` under these choices, whatever is given."""
        if (targets := tuple(targets)) in self._reach:
            return set(self._reach[targets])
        reached: set[str] = set()
        keys: set[str] = set()
        waiting = list(targets)
        while waiting:
            if (name := waiting.pop()) not in reached:
                reached.add(name)
                for rule in self.rules.get(name, ()):
                    if rule.when.chosen(self.choices):
                        waiting += [*rule.inputs, *rule.optional]
                        keys.update(rule.when.choices)
        self._reach[targets] = frozenset(reached | keys)
        return reached | keys
