"""Two separate channels: each property is twice one channel's.

Every stress is then that of one channel, and every load, moment and strength is twice as great, by the usual rules.
Only the rules that use the thickness of a web itself are worked for one channel and doubled.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from clauses.checks.bending import section_buckling
from clauses.checks.holes import net_section
from clauses.checks.holes import section_buckling as buckling_with_holes
from clauses.checks.holes.define import with_holes
from clauses.checks.pairs.variables import ARRANGEMENTS, DEFINE, OF_ONE_CHANNEL
from clauses.checks.shear import equations as shear
from clauses.core.clause import Clause
from clauses.core.rule import Analysis, Rule, When
from clauses.steel import analyses
from clauses.steel.shapes import CHANNELS
from clauses.steel.sources import SAFETY_RULE

PAIRED = When(built_up=ARRANGEMENTS)

_OF_ONE = {variable.name.removesuffix("_ch"): variable.name for variable in OF_ONE_CHANNEL}
"""For each variable that is doubled, its twin for one channel."""

_USUAL_RULES = (
    *analyses.RULES,
    *section_buckling.ABOUT_X,
    *section_buckling.ABOUT_Y,
    *shear.RULES,
    *net_section.RULES,
    *net_section.OVERRIDES,
)
_ALWAYS_DOUBLED = [name for name in _OF_ONE if name not in ("V_n", "A_net")]
_NOTES = {
    "A": "coldcalc counts no closed cell, and no restraint between the webs.",
    "I_y": "For two channels that bend apart, each about its own axis.",
}


def _in_one_channel(original: Clause) -> dict[str, str]:
    """Return the twins for one channel of a clause's inputs."""
    return {name: _OF_ONE[name] for name in original.inputs if name in _OF_ONE}


def for_one_channel(original: Clause) -> Clause:
    """Return a clause of a single section, as the same clause for one channel of a pair."""
    id = f"{original.id.partition('.')[0]}.{_OF_ONE[original.variable.name]}"
    return DEFINE.applied(id, original, _in_one_channel(original), note=original.note)


def twice(name: str, when: When = PAIRED, topic: str = "pair") -> Clause:
    """Return the clause that makes a variable twice its twin for one channel."""
    return DEFINE.clause(f"{topic}.{name}", f"2*{_OF_ONE[name]}", SAFETY_RULE, when=when, note=_NOTES.get(name, ""))


def _rules_of_one_channel() -> Iterator[Rule]:
    for rule in _USUAL_RULES:
        if rule.variable.name not in (*_ALWAYS_DOUBLED, "A_net"):
            continue
        if isinstance(rule, Clause):
            yield for_one_channel(rule)
        elif isinstance(rule, Analysis) and set(CHANNELS) & set(rule.when.choices["shape"]):
            id = f"{rule.id.partition('.')[0]}.{_OF_ONE[rule.variable.name]}"
            yield replace(rule, id=id, variable=DEFINE.variable_of(id))


def _thinned_webs() -> Iterator[Clause]:
    """Yield the clauses that put the stress of a thinned web on the gross section, with one channel's properties."""
    for rule in buckling_with_holes.RULES:
        if isinstance(rule, Clause) and rule.id in ("holes.f_D_hole", "holes.f_Db_hole"):
            when = When(built_up=ARRANGEMENTS, **rule.when.choices)
            yield DEFINE.applied(f"pair.{rule.variable.name}", rule, _in_one_channel(rule), when=when, note=rule.note)


RULES = tuple(_rules_of_one_channel())
OVERRIDES = (*map(twice, _ALWAYS_DOUBLED), twice("A_net", with_holes(built_up=ARRANGEMENTS)), *_thinned_webs())
